"""The clauses that ACI 318 gives several countries, each on either side of its limit.

Limits are worked by hand from the SI formulas of NSR-10 title C, which translates ACI 318-08, for
f'c = 21 MPa (√f'c = 4.583) and fy = 420 MPa.
"""

from dataclasses import replace

import numpy as np
import pytest

from rcbim._codes.concrete import JointPlane, Sag, Twist
from rcbim._codes.footings import Block, Joint
from rcbim._codes.slabs import Bay, Mat, Perimeter
from rcbim._core.units import KN, MM, MPA
from rcbim._sections.elastic import Tee
from tests.countries.rules import bar, hoops, rules_at, section, span
from tests.limits import either_side

RULES = rules_at("nse")
ACI, SLABS, FOOTINGS = RULES.concrete, RULES.slabs, RULES.footings
BEAM, COLUMN = section(ACI, "beam", 300, 500), section(ACI, "column", 400, 400)
STRIP, BLOCK = section(ACI, "beam", 1000, 150, ductility="none"), Block(BEAM.concrete, 0.5)
NO4, NO6, FC, FY, D = bar(12.7, 129), bar(19.1, 284), 21 * MPA, 420 * MPA, 0.44
HOOPS, CORE = hoops(100, area_mm2=71), (0.21, 0.41)


def beam(b, h):
    return section(ACI, "beam", b, h)


def ties(spacing, legs=2):
    return hoops(spacing, legs, area_mm2=71)


def joint(steel, covered):
    return ACI.joint_shear(JointPlane(COLUMN, 0.4, 0.2, covered), steel * MM**2, 0.0)


def confined(spacing, pitch=0.1, legs=4):
    return ACI.confinement(COLUMN, 0.04, NO6, ties(spacing, legs), pitch)


def twisted(torque, spacing=100):
    return ACI.torsion_checks(BEAM, D, ties(spacing), 0.0, 0.0, Twist(torque * KN, CORE))


def mat(spacing):
    return Mat(bar(9.5, 71), spacing, 0.02)


