"""The sheets of a small house, and the DXF that holds them."""

import re
from collections import Counter
from dataclasses import replace
from xml.etree import ElementTree

import ezdxf
import pytest
import shapely

from rcbim._building.model import Level
from rcbim._core.checks import NotChecked
from rcbim._core.mappings import load_mapping
from rcbim._core.outcome import MemberRecord
from rcbim._reports.drawings import sheets_of
from rcbim._reports.drawings.figure import Circle, Dimension, Line, Text
from rcbim._reports.drawings.job import Job
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.sections import upright_section


def items(sheet, kind):
    return [item for view in sheet.views for item in view.body.items if isinstance(item, kind)]


def texts(sheet):
    return [node.text for node in ElementTree.fromstring(sheet.svg()).iterfind(".//{*}text")]


def titled(designed, words):
    return [sheet for sheet in sheets_of(designed) if words in sheet.title]


def with_outcome(house, **changes):
    outcome = replace(house.design.outcome, **changes)
    return replace(house, design=replace(house.design, outcome=outcome))


@pytest.fixture(scope="module")
def document(handed_over):
    return ezdxf.readfile(handed_over(only="dxf").out / "a.drawings.dxf")


def test_every_kind_of_sheet_is_there(house):
    kinds = "Foundation plan", "Footing details", "Walls and confinement", "Framing over"
    kinds += "Column schedule", "Confining and bracing", "Beam elevations", "Slab steel"
    assert [kind for kind in kinds if not titled(house, kind)] == []


def test_the_dxf_is_sound_and_has_a_layout_for_each_sheet(house, document):
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    assert document.layouts.names_in_taborder()[1:] == [one.number for one in sheets_of(house)]
    assert "0" not in {entity.dxf.layer for entity in document.modelspace()}


def test_a_viewport_shows_the_plan_at_its_scale_and_dimensions_measure_it(house, document):
    (sheet,) = titled(house, "Framing over")
    window = document.layouts.get(sheet.number).viewports()[-1]
    assert window.dxf.view_height / window.dxf.height == pytest.approx(50 / 1000)
    seen = shapely.box(*window.get_modelspace_limits())
    own = [
        d
        for d in document.modelspace().query("DIMENSION")
        if seen.contains(shapely.Point(d.dxf.defpoint.vec2))
    ]
    assert Counter(round(one.get_measurement(), 2) for one in own)[5.0] == 2


def test_an_enlarged_section_is_dimensioned_at_its_true_size(document):
    enlarged = [
        d
        for d in document.modelspace().query("DIMENSION")
        if d.override()["dimlfac"] == pytest.approx(0.4)
    ]
    shown = {one.get_geometry_block().query("MTEXT")[0].text for one in enlarged}
    assert shown == {"0.30", "0.50"}


def test_names_stay_text(house, document):
    shown = [one.plain_text() for one in document.modelspace().query("TEXT")]
    (name,) = {text for text in shown if text.startswith("Walls and confinement") and "EOF" in text}
    assert name.endswith("=cmd() % %d \\P{\\C1;x}\\ U+0041 ^J <script> 0 EOF")
    assert not document.modelspace().query("MTEXT")
    for sheet in sheets_of(house):
        tags = {node.tag.partition("}")[2] for node in ElementTree.fromstring(sheet.svg()).iter()}
        assert tags == {"svg", "title", "rect", "path", "g", "text"}


def test_no_text_covers_another_or_leaves_its_window(house):
    for sheet in sheets_of(house):
        for view in sheet.views:
            mm, own = view.body.mm, dict.fromkeys(view.body.items)
            labels = [
                one.label(mm) if isinstance(one, Dimension) else one
                for one in own
                if isinstance(one, Text | Dimension)
            ]
            boxes = [
                shapely.box(*(side / mm for side in one.box(mm))).buffer(-0.2) for one in labels
            ]
            met = zip(*shapely.STRtree(boxes).query(boxes, "intersects"), strict=True)
            assert [(labels[a].text, labels[b].text) for a, b in met if a < b] == [], sheet.title
            left, _, right, _ = sheet.paper.window
            assert shapely.box(left, view.low, right, view.high).contains(boxes).all(), sheet.title


def test_a_section_has_the_bars_that_the_design_states(house):
    job = Job(house)
    uprights = job.members.of("column", "post")
    assert {one.form for one in uprights} == {"column", "post"}
    for one in uprights:
        dots = [item for item in upright_section(job, one, 0.01).items if isinstance(item, Circle)]
        assert len(dots) == int(dict(one.steel)["Bars"].split()[0])


