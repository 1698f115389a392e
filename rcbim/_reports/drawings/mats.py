"""Plans of the bars in slabs and rafts. One bar of each run is drawn, with the run's extent."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from rcbim._building.model import Segment
from rcbim._core.outcome import BarSet
from rcbim._reports.drawings.bars import Bars, longest_leg
from rcbim._reports.drawings.figure import Circle, Figure
from rcbim._reports.drawings.grid import Grid
from rcbim._reports.drawings.job import Job, marks_of, pen_of
from rcbim._reports.drawings.labels import settled
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.members import Member
from rcbim._reports.drawings.plans import UPRIGHTS, alike, captioned, tops
from rcbim._reports.drawings.sheet import Page, pages_of

# A footing wider than this is shown as a slab is.
RAFT = 4.5
# A run ends at a gap wider than this.
_WIDEST_GAP = 0.95
# Bars may be moved to pass others, so even spacing is even only within this.
_EVEN = 0.085
# With more runs than this in a face, each direction has a plan of its own.
_CROWDED = 45


class _Run(NamedTuple):
    bars: BarSet
    # Through the building's zero, along the bars.
    way: Segment
    first: float
    last: float
    # To the left of `way`, rising.
    places: list[float]

    @property
    def spacing(self) -> float:
        """Zero where it is uneven."""
        gaps = np.diff(self.places)
        even = len(gaps) and gaps.min() > _EVEN / 2 and np.abs(gaps - gaps.mean()).max() < _EVEN
        return float(gaps.mean()) if even else 0.0


def slab_plans(job: Job, grid: Grid) -> Iterator[Page]:
    """Storey 0 has the rafts."""
    found = defaultdict(list)
    storeys = range(len(job.building.storeys) + 1)
    for face in ("bottom", "top"):
        runs = {storey: list(_runs(job, storey, face)) for storey in storeys}
        for way in ("both", "x", "y"):
            for same, figure in alike(storeys, partial(_plan, job, grid, runs, way)):
                title = f"{job.say(f'{face}_bars_{way}')}: {job.storeys(same)}"
                notes = [tops(job, same)] if same[0] else []
                mesh = [one for n in same for _, one in _mats(job, n) if "/topping-" in one.key]
                notes += [job.say("mesh", marks=marks_of(mesh))] if mesh and face == "top" else []
                found[same[0]].append((same, captioned(settled(figure), title, *notes)))
    for first, own in sorted(found.items()):
        names = job.storeys(storey for same, _ in own for storey in same)
        title = job.say("slab_steel", storeys=names) if first else job.say("raft_steel")
        yield from pages_of(title, [figure for _, figure in own])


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


def _runs(job: Job, storey: int, face: str) -> Iterator[_Run]:
    groups: dict[tuple[float, str, int], list[tuple[BarSet, float, float, float]]] = defaultdict(
        list
    )
    for body, one in _mats(job, storey):
        copies = Bars.placed(one)
        leg = longest_leg(copies[0])
        dx, dy, _ = copies[0, leg + 1] - copies[0, leg]
        upper = copies[0, leg, 2] > (body.bottom + body.top) / 2
        if upper != (face == "top") or "/topping-" in one.key:
            continue
        angle = round((math.atan2(dy, dx) + 1.0) % math.pi - 1.0, 4)
        along = copies[:, :, :2] @ (math.cos(angle), math.sin(angle))
        aside = copies[:, leg, :2] @ (-math.sin(angle), math.cos(angle))
        for ends, place in zip(along.tolist(), aside.tolist(), strict=True):
            groups[angle, one.mark, round(min(ends) / 0.1)].append(
                (one, min(ends), max(ends), place)
            )
    for (angle, *_), rows in groups.items():
        way, places = (
            Segment((0.0, 0.0), (math.cos(angle), math.sin(angle))),
            sorted(r[3] for r in rows),
        )
        for part in np.split(places, np.flatnonzero(np.diff(places) > _WIDEST_GAP) + 1):
            yield _Run(rows[0][0], way, *np.round(rows[0][1:3], 2).tolist(), part.round(3).tolist())


def _plan(
    job: Job, grid: Grid, by_storey: dict[int, list[_Run]], way: str, storey: int
) -> Figure | None:
    runs = by_storey[storey]
    if (len(runs) > _CROWDED) == (way == "both"):
        return None
    runs = [run for run in runs if way in ("both", "xy"[abs(run.way.direction[1]) > 0.71])]
    if not runs:
        return None
    figure = grid.figure()
    for one in job.members.of(*UPRIGHTS, "span", storey=max(storey, 1)):
        if storey or one.form != "span":
            figure.area(Layer.BEYOND, one.outline, filled=False)
    for body in _bodies(job, storey):
        figure.area(Layer.CONCRETE, body.outline, filled=False)
    for one in job.members.of("slab", "footing", storey=storey):
        if one.standing and (storey or one.width > RAFT):
            figure.label(one.tag, [one.axis.centre], layer=pen_of(one))
    drawn: list[tuple[_Run, float]] = []
    for run in sorted(runs, key=lambda one: (len(one.places), one.first, one.places[0])):
        drawn.append((run, _clearest(run, drawn, 9 * figure.mm)))
    for number, (run, place) in enumerate(drawn):
        _draw(job, figure, run, place, (0.12, 0.88, 0.2, 0.8)[number % 4])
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

    return max(run.places, key=merit)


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
    figure.label(job.call_out(run.bars, len(run.places), run.spacing), spots, run.way.angle)
