"""Strength, steel and ties of tied columns (7.10, 9.3, 10.3, 10.9, 21.4.5, 21.6)."""

import math
from collections.abc import Iterator

import numpy as np

from rcbim._codes.concrete import Hoops, LoadAt, Rectangle
from rcbim._codes.peru.e060.clause import rule, strength
from rcbim._codes.peru.e060.flexure import PHI_FLEXURE
from rcbim._codes.peru.e060.shear import tie_yield
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Bar

# 9.3.2.2(b).
_PHI_TIED = 0.70
# 21.6.4.3.
_LEG_PITCH = 0.35


def column_phi(section: Rectangle, axial: Floats, load_at: LoadAt) -> Floats:
    """9.3.2.2, at the point of the design surface where φPn is the factored load."""
    balanced = load_at(section.steel.fy / section.steel.modulus)
    knee = min(0.1 * section.concrete.fc * section.area, _PHI_TIED * balanced)
    return np.interp(axial, [0.0, max(knee, 1e-9)], [PHI_FLEXURE, _PHI_TIED])


def interaction(axial: float, moments: tuple[float, float], phi: float, nominal: float) -> Check:
    formula = "√(Mu_y² + Mu_z²) ≤ φ·Mn, with Mn along that moment at Pn = Pu/φ"
    inputs = {"Pu": axial, "Mu_y": moments[0], "Mu_z": moments[1], "phi": phi, "Mn": nominal}
    demand = math.hypot(*moments)
    return strength(
        "column.interaction", "10.2, 10.18", formula, demand, phi * nominal, "N.m", **inputs
    )


def axial_limits(
    compression: float, tension: float, squash_load: float, tension_load: float
) -> Iterator[Check]:
    """All four are sizes."""
    most, inputs = 0.80 * _PHI_TIED * squash_load, {"phi": _PHI_TIED, "Pon": squash_load}
    yield strength("column.axial", "10.3.6.2", "Pu ≤ 0.80·φ·Pon", compression, most, "N", **inputs)
    if tension > 0:
        most, formula = PHI_FLEXURE * tension_load, "Tu ≤ φ·fy·Ast"
        yield strength("column.tension", "9.3.2.2", formula, tension, most, "N", phi=PHI_FLEXURE)


def column_steel(section: Rectangle, area: float) -> Iterator[Check]:
    ag = section.area
    yield rule("column.least-steel", "10.9.1", "Ast ≥ 0.01·Ag", ag / 100, area, "m2 section", Ag=ag)
    yield rule("column.most-steel", "10.9.1", "Ast ≤ 0.06·Ag", area, 0.06 * ag, "m2 section", Ag=ag)


def column_size(section: Rectangle) -> Iterator[Check]:
    if section.ductility == "special":
        h = max(section.width, section.depth)
        least, formula = max(0.25, h / 4), "b ≥ max(250 mm, h/4)"
        yield rule("column.size", "21.6.1", formula, least, section.least_side, "m", h=h)


def column_end_zone(section: Rectangle, clear_height: float) -> float:
    """21.4.5.3 and 21.6.4.4."""
    return max(clear_height / 6, section.width, section.depth, 0.50)


def may_skip_bars(section: Rectangle, main: Bar, pitch: float) -> bool:
    """Whether ties may hold only every other bar of a face: 7.10.5.3 and 21.6.4.3."""
    legs_close = section.ductility != "special" or 2 * pitch <= _LEG_PITCH
    return legs_close and pitch - main.diameter <= 0.15


def column_tie_spacing(section: Rectangle, main: Bar, hoops: Hoops) -> Check:
    """Outside the end zones."""
    db, dh, b = main.diameter, hoops.bar.diameter, section.least_side
    clause, formula = "7.10.5.2, 21.4.5.4", "s ≤ min(16·db, 48·dh, b, 300 mm)"
    widest = min(16 * db, 48 * dh, b, 0.30)
    if section.ductility == "special":
        clause, formula = "7.10.5.2, 21.6.4.5", "s ≤ min(10·db, 48·dh, b, 250 mm)"
        widest = min(widest, 10 * db, 0.25)
    inputs = {"db": db, "dh": dh, "b": b}
    return rule("column.tie-spacing", clause, formula, hoops.spacing, widest, "m", **inputs)


def confinement(
    section: Rectangle, cover: float, main: Bar, hoops: Hoops, leg_pitch: float
) -> Iterator[Check]:
    """In the end zones. The waiver of 21.6.4.1(d) is not used."""
    db, b, s = main.diameter, section.least_side, hoops.spacing
    if section.ductility == "special":
        clause, formula, widest = "21.6.4.2", "s ≤ min(b/3, 6·db, 100 mm)", min(b / 3, 6 * db, 0.1)
    else:
        clause, formula, widest = "21.4.5.3", "s ≤ min(b/2, 8·db, 100 mm)", min(b / 2, 8 * db, 0.1)
    yield rule("column.hoop-spacing", clause, formula, s, widest, "m", db=db, b=b)
    if section.ductility != "special":
        return
    if section.profile and section.profile.round:
        yield _round_confinement(section, cover, hoops)
        return
    yield rule("column.leg-spacing", "21.6.4.3", "hx ≤ 350 mm", leg_pitch, _LEG_PITCH, "m")
    core = (section.width - 2 * cover) * (section.depth - 2 * cover)
    bc = section.width - 2 * cover - hoops.bar.diameter
    fc, fy = section.concrete.fc, tie_yield(section)
    least = max(0.3 * (section.area / core - 1), 0.09) * s * bc * fc / fy
    formula = "Ash ≥ max(0.3·(Ag/Ach − 1), 0.09)·s·bc·f'c/fy"
    inputs = {"s": s, "bc": bc, "Ag": section.area, "Ach": core, "fc": fc, "fy": fy}
    yield rule("column.confinement", "21.6.4.1", formula, least, hoops.area, "m2 section", **inputs)


def _round_confinement(section: Rectangle, cover: float, hoops: Hoops) -> Check:
    """21-2 and 10-5."""
    core, fc, fy = section.depth - 2 * cover, section.concrete.fc, tie_yield(section)
    least = max(0.45 * ((section.depth / core) ** 2 - 1), 0.12) * fc / fy
    placed = 4 * hoops.bar.area * (core - hoops.bar.diameter) / (core**2 * hoops.spacing)
    formula = "ρs ≥ max(0.45·(Ag/Ach − 1), 0.12)·f'c/fy"
    inputs = {"s": hoops.spacing, "dc": core, "fc": fc, "fy": fy}
    return rule("column.confinement", "21.6.4.1", formula, least, placed, "", **inputs)
