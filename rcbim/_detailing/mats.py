"""Rows of equal bars in slabs and footings."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

import numpy as np
import shapely

from rcbim._building.model import Area
from rcbim._building.shapes import Interval
from rcbim._codes.concrete import ConcreteRules, Hook
from rcbim._codes.slabs import Mat
from rcbim._core.arrays import Point, Point3
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet
from rcbim._detailing.paths import cut_length
from rcbim._detailing.shapes import in_small_sets, rounded
from rcbim._detailing.splices import Lapping, cuts_for, lapped

# Those that a fixer would use.
_SPACINGS = (0.30, 0.25, 0.20, 0.175, 0.15, 0.125, 0.10)
# Along a slanting edge, bars are cut back to steps of this length, so that fewer differ.
_LENGTH_STEP = 0.05
_SHORTEST = 0.15
_LEAST_FREE = 0.1


def mats_of(bars: Iterable[Bar], cover: float) -> list[Mat]:
    """Lightest first."""
    mats = (Mat(bar, spacing, cover) for bar in bars for spacing in _SPACINGS)
    return sorted(mats, key=lambda mat: mat.area)


def turned_back(hook: Hook, room: float) -> list[Point]:
    """A 180° hook as (back along the bar, down), from the bar's far end, kept within `room`."""
    # A little over two radii, so that both right angles keep their full radius.
    drop = min(2.25 * hook.radius, room)
    return [(0.0, 0.0), (0.0, drop), (hook.radius + hook.extension, drop)]


def bar_row(
    host: str,
    key: str,
    mat: Mat,
    hook: Hook,
    frame: tuple[Point3, float],
    line: Iterable[Point],
    width: float,
    edge: float,
) -> BarSet:
    """Bars of shape `line` (along, up), spread over `width` about the frame's origin and angle.

    The outer ones lie `edge` in from the sides. There is never less steel, nor a wider gap, than
    the mat's spacing gives.
    """
    half = max(width / 2 - edge, 0.0)
    count = math.ceil(max(width / mat.spacing, 2 * half / mat.spacing + 1) - 1e-6)
    offsets = rounded((0.0, y, 0.0) for y in np.linspace(-half, half, count).tolist())
    path = rounded((x, 0.0, z) for x, z in line)
    return BarSet(host, key, "main", mat.bar, *frame, path, hook.radius, offsets)


class Mould(NamedTuple):
    """The concrete of one part. Zero is on its underside, and `plan` is on its own axes."""

    host: str
    key: str
    origin: Point3
    angle: float
    plan: shapely.Polygon | shapely.MultiPolygon
    depth: float
    cover: float = 0.02
    # The plan of beams and walls. Bars that would lie all along them are left out.
    held: Area | None = None

    def holding(
        self,
        name: str,
        role: Literal["main", "tie"],
        bar: Bar,
        shape: tuple[list[Point3] | tuple[Point3, ...], float],
        offsets: list[Point3],
    ) -> Iterator[BarSet]:
        where = self.host, f"{self.key}/{name}", role, bar, self.origin, self.angle
        return in_small_sets(
            BarSet(*where, rounded(shape[0]), shape[1], rounded(offsets), self.cover)
        )


def mat_bars(
    mould: Mould, mats: tuple[Mat, ...], top: bool, rules: ConcreteRules
) -> Iterator[BarSet]:
    """One face, with hooks towards the other. The thinner bars lie nearer the face, so that
    neither layer is further in than `Mat.inset`."""
    outer = min((0, 1), key=lambda axis: mats[axis].bar.diameter)
    for axis, mat in enumerate(mats):
        under = (axis != outer) * mats[outer].bar.diameter
        name = f"{'top' if top else 'mat'}-{('along', 'across')[axis]}"
        yield from layer_bars(mould, name, mat, axis, top, under, rules)


