"""Lone members against statics and hand calculations to E.060, in tonf and metres."""

import json
import re
from pathlib import Path

import pytest
from pytest import approx  # noqa: PT013

import rcbim
from rcbim._cli.main import main
from tests.countries.rules import SITES

FOLDER = Path(__file__).parents[2] / "samples" / "members"
KINDS = "beam", "column", "wall", "slab", "footing", "stair"
KN = 9.80665


def run(kind, **settings):
    """Double underscores stand for dots."""
    given = {key.replace("__", "."): value for key, value in settings.items()}
    return rcbim.member(kind, FOLDER / f"{kind}.toml", settings=given).to_dict()


def force(found, symbol):
    return max(one["forces"][symbol]["value"] for one in found["members"]) / KN


def failed(found):
    return {check["id"] for check in found["checks"] if check["status"] == "fail"}


def check(found, name):
    return max((one for one in found["checks"] if one["id"] == name), key=lambda c: c["ratio"])


def simple_beam(ends="simple", **more):
    loads = {"dead": {"load": "2 tonf/m"}, "live": {"load": "1 tonf/m"}}
    size = {"width": "30 cm", "depth": "60 cm", "span": "5 m", "support": "50 cm"}
    return {"beam": {"ends": ends, **size, **loads, **more}}


def test_a_simple_span_and_the_strength_of_given_bars():
    bars = {"top": '3 x 5/8"', "bottom": '4 x 3/4"', "ties": '3/8" @ 20 cm'}
    found = rcbim.member("beam", simple_beam(fragile=False) | {"bars": bars}).to_dict()
    load = 1.4 * (2 + 0.18 * 2.4) + 1.7
    assert force(found, "Mu_positive") == approx(load * 25 / 8, rel=1e-3)
    # As = 11.36 cm², a = 8.91 cm, d = 54.1 cm.
    strength = 0.9 * 11.36 * 4.2 * (0.541 - 0.0891 / 2)
    assert check(found, "beam.flexure-positive")["capacity"] / KN == approx(strength, rel=0.01)
    assert found["verdict"] == "pass"


def test_a_cantilever_hogs_and_takes_the_vertical_quake():
    source = simple_beam("cantilever", span="2 m", vertical=0.5)
    moment = (1.25 * 3.432 + 0.5 * (2.432 + 0.25)) * 2
    assert force(rcbim.member("beam", source).to_dict(), "Mu_negative") == approx(moment, rel=1e-3)


def test_forces_are_combined():
    assert force(run("beam"), "Mu_negative") == approx(1.25 * (7.1 + 2.2) + 7, rel=1e-3)
    assert force(run("column"), "Pu") == approx(1.4 * 85 + 1.7 * 22)
    assert force(run("column"), "Mu_y") == approx(1.25 * 1.6 + 9)
    assert force(run("wall"), "Mu") == approx(480)


def test_a_stair_is_a_simple_span_under_its_weight():
    found = run("stair", stair__landings=["0 m", "0 m"])
    own = 2.4 * (0.15 * (1 + 0.7**2) ** 0.5 + 0.175 / 2)
    load = 1.4 * (own + 0.1) + 1.7 * 0.2
    # Its span is 2.15 m, of which the flight loads 2 m.
    assert force(found, "Mu_positive") == approx(load * (2.15 / 2 - 0.5), rel=0.02)


@pytest.mark.parametrize(("ribbed", "load"), [(False, 0.48 + 0.1), (True, 0.4 * (0.3 + 0.1))])
def test_a_one_way_slab_is_a_simple_span(ribbed, load):
    slab = {"depth": "20 cm", "spans_x": "4 m", "support": "15 cm", "ribbed": ribbed}
    found = rcbim.member("slab", {"slab": slab, "loads": {"live": "0 kgf/m2"}}).to_dict()
    assert 0.97 < force(found, "Mu_positive") / (1.4 * load * 2) < 1.06


def test_the_soil_under_a_pad():
    still = {f"footing__quake_{w}__{n}": 0 for w in "xy" for n in ("axial", f"moment_{w}")}
    found = run("footing", footing__size=["2 m", "2 m"], footing__depth="60 cm", **still)
    # P/A + 6M/(B·L²), with the pad, the fill and the floor's live load, in kPa.
    pressure = (107 / 4 + 6 * 1.6 / 8 + 0.6 * 2.4 + 0.2) * KN + 0.9 * 18
    assert check(found, "footing.soil")["demand"] * 1000 == approx(pressure, rel=0.01)
    assert "footing.soil" in failed(found)
    assert found["requests"][0]["needed_m"][0] > 2


PAD = {"footing__size": ["2.3 m", "2.2 m"], "footing__depth": "65 cm"}
GIVEN = {
    "beam": {"top": '4 x 3/4"', "bottom": "3 Ø5/8", "ties": '3/8" @ 10 cm'},
    "column": {"main": '10 x 5/8"', "along_width": 4, "ties": '3/8" @ 10 cm'},
    "wall": {
        "ends": '6 x 3/4"',
        "vertical": '3/8" @ 20 cm',
        "horizontal": '3/8" @ 15 cm',
        "ties": '3/8" @ 20 cm',
    },
    "slab": {"bottom": '3/8" @ 20 cm', "top": '3/8" @ 15 cm'},
    "footing": {"bottom": '3/4" @ 20 cm'},
    "stair": {"bottom": '1/2" @ 20 cm', "top": '3/8" @ 20 cm'},
}


