"""Loads from a code's table of uses, for the countries whose tables have the same shape."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from rcbim._codes.loads import LoadRules
from rcbim._core.units import GRAVITY
from rcbim._project.settings import Project

# kg/m³: cautious round figures, for what a code's own table does not give.
_DENSITIES = {
    "concrete": 2400,
    "masonry": 1850,
    "hollow-masonry": 1350,
    "plaster": 2100,
    "gypsum": 1000,
    "tile": 2400,
    "glass": 2600,
    "steel": 7850,
    "aluminium": 2750,
    "timber": 900,
    "insulation": 300,
    "air": 0,
    "stone": 2600,
    "framing": 200,
    "unknown": 2000,
}
# Of what fills the voids of a ribbed slab, where no table gives the whole. Hollow clay blocks.
_FILLERS = 650 * GRAVITY


class Use(NamedTuple):
    rooms: float
    # And corridors.
    stairs: float


@dataclass(frozen=True)
class LoadTable:
    name: str
    clause: str
    # Of the figures below: its label, and its size in Pa.
    unit: tuple[str, float]
    uses: Mapping[str, Use]
    # One that is only maintained.
    roof: float
    finishes: float
    # N/m³.
    concrete: float = 2400 * GRAVITY
    # On a floor that overhangs the walls and columns under it.
    balcony: float = 0.0
    # Whether partitions are dead load, and whether a flat roof takes the load of the floors.
    fixed_partitions: bool = False
    roof_as_floor: bool = False
    # What else the code asks for that is not loaded.
    remarks: tuple[str, ...] = ()

    def rules(self, project: Project, usual: str) -> tuple[LoadRules, tuple[str, ...]]:
        """And remarks that state them. `usual` is the use to take where the project names none."""
        given, ribs, (label, size) = project.loads, project.ribs, self.unit
        use, said = self.uses[given.use or usual], []

        def taken(what: str, value: float | None, default: float, why: str = "default") -> float:
            load = default if value is None else value
            said.append(f"{what} {load / size:.4g}" + f" ({why})" * (value is None))
            return load

        finishes = taken("finishes", given.finishes, self.finishes * size)
        why = f"for {given.use}" if given.use else f"default for {usual}; set loads.use"
        floor = taken("live", given.live, use.rooms * size, why)
        roof = taken(
            "roof live", given.roof_live, floor if self.roof_as_floor else self.roof * size
        )
        stair = taken("stair live", given.stair_live, max(use.stairs * size, floor))
        what = "partitions" if self.fixed_partitions else "movable partitions"
        partitions = taken(what, given.partitions, 0.0) if given.partitions else 0.0
        floor += partitions * (not self.fixed_partitions)
        balcony = taken("overhangs", self.balcony * size, 0.0) if self.balcony else 0.0

        def ribbed(depth: float) -> float:
            voids = (depth - ribs.topping) * (1 - ribs.width / ribs.spacing)
            return self.concrete * (depth - voids) + _FILLERS * voids

        # A use that is only guessed holds nothing to more than the lightest one.
        stated = self.uses[given.use or "housing"]
        rules = LoadRules(
            self.name,
            {name: mass * GRAVITY for name, mass in _DENSITIES.items()}
            | {"concrete": self.concrete},
            ribbed,
            finishes,
            {"floor": floor, "roof": roof, "light-roof": roof, "stair": stair},
            {"floor": stated.rooms * size, "roof": self.roof * size, "stair": stated.stairs * size},
            self.clause,
            partitions * self.fixed_partitions,
            balcony,
        )
        return rules, (
            f"Loads in {label}, the same on every floor and unreduced: {', '.join(said)}. Finishes "
            "add to all that is drawn. Wind, snow, temperature, earth pressure and tanks are not "
            "loaded.",
            "Rooms are not told apart, and no roof is a terrace. Give corridors, balconies and "
            "terraces their own load with `live` in an override. Ribbed slabs are filled with "
            "hollow clay blocks.",
            *self.remarks,
        )
