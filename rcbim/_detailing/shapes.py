"""Shapes and stations of ties, for any member. Sizes are on the bar's centre line."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Literal

import numpy as np

from rcbim._core.arrays import Point, Point3
from rcbim._core.outcome import BarSet

# A horizontal shape lies along x and y, as in a column; a vertical one along y and z, as in a
# beam that runs along x.
Plane = Literal["horizontal", "vertical"]

# A bar that goes on past its member ends this far inside it, as nothing may be drawn beyond.
END_GAP = 0.002

_DIAGONAL = math.sqrt(0.5)
# A 135° hook is drawn as three turns of 45°, since the one sharp corner of a single turn would
# lie outside the tie. Corners this many radii apart leave room for the full bend radius.
_CHORD = 0.925
_NOISE = 1e-9
_MOST_IN_A_SET = 40


def rounded(points: Iterable[Point3]) -> tuple[Point3, ...]:
    """To 0.1 mm, so that equal members share one shape."""
    return tuple((x, y, z) for x, y, z in (np.round(list(points), 4) + 0.0).tolist())


def closed_tie(
    size: tuple[float, float], bend_radius: float, extension: float, plane: Plane
) -> tuple[Point3, ...]:
    """A rectangle of `size` about zero, closed by two 135° hooks round its (+, +) corner.

    Each hook ends in a straight `extension`, cut short only where it would leave the core.
    """
    u, v = size[0] / 2, size[1] / 2
    hook = _hook(min(size), bend_radius, extension)
    first = [(u - back, v - down) for down, back in reversed(hook)]
    last = [(u - back, v - down) for back, down in hook]
    return _in_plane([*first, (u, -v), (-u, -v), (-u, v), *last], plane)


def round_tie(radius: float, extension: float) -> tuple[Point3, ...]:
    """A level ring about zero, as a polygon. Its ends lap by 60° and hook into the core."""
    turns = np.radians(np.arange(0, 421, 15))
    ring = np.column_stack([np.cos(turns), np.sin(turns)])
    tips = ring[[0, -1]] * max(radius - extension, radius / 4)
    return _in_plane(np.vstack([tips[0], ring * radius, tips[1]]).tolist(), "horizontal")


def cross_tie(
    length: float, room: float, bend_radius: float, extension: float, plane: Plane, along: int
) -> tuple[Point3, ...]:
    """A straight leg centred on zero along the plane's first (0) or second (1) axis.

    Both ends have 135° hooks, which turn to the minus side and stay within `room` of the leg.
    """
    hook = _hook(min(room, length), bend_radius, extension)
    points = [(back - length / 2, -side) for back, side in reversed(hook)]
    points += [(length / 2 - back, -side) for back, side in hook]
    return _in_plane([(b, a) for a, b in points] if along else points, plane)


def zoned_positions(
    length: float, first: float, zone: float, zone_spacing: float, spacing: float
) -> tuple[float, ...]:
    """Stations over `length`, the same from both ends, with no gap wider than asked.

    One lies at `first`, then one every `zone_spacing` until `zone` is covered; the middle is
    shared out evenly. Where the two zones meet, `zone_spacing` holds throughout.
    """
    if length <= 2 * first + zone_spacing / 2:
        return (round(length / 2, 4),)
    steps = max(math.ceil((zone - first) / zone_spacing - _NOISE), 0)
    if length - 2 * (first + steps * zone_spacing) < zone_spacing:
        steps, spacing = 0, min(spacing, zone_spacing)
    near = [first + step * zone_spacing for step in range(steps + 1)]
    middle = length - 2 * near[-1]
    gaps = math.ceil(middle / spacing - _NOISE)
    between = [near[-1] + middle * gap / gaps for gap in range(1, gaps)]
    return tuple(round(at, 4) for at in (*near, *between, *(length - at for at in near[::-1])))


def _hook(room: float, radius: float, extension: float) -> list[Point]:
    """Corners and tip, as (back along the leg, sideways) from the end of the arriving leg."""
    chord = min(_CHORD * radius, room / 4)
    cut = chord * _DIAGONAL
    run = min((extension + chord / 2) * _DIAGONAL, 0.9 * room - cut - chord)
    return [(cut, 0.0), (0.0, cut), (0.0, cut + chord), (run, cut + chord + run)]


def _in_plane(points: Iterable[Point], plane: Plane) -> tuple[Point3, ...]:
    return rounded((a, b, 0.0) if plane == "horizontal" else (0.0, a, b) for a, b in points)


def in_small_sets(bars: BarSet) -> Iterator[BarSet]:
    """Viewers mesh a set whole, and slow down on large ones."""
    count = math.ceil(len(bars.offsets) / _MOST_IN_A_SET)
    if count == 1:
        yield bars
        return
    size = math.ceil(len(bars.offsets) / count)
    for index in range(count):
        offsets = bars.offsets[index * size : (index + 1) * size]
        yield replace(bars, key=f"{bars.key}/{index + 1}", offsets=offsets)
