"""The quick kernels against hand calculations, and against OpenCascade."""

import itertools
import random

import numpy as np
import pytest
import trimesh

from rcbim._ifc import bodies
from rcbim._ifc.read import read_model
from rcbim._ifc.shortcuts import checked_shapes
from rcbim._ifc.source import open_source
from tests.ifc.models import FAR, Drawing


def void(drawing, host, items, at=(0, 0, 0), turn=0.0):
    hole = drawing.element("IfcOpeningElement", items, at, turn, storey=None)
    drawing.root("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=hole)


def clipped(drawing, solid, point, normal, agrees, outline=None, up=(0, 0, 1)):
    add = drawing.add

    def frame(at, z):
        across = np.cross(z, (0.0, 1.0, 0.0) if z[1] == 0 else (1.0, 0.0, 0.0))
        axes = drawing.direction(*z), drawing.direction(*-across)
        return add("IfcAxis2Placement3D", drawing.point(at), *axes)

    plane = add("IfcPlane", frame(point, normal))
    cutter = add("IfcHalfSpaceSolid", plane, agrees)
    if outline:
        line = add("IfcPolyline", [drawing.point(p) for p in (*outline, outline[0])])
        cutter = add("IfcPolygonalBoundedHalfSpace", plane, agrees, frame((0, 0, 0), up), line)
    return add("IfcBooleanClippingResult", "DIFFERENCE", solid, cutter)


@pytest.fixture
def both(tmp_path, monkeypatch):
    """The elements as read, the same by OpenCascade alone, and how many took a shortcut."""

    def read(drawing):
        source, taken = open_source(drawing.save(tmp_path / "a.ifc")), []

        def counted(*given):
            shapes = checked_shapes(*given)
            taken.extend(shapes)
            return shapes

        monkeypatch.setattr(bodies, "checked_shapes", counted)
        quick = read_model(source).elements
        monkeypatch.setattr(bodies, "checked_shapes", lambda *given: {})
        return quick, read_model(source).elements, len(taken)

    return read


def surface(element):
    return trimesh.Trimesh(element.mesh.vertices, element.mesh.faces, process=False).area


def assert_alike(quick, exact):
    for one, other in zip(quick, exact, strict=True):
        assert one.volume == pytest.approx(other.volume, abs=2e-5), one.name
        assert surface(one) == pytest.approx(surface(other), abs=1e-3), one.name
        gaps = np.linalg.norm(one.mesh.vertices - other.mesh.vertices[:, None], axis=2)
        assert gaps.min(1).max() < 1e-5, one.name


def test_random_openings(both):
    chance = random.Random(1)
    drawing = Drawing(unit="mm", site=FAR)
    for _ in range(12):
        turn = chance.uniform(0, 360)
        wall = drawing.element("IfcWall", [drawing.box((6, 0.15, 2.5))], turn=turn)
        for x in (0, 2, 4):
            over, sill = chance.choice((0, 0.05)), chance.choice((0, 0.9))
            size = chance.uniform(0.5, 1.8), 0.15 + 2 * over, chance.choice((1.2, 2.5 - sill))
            void(drawing, wall, [drawing.box(size, (x, -over, sill))], turn=turn)
    quick, exact, taken = both(drawing)
    assert taken == 12
    assert_alike(quick, exact)


@pytest.mark.parametrize("short", [0, 1e-9, 5e-7, 2e-6, 8e-6])
def test_an_opening_a_hair_short_of_the_face_leaves_no_film(both, short):
    drawing = Drawing()
    slab = drawing.element("IfcSlab", [drawing.box((5, 4, 0.2))])
    void(drawing, slab, [drawing.box((1, 1, 0.2 - short), (1, 1, 0))])
    (found,), _, _ = both(drawing)
    assert surface(found) == pytest.approx(2 * (20 - 1) + 0.2 * (18 + 4), abs=1e-3)


def test_cuts_of_every_side_slope_and_boundary(both):
    drawing = Drawing(unit="mm")
    normals = ((0, 0, 1), (0, 0, -1), (0.3, 0, 1), (2, 0, -1), (1, 0, 0))
    bounds = (None, (0, 0, 1), (0, 1, 0))
    square = ((-2.5, -2.5), (2.5, -2.5), (2.5, 2.5), (-2.5, 2.5))
    for normal, agrees, up, z in itertools.product(normals, (True, False), bounds, (0.7, 2.1)):
        box = drawing.box((4, 0.2, 3))
        item = clipped(drawing, box, (1.5, 0, z), normal, agrees, up and square, up)
        drawing.element("IfcWall", [item], kind="Clipping").Name = str((normal, agrees, up, z))
    quick, exact, taken = both(drawing)
    assert 0 < taken < len(quick)
    assert_alike(quick, exact)
    # By hand: all under z = 0.7 m is taken away.
    assert quick[0].volume == pytest.approx(4 * 0.2 * 2.3)


def test_a_faceted_opening_drawn_inside_out(both):
    drawing = Drawing()
    cube = trimesh.creation.box(bounds=((1, -1, 1), (2, 1, 2)))
    for faces in (cube.faces, cube.faces[:, ::-1]):
        points = drawing.add("IfcCartesianPointList3D", cube.vertices.tolist())
        item = drawing.add("IfcTriangulatedFaceSet", points, CoordIndex=(faces + 1).tolist())
        void(drawing, drawing.element("IfcWall", [drawing.box((4, 0.2, 3))]), [item])
    quick, _, taken = both(drawing)
    assert ([wall.volume for wall in quick], taken) == (pytest.approx([2.2, 2.2], abs=1e-5), 1)


def test_a_tree_is_not_mended_but_a_wall_of_as_many_faces_is(both):
    drawing = Drawing()
    ball = trimesh.creation.icosphere(3)
    for name in ("IfcBuildingElementProxy", "IfcWall"):
        points = drawing.add("IfcCartesianPointList3D", ball.vertices.tolist())
        item = drawing.add(
            "IfcTriangulatedFaceSet", points, CoordIndex=(ball.faces + 1).tolist()[1:]
        )
        drawing.element(name, [item], kind="Tessellation")
    quick, _, taken = both(drawing)
    assert taken == 1
    assert [element.volume for element in quick] == pytest.approx([ball.volume] * 2, rel=2e-3)
