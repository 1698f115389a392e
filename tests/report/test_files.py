"""The PDF, the GLB and the notebook, and what a run without them is spared."""

import json
import re
import struct
import subprocess
import sys

import numpy as np
import pytest
import shapely
import trimesh

import rcbim
from rcbim._api import design_files
from rcbim._building.shapes import Prism
from rcbim._core.axes import Axes
from rcbim._core.standing import OF_VERDICT
from rcbim._pipeline.scene import _mesh
from rcbim._reports.drawings import sheets_of
from tests.conftest import ROOT
from tests.report.house import SCRIPT, TYPST, pdf_pages, written


def test_the_pdf_keeps_names_as_text_and_sheets_at_their_size(house, tmp_path):
    pages = pdf_pages(written(house, "pdf", tmp_path).read_bytes())
    sheets = sheets_of(house)
    assert "FAIL" in pages[0].extract_text()
    text = re.sub(r"[\s\u200b]", "", "".join(page.extract_text() for page in pages[:12]))
    for name in (TYPST, SCRIPT, "<b>#emph[Ground]"):
        assert name.replace(" ", "") in text
    widths = [round(float(page.mediabox.width) * 25.4 / 72) for page in pages]
    assert widths == [210] * (len(pages) - len(sheets)) + [one.paper.width for one in sheets]
    assert len(pages) - len(sheets) < 30


def test_the_glb_has_each_element_in_its_colour_and_every_bar(house, tmp_path):
    path = written(house, "glb", tmp_path)
    data, outcome = path.read_bytes(), house.design.outcome
    tree = json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])
    meshes = {mesh["name"]: mesh for mesh in tree["meshes"]}
    failed = {check.guid for check in outcome.checks if not check.passes} & meshes.keys()
    assert failed
    for guid in failed:
        material = tree["materials"][meshes[guid]["primitives"][0]["material"]]
        assert (material["name"], meshes[guid]["extras"]["verdict"]) == (
            OF_VERDICT["fail"].name,
            "fail",
        )
    assert {member.guid for member in outcome.proposed if member.kind != "footing"} <= meshes.keys()
    lines = [one for mesh in meshes.values() for one in mesh["primitives"] if one["mode"] == 1]
    ends = sum(tree["accessors"][one["attributes"]["POSITION"]]["count"] for one in lines)
    assert ends == 2 * sum((len(one.path) - 1) * len(one.offsets) for one in outcome.bars)
    column = house.building.columns[0]
    low, high = trimesh.load(path).geometry[column.guid].bounds
    assert (low[1], high[1]) == pytest.approx((column.bottom, column.top), abs=0.01)


def test_bars_and_proposed_members_lie_in_the_turned_and_distant_model(house):
    solids = {solid.guid: solid.mesh.vertices for solid in house.scene.solids}
    proposed = {member.guid for member in house.design.outcome.proposed}
    sets = zip(house.design.outcome.bars, house.scene.bars, strict=True)
    ties = [(bars.host, lines) for bars, lines in sets if bars.role == "tie"]
    assert {host in proposed for host, _ in ties} == {True, False}
    for host, lines in ties:
        plan = shapely.MultiPoint(solids[host][:, :2]).convex_hull.buffer(0.3)
        points = (lines.places[:, None] + lines.path).reshape(-1, 3)
        assert shapely.contains_xy(plan, *points[:, :2].T).all()


def test_a_prism_with_a_hole_is_closed_and_faces_outwards():
    outline = shapely.box(0, 0, 4, 3) - shapely.box(1, 1, 2, 2)
    mesh = _mesh(Prism(outline, 1.0, 1.5), Axes((5.0, 0.0), np.pi / 6))
    body = trimesh.Trimesh(mesh.vertices, mesh.faces)
    assert body.is_volume
    assert body.volume == pytest.approx(11 * 0.5)


def test_a_result_in_a_notebook_is_short_and_has_its_verdict(house):
    html = rcbim.DesignResult("fail", (), None, house.project, house.design)._repr_html_()
    assert "<b>FAIL</b>" in html
    assert "Confining columns" in html
    assert len(html) < 20_000


def test_without_typst_the_pdf_is_skipped_unless_it_is_asked_for(monkeypatch, tmp_path):
    assert "pdf" in design_files.kinds_of(None)
    assert not design_files.pdf_skipped(None)
    monkeypatch.setitem(sys.modules, "typst", None)
    assert set(design_files.NAMES) - set(design_files.kinds_of(None)) == {"pdf"}
    assert (design_files.pdf_skipped(None), design_files.pdf_skipped("html")) == (True, False)
    with pytest.raises(rcbim.InputError, match="needs Typst"):
        rcbim.design(tmp_path / "house.ifc", tmp_path / "out", only="pdf")


def test_a_design_imports_nothing_of_the_report_until_it_is_written():
    code = "import sys, rcbim, rcbim._pipeline.run, rcbim._api.design_files; print(*sys.modules)"
    ran = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    loaded = set(ran.stdout.split())
    assert "rcbim._pipeline.designed" in loaded
    assert not loaded & {"typst", "trimesh", "rcbim._reports.report", "rcbim._reports.scene"}
