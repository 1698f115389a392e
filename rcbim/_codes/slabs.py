"""What the designers of slabs ask of a concrete code."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from rcbim._codes.concrete import ConcreteRules, Rectangle
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete
from rcbim._sections.elastic import Tee


@dataclass(frozen=True)
class Mat:
    """Equal bars at one face, in one of its two layers."""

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

    def with_extra(self, bar: Bar) -> "Mat":
        """With one such bar beside each of its own."""
        diameter = max(self.bar.diameter, bar.diameter)
        both = Bar(f"{self.bar.name} + Ø{bar.name}", diameter, self.bar.area + bar.area)
        return replace(self, bar=both)

    def __str__(self) -> str:
        return f"Ø{self.bar.name} @ {self.spacing:.3g} m"


class Bay(NamedTuple):
    """A rectangular panel held on all four sides."""

    # Clear spans.
    short: float
    long: float
    # Of its softest beam over the slab's, αf; infinite on walls.
    stiffness: float


class Perimeter(NamedTuple):
    """A critical section for punching."""

    length: float
    # 4 round an inner column, 3 at an edge, 2 at a corner.
    sides: int
    # Of the loaded area: its long side over its short one.
    aspect: float


def shear_share(along: float, across: float) -> float:
    """γv: the share of a moment that eccentric shear carries round a perimeter of these sides."""
    return 1 - 1 / (1 + 2 / 3 * math.sqrt(along / across))


class Rib(NamedTuple):
    """With its share of the topping, and the bars of one face."""

    shape: Tee
    concrete: Concrete
    bar: Bar
    number: int
    d: float

    @property
    def area(self) -> float:
        return self.number * self.bar.area


class SlabRules(Protocol):
    """A `strip` is one metre of the slab, and its forces are per metre."""

    @property
    def concrete(self) -> ConcreteRules: ...
    @property
    def cover(self) -> float: ...
    @property
    def assumptions(self) -> tuple[str, ...]: ...
    @property
    def bars(self) -> tuple[Bar, ...]:
        """For mats, from the smallest."""

    # Solid
    def strength(self, strip: Rectangle, mat: Mat) -> float:
        """The factored moment that it can take."""

    def mat_rules(self, strip: Rectangle, face: str, mat: Mat) -> Iterator[Check]:
        """Of a mat that covers the whole of one face."""

    def mat_checks(
        self, strip: Rectangle, face: str, mat: Mat, moment: float, service: float
    ) -> Iterator[Check]: ...
    def shear_check(self, strip: Rectangle, mat: Mat, shear: float) -> Check: ...
    def thickness(self, strip: Rectangle, bay: Bay, fragile: bool) -> Check | None:
        """With which it needs no deflection check, where there is such a rule."""

    def shear_share(self, along: float, across: float) -> float: ...
    def punching_check(self, fc: float, d: float, around: Perimeter, stress: float) -> Check: ...
    def edge_anchorage(self, strip: Rectangle, mat: Mat, embedded: float) -> Check:
        """Of top bars that hand a moment to a column at the floor's edge."""

    def opening_reach(self, depth: float) -> float:
        """From a column, within which an opening weakens its perimeter."""

    # Ribbed
    @property
    def topping_bars(self) -> tuple[Bar, ...]: ...
    def rib_sizes(self, shape: Tee) -> Iterator[Check]: ...
    def rib_remarks(self, shape: Tee, span: float) -> Iterator[str]:
        """What ribs of that span need beyond the checks that are made."""

    def topping_checks(
        self, topping: Rectangle, mat: Mat, clear: float, load: float
    ) -> Iterator[Check]:
        """`load` is the factored pressure on it, and `clear` the gap between two ribs."""

    def rib_checks(
        self, rib: Rib, sagging: bool, moment: float, service: float
    ) -> Iterator[Check]: ...
    def rib_shear(self, rib: Rib, shear: float) -> Check: ...
    def past_cut_off(self, rib: Rib, span: float) -> float:
        """How far a top bar goes beyond the point of inflection."""

    # In plan
    def diaphragm_thickness(self, depth: float) -> Check: ...
    def diaphragm_strength(self, depth: float, concrete: Concrete, steel: float) -> float:
        """Nominal shear per metre, with that much `steel` per metre."""

    def diaphragm_shear(self, name: str, shear: float, nominal: float) -> Check: ...
    def diaphragm_chord(self, moment: float, lever: float, steel: float) -> Check: ...
