"""Foundation, wall and framing plans. Storeys that come out alike share one."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

import numpy as np
import shapely

from rcbim._building.shapes import enclosing_strip, grown
from rcbim._core.arrays import Point
from rcbim._reports.drawings.figure import Figure
from rcbim._reports.drawings.grid import Grid
from rcbim._reports.drawings.job import Job, pen_of, size_of
from rcbim._reports.drawings.labels import settled
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.lettering import LARGE, NORMAL, SMALL, width_of
from rcbim._reports.drawings.members import Form, Member
from rcbim._reports.drawings.sheet import Page, plan_page

_LAYERS: Mapping[Form, Layer] = {
    "footing": Layer.FOOTING,
    "column": Layer.COLUMN,
    "post": Layer.CONFINEMENT,
    "wall": Layer.WALL,
    "masonry": Layer.MASONRY,
    "partition": Layer.PARTITION,
    "span": Layer.BEAM,
    "band": Layer.BEAM,
    "slab": Layer.SLAB,
    "stair": Layer.STAIR,
}
UPRIGHTS: tuple[Form, ...] = "column", "wall", "masonry"
# Where along a member its label may stand, the best first.
_SHARES = 0.5, 0.35, 0.65, 0.2, 0.8


def foundation_plan(job: Job, grid: Grid) -> Iterator[Page]:
    if not (footings := job.members.of("footing")):
        return
    figure, members = grid.figure(), job.members
    standing = [one for one in members.of(*UPRIGHTS, "post", storey=1) if not one.bracing]
    _draw(figure, footings)
    _draw(figure, standing, judged=False)
    _tag(figure, [one for one in standing if one.form in ("column", "wall")])
    for one in footings:
        name = f"{one.mark or job.sentence(one.name)} ({size_of(one)}){one.sign}"
        left, low, right, _ = one.outline.bounds
        if one.is_strip:
            figure.label(name.strip(), _spots(one), one.axis.angle, one.width / 2, pen_of(one))
        else:
            spots = [((left + right) / 2 + way * (right - left) / 4, low) for way in (0, -1, 1)]
            figure.label(
                name.strip(), spots, layer=pen_of(one), height=NORMAL if one.mark else SMALL
            )
    for one in (one for one in footings if not one.is_strip):
        if not all(grid.passes_through(one.axis.centre, way) for way in (0, 1)):
            x, y = min(shapely.get_coordinates(one.outline).tolist(), key=lambda at: at[0] - at[1])
            corner = ", ".join(grid.locate((x, y), way) for way in (0, 1))
            figure.label(corner, [(x, y)], 0.0, 1.5 * figure.mm, Layer.DIMENSIONS, pointed=True)
    levels = sorted({round(one.bottom, 2) for one in footings})
    title = job.say("foundation_plan")
    under = job.say("undersides", levels=", ".join(f"{z:+z.2f}" for z in levels))
    yield plan_page(title, captioned(settled(figure), title, under, job.say("corners")))


def wall_plans(job: Job, grid: Grid) -> Iterator[Page]:
    def plan(storey: int) -> Figure | None:
        own = job.members.of(*UPRIGHTS, "post", "partition", storey=storey)
        if storey > len(job.building.storeys):
            own += job.members.of("band", storey=storey)
        if not any(one.tag or one.name for one in own if one.form != "column"):
            return None
        figure = grid.figure()
        _draw(figure, own)
        _tag(figure, own)
        return figure

    for storeys, figure in alike(range(1, len(job.building.storeys) + 2), plan):
        title = f"{job.say('wall_plan')}: {job.storeys(storeys)}"
        yield plan_page(title, captioned(settled(figure), title))


def framing_plans(job: Job, grid: Grid) -> Iterator[Page]:
    def plan(storey: int) -> Figure:
        figure, members = grid.figure(), job.members
        own = members.of("slab", "stair", "column", "span", "band", storey=storey)
        under = members.of("wall", "masonry", "post", storey=storey)
        _draw(figure, own)
        _draw(figure, [one for one in under if one.form != "masonry" and not one.bracing], False)
        for one in (one for one in under if one.form == "masonry"):
            figure.area(Layer.MASONRY, one.outline, filled=False)
        for one in (one for one in own if _ribs(one)):
            _arrow(figure, one)
        _tag(figure, [one for one in own if one.form != "stair"])
        for one in (one for one in own if one.form == "stair"):
            name = f"{job.sentence(one.key)} {one.tag}".strip()
            angle = enclosing_strip(one.outline)[0].angle
            figure.label(name, [one.axis.centre], angle, layer=pen_of(one))
        return figure

    for storeys, figure in alike(range(1, len(job.building.storeys) + 1), plan):
        title = job.say("framing_plan", storeys=job.storeys(storeys))
        ribbed = any(map(_ribs, job.members.of("slab", storey=storeys[0])))
        notes = tops(job, storeys), *[job.say("rib_arrows")] * ribbed
        yield plan_page(title, captioned(settled(figure), title, *notes))


def _ribs(member: Member) -> str:
    """The axis along which they run, if it has any."""
    return dict(member.steel).get("Ribs", "")[-1:]


def _arrow(figure: Figure, panel: Member) -> None:
    """With a half head at each end, beside the panel's label."""
    spot = panel.outline.representative_point() if panel.width else shapely.Point(panel.axis.start)
    corners = np.array([(-5, -4.2), (-7, -5), (7, -5), (5, -5.8)]) * figure.mm
    if _ribs(panel) == "y":
        corners = corners[:, ::-1] - (8 * figure.mm, 0)
    figure.line(Layer.TEXT, corners + spot.coords[0])


