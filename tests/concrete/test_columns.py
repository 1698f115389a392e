"""Whole columns and joints. Strengths are worked out again here from the bar sets."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy.optimize import brentq
from shapely import Polygon

from rcbim._core.checks import Check
from rcbim._design.context import ColumnMinimum
from tests.concrete.frames import (
    FC,
    FY,
    RULES,
    bar_sets,
    bars_at,
    building,
    check,
    column,
    column_actions,
    design,
    failed,
    grid,
)


def alone(size=(0.5, 0.3), system="walls", member=None, options=None, **forces):
    member = member or column(size=size, joint=0.0, height=2.5)
    actions = {"C": column_actions(member, **forces)}
    return design(building([member]), actions, system, **options or {})


def nominal(outcome, size, axis, axial, guid="C"):
    """Uniaxial strength by layers, as by hand."""
    (bars,) = bar_sets(outcome, guid, "main")
    h, b, arms = size[axis], size[1 - axis], np.array(bars.offsets)[:, axis]

    def forces(c):
        a, depths = min(0.85 * c, h), h / 2 - arms
        stress = np.clip(RULES.steel.modulus * 0.003 * (1 - depths / c), -FY, FY)
        steel = bars.bar.area * (stress - 0.85 * FC * (depths < a))
        concrete = 0.85 * FC * a * b
        return concrete + steel.sum(), concrete * (h - a) / 2 + steel @ arms

    return forces(brentq(lambda c: forces(c)[0] - axial, 1e-4, 10))[1]


def steel_area(outcome, guid="C"):
    (bars,) = bar_sets(outcome, guid, "main")
    return bars.bar.area * len(bars.offsets)


@pytest.mark.parametrize(
    ("dead", "quake", "axis", "axial", "phi"),
    [
        (900e3, (100e3, 200e3, 0), 0, 1225e3, 0.7),
        (100e3, (400e3, 120e3, 0), 0, -310e3, 0.9),
        (100e3, (400e3, 0, 80e3), 1, -310e3, 0.9),
        # 0.1·f'c·Ag = 308.9 kN.
        (100e3, (0, 200e3, 0), 0, 125e3, 0.9 - 0.2 * 125 / 308.9),
    ],
)
def test_interaction_of_the_placed_bars(dead, quake, axis, axial, phi):
    outcome = alone(member=column(size=(0.5, 0.3), joint=0, height=1.9), dead=dead, quake=quake)
    found = check(outcome, "column.interaction")
    assert found.inputs["Pu"].value == approx(axial)
    assert found.demand == approx(quake[1 + axis])
    assert found.capacity == approx(phi * nominal(outcome, (0.5, 0.3), axis, axial / phi), rel=5e-3)
    assert 0.75 < found.ratio <= 1


def test_biaxial_strength_lies_between_the_straight_line_and_the_ellipse():
    outcome = alone((0.5, 0.4), dead=600e3, quake=(0, 170e3, 130e3))
    found = check(outcome, "column.interaction")
    axial = found.inputs["Pu"].value / 0.7
    shares = [
        moment / found.ratio / (0.7 * nominal(outcome, (0.5, 0.4), axis, axial))
        for axis, moment in enumerate((170e3, 130e3))
    ]
    assert np.hypot(*shares) < 1 < sum(shares)


def test_the_axial_cap_and_net_tension():
    pressed = alone((0.5, 0.5), dead=2400e3)
    area = steel_area(pressed)
    assert check(pressed, "column.axial").capacity == approx(
        0.56 * (0.85 * FC * (0.25 - area) + FY * area)
    )
    pulled = alone((0.5, 0.5), dead=100e3, quake=(1590e3, 0, 0))
    found = check(pulled, "column.tension")
    assert (found.demand, found.capacity) == approx((1500e3, 0.9 * FY * steel_area(pulled)))
    assert not failed(pressed) | failed(pulled)


def test_steel_stays_between_one_and_six_percent():
    assert 0.01 <= steel_area(alone()) / 0.15 < 0.012
    crushed = alone(dead=9e6)
    assert 0.04 < steel_area(crushed) / 0.15 <= 0.06
    assert "column.axial" in failed(crushed)


@pytest.mark.parametrize(
    ("moments", "demand"), [((40e3, 40e3), 56e3 / 0.369), ((40e3, -40e3), 56e3)]
)
def test_a_slender_column_in_single_curvature_is_magnified(moments, demand):
    # βd = 1: Pc = π²·0.4·21317·1350e6/2/5000² = 2272 kN, and 1 − 1075/(0.75·2272) = 0.369.
    member = column(size=(0.3, 0.6), height=5.0, joint=0.0)
    found = check(alone(member=member, dead=768e3, moments=moments), "column.interaction")
    assert found.inputs["Mu_y"].value == approx(max(demand, 0.4 * 56e3 / 0.369), rel=2e-3)


def test_the_length_runs_through_a_level_that_holds_nothing():
    lower = column("A", size=(0.3, 0.3), joint=0.0)
    upper = column("B", size=(0.3, 0.3), storey=2, below=("A",), joint=0.0)
    model = building([lower, upper])
    actions = {one.key: column_actions(one, 50e3) for one in model.columns}
    for held, length in (({"A", "B"}, 3), ({"B"}, 6), (set(), 12)):
        floors = (replace(model.floors[0], members=frozenset(held)),)
        outcome = design(replace(model, floors=floors), actions)
        for key in "AB":
            assert check(outcome, "column.slenderness", key).demand == approx(length / 0.09)


def test_sway_magnifies_the_quake_until_the_method_ends():
    # Q = 1.25·0.75·6·index.
    outcome = alone(dead=100e3, quake=(0, 80e3, 0), options={"index": 0.2 / 5.625})
    assert check(outcome, "column.interaction").inputs["Mu_y"].value == approx(100e3)
    assert not any("second-order" in one.reason for one in outcome.not_checked)
    beyond = alone(dead=100e3, options={"index": 0.34 / 5.625})
    assert any("second-order" in one.reason for one in beyond.not_checked)


def test_capacity_shear_takes_the_strongest_axial_load():
    outcome = alone(system="frames", dead=800e3, quake=(500e3, 0, 0))
    strongest = max(nominal(outcome, (0.5, 0.3), 0, p) for p in np.linspace(220e3, 1500e3, 40))
    assert outcome.records[0].forces["Vu"].value == approx(2 * 1.25 * strongest / 2.5, rel=5e-3)


def test_a_masonry_wall_can_ask_for_more():
    asked = ColumnMinimum(
        Check("wall.steel", "E.070", "27", "", 30e-4, 0, "m2 section"),
        Check("wall.ties", "E.070", "27", "", 0, 0.06, "m"),
        0.9,
    )
    outcome = alone(options={"minimums": {"C": asked}})
    assert check(outcome, "wall.steel", "C").capacity == approx(steel_area(outcome))
    at = np.array(bar_sets(outcome, "C", "tie")[0].offsets)[:, 2]
    assert np.diff(at)[at[:-1] < 0.9].max() <= check(outcome, "wall.ties").demand + 1e-9 <= 0.06
    assert not failed(outcome)


def test_other_shapes_are_not_checked():
    wedge = Polygon([(-0.2, -0.2), (0.3, -0.2), (-0.1, 0.3)])
    outcome = alone(member=replace(column(), rectangular=False, footprint=wedge))
    assert (outcome.checks, outcome.bars, len(outcome.not_checked)) == ((), (), 1)


@pytest.fixture(scope="module")
def frame():
    return design(*grid(storeys=3, column_size=(0.45, 0.45)), "frames", index=0.005)


def test_a_plain_frame_passes_with_nothing_left(frame):
    assert not failed(frame)
    assert not frame.not_checked
    assert len({(one.guid, one.id) for one in frame.checks}) == len(frame.checks)
    assert len(frame.records) == 27 + 36


def test_strong_column_sums_the_weakest_of_both_columns(frame):
    # 0.9·D − E: 0.9·600 − 60 below the joint and 0.9·400 − 40 above it.
    pair = ("C1.1.1", 480e3), ("C1.1.2", 320e3)
    columns = sum(nominal(frame, (0.45, 0.45), 0, axial, key) for key, axial in pair)
    found = check(frame, "column.strong-column", "C1.1.1")
    assert found.capacity == approx(columns, rel=5e-3)
    beams = sum(
        check(frame, f"beam.flexure-{s}", "B0.0.1.1").capacity for s in ("negative", "positive")
    )
    assert 1 <= found.demand / (1.2 * beams / 0.9) < 1.1


@pytest.mark.parametrize(("key", "faces"), [("C1.1.1", ("top", "bottom")), ("C0.0.1", ("top",))])
def test_joint_shear_comes_from_the_placed_beam_bars(frame, key, faces):
    x, y = (4.76, 5.0) if "bottom" in faces else (0.24, 0.0)
    found = check(frame, "joint.shear", key)
    assert found.inputs["As"].value == approx(
        sum(bars_at(frame, f, x, y)[:, 0].sum() for f in faces)
    )
    # A 300 mm beam covers under three quarters of a 450 mm face.
    assert found.capacity == approx(0.85 * 4.538e6 * 0.45**2, rel=1e-4)


def test_placed_ties_confine_the_core(frame):
    hoop, *cross = bar_sets(frame, "C1.1.1", "tie")
    at = np.array(hoop.offsets)[:, 2]
    spacing = np.diff(at)[(at[:-1] < 0.5) | (at[1:] > 2.0)].max()
    assert at[-1] > 2.9
    assert len(cross) == 2
    for ties in cross:
        legs = 2 + len(ties.offsets) / len(at)
        least = 0.3 * spacing * (0.37 - hoop.bar.diameter) * FC / FY * ((0.45 / 0.37) ** 2 - 1)
        assert legs * hoop.bar.area >= least


def test_steel_is_added_for_strong_columns():
    model, actions = grid(column_size=(0.4, 0.4), beam_size=(0.3, 0.9))
    special, moderate = (design(model, actions, system) for system in ("frames", "walls"))
    assert check(special, "column.strong-column", "C1.1.1").passes
    assert steel_area(special, "C1.1.1") > steel_area(moderate, "C1.1.1")


def test_a_weak_frame_fails_and_is_confined_throughout():
    outcome = design(*grid(column_size=(0.25, 0.25), beam_size=(0.25, 0.9)), "frames")
    assert {"column.strong-column", "joint.shear", "beam.anchorage"} <= failed(outcome)
    hoop = bar_sets(outcome, "C1.1.1", "tie")[0]
    assert np.diff(np.array(hoop.offsets)[:, 2]).max() <= 0.25 / 3
