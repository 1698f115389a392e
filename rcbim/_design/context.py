"""What concrete designers need to know beyond a member's own size and forces."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from shapely.geometry.base import BaseGeometry

from rcbim._core.arrays import Floats
from rcbim._core.checks import Check


@dataclass(frozen=True)
class StoreyStability:
    """Along x and along y: ΣP·Δ/(V·h) from gross sections, for each unfactored gravity load."""

    dead: tuple[float, float]
    live: tuple[float, float]


@dataclass(frozen=True)
class ColumnMinimum:
    """What a masonry wall asks of a frame column that confines it."""

    # Their `demand` is the least steel area and their `capacity` the widest tie spacing over
    # `end_zone`; the column's designer fills in the other side from the bars that it places.
    steel: Check
    tie_spacing: Check
    end_zone: float


@dataclass(frozen=True)
class SlabBars:
    plan: BaseGeometry
    # They run along x or y.
    axis: int
    # Per metre.
    area: float


@dataclass(frozen=True)
class FrameContext:
    # The code's name for the seismic system, and the share of base shear on walls, along x and y.
    systems: tuple[str, str]
    wall_shares: tuple[float, float]
    # By storey index.
    stability: Mapping[int, StoreyStability]
    # By column key.
    minimums: Mapping[str, ColumnMinimum] = field(default_factory=dict)
    # The least share of the whole quake that beams and columns are designed for.
    quake_share: float = 1.0
    # By the key of each short column: the height that the walls against it leave free.
    free_heights: Mapping[str, float] = field(default_factory=dict)
    # By beam key, where a slab is its flange: its overhang and thickness.
    flanges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    # By level: the slab's bars along such a flange, per metre.
    slab_steel: Mapping[int, float] = field(default_factory=dict)
    # For capacity design. By level: the bars of its slabs, where they lie.
    slab_bars: Mapping[int, Sequence[SlabBars]] = field(default_factory=dict)
    # By key: the forces under static quakes towards +x and +y, with signs.
    lateral: Mapping[str, Floats] = field(default_factory=dict)
    # The longest period and the lesser reduction of the two directions.
    period: float = 0.0
    reduction: float = 1.0
