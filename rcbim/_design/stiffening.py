"""Sizes that answer a failed drift, which is no single member's fault."""

import math
from collections.abc import Iterator

from rcbim._building.model import Building
from rcbim._core.outcome import SizeRequest
from rcbim._core.results import Seismic

_STEP = 0.05
# A softer building is stiffened over several rounds, since its forces grow with its stiffness.
_MOST_GROWTH = 1.25
# Within 45° of the direction that drifts.
_LEAST_COSINE = 0.7


def stiffening(building: Building, seismic: Seismic) -> Iterator[SizeRequest]:
    """Depths grow by the cube root of the excess, and the thickness of walls by all of it."""
    for index, (axis, response) in enumerate(zip("xy", (seismic.x, seismic.y), strict=True)):
        for storey, moved in zip(building.storeys, response.storeys, strict=True):
            if (excess := moved.drift / response.drift_limit) > 1:
                mends = (f"seismic.drift-{axis}",)
                yield from _in_storey(building, storey.index, index * math.pi / 2, excess, mends)


def _in_storey(
    building: Building, storey: int, direction: float, excess: float, mends: tuple[str]
) -> Iterator[SizeRequest]:
    def along(angle: float) -> bool:
        return abs(math.cos(angle - direction)) > _LEAST_COSINE

    depth = excess ** (1 / 3)
    for pier in building.piers:
        if pier.storey == storey and along(pier.axis.angle):
            sizes = (pier.thickness,), (_grown(pier.thickness, excess),)
            yield SizeRequest(pier.guid, pier.place, "wall", pier.key, *sizes, mends)
    for column in building.columns:
        if column.storey == storey:
            sides = zip(column.size, (column.angle, column.angle + math.pi / 2), strict=True)
            needed = tuple(
                _grown(side, depth) if along(angle) or not column.rectangular else side
                for side, angle in sides
            )
            where = column.guid, column.place
            yield SizeRequest(*where, "column", column.key, column.size, needed, mends)
    for beam in building.beams:
        framed = all(end.support in ("column", "concrete-wall") for end in beam.ends)
        if framed and beam.level in (storey - 1, storey) and along(beam.axis.angle):
            section = (beam.width, beam.depth), (beam.width, _grown(beam.depth, depth))
            yield SizeRequest(beam.guid, beam.place, "beam", beam.key, *section, mends)


def _grown(size: float, factor: float) -> float:
    return round(math.ceil(size * min(factor, _MOST_GROWTH) / _STEP) * _STEP, 3)
