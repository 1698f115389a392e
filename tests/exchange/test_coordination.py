"""BCF topics, read back with bcf-client, and services that cross members."""

import os
import zipfile
from pathlib import Path

import bcf.bcfxml
import numpy as np
import pytest
from lxml import etree

import rcbim
from samples.modelling import Drawing
from tests.drawn import HEIGHT, SITE, Sketch
from tests.exchange.houses import designed, house

ODD_NAME = "<b>&ñ\x01"
TURNED = {"origin": (1000.0, 2000.0, 0.0), "angle_deg": 30.0}


def run_of(drawing, storey, start, end, size, z, ifc_class="IfcPipeSegment", name="Pipe"):
    """A square tube whose top is at that height: a beam, given another class."""
    ifc, drawn = drawing._ifc, drawing.beam(storey, start, end, size, size)
    drawn.ObjectPlacement.PlacementRelTo = ifc.placement(storey, (0.0, 0.0, z))
    shape = {"ObjectPlacement": drawn.ObjectPlacement, "Representation": drawn.Representation}
    ifc.file.remove(drawn)
    return ifc.rooted(ifc_class, Name=name, **shape).GlobalId


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    folder = tmp_path_factory.mktemp("services")
    sketch = house(folder, column=0.25, **TURNED)
    for column in sketch.drawing._ifc.file.by_type("IfcColumn"):
        column.Name = ODD_NAME
    services = Drawing("Services", unit="mm", **TURNED)
    ground = services.storey("Ground", 0.0)
    runs = {
        "beam": run_of(services, ground, (9, -1), (9, 1), 0.1, HEIGHT - 0.25),
        "column": run_of(services, ground, (11, 4), (13, 4), 0.05, 1.0),
        "wall": run_of(services, ground, (2, -1), (2, 1), 0.3, 1.5, "IfcDuctSegment"),
        "ring": run_of(services, ground, (1, 3), (1, 5), 0.05, HEIGHT - 0.05),
        "under the beam": run_of(services, ground, (10, -1), (10, 1), 0.1, HEIGHT - 0.5),
        "along the wall": run_of(services, ground, (1, 0.25), (3, 0.25), 0.1, 1.0),
    }
    found = designed(sketch, services=services.save(folder / "services.ifc"), only="json,bcf")
    found.runs = runs
    with bcf.bcfxml.load(found.out / "test.bcf") as opened:
        found.topics = [(t.topic, *t.viewpoints.values()) for t in opened.topics.values()]
        found.topics = [(topic, view.visualization_info) for topic, view in found.topics]
    return found


def selected(view):
    chosen = view.components.selection
    return [one.ifc_guid for one in chosen.component] if chosen else []


def test_what_runs_through_a_member_is_found_and_what_touches_it_is_not(case):
    found = {one["service"]: (one["kind"], one["member"]) for one in case.results["crossings"]}
    assert found == {
        case.runs["beam"]: ("pipe", "beam"),
        case.runs["column"]: ("pipe", "column"),
        case.runs["wall"]: ("duct", "bearing wall"),
        case.runs["ring"]: ("pipe", "proposed ring beam"),
    }
    crossing = next(one for one in case.results["crossings"] if one["member"] == "beam")
    assert crossing["point_m"] == pytest.approx([1000 + 9 * 0.75**0.5, 2004.5, 2.3], abs=0.002)
    assert crossing["guid"] in {one["guid"] for one in case.results["not_checked"]}


def test_every_failure_request_and_crossing_has_a_topic(case):
    results, by_kind = case.results, {"Error": set(), "Request": set(), "Clash": set()}
    for topic, view in case.topics:
        by_kind[topic.topic_type] |= set(selected(view))
    members = {one["guid"] for one in results["members"]}
    failed = [check for check in results["checks"] if check["status"] == "fail"]
    assert by_kind["Error"] >= {check["guid"] for check in failed} & members != set()
    assert by_kind["Request"] >= {one["guid"] for one in results["requests"]} != set()
    assert by_kind["Clash"] >= {
        one[key] for one in results["crossings"] for key in ("service", "guid")
    }
    texts = " ".join(topic.description for topic, _ in case.topics)
    assert all(check["id"] in texts for check in failed)
    assert any("<b>&ñ?" in topic.title for topic, _ in case.topics)


def test_the_camera_looks_at_the_crossing(case):
    crossing = case.results["crossings"][0]
    (camera,) = (v.perspective_camera for _, v in case.topics if crossing["service"] in selected(v))
    eye, way, up = (
        np.array([one.x, one.y, one.z])
        for one in (camera.camera_view_point, camera.camera_direction, camera.camera_up_vector)
    )
    towards = crossing["point_m"] - eye
    assert towards / np.linalg.norm(towards) == pytest.approx(way, abs=1e-3)
    assert way @ up == pytest.approx(0, abs=1e-5)


@pytest.mark.skipif("BCF_SCHEMAS" not in os.environ, reason="needs the folder of BCF 2.1's schemas")
def test_the_file_is_valid_against_the_schemas(case):
    names = {".bcf": "markup", ".bcfv": "visinfo", ".bcfp": "project", ".version": "version"}
    folder = Path(os.environ["BCF_SCHEMAS"])
    schemas = {end: etree.XMLSchema(file=folder / f"{name}.xsd") for end, name in names.items()}
    with zipfile.ZipFile(case.out / "test.bcf") as archive:
        for name in archive.namelist():
            schemas[Path(name).suffix].assertValid(etree.fromstring(archive.read(name)))
        assert len(archive.namelist()) == 2 + 2 * len(case.topics)


def test_a_small_opening_in_the_model_is_a_crossing_and_a_window_is_not(tmp_path):
    sketch = Sketch(tmp_path)
    south, north, *_ = sketch.box()
    sketch.drawing.opening(south, 2.0, 0.15, 1.0, 0.15)
    sketch.drawing.opening(north, 2.0, 1.2, 1.0, 1.2)
    (crossing,) = designed(sketch, only="json").results["crossings"]
    assert (crossing["guid"], crossing["kind"]) == (south.GlobalId, "opening")


def test_services_elsewhere_or_missing_are_told(tmp_path):
    sketch, services = Sketch(tmp_path), Drawing("Services", origin=(500.0, 0.0, 0.0))
    sketch.box()
    ground = services.storey("Ground", 0.0)
    empty = services.save(tmp_path / "empty.ifc")
    run_of(services, ground, (2, -1), (2, 1), 0.1, 1.0)
    files = [empty, services.save(tmp_path / "far.ifc")]
    first, second, *_ = designed(sketch, only="json", services=files).results["assumptions"]
    assert "holds no pipe" in first
    assert "lies away from the building" in second
    with pytest.raises(rcbim.InputError, match="no file"):
        rcbim.design(sketch.path, services=tmp_path / "none.ifc", **SITE)
