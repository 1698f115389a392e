"""Plan and elevation geometry of triangle meshes."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from rcbim._building.model import Area, Segment
from rcbim._core.arrays import Bools, Floats, Ints, Point

GRID = 1e-4
_SLIVER = 1e-6
# Off the grid of the vertices, so that a cut never lies in a face.
_NUDGE = 3.7e-6


class Prism(NamedTuple):
    outline: Area
    bottom: float
    top: float

    @property
    def volume(self) -> float:
        return float(self.outline.area * (self.top - self.bottom))


def polygons_in(shape: shapely.Geometry) -> list[Polygon]:
    parts = [shape] if isinstance(shape, Polygon) else shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and part.area > _SLIVER]


def united(shapes: Iterable[shapely.Geometry]) -> Area:
    return shapely.union_all(list(shapes))


def grown(shape: Area, distance: float) -> Area:
    # GEOS raises a harmless floating-point flag where it mitres two edges in line.
    with np.errstate(divide="ignore", invalid="ignore"):
        return shape.buffer(distance, join_style="mitre")


def closed(shape: Area, gap: float) -> Area:
    """With slits narrower than `gap` filled."""
    return grown(grown(shape, gap / 2), -gap / 2)


def filled(shape: Area, largest_hole: float = math.inf) -> Area:
    return united(
        Polygon(part.exterior, [h for h in part.interiors if Polygon(h).area > largest_hole])
        for part in polygons_in(shape)
    )


def lying_in(shape: Area, xs: Floats, ys: Floats) -> Ints:
    """The indices of those points. Its box rules out most at less cost."""
    left, near, right, far = shape.bounds
    found = np.flatnonzero((xs >= left) & (xs <= right) & (ys >= near) & (ys <= far))
    shapely.prepare(shape)
    return found[shapely.intersects_xy(shape, xs[found], ys[found])]


def cut(triangles: Floats, height: float) -> Area:
    """The solid's section where its third coordinate is `height`.

    Filled by winding number, so that solids which touch or overlap count once.
    """
    depth = triangles[:, :, 2] - (height + _NUDGE)
    above = depth > 0
    crossing = above.any(axis=1) & ~above.all(axis=1)
    corners, depth, above = triangles[crossing, :, :2], depth[crossing], above[crossing]
    rows, after = np.arange(len(corners)), np.roll(above, -1, axis=1)

    def point_on(edge: Bools) -> Floats:
        first = edge.argmax(axis=1)
        here, there = (rows, first), (rows, (first + 1) % 3)
        share = (depth[here] / (depth[here] - depth[there]))[:, None]
        return corners[here] + share * (corners[there] - corners[here])

    edges = np.stack([point_on(above & ~after), point_on(~above & after)], axis=1)
    edges = edges[np.abs(edges[:, 0] - edges[:, 1]).max(axis=1) > 1e-9]
    return _enclosed(edges.tobytes()) if len(edges) >= 3 else Polygon()


@lru_cache(maxsize=4096)
def _enclosed(packed: bytes) -> Area:
    """By those edges, which come as bytes so that a body that repeats is filled once."""
    edges = np.frombuffer(packed).reshape(-1, 2, 2)
    noded = shapely.union_all(shapely.linestrings(edges), grid_size=GRID / 10)
    faces = shapely.get_parts(shapely.polygonize([noded]))
    if len(faces) == 1:
        return faces[0].simplify(GRID)
    probes = shapely.get_coordinates(shapely.point_on_surface(faces))
    a, b = (edges[None, :, end] - probes[:, None] for end in (0, 1))
    turns = np.arctan2(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0], (a * b).sum(axis=-1))
    return _tidy(united(faces[np.abs(turns.sum(axis=1)) > math.pi]))


def _tidy(shape: Area) -> Area:
    return shapely.MultiPolygon(polygons_in(shape.simplify(GRID))) if shape.area else Polygon()


def shadow(triangles: Floats) -> Area:
    """The outline seen along the third coordinate."""
    return _covered(triangles[:, :, :2].astype(float).tobytes())


@lru_cache(maxsize=1024)
def _covered(packed: bytes) -> Area:
    flat = shapely.polygons(np.frombuffer(packed).reshape(-1, 3, 2))
    return _tidy(shapely.union_all(flat[shapely.area(flat) > 1e-9], grid_size=GRID / 10))


def along(triangles: Floats, line: Segment) -> Floats:
    """The same triangles as (along the line, up, to its left): cuts are then elevations."""
    cos, sin = line.direction
    basis = np.array([[cos, 0.0, -sin], [sin, 0.0, cos], [0.0, 1.0, 0.0]])
    return (triangles - [*line.start, 0.0]) @ basis


def across(triangles: Floats, line: Segment) -> Floats:
    """The same triangles as (to the line's left, up, along it): cuts are then cross-sections."""
    return along(triangles, line)[:, :, ::-1]


def enclosing_strip(outline: Area, angle: float | None = None) -> tuple[Segment, float]:
    """Centre line and width of the enclosing rectangle; along its longer side unless told."""
    if angle is None:
        first, second, third = shapely.get_coordinates(shapely.oriented_envelope(outline))[:3]
        dx, dy = max(second - first, third - second, key=lambda side: round(math.hypot(*side), 3))
        angle = math.atan2(dy, dx)
    # One sense for each direction, well away from the building's axes.
    angle = (angle + math.pi / 3) % math.pi - math.pi / 3
    nearest_axis = round(angle / (math.pi / 2)) * math.pi / 2
    if abs(angle - nearest_axis) < 3e-4:
        angle = nearest_axis
    line = Segment((0.0, 0.0), (math.cos(angle), math.sin(angle)))
    (first, last), (right, left) = extent_on(line, outline)
    middle = (right + left) / 2
    return Segment(line.point(first, middle), line.point(last, middle)), left - right


def band_width(outline: Area) -> float:
    """Of a band of even width, whatever its course: the rectangle of its area and perimeter."""
    half = outline.length / 4
    if outline.is_empty:
        return GRID
    if any(part.interiors for part in polygons_in(outline)):
        return float(outline.area / half / 2)
    return float(half - math.sqrt(max(half**2 - outline.area, 0.0)))


def chords(outline: Area, width: float) -> list[Segment]:
    """Straight centre lines that follow a curved or folded band, within a quarter of its width."""
    rings = shapely.get_rings(polygons_in(shapely.orient_polygons(outline.simplify(width / 4))))
    found: list[Segment] = []
    # In the order of the outline, so that one face is followed to its end before the other.
    for side in (Segment(a, b) for ring in rings for a, b in _from_an_end(ring)):
        if side.length < 1.5 * width:
            continue
        inside = Segment(side.point(0, width / 2), side.point(side.length, width / 2))
        line = shapely.LineString([inside.start, inside.end])
        new = line.difference(united(chord.strip(1.2 * width, 0.1) for chord in found))
        if min(new.length, line.intersection(outline).length) > 0.5 * side.length:
            found.append(inside)
    return found


def _from_an_end(ring: shapely.LinearRing) -> list[tuple[Point, Point]]:
    """Its sides, starting at the shortest: on a band, that is one of its ends."""
    sides = list(pairwise(ring.coords))
    first = min(range(len(sides)), key=lambda index: round(math.dist(*sides[index]), 3))
    return sides[first:] + sides[:first]


def extent_on(line: Segment, shape: Area) -> tuple[tuple[float, float], tuple[float, float]]:
    """The range that a shape covers along a line, and to the left of it."""
    cos, sin = line.direction
    local = (shapely.get_coordinates(shape) - line.start) @ np.array([[cos, -sin], [sin, cos]])
    low, high = local.min(axis=0).tolist(), local.max(axis=0).tolist()
    return (low[0], high[0]), (low[1], high[1])


def stretch(line: Segment, first: float, last: float) -> Segment:
    return Segment(line.point(first), line.point(last))


Interval = tuple[float, float]


def joined(intervals: Iterable[Interval], gap: float = 0.0) -> list[Interval]:
    result: list[Interval] = []
    for first, last in sorted(intervals):
        if result and first <= result[-1][1] + gap:
            result[-1] = result[-1][0], max(last, result[-1][1])
        else:
            result.append((first, last))
    return result


def without(whole: Interval, holes: Iterable[Interval], least: float = 0.01) -> list[Interval]:
    """What is left of an interval, in pieces longer than `least`."""
    edges = [whole[0], *(edge for hole in joined(holes) for edge in hole), whole[1]]
    clipped = [min(max(edge, whole[0]), whole[1]) for edge in edges]
    return [(a, b) for a, b in zip(clipped[::2], clipped[1::2], strict=True) if b - a > least]


def solid_stretches(elevation: Area, bottom: float, top: float) -> list[Interval]:
    """Where an elevation has no gap between two heights."""
    if elevation.is_empty:
        return []
    first, _, last, _ = elevation.bounds
    gaps = polygons_in(shapely.box(first, bottom, last, top).difference(elevation))
    return without((first, last), [gap.bounds[::2] for gap in gaps])


def second_moments(shapes: Iterable[Area]) -> tuple[Floats, Floats, Floats]:
    """Area, centroid and (∫x², ∫y²) about that centroid, for each shape."""
    array = np.array(list(shapes), dtype=object)
    centres = np.zeros((len(array), 2))
    solid = ~shapely.is_empty(array)
    centres[solid] = shapely.get_coordinates(shapely.centroid(array[solid]))
    parts, owner = shapely.get_parts(shapely.orient_polygons(array), return_index=True)
    rings, part = shapely.get_rings(parts, return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    shape = owner[part[ring]]
    points -= centres[shape]
    edge = np.flatnonzero(ring[:-1] == ring[1:])
    a, b = points[edge], points[edge + 1]
    twice = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
    moments = np.zeros((len(array), 2))
    np.add.at(moments, shape[edge], twice[:, None] * (a * a + a * b + b * b) / 12)
    return shapely.area(array), centres, moments
