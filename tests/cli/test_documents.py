"""The JSON, against the numbers of `made` converted by hand."""

import json
import math
from dataclasses import replace

import pytest

import rcbim
from tests.cli import made

pytestmark = pytest.mark.usefixtures("pipeline")


def parsed(ran):
    assert ran.out.isascii()
    return json.loads(ran.out, parse_constant=pytest.fail)


def test_results_are_in_the_units_that_they_state(cli, pipeline):
    pipeline.design = made.design([made.PASSING, made.FAILING], [made.UNCHECKED])
    found = parsed(cli("design house.ifc -o out --json --lang es"))
    assert (found["format"], found["verdict"], found["steel_kg"]) == (1, "fail", 1234)
    assert found["gravity"] == {"dead_kN": 900, "live_kN": 200, "reactions_kN": 1100}
    assert found["modes"][0] == {"period_s": 0.3, "mass_x": 0.8, "mass_y": 0}
    reason = "Stairs are not designed."
    assert found["not_checked"] == [{"guid": made.GUID, "reason": reason, "place": ""}]
    assert found["assumptions"] == ["Gross sections."]
    keys = ("guid", "id", "code", "clause", "demand", "capacity", "unit", "ratio", "status")
    assert [[check[key] for key in keys] for check in found["checks"]] == [
        [made.GUID, "beam.flexure", "E.060", "10.2", 40, 50, "kN.m", 0.8, "pass"],
        [made.GUID, "beam.shear", "E.060", "10.2", 100.1, 100, "kN", 1.001, "fail"],
    ]
    assert found["checks"][0]["inputs"] == {
        "As": {"value": 500, "unit": "mm2"},
        "fc": {"value": 21, "unit": "MPa"},
    }
    x = found["seismic"]["x"]
    assert (x["base_shear_kN"], x["drift"], x["modal_shear_kN"]) == (98.0665, 0.008, None)
    assert found["members"][0]["name"] == made.NAME


def test_a_number_that_is_not_finite_is_null_and_no_pass(cli, pipeline):
    pipeline.design = made.design([replace(made.PASSING, demand=math.nan, capacity=math.inf)])
    (check,) = parsed(cli("design house.ifc -o out --json"))["checks"]
    assert (check["demand"], check["capacity"], check["status"]) == (None, None, "fail")


def test_density_by_storey_and_direction(cli):
    (storey,) = parsed(cli("density weak.ifc --json"))["storeys"]
    assert (storey["elevation_m"], storey["plan_area_m2"], storey["required"]) == (0, 100, 0.03)
    assert storey["x"] == {"wall_area_m2": 5, "density": 0.05, "masonry_only": 0.05, "ok": True}
    assert storey["y"]["ok"] is False
    keys = ("guid", "length_m", "thickness_m", "counted", "reason")
    expected = [made.GUID, 0.9, 0.13, False, "shorter than 1.20 m"]
    assert [storey["piers"][0][key] for key in keys] == expected


def test_the_fix_and_the_editions_leave_the_verdict_alone(cli):
    plain = parsed(cli("density house.ifc --json"))
    assert (plain["fix"], plain["compare"]) == (None, None)
    found = parsed(cli("density weak.ifc --json --compare"))
    compared = [(entry["edition"], entry["verdict"]) for entry in found["compare"]]
    assert (found["verdict"], compared) == ("fail", [("2006", "fail"), ("2019-proposal", "pass")])
    (change,), (storey,) = found["fix"]["changes"], found["fix"]["storeys"]
    keys = ("guid", "action", "length_before_m", "length_after_m", "end_x_m")
    assert [change[key] for key in keys] == [made.GUID, "lengthen", 0.9, 1.2, 1.2]
    assert (storey["y"]["density_after"], storey["y"]["eccentricity_after"]) == (0.031, 0.02)


def test_inspect_needs_no_structure(cli):
    found = parsed(cli("inspect house.ifc --json"))
    assert (found["levels"], found["warnings"]) == ([], [made.NAME])
    keys = ("guid", "ifc_class", "role", "reason", "volume_m3")
    expected = [made.GUID, "IfcWall", "partition", "carries no floor", None]
    assert [found["elements"][0][key] for key in keys] == expected


@pytest.mark.parametrize("line", ["design -o out", "density -o out", "inspect"])
def test_the_api_gives_what_the_command_prints_and_writes_nothing_unasked(cli, tmp_path, line):
    result = getattr(rcbim, line.split()[0])("house.ifc")
    assert [path.name for path in tmp_path.iterdir()] == ["house.ifc"]
    assert result.to_dict() == parsed(cli(f"{line} house.ifc --json"))
    public = {name for name in dir(result) if not name.startswith("_")}
    assert public <= {"verdict", "files", "project_file", "to_dict"}


def test_the_api_takes_the_site_and_reports_progress_and_files(pipeline, tmp_path):
    steps = []
    result = rcbim.design(
        tmp_path / "house.ifc",
        tmp_path / "out",
        zone=4,
        soil="S2",
        settings={"site": {"zone": 1, "category": "C"}},
        only=["json"],
        progress=lambda *step: steps.append(step),
    )
    assert pipeline.projects[0].site == {"zone": 4, "soil": "S2", "category": "C"}
    assert (result.verdict, result.files) == ("pass", (tmp_path / "out" / "results.json",))
    assert steps[1] == ("read", 1, 2)
