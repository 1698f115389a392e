"""Kirchhoff plates as bicubic elements (Bogner, Fox and Schmit) on a rectangular grid.

The grid need not follow the outline: a cell that an edge cuts is integrated only inside it.
"""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise

import numpy as np
import shapely
from numpy.polynomial import polynomial
from scipy import ndimage, sparse

from rcbim._building.model import Area, Segment
from rcbim._core.arrays import Floats, Ints

POISSON = 0.2
# Columns: value and slope at the start of a unit length, then at its end.
_HERMITE = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]], float)
_GAUSS, _SHARES = np.array(np.polynomial.legendre.leggauss(4)) / 2 + [[0.5], [0.0]]
_WEIGHTS = np.outer(_SHARES, _SHARES).ravel()
# Of its rigidity, which the rest of a cut cell keeps, so that the matrix stays regular.
_OUTSIDE = 1e-6
_NARROWEST_CELL = 0.09


def rigidity_of(modulus: float, depth: float, poisson: float = POISSON) -> float:
    return modulus * depth**3 / 12 / (1 - poisson**2)


def grid_lines(outline: Area, axis: int, marks: Iterable[float], step: float) -> Floats:
    """Through the marks, then along the outline's edges, as far as they leave room for cells."""
    low, high = outline.bounds[axis], outline.bounds[axis + 2]
    edges = []
    for ring in shapely.get_rings(shapely.get_parts(outline)):
        corners = shapely.get_coordinates(ring)
        square = np.abs(np.diff(corners[:, axis])) < 1e-3
        edges += sorted(corners[:-1][square, axis].tolist())
    kept = [low, high]
    for mark in (*marks, *edges):
        if low < mark < high and min(abs(mark - line) for line in kept) >= _NARROWEST_CELL:
            kept.append(mark)
    steps = (
        np.linspace(a, b, math.ceil((b - a) / step - 1e-6), endpoint=False)
        for a, b in pairwise(sorted(kept))
    )
    return np.concatenate([*steps, [high]])


def _shapes(share: Floats, order: int) -> Floats:
    return np.asarray(polynomial.polyval(share, polynomial.polyder(_HERMITE, order)).T)


def _scales(sides: Floats) -> Floats:
    return np.stack([np.ones_like(sides), sides] * 2, axis=1)


def _outer(along_x: Floats, along_y: Floats) -> Floats:
    return (along_x[:, :, None] * along_y[:, None]).reshape(-1, 16)


