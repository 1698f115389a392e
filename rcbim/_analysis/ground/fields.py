"""How each piece of a foundation may settle: as a rigid body, a beam or a plate."""

import math
from typing import Protocol

import numpy as np
from scipy import sparse

from rcbim._building.model import Segment
from rcbim._core.arrays import Floats, Point

# Torsion is left to other paths, as cracking would leave it; this much only steadies the twist.
_TORSION_SHARE = 0.02


class Field(Protocol):
    @property
    def stiffness(self) -> sparse.csr_array: ...
    def at(self, points: Floats) -> sparse.csr_array:
        """The settlement at each point, as a row over the unknowns."""


def elastic_length(rigidity: float, bed: float) -> float:
    """Of a beam on a bed of that stiffness per metre of its length (Hetényi's 1/λ)."""
    return float((4 * rigidity / bed) ** 0.25)


def axes_of(line: Segment) -> Floats:
    """Columns: along the line, and to its left."""
    cos, sin = line.direction
    return np.array([[cos, -sin], [sin, cos]])


def on_axes(line: Segment, points: Floats) -> Floats:
    return (points - line.start) @ axes_of(line)


class Rigid:
    """Its unknowns are the settlement at the centre, and the slopes along x and y."""

    def __init__(self, centre: Point) -> None:
        self._centre = centre
        self.stiffness = sparse.csr_array((3, 3))

    def at(self, points: Floats) -> sparse.csr_array:
        return sparse.csr_array(np.column_stack([np.ones(len(points)), points - self._centre]))


class Upright(Rigid):
    """A wall: rigid in its plane, and no help out of it."""

    def __init__(self, line: Segment) -> None:
        super().__init__(line.centre)
        along, left = axes_of(line).T
        self._onto_line = np.outer(along, along)
        # Nothing moves the slope across the wall, so any stiffness holds it at zero.
        self.stiffness = sparse.csr_array(1e9 * np.outer([0, *left], [0, *left]))

    def at(self, points: Floats) -> sparse.csr_array:
        return super().at(self._centre + (points - self._centre) @ self._onto_line)


class Girder:
    """A beam that is rigid across. Each node has a settlement, a slope and a twist."""

    def __init__(self, line: Segment, bending: float, torsion: float, step: float) -> None:
        self._line, self._count = line, max(math.ceil(line.length / step), 1)
        self._step = s = line.length / self._count
        own = np.zeros((6, 6))
        own[np.ix_([0, 1, 3, 4], [0, 1, 3, 4])] = (bending / s**3) * np.array(
            [
                [12, 6 * s, -12, 6 * s],
                [6 * s, 4 * s * s, -6 * s, 2 * s * s],
                [-12, -6 * s, 12, -6 * s],
                [6 * s, 2 * s * s, -6 * s, 4 * s * s],
            ]
        )
        own[np.ix_([2, 5], [2, 5])] = _TORSION_SHARE * torsion / s * np.array([[1, -1], [-1, 1]])
        unknowns = 3 * np.arange(self._count)[:, None] + np.arange(6)
        places = np.repeat(unknowns, 6, axis=1).ravel(), np.tile(unknowns, 6).ravel()
        self.stiffness = sparse.csr_array((np.tile(own.ravel(), self._count), places))

    def at(self, points: Floats) -> sparse.csr_array:
        (x, y), s = on_axes(self._line, points).T, self._step
        element = np.clip(x // s, 0, self._count - 1).astype(int)
        t = x / s - element
        shapes = [
            *(1 - 3 * t**2 + 2 * t**3, s * t * (1 - t) ** 2, y * (1 - t)),
            *(3 * t**2 - 2 * t**3, s * t**2 * (t - 1), y * t),
        ]
        columns = (3 * element[:, None] + np.arange(6)).ravel()
        rows = np.transpose(shapes).ravel(), columns, 6 * np.arange(len(x) + 1)
        return sparse.csr_array(rows, shape=(len(x), 3 * self._count + 3))
