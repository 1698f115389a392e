"""The floor that each member carries, from the cells by which the analysis shares out load."""

from collections import defaultdict
from collections.abc import Iterator

import shapely

from rcbim._analysis.tributary import catchment_of
from rcbim._building.blocks import blocks_of
from rcbim._building.model import Area, Building
from rcbim._building.shapes import polygons_in
from rcbim._core.basis import Tributary

# Closes the hairlines between strips, and drops the corners that no plan can show.
_HAIRLINE = 0.01


def tributaries_of(building: Building) -> dict[int, list[Tributary]]:
    """By level. Stairs are left out: they load their seats."""
    found = defaultdict[int, list[Tributary]](list)
    for block in blocks_of(building):
        for level in range(1, len(block.levels)):
            found[level] += _of_level(block, level)
    return {level: own for level, own in sorted(found.items()) if own}


def _of_level(block: Building, level: int) -> Iterator[Tributary]:
    floors = [one.outline for one in block.surfaces if one.level == level and one.use != "stair"]
    if not floors:
        return
    catchment = catchment_of(block, level, shapely.box(*shapely.total_bounds(floors)))
    shares = catchment.through_floor.share_out(floors)
    areas, parts = defaultdict[str, float](float), defaultdict[str, list[Area]](list)
    for station, part in zip(shares.station.tolist(), shares.part, strict=True):
        takers = catchment.stations[station].takers
        for receiver, share in takers:
            areas[receiver.key] += share * part.area
        parts[max(takers, key=lambda taker: taker[1])[0].key].append(part)
    for key, area in areas.items():
        grown = shapely.GeometryCollection(parts[key]).buffer(_HAIRLINE / 2, join_style="bevel")
        polygons = polygons_in(grown.simplify(_HAIRLINE))
        rings = (ring for one in polygons for ring in (one.exterior, *one.interiors))
        yield Tributary(key, area, tuple(tuple(ring.coords) for ring in rings))
