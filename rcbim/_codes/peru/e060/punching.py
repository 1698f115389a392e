"""Two-way shear in slabs and footings (11.12)."""

from rcbim._codes.peru.e060.clause import root_mpa, strength
from rcbim._codes.peru.e060.shear import PHI_SHEAR
from rcbim._codes.slabs import Perimeter
from rcbim._core.checks import Check


def punching_factors(d: float, around: Perimeter) -> tuple[float, float, float]:
    """On √f'c in MPa: 11-33, 11-34 and 11-35."""
    return 0.17 * (1 + 2 / around.aspect), 0.083 * (10 * around.sides * d / around.length + 2), 0.33


def punching_check(member: str, fc: float, d: float, around: Perimeter, stress: float) -> Check:
    factor = min(punching_factors(d, around))
    formula = "Vu/(b·d) + Σ γv·Mu·c/Jc ≤ φ·factor·√f'c [MPa], with b the perimeter"
    capacity = PHI_SHEAR * factor * root_mpa(fc)
    inputs = {"b": around.length, "d": d, "phi": PHI_SHEAR, "factor": factor, "fc": fc}
    return strength(f"{member}.punching", "11.12", formula, stress, capacity, "Pa", **inputs)
