"""Heavy wall that is neither structure nor a panel, so that none goes unchecked in silence."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely

from rcbim._building.model import Area, Beam, Building, RingBeam
from rcbim._building.screens import HEAVY, WALL_ROLES
from rcbim._building.shapes import united
from rcbim._core.checks import NotChecked

# About the slivers that junctions leave.
_SLACK = 0.08
# The coats and outer leaf of a pier, and wall that runs past the edge of a floor.
_SKIN = 0.35
# In m³, of one element.
_NEGLIGIBLE = 0.03
_HEIGHTS = np.array([1 / 6, 1 / 2, 5 / 6])


def uncovered(building: Building) -> Iterator[NotChecked]:
    roles = {finding.guid: finding.role for finding in building.findings}
    pieces = [
        piece
        for piece in building.pieces
        if roles[piece.guid] in WALL_ROLES
        and piece.makeup[0][0] in HEAVY
        and piece.top > building.levels[0].z + _SLACK
    ]
    bodies = list(_bodies(building))
    tree = shapely.STRtree([outline for outline, *_ in bodies])
    low, high = np.array([body[1:3] for body in bodies]).reshape(-1, 2).T
    left: dict[str, float] = defaultdict(float)
    for piece in pieces:
        near = [
            i for i in tree.query(piece.outline) if not bodies[i][3] or piece.guid in bodies[i][3]
        ]
        heights = piece.bottom + _HEIGHTS * (piece.top - piece.bottom)
        there = [tuple(i for i in near if low[i] <= z <= high[i]) for z in heights]
        for group in set(there):
            if not shapely.covers(tree.geometries[list(group)], piece.outline).any():
                bare = piece.outline.difference(united(tree.geometries[list(group)])).area
                share = there.count(group) / len(there) * bare / piece.outline.area
                left[piece.guid] += share * piece.volume
    reason = "heavy wall or facing that forms no upright panel is not checked out of its plane"
    return (NotChecked(guid, reason) for guid, volume in left.items() if volume > _NEGLIGIBLE)


def _bodies(building: Building) -> Iterator[tuple[Area, float, float, tuple[str, ...]]]:
    """Outline, bottom, top, and the walls that it covers where it does not cover all."""
    z = [level.z for level in building.levels]
    for screen in building.screens:
        width = 2 * screen.gross_thickness - screen.thickness + 2 * _SLACK
        outline = screen.axis.strip(width, screen.gross_thickness)
        yield outline, screen.bottom - _SLACK, screen.top + _SLACK, screen.guids
    for pier in building.piers:
        heights = z[pier.storey - 1] - _SLACK, z[pier.storey] + _SLACK
        yield pier.axis.strip(pier.thickness + 2 * _SKIN, _SLACK), *heights, pier.guids
        yield pier.axis.strip(pier.thickness + 2 * _SLACK, _SLACK), *heights, ()
    for column in (*building.columns, *building.tie_columns):
        yield column.footprint.buffer(_SKIN, join_style="mitre"), column.bottom, column.top, ()
    beams: list[Beam | RingBeam] = [*building.beams, *building.ring_beams]
    for beam in beams:
        outline = beam.axis.strip(beam.width + 2 * _SKIN, _SKIN)
        yield outline, beam.top - beam.depth - _SLACK, beam.top + _SLACK, ()
    for slab in building.slabs:
        outline = slab.outline.buffer(_SKIN, join_style="mitre")
        yield outline, slab.top - slab.depth - _SLACK, slab.top + 2 * _SLACK, ()
    if z:
        yield shapely.box(-1e5, -1e5, 1e5, 1e5), -1e5, z[0] + _SLACK, ()
