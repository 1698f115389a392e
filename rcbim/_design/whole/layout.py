"""What a code allows of a layout: its system, transfers, thin walls and flat slabs."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely

from rcbim._building.model import Beam, Building, Column, Pier, Slab, Storey
from rcbim._building.shapes import filled, united
from rcbim._codes.seismic import FlatSlabs, Transfers
from rcbim._core.actions import N
from rcbim._core.checks import Check, NotChecked
from rcbim._core.materials import Concrete
from rcbim._core.outcome import Outcome
from rcbim._design.analysed import Analysed

# A wall goes on down where this share of its length has an upright under it, within `_ALIGNED`.
_CARRIED = 0.5
_ALIGNED = 0.1
# A beam that hangs no more than this under its slab is part of it.
_FLUSH = 0.05
# Among ribs, one that is this deep and no wider than so many depths is a frame's, though flush.
_FRAME_DEPTH, _FRAME_WIDTH = 0.35, 1.5
_TOUCHING = 0.05
# A column this near the edge of the floor, or of the group of uprights, is on the perimeter.
_PERIMETER = 0.5


def check_layout(analysed: Analysed) -> Outcome:
    building, quake, rules = analysed.building, analysed.response.quake, analysed.rules.seismic
    layout = quake.systems, quake.irregularities, quake.summary.method
    whole = rules.layout_checks(*layout, building.storey_count, building.height)
    floors, stopped = _flat_slabs(analysed), _stopping_short(building)
    whole += rules.flat_slab_checks(floors)
    transfers = Transfers(
        *(any(one.key in stopped for one in kind) for kind in (building.piers, building.columns))
    )
    block = f"block {building.block}" * bool(building.block)
    return Outcome(
        (
            *(check.on(building.guid, block) for check in whole),
            *_transfers(analysed, stopped),
            *_thin_walls(analysed),
        ),
        tuple(
            NotChecked(building.guid, reason)
            for reason in rules.left_unchecked(quake.systems, transfers, floors)
        ),
    )


def _stopping_short(building: Building) -> set[str]:
    """Keys of the piers and columns that do not go on down to the foundation."""
    footprints = {member.key: member.footprint for member in building.uprights}
    found: set[str] = set()
    for member in sorted(building.uprights, key=lambda member: member.storey):
        under = [footprints[key] for key in member.below if key in footprints and key not in found]
        if not member.below:
            continue
        if not under:
            found.add(member.key)
        elif isinstance(member, Pier):
            line = shapely.LineString([member.axis.start, member.axis.end])
            carried = united(under).buffer(member.thickness / 2 + _ALIGNED) & line
            if carried.length < _CARRIED * member.length:
                found.add(member.key)
    return found


def _gravity_share(analysed: Analysed, storey: Storey, keys: set[str]) -> float:
    actions = analysed.response.actions
    loads = {
        member.key: max(actions[member.key].dead[0, N] + actions[member.key].live[0, 0, N], 0.0)
        for member in analysed.building.uprights
        if member.storey == storey.index
    }
    return float(
        sum(load for key, load in loads.items() if key in keys) / (sum(loads.values()) or 1)
    )


def _shear_shares(analysed: Analysed, storey: Storey, keys: set[str]) -> list[float]:
    shares = analysed.response.quake.shares
    own = [m.key for m in analysed.building.uprights if m.storey == storey.index and m.key in keys]
    return [sum(shares[key][d] for key in own) for d in (0, 1)]


def _transfers(analysed: Analysed, stopped: set[str]) -> Iterator[Check]:
    """The top storey is exempt, and so is a stair head over it."""
    building = analysed.building
    storeys = {member.storey for member in building.uprights if member.key in stopped}
    for storey in [storey for storey in building.storeys if not storey.penthouse][:-1]:
        if storey.index in storeys:
            gravity = _gravity_share(analysed, storey, stopped)
            shear = max(_shear_shares(analysed, storey, stopped))
            for check in analysed.rules.seismic.transfer_checks(gravity, shear):
                yield check.on(storey.guid, storey.name)


def _thin_walls(analysed: Analysed) -> Iterator[Check]:
    building, systems = analysed.building, analysed.response.quake.systems
    concrete = [pier for pier in building.piers if isinstance(pier.material, Concrete)]
    for storey in building.storeys:
        walls = [pier for pier in concrete if pier.storey == storey.index]
        if storey.counts and walls and storey.plan_area:
            density = united(wall.footprint for wall in walls).area / storey.plan_area
            thinnest = min(wall.thickness for wall in walls)
            for check in analysed.rules.seismic.wall_checks(systems, density, thinnest):
                yield check.on(storey.guid, storey.name)


def _flat_slabs(analysed: Analysed) -> FlatSlabs:
    building, summary = analysed.building, analysed.response.quake.summary
    storeys = [storey for storey in building.storeys if storey.counts]
    holds = _deep_members(building)
    flat = {key for key, count in holds.items() if not count}
    shares = {storey: _gravity_share(analysed, storey, flat) for storey in storeys}
    piers = {pier.key for pier in building.piers}
    # A column in a wall is part of it.
    walls = piers | _in_walls(building)
    free = {column.key for column in building.columns} - walls
    x, y = np.min([_shear_shares(analysed, s, walls) for s in storeys] or [[1, 1]], axis=0).tolist()
    edge = [column for s in storeys if shares[s] for column in _on_the_perimeter(building, s)]
    return FlatSlabs(
        max(shares.values(), default=0.0),
        building.storey_count,
        building.height,
        (max(x, 0.0), max(y, 0.0)),
        (summary.x.drift, summary.y.drift),
        sum(holds.get(column.key, 2) < 2 for column in edge),
        max((_gravity_share(analysed, storey, free) for storey in storeys), default=0.0),
        analysed.response.quake.systems,
        max(summary.x.period, summary.y.period),
    )


def _in_walls(building: Building) -> set[str]:
    if not building.columns:
        return set()
    tree = shapely.STRtree([pier.footprint for pier in building.piers])
    pairs = tree.query([column.footprint for column in building.columns], "dwithin", _TOUCHING).T
    return {
        building.columns[i].key
        for i, j in pairs
        if building.columns[i].storey == building.piers[j].storey
    }


def _deep_members(building: Building) -> dict[str, int]:
    """By the key of each column under a slab: how many deep beams meet it; a wall counts as two."""
    beams = defaultdict(list)
    for beam in building.beams:
        for end in beam.ends:
            beams[end.key].append(beam)
    tree, in_walls = shapely.STRtree([slab.outline for slab in building.slabs]), _in_walls(building)
    found = {}
    for column in building.columns:
        near = (building.slabs[i] for i in tree.query(column.footprint, "dwithin", _TOUCHING))
        if slabs := [slab for slab in near if slab.level == column.storey]:
            deep = sum(any(_is_deep(beam, slab) for slab in slabs) for beam in beams[column.key])
            found[column.key] = deep + 2 * (column.key in in_walls)
    return found


def _is_deep(beam: Beam, slab: Slab) -> bool:
    least = max(slab.depth, _FRAME_DEPTH, beam.width / _FRAME_WIDTH) - 1e-3
    among_ribs = slab.system == "ribbed" and beam.depth > least
    return among_ribs or beam.depth > slab.depth + _FLUSH + 1e-3


def _on_the_perimeter(building: Building, storey: Storey) -> list[Column]:
    members = [member for member in building.uprights if member.storey == storey.index]
    floor = filled(united(f.outline for f in building.floors if f.level == storey.index))
    hull = united(member.footprint for member in members).convex_hull
    rim = shapely.GeometryCollection([hull.boundary, *([floor.boundary] if floor.area else [])])
    return [m for m in members if isinstance(m, Column) and m.footprint.distance(rim) < _PERIMETER]
