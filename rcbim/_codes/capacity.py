"""What the designers of frames ask of a code in which columns follow from their beams' strength."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Protocol

from rcbim._core.checks import Check
from rcbim._core.materials import Bar

if TYPE_CHECKING:
    from rcbim._codes.concrete import Rectangle


class CapacityRules(Protocol):
    """`factor` is the overstrength of a joint's beams over their moments in the quake. A column is
    in a `space` frame where beams meet it both ways."""

    @property
    def least_factor(self) -> float:
        """That of an exact design, for a joint with no beam."""

    @property
    def phi_in_quake(self) -> float:
        """Of a column under a combination. Actions that come from hinges take 1."""

    def redistribution(self, hogging: float, sagging: float) -> float:
        """What a span's largest hogging moment hands to its sagging ones."""

    def amplification(
        self, period: float, heights: Sequence[float], level: int, space: bool
    ) -> float:
        """For higher modes. `heights` are those of all levels, from 0 at the base."""

    def column_shear(self, factor: float, shear: float, space: bool) -> float: ...
    def least_column_shear(self, shear: float) -> float: ...
    def column_moment(
        self, factor: float, amplification: float, moment: float, depth: float, shear: float
    ) -> float:
        """At the face of a beam that deep, from the `moment` at its axis."""

    def axial_share(self, storeys_above: int, amplification: float) -> float:
        """Of the beams' overstrength shears, which do not all act at once."""

    def slab_reach(self, span: float) -> float:
        """From a beam's axis, of the slab bars that pull with its own."""

    def joint_bars(self, between: int, face: int) -> Check:
        """A column's bars `between` its two faces in one plane, and those of one `face`."""

    def column_overstrength(self, section: "Rectangle", axial: float) -> float: ...
    def axial_limit(self, axial: float, squash_load: float) -> Check: ...
    def column_bar_checks(self, bar: Bar, beam_depth: float) -> Iterator[Check]:
        """Of one that passes through a joint."""
