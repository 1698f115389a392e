"""The schedule, the cutting plan, the take-off and the budget."""

import csv
import random
import subprocess
import sys
from collections import Counter

import ifcopenshell
import pytest
import shapely
from openpyxl import load_workbook

from rcbim._building.shapes import Prism
from rcbim._core.materials import Bar
from rcbim._core.takeoff import Entry, Shape
from rcbim._costing.cutting import cutting_plans
from rcbim._costing.faces import measured
from rcbim._reports.quantities.table import Table

BAR = Bar("12 mm", 0.012, 1.13e-4)


def rows_of(case, name):
    with (case.out / f"a.{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def plain(handed_over):
    return handed_over(only="ifc,json,xlsx,csv")


@pytest.fixture(scope="module")
def totals(plain):
    return {row["Code"]: float(row["Total"]) for row in rows_of(plain, "quantities")}


def test_schedule_ifc_and_json_agree_on_the_steel(plain, totals):
    file = ifcopenshell.open(plain.out / "a.designed.ifc")
    sets = (one for one in file.by_type("IfcElementQuantity") if "ReinforcingElement" in one.Name)
    in_ifc = sum(
        q.WeightValue
        for one in sets
        for _ in one.DefinesOccurrence[0].RelatedObjects
        for q in one.Quantities
        if q.Name == "Weight"
    )
    _, *marks, _ = load_workbook(plain.out / "a.quantities.xlsx")["Bar schedule"].values
    by_element = sum(float(row["Weight (kg)"]) for row in rows_of(plain, "bars")[:-1])
    used = float(rows_of(plain, "stock")[-1]["Used (kg)"])
    found = [in_ifc, sum(row[7] for row in marks), by_element, used, totals["steel"]]
    results = plain.result.to_dict()
    assert found == pytest.approx([results["steel_kg"]] * 5, rel=5e-4)
    assert [(row[0], row[4]) for row in marks] == [
        (e["mark"], e["count"]) for e in results["schedule"]
    ]
    assert totals["concrete"] == pytest.approx(
        sum(q["concrete_m3"] for q in results["quantities"]), abs=2e-3
    )


def test_a_hoop_has_the_outer_size_of_its_member_less_the_cover(plain):
    sizes = {row["Outer size (m)"] for row in rows_of(plain, "schedule") if row["Shape"] == "hoop"}
    assert "0.320 × 0.320" in sizes


def test_the_take_off_of_the_frame_by_hand(totals):
    # Six columns of 2.60 m. Beams of 4.60 m (four) and 3.60 m (three), under a slab of 0.15 m.
    assert totals["concrete.column"] == pytest.approx(6 * 0.16 * 2.6, abs=1e-3)
    assert totals["concrete.beam"] == pytest.approx(0.15 * (4 * 4.6 + 3 * 3.6), abs=1e-3)
    assert totals["formwork.beam"] == pytest.approx((0.3 + 2 * 0.35) * (4 * 4.6 + 3 * 3.6), 0.01)
    # Less the ends of 14 beams, and the slab against 14 faces.
    columns = 6 * 1.6 * 2.6 - 14 * 0.3 * 0.35 - 14 * 0.4 * 0.15
    assert totals["formwork.column"] == pytest.approx(columns, 0.01)


def test_masonry_and_its_confinement_fill_the_walls(house, totals):
    # Walls of 0.20 m round 4 × 4 m, and 2.45 m high. Confinement in the slab is not in them.
    posts = [one for one in house.design.outcome.proposed if one.counts_as == "confinement"]
    inside = sum(one.volume * (2.45 - one.bottom) / (one.top - one.bottom) for one in posts)
    assert totals["masonry.bearing.200mm"] == pytest.approx(4 * 3.8 * 2.45 - inside / 0.2, 0.01)


def test_a_beam_cast_on_a_wall_needs_no_soffit_there():
    beam, wall = (
        Prism(shapely.box(0, 0, 4, 0.2), 2.0, 2.3),
        Prism(shapely.box(0, 0, 3, 0.2), 0, 2.3),
    )
    first, second = measured([beam, wall], formed=1)
    assert first == pytest.approx((0.24, 8.4 * 0.3, 1.0 * 0.2), 0.005)
    assert second.volume == pytest.approx(3 * 0.2 * 2.0)


def plan_for(pieces, stock):
    shape = Shape("straight", (), (), 0.0)
    entries = [Entry(str(n), BAR, shape, *piece, 0.0) for n, piece in enumerate(pieces)]
    (plan,) = cutting_plans(entries, stock)
    return plan


@pytest.mark.parametrize(("stock", "bought", "waste"), [(9.0, 4, 3.0), (12.0, 3, 3.0)])
def test_a_cutting_plan_by_hand(stock, bought, waste):
    plan = plan_for([(5.0, 3), (4.0, 3), (3.0, 2), (12.5, 1)], stock)
    assert (plan.bought, plan.waste) == (bought, pytest.approx(waste))
    assert plan.too_long == (("3", 12.5, 1),)


def test_every_piece_is_cut_once_and_no_bar_is_overfilled():
    dice = random.Random(7)
    pieces = [(dice.randint(200, 9000) / 1000, dice.randint(1, 300)) for _ in range(80)]
    cut = Counter()
    for pattern in plan_for(pieces, 9.0).patterns:
        assert pattern.offcut >= 0
        assert sum(
            one.length * one.number for one in pattern.cuts
        ) + pattern.offcut == pytest.approx(9)
        cut.update({int(one.mark): one.number * pattern.times for one in pattern.cuts})
    assert [cut[index] for index in range(80)] == [number for _, number in pieces]


def test_an_item_without_a_price_is_listed_and_the_total_is_partial(handed_over, tmp_path, totals):
    path = tmp_path / "prices.csv"
    path.write_text("Code,Unit,Price,Output,Crews\nconcrete.column,m3,500,2,2\nsteel,t,0,,\n")
    case = handed_over(only="csv", prices=path, settings={"budget.indirect": "42 %"})
    *lines, direct, indirect, total = rows_of(case, "budget")
    # 2.496 m³ of columns.
    assert [float(row["Cost"]) for row in (direct, indirect, total)] == [1248, 524.16, 1772.16]
    assert (total["Description"], direct["Working days"]) == ("PARTIAL total", "0.6")
    steel = {
        (row["Unit price"], row["Cost"], row["Remark"]) for row in lines if "steel" in row["Code"]
    }
    assert steel == {("", "", "NO PRICE")}
    listed = {row["Value"] for row in rows_of(case, "summary") if row["Subject"] == "NO PRICE"}
    assert listed == {code for code in totals if "." in code} - {"concrete.column"}
    assert rows_of(case, "costs")[-1]["Reinforcing steel"] == "NO PRICE"


@pytest.mark.parametrize("lang", ["en", "es"])
def test_the_blank_list_can_be_filled_in_and_given_back(handed_over, tmp_path, totals, lang):
    book = load_workbook(
        handed_over(only="xlsx", settings={"lang": lang}).out / "a.quantities.xlsx"
    )
    for row in book.worksheets[-1].iter_rows(min_row=2):
        row[3].value = None if "." in row[0].value else 2
    book.save(tmp_path / "filled.xlsx")
    total = rows_of(handed_over(only="csv", prices=tmp_path / "filled.xlsx"), "budget")[-1]
    whole = sum(amount for code, amount in totals.items() if "." not in code)
    assert (total["Description"], float(total["Cost"])) == ("Total", pytest.approx(2 * whole, 1e-5))


def test_the_sample_list_prices_everything(handed_over, samples):
    total = rows_of(handed_over(only="csv", prices=samples / "prices.csv"), "budget")[-1]
    assert (total["Description"], total["Remark"]) == ("Total", "")


def test_names_are_no_formulas(plain):
    cells = [
        c for sheet in load_workbook(plain.out / "a.quantities.xlsx") for row in sheet for c in row
    ]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=cmd()")} == {"s"}
    named = {row["Level"][:7] for row in rows_of(plain, "bars") if "cmd" in row["Level"]}
    assert named == {"'=cmd()"}
    line = Table("", [["+1", " @a", "b;=c", "d\n=e", -2.5]]).csv()
    assert line == "\ufeff'+1,' @a,b;'=c,d =e,-2.5\r\n"


def test_other_outputs_load_none_of_this():
    script = (
        "import sys, rcbim._cli.main, rcbim._cli.commands, rcbim._pipeline.run; print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert "rcbim._api.handover" in loaded.stdout.split()
    assert not {"ezdxf", "openpyxl", "rcbim._costing", "rcbim._reports.drawings"} & set(
        loaded.stdout.split()
    )
