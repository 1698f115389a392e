"""The sheet of one member, in the terminal."""

from rcbim._core.checks import Check
from rcbim._core.outcome import Outcome
from rcbim._core.resized import by
from rcbim._reports.groups import grouped
from rcbim._reports.remarks import show_list, show_not_checked, show_remarks
from rcbim._reports.report.notation import amount, citation, ratio, stated, titled
from rcbim._reports.report.steps import in_order, steel_of
from rcbim._reports.report.substitution import substituted
from rcbim._reports.screen import Cell, Screen


def show_member(screen: Screen, name: str, outcome: Outcome) -> None:
    """`screen` needs the labels of the report."""
    screen.line(screen.text(name, "bold"))
    records = grouped(outcome.records, lambda record: record.place)
    checks = grouped(outcome.checks, lambda check: check.place)
    for place in dict.fromkeys([*records, *checks]):
        screen.heading(screen.place(place) if place else screen.label("checks"))
        for record in records.get(place, ()):
            forces = screen.label("design_forces"), stated(screen, record.forces)
            screen.table("lw", [*[forces] * bool(record.forces), *steel_of(screen, record)])
            screen.line()
        screen.table("rw", [_step(screen, check) for check in in_order(checks.get(place, ()))])
    rows = [
        (screen.label(f"kind_{one.kind}"), f"{by(one.drawn)} → {by(one.needed)} m")
        for one in outcome.requests
    ]
    show_list(screen, screen.label("requests"), "lw", rows)
    show_not_checked(screen, outcome.not_checked)
    show_remarks(screen, "assumptions", outcome.assumptions)


def _step(screen: Screen, check: Check) -> tuple[Cell, Cell]:
    source = citation(screen, check), check.combination and screen.sentence(check.combination)
    sides = (amount(screen, side, check.unit) for side in (check.demand, check.capacity))
    return screen.judged(ratio(check).text, check.passes), screen.stack(
        screen.text(f"{titled(screen, check)} ({'; '.join(filter(None, source))})", "bold"),
        screen.sentence(check.formula),
        substituted(screen, check),
        screen.text(stated(screen, check.inputs), "dim"),
        (" ≤ " if check.passes else " > ").join(sides),
    )
