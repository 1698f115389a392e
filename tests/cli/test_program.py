"""The real program, on the frame sample."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import rcbim
from tests.conftest import ROOT

FRAME = ROOT / "samples" / "frame" / "frame.ifc"


def python(*arguments, stdout=subprocess.PIPE):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, stdout=stdout, stderr=subprocess.PIPE, text=True)


@pytest.mark.parametrize(("flag", "said"), [("--help", "design"), ("--version", rcbim.__version__)])
def test_help_and_version_import_nothing_heavy(flag, said):
    ran = python("-X", "importtime", "-m", "rcbim", flag)
    imported = {line.rpartition("|")[2].strip() for line in ran.stderr.splitlines()}
    assert (ran.returncode, said in ran.stdout, "rcbim" in imported) == (0, True, True)
    assert not imported & {"numpy", "scipy", "shapely", "ifcopenshell", "rich"}


def test_a_closed_pipe_is_quiet(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    ran = python("-m", "rcbim", "strip", FRAME, "-o", tmp_path / "a.ifc", stdout=writer)
    os.close(writer)
    assert (ran.returncode, ran.stderr) == (141, "")


def test_from_init_to_design_and_back(cli):
    Path("casa ñ.ifc").write_bytes(FRAME.read_bytes())
    assert cli("init", "casa ñ.ifc").code == 0
    refused = cli("design -o out", "casa ñ.ifc")
    assert (refused.code, "zone" in refused.err, Path("out").exists()) == (2, True, False)

    ran = cli("design -o out --zone 4 --soil S1 --category C", "casa ñ.ifc")
    results = json.loads(Path("out/results.json").read_bytes())
    assert ran.code == (results["verdict"] != "pass")
    assert results["project_file"] == "casa ñ.toml"
    assert results["checks"]

    assert cli("strip -o back.ifc", "out/casa ñ.designed.ifc").code == 0
    designed, back = (Path(p).read_bytes() for p in ("out/casa ñ.designed.ifc", "back.ifc"))
    assert (b"IFCREINFORCINGBAR" in designed, b"IFCREINFORCINGBAR" in back) == (True, False)


def test_inspect_counts_the_members_of_each_storey():
    # The sample has three storeys on a grid of 4 × 4 columns, so 2 × 4 × 3 spans on each floor.
    storeys = rcbim.inspect(FRAME).to_dict()["storeys"]
    assert [(storey["columns"], storey["beams"]) for storey in storeys] == [(16, 24)] * 3
