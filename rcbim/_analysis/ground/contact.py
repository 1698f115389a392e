"""Settlement on springs that only push, for many loads at once."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from rcbim._core.arrays import Floats

# Of its stiffness, which a spring keeps when lifted. It carries nothing to speak of, but what tips
# then shows as an enormous pressure and not as a singular matrix.
LIFTED = 1e-7
_TOLERANCE = 1e-8
_GRADIENT_STEPS, _NEWTON_STEPS = 120, 30


def settle(
    stiffness: sparse.csr_array, soil: sparse.csr_array, springs: Floats, loads: Floats
) -> Floats:
    """`soil` gives the settlement of each spring, and `loads` has one column for each case.

    Conjugate gradients on the energy share the one factorisation of full contact among all cases.
    The few that lift far get Newton's method.
    """
    whole = _factorised(stiffness, soil, springs)
    moved = whole.solve(loads)
    energy = np.einsum("ij,ij->j", moved, loads)
    open_ = np.flatnonzero((soil @ moved < 0).any(axis=0))
    way, last = np.zeros((len(loads), len(open_))), np.zeros((len(loads), len(open_)))
    last_size, back = np.full(len(open_), np.inf), soil.T.tocsr()
    for _ in range(_GRADIENT_STEPS):
        if not len(open_):
            return moved
        sunk = soil @ moved[:, open_]
        active = active_springs(springs, sunk)
        left = loads[:, open_] - stiffness @ moved[:, open_] - back @ (active * sunk)
        eased = whole.solve(left)
        size = np.einsum("ij,ij->j", left, eased)
        way = eased + np.maximum(np.einsum("ij,ij->j", left - last, eased) / last_size, 0) * way
        going = size > _TOLERANCE * energy[open_]
        open_, way, last, last_size = open_[going], way[:, going], left[:, going], size[going]
        moved[:, open_] += _best_step(stiffness, soil, springs, sunk[:, going], way, last) * way
    for case in open_:
        moved[:, [case]] = _newton(stiffness, soil, springs, loads[:, [case]], moved[:, [case]])
    return moved


def active_springs(springs: Floats, sunk: Floats) -> Floats:
    return springs[:, None] * np.where(sunk > 0, 1.0, LIFTED)


def _factorised(stiffness: sparse.csr_array, soil: sparse.csr_array, springs: Floats) -> SuperLU:
    matrix = stiffness + soil.T @ (sparse.diags_array(springs) @ soil)
    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)


def _best_step(
    stiffness: sparse.csr_array,
    soil: sparse.csr_array,
    springs: Floats,
    sunk: Floats,
    way: Floats,
    left: Floats,
) -> Floats:
    """How far along `way` the energy is least, allowing for springs that lift or land."""
    change, bent = soil @ way, np.einsum("ij,ij->j", way, stiffness @ way)
    slope, active = np.einsum("ij,ij->j", left, way), active_springs(springs, sunk)
    pushed = np.einsum("ij,ij->j", active * sunk, change)
    step = slope / (bent + np.einsum("ij,ij->j", active * change, change))
    for _ in range(2):
        trial = sunk + step * change
        weighted = active_springs(springs, trial) * change
        excess = step * bent + np.einsum("ij,ij->j", weighted, trial) - pushed - slope
        step -= excess / (bent + np.einsum("ij,ij->j", weighted, change))
    return step


def _newton(
    stiffness: sparse.csr_array,
    soil: sparse.csr_array,
    springs: Floats,
    load: Floats,
    moved: Floats,
) -> Floats:
    for _ in range(_NEWTON_STEPS):
        sunk = soil @ moved
        active = active_springs(springs, sunk)
        left = load - stiffness @ moved - soil.T @ (active * sunk)
        way = _factorised(stiffness, soil, active[:, 0]).solve(left)
        if np.vdot(left, way) <= _TOLERANCE * abs(np.vdot(moved, load)):
            return moved + way
        moved = moved + _best_step(stiffness, soil, springs, sunk, way, left) * way
    return moved
