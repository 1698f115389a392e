"""Weights and floor loads, shared out among the members of each level."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._analysis.plates.raster import Raster
from rcbim._analysis.tributary import Catchment, Receiver, Shares, catchment_of
from rcbim._building.flights import Flight
from rcbim._building.model import Area, Building, Piece, Surface
from rcbim._building.shapes import polygons_in, second_moments, united
from rcbim._codes.loads import LoadRules
from rcbim._core.arrays import Floats

# Columns of every weight array.
DEAD, LIVE, ROOF_LIVE = range(3)
_STAIR_STEP = 0.1
# An overhang that is narrower than this is the edge of the floor, and no balcony.
_BALCONY = 0.5


class Weight(NamedTuple):
    """Something heavy, spread evenly over an outline."""

    outline: Area
    amounts: tuple[float, float, float]
    level: int
    sway: tuple[tuple[int, float], ...]
    through_floor: bool
    column: str = ""


@dataclass(frozen=True, eq=False)
class Lumps:
    """Weights that sway, each with the member at whose top it does so."""

    keys: list[str]
    amounts: Floats  # (lumps, 3)
    centres: Floats  # (lumps, 2)
    # Squared radius of gyration about its own centre.
    gyration: Floats  # (lumps,)


@dataclass(frozen=True, eq=False)
class Loading:
    # Summed from the elements, before any sharing out.
    totals: Floats  # (3,)
    on_members: Mapping[Receiver, Floats]
    # Each column's own weight, which acts along it.
    along_columns: Mapping[str, float]
    lumps: Lumps


def unit_weight(makeup: Iterable[tuple[str, float]], unit_weights: Mapping[str, float]) -> float:
    return sum(share * unit_weights[family] for family, share in makeup)


def seismic_weight(amounts: Floats, live_share: float, roof_share: float) -> Floats:
    return amounts @ np.array([1.0, live_share, roof_share])


def weights_of(building: Building, rules: LoadRules) -> list[Weight]:
    ribbed = {
        slab.guid: weight / slab.depth
        for slab in building.slabs
        if slab.system == "ribbed" and (weight := rules.ribbed_slab(slab.depth))
    }

    def own_weight(piece: Piece) -> Weight:
        table = rules.unit_weights
        if piece.guid in ribbed:
            table = {**table, "concrete": ribbed[piece.guid]}
        amounts = piece.volume * unit_weight(piece.makeup, table), 0.0, 0.0
        where = piece.level, piece.sway, piece.through_floor, piece.column
        return Weight(piece.outline, amounts, *where)

    stairs = {plate.guid for flight in building.flights for plate in flight.plates}
    seats = [(flight, _seats(flight)) for flight in building.flights]

    def placed(weight: Weight, of_stair: bool) -> list[Weight]:
        near = [
            (f, own)
            for f, own in seats
            if of_stair and own and f.footprint.intersects(weight.outline)
        ]
        nearest = min(near, key=lambda one: abs(one[0].level + 1 - weight.level), default=None)
        return _on_seats(weight, nearest[1]) if nearest else [weight]

    weights = [
        w for piece in building.pieces for w in placed(own_weight(piece), piece.guid in stairs)
    ]
    for surface in building.surfaces:
        area = surface.outline.area
        usual = 0.0 if surface.use == "light-roof" else rules.finishes
        dead = area * (usual if surface.finishes is None else surface.finishes)
        dead += area * rules.partitions * (surface.use == "floor")
        live = rules.live[surface.use] if surface.live is None else surface.live
        roof = surface.use.endswith("roof")
        amounts = dead, 0.0 if roof else live * area, live * area if roof else 0.0
        load = Weight(surface.outline, amounts, surface.level, ((surface.level, 1),), True)
        weights += placed(load, surface.use == "stair")
        if surface.use == "floor" and surface.live is None and rules.balcony > live:
            weights += [
                load._replace(outline=part, amounts=(0.0, (rules.balcony - live) * part.area, 0.0))
                for part in _overhangs(surface, building)
            ]
    return weights


def _overhangs(surface: Surface, building: Building) -> list[Area]:
    held = united(one.footprint for one in building.uprights if one.storey == surface.level)
    if held.is_empty:
        return []
    beyond = polygons_in(surface.outline - held.convex_hull)
    return [part for part in beyond if not part.buffer(-_BALCONY / 2).is_empty]


def _seats(flight: Flight) -> list[Area]:
    """Where it rests, in plan. Its foot stands for that of the flight above, on its own level."""
    return [
        shapely.Polygon(
            [
                strip.axis.point(*corner)
                for corner in (*product([b.first], b.band), *product([b.last], b.band[::-1]))
            ]
        )
        for strip in flight.strips
        for b in strip.bearings
        if b.kind != "landing" and not strip.bedded and b.last > b.first
    ]


def _on_seats(weight: Weight, seats: list[Area]) -> list[Weight]:
    """A stair loads what it rests on, and not whatever stands beside it."""
    points = shapely.points(Raster(weight.outline, _STAIR_STEP).points)
    if not len(points):
        return [weight]
    nearest = shapely.distance(points[:, None], np.array(seats)).round(3).argmin(axis=1)
    shares = np.bincount(nearest, minlength=len(seats)) / len(points)
    dead, live, roof = weight.amounts
    return [
        weight._replace(outline=seat, amounts=(share * dead, share * live, share * roof))
        for seat, share in zip(seats, shares.tolist(), strict=True)
        if share
    ]


def share_out(building: Building, weights: list[Weight]) -> Loading:
    on_members: dict[Receiver, Floats] = defaultdict(lambda: np.zeros(3))
    along_columns: dict[str, float] = defaultdict(float)
    lumps = []
    extent = shapely.box(*shapely.total_bounds([weight.outline for weight in weights]))
    for level in range(1, len(building.levels)):
        catchment = catchment_of(building, level, extent)
        for through_floor in (False, True):
            here = [
                weight
                for weight in weights
                if weight.through_floor == through_floor
                and (weight.level == level or dict(weight.sway).get(level))
            ]
            if not here:
                continue
            cells = catchment.through_floor if through_floor else catchment.nearest
            shares = cells.share_out([weight.outline for weight in here])
            amounts = np.array([w.amounts for w in here])[shares.outline] * shares.share[:, None]
            carried = np.array([w.level == level and not w.column for w in here])[shares.outline]
            _hand_over(catchment, shares, amounts * carried[:, None], on_members)
            swaying = np.array([dict(w.sway).get(level, 0.0) for w in here])[shares.outline]
            lumps.append(_lumps(catchment, shares, amounts * swaying[:, None]))
    for weight in weights:
        if weight.column and weight.level:
            along_columns[weight.column] += weight.amounts[DEAD]
    totals = np.sum([weight.amounts for weight in weights if weight.level], axis=0)
    return Loading(totals, dict(on_members), dict(along_columns), _joined(lumps))


def _hand_over(
    catchment: Catchment, shares: Shares, amounts: Floats, on_members: dict[Receiver, Floats]
) -> None:
    at_stations = np.zeros((len(catchment.stations), 3))
    np.add.at(at_stations, shares.station, amounts)
    for station, amount in zip(catchment.stations, at_stations, strict=True):
        for receiver, share in station.takers:
            on_members[receiver] += share * amount


def _lumps(catchment: Catchment, shares: Shares, amounts: Floats) -> Lumps:
    areas, centres, moments = second_moments(shares.part)
    keys = [
        max(station.takers, key=lambda taker: taker[1])[0].key for station in catchment.stations
    ]
    return Lumps([keys[i] for i in shares.station], amounts, centres, moments.sum(axis=1) / areas)


def _joined(parts: list[Lumps]) -> Lumps:
    return Lumps(
        [key for part in parts for key in part.keys],
        np.concatenate([part.amounts for part in parts]),
        np.concatenate([part.centres for part in parts]),
        np.concatenate([part.gyration for part in parts]),
    )


def with_heavier_piers(loading: Loading, building: Building, extra: Mapping[str, float]) -> Loading:
    """Adds dead weight to piers; half sways with each end."""
    on_members = dict(loading.on_members)
    keys, weights, centres = [], [], []
    for pier in building.piers:
        if weight := extra.get(pier.key):
            receiver = Receiver(pier.key)
            on_members[receiver] = on_members.get(receiver, np.zeros(3)) + np.array([weight, 0, 0])
            for key in (pier.key, *pier.below[:1]):
                keys.append(key)
                weights.append([weight / 2, 0.0, 0.0])
                centres.append(pier.axis.centre)
    if not keys:
        return loading
    added = Lumps(keys, np.array(weights), np.array(centres), np.zeros(len(keys)))
    totals = loading.totals + np.array([sum(extra.values()), 0, 0])
    lumps = _joined([loading.lumps, added])
    return replace(loading, totals=totals, on_members=on_members, lumps=lumps)
