"""Shear in the members of ductile frames (part II, 2.2.8 and 2.3.11), in stresses."""

import math

from rcbim._codes.aci.version import root
from rcbim._codes.concrete import Rectangle
from rcbim._core.units import MM

# Of a column's steel, what is taken to be in tension.
_IN_TENSION = 0.4


def basic_stress(section: Rectangle, d: float) -> float:
    """vb."""
    steel = section.stretch.steel
    ratio = (
        steel / (section.width * d)
        if section.member == "beam"
        else _IN_TENSION * steel / section.area
    )
    return min(0.07 + 10 * ratio, 0.20) * root(section.concrete.fc)


def concrete_stress(section: Rectangle, d: float, axial: float) -> float:
    """vc."""
    squeeze, basic = axial / (section.concrete.fc * section.area), basic_stress(section, d)
    if section.stretch.hinge or section.stretch.inner_hinge:
        return 4 * basic * math.sqrt(max(squeeze - 0.1, 0.0))
    return basic * max(1 + (3 if squeeze > 0 else 12) * squeeze, 0.0)


def most_stress(fc: float) -> float:
    """In a hinge that reverses."""
    return min(0.16 * fc, 0.85 * root(fc))


def widest_spacing(section: Rectangle, d: float, steel_shear: float) -> float:
    """A beam's, which is never more than a column may have."""
    heavy = steel_shear / (section.width * d) > 0.07 * section.concrete.fc
    widest = min(d / 4, 300 * MM) if heavy else min(d / 2, 400 * MM)
    # 2.2.7(e).
    db = section.stretch.inner_hinge
    return min(widest, d / 3, 10 * db) if db else widest


def sliding_stress(fc: float, reversal: float) -> float:
    """Above it a hinge needs diagonal bars (2.2.8.3.2). `reversal` is −r."""
    return 0.25 * (2 - reversal) * root(fc) if reversal >= 0.2 else math.inf


def on_diagonals(fc: float, stress: float, reversal: float) -> float:
    """The share of the shear that they take."""
    return 0.7 * (stress / root(fc) + 0.4) * reversal
