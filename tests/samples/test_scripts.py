"""The sample scripts, and the builder under them, against the geometry that comes out."""

import json
import math
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np
import pytest
import shapely
import trimesh
from ifcopenshell.util.element import get_container, get_material, get_psets

from samples.bucaramanga import make as bucaramanga
from samples.coban import make as coban
from samples.dual import make as dual
from samples.frame import make as frame
from samples.modelling import Drawing, rectangle
from samples.salta import make as salta
from samples.tacna import make as tacna
from samples.tacna.plan import BRICK, CONCRETE
from samples.tacna_corrected import make as corrected

CASES = Path(__file__).parents[1] / "verification" / "cases" / "peru-masonry.json"
HALF_WALL = 0.075  # 13 cm, and 1 cm of plaster on each face


def mesh(element):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    return trimesh.Trimesh(
        np.reshape(shape.geometry.verts, (-1, 3)), np.reshape(shape.geometry.faces, (-1, 3))
    )


def cut(body, z):
    """Each wall here is a row of rectangles in plan, so no cut has holes."""
    lines = trimesh.intersections.mesh_plane(body, (0, 0, 1), (0, 0, z))[:, :, :2].round(6)
    return shapely.union_all(shapely.polygonize([shapely.LineString(line) for line in lines]).geoms)


def first_storey_walls(model):
    """The material and body of each."""
    return [
        (
            get_material(wall).ForLayerSet.MaterialLayers[1].Material.Name.split(" fc=")[0],
            mesh(wall),
        )
        for wall in model.by_type("IfcWall")
        if get_container(wall).Name == "Piso 1"
    ]


def breaches(model):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, logger, express_rules=True)
    return logger.statements


def one_of_each(**options):
    drawing = Drawing("Cabaña", **options)
    storey = drawing.storey("First", 3.0)
    wall = drawing.wall(storey, (0, 0), (5, 0), 2.5, [("Brick", 0.2)], load_bearing=True)
    drawing.opening(wall, 0.5, 1.0, 0.0, 2.0, "door")
    drawing.opening(wall, 3.0, 1.5, 1.0, 1.0, "window")
    layers = [("Screed", 0.05), ("Concrete", 0.15)]
    drawing.slab(storey, rectangle(0, 0, 5, 4), 2.7, layers=layers, voids=[rectangle(1, 1, 2, 2)])
    drawing.column(storey, (5, 4), (0.3, 0.5), 2.0, base=0.5)
    drawing.beam(storey, (5, 0), (5, 4), 0.25, 0.4, 2.7)
    drawing.footing(storey, (5, 4), (1.0, 2.0), 0.5, -0.1)
    drawing.stair(storey, (0, 5), (3, 5), 2.8, 2.8)
    return drawing


@pytest.fixture(scope="module")
def case():
    cases = json.loads(CASES.read_text(encoding="utf-8"))
    return next(case for case in cases if case["id"] == "pm-building")


@pytest.fixture(scope="module")
def block(samples):
    return ifcopenshell.open(samples / "tacna" / "tacna.ifc")


@pytest.fixture(scope="module")
def walls(block):
    return first_storey_walls(block)


@pytest.mark.parametrize(
    "script",
    [tacna, corrected, frame, dual, bucaramanga, salta, coban],
    ids=lambda s: s.__package__,
)
def test_script_reproduces_a_valid_committed_file(samples, tmp_path, script):
    name = script.__package__.removeprefix("samples.")
    fresh = ifcopenshell.open(script.draw().save(tmp_path / "fresh.ifc"))
    committed = ifcopenshell.open(samples / name / f"{name}.ifc")
    assert sorted(map(str, fresh)) == sorted(map(str, committed))
    assert breaches(committed) == []


def test_a_rerun_gives_the_same_bytes(tmp_path):
    first, second = (one_of_each(schema="IFC2X3").save(tmp_path / name) for name in "ab")
    assert first.read_bytes() == second.read_bytes()


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "ft"), ("IFC4", "m"), ("IFC4X3", "mm")])
def test_builder_draws_valid_elements_where_asked(tmp_path, schema, unit):
    drawing = one_of_each(schema=schema, unit=unit, origin=(100, 200, 10), angle_deg=90)
    model = ifcopenshell.open(drawing.save(tmp_path / "each.ifc"))
    assert breaches(model) == []
    assert get_psets(model.by_type("IfcWall")[0])["Pset_WallCommon"]["LoadBearing"] is True

    # By hand: (x, y, z) on the storey is (100 - y, 200 + x, 13 + z) in the world.
    # A flight is 6 steps of 0.25 by 0.2, on a waist 1.62 long, with a 0.12 nib of the last step.
    drop = 0.12 * math.hypot(0.25, 0.2) / 0.25
    flight = 1.2 * (6 * 0.25 * 0.2 / 2 + 1.62 * drop + 0.12 * (0.2 - 0.12 * 0.8 / 2))
    expected = [
        ("IfcWall", 0, (5 * 2.5 - 2 - 1.5) * 0.2, (99.9, 200, 13), (100.1, 205, 15.5)),
        ("IfcWindow", 0, 1.5 * 0.04, (99.98, 203, 14), (100.02, 204.5, 15)),
        ("IfcSlab", 0, (20 - 1) * 0.2, (96, 200, 15.5), (100, 205, 15.7)),
        ("IfcColumn", 0, 0.3 * 0.5 * 2, (95.75, 204.85, 13.5), (96.25, 205.15, 15.5)),
        ("IfcBeam", 0, 0.25 * 0.4 * 4, (96, 204.875, 15.3), (100, 205.125, 15.7)),
        ("IfcFooting", 0, 1 * 2 * 0.5, (95, 204.5, 12.4), (97, 205.5, 12.9)),
        ("IfcStairFlight", 0, flight, (93.38, 200, 13 - drop), (95, 201.2, 14.4)),
        ("IfcStairFlight", 1, flight, (93.38, 201.8, 14.4 - drop), (95, 203, 15.8)),
        ("IfcSlab", 1, 3 * 1.18 * 0.12, (92.2, 200, 14.28), (93.38, 203, 14.4)),
    ]
    for ifc_class, index, volume, *bounds in expected:
        body = mesh(model.by_type(ifc_class)[index])
        assert body.volume == pytest.approx(volume), ifc_class
        assert body.bounds == pytest.approx(np.array(bounds), abs=1e-6), ifc_class


