"""Which member of a level takes the load at each point of its plan.

Supports are cut into short stations. Each point belongs to the nearest one, which draws the 45°
lines in a rectangular panel and extends them to any outline. A one-way slab is cut into strips
along its ribs instead, and each strip is shared between the supports at its two ends.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._building.model import Area, Building, Segment, Slab
from rcbim._building.shapes import polygons_in, united
from rcbim._core.arrays import Floats, Ints, Point

_STATION = 0.25
_STRIP = 0.25
# Cells reach this far past the members, so that nothing in a building misses them.
_MARGIN = 200.0
# A support within about 20° of the ribs carries none of them.
_LEAST_SINE_TO_RIBS = 0.35


class Receiver(NamedTuple):
    """A member, and for a beam the stretch of its axis that is loaded."""

    key: str
    start: float = 0.0
    end: float = 0.0


class Station(NamedTuple):
    point: Point
    # Direction of the support; None at a column.
    angle: float | None
    # Who takes its load, and in which shares: a lintel hands it on.
    takers: tuple[tuple[Receiver, float], ...]


class Shares(NamedTuple):
    """Parts of some outlines, each with the station that takes it."""

    outline: Ints
    station: Ints
    share: Floats
    part: np.ndarray


@dataclass(frozen=True, eq=False)
class Cells:
    tree: shapely.STRtree
    station: Ints

    def share_out(self, outlines: Sequence[Area]) -> Shares:
        """The slices of one body often have one outline, which is then cut up once."""
        shapes = np.array(outlines, dtype=object)
        numbers: dict[bytes, int] = {}
        kinds = np.array([numbers.setdefault(wkb, len(numbers)) for wkb in shapely.to_wkb(shapes)])
        found = self._share_out(shapes[np.unique(kinds, return_index=True)[1]])
        firsts = np.searchsorted(found.outline, np.arange(len(numbers) + 1))
        rows = np.concatenate([np.arange(firsts[kind], firsts[kind + 1]) for kind in kinds])
        outline = np.repeat(np.arange(len(kinds)), np.diff(firsts)[kinds])
        return Shares(outline, found.station[rows], found.share[rows], found.part[rows])

    def _share_out(self, shapes: np.ndarray) -> Shares:
        outline, cell = self.tree.query(shapes, "intersects")
        parts = self.tree.geometries[cell]
        shapely.prepare(shapes)
        clipped = ~shapely.contains_properly(shapes[outline], parts)
        parts[clipped] = shapely.intersection(shapes[outline[clipped]], parts[clipped])
        areas = shapely.area(parts)
        real = areas > 1e-14
        outline, cell, parts, areas = outline[real], cell[real], parts[real], areas[real]
        # Of the true area, so that a hole in the cells would show as lost load.
        return Shares(outline, self.station[cell], areas / shapely.area(shapes)[outline], parts)


@dataclass(frozen=True, eq=False)
class Catchment:
    stations: list[Station]
    # For the members' own weight, and for what reaches them through the floor.
    nearest: Cells
    through_floor: Cells


def catchment_of(building: Building, level: int, extent: Area) -> Catchment:
    """`extent` covers everything that will be shared out."""
    unique = {tuple(np.round(s.point, 2)): s for s in _stations(building, level)}
    stations = list(unique.values())
    points = np.array([station.point for station in stations])
    bounds = shapely.GeometryCollection([extent, shapely.multipoints(points)]).envelope
    cells = _voronoi(points, bounds.buffer(_MARGIN).envelope)
    nearest = Cells(shapely.STRtree(cells), np.arange(len(cells)))
    ribbed = [slab for slab in building.slabs if slab.level == level and slab.system == "ribbed"]
    if not ribbed:
        return Catchment(stations, nearest, nearest)
    panels = [panel for slab in ribbed for panel in ribbed_panels(building, slab)]
    strips = list(_one_way_strips(panels, stations))
    rest = shapely.difference(cells, united(shape for shape, _ in strips))
    shapes = [*rest, *(shape for shape, _ in strips)]
    owners = np.array([*range(len(cells)), *(station for _, station in strips)])
    return Catchment(stations, nearest, Cells(shapely.STRtree(shapes), owners))


def _voronoi(points: Floats, bounds: Area) -> np.ndarray:
    if len(points) == 1:
        return np.array([bounds])
    # Points on a grid lie four to a circle, where GEOS can return crossed cells.
    shaken = points + np.random.default_rng(0).uniform(-2e-5, 2e-5, points.shape)
    diagram = shapely.voronoi_polygons(shapely.multipoints(shaken), extend_to=bounds, ordered=True)
    return shapely.make_valid(shapely.get_parts(diagram))


def _steps(axis: Segment) -> Iterator[tuple[float, float, Point]]:
    count = max(math.ceil(axis.length / _STATION - 1e-3), 1)
    for start, end in pairwise(np.linspace(0, axis.length, count + 1).tolist()):
        yield start, end, axis.point((start + end) / 2)


def _stations(building: Building, level: int) -> Iterator[Station]:
    beams = {beam.key: beam for beam in building.beams if beam.level == level}

    def receiver(key: str, point: Point) -> Receiver:
        if key not in beams:
            return Receiver(key)
        axis = beams[key].axis
        at = min(max(axis.locate(point)[0], 0.05), axis.length - 0.05)
        return Receiver(key, at - 0.05, at + 0.05)

    for lintel in building.lintels:
        if lintel.level == level:
            axis = lintel.axis
            ends = [*map(receiver, lintel.supports, (axis.start, axis.end))]
            for start, end, point in _steps(axis):
                far = (start + end) / 2 / axis.length if len(ends) == 2 else 0.0
                yield Station(point, axis.angle, tuple(zip(ends, (1 - far, far), strict=False)))
    for beam in beams.values():
        for start, end, point in _steps(beam.axis):
            yield Station(point, beam.axis.angle, ((Receiver(beam.key, start, end), 1.0),))
    for pier in building.piers:
        if pier.storey == level:
            for *_, point in _steps(pier.axis):
                yield Station(point, pier.axis.angle, ((Receiver(pier.key), 1.0),))
    framed = {end.key for beam in beams.values() for end in beam.ends}
    for column in building.columns:
        if column.storey == level and column.key not in framed:
            yield Station(column.centre, None, ((Receiver(column.key), 1.0),))


def _support_lines(building: Building, level: int) -> list[Segment]:
    return [
        *(pier.axis for pier in building.piers if pier.storey == level),
        *(beam.axis for beam in building.beams if beam.level == level),
        *(lintel.axis for lintel in building.lintels if lintel.level == level),
    ]


def ribbed_panels(building: Building, slab: Slab) -> Iterator[tuple[Area, int]]:
    """Between the centre lines of the supports, each with the axis along which its ribs run."""
    if slab.system != "ribbed":
        return
    cuts = united(line.strip(0.002, _STATION) for line in _support_lines(building, slab.level))
    for panel in polygons_in(slab.outline.difference(cuts)):
        low, high = np.reshape(panel.bounds, (2, 2))
        yield panel, "xy".index(slab.span) if slab.span else int((high - low).round(2).argmin())


def _one_way_strips(
    panels: list[tuple[Area, int]], stations: list[Station]
) -> Iterator[tuple[Area, int]]:
    """Half strips, each with its station. A strip that meets no support is left out."""
    points = np.array([station.point for station in stations])
    angles = np.array([np.nan if s.angle is None else s.angle for s in stations])
    for panel, ribs in panels:
        low, high = np.reshape(panel.bounds, (2, 2))
        crosswise = np.abs(np.sin(angles - ribs * math.pi / 2)) > _LEAST_SINE_TO_RIBS
        bearers = np.flatnonzero(crosswise)
        if not len(bearers):
            continue
        count = math.ceil((high - low)[1 - ribs] / _STRIP)
        for first, last in pairwise(np.linspace(low[1 - ribs], high[1 - ribs], count + 1)):
            band = _box((low[ribs], high[ribs]), (first, last), ribs)
            for strip in polygons_in(panel.intersection(band)):
                ends = strip.bounds[ribs::2]
                tips = np.array([[end, (first + last) / 2] for end in ends])[:, :: 1 - 2 * ribs]
                distances = np.linalg.norm(points[bearers] - tips[:, None], axis=2)
                held = [int(bearers[row.argmin()]) for row in distances if row.min() < 2 * _STATION]
                marks = np.linspace(ends[0], ends[1], len(held) + 1)
                for station, span in zip(held, pairwise(marks), strict=True):
                    yield strip.intersection(_box(span, (first, last), ribs)), station


def _box(along: tuple[float, float], across: tuple[float, float], ribs: int) -> Area:
    (x0, x1), (y0, y1) = (across, along) if ribs else (along, across)
    return shapely.box(x0, y0, x1, y1)
