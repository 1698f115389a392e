"""What the analysis asks of a seismic code. Pairs are along x and along y."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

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
    # On columns, and on walls across the direction, that no beam frames that way.
    cantilever_share: float = 0.0
    # The fewest bays of frame or wall along any side of a lower storey, either way.
    perimeter_bays: float = 0.0
    # Height over length of the wall that takes the most shear.
    wall_aspect: float = 0.0


@dataclass(frozen=True)
class System:
    name: str
    basic_reduction: float
    drift_limit: float
    period_divisor: float
    # Concrete beams and columns are designed for this share of the quake.
    frame_factor: float = 1.0
    # The code's own period is the height to this power, over `period_divisor`.
    period_exponent: float = 1.0
    # From displacements under design forces to ultimate ones, where the code has such a factor.
    amplification: float = 1.0
    redundant: bool = True


class Spread(NamedTuple):
    """Of static forces: `top` is a share of the shear that acts at the roof alone."""

    exponent: float = 1.0
    top: float = 0.0


class Transfers(NamedTuple):
    """Whether any stop short of the foundation."""

    walls: bool = False
    columns: bool = False


@dataclass(frozen=True)
class StoreySurvey:
    """The measurements by which a storey, and the floor on it, is judged regular."""

    name: str
    # A stair or lift head on the roof.
    penthouse: bool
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
    # For each wall or column: the angle of it or its frame from the nearer axis, anticlockwise,
    # and its largest share of the shear.
    skew: tuple[tuple[float, float], ...]
    # The lesser side of the worst re-entrant corner, as a share of the plan's size that way.
    notch: float
    openings: float
    # The narrowest cut through the floor, as a share of the plan's size that way.
    net_section: float
    basement: bool = False
    height: float = 1.0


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


class FloorQuake(NamedTuple):
    """One floor under the quake in one direction. Forces are design ones, over the weight."""

    system: System
    reduction: float
    period: float
    irregularities: Sequence[Irregularity]
    # Over the base: its own, and the building's.
    elevation: float
    height: float
    # The static force on it alone, and on it with all those above.
    static: float
    with_upper: float


class DiaphragmForce(NamedTuple):
    # Of the floor's weight.
    share: float
    # On what it hands to a wall, by itself or through a beam.
    connections: float = 1.0


@dataclass(frozen=True)
class Infill:
    """The masonry of one bay, as a panel."""

    length: float
    height: float
    thickness: float
    material: Masonry
    # The share of a whole panel's strut that its openings leave.
    solidity: float = 1.0

    @property
    def diagonal(self) -> float:
        return math.hypot(self.length, self.height)


@dataclass(frozen=True)
class FlatSlabs:
    """What the limits on floors without deep beams ask about. Each is that of the worst storey."""

    # Of a storey's gravity load, on columns that no deep beam meets.
    load_share: float
    storeys: int
    height: float
    wall_shares: Pair
    drifts: Pair
    bare_edge_columns: int
    # Of a storey's gravity load, on columns that stand in no wall.
    column_share: float = 0.0
    systems: tuple[System, ...] = ()
    # The longer of both directions.
    period: float = 0.0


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

    @property
    def long_span(self) -> float:
        """From which a beam takes the vertical quake as a cantilever does."""

    @property
    def judges_statically(self) -> bool:
        """Whether irregularities are those under static forces, whatever the method."""

    @property
    def stability_at_edge(self) -> bool:
        """Whether the stability index takes the drift of the worst edge, and not the mean one."""

    def vertical_on_spans(self, reduction: float) -> float:
        """The same for cantilevers and long spans, which vibrate by themselves."""

    def live_share(self, roof: bool) -> float: ...
    def systems(self, resistances: Sequence[Resistance]) -> tuple[System, ...]: ...
    def cracking(self, member: Literal["beam", "column", "wall"], squeeze: float) -> float:
        """The share of its inertia that counts. `squeeze` is P/(f'c·Ag) under gravity."""

    def shear_strength(self, material: Concrete | Masonry, area: float) -> float:
        """Nominal, only to compare one storey with the next."""

    def irregularities(
        self, storeys: Sequence[StoreySurvey], systems: Sequence[System], irregular: bool = False
    ) -> list[Irregularity]:
        """`irregular` says that another model of the building has been found so."""

    def skew_axes(
        self, storeys: Sequence[StoreySurvey], irregularities: Sequence[Irregularity]
    ) -> list[float]:
        """Angles from x along which the quake also acts, the most loaded system first."""

    def twisted_eccentricity(self, storeys: Sequence[StoreySurvey]) -> float:
        """The accidental one, once the building's torsion is known."""

    def reduction(self, system: System, irregularities: Sequence[Irregularity]) -> float: ...
    def acceleration(self, period: float) -> float:
        """Of the unreduced spectrum, in m/s²."""

    def static_period(self, system: System, height: float, computed: float) -> float: ...
    def static_coefficient(self, period: float, reduction: float | None) -> float:
        """Base shear over weight. Without a reduction it is elastic, and has no floor."""

    def spread(self, period: float, computed: float) -> Spread: ...
    def force_scale(self, modal_shear: float, static_shear: float, regular: bool) -> float: ...
    def companion(self, method: Method, regular: bool) -> Companion: ...
    def displacement_factor(self, system: System, scale: float, regular: bool) -> float:
        """From displacements under unreduced forces to those that are checked. The forces have
        been multiplied by `scale`."""

    def drifts_as_vectors(self, irregularities: Sequence[Irregularity]) -> bool: ...
    def drift_magnifier(self, index: float) -> float: ...

    def appendage(self, floor: float) -> float:
        """The share of its weight that pushes a stair head, on a floor with that acceleration."""

    def diaphragm_force(self, floor: FloorQuake) -> DiaphragmForce: ...
    def redundancy_factor(self, share: float) -> float:
        """For a wall or frame that takes this share of a storey's shear."""

    def stability_index(self, dead: float, live: float, reduction: float) -> float:
        """From ΣP/(K·h) of the unfactored dead and live load on a storey of stiffness K."""

    def sway_magnifier(self, index: float) -> float: ...
    def flange_overhang(self, span: float, width: float, slab: float, both_sides: bool) -> float:
        """Of the slab that works with a beam, on one side, where no other web is near."""

    def strut_width(self, diagonal: float) -> float: ...
    def strut_strength(self, infill: Infill) -> float: ...
    def strut_factor(self, system: System) -> float:
        """From the system's design forces to those that a strut must stand."""

    def infilled(self, system: System) -> System:
        """As the static method sees it with its infills."""

    def strut_checks(self, infill: Infill, force: float) -> list[Check]: ...
    def infill_drift_check(self, drift: float, direction: str) -> Check | None: ...
    def stability_check(self, index: float, direction: str) -> Check: ...
    def transfer_checks(self, gravity: float, shear: float) -> list[Check]:
        """From the shares of a storey's loads on members that do not reach the foundation."""

    def wall_checks(
        self, systems: Sequence[System], /, density: float, thinnest: float
    ) -> list[Check]:
        """From the area of a storey's concrete walls over that of its floor."""

    def flat_slab_checks(self, building: FlatSlabs) -> list[Check]: ...
    def joint_width(self, sways: float, height: float) -> float:
        """The least between two blocks, from the sum of their displacements at a height."""

    def joint_check(self, needed: float, gap: float) -> Check: ...
    def setback_check(self, sway: float, height: float, setback: float) -> Check:
        """Its demand is the distance to keep from a property line."""

    def drift_checks(
        self, drift: float, system: System, direction: str, period: float
    ) -> list[Check]: ...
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
    def left_unchecked(
        self, systems: Sequence[System], /, transfers: Transfers, floors: FlatSlabs
    ) -> list[str]: ...
    def remarks(self, systems: Sequence[System], /, regular: bool) -> list[str]: ...
