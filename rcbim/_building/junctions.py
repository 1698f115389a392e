"""Solid stretches of wall into piers: their true ends at corners, tees and drawn columns."""

import math
from dataclasses import replace

import shapely

from rcbim._building.ledger import Ledger
from rcbim._building.model import Column, Segment
from rcbim._building.shapes import extent_on, stretch, without
from rcbim._building.walls import Stretch, in_line
from rcbim._core.materials import Masonry

_TOUCH = 0.03
# Walls that meet at a flatter angle than about 25° go on rather than turn.
_LEAST_SINE = 0.4
_NEARLY_PARALLEL = 0.1
_LEAST_OVERLAP = 0.015


def joined_up(stretches: list[Stretch], columns: list[Column], ledger: Ledger) -> list[Stretch]:
    """The same wall gives the same piers, whichever way its corners were butted or mitred."""
    tree = shapely.STRtree([_outline(one) for one in stretches])
    extended = []
    for one in stretches:
        near = [stretches[i] for i in tree.query(_outline(one), "dwithin", 2 * _TOUCH)]
        first, last = _ends_at_walls(one, [other for other in near if other is not one])
        if isinstance(one.leaves[0].material, Masonry):
            first, last = _ends_at_columns(one, first, last, columns)
        extended.append(replace(one, axis=stretch(one.axis, first, last)))
    return _without_overlaps(_merged(extended), ledger)


def _outline(one: Stretch) -> shapely.Polygon:
    leaf = one.leaves[0]
    return one.axis.strip(leaf.thickness + 2 * leaf.skin, leaf.skin)


def _ends_at_walls(one: Stretch, others: list[Stretch]) -> tuple[float, float]:
    """Each end goes to the far face of the wall that it meets, where the shared column is."""
    leaf = one.leaves[0]
    starts, ends = [], []
    for other in others:
        sine, crossing = one.axis.sine_to(other.axis), other.leaves[0]
        # A column of concrete may stand for masonry, but masonry never for concrete.
        weaker = isinstance(crossing.material, Masonry) and not isinstance(leaf.material, Masonry)
        if sine < _LEAST_SINE or weaker:
            continue
        at = crossing_point(one.axis, other.axis)
        half = crossing.thickness / 2 / sine
        reach = half + (crossing.skin + leaf.skin) / sine + _TOUCH
        if abs(at) <= reach and at < one.axis.length / 2 + _TOUCH:
            starts.append(at - half)
        if abs(at - one.axis.length) <= reach and at > one.axis.length / 2 - _TOUCH:
            ends.append(at + half)
    return min(starts, default=0.0), max(ends, default=one.axis.length)


def crossing_point(line: Segment, other: Segment) -> float:
    """How far along `line` the two lines cross."""
    at, off = line.locate(other.start)
    return at - off / math.tan(other.angle - line.angle)


def _ends_at_columns(
    one: Stretch, first: float, last: float, columns: list[Column]
) -> tuple[float, float]:
    middle = stretch(one.axis, first, last).strip(one.leaves[0].thickness / 2, _TOUCH)
    for column in columns:
        if middle.intersects(column.footprint):
            (near, far), _ = extent_on(one.axis, column.footprint)
            first, last = min(first, near), max(last, far)
    return first, last


def _merged(stretches: list[Stretch]) -> list[Stretch]:
    """Pieces of one wall that now touch, across a column or a crossing wall."""
    done: list[Stretch] = []
    for one in sorted(stretches, key=lambda one: -one.axis.length):
        for other in [
            other for other in done if one.axis.near(other.axis) and _continues(one, other)
        ]:
            done.remove(other)
            main, minor = sorted((other, one), key=lambda piece: -round(piece.axis.length, 3))
            marks = [main.axis.locate(end)[0] for end in (minor.axis.start, minor.axis.end)]
            one = replace(
                main,
                axis=stretch(main.axis, min(0.0, *marks), max(main.axis.length, *marks)),
                leaves=tuple(dict.fromkeys(main.leaves + minor.leaves)),
                bottom=max(main.bottom, minor.bottom),
                soffit=max(main.soffit, minor.soffit),
            )
        done.append(one)
    return done


def _continues(one: Stretch, other: Stretch) -> bool:
    a, b = one.leaves[0], other.leaves[0]
    if abs(a.thickness - b.thickness) > 5e-3 or not in_line(other.axis, one.axis, 0.02):
        return False
    first, last = sorted(other.axis.locate(end)[0] for end in (one.axis.start, one.axis.end))
    return a.material == b.material and first <= other.axis.length + 0.012 and last >= -0.012


def _without_overlaps(stretches: list[Stretch], ledger: Ledger) -> list[Stretch]:
    """Where two different walls claim the same length, the stiffer keeps it."""

    def rank(one: Stretch) -> tuple[float, ...]:
        """Equal walls must fall the same way in every storey."""
        stiffness = one.leaves[0].material.modulus * one.leaves[0].thickness
        return -stiffness, *(round(value, 3) for value in (-one.axis.length, *one.axis.centre))

    kept: list[Stretch] = []
    for one in sorted(stretches, key=rank):
        taken, outline = [], one.axis.strip(one.leaves[0].thickness)
        for other in kept:
            if one.axis.near(other.axis) and one.axis.sine_to(other.axis) < _NEARLY_PARALLEL:
                common = outline & other.axis.strip(other.leaves[0].thickness)
                if common.area > 1e-6:
                    span, (right, left) = extent_on(one.axis, common)
                    taken += [span] * (left - right > _LEAST_OVERLAP)
        spans = without((0.0, one.axis.length), taken)
        if (lost := one.axis.length - sum(last - first for first, last in spans)) > 0.05:
            text = "Where two walls overlap only the stiffer bears, and the other is shortened"
            ledger.guess(one.leaves[0].solid.guid, text, lost)
        kept += [replace(one, axis=stretch(one.axis, *span)) for span in spans]
    return kept
