"""Masonry that is not isolated from the structure round it (E.070 chapter 10)."""

import math

from rcbim._codes.seismic import Infill, System
from rcbim._core.checks import Check
from rcbim._core.units import KGF_CM2, Quantity

CODE = "E.070-2006"
# 33.1
DRIFT_LIMIT = 1 / 200
# 22a: the R of the severe quake.
_SEVERE_REDUCTION = 3.0
# 33.4: fs.
_JOINT_SHEAR = 4 * KGF_CM2


def strut_width(diagonal: float) -> float:
    """33.2."""
    return diagonal / 4


def severe_factor(system: System) -> float:
    """From the system's design forces to those that the infill must stand uncracked (33.5)."""
    return max(system.basic_reduction / _SEVERE_REDUCTION, 1.0)


def strengths(infill: Infill) -> dict[str, tuple[str, str, float]]:
    """Clause, formula and force at which the strut fails, by way of failing (33.4).

    A panel 2.5 times as high as long cannot slide: friction grows faster than the shear.
    """
    section = infill.solidity * infill.diagonal * infill.thickness
    fm = infill.material.fm
    found = {
        "crushing": ("33.4a", "0.12·f'm·λ·D·t", 0.12 * fm * section),
        "diagonal-tension": ("33.4b", "0.85·√f'm·λ·D·t", 0.85 * math.sqrt(fm * KGF_CM2) * section),
    }
    if (unclamped := 1 - 0.4 * infill.height / infill.length) > 0:
        found["sliding"] = "33.4c", "fs·λ·D·t/(1 − 0.4·h/L)", _JOINT_SHEAR * section / unclamped
    return found


def strut_checks(infill: Infill, force: float) -> list[Check]:
    inputs = {
        "L": Quantity(infill.length, "m"),
        "h": Quantity(infill.height, "m"),
        "t": Quantity(infill.thickness, "m"),
        "fm": Quantity(infill.material.fm, "Pa"),
        "lambda": Quantity(infill.solidity),
    }
    return [
        Check(f"infill.{failure}", CODE, clause, f"C ≤ {formula}", force, strength, "N", inputs)
        for failure, (clause, formula, strength) in strengths(infill).items()
    ]


def drift_check(drift: float, direction: str) -> Check:
    formula = "Δ/h ≤ 1/200, with the infills"
    return Check(f"infill.drift-{direction}", CODE, "33.1", formula, drift, DRIFT_LIMIT, "")
