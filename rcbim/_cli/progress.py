"""Progress on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich import progress as bars

from rcbim._api.commands import Progress
from rcbim._project.settings import Project
from rcbim._reports.screen import Screen

# Seconds before a log gets its first line, so that a refusal or a quick run leaves it clean.
PATIENCE = 2.0


@contextmanager
def shown_progress(project: Project, first: str = "read") -> Iterator[Progress]:
    screen = Screen(sys.stderr, project)
    if not screen.console.is_interactive:
        yield _Lines(screen)
        return
    columns = bars.TextColumn("{task.description}"), bars.BarColumn(), bars.TimeElapsedColumn()
    with bars.Progress(*columns, console=screen.console, transient=True) as bar:
        tasks = {first: bar.add_task(screen.text(screen.label(first)).plain, total=None)}

        def advance(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                for task in tasks.values():
                    bar.update(task, completed=1, total=1)
                tasks[stage] = bar.add_task(screen.text(screen.label(stage)).plain, total=None)
            bar.update(tasks[stage], completed=done, total=total or None)

        yield advance


class _Lines:
    """One plain line per stage, where there is no terminal to draw on."""

    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._start: float | None = None
        self._shown = ""

    def __call__(self, stage: str, done: int, total: int) -> None:
        self._start = self._start or time.monotonic()
        if stage != self._shown and time.monotonic() - self._start >= PATIENCE:
            self._shown = stage
            self._screen.line(self._screen.label(stage), "...")
