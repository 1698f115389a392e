"""The bars of one beam or column in its cross-section, as design chooses them."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from rcbim._building.shapes import Interval
from rcbim._codes.concrete import ConcreteRules
from rcbim._core.arrays import Point
from rcbim._core.materials import Bar
from rcbim._core.outcome import Lap
from rcbim._detailing.rows import cleared, spread
from rcbim._detailing.shapes import zoned_positions

# From the face of a joint to the first tie.
_FIRST_TIE = 0.05


@dataclass(frozen=True)
class Ties:
    bar: Bar
    zone: float
    zone_spacing: float
    spacing: float

    @property
    def first(self) -> float:
        return min(_FIRST_TIE, self.zone_spacing / 2)

    def stations(self, length: float) -> tuple[float, ...]:
        return zoned_positions(length, self.first, self.zone, self.zone_spacing, self.spacing)

    def __str__(self) -> str:
        rest = f"rest @ {self.spacing:.3g} m"
        return f"Ø{self.bar.name} @ {self.zone_spacing:.3g} m over {self.zone:.2f} m, {rest}"


@dataclass(frozen=True, eq=False)
class Face:
    """The top or the bottom bars of a beam, all of one size."""

    bar: Bar
    # Outermost first: the distance from the face to the bars' centres, and their places across.
    layers: tuple[tuple[float, tuple[float, ...]], ...]

    @cached_property
    def count(self) -> int:
        return sum(len(places) for _, places in self.layers)

    @cached_property
    def area(self) -> float:
        return self.count * self.bar.area

    @cached_property
    def bare(self) -> "Face":
        """The one face for all that differ only in their places across, and so are as strong."""
        return _face_of(self.bar, tuple((at, (0.0,) * len(own)) for at, own in self.layers))

    @cached_property
    def centroid(self) -> float:
        return sum(depth * len(places) for depth, places in self.layers) / self.count

    @property
    def edge(self) -> float:
        return self.layers[0][0]

    def __str__(self) -> str:
        return " + ".join(f"{len(places)} Ø{self.bar.name}" for _, places in self.layers)


_face_of = lru_cache(maxsize=16384)(Face)


class Ending(NamedTuple):
    """How far the bars of one face run past the face of a support; negative stops short of it."""

    embedded: float
    hooked: bool
    # Of the span past the support, in which straight bars are anchored.
    beyond: float = 0.0


class SpanSteel(NamedTuple):
    """The main bars of one span."""

    # At its start and its end.
    tops: tuple[Face, Face]
    # About midspan.
    bottom: Face
    # Those among them that are continuous: top, then bottom.
    through: tuple[Face, Face]

    @classmethod
    def even(cls, top: Face, bottom: Face) -> "SpanSteel":
        return cls((top, top), bottom, (top, bottom))

    @property
    def faces(self) -> tuple[Face, Face]:
        """The most that each has anywhere."""
        return max(self.tops, key=lambda face: face.count), self.bottom

    def __str__(self) -> str:
        return ", ".join(map(str, (*self.tops, self.bottom, *self.through)))


class Extras(NamedTuple):
    """Where the bars that are not continuous run."""

    # From the face at each end.
    tops: tuple[float, float]
    # From the first face.
    bottom: tuple[float, float]


@lru_cache(maxsize=16384)
def set_back(top: Face, bottom: Face, depth: float, rules: ConcreteRules) -> float:
    """Of the bottom hooks, where they would run into the top ones."""
    hooks = [rules.bar_hook(face.bar, 90) for face in (top, bottom)]
    legs = sum(hook.radius + hook.extension for hook in hooks)
    return top.bar.diameter * (legs > depth - top.layers[-1][0] - bottom.layers[-1][0])


class Sides(NamedTuple):
    """Bars on both side faces, evenly between the top and the bottom ones."""

    bar: Bar
    rows: int

    def __str__(self) -> str:
        return f"{self.rows} Ø{self.bar.name} on each side"


class SeatBars(NamedTuple):
    """Two bottom bars on the beam's axis, which hook into a wall that is narrower than its cage."""

    end: int
    bar: Bar
    embedded: float
    lap: float


@dataclass(frozen=True)
class Diagonals:
    """Two groups that cross at midspan, each of `rows` pairs of bars within its own ties."""

    bar: Bar
    rows: int
    # Across the beam and square to the bars, between the centres of the outer ones.
    size: tuple[float, float]
    slope: float
    # Level, into each wall.
    embedded: float
    tie: Bar
    spacing: float

    @property
    def area(self) -> float:
        """Of one group."""
        return 2 * self.rows * self.bar.area

    def __str__(self) -> str:
        return f"2 × {2 * self.rows} Ø{self.bar.name}, ties Ø{self.tie.name} @ {self.spacing:.3g} m"


