"""E.060 clauses against hand calculations, with f'c = 210 and fy = 4200 kgf/cm² unless stated.

√210 = 14.491 kgf/cm²; f'c = 20.594 MPa and its root is 4.538; fy = 411.88 MPa.
"""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from rcbim._codes.concrete import Hoops, JointPlane, Rectangle, SideEffects, Span
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.e060.rules import concrete, steel
from rcbim._core.errors import InputError
from rcbim._core.units import CM2, KGF, KGF_CM2, MPA
from tests.concrete.frames import FC, FY, RULES

TIE, HALF, FIVE, INCH = (BARS[name] for name in ('3/8"', '1/2"', '5/8"', '1"'))


def section(b=0.3, h=0.5, ductility="special", member="beam", fc=FC):
    return Rectangle(member, b, h, concrete(fc), RULES.steel, ductility)


def post(b=0.4, h=0.4, ductility="special"):
    return section(b, h, ductility, "column")


def by_id(checks):
    return {check.id.split(".")[1]: check for check in checks}


def test_materials():
    assert concrete(FC).modulus == approx(217_371 * KGF_CM2, rel=1e-5)
    assert concrete(FC).shear_modulus == approx(94_509 * KGF_CM2, rel=1e-5)
    ratios = [RULES.stress_block(fc * MPA).depth_ratio for fc in (21, 28, 42, 56, 70)]
    assert ratios == approx([0.85, 0.85, 0.75, 0.65, 0.65])
    with pytest.raises(InputError, match="550 MPa"):
        steel(551 * MPA)


@pytest.mark.parametrize(
    ("kgf", "ductility", "passes"),
    [
        (210, "moderate", True),
        (175, "moderate", False),
        (175, "none", True),
        (140, "none", False),
        (600, "special", False),
    ],
)
def test_concrete_grades(kgf, ductility, passes):
    checks = RULES.material_limits(section(ductility=ductility, fc=kgf * KGF_CM2))
    assert all(check.passes for check in checks) == passes


def test_systems():
    cases = ("frames", 0), ("dual", 0.59), ("dual", 0.6), ("walls", 0.9), ("masonry", 0)
    assert [RULES.ductility(*case) for case in cases] == ["special"] * 2 + ["moderate"] * 3


@pytest.mark.parametrize(
    ("ductility", "hinging", "expected"),
    # The analysis gives 10 + 20 = 30, and 10 + 2.5·20 = 60 with the quake amplified.
    [
        ("none", 90, 30),
        ("moderate", 90, 60),
        ("moderate", 45, 45),
        ("moderate", 5, 30),
        ("special", 90, 90),
        ("special", 5, 30),
    ],
)
def test_design_shear(ductility, hinging, expected):
    forces = np.array([10.0]), np.array([20.0]), hinging
    member = section(0.3, 0.5, ductility)
    assert RULES.design_shear(member, *forces) == expected
    if ductility != "none":
        # E.070 25.1a: among masonry walls, only the hinges bound the shear.
        among_masonry = replace(member, yields_first=RULES.yields_first("masonry"))
        assert RULES.design_shear(among_masonry, *forces) == max(hinging, 30)


@pytest.mark.parametrize(
    ("axial", "factor"), [(0, 1), (2.1e6, 2), (-150e3, 0.71), (-600e3, 0)]
)  # Nu/Ag = 14, -1 and -4 MPa
def test_shear_strength(axial, factor):
    # Vc = 0.53·14.491·30·44 = 10138 kgf; Vs = 1.42·4200·44/20 = 13121 kgf.
    found = by_id(RULES.shear_checks(section(), 0.44, Hoops(TIE, 2, 0.2), 0, axial))
    assert found["shear"].capacity == approx(0.85 * (10138 * factor + 13121) * KGF, rel=1e-4)
    # 0.35·300·200/411.88 = 51 mm².
    assert found["shear-steel"].demand == approx(0.5099 * CM2, rel=1e-3)


def test_hoops_count_only_up_to_the_section_limit():
    # 2.1·14.491·30·44 = 40170 kgf.
    most = approx(0.85 * (10138 + 40170) * KGF, rel=1e-4)
    assert RULES.shear_limit(section(), 0.44, 0, 0).capacity == most
    found = by_id(RULES.shear_checks(section(), 0.44, Hoops(HALF, 2, 0.05), 0, 0))
    assert found["shear"].capacity == most


@pytest.mark.parametrize(("shear", "widest"), [(252e3, 0.22), (253e3, 0.11)])
def test_high_shear_halves_the_spacing(shear, widest):
    # 0.85·(99.42 + 0.33·4.538·300·440/1000) = 252.5 kN.
    found = by_id(RULES.shear_checks(section(), 0.44, Hoops(TIE, 2, 0.1), shear, 0))
    assert found["shear-spacing"].capacity == approx(widest)


