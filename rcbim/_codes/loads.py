"""What the analysis asks of a loading code."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class LoadRules:
    name: str
    # N/m³, by the families of `mappings/words.toml`, "hollow-masonry" and "unknown".
    unit_weights: Mapping[str, float]
    # Pa, from the depth of a ribbed slab; None where the code gives no figure.
    ribbed_slab: Callable[[float], float | None]
    # Pa on each floor, roof slab and stair.
    finishes: float
    # Pa, by `Surface.use`.
    live: Mapping[str, float]
    # The least that the code allows, where it gives a figure.
    least_live: Mapping[str, float] = field(default_factory=dict)
    live_clause: str = ""
    # Pa. Dead, on each floor; and the least live load on one that overhangs its supports.
    partitions: float = 0.0
    balcony: float = 0.0
