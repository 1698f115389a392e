"""Footings, and the walls and columns on them, joined by springs and solved together."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from scipy import sparse

from rcbim._analysis.ground.contact import active_springs, settle
from rcbim._analysis.ground.fields import Field
from rcbim._analysis.ground.statics import Forces, pushes, together
from rcbim._core.arrays import Floats

# Slopes are taken between points this far each way, which suits every kind of field.
_REACH = 0.05


class Link(NamedTuple):
    """Springs between two fields, at points in plan."""

    one: int
    other: int
    points: Floats
    # The side of the square that each stands for.
    side: float
    stiffness: float
    # Against a change of slope; 0 for a hinge.
    turning: float = 0.0


class Cells(NamedTuple):
    """The soil under one field."""

    points: Floats
    sides: Floats
    # In contact with the soil; nearly 0 where the piece spans.
    areas: Floats


class Settled(NamedTuple):
    """By field; the last axis of each array is the case."""

    unknowns: list[Floats]
    # What the soil gives, upwards, at the cells.
    reactions: list[Floats]
    # Everything that acts on it, the soil included.
    forces: list[Forces]

    def cases(self, which: slice) -> "Settled":
        return Settled(
            [array[:, which] for array in self.unknowns],
            [array[:, which] for array in self.reactions],
            [forces._replace(wrench=forces.wrench[..., which]) for forces in self.forces],
        )

    @staticmethod
    def side_by_side(results: Sequence["Settled"], index: int) -> Forces:
        """The forces on one field, with the cases of one result after those of another."""
        wrench = np.concatenate([result.forces[index].wrench for result in results], axis=2)
        return results[0].forces[index]._replace(wrench=wrench)


class Network:
    """The fields that have `cells` come first."""

    def __init__(
        self, fields: Sequence[Field], cells: Sequence[Cells], links: Sequence[Link]
    ) -> None:
        self.fields, self.cells, self.links = fields, cells, links
        self._starts = [0, *accumulate(field.stiffness.shape[0] for field in fields)]
        self._stiffness = sparse.csr_array(sparse.block_diag([f.stiffness for f in fields]))
        self._soil = self._stacked([(i, one.points) for i, one in enumerate(cells)])
        self._gaps = sparse.csr_array((0, self._starts[-1]))
        self._springs = np.zeros(0)
        if links:
            one = self._motion([(link.one, link.points) for link in links])
            other = self._motion([(link.other, link.points) for link in links])
            self._gaps = sparse.csr_array(one - other)
            self._springs = np.concatenate(
                [np.tile([k.stiffness, k.turning, k.turning], len(k.points)) for k in links]
            )
            joints = self._gaps.T @ (sparse.diags_array(self._springs) @ self._gaps)
            self._stiffness = sparse.csr_array(self._stiffness + joints)

    def solve(
        self, moduli: Sequence[float], weights: Sequence[Floats], applied: list[tuple[int, Forces]]
    ) -> list[Settled]:
        """Once for each modulus of the bed. `weights` act at the cells."""
        loads = self._soil.T @ np.concatenate(weights)
        if applied:
            wrenches = np.concatenate([forces.wrench for _, forces in applied])
            motion = self._motion([(index, forces.points) for index, forces in applied])
            loads += motion.T @ wrenches.reshape(-1, loads.shape[1])
        areas = np.concatenate([one.areas for one in self.cells])
        return [self._settled(modulus * areas, loads, weights, applied) for modulus in moduli]

    def _settled(
        self,
        springs: Floats,
        loads: Floats,
        weights: Sequence[Floats],
        applied: list[tuple[int, Forces]],
    ) -> Settled:
        moved = settle(self._stiffness, self._soil, springs, loads)
        sunk = self._soil @ moved
        ends = list(accumulate(len(one.points) for one in self.cells))[:-1]
        reactions = np.split(active_springs(springs, sunk) * sunk, ends)
        acting = [
            [pushes(one.points, one.sides, weight - reaction)]
            for one, weight, reaction in zip(self.cells, weights, reactions, strict=True)
        ]
        passed = (self._springs[:, None] * np.asarray(self._gaps @ moved)).reshape(
            -1, 3, moved.shape[1]
        )
        shared, first = list(applied), 0
        for link in self.links:
            wrench, first = passed[first : first + len(link.points)], first + len(link.points)
            sides = np.full(link.points.shape, link.side)
            shared.append((link.one, Forces(link.points, sides, -wrench)))
            shared.append((link.other, Forces(link.points, sides, wrench)))
        for index, forces in shared:
            if index < len(acting):
                acting[index].append(forces)
        return Settled(np.split(moved, self._starts[1:-1]), reactions, [*map(together, acting)])

    def _stacked(self, places: list[tuple[int, Floats]]) -> sparse.csr_array:
        """Settlement at points of several fields, with one call to each field."""
        owners = np.repeat([index for index, _ in places], [len(points) for _, points in places])
        points = np.concatenate([points for _, points in places])
        values, rows, columns = [], [], []
        for index in np.unique(owners).tolist():
            own = np.flatnonzero(owners == index)
            found = self.fields[index].at(points[own])
            values.append(found.data)
            rows.append(np.repeat(own, np.diff(found.indptr)))
            columns.append(found.indices + self._starts[index])
        entries = np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))
        return sparse.csr_array(entries, shape=(len(points), self._starts[-1]))

    def _motion(self, places: list[tuple[int, Floats]]) -> sparse.csr_array:
        """Three rows to a point: its settlement, and its slopes along x and y."""
        star = _REACH * np.array([[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]])
        around = self._stacked([(i, (at[:, None] + star).reshape(-1, 2)) for i, at in places])
        rule = np.array([[2 * _REACH, 0, 0, 0, 0], [0, 1, -1, 0, 0], [0, 0, 0, 1, -1]]) / 2 / _REACH
        spread = sparse.kron(sparse.eye_array(around.shape[0] // 5), sparse.csr_array(rule))
        return sparse.csr_array(spread @ around)
