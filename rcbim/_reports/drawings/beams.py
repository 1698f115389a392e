"""For each type of beam: its elevation, its bars drawn out above and below, and its sections."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._building.model import Segment
from rcbim._core.arrays import Floats
from rcbim._core.outcome import BarSet
from rcbim._reports.drawings.bars import Dot, Seen, longest_leg, plane_along
from rcbim._reports.drawings.figure import Figure
from rcbim._reports.drawings.grid import Grid
from rcbim._reports.drawings.job import Job, cover_of, marks_of, size_of
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.lettering import LARGE, NORMAL, SMALL, width_of
from rcbim._reports.drawings.members import Member, natural
from rcbim._reports.drawings.sections import beam_bars, beam_section, draw_bars
from rcbim._reports.drawings.sheet import PAPERS, Page, pages_of

_MM, _SECTION_MM = 0.05, 0.02
_ROOM = (PAPERS[0].room[0] - 10) * _MM
# Of a support, above and below the beam.
_STUB = 0.15


class _Bar(NamedTuple):
    """Equal bars that lie side by side."""

    bars: BarSet
    number: int
    # Along the line, and up from its soffit.
    path: Floats

    @property
    def height(self) -> float:
        return float(self.path[longest_leg(self.path), 1])


def beam_elevations(job: Job, grid: Grid) -> Iterator[Page]:
    types = defaultdict(list)
    for line in job.members.lines:
        types[line[0].mark].append(line)
    marks = sorted(filter(None, types), key=natural)
    figures = [figure for mark in marks for figure in _type(job, grid, types[mark])]
    yield from pages_of(job.say("beam_elevations"), figures)


def _type(job: Job, grid: Grid, lines: Sequence[Sequence[Member]]) -> Iterator[Figure]:
    line, spans = lines[0], [span for one in lines for span in one]
    sets = bars_of_line(job, line)
    parts = list(_parts(line))
    for number, part in enumerate(parts, 1):
        figure, cuts = _elevation(job, part, sets)
        left, low, right, high = figure.bounds()
        strip = Figure(_MM)
        x = y = 0.0
        for cut in cuts:
            if x + cut.size()[0] * _MM > _ROOM:
                x, y = 0.0, strip.bounds()[1] - 3 * _MM
            x = strip.put(cut, x, y)[0] + 5 * _MM
        if right - left + (strip.size()[0] + 8) * _MM < _ROOM:
            figure.put(strip, right + 8 * _MM, high)
        else:
            figure.put(strip, left, low - 3 * _MM)
        title = f"{line[0].mark} ({size_of(line[0])})" + f", {number}/{len(parts)}" * (
            len(parts) > 1
        )
        where = job.say(
            "found_in", count=len(lines), storeys=job.storeys(one.storey for one in spans)
        )
        start, end = grid.nearest(part[0].axis.start), grid.nearest(part[-1].axis.end)
        drawn = job.say("drawn_between", start=start, end=end, storey=job.storeys([line[0].storey]))
        room = max(figure.size()[0], 80)
        head = Figure(_MM)
        y = head.paragraph((0, 0), title, room, LARGE, bold=True)
        for text, layer in [
            (". ".join([where, drawn, cover_of(job, sets), *job.strength(line[0])]), Layer.TEXT),
            *job.troubles(spans),
        ]:
            y = head.paragraph((0, y), text, room, SMALL, layer=layer)
        _, low = head.put(figure, 0, y - _MM)
        head.rectangle(Layer.TABLE, (-2 * _MM, low - 2 * _MM, (room + 2) * _MM, _MM))
        yield head


def bars_of_line(job: Job, line: Sequence[Member]) -> list[BarSet]:
    """A bar has the key of the span in which it starts, but each piece is hosted where it lies."""
    hosts = dict.fromkeys(span.guid for span in line)
    return [one for host in hosts for span in line for one in job.bars.of(host, span.key)]


def _parts(line: Sequence[Member]) -> Iterator[list[Member]]:
    """As many spans as the paper takes."""
    part: list[Member] = []
    for span in line:
        if part and part[0].axis.locate(span.axis.end)[0] > _ROOM - 3.0:
            yield part
            part = []
        part.append(span)
    yield part


def _elevation(
    job: Job, spans: Sequence[Member], sets: Sequence[BarSet]
) -> tuple[Figure, list[Figure]]:
    lead, figure = spans[0], Figure(_MM)
    axis, depth = Segment(lead.axis.start, spans[-1].axis.end), lead.depth
    faces = [axis.locate(end)[0] for span in spans for end in (span.axis.start, span.axis.end)]
    ends = [span.beam.ends[way] for span, way in ((lead, 0), (spans[-1], 1)) if span.beam]
    edges = [
        faces[0] - _held(ends[0].face, ends[0].reach),
        *faces,
        faces[-1] + _held(ends[1].face, ends[1].reach),
    ]
    shapes = [shapely.box(edges[0], 0, edges[-1], depth)]
    shapes += [
        shapely.box(a, -_STUB, b, depth)
        for a, b in zip(edges[::2], edges[1::2], strict=True)
        if b > a
    ]
    figure.area(Layer.CONCRETE, shapely.union_all(shapes))
    for end, edge, way in (ends[0], edges[0], -1), (ends[1], edges[-1], 1):
        if end.support == "masonry-wall":
            figure.rectangle(Layer.BEYOND, (edge, -_STUB, edge + way * 2 * _STUB, depth))
    plane, window = (
        plane_along(axis, lead.bottom),
        (edges[0] - 0.8, -1.0, edges[-1] + 0.8, depth + 1),
    )
    placed = [(path[:, :2], one) for one in sets for path in plane.local(job.bars.placed(one))]
    placed = [
        (p, one) for p, one in placed if p[:, 0].max() > edges[0] and p[:, 0].min() < edges[-1]
    ]
    mains = _side_by_side((path, one) for path, one in placed if one.role != "tie")
    ties = [
        (p[[p[:, 1].argmin(), p[:, 1].argmax()]], one) for p, one in placed if one.role == "tie"
    ]
    draw_bars(figure, Seen([], [*ties, *((one.path, one.bars) for one in mains)]), window)
    cuts = _cuts(figure, spans, sets, axis)
    upper = [one for one in mains if one.height > 0.6 * depth]
    _drawn_out(job, figure, upper, faces, window[::2], depth + 6 * _MM, 1)
    figure.chain(edges, -_STUB, -4.5)
    y = lowest = -_STUB - 8 * _MM
    for span, first, last in zip(spans, faces[::2], faces[1::2], strict=True):
        own = [one for one in job.bars_of(span) if one.role == "tie"]
        counts = Counter[str]()
        for one in own:
            counts[marks_of([one])] += len(one.offsets)
        placed_ties = ", ".join(f"{number}×{mark}" for mark, number in counts.items())
        said = job.steel(pair for pair in span.steel if pair[0] in ("Ties", "Hangers", "Diagonals"))
        text = "; ".join([*said, placed_ties])
        room = (last - first) / _MM + 2
        lowest = min(lowest, figure.paragraph((first, y), text, max(room, 7), SMALL))
    lower = [one for one in mains if one.height <= 0.6 * depth]
    _drawn_out(job, figure, lower, faces, window[::2], lowest - _MM, -1)
    return figure, cuts


def _held(face: float, reach: float) -> float:
    """As much of a support as is shown."""
    return min(reach or 2 * face, 1.2)


def _side_by_side(placed: Iterable[tuple[Floats, BarSet]]) -> list[_Bar]:
    groups = defaultdict(list)
    for path, one in placed:
        height = path[longest_leg(path), 1]
        groups[one.mark, round(path[:, 0].min() / 0.06), round(height / 0.03)].append((path, one))
    return [_Bar(own[0][1], len(own), own[0][0]) for own in groups.values()]


def _drawn_out(
    job: Job,
    figure: Figure,
    bars: Sequence[_Bar],
    faces: Sequence[float],
    window: tuple[float, ...],
    start: float,
    way: int,
) -> None:
    """In rows away from the beam. An end within a span is measured from the nearest face."""
    rows: list[list[tuple[_Bar, float, float]]] = []
    for one in sorted(bars, key=lambda bar: (-round(np.ptp(bar.path[:, 0]), 1), bar.path[0, 0])):
        first, last = np.clip(
            [one.path[:, 0].min(), one.path[:, 0].max()], window[0], window[1]
        ).tolist()
        half = width_of(job.call_out(one.bars, one.number), SMALL) * _MM / 2
        middle = (first + last) / 2
        measured = [at for pair in _offsets(one, faces) for at in pair]
        low = min(first, middle - half, *measured) - 2 * _MM
        high = max(last, middle + half, *measured) + 2 * _MM
        row = next((r for r in rows if all(high < a or b < low for _, a, b in r)), None)
        if row is None:
            rows.append(row := [])
        row.append((one, low, high))
    for row in rows:
        drawn = Figure(_MM)
        for one, *_ in row:
            path, text = one.path - (0, one.height), job.call_out(one.bars, one.number)
            draw_bars(drawn, Seen([], [(path, one.bars)]), (window[0], -9, window[1], 9))
            first, last = max(path[:, 0].min(), window[0]), min(path[:, 0].max(), window[1])
            # The text of a short bar clears its hooks.
            over = path[:, 1].max() * (last - first < (width_of(text, SMALL) + 8) * _MM)
            drawn.text(((first + last) / 2, over + 1.7 * _MM), text, SMALL)
            for pair in _offsets(one, faces):
                drawn.chain(pair, 0.0, -3.6)
        _, low, _, high = drawn.bounds()
        figure.add(drawn, 0.0, start - (low if way > 0 else high))
        start += way * (high - low + _MM)


def _offsets(bar: _Bar, faces: Sequence[float]) -> Iterator[list[float]]:
    """From each end that lies within a span to the nearest face."""
    for x in (float(bar.path[:, 0].min()), float(bar.path[:, 0].max())):
        for first, last in zip(faces[::2], faces[1::2], strict=True):
            if first + 0.1 < x < last - 0.1:
                yield [first, x] if x - first < last - x else [x, last]


def _cuts(
    figure: Figure, spans: Sequence[Member], sets: Sequence[BarSet], axis: Segment
) -> list[Figure]:
    """At the ends and the middle of each span. Those with the same bars share a number."""
    numbers: dict[tuple[object, ...], int] = {}
    found = []
    for span in spans:
        length = span.axis.length
        for at in (0.2, length / 2, length - 0.2) if length > 1.0 else (length / 2,):
            seen = beam_bars(span, sets, at)
            thirds = [
                [dot for dot in seen.dots if int(3 * dot.at[1] / span.depth) == n] for n in range(3)
            ]
            texts = [_counted(dots) for dots in thirds]
            key = (*texts, frozenset(one.mark for _, one in seen.paths))
            if key not in numbers:
                numbers[key] = len(numbers) + 1
                found.append(_section(span, seen, texts, numbers[key]))
            x = axis.locate(span.axis.point(at))[0]
            figure.line(Layer.TEXT, ((x, span.depth + 0.5 * _MM), (x, span.depth + 2.3 * _MM)))
            figure.text((x, span.depth + 3.8 * _MM), str(numbers[key]), SMALL, bold=True)
    return found


def _counted(dots: Iterable[Dot]) -> str:
    counts = Counter(dot.bars.bar.name for dot in dots)
    return " + ".join(f"{number} Ø{name}" for name, number in sorted(counts.items()))


def _section(span: Member, seen: Seen, texts: Sequence[str], number: int) -> Figure:
    figure = beam_section(span, seen, _SECTION_MM)
    inset = min(0.05, span.depth / 2 - 3 * _SECTION_MM)
    for text, y in zip(texts, (inset, span.depth / 2, span.depth - inset), strict=True):
        if text:
            figure.text((span.width + _SECTION_MM, y), text, SMALL, "start")
    name = f"{number}–{number}, 1:{1000 * _SECTION_MM:.0f}"
    figure.text((span.width / 2, -3 * _SECTION_MM), name, NORMAL, bold=True)
    return figure
