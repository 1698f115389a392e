"""Concrete columns of one storey."""

import math
from dataclasses import dataclass

import shapely

from rcbim._building.ledger import Ledger
from rcbim._building.levels import GAP, Deck
from rcbim._building.model import Area, Column
from rcbim._building.shapes import cut, enclosing_strip, polygons_in
from rcbim._building.solids import Solid

# A wall or column may start this far above a level, on its finishes.
FINISHES = 0.35
# On the ground it may stand on a plinth.
_PLINTH = 1.2
# Pieces of a column may be parted by a slab or beam this deep.
_WIDEST_JOINT = 0.8
_LEAST_FRAME_SIDE = 0.249
_LARGEST_TIE_AREA = 0.064


def starts_at(bottom: float, footprint: Area, below: Deck) -> bool:
    if not below.level.index:
        return bottom <= below.level.z + _PLINTH
    return bottom <= below.finished_floor_at(footprint) + FINISHES


def frame_sized(column: Column) -> bool:
    """Larger than the 25 × 25 cm that a confining column seldom exceeds."""
    return min(column.size) >= _LEAST_FRAME_SIDE and column.footprint.area > _LARGEST_TIE_AREA


@dataclass(eq=False)
class Shaft:
    """Column elements that stand one on another: a column, however it was cut up."""

    solids: list[Solid]
    bottom: float
    top: float


def shafts_of(solids: list[Solid]) -> list[Shaft]:
    ordered = sorted(solids, key=lambda solid: solid.bottom)
    tree = shapely.STRtree([solid.footprint for solid in ordered])
    shaft_of: dict[int, Shaft] = {}
    for index, solid in enumerate(ordered):
        centre = solid.footprint.centroid
        under = (shaft_of.get(other) for other in sorted(tree.query(centre, "intersects")))
        shaft = next((s for s in under if s and solid.bottom <= s.top + _WIDEST_JOINT), None)
        shaft = shaft_of[index] = shaft or Shaft([], solid.bottom, solid.top)
        shaft.solids.append(solid)
        shaft.top = max(shaft.top, solid.top)
    return list(dict.fromkeys(shaft_of.values()))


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
            for other in shaft.solids:
                if other is not main and within(other) > 0:
                    ledger.decide(other, "finish", f"a piece or a duplicate of column {main.guid}")
    return found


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
