"""Second-order effects by moment magnification (10.11 to 10.13)."""

import math

import numpy as np

from rcbim._codes.concrete import Rectangle, Sway
from rcbim._codes.peru.e060.actions import GRAVITY, WITH_QUAKE
from rcbim._codes.peru.e060.clause import rule, strength
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check

# 10.11.1: cracked over gross inertia.
CRACKED_BEAM, _CRACKED_COLUMN = 0.35, 0.70
# R of a regular building, which no other exceeds (21.1; masonry from E.030).
_REDUCTION = {"frames": 8, "dual": 7, "walls": 6, "masonry": 3}
# The ψ customary for a pinned end.
_PINNED = 10.0
# Of 1 − Pu/(0.75·Pc). With less, the buckling check fails and the magnifier grows no further.
_LEAST_MARGIN = 0.1


def sway(system: str, dead: float, live: float) -> Sway:
    """10-6 and 10-17, from the gross-section indices of the unfactored dead and live loads.

    The drift is the inelastic one of E.030, and at least that with every member cracked.
    """
    softening = max(0.75 * _REDUCTION[system], 1 / CRACKED_BEAM)
    index = softening * (WITH_QUAKE.dead * dead + WITH_QUAKE.live * live)
    if index <= 0.06:
        return Sway(index, 1.0, True)
    in_range = index <= 1 / 3
    return Sway(index, 1 / (1 - index) if in_range else 1.5, in_range)


def gravity_stability(dead: float, live: float) -> Check:
    sustained = GRAVITY.dead * dead
    total = sustained + GRAVITY.live * live
    formula = "Q = (1 + βd)·ΣPu·Δo/(0.35·Vus·he) ≤ 0.60, with Δo of gross sections"
    index, beta_d = (total + sustained) / CRACKED_BEAM, sustained / total if total else 0.0
    return strength("column.stability", "10.13.6", formula, index, 0.60, "", beta_d=beta_d)


def sway_length_factor(ends: tuple[float, float]) -> float:
    """k of 10.13.1, from Σ(EI/l) of beams over that of columns at each end, on gross sections.

    The code gives no formula; this is Dumonteil's fit to the alignment chart.
    """
    a, b = (1 / max(end * CRACKED_BEAM / _CRACKED_COLUMN, 1 / _PINNED) for end in ends)
    return math.sqrt((1.6 * a * b + 4 * (a + b) + 7.5) / (a + b + 7.5))


def _radius(section: Rectangle) -> float:
    """10.11.2."""
    return math.sqrt(section.inertia / section.area) if section.profile else 0.3 * section.depth


def slenderness_check(section: Rectangle, length: float) -> Check:
    """`length` is k·lu."""
    r = _radius(section)
    return rule("column.slenderness", "10.11.5", "k·lu/r ≤ 100", length / r, 100, "", r=r)


def magnified_moments(
    section: Rectangle,
    length: float,
    axial: Floats,
    sustained: Floats,
    moment: Floats,
    end_ratio: Floats,
) -> tuple[Floats, Check]:
    """Mc of 10.12.3 for each load, zero where 10.12.2 waives it, and the margin on buckling.

    `moment` is M2, and `end_ratio` is M1/M2, positive in single curvature. Sway storeys get the
    same test, in place of the more lenient 10.13.5.
    """
    slender = (axial > 0) & (length / _radius(section) > np.minimum(34 - 12 * end_ratio, 40))
    beta_d = np.clip(sustained / np.maximum(axial, 1e-9), 0, 1)
    rigidity = 0.4 * section.concrete.modulus * section.inertia / (1 + beta_d)
    critical = math.pi**2 * rigidity / length**2
    used = axial / (0.75 * critical)
    least = axial * (0.015 + 0.03 * section.depth)
    cm = np.where(moment < least, 1.0, np.maximum(0.6 + 0.4 * end_ratio, 0.4))
    delta = np.maximum(cm / np.maximum(1 - used, _LEAST_MARGIN), 1.0)
    worst = used.argmax()
    buckling = strength(
        "column.buckling",
        "10.12.3",
        "Pu ≤ 0.9·0.75·Pc, Pc = π²·0.4·Ec·Ig/((1 + βd)·lu²)",
        max(axial[worst], 0.0),
        (1 - _LEAST_MARGIN) * 0.75 * critical[worst],
        "N",
        Pc=critical[worst],
        beta_d=beta_d[worst],
        lu=length,
    )
    return np.where(slender, delta * np.maximum(moment, least), 0.0), buckling
