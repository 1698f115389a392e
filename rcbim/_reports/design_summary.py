"""A design at a glance, in the terminal."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

from rich.text import Text

from rcbim._core.checks import governing, worst_ratios
from rcbim._core.resized import by
from rcbim._core.results import Design, DirectionResponse
from rcbim._core.takeoff import by_kind
from rcbim._reports.density_summary import lowest_densities
from rcbim._reports.groups import codes_named, grouped, names_in
from rcbim._reports.remarks import (
    check_row,
    show_failures,
    show_list,
    show_not_checked,
    show_remarks,
)
from rcbim._reports.screen import Cell, Screen

# How many of each fit on about one screen.
_PERIODS = 3
_KINDS = 5
_MEMBERS = 4
_REQUESTS = 5
_RESIZED = 20
_REASONS = 3
_ASSUMPTIONS = 3


def show_design(screen: Screen, design: Design, project_file: Path | None) -> None:
    outcome, names = design.outcome, names_in(screen, design)
    failed = [check for check in outcome.checks if not check.passes]
    tally = screen.label(
        "tally", checks=len(outcome.checks), failed=len(failed), open=len(outcome.not_checked)
    )
    screen.line(screen.text(design.model, "bold"), ": ", screen.verdict(design.verdict), tally)
    screen.line(codes_named(screen, design.codes))
    screen.source(project_file)
    screen.line()
    _show_building(screen, design)
    screen.line()
    _show_directions(screen, design)
    _show_lack_of_stiffness(screen, design)
    if failed:
        show_failures(screen, failed, names, _KINDS)
    else:
        _show_members(screen, design, names)
    _show_requests(screen, design, names)
    _show_editions(screen, design)
    show_not_checked(screen, outcome.not_checked, _REASONS)
    show_remarks(screen, "assumptions", outcome.assumptions, _ASSUMPTIONS)


def _show_building(screen: Screen, design: Design) -> None:
    gravity, proposed = design.gravity, design.outcome.proposed
    blocks = design.blocks.values() or [design.seismic]
    forces = sum(block.weight for block in blocks), gravity.dead, gravity.live
    weight, dead, live = (screen.amount(force, "N", 1) for force in forces)
    counts = {
        f"{kind}s": sum(m.kind == kind for m in proposed) for kind in ("column", "beam", "footing")
    }
    added = screen.label("proposed_members", **counts)
    irregularities = (screen.sentence(text) for block in blocks for text in block.irregularities)
    ratios = ", ".join(
        f"{screen.label(f'kinds_{kind}')} {steel / concrete:.0f}"
        for kind, (concrete, steel) in by_kind(design.amounts).items()
        if concrete and steel
    )
    rows = {
        "weight": screen.label("weights", seismic=weight, dead=dead, live=live),
        "periods": ", ".join(screen.amount(m.period, "s", 3) for m in design.modes[:_PERIODS]),
        "irregularities": "; ".join(dict.fromkeys(irregularities)),
        "steel": f"{design.steel:.0f} kg" + f"; kg/m³: {ratios}" * bool(ratios),
        "proposed": added if proposed else "",
        "crossings": str(len(design.crossings) or ""),
        "others_bars": str(len(design.others_bars) or ""),
    }
    screen.table("lw", [(screen.label(key), value) for key, value in rows.items() if value])


def _show_directions(screen: Screen, design: Design) -> None:
    seismic = design.seismic
    rows: list[Sequence[Cell]]
    if len(design.blocks) > 1:
        rows = [
            (
                screen.label("block", name=name, weight=screen.amount(block.weight, "N", 1)),
                *(_of_block(screen, response) for response in (block.x, block.y)),
            )
            for name, block in design.blocks.items()
        ]
    else:
        x, y = _direction(screen, seismic.x), _direction(screen, seismic.y)
        rows = [(screen.label(key), x[key], y[key]) for key in x]
    if design.density:
        rows.append((screen.label("density"), *lowest_densities(screen, design.density)))
    screen.table("lww", rows, [screen.label(seismic.method), "X", "Y"])


def _direction(screen: Screen, response: DirectionResponse) -> dict[str, Cell]:
    within = response.drift <= response.drift_limit
    drift = f"{response.drift:.4f} {'≤' if within else '>'} {response.drift_limit:g}"
    return {
        "system": f"{screen.sentence(response.system)}, R = {response.reduction:.3g}",
        "period": screen.amount(response.period, "s", 3),
        "base_shear": screen.amount(response.base_shear, "N", 1),
        "drift": screen.judged(drift, within),
    }


def _of_block(screen: Screen, response: DirectionResponse) -> Text:
    cells = _direction(screen, response)
    drift = screen.text(f"{screen.label('drift')} ") + screen.text(cells["drift"])
    return screen.stack(cells["system"], f"{cells['period']}, {cells['base_shear']}", drift)


def _show_members(screen: Screen, design: Design, names: Mapping[str, str]) -> None:
    elements = grouped(design.outcome.checks, lambda check: check.guid)
    worst = sorted(filter(None, map(governing, elements.values())), key=lambda c: -c.ratio)
    rows = [check_row(screen, check, names) for check in worst[:_MEMBERS]]
    show_list(screen, screen.label("worst"), "rw", rows)


def _show_lack_of_stiffness(screen: Screen, design: Design) -> None:
    blocks = design.blocks.values() or [design.seismic]
    for axis in "xy":
        if (factor := max(getattr(block, axis).stiffening for block in blocks)) > 1:
            screen.line(
                screen.label(
                    "lacks_stiffness", axis=axis, factor=f"{math.ceil(10 * factor) / 10:.1f}"
                )
            )


def _show_requests(screen: Screen, design: Design, names: Mapping[str, str]) -> None:
    resized = design.resized
    requests = resized.requests if resized else design.outcome.requests
    alike = grouped(requests, lambda one: (one.kind, by(one.drawn), by(one.needed)))
    rows = [
        (
            f"{len(group)}×",
            screen.label(f"kind_{kind}"),
            f"{drawn} → {needed} m",
            screen.brief(names.get(group[0].guid) or group[0].guid),
        )
        for (kind, drawn, needed), group in sorted(alike.items(), key=lambda item: -len(item[1]))
    ]
    if not resized:
        show_list(screen, screen.label("requests"), "rllw", rows, _REQUESTS)
        return
    show_list(screen, screen.label("resized_requests"), "rllw", rows, _RESIZED)
    screen.line()
    verdict = screen.verdict(resized.verdict)
    screen.line(screen.label("resized" if rows else "nothing_to_resize"), verdict)
    show_failures(screen, resized.failed, names, _KINDS)


def _show_editions(screen: Screen, design: Design) -> None:
    """Of the checks, only those that the editions make differ."""
    designs = design.editions.values()
    if not designs:
        return
    ratios = [worst_ratios(one.outcome.checks) for one in designs]
    rows: list[Sequence[Cell]] = [
        (screen.label("verdict"), *(screen.verdict(one.verdict) for one in designs)),
        (screen.label("steel"), *(f"{one.steel:.0f} kg" for one in designs)),
        (
            screen.label("proposed"),
            *(f"{one.proposed_volume:.1f} m³" for one in designs),
        ),
    ]
    for name in sorted({name for own in ratios for name in own}):
        cells = [f"{own[name]:.2f}" if name in own else "-" for own in ratios]
        rows += [(screen.check_name(name), *cells)] * (len(set(cells)) > 1)
    screen.heading(screen.label("editions"))
    screen.table("l" + "r" * len(designs), rows, ["", *map(screen.sentence, design.editions)])
