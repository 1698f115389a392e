import json
import math
from pathlib import Path

import numpy as np
import pytest
import trimesh

from rcbim._core.elements import Layer
from rcbim._core.errors import InputError
from rcbim._ifc.read import read_model
from rcbim._ifc.source import open_source
from tests.ifc.models import FAR, METRES, SCHEMAS, Drawing


@pytest.fixture
def read(tmp_path):
    return lambda drawing, **more: read_model(open_source(drawing.save(tmp_path / "a.ifc")), **more)


def shell_volumes(mesh):
    whole = trimesh.Trimesh(mesh.vertices, mesh.faces, process=False)
    return sorted(shell.volume for shell in whole.split(only_watertight=False, repair=False))


def layer_set(drawing, *layers):
    made = [
        drawing.add("IfcMaterialLayer", drawing.material(name), thickness / drawing.scale)
        for name, thickness in layers
    ]
    return drawing.add("IfcMaterialLayerSet", made)


def with_axis(drawing, element, *points):
    line = drawing.add("IfcPolyline", [drawing.point(point) for point in points])
    element.Representation.Representations += (drawing.representation([line], "Curve2D", "Axis"),)


def common_set(drawing, bears):
    value = drawing.add("IfcBoolean", bears)
    flag = drawing.add("IfcPropertySingleValue", "LoadBearing", None, value)
    return drawing.root("IfcPropertySet", Name="Pset_WallCommon", HasProperties=[flag])


@pytest.mark.parametrize("unit", METRES)
@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_wall_far_away_in_any_unit(read, schema, unit):
    drawing = Drawing(schema, unit, FAR)
    wall = drawing.element("IfcWall", [drawing.box((4, 0.15, 2.5))], (1, 2, 0), 90, storey=1)
    hole = drawing.element("IfcOpeningElement", [drawing.box((1, 1, 1))], (0.5, 3, 4), storey=None)
    drawing.root("IfcRelVoidsElement", RelatingBuildingElement=wall, RelatedOpeningElement=hole)
    layers = layer_set(drawing, ("Yeso", 0.02), ("Ladrillo", 0.13))
    drawing.made_of(wall, drawing.add("IfcMaterialLayerSetUsage", layers, "AXIS2", "NEGATIVE", 0.0))
    drawing.define(wall, common_set(drawing, True))
    with_axis(drawing, wall, (0, 0), (4, 0))

    model = read(drawing)
    (found,) = model.elements
    assert (found.kind, found.load_bearing) == ("wall", True)
    assert found.volume == pytest.approx(0.15 * (4 * 2.5 - 1))
    assert np.abs(found.mesh.vertices[:, :2]).max() < 100
    corners = drawing.world([(x, y, z) for x in (1, 0.85) for y in (2, 6) for z in (3, 5.5)])
    vertices = found.mesh.vertices + np.array([*model.origin, 0])
    assert np.linalg.norm(vertices - corners[:, None], axis=2).min(1).max() < 1e-6
    assert found.layers == (
        Layer("Yeso", pytest.approx(0.02)),
        Layer("Ladrillo", pytest.approx(0.13)),
    )
    cos, sin = math.cos(math.radians(FAR[3])), math.sin(math.radians(FAR[3]))
    assert found.layer_direction == pytest.approx((cos, sin, 0))
    assert found.axis == pytest.approx((-sin, cos))
    assert [storey.z for storey in model.storeys] == pytest.approx([2540.49, 2543.49])
    assert (model.guid, model.warnings) == (drawing.building.GlobalId, ())


def test_storeys_and_bodies_agree_under_a_shifted_context(read):
    drawing = Drawing()
    drawing.context.WorldCoordinateSystem = drawing.frame((10, 20, 30))
    drawing.element("IfcWall", [drawing.box((4, 0.2, 3))], storey=1)
    model = read(drawing)
    assert model.elements[0].mesh.vertices[:, 2].min() == pytest.approx(model.storeys[1].z)


def test_every_class_once_with_or_without_a_body(read):
    drawing = Drawing()
    kinds = {
        "IfcWallStandardCase": "wall",
        "IfcPile": "footing",
        "IfcRampFlight": "stair",
        "IfcPlate": "member",
        "IfcBuildingElementProxy": "proxy",
    }
    for name in (*kinds, "IfcDoor"):
        drawing.element(name, [drawing.box((1, 1, 1))])
    bare = drawing.element("IfcBeam")
    seen = []
    model = read(drawing, progress=lambda *step: seen.append(step))
    assert [(e.ifc_class, e.kind) for e in model.elements] == [*kinds.items(), ("IfcBeam", "beam")]
    assert (model.elements[-1].mesh, model.elements[-1].volume) == (None, None)
    assert model.warnings == (f"Without a usable body, and so without weight: {bare.GlobalId}.",)
    assert seen == sorted(seen)
    assert seen[-1] == (5, 5)


