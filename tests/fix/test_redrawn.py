"""A failing IFC is drawn again as the fix says, and goes through the whole density command."""

from itertools import pairwise

import numpy as np
import pytest

import rcbim
from rcbim._design.masonry.fix.cheapest import cheapest_fix
from rcbim._pipeline.run import inspect_model
from rcbim._project.settings import Project
from samples.modelling import CONCRETE as CAST
from samples.modelling import Drawing, rectangle
from tests.masonry.buildings import BRICK, CONCRETE, e070

SITE = {"zone": 4, "soil": "S2", "category": "C"}
HEIGHT, CLEAR, DEPTH, WIDTH = 2.62, 2.5, 9.0, 12.0
# From x to x, with a window between each and the next. The walls along y pass as drawn.
FRONT = (0.0, 1.1), (3.0, 5.0), (7.0, 9.0), (10.9, WIDTH)
ROWS, CROSS_WALLS = (0.0, 4.5, DEPTH), (0.065, 4.0, 8.0, WIDTH - 0.065)


def draw(path, storeys, changes=()):
    """`changes` are (storey, the ends in plan, thickness, material) of piers along x."""
    drawing = Drawing("Flats")
    levels = [drawing.storey(f"Floor {n + 1}", n * HEIGHT) for n in range(storeys + 1)]
    for storey, (level, above) in enumerate(pairwise(levels), start=1):
        drawing.slab(above, rectangle(0, -0.065, WIDTH, DEPTH + 0.065), depth=HEIGHT - CLEAR)
        for x, (south, north) in ((x, bay) for x in CROSS_WALLS for bay in pairwise(ROWS)):
            drawing.wall(level, (x, south + 0.065), (x, north - 0.065), CLEAR)
        for y in ROWS:
            piers = [as_changed(storey, y, span, changes) for span in FRONT]
            for first, last, layer in piers:
                drawing.wall(level, (first, y), (last, y), CLEAR, [layer])
            for (_, first, _), (last, _, _) in pairwise(piers):
                wall = drawing.wall(level, (first, y), (last, y), CLEAR)
                drawing.opening(wall, 0.0, last - first, 1.0, 1.2, "window")
    return drawing.save(path)


def as_changed(storey, y, span, changes):
    for at, ends, thickness, material in changes:
        first, last = sorted(ends[:, 0])
        if at == storey and abs(ends[0, 1] - y) < 0.01 and first < sum(span) / 2 < last:
            return first, last, (material, thickness)
    return *span, ("Clay brick", 0.13)


def fix_of(path, zus):
    _, building = inspect_model(path, Project(site=SITE), lambda *_: None)
    return building, cheapest_fix(building, e070(zus=zus), BRICK, CONCRETE, BRICK)


@pytest.mark.parametrize(("storeys", "action"), [(2, "lengthen"), (4, "concrete")])
def test_the_model_drawn_again_passes(tmp_path, storeys, action):
    drawn = draw(tmp_path / "drawn.ifc", storeys)
    before = rcbim.density(drawn, **SITE).to_dict()
    assert before["verdict"] == "fail"
    building, fix = fix_of(drawn, before["storeys"][0]["required"] * 56 / storeys)
    assert fix.passes
    assert action in {change.action for change in fix.changes}
    changes = [
        (
            change.storey,
            building.axes.to_world(np.array([(*change.start, 0), (*change.end, 0)])),
            change.thickness_after,
            CAST if change.action == "concrete" else "Clay brick",
        )
        for change in fix.changes
    ]
    after = rcbim.density(draw(tmp_path / "fixed.ifc", storeys, changes), **SITE).to_dict()
    assert after["verdict"] == "pass"
    for found, promised in zip(after["storeys"], fix.storeys, strict=True):
        assert found["x"]["density"] == pytest.approx(promised.density_after[0], rel=1e-3)


@pytest.mark.parametrize("name", ["wall-bonsai-house", "wall-archicad13-handbook"])
def test_real_exports_are_fixed_with_nothing_thicker_over_thinner(real_export, name):
    building, fix = fix_of(real_export(name), zus=1.5)
    assert fix.passes
    changed = {(change.guid, change.place): change for change in fix.changes}
    piers = {pier.key: pier for pier in building.piers}
    for pier in building.piers:
        if change := changed.get((pier.guid, pier.place)):
            for lower in map(piers.get, pier.below):
                under = changed.get((lower.guid, lower.place))
                thickness = under.thickness_after if under else lower.thickness
                assert thickness > change.thickness_after - 1e-3
