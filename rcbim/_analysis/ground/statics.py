"""Forces across a cut through a footing, from all that acts on one side of it."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._analysis.ground.fields import axes_of, on_axes
from rcbim._building.model import Area, Segment
from rcbim._core.arrays import Floats


class Forces(NamedTuple):
    """Each is spread evenly over a small rectangle, whose sides lie along the footing's axes."""

    points: Floats  # (n, 2)
    sides: Floats  # (n, 2)
    # The force, and its couples as the first moments that they add along x and y.
    wrench: Floats  # (n, 3, cases)

    def seen_from(self, line: Segment) -> "Forces":
        couples = np.einsum("ab,nac->nbc", axes_of(line), self.wrench[:, 1:])
        wrench = np.concatenate([self.wrench[:, :1], couples], axis=1)
        return Forces(on_axes(line, self.points), self.sides, wrench)

    def beyond(self, axis: int, cuts: Floats, ways: Floats) -> Floats:
        """The share of each force that lies past each cut, going its way: (cuts, n)."""
        past = ways[:, None] * (self.points[:, axis] - cuts[:, None])
        return np.clip(past / self.sides[:, axis] + 0.5, 0.0, 1.0)

    def between(self, axis: int, low: Floats, high: Floats) -> Floats:
        forward = np.ones(len(low))
        return self.beyond(axis, low, forward) - self.beyond(axis, high, forward)


def pushes(points: Floats, sides: Floats, forces: Floats) -> Forces:
    wrench = np.zeros((len(points), 3, forces.shape[1]))
    wrench[:, 0] = forces
    return Forces(points, np.broadcast_to(sides, points.shape), wrench)


def together(groups: Iterable[Forces]) -> Forces:
    return Forces(*map(np.concatenate, zip(*groups, strict=True)))


def across_cuts(
    forces: Forces, axis: int, cuts: Floats, ways: Floats, shares: Floats | float = 1.0
) -> tuple[Floats, Floats]:
    """Moment, positive where the underside is in tension, and shear: each (cuts, cases)."""
    inside = forces.beyond(axis, cuts, ways)
    past = ways[:, None] * (forces.points[:, axis] - cuts[:, None])
    arms = past + (1 - inside) * forces.sides[:, axis] / 2
    counted, pushing = inside * shares, forces.wrench[:, 0]
    couples = ways[:, None] * (counted @ forces.wrench[:, 1 + axis])
    return -((counted * arms) @ pushing) - couples, -(counted @ pushing)


def resultant_within(forces: Forces, region: Area, about: Floats) -> Floats:
    """The force and its first moments: (3, cases)."""
    low, high = np.reshape(region.bounds, (2, 2))
    first, last = forces.points - forces.sides / 2, forces.points + forces.sides / 2
    near = np.flatnonzero(((last > low) & (first < high)).all(axis=1))
    parts = shapely.intersection(shapely.box(*first[near].T, *last[near].T), region)
    shares = shapely.area(parts) / forces.sides[near].prod(axis=1)
    near, parts, shares = near[shares > 0], parts[shares > 0], shares[shares > 0]
    total = np.tensordot(shares, forces.wrench[near], 1)
    arms = shapely.get_coordinates(shapely.centroid(parts)) - about
    total[1:] += (arms * shares[:, None]).T @ forces.wrench[near, 0]
    return total


def punching_stress(
    forces: Forces,
    region: Area,
    perimeter: shapely.Geometry,
    d: float,
    shear_share: Callable[[float, float], float],
) -> tuple[Floats, Floats]:
    """The largest shear stress round a perimeter, and the force through it, in each case.

    Jc leaves out the torsion of the side faces, which errs on the safe side.
    """
    lines = [shapely.get_coordinates(line) for line in shapely.get_parts(perimeter)]
    starts, ends = (np.concatenate([line[cut] for line in lines]) for cut in np.s_[:-1, 1:])
    lengths, middles = np.linalg.norm(ends - starts, axis=1), (starts + ends) / 2
    centre = lengths @ middles / lengths.sum()
    inertia = d * lengths @ ((middles - centre) ** 2 + (ends - starts) ** 2 / 12)
    total = resultant_within(forces, region, centre)
    corners = np.concatenate(lines) - centre
    sides = np.maximum(np.ptp(corners, axis=0), 1e-6)
    shares = np.array([shear_share(*sides), shear_share(*sides[::-1])])
    slopes = (shares / np.maximum(inertia, 1e-12))[:, None] * total[1:]
    return np.abs(total[0] / (lengths.sum() * d) + corners @ slopes).max(axis=0), total[0]
