"""What the designer of solid slabs asks of a concrete code."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from rcbim._codes.concrete import ConcreteRules, Rectangle
from rcbim._core.checks import Check
from rcbim._core.materials import Bar


@dataclass(frozen=True)
class Mat:
    """Equal bars both ways, in two layers."""

    bar: Bar
    spacing: float
    cover: float

    @property
    def area(self) -> float:
        """Per metre of width."""
        return self.bar.area / self.spacing

    @property
    def inset(self) -> float:
        """From the face to the centre of the inner layer, which is taken for both."""
        return self.cover + 1.5 * self.bar.diameter

    def __str__(self) -> str:
        return f"Ø{self.bar.name} @ {self.spacing:.3g} m both ways"


@dataclass(frozen=True)
class Bay:
    """A rectangular panel held on all four sides, under even unfactored pressures."""

    # Clear spans.
    short: float
    long: float
    dead: float
    live: float
    # Of its softest beam over the slab's, αf; infinite on walls.
    stiffness: float
    # Of the short span.
    continuous_ends: int


class StripForces(NamedTuple):
    """Factored, per metre: the largest in either direction."""

    sagging: float
    hogging: float
    shear: float
    combination: str


class SlabRules(Protocol):
    """A `strip` is one metre of the slab. `span` is clear."""

    @property
    def concrete(self) -> ConcreteRules: ...
    @property
    def cover(self) -> float: ...
    @property
    def assumptions(self) -> tuple[str, ...]: ...
    def holds_edge(self, depth: float, span: float, slab_depth: float, alpha: float) -> bool: ...
    def outside_method(self, bay: Bay, neighbours: list[tuple[float, float]]) -> Iterator[str]:
        """`neighbours` are the pairs of spans that meet over each continuous edge."""

    def forces(self, bay: Bay) -> StripForces: ...
    def mat_checks(
        self, strip: Rectangle, bay: Bay, mat: Mat, face: str, moment: float
    ) -> Iterator[Check]: ...
    def thickness(self, strip: Rectangle, bay: Bay) -> Check: ...
    def top_reach(self, strip: Rectangle, bay: Bay, bar: Bar, span: float) -> float: ...
    def diaphragm_checks(
        self, strip: Rectangle, mat: Mat, sagging: float, shear: float, depth: float, span: float
    ) -> Iterator[Check]:
        """The floor as a beam in plan, of that `depth` and `span`, under a force of `shear`."""
