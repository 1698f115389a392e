"""The masses of a building, and how it responds to forces on them."""

from dataclasses import astuple, dataclass
from functools import cached_property

import numpy as np
import shapely

from rcbim._analysis.bars import section_forces
from rcbim._analysis.frame import NO_DIAPHRAGM
from rcbim._analysis.loading import Lumps
from rcbim._analysis.modes import Masses, masses_of
from rcbim._analysis.solver import Solver
from rcbim._analysis.structure import Structure
from rcbim._building.model import Pier
from rcbim._codes.seismic import Spread
from rcbim._core.arrays import Floats, Ints
from rcbim._core.materials import Masonry
from rcbim._core.units import GRAVITY

# Load cases handled at once, which bounds the memory that a large model takes.
_BLOCK = 24
# The unit vectors of x and y. Any such vector in plan is called a `way`.
AXES = np.eye(2)


def static_shares(weights: Floats, heights: Floats, spread: Spread) -> Floats:
    """Each mass's share of the base shear."""
    moments = weights * heights**spread.exponent
    roof = weights * (heights == heights[weights > 0].max())
    return np.asarray((1 - spread.top) * moments / moments.sum() + spread.top * roof / roof.sum())


def drift_ratios(movements: Floats, heights: Floats) -> Floats:
    """From the movements of feet and heads, (points, 2, cases), with their signs."""
    return np.diff(movements, axis=1)[:, 0] / heights[:, None]


def _along(loads: Floats, way: Floats) -> Floats:
    return np.asarray(way[0] * loads[0::3] + way[1] * loads[1::3])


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
        self.free = free = np.unique(node[loose & (weights > 0)])
        floors = [building.floors[index] for index in structure.floors]
        body = np.where(loose, len(floors) + np.searchsorted(free, node), frame.diaphragm[node])
        reference = np.concatenate([frame.centres, frame.nodes[free, :2]])
        self._body = np.where(weights > 0, body, 0)
        centres = np.where(loose[:, None], frame.nodes[node, :2], lumps.centres)
        # What lies at or under the seismic base moves with the ground.
        base = building.seismic_base
        mass = weights / GRAVITY * (structure.joints.level[node] > base.index)
        self.masses = masses_of(self._body, mass, centres, lumps.gyration * ~loose, reference)
        self.level = np.array([*(f.level for f in floors), *structure.joints.level[free]], np.intp)
        self._z = np.array([level.z for level in building.levels])
        self._height = (self._z[self.level] - base.z).clip(min=0)
        self._corners = [shapely.get_coordinates(floor.outline) for floor in floors]
        equations = solver.plan_equations(free)
        self._unit = solver.unit_responses(equations)
        self.flexibility = self._unit[equations]
        self._moved: dict[int, tuple[Floats, Floats]] = {}

    def per_body(self, values: Floats) -> Floats:
        """Sums a value of each lump."""
        return np.bincount(self._body, values, len(self.masses.mass)).astype(float)

    def shifted(self, across: Floats, eccentricity: float) -> Masses:
        """With each diaphragm's mass moved along `across` by a share of its size that way."""
        sizes = np.zeros(len(self.masses.mass))
        sizes[: len(self._corners)] = [np.ptp(corners @ across) for corners in self._corners]
        return self.masses.shifted(across, sizes, eccentricity)

    def static_loads(self, masses: Masses, way: Floats, shear: float, spread: Spread) -> Floats:
        forces = np.zeros((len(masses.mass), 3, 1))
        forces[:, :2, 0] = shear * np.outer(static_shares(masses.mass, self._height, spread), way)
        return masses.at_reference(forces).reshape(-1, 1)

    def static_accelerations(self, shear: float, exponent: float) -> Floats:
        """Static force over weight, at the top of each storey."""
        heights = (self._z[1:] - self.structure.building.seismic_base.z).clip(min=0)
        moment = GRAVITY * float(self.masses.mass @ self._height**exponent)
        return shear * heights**exponent / moment

    def storey_shears(self, loads: Floats, way: Floats) -> Floats:
        storeys = np.arange(1, len(self._z))
        return np.linalg.norm((self.level >= storeys[:, None]) @ _along(loads, way), axis=1)

    def overturning(self, loads: Floats, way: Floats) -> float:
        return float(np.linalg.norm((self._z[self.level] - self._z[0]) @ _along(loads, way)))

    def displacements(self, loads: Floats) -> Floats:
        """Kept for each array, which callers must not change: several results need the same."""
        if id(loads) not in self._moved:
            self._moved[id(loads)] = loads, self._solver.displacements(self._unit @ loads)
        return self._moved[id(loads)][1]

    def forget(self) -> None:
        """Frees the displacements kept so far."""
        self._moved.clear()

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

    def member_shears(self, loads: Floats) -> Floats:
        """On each of `uprights`, along x and y, under one static case: (uprights, 2)."""
        bars = [self.structure.parts[member.key][-1].bar for member in self.uprights]
        at_head = self._solver.end_forces(self.displacements(loads))[bars, 6:9, 0]
        return (at_head[..., None] * self._solver.bars.rotation[bars, :, :2]).sum(axis=1)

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

    def movements(self, loads: Floats, way: Floats) -> Floats:
        """Of the foot and the head of each probe: (probes, 2, cases)."""
        probes, moved = self.probes, self.displacements(loads)
        arm = probes.point[:, None] - self.structure.frame.nodes[probes.nodes, :2]
        levers, turns = (-arm[..., 1], arm[..., 0]), moved[probes.nodes, 5]
        slides = [
            (way[d] * probes.counted[:, d, None, None])
            * (moved[probes.nodes, d] + levers[d][..., None] * turns)
            for d in np.flatnonzero(way)
        ]
        return np.asarray(np.sum(slides, axis=0))

    def drifts(self, loads: Floats, way: Floats) -> Floats:
        """Over the height, with their signs: (probes, cases)."""
        return drift_ratios(self.movements(loads, way), self.probes.height)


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
