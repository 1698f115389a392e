"""E.070 clauses on both sides of each limit, against hand calculations in tonf, m and kgf/cm²."""

from dataclasses import replace

import pytest

from rcbim._codes.masonry import Panel, Section, Wall, WallForces
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.country import PERU
from rcbim._codes.peru.e070.materials import masonry, masonry_for
from rcbim._codes.peru.e070.shear import amplification
from rcbim._codes.peru.e070.sizing import allowable_axial_stress
from rcbim._core.errors import InputError
from rcbim._core.units import CM2, KGF_CM2, TONF
from tests.masonry.buildings import BRICK, CONCRETE, RULES, e070


def wall(ve=5.0, me=10.0, pg=10.0, length=4.0, material=BRICK):
    return Wall(material, length, 0.13, 2.5, pg * TONF, pg * TONF, 2 * ve * TONF, 2 * me * TONF)


def test_every_unit_offered_to_users_has_its_row_of_table_9():
    rows = [masonry(name) for name in PERU.masonry_units]
    assert [row.fm / KGF_CM2 for row in rows] == pytest.approx([65, 35, 85, 110, 95])
    assert [row.vm / KGF_CM2 for row in rows] == pytest.approx([8.062, 5.1, 9.2, 9.7, 9.7], 1e-3)
    assert [row.modulus / row.fm for row in rows] == pytest.approx([500, 500, 500, 600, 600])


@pytest.mark.parametrize(("given", "used"), [(6.9, 6.9), (7.1, 7.0), (None, 7.0)])
def test_shear_strength_is_at_most_the_root_of_fm(given, used):
    made = masonry("king-kong-industrial", 49 * KGF_CM2, given and given * KGF_CM2)
    assert made.vm == pytest.approx(used * KGF_CM2)


@pytest.mark.parametrize(
    "call",
    [
        lambda: masonry("adobe"),
        lambda: masonry("king-kong-industrial", 0.0),
        lambda: e070("1982"),
        lambda: e070(course=0.0),
    ],
)
def test_bad_input_is_refused(call):
    with pytest.raises(InputError):
        call()


@pytest.mark.parametrize(
    ("variant", "zone", "storeys", "allowed"),
    [
        ("", 4, 5, True),
        ("sand-lime", 4, 5, True),
        ("handmade", 2, 2, True),
        ("handmade", 2, 3, False),
        ("handmade", 1, 5, True),
        ("hollow", 2, 1, False),
        ("hollow", 1, 5, True),
        ("concrete-block", 4, 1, False),
        ("tubular", 1, 2, True),
        ("tubular", 1, 3, False),
        ("tubular", 3, 1, False),
    ],
)
def test_table_2(variant, zone, storeys, allowed):
    assert e070(zone=zone).unit(masonry_for(variant), storeys).passes is allowed


@pytest.mark.parametrize(
    ("edition", "zone", "braced", "least"),
    [
        ("2006", 2, True, 2.6 / 20),
        ("2006", 1, True, 2.6 / 25),
        ("2019-proposal", 1, True, 2.6 / 20),
        ("2006", 4, False, 5.2 / 20),
    ],
)
def test_thickness(edition, zone, braced, least):
    rules = e070(edition, zone)
    assert rules.thickness(Panel(BRICK, 3.0, least, 2.6, braced)).passes
    assert not rules.thickness(Panel(BRICK, 3.0, least - 0.001, 2.6, braced)).passes


@pytest.mark.parametrize(("h", "t", "share"), [(2.8, 0.1, 0.072), (2.8, 0.2, 0.15), (4, 0.1, 0)])
def test_allowable_axial_stress(h, t, share):
    # 0.2·(1 − 0.8²) = 0.072; 0.2·(1 − 0.4²) = 0.168, capped; h > 35·t leaves nothing.
    assert allowable_axial_stress(1.0, h, t) == pytest.approx(share)


def test_least_length():
    assert not RULES.why_not_counted(Panel(BRICK, 1.2, 0.13, 2.5), 4)
    assert "1.20" in RULES.why_not_counted(Panel(BRICK, 1.199, 0.13, 2.5), 4)
    assert "1.20" in RULES.why_not_counted(Panel(CONCRETE, 1.0, 0.13, 2.5), 4)
    lenient = e070(count_short_concrete_walls=True)
    assert not lenient.why_not_counted(Panel(CONCRETE, 1.0, 0.10, 2.5), 4)
    assert lenient.why_not_counted(Panel(CONCRETE, 1.0, 0.099, 2.5), 4)
    assert lenient.why_not_counted(Panel(CONCRETE, 2.0, 0.095, 2.0), 4)
    assert RULES.reservation(Panel(CONCRETE, 2.0, 0.149, 2.5))
    assert not RULES.reservation(Panel(CONCRETE, 2.0, 0.15, 2.5))
    assert "17b" in RULES.why_not_counted(Panel(BRICK, 2.0, 0.13, 2.5, over_openings=0.81), 4)
    assert not RULES.why_not_counted(Panel(BRICK, 2.0, 0.13, 2.5, over_openings=0.8), 4)
    assert lenient.why_not_counted(Panel(BRICK, 1.0, 0.13, 2.5), 4)


