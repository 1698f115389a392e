"""The model that other programs are given."""

import importlib.util
import math
import runpy
import subprocess
import sys
from types import SimpleNamespace

import openpyxl
import pytest

from rcbim._reports.workbook import write_workbook


@pytest.fixture
def saf(plain):
    book = openpyxl.load_workbook(plain.out / "test.saf.xlsx")
    rows = {sheet.title: list(sheet.values) for sheet in book}
    return {
        name: [dict(zip(own[0], r, strict=True)) for r in own[1:]] for name, own in rows.items()
    }


def test_every_reference_of_the_saf_file_resolves(saf):
    names = {sheet: {row["Name"] for row in rows} for sheet, rows in saf.items()}
    assert all(len(names[sheet]) == len(rows) for sheet, rows in saf.items())
    targets = {
        **dict.fromkeys(("Node", "Nodes", "Reference node"), "StructuralPointConnection"),
        "Material": "StructuralMaterial",
        "Cross section": "StructuralCrossSection",
        "Member": "StructuralCurveMember",
        "Load case": "StructuralLoadCase",
        "Load group": "StructuralLoadGroup",
    }
    for row in (row for rows in saf.values() for row in rows):
        for column in targets.keys() & row.keys():
            assert set(row[column].split("; ")) <= names[targets[column]]
    assert len(names["StructuralPointSupport"]) == 4 + 6


@pytest.mark.parametrize(("case", "key"), [("D", "dead_kN"), ("L", "live_kN")])
def test_the_saf_loads_add_up(saf, plain, case, key):
    lines = (row for row in saf["StructuralCurveAction"] if row["Load case"] == case)
    total = sum(r["Value 1 [kN/m]"] * (r["End point [m]"] - r["Start point [m]"]) for r in lines)
    total += sum(r["Value [kN]"] for r in saf["StructuralPointAction"] if r["Load case"] == case)
    assert -total == pytest.approx(plain.results["gravity"][key], rel=1e-5)


def test_a_saf_beam_is_deeper_than_wide(saf):
    beam = next(row for row in saf["StructuralCurveMember"] if row["Type"] == "Beam")
    (section,) = (r for r in saf["StructuralCrossSection"] if r["Name"] == beam["Cross section"])
    assert (section["Parameters [mm]"], beam["Coordinate Z [m]"]) == ("500; 300", 1)
    assert section["Iy [m4]"] == pytest.approx(0.3 * 0.5**3 / 12)


def test_text_in_a_workbook_stays_text(tmp_path):
    texts = ["=cmd()", "#REF!", "+1", "año\x00"]
    write_workbook({"Sheet": [["=Head"], texts]}, tmp_path / "a.xlsx")
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "a.xlsx").active for cell in row]
    found = [(cell.value, cell.data_type) for cell in cells if cell.value]
    assert found == [(text, "s") for text in ("=Head", *texts[:3], "año?")]


def test_the_script_holds_the_whole_mass(plain, monkeypatch):
    empty = SimpleNamespace(opensees=None)
    monkeypatch.setitem(sys.modules, "openseespy", empty)
    monkeypatch.setitem(sys.modules, "openseespy.opensees", empty)
    script = runpy.run_path(plain.out / "test.opensees.py")
    weight = sum(block["weight_kN"] for block in plain.results["blocks"])
    assert sum(row[3] for row in script["NODES"]) * 9.80665 / 1e3 == pytest.approx(weight)
    assert all(math.dist(*row[2]) > 1 for row in script["BARS"])


@pytest.mark.skipif(not importlib.util.find_spec("openseespy"), reason="needs OpenSeesPy")
def test_opensees_finds_our_periods(plain):
    command = [sys.executable, plain.out / "test.opensees.py"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    periods = [float(line.split()[1]) for line in lines[1:4]]
    assert periods == pytest.approx([one["period_s"] for one in plain.results["modes"][:3]], 0.01)
