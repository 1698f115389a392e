"""What the analysis asks of a seismic code. Pairs are along x and along y."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from rcbim._core.checks import Check
from rcbim._core.materials import Concrete, Masonry

Pair = tuple[float, float]
Method = Literal["modal", "static"]


@dataclass(frozen=True)
class Resistance:
    """What resists the base shear in one direction."""

    concrete_wall_share: float
    # The thickness above which half of the concrete walls' shear is carried.
    concrete_wall_thickness: float
    has_masonry: bool


@dataclass(frozen=True)
class System:
    name: str
    basic_reduction: float
    drift_limit: float
    period_divisor: float
    # Concrete beams and columns are designed for this share of the quake.
    frame_factor: float = 1.0


@dataclass(frozen=True)
class StoreySurvey:
    """The measurements by which a storey, and the floor on it, is judged regular."""

    name: str
    # A basement or a stair head.
    exempt: bool
    weight: float
    stiffness: Pair
    strength: Pair
    # Size in plan of the resisting structure.
    extent: Pair
    # Largest drift at an edge, under unreduced forces, and its ratio to the mean of both edges.
    edge_drift: Pair
    torsion: Pair
    # Shares of the storey shear on each member that is out of line with those under it.
    offset_shares: tuple[tuple[float, ...], tuple[float, ...]]
    # For each wall or frame that is off the axes: the angle, and its largest share of the shear.
    skew: tuple[tuple[float, float], ...]
    # The lesser side of the worst re-entrant corner, as a share of the plan's size that way.
    notch: float
    openings: float
    # The narrowest cut through the floor, as a share of the plan's size that way.
    net_section: float


@dataclass(frozen=True)
class Irregularity:
    name: str
    where: str
    kind: Literal["height", "plan"]
    factor: float
    extreme: bool = False


@dataclass(frozen=True)
class Companion:
    """The quake across the main direction: its share, and how their effects add."""

    share: float
    adds: Literal["sum", "root"]


class SeismicRules(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def damping(self) -> float: ...
    @property
    def eccentricity(self) -> float:
        """Accidental, as a share of the floor's size across the quake."""

    @property
    def vertical(self) -> float:
        """As a share of the weight."""

    def live_share(self, roof: bool) -> float: ...
    def system(self, resistance: Resistance) -> System: ...
    def shear_strength(self, material: Concrete | Masonry, area: float) -> float:
        """Nominal, only to compare one storey with the next."""

    def irregularities(
        self, storeys: Sequence[StoreySurvey], systems: Sequence[System]
    ) -> list[Irregularity]: ...
    def reduction(self, system: System, irregularities: Sequence[Irregularity]) -> float: ...
    def acceleration(self, period: float) -> float:
        """Of the unreduced spectrum, in m/s²."""

    def static_period(self, system: System, height: float) -> float: ...
    def static_coefficient(self, period: float, reduction: float | None) -> float:
        """Base shear over weight. Without a reduction it is elastic, and has no floor."""

    def height_exponent(self, period: float) -> float: ...
    def force_scale(self, modal_shear: float, static_shear: float, regular: bool) -> float: ...
    def companion(self, method: Method, regular: bool) -> Companion: ...
    def displacement_factor(self, regular: bool) -> float:
        """From displacements under unreduced forces to inelastic ones."""

    def redundancy_factor(self, share: float) -> float:
        """For a wall or frame that takes this share of a storey's shear."""

    def drift_check(self, drift: float, system: System, direction: str) -> Check: ...
    def overturning_check(self, overturning: float, restoring: float, direction: str) -> Check: ...
    def layout_checks(
        self,
        systems: Sequence[System],
        /,
        irregularities: Sequence[Irregularity],
        method: Method,
        storeys: int,
        height: float,
    ) -> list[Check]: ...
    def left_unchecked(self, irregularities: Sequence[Irregularity]) -> list[str]: ...
    def remarks(self, method: Method, regular: bool, sway: float, height: float) -> list[str]: ...