def test_mirrored_solids_and_solids_that_touch_face_outwards(read):
    drawing = Drawing()
    layers = [drawing.box((1, 0.1, 2), (1, 0, 0)), drawing.box((1, 0.2, 2), (1, 0.1, 0))]
    source = drawing.add("IfcRepresentationMap", drawing.frame(), drawing.representation(layers))

    def mapped(x):
        axes = drawing.direction(x, 0, 0), drawing.direction(0, 1, 0), drawing.point((0, 0, 0))
        move = drawing.add("IfcCartesianTransformationOperator3D", *axes)
        return drawing.add("IfcMappedItem", source, move)

    drawing.element("IfcWall", [mapped(1), mapped(-1)], kind="MappedRepresentation")
    drawing.element("IfcWall", [mapped(-1)], kind="MappedRepresentation")
    both, mirrored = read(drawing).elements
    assert shell_volumes(both.mesh) == pytest.approx([0.2, 0.2, 0.4, 0.4])
    assert shell_volumes(mirrored.mesh) == pytest.approx([0.2, 0.4])
    assert mirrored.mesh.vertices[:, 0].max() == pytest.approx(-1)


def triangles(drawing, change):
    cube = trimesh.creation.box((1, 2, 3))
    points = drawing.add("IfcCartesianPointList3D", cube.vertices.tolist())
    faces = drawing.add(
        "IfcTriangulatedFaceSet", points, CoordIndex=change(cube.faces + 1).tolist()
    )
    return drawing.element("IfcWall", [faces], kind="Tessellation")


@pytest.mark.parametrize("turned", [0, 1, 5, 12])
def test_faces_drawn_inside_out(read, turned):
    drawing = Drawing()
    triangles(drawing, lambda faces: np.vstack([faces[:turned, ::-1], faces[turned:]]))
    model = read(drawing)
    assert (model.elements[0].volume, model.warnings) == (pytest.approx(6), ())


def test_an_open_body_is_reported(read):
    drawing = Drawing()
    wall = triangles(drawing, lambda faces: faces[2:])
    (warning,) = read(drawing).warnings
    assert "not closed" in warning
    assert wall.GlobalId in warning


def test_a_cavity_stays_empty(read):
    drawing = Drawing()
    slab = drawing.element("IfcSlab", [drawing.box((3, 3, 3))])
    hole = drawing.element("IfcOpeningElement", [drawing.box((1, 1, 1))], (1, 1, 1), storey=None)
    drawing.root("IfcRelVoidsElement", RelatingBuildingElement=slab, RelatedOpeningElement=hole)
    assert read(drawing).elements[0].volume == pytest.approx(26)


def test_parts_become_the_body_and_layers_of_their_wall(read):
    drawing = Drawing(unit="mm")
    wall, parts = drawing.element("IfcWall"), []
    for name, y, thickness in (("Brick", 0.02, 0.13), ("Render", 0, 0.02), ("Gypsum", 0.15, 0.01)):
        box = drawing.box((4, thickness, 3), (0, y, 0))
        parts.append(drawing.element("IfcBuildingElementPart", [box], storey=None))
        drawing.made_of(parts[-1], drawing.material(name))
    drawing.aggregate(wall, parts)
    (found,) = read(drawing).elements
    assert found.volume == pytest.approx(4 * 0.16 * 3)
    along_y = found.layers[:: round(found.layer_direction[1])]
    assert [layer.material for layer in along_y] == ["Render", "Brick", "Gypsum"]
    assert [layer.thickness for layer in along_y] == pytest.approx([0.02, 0.13, 0.01])


