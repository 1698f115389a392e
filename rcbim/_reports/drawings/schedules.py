"""Schedules: a boxed cell for each mark, with its section, its steel and where it stands."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from rcbim._reports.drawings import sections
from rcbim._reports.drawings.figure import Figure
from rcbim._reports.drawings.job import Job, cover_of, marks_of, size_of
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.lettering import LARGE, SMALL
from rcbim._reports.drawings.mats import RAFT
from rcbim._reports.drawings.members import Form, Member, by_mark
from rcbim._reports.drawings.sheet import PAPERS, Page, pages_of

# On paper, in mm.
_NARROWEST, _PAD, _HEAD = 68.0, 3.0, 7.0
_RAFT_PIECE = 3.0
_MOST_CALL_OUTS = 6


class _Cell(NamedTuple):
    title: str
    picture: Figure
    lines: list[tuple[str, Layer]]


def footing_details(job: Job) -> Iterator[Page]:
    def picture(one: Member, mm: float) -> Figure:
        if one.is_strip or one.width > RAFT:
            return sections.footing_section(job, one, mm, _RAFT_PIECE if one.width > RAFT else RAFT)
        figure = sections.footing_plan(job, one, mm)
        left, low, *_ = figure.bounds()
        figure.put(sections.footing_section(job, one, mm, 3 * RAFT), left, low - 4 * mm)
        return figure

    pads = (one.axis.length for one in job.members.of("footing") if not one.is_strip)
    largest = max((size for size in pads if size <= 3 * RAFT), default=0.0)
    mm = 0.025 if largest < 3.5 else 0.05
    yield from pages_of(job.say("footing_details"), _cells(job, ("footing",), picture, mm))


def column_schedule(job: Job) -> Iterator[Page]:
    def picture(one: Member, mm: float) -> Figure:
        figure = sections.upright_section(job, one, mm)
        *_, right, high = figure.bounds()
        small = _scale(one.depth, 85, (40, 50, 75, 100, 200))
        elevation = sections.column_elevation(job, one, small)
        elevation.text((one.axis.length / 2, -7 * small), f"1:{1000 * small:.0f}", SMALL)
        figure.put(elevation, right + 7 * mm, high)
        return figure

    largest = max((one.axis.length for one in job.members.of("column")), default=0.0)
    mm = _scale(largest, 85, (10, 20, 25, 50))
    yield from pages_of(job.say("column_schedule"), _cells(job, ("column",), picture, mm))


def wall_schedule(job: Job) -> Iterator[Page]:
    longest = max((one.axis.length for one in job.members.of("wall")), default=0.0)
    mm = _scale(longest, PAPERS[0].room[0] - 25, (20, 25, 50, 75, 100))
    cells = _cells(job, ("wall",), lambda one, _: sections.upright_section(job, one, mm), mm)
    yield from pages_of(job.say("wall_schedule"), cells)


def confinement_schedule(job: Job) -> Iterator[Page]:
    def picture(one: Member, mm: float) -> Figure:
        if one.form == "post":
            return sections.upright_section(job, one, mm)
        cuts = (sections.beam_bars(one, job.bars_of(one), s * one.axis.length) for s in (0.5, 0.3))
        seen = max(cuts, key=lambda cut: bool(cut.paths))
        return sections.beam_section(
            one, seen, mm if one.depth < 0.7 else _scale(one.depth, 70, (20,))
        )

    def noted(one: Member, mm: float) -> Figure:
        figure = picture(one, mm)
        if figure.mm != mm:
            figure.text((one.width / 2, -4 * figure.mm), f"1:{1000 * figure.mm:.0f}", SMALL)
        return figure

    cells = [cell for form in ("post", "band") for cell in _cells(job, (form,), noted, 0.01)]
    yield from pages_of(job.say("confinement_schedule"), cells)


def _scale(size: float, room: float, scales: Sequence[int]) -> float:
    return next((one for one in scales if size * 1000 / one <= room), scales[-1]) / 1000


def _cells(
    job: Job, forms: tuple[Form, ...], picture: Callable[[Member, float], Figure], mm: float
) -> list[Figure]:
    cells = []
    for alike in by_mark(job.members.of(*forms)):
        # The commonest height stands for them all.
        shown = sorted(alike, key=lambda one: one.depth)[len(alike) // 2]
        lines = [job.sentence(shown.name)] * bool(shown.name) + job.steel(shown.steel)
        lines += job.strength(shown)
        if shown.form == "footing":
            lines += _of_a_footing(job, shown, alike)
        else:
            ties = [bars for one in alike for bars in job.bars_of(one) if bars.role == "tie"]
            lines += [job.say("tie_marks", marks=marks_of(ties))] * bool(ties)
            lines.append(cover_of(job, job.bars_of(shown)))
        if shown.form == "band" and shown.bracing:
            floors = [level.z for level in job.building.levels]
            heights = sorted({f"{one.bottom - floors[one.storey - 1]:z.2f}" for one in alike})
            lines.append(job.say("soffits", heights=", ".join(heights)))
        where = job.storeys(one.storey for one in alike)
        lines.append(job.say("found_in", count=len(alike), storeys=where))
        said = [(line, Layer.TEXT) for line in lines] + job.troubles(alike)
        cells.append(_Cell(f"{shown.mark} ({size_of(shown)})", picture(shown, mm), said))
    return _boxed(cells, mm)


def _of_a_footing(job: Job, shown: Member, alike: Sequence[Member]) -> Iterator[str]:
    own = [one for one in job.bars_of(shown) if "starters" not in one.key]
    if own and not shown.is_strip and shown.width <= RAFT:
        numbers = Counter(one.mark for one in own for _ in one.offsets)
        leads = {one.mark: one for one in own}
        if len(leads) <= _MOST_CALL_OUTS:
            yield "; ".join(job.call_out(one, numbers[mark]) for mark, one in leads.items())
    if own:
        lowest = min(job.bars.placed(one)[..., 2].min() - one.bar.diameter / 2 for one in own)
        yield job.say(
            "cover_under", cover=cover_of(job, own), under=round(1000 * (lowest - shown.bottom))
        )
    yield job.say("undersides", levels=", ".join(dict.fromkeys(f"{m.bottom:+z.2f}" for m in alike)))


def _boxed(cells: Sequence[_Cell], mm: float) -> list[Figure]:
    """Those of about one height are made equal, so that they read as a table."""
    sizes = [cell.picture.size() for cell in cells]
    figures, depths = [], []
    for cell, (wide, tall) in zip(cells, sizes, strict=True):
        figure, width = Figure(mm), max(wide + 2 * _PAD, _NARROWEST)
        room = max(other for _, other in sizes if other <= tall + 20) + 2 * _PAD
        figure.text((_PAD * mm, -_HEAD / 2 * mm), cell.title, LARGE - 0.4, "start", bold=True)
        figure.put(cell.picture, (width - wide) / 2 * mm, -(_HEAD + (room - tall) / 2) * mm)
        for rule in (_HEAD, _HEAD + room):
            figure.line(Layer.TABLE, ((0, -rule * mm), (width * mm, -rule * mm)))
        y = -(_HEAD + room + 1) * mm
        for line, layer in cell.lines:
            y = figure.paragraph((_PAD * mm, y), line, width - 2 * _PAD, SMALL, layer=layer)
        figures.append((figure, width))
        depths.append(1.5 - y / mm)
    for (figure, width), depth in zip(figures, depths, strict=True):
        low = max(other for other in depths if other <= depth + 15)
        figure.rectangle(Layer.TABLE, (0, -low * mm, width * mm, 0))
    return [figure for figure, _ in figures]
