"""The slab that stiffens a beam as its flange."""

from collections.abc import Callable
from typing import NamedTuple

import shapely

from rcbim._building.model import Area, Beam, Building, Slab
from rcbim._building.shapes import grown, united

# From the clear span, the web's width, the slab's thickness, and whether it lies on both sides.
Overhang = Callable[[float, float, float, bool], float]
# Of a ribbed slab only the topping is continuous, and none is thinner than this.
_TOPPING = 0.05
# A slab stops this near the beam that it is cast with, in plan and in height.
_NEAR = 0.05
_REACH = 10.0
# Sine of the angle up to which another web counts as the next one.
_PARALLEL = 0.5


class Flange(NamedTuple):
    # Beyond the web, on both sides together.
    overhang: float
    thickness: float


def flanges_of(building: Building, overhang: Overhang) -> dict[str, Flange]:
    """By beam key, measured at midspan. A beam whose top is not the slab's has none."""
    found = {}
    for level in building.levels[1:]:
        beams = [beam for beam in building.beams if beam.level == level.index]
        slabs = [slab for slab in building.slabs if slab.level == level.index]
        piers = [pier for pier in building.piers if pier.storey == level.index]
        axes = [*(beam.axis for beam in beams), *(pier.axis for pier in piers)]
        webs = shapely.STRtree(
            [*(beam.axis.strip(beam.width) for beam in beams), *(pier.footprint for pier in piers)]
        )
        floor = grown(united(slab.outline for slab in slabs), 1e-3)
        for index, beam in enumerate(beams):
            sides = []
            for side in (1, -1):
                ray = _ray(beam, side)
                others = [
                    webs.geometries[other]
                    for other in webs.query(ray, "intersects")
                    if other != index and axes[other].sine_to(beam.axis) < _PARALLEL
                ]
                if beside := _beside(beam, ray, slabs, floor, others):
                    sides.append(beside)
            if sides:
                thickness = min(beam.depth, *(thickness for thickness, _ in sides))
                most = overhang(beam.clear_span, beam.width, thickness, len(sides) == 2)
                found[beam.key] = Flange(sum(min(most, room) for _, room in sides), thickness)
    return found


def _ray(beam: Beam, side: int) -> shapely.LineString:
    middle, face = beam.axis.length / 2, beam.width / 2
    return shapely.LineString([beam.axis.point(middle, side * at) for at in (face, face + _REACH)])


def _beside(
    beam: Beam, ray: shapely.LineString, slabs: list[Slab], floor: Area, webs: list[Area]
) -> tuple[float, float] | None:
    """The slab's thickness, and how much of it there is: to its edge, or halfway to a web."""
    face, probe = shapely.Point(ray.coords[0]), ray.interpolate(2 * _NEAR)
    flush = (s for s in slabs if abs(s.top - beam.top) <= _NEAR and s.outline.intersects(probe))
    if (slab := next(flush, None)) is None:
        return None
    beyond = shapely.LineString([probe, ray.coords[1]]).difference(floor)
    limits = [_REACH if beyond.is_empty else beyond.distance(face)]
    limits += [(web & ray).distance(face) / 2 for web in webs]
    return _TOPPING if slab.system == "ribbed" else slab.depth, min(limits)