@pytest.mark.parametrize(
    ("kind", "less", "name"),
    [
        ("beam", {"top": '3 x 5/8"'}, "beam.flexure-negative"),
        ("beam", {"ties": '3/8" @ 20 cm'}, "beam.hoop-spacing"),
        ("beam", {"ties_middle": '3/8" @ 40 cm'}, "beam.shear-spacing"),
        ("beam", {"ties": "6 mm @ 5 cm"}, "beam.hoop-size"),
        ("column", {"main": '6 x 5/8"', "along_width": 3}, "column.least-steel"),
        ("column", {"ties": '3/8" @ 25 cm'}, "column.hoop-spacing"),
        ("wall", {"ends": '4 x 1/2"', "vertical": "8 mm @ 20 cm"}, "wall.flexure"),
        ("wall", {"horizontal": "8 mm @ 30 cm"}, "wall.horizontal-steel"),
        ("slab", {"top": "8 mm @ 25 cm"}, "slab.top-flexure"),
        ("footing", {"bottom": '1/2" @ 30 cm'}, "footing.mat-flexure"),
        ("stair", {"bottom": '3/8" @ 25 cm'}, "stair.bottom-flexure"),
    ],
)
def test_given_bars_pass_and_fewer_fail(kind, less, name):
    size = PAD if kind == "footing" else {}
    assert failed(run(kind, bars=GIVEN[kind], **size)) == set()
    assert name in failed(run(kind, bars=GIVEN[kind] | less, **size))


def test_what_needs_the_rest_of_the_building_is_no_pass():
    assert run("column", column__system="frames")["verdict"] == "incomplete"
    assert run("footing", soil__allowable_pressure="0.9 kgf/cm2")["verdict"] == "incomplete"


def test_sparse_column_bars_are_no_pass():
    bars = {"main": '6 x 1"', "along_width": 2, "ties": '3/8" @ 10 cm'}
    found = run("column", column__width="80 cm", column__depth="30 cm", bars=bars)
    assert found["verdict"] == "incomplete"


def test_a_long_span_needs_its_vertical_quake():
    long = {"span": "9 m", "depth": "90 cm", "fragile": False}
    assert rcbim.member("beam", simple_beam(**long)).verdict == "incomplete"
    assert rcbim.member("beam", simple_beam(**long, vertical=0.3)).verdict == "pass"
    slab = {"depth": "45 cm", "spans_x": "9 m", "support": "30 cm"}
    (left,) = rcbim.member("slab", {"slab": slab}).to_dict()["not_checked"]
    assert "vertical quake" in left["reason"]


@pytest.mark.parametrize("name", ["des", "cirsoc", "nse"])
def test_other_codes_cite_only_their_own_clauses(name):
    code, _, site = SITES[name]
    bars = {"des": "No.6", "cirsoc": "20 mm", "nse": "No.6"}[name]
    for kind in KINDS[:-1]:
        own = {"footing__column_bars": f"8 x {bars}"} if kind == "footing" else {}
        found = run(kind, code=code, site=site, materials__concrete="28 MPa", **own)
        assert found["checks"]
        assert not any(one["code"].startswith("E.0") for one in found["checks"])


@pytest.mark.parametrize(
    ("kind", "settings", "words"),
    [
        ("beam", {"beam__widht": "30 cm"}, "beam.width"),
        ("beam", {"beam__width": 30}, "no unit"),
        ("beam", {"beam__dead__moments": ["1 tonf.m"]}, "list of 2"),
        ("beam", {"beam__dead__moments": ["1 tonf", 0]}, "unit of moment"),
        ("beam", {"beam__ends": "simple"}, "does not apply"),
        ("beam", {"bars__top": '4 x 3/4"'}, "bars.ties is missing"),
        ("beam", {"bars": GIVEN["beam"] | {"top": '20 x 1"'}}, "do not fit"),
        ("beam", {"bars": GIVEN["beam"] | {"top": "4 x 17 mm"}}, "not known"),
        ("beam", {"column__width": "30 cm"}, "rcbim member column"),
        ("beam", {"code": "colombia"}, "site"),
        ("column", {"bars": GIVEN["column"] | {"main": '9 x 5/8"'}}, "do not fit"),
        ("column", {"bars": GIVEN["column"] | {"ties_middle": '3/8" @ 5 cm'}}, "closer in the"),
        ("wall", {"wall__total_height": "2 m"}, "lower than its storey"),
        ("wall", {"wall__length": "60 cm"}, "is a column"),
        ("footing", {"footing__dead__axial": "-5 tonf"}, "press down"),
        ("footing", {"footing__depth": "50 cm"}, "does not apply"),
    ],
)
def test_bad_input_says_what_is_wrong(kind, settings, words):
    with pytest.raises(rcbim.InputError) as caught:
        run(kind, **settings)
    assert words in f"{caught.value.cause} {caught.value.remedy}"


@pytest.mark.parametrize("kind", KINDS)
def test_the_command_prints_each_step_and_writes_the_sheet(kind, tmp_path, capsys):
    name = "<script>[bold]#panic()"
    arguments = ["member", kind, str(FOLDER / f"{kind}.toml"), "--set", f"{kind}.name={name}"]
    assert main([*arguments, "--lang", "es", "-o", str(tmp_path)]) == 0
    shown, page = capsys.readouterr().out, (tmp_path / f"{kind}.sheet.html").read_text("utf-8")
    assert name in shown
    assert "<script>[bold]" not in page
    assert re.findall(r"\b(?:the|and|with|is|of)\b", shown.partition(str(tmp_path))[0]) == []
    stored = json.loads((tmp_path / f"{kind}.json").read_text("utf-8"))
    assert shown.count("E.0") >= sum(one["code"].startswith("E.0") for one in stored["checks"])
    assert (tmp_path / f"{kind}.sheet.pdf").read_bytes().startswith(b"%PDF")


def test_a_notebook_shows_the_sheet():
    shown = rcbim.member("beam", simple_beam())._repr_html_()
    assert "E.060" in shown
    assert "2 tonf/m" in shown
