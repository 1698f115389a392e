"""Everything in a building that no designer takes on. It keeps a run from passing."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from rcbim._building.model import Building
from rcbim._core.checks import NotChecked
from rcbim._core.outcome import Outcome

_BY_ROLE = {
    "stair": "stairs and ramps are weighed but not designed",
    "post": "free-standing posts are weighed but not designed",
    "roof": "light and sloping roofs are weighed but not designed",
}
_IDLE_WALLS = ("partition", "infill", "parapet", "sill")
_NEEDS_NO_CHECK = ("finish", "ignored", "ground-slab", *_IDLE_WALLS)
# A floor more slender than this in plan does not act as a rigid diaphragm.
_MOST_SLENDER_FLOOR = 4.0


def left_unchecked(blocks: list[Building], designed: Outcome) -> Outcome:
    building = blocks[0]
    found = list(building.unmodelled)
    for block in blocks:
        found += doubts_about_floors(block)
        levels = Counter(floor.level for floor in block.floors)
        reason = "separate slabs over one storey are analysed, but not as they move apart"
        found += [NotChecked(s.guid, reason) for s in block.storeys if levels[s.index] > 1]
    if building.buried:
        found.append(NotChecked(building.guid, "earth pressure on the basement"))
    seen = {check.guid for check in designed.checks}
    seen |= {left.guid for left in (*designed.not_checked, *found)}
    weighed = {piece.guid for block in blocks for piece in block.pieces}
    for finding in building.findings:
        guid, role = finding.guid, finding.role
        if role == "undesigned":
            found.append(NotChecked(guid, finding.reason))
        elif role in _BY_ROLE:
            found += [NotChecked(guid, _BY_ROLE[role])] * (guid in weighed - seen)
        elif role not in _NEEDS_NO_CHECK and guid not in seen:
            found.append(NotChecked(guid, f"no check applies to this {role}"))
    return Outcome(not_checked=tuple(dict.fromkeys(found)))


def doubts_about_floors(building: Building) -> Iterator[NotChecked]:
    """Where a floor may not be the rigid diaphragm that analysis and wall density both assume."""
    yield from building.doubts
    covered = {floor.level for floor in building.floors}
    for storey in building.storeys:
        if storey.index not in covered:
            reason = "no slab covers this storey: it has no diaphragm, and no floor load"
            yield NotChecked(storey.guid, reason)
    for floor in building.floors:
        sides = np.diff(np.reshape(floor.outline.bounds, (2, 2)), axis=0)
        if sides.max() > _MOST_SLENDER_FLOOR * sides.min():
            reason = "a floor over four times as long as wide is taken as rigid, but may not be"
            yield NotChecked(building.storeys[floor.level - 1].guid, reason)
