"""The placed bars, found by member or by where they lie, and seen in a plane."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcbim._building.model import Area, Segment
from rcbim._core.arrays import Floats, Point
from rcbim._core.axes import turned
from rcbim._core.outcome import BarSet

# A shape that is thinner than this across a plane lies in it.
_FLAT = 0.03
# The two halves of a lap are nearer than this many diameters.
_LAPPED = 1.35


class Plane(NamedTuple):
    origin: Floats
    # Rows: to the right, up, and out of the paper.
    axes: Floats

    def local(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes.T


def level_plane(axis: Segment, z: float) -> Plane:
    cos, sin = axis.direction
    return Plane(np.array([*axis.start, z]), np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1.0]]))


def plane_along(axis: Segment, z: float = 0.0) -> Plane:
    cos, sin = axis.direction
    return Plane(np.array([*axis.start, z]), np.array([[cos, sin, 0], [0, 0, 1.0], [-sin, cos, 0]]))


def across(axis: Segment, at: float, width: float) -> Segment:
    return Segment(axis.point(at, width / 2), axis.point(at, -width / 2))


class Dot(NamedTuple):
    at: Point
    bars: BarSet
    # How far the bar goes on behind the plane and before it.
    reach: tuple[float, float]


class Seen(NamedTuple):
    """The bars that a plane cuts, and the paths of those that lie in or near it."""

    dots: list[Dot]
    paths: list[tuple[Floats, BarSet]]


class Bars:
    def __init__(self, sets: Sequence[BarSet]) -> None:
        self.sets, self._by_host = sets, defaultdict(list)
        for one in sets:
            self._by_host[one.host].append(one)

    def of(self, host: str, key: str = "") -> list[BarSet]:
        return [one for one in self._by_host.get(host, ()) if not key or f"{key}/" in one.key]

    @staticmethod
    def placed(bars: BarSet) -> Floats:
        """By bar and corner, on the building's axes."""
        return turned(np.array(bars.offsets)[:, None] + bars.path, bars.angle) + bars.origin

    def within(self, outline: Area, bottom: float, top: float) -> list[BarSet]:
        """Those that may reach into a prism."""
        left, low, right, high = outline.bounds
        least, most = self._boxes
        met = (least <= (right, high, top)).all(axis=1) & (most >= (left, low, bottom)).all(axis=1)
        return [self.sets[index] for index in np.flatnonzero(met).tolist()]

    @cached_property
    def _boxes(self) -> tuple[Floats, Floats]:
        points = [self.placed(one).reshape(-1, 3) for one in self.sets]
        if not points:
            return np.zeros((0, 3)), np.zeros((0, 3))
        starts, joined = np.cumsum([0, *map(len, points[:-1])]), np.vstack(points)
        return np.minimum.reduceat(joined, starts), np.maximum.reduceat(joined, starts)


def longest_leg(path: Floats) -> int:
    return int(np.linalg.norm(np.diff(path, axis=0), axis=1).argmax())


def seen_in(plane: Plane, sets: Iterable[BarSet], reach: float) -> Seen:
    """Of shapes that lie flat in the plane, only the nearest within `reach` are seen."""
    seen = Seen([], [])
    for one in sets:
        copies = plane.local(Bars.placed(one))
        depths, leg = copies[:, :, 2], longest_leg(copies[0])
        run = copies[0, leg + 1] - copies[0, leg]
        if one.role != "tie" and abs(run[2]) > 0.7 * np.linalg.norm(run):
            seen.dots.extend(_cut(copies, one))
            continue
        gaps = np.maximum(np.maximum(depths.min(axis=1), -depths.max(axis=1)), 0.0)
        limit = min(gaps.min() + 0.01, reach) if np.ptp(depths[0]) < _FLAT else reach
        seen.paths.extend((path[:, :2], one) for path in copies[gaps <= limit])
    return Seen(_without_laps(seen.dots, upright=bool(plane.axes[2, 2])), seen.paths)


def _cut(copies: Floats, bars: BarSet) -> list[Dot]:
    first, last = copies[:, :-1], copies[:, 1:]
    crossing = (first[:, :, 2] <= 0) != (last[:, :, 2] <= 0)
    # The way back of a 180° hook is no second bar.
    lengths = np.abs(last[:, :, 2] - first[:, :, 2]) * crossing
    rows = np.flatnonzero(crossing.any(axis=1))
    legs = lengths[rows].argmax(axis=1)
    first, last = first[rows, legs], last[rows, legs]
    points = first + (last - first) * (first[:, 2] / (first[:, 2] - last[:, 2]))[:, None]
    depths = copies[rows, :, 2]
    ends = zip(depths.min(axis=1).tolist(), depths.max(axis=1).tolist(), strict=True)
    return [
        Dot((x, y), bars, reach) for (x, y, _), reach in zip(points.tolist(), ends, strict=True)
    ]


def _without_laps(dots: list[Dot], upright: bool) -> list[Dot]:
    """Of the pieces of one bar, the first is kept. Upright bars lap with other members' too."""
    pieces: dict[str, str] = {}
    kept: list[Dot] = []
    cells: dict[int, list[Dot]] = defaultdict(list)
    for dot in sorted(dots, key=lambda one: (-one.bars.bar.diameter, one.bars.key)):
        whole, _, piece = dot.bars.key.partition("/piece")
        piece, cell = piece.partition("/")[0], round(dot.at[0] / 0.1)
        near = (other for step in (-1, 0, 1) for other in cells[cell + step] if upright)
        if pieces.setdefault(whole, piece) == piece and not any(_one_bar(dot, o) for o in near):
            kept.append(dot)
            cells[cell].append(dot)
    return kept


def _one_bar(dot: Dot, other: Dot) -> bool:
    """Halves of a lap lie side by side, and go on in opposite ways."""
    gap = math.dist(dot.at, other.at) / other.bars.bar.diameter
    behind, before = dot.reach[0] - other.reach[0], dot.reach[1] - other.reach[1]
    return gap < 0.1 or (gap < _LAPPED and behind * before > 0 and abs(behind) > 0.1)