def test_limits_on_beam_steel():
    found = by_id(RULES.least_steel(section(), 0.44, 0, 0))
    assert found["least-steel"].demand == approx(0.22 * 4.538 * 1320 / 411.88 * CM2, rel=1e-4)
    assert found["cracking"].demand == approx(1.2 * 2 * 14.491 * 12500 * KGF / 100, rel=1e-4)
    # ρb = 0.85²·(210/4200)·600/1011.88 = 0.02142. With f'c = 420, 0.75·ρb passes 0.025.
    assert RULES.most_steel(section(), 0.44, 0).capacity == approx(0.75 * 0.02142 * 0.132, rel=1e-4)
    assert RULES.most_steel(section(fc=2 * FC), 0.44, 0).capacity == approx(0.025 * 0.132)


def test_crack_width_parameter():
    # fs = 60e6/(0.9·440·600) = 252.5 MPa; Act = 2·60·300/3; Z = 252.5·∛(60·12000) = 22.63 kN/mm.
    found = RULES.crack_control(section(), 0.44, 0.06, 3, 6e-4, 60e3)
    assert (found.demand, found.capacity) == approx((22.63e6, 26e6), rel=1e-3)


@pytest.mark.parametrize(
    ("ductility", "sign", "least"),
    [("special", "positive", 60), ("moderate", "positive", 40), ("special", "negative", 30)],
)
def test_moment_balance(ductility, sign, least):
    assert next(RULES.moment_balance(ductility, sign, 0, 120)).demand == least


@pytest.mark.parametrize(
    ("ductility", "d", "main", "widest"),
    [
        ("special", 0.44, FIVE, 0.11),
        ("special", 0.64, FIVE, 0.127),
        ("special", 1.2, INCH, 0.2032),
        ("moderate", 0.44, FIVE, 0.15),
        ("moderate", 0.84, FIVE, 0.15875),
        ("moderate", 1.2, INCH, 0.2286),
    ],
)
def test_beam_hoop_spacing(ductility, d, main, widest):
    (found,) = RULES.beam_hoop_spacing(section(ductility=ductility), d, main, Hoops(TIE, 2, 0.1))
    assert found.capacity == approx(widest)


@pytest.mark.parametrize(
    ("b", "h", "clear", "fails"),
    [
        (0.25, 0.5, 2.0, []),
        (0.24, 0.5, 2.0, ["width"]),
        (0.25, 0.5, 1.99, ["span"]),
        (0.25, 1.01, 5, ["width"]),
        (0.25, 0.5, 12.6, ["lateral-support"]),
    ],
)
def test_beam_sizes(b, h, clear, fails):
    found = by_id(RULES.beam_size(section(b, h), Span(clear, clear, 0, False, False)))
    assert [name for name, check in found.items() if not check.passes] == fails


@pytest.mark.parametrize(
    ("effects", "word"),
    [
        # 0.1·20.594·150000 = 308.9 kN.
        ({"compression": 308e3}, None),
        ({"compression": 310e3}, "axial"),
        # 0.85·0.53·14.491·50·21 kgf = 67.2 kN.
        ({"lateral_shear": 67e3}, None),
        ({"lateral_shear": 68e3}, "sideways"),
    ],
)
def test_what_is_left_unchecked(effects, word):
    found = list(RULES.beam_omissions(section(), replace(SideEffects(0, 0, 0, 0), **effects)))
    assert [word in reason for reason in found] == ([True] if word else [])


@pytest.mark.parametrize(
    ("bar", "side", "needed"), [(FIVE, 0.064, 0.3458), (FIVE, 0.065, 0.2421), (TIE, 0.065, 0.15)]
)
def test_hook_anchorage(bar, side, needed):
    # 0.24·411.88/4.538 = 21.78 diameters.
    assert RULES.hook_anchorage(bar, FC, FY, side, 0.05, 0).demand == approx(needed, rel=1e-3)


def test_tie_sizes():
    cases = (FIVE, "moderate"), (FIVE, "special"), (INCH, "moderate"), (BARS['1 3/8"'], "special")
    assert [RULES.tie_bars(*case)[0].name for case in cases] == ["8 mm", '3/8"', '3/8"', '1/2"']


def test_phi_rises_as_the_axial_load_falls():
    # 0.1·f'c·Ag = 329.5 kN, unless 0.7·Pb is less.
    axial = np.array([-1e5, 0, 164.75e3, 329.5e3, 1e6])
    assert RULES.column_phi(post(), axial, lambda _: 1e6) == approx(
        [0.9, 0.9, 0.8, 0.7, 0.7], abs=1e-4
    )
    assert RULES.column_phi(post(), np.array([70e3]), lambda _: 200e3) == approx([0.8])


