"""What the summaries write on. Every text passes through `Screen.text`, and so stays text."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TextIO

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from rcbim._core.checks import Verdict
from rcbim._project.settings import Project
from rcbim._reports.text import printable
from rcbim._reports.wording import Wording

Cell = str | Text

# Below this width a table would have to cut a GlobalId. The terminal wraps instead.
_LEAST_WIDTH = 80
_ENDLESS = 10_000
_STYLES = {"pass": "bold green", "fail": "bold red", "incomplete": "bold yellow"}


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """rich would exit with 1, which here means a failed check."""
        raise BrokenPipeError


class Screen(Wording):
    def __init__(self, stream: TextIO, project: Project, *mappings: str) -> None:
        super().__init__(project, *mappings)
        self.console = _Console(file=stream, markup=False, emoji=False, highlight=False)
        if self.console.width < _LEAST_WIDTH:
            self.console.width = _LEAST_WIDTH

    def text(self, cell: Cell, style: str = "") -> Text:
        if isinstance(cell, Text):
            return cell
        return Text(printable(cell, self.console.encoding), style)

    def brief(self, cell: str) -> Text:
        """Cut to one line."""
        text = self.text(cell)
        text.no_wrap, text.overflow = (
            True,
            "crop" if self.console.options.ascii_only else "ellipsis",
        )
        return text

    def judged(self, cell: str, passes: bool) -> Text:
        return self.text(cell, "" if passes else _STYLES["fail"])

    def verdict(self, verdict: Verdict) -> Text:
        return self.text(self.label(verdict), _STYLES[verdict])

    def stack(self, *lines: Cell) -> Text:
        """One cell of several lines."""
        return Text("\n").join(self.text(line) for line in lines if line)

    def line(self, *parts: Cell) -> None:
        """Never broken by us, so that a path can be copied."""
        self.console.print(Text().join(map(self.text, parts)), soft_wrap=True)

    def heading(self, title: str, note: str = "") -> None:
        self.console.print()
        self.line(self.text(title, "bold"), self.text(note and f"  {note}", "dim"))

    def table(self, layout: str, rows: Iterable[Sequence[Cell]], head: Sequence[str] = ()) -> None:
        """A letter of `layout` per column: l and r align whole texts, and w wraps them.

        Without a w, each row stays one line, however long.
        """
        table = Table(box=None, show_header=bool(head), header_style="dim", pad_edge=False)
        for index, kind in enumerate(layout):
            table.add_column(
                self.text(head[index] if head else ""),
                justify="right" if kind == "r" else "left",
                no_wrap=kind != "w",
                overflow="fold",
            )
        for row in rows:
            table.add_row(*map(self.text, row))
        options = None if "w" in layout else self.console.options.update_width(_ENDLESS)
        # Line by line, without the blanks that rich pads them with.
        for segments in self.console.render_lines(Padding.indent(table, 2), options):
            line = Text.assemble(*((part.text, part.style or "") for part in segments))
            line.rstrip()
            self.line(line)

    def more(self, count: int, where: str) -> None:
        if count > 0:
            self.line("  ", self.text(self.label("more", count=count, where=where), "dim"))

    def source(self, project_file: Path | None) -> None:
        self.line(self.label("project_file", file=project_file or self.label("no_project_file")))

    def files(self, files: Sequence[Path]) -> None:
        for file in files:
            self.line(self.label("written", file=file))