@pytest.mark.parametrize(
    ("storeys", "height", "out"), [(5, 15, False), (6, 15, True), (5, 15.1, True)]
)
def test_scope(storeys, height, out):
    assert bool(RULES.out_of_scope(storeys, height)) is out


@pytest.mark.parametrize(
    ("length", "shared", "width"),
    [(4.0, False, 1.0), (2.0, False, 0.78), (0.5, False, 0.5), (1.2, True, 0.6)],
)
def test_flange_width(length, shared, width):
    assert RULES.flange_width(length, 0.13, shared) == pytest.approx(width)


@pytest.mark.parametrize(("h", "widest"), [(2.4, 4.8), (2.6, 5.0)])
def test_column_spacing(h, widest):
    assert RULES.column_spacing(widest, h, 0.13).passes
    assert not RULES.column_spacing(widest + 0.01, h, 0.13).passes


@pytest.mark.parametrize(("me", "alpha"), [(10, 1.0), (40, 0.5), (100, 1 / 3), (0, 1.0)])
def test_cracking_strength(me, alpha):
    # 0.5·80 tonf/m²·0.13·4 = 20.8, and 0.23·10 = 2.3.
    brick = replace(BRICK, vm=8 * KGF_CM2)
    assert RULES.strength(wall(me=me, material=brick)) / TONF == pytest.approx(20.8 * alpha + 2.3)


def test_sand_lime_takes_less_from_its_bond():
    # 0.35·97·0.13·4 + 2.3
    assert RULES.strength(wall(material=masonry_for("sand-lime"))) / TONF == pytest.approx(19.954)


@pytest.mark.parametrize(("ve", "passes"), [(12.70, True), (12.71, False)])
def test_cracking(ve, passes):
    # 0.55·23.1 = 12.705
    assert RULES.cracking(wall(ve, material=replace(BRICK, vm=8 * KGF_CM2))).passes is passes


@pytest.mark.parametrize(("ve", "factor"), [(20, 2.0), (12, 2.5), (5, 3.0), (0, 3.0)])
def test_amplification(ve, factor):
    assert amplification(30, ve) == pytest.approx(factor)


def test_table_11_for_unequal_panels():
    # L = 6 in panels of 4 and 2, Vm = 24, Mu = 120, h = 2.5, Pg = 12: M = 90 and F = 15.
    forces = WallForces("cracked", 24 * TONF, 0.0, 120 * TONF, "", {})
    found = [
        RULES.column_forces(wall(pg=12, length=6), forces, [4, 2], index, pt * TONF, False)
        for index, pt in enumerate((0, 0, 1))
    ]
    # Vc = 24·4/(6·4) = 4; Pc = 4, 6 and 2 + 1; Vm·h/L = 10.
    expected = [(6, 11, 19), (4, 4, 1), (6, 12, 18)]
    for one, tonf in zip(found, expected, strict=True):
        assert (one.shear, one.tension, one.compression) == pytest.approx([v * TONF for v in tonf])
    assert RULES.ring_tension(forces, [4, 2]) == pytest.approx(8 * TONF)
    # Lm is at least L/2.
    assert RULES.ring_tension(forces, [2, 2, 2]) == pytest.approx(6 * TONF)


@pytest.mark.parametrize(("rough", "steel"), [(False, 18.5 / 3.57), (True, 17 / 3.57)])
def test_friction_at_the_joint(rough, steel):
    # Vc = 6 and T = 11 as above: (6/μ + 11)/(0.85·4.2).
    forces = WallForces("cracked", 24 * TONF, 0.0, 120 * TONF, "", {})
    column = RULES.column_forces(wall(pg=12, length=6), forces, [4, 2], 0, 0.0, False)
    check = e070(rough_joints=rough).column_steel(Section(0.25, 0.13, 0.02, CONCRETE.fc), column, 0)
    assert check.demand == pytest.approx(steel * CM2)


@pytest.mark.parametrize(
    ("pm", "vu", "first", "storeys", "needed"),
    [
        (16.8, 9.9, False, 5, False),
        (17.0, 9.9, False, 5, True),
        (16.8, 10.0, False, 5, True),
        (16.8, 9.9, True, 3, False),
        (16.8, 9.9, True, 4, True),
    ],
)
def test_when_bed_joints_need_steel(pm, vu, first, storeys, needed):
    # 0.05·650·4·0.13 = 16.9 tonf
    forces = WallForces("uncracked", 10.0, vu, 0.0, "", {})
    assert RULES.needs_bed_joint_steel(wall(pg=pm), forces, first, storeys) is needed


def test_weaker_steel_is_spaced_closer():
    check = e070(fy=2800).bed_joint_spacing(BARS["8 mm"].area, 0.2, 0.0)
    assert check.capacity == pytest.approx(0.5 / (0.0015 * 20) / 100)


def test_least_concrete_strength():
    assert RULES.concrete("ring-beam", 175 * KGF_CM2).passes
    assert not RULES.concrete("ring-beam", 174 * KGF_CM2).passes
