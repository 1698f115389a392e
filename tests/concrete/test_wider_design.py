"""Flanged, twisted, deep and coupling beams; round, L and T columns; and sizes that would work."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from pytest import approx  # noqa: PT013

from rcbim._building.model import BeamEnd, Pier, Segment
from rcbim._codes.peru.e060.rules import concrete
from rcbim._core.actions import MZ, T
from rcbim._design.concrete.sizes import smallest
from rcbim._design.context import FrameContext, StoreyStability
from tests.concrete.frames import (
    FC,
    FY,
    bar_sets,
    bars_at,
    beam,
    beam_actions,
    building,
    check,
    column,
    column_actions,
    design_frame,
    failed,
    on,
    points_of,
)

FIXED = on("column", depth=0.8), on("column", depth=0.8)
SIMPLE = on("beam", depth=0.4), on("beam", depth=0.4)
L_SHAPE = shapely.box(0, 0, 0.7, 0.25) | shapely.box(0, 0, 0.25, 0.7)
T_SHAPE = shapely.box(-0.4, 0, 0.4, 0.25) | shapely.box(-0.125, 0, 0.125, 0.6)
CIRCLE = shapely.Point(0, 0).buffer(0.25, quad_segs=16)


def alone(member, actions, piers=(), system="walls", **context):
    kind = "beams" if hasattr(member, "ends") else "columns"
    steady = {1: StoreyStability((0.0, 0.0), (0.0, 0.0))}
    whole = FrameContext((system, system), (1.0, 1.0), steady, **context)
    return design_frame(building(**{kind: [member]}, piers=piers), {member.key: actions}, whole)


def area_of(outcome, name, guid="B"):
    return sum(bars.bar.area * len(bars.offsets) for bars in bar_sets(outcome, guid, name))


def with_force(actions, force, size):
    return replace(actions, dead=actions.dead + size * np.eye(6)[force])


def test_a_flange_lets_a_beam_sag_under_more_than_its_web_could():
    member = beam(SIMPLE, size=(0.3, 0.5))
    actions = beam_actions(member, 52e3, fixed=False)
    tee = alone(member, actions, flanges={"B": (0.9, 0.12)})
    force, flexure = area_of(tee, "bottom") * FY, check(tee, "beam.flexure-positive")
    d = 3.0 - bars_at(tee, "bottom", 2.7)[:, 1].mean()
    assert flexure.capacity == approx(0.9 * force * (d - force / (0.85 * FC * 1.2) / 2), rel=0.002)
    assert area_of(tee, "bottom") < area_of(alone(member, actions), "bottom")


def test_compression_steel_takes_a_beam_past_its_singly_reinforced_limit():
    member = beam(SIMPLE, end=(4.4, 0.0), size=(0.3, 0.5))
    outcome = alone(member, beam_actions(member, 105e3, fixed=False))
    # 0.75·ρb·b·d is 20 cm², which takes about 250 kN·m.
    assert outcome.records[0].forces["Mu_positive"].value == approx(294e3, rel=0.01)
    assert not {name for name in failed(outcome) if "deflection" not in name}
    assert area_of(outcome, "bottom") > 20e-4
    assert check(outcome, "beam.compression-ties").passes


def test_a_simple_span_sags_as_its_cracked_section_does():
    member = beam(SIMPLE, size=(0.3, 0.5))
    outcome = alone(member, beam_actions(member, 15e3, 10e3, fixed=False, stations=13))
    n, area, d = 200e9 / member.concrete.modulus, area_of(outcome, "bottom"), 0.44
    x = (math.sqrt((n * area) ** 2 + 2 * 0.3 * n * area * d) - n * area) / 0.3
    inertia = 0.3 * x**3 / 3 + n * area * (d - x) ** 2
    sag = 5 * 10e3 * 5**4 / 384 / member.concrete.modulus / inertia
    assert check(outcome, "beam.deflection-live").demand == approx(sag, rel=0.03)


def test_a_cantilever_sags_with_the_turn_of_its_root():
    member = beam((on("column", depth=0.8), BeamEnd("free")), end=(2.4, 0.0))
    actions = beam_actions(member, stations=13)
    left = 2.0 - (actions.at - 0.4)
    unit = np.column_stack([0 * left, 0 * left, left, 0 * left, -(left**2) / 2, 0 * left])
    outcome = alone(member, replace(actions, live=5e3 * unit[None]))
    rigidity = member.concrete.modulus * 0.3 * 0.5**3 / 12
    # w·l⁴/8, and the root's w·l²/2 on a storey's height over four.
    expected = 5e3 * (2.0**4 / 8 + 2.0 * 3.0 / 4 * 2.0) / rigidity
    assert check(outcome, "beam.deflection-live").demand == approx(expected, rel=0.02)


@pytest.mark.parametrize("sign", [1, -1])
def test_torsion_closes_the_hoops_and_adds_bars_all_round(sign):
    member = beam(FIXED, size=(0.3, 0.6))
    actions = beam_actions(member, 30e3)
    plain, twisted = alone(member, actions), alone(member, with_force(actions, T, sign * 14e3))
    assert check(twisted, "beam.torsion").inputs["Tu"].value == approx(1.4 * 14e3)
    assert not failed(twisted)
    assert (area_of(plain, "sides"), area_of(twisted, "sides") > 0) == (0, True)
    # 11-21 for one leg, with Ao = 0.85·Aoh on the centre line of a 3/8" hoop.
    (hoops,) = bar_sets(twisted, "B", "hoop")
    gap = np.diff(sorted(x for x, *_ in hoops.offsets)).max()
    assert 0.85 * 2 * 0.85 * 0.21 * 0.51 * hoops.bar.area * FY / gap >= 1.4 * 14e3
    assert area_of(twisted, "top") > area_of(plain, "top")


def test_only_torsion_that_equilibrium_needs_is_taken_whole():
    held, free = beam(FIXED, size=(0.3, 0.6)), beam((FIXED[0], BeamEnd("free")), size=(0.3, 0.6))
    torques = [
        check(alone(one, with_force(beam_actions(one), T, 20e3)), "beam.torsion").inputs["Tu"].value
        for one in (held, free)
    ]
    assert torques == approx([22.91e3, 28e3], rel=1e-3)


def test_sideways_bending_takes_steel_from_both_faces():
    member = beam(FIXED)
    actions = beam_actions(member, 25e3)
    plain, bent = alone(member, actions), alone(member, with_force(actions, MZ, 15e3))
    assert not failed(bent)
    assert area_of(bent, "top") >= area_of(plain, "top") + 2e-4


def test_an_upstand_beam_hangs_its_load():
    member = replace(beam(FIXED), top=3.35)
    suspension = check(alone(member, beam_actions(member, 20e3)), "beam.suspension")
    per_metre = suspension.demand / suspension.inputs["s"].value
    assert per_metre >= 1.4 * 20e3 / 0.85 / FY / 2 * 0.999


def test_a_beam_over_0_9_m_deep_has_side_bars():
    member = beam(FIXED, size=(0.3, 1.0))
    (sides,) = bar_sets(alone(member, beam_actions(member)), "B", "sides")
    # Five gaps of under 225 mm in its 0.91 m of core.
    assert len(sides.offsets) == 8


@pytest.mark.parametrize(("shear", "crossed"), [(200e3, False), (400e3, True)])
def test_a_squat_coupling_beam_gets_diagonals_under_high_shear(shear, crossed):
    lines = {"P": Segment((-3, 0), (0, 0)), "Q": Segment((1.2, 0), (4.2, 0))}
    walls = [
        Pier(key, (key,), "", 1, line, 0.3, False, 2.5, 0, concrete(FC), ())
        for key, line in lines.items()
    ]
    ends = tuple(BeamEnd("concrete-wall", key, 0.0, 1.5) for key in lines)
    member = beam(ends, end=(1.2, 0.0), size=(0.3, 0.8))
    outcome = alone(member, beam_actions(member, quake=shear * 0.6), walls)
    assert not failed(outcome)
    assert bool(bar_sets(outcome, "B", "rising")) == crossed
    if crossed:
        bars = bar_sets(outcome, "B", "rising")[0]
        run, _, rise = np.subtract(bars.path[2], bars.path[1])
        assert (
            0.85 * 2 * len(bars.offsets) * bars.bar.area * FY * rise / math.hypot(run, rise)
            >= shear
        )
        heights = np.concatenate([points_of(b)[..., 2].ravel() for b in outcome.bars])
        assert 2.2 + 0.04 <= heights.min() <= heights.max() <= 3.0 - 0.04


def shaped(plan):
    centred = shapely.affinity.translate(plan, -plan.centroid.x, -plan.centroid.y)
    size = tuple(np.ptp(shapely.get_coordinates(plan), axis=0).tolist())
    return replace(column(size=size), footprint=centred, rectangular=False)


@pytest.mark.parametrize("system", ["walls", "frames"])
@pytest.mark.parametrize("plan", [L_SHAPE, T_SHAPE, CIRCLE])
def test_shaped_columns_hold_their_bars_under_cover(plan, system):
    member = replace(shaped(plan), top=4.0, clear_top=3.5)
    outcome = alone(member, column_actions(member, 600e3, quake=(100e3, 80e3, 60e3)), system=system)
    assert (failed(outcome), outcome.not_checked) == (set(), ())
    assert area_of(outcome, "main", "C") >= 0.01 * plan.area * 0.99
    inner = member.footprint.buffer(-0.039)
    assert all(
        shapely.contains_xy(inner, *points_of(b).reshape(-1, 3).T[:2]).all() for b in outcome.bars
    )
    squash = 0.85 * FC * (plan.area - area_of(outcome, "main", "C")) + FY * area_of(
        outcome, "main", "C"
    )
    assert check(outcome, "column.axial").capacity == approx(0.8 * 0.7 * squash, rel=0.01)


def test_an_l_is_as_weak_as_its_weaker_sense_however_it_is_turned():
    ratios = []
    for flip in ((1, 1), (-1, 1), (-1, -1)):
        member = shaped(shapely.affinity.scale(L_SHAPE, *flip))
        outcome = alone(member, column_actions(member, 300e3, quake=(0, 150e3, 0)))
        ratios.append(check(outcome, "column.interaction").ratio)
    assert ratios == approx([ratios[0]] * 3, rel=1e-3)


def test_a_round_column_in_net_tension():
    member = shaped(CIRCLE)
    outcome = alone(member, column_actions(member, 100e3, quake=(900e3, 0, 0)))
    assert check(outcome, "column.tension").demand == approx(810e3)
    assert 0.9 * FY * area_of(outcome, "main", "C") >= 810e3


def test_a_short_column_is_designed_for_its_free_height_and_confined_throughout():
    member = column()
    actions = column_actions(member, 400e3, quake=(0, 60e3, 0))
    free, short = (
        alone(member, actions, system="frames", free_heights=h) for h in ({}, {"C": 1.0})
    )
    assert check(short, "column.shear").demand == approx(2.5 * check(free, "column.shear").demand)
    heights = sorted(z for *_, z in bar_sets(short, "C", "tie")[0].offsets)
    assert np.diff(heights).max() <= 0.1 + 1e-6


def test_a_twisted_column_gets_ties_for_it():
    member = column()
    outcome = alone(member, with_force(column_actions(member, 100e3), T, 12e3))
    assert (check(outcome, "column.torsion").passes, outcome.not_checked) == (True, ())


@pytest.mark.parametrize("kind", ["beam", "column"])
def test_a_member_that_fails_is_told_the_smallest_size_that_works(kind):
    def outcome(size):
        if kind == "beam":
            return alone(member := beam(FIXED, size=size), beam_actions(member, 150e3))
        return alone(
            member := column(size=size), column_actions(member, 2000e3, quake=(0, 80e3, 0))
        )

    (request,) = outcome((0.3, 0.3)).requests
    assert not failed(outcome(request.needed))
    for less in np.subtract(request.needed, 0.05 * np.eye(2)).round(3).tolist():
        assert min(less) < 0.3 or failed(outcome(tuple(less)))


def test_no_size_is_given_where_none_works():
    assert smallest((0.3, 0.3), lambda _: False) is None
    assert smallest((0.33,), lambda size: size[0] > 0.52) == (0.55,)