@pytest.mark.parametrize(
    ("side", "least"),
    # 0.3·(1600/1024 − 1)·10·31.05·0.05, and 0.09·10·91.05·0.05 where the cover counts for little.
    [(0.4, 2.620), (1.0, 4.097)],
)
def test_confinement_area(side, least):
    found = by_id(RULES.confinement(post(side, side), 0.04, INCH, Hoops(TIE, 2, 0.1), 0.2))
    assert found["confinement"].demand == approx(least * CM2, rel=1e-3)


@pytest.mark.parametrize(
    ("ductility", "b", "main", "ends", "middle"),
    [
        ("special", 0.4, FIVE, 0.09525, 0.15875),
        ("special", 0.27, INCH, 0.09, 0.25),
        ("special", 0.4, INCH, 0.1, 0.25),
        ("moderate", 0.4, TIE, 0.0762, 0.1524),
        ("moderate", 0.18, FIVE, 0.09, 0.18),
        ("moderate", 0.4, INCH, 0.1, 0.3),
    ],
)
def test_column_tie_spacing(ductility, b, main, ends, middle):
    one, hoops = post(b, 0.5, ductility), Hoops(TIE, 2, 0.1)
    assert next(RULES.confinement(one, 0.04, main, hoops, 0.2)).capacity == approx(ends)
    assert RULES.column_tie_spacing(one, main, hoops).capacity == approx(middle)


def test_column_zones_and_sizes():
    cases = (0.4, 2.4), (0.4, 3.6), (0.7, 3.6)
    assert [RULES.column_end_zone(post(0.3, h), clear) for h, clear in cases] == [0.5, 0.6, 0.7]
    sizes = (0.25, 1.0), (0.24, 0.5), (0.25, 1.01)
    assert [next(RULES.column_size(post(*size))).passes for size in sizes] == [True, False, False]


@pytest.mark.parametrize(
    ("system", "dead", "magnifier", "in_range"),
    # Q = 1.25·0.75·8 = 7.5 times the index in frames, and 1.25/0.35 times it in masonry.
    [
        ("frames", 0.0079, 1, True),
        ("frames", 0.02, 1 / 0.85, True),
        ("frames", 0.045, 1.5, False),
        ("masonry", 0.028, 1 / 0.9, True),
    ],
)
def test_sway(system, dead, magnifier, in_range):
    found = RULES.sway(system, dead, 0.0)
    assert (found.magnifier, found.in_range) == (approx(magnifier), in_range)


def test_stability_under_gravity():
    # Q = 0.07 + 0.017, βd = 0.07/0.087.
    assert RULES.gravity_stability(0.05, 0.01).demand == approx(0.087 * (1 + 0.07 / 0.087) / 0.35)


def test_length_factor_matches_the_alignment_chart():
    # The sway chart gives k = 1.32 for ψ = 1 at both ends, and 3.0 for ψ = 10.
    assert RULES.sway_length_factor((2, 2)) == approx(1.32, rel=0.02)
    assert RULES.sway_length_factor((0, 0)) == approx(3.0, rel=0.02)


@pytest.mark.parametrize(
    ("length", "moment", "ratio", "expected"),
    [
        (1.97, 50e3, 1, 0),
        (3.59, 50e3, -1, 0),
        # EI = 0.4·21317·675e6/1.5 N·mm²; over 4 m, Pc = 2367 kN and 1 − 600/1775 = 0.662.
        (4.0, 50e3, 1, 50e3 / 0.662),
        (4.0, 50e3, 0.5, 0.8 * 50e3 / 0.662),
        (4.0, 50e3, -1, 50e3),
        (4.0, 1e3, -1, 600e3 * 0.024 / 0.662),
    ],
)
def test_moment_magnifier(length, moment, ratio, expected):
    loads = (np.array([value], float) for value in (600e3, 300e3, moment, ratio))
    found, _ = RULES.magnified_moments(post(0.3, 0.3), length, *loads)
    assert found[0] == approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("covered", "gamma"),
    [
        ((0.75,) * 4, 1.7),
        ((1, 1, 1, 0.74), 1.2),
        ((1, 0, 1, 1), 1.2),
        ((1, 1, 0, 0), 1.2),
        ((1, 0, 1, 0), 1.0),
    ],
)
@pytest.mark.parametrize(("edge", "width"), [(0.5, 0.7), (0.15, 0.3)])
def test_joint_shear(covered, gamma, edge, width):
    found = RULES.joint_shear(JointPlane(post(1.0, 0.4), 0.3, edge, covered), 10e-4, 100e3)
    assert found.demand == approx(1.25 * 411.88e3 - 100e3, rel=1e-4)
    assert found.capacity == approx(0.85 * gamma * 4.538e6 * width * 0.4, rel=1e-4)
