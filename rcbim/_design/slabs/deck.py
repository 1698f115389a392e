"""One floor as its design sees it: what holds it, its panels, and where its loads stand."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._analysis.ground.fields import axes_of
from rcbim._analysis.loading import DEAD, Weight
from rcbim._analysis.tributary import ribbed_panels
from rcbim._building.model import Area, Beam, Building, Column, Floor, Lintel, Pier, Slab
from rcbim._building.shapes import closed, enclosing_strip, grown, lying_in, polygons_in, united
from rcbim._core.arrays import Floats, Ints
from rcbim._design.concrete.framing import fragile_on

Member = Pier | Column | Beam | Lintel

# Slab narrower than this, past a support or between two, is no panel.
_LIP = 0.11
# An overhang shorter than this holds by its bars alone.
LEAST_OVERHANG = 0.30
_LINTEL_WIDTH = 0.13
_SPOT_STEP = 0.1
# A beam or wall within 60° of an axis frames a column that way.
_FRAMES = 0.5


@dataclass(frozen=True, eq=False)
class Panel:
    """Slab between supports. A flat slab is also cut along its lines of columns."""

    place: str
    outline: Area
    slab: Slab
    # The axis along which its ribs run; None where it is solid.
    ribs: int | None
    # The part that lies outside the hull of what holds it.
    overhang: Area


class Spots(NamedTuple):
    """Unfactored loads at points."""

    points: Floats
    dead: Floats
    live: Floats


class Deck:
    def __init__(self, building: Building, floor: Floor, weights: Sequence[Weight]) -> None:
        self.building, self.floor, self._weights = building, floor, weights
        self.name = building.levels[floor.level].name
        level = [slab for slab in building.slabs if slab.level == floor.level]
        self.slabs = [slab for slab in level if (slab.outline & floor.outline).area > 1e-3]
        self.plan = united(slab.outline for slab in self.slabs) & grown(floor.outline, 0.01)
        self.supports = dict(self._supports())
        self.held = united(self.supports.values())
        self.concrete = closed(self.plan | self.held, _LIP)
        framed = {end.key for one in self.supports if isinstance(one, Beam) for end in one.ends}
        lines = united(plan for one, plan in self.supports.items() if not isinstance(one, Column))
        # Those that carry the slab itself, with no beam or wall.
        self.bare_columns = [
            one
            for one in self.supports
            if isinstance(one, Column) and one.key not in framed
            if not lines.dwithin(one.footprint, 0.05)
        ]

    @cached_property
    def unframed(self) -> dict[Column, list[int]]:
        """The axes along which the slab alone bends each column, where there are any."""
        found = {}
        for column in (one for one in self.supports if isinstance(one, Column)):
            lines = [
                one.axis.direction
                for one, plan in self.supports.items()
                if isinstance(one, Beam | Pier) and plan.dwithin(column.footprint, 0.05)
            ]
            if axes := [a for a in (0, 1) if all(abs(line[a]) < _FRAMES for line in lines)]:
                found[column] = axes
        return found

    def early_share(self, panel: Panel, weight: float) -> float:
        """Of its dead load: that much per square metre, which is there from the start."""
        whole = self._dead_loads[panel]
        return float(min(weight * panel.outline.area / max(whole, 1e-9), 1.0))

    @cached_property
    def _dead_loads(self) -> dict[Panel, float]:
        (xs, ys), dead = self.spots.points.T.copy(), self.spots.dead
        return {panel: dead[lying_in(panel.outline, xs, ys)].sum() for panel in self.panels}

    @cached_property
    def edges(self) -> dict[Panel, list[Beam]]:
        """The beams round each panel that is held on every side."""
        beams = [one for one in self.supports if isinstance(one, Beam)]
        tree = shapely.STRtree([grown(self.supports[one], 0.03) for one in beams])
        held, found = grown(self.held, 0.06), {}
        shapely.prepare(held)
        for panel in self.panels:
            rim = panel.outline.boundary
            if held.covers(rim) or (rim - held).length <= 0.1:
                near = tree.query(rim)
                along = shapely.length(shapely.intersection(rim, tree.geometries[near])) > 0.5
                found[panel] = [beams[index] for index in near[along]]
        return found

    def _supports(self) -> Iterator[tuple[Member, Area]]:
        building, level, members = self.building, self.floor.level, self.floor.members
        for upright in building.uprights:
            if upright.storey == level and upright.key in members:
                yield upright, upright.footprint
        for beam in building.beams:
            if beam.level == level and beam.key in members:
                yield beam, beam.axis.strip(beam.width)
        for lintel in building.lintels:
            plan = lintel.axis.strip(_LINTEL_WIDTH)
            if lintel.level == level and plan.dwithin(self.plan, _LIP):
                yield lintel, plan

    @cached_property
    def fragile(self) -> Area:
        return fragile_on(self.building, self.floor.level)

    @cached_property
    def panels(self) -> list[Panel]:
        ribbed = [one for slab in self.slabs for one in ribbed_panels(self.building, slab)]
        found: list[Panel] = []
        for bay in polygons_in(self.plan - closed(self.held, _LIP)):
            hull = (self.held & grown(bay, _LIP)).convex_hull
            shares = [((outline & bay).area / bay.area, axis) for outline, axis in ribbed]
            share, ribs = max(shares, default=(0.0, 0))
            for tile in self._tiles(bay):
                slab = max(self.slabs, key=lambda one: (one.outline & tile).area)
                x, y = tile.representative_point().coords[0]
                place = f"{self.name}, panel at ({x:.1f}, {y:.1f})"
                axis = ribs if share > 0.2 else None
                found.append(Panel(place, tile, slab, axis, tile - grown(hull, 0.01)))
        return sorted(found, key=lambda panel: np.round(panel.outline.bounds[1::-1], 1).tolist())

    def _tiles(self, bay: Area) -> Iterator[Area]:
        centres = [one.centre for one in self.bare_columns if bay.dwithin(one.footprint, _LIP)]
        low, high = np.reshape(bay.bounds, (2, 2)).tolist()
        marks: list[list[float]] = [[low[0]], [low[1]]]
        for axis, own in enumerate(marks):
            for at in sorted(centre[axis] for centre in centres):
                own += [at] * (at - own[-1] > 1.0 and high[axis] - at > 1.0)
            own.append(high[axis])
        for left, right in pairwise(marks[0]):
            for near, far in pairwise(marks[1]):
                parts = polygons_in(bay & shapely.box(left, near, right, far))
                yield from (part for part in parts if grown(part, -_LIP / 2).area)

    def panel_of(self, points: Floats, reach: float = 0.0) -> Ints:
        """The index of the panel at each point, or of the nearest within reach, or else -1."""
        found = np.full(len(points), -1)
        for margin in dict.fromkeys((0.0, reach)):
            left = np.flatnonzero(found < 0)
            xs, ys = points[left].T.copy()
            # Backwards, so that the first of two panels keeps what they share.
            for index, panel in reversed(list(enumerate(self.panels))):
                shape = grown(panel.outline, margin) if margin else panel.outline
                found[left[lying_in(shape, xs, ys)]] = index
        return found

    @cached_property
    def spots(self) -> Spots:
        """What stands off every slab of the level bears on the nearest edge of one."""
        level, parts = self.floor.level, []
        others = [
            one.outline for one in self.building.floors if one.level == level and one != self.floor
        ]
        rival = united(others)
        shapely.prepare(self.concrete)
        for weight in self._weights:
            if weight.level != level or not weight.through_floor or not weight.outline.area:
                continue
            points = np.concatenate([*map(_spread, polygons_in(weight.outline))])
            shares = points[:, 2:] / points[:, 2].sum()
            amounts = shares * [weight.amounts[DEAD], sum(weight.amounts[DEAD + 1 :])]
            off = np.flatnonzero(~shapely.intersects_xy(self.concrete, *points.T[:2]))
            if len(off):
                outside = shapely.points(points[off, :2])
                ways = shapely.shortest_line(outside, self.concrete)
                amounts[off[shapely.distance(outside, rival) < shapely.length(ways)]] = 0.0
                points[off, :2] = shapely.get_coordinates(ways)[1::2]
            parts.append(np.hstack([points[:, :2], amounts]))
        rows = np.concatenate([np.zeros((0, 4)), *parts])
        return Spots(rows[:, :2], rows[:, 2], rows[:, 3])

    def lacks_backing(self, panel: Panel) -> bool:
        """Whether it overhangs a support that has no slab behind to take its moment."""
        corners = shapely.points(shapely.get_coordinates(panel.overhang))
        if not len(corners):
            return False
        ways = shapely.shortest_line(corners, self.held)
        lengths = shapely.length(ways)
        if lengths.max() < LEAST_OVERHANG:
            return False
        # Its corners may lie past the ends of the support, so the middle of the overhang leads.
        tips = grown(panel.overhang, -0.05) or panel.overhang
        way = shapely.shortest_line(
            max(polygons_in(tips), key=lambda p: p.area).point_on_surface(), self.held
        )
        start, end = shapely.get_coordinates(way)
        inwards = (end - start) / max(way.length, 1e-9)
        behind = self.panel_of(end + np.outer(np.arange(0.2, 1.3, 0.1), inwards))
        axes = {self.panels[index].ribs for index in behind[behind >= 0].tolist()}
        return not any(axis is None or abs(inwards[axis]) > 0.7 for axis in axes)


def _spread(outline: shapely.Polygon) -> Floats:
    """Even points over it, each with the area that it stands for."""
    line, width = enclosing_strip(outline)
    counts = [max(math.ceil(side / _SPOT_STEP), 1) for side in (line.length, width)]
    shares = (np.indices(counts).reshape(2, -1).T + 0.5) / counts - [0.0, 0.5]
    points = shares * [line.length, width] @ axes_of(line).T + line.start
    shapely.prepare(outline)
    points = points[shapely.intersects_xy(outline, *points.T)]
    if not len(points):
        points = shapely.get_coordinates(outline.representative_point())
    return np.column_stack([points, np.full(len(points), outline.area / len(points))])
