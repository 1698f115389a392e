"""Deflections (9.6)."""

from collections.abc import Iterator, Sequence

from rcbim._codes.concrete import Sag
from rcbim._codes.peru.e060.clause import root_kgf, strength
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete, Steel
from rcbim._sections.elastic import Tee

# ξ of 9.6.2.5: after five years, and after the three months at which walls and finishes go on.
_FOR_GOOD, _AT_FITTING = 2.0, 1.0
# Of the live load. The code leaves it to the designer.
_SUSTAINED = 0.30

ASSUMPTION = (
    "For long-term deflection, 30 % of the live load is sustained, and a slab creeps under its "
    "own weight for three months before partitions and finishes go on (E.060 table 9.2). What "
    "carries partitions is held to l/480, and the rest to l/240."
)


def rupture(fc: float) -> float:
    """9-12, in the form of annex II."""
    return 2 * root_kgf(fc)


def effective_inertia(
    shape: Tee,
    concrete: Concrete,
    steel: Steel,
    bars: Sequence[tuple[float, float]],
    moment: float,
) -> float:
    """9.6.2.3: whole up to the cracking moment, and fully cracked past it.

    `bars` are (area, depth from the compressed face); the 2·n allowed in compression is not used.
    """
    if abs(moment) <= shape.cracking_moment(rupture(concrete.fc), moment > 0):
        return shape.inertia
    n = steel.modulus / concrete.modulus
    return min(shape.cracked(moment > 0, [(n * area, d) for area, d in bars])[1], shape.inertia)


def span_inertia(middle: float, ends: Sequence[float]) -> float:
    """9-13 and 9-14. `ends` are those that are continuous."""
    return (2 * middle + sum(ends)) / (2 + len(ends))


def deflection_checks(member: str, sag: Sag) -> Iterator[Check]:
    """Table 9.2. Roofs get the limit of floors."""
    span, live, dead = sag.span, max(sag.live, 0.0), max(sag.dead, 0.0)
    formula = "immediate deflection under live load ≤ l/360"
    yield strength(f"{member}.deflection-live", "9.6.2.6", formula, live, span / 360, "m", ln=span)
    creep = (_FOR_GOOD - _AT_FITTING * sag.early) * dead + _FOR_GOOD * _SUSTAINED * live
    later, parts = live + creep / (1 + 50 * sag.steel_ratio), 480 if sag.fragile else 240
    formula = f"δL + ((2.0 − factor)·δD + 2.0·0.3·δL)/(1 + 50·ρ') ≤ l/{parts}"
    inputs = {
        "ln": span,
        "delta_D": dead,
        "delta_L": live,
        "rho": sag.steel_ratio,
        "factor": sag.early,
    }
    id = f"{member}.deflection-long-term"
    yield strength(id, "9.6.2.5, 9.6.2.6", formula, later, span / parts, "m", **inputs)
