"""What a design starts from, as a report states it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from rcbim._core.arrays import Floats, Point
from rcbim._core.materials import Concrete, Masonry


class FloorLoad(NamedTuple):
    """All the surfaces of one level that are loaded alike."""

    level: str
    use: str
    area: float
    finishes: float
    live: float


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Before any reduction."""

    periods: Floats
    accelerations: Floats
    damping: float


@dataclass(frozen=True, eq=False)
class Basis:
    materials: tuple[Concrete | Masonry, ...]
    # N/m³, of the families of material that the model has.
    unit_weights: Mapping[str, float]
    # Pa, by depth.
    ribbed_slabs: Mapping[float, float]
    floor_loads: tuple[FloorLoad, ...]
    # Of the live load on floors and on roofs, in the seismic weight.
    live_shares: tuple[float, float]
    spectrum: Spectrum
    site: tuple[str, ...]


class Tributary(NamedTuple):
    """The floor whose load one wall, beam or column takes."""

    key: str
    # With its share of what lintels hand on, which `rings` give whole to the nearer end.
    area: float
    # Holes included, in building coordinates.
    rings: tuple[tuple[Point, ...], ...]
