"""The strips that carry a stair: through its flights, and across the landings that need one."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

import shapely

from rcbim._building.bearings import GAP, Holder, bearings_of
from rcbim._building.model import Segment
from rcbim._building.shapes import extent_on, grown, united
from rcbim._building.sides import joined_up, side_of
from rcbim._building.strips import Bearing, Fold, Plate, Strip
from rcbim._building.treads import Part

# From a flight's last whole tread to its landing: a nib, or a notch.
NIB = 0.35
_OFF_LEVEL = 0.07
# A landing that reaches no further than this beyond its strips hangs on them.
_LEDGE = 0.5
# Of the strip. With a longer one it would tip, or hang on one of its supports.
_LONGEST_OVERHANG = 0.45


def landing_at(run: Part, head: bool, landings: list[Part]) -> Part | None:
    end = run.axis.length * head
    ahead = shapely.LineString([run.axis.point(end + way * NIB) for way in (-1, 1)])
    z = run.start + run.slope * end
    # The top of the waist lies up to a riser under a landing at either end, by how it is drawn.
    low, high = z - _OFF_LEVEL, z + run.riser + _OFF_LEVEL + run.slope * NIB * head
    found = (one for one in landings if low <= one.start <= high and one.outline.intersects(ahead))
    return next(found, None)


def flight_strips(plates: Mapping[Part, Plate], holders: list[Holder]) -> list[Strip]:
    """One through each flight and its landings, going on through any flight in line with it."""
    landings = [part for part in plates if part.is_landing]
    chains: list[list[Part]] = []
    for run in sorted((p for p in plates if not p.is_landing), key=lambda part: part.start):
        foot, head = (landing_at(run, end, landings) for end in (False, True))
        chain = next((c for c in chains if _goes_on(c, foot, run)), None)
        if chain is None:
            chains.append(chain := [foot] if foot else [])
        chain += [run, head] if head else [run]
    strips = []
    for chain in chains:
        runs = [part for part in chain if not part.is_landing]
        width = min(run.width for run in runs)
        strips.append(_strip(plates[runs[0]].name, runs[0].axis, width, chain, plates, holders))
    return strips


def _goes_on(chain: list[Part], foot: Part | None, run: Part) -> bool:
    before = next(part for part in reversed(chain) if not part.is_landing)
    along, aside = before.axis.locate(run.axis.start)
    in_line = math.dist(before.axis.direction, run.axis.direction) < 0.02 and abs(aside) < 0.05
    butted = chain[-1] is before and abs(along - before.axis.length) < NIB
    butted = butted and abs(before.start + before.slope * along - run.start) < _OFF_LEVEL
    return in_line and abs(before.width - run.width) < 0.1 and (chain[-1] is foot or butted)


def _strip(
    key: str,
    axis: Segment,
    width: float,
    chain: list[Part],
    plates: Mapping[Part, Plate],
    holders: list[Holder],
) -> Strip:
    line = shapely.LineString([axis.point(-1e3), axis.point(1e3)])
    spans = [list(extent_on(axis, part.outline & line or part.outline)[0]) for part in chain]
    starts = [p.start - p.slope * axis.locate(p.axis.start)[0] for p in chain]
    guide = [
        (at, start + part.slope * at - part.waist / 2)
        for part, start, span in zip(chain, starts, spans, strict=True)
        for at in span
    ]
    side = joined_up(side_of(dict.fromkeys(s for part in chain for s in part.solids), axis, guide))
    for index in range(1, len(chain)):
        joint = spans[index][0] if chain[index].is_landing else spans[index - 1][1]
        spans[index - 1][1] = spans[index][0] = joint
    if not side.is_empty:
        spans[0][0] = max(side.bounds[0], spans[0][0] - NIB)
        spans[-1][1] = min(side.bounds[2], spans[-1][1] + NIB)
    folds = tuple(
        Fold(plates[part], first, last, start, part.slope)
        for part, start, (first, last) in zip(chain, starts, spans, strict=True)
    )
    strip = Strip(key, axis, width, folds, side)
    return strip if side.is_empty else replace(strip, bearings=tuple(bearings_of(strip, holders)))


def load_path(
    flights: list[Strip], plates: Mapping[Part, Plate], holders: list[Holder]
) -> tuple[list[Strip], list[Strip]]:
    """The strips that stand, each after those that it rests on, and the strips that do not."""
    standing, waiting = [], list(flights)
    for part, plate in plates.items():
        if part.is_landing and _needs_own_strip(plate, flights):
            ways = list(_landing_strips(part, plates, holders))
            if stable := [way for way in ways if _stands(way, overhang=False)]:
                standing.append(min(stable, key=_longest_span))
            elif not _through(plate, flights):
                waiting.append(max(ways, key=lambda way: len(way.bearings)))
    while waiting:
        trials = [_with_landings(strip, standing) for strip in waiting]
        # Those on their own supports go first, so that no strip leans on one that needs it.
        choices = (
            (index, strip)
            for options, overhang in ((waiting, False), (trials, False), (trials, True))
            for index, strip in enumerate(options)
            if _stands(strip, overhang=overhang)
        )
        if not (choice := next(choices, None)):
            return standing, trials
        strip = trials[choice[0]]
        del waiting[choice[0]]
        crossed = [other for other in standing if _crosses(strip, other)]
        standing.append(replace(strip, inner=any(not other.inner for other in crossed)))
    return standing, []


def _through(landing: Plate, strips: list[Strip]) -> list[tuple[Strip, Fold]]:
    return [(strip, fold) for strip in strips for fold in strip.folds if fold.plate == landing]


def _held_in(strip: Strip, fold: Fold) -> bool:
    return any(
        bearing.first < fold.last + 2 * GAP and bearing.last > fold.first - 2 * GAP
        for bearing in strip.bearings
    )


def _needs_own_strip(landing: Plate, flights: list[Strip]) -> bool:
    through = _through(landing, flights)
    covered = grown(united(strip.plan for strip, _ in through), _LEDGE)
    return not all(_held_in(*pair) for pair in through) or not covered.covers(landing.outline)


def _landing_strips(
    landing: Part, plates: Mapping[Part, Plate], holders: list[Holder]
) -> Iterator[Strip]:
    plate = plates[landing]
    for angle in (plate.angle, plate.angle + math.pi / 2):
        line = Segment((0.0, 0.0), (math.cos(angle), math.sin(angle)))
        (first, last), (right, left) = extent_on(line, landing.outline)
        # A landing often has a tongue for one flight, which is no part of its span.
        width = min(left - right, landing.outline.area / (last - first))
        middle = line.locate(landing.outline.centroid.coords[0])[1]
        axis = Segment(line.point(first, middle), line.point(last, middle))
        yield _strip(plate.name, axis, width, [landing], plates, holders)


def _points(strip: Strip) -> list[float]:
    return sorted(point for bearing in strip.bearings for point in strip.points_of(bearing))


def _longest_span(strip: Strip) -> float:
    points = _points(strip)
    return max((b - a for a, b in pairwise(points)), default=0.0)


def _stands(strip: Strip, *, overhang: bool) -> bool:
    if strip.bedded or len(strip.bearings) < 2:
        return strip.bedded
    (first, last), start, end = strip.extent, strip.bearings[0], strip.bearings[-1]
    right, left = strip.band
    if left - right < strip.width / 3:
        return False
    if overhang:
        return max(start.first - first, last - end.last) <= _LONGEST_OVERHANG * (last - first)
    return strip.ends_on(start)[0] and strip.ends_on(end)[1]


def _crosses(strip: Strip, other: Strip) -> bool:
    shared = {fold.plate for fold in strip.folds} & {fold.plate for fold in other.folds}
    return bool(shared) and strip.axis.sine_to(other.axis) > 0.5


def _with_landings(strip: Strip, standing: list[Strip]) -> Strip:
    """With a support in each landing that has none in this strip but is carried across it."""
    found = list(strip.bearings)
    for fold in strip.folds:
        carriers = [other for other, _ in _through(fold.plate, standing) if _crosses(strip, other)]
        if fold.slope or _held_in(strip, fold) or not carriers:
            continue
        shared = carriers[0].plan & strip.plan
        if shared.area > 0:
            (first, last), (right, left) = extent_on(strip.axis, shared)
            if left - right > strip.width / 2:
                band = -strip.width / 2, strip.width / 2
                where = max(first, fold.first), min(last, fold.last), band
                found.append(Bearing("landing", fold.plate.guid, *where, key=carriers[0].key))
    return replace(strip, bearings=tuple(sorted(found, key=lambda bearing: bearing.first)))
