"""E.060 as a value that designers take: see `ConcreteRules`."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rcbim._codes.concrete import Ductility, Hoops, Rectangle
from rcbim._codes.peru.e060 import (
    actions,
    bars,
    beams,
    columns,
    deep_beams,
    deflection,
    flexure,
    joints,
    materials,
    shear,
    slenderness,
    splices,
    torsion,
)
from rcbim._codes.peru.e060.clause import CODE
from rcbim._codes.peru.e060.materials import concrete, steel
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete, Steel
from rcbim._sections.elastic import Tee

__all__ = ["E060", "concrete", "steel"]


@dataclass(frozen=True)
class E060:
    steel: Steel

    name = CODE
    capacity = None
    weakens_in_hinges = False
    combinations = actions.COMBINATIONS
    cover = bars.COVER
    cover_clause, spacing_clause = "7.7.1", "7.6"
    main_bars = bars.MAIN_BARS
    beam_leg_pitch = beams.LEG_PITCH
    assumptions = (
        "Beams and columns have 40 mm of cover, as concrete out of the weather and the soil "
        "(E.060 7.7.1).",
        deflection.ASSUMPTION,
        "The stability index of E.060 10.11.4.2 takes the drift of gross sections times 0.75·R0, "
        "with no further allowance for cracking.",
    )

    ductility = staticmethod(actions.ductility)
    yields_first = staticmethod(actions.yields_first)
    probable_moment = staticmethod(actions.probable_moment)
    design_shear = staticmethod(actions.design_shear)

    stress_block = staticmethod(materials.stress_block)
    material_limits = staticmethod(materials.material_limits)

    tie_bars = staticmethod(bars.tie_bars)
    clear_spacing = staticmethod(bars.clear_spacing)
    cover_check = staticmethod(bars.cover_check)
    tie_hook = staticmethod(bars.tie_hook)
    bar_hook = staticmethod(bars.bar_hook)
    hook_room = staticmethod(bars.hook_room)
    hook_anchorage = staticmethod(bars.hook_anchorage)
    compression_anchorage = staticmethod(bars.compression_anchorage)
    steel_into_support = staticmethod(bars.steel_into_support)
    support_embedment = staticmethod(bars.support_embedment)

    stock_length = splices.STOCK_LENGTH
    lap_margin = staticmethod(splices.lap_margin)
    lap_hoops = staticmethod(splices.lap_hoops)
    past_cut_off = staticmethod(splices.past_cut_off)
    cut_off_moment = staticmethod(splices.cut_off_moment)
    cut_off_shear = staticmethod(splices.cut_off_shear)
    continuous_steel = staticmethod(splices.continuous_steel)

    shear_checks = staticmethod(shear.shear_checks)
    shear_limit = staticmethod(shear.shear_limit)
    hanger = staticmethod(shear.hanger)
    shear_depth = staticmethod(shear.shear_depth)

    torsion_bar_spacing = torsion.BAR_SPACING
    design_torque = staticmethod(torsion.design_torque)
    torsion_steel = staticmethod(torsion.torsion_steel)
    torsion_checks = staticmethod(torsion.torsion_checks)

    span_inertia = staticmethod(deflection.span_inertia)
    deflection_checks = staticmethod(deflection.deflection_checks)
    beam_depth = staticmethod(beams.beam_depth)

    longest_lever = staticmethod(deep_beams.longest_lever)
    side_bars = staticmethod(deep_beams.side_bars)
    side_steel = staticmethod(deep_beams.side_steel)
    web_checks = staticmethod(deep_beams.web_checks)
    needs_diagonals = staticmethod(deep_beams.needs_diagonals)
    diagonal_check = staticmethod(deep_beams.diagonal_check)
    diagonal_cage = staticmethod(deep_beams.diagonal_cage)
    diagonal_anchorage = staticmethod(deep_beams.diagonal_anchorage)

    least_steel = staticmethod(flexure.least_steel)
    most_steel = staticmethod(flexure.most_steel)
    compression_ties = staticmethod(flexure.compression_ties)
    crack_control = staticmethod(flexure.crack_control)
    moment_balance = staticmethod(flexure.moment_balance)
    flexure_check = staticmethod(flexure.flexure_check)

    beam_size = staticmethod(beams.beam_size)
    beam_on_column = staticmethod(beams.beam_on_column)
    beam_end_zone = staticmethod(beams.beam_end_zone)
    beam_hoop_spacing = staticmethod(beams.beam_hoop_spacing)
    beam_omissions = staticmethod(beams.beam_omissions)

    column_phi = staticmethod(columns.column_phi)
    interaction = staticmethod(columns.interaction)
    axial_limits = staticmethod(columns.axial_limits)
    column_steel = staticmethod(columns.column_steel)
    column_size = staticmethod(columns.column_size)
    column_end_zone = staticmethod(columns.column_end_zone)
    may_skip_bars = staticmethod(columns.may_skip_bars)
    column_tie_spacing = staticmethod(columns.column_tie_spacing)
    confinement = staticmethod(columns.confinement)

    sway = staticmethod(slenderness.sway)
    gravity_stability = staticmethod(slenderness.gravity_stability)
    sway_length_factor = staticmethod(slenderness.sway_length_factor)
    slenderness_check = staticmethod(slenderness.slenderness_check)
    magnified_moments = staticmethod(slenderness.magnified_moments)

    needs_strong_column = staticmethod(joints.needs_strong_column)
    strong_column = staticmethod(joints.strong_column)
    joint_shear = staticmethod(joints.joint_shear)
    joint_ties = staticmethod(joints.joint_ties)
    bar_through_joint = staticmethod(joints.bar_through_joint)
    joint_omissions = staticmethod(joints.joint_omissions)

    def development(self, bar: Bar, fc: float, top: bool = False) -> float:
        return bars.development(bar, fc, self.steel.fy, top)

    def joint_anchorage(
        self, bar: Bar, fc: float, covers: tuple[float, float], embedded: float
    ) -> Iterator[Check]:
        yield bars.hook_anchorage(bar, fc, self.steel.fy, *covers, embedded)
        yield bars.compression_anchorage(bar, fc, self.steel.fy, embedded)

    def outer_spacing(self, section: Rectangle, close: float) -> float:
        return math.inf

    def lap(self, bar: Bar, fc: float, top: bool = False, edge: float = 0.0) -> float:
        return splices.lap(bar, fc, self.steel.fy, top, edge)

    def effective_inertia(
        self, shape: Tee, concrete: Concrete, bars: Sequence[tuple[float, float]], moment: float
    ) -> float:
        return deflection.effective_inertia(shape, concrete, self.steel, bars, moment)

    def coupling_ductility(self) -> Ductility:
        """21.9.9.2."""
        return "special"

    def diagonal_ties(
        self, section: Rectangle, cage: tuple[float, float], hoops: Hoops
    ) -> Iterator[Check]:
        return iter(())

    def beam_seat(self, section: Rectangle, column: tuple[float, float, float]) -> Iterator[Check]:
        return iter(())

    def least_beam_bar(self, ductility: Ductility) -> float:
        return 0.0