def published_piers(case):
    mirror = 2 * case["inputs"]["mirror_line_y_m"]
    for wall in case["inputs"]["walls"]:
        south = [wall["start_m"], wall["end_m"]]
        for ends in (south, [(x, mirror - y) for x, y in south]):
            yield wall, shapely.LineString(ends)


def test_tacna_piers_are_the_published_ones(case, walls):
    # At 2.0 m the cut passes through every door and window.
    solid = shapely.union_all([cut(body, 2.0) for _, body in walls])
    axes = [axis for _, axis in published_piers(case)]
    published = shapely.union_all([axis.buffer(HALF_WALL, cap_style="flat") for axis in axes])
    assert (published - solid).area < 1e-6

    # What else is solid fills a junction: it lies within half a wall of a pier's joined end.
    ends = [shapely.Point(end) for axis in axes for end in axis.coords]
    joined = [end for end in ends if _is_junction(end, axes)]
    junctions = shapely.MultiPoint(joined).buffer(HALF_WALL, cap_style="square")
    assert (solid - published - junctions).area < 1e-6


def _is_junction(end, axes):
    """Whether a pier's end lies on the line of some pier square to it."""
    on_x_line = any(a.coords[0][1] == a.coords[1][1] == end.y for a in axes)
    on_y_line = any(a.coords[0][0] == a.coords[1][0] == end.x for a in axes)
    return on_x_line and on_y_line


@pytest.mark.parametrize(("kind", "material"), [("masonry", BRICK), ("concrete", CONCRETE)])
def test_tacna_wall_lengths_by_material(case, walls, kind, material):
    own = shapely.union_all([cut(body, 2.0) for name, body in walls if name == material])
    total = 0.0
    for wall, axis in published_piers(case):
        if wall["material"] == kind:
            # A joined end may give half a wall to the other material.
            assert (axis - own).length <= HALF_WALL + 1e-6, wall["name"]
            total += axis.length
    assert total == pytest.approx(sum(case["expected"][f"{kind}_length_{d}_m"] for d in "XY"))


def test_tacna_walls_butt_without_overlap_or_gap(walls):
    _assert_butted([cut(body, 2.4) for _, body in walls])
    # From floor to soffit, or from the door head where the opening takes the whole length.
    assert {tuple(body.bounds[:, 2].round(6)) for _, body in walls} == {(0, 2.5), (2.2, 2.5)}


def _assert_butted(plans):
    whole = shapely.union_all(plans)
    assert sum(plan.area for plan in plans) == pytest.approx(whole.area)
    closed = whole.buffer(0.1, join_style="mitre").buffer(-0.1, join_style="mitre")
    assert closed.area == pytest.approx(whole.area)


def test_tacna_slabs_reach_the_outer_faces(case, block):
    floors = [slab for slab in block.by_type("IfcSlab") if slab.PredefinedType == "FLOOR"]
    gross = case["expected"]["area_to_outer_faces_m2"]
    net = gross - 2 * (3.8 - 0.13) * (2.55 - 0.13)
    areas = [mesh(slab).volume / 0.12 for slab in floors]
    assert areas == pytest.approx([net, net, net, gross], abs=0.01)


def test_tacna_variant_changes_a_pier_and_its_images():
    drawing = tacna.draw("Variant", {"My9": (CONCRETE, 0.13), "Mx13": (BRICK, 0.23)})
    changed = first_storey_walls(drawing.file)
    _assert_butted([cut(body, 2.4) for _, body in changed])
    concrete = shapely.union_all([cut(body, 2.0) for name, body in changed if name == CONCRETE])
    assert shapely.contains_xy(concrete, 11.45, [6.5, 24.15 - 6.5]).all()
    thick = [body for _, body in changed if body.extents[1] == pytest.approx(0.25)]
    assert len(thick) == 4