def called_out(sheets):
    found = Counter()
    for text in (item.text for sheet in sheets for item in items(sheet, Text)):
        if call := re.fullmatch(r"(\d+) Ø.* L=[\d.]+ \[(\d+)\]", text):
            found[call[2]] += int(call[1])
    return found


def placed(house, hosts):
    own = (one for one in house.design.outcome.bars if one.host in hosts and one.role == "main")
    return Counter(one.mark for one in own for _ in one.offsets)


def test_the_slab_plans_call_out_every_bar_of_the_slabs(house):
    bars = placed(house, {slab.guid for slab in house.building.slabs})
    assert bars
    assert called_out(titled(house, "Slab steel")) == bars


def test_an_elevation_calls_out_every_main_bar_of_a_line_of_spans(house):
    lines = {line[0].mark: line for line in reversed(Job(house).members.lines)}.values()
    assert max(map(len, lines)) == 2
    bars = placed(house, {span.guid for line in lines for span in line})
    assert called_out(titled(house, "Beam elevations")) == bars


@pytest.mark.parametrize(
    ("verdict", "sign", "layer"),
    [("FAIL", "(!)", Layer.FAILS), ("INCOMPLETE", "(?)", Layer.UNCHECKED)],
)
def test_a_design_that_does_not_pass_says_so_on_every_sheet(house, verdict, sign, layer):
    column = house.building.columns[0]
    checks = [one for one in house.design.outcome.checks if one.passes]
    own = next(one for one in checks if one.guid == column.guid)
    checks += [replace(own, demand=2.0, capacity=1.0)] * (verdict == "FAIL")
    left = (NotChecked(column.guid, "a doubt", column.place),) * (verdict != "FAIL")
    designed = with_outcome(house, checks=tuple(checks), not_checked=left)
    for sheet in sheets_of(designed):
        assert {verdict, "NOT FOR CONSTRUCTION"} <= set(texts(sheet))
        assert "PASS" not in texts(sheet)
    (plan,) = titled(designed, "Framing over")
    (marked,) = [one.text for one in items(plan, Text) if one.layer == layer]
    assert re.fullmatch(rf"C\d[a-z]? {re.escape(sign)}", marked)
    assert sum(one.layer == layer for one in items(plan, Line)) == 1


def test_members_of_one_type_with_other_ties_or_concrete_get_other_marks(house):
    first, second, *_ = columns = house.building.columns
    records = tuple(
        MemberRecord(
            one.guid, one.place, {}, {"Ties": f"@ {0.1 if one is first else 0.2}"}, type="C1"
        )
        for one in columns
    )
    stronger = replace(second, concrete=replace(second.concrete, fc=35e6))
    building = replace(house.building, columns=(first, stronger, *columns[2:]))
    job = Job(replace(with_outcome(house, records=records), building=building))
    assert [one.mark for one in job.members.of("column")] == ["C1b", "C1c", *["C1a"] * 4]
    assert job.strength(job.members.of("column")[1]) == ["f'c = 356.9 kgf/cm²"]


def test_ten_like_storeys_share_their_plan(house):
    building, (storey,) = house.building, house.building.storeys
    numbers = range(1, 11)
    tower = replace(
        house.building,
        levels=tuple(Level(n, f"L{n}", "", 2.6 * n) for n in range(11)),
        storeys=tuple(
            replace(storey, index=n, name=f"L{n}", bottom=2.6 * (n - 1), top=2.6 * n)
            for n in numbers
        ),
        columns=tuple(replace(one, storey=n) for one in building.columns for n in numbers),
        **dict.fromkeys(("piers", "beams", "slabs", "screens"), ()),
    )
    designed = replace(with_outcome(house, records=(), proposed=(), bars=()), building=tower)
    assert [one.title for one in titled(designed, "Framing")] == ["Framing over L1 – L10"]


def test_an_argentine_sheet_has_its_own_words_and_units(house):
    project = replace(house.project, code="argentina", lang="es")
    said = " ".join(texts(sheets_of(replace(house, project=project))[1]))
    assert "Planta de fundaciones" in said
    # 210 kgf/cm².
    assert "Hormigón f'c = 20.59 MPa" in said


@pytest.mark.parametrize("name", ["drawings", "quantities"])
def test_every_label_has_its_spanish_with_the_same_blanks(name):
    english, *others = (
        {key: sorted(re.findall(r"{\w+", text)) for key, text in table.items()}
        for table in load_mapping(name).values()
    )
    assert others[0] == english
    assert all(table.items() <= english.items() for table in others)
