"""Whole beams. Capacities are worked out again here from the bar sets that come back."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from rcbim._building.model import BeamEnd, Pier, Segment
from rcbim._codes.peru.e070.materials import masonry
from rcbim._core.actions import MY, VZ, N
from rcbim._core.units import KGF_CM2
from tests.concrete.frames import (
    FC,
    FY,
    HEIGHT,
    bar_sets,
    bars_at,
    beam,
    beam_actions,
    building,
    check,
    column,
    column_actions,
    design,
    failed,
    on,
    points_of,
)


def portal(system="frames", column_size=(0.5, 0.5), change=None, **loads):
    posts = [column(key, (x, 0.0), column_size) for key, x in (("L", 0.0), ("R", 5.5))]
    span = beam(tuple(on("column", key, column_size[0]) for key in "LR"), end=(5.5, 0.0))
    forces = beam_actions(span, **loads)
    actions = {post.key: column_actions(post, 100e3) for post in posts}
    return design(
        building(posts, [span]), actions | {"B": change(forces) if change else forces}, system
    )


def alone(member, **loads):
    return design(building(beams=[member]), {"B": beam_actions(member, **loads)})


def whitney(outcome, face, x):
    """Nominal moment and effective depth of the 300 × 500 beam at that station."""
    areas, heights = bars_at(outcome, face, x).T
    z = np.average(heights, weights=areas) - HEIGHT
    d, pull = 0.5 + z if face == "top" else -z, sum(areas) * FY
    return pull * (d - pull / (0.85 * FC * 0.3) / 2), d


@pytest.mark.parametrize("dead", [0, 20e3, 45e3])
def test_flexure_of_the_placed_bars(dead):
    outcome = portal(dead=dead, live=10e3, quake=50e3)
    hogging = max(1.4 * dead + 17e3, 1.25 * (dead + 10e3) + 50e3 * 12 / 25) * 25 / 12
    negative = check(outcome, "beam.flexure-negative")
    assert negative.demand == approx(hogging)
    assert negative.capacity == approx(0.9 * whitney(outcome, "top", 0.26)[0], rel=1e-3)
    positive = check(outcome, "beam.flexure-positive")
    at_face, at_midspan = (0.9 * whitney(outcome, "bottom", x)[0] for x in (0.26, 2.75))
    assert positive.capacity in (approx(at_face, rel=1e-3), approx(at_midspan, rel=1e-3))
    assert at_face >= negative.capacity / 2
    assert not failed(outcome)
    assert not outcome.not_checked


def test_a_quake_reverses_the_end_moment():
    found = check(portal(dead=6e3, quake=100e3), "beam.flexure-positive")
    assert found.demand == approx(100e3 - 0.9 * 6e3 * 25 / 12)
    assert found.combination == "0.9D ± E, X"


def test_a_live_pattern_can_govern():
    def with_pattern(actions):
        return replace(actions, live=np.concatenate([actions.live, -3 * actions.live]))

    found = check(portal(live=10e3, change=with_pattern), "beam.flexure-positive")
    assert found.demand == approx(1.7 * 30e3 * 25 / 12)
    assert found.combination == "1.4D + 1.7L, live pattern 1"


def test_the_peak_between_stations_is_not_missed():
    found = check(portal(dead=20e3, fixed=False, stations=8), "beam.flexure-positive")
    assert 1 <= found.demand / (28e3 * 25 / 8) < 1.03


def test_capacity_shear_and_the_placed_hoops():
    outcome = portal(dead=30e3, live=10e3, quake=80e3)
    (top, d_top), (bottom, d_bottom) = (whitney(outcome, f, 0.26) for f in ("top", "bottom"))
    demand = check(outcome, "beam.shear-section")
    # The opposite bars add a little to each hinge.
    assert 1 <= (demand.demand - 1.25 * 40e3 * 2.5) / (1.25 * (top + bottom) / 5) < 1.1
    assert demand.combination == "capacity design"
    (hoops,) = bar_sets(outcome, "B", "hoop")
    at, d = np.array(hoops.offsets)[:, 0], min(d_top, d_bottom)
    assert max(at[0], 5 - at[-1]) <= 0.05 + 1e-9
    for start, gap in zip(at, np.diff(at), strict=False):
        from_face = min(start, 5 - start - gap)
        assert gap <= (d / 4 if from_face < 1 - 1e-6 else d / 2)
        strength = 0.53 * 210**0.5 * KGF_CM2 * 0.3 * d + 2 * hoops.bar.area * FY * d / gap
        assert 0.85 * strength >= demand.demand - 1.25 * 40e3 * from_face


def test_wall_buildings_stop_at_two_and_a_half_quakes():
    found = check(portal("walls", dead=20e3, quake=15e3), "beam.shear-section")
    assert found.demand == approx(1.25 * 20e3 * 2.5 + 2.5 * 2 * 15e3 / 5)


def test_a_beam_takes_the_rules_of_its_own_direction():
    outcome = portal(("walls", "frames"), dead=10e3)
    assert check(outcome, "beam.hoop-spacing").clause == "21.4.4.4"
    assert check(outcome, "column.hoop-spacing", "L").clause == "21.6.4.2"


def test_axial_tension_adds_to_both_faces():
    def pulled(actions):
        actions.dead[:, N] = -50e3
        return actions

    outcome = portal(change=pulled)
    for sign in ("negative", "positive"):
        assert check(outcome, f"beam.flexure-{sign}").demand == approx(1.4 * 50e3 * 0.25)
    assert check(outcome, "beam.shear").inputs["Nu"].value == approx(-70e3)


def test_sway_magnifies_the_quake_in_beams():
    span = beam((on("column"), on("column")))
    actions = {"B": beam_actions(span, quake=85e3)}
    outcome = design(building(beams=[span]), actions, "frames", index=0.02)
    # Q = 7.5·0.02.
    assert check(outcome, "beam.flexure-negative").demand == approx(100e3)


@pytest.mark.parametrize(
    ("supports", "sagging"),
    # wl²/24 fixed and wl²/8 hinged. With one end hinged, (7/12)²/2 − 1/12 at 7/12 of the span.
    [
        (("column", "column"), 1 / 24),
        (("masonry-wall", "beam"), 1 / 8),
        (("column", "beam"), 25 / 288),
    ],
)
def test_lost_fixity(supports, sagging):
    outcome = alone(beam(tuple(map(on, supports))), dead=20e3, stations=13)
    assert check(outcome, "beam.flexure-positive").demand == approx(28e3 * 25 * sagging)
    assert check(outcome, "beam.flexure-negative").demand == approx(28e3 * 25 / 12)


def test_secondary_beams_and_cantilevers_do_not_hinge():
    secondary = alone(beam((on("beam"), on("beam"))), dead=10e3, fixed=False)
    assert check(secondary, "beam.shear-section").demand == approx(14e3 * 2.5)
    arm = beam((on("beam", depth=0.25), BeamEnd("free")), end=(2.125, 0.0))
    actions = beam_actions(arm)
    x = np.linspace(2, 0, 9)
    actions.dead[:, MY], actions.dead[:, VZ] = -10e3 * x**2 / 2, 10e3 * x
    cantilever = design(building(beams=[arm]), {"B": actions}, "frames")
    assert check(cantilever, "beam.flexure-negative").demand == approx(28e3)
    assert check(cantilever, "beam.flexure-positive").demand == 0
    # It has nothing but its hooks to hang from, and 0.20 m is too little for them.
    assert failed(cantilever) == {"beam.anchorage"}
    assert "beam.hoop-spacing" not in {one.id for one in secondary.checks + cantilever.checks}


@pytest.mark.parametrize(
    ("size", "load", "largest", "fails"),
    # 21.78·db of embedment, or 0.7 of it in a column wider than the beam; 50 mm stay behind.
    [
        ((0.35, 0.3), 18e3, '1/2"', False),
        ((0.3, 0.4), 28e3, '5/8"', False),
        ((0.25, 0.3), 18e3, '1/2"', True),
    ],
)
def test_bars_are_small_enough_to_anchor(size, load, largest, fails):
    outcome = portal("walls", size, dead=load)
    (top, *_) = bar_sets(outcome, "B", "top")
    assert top.bar.name == largest
    assert ("beam.anchorage" in failed(outcome)) == fails
    points = points_of(top)
    assert points[..., 0].min() - top.bar.diameter / 2 == approx(0.05 - size[0] / 2, abs=1e-4)
    assert np.ptp(points[..., 2]) == approx(15.5 * top.bar.diameter, abs=1e-4)


def test_an_overloaded_beam_fails_with_a_ductile_cage():
    outcome = portal(dead=400e3)
    assert {"beam.flexure-negative", "beam.shear-section"} <= failed(outcome)
    assert 0.85 < check(outcome, "beam.most-steel").ratio <= 1


def test_a_beam_too_narrow_for_its_cover_fails():
    ends = (on("masonry-wall"), on("masonry-wall"))
    assert failed(alone(beam(ends, end=(2.4, 0), size=(0.13, 0.3)), dead=3e3)) == {"beam.cover"}
    assert not failed(alone(beam(ends, end=(2.4, 0), size=(0.15, 0.3)), dead=3e3))


@pytest.mark.parametrize(("thickness", "ok"), [(0.13, True), (0.10, False)])
def test_bars_hook_into_a_masonry_wall_that_lets_them_pass_its_middle(thickness, ok):
    brick = masonry("king-kong-industrial")
    wall = Pier("W", ("W",), "", 1, Segment((0, -1), (0, 1)), thickness, True, 2.5, 0, brick, ())
    member = beam((on("masonry-wall", "W", thickness), on("column")))
    outcome = design(building(beams=[member], piers=[wall]), {"B": beam_actions(member, 5e3)})
    assert check(outcome, "beam.embedment").passes == ok


def test_a_girder_gets_hangers_for_the_beam_that_it_carries():
    girder = beam((on("column"), on("column")), "G", (0.0, -2.0), (0.0, 3.4), (0.3, 0.6))
    joist = beam((on("beam", "G", 0.3), on("column", depth=0.5)), end=(5.4, 0.0))
    actions = {"G": beam_actions(girder), "B": beam_actions(joist, 20e3, fixed=False)}
    outcome = design(building(beams=[girder, joist]), actions)
    # 70 kN · 5/6 = 58.3 kN, at 0.85·0.71 cm²·fy = 24.9 kN a leg.
    assert check(outcome, "beam.hanger").demand == approx(70e3 * 5 / 6)
    (hangers,) = bar_sets(outcome, "G", "hanger")
    assert len(hangers.offsets) == 3
    assert np.abs(points_of(hangers)[..., 1]).max() < 0.1
    assert points_of(hangers)[..., 2].max() < HEIGHT
