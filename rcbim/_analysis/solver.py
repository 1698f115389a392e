"""Linear statics of a frame with rigid diaphragms: one factorisation for every load."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from rcbim._analysis.bars import bars_of, fixed_end_forces
from rcbim._analysis.frame import NO_DIAPHRAGM, Frame, Loads
from rcbim._core.arrays import Floats, Ints

IN_PLANE = [0, 1, 5]
# Of a matrix scaled to a unit diagonal. Below it, rounding is all that holds a freedom.
_LEAST_PIVOT = 1e-12


class Mechanism(Exception):
    """Part of the frame can move without straining."""

    def __init__(self, nodes: Ints) -> None:
        super().__init__(f"mechanism at nodes {nodes.tolist()}")
        self.nodes = nodes


@dataclass(frozen=True, eq=False)
class Solution:
    displacements: Floats  # (nodes, 6, cases)
    diaphragms: Floats  # (diaphragms, 3, cases)
    # What the nodes apply to the flexible length, in local axes.
    end_forces: Floats  # (bars, 12, cases)
    # What the supports apply to the frame.
    reactions: Floats  # (nodes, 6, cases)


class Solver:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.bars = bars_of(frame)
        self._freedoms = (6 * frame.ends[:, :, None] + np.arange(6)).reshape(-1, 12)
        self._recovery = self.bars.stiffness @ self.bars.transform
        self._stiffness = self._assemble()
        self._spread, self._equation = _constraints(frame)
        reduced = self._spread.T @ self._stiffness @ self._spread
        diagonal = reduced.diagonal()
        self._scale = 1 / np.sqrt(np.where(diagonal > 0, diagonal, 1.0))
        scaling = sparse.diags_array(self._scale)
        self._factors = self._factorise(sparse.csc_array(scaling @ reduced @ scaling))

    def solve(self, loads: Loads) -> Solution:
        cases = loads.nodal.shape[-1]
        held = fixed_end_forces(self.bars, loads.lines, cases)
        applied = loads.nodal.reshape(-1, cases).copy()
        np.subtract.at(applied, self._freedoms, self.bars.transform.transpose(0, 2, 1) @ held)
        reduced = self._spread.T @ applied
        masters = self.frame.centres.size // 2 * 3
        if loads.diaphragms is not None:
            reduced[:masters] += loads.diaphragms.reshape(-1, cases)
        unknowns = self.respond(reduced)
        moved = self._spread @ unknowns
        reactions = (self._stiffness @ moved - applied) * self.frame.fixed.reshape(-1, 1)
        displacements = moved.reshape(-1, 6, cases)
        return Solution(
            displacements,
            unknowns[:masters].reshape(-1, 3, cases),
            self.end_forces(displacements) + held,
            reactions.reshape(-1, 6, cases),
        )

    def respond(self, reduced_loads: Floats) -> Floats:
        """The unknowns under loads on the unknowns, one case to a column."""
        scale = self._scale[:, None]
        return scale * self._factors.solve(scale * reduced_loads)

    def plan_equations(self, nodes: Ints) -> Ints:
        """Unknowns ux, uy, rz of every diaphragm, then of these nodes, which lie in none."""
        masters = np.arange(3 * len(self.frame.centres))
        return np.concatenate([masters, self._equation[nodes][:, IN_PLANE].ravel()])

    def unit_responses(self, equations: Ints) -> Floats:
        loads = np.zeros((len(self._scale), len(equations)))
        loads[equations, np.arange(len(equations))] = 1
        return self.respond(loads)

    def displacements(self, unknowns: Floats) -> Floats:
        return (self._spread @ unknowns).reshape(-1, 6, unknowns.shape[1])

    def end_forces(self, displacements: Floats) -> Floats:
        return self._recovery @ displacements.reshape(-1, displacements.shape[-1])[self._freedoms]

    def _assemble(self) -> sparse.csr_array:
        values = self.bars.transform.transpose(0, 2, 1) @ self._recovery
        rows = np.repeat(self._freedoms, 12, axis=1)
        columns = np.tile(self._freedoms, 12)
        size = self.frame.fixed.size
        return sparse.csr_array((values.ravel(), (rows.ravel(), columns.ravel())), (size, size))

    def _factorise(self, matrix: sparse.csc_array) -> SuperLU:
        try:
            factors = _symmetric_lu(matrix)
            if factors.U.diagonal().min(initial=1.0) > _LEAST_PIVOT:
                return factors
        except RuntimeError:
            pass
        # The shift only serves to find what moves: nothing is ever solved with it.
        size = matrix.shape[0]
        shifted = _symmetric_lu(sparse.csc_array(matrix + 1e-10 * sparse.eye_array(size)))
        shape = shifted.solve(shifted.solve(np.random.default_rng(0).normal(size=size)))
        motion = np.abs(self._spread @ shape).reshape(-1, 6).max(axis=1)
        raise Mechanism(np.flatnonzero(motion > 1e-3 * motion.max()))


def _symmetric_lu(matrix: sparse.csc_array) -> SuperLU:
    options = {"SymmetricMode": True}
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)


def _constraints(frame: Frame) -> tuple[sparse.csr_array, Ints]:
    """The map from the unknowns (diaphragms first) to every nodal freedom, and their numbers."""
    tied = np.flatnonzero(frame.diaphragm != NO_DIAPHRAGM)
    own = ~frame.fixed
    own[tied[:, None], IN_PLANE] = False
    masters = 3 * len(frame.centres)
    equation = np.full(own.shape, -1)
    equation[own] = masters + np.arange(own.sum())
    master = 3 * frame.diaphragm[tied]
    dx, dy = (frame.nodes[tied, :2] - frame.centres[frame.diaphragm[tied]]).T
    one = np.ones(len(tied))
    rows = [np.flatnonzero(own), 6 * tied, 6 * tied, 6 * tied + 1, 6 * tied + 1, 6 * tied + 5]
    columns = [equation[own], master, master + 2, master + 1, master + 2, master + 2]
    values = np.concatenate([np.ones(own.sum()), one, -dy, one, dx, one])
    places = (np.concatenate(rows), np.concatenate(columns))
    return sparse.csr_array((values, places), (own.size, masters + own.sum())), equation
