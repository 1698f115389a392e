"""The concrete that frames masonry piers, drawn or proposed, and how piers meet."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

import shapely
from shapely import Polygon, STRtree

from rcbim._building.model import Column, Pier, RingBeam, Segment
from rcbim._core.materials import Masonry

# Parts this close are in contact.
TOUCH = 0.02
# Sines of the angle between two piers: below the first they are in line, above the second square.
IN_LINE, SQUARE = 0.2, 0.9
# How far beyond a pier's ends its columns are followed.
_REACH = 3.0

# An axis and a thickness.
_Wall = tuple[Segment, float]


class Span(NamedTuple):
    """A stretch of an axis, from its start."""

    low: float
    high: float

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    def gap(self, other: "Span") -> float:
        """Negative where the two overlap."""
        return max(self.low - other.high, other.low - self.high)

    def hull(self, other: "Span") -> "Span":
        return Span(min(self.low, other.low), max(self.high, other.high))

    def within(self, length: float) -> "Span":
        return Span(min(max(self.low, 0.0), length), min(max(self.high, 0.0), length))


@dataclass(frozen=True)
class Slot:
    """Where a proposed column lies along a pier: over all of `core`, and within `room`."""

    pier: str
    # The architect's wall that the pier is drawn in.
    wall: str
    axis: Segment
    core: Span
    room: Span

    def stretch(self, depth: float) -> Segment:
        """As much of `depth` as there is room for, as nearly centred on the core as it can be."""
        depth = min(depth, self.room.length)
        low = min(max(self.core.middle - depth / 2, self.room.low), self.room.high - depth)
        return Segment(self.axis.point(low), self.axis.point(low + depth))


@dataclass(frozen=True, kw_only=True)
class Post(Column):
    """A confining column. `size` is its depth, along a wall that it confines, and its width.

    `below` holds only concrete: the columns and concrete piers that it stands on.
    """

    # A "frame" column is a member of the analysis in its own right.
    source: Literal["proposed", "drawn", "frame"]
    # Keys of the masonry piers that it confines.
    piers: tuple[str, ...] = ()
    slot: Slot | None = None

    def deepened(self, depth: float) -> "Post":
        """Only a proposed column grows."""
        if self.slot is None:
            return self
        stretch = self.slot.stretch(depth)
        size = (round(stretch.length, 3), self.size[1])
        if size <= self.size:
            return self
        return replace(self, size=size, centre=stretch.centre, footprint=stretch.strip(size[1]))


@dataclass(frozen=True, kw_only=True)
class Ring(RingBeam):
    proposed: bool


@dataclass(frozen=True)
class Confinement:
    posts: tuple[Post, ...] = ()
    rings: tuple[Ring, ...] = ()


class Placed(NamedTuple):
    """A column, and the stretch of one pier's axis that lies in it."""

    span: Span
    post: Post


def is_masonry(pier: Pier) -> bool:
    return isinstance(pier.material, Masonry)


def projected(shape: Polygon, axis: Segment) -> Span:
    along = [axis.locate(point)[0] for point in shapely.get_coordinates(shape).tolist()]
    return Span(min(along), max(along))


def span_in(footprint: Polygon, axis: Segment) -> Span | None:
    """Where a pier's axis runs through a column that stands in it or touches its end."""
    # By hand, since this is asked many thousand times, and GEOS is ten times slower at it.
    ring = footprint.exterior if shapely.get_num_interior_rings(footprint) else footprint
    corners = [axis.locate(point) for point in shapely.get_coordinates(ring).tolist()]
    crossed = [at for at, left in corners if left == 0]
    crossed += [a + (b - a) * u / (u - v) for (a, u), (b, v) in pairwise(corners) if u * v < 0]
    if not crossed:
        return None
    span = Span(max(min(crossed), -_REACH), min(max(crossed), axis.length + _REACH))
    return span if span.length >= TOUCH and span.gap(Span(0.0, axis.length)) <= TOUCH else None


def posts_along(piers: Iterable[Pier], posts: Iterable[Post]) -> dict[str, list[Placed]]:
    """The columns of each pier from its start to its end, by pier key."""
    axes = {pier.key: pier.axis for pier in piers}
    found: dict[str, list[Placed]] = {key: [] for key in axes}
    for post in posts:
        for key in post.piers:
            if span := span_in(post.footprint, axes[key]):
                found[key].append(Placed(span, post))
    return {key: sorted(row, key=lambda placed: placed.span.middle) for key, row in found.items()}


def touching(some: Sequence[Polygon], others: Sequence[Polygon]) -> list[tuple[int, int]]:
    """Index pairs, in order."""
    if not some or not others:
        return []
    pairs = STRtree(others).query(some, predicate="dwithin", distance=TOUCH)
    return sorted(map(tuple, pairs.T.tolist()))


def meetings(piers: Iterable[Pier]) -> Iterator[tuple[Pier, Span, Pier, Span]]:
    """Each pair of piers of one storey that cross or join, with where on each they do."""
    storeys = defaultdict(list)
    for pier in piers:
        storeys[pier.storey].append(pier)
    for group in storeys.values():
        for i, on_one, j, on_other in _meetings(tuple((p.axis, p.thickness) for p in group)):
            yield group[i], on_one, group[j], on_other


@lru_cache(maxsize=32)
def _meetings(walls: tuple[_Wall, ...]) -> list[tuple[int, Span, int, Span]]:
    """Kept, since equal storeys and every pass of a design ask it again."""
    strips, found = [axis.strip(thickness, TOUCH) for axis, thickness in walls], []
    for i, j in touching(strips, strips):
        if i < j and (shared := strips[i].intersection(strips[j])).area > 0:
            one, other = walls[i], walls[j]
            if one[0].sine_to(other[0]) > IN_LINE or _end_to_end(one, other, shared):
                found.append((i, _share(shared, one, other), j, _share(shared, other, one)))
    return found


def _end_to_end(one: _Wall, other: _Wall, shared: Polygon) -> bool:
    """Walls in line that only graze each other's faces stay apart."""
    length = projected(shared, one[0]).length
    return bool(shared.area > length * min(one[1], other[1]) / 2)


def _share(shared: Polygon, wall: _Wall, other: _Wall) -> Span:
    """A sharp junction is long, but needs no more concrete than the other wall is thick."""
    span = projected(shared, wall[0]).within(wall[0].length)
    half = min(span.length, other[1]) / 2
    return Span(span.middle - half, span.middle + half)


def rounded_up(size: float, step: float) -> float:
    """A size up to half a millimetre over a step is taken to be on it."""
    return round(math.ceil((size - 0.0005) / step) * step, 3)
