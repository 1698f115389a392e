"""What the three commands find. Reports and the public API are views of these."""

from dataclasses import dataclass, field
from typing import Literal

from rcbim._core.analytical import Analytical
from rcbim._core.arrays import Point
from rcbim._core.checks import Check, NotChecked, Verdict, verdict_of
from rcbim._core.fix import Fix
from rcbim._core.materials import Steel
from rcbim._core.outcome import Outcome, Proposed
from rcbim._core.resized import Resized
from rcbim._core.services import Crossing
from rcbim._core.takeoff import Amount, Entry


@dataclass(frozen=True)
class PierCount:
    guid: str
    # "x", "y", or "skew" for a pier that gives a share to both.
    direction: Literal["x", "y", "skew"]
    length: float
    thickness: float
    counted: bool
    reason: str
    # Start and end, in building coordinates.
    axis: tuple[Point, Point]


@dataclass(frozen=True)
class DirectionDensity:
    # Of the counted piers, with concrete ones transformed to masonry.
    wall_area: float
    density: float
    masonry_only: float
    ok: bool


@dataclass(frozen=True)
class StoreyDensity:
    name: str
    elevation: float
    plan_area: float
    required: float
    x: DirectionDensity
    y: DirectionDensity
    piers: tuple[PierCount, ...]
    guid: str
    index: int
    # Rings of the floor over it, holes included, in building coordinates.
    outline: tuple[tuple[Point, ...], ...]


@dataclass(frozen=True)
class Density:
    model: str
    # Each standard used, with its edition.
    codes: tuple[str, ...]
    storeys: tuple[StoreyDensity, ...]
    checks: tuple[Check, ...]
    not_checked: tuple[NotChecked, ...]
    assumptions: tuple[str, ...]
    # Only where the density fails.
    fix: Fix | None = None

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.checks, self.not_checked)


@dataclass(frozen=True)
class Gravity:
    # Summed from the elements.
    dead: float
    live: float
    # To both, from the solver.
    reactions: float


@dataclass(frozen=True)
class Mode:
    period: float
    # Shares of the whole mass.
    mass_x: float
    mass_y: float


@dataclass(frozen=True)
class StoreyResponse:
    name: str
    shear: float
    # Inelastic, at the worst member.
    drift: float
    # The largest inelastic displacement of its top.
    displacement: float = 0.0
    # Its shear over its drift at the centre of mass, and its stability index, without infills.
    stiffness: float = 0.0
    stability: float = 0.0


@dataclass(frozen=True)
class DirectionResponse:
    system: str
    reduction: float
    # Of the mode that moves most mass this way.
    period: float
    static_shear: float
    # Before scaling; None under the static method.
    modal_shear: float | None
    scale: float
    drift_limit: float
    storeys: tuple[StoreyResponse, ...]
    # By how much every stiffness this way must be multiplied to meet the limit; 1 where it is met.
    stiffening: float = 1.0
    # Of the base shear, on concrete walls.
    wall_share: float = 0.0

    @property
    def base_shear(self) -> float:
        return self.storeys[0].shear

    @property
    def drift(self) -> float:
        return max(storey.drift for storey in self.storeys)


@dataclass(frozen=True)
class FloorResponse:
    """The top of one storey. Points are world X and Y."""

    # Of the storey.
    name: str
    # What sways with it: dead load and the code's share of the live load.
    weight: float
    # None where nothing sways.
    centre_of_mass: Point | None
    # Where a force on this floor alone does not turn it. None without a diaphragm.
    centre_of_rigidity: Point | None


@dataclass(frozen=True)
class ShortColumn:
    guid: str
    place: str
    # What the walls against it leave free.
    free_height: float


@dataclass(frozen=True)
class Seismic:
    method: Literal["modal", "static"]
    weight: float
    irregularities: tuple[str, ...]
    x: DirectionResponse
    y: DirectionResponse
    # Lowest first.
    floors: tuple[FloorResponse, ...] = ()
    short_columns: tuple[ShortColumn, ...] = ()


@dataclass(frozen=True)
class Design:
    model: str
    codes: tuple[str, ...]
    gravity: Gravity
    modes: tuple[Mode, ...]
    seismic: Seismic
    outcome: Outcome
    # Mass of all the bars, in kg.
    steel: float
    # Element names by GlobalId, for people to read.
    names: dict[str, str]
    # Only where masonry bears.
    density: Density | None = None
    # Where joints part the model, each block's own response; `seismic` is the heaviest one's.
    blocks: dict[str, Seismic] = field(default_factory=dict)
    # Under every edition of the masonry code, where they are compared.
    editions: dict[str, "Design"] = field(default_factory=dict)
    resized: Resized | None = None
    reinforcement: Steel | None = None
    schedule: tuple[Entry, ...] = ()
    amounts: tuple[Amount, ...] = ()
    analytical: Analytical = field(default_factory=Analytical)
    # Floors that the project supplies. They count as slabs, and only the IFC lacks them.
    supplied: tuple[Proposed, ...] = ()
    # Services that run through members.
    crossings: tuple[Crossing, ...] = ()
    # GlobalIds of the reinforcement that others put in the file.
    others_bars: tuple[str, ...] = ()

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.outcome.checks, self.outcome.not_checked)

    @property
    def proposed_volume(self) -> float:
        return sum(member.volume for member in self.outcome.proposed)
