"""Models that look sounder than they are. Expected values are the sizes drawn."""

import ifcopenshell.api.feature
import ifcopenshell.api.material
import ifcopenshell.api.root
import pytest

from rcbim._building.words import Substance, substance_named
from rcbim._project.settings import Materials, Override
from tests.concrete.frames import points_of
from tests.drawn import CLEAR, HEIGHT, SLAB, Sketch, lengths, role_of


def said(items):
    return " ".join(item.reason for item in items)


def recast(sketch, element, ifc_class):
    return ifcopenshell.api.root.reassign_class(sketch.drawing.file, element, ifc_class)


def frame_and_first_beam(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.frame()
    return sketch, sketch.drawing.file.by_type("IfcBeam")[0]


@pytest.mark.parametrize(
    ("base", "height", "weakened"),
    [(2.0, 1.0, True), (2.0, 0.4, True), (2.15, 0.25, True), (2.2, 0.05, True), (2.2, 0.02, False)],
    ids=["gap", "notch", "duct", "pipe", "conduit"],
)
def test_a_beam_that_is_cut_into_is_not_taken_as_checked(tmp_path, base, height, weakened):
    sketch, beam = frame_and_first_beam(tmp_path)
    cutter = sketch.drawing.column(sketch.storeys[0], (2.0, 0), (0.4, 1.0), height, base=base)
    opening = recast(sketch, cutter, "IfcOpeningElement")
    ifcopenshell.api.feature.add_feature(sketch.drawing.file, opening, beam)
    assert ("hole, notch or gap" in said(sketch.building().unmodelled)) == weakened


def test_a_beam_drawn_as_a_tee_is_its_web(tmp_path):
    sketch, beam = frame_and_first_beam(tmp_path)
    ifc = sketch.drawing._ifc
    half = [(0.15, -0.5), (0.15, -0.15), (0.45, -0.15), (0.45, 0.0)]
    tee = ifc.polygon([*half, *((-x, z) for x, z in reversed(half))])
    beam.Representation.Representations[-1].Items[0].SweptArea = tee
    building = sketch.building()
    found = next(one for one in building.beams if one.guid == beam.GlobalId)
    assert (found.width, found.depth, building.unmodelled) == (0.3, 0.5, ())


@pytest.mark.parametrize(("side", "start"), [(0.15, 1.0), (0.4, 1.8)], ids=["thin", "gap"])
def test_a_column_is_as_weak_as_its_worst_piece(tmp_path, side, start):
    sketch = Sketch(tmp_path)
    sketch.frame()
    ground = sketch.storeys[0]
    sketch.drawing.column(ground, (2.5, 0), (side, side), 1.0)
    upper = sketch.drawing.column(ground, (2.5, 0), (0.4, 0.4), HEIGHT - start, base=start)
    building = sketch.building()
    assert role_of(building, upper) == "post" or "narrows" in said(building.unmodelled)
    assert len(building.columns) == 4 + (start == 1.0)


@pytest.mark.parametrize(
    ("plinth", "bears"), [(None, False), ("Vidrio", False), ("Concreto", True)]
)
def test_a_wall_off_the_ground_needs_a_plinth(tmp_path, plinth, bears):
    sketch = Sketch(tmp_path)
    sketch.box()
    ends = (0.2, 2), (5.8, 2)
    wall = sketch.wall(*ends, base=0.9, height=CLEAR - 0.9)
    if plinth:
        sketch.wall(*ends, layers=[(plinth, 0.2)], height=0.9)
    assert any(pier.guid == wall.GlobalId for pier in sketch.building().piers) == bears


def test_a_wall_bears_only_under_the_floor(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box()
    sketch.wall((3, 2), (15, 2))
    building = sketch.building()
    assert lengths(building) == [3.15, 4, 4, 6, 6]
    assert "by up to 8.85 m" in " ".join(building.warnings)


def test_a_slot_under_the_slab_and_a_lattice_are_openings(tmp_path):
    sketch = Sketch(tmp_path)
    south, north, *_ = sketch.box()
    sketch.drawing.opening(south, 1.0, 4.0, CLEAR - 0.14, 0.14)
    for step in range(13):
        sketch.drawing.opening(north, 1.5 + 0.25 * step, 0.19, 1.0, 0.19)
    assert lengths(sketch.building()) == [1.0, 1.0, 1.31, 1.5, 4, 4]


def test_walls_that_partly_overlap_count_once_in_every_storey(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    for storey in (0, 1):
        sketch.box(storey=storey)
        sketch.wall((0, 0.22), (6, 0.22), storey)
    building = sketch.building()
    assert lengths(building, 1) == lengths(building, 2) == [4, 4, 6, 6]


def test_a_void_under_a_roof_is_part_of_the_plan_and_a_doubt(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    sketch.box((0, 0, 8, 10), slab=False)
    sketch.slab((0, 0, 8, 10), voids=[[(0.2, 0.2), (7.8, 0.2), (7.8, 7), (0.2, 7)]])
    sketch.box((0, 0, 8, 10), storey=1)
    building = sketch.building()
    assert building.storeys[0].plan_area == pytest.approx(80)
    assert "less than half" in said(building.doubts)


@pytest.mark.parametrize(("base", "doubted"), [(-HEIGHT, False), (-2.0, True)])
def test_a_basement_that_stands_out_of_the_ground_is_in_doubt(tmp_path, base, doubted):
    sketch = Sketch(tmp_path, storeys=2, base=base)
    sketch.box()
    sketch.box(storey=1)
    assert sketch.density().verdict == ("incomplete" if doubted else "pass")


@pytest.mark.parametrize(
    ("name", "substance"),
    [
        ("Ladrillos huecos", ("masonry", "hollow")),
        ("Brick, hollow", ("masonry", "hollow")),
        ("Ladrillo King Kong 18 huecos", ("masonry", "")),
        ("Block de concreto", ("masonry", "concrete-block")),
        ("Steel hollow section", ("steel", "")),
        ("Acero tubular", ("steel", "")),
        ("Bloque de vidrio", ("glass", "")),
        ("Fibrocemento", ("gypsum", "")),
        ("Concreto simple", ("concrete", "plain")),
        ("Muro simple", ("unknown", "")),
    ],
)
def test_names_of_what_must_not_bear(name, substance):
    assert substance_named(name) == Substance(*substance)


def test_only_an_override_makes_hollow_units_solid(tmp_path):
    sketch = Sketch(tmp_path)
    for wall in sketch.box():
        wall.Name = "Muro pandereta"
    solid = "king-kong-industrial"
    assert sketch.density(materials=Materials(masonry=solid)).verdict == "fail"
    assert sketch.density(overrides=(Override("IfcWall", masonry=solid),)).verdict == "pass"


def test_fractions_of_constituents_give_the_thickness_that_bears(tmp_path):
    sketch = Sketch(tmp_path)
    file, api = sketch.drawing.file, ifcopenshell.api.material
    parts = api.add_material_set(file, set_type="IfcMaterialConstituentSet")
    for name, fraction in (("Tarrajeo", 0.3), ("Ladrillo", 0.7)):
        api.add_constituent(file, parts, api.add_material(file, name)).Fraction = fraction
    for wall in sketch.box():
        wall.HasAssociations[0].RelatingMaterial = parts
    assert {pier.thickness for pier in sketch.building().piers} == {0.14}


@pytest.mark.parametrize("ifc_class", ["IfcChimney", "IfcRailing", "IfcCovering"])
@pytest.mark.parametrize(("material", "volume"), [("Concreto", 0.25), ("Acero", 0.0)])
def test_fittings_weigh_where_they_are_heavy(tmp_path, ifc_class, material, volume):
    sketch = Sketch(tmp_path)
    sketch.box()
    block = sketch.drawing.column(sketch.storeys[1], (2, 2), (0.5, 0.5), 1.0, material=material)
    guid = recast(sketch, block, ifc_class).GlobalId
    pieces = sketch.building().pieces
    assert sum(piece.volume for piece in pieces if piece.guid == guid) == pytest.approx(volume)


@pytest.mark.parametrize(
    ("name", "filler"), [("Losa aligerada", "Poliestireno"), ("Losa", "Ladrillo de techo")]
)
def test_a_ribbed_slab_drawn_in_layers_has_its_whole_depth(tmp_path, name, filler):
    sketch = Sketch(tmp_path)
    sketch.box(slab=False)
    sketch.slab((0, 0, 6, 4), layers=[("Concreto", 0.05), (filler, 0.15)], name=name)
    (slab,) = sketch.building().slabs
    assert (slab.system, slab.depth, slab.top) == ("ribbed", 0.2, pytest.approx(HEIGHT))


def test_wall_over_a_door_does_not_count_in_any_storey_above(tmp_path):
    sketch = Sketch(tmp_path, storeys=3)
    south, *_ = sketch.box()
    sketch.drawing.opening(south, 2.0, 1.5, 0.0, 2.1)
    sketch.box(storey=1)
    sketch.box(storey=2)
    areas = [storey.x.wall_area for storey in sketch.density().storeys]
    assert areas == pytest.approx([(6 + 4.5) * 0.2] * 3)


def test_a_fence_with_a_cap_beam_is_no_wall_of_the_house(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box()
    sketch.wall((-3, -3), (9, -3), height=HEIGHT - 0.2)
    sketch.drawing.beam(sketch.storeys[1], (-3, -3), (9, -3), 0.2, 0.2)
    assert sketch.density().storeys[0].x.wall_area == pytest.approx(12 * 0.2)


@pytest.mark.parametrize(("ys", "listed"), [((0,), True), ((0, 4), False)])
def test_a_single_row_of_columns_is_an_inverted_pendulum(tmp_path, ys, listed):
    sketch = Sketch(tmp_path)
    sketch.frame(ys=ys, slab=False)
    sketch.slab((-0.2, -1.5, 5.2, ys[-1] + 1.5))
    # R0 of E.030-2026 22.3.
    assert (sketch.design().seismic.y.reduction <= 2.5) == listed


@pytest.mark.parametrize(("depth", "listed"), [(SLAB, True), (0.5, False)])
def test_beams_within_the_slab_make_a_flat_slab(tmp_path, depth, listed):
    sketch = Sketch(tmp_path)
    sketch.frame(beam=(0.4, depth))
    failed = {check.id for check in sketch.design().outcome.checks if not check.passes}
    assert ("seismic.flat-slab-walls-x" in failed) == listed


@pytest.mark.parametrize("draw", [Sketch.box, Sketch.frame])
def test_no_bar_ends_on_the_underside_of_a_model_without_footings(tmp_path, draw):
    sketch = Sketch(tmp_path)
    draw(sketch)
    lowest = min(points_of(bars)[..., 2].min() for bars in sketch.design().outcome.bars)
    assert 0.001 < lowest < 0.01
