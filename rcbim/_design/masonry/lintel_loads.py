"""The floor, walls and live load that each lintel carries."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from rcbim._analysis.loading import DEAD
from rcbim._analysis.tributary import Cells, catchment_of
from rcbim._building.model import Lintel
from rcbim._core.actions import N
from rcbim._design.analysed import Analysed
from rcbim._design.bracing.heads import SpanLoads

_PARTS = 8


def lintel_loads(analysed: Analysed, lintels: Sequence[Lintel]) -> list[SpanLoads]:
    """By the tributary areas of the analysis, so that the two agree."""
    rows: dict[int, list[tuple[float, float, float]]] = defaultdict(list)
    for level in sorted({lintel.level for lintel in lintels}):
        here = {index: one for index, one in enumerate(lintels) if one.level == level}
        for index, load in _from_the_floor(analysed, level, here):
            rows[index].append(load)
    for index, lintel in enumerate(lintels):
        rows[index] += _from_piers(analysed, lintel)
    return [SpanLoads(*np.reshape(rows[index], (-1, 3)).T) for index in range(len(lintels))]


def _from_the_floor(
    analysed: Analysed, level: int, lintels: dict[int, Lintel]
) -> Iterator[tuple[int, tuple[float, float, float]]]:
    weights = [one for one in analysed.weights if one.level == level and not one.column]
    extent = shapely.box(*shapely.total_bounds([one.outline for one in analysed.weights]))
    catchment = catchment_of(analysed.building, level, extent)
    points = shapely.points([station.point for station in catchment.stations])
    lines = shapely.linestrings([[one.axis.start, one.axis.end] for one in lintels.values()])
    stations, owners = shapely.STRtree(lines).query(points, "dwithin", 1e-3)
    totals = np.zeros((len(points), 3))
    for through_floor, cells in enumerate((catchment.nearest, catchment.through_floor)):
        own = np.isin(cells.station, stations)
        spread = [one for one in weights if one.through_floor == through_floor]
        if spread and own.any():
            mine = Cells(shapely.STRtree(cells.tree.geometries[own]), cells.station[own])
            shares = mine.share_out([one.outline for one in spread])
            amounts = np.array([one.amounts for one in spread])[shares.outline]
            np.add.at(totals, shares.station, amounts * shares.share[:, None])
    indices = list(lintels)
    for station, owner in zip(stations.tolist(), owners.tolist(), strict=True):
        at = lintels[indices[owner]].axis.locate(catchment.stations[station].point)[0]
        dead = float(totals[station, DEAD])
        yield indices[owner], (at, dead, float(totals[station].sum()) - dead)


def _from_piers(analysed: Analysed, lintel: Lintel) -> Iterator[tuple[float, float, float]]:
    """A pier above that reaches over the opening bears on it with its own stress.

    One that runs well past both jambs arches, and leaves only a triangle of wall at 45°.
    """
    axis, span = lintel.axis, lintel.axis.length
    for pier in analysed.building.piers:
        if pier.storey != lintel.level + 1 or not axis.near(pier.axis):
            continue
        (first, off), (last, _) = sorted(map(axis.locate, (pier.axis.start, pier.axis.end)))
        low, high = max(first, 0.0), min(last, span)
        actions = analysed.response.actions.get(pier.key)
        in_line = axis.sine_to(pier.axis) < 0.1 and abs(off) < pier.thickness
        if not in_line or high - low < 0.02 or actions is None:
            continue
        at = low + (np.arange(_PARTS) + 0.5) / _PARTS * (high - low)
        width = (high - low) / _PARTS
        if min(-first, last - span) >= span / 2 and pier.clear_height >= span / 2:
            weight = analysed.rules.loads.unit_weights["concrete"] * pier.thickness * width
            yield from ((x, weight * min(x, span - x), 0.0) for x in at.tolist())
        else:
            dead, live = float(actions.dead[0, N]), float(actions.live[0, 0, N])
            share = width / pier.length
            yield from ((x, max(dead, 0.0) * share, max(live, 0.0) * share) for x in at.tolist())
