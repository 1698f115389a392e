"""What is found of a building as a whole: its system, its infills, its centres and its gaps."""

from dataclasses import replace

import pytest
from pytest import approx  # noqa: PT013

from rcbim._core.units import KGF
from rcbim._project.settings import Analysis, Loads, MasonryOptions, Override
from tests.analysed import analysed
from tests.concrete.frames import failed
from tests.drawn import HEIGHT, Sketch
from tests.limits import named

THIN = [("Ladrillo", 0.13)]


def frames(folder, storeys=2, **sizes):
    sketch = Sketch(folder, storeys)
    for storey in range(storeys):
        sketch.frame(xs=(0, 5, 10), ys=(0, 4, 8), storey=storey, **sizes)
    return sketch


def infilled(sketch, storeys, height=HEIGHT - 0.5):
    """On both long sides, in every bay."""
    walls = [
        sketch.wall((x + 0.2, y), (x + 4.8, y), n, THIN, height)
        for n in storeys
        for x in (0, 5)
        for y in (0, 8)
    ]
    return tuple(Override(wall.GlobalId, role="infill") for wall in walls)


def test_centres_of_a_symmetric_frame_are_in_world_coordinates(tmp_path):
    for floor in frames(tmp_path).design().seismic.floors:
        assert (*floor.centre_of_mass, *floor.centre_of_rigidity) == approx([5, 4, 5, 4], abs=0.01)


@pytest.mark.parametrize(("length", "system", "reduction"), [(1.2, "dual", 7), (3.0, "walls", 6)])
def test_each_direction_is_classified_by_its_own_walls(tmp_path, length, system, reduction):
    sketch = frames(tmp_path)
    for storey in (0, 1):
        for y in (2, 6):
            sketch.wall((5 - length / 2, y), (5 + length / 2, y), storey, [("Concreto", 0.2)])
    seismic = analysed(sketch).seismic
    assert (seismic.x.system, seismic.x.reduction, seismic.y.system) == (
        system,
        reduction,
        "frames",
    )
    assert (seismic.x.wall_share >= 0.7) == (system == "walls")


def test_a_wall_at_one_end_draws_the_centre_of_rigidity_and_lowers_r(tmp_path):
    sketch = frames(tmp_path, 3, column=0.3)
    for storey in range(3):
        sketch.wall((0, 0.2), (0, 3.8), storey, [("Concreto", 0.25)], HEIGHT - 0.5)
    seismic = analysed(sketch).seismic
    assert seismic.floors[0].centre_of_rigidity[0] < 1.5
    assert any("torsion" in name for name in seismic.irregularities)
    assert seismic.x.reduction in (8 * 0.75, 8 * 0.6)


def test_infills_over_an_open_ground_floor_make_it_soft_unless_they_are_isolated(tmp_path):
    sketch = frames(tmp_path, 3, column=0.35)
    overrides = infilled(sketch, (1, 2))
    joined = analysed(sketch, overrides=overrides)
    apart = analysed(sketch, overrides=overrides, masonry=MasonryOptions(isolated_partitions=True))
    assert any(
        "storey" in name and "with infills" in name for name in joined.seismic.irregularities
    )
    assert apart.seismic.irregularities == ()
    assert sum(check.id == "infill.crushing" for check in joined.outcome.checks) == 8
    assert not any(check.id.startswith("infill") for check in apart.outcome.checks)


def test_a_strut_takes_most_of_its_storeys_shear(tmp_path):
    sketch = frames(tmp_path, 1, column=0.25)
    design = analysed(sketch, overrides=infilled(sketch, (0,)), analysis=Analysis("static"))
    # Four struts at about 28°, under the severe quake of R = 3 in place of 8.
    whole = design.seismic.x.base_shear * 8 / 3 / 4 / 0.887
    assert 0.7 < named(design.outcome.checks, "infill.crushing").demand / whole < 1.15