class Plate:
    """Each node has a deflection, both slopes and the twist.

    `rigidities` gives Dx and Dy at points, as (points, 2).
    """

    def __init__(
        self,
        outline: Area,
        lines: tuple[Floats, Floats],
        rigidities: Callable[[Floats], Floats],
        poisson: float = POISSON,
    ) -> None:
        self.lines, self.rigidities, self.poisson = lines, rigidities, poisson
        xs, ys = (line[:-1, None] + np.diff(line)[:, None] * _GAUSS for line in lines)
        x, y = np.broadcast_arrays(xs[:, None, :, None], ys[None, :, None, :])
        shapely.prepare(outline)
        inside = shapely.intersects_xy(outline, x, y).reshape(len(xs), len(ys), 16)
        used = inside.any(axis=2)
        self._cells = np.argwhere(used)
        # Points just off the plate take the nearest cell that has some of it.
        nearest = ndimage.distance_transform_edt(~used, return_indices=True)[1]
        self._number = (np.cumsum(used).reshape(used.shape) - 1)[nearest[0], nearest[1]]
        self._unknowns = self._numbered()
        points = np.stack([x[used].ravel(), y[used].ravel()], axis=1)
        shares = np.where(inside[used], 1.0, _OUTSIDE)[..., None]
        self.stiffness = self._assembled(rigidities(points).reshape(-1, 16, 2) * shares)

    def _numbered(self) -> Ints:
        along_x, along_y = (2 * self._cells[:, [axis]] + np.arange(4) for axis in (0, 1))
        places = along_x[:, :, None] * 2 * len(self.lines[1]) + along_y[:, None]
        return np.unique(places, return_inverse=True)[1].reshape(-1, 16)

    def _assembled(self, rigidities: Floats) -> sparse.csr_array:
        a, b = (np.diff(self.lines[axis])[self._cells[:, axis], None] for axis in (0, 1))
        xx, yy, xy = (
            np.kron(_shapes(_GAUSS, dx), _shapes(_GAUSS, dy)) for dx, dy in ((2, 0), (0, 2), (1, 1))
        )

        def product(one: np.ndarray, other: np.ndarray) -> np.ndarray:
            return np.asarray(np.einsum("g,gi,gj->gij", _WEIGHTS, one, other).reshape(16, -1))

        dx, dy = np.moveaxis(rigidities, 2, 0)
        mixed = self.poisson * (product(xx, yy) + product(yy, xx))
        mixed += 2 * (1 - self.poisson) * product(xy, xy)
        own = dx * b / a**3 @ product(xx, xx) + dy * a / b**3 @ product(yy, yy)
        own += np.sqrt(dx * dy) / (a * b) @ mixed
        scales = _outer(_scales(a[:, 0]), _scales(b[:, 0]))
        values = own.reshape(-1, 16, 16) * scales[:, :, None] * scales[:, None]
        places = np.repeat(self._unknowns, 16, axis=1).ravel(), np.tile(self._unknowns, 16).ravel()
        return sparse.csr_array((values.ravel(), places))

    def at(self, points: Floats, dx: int = 0, dy: int = 0) -> sparse.csr_array:
        """The deflection at each point, or a derivative of it, as a row over the unknowns."""
        i, j = (
            np.searchsorted(line[1:-1], points[:, axis], side="right")
            for axis, line in enumerate(self.lines)
        )
        cell, factors = self._number[i, j], []
        for axis, (line, order) in enumerate(zip(self.lines, (dx, dy), strict=True)):
            index = self._cells[cell, axis]
            side = line[index + 1] - line[index]
            shapes = _shapes((points[:, axis] - line[index]) / side, order)
            factors.append(shapes * _scales(side) / side[:, None] ** order)
        rows = _outer(*factors).ravel(), self._unknowns[cell].ravel(), 16 * np.arange(len(cell) + 1)
        return sparse.csr_array(rows, shape=(len(cell), self.stiffness.shape[0]))

    def along(self, line: Segment) -> tuple[Floats, Floats]:
        """Points and weights that integrate along a line, cell by cell."""
        crossings = [
            (marks - start) / way
            for marks, start, way in zip(self.lines, line.start, line.direction, strict=True)
            if abs(way) > 1e-6
        ]
        cuts = np.unique(np.concatenate([[0.0, line.length], *crossings]).clip(0, line.length))
        at = cuts[:-1, None] + np.outer(np.diff(cuts), _GAUSS)
        return line.start + np.outer(at, line.direction), np.outer(np.diff(cuts), _SHARES).ravel()

    def moments(self, points: Floats, unknowns: Floats) -> Floats:
        """Mx, My and Mxy per metre, sagging positive: (3, points, cases)."""
        dx, dy = self.rigidities(points).T[..., None]
        mean = np.sqrt(dx * dy)
        xx, yy, xy = (self.at(points, *order) @ unknowns for order in ((2, 0), (0, 2), (1, 1)))
        coupled = self.poisson * mean
        return -np.array([dx * xx + coupled * yy, dy * yy + coupled * xx, (mean - coupled) * xy])

    def shears(self, points: Floats, unknowns: Floats) -> Floats:
        """Vx and Vy per metre: (2, points, cases). Each is constant along a cell."""
        dx, dy = self.rigidities(points).T[..., None]
        orders = (3, 0), (1, 2), (0, 3), (2, 1)
        xxx, xyy, yyy, xxy = (self.at(points, *order) @ unknowns for order in orders)
        return -np.array([dx * xxx + np.sqrt(dx * dy) * xyy, dy * yyy + np.sqrt(dx * dy) * xxy])
