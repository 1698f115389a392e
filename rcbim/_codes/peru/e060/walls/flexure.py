"""Axial load and flexure of walls (14.4, 14.5, 14.10, 21.9.6)."""

from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.e060.clause import root_kgf, rule, strength
from rcbim._codes.walls import Web
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._sections import walls

# 14.5.2.
_PHI_BEARING = 0.70
_ACROSS = {"flexure-across": "14.4, 10.12.3", "beam-strip": "21.9.3.5"}


def length_factor(braced: bool) -> float:
    """14.5.2, without its 0.8 for restrained ends."""
    return 1.0 if braced else 2.0


def bearing(web: Web, length: float, axial: float) -> Check:
    """14-1."""
    fc, t = web.concrete.fc, web.thickness
    capacity = 0.55 * _PHI_BEARING * fc * web.area * max(1 - (length / (32 * t)) ** 2, 0.0)
    formula = "Pu ≤ 0.55·φ·f'c·Ag·[1 − (k·lc/32t)²]"
    inputs = {"phi": _PHI_BEARING, "fc": fc, "Ag": web.area, "lu": length, "t": t}
    return strength("wall.bearing", "14.5.2", formula, max(axial, 0.0), capacity, "N", **inputs)


def flexure_across(name: str, axial: float, moment: float, capacity: float) -> Check:
    formula = "Mc ≤ φ·Mn across the wall, at Pn = Pu/φ"
    return strength(f"wall.{name}", _ACROSS[name], formula, moment, capacity, "N.m", Pu=axial)


def cracking_moment(web: Web, axial: Floats) -> Floats:
    """21.9.6.5, with the 2·√f'c of annex II."""
    return walls.cracking_moment(2 * root_kgf(web.concrete.fc), web.thickness, web.length, axial)


def cracking(axial: float, moment: float, capacity: float) -> Check:
    formula = "φ·Mn ≥ Mcr = (2·√f'c + Pu/Ag)·S [kgf/cm²]"
    return rule("wall.cracking", "21.9.6.5", formula, moment, capacity, "N.m", Pu=axial)


def opening_bars(area: float) -> Check:
    """More bars of a smaller size are taken to serve as well."""
    least, formula = 2 * BARS['5/8"'].area, 'As ≥ 2 Ø5/8" along an opening'
    return rule("wall.opening-bars", "14.10.3", formula, least, area, "m2 section")
