"""What the designer of pad footings asks of a code. Pairs are along and across the column."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from rcbim._codes.concrete import Combination, ConcreteRules, Rectangle
from rcbim._codes.slabs import Mat
from rcbim._core.checks import Check
from rcbim._core.materials import Bar


@dataclass(frozen=True)
class Pad:
    """A rectangular footing, centred under a rectangular column."""

    size: tuple[float, float]
    column: tuple[float, float]
    # One metre of it.
    strip: Rectangle

    @property
    def area(self) -> float:
        return self.size[0] * self.size[1]

    def overhang(self, axis: int) -> float:
        return (self.size[axis] - self.column[axis]) / 2


class PadLoad(NamedTuple):
    """One combination, at the underside. Moments are sizes, in the plane of each axis."""

    combination: Combination
    name: str
    # The column's alone, positive in compression.
    axial: float
    shear: float
    moments: tuple[float, float]


class FootingRules(Protocol):
    @property
    def concrete(self) -> ConcreteRules: ...
    @property
    def cover(self) -> float: ...
    @property
    def service(self) -> tuple[Combination, ...]: ...
    @property
    def stability(self) -> tuple[Combination, ...]: ...
    def missing_ties(self, allowable: float) -> Iterator[str]: ...
    def soil_check(self, pressure: float, allowable: float, quake: bool) -> Check: ...
    def overturning_check(self, moment: float, restoring: float, quake: bool) -> Check:
        """Only the dead load restores."""

    def cantilever_checks(
        self, pad: Pad, mat: Mat, axis: int, moment: float, shear: float
    ) -> Iterator[Check]:
        """Forces are per metre."""

    def punching_check(self, pad: Pad, d: float, load: PadLoad, relief: float) -> Check:
        """`relief` is the soil's pressure inside the critical perimeter."""

    def hanging_check(self, pad: Pad, moment: float) -> Check: ...
    def joint_checks(self, pad: Pad, load: PadLoad, column_steel: float) -> Iterator[Check]: ...
    def detail_checks(self, pad: Pad, mat: Mat, column_bar: Bar) -> Iterator[Check]: ...
