"""A document that knows no format. Every string in it is plain text, never markup."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rcbim._core.checks import Verdict

Tone = Literal["", "quiet", "strong", "pass", "fail", "incomplete"]


class Toned(NamedTuple):
    text: str
    tone: Tone


Line = str | Toned
Cell = Line | list[Line]


@dataclass(frozen=True)
class Heading:
    """Levels 1 and 2 are numbered, and listed in the contents."""

    level: Literal[1, 2, 3]
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: Tone = ""


@dataclass(frozen=True)
class Banner:
    verdict: Verdict
    word: str
    text: str


@dataclass(frozen=True)
class Items:
    """A numbered list."""

    texts: Sequence[str]


@dataclass(frozen=True)
class Table:
    """A row of one cell among longer ones is a band across the table."""

    # A letter a column. Left, centre and right never wrap; "w" does, and "W" is twice as wide.
    layout: str
    head: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]


class Figure(NamedTuple):
    svg: str
    caption: str


@dataclass(frozen=True)
class Figures:
    """Side by side."""

    figures: Sequence[Figure]


class Plate(NamedTuple):
    svg: str
    caption: str
    # Of its paper, in mm.
    width: float
    height: float


@dataclass(frozen=True)
class Plates:
    """Drawings that take a page of their own size each, so that their scales hold."""

    title: str
    figures: Sequence[Plate]


@dataclass(frozen=True)
class Contents:
    title: str


@dataclass(frozen=True)
class View:
    """The place of the 3D view, in a format that can hold one."""

    title: str


Block = Heading | Paragraph | Banner | Items | Table | Figures | Plates | Contents | View


@dataclass(frozen=True)
class Document:
    title: str
    subject: str
    facts: Sequence[str]
    lang: str
    footer: str
    blocks: Sequence[Block]


def lines_of(cell: Cell) -> list[Toned]:
    """Without the empty ones."""
    lines = cell if isinstance(cell, list) else [cell]
    toned = (line if isinstance(line, Toned) else Toned(line, "") for line in lines)
    return [line for line in toned if line.text]


def quiet(text: str) -> Toned:
    return Toned(text, "quiet")
