"""Timoshenko bars with rigid arms: matrices, fixed-end forces and forces along the length."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rcbim._analysis.frame import EA, EIY, EIZ, GAY, GAZ, GJ, Frame, LineLoads
from rcbim._core.actions import MY, MZ, VY, VZ
from rcbim._core.arrays import Floats, Ints

# Each plane of bending: its four end freedoms, its rigidities, its load, and the sign that turns
# a slope into the rotation about the local axis.
_PLANES = (([1, 5, 7, 11], EIZ, GAY, 1, 1.0), ([2, 4, 8, 10], EIY, GAZ, 2, -1.0))
# Two Gauss points integrate the cubic shape functions exactly.
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True, eq=False)
class Bars:
    length: Floats  # (bars,)
    rotation: Floats  # (bars, 3, 3); rows are the local axes
    # From the displacements of both nodes to those of the flexible ends, in local axes.
    transform: Floats  # (bars, 12, 12)
    stiffness: Floats  # (bars, 12, 12), local
    rigidity: Floats


def bars_of(frame: Frame) -> Bars:
    tips = frame.nodes[frame.ends] + frame.arms
    chord = tips[:, 1] - tips[:, 0]
    length = np.linalg.norm(chord, axis=1)
    x = chord / length[:, None]
    y = np.cross(frame.xz, x)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    rotation = np.stack([x, y, np.cross(x, y)], axis=1)
    transform = np.zeros((len(length), 12, 12))
    for end in (0, 1):
        move, turn = slice(6 * end, 6 * end + 3), slice(6 * end + 3, 6 * end + 6)
        transform[:, move, move] = transform[:, turn, turn] = rotation
        transform[:, move, turn] = np.cross(frame.arms[:, end, None, :], rotation)
    return Bars(length, rotation, transform, _stiffness(length, frame.rigidity), frame.rigidity)


def _shear_ratio(length: Floats, bending: Floats, shear: Floats) -> Floats:
    return 12 * bending / (shear * length**2)


def _stiffness(length: Floats, rigidity: Floats) -> Floats:
    matrices = np.zeros((len(length), 12, 12))
    for first, column in ((0, EA), (3, GJ)):
        spring = rigidity[:, column] / length
        matrices[:, first::6, first::6] = spring[:, None, None] * np.array([[1, -1], [-1, 1]])
    for freedoms, bending, shear, _, sign in _PLANES:
        ratio = _shear_ratio(length, rigidity[:, bending], rigidity[:, shear])
        sway, mixed = np.full_like(length, 12), 6 * sign * length
        near, far = (4 + ratio) * length**2, (2 - ratio) * length**2
        block = np.array(
            [
                [sway, mixed, -sway, mixed],
                [mixed, near, -mixed, far],
                [-sway, -mixed, sway, -mixed],
                [mixed, far, -mixed, near],
            ]
        ) * (rigidity[:, bending] / (length**3 * (1 + ratio)))
        rows, columns = np.ix_(freedoms, freedoms)
        matrices[:, rows, columns] = block.transpose(2, 0, 1)
    return matrices


def fixed_end_forces(bars: Bars, lines: LineLoads, cases: int) -> Floats:
    """What held ends apply to each bar, in local axes: (bars, 12, cases)."""
    length, rigidity = bars.length[lines.bar], bars.rigidity[lines.bar]
    start, extent = lines.stretch[:, 0], lines.stretch[:, 1] - lines.stretch[:, 0]
    shares = np.zeros((len(length), 12, 3))
    for point in _GAUSS:
        at = (start + point * extent) / length
        shares[:, 0, 0] += 1 - at
        shares[:, 6, 0] += at
        for freedoms, bending, shear, load, sign in _PLANES:
            ratio = _shear_ratio(length, rigidity[:, bending], rigidity[:, shear])
            far = (3 * at**2 - 2 * at**3 + ratio * at) / (1 + ratio)
            bulge = sign * length * at * (1 - at) / (1 + ratio)
            shapes = [1 - far, bulge * (1 - at + ratio / 2), far, -bulge * (at + ratio / 2)]
            shares[:, freedoms, load] += np.transpose(shapes)
    forces = np.zeros((len(bars.length), 12, cases))
    np.add.at(forces, lines.bar, -(shares * extent[:, None, None] / 2) @ lines.intensity)
    return forces


def section_forces(end_forces: Floats, bar: Ints, at: Floats, lines: LineLoads | None) -> Floats:
    """Forces at distances along bars, signed as in `Actions`: (stations, 6, cases)."""
    forces = end_forces[bar, :6].copy()
    forces[:, MZ] = forces[:, VY] * at[:, None] - forces[:, MZ]
    forces[:, MY] += forces[:, VZ] * at[:, None]
    if lines is None or not len(lines.bar):
        return forces
    count = len(end_forces)
    station, load = (_incidence(bar, count) @ _incidence(lines.bar, count).T).nonzero()
    start, end = lines.stretch[load].T
    covered = np.clip(at[station], start, end) - start
    resultant = lines.intensity[load] * covered[:, None, None]
    lever = (at[station] - start - covered / 2)[:, None]
    added = np.zeros((len(load), *forces.shape[1:]))
    added[:, :3] = resultant
    added[:, MY], added[:, MZ] = resultant[:, VZ] * lever, resultant[:, VY] * lever
    np.add.at(forces, station, added)
    return forces


def _incidence(bar: Ints, count: int) -> sparse.csr_array:
    return sparse.csr_array((np.ones(len(bar)), (np.arange(len(bar)), bar)), (len(bar), count))
