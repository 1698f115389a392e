"""Rectangular, T and L sections in service: whole, and cracked."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rcbim._core.arrays import Floats


@dataclass(frozen=True)
class Tee:
    """A web, with a flange at its top where `overhang` is not zero."""

    width: float
    depth: float
    # Beyond the web, on both sides together.
    overhang: float = 0.0
    flange: float = 0.0

    @property
    def area(self) -> float:
        return self.width * self.depth + self.overhang * self.flange

    @property
    def centroid(self) -> float:
        """From the top."""
        return (self.width * self.depth**2 + self.overhang * self.flange**2) / 2 / self.area

    @property
    def inertia(self) -> float:
        about_top = (self.width * self.depth**3 + self.overhang * self.flange**3) / 3
        return about_top - self.area * self.centroid**2

    def cracking_moment(self, rupture: float, sagging: bool) -> float:
        return rupture * self.inertia / (self.depth - self.centroid if sagging else self.centroid)

    def cracked(self, sagging: bool, bars: Sequence[tuple[float, float]]) -> tuple[float, float]:
        """Depth of the neutral axis, and inertia.

        `bars` are layers as (transformed area, depth from the compressed face).
        """
        steel, moment = sum(area for area, _ in bars), sum(area * d for area, d in bars)
        wings = self.overhang * sagging

        def axis(width: float, area: float, first_moment: float) -> float:
            return (math.sqrt(area**2 + 2 * width * first_moment) - area) / width

        c = axis(self.width + wings, steel, moment)
        if c > self.flange:
            lumped = wings * self.flange
            c = axis(self.width, steel + lumped, moment + lumped * self.flange / 2)
        concrete = ((self.width + wings) * c**3 - wings * max(c - self.flange, 0.0) ** 3) / 3
        return c, concrete + sum(area * (d - c) ** 2 for area, d in bars)

    def plastic_moment(self, sagging: bool, force: float, d: float, stress: float) -> float:
        """Of steel that yields with that `force`, against an even `stress` in the concrete."""
        wings = self.overhang * sagging
        block = force / stress / (self.width + wings)
        if block <= self.flange:
            return force * (d - block / 2)
        in_wings = stress * wings * self.flange
        block = min((force - in_wings) / stress / self.width, d)
        return in_wings * (d - self.flange / 2) + (force - in_wings) * (d - block / 2)


def bent_shape(at: Floats, moments: Floats, rigidity: float) -> Floats:
    """Downward from the tangent at the first station, under sagging moments (..., stations).

    Moments are taken as straight between stations.
    """
    step, near, far = np.diff(at), moments[..., :-1], moments[..., 1:]
    turns = (near + far) / 2 * step
    rises = (np.cumsum(turns, axis=-1) - turns) * step + (2 * near + far) / 6 * step**2
    return -np.insert(np.cumsum(rises, axis=-1), 0, 0.0, axis=-1) / rigidity
