"""Boundary elements of walls, and their ties (21.9.7, 21.10.2.8)."""

from collections.abc import Iterator

from rcbim._codes.concrete import Hoops
from rcbim._codes.peru.e060.clause import rule
from rcbim._codes.peru.e060.walls.sizes import DUCTILE_THICKNESS
from rcbim._codes.walls import Web
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM

# 21.6.4.3.
_LEG_PITCH = 350 * MM


def boundary_height(length: float, moment_arm: float) -> float:
    """21.9.7.4(b)."""
    return max(length, moment_arm / 4)


def deepest_unconfined_axis(length: float, drift: float) -> float:
    """21-6. `drift` is δu/hm."""
    return length / (600 * max(drift, 0.005))


def most_unconfined_stress(fc: float, confined_below: bool) -> float:
    """21.9.7.5."""
    return (0.15 if confined_below else 0.20) * fc


def boundary_length(length: float, neutral_axis: float, flange: float) -> float:
    """21.9.7.6(a) and (b)."""
    return max(neutral_axis - 0.1 * length, neutral_axis / 2, flange + 300 * MM if flange else 0.0)


def boundary_checks(web: Web, needed: float, tied: float, neutral_axis: float) -> Iterator[Check]:
    formula = "t ≥ 150 mm where the ends need confinement"
    yield rule(
        "wall.boundary-thickness", "21.9.7.2", formula, DUCTILE_THICKNESS, web.thickness, "m"
    )
    formula = "confined length ≥ max(c − 0.1·lm, c/2), with any flange and 300 mm of web"
    inputs = {"c": neutral_axis, "lm": web.length}
    yield rule("wall.boundary-length", "21.9.7.6", formula, needed, tied, "m", **inputs)


def tie_checks(
    web: Web, main: Bar, hoops: Hoops, leg_pitch: float, confined: bool
) -> Iterator[Check]:
    """`main` is the smallest bar that the ties hold."""
    db, dh, t = main.diameter, hoops.bar.diameter, web.thickness
    clause, formula = "21.9.7.7, 7.10.5.2", "s ≤ min(16·db, 48·dh, t, 250 mm)"
    widest = min(16 * db, 48 * dh, t, 250 * MM)
    if confined:
        clause, formula = "21.9.7.6(e)", "s ≤ min(10·db, t, 250 mm)"
        widest = min(10 * db, widest)
    yield rule("wall.tie-spacing", clause, formula, hoops.spacing, widest, "m", db=db, dh=dh, t=t)
    yield rule("wall.leg-spacing", "21.6.4.3", "hx ≤ 350 mm", leg_pitch, _LEG_PITCH, "m")


def may_skip_bars(main: Bar, pitch: float) -> bool:
    """Whether ties may hold only every other bar of a face: 7.10.5.3 and 21.6.4.3."""
    return 2 * pitch <= _LEG_PITCH and pitch - main.diameter <= 150 * MM


def untied_steel(ratio: float) -> Check:
    formula = "ρ ≤ 0.01 where no ties hold the vertical bars"
    return rule("wall.untied-steel", "21.9.4.4, 21.10.2.8", formula, ratio, 0.01, "")
