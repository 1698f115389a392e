"""What the report says, before any format."""

import re
from collections import Counter
from dataclasses import replace

import pytest

from rcbim._core.checks import Check, NotChecked
from rcbim._core.mappings import load_mapping
from rcbim._core.units import TONF
from rcbim._reports.report.blocks import Banner, Figures, Heading, Plates, Table
from rcbim._reports.report.compose import report_of
from rcbim._reports.report.masonry import masonry_blocks
from rcbim._reports.report.members import families_of, members_of
from rcbim._reports.report.notation import Names, titled
from rcbim._reports.scene.view import view_of
from rcbim._reports.wording import Wording
from tests.languages.test_outputs import english_in
from tests.report.house import (
    SCRIPT,
    TYPST,
    cells,
    designed_house,
    in_spanish,
    table_under,
    texts,
    under,
)


@pytest.fixture(scope="module")
def report(house):
    return report_of(house, None)


@pytest.fixture(scope="module")
def words(house):
    return Wording(house.project, "report")


def with_outcome(house, **parts):
    outcome = replace(house.design.outcome, **parts)
    return replace(house, design=replace(house.design, outcome=outcome))


def test_it_opens_with_the_verdict_and_every_kind_of_failure_and_assumption(house, report, words):
    outcome = house.design.outcome
    assert (type(report.blocks[0]), report.blocks[0].verdict) == (Banner, "fail")
    failed = Counter(titled(words, check) for check in outcome.checks if not check.passes)
    rows = table_under(report, "What fails")
    assert len(rows) == len(failed) > 1
    for title, count in failed.items():
        assert any(row["Check"].startswith(title) and row["No."] == str(count) for row in rows)
    assert list(texts(under(report, "Assumptions"))) == list(outcome.assumptions)
    chapters = [one.text for one in report.blocks if isinstance(one, Heading) and one.level == 1]
    assert chapters[:4] == ["Summary", "Basis of design", "Seismic analysis", "Bearing masonry"]
    assert isinstance(report.blocks[-1], Plates)


def test_every_kind_of_check_is_worked_out_and_the_worst_of_each_failure(house, report, words):
    checks = house.design.outcome.checks
    tables = (one for one in under(report, "Checks") if isinstance(one, Table))
    steps = [cells(row) for one in tables if one.layout == "wWrrr" for row in one.rows if row[1:]]
    for id in {check.id for check in checks}:
        worst = max((check for check in checks if check.id == id), key=lambda check: check.ratio)
        formulas = tuple(check.formula for check in checks if check.id == id)
        own = [step for step in steps if step[1].startswith(formulas)]
        assert own, id
        assert worst.passes or any(step[-1].endswith("fails") for step in own), id


def test_the_table_of_cracking_can_be_followed_with_a_calculator(house, report):
    title = "Cracking under the moderate earthquake, and forces of the severe one"
    rows = table_under(report, title, 1)
    marks = sorted(mark for row in rows for mark in row["Mark"].split(", "))
    assert marks == ["X1", "X2", "Y1", "Y2"]
    shear_strength = house.building.piers[0].material.vm / TONF
    for row in rows:
        alpha, t, length, load, vm = (
            float(row[head]) for head in ("α", "t m", "L m", "Pg tonf", "Vm tonf")
        )
        # E.070 26.3, from figures that are rounded to two decimals.
        assert vm == pytest.approx(
            0.5 * shear_strength * alpha * t * length + 0.23 * load, rel=0.02
        )
        assert float(row["0.55·Vm tonf"]) == pytest.approx(0.55 * vm, abs=0.02)
    for title in ("Wall density", "Axial stress", "Design of the confining columns"):
        assert table_under(report, title, 1)


def test_the_density_is_only_of_the_block_in_which_masonry_bears(house, report):
    assert len(house.design.density.storeys) == len(house.design.blocks) == 2
    assert [row["Axis"] for row in table_under(report, "Wall density", 1)] == ["X", "Y"]
    assert len(table_under(report, "Wall density", 2)) == 2


def test_a_country_with_no_layout_gets_tables_of_the_inputs(house, words):
    members = members_of(house.design.outcome, {})
    names = Names(words, house.design.names)
    blocks = list(masonry_blocks(words, names, house.building, members, "elsewhere"))
    heads = [set(cells(block.head)) for block in blocks if isinstance(block, Table)]
    assert any({"Pm tonf", "Demand kgf/cm²", "Capacity kgf/cm²"} <= head for head in heads)


def test_tributary_areas_add_up_to_the_floors(house):
    floors = sum(one.outline.area for one in house.building.surfaces if one.level == 1)
    areas = {one.key: one.area for one in house.tributaries[1]}
    assert sum(areas.values()) == pytest.approx(floors)
    # The 45° lines quarter a square room.
    assert [areas[pier.key] for pier in house.building.piers] == pytest.approx([4] * 4, rel=0.1)