def test_sills_against_columns_are_flagged_and_raise_their_shear(tmp_path):
    sketch = frames(tmp_path, 1)
    bare = sketch.design()
    design = sketch.design(overrides=infilled(sketch, (0,), 1.4))
    assert [column.free_height for column in design.seismic.short_columns] == approx([0.7] * 6)
    shears = [named(one.outcome.checks, "column.shear-section").demand for one in (bare, design)]
    assert shears[1] > 2.5 * shears[0]


def test_a_soft_frame_says_which_way_it_lacks_stiffness(tmp_path):
    sketch = frames(tmp_path, 3, column=0.25, beam=(0.25, 0.3))
    for storey in range(3):
        for y in (2, 6):
            sketch.wall((3, y), (7, y), storey, [("Concreto", 0.2)])
    design = analysed(sketch)
    assert (design.seismic.x.stiffening, design.seismic.y.stiffening > 1) == (1.0, True)
    assert [
        "along y" in said for said in design.outcome.assumptions if "lacks stiffness" in said
    ] == [True]


def test_stability_index(tmp_path):
    design = analysed(frames(tmp_path, 1))
    (storey,), gravity = design.seismic.x.storeys, design.gravity
    load = 1.25 * (design.seismic.weight - 0.25 * gravity.live) + 1.25 * 0.25 * gravity.live
    assert storey.stability == approx(load * 0.75 * 8 / storey.stiffness / HEIGHT, rel=1e-6)


@pytest.mark.parametrize(("gap", "ok"), [(0.02, False), (0.10, True)])
def test_setback_from_a_property_line(tmp_path, gap, ok):
    outcome = analysed(frames(tmp_path), analysis=replace(Analysis(), setback=gap)).outcome
    assert named(outcome.checks, "setback").passes == ok


@pytest.mark.parametrize(("gap", "ok"), [(0.04, False), (0.12, True)])
def test_joint_between_two_blocks(tmp_path, gap, ok):
    sketch = Sketch(tmp_path, 2)
    for storey in (0, 1):
        sketch.frame(xs=(0, 5), storey=storey)
        sketch.frame(xs=(5.4 + gap, 10.4 + gap), storey=storey)
    check = named(analysed(sketch).outcome.checks, "seismic.joint")
    assert (check.capacity, check.passes) == (approx(gap), ok)


@pytest.mark.parametrize(
    ("live", "use", "ok"), [(200, None, True), (190, None, False), (240, "offices", False)]
)
def test_a_live_load_under_the_codes_least_fails(tmp_path, live, use, ok):
    outcome = analysed(frames(tmp_path), loads=Loads(use, live=live * KGF)).outcome
    assert ("loads.live-floor" not in failed(outcome)) == ok


@pytest.mark.parametrize(
    ("use", "category", "ok"), [("school", "B", False), ("library", "B", True)]
)
def test_the_category_must_suit_the_use(tmp_path, use, category, ok):
    site = {"zone": 2, "soil": "S1", "category": category}
    outcome = analysed(frames(tmp_path, 1), loads=Loads(use), site=site).outcome
    assert named(outcome.checks, "seismic.category").passes == ok


def test_a_stair_head_takes_the_force_of_an_appendage(tmp_path):
    sketch = Sketch(tmp_path, 3)
    for storey in (0, 1):
        sketch.frame(xs=(0, 3, 8, 13), ys=(0, 3, 8), storey=storey)
    sketch.frame(xs=(0, 3), ys=(0, 3), storey=2)
    design = sketch.design(analysis=Analysis("static"))
    head, roof = design.seismic.floors[2], design.seismic.floors[1]
    shears = [storey.shear for storey in design.seismic.x.storeys]
    pushed = 3 * (shears[1] - shears[2]) / roof.weight * head.weight
    records = [r for r in design.outcome.records if "Mu_y" in r.forces and "Level 2" in r.place]
    # Each of four columns, 2.1 m clear, has at least half of V·h at one end.
    assert len(records) == 4
    assert sum(r.forces["Mu_y"].value for r in records) >= pushed * 2.1 / 2