test_beams = either_side(
    [
        ("flexure-positive", lambda f: ACI.flexure_check("positive", f * 90 * KN, 100 * KN)),
        # 1.4/420 × 300 × 440.
        ("least-steel", lambda f: ACI.least_steel(BEAM, D, 440 * MM**2 / f, 0.0)),
        # 0.85 × 0.85 × (21/420) × 3/8 × 300 × 440.
        ("most-steel", lambda f: ACI.most_steel(BEAM, D, f * 1788 * MM**2)),
        ("balance", lambda f: ACI.moment_balance("special", "positive", 50 / f, 100)),
        ("balance", lambda f: ACI.moment_balance("special", "negative", 25 / f, 100)),
        ("width", lambda f: ACI.beam_size(beam(250 / f, 500), span(5))),
        ("width", lambda f: ACI.beam_size(beam(300 / f, 1000), span(5))),
        ("beam.span", lambda f: ACI.beam_size(BEAM, span(4 * D / f))),
        ("support", lambda f: ACI.beam_size(BEAM, replace(span(15 * f), braced=False))),
        # 500 + 2 × 0.75 × 300, where the column is the shallower.
        ("overhang", lambda f: ACI.beam_seat(beam(950 * f, 600), (0.3, 0.25, 0.25))),
        ("overhang", lambda f: ACI.beam_on_column(beam(1100 * f, 400), 0.5)),
        ("hoop-spacing", lambda f: ACI.beam_hoop_spacing(BEAM, D, NO6, ties(110 * f))),
        ("hoop-spacing", lambda f: ACI.beam_hoop_spacing(BEAM, D, NO4, ties(76.2 * f))),
        # 0.75 × (102.8 + 142 × 420 × 4.4/1000).
        ("beam.shear", lambda f: ACI.shear_checks(BEAM, D, HOOPS, f * 273.9 * KN, 0.0)),
        ("shear-spacing", lambda f: ACI.shear_checks(BEAM, D, ties(220 * f), 0.0, 0.0)),
        # 142 × 420/(0.35 × 300).
        ("shear-steel", lambda f: ACI.shear_checks(BEAM, D, ties(568 * f), 0.0, 0.0)),
        # 0.75 × 0.83 × 4.583 × 300 × 440.
        ("shear-section", lambda f: ACI.shear_limit(BEAM, D, f * 376.5 * KN, 0.0)),
        ("deep-section", lambda f: ACI.web_checks(BEAM, span(1.5), D, HOOPS, f * 376.5 * KN)),
        ("deep-spacing", lambda f: ACI.web_checks(BEAM, span(1.5), D, ties(88 * f), 0.0)),
        ("deep-steel", lambda f: ACI.web_checks(BEAM, span(1.5), D, ties(189.3 * f), 0.0)),
        # 0.75 × 2 × 0.85 × 210 × 410 × 71 × 420/100.
        ("beam.torsion", lambda f: twisted(32.74 * f)),
        ("torsion-spacing", lambda f: twisted(10, 155 * f)),
        # 0.75 × 0.83 × 4.583 × 1.7 × 86100²/1240.
        ("torsion-section", lambda f: twisted(28.99 * f)),
        # 0.85 × 2 × 800 × 420 × sin 30°.
        ("diagonals", lambda f: ACI.diagonal_check(BEAM, 800 * MM**2, np.pi / 6, f * 285.6 * KN)),
        # 142/(0.3 × (230 × 180/15000 − 1) × 150 × 21/420).
        ("confinement", lambda f: ACI.diagonal_ties(BEAM, (0.15, 0.10), ties(35.86 * f))),
        ("diagonal-anchorage", lambda f: ACI.diagonal_anchorage(1.0, 1.25 / f)),
        # 380 − 2.5 × 60 between two bars, at fs = 280 MPa.
        (
            "crack-control",
            lambda f: ACI.crack_control(beam(120 + 230 * f, 500), D, 0.06, 2, 1e-3, 1e6),
        ),
        ("deflection-live", lambda f: ACI.deflection_checks("beam", Sag(7.2, 0.0, 0.02 * f))),
        ("long-term", lambda f: ACI.deflection_checks("beam", Sag(4.8, 0.01 * f, 0.0))),
        # 0.24 × 420 × 19.1/4.583, and 420 × 19.1/(5.4 × 4.583).
        ("anchorage", lambda f: ACI.hook_anchorage(NO6, FC, FY, 0.04, 0.04, 0.4201 / f)),
        ("anchorage", lambda f: ACI.joint_anchorage(NO6, FC, (0, 0), 0.3242 / f)),
        ("cut-off-shear", lambda f: ACI.cut_off_shear(100 * f, 150)),
        ("continuous-steel", lambda f: ACI.continuous_steel(9e-4, 3e-4 / f)),
        ("concrete-grade", lambda f: ACI.material_limits(section(ACI, "beam", 300, 500, 20.6 / f))),
    ]
)

