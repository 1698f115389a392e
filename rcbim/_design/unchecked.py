"""Everything in a building that no designer takes on. It keeps a run from passing."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from rcbim._building.model import Building
from rcbim._core.checks import NotChecked
from rcbim._core.materials import Masonry
from rcbim._core.outcome import Outcome

_BY_ROLE = {
    "stair": "stairs and ramps are weighed but not designed",
    "roof": "light and sloping roofs are weighed but not designed",
}
_NEEDS_NO_CHECK = ("finish", "ignored", "ground-slab", "partition", "infill", "parapet")
_HEAVY = ("masonry", "hollow-masonry", "concrete", "stone")
# A floor more slender than this in plan does not act as a rigid diaphragm.
_MOST_SLENDER_FLOOR = 4.0


def left_unchecked(building: Building, designed: Outcome, isolated: bool) -> Outcome:
    """`isolated`: whether joints part the walls that bear nothing from the structure."""
    found = [
        *building.unmodelled,
        *_walls(building, isolated),
        *_frame(building),
        *_floors(building),
    ]
    if building.buried:
        found.append(NotChecked(building.guid, "earth pressure on the basement"))
    seen = {record.guid for record in (*designed.checks, *designed.not_checked, *found)}
    weighed = {piece.guid for piece in building.pieces}
    for finding in building.findings:
        guid, role = finding.guid, finding.role
        if role == "undesigned":
            found.append(NotChecked(guid, finding.reason))
        elif role in _BY_ROLE:
            found += [NotChecked(guid, _BY_ROLE[role])] * (guid in weighed)
        elif role not in _NEEDS_NO_CHECK and guid not in seen:
            found.append(NotChecked(guid, f"no check applies to this {role}"))
    return Outcome(not_checked=tuple(dict.fromkeys(found)))


def _walls(building: Building, isolated: bool) -> Iterator[NotChecked]:
    for pier in building.piers:
        if not isinstance(pier.material, Masonry):
            reason = "concrete walls are analysed but not designed"
            yield from (NotChecked(guid, reason) for guid in pier.guids)
    for lintel in building.lintels:
        yield NotChecked(lintel.guid, "lintels over openings carry their load but are not designed")
    roles = {finding.guid: finding.role for finding in building.findings}
    what = "out of plane" if isolated else "out of plane, and their stiffness if not isolated"
    for piece in building.pieces:
        idle = roles[piece.guid] in ("partition", "infill", "parapet", "bearing-wall")
        if idle and piece.through_floor and piece.makeup[0][0] in _HEAVY and piece.volume > 0.02:
            yield NotChecked(piece.guid, f"sills, partitions, infills and parapets {what}")


def _frame(building: Building) -> Iterator[NotChecked]:
    beams = {beam.key for beam in building.beams}
    held = {end.key for beam in building.beams for end in beam.ends}
    held |= {key for floor in building.floors for key in floor.members}
    for column in building.columns:
        if column.key not in held:
            yield NotChecked(column.guid, "the slenderness of a column that passes a level unheld")
        if beams.intersection(column.below):
            yield NotChecked(column.guid, "the limits on transfer, for a column on a beam")
    concrete = {pier.key for pier in building.piers if not isinstance(pier.material, Masonry)}
    for ring in building.ring_beams:
        if ring.pier in concrete:
            yield NotChecked(ring.guid, "a beam where it is part of a concrete wall")


def _floors(building: Building) -> Iterator[NotChecked]:
    counts = Counter(floor.level for floor in building.floors)
    for storey in building.storeys:
        if not counts[storey.index]:
            reason = "no slab covers this storey: a floor that is not drawn is not loaded"
            yield NotChecked(storey.guid, reason)
        elif counts[storey.index] > 1:
            yield NotChecked(storey.guid, "pounding between the separate slabs over this storey")
    for floor in building.floors:
        sides = np.diff(np.reshape(floor.outline.bounds, (2, 2)), axis=0)
        if sides.max() > _MOST_SLENDER_FLOOR * sides.min():
            reason = "a floor over four times as long as wide is taken as rigid, but may not be"
            yield NotChecked(building.storeys[floor.level - 1].guid, reason)
