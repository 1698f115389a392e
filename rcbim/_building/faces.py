"""The elevation of a line of heavy wall, cut into panels at its openings and steps."""

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Segment
from rcbim._building.shapes import Interval, closed, filled, grown, polygons_in, united
from rcbim._building.solids import Solid
from rcbim._building.walls import Leaf, in_line, leaves_of

# Anything narrower or lower is a sliver that exporters leave at junctions.
SLIVER = 0.06
# A smaller step in the top or the foot does not start a new panel.
_STEP = 0.12
# A hole for a pipe or a vent does not split a panel.
_LARGEST_HOLE = 0.1


@dataclass(frozen=True, eq=False)
class WallLine:
    """Walls in one line, of one thickness and substance, however they were drawn."""

    axis: Segment
    # Each with its elevation, as (along `axis`, z).
    leaves: tuple[tuple[Leaf, Area], ...]

    @property
    def elevation(self) -> Area:
        return filled(closed(united(face for _, face in self.leaves), 0.012), _LARGEST_HOLE)

    def leaves_in(self, face: Polygon) -> list[Leaf]:
        """The largest share first."""
        shares = shapely.area(shapely.intersection(face, [own for _, own in self.leaves]))
        order = np.argsort(-shares.round(4), kind="stable")
        return [self.leaves[i][0] for i in order if shares[i] > 1e-3 or i == order[0]]


def lines_of(walls: list[Solid]) -> list[WallLine]:
    groups: dict[tuple[str, int], list[list[Leaf]]] = {}
    leaves = [leaf for wall in walls for leaf in _leaves(wall)]
    for leaf in sorted(leaves, key=lambda leaf: -round(leaf.axis.length, 3)):
        kind = leaf.solid.makeup.substance.weighs_as, round(leaf.thickness / 0.005)
        alike = groups.setdefault(kind, [])
        group = next((one for one in alike if in_line(one[0].axis, leaf.axis, 0.02)), None)
        if group is None:
            alike.append([leaf])
        else:
            group.append(leaf)
    return [_line(group) for alike in groups.values() for group in alike]


def _leaves(wall: Solid) -> list[Leaf]:
    """On a copy, since `leaves_of` takes stone for masonry, and notes guesses about bearing."""
    return [replace(leaf, solid=wall) for leaf in leaves_of(copy(wall), Ledger())]


def _line(leaves: list[Leaf]) -> WallLine:
    axis = leaves[0].axis

    def placed(leaf: Leaf) -> Area:
        sense = np.sign(np.dot(axis.direction, leaf.axis.direction)), 1.0
        shift = axis.locate(leaf.axis.start)[0], 0.0
        return shapely.transform(leaf.elevation, lambda points: points * sense + shift)

    return WallLine(axis, tuple((leaf, placed(leaf)) for leaf in leaves))


def panels_in(elevation: Area) -> Iterator[Polygon]:
    """Upright cuts at every jamb leave a sill, a head or a full panel. Slopes are not cut."""
    for part in polygons_in(_opened(elevation, SLIVER)):
        for panel in _cut_at_steps(part.simplify(1e-3)):
            first, bottom, last, top = panel.bounds
            if min(last - first, panel.area / (last - first), top - bottom) >= SLIVER:
                yield panel


def _cut_at_steps(part: Polygon) -> list[Polygon]:
    _, bottom, _, top = part.bounds
    corners = np.unique(shapely.get_coordinates(part)[:, 0])
    marks = corners[np.diff(corners, prepend=-np.inf) > 2e-3].tolist()
    if len(marks) <= 2:
        return [part]
    panels: list[list[Polygon]] = []
    growing: list[list[Polygon]] = []
    for first, last in pairwise(marks):
        before, growing = growing, []
        for strip in polygons_in(_opened(part & shapely.box(first, bottom - 1, last, top + 1))):
            here = height_at(strip, first)
            panel = next((p for p in before if _level(height_at(p[-1], first), here)), None)
            if panel is None:
                panels.append(panel := [])
            panel.append(strip)
            before = [other for other in before if other is not panel]
            growing.append(panel)
    return [whole for strips in panels for whole in polygons_in(closed(united(strips), 1e-3))]


def _opened(shape: Area, width: float = 2e-3) -> Area:
    """Without the parts that are narrower than `width`."""
    return grown(grown(shape, -width / 2), width / 2)


def _level(one: Interval, other: Interval) -> bool:
    return max(abs(one[0] - other[0]), abs(one[1] - other[1])) <= _STEP


def height_at(face: Polygon, along: float) -> Interval:
    """The foot and the top of a panel there, or at its nearer end."""
    first, bottom, last, top = face.bounds
    inset = min(2e-3, (last - first) / 2)
    along = min(max(along, first + inset), last - inset)
    crossed = face & shapely.LineString([(along, bottom - 1), (along, top + 1)])
    return (bottom, top) if crossed.is_empty else crossed.bounds[1::2]
