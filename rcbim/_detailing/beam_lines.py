"""The bars of a line of beams: continuous ones with their laps, extra ones, and hoops."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from rcbim._building.model import Beam, Segment
from rcbim._building.shapes import Interval, joined
from rcbim._codes.concrete import ConcreteRules, Hook, Rectangle
from rcbim._core.arrays import Floats, Point
from rcbim._core.axes import turned
from rcbim._core.outcome import BarSet
from rcbim._detailing.cages import BeamCage, Face, set_back
from rcbim._detailing.fit.rods import TOUCHING
from rcbim._detailing.frame import placer, web_bars
from rcbim._detailing.rows import spread
from rcbim._detailing.splices import Lapping, lapped

# Two right angles make a 180° hook. This far apart in radii, both keep their full radius.
_RETURN = 2.23
# The sine from which one line crosses another.
_ACROSS = 0.5
_NAMES = "top", "bottom"
# Past a support's face, as far as a beam's bars can go.
_INTO_SUPPORT = 0.9
_LARGEST_TIE = 0.013


class Uprights:
    """What the bars of beams must pass: those of columns and walls, and stirrups in walls."""

    def __init__(self, sets: Sequence[BarSet]) -> None:
        rows = [np.zeros((0, 6))]
        for number, one in enumerate(sets):
            if not (one.lap or (one.role == "tie" and not any(x for x, _, _ in one.path))):
                continue
            places, (_, sides, heights) = np.array(one.offsets, float), np.transpose(one.path)
            if not one.lap:
                places = np.vstack([places + (0, y, 0) for y in (sides.min(), sides.max())])  # noqa: RUF005
            feet = turned(places, one.angle) + one.origin
            ends = feet[:, 2:] + [heights.min(), heights.max()]
            if one.lap and one.play == "fixed":
                # Those that continue no bar go down into the joint under their column.
                ends[:, 0] -= one.lap.length
            same = np.full((len(feet), 2), (one.bar.diameter, number))
            rows.append(np.column_stack([feet[:, :2], ends, same]))
        self._bars: Floats = np.concatenate(rows)

    def across(self, line: Sequence[Beam]) -> tuple[Interval, ...]:
        """What they and their ties take of its width, to the left of its axis."""
        first, bars, reach = line[0], self._bars, reach_of(line)
        middle = first.top - first.depth / 2
        bars = bars[(bars[:, 2] < middle) & (bars[:, 3] > middle)]
        cos, sin = reach.direction
        along, left = ((bars[:, :2] - reach.start) @ [[cos, -sin], [sin, cos]]).T
        taken = left[:, None] + bars[:, 4:5] * [-0.5, 0.5]
        met = (along > 0) & (along < reach.length) & (np.abs(left) < first.width / 2)
        for number in np.unique(bars[met, 5]):
            own = np.flatnonzero(bars[:, 5] == number)
            taken[own[left[own].argmin()], 0] -= _LARGEST_TIE
            taken[own[left[own].argmax()], 1] += _LARGEST_TIE
        return tuple(joined(map(tuple, taken[met].round(3).tolist())))


def reach_of(line: Sequence[Beam]) -> Segment:
    """Its axis, as far into its end supports as its bars can go."""
    first, last = line[0], line[-1]
    start = first.ends[0].face - min(first.ends[0].reach, _INTO_SUPPORT)
    end = first.axis.locate(last.clear_axis.end)[0] + min(last.ends[1].reach, _INTO_SUPPORT)
    return Segment(first.axis.point(start), first.axis.point(end))


class Bend(NamedTuple):
    """Where one layer of a line's bars turns into its hooks."""

    # From the tail, back along the bars.
    line: Segment
    z: float
    # 1 where the tail points up.
    way: int
    hook: Hook
    diameter: float