def layer_bars(
    mould: Mould,
    name: str,
    mat: Mat,
    axis: int,
    top: bool,
    under: float,
    rules: ConcreteRules | None,
) -> Iterator[BarSet]:
    """Bars along one axis, `under` further in than the cover. Without `rules`, no hooks."""
    db = mat.bar.diameter
    z, room = mat.cover + db / 2 + under, mould.depth - mat.cover - db / 2
    ends, radius = [], 0.0
    if rules:
        hook = rules.bar_hook(mat.bar, 90)
        ends, radius = [(0.0, z + hook.radius + hook.extension)], hook.radius
        if ends[0][1] > room:
            hook = rules.bar_hook(mat.bar, 180)
            tip = min(z + 2.25 * hook.radius, room)
            ends = [(hook.radius + hook.extension, tip), (0.0, tip)]
    for index, (length, starts) in enumerate(_runs(mould.plan, axis, mat, mould.held).items()):
        hooks = ends if ends and ends[-1][1] > z + db and length > 3 * ends[0][0] else []
        line = [*hooks, (0.0, z), (length, z), *((length - x, up) for x, up in hooks[::-1])]
        path = [(*_on(axis, x, 0.0), mould.depth - up if top else up) for x, up in line]
        offsets = [(*_on(axis, *start), 0.0) for start in starts]
        own = f"{name}-{index + 1}" if index else name
        yield from mould.holding(own, "main", mat.bar, (path, radius), offsets)


def _on(axis: int, along: float, across: float) -> tuple[float, float]:
    return (across, along) if axis else (along, across)


def _runs(
    plan: shapely.Polygon | shapely.MultiPolygon, axis: int, mat: Mat, held: Area | None
) -> dict[float, list[tuple[float, float]]]:
    """By length, where each bar starts. There is never less steel than the spacing gives."""
    inner = plan.buffer(-mat.cover - mat.bar.diameter / 2, join_style="mitre")
    runs: dict[float, list[tuple[float, float]]] = defaultdict(list)
    if inner.is_empty:
        return runs
    low, high = inner.bounds[1 - axis] + 1e-3, inner.bounds[3 - axis] - 1e-3
    width = plan.bounds[3 - axis] - plan.bounds[1 - axis]
    count = math.ceil(max(width / mat.spacing, (high - low) / mat.spacing + 1) - 1e-6)
    boxed = inner.area > 0.999 * inner.envelope.area
    stations, step = np.linspace(low, high, count), 1e-3 if boxed else _LENGTH_STEP
    ends = np.empty((count, 2, 2))
    ends[..., axis], ends[..., 1 - axis] = (-1e4, 1e4), stations[:, None]
    crossed = shapely.intersection(shapely.linestrings(ends), inner)
    pieces, lines = shapely.get_parts(crossed, return_index=True)
    lengths = shapely.length(pieces)
    kept = lengths >= _SHORTEST
    if held:
        inside = kept & shapely.intersects(held, shapely.centroid(pieces))
        free = shapely.length(shapely.difference(pieces[inside], held))
        kept[inside] = free >= _LEAST_FREE * lengths[inside]
    found = np.column_stack([shapely.bounds(pieces)[:, axis], lengths, stations[lines]])
    for start, whole, across in found[kept].tolist():
        length = round(math.floor(whole / step + 1e-6) * step, 4)
        runs[length].append((start + (whole - length) / 2, across))
    return runs


def lapped_in(bars: BarSet, places: Area, lap: float, stock: float) -> Iterator[BarSet]:
    """Level bars along an axis of the plan, lapped within `places` where that can be done."""
    if cut_length(bars.path, bars.bend_radius) <= stock:
        return iter([bars])
    legs = np.abs(np.diff(bars.path, axis=0))
    index, axis = divmod(int(legs.argmax()), 3)
    ends = np.array(bars.path[index : index + 2])[:, :2]

    def zones(number: int) -> list[Interval]:
        line = shapely.LineString(ends + bars.offsets[number][:2])
        spans = (
            np.subtract(p.bounds[axis::2], line.bounds[axis])
            for p in shapely.get_parts(line & places)
        )
        # On a coarse step, so that neighbours are cut alike.
        found = [
            (math.ceil(a / 0.25) * 0.25, math.floor(b / 0.25) * 0.25) for a, b in spans if b > a
        ]
        cuts = cuts_for((0.0, line.length), found, lap, stock - 0.5)
        return found if all(low < high for low, high in cuts) else [(0.0, line.length)]

    return lapped(bars, Lapping(lap, stock, (*_on(axis, 0.0, 1.0), 0.0)), zones)
