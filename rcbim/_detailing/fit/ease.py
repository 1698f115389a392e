"""Moving bars a little, as a fixer would, so that they pass one another."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from rcbim._core.arrays import Bools, Floats, Ints
from rcbim._core.axes import turned
from rcbim._core.outcome import BarSet
from rcbim._detailing.fit.body import Body
from rcbim._detailing.fit.play import CAGES, MATS, TIES, TURN, UPRIGHTS, Move, Play, play_of
from rcbim._detailing.fit.rods import Rods, overlapping, within
from rcbim._detailing.fit.survey import Pairs, pairs_of, uncovered
from rcbim._detailing.shapes import rounded

# The first sweeps move any bar that meets an earlier one, and the rest only those that clash.
_BROAD_SWEEPS, _SWEEPS = 2, 8
# What a bar is charged for lost cover or spacing, a clash, one at a hook, and one that is eased.
_BARE, _CROWDED, _HARD, _HOOKED, _EASED = 1e6, 1e4, 100.0, 10.0, 1.0
# Moves that are tried for a bar that has no worse fault than that last.
_FEW_MOVES = 17
# A segment that rises less than this is level.
_LEVEL = 0.005


class Easing:
    def __init__(self, rods: Rods, body: Body) -> None:
        self.rods, self.body = rods, body
        plays = [play_of(one.role, one.play, one.path) for one in rods.sets]
        kinds = {id(play): play for play in plays}
        self._plays = sorted(dict.fromkeys(kinds.values()), key=lambda play: play.rank)
        numbers = {key: self._plays.index(play) for key, play in kinds.items()}
        self._kind = np.array([numbers[id(play)] for play in plays], int)[rods.set]
        self._rank = np.array([play.rank for play in plays], int)[rods.set]
        angles = np.array([one.angle for one in rods.sets])[rods.set]
        self._cos, self._sin = np.cos(angles), np.sin(angles)
        self._home, self._drawn = rods.place.copy(), rods.ends.copy()
        self.turns = np.zeros(len(rods.set), int)
        self.pairs = pairs_of(rods, *overlapping(self._reach(), rods.bar))
        self.bare = np.zeros(len(rods.set), bool)
        self.bare[uncovered(rods, np.arange(len(rods.bar)), rods.placed(), body)[0]] = True

    def _turned(self, segments: Ints, turns: int) -> Floats:
        ends = self._drawn[segments]
        return turned(ends.reshape(-1, 3), turns * TURN).reshape(ends.shape) if turns else ends

    def _place(self, bars: Ints, move: Move) -> Floats:
        (x, y, z), cos, sin = move.shift, self._cos[bars], self._sin[bars]
        shift = np.column_stack([x * cos - y * sin, x * sin + y * cos, np.full(len(bars), z)])
        return np.asarray(self._home[bars] + shift)

    def _reach(self) -> Floats:
        """The box that each segment could come to overlap."""
        rods, boxes = self.rods, np.empty_like(self.rods.ends)
        for number, play in enumerate(self._plays):
            own = np.flatnonzero(self._kind[rods.bar] == number)
            bars, shifts = rods.bar[own], np.array([move.shift for move in play.moves])
            (x, y, _), (low, high) = np.abs(shifts).max(axis=0), np.sort(shifts[:, 2])[[0, -1]]
            cos, sin = np.abs(self._cos[bars]), np.abs(self._sin[bars])
            plan = np.column_stack([x * cos + y * sin, x * sin + y * cos])
            ends = np.hstack([self._turned(own, turns) for turns in {m.turns for m in play.moves}])
            boxes[own, 0] = ends.min(axis=1) + np.column_stack([-plan, np.full(len(own), low)])
            boxes[own, 1] = ends.max(axis=1) + np.column_stack([plan, np.full(len(own), high)])
        margins = rods.reach[:, None, None] * np.array([[-1], [1]])
        return np.asarray(boxes + rods.place[rods.bar, None] + margins)

    def settle(self) -> None:
        rods = self.rods
        pairs = self.pairs.only(~(rods.is_tail[self.pairs.one] | rods.is_tail[self.pairs.other]))
        mirrored = pairs._replace(one=pairs.other, other=pairs.one)
        pairs = Pairs._make(map(np.concatenate, zip(pairs, mirrored, strict=True)))
        kinds = self._kind[rods.bar[pairs.one]]
        groups = [pairs.only(kinds == number) for number in range(len(self._plays))]
        hard = [own.only(~own.eased) for own in groups]
        for sweep in range(_SWEEPS):
            moved = 0
            for number, own in enumerate(groups):
                broad = sweep < _BROAD_SWEEPS
                own = own.only(self._cannot_wait(own)) if broad else own
                active = self._at_fault(number, own if broad else hard[number], bool(sweep % 2))
                moved += self._improve(self._plays[number], active, own)
            if not moved and sweep > _BROAD_SWEEPS:
                return

    def _cannot_wait(self, pairs: Pairs) -> Bools:
        """Where the other bar has settled, or could not get out of the way."""
        rods = self.rods
        own, others = (self._rank[rods.bar[segments]] for segments in (pairs.one, pairs.other))
        upright = np.abs(np.diff(rods.ends[..., 2])[:, 0]) > _LEVEL
        # Neither a turn nor a move up or down clears an upright leg.
        held = (others <= UPRIGHTS) & upright[pairs.other]
        held |= (others == TIES) & (upright[pairs.one] != upright[pairs.other])
        held |= (others == MATS) & (own == CAGES) & ~upright[pairs.one] & ~upright[pairs.other]
        return np.asarray((others <= own) | held)

    def _at_fault(self, number: int, pairs: Pairs, earlier: bool) -> Ints:
        """Of two bars of one kind that meet, only one moves at a time."""
        rods = self.rods
        pairs = pairs.only(within(rods.placed(pairs.one), rods.placed(pairs.other), pairs.least))
        bars, others = rods.bar[pairs.one], rods.bar[pairs.other]
        yields = (self._kind[others] != number) | ((others < bars) != earlier)
        return np.union1d(bars[yields], np.flatnonzero(self.bare & (self._kind == number)))

    def _improve(self, play: Play, bars: Ints, pairs: Pairs) -> int:
        """Each takes the first move that clears it, or else the best. Tells how many moved."""
        rods, index = self.rods, np.full(len(self.rods.set), -1)
        index[bars] = np.arange(len(bars))
        pairs = pairs.only(index[rods.bar[pairs.one]] >= 0)
        segments = np.flatnonzero(index[rods.bar] >= 0)
        of_pair, of_segment = index[rods.bar[pairs.one]], index[rods.bar[segments]]
        rivals, weights = (
            rods.placed(pairs.other),
            np.select(
                [pairs.spaced, pairs.eased, pairs.hooked], [_CROWDED, _EASED, _HOOKED], _HARD
            ),
        )
        hit = within(rods.placed(pairs.one), rivals, pairs.least)
        costs = np.bincount(of_pair, weights * hit, len(bars)) + _BARE * self.bare[bars]
        moved, rows = np.zeros(len(bars), bool), np.arange(len(of_pair))
        shapes = cache(lambda turns: self._turned(segments, turns))
        which = np.searchsorted(segments, pairs.one)
        for number, move in enumerate(play.moves):
            active = costs >= (_EASED if number < _FEW_MOVES else _HOOKED)
            if not active.any():
                break
            rows, places = rows[active[of_pair[rows]]], self._place(bars, move)
            ends = shapes(move.turns)[which[rows]] + places[of_pair[rows], None]
            hit = within(ends, rivals[rows], pairs.least[rows])
            new = np.bincount(of_pair[rows], weights[rows] * hit, len(bars)).astype(float)
            if not (own := np.flatnonzero((active & (new < costs))[of_segment])).size:
                continue
            ends, bare = shapes(move.turns)[own], np.zeros(len(bars), bool)
            placed = ends + places[of_segment[own], None]
            bare[index[uncovered(rods, segments[own], placed, self.body)[0]]] = True
            better = active & (new + _BARE * bare < costs)
            taken = better[of_segment[own]]
            rods.ends[segments[own[taken]]] = ends[taken]
            rods.place[bars[better]], self.turns[bars[better]] = places[better], move.turns
            costs[better], self.bare[bars[better]] = (new + _BARE * bare)[better], bare[better]
            moved |= better
        return int(moved.sum())

    def sets(self) -> Iterator[BarSet]:
        """As they now lie. Bars that were turned make a set of their own."""
        rods = self.rods
        shifted = (rods.place != self._home).any(axis=1) | (self.turns > 0)
        firsts = np.searchsorted(rods.set, np.arange(len(rods.sets) + 1))
        for one, first, last in zip(rods.sets, firsts, firsts[1:], strict=False):
            if not shifted[first:last].any():
                yield one
                continue
            places = defaultdict(list)
            for bar in range(first, last):
                places[int(self.turns[bar])].append(rods.place[bar] - one.origin)
            for turns, own in sorted(places.items()):
                angle = one.angle + turns * TURN
                key = f"{one.key}/turned-{turns}" if turns else one.key
                offsets = rounded(turned(np.array(own), -angle).tolist())
                yield replace(one, key=key, angle=angle, offsets=offsets)
