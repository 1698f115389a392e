"""Concrete columns of one storey."""

import math

from rcbim._building.choices import Choices
from rcbim._building.ledger import Ledger
from rcbim._building.levels import GAP, Deck
from rcbim._building.model import Column
from rcbim._building.shapes import cut, enclosing_strip, polygons_in
from rcbim._building.solids import Solid
from rcbim._building.sorting import LEAST_STOREY

# A wall or column may start this far above a level, on its finishes.
FINISHES = 0.35
# On the ground it may stand on a plinth.
_PLINTH = 1.2
_LEAST_FRAME_SIDE = 0.249
_LARGEST_TIE_AREA = 0.064


def starts_at(solid: Solid, below: Deck) -> bool:
    return solid.bottom <= below.level.z + (FINISHES if below.level.index else _PLINTH)


def frame_sized(column: Column) -> bool:
    """Larger than the 25 × 25 cm that a confining column seldom exceeds."""
    return min(column.size) >= _LEAST_FRAME_SIDE and column.footprint.area > _LARGEST_TIE_AREA


def columns_between(
    solids: list[Solid], below: Deck, above: Deck, choices: Choices, ledger: Ledger
) -> list[Column]:
    """Those that span the storey and carry something. What they stand on is settled later."""
    found: list[Column] = []
    for solid in solids:
        if not starts_at(solid, below) or solid.top < below.level.z + LEAST_STOREY - 0.5:
            continue
        column = _measure(solid, solids, below, above, choices, ledger)
        if column is None:
            continue
        twin = next((c for c in found if c.footprint.contains(column.footprint.centroid)), None)
        if twin:
            ledger.decide(solid, "finish", f"duplicates column {twin.guid}")
        else:
            found.append(column)
    return found


def _measure(
    solid: Solid, others: list[Solid], below: Deck, above: Deck, choices: Choices, ledger: Ledger
) -> Column | None:
    low, high = max(solid.bottom, below.level.z), min(solid.top, above.level.z)
    parts = polygons_in(cut(solid.triangles, (low + high) / 2))
    if not parts or high - low < 1.0:
        return None
    section = max(parts, key=lambda part: part.area)
    if solid.footprint.area > 1.5 * section.area + 0.1 and solid.volume < 1.1 * (
        section.area * solid.height
    ):
        ledger.decide(solid, "undesigned", "a leaning column")
        return None
    carried = [part for part in above.over(section, 0.05) if part.bottom <= solid.top + GAP]
    goes_on = solid.top >= above.level.z - GAP and any(
        other.bottom <= above.level.z + FINISHES < other.top - 1.0
        and other.footprint.intersects(section)
        for other in others
    )
    if not carried and not goes_on:
        return None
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
        bottom=solid.bottom if ground else low,
        top=min(max([high, *(part.top for part in carried)]), above.level.z),
        clear_top=max(min([high, *(part.bottom for part in carried)]), (low + high) / 2),
        concrete=choices.concrete(solid.makeup.strength),
    )
