"""What a wall's real strength asks of it: the shear that it can deliver, and confined ends.

Flanges and the columns cast in a wall count here, where they make things worse. They never count
in its strength, since the analysis gives them forces of their own.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rcbim._building.model import Building
from rcbim._building.shapes import Interval, extent_on
from rcbim._codes.walls import WallRules
from rcbim._core.actions import MY, N
from rcbim._core.arrays import Floats
from rcbim._design.concrete.loading import Loading
from rcbim._design.walls.forces import WallForces
from rcbim._design.walls.stacks import Flange, Wall
from rcbim._design.walls.strength import parts_of, section_of
from rcbim._detailing.walls import Verticals
from rcbim._sections.walls import edge_stresses

# Compressing the wall's start, and then its end.
_SENSES = np.array([np.pi, 0.0])
# A flange this near an end is at that end.
_AT_THE_END = 0.05


class CastColumn(NamedTuple):
    loading: Loading
    steel: float


@dataclass(frozen=True, eq=False)
class Hinge:
    """One storey of a wall with all that is cast with it. Pairs are for its start and its end."""

    # Mn/Mua, by row.
    overstrength: Floats
    # The greatest nominal moment.
    nominal: float
    neutral_axes: tuple[float, float]
    stresses: tuple[float, float]
    # Along the pier.
    extent: Interval


class Boundary(NamedTuple):
    """A stretch that must be confined, and the depth of the neutral axis that asks for it."""

    span: Interval
    neutral_axis: float


def flange_bars(flange: Flange, layout: Verticals) -> float:
    along = layout.bars[:, 0]
    return float(layout.bars[(along >= flange.span[0]) & (along <= flange.span[1]), 2].sum())


def hinge_of(
    wall: Wall,
    layout: Verticals,
    flange_steel: Mapping[str, float],
    walls: Mapping[str, Wall],
    forces: Mapping[str, WallForces],
    columns: Mapping[str, CastColumn],
    rules: WallRules,
) -> Hinge:
    own, t = forces[wall.key], wall.web.thickness
    parts, bars = parts_of(wall.solid, t).tolist(), layout.bars.tolist()
    # Where each load at the foot acts, and its size by row.
    loads = [(wall.web.length / 2, own.loading.gravity[:, 0, N])]
    for flange in wall.flanges:
        other, width = walls[flange.key].web, flange.span[1] - flange.span[0]
        bars.append([flange.at, 0.0, max(flange_steel[flange.key], 1e-9)])
        loads.append(
            (flange.at, forces[flange.key].loading.gravity[:, 0, N] * width / other.length)
        )
        if flange.square:
            mine = t * any(first < flange.at < last for first, last in wall.solid)
            width = max(width - mine, 0.0) * min(other.concrete.fc / wall.web.concrete.fc, 1.0)
            parts.append([flange.at - other.thickness / 2, flange.at + other.thickness / 2, width])
    concrete = np.array(parts)
    areas, middles = (
        (concrete[:, 1] - concrete[:, 0]) * concrete[:, 2],
        concrete[:, :2].mean(axis=1),
    )
    centroid = float(np.average(middles, weights=areas))
    moment = own.size(MY)[:, 0]
    most = np.sum([load for _, load in loads], axis=0) + own.loading.quake[:, 0, N]
    pairs = (edge_stresses(concrete, most, sign * own.size(MY).max(axis=1)) for sign in (-1, 1))
    start, end = (float((pair[i] * own.shaken).max()) for i, pair in enumerate(pairs))

    inertia = areas @ ((concrete[:, 1] - concrete[:, 0]) ** 2 / 12 + (middles - centroid) ** 2)
    couple = np.zeros_like(moment)
    for column in (column for column in wall.columns if column.key in columns):
        cast, at = (
            columns[column.key],
            float(np.mean(extent_on(wall.pier.axis, column.footprint)[0])),
        )
        bars.append([at, 0.0, cast.steel])
        loads.append((at, cast.loading.gravity[:, 0, N]))
        # Its part of the moment: no more than the analysis gives it, nor than plane sections do.
        plane = own.loading.quake[:, 0, MY] * column.footprint.area * abs(at - centroid) / inertia
        couple += np.minimum(cast.loading.quake[:, 0, N], plane) * abs(at - centroid)

    gravity = np.sum([load for _, load in loads], axis=0)
    standing = np.sum([load * (at - centroid) for at, load in loads], axis=0)
    axial = gravity + np.array([[-1.0], [1.0]]) * own.loading.quake[:, 0, N]
    section = section_of(concrete, np.array(bars), wall.web.concrete, rules.concrete)
    depths, moments = section.at_loads(axial.ravel(), _SENSES)
    nominal = _greatest(moments, standing)
    if wall.columns:
        # Their concrete lengthens the lever arm, but the wall's end is not to rely on their ties.
        spans = [
            (extent_on(wall.pier.axis, c.footprint)[0], c.footprint.area) for c in wall.columns
        ]
        whole = np.array([*parts, *([a, b, area / (b - a)] for (a, b), area in spans)])
        section = section_of(whole, np.array(bars), wall.web.concrete, rules.concrete)
        shifted = standing + gravity * (centroid - section.centroid)
        nominal = _greatest(section.at_loads(axial.ravel(), _SENSES)[1], shifted)
    deepest = (depths * np.tile(own.shaken, 2)[:, None]).max(axis=0).tolist()
    extent = float(concrete[:, 0].min()), float(concrete[:, 1].max())
    ratio = rules.overstrength(nominal, moment + couple, own.reduction)
    return Hinge(
        np.where(own.shaken, ratio, 1.0),
        float((nominal * own.shaken).max()),
        (min(deepest[0], extent[1] - extent[0]), min(deepest[1], extent[1] - extent[0])),
        (start, end),
        extent,
    )


def _greatest(moments: Floats, standing: Floats) -> Floats:
    """By row, over both loads and both senses, beyond the moment of the loads where they stand."""
    return np.abs(moments[..., 0].reshape(2, -1, 2) - standing[:, None]).max(axis=(0, 2))


class Zones:
    """Where each wall yields. That depends on its shape and forces, and not on its bars."""

    def __init__(
        self,
        building: Building,
        walls: Mapping[str, Wall],
        forces: Mapping[str, WallForces],
        rules: WallRules,
    ) -> None:
        self.rules = rules
        # By key: the pier at whose foot the hinge forms that sets its shear.
        self.shear_from: dict[str, str] = {}
        # The same, for the piers within the height that such a hinge needs confined.
        self.confined_from: dict[str, str] = {}
        self.yielding: set[str] = set()
        for run in dict.fromkeys(wall.run for wall in walls.values()):
            storeys = {key: building.storeys[walls[key].pier.storey - 1] for key in run}
            risen = [key for key in run if not storeys[key].basement]
            if not risen:
                continue
            base, sizes = risen[0], (walls[risen[0]].web.length, forces[risen[0]].moment_arm)
            hinge = rules.hinge_height(*sizes, [storeys[key].height for key in risen])
            throughout = any(map(rules.yields_throughout, forces[base].systems))
            for key in run:
                rise = storeys[key].bottom - storeys[base].bottom + 0.01
                if walls[key].is_column and key in risen:
                    self.shear_from[key] = key
                elif rise < hinge or throughout:
                    self.shear_from[key] = base
                if key in risen and rise < hinge:
                    self.yielding.add(key)
                # The ties go on into the storey that supports the hinge.
                if -storeys[key].height <= rise < rules.boundary_height(*sizes):
                    self.confined_from[key] = base

    def confined_ends(
        self, wall: Wall, forces: WallForces, hinges: Mapping[str, Hinge], under: bool
    ) -> tuple[float, float]:
        """The neutral axis at each end that must be confined, or 0. `under`: the pier below is."""
        if wall.is_column:
            return 0.0, 0.0
        own = hinges[wall.key]
        if wall.continuous and not self.yielding.isdisjoint(wall.run):
            if wall.key not in self.confined_from:
                return 0.0, 0.0
            base = hinges[self.confined_from[wall.key]]
            limit = self.rules.deepest_unconfined_axis(
                base.extent[1] - base.extent[0], forces.drift
            )
            start, end = (c * (c >= limit) for c in base.neutral_axes)
            return start, end
        limit = self.rules.most_unconfined_stress(wall.web.concrete.fc, under)
        start, end = (c * (s > limit) for c, s in zip(own.neutral_axes, own.stresses, strict=True))
        return start, end


def boundaries_of(
    wall: Wall, hinge: Hinge, axes: tuple[float, float], walls: Mapping[str, Wall], rules: WallRules
) -> list[tuple[str, Boundary]]:
    """Each with the key of the pier that it lies in: the wall itself, or a flange at its end."""
    found = []
    for tip, sense, c in zip(hinge.extent, (1, -1), axes, strict=True):
        if not c:
            continue
        thicknesses = {one: walls[one.key].web.thickness for one in wall.flanges if one.square}
        flanges = {
            one: t for one, t in thicknesses.items() if abs(one.at - tip) < t / 2 + _AT_THE_END
        }
        length = hinge.extent[1] - hinge.extent[0]
        reach = rules.boundary_length(length, c, max(flanges.values(), default=0.0))
        first, last = sorted((tip, tip + sense * reach))
        found.append((wall.key, Boundary((first, last), c)))
        found += [(one.key, Boundary(one.span, c)) for one in flanges]
    return found
