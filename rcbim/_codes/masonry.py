"""What the designer of confined masonry asks of a code."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete, Masonry
from rcbim._core.units import Quantity

# What the design earthquake does to a wall. "elastic" is said of the whole building.
State = Literal["cracked", "uncracked", "elastic"]


@dataclass(frozen=True)
class Panel:
    """The size and material of one pier."""

    material: Concrete | Masonry
    length: float
    thickness: float
    clear_height: float
    braced: bool = True
    # The part of its length that has an opening under it, in any storey.
    over_openings: float = 0.0

    @property
    def continuous_length(self) -> float:
        return round(self.length - self.over_openings, 6)


@dataclass(frozen=True)
class Wall:
    """One masonry pier and its unfactored forces."""

    material: Masonry
    # Over its confining columns.
    length: float
    thickness: float
    storey_height: float
    # At its base: with all the live load, and with the share of it in the seismic weight.
    full_load: float
    seismic_load: float
    # Sizes, in plane, as the analysis gives them, and the case of that shear.
    shear: float
    moment: float
    case: str = ""
    # From its ends to the centres of the columns there, added up; zero where it is not known.
    end_insets: float = 0.0
    # From the quake of its forces to the elastic one.
    reduction: float = 1.0


@dataclass(frozen=True)
class WallForces:
    """What the confinement of a wall is designed for."""

    state: State
    strength: float
    shear: float
    moment: float
    combination: str
    # For the record, by the code's symbols.
    symbols: Mapping[str, Quantity]


@dataclass(frozen=True)
class ColumnForces:
    """What one wall asks of one of its confining columns."""

    shear: float
    tension: float
    compression: float
    cracked: bool
    # Whether walls meet it from both sides.
    flanked: bool
    wall_thickness: float
    combination: str = ""
    # Across the wall, where the code leaves that to the columns.
    moment: float = 0.0
    shear_across: float = 0.0
    # On the column's area, while it bends so.
    stress_across: float = 0.0


@dataclass(frozen=True)
class Section:
    """A rectangle of concrete. `depth` is along the wall in a column, and upright in a beam."""

    depth: float
    width: float
    # To the ties.
    cover: float
    fc: float

    @property
    def area(self) -> float:
        return self.depth * self.width

    @property
    def core_width(self) -> float:
        return max(self.width - 2 * self.cover, 0.0)

    @property
    def core(self) -> float:
        return max(self.depth - 2 * self.cover, 0.0) * self.core_width


@dataclass(frozen=True)
class TieLayout:
    """From each end: one tie at `first`, then `close` apart over `zone`, then `wide` apart."""

    first: float
    close: float
    zone: float
    wide: float
    # In the joint of a column with its ring beam.
    in_joint: int


@dataclass(frozen=True)
class Detailing:
    """Bars to choose from, smallest first, and how they are placed."""

    bars: tuple[Bar, ...]
    ties: tuple[Bar, ...]
    bed_joint_bars: tuple[Bar, ...]
    least_ties: TieLayout
    # Clear gap between bars: a length, and a number of diameters.
    bar_gap: tuple[float, float]
    largest_steel_ratio: float
    # Of a tie: its centre-line bend radius in diameters, and the straight end of its hooks.
    tie_bend: float
    tie_hook: float
    # In diameters: a lap, and the bend radius and the leg of a main bar's hook.
    lap: float
    hook: tuple[float, float]
    bed_joint_anchorage: float
    bed_joint_hook: float
    # What a frame column is taken to have, since its own designer chooses its bars.
    frame_cover: float
    frame_tie: Bar
    # The farthest apart that the legs of a column's ties may be.
    leg_pitch: float = math.inf


@dataclass(frozen=True)
class WallSizes:
    """The shortest wall that counts, and the thicknesses that are built, thinnest first."""

    least_length: float
    masonry: tuple[float, ...]
    concrete: tuple[float, ...]


def quarter_flange(length: float, thickness: float, shared: bool) -> float:
    """The customary share of a cross wall, for the stiffness alone, where no code gives one."""
    return min(max(length / 4, 6 * thickness), length / 2 if shared else length)


class BedJointRules(Protocol):
    def needs_bed_joint_steel(
        self, wall: Wall, forces: WallForces, on_ground: bool, storeys: int
    ) -> bool: ...

    def bed_joint_spacing(self, steel: float, thickness: float, spacing: float) -> Check:
        """`steel` is the area in one joint."""

    def bed_joint_anchorage(self, embedded: float) -> Check: ...


class MasonryRules(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def detailing(self) -> Detailing: ...

    @property
    def wall_sizes(self) -> WallSizes: ...

    @property
    def bed_joints(self) -> BedJointRules | None: ...

    @property
    def course(self) -> float: ...

    @property
    def least_column_depth(self) -> float: ...

    def cover(self, plastered: bool) -> float: ...

    def assumptions(self, storeys: int) -> tuple[str, ...]:
        """What a design takes for granted."""

    def out_of_scope(self, storeys: int, height: float) -> str:
        """Why the code does not cover such a building; empty where it does."""

    def why_not_counted(self, panel: Panel, storeys: int) -> str:
        """Why a pier may not be counted on against earthquakes; empty where it may."""

    def reservation(self, panel: Panel) -> str:
        """What is amiss with a pier that counts; empty where nothing is."""

    def shear_area(self, panel: Panel, reference: Masonry) -> float:
        """Its plan area, as so much of the reference masonry."""

    def density(self, wall_area: float, plan_area: float, storeys: int) -> Check: ...

    def flange_width(self, length: float, thickness: float, shared: bool) -> float:
        """How much of a transverse wall works with a wall that it meets."""

    def unit(self, material: Masonry, storeys: int) -> Check: ...

    def thickness(self, panel: Panel) -> Check: ...

    def axial_stress(self, wall: Wall, panel: Panel) -> Check: ...

    def bearing_length(self, width: float, thickness: float) -> float:
        """How much of a wall takes a point load of that width."""

    def bearing(self, member: str, load: float, area: float, material: Masonry) -> Check: ...

    def column_spacing(self, spacing: float, storey_height: float, thickness: float) -> Check: ...

    def panel_checks(self, wall: Wall, panels: Sequence[float]) -> list[Check]:
        """Of the masonry between its columns, beyond `cracking`."""

    def strength(self, wall: Wall) -> float: ...

    def concrete_strength(self, concrete: Concrete, length: float, thickness: float) -> float: ...

    def cracking(self, wall: Wall) -> Check: ...

    def storey_strength(self, strength: float, storey_shear: float) -> Check: ...

    def stays_elastic(self, strength: float, storey_shear: float, /) -> bool: ...

    def wall_forces(
        self, wall: Wall, base: tuple[float, float] | None, on_ground: bool, elastic: bool
    ) -> WallForces:
        """`base` is the strength and shear of the masonry pier on the ground under it, if any."""

    def column_forces(
        self,
        wall: Wall,
        forces: WallForces,
        panels: Sequence[float],
        index: int,
        transverse_load: float,
        flanked: bool,
    ) -> ColumnForces:
        """For the column before panel `index`. The panels' lengths add up to the wall's."""

    def lone_column_forces(self, wall: Wall, forces: WallForces, depth: float) -> ColumnForces:
        """For the only column of a short pier, which is `depth` long in the pier's plane."""

    def concrete(self, member: Literal["tie-column", "ring-beam"], fc: float) -> Check: ...

    def column_size(self, section: Section, forces: ColumnForces, across: float) -> list[Check]:
        """`across` is the column's size across this wall."""

    def ring_anchorage(self, section: Section, bar: Bar) -> Check:
        """Of a column in which the bars of a ring beam end."""

    def column_steel(self, section: Section, forces: ColumnForces, steel: float) -> Check: ...

    def column_core(self, section: Section, forces: ColumnForces, steel: float) -> Check: ...

    def column_ties(self, section: Section, cracked: bool, tie: Bar, spacing: float) -> Check: ...

    def end_zone(self, section: Section, cracked: bool) -> float: ...

    def ring_tension(self, forces: WallForces, panels: Sequence[float]) -> float: ...

    def ring_size(self, section: Section, thickness: float, slab_depth: float) -> list[Check]: ...

    def ring_shear(self, section: Section, wall: Wall) -> list[Check]: ...

    def ring_steel(
        self, section: Section, forces: WallForces, tension: float, steel: float
    ) -> Check: ...
