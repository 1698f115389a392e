"""The masses of a building, and how it responds to forces on them."""

from dataclasses import astuple, dataclass, replace
from functools import cached_property

import numpy as np

from rcbim._analysis.bars import section_forces
from rcbim._analysis.frame import NO_DIAPHRAGM
from rcbim._analysis.loading import Lumps
from rcbim._analysis.modes import Masses
from rcbim._analysis.solver import Solver
from rcbim._analysis.structure import Structure
from rcbim._building.model import Pier
from rcbim._core.arrays import Floats, Ints
from rcbim._core.materials import Masonry
from rcbim._core.units import GRAVITY

# Load cases handled at once, which bounds the memory that a large model takes.
_BLOCK = 24


def static_shares(weights: Floats, heights: Floats, exponent: float) -> Floats:
    """Each mass's share of the base shear."""
    moments = weights * heights**exponent
    return moments / moments.sum()


@dataclass(frozen=True, eq=False)
class Probes:
    """Points whose drift is read: both ends of each pier, and the centre of each column."""

    storey: Ints
    point: Floats  # (probes, 2)
    nodes: Ints  # (probes, 2): foot and head
    height: Floats
    # Along x and y. Masonry with no diaphragm drifts only in its plane: across it, the cross
    # walls and ring beams that hold it are not in the model.
    counted: Floats  # (probes, 2)


