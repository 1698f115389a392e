"""Cages of beams and columns as sets of bars in the building."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Literal

import numpy as np

from rcbim._building.model import Beam, Column
from rcbim._codes.concrete import ConcreteRules
from rcbim._core.arrays import Point, Point3
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet
from rcbim._detailing.cages import BeamCage, ColumnCage, Diagonals, Ending, Sides
from rcbim._detailing.shapes import END_GAP, Plane, closed_tie, cross_tie, round_tie, rounded

Role = Literal["main", "tie"]
Placer = Callable[[str, Role, Bar, Iterable[Point3], float, Iterable[Point3]], BarSet]

# Two right angles make a 180° hook. This far apart in radii, both keep their full radius.
_RETURN = 2.23


def beam_bars(beam: Beam, cage: BeamCage, rules: ConcreteRules) -> Iterator[BarSet]:
    """Zero is at the top of the beam, on its axis, at the face of the first support."""
    place = _placer(beam, (*beam.axis.point(beam.ends[0].face), beam.top), beam.axis.angle)
    tie = cage.ties.bar
    inset = cage.cover + tie.diameter
    for name, face, endings in zip(("top", "bottom"), cage.faces, cage.endings, strict=True):
        start, inwards = (0.0, -1) if name == "top" else (-beam.depth, 1)
        for number, (depth, places) in enumerate(face.layers, 1):
            room = beam.depth - inset - depth
            near, far = (
                _bar_end(ending, face.bar, depth - face.edge, room, beam.clear_span, rules)
                for ending in endings
            )
            line = [(-x, z) for x, z in near[::-1]] + [(beam.clear_span + x, z) for x, z in far]
            path = [(x, 0.0, inwards * z) for x, z in line]
            offsets = [(0.0, y, start + inwards * depth) for y in places]
            radius = rules.bar_hook(face.bar, 90).radius
            yield place(f"{name}-{number}", "main", face.bar, path, radius, offsets)

    size = beam.width - 2 * inset + tie.diameter, beam.depth - 2 * inset + tie.diameter
    main = max(face.bar.diameter for face in cage.faces)
    half = beam.width / 2 - inset - main / 2
    held = np.linspace(-half, half, cage.legs)[1:-1].tolist()
    stations = {"hoop": cage.ties.stations(beam.clear_span), "hanger": cage.hangers}
    for name, along in stations.items():
        at = [(x, 0.0, -beam.depth / 2) for x in along]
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
    """Straight, as far into each support as both the top and the bottom bars go."""
    inset = cage.cover + cage.ties.bar.diameter + sides.bar.diameter / 2
    before, after = (
        max(min(face[end].embedded for face in cage.endings), -beam.clear_span / 4)
        for end in (0, 1)
    )
    path = [(-before, 0.0, 0.0), (beam.clear_span + after, 0.0, 0.0)]
    heights = np.linspace(-inset, inset - beam.depth, sides.rows + 2)[1:-1].tolist()
    offsets = [(0.0, way * (beam.width / 2 - inset), z) for z in heights for way in (-1, 1)]
    return place("sides", "main", sides.bar, path, 0.0, offsets)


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
    place = _placer(column, (*column.centre, column.bottom), column.angle)
    bars, tie = cage.bars, cage.ties.bar
    height, clear = column.top - column.bottom, column.clear_top - column.bottom
    covered = height - min(bars.cover, height / 2)
    path = [(0.0, 0.0, END_GAP), (0.0, 0.0, height - END_GAP if cage.continues else covered)]
    offsets = [(x, y, 0.0) for x, y in bars.points]
    yield place("main", "main", bars.bar, path, rules.bar_hook(bars.bar, 90).radius, offsets)

    stations = list(cage.ties.stations(clear))
    joint = covered - tie.diameter / 2 - stations[-1]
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
        at, main = [(x, y, z) for z in stations], bars.bar.diameter
        yield from _ties(place, name, tie, main, (along, across), "horizontal", centred, at, rules)


def _placer(member: Beam | Column, origin: Point3, angle: float) -> Placer:
    def place(
        name: str,
        role: Role,
        bar: Bar,
        path: Iterable[Point3],
        radius: float,
        offsets: Iterable[Point3],
    ) -> BarSet:
        key, shape = f"{member.key}/{name}", rounded(path)
        return BarSet(member.guid, key, role, bar, origin, angle, shape, radius, rounded(offsets))

    return place


def _bar_end(
    ending: Ending, bar: Bar, nested: float, room: float, span: float, rules: ConcreteRules
) -> list[Point]:
    """Points as (past the support's face, into the depth). A second layer's hook is `nested`."""
    # In a very short span the two ends must not pass each other.
    if not ending.hooked:
        return [(max(ending.embedded, -span / 4), 0.0)]
    x = max(ending.embedded - nested - bar.diameter / 2, -span / 4)
    room -= bar.diameter / 2
    square, back = rules.bar_hook(bar, 90), rules.bar_hook(bar, 180)
    if square.radius + square.extension <= room:
        return [(x, 0.0), (x, square.radius + square.extension)]
    drop = min(_RETURN * back.radius, room)
    tail = min(max(back.radius + back.extension, drop), x + span / 2.5)
    return [(x, 0.0), (x, drop), (x - tail, drop)]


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
    for axis, places in enumerate(held):
        if not (legs := [at + (main + tie.diameter) / 2 for at in places]):
            continue
        room = size[1 - axis] / 2 + min(legs)
        path = cross_tie(size[axis], room, hook.radius, hook.extension, plane, axis)
        sideways = np.eye(3)[1 - axis + (plane == "vertical")]
        offsets = (np.array(stations)[:, None] + np.outer(legs, sideways)).reshape(-1, 3).tolist()
        yield place(f"{name}-cross-{axis}", "tie", tie, path, hook.radius, offsets)