@dataclass(frozen=True, eq=False)
class Line:
    """Stations run from the face of its first support."""

    beams: Sequence[Beam]
    cages: Sequence[BeamCage]
    sections: Sequence[Rectangle]
    blocked: tuple[Interval, ...]
    rules: ConcreteRules

    @cached_property
    def clear(self) -> list[Interval]:
        """Between the faces of each span."""
        axis = self.beams[0].clear_axis
        starts = (axis.locate(beam.clear_axis.start)[0] for beam in self.beams)
        return [(at, at + beam.clear_span) for at, beam in zip(starts, self.beams, strict=True)]

    @property
    def kind(self) -> str:
        """The same for lines with the same section, spans and main bars."""
        spans = (
            f"{b.clear_span:.2f} {c.steel}" for b, c in zip(self.beams, self.cages, strict=True)
        )
        return f"{self.beams[0].width:.2f}×{self.beams[0].depth:.2f} {'; '.join(spans)}"

    def faces(self, side: int) -> list[Face]:
        steels = [cage.steel for cage in self.cages]
        found = [f for one in steels for f in ((one.bottom,) if side else one.tops)]
        return [*found, *(one.through[side] for one in steels)]

    def _spread(self, side: int, blocked: tuple[Interval, ...]) -> tuple[float, ...] | None:
        faces, cage = self.faces(side), self.cages[0]
        bar, count = faces[0].bar, max(len(face.layers[0][1]) for face in faces)
        half = self.beams[0].width / 2 - cage.cover - cage.ties.bar.diameter - bar.diameter / 2
        gap = self.rules.clear_spacing("beam", bar)
        return spread(count, round(half, 5), bar.diameter, gap, blocked)

    def fits(self) -> bool:
        return all(self._spread(side, self.blocked) for side in (0, 1))

    def places(self, side: int) -> list[float]:
        """Across the outer layer, in the order in which bars take them: the corners first."""
        left = list(self._spread(side, self.blocked) or self._spread(side, ()) or ())
        aims = np.linspace(left[0], left[-1], self.cages[0].legs).tolist()
        found = []
        for aim in (aims[0], aims[-1], *aims[1:-1]):
            found.append(min(left, key=lambda at, aim=aim: abs(at - aim)))  # type: ignore[misc]
            left.remove(found[-1])
        return found + sorted(left, key=lambda at: -round(abs(at), 3))

    def bands(self) -> Iterator[Interval]:
        """The heights that its layers of bars take."""
        beam = self.beams[0]
        for side, start, way in (0, beam.top, -1), (1, beam.top - beam.depth, 1):
            for face in self.faces(side):
                half = face.bar.diameter / 2
                yield from (
                    (start + way * at - half, start + way * at + half) for at, _ in face.layers
                )

    def bends(self) -> Iterator[Bend]:
        for side, end in product((0, 1), repeat=2):
            steel, beam = self.cages[-end].steel, self.beams[-end]
            face, way = steel.through[1] if side else steel.tops[end], 2 * side - 1
            hook, outwards = self.rules.bar_hook(face.bar, 90), 2 * end - 1
            for layer, (depth, _) in enumerate(face.layers):
                if len(points := _bar_end(self, side, end, layer, beam.depth, 0.0)) > 1:
                    at = end * beam.clear_span + outwards * points[0][0]
                    tail, start = (beam.clear_axis.point(at - outwards * back) for back in (0, 1))
                    z = beam.top - side * beam.depth + way * depth
                    yield Bend(Segment(tail, start), z, way, hook, face.bar.diameter)

    def beside(self, bend: Bend) -> Iterator[Interval]:
        """What a hook of another line takes of this one's width: its tail, and inside its bend."""
        axis, radius = self.beams[0].axis, bend.hook.radius
        if axis.sine_to(bend.line) < _ACROSS:
            return
        for low, high in set(self.bands()):
            depth, db = bend.way * ((low + high) / 2 - bend.z), high - low
            if 0 < depth < radius + bend.hook.extension + db / 2:
                free = radius - (bend.diameter + db) / 2 + TOUCHING
                within = math.sqrt(max(free**2 - max(radius - depth, 0.0) ** 2, 0.0))
                reach = -bend.diameter / 2, radius - within - db / 2 + TOUCHING
                first, last = sorted(axis.locate(bend.line.point(at))[1] for at in reach)
                yield round(first, 3), round(last, 3)


def line_bars(line: Line) -> Iterator[BarSet]:
    laps: list[Interval] = []
    for side in (0, 1):
        yield from _main_bars(line, side, laps)
    held = sorted(line.places(0)[2 : line.cages[0].legs])
    for beam, cage, section, clear in zip(
        line.beams, line.cages, line.sections, line.clear, strict=True
    ):
        main = cage.steel.bottom
        spacing = line.rules.lap_hoops(section, section.depth - main.edge, main.bar)
        own = [(first - clear[0], last - clear[0]) for first, last in laps]
        yield from web_bars(beam, cage, held, (own, spacing), line.rules)


def _stretches(line: Line, side: int) -> dict[tuple[int, Interval], list[int]]:
    """By layer and stretch, the places that have such a bar. A stretch may pass the line's ends."""
    taken: dict[tuple[int, int], list[Interval]] = defaultdict(list)
    for cage, (first, last) in zip(line.cages, line.clear, strict=True):
        steel, extras = cage.steel, cage.extras
        own = [(steel.through[side], (first - 1e3, last + 1e3))]
        if side:
            own.append((steel.bottom, (first + extras.bottom[0], first + extras.bottom[1])))
        else:
            before, after = (2e3 * (cage is line.cages[n]) or 1e-3 for n in (0, -1))
            own.append((steel.tops[0], (first - before, first + extras.tops[0])))
            own.append((steel.tops[1], (last - extras.tops[1], last + after)))
        for face, stretch in own:
            for layer, (_, places) in enumerate(face.layers):
                for place in range(len(places)):
                    taken[layer, place].append(stretch)
    widest = max((b[0] - a[1] for a, b in pairwise(line.clear)), default=0)
    found = defaultdict(list)
    for (layer, place), own_stretches in taken.items():
        # Bars that nearly meet, or meet across a support, are one.
        for first, last in joined(own_stretches, max(widest + 0.01, line.beams[0].depth)):
            ends = max(first, -1e2), min(last, line.clear[-1][1] + 1e2)
            found[layer, (round(ends[0], 3), round(ends[1], 3))].append(place)
    return found


