"""The ways in which bars of one size fit round a column, each with more than the last."""

import math
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

import numpy as np

from rcbim._detailing.cages import Box, ColumnBars, Limb

# Bars stay this close along a face, so that ties can hold the core.
WIDEST_PITCH = 0.25
_FEWEST_IN_A_RING = 6
# Limbs whose bars would lie nearer than this share them.
_SAME_BAR = 1e-3


def growing(
    bare: ColumnBars, limbs: Sequence[Box], diameter: float, least: float
) -> Iterator[ColumnBars]:
    """`least` is the closest pitch of the bars. Without limbs the column is round."""
    return _round_limbs(bare, limbs, least) if limbs else _ring(bare, diameter, least)


def _ring(bare: ColumnBars, diameter: float, least: float) -> Iterator[ColumnBars]:
    radius = diameter / 2 - bare.inset
    for number in count(_FEWEST_IN_A_RING, 2):
        pitch = 2 * radius * math.sin(math.pi / number)
        if pitch < least:
            return
        if pitch <= WIDEST_PITCH:
            yield ColumnBars(bare.cover, bare.tie, bare.bar, (), (radius, number))


def _round_limbs(bare: ColumnBars, boxes: Sequence[Box], least: float) -> Iterator[ColumnBars]:
    """Every corner of every hoop has a bar. More go where they lie farthest apart."""
    corners = [
        sorted(
            {
                round(box[side + axis] + way * bare.inset, 4)
                for box in boxes
                for side, way in ((0, 1), (2, -1))
            }
        )
        for axis in (0, 1)
    ]
    gaps = [np.diff(marks) for marks in corners]
    parts = [np.ones(len(own), int) for own in gaps]
    while min((own / split).min() for own, split in zip(gaps, parts, strict=True)) >= least:
        pitches = [own / split for own, split in zip(gaps, parts, strict=True)]
        widest = max(float(own.max()) for own in pitches)
        if widest <= WIDEST_PITCH:
            lines = [
                _divided(marks, split.tolist()) for marks, split in zip(corners, parts, strict=True)
            ]
            limbs = tuple(
                Limb(box, tuple(_within(box, a, lines[a], bare.inset) for a in (0, 1)))
                for box in boxes
            )
            yield ColumnBars(bare.cover, bare.tie, bare.bar, limbs)
        # Equal pitches grow together, which keeps a square column the same both ways.
        parts = [split + (own > widest - 1e-4) for split, own in zip(parts, pitches, strict=True)]


def _divided(marks: list[float], parts: list[int]) -> list[float]:
    steps = zip(pairwise(marks), parts, strict=True)
    return [*(a + (b - a) * n / split for (a, b), split in steps for n in range(split)), marks[-1]]


def _within(box: Box, axis: int, line: list[float], inset: float) -> tuple[float, ...]:
    low, high = box[axis] + inset - _SAME_BAR, box[axis + 2] - inset + _SAME_BAR
    return tuple(at for at in line if low <= at <= high)
