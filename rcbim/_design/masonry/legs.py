"""A drawn confining column of any outline, as one rectangle along each wall that it serves."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from rcbim._building.confinement import Post, span_in
from rcbim._building.model import Pier, Segment
from rcbim._building.shapes import extent_on, polygons_in, stretch
from rcbim._design.masonry.cages import Demand
from rcbim._design.masonry.counting import to_mm

_ACROSS = 2.0
# Shares of its length by which each end is drawn in, to find the largest rectangle in a curve.
_TRIMS = np.linspace(0.0, 0.3, 7).tolist()


def legs_of(
    post: Post, demands: Sequence[Demand], piers: Mapping[str, Pier]
) -> list[tuple[Post, list[Demand]]]:
    """The legs of an L or a T overlap at their corner, each with its own cage.

    Empty where a wall finds no rectangle in the column.
    """
    if post.rectangular:
        return [(post, list(demands))]
    found: list[tuple[Post, list[Demand]]] = []
    for demand in demands:
        if (leg := _leg(post, piers[demand.pier].axis)) is None:
            return []
        shared = (
            one
            for one in found
            if one[0].footprint.intersection(leg.footprint).area > 0.9 * leg.footprint.area
        )
        if (same := next(shared, None)) is None:
            place = f"{post.place}, leg {len(found) + 1}"
            found.append(same := (replace(leg, place=place), []))
        same[1].append(replace(demand, angle=leg.angle - same[0].angle))
    return found


def _leg(post: Post, axis: Segment) -> Post | None:
    if (span := span_in(post.footprint, axis)) is None:
        return None
    cuts = (max(trim * span.length, 2e-4) for trim in _TRIMS)
    lines = (stretch(axis, span.low + cut, span.high - cut) for cut in cuts)
    boxes = [box for line in lines for box in _widest(post.footprint, line)]
    if not boxes:
        return None
    line, width = max(boxes, key=lambda box: round(box[0].length * box[1], 5))
    return replace(
        post,
        footprint=line.strip(width),
        centre=line.centre,
        angle=axis.angle,
        size=(to_mm(line.length), to_mm(width)),
        rectangular=True,
    )


def _widest(outline: shapely.Polygon, line: Segment) -> Iterator[tuple[Segment, float]]:
    """The strip of the column that has this line in it from end to end, if one does."""
    right, left = -_ACROSS / 2, _ACROSS / 2
    for outside in polygons_in(line.strip(_ACROSS).difference(outline)):
        low, high = extent_on(line, outside)[1]
        if low < 0 < high:
            return
        right, left = (right, min(left, low)) if low >= 0 else (max(right, high), left)
    middle = (right + left) / 2
    yield Segment(line.point(0.0, middle), line.point(line.length, middle)), left - right
