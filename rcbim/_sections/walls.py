"""Mechanics of walls that the codes share. Each code brings its own factors."""

import numpy as np

from rcbim._core.arrays import Floats
from rcbim._sections.compatibility import Section
from rcbim._sections.surface import Surface

# Neutral axes as shares of the section's height, closest where lightly loaded walls have theirs.
_DEPTHS = np.concatenate(
    [np.geomspace(1e-5, 0.04, 14), np.linspace(0.06, 1.2, 39), [1.4, 1.7, 2.2, 3.0, 5.0, 1e4]]
)
_LEVELS = np.linspace(0, 1, 65) ** 2
# From the centre of the end bars to that of the compression, as a share of the length.
_LEVER = 0.8


class SweptSection(Section):
    """Strengths from one sweep of the neutral axis, which is quick for a wall's many bars.

    Between two positions it runs on the chord, which lies inside a convex curve.
    """

    @property
    def centroid(self) -> float:
        return float(self._shape[1][0])

    def at_loads(self, axial: Floats, angles: Floats) -> tuple[Floats, Floats]:
        """Depths of the neutral axis (loads, angles), and moments at failure (loads, angles, 2)."""
        depths = _DEPTHS[:, None] * np.ptp(self._turned(self.outline, angles)[1], axis=-1)
        states = np.dstack([depths, self._forces(depths, angles)]).transpose(1, 2, 0)
        found = np.array(
            [
                [np.interp(axial, np.maximum.accumulate(loads), of) for of in (depth, *moments)]
                for depth, loads, *moments in states
            ]
        ).transpose(2, 0, 1)
        return found[..., 0], found[..., 1:]

    def half_surface(self, angles: Floats) -> Surface:
        """For a section that is symmetric about x. `angles` ascend from 0 to π."""
        axial = self.tension_load + _LEVELS * (self.squash_load - self.tension_load)
        moments = self.at_loads(axial, angles)[1]
        # Uneven bars cannot take the largest loads at the centroid, where rays start.
        moments[(moments[:, 0, 0] <= 0) | (moments[:, -1, 0] >= 0)] = 0.0
        mirrored = moments * [1, -1]
        return Surface(axial, np.hstack([mirrored[:, 1:2], moments, mirrored[:, -2:-1]]))


def stepped_outline(parts: Floats) -> Floats:
    """Rectangles (from, to, width), centred on x and added where they overlap, as one polygon.

    Across a gap it runs on with no width.
    """
    edges = np.unique(parts[:, :2])
    middles = (edges[:-1] + edges[1:])[:, None] / 2
    widths = ((parts[:, 0] < middles) & (middles < parts[:, 1])) @ parts[:, 2]
    upper = np.column_stack([np.repeat(edges, 2)[1:-1], np.repeat(widths, 2) / 2])
    return np.vstack([upper * [1, -1], upper[::-1]])


def edge_stresses(parts: Floats, axial: Floats, moment: Floats) -> tuple[Floats, Floats]:
    """Elastic compression at the low and the high end of rectangles (from, to, width).

    `moment` is about their centroid, and compresses the high end.
    """
    lengths, middles = parts[:, 1] - parts[:, 0], parts[:, :2].mean(axis=1)
    areas = lengths * parts[:, 2]
    centroid = np.average(middles, weights=areas)
    inertia = areas @ (lengths**2 / 12 + (middles - centroid) ** 2)
    low, high = (
        axial / areas.sum() + moment * (edge - centroid) / inertia
        for edge in (parts[:, 0].min(), parts[:, 1].max())
    )
    return low, high


def cracking_moment(rupture: float, thickness: float, length: float, axial: Floats) -> Floats:
    return (rupture + axial / (thickness * length)) * thickness * length**2 / 6


def first_end_steel(nominal: Floats, axial: Floats, length: float, fy: float) -> Floats:
    """A first guess at the steel of one end, which leaves out the web's bars."""
    return np.maximum(nominal - axial * length / 2, 0.0) / (fy * _LEVER * length)


def aspect_factor(aspect: float, squat: float, slender: float) -> float:
    """αc of ACI 318 and the codes that follow it, from height over length."""
    return float(np.interp(aspect, [1.5, 2.0], [squat, slender]))


def web_shear(area: float, concrete_stress: float, ratio: float, fy: float) -> tuple[float, float]:
    """What the concrete and the horizontal bars give."""
    return area * concrete_stress, area * ratio * fy
