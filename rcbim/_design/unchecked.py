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
    "post": "free-standing posts are weighed but not designed",
    "roof": "light and sloping roofs are weighed but not designed",
}
_IDLE_WALLS = ("partition", "infill", "parapet", "sill")
_NEEDS_NO_CHECK = ("finish", "ignored", "ground-slab", *_IDLE_WALLS)
_HEAVY = ("masonry", "hollow-masonry", "concrete", "stone")
# A floor more slender than this in plan does not act as a rigid diaphragm.
_MOST_SLENDER_FLOOR = 4.0


def left_unchecked(blocks: list[Building], designed: Outcome, isolated: bool) -> Outcome:
    """`isolated`: whether joints part the walls that bear nothing from the structure."""
    building = blocks[0]
    found = list(building.unmodelled)
    for block in blocks:
        found += [*_walls(block, isolated), *_frame(block), *doubts_about_floors(block)]
        levels = Counter(floor.level for floor in block.floors)
        reason = "separate slabs over one storey are analysed, but not as they move apart"
        found += [NotChecked(s.guid, reason) for s in block.storeys if levels[s.index] > 1]
    if len(blocks) > 1:
        found.append(NotChecked(building.guid, "the width of the joints between blocks"))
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
        idle = roles[piece.guid] in (*_IDLE_WALLS, "bearing-wall")
        if idle and piece.through_floor and piece.makeup[0][0] in _HEAVY and piece.volume > 0.02:
            yield NotChecked(piece.guid, f"sills, partitions, infills and parapets {what}")


def _frame(building: Building) -> Iterator[NotChecked]:
    yield from _pendulums(building)
    beams = {beam.key for beam in building.beams}
    held = {end.key for beam in building.beams for end in beam.ends}
    held |= {key for floor in building.floors for key in floor.members}
    for column in building.columns:
        if column.key not in held:
            yield NotChecked(column.guid, "the slenderness of a column that passes a level unheld")
    for member in building.uprights:
        if beams.intersection(member.below):
            yield NotChecked(member.guid, "the limits on transfer, for what stands on a beam")
    concrete = {pier.key for pier in building.piers if not isinstance(pier.material, Masonry)}
    for ring in building.ring_beams:
        if ring.pier in concrete:
            yield NotChecked(ring.guid, "a beam where it is part of a concrete wall")


def _pendulums(building: Building) -> Iterator[NotChecked]:
    """Directions with no wall, and no beam from column to column."""
    axes = [pier.axis for pier in building.piers]
    axes += [b.axis for b in building.beams if all(end.support == "column" for end in b.ends)]
    for way, name in enumerate("xy"):
        if not any(abs(axis.direction[way]) > 0.5 for axis in axes):
            reason = (
                f"along {name} the columns are cantilevers: the quake is reduced as for frames, "
                "and an inverted pendulum needs a much larger one"
            )
            yield NotChecked(building.guid, reason)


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
