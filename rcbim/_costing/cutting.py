"""How to cut the schedule's bars from stock lengths."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rcbim._core.materials import Bar
from rcbim._core.takeoff import Entry
from rcbim._core.units import MM


class Cut(NamedTuple):
    mark: str
    length: float
    number: int


class Pattern(NamedTuple):
    """One way to cut a stock bar, and how many are cut so."""

    cuts: tuple[Cut, ...]
    times: int
    offcut: float


class CuttingPlan(NamedTuple):
    bar: Bar
    stock: float
    patterns: tuple[Pattern, ...]
    # Longer than the stock, and so to be ordered apart.
    too_long: tuple[Cut, ...]

    @property
    def bought(self) -> int:
        return sum(pattern.times for pattern in self.patterns)

    @property
    def waste(self) -> float:
        return sum(pattern.times * pattern.offcut for pattern in self.patterns)


def cutting_plans(schedule: Iterable[Entry], stock: float) -> Iterator[CuttingPlan]:
    """One for each size, in whole millimetres."""
    sizes = defaultdict(list)
    for entry in schedule:
        sizes[entry.bar].append(entry)
    whole = round(stock / MM)
    for bar in sorted(sizes, key=lambda one: one.diameter):
        pieces = {(max(round(one.length / MM), 1), one.mark): one.number for one in sizes[bar]}
        fitting = {piece: number for piece, number in pieces.items() if piece[0] <= whole}
        long = (Cut(mark, mm * MM, n) for (mm, mark), n in pieces.items() if mm > whole)
        yield CuttingPlan(bar, stock, tuple(_patterns(fitting, whole)), tuple(long))


def _patterns(pieces: dict[tuple[int, str], int], whole: int) -> Iterator[Pattern]:
    """First fit decreasing: each bar takes the longest pieces that are left and still fit."""
    left = dict(sorted(pieces.items(), reverse=True))
    while left:
        room, taken = whole, {}
        for piece, number in left.items():
            if piece[0] <= room:
                taken[piece] = min(number, room // piece[0])
                room -= taken[piece] * piece[0]
        times = min(left[piece] // number for piece, number in taken.items())
        for piece, number in taken.items():
            left[piece] -= times * number
            if not left[piece]:
                del left[piece]
        yield Pattern(
            tuple(Cut(mark, mm * MM, n) for (mm, mark), n in taken.items()), times, room * MM
        )
