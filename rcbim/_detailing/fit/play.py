"""The small moves that each kind of bar may make to pass another."""

import math
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from rcbim._core.arrays import Point3

_STEP = 0.005
# How far a tie moves along its member, a bar sideways, and a hook down from the top of a column.
TIE_PLAY, BAR_PLAY, HOOK_PLAY = 0.05, 0.04, 0.05
_IN_CAGE = 0.025
# The order in which they settle.
BEAMS, COLUMNS, UPRIGHTS, CAGES, MATS, TIES = range(6)
# Sixteen make a whole turn. Square ones are tried first.
TURN, _SQUARE = math.pi / 8, (0, 4, 12, 8)
_SKEW = (1, 15, 2, 14, 3, 13, 6, 10, 5, 11, 7, 9)


class Move(NamedTuple):
    """On the set's own axes, with turns about the upright through the bar's zero."""

    shift: Point3
    turns: int = 0


_HOME = Move((0.0, 0.0, 0.0))


class Play(NamedTuple):
    rank: int
    moves: tuple[Move, ...]


def _steps(reach: float) -> list[float]:
    return [way * n * _STEP for n in range(1, round(reach / _STEP) + 1) for way in (1, -1)]


def _around(reach: float, axes: tuple[int, ...]) -> list[Move]:
    """Nearest first."""
    shifts = product(*([0.0, *_steps(reach)] if axis in axes else [0.0] for axis in range(3)))
    ordered = sorted(shifts, key=lambda shift: math.hypot(*shift))[1:]
    straight = (s for s in ordered if len({round(abs(v), 4) for v in s} - {0.0}) == 1)
    return [Move((x, y, z)) for x, y, z in straight]


@cache
def play_of(role: str, play: str, path: tuple[Point3, ...]) -> Play:
    legs = np.diff(path, axis=0)
    longest = legs[np.linalg.norm(legs, axis=1).argmax()]
    along, flat = int(np.abs(longest).argmax()), np.ptp(path, axis=0) < 1e-4
    if role == "main" and along == 2 and math.hypot(*longest[:2]) < 1e-4:
        turns = _SQUARE if len(path) > 2 else (0,)
        hooked = np.ptp(np.array(path[-2:])[:, 2]) < 1e-4
        drops = np.arange(0, HOOK_PLAY + 1e-6, 2 * _STEP).tolist() if hooked else [0.0]
        moves = [Move((0.0, 0.0, -drop), turn) for drop in drops for turn in turns]
        if len(path) > 2:
            moves += [Move((0.0, 0.0, -drop), turn) for turn in _SKEW for drop in drops]
        if play != "fixed":
            moves += [m._replace(turns=t) for m in _around(_IN_CAGE, (0, 1)) for t in turns]
        return Play(COLUMNS if play == "fixed" else UPRIGHTS, tuple(moves))
    if play == "fixed":
        return Play(BEAMS, (_HOME, *_around(BAR_PLAY, (1,))))
    if role != "main":
        normal = 2 if flat[2] or not flat[0] else 0
        moves = [_HOME, *_around(TIE_PLAY, (normal,))]
        flips = [move._replace(turns=8) for move in moves] if play == "flips" else []
        return Play(TIES, tuple(moves + flips))
    if play == "free":
        return Play(CAGES, (_HOME, *_around(_IN_CAGE, (1 - along, 2))))
    return Play(MATS, (_HOME, *_around(BAR_PLAY, (0,) if along == 1 else (1,))))
