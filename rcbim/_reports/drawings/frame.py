"""What every sheet has: its border, the notes, the key and the title block with the verdict."""

from collections import defaultdict
from collections.abc import Iterator

import shapely

from rcbim._core.materials import Concrete, Masonry
from rcbim._core.version import __version__
from rcbim._design.takeoff import kinds_of
from rcbim._reports.drawings.figure import Figure, Fill
from rcbim._reports.drawings.grid import Grid
from rcbim._reports.drawings.job import Job
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.lettering import LARGE, NORMAL, SMALL, shortened, width_of, wrapped
from rcbim._reports.drawings.members import Form
from rcbim._reports.drawings.sheet import MARGIN, STRIP, Page
from rcbim._reports.text import printable

_PAD = 3.0
_ROOM = STRIP - 2 * _PAD
_KEYED = (
    *(Layer.FOOTING, Layer.COLUMN, Layer.WALL, Layer.MASONRY, Layer.CONFINEMENT),
    *(Layer.PARTITION, Layer.BRACING, Layer.BEAM),
)
_KINDS: dict[Form, str] = {
    "footing": "footing",
    "column": "column",
    "wall": "wall",
    "span": "beam",
    "slab": "slab",
    "stair": "stair",
    "post": "confinement",
    "band": "confinement",
    "masonry": "masonry",
}
_VERDICTS = {"pass": Layer.TEXT, "incomplete": Layer.UNCHECKED, "fail": Layer.FAILS}


class Frames:
    def __init__(self, job: Job, grid: Grid) -> None:
        self._job, self._notes = job, Figure(1.0)
        y = 0.0
        for heading, lines in _notes(job, grid):
            y = self._notes.paragraph((0, y - 3), job.say(heading), _ROOM, NORMAL + 0.3, bold=True)
            for line in lines:
                y = self._notes.paragraph((0, y - 0.6), line, _ROOM, NORMAL - 0.1)
        self._end, outcome = y, job.design.outcome
        failed, left = sum(not one.passes for one in outcome.checks), len(outcome.not_checked)
        self._tally = job.say("tally", checks=len(outcome.checks), failed=failed, open=left).strip()

    def of(self, page: Page, number: str, total: int) -> Figure:
        figure, paper = Figure(1.0), page.paper
        left, right, top = paper.width - MARGIN - STRIP, paper.width - MARGIN, paper.height - MARGIN
        figure.rectangle(Layer.FRAME, (MARGIN, MARGIN, right, top))
        figure.line(Layer.FRAME, ((left, MARGIN), (left, top)))
        figure.add(self._notes, left + _PAD, top)
        filled = {
            item.layer for view in page.views for item in view.body.items if isinstance(item, Fill)
        }
        y = top + self._end - 7
        for layer in (one for one in _KEYED if one in filled):
            figure.area(layer, shapely.box(left + _PAD, y - 1.3, left + _PAD + 8, y + 1.3))
            figure.text(
                (left + _PAD + 10, y), self._job.say(f"key_{layer.name.lower()}"), anchor="start"
            )
            y -= 4.2
        figure.add(self._title_block(page, number, total), left, MARGIN)
        return figure

    def _title_block(self, page: Page, number: str, total: int) -> Figure:
        figure, say, design = Figure(1.0), self._job.say, self._job.design

        def box(x: float, low: float, width: float, high: float, heading: str) -> None:
            figure.rectangle(Layer.TABLE, (x, low, x + width, high))
            figure.text((x + 1.5, high - 2.2), say(heading), SMALL, "start")

        def lines(top: float, text: str, most: int) -> None:
            height = next(
                (h for h in (LARGE, NORMAL) if len([*wrapped(text, h, _ROOM, True)]) <= most), SMALL
            )
            kept = (
                shortened(printable(text), height, (most - 0.5) * _ROOM, True)
                if height == SMALL
                else text
            )
            figure.paragraph((_PAD, top), kept, _ROOM, height, bold=True)

        scales = dict.fromkeys(f"1:{1000 * view.body.mm:.0f}" for view in page.views)
        scale = ", ".join(scales) if page.scaled else "–"
        cells = (
            ("scale", scale, 30),
            ("paper", page.paper.name or "–", 16),
            ("sheet", f"{number} / {total}", 30),
        )
        x = 0.0
        for heading, text, width in (*cells, ("made_with", f"rcbim {__version__}", 24)):
            box(x, 0, width, 13, heading)
            figure.text(
                (x + width / 2, 4.5),
                text,
                LARGE if width_of(text, LARGE, True) < width - 2 else SMALL,
                bold=True,
            )
            x += width
        box(0, 13, 76, 31, "reviewer")
        box(76, 13, 24, 31, "date")
        box(0, 31, STRIP, 52, "drawing")
        lines(47.5, page.title, 3)
        box(0, 52, STRIP, 68, "project")
        lines(63.5, design.model, 2)
        box(0, 68, STRIP, 97, "verdict")
        pen = _VERDICTS[self._job.verdict]
        figure.text((STRIP / 2, 89), say(self._job.verdict), 4.5, bold=True, layer=pen)
        figure.text((STRIP / 2, 83), self._tally, SMALL)
        if self._job.verdict != "pass":
            figure.text((STRIP / 2, 78), say("not_for_building"), LARGE, bold=True, layer=pen)
        figure.paragraph((_PAD, 75), say("review"), _ROOM, SMALL)
        figure.rectangle(Layer.FRAME, (0, 0, STRIP, 97))
        return figure


