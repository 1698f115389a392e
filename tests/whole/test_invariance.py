"""The same building gives the same answers, wherever it stands and however it is written."""

import random

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest

import rcbim
from tests.drawn import CLEAR, HEIGHT, PLASTERED, SITE, Sketch


def generated(folder, seed, **options):
    """Two storeys of masonry of random sizes, with a concrete wall, a column and a beam."""
    pick = random.Random(seed).uniform
    width, depth, cross = (round(pick(*limits), 2) for limits in ((8, 11), (5, 7), (3, 4)))
    door, window = round(pick(1.4, 1.9), 2), round(pick(1.4, 2.2), 2)
    sketch = Sketch(folder, storeys=2, **options)
    for storey in (0, 1):
        south, north, *_ = sketch.box((0, 0, width, depth), storey, PLASTERED)
        sketch.drawing.opening(south, door, 0.9, 0.0, 2.1)
        sketch.drawing.opening(north, window, 1.5, 1.0, 1.1)
        sketch.wall((cross, 0.15), (cross, 2.4), storey, [("Concreto", 0.15)], CLEAR)
        sketch.drawing.column(sketch.storeys[storey], (6.5, 3), (0.3, 0.3), HEIGHT)
        sketch.drawing.beam(sketch.storeys[storey + 1], (6.5, 0), (6.5, depth), 0.25, 0.4)
    return sketch.drawing.save(sketch.path)


def as_triangles(path):
    """Every body becomes a triangulated face set with its openings baked in, and no Axis."""
    file = ifcopenshell.open(path)
    settings = ifcopenshell.geom.settings()
    for element in file.by_type("IfcBuildingElement"):
        mesh = ifcopenshell.geom.create_shape(settings, element).geometry
        points = file.createIfcCartesianPointList3D(np.reshape(mesh.verts, (-1, 3)).tolist())
        faces = (np.reshape(mesh.faces, (-1, 3)) + 1).tolist()
        shape = file.createIfcTriangulatedFaceSet(points, None, True, faces)
        context = element.Representation.Representations[-1].ContextOfItems
        body = file.createIfcShapeRepresentation(context, "Body", "Tessellation", [shape])
        element.Representation = file.createIfcProductDefinitionShape(None, None, [body])
    for entity in (*file.by_type("IfcRelVoidsElement"), *file.by_type("IfcOpeningElement")):
        file.remove(entity)
    file.write(path)
    return path


def figures(path):
    results = rcbim.design(path, **SITE).to_dict()
    storeys = rcbim.density(path, **SITE).to_dict()["storeys"]
    return {
        "densities": [sorted(storey[axis]["density"] for axis in "xy") for storey in storeys],
        "areas": [storey["plan_area_m2"] for storey in storeys],
        "weight": [results["gravity"]["dead_kN"], results["gravity"]["live_kN"]],
        "periods": [mode["period_s"] for mode in results["modes"][:3]],
    }


@pytest.fixture(scope="module", params=[1, 2])
def plain(request, tmp_path_factory):
    return request.param, figures(generated(tmp_path_factory.mktemp("plain"), request.param))


@pytest.mark.parametrize(
    "options",
    [
        {"angle_deg": 33.3},
        {"angle_deg": -142.1, "origin": (5e6, -5e6, 2540.0)},
        {"angle_deg": 90.0, "unit": "mm", "schema": "IFC2X3"},
        {"unit": "ft", "schema": "IFC4X3"},
        None,
    ],
    ids=["turned", "far", "mm-2x3", "feet-4x3", "triangles"],
)
def test_same_density_weight_and_periods(plain, tmp_path, options):
    seed, expected = plain
    path = generated(tmp_path, seed, **options or {})
    found = figures(path if options else as_triangles(path))
    for name, values in expected.items():
        np.testing.assert_allclose(found[name], values, rtol=1e-4, err_msg=name)
