"""Shear and sliding of walls, and their distributed steel (11.10, 21.9.4, 21.9.5, 21.9.8).

Factors on √f'c are those of annex II.
"""

from collections.abc import Iterator

import numpy as np

from rcbim._codes.concrete import Hoops, Rectangle
from rcbim._codes.peru.e060.clause import root_kgf, rule, strength
from rcbim._codes.peru.e060.shear import PHI_SHEAR, concrete_shear, most_steel_shear, tie_yield
from rcbim._codes.peru.e060.walls.boundaries import boundary_height
from rcbim._codes.walls import Curtain, Web
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.units import MM, MPA
from rcbim._sections.walls import aspect_factor, web_shear

LEAST_RATIO = 0.0025
# 11.5.2 and 11.7.6.
MOST_FY = 420 * MPA


def hinge_height(length: float, moment_arm: float, storeys: list[float]) -> float:
    """21.9.5.3."""
    return max(boundary_height(length, moment_arm), sum(storeys[:2]))


def yields_throughout(system: str) -> bool:
    """E.070 25.1(a): among masonry, concrete members must fail in flexure and not in shear."""
    return system == "masonry"


def overstrength(nominal: Floats, moment: Floats, reduction: float) -> Floats:
    """Mn/Mua of 21-5."""
    return np.clip(nominal / np.maximum(moment, 1e-9), 1.0, max(reduction, 1.0))


def _alpha(web: Web) -> float:
    return aspect_factor(web.aspect, 0.80, 0.53)


def _shares(web: Web, ratio: float, axial: float) -> tuple[float, float]:
    """11-30 with 11.10.6, and 11-31."""
    cracked = max(1 + 0.29 * min(axial, 0.0) / web.area / MPA, 0.0)
    stress = _alpha(web) * root_kgf(web.concrete.fc) * cracked
    return web_shear(web.area, stress, ratio, min(web.steel.fy, MOST_FY))


def _is_slight(web: Web, shear: float) -> bool:
    """11.10.7."""
    return shear < 0.27 * root_kgf(web.concrete.fc) * web.area


def _spacing(web: Web, curtain: Curtain) -> Check:
    widest, formula = min(3 * web.thickness, 400 * MM), "s ≤ min(3·t, 400 mm)"
    return rule("wall.spacing", "11.10.10", formula, curtain.spacing, widest, "m", t=web.thickness)


def shear_checks(web: Web, horizontal: Curtain, shear: float, axial: float) -> Iterator[Check]:
    ratio, root = horizontal.area / web.thickness, root_kgf(web.concrete.fc)
    clause, least = ("11.10.7", 0.002) if _is_slight(web, shear) else ("11.10.10.2", LEAST_RATIO)
    yield rule("wall.horizontal-steel", clause, f"ρh ≥ {least}", least, ratio, "", Vu=shear)
    yield _spacing(web, horizontal)

    vc, vs = _shares(web, ratio, axial)
    most, inputs = 2.6 * root * web.area, {"phi": PHI_SHEAR, "Acw": web.area, "fc": web.concrete.fc}
    yield strength(
        "wall.shear",
        "11.10.5, 11.10.10, 21.9.5",
        "Vu ≤ φ(Vc + Vs), Vc = αc·√f'c·Acw, Vs = Acw·ρh·fy [kgf/cm²]",
        shear,
        PHI_SHEAR * min(vc + vs, most),
        "N",
        **inputs | {"alpha_c": _alpha(web), "rho_h": ratio, "Nu": axial, "Vc": vc, "Vs": vs},
    )
    formula = "Vu ≤ φ·2.6·√f'c·Acw [kgf/cm²]"
    yield strength("wall.shear-section", "11.10.4", formula, shear, PHI_SHEAR * most, "N", **inputs)

    # 21.10.2.2 frees limited-ductility walls from the second condition.
    two = web.thickness >= 200 * MM or (shear > 0.53 * root * web.area and not web.limited)
    formula = "two curtains if t ≥ 200 mm or Vu > 0.53·√f'c·Acv [kgf/cm²]"
    inputs = {"t": web.thickness, "Vu": shear}
    yield rule("wall.curtains", "21.9.4.3", formula, 1 + two, horizontal.layers, "", **inputs)


def vertical_checks(
    web: Web, vertical: Curtain, horizontal: Curtain, shear: float, axial: float
) -> Iterator[Check]:
    """11-32 takes the ρh that the shear needs, and 21.9.5.2 the one that is placed."""
    clause, formula, least, ratio = "11.10.7", "ρv ≥ 0.0015", 0.0015, 0.0
    if not _is_slight(web, shear):
        vc, per_ratio = _shares(web, 1.0, axial)
        ratio = max((shear / PHI_SHEAR - vc) / per_ratio, LEAST_RATIO)
        least = LEAST_RATIO + min(max(0.5 * (2.5 - web.aspect), 0.0), 1.0) * (ratio - LEAST_RATIO)
        clause, formula = "11.10.10.3", "ρv ≥ 0.0025 + 0.5·(2.5 − hm/lm)·(ρh − 0.0025) ≥ 0.0025"
    if web.aspect <= 2:
        clause, formula = "21.9.5.2", "ρv ≥ ρh where hm/lm ≤ 2"
        least = ratio = horizontal.area / web.thickness
    placed, inputs = vertical.area / web.thickness, {"hm": web.height, "lm": web.length}
    yield rule("wall.vertical-steel", clause, formula, least, placed, "", rho_h=ratio, **inputs)
    yield _spacing(web, vertical)


def friction(roughened: bool) -> float:
    """11.7.4.3."""
    return 1.0 if roughened else 0.6


def sliding(
    web: Web, steel: float, friction: float, shear: float, dead: float, axial: float
) -> Check:
    """21-7 within 11.7.5. Net tension takes the place of the dead load (11.7.7)."""
    normal = min(0.9 * dead, axial) if axial < 0 else 0.9 * dead
    fy, fc = min(web.steel.fy, MOST_FY), web.concrete.fc
    nominal = min(friction * max(normal + steel * fy, 0.0), min(0.2 * fc, 5.5 * MPA) * web.area)
    formula = "Vu ≤ φ·μ·(Nu + Av·fy) ≤ φ·min(0.2·f'c, 5.5 MPa)·Ac"
    inputs = {"phi": PHI_SHEAR, "mu": friction, "Nu": normal, "Av": steel, "fy": fy, "fc": fc}
    return strength("wall.sliding", "21.9.8", formula, shear, PHI_SHEAR * nominal, "N", **inputs)


def shear_across(
    section: Rectangle, d: float, hoops: Hoops | None, shear: float, axial: float
) -> Check:
    """One-way shear, as in a slab. Ties count where they lie as close as 11.5.5.1 asks."""
    vc, vs = concrete_shear(section, d, axial), 0.0
    if hoops and hoops.spacing <= d / 2:
        # Half the greatest Vs, past which 11.5.5.3 asks for closer ties.
        most = most_steel_shear(section, d) / 2
        vs = min(hoops.area * tie_yield(section) * d / hoops.spacing, most)
    inputs = {"phi": PHI_SHEAR, "b": section.width, "d": d, "Nu": axial, "Vc": vc, "Vs": vs}
    formula, capacity = "Vu ≤ φ(Vc + Vs) across the wall", PHI_SHEAR * (vc + vs)
    return strength("wall.shear-across", "11.10.1, 11.3", formula, shear, capacity, "N", **inputs)
