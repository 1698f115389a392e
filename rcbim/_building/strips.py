"""A stair as one-way strips. Stations run along a strip's axis in plan; heights are world z."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from shapely import Polygon

from rcbim._building.model import Area, Segment
from rcbim._building.shapes import Interval, stretch
from rcbim._core.arrays import Floats
from rcbim._core.materials import Concrete

# Between the stations at which the concrete and its supports are looked for.
STEP = 0.01
# How far a support is followed beyond the stair.
REACH = 0.8
# A wider support holds a strip at both of its faces.
_WIDE = 0.6

# Where several hold one spot, the earliest names the support.
Support = Literal["beam", "wall", "column", "footing", "slab", "masonry", "ground", "landing"]


class Block(NamedTuple):
    """Concrete of a support, in the strip's section."""

    first: float
    last: float
    bottom: float
    top: float


@dataclass(frozen=True)
class Bearing:
    kind: Support
    # Of the element that holds; empty for the ground.
    guid: str
    first: float
    last: float
    # The part of the strip's width that it holds, from right to left.
    band: Interval
    blocks: tuple[Block, ...] = ()
    # Key of the pier; for a landing, of the strip that carries it.
    key: str = ""
    # The top of what holds.
    level: float = 0.0


@dataclass(frozen=True)
class Plate:
    """A flight, ramp or landing."""

    guid: str
    # Unique in its stair, such as "flight 2".
    name: str
    outline: Area
    # Square to the slope.
    waist: float
    # Its weight, as a height of its element's material over its plan.
    thickness: float
    makeup: tuple[tuple[str, float], ...]
    concrete: Concrete
    # Of the slab under the steps, at its highest.
    top: float
    # Direction of a flight, or of one side of a landing.
    angle: float
    riser: float = 0.0
    tread: float = 0.0


@dataclass(frozen=True)
class Fold:
    """The stretch of a strip that lies in one plate."""

    plate: Plate
    first: float
    last: float
    # The top of the slab under the steps, at station zero, and its rise per metre.
    start: float
    slope: float

    def under_top(self, at: Floats, depth: float) -> Floats:
        """Heights at `depth` under the top, measured square to the slope."""
        return self.start + self.slope * at - depth * math.hypot(1, self.slope)


@dataclass(frozen=True)
class Strip:
    key: str
    axis: Segment
    width: float
    folds: tuple[Fold, ...]
    # The stair's own concrete along the axis.
    side: Area
    bearings: tuple[Bearing, ...] = ()
    # Whether its bars lie inside those of a strip that crosses it.
    inner: bool = False

    @property
    def extent(self) -> Interval:
        return self.folds[0].first, self.folds[-1].last

    @property
    def stations(self) -> Floats:
        first, last = self.extent
        return first - REACH + STEP * (np.arange(round((last - first + 2 * REACH) / STEP)) + 0.5)

    @property
    def plan(self) -> Polygon:
        return stretch(self.axis, *self.extent).strip(self.width)

    @property
    def band(self) -> Interval:
        """The part of its width that every support holds."""
        rights, lefts = zip(*(bearing.band for bearing in self.bearings), strict=True)
        return max(rights), min(lefts)

    @property
    def held_plan(self) -> Polygon:
        (first, last), (right, left) = self.extent, self.band
        corners = (first, right), (last, right), (last, left), (first, left)
        return Polygon([self.axis.point(*corner) for corner in corners])

    @property
    def slopes(self) -> bool:
        return any(fold.slope for fold in self.folds)

    def fold_at(self, at: float) -> Fold:
        return next((fold for fold in self.folds if at < fold.last), self.folds[-1])

    def ends_on(self, bearing: Bearing) -> tuple[bool, bool]:
        """Whether it holds the strip's start, and its end."""
        first, last = self.extent
        return bearing.first < first + 0.25, bearing.last > last - 0.25

    @property
    def bedded(self) -> bool:
        """Whether it lies on one support from end to end, and so spans nothing."""
        return any(all(self.ends_on(bearing)) for bearing in self.bearings)

    def points_of(self, bearing: Bearing) -> list[float]:
        """Where a support acts. A span is the clear one plus the depth, at most axis to axis."""
        first, last = bearing.first, bearing.last
        middle = (first + last) / 2
        if bearing.kind == "landing":
            return [middle]
        inset = min((last - first) / 2, self.fold_at(middle).plate.waist / 2)
        starts, ends = self.ends_on(bearing)
        if starts or ends:
            return [last - inset if starts else first + inset]
        return [first + inset, last - inset] if last - first > _WIDE else [middle]