@pytest.mark.parametrize(
    ("own", "corners", "volumes"),
    [
        (False, (0, 1), [None, 1, 1]),
        (True, (0, 1), [None, 1, 1]),
        (True, (0,), [2, None]),
        (True, (2,), [2, 1]),
    ],
    ids=["parts only", "parts fill the body", "a part of the body", "a part beside the body"],
)
def test_a_stair_and_its_flights_count_once(read, own, corners, volumes):
    drawing = Drawing()
    stair = drawing.element("IfcStair", [drawing.box((2, 1, 1))] if own else [])
    boxes = [drawing.box((1, 1, 1), (x, 0, 0)) for x in corners]
    drawing.aggregate(stair, [drawing.element("IfcStairFlight", [b], storey=None) for b in boxes])
    elements = read(drawing).elements
    assert [element.volume for element in elements] == pytest.approx(volumes)
    assert [element.parent for element in elements] == [None, *[stair.GlobalId] * len(corners)]


def test_materials_in_every_form(read):
    drawing = Drawing(unit="mm")
    add, material = drawing.add, drawing.material
    single, listed, profiled, mixed, typed = (drawing.element("IfcWall") for _ in range(5))
    drawing.made_of(single, material("A"))
    drawing.made_of(listed, add("IfcMaterialList", [material("A"), material("B")]))
    profile = add("IfcMaterialProfile", Material=material("C"))
    profiles = add("IfcMaterialProfileSet", MaterialProfiles=[profile])
    drawing.made_of(profiled, add("IfcMaterialProfileSetUsage", profiles))

    widths = (("Render", 15.0), ("Brick", 120.0), ("Render", 10.0))
    constituents = [add("IfcMaterialConstituent", name, None, material(name)) for name, _ in widths]
    drawing.made_of(mixed, add("IfcMaterialConstituentSet", MaterialConstituents=constituents))
    quantities = [
        add(
            "IfcPhysicalComplexQuantity",
            name,
            None,
            [add("IfcQuantityLength", "Width", LengthValue=width)],
            "Layer",
        )
        for name, width in widths
    ]
    drawing.define(mixed, drawing.root("IfcElementQuantity", Quantities=quantities))

    kind = drawing.root("IfcWallType", Name="Soga", HasPropertySets=[common_set(drawing, False)])
    drawing.root("IfcRelDefinesByType", RelatedObjects=[typed], RelatingType=kind)
    drawing.made_of(kind, layer_set(drawing, ("D", 0.25)))

    elements = read(drawing).elements
    assert [element.layers for element in elements] == [
        (Layer("A"),),
        (Layer("A"), Layer("B")),
        (Layer("C"),),
        (Layer("Render", 0.015), Layer("Brick", 0.12), Layer("Render", 0.01)),
        (Layer("D", 0.25),),
    ]
    assert (elements[-1].type_name, elements[-1].load_bearing) == ("Soga", False)


def test_a_bent_axis_gives_no_direction(read):
    drawing = Drawing()
    with_axis(drawing, drawing.element("IfcWall", [drawing.box((4, 1, 3))]), (0, 0), (2, 1), (4, 0))
    assert read(drawing).elements[0].axis is None


def test_an_element_placed_on_a_grid_is_refused(read):
    drawing = Drawing()
    add, point = drawing.add, drawing.point
    lines = (add("IfcPolyline", [point((0, 0)), point(end)]) for end in ((1, 0), (0, 1)))
    axes = [add("IfcGridAxis", None, line, True) for line in lines]
    placement = add("IfcGridPlacement", add("IfcVirtualGridIntersection", axes, (0.0, 0.0)))
    drawing.element("IfcColumn", [drawing.box((1, 1, 3))]).ObjectPlacement = placement
    with pytest.raises(InputError, match="grid"):
        read(drawing)


# Read while tests are collected, so that each real export is a test of its own.
_CASES = Path(__file__).resolve().parents[3] / "shared" / "cases" / "ifc-sections.json"
CASES = json.loads(_CASES.read_text(encoding="utf-8")) if _CASES.exists() else []


@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_real_exports(shared, case):
    source = open_source(shared / "ifc" / case["inputs"]["file"])
    model = read_model(source)
    volumes = {element.guid: element.volume for element in model.elements}
    for name, expected in case["expected"]["classes"].items():
        if name != "IfcReinforcingBar":
            found = [volumes[product.GlobalId] for product in source.file.by_type(name)]
            found = [volume for volume in found if volume]
            assert len(found) == expected["with_geometry"], name
            assert sum(found) == pytest.approx(expected["volume_m3"], rel=0.01), name
    heights = {storey.guid: storey.z for storey in model.storeys}
    for section in case["expected"].get("sections", ()):
        assert heights[section["storey_guid"]] == pytest.approx(section["storey_z_m"], abs=1e-3)
