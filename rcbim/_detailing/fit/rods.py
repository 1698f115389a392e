"""Every bar as straight segments of its centre line, in arrays."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np
import shapely

from rcbim._core.arrays import Bools, Floats, Ints, Point3
from rcbim._core.axes import turned
from rcbim._core.outcome import BarSet
from rcbim._detailing.paths import bends

# Ribs interlock, so bars that overlap by less than this only touch.
TOUCHING = 0.003
# A tighter bend is left out: the legs beside it stand for it.
_SLIGHT_BEND = 0.035
_SHORTEST = 0.012
_LONGEST_HOOK, _ALIGNED = 0.45, 0.95
_SLICE = 0.2


@lru_cache(maxsize=8192)
def segments_of(path: tuple[Point3, ...], radius: float) -> Floats:
    """(segments, 2, 3): the straight legs, and two chords for each wide bend."""
    arcs = bends(path, radius) if radius else []
    points: list[Floats | Point3] = [
        path[0],
        *(point for arc in arcs for point in (arc.start, arc.end)),
        path[-1],
    ]
    legs = np.array(points, float).reshape(-1, 2, 3) if arcs else np.array(list(pairwise(path)))
    chords = [
        pair
        for arc in arcs
        if arc.radius > _SLIGHT_BEND
        for pair in ((arc.start, arc.middle), (arc.middle, arc.end))
    ]
    # The ends stay first and last.
    every = np.concatenate([legs[:1], np.reshape(chords, (-1, 2, 3)), legs[1:]])
    kept = np.linalg.norm(every[:, 1] - every[:, 0], axis=1) > _SHORTEST
    kept[[0, -1]] = True
    return np.asarray(every[kept])


def _in_hooks(shape: Floats) -> Bools:
    """The segments that turn well away from the longest one."""
    runs = shape[:, 1] - shape[:, 0]
    lengths = np.maximum(np.linalg.norm(runs, axis=1), 1e-9)
    along = np.abs(runs @ runs[lengths.argmax()]) / lengths / lengths.max()
    return np.asarray((lengths < _LONGEST_HOOK) & (along < _ALIGNED))


class Segments:
    """With the box round each, one axis after the other, as pairs are sifted by those first."""

    def __init__(self, ends: Floats) -> None:
        self.ends = ends
        self.low: Floats = np.minimum(ends[:, 0], ends[:, 1]).T.copy()
        self.high: Floats = np.maximum(ends[:, 0], ends[:, 1]).T.copy()

    def move(self, which: Ints, ends: Floats) -> None:
        new = Segments(ends)
        self.ends[which], self.low[:, which], self.high[:, which] = ends, new.low, new.high

    def within(self, own: Ints, others: "Segments", theirs: Ints, least: Floats) -> Ints:
        """The indices of those pairs, one from here and one from there, that come nearer."""
        rows: Ints = np.arange(len(own))
        for axis in (2, 1, 0):
            ahead = self.low[axis].take(own) - others.high[axis].take(theirs)
            behind = others.low[axis].take(theirs) - self.high[axis].take(own)
            kept = np.flatnonzero(np.maximum(ahead, behind) < least)
            rows, own, theirs, least = rows[kept], own[kept], theirs[kept], least[kept]
        apart = nearest(self.ends.take(own, axis=0), others.ends.take(theirs, axis=0))[0]
        return rows[apart < least]


class Rods:
    """Arrays by bar, and by segment. A bar's segments are measured from its own `place`."""

    def __init__(self, sets: Sequence[BarSet]) -> None:
        self.sets = sets
        shapes = [turned(segments_of(one.path, one.bend_radius), one.angle) for one in sets]
        counts = np.array([len(one.offsets) for one in sets], int)
        self.set = np.repeat(np.arange(len(sets)), counts)
        places = [turned(np.array(one.offsets, float), one.angle) + one.origin for one in sets]
        self.place: Floats = np.concatenate([np.zeros((0, 3)), *places])
        sizes = np.array([len(shape) for shape in shapes], int)
        self._first = np.concatenate([[0], np.cumsum(sizes[self.set])])
        self.bar: Ints = np.repeat(np.arange(len(self.set)), sizes[self.set])
        nth, own = np.arange(len(self.bar)) - self._first[self.bar], self.set[self.bar]
        starts = np.cumsum(sizes) - sizes
        self.ends: Floats = np.concatenate([np.zeros((0, 2, 3)), *shapes])[starts[own] + nth]
        self.radius: Floats = np.array([one.bar.diameter / 2 for one in sets])[own]
        self.cover: Floats = np.array([one.cover for one in sets])[own]
        self.gap: Floats = np.array([one.gap for one in sets])[own]
        self.is_first, self.is_last = nth == 0, nth == sizes[own] - 1
        hooked = np.array([one.role != "main" and len(one.path) > 2 for one in sets], bool)
        main = np.array([one.role == "main" for one in sets], bool)[own]
        hooks = np.concatenate([np.zeros(0, bool), *map(_in_hooks, shapes)])
        self.is_hook: Bools = main & hooks[starts[own] + nth]
        # The free end of a tie's hook.
        self.is_tail: Bools = hooked[own] & (self.is_first | self.is_last)
        # Where they lie.
        self.now = Segments(self.ends + self.place[self.bar, None])
        self.hosted_by = cache(self._hosted_by)

    def _hosted_by(self, hosts: frozenset[str]) -> Bools:
        """By segment."""
        return np.array([one.host in hosts for one in self.sets], bool)[self.set[self.bar]]

    def placed(self, segments: Ints | Bools | slice = slice(None)) -> Floats:
        return self.now.ends[segments]

    def meeting(self, one: Ints, other: Ints, least: Floats) -> Ints:
        """The indices of those pairs of segments that are nearer than that."""
        return self.now.within(one, self.now, other, least)

    @property
    def reach(self) -> Floats:
        """How far from its centre line each segment could be in another's way."""
        return self.radius + (self.gap - TOUCHING) / 2


