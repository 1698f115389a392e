"""A design at a glance, in the terminal."""

from collections.abc import Sequence
from pathlib import Path

from rich.text import Text

from rcbim._core.checks import Check, governing
from rcbim._core.results import Design, DirectionResponse
from rcbim._reports.density_summary import weakest_storeys
from rcbim._reports.remarks import grouped, show_list, show_not_checked, show_remarks
from rcbim._reports.screen import Cell, Screen

# How many of each fit on about one screen.
_PERIODS = 3
_KINDS = 8
_MEMBERS = 4
_REASONS = 6
_ASSUMPTIONS = 4


def show_design(screen: Screen, design: Design, project_file: Path | None) -> None:
    outcome = design.outcome
    failed = [check for check in outcome.checks if not check.passes]
    tally = screen.label(
        "tally", checks=len(outcome.checks), failed=len(failed), open=len(outcome.not_checked)
    )
    screen.line(screen.text(design.model, "bold"), ": ", screen.verdict(design.verdict), tally)
    screen.line(screen.label("codes", codes=", ".join(design.codes)))
    screen.source(project_file)
    screen.line()
    _show_building(screen, design)
    screen.line()
    _show_directions(screen, design)
    _show_failures(screen, failed)
    _show_members(screen, design)
    show_not_checked(screen, outcome.not_checked, _REASONS)
    show_remarks(screen, "assumptions", outcome.assumptions, _ASSUMPTIONS)


def _show_building(screen: Screen, design: Design) -> None:
    gravity, seismic, proposed = design.gravity, design.seismic, design.outcome.proposed
    weight, dead, live = (
        screen.amount(force, "N", 1) for force in (seismic.weight, gravity.dead, gravity.live)
    )
    columns = sum(member.kind == "column" for member in proposed)
    added = screen.label("proposed_members", columns=columns, beams=len(proposed) - columns)
    rows = {
        "weight": screen.label("weights", seismic=weight, dead=dead, live=live),
        "periods": ", ".join(screen.amount(m.period, "s", 3) for m in design.modes[:_PERIODS]),
        "irregularities": "; ".join(seismic.irregularities),
        "steel": f"{design.steel:.0f} kg",
        "proposed": added if proposed else "",
    }
    screen.table("lw", [(screen.label(key), value) for key, value in rows.items() if value])


def _show_directions(screen: Screen, design: Design) -> None:
    seismic = design.seismic
    x, y = _direction(screen, seismic.x), _direction(screen, seismic.y)
    rows: list[Sequence[Cell]] = [(screen.label(key), x[key], y[key]) for key in x]
    if design.density:
        rows.append((screen.label("density"), *weakest_storeys(screen, design.density)))
    screen.table("lww", rows, [screen.label(seismic.method), "X", "Y"])


def _direction(screen: Screen, response: DirectionResponse) -> dict[str, Cell]:
    within = response.drift <= response.drift_limit
    drift = f"{response.drift:.4f} {'≤' if within else '>'} {response.drift_limit:g}"
    return {
        "system": f"{response.system}, R = {response.reduction:.3g}",
        "period": screen.amount(response.period, "s", 3),
        "base_shear": screen.amount(response.base_shear, "N", 1),
        "drift": screen.judged(drift, within),
    }


def _show_failures(screen: Screen, failed: Sequence[Check]) -> None:
    kinds = grouped(sorted(failed, key=lambda check: -check.ratio), lambda check: check.id)
    rows = [
        (str(len(group)), _ratio(screen, group[0]), group[0].guid, _cited(group[0]))
        for group in kinds.values()
    ]
    show_list(screen, screen.label("failed", count=len(failed)), "rrlw", rows, _KINDS)


def _show_members(screen: Screen, design: Design) -> None:
    elements = grouped(design.outcome.checks, lambda check: check.guid)
    worst = sorted(filter(None, map(governing, elements.values())), key=lambda c: -c.ratio)
    rows = []
    for check in worst[:_MEMBERS]:
        names = dict.fromkeys((design.names.get(check.guid), check.place))
        about = screen.stack(", ".join(filter(None, names)), screen.text(_cited(check), "dim"))
        rows.append((_ratio(screen, check), check.guid, about))
    show_list(screen, screen.label("worst"), "rlw", rows)


def _cited(check: Check) -> str:
    return f"{check.id} ({check.code} {check.clause})"


def _ratio(screen: Screen, check: Check) -> Text:
    """A failure never rounds down to 1.00, and a demand on no capacity shows no false number."""
    ratio = check.ratio if check.passes else max(check.ratio, 1.01)
    return screen.judged(f"{ratio:.2f}" if ratio <= 99 else ">99", check.passes)
