"""Sizes, spacing, hooks and anchorage of bars (chapters 7 and 12)."""

from typing import Literal

from rcbim._codes.concrete import Ductility, Hook, Member
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.e060.clause import root_mpa, rule
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import INCH, MM, MPA

# 7.7.1(c), to the ties.
COVER = 40 * MM
MAIN_BARS = tuple(BARS[name] for name in ('3/8"', '1/2"', '5/8"', '3/4"', '1"', '1 3/8"'))
_TIES = tuple(BARS[name] for name in ("8 mm", '3/8"', '1/2"'))


def tie_bars(main: Bar, ductility: Ductility) -> tuple[Bar, ...]:
    """The ties allowed round a bar: 7.10.5.1, 21.4.4.4, 21.4.5.3 and 21.5.3.2."""
    if main.diameter > INCH:
        return _TIES[2:]
    return _TIES[1:] if ductility == "special" or main.diameter > 5 * INCH / 8 else _TIES


def clear_spacing(member: Member, bar: Bar) -> float:
    """7.6.1 in beams, which also covers 7.6.2 between layers; 7.6.3 in columns."""
    if member == "beam":
        return max(bar.diameter, 25 * MM)
    return max(1.5 * bar.diameter, 40 * MM)


def cover_check(member: Member, placed: float) -> Check:
    formula = "cover ≥ 40 mm, with two bars to a face at their least clear spacing"
    return rule(f"{member}.cover", "7.6, 7.7.1", formula, COVER, placed, "m")


def tie_hook(bar: Bar) -> Hook:
    """The seismic hook of 21.1, on the 4 db inside diameter of 7.2.2."""
    return Hook(2.5 * bar.diameter, max(8 * bar.diameter, 75 * MM))


def bar_hook(bar: Bar, degrees: Literal[90, 180]) -> Hook:
    """7.1.1 and 7.1.2, on the inside diameters of table 7.1."""
    db = bar.diameter
    inside = 6 * db if db <= INCH else 8 * db
    return Hook((inside + db) / 2, 12 * db if degrees == 90 else max(4 * db, 65 * MM))


def hook_room(bar: Bar, room: float) -> Check:
    """`room` is the height inside the ties."""
    height = 2 * bar_hook(bar, 180).radius + bar.diameter
    formula = "a 180° hook fits in the depth"
    return rule("beam.hook-room", "7.1, 7.2", formula, height, room, "m", db=bar.diameter)


def hook_anchorage(
    bar: Bar, fc: float, fy: float, side_cover: float, end_cover: float, embedded: float
) -> Check:
    """12.5.1 asks for the smaller of its two floors; both are kept."""
    db = bar.diameter
    factor = 0.7 if side_cover >= 65 * MM and end_cover >= 50 * MM else 1.0
    needed = max(factor * 0.24 * fy / root_mpa(fc) * db, 8 * db, 150 * MM)
    formula = "ldg = max(factor·0.24·fy·db/√f'c [MPa], 8·db, 150 mm) ≤ embedment"
    inputs = {"db": db, "fc": fc, "fy": fy, "factor": factor}
    return rule("beam.anchorage", "12.5", formula, needed, embedded, "m", **inputs)


def compression_anchorage(bar: Bar, fc: float, fy: float, embedded: float) -> Check:
    db = bar.diameter
    needed = max(0.24 * fy / root_mpa(fc) * db, 0.043 * fy / MPA * db, 200 * MM)
    formula = "ldc = max(0.24·fy/√f'c, 0.043·fy)·db [MPa] and 200 mm ≤ embedment"
    return rule("beam.anchorage", "21.7.2.3, 12.3", formula, needed, embedded, "m", db=db, fc=fc)


def development(bar: Bar, fc: float, fy: float, top: bool) -> float:
    """12.2.1 and table 12.1."""
    divisor = 2.6 if bar.diameter < 20 * MM else 2.1
    return max((1.3 if top else 1.0) * fy * bar.diameter / (divisor * root_mpa(fc)), 300 * MM)


def support_embedment(embedded: float) -> Check:
    formula = "bottom bars run 150 mm into the support"
    return rule("beam.embedment", "12.11.1", formula, 150 * MM, embedded, "m")


def steel_into_support(bottom: float, entering: float) -> Check:
    formula = "a third of the bottom steel enters the support"
    return rule("beam.support-steel", "12.11.1", formula, bottom / 3, entering, "m2 section")
