"""The samples from IFC to designed IFC, as a user runs them."""

import json
import os
import sqlite3
from contextlib import closing
from functools import cache

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets

import rcbim
from rcbim._core.units import KN, TONF
from tests.judge import assert_round_trip


@pytest.fixture(scope="module")
def designed(samples, tmp_path_factory):
    """Each sample is designed once, by whichever process of the run asks first."""
    folder = tmp_path_factory.getbasetemp()
    folder = folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder

    @cache
    def run(name):
        out = folder / f"sample-{name}"
        # A lock that every system has, and that a crash releases.
        with closing(sqlite3.connect(folder / f"{name}.lock", timeout=3600)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            if not (out / "results.json").exists():
                only = "json" if name == "tacna_corrected" else "ifc,json"
                rcbim.design(samples / name / f"{name}.ifc", out, only=only)
        results = json.loads((out / "results.json").read_text(encoding="utf-8"))
        return results, out / f"{name}.designed.ifc"

    return run


def failed(results):
    return {check["id"] for check in results["checks"] if check["status"] == "fail"}


@pytest.mark.parametrize("name", ["frame", "dual", "tacna", "tacna_corrected"])
def test_reactions_equal_the_loads(designed, name):
    gravity = designed(name)[0]["gravity"]
    assert gravity["reactions_kN"] == pytest.approx(gravity["dead_kN"] + gravity["live_kN"], 1e-6)


def test_the_frame_passes_with_every_member_checked_and_reinforced(designed):
    results, path = designed("frame")
    assert (results["verdict"], results["not_checked"]) == ("pass", [])
    file = ifcopenshell.open(path)
    checked = {check["guid"] for check in results["checks"]}
    for member in file.by_type("IfcBuildingElement"):
        assert member.GlobalId in checked
        assert member.ReferencedBy[0].RelatedObjects[0].is_a("IfcReinforcingBar")
        assert "pass" in [p.get("Verdict") for p in get_psets(member).values()]


def test_the_frame_weighs_what_its_sizes_give(designed):
    floor = 13.8 * 12.3
    beams = (12 * 4.0 + 12 * 3.5) * 0.30 * (0.55 - 0.15)
    # Columns are 0.10 m proud of the slab's edge: 8 along the sides and 4 at the corners.
    columns = 16 * 0.25 * (9.6 - 3 * 0.15) + 3 * 0.15 * (8 * 0.05 + 4 * 0.09)
    dead = 2400 * (3 * (0.15 * floor + beams) + columns) + 3 * 100 * floor
    gravity = designed("frame")[0]["gravity"]
    assert gravity["dead_kN"] == pytest.approx(dead * 9.80665 / KN, rel=1e-4)
    assert gravity["live_kN"] == pytest.approx(500 * floor * 9.80665 / KN, rel=1e-4)


def test_tacna_agrees_with_the_published_building(designed):
    """Cases pm-density-1.20-rule, which measures to axes, and pm-storey-weights."""
    results = designed("tacna")[0]
    storey, seismic = results["density"]["storeys"][0], results["seismic"]
    assert [storey[d]["density"] for d in "xy"] == pytest.approx([0.0439, 0.0387], rel=0.06)
    assert storey["required"] == pytest.approx(0.035357, rel=1e-4)
    assert seismic["weight_kN"] * KN / TONF == pytest.approx(1494.4, rel=0.07)
    drifts = [c["demand"] for c in results["checks"] if c["id"].startswith("seismic.drift")]
    assert 0.0015 < max(drifts) < 0.003
    assert results["verdict"] == "fail"
    assert "masonry.storey-strength-x" in failed(results)
    assert results["not_checked"] == []


@pytest.mark.parametrize("name", ["frame", "dual", "tacna_corrected"])
def test_nothing_is_left_unchecked(designed, name):
    results = designed(name)[0]
    assert (results["verdict"], results["not_checked"], results["requests"]) == ("pass", [], [])


def test_the_dual_building_has_bars_and_checks_in_every_kind_of_member(designed):
    results, path = designed("dual")
    assert [results["seismic"][axis]["system"] for axis in "xy"] == ["dual", "dual"]
    kinds = {check["id"].split(".")[0] for check in results["checks"]}
    assert kinds >= {"beam", "column", "joint", "wall", "rib", "stair", "footing", "panel", "post"}
    file = ifcopenshell.open(path)
    hosts = {link.RelatingProduct for link in file.by_type("IfcRelAssignsToProduct")}
    for kind in ("IfcBeam", "IfcColumn", "IfcFooting", "IfcStairFlight"):
        assert hosts >= {one for one in file.by_type(kind) if not one.Name.startswith("Proposed")}
    assert all("Rcbim_Verdict" in get_psets(host) for host in hosts)


@pytest.mark.parametrize("name", ["frame", "dual", "tacna"])
def test_round_trip(designed, samples, shared, name):
    assert_round_trip(shared, samples / name / f"{name}.ifc", designed(name)[1])
