"""The stiffness model with its infills as struts.

A strut only pushes, and the quake reverses. A linear model has instead both diagonals, each of
half the section: the stiffness is the same, and the strut's force is the sum of theirs.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from rcbim._analysis.frame import NO_DIAPHRAGM
from rcbim._analysis.infills import Bay
from rcbim._analysis.structure import Part, Stations, Structure
from rcbim._building.model import Column
from rcbim._core.actions import N
from rcbim._core.arrays import Floats, Ints, Point

# Sills whose tops are nearer than this to each other, or to an end of a member, share a node.
_SAME_NODE = 0.15


@dataclass(frozen=True, eq=False)
class Strutted:
    """Its stations are the bare structure's, then those over each sill, then the diagonals'."""

    structure: Structure
    bays: Sequence[Bay] = ()
    # For each station over a sill, the station at the foot of the same member.
    feet: Ints = field(default_factory=lambda: np.zeros(0, np.intp))

    def split(self, forces: Floats) -> tuple[Floats, Floats]:
        """Sizes at every station, into those at the bare structure's and those in the struts."""
        diagonals = len(forces) - 2 * len(self.bays)
        own = diagonals - len(self.feet)
        members = forces[:own].copy()
        np.maximum.at(members, self.feet, forces[own:diagonals])
        pairs = forces[diagonals:, N].reshape(-1, 2)
        bonded = np.array([bay.bonded for bay in self.bays], bool)
        struts = np.where(bonded, pairs.max(axis=1), pairs.sum(axis=1))
        rows = self.structure.stations.rows
        for bay, force in zip(self.bays, struts * ~bonded, strict=True):
            # One strut lifts one upright with all of its force, where two lift each with half.
            for end in bay.ends:
                members[rows[end.key], N] += force / 2 * bay.height / bay.diagonal
        return members, struts


def with_struts(bare: Structure, bays: Sequence[Bay], width: Callable[[float], float]) -> Strutted:
    """`width` gives that of a strut from its length. Bays of an unknown material are left out."""
    bays = [bay for bay in bays if bay.panel.material]
    model = _Model(bare)
    sills: dict[str, list[float]] = defaultdict(list)
    for bay in bays:
        for end in bay.ends:
            sills[end.key] += [] if bay.sill is None else [bay.sill]
    feet = [row for key, heights in sills.items() for row in model.cut(key, heights)]
    for bay in bays:
        assert bay.panel.material
        area = bay.solidity * width(bay.diagonal) * bay.panel.thickness
        model.brace(bay, bay.panel.material.modulus * area * (1.0 if bay.bonded else 0.5))
    return Strutted(model.structure(), bays, np.array(feet, np.intp))


class _Model:
    """A structure's arrays as lists, to which nodes and bars are added."""

    def __init__(self, bare: Structure) -> None:
        self._bare, frame, stations = bare, bare.frame, bare.stations
        self._nodes = list(frame.nodes)
        self._ends: list[list[int]] = frame.ends.tolist()
        self._tips = list(frame.nodes[frame.ends] + frame.arms)
        self._xz, self._rigidity = list(frame.xz), list(frame.rigidity)
        self._stations = list(zip(stations.bar.tolist(), stations.on_bar.tolist(), strict=True))
        self._parts = dict(bare.parts)

    def _add(self, ends: list[int], tips: Floats, xz: Floats, rigidity: Floats) -> int:
        """A bar, with a station at its start."""
        self._ends.append(ends)
        self._tips.append(tips)
        self._xz.append(xz)
        self._rigidity.append(rigidity)
        self._stations.append((len(self._ends) - 1, 0.0))
        return len(self._ends) - 1

    def cut(self, key: str, heights: list[float]) -> list[int]:
        """Gives an upright a node at each world z. Returns its foot's station, once for each."""
        parts, rows = list(self._parts[key]), self._bare.stations.rows[key]
        for z in sorted(heights):
            bar, start, end = parts[-1]
            foot, head = self._tips[bar]
            if not foot[2] + _SAME_NODE < z < head[2] - _SAME_NODE:
                continue
            point, node, at = np.array([*foot[:2], z]), len(self._nodes), start + z - foot[2]
            self._nodes.append(point)
            ends, tips = [node, self._ends[bar][1]], np.array([point, head])
            upper = self._add(ends, tips, self._xz[bar], self._rigidity[bar])
            self._ends[bar][1], self._tips[bar] = node, np.array([foot, point])
            parts[-1:] = [Part(bar, start, at), Part(upper, at, end)]
        top = rows.stop - 1
        self._stations[top] = parts[-1].bar, self._bare.stations.on_member[top] - parts[-1].start
        self._parts[key] = parts
        return [rows.start] * (len(parts) - 1)

    def brace(self, bay: Bay, rigidity: float) -> None:
        storey = self._bare.building.storeys[bay.storey - 1]
        top = storey.top if bay.sill is None else bay.sill
        points = [_bearing(bay, index) for index in (0, 1)]
        axial = np.array([rigidity, 0, 0, 0, math.inf, math.inf])
        for low, high in ((0, 1), (1, 0)):
            foot = self._ends[self._parts[bay.ends[low].key][0].bar][0]
            heads = [self._ends[part.bar][1] for part in self._parts[bay.ends[high].key]]
            head = min(heads, key=lambda node: abs(self._nodes[node][2] - top))
            tips = np.array([[*points[low], storey.bottom], [*points[high], top]])
            self._add([foot, head], tips, np.array([0.0, 0.0, 1.0]), axial)

    def structure(self) -> Structure:
        frame, stations = self._bare.frame, self._bare.stations
        nodes, ends = np.array(self._nodes), np.array(self._ends)
        added = len(nodes) - len(frame.nodes)
        frame = replace(
            frame,
            nodes=nodes,
            fixed=np.concatenate([frame.fixed, np.zeros((added, 6), bool)]),
            ends=ends,
            arms=np.array(self._tips) - nodes[ends],
            xz=np.array(self._xz),
            rigidity=np.array(self._rigidity),
            diaphragm=np.concatenate([frame.diaphragm, np.full(added, NO_DIAPHRAGM)]),
        )
        bar, on_bar = np.array(self._stations).T
        on_member = np.concatenate([stations.on_member, on_bar[len(stations.bar) :]])
        stations = Stations(bar.astype(np.intp), on_bar, on_member, stations.rows)
        return replace(self._bare, frame=frame, parts=self._parts, stations=stations)


def _bearing(bay: Bay, end: int) -> Point:
    """Where a strut ends in plan: abreast of a column's centre, or at the face of a pier."""
    if isinstance(member := bay.ends[end], Column):
        return bay.axis.point(bay.axis.locate(member.centre)[0])
    return bay.axis.end if end else bay.axis.start
