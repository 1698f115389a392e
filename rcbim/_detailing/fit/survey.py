"""What is wrong with bars where they lie: cover, clear spacing and clashes."""

import math
from typing import NamedTuple

import numpy as np

from rcbim._core.arrays import Bools, Floats, Ints
from rcbim._core.outcome import BarSet, FaultKind
from rcbim._detailing.fit.body import Body
from rcbim._detailing.fit.rods import TOUCHING, Rods, nearest

# Along a bar, between the points at which its cover is tried.
_PROBE_STEP, _FINE_STEP = 0.4, 0.1
# A bar up to this size, in a leg this long, can be sprung aside by hand.
_LIGHT, _SLENDER = 0.013, 0.6
_PARALLEL = 0.999
_MOST_AT_A_HOOK = 2


class Pairs(NamedTuple):
    """Of segments that are, or could come, too close."""

    one: Ints
    other: Ints
    # The least distance between their centre lines.
    least: Floats
    # Whether a fixer can ease one past the other.
    eased: Bools
    # Whether one is in the hook of a main bar, which a fixer can tilt.
    hooked: Bools
    # Whether `least` holds a clear gap too.
    spaced: Bools

    def only(self, kept: Bools | Ints) -> "Pairs":
        rows = np.flatnonzero(kept) if kept.dtype == bool else kept
        return Pairs._make(values.take(rows) for values in self)


def _is_springy(bars: BarSet) -> bool:
    long = max(map(math.dist, bars.path, bars.path[1:])) > _SLENDER
    return long and bars.bar.diameter <= _LIGHT and bars.play != "fixed" and len(bars.path) < 8


def pairs_of(rods: Rods, one: Ints, other: Ints) -> Pairs:
    runs = rods.ends[:, 1] - rods.ends[:, 0]
    lengths, own = np.linalg.norm(runs, axis=1), rods.set[rods.bar]
    yielding = rods.is_tail | np.array(list(map(_is_springy, rods.sets)))[own]
    gaps = rods.gap
    rows = np.unique([s.row or f"{s.host}/{s.key}" for s in rods.sets], return_inverse=True)[1]
    rows = rows[own]
    spaced = (rows[one] == rows[other]) & ((gaps > 0) & (lengths > _SLENDER))[one]
    first, second = one[spaced], other[spaced]
    cosines = np.abs(np.einsum("ij,ij->i", runs[first], runs[second]))
    spaced[spaced] = cosines > _PARALLEL * lengths[first] * lengths[second]
    hooked = (rods.is_hook[one] | rods.is_hook[other]) & ~spaced
    least = rods.radius[one] + rods.radius[other] - TOUCHING + gaps[one] * spaced
    # A bar cannot be sprung through a tie of its own cage.
    hosts = np.unique([s.host for s in rods.sets], return_inverse=True)[1][own]
    ties = np.array([s.role == "tie" for s in rods.sets])[own]
    caged = (hosts[one] == hosts[other]) & (ties[one] != ties[other])
    caged &= ~(rods.is_tail[one] | rods.is_tail[other])
    eased = (yielding[one] | yielding[other]) & ~spaced & ~caged
    return Pairs(one, other, least, eased, hooked, spaced)


def too_close(rods: Rods, pairs: Pairs) -> tuple[Pairs, Floats]:
    """Those that are, each pair of bars once, and the point where."""
    found = rods.meeting(pairs.one, pairs.other, pairs.least)
    found = found[np.argsort(2 * pairs.eased[found] + pairs.hooked[found], kind="stable")]
    bars = np.sort([rods.bar[pairs.one[found]], rods.bar[pairs.other[found]]], axis=0)
    found = found[np.unique(bars[0] * len(rods.set) + bars[1], return_index=True)[1]]
    pairs = pairs.only(found)
    return pairs, nearest(rods.placed(pairs.one), rods.placed(pairs.other))[1]


def kinds_of(rods: Rods, pairs: Pairs) -> list[FaultKind]:
    """Of pairs that are too close. A hook in the way of several bars cannot be tilted past all."""
    hooks = pairs.hooked & ~pairs.eased
    owners = rods.bar[np.where(rods.is_hook[pairs.one], pairs.one, pairs.other)]
    crowded = np.bincount(owners[hooks], minlength=len(rods.set))[owners] > _MOST_AT_A_HOOK
    eased = pairs.eased | (hooks & ~crowded)
    return list(np.where(eased, "eased", np.where(pairs.spaced, "spacing", "clash")).tolist())


def uncovered(rods: Rods, segments: Ints, ends: Floats, body: Body) -> tuple[Ints, Floats]:
    """Of these segments, if they had those `ends`: the bar and place of each shallow point."""
    covers = rods.cover[segments]
    runs, radius = ends[:, 1] - ends[:, 0], rods.radius[segments]
    lengths = np.maximum(np.linalg.norm(runs, axis=1), 1e-9)
    counts = (np.ceil(lengths / _PROBE_STEP).astype(int) + 1) * (covers > 0)
    which, shares = _along(counts)
    # A cut end has its cover beyond the tip, where the bar has no radius.
    tip = np.minimum(radius / lengths, 0.5)
    # An upright bar may start on the ground, where nothing is drawn.
    foot = np.where(
        runs[:, 2] > _PARALLEL * lengths, np.minimum((covers + radius) / lengths, 1), tip
    )
    first, last = foot * rods.is_first[segments], 1 - tip * rods.is_last[segments]
    points = ends[which, 0] + shares.clip(first[which], last[which])[:, None] * runs[which]
    depths, boxed = (covers + radius - TOUCHING)[which], rods.hosted_by(body.boxed)[segments][which]
    shallow = np.empty(len(points), bool)
    for concrete, own in (body, ~boxed), (body.with_boxes, boxed):
        shallow[own] = ~concrete.holds(points[own], depths[own])
    return rods.bar[segments[which[shallow]]], points[shallow]


def probes(rods: Rods) -> Floats:
    """Points all along the main bars."""
    ends = rods.placed(np.array([s.role == "main" for s in rods.sets])[rods.set[rods.bar]])
    counts = np.ceil(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) / _FINE_STEP).astype(int) + 1
    which, shares = _along(counts)
    return np.asarray(ends[which, 0] + shares[:, None] * (ends[which, 1] - ends[which, 0]))


def _along(counts: Ints) -> tuple[Ints, Floats]:
    """For that many points on each segment: its index, and each point's share of its length."""
    which = np.repeat(np.arange(len(counts)), counts)
    steps = np.arange(len(which)) - (np.cumsum(counts) - counts)[which]
    return which, steps / np.maximum(counts[which] - 1, 1)
