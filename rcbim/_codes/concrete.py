"""What the designers of beams and columns ask of a concrete code."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

from rcbim._codes.capacity import CapacityRules
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete, Steel
from rcbim._sections.compatibility import StressBlock
from rcbim._sections.elastic import Tee

# How much yielding a member is detailed for, least first. "none" is outside the seismic system.
Ductility = Literal["none", "moderate", "special"]
Member = Literal["beam", "column"]
Sign = Literal["negative", "positive"]


@dataclass(frozen=True)
class Combination:
    name: str
    dead: float
    live: float
    # The quake acts with either sign.
    quake: float = 0.0


class Profile(NamedTuple):
    """What a section that is no rectangle has in place of a rectangle's."""

    area: float
    # The least, about any axis.
    inertia: float
    round: bool = False


class Stretch(NamedTuple):
    """What some codes ask about the length of a member whose hoops are being checked."""

    hinge: bool = False
    # Of its shear: the share that the quake gives, and the reversed shear over it.
    quake_share: float = 0.0
    reversal: float = 0.0
    # The least in tension in a beam, and all that a column has.
    steel: float = 0.0
    # The largest factored one.
    compression: float = 0.0
    # The diameter of a beam's thinnest bar, where gravity moves a hinge into its span.
    inner_hinge: float = 0.0


# The nominal axial load at which the farthest bar has a given strain in tension.
LoadAt = Callable[[float], float]


@dataclass(frozen=True)
class Rectangle:
    """A member's cross-section, with `depth` in the plane of bending."""

    member: Member
    width: float
    depth: float
    concrete: Concrete
    steel: Steel
    ductility: Ductility
    # Whether it must yield in bending before it fails in shear, however small the quake's forces.
    yields_first: bool = False
    # Where the sides are only those of the box round it.
    profile: Profile | None = None
    stretch: Stretch = Stretch()  # noqa: RUF009

    @property
    def area(self) -> float:
        return self.profile.area if self.profile else self.width * self.depth

    @property
    def inertia(self) -> float:
        return self.profile.inertia if self.profile else self.width * self.depth**3 / 12

    @property
    def least_side(self) -> float:
        return min(self.width, self.depth)


@dataclass(frozen=True)
class Hoops:
    """Ties over one stretch, with the legs that lie in the plane of bending."""

    bar: Bar
    legs: int
    spacing: float

    @property
    def area(self) -> float:
        return self.legs * self.bar.area


@dataclass(frozen=True)
class Hook:
    # On the centre line.
    radius: float
    extension: float


@dataclass(frozen=True)
class Span:
    length: float
    clear: float
    continuous_ends: int
    cantilever: bool
    # Whether a floor holds it sideways.
    braced: bool
    # Whether the slab hangs from its lower part.
    upstand: bool = False
    couples_walls: bool = False

    @property
    def working_length(self) -> float:
        """A cantilever works as half of a span twice as long."""
        return self.clear * (2 if self.cantilever else 1)


@dataclass(frozen=True)
class SideEffects:
    """The largest factored forces in a beam beside its vertical bending and shear."""

    compression: float
    tension: float
    torsion: float
    lateral_moment: float
    lateral_shear: float = 0.0


class Twist(NamedTuple):
    """What asks for closed hoops beside the shear."""

    torque: float
    # Width and depth, on the centre line of the outer hoop.
    core: tuple[float, float]
    # Per metre, of a slab that hangs from the beam's lower part.
    hung: float = 0.0


class Sag(NamedTuple):
    """The immediate deflections of one span or overhang."""

    span: float
    dead: float
    live: float
    # Of the compression steel, where the moment is largest.
    steel_ratio: float = 0.0
    # Whether it carries what deflection would damage.
    fragile: bool = False
    # The share of `dead` that creeps before anything is fixed to it.
    early: float = 0.0


@dataclass(frozen=True)
class Sway:
    """Second-order effect of the quake on one storey, in one direction."""

    index: float
    # On the quake's forces; 1 where the storey counts as braced.
    magnifier: float
    # False where the code's approximate method does not hold.
    in_range: bool


@dataclass(frozen=True)
class JointPlane:
    """A beam-column joint, seen along one axis of its column."""

    column: Rectangle
    beam_width: float
    # From the beams' axis to the nearest side of the column.
    edge_distance: float
    # Share of each face that a beam covers: the two in this plane, then the other two.
    covered: tuple[float, float, float, float]


