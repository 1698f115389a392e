"""What the design of concrete walls asks of a code."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

from rcbim._codes.concrete import ConcreteRules, Hoops, Rectangle
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete, Steel


@dataclass(frozen=True)
class Web:
    """One storey of a wall, without its flanges."""

    thickness: float
    length: float
    # Of the whole wall, from its base to its top.
    height: float
    concrete: Concrete
    steel: Steel
    # In a system of thin walls that are not expected to yield much.
    limited: bool = False
    # With soil against it.
    retaining: bool = False

    @property
    def area(self) -> float:
        return self.thickness * self.length

    @property
    def aspect(self) -> float:
        return self.height / self.length


@dataclass(frozen=True)
class Curtain:
    """Bars of one direction, spread over the web."""

    bar: Bar
    spacing: float
    layers: int

    @property
    def area(self) -> float:
        """Per metre."""
        return self.layers * self.bar.area / self.spacing

    def __str__(self) -> str:
        where = "each face" if self.layers > 1 else "one curtain"
        return f"Ø{self.bar.name} @ {self.spacing:.3g} m, {where}"


@dataclass(frozen=True)
class WallBeam:
    """The section of a spandrel, or of a beam along a wall, with its web bars."""

    width: float
    depth: float
    d: float
    concrete: Concrete
    steel: Steel
    stirrups: Curtain
    sides: Curtain
    main: Bar | None = None

    @property
    def section(self) -> Rectangle:
        return Rectangle("beam", self.width, self.depth, self.concrete, self.steel, "none")

    @property
    def hoops(self) -> Hoops:
        return Hoops(self.stirrups.bar, self.stirrups.layers, self.stirrups.spacing)


class WallRules(Protocol):
    """Axial force is positive in compression. The value is hashable."""

    @property
    def concrete(self) -> ConcreteRules: ...
    @property
    def assumptions(self) -> tuple[str, ...]: ...
    def __hash__(self) -> int: ...

    # Sizes and materials
    def is_limited(self, system: str) -> bool: ...
    def is_column(self, web: Web) -> bool:
        """Whether a pier with no flange is so short that it needs a column's steel and hoops."""

    def pier_omissions(self, web: Web, clear_height: float) -> Iterator[str]:
        """Of one that is not designed as a column."""

    def lap(self, bar: Bar, fc: float) -> float: ...
    def cover(self, web: Web) -> float: ...
    def may_be_tied(self, thickness: float) -> bool: ...
    def thickness_checks(self, web: Web, unsupported: float) -> Iterator[Check]: ...
    def material_limits(self, web: Web) -> Iterator[Check]: ...
    def flange_reach(self, height: float, to_next_web: float) -> float:
        """From the face of the web."""

    def strip_width(self, bearing: float, thickness: float) -> float:
        """Of the wall that takes a beam which arrives across it."""

    # Flexure and axial load
    def length_factor(self, braced: bool) -> float: ...
    def bearing(self, web: Web, length: float, axial: float) -> Check:
        """Under gravity alone. `length` is the effective one, across the wall."""

    def flexure_across(self, name: str, axial: float, moment: float, capacity: float) -> Check: ...
    def cracking_moment(self, web: Web, axial: Floats) -> Floats: ...
    def cracking(self, axial: float, moment: float, capacity: float) -> Check | None: ...
    def opening_bars(self, area: float) -> Check: ...

    # Shear
    def hinge_height(self, length: float, moment_arm: float, storeys: list[float]) -> float:
        """`moment_arm` is Mu/Vu, and `storeys` are the heights of those from the base up."""

    def yields_throughout(self, system: str) -> bool:
        """Whether shear follows the hinge's strength over the whole height."""

    def overstrength(self, nominal: Floats, moment: Floats, reduction: float) -> Floats: ...
    def shear_checks(
        self, web: Web, horizontal: Curtain, shear: float, axial: float
    ) -> Iterator[Check]: ...
    def vertical_checks(
        self, web: Web, vertical: Curtain, horizontal: Curtain, shear: float, axial: float
    ) -> Iterator[Check]: ...
    def friction(self, roughened: bool) -> float: ...
    def sliding(
        self, web: Web, steel: float, friction: float, shear: float, dead: float, axial: float
    ) -> Check: ...
    def shear_across(
        self, section: Rectangle, d: float, hoops: Hoops | None, shear: float, axial: float
    ) -> Check: ...

    # Boundary elements
    def boundary_height(self, length: float, moment_arm: float) -> float: ...
    def deepest_unconfined_axis(self, length: float, drift: float) -> float: ...
    def most_unconfined_stress(self, fc: float, confined_below: bool) -> float: ...
    def boundary_length(self, length: float, neutral_axis: float, flange: float) -> float:
        """From the wall's end. `flange` is the thickness of one that lies there, or 0."""

    def boundary_checks(
        self, web: Web, needed: float, tied: float, neutral_axis: float
    ) -> Iterator[Check]: ...
    def tie_checks(
        self, web: Web, main: Bar, hoops: Hoops, leg_pitch: float, confined: bool
    ) -> Iterator[Check]: ...
    def may_skip_bars(self, main: Bar, pitch: float) -> bool: ...
    def untied_steel(self, ratio: float) -> Check: ...

    # Spandrels, and beams along a wall
    def past_opening(self, bar: Bar, fc: float) -> float: ...
    def spandrel_shear(self, beam: WallBeam, span: float, shear: float) -> Iterator[Check]: ...
    def spandrel_omissions(self, beam: WallBeam, span: float, shear: float) -> Iterator[str]: ...
    def spare_steel(self, moment: float, capacity: float) -> Check:
        """What lets a spandrel have less than a beam's least steel."""

    def beam_in_wall(self, beam: WallBeam, steel: float, wall_ratio: float) -> Iterator[Check]: ...
