"""E.020-2006: unit weights and live loads."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from rcbim._codes.loads import LoadRules
from rcbim._core.units import KGF
from rcbim._project.settings import Loads, Ribs

NAME = "E.020-2006"
# kgf/m³. Annex 1, but for stone, framing and unknown layers, which are cautious round figures.
# Timber is that of group C, and insulation is glass fibre.
UNIT_WEIGHTS = {
    "concrete": 2400,
    "masonry": 1800,
    "hollow-masonry": 1350,
    "plaster": 2000,
    "gypsum": 1000,
    "tile": 2400,
    "glass": 2500,
    "steel": 7850,
    "aluminium": 2750,
    "timber": 900,
    "insulation": 300,
    "air": 0,
    "stone": 2600,
    "framing": 200,
    "unknown": 2000,
}
# Annex 1: one-way ribbed slabs, depth in m and weight in kgf/m².
_RIBBED = ((0.17, 0.20, 0.25, 0.30), (280, 300, 350, 420))
_TABULATED = Ribs(0.10, 0.40, 0.05)


class Use(NamedTuple):
    """A row of table 1, in kgf/m²."""

    rooms: int
    # Of the lightest rooms that the row lists.
    least: int
    # And stairs. The table gives none for storage and parking.
    corridors: int
    heavier: str = ""


USES = {
    "housing": Use(200, 200, 200),
    "hotel": Use(200, 200, 400, "public rooms 400, stores and services 500"),
    "offices": Use(250, 250, 400, "archives 500"),
    "school": Use(250, 250, 400, "laboratories 300, workshops 350, halls 400"),
    "hospital": Use(300, 200, 400),
    "library": Use(300, 300, 400, "stacks 750"),
    "assembly": Use(400, 300, 500, "stands 500, stages 750"),
    "shops": Use(500, 500, 500),
    "storage": Use(500, 500, 500, "goods that weigh more"),
    "parking": Use(250, 250, 400, "vehicles other than cars"),
}
# The use that each seismic category most often has; of those of category A, the heavier.
_USUAL_USE = {"C": "housing", "B": "assembly", "A": "hospital"}
# Every use of the table but housing has at least this on its stairs.
_PUBLIC_STAIRS = 400
_FINISHES = 100
# 7.1: roofs up to 3°. Sloping roofs may take less, but are given the same.
_ROOF = 100
# 6.3: movable partitions of half height. Those of full height weigh twice this.
_LEAST_PARTITIONS = 50
_ROUNDING = 1e-6


def ribbed_slab_weight(depth: float, ribs: Ribs = _TABULATED) -> float | None:
    """Concrete beyond that of the table's ribs is added whole."""
    depths, weights = _RIBBED
    inside = depths[0] - 1e-3 <= depth <= depths[-1] + 1e-3
    usual, own = (r.topping + (depth - r.topping) * r.width / r.spacing for r in (_TABULATED, ribs))
    extra = UNIT_WEIGHTS["concrete"] * max(own - usual, 0.0)
    return (float(np.interp(depth, depths, weights)) + extra) * KGF if inside else None


def load_rules(
    given: Loads, category: str, ribs: Ribs = _TABULATED
) -> tuple[LoadRules, tuple[str, ...]]:
    """The rules, and remarks that state the loads, their defaults, and where they fall short."""
    name = given.use or _USUAL_USE[category[0]]
    use, said = USES[name], []

    def taken(what: str, value: float | None, default: float, why: str) -> float:
        load = default if value is None else value
        said.append(f"{what} {load / KGF:.0f}" + (f" ({why})" if value is None else ""))
        return load

    finishes = taken("finishes", given.finishes, _FINISHES * KGF, "default")
    source = f"for {name}" if given.use else f"default for {name}; set loads.use"
    floor = taken("live", given.live, use.rooms * KGF, source)
    # Where no use is stated, a load above housing's shows that it is another.
    if not given.use and name == "housing" and floor > 1.05 * use.rooms * KGF:
        name, use = "a use other than housing", use._replace(corridors=_PUBLIC_STAIRS)
    roof = taken("roof live", given.roof_live, _ROOF * KGF, "default")
    stair = taken("stair live", given.stair_live, max(use.corridors * KGF, floor), "default")
    partitions = taken("movable partitions", given.partitions, 0.0, "") if given.partitions else 0.0
    # A use that is only guessed holds nothing to more than the lightest one.
    stated = USES[given.use or "housing"]
    rules = LoadRules(
        NAME,
        {family: weight * KGF for family, weight in UNIT_WEIGHTS.items()},
        partial(ribbed_slab_weight, ribs=ribs),
        finishes,
        {"floor": floor + partitions, "roof": roof, "light-roof": roof, "stair": stair},
        {"floor": stated.least * KGF, "roof": _ROOF * KGF, "stair": stated.corridors * KGF},
        "6.1, 7.1",
    )
    return rules, (
        f"Loads in kgf/m², the same on every floor and unreduced: {', '.join(said)}. Finishes add "
        "to all that is drawn. Wind, snow, temperature, earth pressure and tanks are not loaded.",
        *_shortfalls(given, name, use),
        *_heavier_areas(name, use, floor),
        *_left_out(given),
    )


def _shortfalls(given: Loads, name: str, use: Use) -> Iterator[str]:
    for key, load, least, where in (
        ("live", given.live, use.least, f"table 1 for {name}"),
        ("stair_live", given.stair_live, use.corridors, f"table 1 for {name}"),
        ("roof_live", given.roof_live, _ROOF, "7.1 for a flat roof"),
        ("partitions", given.partitions or None, _LEAST_PARTITIONS, "6.3"),
    ):
        if load is not None and load / KGF < least - _ROUNDING:
            yield f"loads.{key} is {load / KGF:.0f} kgf/m², under the {least} of E.020 {where}."


def _heavier_areas(name: str, use: Use, floor: float) -> Iterator[str]:
    areas = [f"corridors {use.corridors}"] * (floor / KGF < use.corridors - _ROUNDING)
    if areas := areas + [use.heavier] * bool(use.heavier):
        yield (
            f"Rooms are not told apart. For {name}, give these their kgf/m² with `live` in an "
            f"override: {', '.join(areas)}."
        )


def _left_out(given: Loads) -> Iterator[str]:
    if given.roof_live is None:
        yield "No roof is a terrace. One that people use takes their load (loads.roof_live)."
    if given.use == "offices" and not given.partitions:
        yield "There are no movable partitions, which add 50 or 100 kgf/m² (loads.partitions)."
    if given.use == "parking":
        yield "Barriers and columns are not loaded by vehicles (E.020 8.2d, 8.3)."
