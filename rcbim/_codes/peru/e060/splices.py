"""Laps, and bars that stop within a span (12.10, 12.15, 21.4.4, 21.5.2.3, 21.6.3.2)."""

import math

from rcbim._codes.concrete import Rectangle
from rcbim._codes.peru.e060.bars import development
from rcbim._codes.peru.e060.clause import root_mpa, rule, strength
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import CM, MM

# As bars are sold in Peru.
STOCK_LENGTH = 9.0


def lap(bar: Bar, fc: float, fy: float, top: bool, edge: float) -> float:
    """Class B, in steps of 5 cm. With an `edge`, cb of 12.2.3, that clause counts if it is less."""
    db, needed = bar.diameter, development(bar, fc, fy, top)
    if edge:
        factors = (1.3 if top else 1.0) * (0.8 if db < 20 * MM else 1.0)
        general = fy * factors / (1.1 * root_mpa(fc) * min(edge / db, 2.5)) * db
        needed = min(needed, max(general, 300 * MM))
    return round(math.ceil(1.3 * needed / (5 * CM) - 1e-9) * 5 * CM, 2)


def lap_margin(section: Rectangle, clear: float) -> float:
    """From each face, where no lap may lie."""
    if section.member == "column":
        return clear / 4 if section.ductility == "special" else 0.0
    return 0.0 if section.ductility == "none" else 2 * section.depth


def lap_hoops(section: Rectangle, d: float, main: Bar) -> float:
    """Their widest spacing over a lap."""
    if section.ductility != "special":
        return math.inf
    if section.member == "column":
        return min(section.least_side / 3, 6 * main.diameter, 100 * MM)
    return min(d / 4, 150 * MM)


def past_cut_off(d: float, bar: Bar) -> float:
    """12.10.3."""
    return max(d, 12 * bar.diameter)


def cut_off_shear(shear: float, capacity: float) -> Check:
    formula = "Vu ≤ ⅔·φ·Vn where a bar stops in tension"
    return rule("beam.cut-off-shear", "12.10.5", formula, shear, 2 / 3 * capacity, "N")


def cut_off_moment(moment: float, capacity: float) -> Check:
    formula = "Mu ≤ φ·Mn of the continuous bars, from max(d, 12·db) before the others stop"
    return strength("beam.cut-off", "12.10.3", formula, moment, capacity, "N.m")


def continuous_steel(whole: float, continuous: float) -> Check:
    formula = "a third of the steel of each face is continuous"
    clause = "12.11.1, 12.12.3"
    return rule("beam.continuous-steel", clause, formula, whole / 3, continuous, "m2 section")
