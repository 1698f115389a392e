"""Second-order effects on a storey. E.030 is silent on them, so these are E.060's."""

from rcbim._codes.peru.e060.actions import WITH_QUAKE
from rcbim._codes.peru.e060.clause import CODE
from rcbim._codes.peru.e060.slenderness import CRACKED_BEAM
from rcbim._core.checks import Check
from rcbim._core.units import Quantity

# 10.11.4.2: up to this index a storey counts as braced.
_BRACED = 0.06
# 10.13.4.2: a larger magnifier needs a second-order analysis.
_LARGEST_MAGNIFIER = 1.5
_LARGEST_INDEX = 1 - 1 / _LARGEST_MAGNIFIER


def index(dead: float, live: float, reduction: float) -> float:
    """Q of 10-6, from ΣP/(K·h) of the dead load and of the live load in the seismic weight.

    The drift is at least that with every member cracked (10.11.1).
    """
    return max(0.75 * reduction, 1 / CRACKED_BEAM) * (
        WITH_QUAKE.dead * dead + WITH_QUAKE.live * live
    )


def magnifier(index: float) -> float:
    """δs of 10-17. Where it stops growing, `check` fails."""
    return 1.0 if index <= _BRACED else 1 / (1 - min(index, _LARGEST_INDEX))


def check(index: float, direction: str) -> Check:
    return Check(
        f"seismic.stability-{direction}",
        CODE,
        "10.11.4.2, 10.13.4.2",
        "Q = ΣPu·0.75·R·Δo/(Vus·he) ≤ 1/3, so that δs = 1/(1 − Q) ≤ 1.5",
        index,
        _LARGEST_INDEX,
        "",
        {"delta_s": Quantity(magnifier(index))},
    )
