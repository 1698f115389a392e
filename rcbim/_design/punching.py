"""The critical section for punching, in a slab or a footing."""

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._building.model import Area
from rcbim._building.shapes import enclosing_strip, grown
from rcbim._codes.slabs import Perimeter

_FAR = 1e3


class Critical(NamedTuple):
    region: Area
    line: shapely.Geometry
    around: Perimeter


def critical_sections(
    loaded: Area, plan: Area, d: float, wall: Area | None = None
) -> Iterator[Critical]:
    """At d/2 all round, and any shorter one that runs out to an edge; none in what is a beam."""
    closed = grown(loaded, d / 2)
    if closed.intersection(plan).area < 0.1 * loaded.area:
        return
    regions, bounds = [closed], np.array(closed.bounds)
    if plan.boundary.dwithin(closed, max(bounds[2:] - bounds[:2])):
        corners = shapely.get_coordinates(closed)
        for way in product((0, -_FAR, _FAR), repeat=2):
            swept = [corners + np.multiply(way, axes) for axes in product((0, 1), repeat=2)]
            regions += [shapely.multipoints(np.concatenate(swept)).convex_hull] * any(way)
    lines = shapely.intersection(shapely.boundary(regions), grown(plan, -1e-4))
    lines = shapely.line_merge(lines if wall is None else shapely.difference(lines, wall))
    whole = closed.length - (0 if wall is None else (closed.boundary & wall).length)
    pieces = shapely.get_num_geometries(lines)
    # Cut in two by opposite edges, or left as one straight line.
    straight = lines[0].length < 1.01 * _reach(lines[0]) if lines[0].length else True
    if straight or (pieces[0] > 1 and lines[0].length < 0.7 * whole):
        return
    usable = [
        index
        for index, line in enumerate(lines)
        if index == 0 or (pieces[index] == 1 and line.length > 1.01 * _reach(line))
    ]
    box, width = enclosing_strip(loaded)
    for index in dict.fromkeys((0, min(usable, key=lambda one: round(lines[one].length, 4)))):
        line, share = lines[index], lines[index].length / whole
        sides = 4 if share > 0.99 and not index else 3 if share > 0.62 and _turns(line) else 2
        around = Perimeter(
            line.length, sides - (wall is not None and sides > 2), box.length / width
        )
        yield Critical(regions[index] & grown(plan, 0.1), line, around)


def squared(seat: Area) -> Area:
    """A round seat as the square of the same area; any other by its hull."""
    line, width = enclosing_strip(seat)
    if seat.area > 0.95 * line.length * width:
        return line.strip(width)
    if (
        len(shapely.get_coordinates(seat)) > 8
        and seat.convex_hull.area < 1.02 * seat.area
        and line.length < 1.1 * width
    ):
        return seat.centroid.buffer(math.sqrt(seat.area) / 2, cap_style="square")
    return seat.convex_hull


def _reach(line: shapely.Geometry) -> float:
    return float(2 * shapely.minimum_bounding_radius(line))


def _turns(line: shapely.Geometry) -> bool:
    """Whether it has two corners or more."""
    return len(shapely.get_coordinates(line.simplify(1e-3))) > 3