def _notes(job: Job, grid: Grid) -> Iterator[tuple[str, list[str]]]:
    say, design = job.say, job.design
    yield "codes_heading", [", ".join(design.codes)]
    yield "materials", list(_materials(job))
    yield "covers", list(_covers(job))
    lines = []
    for name, block in (design.blocks or {"": design.seismic}).items():
        for axis, one in ("x", block.x), ("y", block.y):
            shear, system = job.wording.amount(one.base_shear, "N", 1), job.sentence(one.system)
            numbers = {"reduction": one.reduction, "period": one.period, "drift": one.drift}
            lines.append(
                say("quake", axis=f"{name} {axis}".strip(), system=system, shear=shear, **numbers)
            )
    yield "seismic", lines[:6]
    (x, letter), (y, number) = next(iter(grid.xs.items())), next(iter(grid.ys.items()))
    zero = say("note_grid", letter=letter, x=f"{x:z.2f}", number=number, y=f"{y:z.2f}")
    notes = [say("note_units"), zero, say("note_bars"), say("note_types"), say("note_proposed")]
    notes += [say("note_signs")] * (job.verdict != "pass")
    yield "notes", [f"{count}. {note}" for count, note in enumerate(notes, 1)]


def _materials(job: Job) -> Iterator[str]:
    say, stress = job.say, job.stress
    found: dict[Concrete | Masonry, dict[str, None]] = defaultdict(dict)
    for form, kind in _KINDS.items():
        for one in job.members.of(form):
            if one.material:
                found[one.material][say(f"kinds_{'bracing' if one.bracing else kind}")] = None
    for material, where in sorted(found.items(), key=lambda item: isinstance(item[0], Masonry)):
        if isinstance(material, Concrete):
            yield say("concrete_note", fc=stress(material.fc), where=", ".join(where))
        else:
            strengths = {"fm": stress(material.fm), "vm": stress(material.vm)}
            yield say("masonry_note", name=job.sentence(material.name), **strengths)
    if steel := job.design.reinforcement:
        yield say("steel_note", fy=stress(steel.fy))
    if pressure := job.project.soil.allowable_pressure:
        yield say("soil_note", pressure=stress(pressure))


def _covers(job: Job) -> Iterator[str]:
    """The outermost bars of an element have its least cover."""
    kinds, least = kinds_of(job.building, job.design.outcome), dict[str, float]()
    for one in (one for one in job.bars.sets if one.cover and "starters" not in one.key):
        least[one.host] = min(least.get(one.host, one.cover), one.cover)
    found = defaultdict(set)
    for host, cover in least.items():
        found[kinds[host]].add(round(1000 * cover))
    for kind, covers in found.items():
        sizes = "–".join(map(str, dict.fromkeys((min(covers), max(covers)))))
        line = f"{job.say(f'kinds_{kind}').capitalize()}: {sizes} mm"
        yield f"{line}; {job.say('see_details')}" if kind == "footing" or len(covers) > 1 else line
