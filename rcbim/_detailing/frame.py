"""Cages of beams and columns as sets of bars in the building."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from rcbim._building.model import Beam, Column
from rcbim._building.shapes import Interval
from rcbim._codes.concrete import ConcreteRules
from rcbim._core.arrays import Point3
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet
from rcbim._detailing.cages import BeamCage, ColumnCage, Diagonals, Sides
from rcbim._detailing.shapes import END_GAP, Plane, closed_tie, cross_tie, round_tie, rounded
from rcbim._detailing.splices import closer

Role = Literal["main", "tie"]
Placer = Callable[[str, Role, Bar, Iterable[Point3], float, Iterable[Point3]], BarSet]


_PAST_HOOKS = 0.05
_UNDER_BEAM_BARS = 0.06


def web_bars(
    beam: Beam,
    cage: BeamCage,
    held: Sequence[float],
    laps: tuple[Sequence[Interval], float],
    rules: ConcreteRules,
) -> Iterator[BarSet]:
    """All but its top and bottom bars. Zero is at the top, on its axis, at the first face.

    `held` are the bars that cross-ties hold, and `laps` where hoops must be that close.
    """
    place = placer(beam, (*beam.clear_axis.start, beam.top), beam.axis.angle, cage.cover)
    tie, hoops = cage.ties.bar, cage.ties.stations(beam.clear_span)
    inset = cage.cover + tie.diameter
    for stretch in laps[0]:
        hoops = closer(hoops, stretch, laps[1])
    # Hoops hug the bars, also those that pass under another beam's.
    over, under = (
        face.edge - (face.bar.diameter + tie.diameter) / 2 for face in cage.steel.through
    )
    size = beam.width - 2 * inset + tie.diameter, beam.depth - over - under
    main = max(face.bar.diameter for face in cage.faces)
    stations = {"hoop": hoops, "hanger": cage.hangers}
    for name, along in stations.items():
        at = [(x, 0.0, -over - size[1] / 2) for x in along]
        yield from _ties(place, name, tie, main, size, "vertical", ((), held), at, rules)
    for end, bar, embedded, lap in cage.seat_bars:
        hook, way = rules.bar_hook(bar, 90), 1 if end else -1
        leg = min(hook.radius + hook.extension, beam.depth - 2 * inset)
        path = [(-way * lap, 0.0, 0.0), (way * embedded, 0.0, 0.0), (way * embedded, 0.0, leg)]
        z = inset + bar.diameter / 2 - beam.depth
        pair = [(end * beam.clear_span, side * (bar.diameter + 0.025) / 2, z) for side in (-1, 1)]
        yield place(f"seat-{end + 1}", "main", bar, path, hook.radius, pair)
    if cage.sides:
        yield _side_bars(place, beam, cage, cage.sides)
    if cage.diagonals:
        yield from _diagonals(place, beam, cage.diagonals, rules)


def _side_bars(place: Placer, beam: Beam, cage: BeamCage, sides: Sides) -> BarSet:
    """Straight, into each support up to the hooks of the top and the bottom bars."""
    inset = cage.cover + cage.ties.bar.diameter + sides.bar.diameter / 2
    before, after = (
        max(min(face[end].embedded for face in cage.endings) - _PAST_HOOKS, -beam.clear_span / 4)
        for end in (0, 1)
    )
    path = [(-before, 0.0, 0.0), (beam.clear_span + after, 0.0, 0.0)]
    heights = np.linspace(-inset, inset - beam.depth, sides.rows + 2)[1:-1].tolist()
    offsets = [(0.0, way * (beam.width / 2 - inset), z) for z in heights for way in (-1, 1)]
    return replace(place("sides", "main", sides.bar, path, 0.0, offsets), play="free")


def _diagonals(place: Placer, beam: Beam, one: Diagonals, rules: ConcreteRules) -> Iterator[BarSet]:
    span, (across, tall), hook = beam.clear_span, one.size, rules.tie_hook(one.tie)
    cos, sin, half = math.cos(one.slope), math.sin(one.slope), span / 2 * math.tan(one.slope)
    around = one.bar.diameter + one.tie.diameter
    hoop = closed_tie((across + around, tall + around), hook.radius, hook.extension, "vertical")
    length = span / cos - tall
    along = np.linspace(-length / 2, length / 2, math.ceil(length / one.spacing) + 1).tolist()
    heights = (np.linspace(-tall / 2, tall / 2, one.rows) / cos - beam.depth / 2).tolist()
    for name, way in ("rising", 1), ("falling", -1):
        line = (-one.embedded, -half), (0.0, -half), (span, half), (span + one.embedded, half)
        path = [(x, 0.0, way * z) for x, z in line]
        offsets = [(0.0, y, z) for z in heights for y in (-across / 2, across / 2)]
        yield place(name, "main", one.bar, path, rules.bar_hook(one.bar, 90).radius, offsets)
        tilted = [(-way * z * sin, y, z * cos) for _, y, z in hoop]
        at = [(span / 2 + s * cos, 0.0, way * s * sin - beam.depth / 2) for s in along]
        yield place(f"{name}-ties", "tie", one.tie, tilted, hook.radius, at)


def column_bars(column: Column, cage: ColumnCage, rules: ConcreteRules) -> Iterator[BarSet]:
    """Zero is at the centre of the column's foot."""
    place = placer(column, (*column.centre, column.bottom), column.angle, cage.bars.cover)
    bars, tie = cage.bars, cage.ties.bar
    height, clear = column.top - column.bottom, column.clear_top - column.bottom
    covered = height - min(bars.cover, height / 2)
    path = [(0.0, 0.0, END_GAP), (0.0, 0.0, height - END_GAP if cage.continues else covered)]
    offsets = [(x, y, 0.0) for x, y in bars.points]
    main = place("main", "main", bars.bar, path, rules.bar_hook(bars.bar, 90).radius, offsets)
    yield replace(main, lap=cage.lap, play="fixed", gap=rules.clear_spacing("column", bars.bar))

    stations = list(cage.ties.stations(clear))
    if cage.lap and cage.lap.zone:
        middle, half = sum(cage.lap.zone) / 2 - column.bottom, cage.lap.length / 2
        stations = list(closer(stations, (middle - half, middle + half), cage.lap_spacing))
    joint = covered - tie.diameter / 2 - stations[-1] - _UNDER_BEAM_BARS * (not cage.continues)
    if joint > cage.joint_spacing / 2:
        gaps = math.ceil(joint / cage.joint_spacing)
        stations += [stations[-1] + joint * gap / gaps for gap in range(1, gaps + 1)]
    if not bars.limbs:
        hook, radius = rules.tie_hook(tie), bars.ring[0] + (bars.bar.diameter + tie.diameter) / 2
        hoop, at = round_tie(radius, hook.extension), [(0.0, 0.0, z) for z in stations]
        yield place("tie", "tie", tie, hoop, hook.radius, at)
    for name, limb, held in zip(("tie", "tie-2"), bars.limbs, cage.cross_ties, strict=False):
        x, y = ((limb.box[axis] + limb.box[axis + 2]) / 2 for axis in (0, 1))
        along, across = (limb.box.side(axis) - 2 * bars.cover - tie.diameter for axis in (0, 1))
        centred = [at - y for at in held[0]], [at - x for at in held[1]]
        # The two hoops of an L lie on one another.
        at = [(x, y, z - 3 * tie.diameter * (name != "tie")) for z in stations]
        yield from _ties(
            place, name, tie, bars.bar.diameter, (along, across), "horizontal", centred, at, rules
        )


