"""Bending and shear in a footing that works as a plate."""

from collections.abc import Sequence

import numpy as np

from rcbim._analysis.ground.raft import Raft
from rcbim._analysis.plates.raster import Raster, for_bars
from rcbim._building.shapes import grown, united
from rcbim._core.arrays import Floats
from rcbim._design.foundations.cuts import Demand, Support, Worst, worst
from rcbim._design.foundations.parts import Part

# Forces are averaged over this many times the depth, and at least a metre.
_SHARED_OVER = 3.0


def raft_demands(
    part: Part,
    raft: Raft,
    unknowns: Floats,
    supports: Sequence[Support],
    names: Sequence[str],
    d: float,
) -> tuple[Demand, Demand]:
    """Moments from the faces of what stands on it, and shears from d beyond them."""
    step, width = raft.step / 2, max(_SHARED_OVER * part.depth, 1.0)
    held = united(support.shape for support in supports)
    bent = part.plan - grown(held, -step - max((one.inset for one in supports), default=0.0))
    sheared = part.plan - grown(held, max(d - step, step))
    none = Worst(), Worst()
    bending, shears = [none, none], [Worst(), Worst()]
    if bent.area and len((raster := Raster(bent, step)).points):
        *along, twist = raft.plate.moments(raster.points, unknowns)
        for axis in (0, 1):
            sagging, hogging = (
                worst(raster.averaged(moments, axis, width), names)
                for moments in for_bars(along[axis], twist)
            )
            bending[axis] = sagging, hogging
    if sheared.area and len((raster := Raster(sheared, step)).points):
        for axis, forces in enumerate(raft.plate.shears(raster.points, unknowns)):
            shears[axis] = worst(np.abs(raster.averaged(forces, axis, width)), names)
    x, y = (Demand(*bending[a], shears[a], _overhang(part, supports, a)) for a in (0, 1))
    return x, y


def _overhang(part: Part, supports: Sequence[Support], axis: int) -> float:
    """The longer of the two that lie beyond the outermost supports."""
    if not supports:
        return 0.0
    lows, highs = zip(*(support.extent(axis) for support in supports), strict=True)
    return float(max(min(lows) - part.plan.bounds[axis], part.plan.bounds[axis + 2] - max(highs)))
