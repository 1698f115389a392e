"""Thickness, cover, materials and effective widths of walls (21.9.3, 21.9.6.3, 21.10)."""

from collections.abc import Iterator

from rcbim._codes.concrete import Rectangle
from rcbim._codes.peru.e060 import materials
from rcbim._codes.peru.e060.clause import rule
from rcbim._codes.walls import Web
from rcbim._core.checks import Check
from rcbim._core.units import KGF_CM2, MM

# 21.9.3.2 and 21.9.7.2.
DUCTILE_THICKNESS = 150 * MM


def is_limited(system: str) -> bool:
    return system == "limited-ductility walls"


def is_column(web: Web) -> bool:
    """The code draws no line; 21.6.1.3 lets a column be four times as long as it is thick."""
    return web.length < 4 * web.thickness - MM and may_be_tied(web.thickness) and not web.limited


def cover(web: Web) -> float:
    """7.7.1(b) against soil, and elsewhere 21.9.7.3, which is more than 7.7.1(c)."""
    return 50 * MM if web.retaining else 25 * MM


def may_be_tied(thickness: float) -> bool:
    return thickness >= DUCTILE_THICKNESS


def thickness_checks(web: Web, unsupported: float) -> Iterator[Check]:
    clause, least = "21.9.3.2", 100 * MM if web.limited else DUCTILE_THICKNESS
    if web.retaining:
        clause, least = "21.9.3.2, 21.9.3.4", 200 * MM
    formula, least = f"t ≥ max(lu/25, {least / MM:.0f} mm)", max(unsupported / 25, least)
    yield rule("wall.thickness", clause, formula, least, web.thickness, "m", lu=unsupported)


def material_limits(web: Web) -> Iterator[Check]:
    """Those of every seismic member, but for 21.10.1(a)."""
    section = Rectangle("column", web.thickness, web.length, web.concrete, web.steel, "moderate")
    for check in materials.material_limits(section):
        if web.limited and check.clause == "21.3.2.1":
            least, fc = 170 * KGF_CM2, web.concrete.fc
            yield rule("wall.concrete-grade", "21.10.1", "f'c ≥ 170 kgf/cm²", least, fc, "Pa")
        else:
            yield check


def flange_reach(height: float, to_next_web: float) -> float:
    """21.9.6.3."""
    return min(to_next_web / 2, 0.10 * height)


def strip_width(bearing: float, thickness: float) -> float:
    """21.9.3.5 and 14.2.5."""
    return bearing + 4 * thickness
