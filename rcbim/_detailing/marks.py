"""Bar marks, and the schedule of what each stands for."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from rcbim._core.arrays import Point3
from rcbim._core.outcome import BarSet
from rcbim._core.takeoff import Entry, Shape
from rcbim._detailing.paths import cut_length, steel_mass


@lru_cache(maxsize=8192)
def shape_of(role: str, path: tuple[Point3, ...], radius: float) -> Shape:
    legs, bends = min(_measured(np.array(points)) for points in (path, path[::-1]))
    return Shape(_name(role, bends), legs, bends, round(radius, 3) * bool(bends))


def _measured(points: np.ndarray) -> tuple[tuple[float, ...], tuple[int, ...]]:
    runs = np.diff(points, axis=0)
    lengths = np.linalg.norm(runs, axis=1)
    ways = runs / np.maximum(lengths, 1e-9)[:, None]
    normals = np.cross(ways[:-1], ways[1:])
    turns = np.degrees(np.arccos(np.einsum("ij,ij->i", ways[:-1], ways[1:]).clip(-1, 1)))
    signs = np.where(normals @ normals[0] < -1e-6, -1, 1) if len(normals) else turns
    return tuple(lengths.round(3).tolist()), tuple(np.rint(turns * signs).astype(int).tolist())


def _name(role: str, bends: tuple[int, ...]) -> str:
    sizes = [abs(bend) for bend in bends]
    if role == "tie" and len(bends) >= 6 and min(sizes) < 50:
        return "cross-tie" if len(bends) == 6 else "hoop" if len(bends) == 9 else "round hoop"
    square = sum(size > 80 for size in sizes)
    if square == len(bends) <= 2 and min(bends, default=0) >= 0:
        return ("straight", "L", "U")[square]
    if any(size < 15 for size in sizes) and all(size < 15 or size > 80 for size in sizes):
        return "cranked"
    return "hooked" if square == len(bends) else "bent"


def marked(sets: Sequence[BarSet]) -> list[BarSet]:
    """Numbered by size, and then by shape and length."""

    def kind(one: BarSet) -> tuple[float, str, float, Shape]:
        shape = shape_of(one.role, one.path, one.bend_radius)
        return one.bar.diameter, shape.name, round(math.fsum(shape.legs), 3), shape

    marks = {key: str(number) for number, key in enumerate(sorted(set(map(kind, sets))), 1)}
    return [replace(one, mark=marks[kind(one)]) for one in sets]


def schedule_of(sets: Iterable[BarSet]) -> list[Entry]:
    groups = defaultdict(list)
    for one in sets:
        groups[one.mark].append(one)
    found = []
    for mark, own in sorted(groups.items(), key=lambda item: (len(item[0]), item[0])):
        lead, number = own[0], sum(len(one.offsets) for one in own)
        shape = shape_of(lead.role, lead.path, lead.bend_radius)
        length = cut_length(lead.path, lead.bend_radius)
        found.append(Entry(mark, lead.bar, shape, length, number, steel_mass(own)))
    return found
