"""The plan of each checked storey: its area, and its centres of mass and rigidity."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from rcbim._building.model import Area, Building, Pier, Storey
from rcbim._core.arrays import Floats, Point
from rcbim._design.masonry.counting import shares


@dataclass(frozen=True)
class Plan:
    storey: Storey
    piers: tuple[Pier, ...]
    outline: Area
    size: Point
    # Of the floors that the storey carries: its shear acts through this point.
    mass_centre: Point

    def growth(self, new: Pier) -> float:
        """An outer wall that is thickened about its axis adds to the plan area."""
        footprint = new.footprint
        return 0.0 if self.outline.covers(footprint) else footprint.difference(self.outline).area

    def rigidity(self, pier: Pier) -> Floats:
        """G·L·t along y and along x, and its moment about the centre of mass over the plan's size.

        Walls along y set the centre of rigidity's x, hence the order.
        """
        whole = pier.material.shear_modulus * pier.length * pier.thickness
        rigidity = whole * np.array(shares(pier.axis)[::-1]).round(9)
        arm = np.subtract(pier.axis.centre, self.mass_centre) / self.size
        return np.array([rigidity, rigidity * arm])

    @cached_property
    def total_rigidity(self) -> Floats:
        return sum(map(self.rigidity, self.piers), np.zeros((2, 2)))

    def eccentricity(self) -> Point:
        rigidity, moment = self.total_rigidity
        x, y = np.divide(abs(moment), rigidity, out=np.zeros(2), where=rigidity > 0).tolist()
        return x, y


def plan_of(building: Building, storey: Storey) -> Plan:
    piers = tuple(pier for pier in building.piers if pier.storey == storey.index)
    walls = [pier.footprint for pier in piers]
    floors = [floor.outline for floor in building.floors if floor.level == storey.index]
    outline = shapely.union_all(floors + walls)
    if not floors:
        outline = outline.convex_hull
    if outline.is_empty:
        return Plan(storey, piers, outline, (1.0, 1.0), (0.0, 0.0))
    shapely.prepare(outline)
    above = [floor.outline for floor in building.floors if floor.level > storey.index]
    centre = shapely.GeometryCollection((floors or [outline]) + above).centroid
    west, south, east, north = outline.bounds
    return Plan(storey, piers, outline, (east - west, north - south), (centre.x, centre.y))
