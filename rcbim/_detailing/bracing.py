"""Bars of bracing posts, lintels and concrete panels."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._codes.concrete import ConcreteRules, Hook
from rcbim._codes.masonry import Detailing, Section
from rcbim._core.arrays import Point3
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet
from rcbim._detailing.masonry import Cage, Seat, bar_inset, column_bars, tie_shape
from rcbim._detailing.mats import turned_back
from rcbim._detailing.shapes import rounded, zoned_positions

_FIRST_HOOP = 0.05
# Under a slope, bars are cut in steps of this, so that many stay equal.
_CUTTING_STEP = 0.10


class LintelCage(NamedTuple):
    # The bar, and how many.
    top: tuple[Bar, int]
    bottom: tuple[Bar, int]
    tie: Bar
    end_spacing: float
    spacing: float


class Row(NamedTuple):
    bar: Bar
    spacing: float

    @property
    def steel(self) -> float:
        """Per metre."""
        return self.bar.area / self.spacing

    def __str__(self) -> str:
        return f"Ø{self.bar.name} @ {self.spacing:.3g} m"


@dataclass(frozen=True)
class Curtain:
    """The vertical bars lie nearer the face."""

    vertical: Row
    horizontal: Row
    layers: int
    cover: float


def post_bars(
    seat: Seat,
    section: Section,
    cage: Cage,
    height: float,
    foot: tuple[float, Hook, bool],
    detailing: Detailing,
) -> list[BarSet]:
    """`foot` is how deep the bars go into the floor, their hook, and whether it points along x."""
    (embedded, hook, forwards), height = foot, round(height, 3)
    main, ties = column_bars(seat, section, cage, detailing.least_ties, (height, height), detailing)
    if embedded:
        z, leg = cage.bar.diameter / 2 - embedded, hook.radius + hook.extension
        path = rounded([(leg, 0, z), (0, 0, z), main.path[-1]])
        angle = seat.angle if forwards else seat.angle + math.pi
        main = replace(main, path=path, bend_radius=hook.radius, angle=angle)
    return [main, ties]


def lintel_bars(
    seat: Seat,
    section: tuple[float, float, float],
    lengths: tuple[float, float, float],
    cage: LintelCage,
    rules: ConcreteRules,
    detailing: Detailing,
) -> Iterator[BarSet]:
    """The seat is at the centre of the first end.

    `section` is its width, depth and cover; `lengths` are a bearing, the clear span and the other.
    """
    (width, depth, cover), (first, clear, _) = section, lengths
    for name, (bar, count), up in (("top", cage.top, 1), ("bottom", cage.bottom, -1)):
        inset, hook = bar_inset(cover, bar, cage.tie, detailing), rules.bar_hook(bar, 180)
        start, z = cover + bar.diameter / 2, up * (depth / 2 - inset)
        bend = turned_back(hook, depth - 2 * inset)
        path = [(start + back, 0.0, z - up * drop) for back, drop in reversed(bend)]
        path += [(sum(lengths) - start - back, 0.0, z - up * drop) for back, drop in bend]
        across = np.linspace(inset - width / 2, width / 2 - inset, count).tolist()
        row = replace(seat, key=f"{seat.key}/{name}")
        bars = row.holding("main", bar, path, [(0.0, y, 0.0) for y in across], detailing)
        yield replace(bars, bend_radius=hook.radius)
    stations = zoned_positions(clear, _FIRST_HOOP, 2 * depth, cage.end_spacing, cage.spacing)
    tie = tie_shape((width, depth), cover, cage.tie, "vertical", detailing)
    yield seat.holding("tie", cage.tie, tie, [(first + x, 0.0, 0.0) for x in stations], detailing)


def curtain_bars(
    seat: Seat,
    face: shapely.Polygon,
    thickness: float,
    curtain: Curtain,
    end: float | None,
    hook: Hook,
) -> Iterator[BarSet]:
    """The seat is at the foot of the panel's start, and `face` is its elevation in world z.

    The vertical bars hook at the world z `end`, in the floor under the panel or over it.
    """
    vertical, horizontal, base = curtain.vertical.bar, curtain.horizontal.bar, seat.origin[2]
    outer = thickness / 2 - curtain.cover - vertical.diameter / 2
    between = (vertical.diameter + horizontal.diameter) / 2
    sides = (
        ([0.0], [between])
        if curtain.layers == 1
        else ([-outer, outer], [between - outer, outer - between])
    )
    edge = min(curtain.cover, (face.bounds[3] - face.bounds[1]) / 4, face.bounds[2] / 4)
    sets: dict[tuple[str, tuple[Point3, ...]], list[Point3]] = defaultdict(list)
    for x, low, high in _lines(face, 0, curtain.vertical.spacing, edge):
        line: list[Point3] = [(0.0, 0.0, low - base), (0.0, 0.0, high - base)]
        if end is not None:
            # Hooks point inwards, so that they stay in the floor at a corner.
            leg = math.copysign(hook.radius + hook.extension, face.bounds[2] / 2 - x)
            tip, z = line[end < low], end - base - math.copysign(vertical.diameter / 2, end - low)
            line = [(leg, 0.0, z), (0.0, 0.0, z), tip]
        sets["vertical", rounded(line)] += [(x, y, 0.0) for y in sides[0]]
    for z, low, high in _lines(face, 1, curtain.horizontal.spacing, edge):
        line = [(low, 0.0, 0.0), (high, 0.0, 0.0)]
        sets["horizontal", rounded(line)] += [(0.0, y, z - base) for y in sides[1]]
    for number, ((name, path), offsets) in enumerate(sets.items()):
        bar = vertical if name == "vertical" else horizontal
        where = seat.host, f"{seat.key}/{name}/{number}", "main", bar, seat.origin, seat.angle
        yield BarSet(*where, path, hook.radius, rounded(offsets))  # type: ignore[arg-type]


def _lines(
    face: shapely.Polygon, axis: int, spacing: float, edge: float
) -> Iterator[tuple[float, float, float]]:
    """Bars at stations along one coordinate, each with where it starts and ends in the other."""
    inside = face.buffer(-edge, join_style="mitre")
    if inside.is_empty:
        return
    bounds = np.reshape(inside.bounds, (2, 2))
    (first, last), (least, most) = bounds[:, axis].tolist(), bounds[:, 1 - axis].tolist()
    count = math.ceil((last - first + 2 * edge) / spacing - 1e-6)
    count = max(count, math.ceil((last - first) / spacing - 1e-6) + 1)
    for at in np.linspace(first + 1e-3, last - 1e-3, count).tolist():
        line = shapely.LineString(np.array([[at, least], [at, most]])[:, :: 1 - 2 * axis])
        for part in shapely.get_parts(inside & line):
            if part.length > 0:
                low, high = part.bounds[1 - axis :: 2]
                low = least + math.ceil((low - least) / _CUTTING_STEP - 0.05) * _CUTTING_STEP
                high = most - math.ceil((most - high) / _CUTTING_STEP - 0.05) * _CUTTING_STEP
                if high - low > 0.02:
                    yield at, low, high