def tops(job: Job, storeys: Iterable[int]) -> str:
    return job.say("tops", levels=", ".join(f"{job.building.levels[n].z:+z.2f}" for n in storeys))


def alike(
    storeys: Iterable[int], plan: Callable[[int], Figure | None]
) -> list[tuple[list[int], Figure]]:
    found: dict[object, tuple[list[int], Figure]] = {}
    for storey in storeys:
        if figure := plan(storey):
            found.setdefault(figure.likeness(), ([], figure))[0].append(storey)
    return list(found.values())


def captioned(figure: Figure, title: str, *notes: str) -> Figure:
    """With its title, scale and notes under it."""
    mm, (left, low, right, _) = figure.mm, figure.bounds()
    room = max((right - left) / mm, 90)
    y = figure.paragraph((left, low - 4 * mm), title, room, LARGE, bold=True)
    figure.line(Layer.FRAME, ((left, y), (left + min(width_of(title, LARGE, True), room) * mm, y)))
    y -= mm
    for note in (f"1:{1000 * mm:.0f}", *notes):
        y = figure.paragraph((left, y), note, room)
    return figure


def _draw(figure: Figure, members: Sequence[Member], judged: bool = True) -> None:
    for one in members:
        layer = Layer.BRACING if one.bracing else _LAYERS[one.form]
        figure.area(Layer.BEYOND if one.overhead else layer, one.outline, not one.overhead)
        if judged and one.standing and not one.outline.is_empty:
            figure.area(pen_of(one), grown(one.outline, 0.4 * figure.mm), filled=False)


def _tag(figure: Figure, members: Sequence[Member]) -> None:
    """The smallest first, since they have the fewest places for a label."""
    for one in sorted(members, key=lambda member: round(member.axis.length, 2)):
        pen = pen_of(one)
        if not one.tag:
            continue
        if one.form in ("column", "post"):
            height = NORMAL if one.form == "column" else SMALL
            figure.label(one.tag, [one.axis.centre], 0.0, one.axis.length / 2, pen, height)
        elif one.form == "slab":
            spot = (
                one.outline.representative_point() if one.width else shapely.Point(one.axis.start)
            )
            name = f"{one.tag} h={one.depth:.2f}"
            figure.label(name, [(spot.x, spot.y)], layer=pen, height=NORMAL)
        else:
            name = f"{one.tag} ({size_of(one)})" if one.form == "span" else one.tag
            fits = width_of(name, SMALL) * figure.mm < one.axis.length
            figure.label(name if fits else one.tag, _spots(one), one.axis.angle, one.width / 2, pen)


def _spots(member: Member) -> list[Point]:
    return [member.axis.point(share * member.axis.length) for share in _SHARES]
