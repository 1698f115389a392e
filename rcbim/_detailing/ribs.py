"""The bars in the ribs of a slab."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rcbim._building.shapes import Interval
from rcbim._codes.concrete import ConcreteRules
from rcbim._core.arrays import Point3
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet
from rcbim._detailing.mats import Mould

_END_COVER, _NESTED = 0.03, 0.016


class RibBars(NamedTuple):
    """Those of one face over one stretch of a rib. Stations are coordinates along `axis`."""

    axis: int
    across: float
    bar: Bar
    number: int
    web: float
    top: bool
    extent: Interval
    # Of the whole rib. Bars that reach one of its ends are hooked there.
    rib: Interval


def rib_bars(
    mould: Mould, every: Iterable[RibBars], covers: tuple[float, float], rules: ConcreteRules
) -> Iterator[BarSet]:
    """Bars of one shape make one set. `covers` are under the bars and over them."""
    sets: dict[tuple[bool, int, Bar, tuple[Point3, ...]], list[Point3]] = defaultdict(list)
    for one in every:
        hook, inset = rules.bar_hook(one.bar, 90), covers[one.top] + one.bar.diameter / 2
        leg = min(hook.radius + hook.extension, mould.depth - sum(covers) - one.bar.diameter) * (
            -1 if one.top else 1
        )
        hooked = [abs(end - tip) < 0.02 for end, tip in zip(one.extent, one.rib, strict=True)]
        # Bottom hooks lie within the top ones.
        short = _END_COVER + _NESTED * (not one.top)
        first, last = one.extent[0] + short * hooked[0], one.extent[1] - short * hooked[1]
        length = round(last - first, 3)
        line = [(0.0, leg)] * hooked[0] + [(0.0, 0.0), (length, 0.0)] + [(length, leg)] * hooked[1]
        path = tuple((0.0, x, z) if one.axis else (x, 0.0, z) for x, z in line)
        z = mould.depth - inset if one.top else inset
        for index in range(one.number):
            y = one.across + one.web * ((index + 0.5) / one.number - 0.5)
            sets[one.top, one.axis, one.bar, path].append(
                (y, first, z) if one.axis else (first, y, z)
            )
    for number, ((top, axis, bar, path), offsets) in enumerate(sets.items(), 1):
        name = f"rib-{'top' if top else 'bottom'}-{'xy'[axis]}{number}"
        yield from mould.holding(name, "main", bar, (path, rules.bar_hook(bar, 90).radius), offsets)
