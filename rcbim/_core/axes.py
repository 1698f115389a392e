"""The building's own coordinates, and the way back to the world's."""

import math
from dataclasses import dataclass

import numpy as np

from rcbim._core.arrays import Floats, Point


@dataclass(frozen=True)
class Axes:
    """World position of the building's zero, and its x axis anticlockwise from world X."""

    origin: Point = (0.0, 0.0)
    angle: float = 0.0

    def to_world(self, points: Floats) -> Floats:
        """Points of shape (..., 3). Heights are world z in both systems."""
        return turned(points, self.angle) + np.array([*self.origin, 0.0])


def turned(points: Floats, angle: float) -> Floats:
    """Points of shape (..., 3), turned anticlockwise about the vertical through zero."""
    cos, sin = math.cos(angle), math.sin(angle)
    return points @ np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])