def overlapping(boxes: Floats, owners: Ints) -> tuple[Ints, Ints]:
    """Each pair once, of boxes with different owners. Level slices keep the search in plan."""
    if not len(boxes):
        return np.zeros(0, int), np.zeros(0, int)
    low, high = np.floor(boxes[..., 2].T / _SLICE).astype(int)
    outlines, found = shapely.box(*boxes[:, 0, :2].T, *boxes[:, 1, :2].T), []
    for level in np.unique(low).tolist():
        there = np.flatnonzero((low <= level) & (high >= level))
        # A pair is found in the slice where the later of the two starts.
        new = there[low[there] == level]
        asked, met = shapely.STRtree(outlines[there]).query(outlines[new])
        one, other = new[asked], there[met]
        kept = (owners[one] != owners[other]) & ((low[other] < level) | (one < other))
        kept &= (boxes[one, 0, 2] < boxes[other, 1, 2]) & (boxes[other, 0, 2] < boxes[one, 1, 2])
        found.append((one[kept], other[kept]))
    one, other = np.concatenate(found, axis=1)
    return one, other


def nearest(one: Floats, other: Floats) -> tuple[Floats, Floats]:
    """Between segments, pair by pair: the distance, and the nearest point of the first."""
    u, v, w = one[:, 1] - one[:, 0], other[:, 1] - other[:, 0], one[:, 0] - other[:, 0]
    uu, uv, vv, uw, vw = (
        np.einsum("ij,ij->i", a, b) for a, b in ((u, u), (u, v), (v, v), (u, w), (v, w))
    )
    uu, vv = np.maximum(uu, 1e-18), np.maximum(vv, 1e-18)
    s = ((uv * vw - vv * uw) / np.maximum(uu * vv - uv**2, 1e-12 * uu * vv)).clip(0, 1)
    t = ((uv * s + vw) / vv).clip(0, 1)
    s = ((uv * t - uw) / uu).clip(0, 1)
    gap = w + s[:, None] * u - t[:, None] * v
    return np.sqrt(np.einsum("ij,ij->i", gap, gap)), one[:, 0] + s[:, None] * u
