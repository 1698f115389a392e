"""Ruled tables of text, and those that the drawings need."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rcbim._reports.drawings.figure import Figure
from rcbim._reports.drawings.job import Job, size_of
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.lettering import LARGE, NORMAL
from rcbim._reports.drawings.members import Form, by_mark
from rcbim._reports.drawings.sheet import PAPERS

_MM, _PAD = 0.05, 1.2
_TALLEST = PAPERS[0].room[1] - 30
_MOST_FINDINGS = 25


class Row(NamedTuple):
    cells: Sequence[str]
    layer: Layer = Layer.TEXT


def table(title: str, columns: dict[str, float], rows: Iterable[Row]) -> Iterator[Figure]:
    """`columns` are headings and widths in mm. It goes on in a new figure where the paper ends."""
    edges = [sum(list(columns.values())[:n]) * _MM for n in range(len(columns) + 1)]

    def ruled(figure: Figure, top: float, row: Row, bold: bool = False) -> float:
        ends = [
            figure.paragraph(
                (x + _PAD * _MM, top - _PAD * _MM / 2),
                text,
                width - 2 * _PAD,
                NORMAL,
                bold,
                row.layer,
            )
            for x, width, text in zip(edges, columns.values(), row.cells, strict=False)
        ]
        low = min(ends) - _PAD * _MM / 2
        figure.line(Layer.TABLE, ((0, low), (edges[-1], low)))
        return low

    def closed(figure: Figure, low: float) -> Figure:
        figure.text((0, 3.5 * _MM), title, LARGE, "start", bold=True)
        figure.line(Layer.TABLE, ((0, 0), (edges[-1], 0)))
        for x in edges:
            figure.line(Layer.TABLE, ((x, 0), (x, low)))
        return figure

    figure, y = None, 0.0
    for row in rows:
        if figure is None:
            y = ruled(figure := Figure(_MM), 0.0, Row(list(columns)), bold=True)
        y = ruled(figure, y, row)
        if -y > _TALLEST * _MM:
            yield closed(figure, y)
            figure = None
    if figure:
        yield closed(figure, y)


def member_tables(job: Job) -> Iterator[Figure]:
    """Of what has no section of its own."""
    say = job.say
    columns = {
        say("mark"): 14.0,
        say("thickness"): 20.0,
        say("reinforcement"): 135.0,
        say("where"): 52.0,
    }
    forms: tuple[Form, ...] = "masonry", "partition", "slab"
    for form in forms:
        rows = []
        for alike in by_mark(job.members.of(form)):
            steel = "; ".join(job.steel(alike[0].steel) + job.strength(alike[0])) or "–"
            where = say("found_in", count=len(alike), storeys=job.storeys(m.storey for m in alike))
            troubles = job.troubles(alike)
            cells = (
                alike[0].mark,
                size_of(alike[0]),
                steel,
                ". ".join([where, *(t for t, _ in troubles)]),
            )
            rows.append(Row(cells, troubles[0][1] if troubles else Layer.TEXT))
        yield from table(say(f"{form}_table"), columns, rows)
    others = (
        Row(
            (
                one.type,
                job.element(one.guid),
                "; ".join(job.steel(one.steel.items())),
                job.wording.place(one.place),
            )
        )
        for one in job.members.others
    )
    headings = {
        say("mark"): 14.0,
        say("element"): 45.0,
        say("reinforcement"): 110.0,
        say("where"): 52.0,
    }
    yield from table(say("other_table"), headings, others)


def finding_tables(job: Job) -> Iterator[Figure]:
    """What fails and what was not checked, by kind, so that it shows even where no plan can."""
    say, outcome = job.say, job.design.outcome
    failed = sorted((one for one in outcome.checks if not one.passes), key=lambda one: -one.ratio)
    counts, worst = Counter(one.id for one in failed), {one.id: one for one in reversed(failed)}
    rows = []
    for kind, number in counts.items():
        one = worst[kind]
        where = ", ".join(
            filter(None, dict.fromkeys((job.element(one.guid), job.wording.place(one.place))))
        )
        what = f"{job.wording.check_title(kind)}: {job.sentence(one.formula)}"
        cells = f"{job.sentence(one.code)} {job.sentence(one.clause)}", what, str(number), where
        rows.append(Row(cells, Layer.FAILS))
    columns = {say("clause"): 42.0, say("check"): 105.0, say("count"): 16.0, say("worst_one"): 58.0}
    yield from table(say("failed_table"), columns, _cut_short(job, rows))
    reasons = Counter(one.reason for one in outcome.not_checked).most_common()
    rows = [Row((job.sentence(reason), str(number)), Layer.UNCHECKED) for reason, number in reasons]
    columns = {say("reason"): 205.0, say("count"): 16.0}
    yield from table(say("unchecked_table"), columns, _cut_short(job, rows))


def _cut_short(job: Job, rows: list[Row]) -> list[Row]:
    more = job.say("more", count=len(rows) - _MOST_FINDINGS, where="results.json")
    return rows[:_MOST_FINDINGS] + [Row([more], row.layer) for row in rows[_MOST_FINDINGS:][:1]]
