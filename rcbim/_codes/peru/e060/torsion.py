"""Torsion (11.6), on the web alone and with struts at 45°."""

import math
from collections.abc import Iterator

from rcbim._codes.concrete import Hoops, Rectangle, Twist
from rcbim._codes.peru.e060.clause import root_mpa, rule, strength
from rcbim._codes.peru.e060.shear import (
    PHI_SHEAR,
    concrete_shear,
    most_steel_shear,
    tie_yield,
)
from rcbim._core.checks import Check
from rcbim._core.units import MM, MPA
from rcbim._sections.elastic import Tee
from rcbim._sections.tube import Tube

# 11.6.6.2.
BAR_SPACING = 300 * MM


def _torque_at(factor: float, section: Rectangle, axial: float, slab: Tee | None = None) -> float:
    root, perimeter = root_mpa(section.concrete.fc), 2 * (section.width + section.depth)
    shape = section.area**2 / perimeter
    if slab:
        # 11.6.1.1 with 13.2.5, as if the slab lay on both sides.
        wings = min(slab.overhang, 2 * min(slab.depth - slab.flange, 4 * slab.flange))
        shape = max(shape, (section.area + wings * slab.flange) ** 2 / (perimeter + 2 * wings))
    squeeze = max(1 + axial / (0.33 * section.area * root), 0.0)
    return PHI_SHEAR * factor * root * shape * math.sqrt(squeeze)


def threshold_torque(section: Rectangle, axial: float) -> float:
    """11.6.1(c): the factored torque that may be neglected."""
    return _torque_at(0.083, section, axial)


def design_torque(
    section: Rectangle, torque: float, axial: float, needed: bool, slab: Tee | None = None
) -> float:
    """11.6.2.2 caps one that is not `needed` for equilibrium. A flange raises only that cap."""
    if torque <= threshold_torque(section, axial):
        return 0.0
    return torque if needed else min(torque, _torque_at(0.33, section, max(axial, 0.0), slab))


def torsion_steel(section: Rectangle, twist: Twist) -> float:
    """Longitudinal: 11-22, and the least of 11-24."""
    if not twist.torque:
        return 0.0
    fy, tube = tie_yield(section), Tube(*twist.core)
    per_metre = tube.shear_flow(twist.torque / PHI_SHEAR) / fy
    counted = max(per_metre, 0.175 * MPA * section.width / fy)
    least = 0.42 * root_mpa(section.concrete.fc) * section.area / fy - counted * tube.perimeter
    return max(per_metre * tube.perimeter, least)


def torsion_checks(
    section: Rectangle, d: float, hoops: Hoops, shear: float, axial: float, twist: Twist
) -> Iterator[Check]:
    """The outer legs have for torsion what shear and hung loads leave of them."""
    if not (twist.torque or twist.hung):
        return
    member, b, s, tube = section.member, section.width, hoops.spacing, Tube(*twist.core)
    fy, vc = tie_yield(section), concrete_shear(section, d, axial)
    shared = (max(shear / PHI_SHEAR - vc, 0.0) / d + twist.hung / PHI_SHEAR) / hoops.legs
    needed = s * (shared + tube.shear_flow(twist.torque / PHI_SHEAR)) / fy
    formula = "(Tu/(φ·2·Ao) + (Vs/d + hung load/φ)/legs)·s/fy ≤ area of one leg"
    inputs = {"Tu": twist.torque, "Vu": shear, "Vc": vc, "s": s, "d": d, "fy": fy}
    id, area = f"{member}.torsion", hoops.bar.area
    if not twist.torque:
        yield strength("beam.suspension", "11.5.9", formula, needed, area, "m2 section", **inputs)
        return
    yield strength(id, "11.6.3.6, 11.6.3.8", formula, needed, area, "m2 section", **inputs)
    widest, formula = min(tube.perimeter / 8, 300 * MM), "s ≤ min(Ph/8, 300 mm)"
    yield rule(f"{id}-spacing", "11.6.6.1", formula, s, widest, "m")
    stress = math.hypot(shear / (b * d), tube.stress(twist.torque))
    most = PHI_SHEAR * (vc + most_steel_shear(section, d)) / (b * d)
    formula = "√((Vu/b·d)² + (Tu·Ph/1.7·Aoh²)²) ≤ φ(Vc/b·d + 2.1·√f'c) [kgf/cm²]"
    yield strength(f"{id}-section", "11.6.3.1", formula, stress, most, "Pa", b=b, **inputs)