test_columns_and_joints = either_side(
    [
        ("axial", lambda f: ACI.axial_limits(520 * f, 0.0, 1000, 0.0)),
        ("tension", lambda f: ACI.axial_limits(0.0, 900 * f, 1000, 1000)),
        ("interaction", lambda f: ACI.interaction(0.0, (39 * f, 52 * f), 0.65, 100)),
        ("least-steel", lambda f: ACI.column_steel(COLUMN, 1600 * MM**2 / f)),
        ("most-steel", lambda f: ACI.column_steel(COLUMN, 9600 * MM**2 * f)),
        ("size", lambda f: ACI.column_size(section(ACI, "column", 300 / f, 400))),
        ("size", lambda f: ACI.column_size(section(ACI, "column", 400, 1000 * f))),
        ("tie-spacing", lambda f: ACI.column_tie_spacing(COLUMN, NO6, ties(114.6 * f))),
        ("hoop-spacing", lambda f: confined(100 * f)),
        ("leg-spacing", lambda f: confined(100, 0.35 * f)),
        # 284/(0.3 × (400²/320² − 1) × 320 × 21/420).
        ("confinement", lambda f: confined(105.2 * f)),
        ("strong-column", lambda f: ACI.strong_column(100, 120 / f)),
        # 0.85 × γ × 4.583 × 400²/(1.25 × 420), for γ of 1.7, 1.2 and 1.0.
        ("joint.shear", lambda f: joint(2018 * f, (1, 1, 1, 1))),
        ("joint.shear", lambda f: joint(1425 * f, (1, 1, 0.7, 1))),
        ("joint.shear", lambda f: joint(1187 * f, (1, 0, 1, 0))),
        ("bar-size", lambda f: ACI.bar_through_joint("special", NO6, 0.382 / f)),
        ("slenderness", lambda f: ACI.slenderness_check(COLUMN, 12 * f)),
    ]
)

test_slabs_and_footings = either_side(
    [
        # 71/(0.0018 × 150).
        ("least-steel", lambda f: SLABS.mat_rules(STRIP, "top", mat(0.263 * f))),
        ("top-spacing", lambda f: SLABS.mat_rules(STRIP, "top", mat(0.30 * f))),
        # 0.75 × 0.17 × 4.583 × 120.
        ("shear", lambda f: SLABS.one_way_shear("shear", STRIP, 0.12, f * 70.1 * KN)),
        # 0.75 × 0.33 × 4.583.
        (
            "punching",
            lambda f: SLABS.punching_check(
                FC, 0.2, Perimeter(length=2.4, aspect=1.0, sides=4), f * 1.134 * MPA
            ),
        ),
        # 150 × (36 + 9)/1.1.
        ("thickness", lambda f: SLABS.thickness(STRIP, Bay(6.136 * f, 6.136 * f, 3.0), False)),
        ("rib.spacing", lambda f: SLABS.rib_sizes(Tee(0.1, 0.3, flange=0.07, overhang=0.75 * f))),
        ("diaphragm-shear", lambda f: SLABS.diaphragm_shear("shear", 60 * f, 100)),
        # 0.60 × 0.42 × 4.583 × 450²/6 per metre.
        ("plain-flexure", lambda f: FOOTINGS.plain_checks(BLOCK, f * 38.98 * KN, 0.0, False)),
        # 0.65 × 0.85 × 21 × 400² × 2.
        (
            "bearing",
            lambda f: FOOTINGS.joint_checks(
                BLOCK,
                Joint(
                    member="column",
                    area=0.16,
                    spread=3.0,
                    compression=f * 3713 * KN,
                    tension=0.0,
                    shear=0.0,
                    steel=0.0,
                ),
            ),
        ),
        ("tie-size", lambda f: FOOTINGS.tie_checks(BEAM, 1e-3, 0.0, 0.0, 6 * f)),
        ("beam-hoops", lambda f: FOOTINGS.beam_hoops(BEAM, NO6, ties(150 * f))),
    ]
)


@pytest.mark.parametrize(("share", "axial", "vc"), [(0.49, 0, 102.8), (0.5, 0, 0), (1, 160, 110.7)])
def test_a_hinge_that_the_quake_rules_has_no_concrete_shear(share, axial, vc):
    """Unless it bears Ag·f'c/20, which is 157.5 kN."""
    hinge = section(ACI, "beam", 300, 500, hinge=True, quake_share=share)
    assert ACI.concrete_shear(hinge, D, axial * KN) == pytest.approx(vc * KN, rel=1e-3)


def test_a_special_frame_takes_the_shear_of_its_hinges():
    assert ACI.design_shear(BEAM, np.array([40.0]), np.array([30.0]), np.array(200.0)) == 200
