"""What the design of stairs and ramps asks of a code."""

from collections.abc import Iterator
from typing import Literal, Protocol

from rcbim._codes.concrete import ConcreteRules, Rectangle
from rcbim._codes.slabs import Mat
from rcbim._core.checks import Check
from rcbim._core.materials import Bar

Face = Literal["bottom", "top"]


class StairRules(Protocol):
    """A `strip` is one metre of the waist, and its moments and shears are per metre."""

    @property
    def concrete(self) -> ConcreteRules: ...
    @property
    def cover(self) -> float: ...
    @property
    def assumptions(self) -> tuple[str, ...]: ...
    def material_checks(self, strip: Rectangle) -> Iterator[Check]: ...
    def flexure_check(self, strip: Rectangle, face: Face, mat: Mat, moment: float) -> Check: ...
    def shear_check(self, strip: Rectangle, mat: Mat, shear: float) -> Check: ...
    def steel_checks(
        self, strip: Rectangle, face: Face, mat: Mat, service: float
    ) -> Iterator[Check]:
        """Least and most steel, spacing and cracks."""

    def distribution_checks(self, strip: Rectangle, mat: Mat) -> Iterator[Check]:
        """Of that mat at each of the two faces."""

    def corner_check(self, strip: Rectangle, bar: Bar, beyond: float) -> Check: ...
    def embedment_check(self, embedded: float) -> Check: ...

    # A landing on a masonry wall
    def thrust_columns_check(self, count: int) -> Check:
        """`count` is the number of sides, of two, on which the wall has a concrete upright."""

    def thrust_beam_checks(
        self, strip: Rectangle, mat: Mat, moment: float, shear: float
    ) -> Iterator[Check]: ...
