"""What is left of bodies that share space, and which of their faces need a form."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely

from rcbim._building.model import Area
from rcbim._building.shapes import Prism

# A face with anything this near is cast against it.
_TOUCHING = 0.005


class Measured(NamedTuple):
    volume: float
    sides: float
    soffit: float


def measured(bodies: Sequence[Prism], formed: int) -> Iterator[Measured]:
    """The earlier of two bodies owns what they share. Only the first `formed` have faces."""
    outlines = [body.outline for body in bodies]
    near: list[list[int]] = [[] for _ in bodies]
    pairs = shapely.STRtree(outlines).query(
        shapely.buffer(shapely.envelope(outlines), 2 * _TOUCHING, quad_segs=1)
    )
    for one, other in pairs.T.tolist():
        body, met = bodies[one], bodies[other]
        if one != other and met.top > body.bottom - 2 * _TOUCHING and met.bottom < body.top:
            near[one].append(other)
    for index, body in enumerate(bodies):
        others = [(other < index, bodies[other]) for other in near[index]]
        yield _measured(
            body, others if index < formed else [o for o in others if o[0]], index < formed
        )


def _measured(body: Prism, others: Sequence[tuple[bool, Prism]], formed: bool) -> Measured:
    def at(z: float, earlier: bool = False) -> Area:
        own = (one for first, one in others if (first or not earlier) and one.bottom < z < one.top)
        return shapely.union_all([one.outline for one in own])

    heights = {round(z, 3) for _, one in others for z in one[1:]}
    inner = (z for z in heights if body.bottom + 1e-3 < z < body.top - 1e-3)
    volume = sides = soffit = 0.0
    for low, high in pairwise(sorted({body.bottom, body.top, *inner})):
        middle = (low + high) / 2
        plan = body.outline - at(middle, earlier=True)
        volume += plan.area * (high - low)
        if formed and plan.area:
            # Shrunk first, so that the slivers between flush faces vanish.
            core = plan.buffer(-_TOUCHING / 2, join_style="mitre")
            skin = core.buffer(1.5 * _TOUCHING, join_style="mitre").boundary
            if skin is not None and skin.length:
                free = (skin - at(middle)).length / skin.length
                sides += free * core.buffer(_TOUCHING / 2, join_style="mitre").length * (high - low)
            soffit += (plan - at(low - _TOUCHING)).area * (low == body.bottom)
    return Measured(volume, sides, soffit)
