"""The forces in one strip, with its ends hinged and with them partly fixed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcbim._analysis.spans import Effects, solve
from rcbim._building.strips import Bearing, Fold, Strip
from rcbim._codes.concrete import Combination
from rcbim._core.arrays import Floats, Ints
from rcbim._design.stairs.loads import Load, Patch

# Of the fixed-end moment: w·l²/24, the third of the span's moment that practice takes.
PARTIAL_FIXITY = 0.5
_LONGEST_PIECE = 0.1
# Spans this long take the vertical quake, as overhangs do.
_LONG_SPAN = 8.0
_CAST_IN = ("beam", "wall", "column", "slab", "footing")


class Factors(NamedTuple):
    combinations: tuple[Combination, ...]
    # The vertical quake as a share of the weight, and the share of the live load in that weight.
    vertical: float
    live_share: float


class Worst(NamedTuple):
    value: float
    combination: str


class Bay(NamedTuple):
    """A span or an overhang, by its first and last node."""

    first: int
    last: int
    overhang: bool


@dataclass(frozen=True, eq=False)
class Forces:
    """Of the whole width. Case 0 is the dead load; each other is the live load on one bay."""

    strip: Strip
    nodes: Floats
    # The node of each point of support, and its bearing.
    supports: Ints
    bearings: tuple[Bearing, ...]
    loads: Floats  # (cases, pieces)
    factors: Factors

    @cached_property
    def bays(self) -> list[Bay]:
        return _bays(self.supports, len(self.nodes))

    @cached_property
    def folds(self) -> list[Fold]:
        """Of each piece."""
        return [self.strip.fold_at((a + b) / 2) for a, b in pairwise(self.nodes.tolist())]

    def effects(self, inertias: Floats, held: Sequence[str]) -> tuple[Effects, Effects]:
        """Hinged, and partly fixed at the ends that are on supports of these kinds."""
        # A sloping piece is longer than its plan, and bends over all of that length.
        stiffness = inertias * [
            fold.plate.concrete.modulus / math.hypot(1, fold.slope) for fold in self.folds
        ]
        ends = [
            node
            for node, bearing in zip(self.supports.tolist(), self.bearings, strict=True)
            if node in (0, len(self.nodes) - 1) and bearing.kind in held
        ]
        hinged, fixed = (
            solve(self.nodes, stiffness, self.supports, np.array(nodes, dtype=int), self.loads)
            for nodes in ([], ends)
        )
        return hinged, hinged.towards(fixed, PARTIAL_FIXITY)

    @cached_property
    def gross(self) -> Floats:
        return np.array([fold.plate.waist**3 / 12 for fold in self.folds]) * self.strip.width

    @cached_property
    def bounds(self) -> tuple[Effects, Effects]:
        return self.effects(self.gross, [bearing.kind for bearing in self.bearings])

    def in_service(self, inertias: Floats) -> Effects:
        """Only concrete that is cast with the stair is counted on to stiffen it."""
        return self.effects(inertias, _CAST_IN)[1]

    @cached_property
    def vertical(self) -> float:
        lengths = (self.nodes[bay.last] - self.nodes[bay.first] for bay in self.bays)
        shaken = any(bay.overhang for bay in self.bays) or max(lengths) >= _LONG_SPAN
        return self.factors.vertical * shaken

    def parts(self, cases: Floats, combination: Combination) -> tuple[Floats, Floats]:
        """The factored dead effect, and the most that live load and quake add to it."""
        dead, live = cases[0], cases[1:]
        weight = np.abs(dead + self.factors.live_share * live.sum(axis=0))
        added = combination.live * live.clip(min=0).sum(axis=0)
        return combination.dead * dead, added + combination.quake * self.vertical * weight

    def worst(self, effect: str, sign: int, pieces: Sequence[int]) -> Worst:
        found = [Worst(0.0, "")]
        for ends, effects in zip(("hinged", "partly fixed"), self.bounds, strict=True):
            cases = sign * getattr(effects, effect)[:, pieces]
            for one in self.factors.combinations:
                dead, added = self.parts(cases, one)
                found.append(Worst(float((dead + added).max()), f"{one.name}, ends {ends}"))
        return max(found, key=lambda worst: worst.value)

    def service_moment(self, sign: int, pieces: Sequence[int]) -> float:
        unfactored = Combination("", 1.0, 1.0)
        parts = (self.parts(sign * one.moments[:, pieces], unfactored) for one in self.bounds)
        return max(0.0, *(float((dead + added).max()) for dead, added in parts))

    def reaction(self, bearing: Bearing) -> Load:
        """Unfactored, and the larger of both kinds of end."""
        own = [one is bearing for one in self.bearings]
        cases = np.array([effects.reactions[:, own].sum(axis=1) for effects in self.bounds])
        return Load(float(cases[:, 0].max()), float(cases[:, 1:].clip(min=0).sum(axis=1).max()))


def forces_in(strip: Strip, patches: list[Patch], factors: Factors) -> Forces:
    held = [(round(at, 2), one) for one in strip.bearings for at in strip.points_of(one)]
    points = [at for at, _ in held]
    first = points[0] if strip.ends_on(strip.bearings[0])[0] else round(strip.extent[0], 2)
    last = points[-1] if strip.ends_on(strip.bearings[-1])[1] else round(strip.extent[1], 2)
    edges = [fold.first for fold in strip.folds] + [at for patch in patches for at in patch[:2]]
    marks = np.unique(np.round([*points, first, last, *edges], 2).clip(first, last))
    steps = [
        np.linspace(a, b, math.ceil((b - a) / _LONGEST_PIECE), endpoint=False)
        for a, b in pairwise(marks.tolist())
    ]
    nodes = np.concatenate([*steps, [last]])
    supports = np.abs(nodes - np.array(points)[:, None]).argmin(axis=1)
    loads = np.zeros((2, len(nodes) - 1))
    for patch in patches:
        loads += np.outer(patch.load, np.diff(nodes.clip(patch.first, patch.last)) / np.diff(nodes))
    pieces = np.arange(len(nodes) - 1)
    live = [loads[1] * ((pieces >= a) & (pieces < b)) for a, b, _ in _bays(supports, len(nodes))]
    bearings = tuple(bearing for _, bearing in held)
    return Forces(strip, nodes, supports, bearings, np.array([loads[0], *live]), factors)


def _bays(supports: Ints, count: int) -> list[Bay]:
    held = supports.tolist()
    marks = sorted({0, *held, count - 1})
    return [Bay(a, b, a not in held or b not in held) for a, b in pairwise(marks)]
