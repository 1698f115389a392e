"""Checks worked out: clause, formula, values and result."""

from collections.abc import Iterable, Iterator, Sequence

from rcbim._core.checks import Check
from rcbim._core.outcome import MemberRecord
from rcbim._reports.report.blocks import Block, Cell, Figures, Table, Toned, quiet
from rcbim._reports.report.diagrams import diagram_figures
from rcbim._reports.report.notation import amount, citation, judged, ratio, stated, titled
from rcbim._reports.report.substitution import substituted
from rcbim._reports.wording import Wording


def steps_table(
    words: Wording, family: str, groups: Iterable[tuple[str, Sequence[Check]]]
) -> Table:
    """Each group of checks under its title, if it has one."""
    rows: list[Sequence[Cell]] = []
    for title, checks in groups:
        rows += [[title]] * bool(title and checks)
        rows += [_step(words, check, family) for check in checks]
    head = ("check", "formula", "demand", "capacity", "ratio")
    return Table("wWrrr", [*map(words.label, head)], rows)


def in_order(checks: Iterable[Check]) -> list[Check]:
    """Failures, then strengths, then rules, each as they were made."""
    return sorted(checks, key=lambda check: (check.passes, check.kind == "rule"))


def record_blocks(words: Wording, record: MemberRecord, size: str = "") -> Iterator[Block]:
    """Its section, its forces, its steel and its diagrams."""
    forces = [(words.label("design_forces"), stated(words, record.forces))] * bool(record.forces)
    if rows := [*[(words.label("section"), size)] * bool(size), *forces, *steel_of(words, record)]:
        yield Table("lW", (), [(quiet(key), text) for key, text in rows])
    if figures := diagram_figures(words, record):
        yield Figures(figures)


def steel_of(words: Wording, record: MemberRecord) -> list[tuple[str, str]]:
    return [(words.sentence(key), words.sentence(text)) for key, text in record.steel.items()]


def _step(words: Wording, check: Check, family: str) -> Sequence[Cell]:
    source = citation(words, check), check.combination and words.sentence(check.combination)
    return (
        [Toned(titled(words, check, family), "strong"), quiet("; ".join(filter(None, source)))],
        [
            words.sentence(check.formula),
            substituted(words, check),
            quiet(stated(words, check.inputs)),
        ],
        amount(words, check.demand, check.unit),
        amount(words, check.capacity, check.unit),
        [ratio(check), judged(words, "pass" if check.passes else "fail")],
    )
