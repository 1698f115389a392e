"""The nodes of the stiffness model: which member ends move as one.

Wherever members meet, their ends share a node and reach it by rigid arms. A pier is a wide
column, so beams and the walls that stand on it join its one top node. Piers that only cross are
not joined: flanges stand for that.
"""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from rcbim._analysis.frame import NO_DIAPHRAGM
from rcbim._building.model import Beam, Building, Column, Pier
from rcbim._core.arrays import Bools, Floats, Ints, Point, Point3
from rcbim._core.materials import Masonry

# Things that land on a beam closer together than this share a node.
_SAME_NODE = 0.15


@dataclass(frozen=True, eq=False)
class Joints:
    points: Floats  # (nodes, 3)
    level: Ints
    grounded: Bools
    # Index into `Building.floors`.
    diaphragm: Ints
    # Nodes along each member, with the distance to each along a beam's axis.
    of_member: dict[str, list[tuple[float, int]]]


def centre_of(member: Pier | Column) -> Point:
    return member.axis.centre if isinstance(member, Pier) else member.centre


def foot_of(member: Pier | Column, building: Building) -> float:
    if isinstance(member, Column) and member.storey == 1:
        return member.bottom
    return building.levels[member.storey - 1].z


def joints_of(building: Building) -> Joints:
    beams = {beam.key: beam for beam in building.beams}
    uprights = building.uprights
    # A place is (member key, distance along it); an upright has 0 for its foot and 1 for its top.
    places: dict[tuple[str, float], tuple[Point, float, int]] = {}
    marks = {key: [0.0, beam.axis.length] for key, beam in beams.items()}
    links = []

    def place_on(key: str, point: Point) -> tuple[str, float]:
        return (key, _mark(beams[key], marks[key], point)) if key in beams else (key, 1.0)

    for member in uprights:
        centre, storey = centre_of(member), member.storey
        places[member.key, 0.0] = centre, foot_of(member, building), storey - 1
        places[member.key, 1.0] = centre, building.levels[storey].z, storey
        # A wall holds the whole stretch of a beam that it stands on.
        feet = [member.axis.start, member.axis.end] if isinstance(member, Pier) else [centre]
        links += [((member.key, 0.0), place_on(key, foot)) for key in member.below for foot in feet]
    links += [((column, 1.0), (pier, 1.0)) for column, pier in _cast_together(building)]
    for beam in beams.values():
        for end, at in zip(beam.ends, (0.0, beam.axis.length), strict=True):
            if end.key:
                links.append(((beam.key, at), place_on(end.key, beam.axis.point(at))))
    for key, beam in beams.items():
        for at in marks[key]:
            places[key, at] = beam.axis.point(at), building.levels[beam.level].z, beam.level
    groups: DisjointSet[Hashable] = DisjointSet(places)
    for one, other in links:
        groups.merge(one, other)
    return _numbered(building, places, groups, {m.key for m in uprights if not m.below})


def _mark(beam: Beam, marks: list[float], point: Point) -> float:
    """The node of a beam at which something lands; one is added if none is near."""
    at = beam.axis.locate(point)[0]
    if at < beam.ends[0].face + _SAME_NODE:
        return 0.0
    if at > beam.axis.length - beam.ends[1].face - _SAME_NODE:
        return beam.axis.length
    nearest = min(marks, key=lambda mark: abs(mark - at))
    if abs(nearest - at) < _SAME_NODE:
        return nearest
    marks.append(at)
    return at


def _cast_together(building: Building) -> list[tuple[str, str]]:
    """Each column that is part of a concrete wall, with the longest such wall."""
    walls = defaultdict(list)
    for pier in sorted(building.piers, key=lambda pier: -pier.length):
        if not isinstance(pier.material, Masonry):
            walls[pier.storey].append((pier.key, pier.axis.strip(pier.thickness / 2, 0.03)))
    pairs = []
    for column in building.columns:
        touching = (key for key, core in walls[column.storey] if core.intersects(column.footprint))
        if key := next(touching, None):
            pairs.append((column.key, key))
    return pairs


def _numbered(
    building: Building,
    places: dict[tuple[str, float], tuple[Point, float, int]],
    groups: "DisjointSet[Hashable]",
    on_ground: set[str],
) -> Joints:
    floor_of = {key: index for index, floor in enumerate(building.floors) for key in floor.members}
    number: dict[Hashable, int] = {}
    points: list[Point3] = []
    levels, grounded, diaphragm = [], [], []
    of_member = defaultdict(list)
    for (key, at), (point, z, level) in places.items():
        node = number.setdefault(groups[key, at], len(number))
        if node == len(points):
            points.append((*point, z))
            levels.append(level)
            grounded.append(key in on_ground and at == 0)
            diaphragm.append(NO_DIAPHRAGM)
        floor = floor_of.get(key)
        if floor is not None and building.floors[floor].level == level:
            diaphragm[node] = floor if diaphragm[node] == NO_DIAPHRAGM else diaphragm[node]
        of_member[key].append((at, node))
    ordered = {key: sorted(nodes) for key, nodes in of_member.items()}
    return Joints(
        np.array(points), np.array(levels), np.array(grounded), np.array(diaphragm), ordered
    )
