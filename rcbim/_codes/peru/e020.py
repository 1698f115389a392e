"""E.020-2006: unit weights and live loads."""

import numpy as np

from rcbim._codes.loads import LoadRules
from rcbim._core.units import KGF
from rcbim._project.settings import Loads

# kgf/m³. Annex 1, but for stone, framing and unknown layers, which are cautious round figures.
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
    "timber": 750,
    "insulation": 200,
    "air": 0,
    "stone": 2600,
    "framing": 200,
    "unknown": 2000,
}
# Annex 1: one-way ribbed slabs, depth in m and weight in kgf/m².
_RIBBED = ((0.17, 0.20, 0.25, 0.30), (280, 300, 350, 420))
# Table 1, kgf/m², for rooms and for stairs: the use that each seismic category most often has.
_USUAL_USE = {
    "C": ("housing", 200, 200),
    "B": ("assembly", 400, 500),
    "A": ("school laboratories and hospital services", 300, 400),
}
_FINISHES = 100
# 7.1: roofs up to 3°. Sloping roofs may take less, but are given the same.
_ROOF = 100


def ribbed_slab_weight(depth: float) -> float | None:
    depths, weights = _RIBBED
    inside = depths[0] - 1e-3 <= depth <= depths[-1] + 1e-3
    return float(np.interp(depth, depths, weights)) * KGF if inside else None


def load_rules(given: Loads, category: str) -> tuple[LoadRules, tuple[str, ...]]:
    """The rules, and a remark that states the loads and which of them are defaults."""
    use, rooms, stairs = _USUAL_USE[category[0]]
    said = []

    def taken(name: str, value: float | None, default: float, why: str) -> float:
        load = default if value is None else value
        said.append(f"{name} {load / KGF:.0f}" + (f" ({why})" if value is None else ""))
        return load

    finishes = taken("finishes", given.finishes, _FINISHES * KGF, "default")
    floor = taken("live", given.live, rooms * KGF, f"default for {use}")
    roof = taken("roof live", given.roof_live, _ROOF * KGF, "default")
    stair = taken("stair live", given.stair_live, max(stairs * KGF, floor), "default")
    rules = LoadRules(
        "E.020-2006",
        {family: weight * KGF for family, weight in UNIT_WEIGHTS.items()},
        ribbed_slab_weight,
        finishes,
        {"floor": floor, "roof": roof, "light-roof": roof, "stair": stair},
    )
    return rules, (
        f"Loads in kgf/m², the same on every floor and unreduced: {', '.join(said)}. Finishes add "
        "to all that is drawn. Wind, snow, earth pressure and tanks are not loaded.",
    )
