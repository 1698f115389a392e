"""The load cases of a slab or a rib, and their worst combination."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rcbim._codes.concrete import Combination
from rcbim._core.arrays import Floats, Ints


class Envelope(NamedTuple):
    values: Floats
    # Index of the combination that gives each.
    by: Ints


@dataclass(frozen=True)
class Cases:
    """Along the last axis: the dead load, the quakes, then live loads that may each be absent."""

    combinations: tuple[Combination, ...]
    # The vertical quake as a share of the weight, and the share of the live load in that weight.
    vertical: float
    live_share: float
    concrete_weight: float

    def vertical_quake(self, dead: Floats, live: Floats) -> Floats:
        return self.vertical * (dead + self.live_share * live)

    def parts(self, effects: Floats, quakes: int) -> Floats:
        """Of the dead load, of the live load where it adds, and of the quake: (3, ...)."""
        live, quake = effects[..., 1 + quakes :], effects[..., 1 : 1 + quakes]
        return np.array(
            [effects[..., 0], live.clip(min=0).sum(axis=-1), np.abs(quake).sum(axis=-1)]
        )

    def factored(self, parts: Floats) -> Envelope:
        """The greatest, and never less than zero."""
        factors = [(one.dead, one.live, one.quake) for one in self.combinations]
        combined = np.tensordot(factors, parts, 1)
        return Envelope(combined.max(axis=0).clip(min=0), combined.argmax(axis=0))

    def name(self, index: int) -> str:
        return self.combinations[int(index)].name
