"""Parapets, partitions, sills and lintels drawn as IFC."""

import pytest
from pytest import approx  # noqa: PT013

from rcbim._core.units import KGF
from rcbim._project.settings import MasonryOptions, Override
from tests.concrete.frames import failed
from tests.drawn import Sketch
from tests.limits import named

THIN = [("Ladrillo", 0.13)]
ISOLATED = MasonryOptions(isolated_partitions=True)


def with_parapet(folder, height, y=0.065):
    sketch = Sketch(folder)
    sketch.box((0, 0, 6, 4))
    return sketch, sketch.wall((0.5, y), (5.5, y), 1, THIN, height).GlobalId


def own(outcome, guid):
    return [check for check in outcome.checks if check.guid == guid]


def posts(outcome, guid):
    return [m for m in outcome.proposed if m.host == guid and m.kind == "column"]


def test_a_parapet_gets_posts_close_enough_for_its_masonry(tmp_path):
    sketch, guid = with_parapet(tmp_path, 1.0)
    design = sketch.design()
    outcome, bending = design.outcome, named(own(design.outcome, guid), "panel.bending")
    assert bending.passes
    assert len(posts(outcome, guid)) >= 3
    assert {post.guid for post in posts(outcome, guid)} <= {bars.host for bars in outcome.bars}
    # 0.8·C1·Fi/Pi with C1 = 3, on one storey whose Fi/Pi is Z·U·S·2.5/3, rounded up.
    (record,) = (one for one in outcome.records if one.guid == guid)
    assert record.forces["w"].value == approx(0.8 * 3 * 0.413 * 1800 * KGF * 0.13, rel=1e-4)


def test_a_taller_parapet_needs_more_of_its_posts(tmp_path):
    moments = [
        named(with_parapet(tmp_path, height)[0].design().outcome.checks, "post.flexure").demand
        for height in (0.8, 1.4)
    ]
    assert moments[1] > 2 * moments[0]


def test_a_thick_post_at_the_edge_of_a_floor_stands_on_it(tmp_path):
    sketch, guid = with_parapet(tmp_path, 2.4)
    outcome = sketch.design().outcome
    assert min(post.size[1] for post in posts(outcome, guid)) > 0.25
    assert [post.centre[1] - post.size[1] / 2 for post in posts(outcome, guid)] == approx(
        [0.0] * len(posts(outcome, guid)), abs=1e-3
    )
    assert "detailing.cover" not in failed(outcome)


def test_a_low_parapet_that_is_set_back_needs_no_posts(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box((0, 0, 8, 6))
    guid = sketch.wall((2, 3), (6, 3), 1, THIN, 0.8).GlobalId
    outcome = sketch.design().outcome
    assert (named(own(outcome, guid), "setback").passes, posts(outcome, guid)) == (True, [])


def test_the_proposal_does_not_lighten_the_load_of_the_seismic_code(tmp_path):
    pressures = []
    for edition in ("2006", "2019-proposal"):
        sketch, guid = with_parapet(tmp_path, 1.0)
        outcome = sketch.design(editions={"masonry": edition}).outcome
        pressures += [r.forces["w"].value for r in outcome.records if r.guid == guid]
    assert pressures[1] == approx(pressures[0], rel=1e-3)


@pytest.mark.parametrize("options", [ISOLATED, MasonryOptions()])
def test_a_window_leaves_nothing_of_its_wall_unchecked(tmp_path, options):
    sketch = Sketch(tmp_path)
    south, *_ = sketch.box((0, 0, 7, 4))
    sketch.drawing.opening(south, 2.5, 2.0, 1.0, 1.1, "window")
    outcome = sketch.design(masonry=options).outcome
    assert all("foundation" in one.reason for one in outcome.not_checked)
    assert {"lintel.flexure", "lintel.shear", "panel.bending"} <= {c.id for c in outcome.checks}
    assert not failed(outcome)


def test_a_lintel_carries_the_slab_over_its_opening(tmp_path):
    sketch = Sketch(tmp_path)
    south, *_ = sketch.box((0, 0, 12, 3))
    sketch.drawing.opening(south, 5.0, 2.0, 0.0, 2.1, "door")
    flexure = named(sketch.design().outcome.checks, "lintel.flexure")
    slab = (1.4 * 460 + 1.7 * 100) * KGF * 1.5
    # Its own weight and the length of its bearings add to w·l²/8 of the slab.
    assert 1.0 < flexure.demand / (slab * 2.0**2 / 8) < 1.7


def test_a_partition_in_a_frame_is_braced(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.frame(xs=(0, 6))
    guid = sketch.wall((0.2, 0), (5.8, 0), 0, THIN, 2.1).GlobalId
    outcome = sketch.design(masonry=ISOLATED, overrides=(Override(guid, role="partition"),)).outcome
    assert all(check.passes for check in own(outcome, guid))
    assert {"panel.bending", "panel.joint"} <= {check.id for check in own(outcome, guid)}
