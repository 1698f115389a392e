"""A sheet of paper, and how figures are laid out on as many as they need."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rcbim._reports.drawings.figure import Box, Figure
from rcbim._reports.drawings.lettering import LARGE
from rcbim._reports.drawings.svg import svg_of

# On paper, in mm. The strip down the right holds the notes and the title block.
MARGIN, STRIP, _PADDING, _GUTTER, _HEADING = 10.0, 100.0, 7.0, 7.0, 9.0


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


class View(NamedTuple):
    """What one viewport shows: a band across the sheet, at one scale."""

    # In metres, from the paper's lower left corner.
    body: Figure
    # On paper.
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class Sheet:
    number: str
    title: str
    paper: Paper
    # The border, notes and title block, in mm.
    frame: Figure
    views: tuple[View, ...]

    def svg(self) -> str:
        figures = *(view.body for view in self.views), self.frame
        return svg_of(self.title, self.paper.width, self.paper.height, figures)


class Page(NamedTuple):
    """A sheet before it has its number."""

    title: str
    paper: Paper
    views: tuple[View, ...]
    scaled: bool = True


def plan_page(title: str, plan: Figure) -> Page:
    body, (wide, tall) = Figure(plan.mm), plan.size()
    paper = _paper_for(wide, tall)
    left, low, right, high = paper.window
    body.put(plan, (left + right - wide) / 2 * plan.mm, (low + high + tall) / 2 * plan.mm)
    return Page(title, paper, (View(body, low, high),))


def pages_of(title: str, figures: Sequence[Figure], scaled: bool = True) -> Iterator[Page]:
    """In rows under a heading, in the order given. The first sets the scale."""
    if not figures:
        return
    mm, sizes = figures[0].mm, [figure.size() for figure in figures]
    (widest, tallest), heading = map(max, zip(*sizes, strict=True)), _HEADING * scaled
    paper = _paper_for(widest, tallest + heading)
    left, top = MARGIN + _PADDING, paper.height - MARGIN - _PADDING
    pages = list(_shelves(sizes, paper.room[0], paper.room[1] - heading))
    for number, rows in enumerate(pages, 1):
        body, y = Figure(mm), top - heading
        name = f"{title} ({number}/{len(pages)})" if pages[1:] else title
        if scaled:
            text = f"{name}, 1:{1000 * mm:.0f}"
            body.text((left * mm, (top - 2) * mm), text, LARGE + 0.5, "start", bold=True)
        for row in rows:
            x = left
            for index in row:
                body.put(figures[index], x * mm, y * mm)
                x += sizes[index][0] + _GUTTER
            y -= max(sizes[index][1] for index in row) + _GUTTER
        yield Page(name, paper, (View(body, y + _GUTTER - _PADDING, top + _PADDING),), scaled)


def stacked(*groups: Iterable[Page]) -> list[Page]:
    """A group of one page goes under the first that has room; any other, only under the last."""
    found: list[Page] = []
    for pages in map(list, groups):
        for page in pages:
            (view,) = page.views
            for index in range(len(found))[-1 if pages[1:] else 0 :]:
                host = found[index]
                drop = view.high - host.views[-1].low
                if host.paper == page.paper and view.low - drop >= MARGIN:
                    body = Figure(view.body.mm)
                    body.add(view.body, 0.0, -drop * body.mm)
                    views = *host.views, View(body, view.low - drop, view.high - drop)
                    found[index] = Page(f"{host.title}; {page.title}", page.paper, views)
                    break
            else:
                found.append(page)
    return found


def _paper_for(wide: float, tall: float) -> Paper:
    """Past the largest, a sheet off the roll."""
    fitting = (one for one in PAPERS if wide <= one.room[0] and tall <= one.room[1])
    sides = math.ceil(wide + STRIP + 40), math.ceil(max(tall + 40, PAPERS[-1].height))
    return next(fitting, Paper("", *sides))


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
