"""Floors drawn as IFC, against beam theory and the code's own coefficients."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
import shapely
from pytest import approx  # noqa: PT013

from rcbim._core.units import KGF
from rcbim._project.settings import Loads, Override
from samples.modelling import rectangle
from tests.concrete.frames import points_of
from tests.drawn import HEIGHT, Sketch
from tests.limits import named

RIBBED = Override("IfcSlab", slab_system="ribbed", span="x")
# 1.4·(finishes and 0.15 m of concrete) + 1.7·live, and the same on one rib of a 0.20 m slab.
SOLID_LOAD, RIB_LOAD = (1.4 * 460 + 1.7 * 200) * KGF, 0.4 * (1.4 * 400 + 1.7 * 200) * KGF


def on_walls(folder, lines, width=10.0, past=(0.1, 0.1), depth=0.15, voids=()):
    """Walls along y at each x, and a slab that reaches `past` the outer ones."""
    sketch = Sketch(folder)
    for x in lines:
        sketch.wall((x, 0), (x, width), height=HEIGHT - depth)
    sketch.slab((lines[0] - past[0], 0, lines[-1] + past[1], width), depth=depth, voids=voids)
    return sketch


def designed(sketch, *overrides, live=200, **settings):
    loads = Loads(roof_live=live * KGF)
    return sketch.design(loads=loads, overrides=overrides, **settings).outcome


def forces(outcome, symbol):
    return [r.forces[symbol].value for r in outcome.records if "panel at" in r.place]


def slab_checks(outcome):
    return [check for check in outcome.checks if check.id.startswith(("slab.", "rib."))]


def left_of_slabs(outcome):
    return " ".join(one.reason for one in outcome.not_checked if "panel at" in one.place)


def test_a_one_way_slab_is_a_simple_span(tmp_path):
    outcome = designed(on_walls(tmp_path, (0, 3)))
    # Its free edges curl, and bend a few per cent more than a beam.
    assert 1.0 < forces(outcome, "Mu_positive")[0] / (SOLID_LOAD * 3**2 / 8) < 1.06
    assert 0.8 < forces(outcome, "Vu")[0] / (SOLID_LOAD * 1.5) < 1.2
    assert all(check.passes for check in slab_checks(outcome) if "diaphragm" not in check.id)


def test_live_load_on_one_of_two_spans(tmp_path):
    outcome = designed(on_walls(tmp_path, (0, 4, 8)), live=500)
    dead, live = 1.4 * 460 * KGF, 1.7 * 500 * KGF
    reaction = 3 / 8 * dead * 4 + 7 / 16 * live * 4
    assert forces(outcome, "Mu_positive") == approx([reaction**2 / 2 / (dead + live)] * 2, rel=0.05)
    hogging = (dead + live) * 4**2 / 8
    assert all(
        0.85 * hogging < moment < 1.05 * hogging for moment in forces(outcome, "Mu_negative")
    )


def test_a_two_way_panel_agrees_with_table_13_2(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box((0, 0, 4.2, 5.2))
    # Case 1 with A/B = 0.8. The table is for the middle strip, and leaves out the twist.
    assert 1.0 < forces(designed(sketch), "Mu_positive")[0] / (0.056 * SOLID_LOAD * 4**2) < 1.25


def test_a_balcony_hogs_and_takes_the_vertical_quake(tmp_path):
    outcome = designed(on_walls(tmp_path, (0, 3), past=(0.1, 1.6)), live=100)
    check = named(outcome.checks, "slab.top-flexure")
    # 2/3·Z·U·S, times the plateau over R where that is more than one.
    load = (1.25 * 560 + 2 / 3 * 0.45 * 1.1 * 485) * KGF
    assert check.combination.startswith("1.25(D + L)")
    assert load * 1.5**2 / 2 < max(forces(outcome, "Mu_negative")) < 1.05 * load * 1.6**2 / 2
    assert not left_of_slabs(outcome)


def test_a_canopy_with_no_slab_behind_it_is_not_passed(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.frame(slab=False)
    sketch.slab((-0.15, -1.6, 5.15, 0.15))
    outcome = designed(sketch)
    assert "twists its support" in left_of_slabs(outcome)


def test_a_partition_loads_the_panel_that_it_stands_on(tmp_path):
    sketch = on_walls(tmp_path, (0, 3))
    sketch.wall((1.5, 0), (1.5, 10), storey=1, height=1.0)
    wall = 1.4 * 1800 * 0.2 * KGF
    assert forces(designed(sketch), "Mu_positive") == approx(
        [SOLID_LOAD * 9 / 8 + wall * 3 / 4], rel=0.05
    )


def test_a_slab_that_sags_too_much_is_told_the_depth_that_works(tmp_path):
    outcome = designed(on_walls(tmp_path, (0, 6)))
    assert not named(outcome.checks, "slab.deflection-long-term").passes
    (needed,) = (request.needed[0] for request in outcome.requests if request.kind == "slab")
    assert 0.2 <= needed <= 0.3


@pytest.mark.parametrize("overrides", [(), (RIBBED,)])
def test_bars_stay_in_the_concrete_and_out_of_a_void(tmp_path, overrides):
    sketch = on_walls(tmp_path, (0, 3, 6), depth=0.2, voids=[rectangle(3.1, 4, 5.9, 6)])
    outcome, plan = (
        designed(sketch, *overrides),
        shapely.box(-0.1, 0, 6.1, 10) - shapely.box(3.1, 4, 5.9, 6),
    )
    to_world = sketch.building().axes.to_world
    points = [to_world(points_of(bars)) for bars in outcome.bars if bars.key.startswith("floor")]
    assert len(points) >= 4
    for own in points:
        assert shapely.contains(plan, shapely.linestrings(own[..., :2])).all()
        assert HEIGHT - 0.18 <= own[..., 2].min() <= own[..., 2].max() <= HEIGHT - 0.02


def test_ribs_are_continuous_beams(tmp_path):
    outcome = designed(on_walls(tmp_path, (0, 4, 8), depth=0.2), RIBBED)
    dead, live = 0.4 * 1.4 * 400 * KGF, 0.4 * 1.7 * 200 * KGF
    reaction = 3 / 8 * dead * 4 + 7 / 16 * live * 4
    assert forces(outcome, "Mu_positive") == approx([reaction**2 / 2 / RIB_LOAD] * 2, rel=0.03)
    at_face = RIB_LOAD * (4**2 / 8 - 5 / 8 * 4 * 0.1)
    assert forces(outcome, "Mu_negative") == approx([at_face] * 2, rel=0.03)
    assert all(check.passes for check in slab_checks(outcome) if check.id.startswith("rib"))
    bottom = [b for b in outcome.bars if "rib-bottom" in b.key]
    assert sum(len(bars.offsets) for bars in bottom) == 2 * 10 / 0.4


def test_top_bars_of_a_rib_pass_the_point_of_inflection(tmp_path):
    sketch = on_walls(tmp_path, (0, 4, 8), depth=0.2)
    bars, to_world = designed(sketch, RIBBED).bars, sketch.building().axes.to_world
    tops = np.concatenate(
        [to_world(points_of(b))[:, [0, -1], 0] for b in bars if "rib-top" in b.key]
    )
    over_middle = tops[(tops[:, 0] < 4) & (tops[:, 1] > 4)]
    assert len(over_middle) == 25
    # A quarter of the span, and a sixteenth more.
    assert (np.abs(over_middle - 4) > 1.0 + 3.8 / 16).all()


def test_ribs_are_made_solid_where_their_webs_cannot_take_the_shear(tmp_path):
    outcome = designed(on_walls(tmp_path, (0, 3, 6), depth=0.2), RIBBED, live=900)
    assert all("Solid at supports" in r.steel for r in outcome.records if "panel at" in r.place)
    assert named(outcome.checks, "rib.shear").passes


def test_ribs_that_rest_on_nothing_are_not_passed(tmp_path):
    outcome = designed(on_walls(tmp_path, (0, 3), depth=0.2), replace(RIBBED, span="y"))
    assert "do not rest on two supports" in left_of_slabs(outcome)


def flat_slab(folder, depth=0.2, voids=()):
    sketch = Sketch(folder)
    for centre in product((0, 5, 10, 15), repeat=2):
        sketch.drawing.column(sketch.storeys[0], centre, (0.4, 0.4), HEIGHT)
    sketch.slab((-1.5, -1.5, 16.5, 16.5), depth=depth, voids=voids)
    return designed(sketch, site={"zone": 1, "soil": "S0", "category": "C"})


def inner_punching(outcome):
    """The worst of the four inner columns, which are the most loaded."""
    return named(outcome.checks, "slab.punching")


def test_a_flat_slab_punches_under_its_tributary_load(tmp_path):
    outcome = flat_slab(tmp_path)
    check = inner_punching(outcome)
    d = check.inputs["d"].value
    side = 0.4 + d
    direct = (1.4 * 580 + 1.7 * 200) * KGF * 25 / (4 * side * d)
    # 11.12.6, with the fixed-end moment of live load on one side, about both axes.
    moment, polar = 1.7 * 200 * KGF * 5 * 25 / 12, 2 * d * side**3 / 3 + side * d**3 / 6
    assert check.demand == approx(direct + 2 * 0.4 * moment * side / 2 / polar, rel=0.05)
    assert check.passes
    assert sum(check.id == "slab.punching" for check in outcome.checks) == 16


def test_an_opening_beside_a_column_and_a_thinner_slab_both_punch_sooner(tmp_path):
    whole, holed, thin = (
        inner_punching(flat_slab(tmp_path, **options))
        for options in ({}, {"voids": [rectangle(5.4, 4.6, 6.2, 5.4)]}, {"depth": 0.11})
    )
    assert holed.ratio > 1.2 * whole.ratio
    assert not thin.passes


def test_a_flat_slab_bends_its_columns(tmp_path):
    outcome = flat_slab(tmp_path)
    moments = sorted(r.forces["Mu_y"].value for r in outcome.records if "Mu_y" in r.forces)
    # The analysis alone gives all sixteen nearly the same. Outer ones take a span less an overhang.
    assert moments[-1] - moments[0] > 0.1 * (1.4 * 580 * KGF * 4 * (25 / 12 - 1.5**2 / 2))


def test_the_floor_carries_its_quake_to_the_walls_at_its_ends(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box((0, 0, 12, 4))
    design = sketch.design()
    check = max(
        (c for c in design.outcome.checks if c.id == "slab.diaphragm-chord"), key=lambda c: c.demand
    )
    # W·L/8, of which the long walls take a little across themselves.
    assert 0.6 < check.demand / (design.seismic.y.static_shear * 11.8 / 8) < 1.05


def test_edge_beams_do_not_spare_a_column_the_slabs_moment_across_them(tmp_path):
    sketch, grid = Sketch(tmp_path), (0, 6, 12)
    columns = {
        centre: sketch.drawing.column(sketch.storeys[0], centre, (0.4, 0.4), HEIGHT).GlobalId
        for centre in product(grid, grid)
    }
    for edge, start in product((0, 12), (0.2, 6.2)):
        sketch.drawing.beam(sketch.storeys[1], (start, edge), (start + 5.6, edge), 0.3, 0.5)
        sketch.drawing.beam(sketch.storeys[1], (edge, start), (edge, start + 5.6), 0.3, 0.5)
    sketch.slab((-0.2, -0.2, 12.2, 12.2), depth=0.2)
    outcome = designed(sketch, site={"zone": 1, "soil": "S0", "category": "C"})
    (forces,) = (r.forces for r in outcome.records if r.guid == columns[6, 0])
    # 13.6.3.3 gives an outer support with an edge beam 0.30 of the static moment.
    static = (1.4 * 580 + 1.7 * 200) * KGF * 6 * 5.6**2 / 8
    assert 0.2 < max(forces["Mu_y"].value, forces["Mu_z"].value) / static < 0.5
    assert sum(check.id == "slab.anchorage" for check in outcome.checks) == 5