@dataclass(frozen=True)
class BeamCage:
    cover: float
    steel: SpanSteel
    extras: Extras
    # Top, then bottom; and for each, its start and its end.
    endings: tuple[tuple[Ending, ...], ...]
    ties: Ties
    legs: int
    # Stations of the extra hoops that carry other beams, from the face of the first support.
    hangers: tuple[float, ...]
    sides: Sides | None = None
    diagonals: Diagonals | None = None
    seat_bars: tuple[SeatBars, ...] = ()

    @property
    def faces(self) -> tuple[Face, Face]:
        return self.steel.faces


class Box(NamedTuple):
    """A rectangle on a column's own axes. Axis 0 lies along the column's `angle`."""

    left: float
    near: float
    right: float
    far: float

    def side(self, axis: int) -> float:
        return round(self[axis + 2] - self[axis], 4)


class Limb(NamedTuple):
    """A rectangle of concrete with one hoop, and where its bars lie along each axis."""

    box: Box
    places: tuple[tuple[float, ...], ...]

    def pitch(self, axis: int) -> float:
        return max(b - a for a, b in pairwise(self.places[axis]))

    @property
    def points(self) -> list[Point]:
        xs, ys = self.places
        sides = [(x, y) for x in (xs[0], xs[-1]) for y in ys[1:-1]]
        return [(x, y) for x in xs for y in (ys[0], ys[-1])] + sides


@dataclass(frozen=True)
class ColumnBars:
    """Bars of one size round the limbs of a column, or else in a ring."""

    cover: float
    tie: Bar
    bar: Bar
    limbs: tuple[Limb, ...] = ()
    # Its radius, and the number of bars.
    ring: tuple[float, int] = (0.0, 0)

    @cached_property
    def points(self) -> list[Point]:
        radius, number = self.ring
        turns = (2 * math.pi * index / number for index in range(number))
        found = [(radius * math.cos(turn), radius * math.sin(turn)) for turn in turns]
        return found or list(dict.fromkeys(at for limb in self.limbs for at in limb.points))

    @property
    def count(self) -> int:
        return len(self.points)

    @property
    def area(self) -> float:
        return self.count * self.bar.area

    @property
    def inset(self) -> float:
        return self.cover + self.tie.diameter + self.bar.diameter / 2

    def __str__(self) -> str:
        grids = [" × ".join(str(len(along)) for along in limb.places) for limb in self.limbs]
        return f"{self.count} Ø{self.bar.name} ({' and '.join(grids) or 'in a ring'})"


# For the legs along each axis, the places on the other axis of the bars that cross-ties hold.
Held = tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class ColumnCage:
    bars: ColumnBars
    ties: Ties
    joint_spacing: float
    # Of each limb.
    cross_ties: tuple[Held, ...]
    # Whether another column goes on from its top.
    continues: bool
    # World z; and the widest spacing of the ties over the lap.
    lap: Lap | None = None
    lap_spacing: float = math.inf


@lru_cache(maxsize=16384)
def beam_face(
    bar: Bar,
    count: int,
    room: tuple[float, float],
    legs: int,
    gap: float,
    taken: tuple[tuple[Interval, ...], tuple[Interval, ...]] = ((), ()),
) -> Face | None:
    """`count` bars in one or two layers, with one at every hoop leg, or None.

    `room` is the width inside the hoops and the depth to their inner side, and `gap` the least
    clear spacing. `taken` is what other members' bars take of that width, and of the depth.
    """
    (inside, inset), (blocked, crossed), db = room, taken, bar.diameter
    half = round((inside - db) / 2, 5)
    # A second layer has at least two bars.
    firsts = (n for n in (count, *range(count - 2, legs - 1, -1)) if 2 * n >= count)
    rows = (spread(n, half, db, gap, blocked) for n in firsts if (n - 1) % (legs - 1) == 0)
    if (places := next(filter(None, rows), None)) is None:
        return None
    depth = cleared(inset + db / 2, db, crossed)
    # Second-layer bars lie straight over those of the first, outermost first.
    over = sorted(sorted(places, key=lambda place: -abs(place))[: count - len(places)])
    layers = (depth, places), (cleared(depth + db + gap, db, crossed), tuple(over))
    return Face(bar, layers if over else layers[:1])
