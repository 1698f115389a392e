"""Concrete as upright prisms, and whether points lie deep enough in it."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise

import numpy as np
import shapely

from rcbim._building.model import Area
from rcbim._building.shapes import Prism, grown
from rcbim._core.arrays import Bools, Floats

# Members that are drawn to touch may miss by this much.
_SEAM = 0.0015


class Body:
    def __init__(self, prisms: Iterable[Prism], boxes: Sequence[tuple[str, Prism]] = ()) -> None:
        """`boxes` stand for members that are no prisms, by GlobalId. Being mostly air, they hold
        no bars but those members' own."""
        prisms = list(prisms)
        self.boxed = frozenset(guid for guid, _ in boxes)
        self.with_boxes = Body([*prisms, *(box for _, box in boxes)]) if boxes else self
        found = [prism for prism in prisms if prism.outline.area > 0]
        outlines, numbers = np.array([prism.outline for prism in found], object), dict[bytes, int]()
        self._outline_of = np.array(
            [numbers.setdefault(wkb, len(numbers)) for wkb in shapely.to_wkb(outlines)], int
        )
        distinct = outlines[np.unique(self._outline_of, return_index=True)[1]]
        self._outlines = shapely.buffer(distinct, _SEAM, join_style="mitre")
        self._heights = np.array([prism[1:] for prism in found]).reshape(-1, 2).round(3)
        self._marks = np.unique(self._heights)
        self._kinds: dict[bytes, int] = {}
        self._slices: list[Area] = []
        self._kind, self._inner = cache(self._new_kind), cache(self._new_inner)

    def holds(self, points: Floats, depths: Floats | float = 0.0) -> Bools:
        """Whether each point has that much concrete on every side."""
        sizes = np.broadcast_to(depths, len(points)).round(3)
        reach = np.maximum(sizes - _SEAM, 0.0)
        low, high = (np.searchsorted(self._marks, points[:, 2] + way * reach) for way in (-1, 1))
        count = len(self._marks) + 1
        keys = (np.rint(1000 * sizes).astype(np.int64) * count + low) * count + high
        order, found = np.argsort(keys, kind="stable"), np.zeros(len(points), bool)
        for own in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1):
            if len(own):
                first = own[0]
                kinds = dict.fromkeys(map(self._kind, range(low[first], high[first] + 1)))
                plan = self._inner(tuple(kinds), float(sizes[first]))
                found[own] = shapely.intersects_xy(plan, *points[own, :2].T)
        return found

    def gaps_in(self, prism: Prism) -> list[Prism]:
        """What it lacks of that prism, slice by slice."""
        inner = self._marks[(self._marks > prism.bottom) & (self._marks < prism.top)]
        marks, found = [prism.bottom, *inner.tolist(), prism.top], list[Prism]()
        for low, high in pairwise(marks):
            whole = self._slices[self._kind(int(np.searchsorted(self._marks, (low + high) / 2)))]
            if high - low > _SEAM and not whole.covers(prism.outline):
                found.append(Prism(prism.outline - whole, low, high))
        return found

    def _new_kind(self, index: int) -> int:
        """Of the slice under the mark of that index. Storeys repeat, and so do their slices."""
        there = np.zeros(len(self._heights), bool)
        if 0 < index < len(self._marks):
            middle = self._marks[index - 1 : index + 1].mean()
            there = (self._heights[:, 0] < middle + _SEAM) & (self._heights[:, 1] > middle - _SEAM)
        own = np.unique(self._outline_of[there])
        kind = self._kinds.setdefault(own.tobytes(), len(self._slices))
        if kind == len(self._slices):
            self._slices.append(
                shapely.union_all(self._outlines[own]).simplify(1e-5)
                if len(own)
                else shapely.Polygon()
            )
            shapely.prepare(self._slices[kind])
        return kind

    def _new_inner(self, kinds: tuple[int, ...], depth: float) -> Area:
        """What lies that deep in all those slices."""
        if len(kinds) > 1:
            plan = self._inner(kinds[:-1], depth) & self._inner(kinds[-1:], depth)
        else:
            plan = grown(self._slices[kinds[0]], -depth)
        shapely.prepare(plan)
        return plan