class ConcreteRules(Protocol):
    """Moments and areas are nominal and as placed; `d` is the effective depth.

    The value is hashable, so that designers can keep what they derive from it.
    """

    @property
    def name(self) -> str: ...
    @property
    def steel(self) -> Steel: ...
    @property
    def combinations(self) -> tuple[Combination, ...]: ...
    @property
    def assumptions(self) -> tuple[str, ...]: ...
    @property
    def capacity(self) -> CapacityRules | None: ...
    def __hash__(self) -> int: ...
    def ductility(self, system: str, wall_share: float) -> Ductility: ...
    def stress_block(self, fc: float) -> StressBlock: ...
    def material_limits(self, section: Rectangle) -> Iterator[Check]: ...

    # Bars. Catalogues run from the smallest size.
    @property
    def cover(self) -> float: ...
    @property
    def main_bars(self) -> tuple[Bar, ...]: ...
    def tie_bars(self, main: Bar, ductility: Ductility) -> tuple[Bar, ...]: ...
    def clear_spacing(self, member: Member, bar: Bar) -> float: ...
    def cover_check(self, member: Member, placed: float) -> Check: ...
    def tie_hook(self, bar: Bar) -> Hook: ...
    def bar_hook(self, bar: Bar, degrees: Literal[90, 180]) -> Hook: ...
    def hook_room(self, bar: Bar, room: float) -> Check: ...
    def hook_anchorage(
        self, bar: Bar, fc: float, fy: float, side_cover: float, end_cover: float, embedded: float
    ) -> Check: ...
    def compression_anchorage(self, bar: Bar, fc: float, fy: float, embedded: float) -> Check: ...
    def joint_anchorage(
        self, bar: Bar, fc: float, covers: tuple[float, float], embedded: float
    ) -> Iterator[Check]:
        """Of a hook in a joint of a special frame, with its side and end `covers`."""

    def development(self, bar: Bar, fc: float, top: bool = False) -> float:
        """Of a straight bar in tension. A `top` bar has deep concrete cast under it."""

    def steel_into_support(self, bottom: float, entering: float) -> Check: ...
    def support_embedment(self, embedded: float) -> Check: ...

    @property
    def cover_clause(self) -> str: ...
    @property
    def spacing_clause(self) -> str: ...

    # Laps and cut-offs
    @property
    def stock_length(self) -> float: ...
    def lap(self, bar: Bar, fc: float, top: bool = False, edge: float = 0.0) -> float:
        """`edge`, if known, runs from the bar's centre to a face or halfway to the next bar."""

    def lap_margin(self, section: Rectangle, clear: float) -> float:
        """From each face of a support, where no lap may lie."""

    def lap_hoops(self, section: Rectangle, d: float, main: Bar) -> float:
        """Their widest spacing over a lap."""

    def past_cut_off(self, d: float, bar: Bar) -> float: ...
    def cut_off_moment(self, moment: float, capacity: float) -> Check: ...
    def cut_off_shear(self, shear: float, capacity: float) -> Check: ...
    def continuous_steel(self, whole: float, continuous: float) -> Check: ...

    # Shear
    @property
    def weakens_in_hinges(self) -> bool:
        """Whether concrete takes less shear there, so that their hoops need a check of it."""

    def probable_moment(self, nominal: float, ductility: Ductility) -> float: ...
    def design_shear(
        self, section: Rectangle, gravity: Floats, quake: Floats, hinging: Floats
    ) -> Floats: ...
    def yields_first(self, system: str) -> bool: ...
    def shear_checks(
        self, section: Rectangle, d: float, hoops: Hoops, shear: float, axial: float
    ) -> Iterator[Check]: ...
    def shear_limit(self, section: Rectangle, d: float, shear: float, axial: float) -> Check: ...
    def hanger(self, girder: Rectangle, depth: float, reaction: float, area: float) -> Check: ...
    def shear_depth(self, section: Rectangle, inset: float) -> float: ...

    # Torsion
    @property
    def torsion_bar_spacing(self) -> float: ...
    def design_torque(
        self, section: Rectangle, torque: float, axial: float, needed: bool, slab: Tee | None = None
    ) -> float:
        """Zero where it may be neglected. `needed` says that equilibrium rests on it."""

    def torsion_steel(self, section: Rectangle, twist: Twist) -> float:
        """Longitudinal, all round the section."""

    def torsion_checks(
        self, section: Rectangle, d: float, hoops: Hoops, shear: float, axial: float, twist: Twist
    ) -> Iterator[Check]: ...

    # Deflection
    def effective_inertia(
        self, shape: Tee, concrete: Concrete, bars: Sequence[tuple[float, float]], moment: float
    ) -> float:
        """`bars` are (area, depth from the compressed face), and `moment` sags if positive."""

    def span_inertia(self, middle: float, ends: Sequence[float]) -> float: ...
    def deflection_checks(self, member: str, sag: Sag) -> Iterator[Check]: ...
    def beam_depth(self, section: Rectangle, span: Span) -> Check:
        """With which one that carries nothing fragile needs no deflection check."""

    # Deep beams and coupling beams
    def longest_lever(self, section: Rectangle, span: Span) -> float: ...
    def side_bars(self, section: Rectangle, span: Span, d: float) -> tuple[float, float]:
        """Their widest spacing, and their least area per metre of depth, on both sides."""

    def side_steel(self, needed: float, area: float) -> Check: ...
    def web_checks(
        self, section: Rectangle, span: Span, d: float, hoops: Hoops, shear: float
    ) -> Iterator[Check]: ...
    def coupling_ductility(self) -> Ductility: ...
    def needs_diagonals(self, section: Rectangle, span: Span, shear: float) -> bool: ...
    def diagonal_check(
        self, section: Rectangle, area: float, slope: float, shear: float
    ) -> Check: ...
    def diagonal_cage(self, section: Rectangle, bar: Bar) -> tuple[float, float, float]:
        """The least width and height over its ties, and their widest spacing."""

    def diagonal_ties(
        self, section: Rectangle, cage: tuple[float, float], hoops: Hoops
    ) -> Iterator[Check]:
        """`cage` is its size over the ties."""

    def diagonal_anchorage(self, developed: float, embedded: float) -> Check: ...

    # Beams
    @property
    def beam_leg_pitch(self) -> float: ...
    def flexure_check(self, sign: Sign, moment: float, nominal: float) -> Check: ...
    def least_steel(
        self,
        section: Rectangle,
        d: float,
        area: float,
        nominal: float,
        shape: Tee | None = None,
        sagging: bool = True,
    ) -> Iterator[Check]: ...
    def most_steel(
        self,
        section: Rectangle,
        d: float,
        area: float,
        pressed: tuple[float, float] = (0.0, 0.0),
        wings: float = 0.0,
    ) -> Check:
        """`pressed` is the area and depth of compression bars that are relied on, and `wings` the
        steel that a flange in compression balances."""

    def compression_ties(self, section: Rectangle, main: Bar, hoops: Hoops) -> Check: ...
    def crack_control(
        self, section: Rectangle, d: float, edge: float, count: int, area: float, service: float
    ) -> Check: ...
    def moment_balance(
        self, ductility: Ductility, sign: Sign, nominal: float, opposite: float
    ) -> Iterator[Check]: ...
    def beam_size(self, section: Rectangle, span: Span) -> Iterator[Check]: ...
    def beam_on_column(self, section: Rectangle, column_width: float) -> Iterator[Check]: ...
    def beam_seat(self, section: Rectangle, column: tuple[float, float, float]) -> Iterator[Check]:
        """`column` is its depth along the beam, and its reach to each side of the beam's axis."""

    def least_beam_bar(self, ductility: Ductility) -> float:
        """The diameter of those that run its whole length."""

    def beam_end_zone(self, section: Rectangle, d: float) -> float: ...
    def beam_hoop_spacing(
        self, section: Rectangle, d: float, main: Bar, hoops: Hoops
    ) -> Iterator[Check]: ...
    def beam_omissions(self, section: Rectangle, effects: SideEffects) -> Iterator[str]: ...

    # Columns
    def column_phi(self, section: Rectangle, axial: Floats, load_at: LoadAt) -> Floats: ...
    def interaction(
        self, axial: float, moments: tuple[float, float], phi: float, nominal: float
    ) -> Check: ...
    def axial_limits(
        self, compression: float, tension: float, squash_load: float, tension_load: float
    ) -> Iterator[Check]: ...
    def column_steel(self, section: Rectangle, area: float) -> Iterator[Check]: ...
    def column_size(self, section: Rectangle) -> Iterator[Check]: ...
    def column_end_zone(self, section: Rectangle, clear_height: float) -> float: ...
    def may_skip_bars(self, section: Rectangle, main: Bar, pitch: float) -> bool: ...
    def column_tie_spacing(self, section: Rectangle, main: Bar, hoops: Hoops) -> Check: ...
    def outer_spacing(self, section: Rectangle, close: float) -> float:
        """The widest between end zones whose hoops are `close` apart."""

    def confinement(
        self, section: Rectangle, cover: float, main: Bar, hoops: Hoops, leg_pitch: float
    ) -> Iterator[Check]: ...

    # Slenderness
    def sway(self, system: str, dead: float, live: float) -> Sway: ...
    def gravity_stability(self, dead: float, live: float) -> Check: ...
    def sway_length_factor(self, ends: tuple[float, float]) -> float: ...
    def slenderness_check(self, section: Rectangle, length: float) -> Check: ...
    def magnified_moments(
        self,
        section: Rectangle,
        length: float,
        axial: Floats,
        sustained: Floats,
        moment: Floats,
        end_ratio: Floats,
    ) -> tuple[Floats, Check]: ...

    # Joints
    def needs_strong_column(self, section: Rectangle, compression: float) -> bool: ...
    def strong_column(self, beams: float, columns: float) -> Check: ...
    def joint_shear(self, joint: JointPlane, beam_steel: float, column_shear: float) -> Check: ...
    def joint_ties(self, section: Rectangle, hoops: Hoops) -> Iterator[Check]: ...
    def bar_through_joint(
        self, ductility: Ductility, bar: Bar, column_depth: float
    ) -> Iterator[Check]: ...
    def joint_omissions(
        self, section: Rectangle, floor_fc: float, wide_beam: bool
    ) -> Iterator[str]: ...
