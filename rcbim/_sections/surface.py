"""A section's interaction surface as a table, for checking many loads at once."""

from dataclasses import dataclass

import numpy as np

from rcbim._core.arrays import Floats
from rcbim._sections.compatibility import Section

_LEVELS = 65


@dataclass(frozen=True, eq=False)
class Surface:
    """Between its points it runs on chords, which lie inside a convex surface."""

    axial: Floats  # (levels,), evenly from pure tension to pure compression
    moments: Floats  # (levels, angles, 2)

    def capacity(self, axial: Floats, direction: Floats) -> Floats:
        """Size of the failure moment along each `direction` (loads, 2), at each axial load.

        The neutral axis is seldom square to the moment, so this cuts the contour with a ray.
        Zero where the load or the direction lies outside the table.
        """
        place = np.interp(axial, self.axial, np.arange(len(self.axial)))
        level = np.minimum(place.astype(np.intp), len(self.axial) - 2)
        share = (place - level)[:, None, None]
        x, y = np.moveaxis(
            (1 - share) * self.moments[level] + share * self.moments[level + 1], 2, 0
        )
        bearing = np.arctan2(direction[:, 1], direction[:, 0])[:, None]
        cos, sin = np.cos(bearing), np.sin(bearing)
        along, aside = x * cos + y * sin, y * cos - x * sin
        crosses = (aside[:, :-1] <= 0) & (aside[:, 1:] > 0)
        part = aside[:, :-1] / np.where(crosses, -np.diff(aside), 1.0)
        reach = np.where(crosses, along[:, :-1] + part * np.diff(along), 0.0).max(axis=1)
        return np.where((axial > self.axial[0]) & (axial < self.axial[-1]), reach.clip(0), 0.0)


def surface_of(section: Section, angles: Floats) -> Surface:
    """`angles` ascend, and reach past every direction of moment that will be asked for."""
    axial = np.linspace(section.tension_load, section.squash_load, _LEVELS)
    return Surface(axial, section.strengths(axial, angles))
