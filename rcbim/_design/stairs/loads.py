"""What a stair weighs and carries, as the analysis of the building takes it."""

from collections.abc import Iterator
from typing import NamedTuple

from rcbim._analysis.loading import unit_weight
from rcbim._building.flights import Flight
from rcbim._building.model import Building
from rcbim._building.strips import Plate, Strip
from rcbim._codes.loads import LoadRules


class Load(NamedTuple):
    dead: float
    live: float


class Patch(NamedTuple):
    """An even load per metre of a strip, over its whole width."""

    first: float
    last: float
    load: Load


def pressure_on(plate: Plate, flight: Flight, building: Building, rules: LoadRules) -> Load:
    """Per square metre of plan."""
    levels = [level.index for level in building.levels if level.z < plate.top - 0.5]
    level, spot = max(levels, default=flight.level) + 1, plate.outline.representative_point()
    finishes, live = rules.finishes, rules.live["stair"]
    for surface in building.surfaces:
        if surface.use == "stair" and surface.level == level and surface.outline.intersects(spot):
            finishes = finishes if surface.finishes is None else surface.finishes
            live = live if surface.live is None else surface.live
    return Load(plate.thickness * unit_weight(plate.makeup, rules.unit_weights) + finishes, live)


def own_patches(strip: Strip, flight: Flight, pressures: dict[Plate, Load]) -> Iterator[Patch]:
    """Strips that cross each carry the whole of their landing, unless one rests on the other."""
    for fold in strip.folds:
        if _rests_on(strip, fold.plate):
            continue
        beside = [
            other.width * (its.last - its.first)
            for other in flight.strips
            for its in other.folds
            if its.plate == fold.plate
            and not _rests_on(other, fold.plate)
            and (strip.axis.sine_to(other.axis) < 0.5 or other.key == fold.plate.name)
        ]
        width = strip.width * max(fold.plate.outline.area / sum(beside), 1.0)
        yield Patch(fold.first, fold.last, Load(*(width * one for one in pressures[fold.plate])))


def _rests_on(strip: Strip, landing: Plate) -> bool:
    """Whether another strip carries this landing, and this strip with it."""
    middles = ((b.first + b.last) / 2 for b in strip.bearings if b.kind == "landing")
    return any(strip.fold_at(middle).plate == landing for middle in middles)
