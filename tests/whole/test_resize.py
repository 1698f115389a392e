"""`design --resize` and `design --compare`, as a user runs them."""

import json

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets

import rcbim
from rcbim._cli.main import main
from tests.drawn import HEIGHT, SITE, Sketch

SOIL = {"soil.allowable_pressure": "3 kgf/cm2"}
FLAGS = ["--zone", "4", "--soil", "S2", "--category", "C"]


def two_storeys(folder, size_of):
    """`size_of` gives the section of the nth column or beam."""
    sketch, guids = Sketch(folder, 2), []
    for below, above in zip(sketch.storeys[:2], sketch.storeys[1:], strict=True):
        for centre in ((0, 0), (5, 0), (0, 4), (5, 4)):
            guids.append(
                sketch.drawing.column(
                    below, centre, size_of(len(guids), (0.25, 0.25)), HEIGHT
                ).GlobalId
            )
        for ends in (((0, 0), (5, 0)), ((0, 4), (5, 4)), ((0, 0), (0, 4)), ((5, 0), (5, 4))):
            guids.append(
                sketch.drawing.beam(above, *ends, *size_of(len(guids), (0.25, 0.30))).GlobalId
            )
        sketch.drawing.slab(
            above, [(-0.125, -0.125), (5.125, -0.125), (5.125, 4.125), (-0.125, 4.125)]
        )
    return sketch.drawing.save(sketch.path), guids


@pytest.fixture(scope="module")
def resized(tmp_path_factory):
    folder = tmp_path_factory.mktemp("resize")
    model, guids = two_storeys(folder, lambda _, drawn: drawn)
    results = rcbim.design(model, folder / "out", settings=SOIL, resize=True, **SITE).to_dict()
    return results, guids, folder


def test_the_verdict_stays_that_of_the_model_as_drawn(resized):
    results = resized[0]
    assert (results["verdict"], results["resize"]["verdict"]) == ("fail", "pass")
    assert results["resize"]["rounds"] >= 1


def test_a_joint_too_shallow_for_its_columns_bars_asks_for_deeper_beams(resized):
    asked = [one for one in resized[0]["requests"] if "column.anchorage" in one["mends"]]
    assert [one["kind"] for one in asked] == ["beam"] * 4
    assert all(one["needed_m"][1] > one["drawn_m"][1] for one in asked)


def test_the_architect_who_draws_the_requests_gets_a_pass(resized, tmp_path):
    results, guids, _ = resized
    asked = {
        request["guid"]: tuple(request["needed_m"]) for request in results["resize"]["requests"]
    }
    model, _ = two_storeys(tmp_path, lambda number, drawn: asked.get(guids[number], drawn))
    assert rcbim.design(model, settings=SOIL, **SITE).verdict == "pass"


def test_requests_are_properties_and_the_geometry_is_untouched(resized):
    results, _, folder = resized
    before, after = (
        ifcopenshell.open(p) for p in (folder / "test.ifc", folder / "out" / "test.designed.ifc")
    )
    assert all(str(after.by_id(entity.id())) == str(entity) for entity in before)
    for request in results["resize"]["requests"]:
        said = get_psets(after.by_guid(request["guid"]))["Rcbim_Request"]
        assert said["Needed"] == " × ".join(f"{side:.2f}" for side in request["needed_m"])


def test_the_terminal_lists_requests_and_the_direction_that_lacks_stiffness(
    resized, capsys, tmp_path
):
    assert (
        main(
            ["design", str(resized[2] / "test.ifc"), "-o", str(tmp_path), "--only", "json", *FLAGS]
        )
        == 1
    )
    shown = capsys.readouterr().out
    assert "Lacks stiffness along x" in shown
    assert "0.25 × 0.25 →" in shown


def test_both_editions_of_the_masonry_code_side_by_side(tmp_path, capsys):
    sketch = Sketch(tmp_path)
    sketch.box()
    model = str(sketch.drawing.save(sketch.path))
    main(["design", model, "-o", str(tmp_path / "out"), "--only", "json", "--compare", *FLAGS])
    old, new = json.loads((tmp_path / "out" / "results.json").read_text(encoding="utf-8"))[
        "compare"
    ]
    assert (old["edition"], new["edition"]) == ("2006", "2019-proposal")
    # Confining columns are at least 25 cm deep in place of 15.
    assert new["proposed_concrete_m3"] > old["proposed_concrete_m3"]
    assert "2019-proposal" in capsys.readouterr().out
