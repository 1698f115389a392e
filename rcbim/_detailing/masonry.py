"""Cages of confining columns and ring beams, and the bars in bed joints."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from rcbim._codes.masonry import Detailing, Section, TieLayout
from rcbim._core.arrays import Point, Point3
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet, Lap
from rcbim._detailing.shapes import END_GAP, Plane, closed_tie, rounded, zoned_positions

# A hook at the top of a column passes under the bars of the slab.
_UNDER_TOP_BARS = 0.02
_LEAST_COLUMN = 0.10


@dataclass(frozen=True)
class Cage:
    """Equal bars round the inside of one closed tie."""

    bar: Bar
    # Bars along the depth and across it, corners included.
    along: int
    across: int
    tie: Bar

    @property
    def count(self) -> int:
        return 2 * (self.along + self.across) - 4

    @property
    def area(self) -> float:
        return self.count * self.bar.area


@dataclass(frozen=True)
class Seat:
    """Whose bars these are, and the zero and x axis of their shapes."""

    host: str
    key: str
    origin: Point3
    angle: float

    def holding(
        self,
        role: Literal["main", "tie", "bed-joint"],
        bar: Bar,
        path: Iterable[Point3],
        offsets: Iterable[Point3],
        detailing: Detailing,
    ) -> BarSet:
        radius = round(detailing.tie_bend * bar.diameter, 4)
        where = (self.host, f"{self.key}/{role}", role, bar, self.origin, self.angle)
        return BarSet(
            *where, rounded(path), radius, rounded(offsets), 0.0 if role == "bed-joint" else 0.02
        )


def bar_inset(cover: float, bar: Bar, tie: Bar, detailing: Detailing) -> float:
    """From a face to the centre of a corner bar, which rests in the bend of the tie."""
    bend, radius = (detailing.tie_bend - 0.5) * tie.diameter, bar.diameter / 2
    return cover + tie.diameter + max(radius, bend - (bend - radius) / math.sqrt(2))


def column_bars(
    seat: Seat,
    section: Section,
    cage: Cage,
    ties: TieLayout,
    heights: tuple[float, float],
    detailing: Detailing,
    storey: int = 0,
) -> list[BarSet]:
    """The seat is at the centre of the base. `heights` are to the soffit and to the top.

    The bars of a `storey` go on into the others, and are lapped in any but the first.
    """
    clear, height = heights
    # The bars stop short of the top by the cover, since there may be nothing above it.
    top = height - section.cover
    stations = list(zoned_positions(clear, ties.first, ties.zone, ties.close, ties.wide))
    if (joint := top - clear) > 2 * ties.in_joint * cage.tie.diameter:
        count = max(ties.in_joint, math.ceil(joint / ties.close))
        stations += [clear + joint * (step + 0.5) / count for step in range(count)]
    places = [(u, v, 0.0) for u, v in _bar_places(section, cage, detailing)]
    tie = tie_shape(
        (section.depth, section.width), section.cover, cage.tie, "horizontal", detailing
    )
    main = seat.holding("main", cage.bar, [(0, 0, END_GAP), (0, 0, top)], places, detailing)
    if storey:
        z, length = seat.origin[2], math.ceil(detailing.lap * cage.bar.diameter / 0.05) * 0.05
        zone = (z + ties.zone, z + clear - ties.zone) if storey > 1 else None
        main = replace(main, lap=Lap(round(length, 2), zone, hook=z + top - _UNDER_TOP_BARS))
    return [main, seat.holding("tie", cage.tie, tie, [(0.0, 0.0, z) for z in stations], detailing)]


def ring_bars(
    seat: Seat,
    section: Section,
    cage: Cage,
    length: float,
    bays: Sequence[tuple[float, float]],
    detailing: Detailing,
    in_columns: tuple[bool, ...] = (False, False),
) -> list[BarSet]:
    """The seat is at the centre of the first end. `bays` are the stretches between columns.

    At an end that is `in_columns`, one as wide as the beam takes its hooks.
    """
    ties = detailing.least_ties
    stations = [
        (low + at, 0.0, 0.0)
        for low, high in bays
        for at in zoned_positions(high - low, ties.first, ties.zone, ties.close, ties.wide)
    ]
    places, db, sets = _bar_places(section, cage, detailing), cage.bar.diameter, []
    hooked = (
        not bays or bays[0][0] > _LEAST_COLUMN,
        not bays or bays[-1][1] < length - _LEAST_COLUMN,
    )
    for row, z in enumerate(sorted({u for u, _ in places}, reverse=True)):
        # Each row hooks down inside the hooks of the row above, or else up.
        ends = [section.cover + own * (cage.tie.diameter + db * (row + 0.5)) for own in hooked]
        first, last = min(ends[0], length / 4), length - min(ends[1], length / 4)
        leg, room = detailing.hook[1] * db, section.depth / 2 - section.cover - db / 2 + abs(z)
        drops = [-leg if held else math.copysign(min(leg, room), -z - 1e-9) for held in in_columns]
        path = [(first, 0.0, drops[0])] * hooked[0] + [(first, 0.0, 0.0), (last, 0.0, 0.0)]
        path += [(last, 0.0, drops[1])] * hooked[1]
        own_seat = replace(seat, key=f"{seat.key}/{row + 1}" if row else seat.key)
        bars = own_seat.holding(
            "main", cage.bar, path, [(0.0, v, u) for u, v in places if u == z], detailing
        )
        sets.append(replace(bars, bend_radius=round(detailing.hook[0] * db, 4), play="free"))
    if stations:
        tie = tie_shape(
            (section.width, section.depth), section.cover, cage.tie, "vertical", detailing
        )
        sets.append(seat.holding("tie", cage.tie, tie, stations, detailing))
    return sets


def bed_joint_bars(
    seat: Seat,
    bar: Bar,
    length: float,
    turns: tuple[float, float],
    offsets: Iterable[Point3],
    detailing: Detailing,
) -> BarSet:
    """Along x from the seat. At each end it may turn to the left by `turns`; then it hooks up."""
    hook = detailing.bed_joint_hook
    first, last = turns
    path = [(0, first, hook), (0, first, 0), (0, 0, 0), (length, 0, 0), (length, last, 0)]
    corners = dict.fromkeys(rounded([*path, (length, last, hook)]))
    return seat.holding("bed-joint", bar, corners, offsets, detailing)


def _bar_places(section: Section, cage: Cage, detailing: Detailing) -> list[Point]:
    """Along the depth and across it, from the centre."""
    inset = bar_inset(section.cover, cage.bar, cage.tie, detailing)
    depth, width = section.depth - 2 * inset, section.width - 2 * inset
    return [
        (depth * (i / (cage.along - 1) - 0.5), width * (j / (cage.across - 1) - 0.5))
        for i in range(cage.along)
        for j in range(cage.across)
        if i in (0, cage.along - 1) or j in (0, cage.across - 1)
    ]


@lru_cache(maxsize=1024)
def tie_shape(
    size: tuple[float, float], cover: float, tie: Bar, plane: Plane, detailing: Detailing
) -> tuple[Point3, ...]:
    inner = 2 * cover + tie.diameter
    extension = max(detailing.tie_hook, 8 * tie.diameter)
    radius = detailing.tie_bend * tie.diameter
    return closed_tie((size[0] - inner, size[1] - inner), radius, extension, plane)
