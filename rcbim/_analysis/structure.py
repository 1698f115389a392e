"""The building as a frame of bars, with gross sections."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from shapely import affinity

from rcbim._analysis.flanges import Flange
from rcbim._analysis.frame import NO_DIAPHRAGM, Frame
from rcbim._analysis.joints import Joints, centre_of, foot_of, joints_of
from rcbim._building.model import Beam, Building, Column, Pier
from rcbim._building.shapes import second_moments
from rcbim._building.wall_sections import WallSection
from rcbim._core.arrays import Floats, Ints, Point3
from rcbim._core.materials import Concrete, Masonry
from rcbim._sections.elastic import Tee

_SHEAR_AREA = 5 / 6
_BEAM_STATIONS = 13


class Part(NamedTuple):
    """One bar of a member, with the stretch of the member that is its flexible length."""

    bar: int
    start: float
    end: float


@dataclass(frozen=True, eq=False)
class Stations:
    """The sections at which forces are wanted, member after member."""

    bar: Ints
    on_bar: Floats
    on_member: Floats
    rows: dict[str, slice]


@dataclass(frozen=True, eq=False)
class Structure:
    building: Building
    frame: Frame
    joints: Joints
    parts: dict[str, list[Part]]
    stations: Stations
    # The floor that each diaphragm of the frame stands for.
    floors: Ints


class _Bar(NamedTuple):
    nodes: tuple[int, int]
    tips: tuple[Point3, Point3]
    xz: Point3
    rigidity: tuple[float, ...]
    stretch: tuple[float, float]


def structure_of(
    building: Building,
    sections: Mapping[str, WallSection],
    rigid_share: float,
    flanges: Mapping[str, Flange] | None = None,
) -> Structure:
    """`flanges` are by beam key."""
    joints = joints_of(building)
    bars: dict[str, list[_Bar]] = {}
    wanted: dict[str, list[float]] = {}
    for pier in building.piers:
        height = building.storeys[pier.storey - 1].height
        rigidity = _pier_rigidity(pier, sections[pier.key])
        bars[pier.key] = [_upright(pier, pier.axis.angle, rigidity, 0.0, building, joints)]
        wanted[pier.key] = [0.0, height]
    for column in building.columns:
        storey = building.storeys[column.storey - 1]
        joint = rigid_share * (storey.top - column.clear_top)
        bar = _upright(column, column.angle, _column_rigidity(column), joint, building, joints)
        bars[column.key] = [bar]
        wanted[column.key] = [bar.stretch[0], column.clear_top - storey.bottom]
    for beam in building.beams:
        bars[beam.key] = _beam_bars(
            beam, (flanges or {}).get(beam.key), rigid_share, building, joints
        )
        first, last = beam.ends[0].face, beam.axis.length - beam.ends[1].face
        # Shear jumps where something lands, so both sides of each inner node are wanted.
        inner = [at + side for at, _ in joints.of_member[beam.key][1:-1] for side in (-1e-4, 1e-4)]
        wanted[beam.key] = sorted([*np.linspace(first, last, _BEAM_STATIONS).tolist(), *inner])
    return _assembled(building, joints, bars, wanted)


def _torsion_constant(one: float, other: float) -> float:
    short, long = sorted((one, other))
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))


def _rigidity(
    material: Concrete | Masonry,
    area: float,
    inertias: tuple[float, float],
    size: tuple[float, float],
    shear_area: float | None = None,
) -> tuple[float, ...]:
    young, shear = material.modulus, material.shear_modulus
    plain = _SHEAR_AREA * area
    stiff = (young * area, young * inertias[0], young * inertias[1])
    return *stiff, shear * _torsion_constant(*size), shear * plain, shear * (shear_area or plain)


def _pier_rigidity(pier: Pier, section: WallSection) -> tuple[float, ...]:
    inertias = section.inertia, pier.length * pier.thickness**3 / 12
    size = pier.length, pier.thickness
    return _rigidity(pier.material, section.area, inertias, size, section.shear_area)


def _column_rigidity(column: Column) -> tuple[float, ...]:
    upright = affinity.rotate(column.footprint, -column.angle, use_radians=True)
    areas, _, moments = second_moments([upright])
    return _rigidity(column.concrete, areas[0], (moments[0, 0], moments[0, 1]), column.size)


def _upright(
    member: Pier | Column,
    angle: float,
    rigidity: tuple[float, ...],
    rigid_top: float,
    building: Building,
    joints: Joints,
) -> _Bar:
    (_, low), (_, high) = joints.of_member[member.key]
    storey, (x, y) = building.storeys[member.storey - 1], centre_of(member)
    foot, head = foot_of(member, building), storey.top - rigid_top
    stretch = foot - storey.bottom, head - storey.bottom
    xz = math.cos(angle), math.sin(angle), 0.0
    return _Bar((low, high), ((x, y, foot), (x, y, head)), xz, rigidity, stretch)


def _beam_bars(
    beam: Beam, flange: Flange | None, rigid_share: float, building: Building, joints: Joints
) -> list[_Bar]:
    width, depth, z = beam.width, beam.depth, building.levels[beam.level].z
    inertias = Tee(width, depth, *flange or ()).inertia, depth * width**3 / 12
    rigidity = _rigidity(beam.concrete, width * depth, inertias, (width, depth))
    first = rigid_share * beam.ends[0].face
    last = beam.axis.length - rigid_share * beam.ends[1].face
    bars = []
    for (start, one), (end, other) in pairwise(joints.of_member[beam.key]):
        start, end = max(start, first), min(end, last)
        tips = (*beam.axis.point(start), z), (*beam.axis.point(end), z)
        bars.append(_Bar((one, other), tips, (0.0, 0.0, 1.0), rigidity, (start, end)))
    return bars


def _assembled(
    building: Building, joints: Joints, bars: dict[str, list[_Bar]], wanted: dict[str, list[float]]
) -> Structure:
    every: list[_Bar] = []
    parts, rows = {}, {}
    stations: list[tuple[int, float, float]] = []
    for key, own in bars.items():
        parts[key] = [Part(len(every) + index, *bar.stretch) for index, bar in enumerate(own)]
        every += own
        rows[key] = slice(len(stations), len(stations) + len(wanted[key]))
        for at in wanted[key]:
            part = next((part for part in parts[key] if at <= part.end), parts[key][-1])
            stations.append((part.bar, at - part.start, at))
    floors = np.setdiff1d(joints.diaphragm, [NO_DIAPHRAGM])
    tied = joints.diaphragm != NO_DIAPHRAGM
    ends = np.array([bar.nodes for bar in every])
    frame = Frame(
        nodes=joints.points,
        fixed=np.repeat(joints.grounded[:, None], 6, axis=1),
        ends=ends,
        arms=np.array([bar.tips for bar in every]) - joints.points[ends],
        xz=np.array([bar.xz for bar in every]),
        rigidity=np.array([bar.rigidity for bar in every]),
        diaphragm=np.where(tied, np.searchsorted(floors, joints.diaphragm), NO_DIAPHRAGM),
        centres=np.reshape(
            [building.floors[i].outline.centroid.coords[0] for i in floors], (-1, 2)
        ),
    )
    bar, on_bar, on_member = np.array(stations).T
    sections = Stations(bar.astype(np.intp), on_bar, on_member, rows)
    return Structure(building, frame, joints, parts, sections, floors)
