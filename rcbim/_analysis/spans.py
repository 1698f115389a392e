"""A continuous beam under vertical loads: a strip of stair, or a rib."""

from dataclasses import dataclass

import numpy as np

from rcbim._core.arrays import Floats, Ints

_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_EVEN_LOAD = np.array([1 / 2, 1 / 12, 1 / 2, -1 / 12])


@dataclass(frozen=True, eq=False)
class Effects:
    """One row for each load case. Sagging, upward reactions and downward movement are positive."""

    moments: Floats  # (cases, pieces, 2 ends)
    shears: Floats  # (cases, pieces, 2 ends)
    reactions: Floats  # (cases, supports)
    deflections: Floats  # (cases, nodes)

    def towards(self, other: "Effects", share: float) -> "Effects":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Effects(*(mine + share * (theirs - mine) for mine, theirs in pairs))


def solve(nodes: Floats, stiffness: Floats, supports: Ints, fixed: Ints, loads: Floats) -> Effects:
    """`loads` are even over each piece, (cases, pieces). `fixed` nodes cannot turn."""
    lengths = np.diff(nodes)
    scale = np.stack([np.ones_like(lengths), lengths] * 2, axis=1)
    local = (stiffness / lengths**3)[:, None, None] * _BENDING * scale[:, None] * scale[..., None]
    freedoms = 2 * np.arange(len(lengths))[:, None] + np.arange(4)
    matrix = np.zeros((2 * len(nodes),) * 2)
    np.add.at(matrix, (freedoms[..., None], freedoms[:, None]), local)
    lumped = (lengths[:, None] * scale * _EVEN_LOAD)[..., None] * loads.T[:, None]
    forces = np.zeros((len(matrix), len(loads)))
    np.add.at(forces, freedoms, lumped)
    free = np.setdiff1d(np.arange(len(matrix)), np.r_[2 * supports, 2 * fixed + 1])
    moved = np.zeros_like(forces)
    moved[free] = np.linalg.solve(matrix[np.ix_(free, free)], forces[free])
    ends = (local @ moved[freedoms] - lumped).transpose(2, 0, 1)
    return Effects(
        ends[..., 1::2] * [1, -1],
        ends[..., ::2] * [-1, 1],
        (forces - matrix @ moved)[2 * supports].T,
        moved[::2].T,
    )
