"""Centre lines of bent bars, and the steel that they weigh."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from rcbim._core.arrays import Floats, Point3
from rcbim._core.outcome import BarSet

STEEL_DENSITY = 7850.0
_STRAIGHT = 1e-3
# A straight piece stays between two bends, or readers meet a segment of no length.
_LARGEST_SHARE_OF_LEG = 0.45


@dataclass(frozen=True, eq=False)
class Bend:
    start: Floats
    middle: Floats
    end: Floats
    centre: Floats
    radius: float
    turn: float


def bends(path: tuple[Point3, ...], radius: float) -> list[Bend]:
    """The arc that replaces each corner. Straight pieces join the path's ends and these arcs."""
    points = np.array(path)
    found = []
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        legs = np.array([before - corner, after - corner])
        lengths = np.linalg.norm(legs, axis=1)
        back, on = legs / lengths[:, None]
        turn = math.pi - math.acos(float(np.clip(back @ on, -1, 1)))
        if turn < _STRAIGHT:
            continue
        tangent = min(radius * math.tan(turn / 2), _LARGEST_SHARE_OF_LEG * float(lengths.min()))
        fitted = tangent / math.tan(turn / 2)
        inwards = (back + on) / np.linalg.norm(back + on)
        centre = corner + inwards * fitted / math.cos(turn / 2)
        start, end = corner + back * tangent, corner + on * tangent
        found.append(Bend(start, centre - inwards * fitted, end, centre, fitted, turn))
    return found


@lru_cache(maxsize=4096)
def cut_length(path: tuple[Point3, ...], radius: float) -> float:
    sharp = sum(map(math.dist, path, path[1:]))
    return sharp - sum(b.radius * (2 * math.tan(b.turn / 2) - b.turn) for b in bends(path, radius))


def steel_mass(sets: Iterable[BarSet]) -> float:
    return STEEL_DENSITY * sum(
        cut_length(bars.path, bars.bend_radius) * bars.bar.area * len(bars.offsets) for bars in sets
    )
