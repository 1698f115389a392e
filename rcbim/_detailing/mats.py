"""Rows of equal bars in slabs and footings."""

import math
from collections.abc import Iterable

import numpy as np

from rcbim._codes.concrete import Hook
from rcbim._codes.slabs import Mat
from rcbim._core.arrays import Point, Point3
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet
from rcbim._detailing.shapes import rounded

# Those that a fixer would use.
_SPACINGS = (0.30, 0.25, 0.20, 0.175, 0.15, 0.125, 0.10)


def mats_of(bars: Iterable[Bar], cover: float) -> list[Mat]:
    """Lightest first."""
    mats = (Mat(bar, spacing, cover) for bar in bars for spacing in _SPACINGS)
    return sorted(mats, key=lambda mat: mat.area)


def layer_inset(mat: Mat, axis: int) -> float:
    """The bars along axis 0 lie nearer the face."""
    return mat.cover + (axis + 0.5) * mat.bar.diameter


def turned_back(hook: Hook, room: float) -> list[Point]:
    """A 180° hook as (back along the bar, down), from the bar's far end, kept within `room`."""
    # A little over two radii, so that both right angles keep their full radius.
    drop = min(2.25 * hook.radius, room)
    return [(0.0, 0.0), (0.0, drop), (hook.radius + hook.extension, drop)]


def bar_row(
    host: str,
    key: str,
    mat: Mat,
    hook: Hook,
    frame: tuple[Point3, float],
    line: Iterable[Point],
    width: float,
    edge: float,
) -> BarSet:
    """Bars of shape `line` (along, up), spread over `width` about the frame's origin and angle.

    The outer ones lie `edge` in from the sides. There is never less steel, nor a wider gap, than
    the mat's spacing gives.
    """
    half = max(width / 2 - edge, 0.0)
    count = math.ceil(max(width / mat.spacing, 2 * half / mat.spacing + 1) - 1e-6)
    offsets = rounded((0.0, y, 0.0) for y in np.linspace(-half, half, count).tolist())
    path = rounded((x, 0.0, z) for x, z in line)
    return BarSet(host, key, "main", mat.bar, *frame, path, hook.radius, offsets)