def _main_bars(line: Line, side: int, laps: list[Interval]) -> Iterator[BarSet]:
    """Adds their laps to `laps`."""
    faces, lead, rules = line.faces(side), line.beams[0], line.rules
    bar, places, length = faces[0].bar, line.places(side), line.clear[-1][1]
    depths = [depth for depth, _ in max(faces, key=lambda face: len(face.layers)).layers]
    start, inwards = (-lead.depth, 1) if side else (0.0, -1)
    inset = line.cages[0].cover + line.cages[0].ties.bar.diameter
    fc = min(beam.concrete.fc for beam in line.beams)
    how = Lapping(rules.lap(bar, fc, not side), rules.stock_length, (0.0, 0.0, inwards), True)
    for number, ((layer, (first, last)), own) in enumerate(_stretches(line, side).items(), 1):
        room = lead.depth - inset - depths[layer]
        near, far = (_bar_end(line, side, end, layer, room, how.length) for end in (0, 1))
        # One that would stop in the cover of a free end ends as the continuous ones do.
        starts, ends = first < max(-1, -near[0][0]), last > length + min(1, far[0][0])
        points = [(-x, z) for x, z in near[::-1]] if starts else [(first, 0.0)]
        ahead = [(length + x, z) for x, z in far] if ends else [(last, 0.0)]
        stretch, path = (
            (points[-1][0], ahead[0][0]),
            [(x, 0.0, inwards * z) for x, z in points + ahead],
        )
        offsets = [(0.0, places[place], start + inwards * depths[layer]) for place in own]
        place = placer(
            lead, (*lead.clear_axis.start, lead.top), lead.axis.angle, line.cages[0].cover
        )
        whole = place(
            f"{_NAMES[side]}-{number}", "main", bar, path, rules.bar_hook(bar, 90).radius, offsets
        )
        whole = replace(
            whole, play="fixed", row=f"{lead.key}/{side}", gap=rules.clear_spacing("beam", bar)
        )
        zones = [(a - stretch[0], b - stretch[0]) for a, b in _lap_zones(line, side, how.length)]
        pieces = list(lapped(whole, how, lambda _, zones=zones: zones))  # type: ignore[misc]
        extents = [_extent(piece) for piece in pieces]
        laps += [(b[0], a[1]) for a, b in pairwise(extents) if b[0] < a[1]]
        for piece, extent in zip(pieces, extents, strict=True):
            gaps = [abs(sum(extent) - sum(clear)) for clear in line.clear]
            yield replace(piece, host=line.beams[gaps.index(min(gaps))].guid)


def _extent(bars: BarSet) -> Interval:
    along = [bars.offsets[0][0] + x for x, _, _ in bars.path]
    return min(along), max(along)


def _lap_zones(line: Line, side: int, lap: float) -> Iterator[Interval]:
    """Top bars lap about midspan. Bottom ones lap as near the supports as the code lets them."""
    for (first, last), section in zip(line.clear, line.sections, strict=True):
        margin = line.rules.lap_margin(section, last - first)
        low, high = first + margin, last - margin
        if high - low < lap:
            continue
        if side:
            yield from ((low, low + lap), (high - lap, high))
        else:
            half = min(max((last - first) / 6, lap / 2), (high - low) / 2)
            yield (first + last) / 2 - half, (first + last) / 2 + half


def _bar_end(line: Line, side: int, end: int, layer: int, room: float, lap: float) -> list[Point]:
    """Points as (past the support's face, into the depth). Inner hooks lie within outer ones."""
    cage, beam, rules = line.cages[-end], line.beams[-end], line.rules
    span = beam.clear_span
    ending, bar = cage.endings[side][end], cage.steel.through[side].bar
    # In a very short span the two ends must not pass each other.
    if not ending.hooked:
        return [(max(ending.embedded + min(lap, ending.beyond), -span / 4), 0.0)]
    nested = layer * (bar.diameter + rules.clear_spacing("beam", bar))
    nested += side * set_back(cage.steel.tops[end], cage.steel.bottom, beam.depth, rules)
    x = max(ending.embedded - nested - bar.diameter / 2, -span / 4)
    room -= bar.diameter / 2
    square, back = rules.bar_hook(bar, 90), rules.bar_hook(bar, 180)
    if square.radius + square.extension <= room:
        return [(x, 0.0), (x, square.radius + square.extension)]
    drop = min(_RETURN * back.radius, room)
    tail = min(max(back.radius + back.extension, drop), x + span / 2.5)
    return [(x, 0.0), (x, drop), (x - tail, drop)]