def placer(member: Beam | Column, origin: Point3, angle: float, cover: float) -> Placer:
    def place(
        name: str,
        role: Role,
        bar: Bar,
        path: Iterable[Point3],
        radius: float,
        offsets: Iterable[Point3],
    ) -> BarSet:
        key, shape = f"{member.key}/{name}", rounded(path)
        places = rounded(offsets)
        return BarSet(member.guid, key, role, bar, origin, angle, shape, radius, places, cover)

    return place


def _ties(
    place: Placer,
    name: str,
    tie: Bar,
    main: float,
    size: tuple[float, float],
    plane: Plane,
    held: Iterable[Iterable[float]],
    stations: list[Point3],
    rules: ConcreteRules,
) -> Iterator[BarSet]:
    """A closed tie at each station, and beside each `held` bar a cross-tie along the other axis."""
    if not stations:
        return
    hook = rules.tie_hook(tie)
    path = closed_tie(size, hook.radius, hook.extension, plane)
    yield place(name, "tie", tie, path, hook.radius, stations)
    beside, normal = (main + tie.diameter) / 2, np.eye(3)[0 if plane == "vertical" else 2]
    for axis, places in enumerate(held):
        if not (bars := list(places)):
            continue
        room = size[1 - axis] / 2 - max(map(abs, bars)) + beside
        path = cross_tie(size[axis], room, hook.radius, hook.extension, plane, axis)
        sideways = np.eye(3)[1 - axis + (plane == "vertical")]
        # Against the hoop, those along one axis on each side of it.
        levels = np.array(stations) + (2 * axis - 1) * tie.diameter * normal
        offsets = (levels[:, None] + np.outer(bars, sideways)).reshape(-1, 3).tolist()
        shape = (path + beside * sideways).tolist()
        crossing = place(f"{name}-cross-{axis}", "tie", tie, shape, hook.radius, offsets)
        yield replace(crossing, play="flips")
