"""A section along each different flight and landing."""

from collections.abc import Iterator

import shapely

from rcbim._building.flights import Flight
from rcbim._building.shapes import united
from rcbim._building.strips import Strip
from rcbim._reports.drawings.bars import Seen, longest_leg, plane_along, seen_in
from rcbim._reports.drawings.figure import Figure
from rcbim._reports.drawings.job import Job
from rcbim._reports.drawings.labels import settled
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.members import Member
from rcbim._reports.drawings.plans import captioned
from rcbim._reports.drawings.sections import draw_bars
from rcbim._reports.drawings.sheet import Page, pages_of

_MM = 0.025


def stair_sections(job: Job) -> Iterator[Page]:
    found: dict[object, tuple[Figure, list[Member], list[Member]]] = {}
    for flight in job.building.flights:
        stairs = job.members.of("stair", storey=flight.level + 1)
        for strip in flight.strips:
            plates = {(fold.plate.guid, fold.plate.name) for fold in strip.folds}
            own = [one for one in stairs if (one.guid, one.key) in plates]
            if any(one.steel for one in own):
                figure = _section(job, flight, strip)
                texts = frozenset(label.text.text for label in figure.labels)
                key = texts, tuple((one.key, one.sizes, one.steel, one.material) for one in own)
                found.setdefault(key, (figure, own, []))[2].extend(own)
    figures = []
    for figure, own, alike in found.values():
        names = ", ".join(job.sentence(one.key) for one in own)
        title = job.say("stair", parts=names, storeys=job.storeys(one.storey for one in alike))
        said = ("; ".join(job.steel(one.steel) + job.strength(one)) for one in own)
        heads = (f"{job.sentence(one.key)}, h={one.depth:.2f}" for one in own)
        notes = [f"{head}. {text}" for head, text in zip(heads, said, strict=True)]
        captioned(settled(figure), title, *notes)
        for text, layer in job.troubles(alike):
            figure.paragraph(figure.bounds()[:2], text, 90, layer=layer)
        figures.append(figure)
    yield from pages_of(job.say("stair_sections"), figures)


def _section(job: Job, flight: Flight, strip: Strip) -> Figure:
    figure, (first, last) = Figure(_MM), strip.extent
    blocks = [
        shapely.box(b.first, b.bottom, b.last, b.top) for s in strip.bearings for b in s.blocks
    ]
    low, high = strip.side.bounds[1::2]
    window = first - 0.5, low - 0.5, last + 0.5, high + 0.2
    figure.area(Layer.BEYOND, united(blocks) & shapely.box(*window), filled=False)
    figure.area(Layer.CONCRETE, strip.side & shapely.box(*window))
    hosts = dict.fromkeys(plate.guid for plate in flight.plates)
    sets = [one for host in hosts for one in job.bars.of(host)]
    dots, paths = seen_in(plane_along(strip.axis), sets, min(0.2, strip.width / 2))
    dots = [dot for dot in dots if shapely.intersects_xy(strip.side, *dot.at)]
    paths = [pair for pair in paths if strip.side.intersects(shapely.LineString(pair[0]))]
    draw_bars(figure, Seen(dots, paths), window)
    figure.chain([first, *(fold.last for fold in strip.folds)], window[1], -5)
    figure.chain([low, high], window[0], 3, upright=True)
    for path, one in {id(one): (path, one) for path, one in paths}.values():
        start, end = path[longest_leg(path) :][:2]
        spots = [tuple(start + share * (end - start)) for share in (0.5, 0.3, 0.7, 0.15, 0.85)]
        figure.label(job.call_out(one, len(one.offsets)), spots, clearance=0.18, pointed=True)
    return figure
