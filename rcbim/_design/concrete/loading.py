"""A member's forces under every combination, live pattern and quake case."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from rcbim._codes.concrete import Combination
from rcbim._core.actions import Actions
from rcbim._core.arrays import Floats

# Stands for the combination where the strength of the hinges sets a shear.
HINGING = "capacity design"


@dataclass(frozen=True, eq=False)
class Loading:
    """Arrays are (rows, stations, 6), with one row per name."""

    names: tuple[str, ...]
    dead: Floats
    # Dead and live together, signed.
    gravity: Floats
    # Sizes, which act with either sign.
    quake: Floats

    def largest(self, force: int) -> float:
        return float((np.abs(self.gravity[..., force]) + self.quake[..., force]).max())

    def extremes(self, force: int) -> tuple[float, float]:
        gravity, quake = self.gravity[..., force], self.quake[..., force]
        return float((gravity - quake).min()), float((gravity + quake).max())


def factored(actions: Actions, combinations: tuple[Combination, ...]) -> Loading:
    names, dead, live, quake = _factors(combinations, len(actions.live), actions.quake_names)
    permanent = dead[:, None, None] * actions.dead
    gravity = permanent + np.tensordot(live, actions.live, 1)
    return Loading(names, permanent, gravity, np.tensordot(quake, np.abs(actions.quake), 1))


def is_usable(actions: Actions | None) -> bool:
    if actions is None or len(actions.at) < 2:
        return False
    return all(
        np.isfinite(a).all() for a in (actions.at, actions.dead, actions.live, actions.quake)
    )


@lru_cache(maxsize=16)
def _factors(
    combinations: tuple[Combination, ...], patterns: int, cases: tuple[str, ...]
) -> tuple[tuple[str, ...], Floats, Floats, Floats]:
    """Names, and each row's factors on the dead load, on each pattern and on each case."""
    names, dead, live, quake = [], [], [], []
    for combination in combinations:
        for pattern in range(max(patterns, 1) if combination.live else 1):
            for case in range(len(cases) if combination.quake else 1):
                parts = [combination.name]
                parts += [cases[case]] if combination.quake else []
                parts += [f"live pattern {pattern}"] if pattern else []
                names.append(", ".join(parts))
                dead.append(combination.dead)
                live.append(combination.live * (np.arange(patterns) == pattern))
                quake.append(combination.quake * (np.arange(len(cases)) == case))
    return tuple(names), np.array(dead), np.array(live), np.array(quake)
