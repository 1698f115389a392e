"""E.070 for one project: the clauses, bound to its edition, site, steel and options."""

from collections.abc import Sequence
from dataclasses import replace

from rcbim._codes.masonry import ColumnForces, Detailing, Panel, Section, Wall, WallForces
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.e060.bars import hook_anchorage
from rcbim._codes.peru.e070 import bed_joints, columns, frames, materials, ring_beams, shear, sizing
from rcbim._codes.peru.e070.editions import EDITIONS
from rcbim._core.checks import Check
from rcbim._core.errors import InputError
from rcbim._core.materials import Bar, Concrete, Masonry, Steel
from rcbim._core.units import CM
from rcbim._project.settings import MasonryOptions

_DETAILING = Detailing(
    bars=tuple(BARS[name] for name in ("8 mm", '3/8"', '1/2"', '5/8"', '3/4"')),
    ties=tuple(BARS[name] for name in ('1/4"', "8 mm", '3/8"', '1/2"')),
    # 10.2: a joint of 15 mm holds a bar of 9 mm at most.
    bed_joint_bars=(BARS['1/4"'], BARS["8 mm"]),
    least_ties=frames.LEAST_TIES,
    bar_gap=(2.5 * CM, 1.5),
    largest_steel_ratio=0.06,
    tie_bend=2.5,
    tie_hook=7.5 * CM,
    # 11.5, and E.060 7.1.2 and 7.2.
    lap=45,
    hook=(3.5, 15.5),
    bed_joint_anchorage=bed_joints.ANCHORAGE,
    bed_joint_hook=bed_joints.HOOK,
    frame_cover=4 * CM,
    frame_tie=BARS["8 mm"],
)


