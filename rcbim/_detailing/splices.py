"""Bars that are longer than the stock, cut into lapped pieces."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcbim._building.shapes import Interval
from rcbim._core.arrays import Floats, Point3
from rcbim._core.outcome import BarSet
from rcbim._detailing.paths import cut_length
from rcbim._detailing.shapes import rounded

# A bar is cranked at one in six to lie beside another.
CRANK = 6.0
_STEP = 0.05


class Lapping(NamedTuple):
    length: float
    stock: float
    # The way in which a piece gets past the one before it, and whether by a crank or as a whole.
    beside: Point3
    cranked: bool = False


def cuts_for(
    whole: Interval, zones: Sequence[Interval], lap: float, stock: float, extra: Interval = (0, 0)
) -> list[Interval]:
    """As few laps as can be, each within a zone. One of no length is a coupler.

    `extra` is the steel before and after the stretch, in its hooks.
    """
    (start, end), found = (whole[0] - extra[0], whole[1] + extra[1]), list[Interval]()
    while end - start > stock + 1e-6:
        # The last piece is left long enough to be worth fixing.
        limit = min(start + stock, whole[1] - lap / 2)
        tips = [min(high, limit) for low, high in zones if min(high, limit) - lap >= low - 1e-9]
        tip = max((tip for tip in tips if tip - lap > start + lap), default=None)
        found.append((limit, limit) if tip is None else (tip - lap, tip))
        start = found[-1][0]
    return found


def lapped(
    bars: BarSet, how: Lapping, zones_of: Callable[[int], Sequence[Interval]] | None = None
) -> Iterator[BarSet]:
    """Along its longest leg. Zones are measured from that leg's start, for each bar by its index.

    Without zones a lap may lie anywhere, and every other one is staggered.
    """
    whole = cut_length(bars.path, bars.bend_radius)
    if whole <= how.stock + 1e-6:
        yield bars
        return
    points = np.array(bars.path)
    legs = np.linalg.norm(np.diff(points, axis=0), axis=1)
    index = int(legs.argmax())
    length, extra = float(legs[index]), (float(legs[:index].sum()), float(legs[index + 1 :].sum()))
    stock = math.floor((how.stock - bars.bar.diameter * how.cranked) / _STEP + 1e-9) * _STEP
    groups, across = defaultdict(list), np.array(bars.offsets) @ how.beside
    for number, offset in enumerate(bars.offsets):
        early = 1.5 * how.length * (number % 2)
        anywhere = [(0.0, min(stock - extra[0], length - how.length / 2) - early), (stock, length)]
        cuts = cuts_for(
            (0.0, length), zones_of(number) if zones_of else anywhere, how.length, stock, extra
        )
        # The last of a row laps on its inner side, to keep its cover.
        last = not how.cranked and across.min() < across[number] == across.max()
        groups[tuple((round(a, 3), round(b, 3)) for a, b in cuts), last].append(offset)
    for group, ((own, last), offsets) in enumerate(groups.items()):
        aside = bars.bar.diameter * (-1 if last else 1) * np.array(how.beside)
        for number, path in enumerate(_pieces(points, index, own, aside, how.cranked)):
            key = f"{bars.key}/piece-{group + 1}.{number + 1}"
            coupled = number < len(own) and own[number][0] == own[number][1]
            shape, places = rounded((path - path[0]).tolist()), (path[0] + offsets).tolist()
            row = f"{bars.row}/{number}" if bars.row else ""
            yield replace(
                bars, key=key, path=shape, offsets=rounded(places), row=row, coupled=coupled
            )


def _pieces(
    points: Floats, index: int, cuts: Sequence[Interval], aside: Floats, cranked: bool
) -> Iterator[Floats]:
    start, run = points[index], points[index + 1] - points[index]
    way = run / np.linalg.norm(run)
    head, shifted = list(points[: index + 1]), False
    for low, high in cuts:
        yield np.array([*head, start + high * way]) + aside * shifted
        head = [start + low * way]
        if cranked and high > low:
            clear = start + high * way
            head = [head[0] + aside, clear + aside, clear + CRANK * np.linalg.norm(aside) * way]
        else:
            shifted ^= high > low
    yield np.array([*head, *points[index + 1 :]]) + aside * shifted


def closer(stations: Sequence[float], stretch: Interval, spacing: float) -> tuple[float, ...]:
    """With more between any two over that stretch that are further apart than `spacing`."""
    found = list(stations[:1])
    for low, high in pairwise(stations):
        there = high > stretch[0] and low < stretch[1]
        parts = max(math.ceil((high - low) / spacing - 1e-3), 1) if there else 1
        found += [round(low + (high - low) * n / parts, 4) for n in range(1, parts + 1)]
    return tuple(found)
