"""What the design of walls out of their plane, and of their lintels, asks of a code."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

from rcbim._codes.concrete import ConcreteRules, Hoops
from rcbim._codes.masonry import MasonryRules, Panel
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete

# On a "roof" and in a "fence" the wind reaches both faces.
Setting = Literal["inside", "facade", "roof", "fence"]


@dataclass(frozen=True)
class Exposure:
    """Where a panel stands in the building."""

    setting: Setting
    # Across the panel, as shares of g, of each level that holds it. None at or under the base.
    accelerations: tuple[float | None, ...]
    # Of its top, above the ground.
    elevation: float
    # Whether people lean on it, at the edge of a floor.
    guard: bool = False
    isolated: bool = False


class PanelLoad(NamedTuple):
    """Loads across a panel that act together."""

    name: str
    pressure: float
    # As a share of the weight of what braces the panel.
    inertia: float = 0.0
    # Along the top: per metre, and at least so much in all.
    rail: float = 0.0
    push: float = 0.0


class PanelLoads(NamedTuple):
    # For stresses in masonry, and for the strength of concrete.
    service: tuple[PanelLoad, ...]
    factored: tuple[PanelLoad, ...]


class Bay(NamedTuple):
    """Masonry between its braces. Its foot is always held."""

    length: float
    height: float
    # How many of its upright edges are braced.
    sides: int
    top: bool
    # Whether what is under it can hold it as a cantilever, which a lintel cannot.
    stands: bool = True


class Plate(NamedTuple):
    """The moment per metre is coefficient · pressure · span²."""

    coefficient: float
    span: float
    case: str


@dataclass(frozen=True)
class Strip:
    """Concrete in bending, with `depth` in the plane of bending and the bars of one face."""

    width: float
    depth: float
    effective_depth: float
    bar: Bar
    count: float
    concrete: Concrete

    @property
    def steel(self) -> float:
        return self.count * self.bar.area


class BracingRules(Protocol):
    """`member` starts the ids of the checks. The value is hashable."""

    @property
    def concrete(self) -> ConcreteRules: ...
    @property
    def masonry(self) -> MasonryRules: ...
    def __hash__(self) -> int: ...

    # Panels
    @property
    def assumptions(self) -> tuple[str, ...]: ...
    def loads(self, exposure: Exposure, weight: float) -> PanelLoads:
        """`weight` is that of a square metre, with its coats."""

    def plate(self, bay: Bay) -> Plate | None:
        """None where its edges cannot hold it."""

    def panel_moment(self, bay: Bay, plate: Plate, load: PanelLoad) -> float: ...
    def panel_check(self, plate: Plate, load: PanelLoad, moment: float, t: float) -> Check: ...
    def needs_no_bracing(self, height: float, setback: float) -> Check:
        """Of a parapet. It is reported only where it passes."""

    def return_check(self, moment: float, length: float, t: float) -> Check:
        """Of a wall that braces another, under a moment in its own plane."""

    def joint_check(self, drift: float, height: float, width: float) -> Check: ...
    def fence_checks(
        self, overturning: float, restoring: float, push: float, grip: float
    ) -> Iterator[Check]: ...
    def fence_pressure(self, pressure: float, allowable: float) -> Check: ...
    def bearing_wall_checks(
        self, panel: Panel, plate: Plate, load: PanelLoad, stresses: tuple[float, float]
    ) -> Iterator[Check]:
        """`stresses` are the least and the greatest axial ones, unfactored."""

    # Posts, top beams, lintels and concrete panels
    def nominal_moment(self, strip: Strip) -> float: ...
    def flexure(self, member: str, strip: Strip, moment: float) -> Check: ...
    def shear(self, member: str, strip: Strip, shear: float) -> Check:
        """With no help from ties."""

    def steel_limits(self, member: str, strip: Strip) -> Iterator[Check]: ...
    def anchorage(self, member: str, strip: Strip, used: float, embedded: float) -> Check:
        """Of hooked bars that need only the share `used` of their strength."""

    def curtain_cover(self, weathered: bool) -> float: ...
    def curtain_layers(self, thickness: float) -> int: ...
    def curtain_steel(
        self, upright: bool, thickness: float, steel: float, spacing: float
    ) -> Iterator[Check]:
        """`steel` is per metre, in all layers."""

    def curtain_thickness(self, thickness: float, span: float) -> Check: ...

    # Lintels
    @property
    def deepest_lintel(self) -> float: ...
    def lintel_depth(self, depth: float, span: float, cantilever: bool) -> Check: ...
    def is_deep(self, depth: float, clear_span: float) -> bool: ...
    def lintel_biaxial(self, down: float, sideways: float) -> Check:
        """From the share of its strength that each bending uses."""

    def lintel_hoops(
        self, strip: Strip, hoops: Hoops, shear: float, hinge: Bar | None
    ) -> Iterator[Check]:
        """`hinge` is the smallest bar that they hold, where the lintel may yield."""

    def lintel_embedment(self, length: float) -> Check:
        """`length` is that of the bar in its support, the bend of its hook included."""
