"""Levels, columns, beams and floors. Expected sizes are those that were drawn."""

import pytest

from rcbim._building.blocks import blocks_of
from rcbim._building.words import strength_class, strength_in_name
from rcbim._core.errors import InputError
from rcbim._core.units import KGF_CM2, MPA
from rcbim._project.settings import Analysis, Override
from samples.modelling import rectangle
from tests.drawn import CLEAR, HEIGHT, Sketch, role_of

CONCRETE_WALL = [("Concreto", 0.2)]


def spans(building):
    return sorted(
        (round(beam.axis.length, 3), round(beam.clear_span, 3), *(end.support for end in beam.ends))
        for beam in building.beams
    )


def test_beams_are_carried_to_the_axes_and_overlaps_weigh_once(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.frame()
    building = sketch.building()
    assert (
        spans(building) == [(4, 3.6, "column", "column")] * 2 + [(5, 4.6, "column", "column")] * 2
    )
    slab, columns, beams = 5.4 * 4.4 * 0.15, 4 * 0.16 * CLEAR, 2 * (4.6 + 3.6) * 0.3 * 0.35
    assert sum(piece.volume for piece in building.pieces) == pytest.approx(slab + columns + beams)


def test_beams_on_beams_and_cantilevers(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.frame()
    # One element across both girders, with 1.2 m beyond the second.
    sketch.drawing.beam(sketch.storeys[1], (2.5, 0.15), (2.5, 5.2), 0.25, 0.4)
    found = spans(sketch.building())
    assert (4, 3.7, "beam", "beam") in found
    assert (1.2, 1.05, "beam", "free") in found
    assert len(found) == 6


def test_a_beam_under_the_slab_takes_its_depth_and_a_gap_is_reported(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box()
    beam = sketch.drawing.beam(sketch.storeys[1], (3, 0.28), (3, 3.8), 0.25, 0.3, top=-0.15)
    building = sketch.building()
    assert [(b.depth, b.top) for b in building.beams] == [pytest.approx((0.45, HEIGHT))]
    assert spans(building) == [(3.8, 3.52, "masonry-wall", "masonry-wall")]
    assert any("0.08 m" in text and beam.GlobalId in text for text in building.warnings)


def test_columns_that_stop_shift_or_carry_nothing(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    sketch.frame()
    sketch.frame(xs=(0.05, 3), storey=1)
    floating = sketch.drawing.column(sketch.storeys[1], (1.5, 2), (0.3, 0.3), CLEAR)
    post = sketch.drawing.column(sketch.storeys[0], (9, 9), (0.3, 0.3), 2.0)
    building = sketch.building()
    beams = {beam.key for beam in building.beams}
    on_beams = [column.below[0] in beams for column in building.columns if column.storey == 2]
    assert sorted(on_beams) == [False, False, True, True]
    assert [member.guid for member in building.unsupported] == [floating.GlobalId]
    assert role_of(building, post) == "post"
    failed = {(c.id, c.guid) for c in sketch.design().outcome.checks if not c.passes}
    assert ("load-path", floating.GlobalId) in failed


def test_the_class_is_not_the_role(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.frame()
    ground = sketch.storeys[0]
    drawn = {
        "footing": sketch.slab((-0.6, -0.6, 0.6, 0.6), 0, depth=0.5, kind="BASESLAB"),
        "ground-slab": sketch.slab((1, -3, 9, 4), 0),
        "finish": sketch.slab((0, 0, 5, 4), top=0.12, depth=0.12, material="Default"),
        "undesigned": sketch.drawing.column(ground, (2, 2), (0.2, 0.2), CLEAR, material="Steel"),
    }
    strip = sketch.wall((1, 0), (4, 0), height=0.5, base=-0.5, name="Cimiento corrido")
    building = sketch.building()
    assert {role: role_of(building, element) for role, element in drawn.items()} == {
        role: role for role in drawn
    }
    assert role_of(building, strip) == "footing"
    assert len(building.levels) == 2


def test_a_void_is_no_floor_but_is_plan_area(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box(slab=False)
    sketch.slab((0, 0, 6, 4), voids=[rectangle(1, 1, 3, 2)])
    building = sketch.building()
    assert building.floors[0].outline.area == pytest.approx(22.0)
    assert building.storeys[0].plan_area == pytest.approx(24.0)


def test_a_split_level_is_one_floor_and_says_so(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box((0, 0, 6, 4))
    for y in (0.1, 3.9):
        sketch.wall((6, y), (10, y), height=CLEAR - 0.5)
    lower = sketch.slab((6, 0, 10, 4), top=-0.5)
    building = sketch.building()
    assert [level.z for level in building.levels] == pytest.approx([0, HEIGHT])
    assert sum(pier.length for pier in building.piers) == pytest.approx(28.0)
    assert [doubt.guid for doubt in building.doubts] == [lower.GlobalId]
    assert any("0.50 m" in warning for warning in building.warnings)


def test_a_stair_head_is_no_storey_but_an_attic_is(tmp_path):
    head, attic = Sketch(tmp_path, storeys=2), Sketch(tmp_path, storeys=2)
    head.box((0, 0, 10, 8))
    head.box((0, 0, 3, 3), storey=1, slab=True)
    head.wall((2.9, 0.2), (2.9, 3))
    attic.box()
    attic.box(storey=1, slab=False)
    assert head.building().storey_count == 1
    assert attic.building().storey_count == 2
    assert attic.density().verdict == "incomplete"


@pytest.mark.parametrize(("window", "storeys"), [(0.5, 1), (4.5, 2)])
def test_a_basement_with_solid_walls_is_under_the_seismic_base(tmp_path, window, storeys):
    sketch = Sketch(tmp_path, storeys=2, base=-HEIGHT)
    for wall in sketch.box(layers=CONCRETE_WALL)[:2]:
        sketch.drawing.opening(wall, 0.8, window, 1.5, 0.6)
    sketch.box(storey=1)
    assert sketch.building().storey_count == storeys
    assert sketch.building(analysis=Analysis(seismic_base="level 0")).storey_count == 2
    assert sketch.building(analysis=Analysis(seismic_base="Level 1")).storey_count == 1
    with pytest.raises(InputError, match="Level 0, Level 1"):
        sketch.building(analysis=Analysis(seismic_base="Roof"))


def test_a_joint_makes_blocks_and_a_strong_one_does_not_hide_a_weak_one(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    sketch.box((0, 0, 4, 4))
    sketch.box((0, 0, 4, 4), storey=1)
    for y in (0.1, 3.9):
        sketch.wall((4.04, y), (10, y))
    sketch.slab((4.04, 0, 10, 4))
    building = sketch.building()
    blocks = blocks_of(building)
    assert [(block.storey_count, len(block.piers)) for block in blocks] == [(2, 8), (1, 2)]
    volumes = [sum(piece.volume for piece in one.pieces) for one in (building, *blocks)]
    assert volumes[0] == pytest.approx(volumes[1] + volumes[2])
    density = sketch.density()
    assert [storey.y.ok for storey in density.storeys] == [True, False, True]
    design = sketch.design()
    assert set(design.blocks) == {"A", "B"}
    assert design.gravity.reactions == pytest.approx(design.gravity.dead + design.gravity.live)


def test_missing_floors_are_refused_until_they_are_supplied(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    sketch.box(slab=False)
    sketch.box(storey=1, slab=False)
    with pytest.raises(InputError, match="no slabs"):
        sketch.density()
    supplied = (Override("IfcBuildingStorey", floor=0.15),)
    density = sketch.density(overrides=supplied)
    assert [storey.plan_area for storey in density.storeys] == pytest.approx([24.0, 24.0])
    assert sketch.design(overrides=supplied).verdict != "pass"


def test_one_storey_under_a_light_roof_has_no_diaphragm_and_never_passes(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box(slab=False)
    roof = sketch.slab((0, 0, 6, 4), top=-0.1, depth=0.05, material="Calamina", kind="ROOF")
    building = sketch.building()
    assert (len(building.piers), building.floors, role_of(building, roof)) == (4, (), "roof")
    assert sketch.density().verdict == "incomplete"
    gravity = sketch.design().gravity
    assert gravity.live == pytest.approx(24 * 100 * 9.80665)
    assert gravity.reactions == pytest.approx(gravity.dead + gravity.live)


def test_masonry_on_nothing_fails_and_still_counts_as_a_storey(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    sketch.box((0, 0, 8, 8))
    sketch.box((1, 1, 7, 7), storey=1)
    assert sketch.building().storey_count == 2
    assert sketch.density().verdict == "fail"


def test_strength_in_a_name():
    assert strength_in_name("SOBRECIMIENTO fc=140kg/cm2") == 140 * KGF_CM2
    assert strength_in_name("Concreto f'c 28") == 28 * MPA
    assert strength_in_name("混凝土 - 35 MPa") == 35 * MPA
    assert strength_in_name("Columna C25 250x300") is None
    assert strength_class("Beton C25/30") == 25 * MPA
    assert strength_class("现场浇筑混凝土C30") == 24 * MPA
    assert strength_class("Perfil C25x50") is None