def test_the_loads_stated_are_those_analysed(house):
    live = sum(load.area * load.live for load in house.basis.floor_loads)
    assert live == pytest.approx(house.design.gravity.live)


@pytest.mark.parametrize(
    ("title", "first"), [("Beams", "Envelope of moments"), ("Columns", "Inter")]
)
def test_governing_members_have_their_diagrams(report, title, first):
    figures = next(one for one in under(report, title) if isinstance(one, Figures)).figures
    assert len(figures) == 2
    assert figures[0].caption.startswith(first)
    assert ">Demand<" in figures[0].svg


def test_no_family_passes_while_one_of_its_elements_fails_or_is_unchecked(house):
    outcome = house.design.outcome
    ring = next(check for check in outcome.checks if check.id == "ring-beam.steel")
    cover = Check("detailing.cover", "", "", "", 1, 0, "", kind="rule").on(ring.guid, "at (1, 1)")

    def verdict(**parts):
        families = families_of(members_of(replace(outcome, **parts), {}))
        return next(family.verdict for family in families if family.key == "ring-beam")

    assert verdict() == "pass"
    assert verdict(checks=(*outcome.checks, cover)) == "fail"
    assert verdict(not_checked=(NotChecked(ring.guid, "its ends"),)) == "incomplete"


def test_the_view_tells_of_failures_that_colour_no_member(house):
    drift = Check("seismic.drift-x", "", "", "", 2, 1, "").on(house.building.storeys[0].guid)
    passing = [check for check in house.design.outcome.checks if check.passes]

    def warning(*checks):
        return view_of(with_outcome(house, checks=checks, not_checked=())).content.findtext("p")

    assert warning(*passing) is None
    assert warning(*passing, drift).endswith("Failed: 1. Not checked: 0.")


def test_thousands_of_failures_and_gaps_make_few_rows_and_hide_no_kind(house, report):
    outcome = house.design.outcome
    copies = [f", copy {number}" for number in range(30)]
    checks = [
        replace(one, place=one.place + copy, demand=(2 + n) * abs(one.capacity) + 1)
        for n, copy in enumerate(copies)
        for one in outcome.checks
    ]
    records = [
        replace(one, place=one.place + copy, type=one.type and f"{one.type}{n}")
        for n, copy in enumerate(copies)
        for one in outcome.records
    ]
    gaps = [NotChecked(house.building.guid, f"a span of {n / 100:.2f} m") for n in range(900)]
    gaps.append(NotChecked(house.building.guid, "a pile"))
    many = {"checks": outcome.checks + tuple(checks), "records": outcome.records + tuple(records)}
    large = report_of(with_outcome(house, not_checked=tuple(gaps), **many), None)

    def rows(document):
        return sum(len(block.rows) for block in document.blocks if isinstance(block, Table))

    assert len(checks) > 10_000
    assert rows(large) < 4 * rows(report)
    assert len(table_under(large, "What fails")) == len({check.id for check in checks})
    assert [row["No."] for row in table_under(large, "Not checked")] == ["900", "1"]
    assert any(text.startswith("Of those, failing") for text in texts(under(large, "Columns")))


def test_a_spanish_report_has_no_english(house, report):
    def said(document):
        own = [text.replace(SCRIPT, "").replace(TYPST, "") for text in texts(document.blocks)]
        figures = [one for b in document.blocks if isinstance(b, Figures) for one in b.figures]
        return own + [one.caption + re.sub("<[^>]*>", " ", one.svg) for one in figures]

    assert len(english_in(*said(report))) > 50
    assert english_in(*said(report_of(in_spanish(house), None))) == []


def test_every_language_has_the_same_labels_and_blanks():
    tables = load_mapping("report")

    def blanks(text):
        return sorted(re.findall(r"{\w+}", text))

    assert tables["es"].keys() == tables["en"].keys()
    for name in (name for name in tables if name.startswith("es")):
        assert {k: blanks(v) for k, v in tables[name].items()} == {
            key: blanks(tables["en"][key]) for key in tables[name]
        }


def test_a_country_in_newtons_that_has_no_masonry_code(tmp_path):
    site = {"site.zone": 3, "site.soil": "SC", "site.category": "B"}
    found = designed_house(tmp_path, {"code": "argentina"} | site)
    report = report_of(found, None)
    text = " ".join(texts(report.blocks))
    assert "kN·m" in text
    assert not re.search("tonf|kgf|E\\.0[2-7]0", text)
    assert Heading(1, "Bearing masonry") not in report.blocks
    assert table_under(report, "Results by subject")[-1]["Verdict"] == "incomplete"
    assert any("masonry" in row["Reason"].lower() for row in table_under(report, "Not checked"))