class Sway:
    """A body is a diaphragm or, where no slab makes one, a node with the mass that it carries.

    Lateral loads are arrays of (3 × bodies, cases). The cases of one array are the uncoupled
    terms of one quake, so their effects add as a root of squares.
    """

    def __init__(self, structure: Structure, solver: Solver, lumps: Lumps, weights: Floats) -> None:
        self.structure, self._solver = structure, solver
        frame, building = structure.frame, structure.building
        self.uprights = building.uprights
        node = _nodes_of(structure, lumps)
        loose = frame.diaphragm[node] == NO_DIAPHRAGM
        free = np.unique(node[loose & (weights > 0)])
        floors = [building.floors[index] for index in structure.floors]
        body = np.where(loose, len(floors) + np.searchsorted(free, node), frame.diaphragm[node])
        reference = np.concatenate([frame.centres, frame.nodes[free, :2]])
        self._body = np.where(weights > 0, body, 0)
        centres = np.where(loose[:, None], frame.nodes[node, :2], lumps.centres)
        # What lies at or under the seismic base moves with the ground.
        base = building.seismic_base
        mass = weights / GRAVITY * (structure.joints.level[node] > base.index)
        self.masses = self._masses(mass, centres, lumps.gyration * ~loose, reference)
        self.level = np.array([*(f.level for f in floors), *structure.joints.level[free]], np.intp)
        self._z = np.array([level.z for level in building.levels])
        self._height = (self._z[self.level] - base.z).clip(min=0)
        self._size = np.zeros_like(reference)
        for index, floor in enumerate(floors):
            self._size[index] = np.diff(np.reshape(floor.outline.bounds, (2, 2)), axis=0)
        equations = solver.plan_equations(free)
        self._unit = solver.unit_responses(equations)
        self.flexibility = self._unit[equations]
        self._moved: dict[int, tuple[Floats, Floats]] = {}

    def per_body(self, values: Floats, count: int | None = None) -> Floats:
        """Sums a value of each lump."""
        return np.bincount(self._body, values, count or len(self.masses.mass)).astype(float)

    def _masses(self, mass: Floats, centres: Floats, gyration: Floats, reference: Floats) -> Masses:
        count = len(reference)
        offset = centres - reference[self._body]
        total = self.per_body(mass, count)
        firsts = np.stack([self.per_body(mass * offset[:, d], count) for d in (0, 1)], axis=1)
        shift = firsts / np.where(total > 0, total, 1.0)[:, None]
        polar = self.per_body(mass * (gyration + (offset**2).sum(axis=1)), count)
        inertia = (polar - total * (shift**2).sum(axis=1)).clip(min=0)
        return Masses(total, inertia, reference, reference + shift)

    def shifted(self, direction: int, eccentricity: float) -> Masses:
        """With each diaphragm's mass moved across `direction` by a share of its size."""
        across = np.eye(2)[1 - direction]
        return replace(self.masses, centre=self.masses.centre + eccentricity * self._size * across)

    def static_loads(self, masses: Masses, direction: int, shear: float, exponent: float) -> Floats:
        forces = np.zeros((len(masses.mass), 3, 1))
        shares = static_shares(masses.mass, self._height, exponent)
        forces[:, direction, 0] = shear * shares
        return masses.at_reference(forces).reshape(-1, 1)

    def static_accelerations(self, shear: float, exponent: float) -> Floats:
        """Static force over weight, at the top of each storey."""
        heights = (self._z[1:] - self.structure.building.seismic_base.z).clip(min=0)
        moment = GRAVITY * float(self.masses.mass @ self._height**exponent)
        return shear * heights**exponent / moment

    def storey_shears(self, loads: Floats, direction: int) -> Floats:
        storeys = np.arange(1, len(self._z))
        return np.linalg.norm((self.level >= storeys[:, None]) @ loads[direction::3], axis=1)

    def overturning(self, loads: Floats, direction: int) -> float:
        return float(np.linalg.norm((self._z[self.level] - self._z[0]) @ loads[direction::3]))

    def displacements(self, loads: Floats) -> Floats:
        """Kept for each array, which callers must not change: several results need the same."""
        if id(loads) not in self._moved:
            self._moved[id(loads)] = loads, self._solver.displacements(self._unit @ loads)
        return self._moved[id(loads)][1]

    def forces(self, loads: Floats) -> Floats:
        """Sizes at the structure's stations: (stations, 6)."""
        stations = self.structure.stations
        squares = np.zeros((len(stations.bar), 6))
        for first in range(0, loads.shape[1], _BLOCK):
            ends = self._solver.end_forces(self.displacements(loads)[..., first : first + _BLOCK])
            squares += (section_forces(ends, stations.bar, stations.on_bar, None) ** 2).sum(axis=2)
        return np.sqrt(squares)

    def signed_forces(self, loads: Floats) -> Floats:
        """At the structure's stations, under one static case: (stations, 6)."""
        stations = self.structure.stations
        ends = self._solver.end_forces(self.displacements(loads))
        return section_forces(ends, stations.bar, stations.on_bar, None)[..., 0]

    def member_shears(self, loads: Floats, direction: int) -> Floats:
        """On each of `uprights`, along a building axis, under one static case."""
        bars = [self.structure.parts[member.key][0].bar for member in self.uprights]
        at_head = self._solver.end_forces(self.displacements(loads))[bars, 6:9, 0]
        return (at_head * self._solver.bars.rotation[bars, :, direction]).sum(axis=1)

    @cached_property
    def probes(self) -> Probes:
        joints, rows = self.structure.joints, []
        for member in self.uprights:
            nodes = [node for _, node in joints.of_member[member.key]]
            if not isinstance(member, Pier):
                rows.append((member.storey, member.centre, nodes, (1.0, 1.0)))
                continue
            loose = joints.diaphragm[nodes[1]] == NO_DIAPHRAGM
            along = np.cos(member.axis.angle) ** 2
            seen = (along, 1 - along) if loose and isinstance(member.material, Masonry) else (1, 1)
            rows += [(member.storey, end, nodes, seen) for end in astuple(member.axis)]
        storey, point, ends, counted = (np.array(column) for column in zip(*rows, strict=True))
        return Probes(storey, point, ends, np.diff(joints.points[ends, 2], axis=1)[:, 0], counted)

    def movements(self, loads: Floats, direction: int) -> Floats:
        """Of the foot and the head of each probe: (probes, 2, cases)."""
        probes, moved = self.probes, self.displacements(loads)
        arm = probes.point[:, None] - self.structure.frame.nodes[probes.nodes, :2]
        lever = -arm[..., 1] if direction == 0 else arm[..., 0]
        slides = moved[probes.nodes, direction] + lever[..., None] * moved[probes.nodes, 5]
        return slides * probes.counted[:, direction, None, None]

    def drifts(self, loads: Floats, direction: int) -> Floats:
        """Over the height, with their signs: (probes, cases)."""
        return np.diff(self.movements(loads, direction), axis=1)[:, 0] / self.probes.height[:, None]


def _nodes_of(structure: Structure, lumps: Lumps) -> Ints:
    """The top of a pier or column, or the nearest node of a beam."""
    joints = structure.joints
    beams = {beam.key for beam in structure.building.beams}
    keys, which = np.unique(lumps.keys, return_inverse=True)
    node = np.array([joints.of_member[key][-1][1] for key in keys])[which]
    for index, key in enumerate(keys):
        nodes = np.array([number for _, number in joints.of_member[key]])
        if key in beams and (joints.diaphragm[nodes] == NO_DIAPHRAGM).any():
            own = which == index
            offsets = lumps.centres[own, None] - joints.points[nodes, :2]
            node[own] = nodes[np.linalg.norm(offsets, axis=2).argmin(axis=1)]
    return node
