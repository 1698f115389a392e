"""A sheet of paper, and how figures are laid out on as many as they need."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rcbim._reports.drawings.figure import Box, Figure
from rcbim._reports.drawings.svg import svg_of

# On paper, in mm. The strip down the right holds the notes and the title block.
MARGIN, STRIP, _PADDING, _GUTTER = 10.0, 100.0, 7.0, 9.0


class Paper(NamedTuple):
    name: str
    width: float
    height: float

    @property
    def window(self) -> Box:
        """Where figures go."""
        return MARGIN, MARGIN, self.width - MARGIN - STRIP, self.height - MARGIN

    @property
    def room(self) -> tuple[float, float]:
        left, low, right, high = self.window
        return right - left - 2 * _PADDING, high - low - 2 * _PADDING


PAPERS = Paper("A2", 594, 420), Paper("A1", 841, 594), Paper("A0", 1189, 841)


@dataclass(frozen=True, eq=False)
class Sheet:
    number: str
    title: str
    paper: Paper
    # The border, notes and title block, in mm.
    frame: Figure
    # In metres, from the paper's lower left corner.
    body: Figure

    def svg(self) -> str:
        return svg_of(self.title, self.paper.width, self.paper.height, (self.body, self.frame))


class Page(NamedTuple):
    """A sheet before it has its number."""

    title: str
    paper: Paper
    body: Figure
    scaled: bool = True


def pages_of(title: str, figures: Sequence[Figure], scaled: bool = True) -> Iterator[Page]:
    """In rows, in the order given. The first sets the scale of the sheets."""
    if not figures:
        return
    mm, sizes = figures[0].mm, [figure.size() for figure in figures]
    widest, tallest = map(max, zip(*sizes, strict=True))
    paper = next(
        (one for one in PAPERS if widest <= one.room[0] and tallest <= one.room[1]),
        Paper("", widest + STRIP + 40, max(tallest + 40, PAPERS[-1].height)),
    )
    left, top = MARGIN + _PADDING, paper.height - MARGIN - _PADDING
    bodies = []
    for rows in _shelves(sizes, *paper.room):
        body, y = Figure(mm), top
        if len(rows) == len(rows[0]) == 1 and scaled:
            y -= (paper.room[1] - sizes[rows[0][0]][1]) / 2
        for row in rows:
            spare = paper.room[0] - sum(sizes[index][0] + _GUTTER for index in row) + _GUTTER
            x = left + (spare / 2 if len(rows) == len(row) == 1 and scaled else 0.0)
            for index in row:
                body.put(figures[index], x * mm, y * mm)
                x += sizes[index][0] + _GUTTER + min(spare / len(row), _GUTTER)
            y -= max(sizes[index][1] for index in row) + _GUTTER
        bodies.append(body)
    for number, body in enumerate(bodies, 1):
        yield Page(
            f"{title} ({number}/{len(bodies)})" if bodies[1:] else title, paper, body, scaled
        )


def _shelves(
    sizes: list[tuple[float, float]], width: float, height: float
) -> Iterator[list[list[int]]]:
    """For each page, its rows of indices."""
    rows: list[list[int]] = [[]]
    x = y = tallest = 0.0
    for index, (wide, tall) in enumerate(sizes):
        if rows[-1] and x + wide > width:
            rows.append([])
            x, y, tallest = 0.0, y + tallest + _GUTTER, 0.0
        if y and y + tall > height:
            yield [row for row in rows if row]
            rows, x, y, tallest = [[]], 0.0, 0.0, 0.0
        rows[-1].append(index)
        x, tallest = x + wide + _GUTTER, max(tallest, tall)
    yield rows
