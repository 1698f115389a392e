"""How many bays resist the quake along each side of a storey."""

import numpy as np
import shapely

from rcbim._building.model import Building, Segment, Storey

# What lies this near the outermost wall or column is on that side.
_ON_THE_SIDE = 1.0
_ALONG = 0.95


def perimeter_bays(building: Building, storey: Storey) -> float:
    """The fewest on any side. A wall counts its length over the storey's height."""
    bays: list[tuple[Segment, float]] = [
        (beam.axis, 1.0)
        for beam in building.beams
        if beam.level == storey.index
        and all(end.support in ("column", "concrete-wall") for end in beam.ends)
    ]
    bays += [(p.axis, p.length / storey.height) for p in building.piers if p.storey == storey.index]
    feet = [member.footprint for member in building.uprights if member.storey == storey.index]
    sides = np.reshape(shapely.total_bounds(feet), (2, 2))
    return min(
        sum(
            count
            for axis, count in bays
            if abs(axis.direction[1 - across]) > _ALONG
            and abs(axis.centre[across] - side[across]) < _ON_THE_SIDE
        )
        for side in sides
        for across in (0, 1)
    )
