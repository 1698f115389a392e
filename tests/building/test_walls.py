"""Walls into piers. Expected sizes are those that the walls were drawn with."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from rcbim._building.choices import Choices
from rcbim._building.recognise import recognise
from rcbim._building.supplied import _extruded
from rcbim._core.elements import Element, Layer, Mesh, Model
from rcbim._core.materials import Concrete, Masonry
from rcbim._project.settings import Override
from tests.drawn import CLEAR, HEIGHT, PLASTERED, Sketch, lengths, role_of
from tests.masonry.buildings import BRICK, CONCRETE


def test_piers_run_to_the_outer_structural_faces_however_corners_are_butted(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box(layers=PLASTERED)
    building = sketch.building()
    assert lengths(building) == [3.98, 3.98, 5.98, 5.98]
    assert {(pier.thickness, pier.plastered) for pier in building.piers} == {(0.13, True)}
    assert [pier.clear_height for pier in building.piers] == pytest.approx([CLEAR] * 4)


def test_doors_and_windows_split_piers_and_leave_lintels(tmp_path):
    sketch = Sketch(tmp_path)
    south = sketch.box()[0]
    sketch.drawing.opening(south, 1.0, 0.9, 0.0, 2.1)
    sketch.drawing.opening(south, 3.4, 1.2, 1.8, 0.4)
    sketch.drawing.opening(south, 5.2, 0.1, 1.0, 0.1)  # a pipe
    building = sketch.building()
    assert lengths(building) == [1.0, 1.4, 1.5, 4.0, 4.0, 6.0]
    assert sorted(round(lintel.axis.length, 3) for lintel in building.lintels) == [0.9, 1.2]
    assert all(len(lintel.supports) == 2 for lintel in building.lintels)


def test_the_inner_leaf_of_a_cavity_wall_bears(tmp_path):
    sketch = Sketch(tmp_path)
    # From the right face, which the box puts outside.
    sketch.box(layers=[("Vormauerziegel", 0.115), ("Luftschicht", 0.045), ("Ladrillo", 0.24)])
    building = sketch.building()
    assert {pier.thickness for pier in building.piers} == {0.24}
    assert lengths(building) == [3.68, 3.68, 5.68, 5.68]


def test_pieces_and_duplicates_make_one_pier_and_weigh_once(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.wall((0, 0), (2, 0))
    sketch.wall((2, 0), (6, 0), height=1.0)
    sketch.wall((2, 0), (6, 0), height=CLEAR - 1.0, base=1.0)
    sketch.wall((0, 4), (6, 4))
    sketch.wall((0, 4), (6, 4))
    slab = sketch.slab((0, -0.1, 6, 4.1))
    building = sketch.building()
    assert lengths(building) == [6.0, 6.0]
    walls = sum(piece.volume for piece in building.pieces if piece.guid != slab.GlobalId)
    assert walls == pytest.approx(2 * 6 * 0.2 * CLEAR, rel=1e-4)


def test_a_wall_through_two_storeys_is_cut_at_the_floor(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    for y in (0, 4):
        sketch.wall((0, y), (6, y), height=2 * HEIGHT)
    for level in (1, 2):
        sketch.slab((0, 0.1, 6, 3.9), level)
    building = sketch.building()
    assert [level.z for level in building.levels] == pytest.approx([0, HEIGHT, 2 * HEIGHT])
    lower = {pier.key for pier in building.piers if pier.storey == 1}
    assert {pier.below[0] for pier in building.piers if pier.storey == 2} == lower
    assert len(lower) == 2


def test_only_what_reaches_both_floors_and_the_foundation_bears(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    sketch.box()
    sketch.box(storey=1)
    floating = sketch.wall((3, 0.2), (3, 3.8), storey=1)
    short = sketch.wall((2, 0.2), (2, 3.8), height=2.0)
    board = sketch.wall((4, 0.2), (4, 3.8), layers=[("Drywall", 0.1)])
    thin = sketch.wall((5, 0.2), (5, 3.8), layers=[("Ladrillo", 0.09)])
    parapet = sketch.wall((0, 0.1), (6, 0.1), storey=2, height=0.9)
    building = sketch.building()
    assert lengths(building, 1) == lengths(building, 2) == [4.0, 4.0, 6.0, 6.0]
    assert {role_of(building, wall) for wall in (floating, short, board, thin)} == {"partition"}
    assert role_of(building, parapet) == "parapet"
    reasons = {pier.guid: pier.reason for pier in building.dropped_piers}
    assert reasons[floating.GlobalId] == "not continuous to the foundation"
    assert reasons[short.GlobalId] == "stops 0.45 m under the floor above"


def test_an_upper_pier_counts_only_where_it_has_wall_under_it(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    sketch.box()
    sketch.box(storey=1)
    sketch.wall((3, 0.2), (3, 2.0))
    sketch.wall((3, 0.2), (3, 3.8), storey=1)
    building = sketch.building()
    assert lengths(building, 2) == [2.0, 4.0, 4.0, 6.0, 6.0]
    assert any("shortened" in warning and "2.00 m" in warning for warning in building.warnings)


@pytest.mark.parametrize(("others", "role"), [(False, "bearing-wall"), (True, "partition")])
def test_a_false_flag_means_no_only_where_the_file_also_says_true(tmp_path, others, role):
    sketch = Sketch(tmp_path)
    for y in (0, 4):
        sketch.wall((0, y), (6, y), load_bearing=others)
    doubted = sketch.wall((0, 2), (6, 2), load_bearing=False)
    sketch.slab((0, -0.1, 6, 4.1))
    assert role_of(sketch.building(), doubted) == role


def test_masonry_in_a_frame_is_infill_until_the_engineer_says_otherwise(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.frame()
    wall = sketch.wall((0.2, 0), (4.8, 0), height=HEIGHT - 0.5)
    assert role_of(sketch.building(), wall) == "infill"
    building = sketch.building(overrides=(Override(wall.GlobalId, role="bearing-wall"),))
    assert lengths(building) == [5.4]
    assert (len(building.columns), len(building.ring_beams), len(building.beams)) == (4, 1, 3)


def test_drawn_confining_columns_are_part_of_the_pier(tmp_path):
    sketch = Sketch(tmp_path)
    posts = [sketch.drawing.column(sketch.storeys[0], (x, 0), (0.3, 0.2), CLEAR) for x in (0, 3, 6)]
    sketch.wall((0.15, 0), (2.85, 0))
    sketch.wall((3.15, 0), (5.85, 0))
    sketch.wall((0, 4), (6, 4))
    sketch.slab((-0.15, -0.1, 6.15, 4.1))
    building = sketch.building()
    assert lengths(building) == [6.0, 6.3]
    assert {role_of(building, post) for post in posts} == {"confining-column"}


@pytest.mark.parametrize(
    ("layers", "kind", "thickness"),
    [
        ([("Hormigón, regla de arena/cemento", 0.015), ("Ladrillo, común", 0.12)], Masonry, 0.12),
        ([("Bloque de Hormigón", 0.19)], Masonry, 0.19),
        ([("LADRILLO CON TARRAJEO", 0.15)], Masonry, 0.15),
        ([("Ortbeton - bewehrt Verputzt", 0.2)], Concrete, 0.2),
        ([("钢筋混凝土", 0.2)], Concrete, 0.2),
        ([("OW_out", 0.05), ("OW_mid", 0.175)], Masonry, 0.175),
    ],
)
def test_material_words(tmp_path, layers, kind, thickness):
    sketch = Sketch(tmp_path)
    sketch.box(layers=layers)
    assert {(type(p.material), p.thickness) for p in sketch.building().piers} == {(kind, thickness)}


def test_overrides_set_material_strength_and_thickness(tmp_path):
    sketch = Sketch(tmp_path)
    south, north, *_ = sketch.box()
    building = sketch.building(
        overrides=(
            Override(south.GlobalId, concrete=28e6),
            Override(north.GlobalId, masonry="king-kong-handmade", thickness=0.17),
            Override("IfcColumn", role="column"),
        )
    )
    piers = {pier.guid: pier for pier in building.piers}
    assert piers[south.GlobalId].material.fc == 28e6
    assert piers[north.GlobalId].material.name == "king-kong-handmade"
    assert piers[north.GlobalId].thickness == 0.17
    assert "'IfcColumn' matches nothing" in building.warnings[0]


def prism(guid, kind, outline, bottom, top, material):
    corners = _extruded(outline, bottom, top).reshape(-1, 3)
    mesh = Mesh(corners, np.arange(len(corners)).reshape(-1, 3))
    element = Element(guid, f"Ifc{kind.title()}", kind, mesh, outline.area * (top - bottom))
    return replace(element, layers=(Layer(material),))


@pytest.mark.parametrize(
    ("line", "length"),
    [
        (shapely.LineString([(0, 4), (0, 0), (6, 0)]), 10.2),
        (
            shapely.LineString(
                [(5 * np.cos(a), 5 * np.sin(a)) for a in np.linspace(0, 3.1416, 60)]
            ),
            5 * math.pi,
        ),
    ],
    ids=["folded", "curved"],
)
def test_one_element_that_is_not_straight_becomes_chords(line, length):
    band = line.buffer(0.1, cap_style="flat", join_style="mitre")
    elements = (
        prism("wall", "wall", band, 0, CLEAR, "Ladrillo"),
        prism("slab", "slab", band.convex_hull, CLEAR, HEIGHT, "Concreto"),
    )
    model = Model("", "IFC4", "whole", (0.0, 0.0), elements, ())
    building = recognise(model, Choices(lambda _: CONCRETE, lambda _: BRICK))
    assert sum(pier.length for pier in building.piers) == pytest.approx(length, rel=0.03)
    assert [pier.thickness for pier in building.piers] == pytest.approx(
        [0.2] * len(building.piers), abs=0.002
    )
    assert any("chords" in warning for warning in building.warnings)
