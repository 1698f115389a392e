"""How the clauses of E.060 become checks, and the two forms of √f'c that they use."""

import math

from rcbim._core.checks import Check
from rcbim._core.units import KGF_CM2, MPA, Quantity, Unit

CODE = "E.060-2009"

_SYMBOLS: dict[Unit, str] = {
    "": "phi gamma factor n beta_d rho mu alpha_c rho_h",
    "m": "b h d s t c db dh dc bc bj ln lu lm hm r hs delta_D delta_L",
    "m2 section": "As Av Ag Ach Ah Acw",
    "N": "Pu Nu Vu Vc Vs Vcol Pon Pc",
    "N.m": "Mn Ms Mcr Mnv Mu Mu_y Mu_z Tu",
    "Pa": "fc fy fs",
}
_UNITS = {symbol: unit for unit, symbols in _SYMBOLS.items() for symbol in symbols.split()}
# 11.1.2 and 12.1.2 cap √f'c at 8.3 MPa.
_LARGEST_FC = 8.3**2 * MPA


def strength(
    id: str, clause: str, formula: str, demand: float, capacity: float, unit: Unit, /, **of: float
) -> Check:
    return Check(id, CODE, clause, formula, float(demand), float(capacity), unit, _inputs(of))


def rule(
    id: str, clause: str, formula: str, demand: float, capacity: float, unit: Unit, /, **of: float
) -> Check:
    inputs = _inputs(of)
    return Check(id, CODE, clause, formula, float(demand), float(capacity), unit, inputs, "rule")


def _inputs(values: dict[str, float]) -> dict[str, Quantity]:
    return {symbol: Quantity(float(value), _UNITS[symbol]) for symbol, value in values.items()}


def root_mpa(fc: float) -> float:
    """√f'c as the main text writes it, in MPa, as a stress."""
    return math.sqrt(min(fc, _LARGEST_FC) * MPA)


def root_kgf(fc: float) -> float:
    """√f'c as annex II writes it, in kgf/cm², as a stress."""
    return math.sqrt(min(fc, _LARGEST_FC) * KGF_CM2)
