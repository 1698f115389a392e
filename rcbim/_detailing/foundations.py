"""The cages of foundation beams."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcbim._codes.concrete import ConcreteRules
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet
from rcbim._detailing.mats import Mould
from rcbim._detailing.shapes import closed_tie

# Beyond the hooks of a beam's bars.
END_COVER = 0.05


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

    @property
    def area(self) -> float:
        """Of one face."""
        return self.count * self.layers * self.bar.area

    def inset(self, layer: float) -> float:
        pitch = self.bar.diameter + self.gap
        return self.covers[1] + self.hoop.diameter + self.bar.diameter / 2 + layer * pitch

    def effective_depth(self, depth: float) -> float:
        return depth - self.inset((self.layers - 1) / 2)


def cage_bars(
    mould: Mould, cage: Cage, reach: tuple[float, float], rules: ConcreteRules
) -> Iterator[BarSet]:
    """`reach` is how far the bars run past each end, into what holds the beam."""
    first, right, last, left = mould.plan.bounds
    (side, cover), hoop, db = cage.covers, cage.hoop, cage.bar.diameter
    half = (left - right) / 2 - side - hoop.diameter - db / 2
    places = np.linspace(-half, half, cage.count).tolist()
    start, end = first - reach[0] + END_COVER + db / 2, last + reach[1] - END_COVER - db / 2
    hook = rules.bar_hook(cage.bar, 90)
    leg = min(
        hook.radius + hook.extension, mould.depth - cage.inset(0) - cage.inset(cage.layers - 1)
    )
    for name, z, way in ("bottom", 0.0, 1), ("top", mould.depth, -1):
        path = [(start, 0.0, way * leg), (start, 0.0, 0.0), (end, 0.0, 0.0), (end, 0.0, way * leg)]
        offsets = [(0.0, y, z + way * cage.inset(n)) for n in range(cage.layers) for y in places]
        yield from mould.holding(name, "main", cage.bar, (path, hook.radius), offsets)
    if cage.side_spacing:
        low = cage.inset(cage.layers - 1)
        count = math.ceil((mould.depth - 2 * low) / cage.side_spacing)
        heights = np.linspace(low, mould.depth - low, count + 1)[1:-1].tolist()
        offsets = [(0.0, y, z) for z in heights for y in (-half, half)]
        yield from mould.holding(
            "sides", "main", hoop, ([(start, 0, 0), (end, 0, 0)], 0.0), offsets
        )
    bend, count = rules.tie_hook(hoop), math.ceil((last - first - 2 * cover) / cage.spacing)
    stations = np.linspace(first + cover + db, last - cover - db, max(count, 1) + 1).tolist()
    height = mould.depth - 2 * cover - hoop.diameter
    widths = [2 * half, 2 * places[-1 - (cage.count - 1) // 3]][: cage.legs // 2]
    for name, width in zip(("hoops", "inner-hoops"), widths, strict=False):
        tie = closed_tie(
            (width + db + hoop.diameter, height), bend.radius, bend.extension, "vertical"
        )
        offsets = [(x, 0.0, mould.depth / 2) for x in stations]
        yield from mould.holding(name, "tie", hoop, (tie, bend.radius), offsets)
