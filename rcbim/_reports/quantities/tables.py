"""Every table of a design, by the name of its CSV file."""

from collections import defaultdict
from collections.abc import Iterator

from rcbim._building.model import Building
from rcbim._core.results import Design
from rcbim._core.version import __version__
from rcbim._costing.estimate import Estimate
from rcbim._costing.items import Item
from rcbim._project.settings import Project
from rcbim._reports.quantities import costs, steel
from rcbim._reports.quantities.table import Table, Words
from rcbim._reports.wording import Wording
from rcbim._reports.workbook import Row, Strong


def tables_of(
    building: Building, design: Design, project: Project, estimate: Estimate
) -> dict[str, Table]:
    words = Words(Wording(project, "quantities"), building)
    rows = {
        "summary": _summary(words, design, estimate),
        "schedule": steel.schedule_rows(words, design),
        "bars": steel.placed_rows(words, design, estimate),
        "cutting": steel.cutting_rows(words, estimate.cutting),
        "stock": steel.stock_rows(words, estimate.cutting),
        "quantities": costs.quantity_rows(words, estimate.takeoff),
    }
    if estimate.budget and estimate.prices:
        rows["budget"] = costs.budget_rows(words, estimate.budget, estimate.prices.currency)
        rows["costs"] = costs.cost_rows(words, estimate.budget)
    else:
        rows["blank-prices"] = costs.blank_price_rows(words, estimate.takeoff)
    titles = {
        name: words.say("prices" if name == "blank-prices" else f"sheet_{name}") for name in rows
    }
    return {name: Table(titles[name], list(own)) for name, own in rows.items()}


def _summary(words: Words, design: Design, estimate: Estimate) -> Iterator[Row]:
    say, checks = words.say, design.outcome.checks
    yield words.heading("subject", "value", "remark")
    yield [say("project"), design.model, f"rcbim {__version__}"]
    failed, left = sum(not one.passes for one in checks), len(design.outcome.not_checked)
    tally = say("tally", checks=len(checks), failed=failed, open=left).strip()
    yield Strong([say("verdict"), say(design.verdict), tally])
    if design.verdict != "pass":
        yield Strong([say("note"), None, say("not_final")])
    totals = defaultdict[Item, float](float)
    for (_, item), quantity in estimate.takeoff.items():
        totals[Item(item.trade)] += quantity
    for item in sorted(totals, key=lambda one: one.rank):
        _, name, unit = words.item(item)
        yield [f"{name} ({unit})", round(totals[item], 3)]
    designed = sum(one.concrete for one in design.amounts)
    if totals.get(Item("concrete"), 0.0) > designed + 1e-3:
        yield [say("designed_concrete"), round(designed, 3)]
    if estimate.budget and estimate.prices:
        yield from costs.budget_notes(words, estimate.budget, estimate.prices)
    notes = "scope", "note_legs", *["note_blank"] * (not estimate.budget), "review"
    yield from ([say("note"), None, say(key)] for key in notes)
