"""Upright sections through stairs, as (along a line, up)."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from rcbim._building.model import Area, Segment
from rcbim._building.shapes import along, closed, cut, polygons_in, united
from rcbim._building.solids import Solid
from rcbim._core.arrays import Floats, Point

# Exporters leave joints this wide between parts that are cast together.
JOINT = 0.03
_NEAR_GUIDE = 0.06
# Off the grid of the vertices, so that no station lies in an upright face.
_NUDGE = 1.3e-6


def side_of(solids: Iterable[Solid], line: Segment, guide: Sequence[Point]) -> Area:
    """The concrete that a guide runs through, without the flights over and under it."""
    whole = united(cut(along(solid.triangles, line), 0.0) for solid in solids)
    path = shapely.LineString(guide)
    return united(part for part in polygons_in(whole) if part.dwithin(path, _NEAR_GUIDE))


def joined_up(side: Area) -> Area:
    return united([side, closed(side, JOINT)]).simplify(1e-4)


def envelope(side: Area, at: Floats) -> tuple[Floats, Floats]:
    """The lowest and highest concrete at each station; NaN where there is none."""
    if side.is_empty:
        return np.full(len(at), np.nan), np.full(len(at), np.nan)
    rings = [shapely.get_coordinates(part.exterior) for part in polygons_in(side)]
    start, end = (np.concatenate([ring[ends] for ring in rings]) for ends in np.s_[:-1, 1:])
    station = at[:, None] + _NUDGE
    crosses = (start[:, 0] < station) != (end[:, 0] < station)
    run = np.where(end[:, 0] == start[:, 0], 1.0, end[:, 0] - start[:, 0])
    heights = start[:, 1] + (station - start[:, 0]) / run * (end[:, 1] - start[:, 1])
    heights = np.where(crosses, heights, np.nan)
    return np.fmin.reduce(heights, axis=1), np.fmax.reduce(heights, axis=1)
