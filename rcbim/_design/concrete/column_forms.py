"""The cross-section of a column: a rectangle, a circle, or two limbs that cross as in an L or T."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, product

import numpy as np
import shapely
from shapely import affinity

from rcbim._building.model import Column
from rcbim._codes.concrete import Profile
from rcbim._core.arrays import Floats
from rcbim._detailing.cages import Box

_CIRCLE_SIDES = 48
# Of the drawn section, which its circle or its limbs must cover.
_ROUND_ENOUGH, _COVERED = 0.88, 0.98


@dataclass(frozen=True)
class Form:
    """On the column's own axes, about its centre. Limb n runs its whole length along axis n."""

    size: tuple[float, float]
    # One for a rectangle, two where they cross, and none for a circle.
    limbs: tuple[Box, ...]

    @cached_property
    def outline(self) -> Floats:
        if not self.limbs:
            turns = np.arange(_CIRCLE_SIDES) * 2 * math.pi / _CIRCLE_SIDES
            return np.column_stack([np.cos(turns), np.sin(turns)]) * self.size[0] / 2
        whole = shapely.union_all([shapely.box(*limb) for limb in self.limbs])
        return shapely.get_coordinates(whole.simplify(0))[:-1]

    @cached_property
    def inertias(self) -> Floats:
        """∫x², ∫xy and ∫y² about the centroid, as a matrix."""
        centroid = shapely.Polygon(self.outline).centroid.coords[0]
        one = self.outline - centroid
        two = np.roll(one, -1, axis=0)
        areas = (one[:, 0] * two[:, 1] - one[:, 1] * two[:, 0]) / 2
        moments = sum(np.einsum("n,ni,nj->ij", areas, at, at) for at in (one, two, one + two))
        return np.asarray(moments / 12 * np.sign(areas.sum()))

    @cached_property
    def profile(self) -> Profile | None:
        if len(self.limbs) == 1:
            return None
        least = float(np.linalg.eigvalsh(self.inertias)[0])
        return Profile(shapely.Polygon(self.outline).area, least, round=not self.limbs)

    def web(self, axis: int) -> tuple[float, float]:
        """Width and depth of the rectangle that takes shear along an axis."""
        if not self.limbs:
            return self.size
        limb = self.limbs[axis if len(self.limbs) > 1 else 0]
        return limb.side(1 - axis), limb.side(axis)

    @property
    def least_side(self) -> float:
        return min(*self.web(0), *self.web(1))


def form_of(column: Column) -> Form | None:
    """None for any other shape."""
    along, across = (round(side, 4) for side in column.size)
    if column.rectangular:
        return Form((along, across), (Box(-along / 2, -across / 2, along / 2, across / 2),))
    plan = affinity.translate(column.footprint, -column.centre[0], -column.centre[1])
    plan = affinity.rotate(plan, -column.angle, origin=(0, 0), use_radians=True)
    diameter = round(2 * plan.boundary.distance(shapely.Point(0, 0)), 3)
    if plan.contains(shapely.Point(0, 0)) and math.pi * diameter**2 / 4 > _ROUND_ENOUGH * plan.area:
        return Form((diameter, diameter), ())
    xs, ys = (np.unique(at.round(3)).tolist() for at in shapely.get_coordinates(plan).T)
    if max(len(xs), len(ys)) > 6:
        return None
    roomy = plan.buffer(2e-3, join_style="mitre")
    limbs = (
        [Box(xs[0], low, xs[-1], high) for low, high in combinations(ys, 2)],
        [Box(low, ys[0], high, ys[-1]) for low, high in combinations(xs, 2)],
    )
    inside = ([limb for limb in some if roomy.contains(shapely.box(*limb))] for some in limbs)
    forms = [Form((along, across), pair) for pair in product(*inside)]
    best = max(forms, key=lambda form: shapely.Polygon(form.outline).area, default=None)
    return best if best and shapely.Polygon(best.outline).area > _COVERED * plan.area else None


def resized(column: Column, size: tuple[float, ...]) -> Column:
    """Stretched about its centre."""
    turned = affinity.rotate(column.footprint, -column.angle, column.centre, use_radians=True)
    scales = size[0] / column.size[0], size[1] / column.size[1]
    stretched = affinity.scale(turned, *scales, origin=column.centre)
    footprint = affinity.rotate(stretched, column.angle, column.centre, use_radians=True)
    return replace(column, footprint=footprint, size=(size[0], size[1]))
