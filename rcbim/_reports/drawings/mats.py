"""Plans of the bars in slabs and rafts. One bar of each run is drawn, with the run's extent."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._building.model import Segment
from rcbim._building.shapes import grown, united
from rcbim._core.outcome import BarSet
from rcbim._reports.drawings.bars import Bars, longest_leg
from rcbim._reports.drawings.figure import Circle, Figure
from rcbim._reports.drawings.grid import Grid
from rcbim._reports.drawings.job import Job, marks_of, pen_of
from rcbim._reports.drawings.labels import settled
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.members import Member
from rcbim._reports.drawings.plans import UPRIGHTS, captioned, tops
from rcbim._reports.drawings.sheet import Page, plan_page

# A footing wider than this is shown as a slab is.
RAFT = 4.5
# A run ends at a gap wider than this.
_WIDEST_GAP = 0.95
# Bars may be moved to pass others, so even spacing is even only within this.
_EVEN = 0.085
# With more runs than this in a face, each direction has a plan of its own.
_CROWDED = 45
_LEAST_FAN = 3
# A bar that ends this near an edge of its slab needs no other setting out.
_AT_AN_EDGE = 0.12


class _Run(NamedTuple):
    bars: BarSet
    face: str
    # Through the building's zero, along the bars.
    way: Segment
    first: float
    last: float
    # To the left of `way`, rising.
    places: list[float]
    # Where its bars differ in length, as along a skew edge: each of them.
    fan: tuple["_Run", ...] = ()

    @property
    def spacing(self) -> float:
        """Zero where it is uneven."""
        gaps = np.diff(self.places)
        even = len(gaps) and gaps.min() > _EVEN / 2 and np.abs(gaps - gaps.mean()).max() < _EVEN
        # Spacings are chosen in steps of 25 mm.
        mean = float(gaps.mean()) if even else 0.0
        stepped = round(mean / 0.025) * 0.025
        return stepped if abs(stepped - mean) * len(gaps) < _EVEN else round(mean, 2)

    @property
    def direction(self) -> str:
        return "xy"[abs(self.way.direction[1]) > 0.71]

    @property
    def likeness(self) -> tuple[str, int, int, int, int]:
        marks = marks_of(one.bars for one in (self, *self.fan))
        ends = (round(place / 0.3 + 0.37) for place in (self.places[0], self.places[-1]))
        return marks, len(self.places), round(self.first / 0.05), next(ends), next(ends)


def slab_plans(job: Job, grid: Grid) -> Iterator[Page]:
    """Storey 0 has the rafts. Storeys whose bars differ only by their easing share a plan."""
    found: dict[object, tuple[list[int], str, list[_Run]]] = {}
    for storey in range(len(job.building.storeys) + 1):
        own = list(_with_fans(list(_runs(job, storey))))
        for face in ("bottom", "top"):
            runs = [run for run in own if run.face == face]
            for way in "xy" if len(runs) > _CROWDED else ("both",):
                if shown := [run for run in runs if way in ("both", run.direction)]:
                    name, outlines = f"{face}_bars_{way}", _outlines(job, grid, storey).likeness()
                    key = name, bool(storey), outlines, tuple(sorted(run.likeness for run in shown))
                    found.setdefault(key, ([], name, shown))[0].append(storey)
    for storeys, name, runs in found.values():
        what = (
            job.say("slab_steel", storeys=job.storeys(storeys))
            if storeys[0]
            else job.say("raft_steel")
        )
        title, notes = f"{what}: {job.say(name)}", [tops(job, storeys)] * bool(storeys[0])
        mesh = [one for n in storeys for _, one in _mats(job, n) if "/topping-" in one.key]
        notes += [job.say("mesh", marks=marks_of(mesh))] if mesh and "top" in name else []
        figure = settled(_plan(job, grid, runs, storeys[0]))
        yield plan_page(title, captioned(figure, title, job.say("runs"), *notes))


def _bodies(job: Job, storey: int) -> list[Member]:
    if storey:
        return [one for one in job.members.of("slab", storey=storey) if one.width]
    return [one for one in job.members.of("footing") if one.width > RAFT]


def _mats(job: Job, storey: int) -> Iterator[tuple[Member, BarSet]]:
    taken = set()
    for body in _bodies(job, storey):
        for one in job.bars_of(body):
            height = (
                one.origin[2] + one.offsets[0][2] + one.path[longest_leg(np.array(one.path))][2]
            )
            inside = body.bottom - 0.01 < height < body.top + 0.01
            if inside and one.role == "main" and "starters" not in one.key and id(one) not in taken:
                taken.add(id(one))
                yield body, one


def _runs(job: Job, storey: int) -> Iterator[_Run]:
    groups = defaultdict(list)
    for body, one in (pair for pair in _mats(job, storey) if "/topping-" not in pair[1].key):
        copies = Bars.placed(one)
        leg = longest_leg(copies[0])
        dx, dy, _ = copies[0, leg + 1] - copies[0, leg]
        face = "top" if copies[0, leg, 2] > (body.bottom + body.top) / 2 else "bottom"
        angle = round((math.atan2(dy, dx) + 1.0) % math.pi - 1.0, 4)
        along = copies[:, :, :2] @ (math.cos(angle), math.sin(angle))
        aside = copies[:, leg, :2] @ (-math.sin(angle), math.cos(angle))
        for ends, place in zip(along.tolist(), aside.tolist(), strict=True):
            groups[face, angle, one.mark, round(min(ends) / 0.1)].append((one, ends, place))
    for (face, angle, *_), rows in groups.items():
        way = Segment((0.0, 0.0), (math.cos(angle), math.sin(angle)))
        (lead, ends, _), places = rows[0], sorted(row[2] for row in rows)
        for part in np.split(places, np.flatnonzero(np.diff(places) > _WIDEST_GAP) + 1):
            yield _Run(lead, face, way, min(ends), max(ends), part.tolist())


def _with_fans(runs: Sequence[_Run]) -> Iterator[_Run]:
    """Lone bars of one size that lie side by side become one run."""
    fans: list[list[_Run]] = []
    yield from (run for run in runs if len(run.places) > 1)
    for run in sorted((one for one in runs if len(one.places) == 1), key=lambda one: one.places):
        fan = next((one for one in reversed(fans) if _beside(one[-1], run)), None)
        if fan is None:
            fans.append(fan := [])
        fan.append(run)
    for fan in fans:
        whole = fan[len(fan) // 2]._replace(places=[one.places[0] for one in fan], fan=tuple(fan))
        yield from [whole] if len(fan) >= _LEAST_FAN else fan


def _beside(run: _Run, other: _Run) -> bool:
    alike = (run.face, run.way, run.bars.bar) == (other.face, other.way, other.bars.bar)
    shared = min(run.last, other.last) - max(run.first, other.first)
    shorter = min(run.last - run.first, other.last - other.first)
    return alike and shared > 0.6 * shorter and 0.05 < other.places[0] - run.places[0] < 0.5


def _outlines(job: Job, grid: Grid, storey: int) -> Figure:
    figure = grid.figure()
    for one in job.members.of(*UPRIGHTS, "span", storey=max(storey, 1)):
        if storey or one.form != "span":
            figure.area(Layer.BEYOND, one.outline, filled=False)
    for body in _bodies(job, storey):
        figure.area(Layer.CONCRETE, body.outline, filled=False)
    for one in job.members.of("slab", "footing", storey=storey):
        if one.standing and (storey or one.width > RAFT):
            figure.label(one.tag, [one.axis.centre], layer=pen_of(one))
    return figure


def _plan(job: Job, grid: Grid, runs: Sequence[_Run], storey: int) -> Figure:
    figure, drawn = _outlines(job, grid, storey), list[tuple[_Run, float]]()
    for run in sorted(runs, key=lambda one: (len(one.places), one.first, one.places[0])):
        drawn.append((run, _clearest(run, drawn, 9 * figure.mm)))
    for number, (run, place) in enumerate(drawn):
        _draw(job, figure, run, place, (0.12, 0.88, 0.2, 0.8)[number % 4])
    inner = grown(united(body.outline for body in _bodies(job, storey)), -_AT_AN_EDGE)
    for run, place in drawn:
        tips = [run.way.point(end, place) for end in (run.first, run.last)]
        if shapely.intersects_xy(inner, tips).all():
            way = "xy".index(run.direction)
            figure.label(
                grid.locate(tips[0], way), [tips[0]], run.way.angle, layer=Layer.DIMENSIONS
            )
    return figure


def _clearest(run: _Run, drawn: Sequence[tuple[_Run, float]], enough: float) -> float:
    """The bar nearest the middle of its run that keeps clear of those already drawn."""
    taken = [
        place
        for other, place in drawn
        if other.way == run.way and other.first < run.last + 0.1 and run.first < other.last + 0.1
    ]
    middle = (run.places[0] + run.places[-1]) / 2

    def merit(place: float) -> tuple[float, float]:
        return round(min([enough, *(abs(place - one) for one in taken)]), 2), -abs(place - middle)

    return run.places[len(run.places) // 2] if run.fan else max(run.places, key=merit)


def _draw(job: Job, figure: Figure, run: _Run, place: float, share: float) -> None:
    at, tick, length = run.way.point, 0.7 * figure.mm, run.last - run.first
    figure.line(Layer.BARS, (at(run.first, place), at(run.last, place)))
    for end in (run.first, run.last):
        figure.line(Layer.BARS, (at(end, place - tick), at(end, place + tick)))
    if run.places[-1] - run.places[0] > 2 * tick:
        station = run.first + share * length
        figure.line(Layer.SPREAD, (at(station, run.places[0]), at(station, run.places[-1])))
        for end, back in (run.places[0], 2 * tick), (run.places[-1], -2 * tick):
            barbs = at(station - tick / 2, end + back), at(station + tick / 2, end + back)
            figure.line(Layer.SPREAD, (barbs[0], at(station, end), barbs[1]))
        figure.items.append(Circle(Layer.SPREAD, at(station, place), 0.8 * tick))
    spots = [at(run.first + part * length, place) for part in (0.5, 0.35, 0.65, 0.2, 0.8)]
    text = job.call_out(run.bars, len(run.places), run.spacing, [one.bars for one in run.fan])
    figure.label(text, spots, run.way.angle)
    for one in run.fan:
        figure.line(Layer.SPREAD, (at(one.first, one.places[0]), at(one.last, one.places[0])))
