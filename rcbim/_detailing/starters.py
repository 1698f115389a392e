"""The bars of walls and columns, carried down into their footings."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from rcbim._codes.concrete import Hook
from rcbim._core.arrays import Floats, Point
from rcbim._core.axes import turned
from rcbim._core.outcome import BarSet
from rcbim._detailing.shapes import in_small_sets, rounded

_TIE_SPACING = 0.10


@dataclass(frozen=True, eq=False)
class Lowest:
    """Of one set: its upright bars, or its lowest level of ties."""

    source: BarSet
    upright: bool
    # World z of the bars' lower ends, and each one's place in plan and its offset in the set.
    z: float
    points: Floats
    offsets: Floats

    def only(self, indices: list[int]) -> "Lowest":
        return replace(self, points=self.points[indices], offsets=self.offsets[indices])


def lowest_bars(sets: Sequence[BarSet], ceiling: float) -> Iterator[Lowest]:
    for one in sets:
        if one.role == "bed-joint" or not one.path or one.origin[2] > ceiling + 6:
            continue
        path, offsets = np.array(one.path), np.array(one.offsets)
        z = one.origin[2] + path[:, 2].min() + offsets[:, 2].min()
        legs = np.diff(path, axis=0)
        longest = int(np.linalg.norm(legs, axis=1).argmax())
        upright = one.role == "main" and np.hypot(*legs[longest, :2]) < 0.01
        if z > ceiling or not (upright or (one.role == "tie" and np.ptp(path[:, 2]) < 1e-3)):
            continue
        offsets = offsets[offsets[:, 2] < offsets[:, 2].min() + 1e-3]
        middle = path[longest] if upright else (path.min(axis=0) + path.max(axis=0)) / 2
        points = (turned(offsets + middle, one.angle) + one.origin)[:, :2]
        yield Lowest(one, bool(upright), float(z), points, offsets)


def starter_bars(
    host: str,
    key: str,
    bars: Lowest,
    seat: float,
    hook: Hook,
    way: tuple[Point, float],
    room: shapely.Geometry,
) -> Iterator[BarSet]:
    """From the bars' lower ends down to a 90° hook that rests on `seat`.

    `way` is the member's centre and angle. Hooks turn towards that centre, or else wherever they
    stay within `room`.
    """
    (centre, angle), bar = way, bars.source.bar
    rise, leg = bars.z - seat - bar.diameter / 2, hook.radius + hook.extension
    if rise < 2 * hook.radius:
        return
    inwards = np.where((bars.points - centre) @ [math.cos(angle), math.sin(angle)] > 0, 2, 0)
    quarters, free = np.full(len(inwards), -1), shapely.contains_xy(room, *bars.points.T)
    for extra in 0, 1, 3, 2:
        turns = angle + (inwards + extra) * math.pi / 2
        tips = bars.points + leg * np.transpose([np.cos(turns), np.sin(turns)])
        fits = free & shapely.contains_xy(room, *tips.T)
        quarters[fits], free = (inwards[fits] + extra) % 4, free & ~fits
    path = rounded([(0, 0, rise), (0, 0, 0), (leg, 0, 0)])
    for quarter in sorted(set(quarters.tolist()) - {-1}):
        turn, points = angle + quarter * math.pi / 2, bars.points[quarters == quarter]
        origin = float(points[0, 0]), float(points[0, 1]), seat + bar.diameter / 2
        offsets = rounded(turned(np.pad(points - points[0], ((0, 0), (0, 1))), -turn).tolist())
        shape = {"origin": origin, "angle": turn, "path": path, "offsets": offsets}
        yield from in_small_sets(replace(bars.source, host=host, key=f"{key}/{quarter}", **shape))


def ties_carried_down(host: str, key: str, ties: Lowest, seat: float) -> Iterator[BarSet]:
    drops = np.arange(_TIE_SPACING, ties.z - seat - _TIE_SPACING / 2, _TIE_SPACING)
    offsets = [(x, y, z - drop) for x, y, z in ties.offsets.tolist() for drop in drops.tolist()]
    if offsets:
        yield from in_small_sets(replace(ties.source, host=host, key=key, offsets=rounded(offsets)))
