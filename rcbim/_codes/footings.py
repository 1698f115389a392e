"""What the designer of foundations asks of a code."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

from rcbim._codes.bearing import Contact, Strength
from rcbim._codes.concrete import Combination, ConcreteRules, Ductility, Hoops, Rectangle
from rcbim._codes.slabs import Mat, Perimeter
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete


@dataclass(frozen=True)
class Block:
    """The concrete of a footing."""

    concrete: Concrete
    depth: float
    make: Literal["reinforced", "plain", "cyclopean"] = "reinforced"


class Joint(NamedTuple):
    """Where a wall or column meets its footing. Forces are factored."""

    member: Literal["column", "concrete-wall", "masonry-wall"]
    area: float
    # √(A2/A1), not yet capped.
    spread: float
    compression: float
    tension: float
    shear: float
    steel: float


class FootingRules(Protocol):
    """A `strip` is one metre of a footing; its moments and shears are per metre."""

    @property
    def concrete(self) -> ConcreteRules: ...
    @property
    def assumptions(self) -> tuple[str, ...]: ...

    @property
    def factored(self) -> tuple[Combination, ...]: ...

    # Soil
    @property
    def service(self) -> tuple[Combination, ...]: ...
    @property
    def least_embedment(self) -> float: ...
    def allowable(self, soil: Strength, contact: Contact) -> float: ...
    def soil_check(self, pressure: float, allowable: float, quake: bool) -> Check: ...
    def capacity_check(
        self, pressure: float, soil: Strength, contact: Contact, quake: bool
    ) -> Check: ...
    def embedment_check(self, depth: float) -> Check | None: ...
    def cover_check(self, placed: float) -> Check: ...
    def raft_edge_check(self, depth: float) -> Check | None: ...
    def raft_omissions(self, systems: Iterable[str]) -> Iterator[str]: ...
    def soil_remarks(self, soil: Strength) -> Iterator[str]: ...
    def overturning_check(self, moment: float, restoring: float, quake: bool) -> Check:
        """Unfactored, with the whole quake."""

    def sliding_check(self, shear: float, resistance: float) -> Check: ...

    # Slabs on the soil
    @property
    def cover(self) -> float: ...
    def moment_inset(self, thickness: float) -> float:
        """How far inside a masonry wall the critical section for bending lies."""

    def band_width(self, long: float, short: float) -> float:
        """Over which a pad's whole moment the short way is shared."""

    def mat_checks(
        self, name: str, strip: Rectangle, mat: Mat, moment: float, other_face: float
    ) -> Iterator[Check]:
        """`other_face` is the steel there that runs the same way."""

    def mat_fit(self, strip: Rectangle, mat: Mat, overhang: float) -> Iterator[Check]:
        """`used` is the share of the mat's strength that the moment at the overhang takes."""

    def shear_check(self, strip: Rectangle, mat: Mat, shear: float) -> Check: ...
    def depth_check(self, depth: float, mat: Mat) -> Check: ...
    def shear_share(self, along: float, across: float) -> float:
        """Of a moment, which eccentric shear carries round a perimeter of these sides."""

    def punching_check(self, block: Block, d: float, around: Perimeter, stress: float) -> Check: ...
    def plain_depth(self, block: Block) -> float: ...
    def plain_checks(
        self, block: Block, moment: float, shear: float, under_frame: bool
    ) -> Iterator[Check]: ...
    def material_checks(self, block: Block, ductility: Ductility) -> Iterator[Check]: ...

    # Joints
    def joint_checks(self, block: Block, joint: Joint) -> Iterator[Check]: ...
    def anchorage_check(
        self, block: Block, bar: Bar, room: float, compressed: bool, side: float
    ) -> Check:
        """`side` is the concrete beside the bar."""

    # Beams
    @property
    def side_cover(self) -> float: ...
    def needs_ties(self, allowable: float) -> bool: ...
    def tie_force(self, load: float, grip: float) -> float:
        """From the heavier `load` that it joins, and the soil's `grip` on the lighter footing."""

    def tie_checks(
        self, beam: Rectangle, steel: float, bending: float, force: float, span: float
    ) -> Iterator[Check]:
        """`bending` is the ratio of the flexure check, and `steel` all that runs along it."""

    def beam_hoops(self, beam: Rectangle, main: Bar, hoops: Hoops) -> Check: ...
    def side_bar_spacing(self, depth: float) -> float | None: ...
