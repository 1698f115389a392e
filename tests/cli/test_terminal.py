import io
import json
import re
import sys
from dataclasses import replace

import pytest

from rcbim._core.checks import NotChecked
from rcbim._core.mappings import load_mapping
from rcbim._project.keys import LANGUAGES
from tests.cli import made

pytestmark = pytest.mark.usefixtures("pipeline")

SUMMARIES = ["design house.ifc -o out", "density weak.ifc --compare", "inspect house.ifc"]


def words(text):
    return " ".join(text.split())


def test_the_summary_is_in_the_countrys_units(cli, pipeline):
    worse = replace(made.FAILING, demand=150e3, guid="1" * 22, place="span 2")
    pipeline.design = made.design([made.PASSING, made.FAILING, worse], [made.UNCHECKED] * 3)
    shown = words(cli("design house.ifc -o out").out)
    for expected in (
        "house: FAIL (checks: 3, failed: 2, not checked: 3)",
        "E.030-2026, E.060-2009",
        "100.0 tonf seismic",  # 980 665 N
        "Base shear 10.0 tonf",
        "frames, R = 8",
        "0.300 s, 0.250 s",
        "0.0080 > 0.007",
        "0.0500 ≥ 0.0300 0.0400 ≥ 0.0300",
        "1234 kg",
        f"2× 1.50 beam.shear (E.060 10.2) {'1' * 22} span 2",
        "3 Stairs are not designed.",
        "Gross sections.",
        "house.designed.ifc",
        "licensed engineer",
    ):
        assert expected in shown


@pytest.mark.parametrize(
    ("check", "expected"),
    [
        (made.PASSING, f"(demand/capacity) 0.80 beam.flexure (E.060 10.2) {made.GUID}"),
        # 1.001 fails, so it must not read 1.00.
        (made.FAILING, "1× 1.01 beam.shear"),
        (replace(made.FAILING, capacity=0.0), "1× - beam.shear (E.060 10.2): Mu ≤ φMn"),
    ],
)
def test_a_ratio_never_misleads(cli, pipeline, check, expected):
    pipeline.design = made.design([check])
    assert expected in words(cli("design house.ifc -o out").out)


def test_reasons_that_differ_only_by_place_are_one(cli, pipeline):
    gaps = [NotChecked(made.GUID, "Beam: its bars need room.", f"span {n}") for n in range(3)]
    pipeline.design = made.design(not_checked=[NotChecked(made.GUID, "earth pressure"), *gaps])
    assert "3 Beam: its bars need room. 1 Earth pressure." in words(
        cli("design house.ifc -o out").out
    )


def test_each_block_has_its_own_response(cli, pipeline):
    heavy = made.design().seismic
    light = replace(heavy, weight=heavy.weight / 2, x=replace(heavy.x, period=0.123))
    pipeline.design = replace(made.design(), blocks={"A": heavy, "B": light})
    shown = words(cli("design house.ifc -o out").out)
    for expected in ("150.0 tonf seismic", "Block A, 100.0 tonf", "Block B, 50.0 tonf", "0.123 s"):
        assert expected in shown
    blocks = json.loads(cli("design house.ifc -o out --json").out)["blocks"]
    assert [(block["name"], block["x"]["period_s"]) for block in blocks] == [
        ("A", 0.3),
        ("B", 0.123),
    ]


def test_a_failing_density_shows_its_fix_and_the_editions(cli):
    ran = cli("density weak.ifc --compare")
    assert ran.code == 1
    for expected in (
        "0.0150 0.0200 < 0.0300",
        "E.070-2006 E.070-2019 proposal (partial)",
        "Y 0.0200 < 0.0300 0.0400 ≥ 0.0300",
        "Verdict FAIL PASS",
        "1. Lengthen it to 1.20 m.",
        "0.0200 → 0.0310 0.0300 1.0% → 2.0%",
    ):
        assert expected in words(ran.out)


def test_many_models_get_one_line_each(cli):
    head, *rows = cli("density house.ifc weak.ifc bad.ifc --compare").out.splitlines()[:4]
    assert words(head).startswith("Model Verdict E.070-2006 E.070-2019 proposal (partial) X Y")
    assert [words(row).partition(" [bold]")[0] for row in rows] == [
        "house.ifc PASS PASS FAIL 0.0500 0.0400 0.0300",
        "weak.ifc FAIL FAIL PASS 0.0500 0.0200 0.0300",
        "bad.ifc ERROR bad.ifc is empty.",
    ]


def test_long_lists_are_capped_and_say_where_the_rest_is(cli, pipeline):
    def lines(count):
        pipeline.design = made.design(
            [replace(made.FAILING, id=f"kind-{n}", guid=f"{n:022}") for n in range(count)],
            [NotChecked(made.GUID, f"reason {n}") for n in range(count)],
            [f"Assumption {n}." for n in range(count)],
        )
        return cli("design house.ifc -o out --only ifc,json").out.splitlines()

    assert len(lines(20)) == len(lines(200)) <= 42
    assert sum("more: see results.json" in line for line in lines(20)) == 3


@pytest.mark.parametrize("line", SUMMARIES)
@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "ascii"])
def test_names_stay_text_on_any_narrow_console(cli, monkeypatch, line, lang, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, newline="\n")
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setenv("COLUMNS", "30")
    ran = cli(line, "--lang", lang)
    shown = stream.buffer.getvalue().decode(encoding)
    assert ran.err == ""
    assert "[bold]Muro[/x] :smile:" in words(shown)
    assert made.GUID in shown
    assert all(row.isprintable() for row in shown.split("\n"))
    # Only the title, which holds the model's name, is never wrapped.
    assert max(map(len, shown.split("\n")[1:])) <= 80


def test_a_terminal_gets_a_progress_bar_and_the_json_stays_clean(cli, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    ran = cli("density house.ifc --json --lang es")
    assert "Leyendo el modelo" in ran.err
    assert ran.out.startswith("{")
    assert "\x1b" not in ran.out


def test_every_language_has_every_label_with_the_same_blanks():
    blanks = {
        language: {key: set(re.findall(r"{\w+}", text)) for key, text in labels.items()}
        for language, labels in load_mapping("terminal").items()
    }
    assert blanks == dict.fromkeys(LANGUAGES, blanks["en"])
