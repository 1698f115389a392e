"""The bars that a wall of some thickness can hold, lightest first."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache

from rcbim._codes.walls import Curtain, WallRules
from rcbim._core.materials import Bar
from rcbim._detailing.walls import Cluster

_SPACINGS = (0.30, 0.25, 0.20, 0.175, 0.15, 0.125, 0.10)
_TIED_PITCHES = (0.15, 0.10)
_UNTIED_PITCHES = (0.30, 0.25, 0.20, 0.15, 0.10)
_ROWS = (2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24, 30, 36, 44, 54, 66, 80)
# Rows that fill a short pier from end to end lie no further apart than this.
_WIDEST_PITCH = 0.20
# Across a thick wall, between the legs of ties.
_WIDEST_LINE = 0.30
# Thinner walls have no room for two curtains.
_ROOM_FOR_TWO = 0.12
# A bar is at most this share of the wall's thickness, and an end this share of steel, so that
# there is room to lap them.
_BAR_SHARE, _MOST_STEEL = 1 / 6, 0.052
# The share of steel that one row fewer is worth, and the least step between two options.
_PER_ROW, _STEP = 0.02, 1.06


class Stock:
    def __init__(self, thickness: float, cover: float, rules: WallRules) -> None:
        self.thickness, self.rules, concrete = thickness, rules, rules.concrete
        sizes = concrete.main_bars
        # Horizontal bars and ties share the outer layer.
        self.outer = sizes[sum(thickness >= step for step in (0.195, 0.345))]
        self.inset = cover + self.outer.diameter
        self.core = thickness - 2 * self.inset
        self.mains = [bar for bar in sizes[1:] if bar.diameter <= _BAR_SHARE * thickness]
        tied = [bar for bar in self.mains if self._fits_two(bar) and self.ties_for(bar)]
        self.tied = bool(tied) and rules.may_be_tied(thickness)
        self.mains = tied if self.tied else self.mains or [sizes[1]]
        self.lines = 1 + math.ceil(self.core / _WIDEST_LINE - 0.1) if self.tied else 1
        self.layers = (1, 2) if thickness >= _ROOM_FOR_TWO else (1,)

    def _least_pitch(self, bar: Bar) -> float:
        return bar.diameter + self.rules.concrete.clear_spacing("column", bar)

    def _fits_two(self, bar: Bar) -> bool:
        return self.core >= bar.diameter + self._least_pitch(bar)

    def ties_for(self, main: Bar) -> list[Bar]:
        allowed = self.rules.concrete.tie_bars(main, "moderate")
        return [bar for bar in allowed if bar.diameter <= self.outer.diameter]

    @lru_cache(maxsize=256)  # noqa: B019 (stocks are themselves kept)
    def curtains(self, layers: int, vertical: bool) -> list[Curtain]:
        concrete = self.rules.concrete
        smallest = concrete.tie_bars(concrete.main_bars[0], "moderate")[0]
        sizes = dict.fromkeys((smallest, *concrete.main_bars[:4]))
        largest = self.outer if layers > 1 else concrete.main_bars[1]
        if vertical:
            largest = max(largest, self.mains[min(self.tied, len(self.mains) - 1)], key=_diameter)
        found = [
            Curtain(bar, spacing, layers)
            for bar in sizes
            if bar.diameter <= largest.diameter
            for spacing in _SPACINGS
        ]
        # Of two that weigh about the same, the one with fewer bars is less work.
        return sorted(found, key=lambda one: one.area * (1 + 0.03 / one.spacing))

    @lru_cache(maxsize=1024)  # noqa: B019
    def ends(self, length: float) -> list[Cluster]:
        """For each of the two ends of a wall so long."""
        found = [one for bar in self.mains for one in self._ends(bar, length)]
        slim = [one for one in found if one.density <= _MOST_STEEL * self.thickness]
        room = max(length - 2 * self.inset - self.mains[0].diameter, 0.0)
        least = Cluster(self.mains[0], room, self.lines)
        return sorted(slim or found or [least], key=_cost)

    def _ends(self, bar: Bar, length: float) -> Iterator[Cluster]:
        room = length - 2 * self.inset - bar.diameter
        for pitch in _TIED_PITCHES if self.tied else _UNTIED_PITCHES:
            for rows in _ROWS:
                if (2 * rows - 1) * pitch <= room and pitch >= self._least_pitch(bar):
                    yield Cluster(bar, pitch, self.lines, rows)
        widest = _WIDEST_PITCH if self.tied else _UNTIED_PITCHES[0]
        fewest = math.ceil((room / widest + 1) / 2)
        for rows in range(max(fewest, 1), 2 * fewest + 2):
            if (pitch := room / (2 * rows - 1)) >= max(self._least_pitch(bar), 0.07):
                yield Cluster(bar, math.floor(pitch * 1e4) / 1e4, self.lines, rows)

    def inners(self) -> list[Cluster]:
        pitches = _TIED_PITCHES if self.tied else _UNTIED_PITCHES
        found = [Cluster(bar, pitch, self.lines) for bar in self.mains for pitch in pitches]
        return sorted(found, key=lambda one: one.density)


@lru_cache(maxsize=128)
def stock_for(thickness: float, cover: float, rules: WallRules) -> Stock:
    return Stock(thickness, cover, rules)


def thinned(options: Iterable[Cluster]) -> list[Cluster]:
    """Each with distinctly more steel than the one before."""
    kept: list[Cluster] = []
    for one in options:
        if not kept or one.area > _STEP * kept[-1].area:
            kept.append(one)
    return kept


def _cost(ends: Cluster) -> float:
    return ends.area * (1 + _PER_ROW * ends.rows) * (1 + 0.1 * ends.pitch)


def _diameter(bar: Bar) -> float:
    return bar.diameter