class E070:
    detailing = _DETAILING
    wall_sizes = sizing.WALL_SIZES
    cover = staticmethod(frames.cover)
    flange_width = staticmethod(sizing.flange_width)
    stays_elastic = staticmethod(shear.stays_elastic)

    def __init__(
        self, edition: str, zone: int, zus: float, steel: Steel, options: MasonryOptions
    ) -> None:
        if edition not in EDITIONS:
            raise InputError(
                f"E.070 has no edition {edition!r}.", f"Use one of: {', '.join(EDITIONS)}."
            )
        if not options.course >= 1 * CM:
            raise InputError(
                "A course of masonry cannot be less than 1 cm high.",
                'Give the height of one unit with its bed joint, such as "10 cm".',
            )
        self.edition = EDITIONS[edition]
        self._zone, self._zus, self._fy = zone, zus, steel.fy
        self._mu = columns.friction_coefficient(options.rough_joints)
        self._count_short_concrete = options.count_short_concrete_walls
        self.name, self.bed_joints = self.edition.name, self
        self.course = options.course
        self.least_column_depth = self.edition.least_column_depth

    def assumptions(self, storeys: int) -> tuple[str, ...]:
        said = [
            f"Construction joints of confining columns have a friction coefficient of {self._mu}.",
            "Floors load masonry walls on their centre lines, so confined walls that meet 19.1 "
            "need no check out of plane (E.070 30.3). As in E.070's formulas, their gravity loads "
            "have no vertical quake. Control joints (17f) are not checked.",
        ]
        if storeys > 5 or (storeys > 2 and self._zone > 1):
            said.append("Prism tests confirm the masonry's strength, as E.070 table 7 requires.")
        return (*said, *self.edition_remarks)

    @property
    def edition_remarks(self) -> tuple[str, ...]:
        partial = (
            "The 2019 proposal for E.070 is not in force, and only some of its changes are "
            "applied. Clause numbers are those of 2006 unless marked."
        )
        return (partial,) if self.edition.proposal else ()

    def out_of_scope(self, storeys: int, height: float) -> str:
        if storeys <= sizing.MOST_STOREYS and height <= sizing.GREATEST_HEIGHT:
            return ""
        return (
            f"E.070 27a covers confined masonry up to {sizing.MOST_STOREYS} storeys and "
            f"{sizing.GREATEST_HEIGHT:.0f} m; this building has {storeys} and {height:.2f} m."
        )

    def why_not_counted(self, panel: Panel, storeys: int) -> str:
        material = panel.material
        any_length = isinstance(material, Concrete) and self._count_short_concrete
        if panel.length < sizing.LEAST_LENGTH and not any_length:
            return f"shorter than {sizing.LEAST_LENGTH:.2f} m (E.070 17c)"
        if panel.continuous_length < sizing.LEAST_LENGTH and not any_length:
            return f"under {sizing.LEAST_LENGTH:.2f} m of it has a wall below (E.070 17b)"
        if isinstance(material, Concrete):
            slender = _height(panel) / sizing.CONCRETE_WALL_SLENDERNESS
            least = max(slender, sizing.THINNEST_CONCRETE_WALL)
            thin = panel.thickness < round(least, 6)
            return f"thinner than {least:.3f} m (E.060 21.9.3.2)" if thin else ""
        if not (check := self.thickness(panel)).passes:
            return f"thinner than {check.demand:.3f} m ({check.formula}, E.070 19.1a)"
        if not (check := self.unit(material, storeys)).passes:
            return f"{check.formula} (E.070 table 2)"
        return ""

    def reservation(self, panel: Panel) -> str:
        least = sizing.THINNEST_DUCTILE_WALL
        if isinstance(panel.material, Concrete) and panel.thickness < least:
            return f"it is under the {least:.2f} m that E.060 21.9.3.2 asks of a ductile wall"
        return ""

    def shear_area(self, panel: Panel, reference: Masonry) -> float:
        """19.2b transforms concrete only, so a stiffer masonry gains nothing."""
        ratio = panel.material.modulus / reference.modulus
        if isinstance(panel.material, Masonry):
            ratio = min(ratio, 1.0)
        return ratio * panel.continuous_length * panel.thickness

    def density(self, wall_area: float, plan_area: float, storeys: int) -> Check:
        return sizing.density_check(self.edition, wall_area, plan_area, self._zus, storeys)

    def unit(self, material: Masonry, storeys: int) -> Check:
        return materials.unit_check(self.edition, material.unit_form, self._zone, storeys)

    def thickness(self, panel: Panel) -> Check:
        return sizing.thickness_check(self.edition, self._zone, _height(panel), panel.thickness)

    def axial_stress(self, wall: Wall, panel: Panel) -> Check:
        pm, fm, h = wall.full_load, wall.material.fm, _height(panel)
        return sizing.axial_check(self.edition, pm, fm, panel.length, h, panel.thickness)

    def bearing_length(self, width: float, thickness: float) -> float:
        return sizing.bearing_length(width, thickness)

    def bearing(self, member: str, load: float, area: float, material: Masonry) -> Check:
        return sizing.bearing_check(self.edition, member, load, area, material.fm)

    def column_spacing(self, spacing: float, storey_height: float, thickness: float) -> Check:
        return sizing.column_spacing_check(self.edition, spacing, storey_height)

    def panel_checks(self, wall: Wall, panels: Sequence[float]) -> list[Check]:
        return []

    def ring_shear(self, section: Section, wall: Wall) -> list[Check]:
        return []

    def strength(self, wall: Wall) -> float:
        return shear.cracking_strength(self.edition, wall)

    def concrete_strength(self, concrete: Concrete, length: float, thickness: float) -> float:
        return shear.concrete_wall_strength(concrete.fc, length, thickness)

    def cracking(self, wall: Wall) -> Check:
        return shear.cracking_check(self.edition, wall)

    def storey_strength(self, strength: float, storey_shear: float) -> Check:
        return shear.storey_strength_check(self.edition, strength, storey_shear)

    def wall_forces(
        self, wall: Wall, base: tuple[float, float] | None, on_ground: bool, elastic: bool
    ) -> WallForces:
        return shear.severe_forces(self.edition, wall, base, on_ground, elastic)

    def column_forces(
        self,
        wall: Wall,
        forces: WallForces,
        panels: Sequence[float],
        index: int,
        transverse_load: float,
        flanked: bool,
    ) -> ColumnForces:
        length, h, vm = wall.length, wall.storey_height, forces.strength
        beside = sum(panels[max(index - 1, 0) : index + 1])
        pc = wall.seismic_load * beside / (2 * length) + transverse_load
        end, cracked = index in (0, len(panels)), forces.state == "cracked"
        vc, axial = 0.0, (0.0, 0.0)
        if cracked:
            lm = frames.governing_panel(panels)
            vc = columns.column_shear(vm, lm, length, len(panels) + 1, end)
        if end and forces.state != "elastic":
            moment = columns.cracked_moment(forces.moment, vm, h) if cracked else forces.moment
            axial = columns.end_axial(columns.chord_force(moment, length), pc)
        elif cracked:
            axial = columns.interior_axial(vm, h, length, pc)
        return ColumnForces(vc, *axial, cracked, flanked, wall.thickness, forces.combination)

    def lone_column_forces(self, wall: Wall, forces: WallForces, depth: float) -> ColumnForces:
        cracked = forces.state == "cracked"
        vc = max(forces.strength, forces.shear) if cracked else 0.0
        axial = columns.lone_axial(forces.moment, depth, wall.seismic_load)
        return ColumnForces(vc, *axial, cracked, False, wall.thickness, forces.combination)

    def concrete(self, member: str, fc: float) -> Check:
        return frames.concrete_check(self.edition, member, fc)

    def column_size(self, section: Section, forces: ColumnForces, across: float) -> list[Check]:
        return [
            frames.width_check(self.edition, "tie-column", across, forces.wall_thickness),
            columns.depth_check(self.edition, section.depth),
            columns.area_check(self.edition, section, forces),
        ]

    def ring_anchorage(self, section: Section, bar: Bar) -> Check:
        """20.5."""
        check = hook_anchorage(bar, section.fc, self._fy, 0.0, 0.0, section.depth - section.cover)
        return replace(check, id="tie-column.anchorage", code=self.name, clause="20.5")

    def column_steel(self, section: Section, forces: ColumnForces, steel: float) -> Check:
        return columns.steel_check(self.edition, section, forces, steel, self._fy, self._mu)

    def column_core(self, section: Section, forces: ColumnForces, steel: float) -> Check:
        return columns.core_check(self.edition, section, forces, steel, self._fy)

    def column_ties(self, section: Section, cracked: bool, tie: Bar, spacing: float) -> Check:
        return columns.tie_check(self.edition, section, cracked, 2 * tie.area, self._fy, spacing)

    def end_zone(self, section: Section, cracked: bool) -> float:
        return columns.end_zone(section.depth) if cracked else frames.LEAST_TIES.zone

    def ring_tension(self, forces: WallForces, panels: Sequence[float]) -> float:
        carried = {"cracked": forces.strength, "uncracked": forces.shear, "elastic": 0.0}
        lm = frames.governing_panel(panels)
        return ring_beams.tension(carried[forces.state], lm, sum(panels))

    def ring_size(self, section: Section, thickness: float, slab_depth: float) -> list[Check]:
        return [
            frames.width_check(self.edition, "ring-beam", section.width, thickness),
            ring_beams.depth_check(self.edition, section.depth, slab_depth),
        ]

    def ring_steel(
        self, section: Section, forces: WallForces, tension: float, steel: float
    ) -> Check:
        return ring_beams.steel_check(self.edition, section, forces, tension, steel, self._fy)

    def needs_bed_joint_steel(
        self, wall: Wall, forces: WallForces, on_ground: bool, storeys: int
    ) -> bool:
        stress, fm = wall.full_load / (wall.length * wall.thickness), wall.material.fm
        return bed_joints.needs_steel(forces.shear, forces.strength, stress, fm, on_ground, storeys)

    def bed_joint_spacing(self, steel: float, thickness: float, spacing: float) -> Check:
        return bed_joints.spacing_check(self.edition, steel, thickness, self._fy, spacing)

    def bed_joint_anchorage(self, embedded: float) -> Check:
        return bed_joints.anchorage_check(self.edition, embedded)


def _height(panel: Panel) -> float:
    return sizing.effective_height(panel.clear_height, panel.braced)
