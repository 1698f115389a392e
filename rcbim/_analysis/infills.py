"""Walls that bear nothing: the bays that they fill, and the columns that they shorten."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._building.model import Building, Column, Pier, Segment
from rcbim._building.screens import Screen
from rcbim._building.shapes import Interval, joined, stretch, without
from rcbim._codes.seismic import Infill
from rcbim._core.materials import Masonry

# How far along its line a wall is followed to the uprights on either side.
_REACH = 12.0
# A gap this narrow may be a coat or a blemish, so it is no joint.
_TOUCHING = 0.15
# What walls that cross a sill may take out of it.
_CROSSED = 0.35
# Less wall than this, along or up, holds nothing.
_LEAST = 0.3
# A jamb narrower than this does not brace the column beside it.
_JAMB = 0.5
# Each share of a bay's length that is open takes this many times that share from its strut.
_OPENING_COST = 1.5


@dataclass(frozen=True)
class Bay:
    """Wall between two uprights, which leans on them as a diagonal strut."""

    # The longest first.
    panels: tuple[Screen, ...]
    storey: int
    # From face to face.
    axis: Segment
    ends: tuple[Pier | Column, Pier | Column]
    # Of the wall.
    height: float
    # World z of the top of a sill; None where the wall reaches the floor above.
    sill: float | None
    # The share of a whole panel's strut that its openings leave.
    solidity: float = 1.0

    @property
    def panel(self) -> Screen:
        return self.panels[0]

    @property
    def diagonal(self) -> float:
        return math.hypot(self.axis.length, self.height)

    @property
    def bonded(self) -> bool:
        """A sill between masonry piers is laid with them, so it pulls as well as pushes."""
        laid = (isinstance(end, Pier) and isinstance(end.material, Masonry) for end in self.ends)
        return self.sill is not None and all(laid)

    @property
    def infill(self) -> Infill | None:
        """None where it is not of masonry."""
        if not isinstance(material := self.panel.material, Masonry):
            return None
        return Infill(self.axis.length, self.height, self.panel.thickness, material, self.solidity)


class _Gap(NamedTuple):
    """The line between two uprights, and the panels that stand on it."""

    axis: Segment
    ends: tuple[Pier | Column, Pier | Column]
    panels: list[Screen]


def bays_of(building: Building) -> list[Bay]:
    standing = defaultdict(list)
    for screen in building.screens:
        if screen.under.kind not in ("free", "screen"):
            standing[screen.level + 1].append(screen)
    found = (
        _bay(gap, building)
        for storey in building.storeys
        for gap in _gaps(
            standing[storey.index], [m for m in building.uprights if m.storey == storey.index]
        )
    )
    return [bay for bay in found if bay]


def _gaps(screens: list[Screen], uprights: list[Pier | Column]) -> Iterator[_Gap]:
    if not screens or not uprights:
        return
    tree = shapely.STRtree([member.footprint for member in uprights])
    rays = np.array([screen.axis.strip(screen.thickness / 2, _REACH) for screen in screens])
    own, hit = tree.query(rays, "intersects")
    corners, part = shapely.get_coordinates(rays[own] & tree.geometries[hit], return_index=True)
    starts = np.array([screen.axis.start for screen in screens])[own[part]]
    ways = np.array([screen.axis.direction for screen in screens])[own[part]]
    along = ((corners - starts) * ways).sum(axis=1)
    first, last = np.full(len(own), np.inf), np.full(len(own), -np.inf)
    np.minimum.at(first, part, along)
    np.maximum.at(last, part, along)
    gaps: dict[frozenset[str], list[_Gap]] = defaultdict(list)
    for index, screen in enumerate(screens):
        before = np.flatnonzero((own == index) & (last < _TOUCHING))
        after = np.flatnonzero((own == index) & (first > screen.length - _TOUCHING))
        if not len(before) or not len(after):
            continue
        left, right = before[last[before].argmax()], after[first[after].argmin()]
        if first[right] - last[left] < _LEAST:
            continue
        axis = stretch(screen.axis, float(last[left]), float(first[right]))
        ends = uprights[hit[left]], uprights[hit[right]]
        known = gaps[frozenset(end.key for end in ends)]
        same = (gap for gap in known if math.dist(gap.axis.centre, axis.centre) < _TOUCHING)
        if gap := next(same, None):
            gap.panels.append(screen)
        else:
            known.append(_Gap(axis, ends, [screen]))
    for known in gaps.values():
        yield from known


def _bay(gap: _Gap, building: Building) -> Bay | None:
    length, storey = gap.axis.length, gap.ends[0].storey
    soffit = min(_soffit(end, building) for end in gap.ends)
    panels = tuple(sorted(gap.panels, key=lambda panel: -panel.length))
    full = tuple(p for p in panels if p.over.kind in ("slab", "beam") or p.top > soffit - _TOUCHING)
    if full:
        spans = _covered(gap.axis, full)
        solidity = 1 - _OPENING_COST * sum(b - a for a, b in without((0, length), spans)) / length
        if solidity > 0.05 and (spans[0][0] <= 0 or spans[-1][1] >= length):
            ordered = (*full, *(panel for panel in panels if panel not in full))
            return Bay(ordered, storey, gap.axis, gap.ends, full[0].height, None, solidity)
    lowest = min(panels, key=lambda panel: panel.top)
    across = not without((0, length), _covered(gap.axis, panels))
    if across and lowest.height >= _LEAST:
        return Bay(panels, storey, gap.axis, gap.ends, lowest.height, lowest.top)
    return None


def _covered(axis: Segment, panels: tuple[Screen, ...]) -> list[Interval]:
    """The stretches of the axis that have wall, taken to its ends where they touch them."""
    spans = []
    for panel in panels:
        first, last = sorted(axis.locate(end)[0] for end in (panel.axis.start, panel.axis.end))
        spans.append(
            (
                0.0 if first < _TOUCHING else first,
                axis.length if last > axis.length - _TOUCHING else last,
            )
        )
    return joined(spans, _CROSSED)


def _soffit(member: Pier | Column, building: Building) -> float:
    if isinstance(member, Column):
        return member.clear_top
    return building.levels[member.storey - 1].z + member.clear_height


def free_heights(building: Building) -> dict[str, float]:
    """By the key of each short column: the least height that walls leave free on one side."""
    columns = {column.key: column for column in building.columns}
    tree = shapely.STRtree([screen.footprint for screen in building.screens])
    found: dict[str, float] = {}
    for screen in building.screens:
        for edge, outwards in zip(screen.ends, (1, -1), strict=True):
            if edge.kind != "column" or (column := columns.get(edge.key)) is None:
                continue
            clear = max(column.bottom, building.levels[column.storey - 1].z), column.clear_top
            face = 0.0 if outwards > 0 else screen.length
            free = max(
                _free(building, tree, screen, face + outwards * reach, clear)
                for reach in (0.02, _JAMB)
            )
            if _TOUCHING < free < clear[1] - clear[0] - _LEAST:
                found[column.key] = round(min(free, found.get(column.key, math.inf)), 3)
    return found


def _free(
    building: Building, tree: shapely.STRtree, line: Screen, along: float, clear: Interval
) -> float:
    """The longest stretch of `clear` that has no wall, at a point on a panel's line."""
    point = line.axis.point(along)
    near = (building.screens[index] for index in tree.query(shapely.Point(point), "dwithin", 0.01))
    walls = [panel.height_at(panel.axis.locate(point)[0]) for panel in near]
    held = [(max(a, clear[0]), min(b, clear[1])) for a, b in walls if a < clear[1] and b > clear[0]]
    # What lies under a wall that stands, a screed or a plinth, holds the column as it does.
    if held and line.under.kind != "free" and line.bottom < clear[1]:
        held.append((clear[0], max(line.bottom, clear[0])))
    return max((top - foot for foot, top in without(clear, held)), default=0.0)
