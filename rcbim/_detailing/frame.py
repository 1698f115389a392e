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
from rcbim._detailing.cages import BeamCage, ColumnCage, Ending
from rcbim._detailing.shapes import END_GAP, Plane, closed_tie, cross_tie, rounded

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
    along, across = (side - 2 * bars.cover - tie.diameter for side in bars.size)
    at, main = [(0.0, 0.0, z) for z in stations], bars.bar.diameter
    yield from _ties(
        place, "tie", tie, main, (along, across), "horizontal", cage.cross_ties, at, rules
    )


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
