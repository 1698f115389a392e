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
from rcbim._detailing.fit.rods import Rods, Segments, overlapping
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
        # By segment.
        self._rank = np.array([play.rank for play in plays], np.int8)[rods.set[rods.bar]]
        self._upright = np.abs(np.diff(rods.ends[..., 2])[:, 0]) > _LEVEL
        angles = np.array([one.angle for one in rods.sets])[rods.set]
        self._cos, self._sin = np.cos(angles), np.sin(angles)
        self._home, self._drawn = rods.place.copy(), rods.ends.copy()
        self.turns = np.zeros(len(rods.set), int)
        # The clock counts sweeps. By bar: when it was last tried, and when it last moved.
        self._clock = 0
        self._tried_at, self._moved_at = np.full((2, len(rods.set)), -1)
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
        groups = list(self._by_kind())
        urgent = [own.only(self._cannot_wait(own)) for own in groups]
        for sweep in range(_BROAD_SWEEPS):
            for number, own in enumerate(urgent):
                self._sweep(number, own, own, bool(sweep % 2))
        del urgent
        # From here on a bar has more rivals, so each is worth another try.
        self._tried_at[:] = -1
        hard = [own.only(~own.eased) for own in groups]
        for sweep in range(_BROAD_SWEEPS, _SWEEPS):
            moved = sum(
                self._sweep(number, own, hard[number], bool(sweep % 2))
                for number, own in enumerate(groups)
            )
            if not moved and sweep > _BROAD_SWEEPS:
                return

    def _by_kind(self) -> Iterator[Pairs]:
        """Of the first segment's bar, with each pair both ways round."""
        rods = self.rods
        kinds = np.where(rods.is_tail, -1, self._kind[rods.bar]).astype(np.int16)
        ways = self.pairs, self.pairs._replace(one=self.pairs.other, other=self.pairs.one)
        first, second = kinds[self.pairs.one], kinds[self.pairs.other]
        owners = np.where(second < 0, -1, first), np.where(first < 0, -1, second)
        for number in range(len(self._plays)):
            both = (way.only(own == number) for way, own in zip(ways, owners, strict=True))
            yield Pairs._make(map(np.concatenate, zip(*both, strict=True)))

    def _sweep(self, number: int, pairs: Pairs, faulty: Pairs, earlier: bool) -> int:
        """Over the bars of one kind that meet another in one of `faulty`. Tells how many moved."""
        rods, asked = self.rods, np.zeros(len(self.rods.set), bool)
        asked[self._at_fault(number, faulty, earlier)] = True
        if not asked.any():
            return 0
        pairs = pairs.only(asked[rods.bar][pairs.one])
        # One that has been tried can do no better until a rival moves.
        owners, fresh = rods.bar[pairs.one], self._tried_at < 0
        fresh[owners[self._moved_at[rods.bar[pairs.other]] >= self._tried_at[owners]]] = True
        bars = np.flatnonzero(asked & fresh)
        moved = self._improve(self._plays[number], bars, pairs.only(fresh[owners]))
        self._clock += 1
        self._tried_at[bars], self._moved_at[moved] = self._clock, self._clock
        return len(moved)

    def _cannot_wait(self, pairs: Pairs) -> Bools:
        """Where the other bar has settled, or could not get out of the way."""
        own, others, upright = self._rank[pairs.one], self._rank[pairs.other], self._upright
        # Neither a turn nor a move up or down clears an upright leg.
        held = (others <= UPRIGHTS) & upright[pairs.other]
        held |= (others == TIES) & (upright[pairs.one] != upright[pairs.other])
        held |= (others == MATS) & (own == CAGES) & ~upright[pairs.one] & ~upright[pairs.other]
        return np.asarray((others <= own) | held)

    def _at_fault(self, number: int, pairs: Pairs, earlier: bool) -> Ints:
        """Of two bars of one kind that meet, only one moves at a time."""
        rods = self.rods
        pairs = pairs.only(rods.meeting(pairs.one, pairs.other, pairs.least))
        bars, others = rods.bar[pairs.one], rods.bar[pairs.other]
        yields = (self._kind[others] != number) | ((others < bars) != earlier)
        return np.union1d(bars[yields], np.flatnonzero(self.bare & (self._kind == number)))

    def _improve(self, play: Play, bars: Ints, pairs: Pairs) -> Ints:
        """Each takes the first move that clears it, or else the best. Tells which moved."""
        rods, index = self.rods, np.full(len(self.rods.set), -1)
        index[bars] = np.arange(len(bars))
        segments = np.flatnonzero(index[rods.bar] >= 0)
        of_pair, of_segment = index[rods.bar[pairs.one]], index[rods.bar[segments]]
        weights = np.select(
            [pairs.spaced, pairs.eased, pairs.hooked], [_CROWDED, _EASED, _HOOKED], _HARD
        )
        hit = rods.meeting(pairs.one, pairs.other, pairs.least)
        costs = np.bincount(of_pair[hit], weights[hit], len(bars)) + _BARE * self.bare[bars]
        moved, left = np.zeros(len(bars), bool), -1
        # Rivals stay where they are until all have chosen.
        chosen = rods.placed(segments)
        shapes = cache(lambda turns: self._turned(segments, turns))
        slots = np.cumsum(index[rods.bar] >= 0) - 1
        rows = np.arange(len(of_pair))
        for number, move in enumerate(play.moves):
            active = costs >= (_EASED if number < _FEW_MOVES else _HOOKED)
            if not active.any():
                break
            if (count := int(active.sum())) != left:
                # Only the pairs and the segments of bars that are still at fault.
                left, rows = count, rows[active[of_pair[rows]]]
                own = np.flatnonzero(active[of_segment])
                which = (np.cumsum(active[of_segment]) - 1)[slots[pairs.one[rows]]]
                rivals, least, owners = pairs.other[rows], pairs.least[rows], of_segment[own]
            places = self._place(bars, move)
            placed = shapes(move.turns).take(own, axis=0) + places.take(owners, axis=0)[:, None]
            hit = rows[Segments(placed).within(which, rods.now, rivals, least)]
            new = np.bincount(of_pair[hit], weights[hit], len(bars)).astype(float)
            if not (hopeful := (new < costs)[owners]).any():
                continue
            shallow = uncovered(rods, segments[own[hopeful]], placed[hopeful], self.body)[0]
            bare = np.zeros(len(bars), bool)
            bare[index[shallow]] = True
            better = active & (new + _BARE * bare < costs)
            taken = better[owners]
            rods.ends[segments[own[taken]]] = shapes(move.turns)[own[taken]]
            chosen[own[taken]] = placed[taken]
            rods.place[bars[better]], self.turns[bars[better]] = places[better], move.turns
            costs[better], self.bare[bars[better]] = (new + _BARE * bare)[better], bare[better]
            moved |= better
        rods.now.move(segments, chosen)
        return bars[moved]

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
