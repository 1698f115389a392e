"""The parts that the terminal's summaries share."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from rcbim._core.checks import NotChecked, Verdict
from rcbim._reports.screen import Cell, Screen

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    """In the order in which the keys first come."""
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def show_list(
    screen: Screen, title: str, layout: str, rows: Sequence[Sequence[Cell]], most: int | None = None
) -> None:
    """Nothing where there are no rows. Beyond `most`, it points to results.json."""
    if not rows:
        return
    screen.heading(title)
    screen.table(layout, rows[:most])
    screen.more(len(rows) - len(rows[:most]), "results.json")


def show_remarks(
    screen: Screen, label: str, remarks: Sequence[str], most: int | None = None
) -> None:
    title = screen.label(label, count=len(remarks))
    show_list(screen, title, "lw", [("-", remark) for remark in remarks], most)


def show_not_checked(screen: Screen, items: Sequence[NotChecked], most: int | None = None) -> None:
    groups = sorted(grouped(items, lambda item: item.reason).items(), key=lambda g: -len(g[1]))
    rows = [(str(len(group)), reason) for reason, group in groups]
    show_list(screen, screen.label("not_checked", count=len(items)), "rw", rows, most)


def show_closing(screen: Screen, verdict: Verdict, files: Sequence[Path]) -> None:
    """Repeats the verdict, which may have scrolled away."""
    screen.line()
    screen.files(files)
    screen.line(screen.verdict(verdict), ". ", screen.label("review"))
