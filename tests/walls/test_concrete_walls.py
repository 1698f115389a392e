"""Concrete walls, cores and spandrels drawn as IFC."""

import numpy as np
import pytest
import shapely
from pytest import approx  # noqa: PT013

from tests.concrete.frames import failed, points_of
from tests.drawn import HEIGHT, Sketch
from tests.limits import named


def four_walls(folder, length=2.0, side=10.0, storeys=4, thickness=0.25):
    sketch, ends = Sketch(folder, storeys), ((side - length) / 2, (side + length) / 2)
    for storey in range(storeys):
        for at in (0, side):
            sketch.wall(*((x, at) for x in ends), storey, [("Concreto", thickness)])
            sketch.wall(*((at, y) for y in ends), storey, [("Concreto", thickness)])
        sketch.slab((-0.3, -0.3, side + 0.3, side + 0.3), storey + 1)
    return sketch


def wall_records(outcome, storey=0):
    return [
        r for r in outcome.records if "Vua" in r.forces and r.place.startswith(f"Level {storey}")
    ]


def wall_failures(outcome):
    return {name for name in failed(outcome) if name.startswith(("wall", "spandrel"))}


@pytest.fixture(scope="module")
def slender(tmp_path_factory):
    return four_walls(tmp_path_factory.mktemp("walls"), side=12.0).design().outcome


def test_shear_follows_the_strength_of_the_hinge_over_two_storeys(slender):
    assert not wall_failures(slender)
    factors = [
        r.forces["Vu"].value / r.forces["Vua"].value
        for n in range(4)
        for r in wall_records(slender, n)[:1]
    ]
    # Mn/Mua is at least 1/φ.
    assert factors[0] == approx(factors[1], rel=0.02)
    assert 1 / 0.9 < factors[0] <= 6
    assert factors[2:] == approx([1, 1])


def test_ends_are_confined_only_where_the_hinge_is(slender):
    confined = ["confined" in wall_records(slender, n)[0].steel["Ties"] for n in range(4)]
    assert (confined[0], confined[-1]) == (True, False)


def test_no_storey_has_less_steel_than_the_one_on_it(slender):
    guids = [wall_records(slender, n)[0].guid for n in range(4)]
    mains = [bars for bars in slender.bars if bars.role == "main"]
    areas = [sum(b.bar.area * len(b.offsets) for b in mains if b.host == guid) for guid in guids]
    assert areas == sorted(areas, reverse=True)


def test_a_wall_that_is_too_thin_is_told_a_thickness_that_works(tmp_path):
    outcome = four_walls(tmp_path, 1.6, thickness=0.15).design().outcome
    assert wall_failures(outcome)
    assert all(r.needed[0] > r.drawn[0] for r in outcome.requests if r.kind == "wall")
    assert any(request.kind == "wall" for request in outcome.requests)


def core(folder):
    sketch = Sketch(folder, 2)
    for storey in (0, 1):
        south, *_ = sketch.box((0, 0, 4, 3), storey, [("Concreto", 0.2)])
        sketch.drawing.opening(south, 1.4, 1.2, 0.0, 2.0, "door")
    return sketch


def test_a_core_has_bars_in_its_walls_and_over_its_door_and_none_across_it(tmp_path):
    sketch = core(tmp_path)
    outcome, to_world = sketch.design().outcome, sketch.building().axes.to_world
    assert not wall_failures(outcome)
    assert all("foundation" in one.reason for one in outcome.not_checked)
    assert sum(check.id == "spandrel.flexure" for check in outcome.checks) == 2
    door = shapely.box(1.41, 0.01, 2.59, 1.99)
    for bars in outcome.bars:
        points = to_world(points_of(bars))
        south = points[points[..., 1].max(axis=1) < 0.2]
        assert not shapely.intersects(door, shapely.linestrings(south[..., [0, 2]])).any()
        assert 0 <= points[..., 2].min() <= points[..., 2].max() <= 2 * HEIGHT


def test_a_spandrels_stirrups_take_its_yielding(tmp_path):
    outcome = core(tmp_path).design().outcome
    flexure, shear = (named(outcome.checks, f"spandrel.{name}") for name in ("flexure", "shear"))
    assert shear.demand >= 2 * flexure.capacity / 0.9 / 1.2
    assert np.isfinite(shear.ratio)
