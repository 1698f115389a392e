"""The parts that the terminal's summaries share."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from rcbim._core.checks import RATIO_CAP, Check, NotChecked, Verdict
from rcbim._reports.groups import cited, grouped, reasons_counted
from rcbim._reports.screen import Cell, Screen


def show_list(
    screen: Screen, title: str, layout: str, rows: Sequence[Sequence[Cell]], most: int | None = None
) -> None:
    """Nothing where there are no rows. Beyond `most`, it points to results.json."""
    if not rows:
        return
    rest = len(rows) - len(rows[:most])
    screen.heading(title, screen.label("more", count=rest, where="results.json") if rest else "")
    screen.table(layout, rows[:most])


def show_remarks(
    screen: Screen, label: str, remarks: Sequence[str], most: int | None = None
) -> None:
    """A list that is cut short has its lines cut too."""
    rows = [("-", screen.brief(said) if most else said) for said in map(screen.sentence, remarks)]
    show_list(screen, screen.label(label, count=len(remarks)), "lw", rows, most)


def show_not_checked(screen: Screen, items: Sequence[NotChecked], most: int | None = None) -> None:
    rows = [(str(count), screen.sentence(reason)) for reason, count in reasons_counted(items)]
    show_list(screen, screen.label("not_checked", count=len(items)), "rw", rows, most)


def show_failures(
    screen: Screen, failed: Sequence[Check], names: Mapping[str, str], most: int | None = None
) -> None:
    """How many of each kind, and the worst of them."""
    kinds = grouped(sorted(failed, key=lambda check: -check.ratio), lambda check: check.id)
    rows = [(f"{len(group)}×", *check_row(screen, group[0], names)) for group in kinds.values()]
    show_list(screen, screen.label("failed", count=len(failed)), "rrw", rows, most)


def check_row(screen: Screen, check: Check, names: Mapping[str, str]) -> tuple[Cell, Cell]:
    """A failure never rounds down to 1.00. A demand on no capacity has a formula and no ratio."""
    parts = names.get(check.guid), screen.place(check.place)
    named = ", ".join(filter(None, dict.fromkeys(parts)))
    title = cited(check, screen)
    member = screen.text(f"{check.guid}  {named}", "dim")
    if check.ratio >= RATIO_CAP:
        formula = screen.sentence(check.formula)
        return screen.judged("-", False), screen.stack(f"{title}: {formula}", member)
    ratio = check.ratio if check.passes else max(check.ratio, 1.01)
    return screen.judged(f"{ratio:.2f}", check.passes), screen.stack(title, member)


def show_closing(screen: Screen, verdict: Verdict, files: Sequence[Path]) -> None:
    """Repeats the verdict, which may have scrolled away."""
    screen.line()
    screen.files(files)
    screen.line(screen.verdict(verdict), ". ", screen.label("review"))
