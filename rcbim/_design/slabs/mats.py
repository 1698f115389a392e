"""One layer of a solid slab's bars: a mat all over, and extra bars where that is too weak."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from scipy import ndimage

from rcbim._analysis.plates.raster import Raster
from rcbim._codes.concrete import Rectangle
from rcbim._codes.slabs import Mat, SlabRules
from rcbim._core.arrays import Floats, Ints
from rcbim._core.materials import Bar
from rcbim._design.concrete.choice import choose, passes
from rcbim._design.slabs.demands import Layer
from rcbim._detailing.mats import mats_of

# Peaks nearer than twice this share their extra bars.
_JOINED = 0.35
# What extra bars cost over their weight, for the work of placing them.
_TROUBLE = 1.5
_MOST_MATS = 10
# A bar is at most this share of the depth, so that four layers fit.
_BAR_SHARE = 0.11


class Patch(NamedTuple):
    bar: Bar
    plan: shapely.Polygon


@dataclass(frozen=True, eq=False)
class Steel:
    mat: Mat
    patches: tuple[Patch, ...]
    # At each point: 0 for the mat alone, or else one more than the index of its patch.
    which: Ints

    @property
    def mats(self) -> list[Mat]:
        return [self.mat, *(self.mat.with_extra(patch.bar) for patch in self.patches)]


def _bars(strip: Rectangle, rules: SlabRules) -> list[Bar]:
    return [b for b in rules.bars if b.diameter <= _BAR_SHARE * strip.depth] or [rules.bars[0]]


def choose_steel(
    strip: Rectangle, layer: Layer, raster: Raster, moments: Floats, least: float, rules: SlabRules
) -> Steel:
    """The cheapest that is strong enough everywhere. The mat has at least `least` per metre."""
    every = mats_of(_bars(strip, rules), rules.cover)
    allowed = [m for m in every if m.area >= least and passes(rules.mat_rules(strip, layer[0], m))]
    options = []
    for mat in _distinct(allowed or every[-1:]):
        options.append(steel := _with_patches(strip, layer, raster, moments, mat, rules))
        if not steel.patches:
            break
    area = np.count_nonzero(moments >= 0) * raster.sides.prod()

    def cost(steel: Steel) -> tuple[bool, float]:
        strengths = np.array([rules.strength(strip, mat) for mat in steel.mats])
        extra = sum(patch.bar.area * patch.plan.area for patch in steel.patches) / steel.mat.spacing
        weight = steel.mat.area * area + _TROUBLE * extra
        weak = bool((moments > strengths[steel.which]).any())
        return weak, -strengths.max() if weak else weight

    return min(options, key=cost)


def _distinct(mats: list[Mat]) -> Iterator[Mat]:
    last, count = 0.0, 0
    for mat in mats:
        if mat.area > 1.2 * last and count < _MOST_MATS:
            last, count = mat.area, count + 1
            yield mat


def _with_patches(
    strip: Rectangle, layer: Layer, raster: Raster, moments: Floats, mat: Mat, rules: SlabRules
) -> Steel:
    """Extra bars run their development length past the last point that needs them."""
    (face, axis), weak = layer, moments > rules.strength(strip, mat)
    if not weak.any():
        return Steel(mat, (), np.zeros(len(moments), np.intp))
    size = (2 * np.ceil(_JOINED / raster.sides) + 1).astype(int).tolist()
    labels = ndimage.label(ndimage.maximum_filter(raster.image(weak.astype(float)), size))[0][
        raster.mask
    ]
    inside, which = np.flatnonzero(weak), np.zeros(len(moments), np.intp)
    which[inside] = np.unique(labels[inside], return_inverse=True)[1] + 1
    patches = []
    for number in range(1, which.max() + 1):
        own = inside[which[inside] == number]
        peak = float(moments[own].max())
        bar = choose(
            _bars(strip, rules),
            lambda bar, peak=peak: rules.mat_checks(strip, face, mat.with_extra(bar), peak, 0.0),  # type: ignore[misc]
        )
        developed = rules.concrete.development(bar, strip.concrete.fc)
        margin = (
            np.where(np.arange(2) == axis, max(developed, strip.depth), mat.spacing) + raster.sides
        )
        points = raster.points[own]
        patches.append(
            Patch(bar, shapely.box(*points.min(axis=0) - margin, *points.max(axis=0) + margin))
        )
    return Steel(mat, tuple(patches), which)
