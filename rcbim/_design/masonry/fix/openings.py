"""The doors and windows that a pier may grow into."""

from dataclasses import dataclass

import shapely

from rcbim._building.model import Building, Lintel, Pier, Segment

# What is left of an opening must still take a door.
_LEAST_OPENING = 0.90
# Between a pier and the lintel beside it there may be plaster or a joint.
_TOUCH = 0.05


@dataclass(frozen=True)
class Opening:
    # The piers on both sides share its room.
    lintel: Lintel
    room: float


def openings_of(building: Building) -> dict[tuple[str, int], Opening]:
    """Those in line with a pier, by its key and its start (0) or end (1)."""
    piers = {pier.key: pier for pier in building.piers}
    idle = {
        storey.index: shapely.STRtree(
            [p.axis.strip(p.thickness) for p in building.dropped_piers if p.storey == storey.index]
        )
        for storey in building.storeys
    }
    found = {}
    for lintel in building.lintels:
        for pier in (piers[key] for key in lintel.supports if key in piers):
            for end in 0, 1:
                if gap := _gap(pier, end, lintel):
                    width = _clear_width(gap, pier.thickness, idle[pier.storey])
                    found[pier.key, end] = Opening(lintel, width - _LEAST_OPENING)
    return found


def _gap(pier: Pier, end: int, lintel: Lintel) -> Segment | None:
    """From one end of a pier to the far end of a lintel that goes on from there."""
    ends = pier.axis.start, pier.axis.end
    outwards = Segment(ends[1 - end], ends[end])
    (near, off), (far, far_off) = sorted(map(outwards.locate, (lintel.axis.start, lintel.axis.end)))
    if abs(near - pier.length) > _TOUCH or max(abs(off), abs(far_off)) > pier.thickness / 2:
        return None
    return Segment(ends[end], outwards.point(far))


def _clear_width(gap: Segment, thickness: float, idle: shapely.STRtree) -> float:
    """One lintel may pass over a mullion or the end of a partition, where the opening stops."""
    strip = gap.strip(thickness, -_TOUCH)
    common = shapely.intersection(idle.geometries[idle.query(strip)], strip)
    return min([gap.length, *(gap.locate(at)[0] for at in shapely.get_coordinates(common))])
