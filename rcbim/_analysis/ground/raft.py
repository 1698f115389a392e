"""A footing that bends both ways."""

import numpy as np
import shapely
from scipy import sparse

from rcbim._analysis.ground.fields import on_axes
from rcbim._analysis.plates.grid import Plate, grid_lines, rigidity_of
from rcbim._building.model import Area, Segment
from rcbim._core.arrays import Floats


class Raft:
    """Its `plate` lies on the axes of `line`."""

    def __init__(
        self, outline: Area, line: Segment, modulus: float, depth: float, step: float
    ) -> None:
        self._line, self.step = line, step
        plan = shapely.transform(outline, lambda points: on_axes(line, points))
        lines = grid_lines(plan, 0, (), step), grid_lines(plan, 1, (), step)
        rigidity = rigidity_of(modulus, depth)
        self.plate = Plate(plan, lines, lambda points: np.full(points.shape, rigidity))
        self.stiffness = self.plate.stiffness

    def at(self, points: Floats) -> sparse.csr_array:
        return self.plate.at(on_axes(self._line, points))
