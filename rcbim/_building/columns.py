"""Concrete columns of one storey."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from rcbim._building.ledger import Ledger
from rcbim._building.levels import GAP, PLINTH, Deck
from rcbim._building.model import Area, Column
from rcbim._building.shapes import (
    Interval,
    cut,
    enclosing_strip,
    grown,
    polygons_in,
    united,
    without,
)
from rcbim._building.solids import Solid
from rcbim._core.checks import NotChecked

# A wall or column may start this far above a level, on its finishes.
FINISHES = 0.35
# Of its section: a column with less than this somewhere is weakened.
_WHOLE = 0.9
_LEAST_FRAME_SIDE = 0.249
_LARGEST_TIE_AREA = 0.064


def starts_at(bottom: float, footprint: Area, below: Deck) -> bool:
    if below.level.index:
        return bottom <= below.finished_floor_at(footprint) + FINISHES
    if bottom <= max(below.level.z, below.ground_floor) + FINISHES:
        return True
    plinths = united(
        grown(plinth.footprint, GAP)
        for plinth in below.plinths
        if plinth.bottom < bottom - 0.05 and plinth.top > bottom - FINISHES
    )
    return bottom <= below.level.z + PLINTH and (plinths & footprint).area > footprint.area / 2


def frame_sized(column: Column) -> bool:
    """Larger than the 25 × 25 cm that a confining column seldom exceeds."""
    return min(column.size) >= _LEAST_FRAME_SIDE and column.footprint.area > _LARGEST_TIE_AREA


@dataclass(eq=False)
class Shaft:
    """Column elements that stand one on another: a column, however it was cut up."""

    solids: list[Solid]
    bottom: float
    top: float
    # The heights at which slabs and beams cross it, and may have been cut out of it.
    joints: list[Interval]


def shafts_of(solids: list[Solid], crossing: list[Solid]) -> list[Shaft]:
    ordered = sorted(solids, key=lambda solid: solid.bottom)
    tree = shapely.STRtree([solid.footprint for solid in ordered])
    parts = shapely.STRtree([part.footprint for part in crossing])
    shaft_of: dict[int, Shaft] = {}
    for index, solid in enumerate(ordered):
        near = [crossing[i] for i in parts.query(solid.footprint, "dwithin", 0.02)]
        joints = [(part.bottom, part.top) for part in near]
        centre = solid.footprint.centroid
        under = (shaft_of.get(other) for other in sorted(tree.query(centre, "intersects")))
        shaft = next((s for s in under if s and _meet(s.top, solid.bottom, joints)), None)
        shaft = shaft_of[index] = shaft or Shaft([], solid.bottom, solid.top, [])
        shaft.solids.append(solid)
        shaft.joints += joints
        shaft.top = max(shaft.top, solid.top)
    return list(dict.fromkeys(shaft_of.values()))


def _meet(top: float, bottom: float, joints: list[Interval]) -> bool:
    return top >= bottom or not without((top, bottom), joints, FINISHES)


def columns_between(shafts: list[Shaft], below: Deck, above: Deck, ledger: Ledger) -> list[Column]:
    """Those that span the storey and carry something. What they stand on is settled later."""

    def within(solid: Solid) -> float:
        return min(solid.top, above.level.z) - max(solid.bottom, below.level.z)

    found = []
    for shaft in shafts:
        main = max(shaft.solids, key=lambda solid: round(within(solid), 2))
        if within(main) < 0.8 or not starts_at(shaft.bottom, main.footprint, below):
            continue
        if column := _measure(main, shaft, below, above, ledger):
            found.append(column)
            _note_weakening(column, shaft, ledger)
            for other in shaft.solids:
                if other is not main and within(other) > 0:
                    ledger.decide(other, "finish", f"a piece or a duplicate of column {main.guid}")
    return found


def _note_weakening(column: Column, shaft: Shaft, ledger: Ledger) -> None:
    triangles = np.concatenate([solid.triangles for solid in shaft.solids])
    marks = np.unique(triangles[:, :, 2].round(3)).tolist()
    for clear in without((column.bottom, column.clear_top), shaft.joints):
        edges = [clear[0], *(z for z in marks if clear[0] < z < clear[1]), clear[1]]
        for low, high in pairwise(edges):
            left = min(cut(triangles, z).area for z in (low + 0.01, high - 0.01))
            if high - low > 0.02 and not left:
                ledger.guess(column.guid, "Gaps in columns are taken as filled", high - low)
            elif high - low > 0.05 and left < _WHOLE * column.footprint.area:
                reason = "a column that narrows or is notched, and is designed as if whole"
                ledger.unmodelled.append(NotChecked(column.guid, reason, column.place))
                return


def _measure(solid: Solid, shaft: Shaft, below: Deck, above: Deck, ledger: Ledger) -> Column | None:
    low, high = max(solid.bottom, below.level.z), min(solid.top, above.level.z)
    parts = polygons_in(cut(solid.triangles, (low + high) / 2))
    if not parts:
        return None
    section = max(parts, key=lambda part: part.area)
    prismatic = solid.volume < 1.1 * section.area * solid.height
    if prismatic and solid.footprint.area > 1.5 * section.area + 0.1:
        ledger.decide(solid, "undesigned", "a leaning column")
        return None
    carried = [part for part in above.over(section, 0.05) if part.bottom <= shaft.top + GAP]
    if not carried and shaft.top < above.level.z + 1.0:
        return None
    low, high = max(shaft.bottom, below.level.z), min(shaft.top, above.level.z)
    line, width = enclosing_strip(section)
    angle, size = line.angle, (round(line.length, 4), round(width, 4))
    if angle > math.pi / 4:
        angle, size = angle - math.pi / 2, size[::-1]
    ground = below.level.index == 0
    return Column(
        key=f"{solid.guid}/{above.level.index}",
        guid=solid.guid,
        place=below.level.name,
        storey=above.level.index,
        footprint=section,
        centre=(section.centroid.x, section.centroid.y),
        angle=angle,
        size=size,
        rectangular=section.area > 0.97 * line.length * width,
        bottom=shaft.bottom if ground else low,
        top=min(max([high, *(part.top for part in carried)]), above.level.z),
        clear_top=max(min([high, *(part.bottom for part in carried)]), (low + high) / 2),
        concrete=solid.concrete,
    )
