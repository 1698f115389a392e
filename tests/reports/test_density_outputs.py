import csv
import io
import json
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

import rcbim
from rcbim._cli.main import main
from rcbim._pipeline import run
from rcbim._reports.density_tables import batch_csv
from tests.cli import made
from tests.reports.houses import AWKWARD, SITE, Page, house

# Z·U·S·N/56 = 0.45 · 1 · 1 · 2 / 56 (E.070 19.2b), on rock-like soil under E.030-2018.
REQUIRED = 0.45 * 2 / 56
SETTINGS = {"editions.seismic": "2018"}


@pytest.fixture(scope="module", params=["IFC2X3", "IFC4"])
def weak(request, tmp_path_factory):
    """Along y only the 8 m wall counts: about 8.1 · 0.13 / 82.4 = 0.0128."""
    folder = tmp_path_factory.mktemp("weak")
    model = folder / "casa ñ.ifc"
    walls = house(model, short_wall=1.0, names=[AWKWARD] * 4, schema=request.param, unit="mm")
    result = rcbim.density(model, folder / "out", settings=SETTINGS, compare=True, **SITE)
    page, ifc, _ = result.files
    return SimpleNamespace(model=model, walls=walls, result=result, page=page, ifc=ifc)


def test_the_page_says_it_all_and_needs_nothing_else(weak):
    assert [file.name for file in weak.result.files] == [
        "casa ñ.density.html",
        "casa ñ.density.ifc",
        "density.json",
    ]
    page = Page(weak.page)
    assert page.stands_alone
    # Two equal storeys.
    assert page.plans == 1
    for expected in (
        "FAIL",
        f"Piso 1, {AWKWARD}",
        f"< {REQUIRED:.4f}",
        "Masonry only",
        "E.070-2019 proposal (partial)",
        "shorter than 1.20 m",
        "with these changes, the wall density passes",
        weak.result.to_dict()["fix"]["changes"][0]["text"],
        "Zone 4",
        "licensed engineer",
    ):
        assert expected in page.text


def test_the_ifc_has_results_on_storeys_and_walls(weak):
    file = ifcopenshell.open(weak.ifc)
    lower = next(s for s in file.by_type("IfcBuildingStorey") if s.Name == "Piso 1")
    storey = get_pset(lower, "Rcbim_DensityStorey")
    assert (storey["Verdict"], storey["Required"]) == ("fail", pytest.approx(REQUIRED))
    assert storey["DensityY"] == pytest.approx(0.0128, rel=0.02)
    south, _, _, short = (get_pset(file.by_guid(g), "Rcbim_DensityWall") for g in weak.walls)
    assert (south["Counted"], south["CountedLength_m"]) == (True, pytest.approx(10.1, abs=0.11))
    assert (short["Counted"], "shorter than 1.20 m" in short["Piers"]) == (False, True)
    for change in weak.result.to_dict()["fix"]["changes"]:
        assert change["text"] in get_pset(file.by_guid(change["guid"]), "Rcbim_DensityWall", "Fix")
    assert get_pset(file.by_type("IfcBuilding")[0], "Rcbim_DensitySummary", "Verdict") == "fail"


def test_strip_and_a_rerun_take_the_earlier_results_out(weak, tmp_path):
    assert main(["strip", str(weak.ifc), "-o", str(tmp_path / "back.ifc")]) == 0
    assert (tmp_path / "back.ifc").read_bytes() == weak.model.read_bytes()
    again = rcbim.density(weak.ifc, tmp_path, settings=SETTINGS, **SITE)
    assert again.files[1].read_bytes() == weak.ifc.read_bytes()


def test_the_outside_judge_agrees(weak, shared):
    tool = shared / "tools" / "check_roundtrip.py"
    command = [sys.executable, tool, weak.model, weak.ifc, "--no-bars"]
    assert subprocess.run(command, check=False).returncode == 0


def test_editions_are_compared_on_one_reading(tmp_path, monkeypatch):
    # In zone 1, E.070-2006 19.1a asks for t ≥ h/25 and the proposal for h/20. With h = 2.45 m,
    # those are 9.8 and 12.25 cm, and the walls have 11.
    house(tmp_path / "a.ifc")
    thin = {"override": [{"select": "IfcWall", "thickness": "11 cm", "role": "bearing-wall"}]}
    readings, read = [], run.read_model
    monkeypatch.setattr(run, "read_model", lambda *given: readings.append(1) or read(*given))
    result = rcbim.density(tmp_path / "a.ifc", settings=thin, compare=True, **SITE | {"zone": 1})
    verdicts = [entry["verdict"] for entry in result.to_dict()["compare"]]
    assert (result.verdict, verdicts, readings) == ("pass", ["pass", "fail"], [1])


def test_a_frame_is_told_that_it_has_no_masonry(samples, tmp_path, capsys):
    assert main(["density", str(samples / "frame" / "frame.ifc"), "-o", str(tmp_path)]) == 1
    said = "No bearing masonry wall was found"
    assert said in capsys.readouterr().out
    assert said in Page(tmp_path / "frame.density.html").text


def test_many_models_run_in_other_processes(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("b").mkdir()
    house("casa.ifc")
    house("b/casa.ifc", short_wall=1.0)
    Path("cut.ifc").write_bytes(Path("casa.ifc").read_bytes()[:2000])
    line = "density cut.ifc casa.ifc b/casa.ifc --zone 4 --soil S1 --category C -o out --lang es"
    assert main(line.split()) == 2
    assert "truncado" in capsys.readouterr().out
    with Path("out/density.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [(row["verdict"], row["report"]) for row in csv.DictReader(file)]
    assert rows == [("error", ""), ("pass", "casa.density.html"), ("fail", "casa-2.density.html")]
    assert "NO CUMPLE" in Page(Path("out/casa-2.density.html")).text
    assert "NO CUMPLE" not in Page(Path("out/casa.density.html")).text
    assert json.loads(Path("out/density.json").read_bytes())["verdict"] == "fail"


@pytest.mark.parametrize(
    "name", ["=1+1", "+A1", "-1 Sótano", "@SUM(A1)", "\t=A1", 'a;"=A1', "a\n=A1"]
)
@pytest.mark.parametrize("delimiter", ",;")
def test_no_cell_of_the_table_is_a_formula(name, delimiter):
    text = batch_csv([(Path(name), name, made.study(name=name))])
    rows = list(csv.reader(io.StringIO(text), delimiter=delimiter))
    assert len(rows) == 2
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in rows[1])
    assert "0.05000,0.04000,0.03000" in text
