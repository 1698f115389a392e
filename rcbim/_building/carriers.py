"""Which level carries a thing that is no member, and which levels it sways with."""

import bisect

import numpy as np
import shapely

from rcbim._building.model import Area, Building
from rcbim._building.shapes import united
from rcbim._building.solids import Solid

# What stands further than this outside a floor is not carried by it.
_OUTREACH = 1.0
# Wall this near a pier's core is its plaster or its outer leaf.
_SKIN = 0.3
# Eaves may hang this far under the level that carries the roof.
_EAVES = 1.2


class Carriers:
    def __init__(self, building: Building) -> None:
        self.z = [level.z for level in building.levels] or [0.0]
        self.ground = min(self.z, key=abs) if building.buried else self.z[0]
        self._members = {beam.guid: beam.level for beam in building.beams}
        self._members |= {slab.guid: slab.level for slab in building.slabs}
        self.piers, self.extents = [], []
        for index in range(len(self.z)):
            piers = [pier for pier in building.piers if pier.storey == index]
            self.piers.append(united(p.axis.strip(p.thickness + 2 * _SKIN) for p in piers))
            parts = [floor.outline for floor in building.floors if floor.level == index]
            parts += [b.axis.strip(b.width) for b in building.beams if b.level == index]
            parts += [m.footprint for m in building.uprights if m.storey == index]
            self.extents.append(shapely.GeometryCollection(parts).convex_hull.buffer(_OUTREACH))
        shapely.prepare(self.extents)

    def under(self, z: float) -> int:
        return max(bisect.bisect_right(self.z, z) - 1, 0)

    def nearest(self, z: float) -> int:
        return int(np.abs(np.array(self.z) - z).argmin())

    def of_floor(self, part: Solid) -> int:
        return self._members.get(part.guid, self.nearest(part.top + 0.1))

    def of_roof(self, roof: Solid) -> int:
        return self.carrier(self.under((roof.bottom + roof.top) / 2 + _EAVES), roof.footprint)

    def carrier(self, level: int, outline: Area) -> int:
        """That level, or the first one down that is there under the outline."""
        while level and not self.extents[level].intersects(outline):
            level -= 1
        return level

    def sway(self, z: float, outline: Area) -> tuple[tuple[int, float], ...]:
        """By the lever rule between the levels on either side, if the upper one is there."""
        low = self.under(z)
        if low + 1 == len(self.z) or z < self.z[0] or not self.extents[low + 1].intersects(outline):
            return ((low, 1.0),)
        share = (z - self.z[low]) / (self.z[low + 1] - self.z[low])
        return (low, 1 - share), (low + 1, share)
