"""How the clauses of one standard become checks."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from rcbim._core.checks import Check
from rcbim._core.units import Quantity, Unit

# Ends the clause of a rule that could not be compared with any public text.
UNVERIFIED = "(unverified)"

_SYMBOLS: dict[Unit, str] = {
    "": "phi gamma factor n beta_d rho mu alpha_c rho_h r_v Re N Aa phi_o omega",
    "m": "b h d s t c db dh dc bc bj ln lu lm hm r hs hx lc lw B L Df delta_D delta_L",
    "m2": "Ap",
    "m2 section": "As Av Ag Ach Ah Acw Avd",
    "N": "Pu Nu Vu Vc Vs Vcol Pon Pc Vn",
    "N.m": "Mn Ms Mcr Mnv Mu Mu_y Mu_z Tu",
    "Pa": "fc fy fs fm qd",
    "s": "T",
}
_UNITS = {symbol: unit for unit, symbols in _SYMBOLS.items() for symbol in symbols.split()}
_KNOWN = frozenset(_UNITS)


def unverified(clause: str) -> str:
    return clause if clause.endswith(UNVERIFIED) else f"{clause} {UNVERIFIED}".strip()


@dataclass(frozen=True)
class Book:
    name: str
    # From the number that a shared clause is written with to this standard's own.
    cite: Callable[[str], str] = str

    def strength(
        self,
        id: str,
        clause: str,
        formula: str,
        demand: float,
        capacity: float,
        unit: Unit,
        /,
        **of: float,
    ) -> Check:
        cited, inputs = self.cite(clause), _Inputs(of)
        return Check(id, self.name, cited, formula, float(demand), float(capacity), unit, inputs)

    def rule(
        self,
        id: str,
        clause: str,
        formula: str,
        demand: float,
        capacity: float,
        unit: Unit,
        /,
        **of: float,
    ) -> Check:
        cited, inputs = self.cite(clause), _Inputs(of)
        return Check(
            id, self.name, cited, formula, float(demand), float(capacity), unit, inputs, "rule"
        )

    def none_of(self, id: str, clause: str, text: str, offenders: list[str]) -> Check:
        formula = f"{text}: {', '.join(offenders) or 'none'}"
        return self.rule(id, clause, formula, len(offenders), 0, "")


class _Inputs(Mapping[str, Quantity]):
    """They get their units when they are read, as most checks are of trials and never are."""

    __slots__ = ("_values",)

    def __init__(self, values: dict[str, float]) -> None:
        if not _KNOWN.issuperset(values):
            raise KeyError(min(values.keys() - _KNOWN))
        self._values = values

    def __getitem__(self, symbol: str) -> Quantity:
        return Quantity(float(self._values[symbol]), _UNITS[symbol])

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(dict(self))
