"""The steel of one storey of a wall. Places run along the pier's axis, from its start."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from rcbim._building.shapes import Interval, joined
from rcbim._codes.walls import Curtain
from rcbim._core.arrays import Floats
from rcbim._core.materials import Bar

# Rows of main bars this close share their ties.
_ONE_CAGE = 0.25


@dataclass(frozen=True)
class Cluster:
    """Main bars in rows along the wall, with `lines` of them across it."""

    bar: Bar
    pitch: float
    lines: int
    rows: int = 1

    @property
    def area(self) -> float:
        return self.rows * self.lines * self.bar.area

    @property
    def density(self) -> float:
        """Area per metre of wall."""
        return self.lines * self.bar.area / self.pitch

    @property
    def reach(self) -> float:
        return (self.rows - 1) * self.pitch


class Row(NamedTuple):
    at: float
    bar: Bar
    lines: int
    kind: Literal["end", "inner", "web"]


@dataclass(frozen=True)
class Verticals:
    thickness: float
    # From a face to the vertical bars: the cover, and the ties and horizontal bars.
    inset: float
    # The stretches whose concrete is this pier's own.
    solid: tuple[Interval, ...]
    ends: Cluster
    curtain: Curtain
    # Stretches between the ends that have main bars too, and those bars.
    caged: tuple[Interval, ...] = ()
    inner: Cluster | None = None

    @property
    def extent(self) -> Interval:
        return self.solid[0][0], self.solid[-1][1]

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        ends, (low, high) = self.ends, self.extent
        edge = self.inset + ends.bar.diameter / 2
        steps = [edge + step * ends.pitch for step in range(ends.rows)]
        places = [*(low + step for step in steps), *(high - step for step in steps)]
        main = [Row(at, ends.bar, ends.lines, "end") for at in places]
        main = sorted([*main, *self._inner_rows(low + steps[-1], high - steps[-1])], key=_place)
        web = []
        for one, other in pairwise(main):
            if (gap := other.at - one.at) > _ONE_CAGE:
                count = math.ceil(gap / self.curtain.spacing - 1e-9)
                web += [one.at + gap * step / count for step in range(1, count)]
        own = [at for at in web if any(first <= at <= last for first, last in self.solid)]
        spread = [Row(at, self.curtain.bar, self.curtain.layers, "web") for at in own]
        return tuple(sorted([*main, *spread], key=_place))

    def _inner_rows(self, first: float, last: float) -> list[Row]:
        if (inner := self.inner) is None:
            return []
        rows = []
        for start, end in joined(self.caged, inner.pitch):
            start, end = max(start, first + inner.pitch), min(end, last - inner.pitch)
            if end < start:
                continue
            count = math.floor((end - start) / inner.pitch + 0.25)
            places = np.linspace(start, end, count + 1).tolist() if count else [(start + end) / 2]
            rows += [Row(at, inner.bar, inner.lines, "inner") for at in places]
        return rows

    def across(self, row: Row) -> list[float]:
        half = self.thickness / 2 - self.inset - row.bar.diameter / 2
        return (
            [half * (2 * line / (row.lines - 1) - 1) for line in range(row.lines)]
            if row.lines > 1
            else [0.0]
        )

    @cached_property
    def bars(self) -> Floats:
        """Along, across and area of each."""
        return np.array([(r.at, y, r.bar.area) for r in self.rows for y in self.across(r)])

    @property
    def area(self) -> float:
        return float(self.bars[:, 2].sum())

    @cached_property
    def cages(self) -> tuple[tuple[Row, ...], ...]:
        """The rows that each closed tie goes round."""
        found: list[list[Row]] = []
        for row in self.rows:
            if row.kind == "web" or row.lines == 1:
                continue
            if found and row.at - found[-1][-1].at <= _ONE_CAGE:
                found[-1].append(row)
            else:
                found.append([row])
        return tuple(tuple(cage) for cage in found if len(cage) > 1)

    def tied_within(self, span: Interval) -> float:
        """How much of a stretch lies in cages. One at an end counts from that end."""
        low, high = self.extent
        tied = []
        for cage in self.cages:
            first, last = cage[0], cage[-1]
            start = low if first is self.rows[0] else first.at - first.bar.diameter / 2
            tied.append((start, high if last is self.rows[-1] else last.at + last.bar.diameter / 2))
        return sum(max(min(end, span[1]) - max(start, span[0]), 0.0) for start, end in tied)


@dataclass(frozen=True)
class WallTies:
    bar: Bar
    spacing: float
    # Whether cross-ties hold only every other row.
    alternate: bool

    def held(self, cage: tuple[Row, ...]) -> tuple[Row, ...]:
        """The rows with a cross-tie."""
        return cage[2:-1:2] if self.alternate else cage[1:-1]


@dataclass(frozen=True)
class WallSteel:
    verticals: Verticals
    horizontal: Curtain
    # None where the vertical bars lie in one line.
    ties: WallTies | None
    # Whether the construction joints must be roughened.
    roughened: bool


def _place(row: Row) -> float:
    return row.at
