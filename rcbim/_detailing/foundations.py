"""The cages of foundation beams."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from rcbim._codes.concrete import ConcreteRules
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet
from rcbim._detailing.mats import Mould
from rcbim._detailing.shapes import closed_tie

# Beyond the hooks of a beam's bars.
END_COVER = 0.05
_ASKEW, _JOINT = 0.014, 0.30


@dataclass(frozen=True)
class Cage:
    """`count` bars in each of `layers`, at the top and again at the bottom."""

    bar: Bar
    count: int
    layers: int
    gap: float
    hoop: Bar
    legs: int
    spacing: float
    # At the sides, and at the top and bottom.
    covers: tuple[float, float]
    # Of bars on the side faces, where the beam is deep enough to need them.
    side_spacing: float | None
    # What its hoops give way to the mats of footings, at the bottom and the top; and its bars, at
    # both, to those of beams across it.
    lifts: tuple[float, float] = (0.0, 0.0)
    sunk: float = 0.0

    @property
    def area(self) -> float:
        """Of one face."""
        return self.count * self.layers * self.bar.area

    def inset(self, layer: float) -> float:
        pitch = self.bar.diameter + self.gap
        return (
            self.covers[1] + self.sunk + self.hoop.diameter + self.bar.diameter / 2 + layer * pitch
        )

    def effective_depth(self, depth: float) -> float:
        return depth - max(self.lifts) - self.inset((self.layers - 1) / 2)


def cage_bars(
    mould: Mould, cage: Cage, reach: tuple[float, float], rules: ConcreteRules
) -> Iterator[BarSet]:
    """`reach` is how far the bars run past each end, into what holds the beam."""
    first, right, last, left = mould.plan.bounds
    (side, cover), hoop, db = cage.covers, cage.hoop, cage.bar.diameter
    half = (left - right) / 2 - side - hoop.diameter - db / 2
    # Bars run a little askew, so that those of two beams in line lap side by side.
    askew = _ASKEW * (any(reach) and half > cage.count * db)
    places = np.linspace(askew - half, half - askew, cage.count).tolist()
    low, high = cage.lifts[0], mould.depth - cage.lifts[1]
    start, end = first - reach[0] + END_COVER + db / 2, last + reach[1] - END_COVER - db / 2
    hook = rules.bar_hook(cage.bar, 90)
    leg = min(
        hook.radius + hook.extension, high - low - cage.inset(0) - cage.inset(cage.layers - 1)
    )
    faces = ("top", high, -1), ("bottom", low, 1)
    for nested, ((name, z, way), layer) in enumerate(product(faces, range(cage.layers))):
        # Each layer's hooks stop behind those before it.
        ends = (start + nested * db, -askew), (end - nested * db, askew)
        path = [(*ends[0], way * leg), (*ends[0], 0.0), (*ends[1], 0.0), (*ends[1], way * leg)]
        offsets = [(0.0, y, z + way * cage.inset(layer)) for y in places]
        own = f"{name}-inner" if layer else name
        yield from mould.holding(own, "main", cage.bar, (path, hook.radius), offsets)
    if cage.side_spacing:
        inner = cage.inset(cage.layers - 1)
        count = math.ceil((high - low - 2 * inner) / cage.side_spacing)
        heights = np.linspace(low + inner, high - inner, count + 1)[1:-1].tolist()
        offsets = [(0.0, y, z) for z in heights for y in (-half, half)]
        yield from mould.holding(
            "sides", "main", hoop, ([(start, 0, 0), (end, 0, 0)], 0.0), offsets
        )
    # Where its bars go on past an end, other beams and a column's bars meet there.
    first, last = first + min(reach[0], _JOINT), last - min(reach[1], _JOINT)
    bend, count = rules.tie_hook(hoop), math.ceil((last - first - 2 * cover) / cage.spacing)
    stations = np.linspace(first + cover + db, last - cover - db, max(count, 1) + 1).tolist()
    height = high - low - 2 * (cover + cage.sunk) - hoop.diameter
    widths = [2 * half, 2 * (places[-1 - (cage.count - 1) // 3] + askew)][: cage.legs // 2]
    for name, width in zip(("hoops", "inner-hoops"), widths, strict=False):
        tie = closed_tie(
            (width + db + hoop.diameter, height), bend.radius, bend.extension, "vertical"
        )
        offsets = [(x, 0.0, (low + high) / 2) for x in stations]
        yield from mould.holding(name, "tie", hoop, (tie, bend.radius), offsets)
