"""The bars of one beam or column in its cross-section, as design chooses them."""

import math
from dataclasses import dataclass
from functools import cached_property

from rcbim._core.arrays import Point
from rcbim._core.materials import Bar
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

    @property
    def area(self) -> float:
        return self.count * self.bar.area

    @cached_property
    def centroid(self) -> float:
        return sum(depth * len(places) for depth, places in self.layers) / self.count

    @property
    def edge(self) -> float:
        return self.layers[0][0]

    def __str__(self) -> str:
        return " + ".join(f"{len(places)} Ø{self.bar.name}" for _, places in self.layers)


@dataclass(frozen=True)
class Ending:
    """How far the bars of one face run past the face of a support; negative stops short of it."""

    embedded: float
    hooked: bool


@dataclass(frozen=True)
class BeamCage:
    cover: float
    # Top, then bottom; and for each, its start and its end.
    faces: tuple[Face, Face]
    endings: tuple[tuple[Ending, ...], ...]
    ties: Ties
    legs: int
    # Stations of the extra hoops that carry other beams, from the face of the first support.
    hangers: tuple[float, ...]


@dataclass(frozen=True)
class ColumnBars:
    """Bars of one size round a rectangle. Axis 0 lies along the column's `angle`."""

    size: tuple[float, float]
    cover: float
    tie: Bar
    bar: Bar
    # Bars on each of the two faces that run along an axis, corners included.
    counts: tuple[int, int]

    @property
    def count(self) -> int:
        return 2 * sum(self.counts) - 4

    @property
    def area(self) -> float:
        return self.count * self.bar.area

    @property
    def inset(self) -> float:
        return self.cover + self.tie.diameter + self.bar.diameter / 2

    def pitch(self, axis: int) -> float:
        return (self.size[axis] - 2 * self.inset) / (self.counts[axis] - 1)

    def places(self, axis: int) -> list[float]:
        first, pitch = self.inset - self.size[axis] / 2, self.pitch(axis)
        return [first + pitch * index for index in range(self.counts[axis])]

    @property
    def points(self) -> list[Point]:
        xs, ys = self.places(0), self.places(1)
        sides = [(x, y) for x in (xs[0], xs[-1]) for y in ys[1:-1]]
        return [(x, y) for x in xs for y in (ys[0], ys[-1])] + sides

    def __str__(self) -> str:
        return f"{self.count} Ø{self.bar.name} ({self.counts[0]} × {self.counts[1]})"


@dataclass(frozen=True)
class ColumnCage:
    bars: ColumnBars
    ties: Ties
    joint_spacing: float
    # For the legs along each axis, the places on the other axis of the bars that cross-ties hold.
    cross_ties: tuple[tuple[float, ...], ...]
    # Whether another column goes on from its top.
    continues: bool


def beam_face(
    bar: Bar, count: int, inside: float, inset: float, legs: int, gap: float
) -> Face | None:
    """`count` bars in one or two layers, evenly spaced with one at every hoop leg, or None.

    `inside` is the width inside the hoops, `inset` the depth to their inner side, and `gap` the
    least clear spacing.
    """
    bays, pitch = legs - 1, bar.diameter + gap
    bay = (inside - bar.diameter) / bays
    most = bays * math.floor(bay / pitch + 1e-9) + 1
    if most < legs or not legs <= count <= 2 * most:
        return None
    # A second layer has at least two bars, and the first keeps one at each leg.
    first = count if count <= most else min(most, count - 2)
    second = count - first
    if first < max(legs, second) or (first - 1) % bays:
        return None
    places = [bays * bay * (index / (first - 1) - 0.5) for index in range(first)]
    depth = inset + bar.diameter / 2
    # Second-layer bars lie straight over those of the first, outermost first.
    over = sorted(sorted(places, key=lambda place: -abs(place))[:second])
    layers = ((depth, tuple(places)), (depth + pitch, tuple(over)))
    return Face(bar, layers if second else layers[:1])
