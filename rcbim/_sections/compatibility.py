"""Strength of any reinforced polygon under axial load and bending, by strain compatibility.

Compression is positive. Moments are (ΣF·x, ΣF·y) about the outline's centroid, so a moment points
at the side that it compresses. An `angle` is the direction, from +x, in which the compressed side
lies from the neutral axis.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from rcbim._core.arrays import Floats
from rcbim._core.materials import Steel

# Trial neutral axes as c / (c + h), from all in tension to all in compression.
_TRIALS = np.linspace(1e-7, 1 - 1e-7, 33)
_REFINEMENTS = 3


@dataclass(frozen=True)
class StressBlock:
    stress: float
    # Depth of the block over that of the neutral axis.
    depth_ratio: float
    crushing_strain: float


@dataclass(frozen=True, eq=False)
class Section:
    outline: Floats  # (corners, 2), either way round
    bars: Floats  # (bars, 3): x, y and area
    block: StressBlock
    steel: Steel

    @cached_property
    def _shape(self) -> tuple[float, Floats]:
        """Area, negative for a clockwise outline, and centroid."""
        x, y = self.outline.T
        area, *moments = _part_above(x, y, np.array(y.min()))
        return float(area), np.array(moments) / area

    @property
    def squash_load(self) -> float:
        steel = float(self.bars[:, 2].sum())
        return self.block.stress * (abs(self._shape[0]) - steel) + self.steel.fy * steel

    @property
    def tension_load(self) -> float:
        return -self.steel.fy * float(self.bars[:, 2].sum())

    def strengths(self, axial: Floats, angles: Floats) -> Floats:
        """Moments at failure, of shape (loads, angles, 2); a load out of range takes the end's."""

        def state(trial: Floats) -> Floats:
            height = np.ptp(self._turned(self.outline, angles)[1], axis=-1)
            return np.dstack([trial, self._forces(height * trial / (1 - trial), angles)])

        def between(low: Floats, high: Floats) -> Floats:
            rise = np.maximum(high[..., 1] - low[..., 1], 1e-9)
            share = np.clip((axial[:, None] - low[..., 1]) / rise, 0, 1)
            return low + share[..., None] * (high - low)

        grid = state(np.repeat(_TRIALS[:, None], len(angles), axis=1))
        passed = (grid[1:-1, :, 1] <= axial[:, None, None]).sum(axis=1)
        each = np.arange(len(angles))
        low, high = grid[passed, each], grid[passed + 1, each]
        for _ in range(_REFINEMENTS):
            found = state(between(low, high)[..., 0])
            short = (found[..., 1] <= axial[:, None])[..., None]
            low, high = np.where(short, found, low), np.where(short, high, found)
        return between(low, high)[..., 2:]

    def loads_at_strain(self, angles: Floats, strain: float) -> Floats:
        """Axial loads at which the farthest bar is stretched so much as the concrete crushes."""
        top = self._turned(self.outline, angles)[1].max(axis=-1)
        farthest = top - self._turned(self.bars, angles)[1].min(axis=-1)
        crushing = self.block.crushing_strain
        depth = farthest * crushing / (crushing + strain)
        return self._forces(depth[None], angles)[0, :, 0]

    def load_at(self, angles: Floats) -> Callable[[float], float]:
        """The least of those over the angles, by strain."""
        return cache(lambda strain: float(self.loads_at_strain(angles, strain).min()))

    def _turned(self, points: Floats, angles: Floats) -> tuple[Floats, Floats]:
        """Along the neutral axis and towards the compressed side, each (angles, points)."""
        x, y = (points[:, :2] - self._shape[1]).T
        cos, sin = np.cos(angles)[:, None], np.sin(angles)[:, None]
        return x * sin - y * cos, x * cos + y * sin

    def _forces(self, depth: Floats, angles: Floats) -> Floats:
        """Axial force and both moments, for neutral axes of depth (cases, angles)."""
        block, steel, areas = self.block, self.steel, self.bars[:, 2]
        u, v = self._turned(self.outline, angles)
        bar_u, bar_v = self._turned(self.bars, angles)
        top = v.max(axis=-1)
        edge = top - block.depth_ratio * depth
        stress = block.stress * np.sign(self._shape[0])
        axial, about_u, about_v = (stress * part for part in _part_above(u, v, edge))

        strain = block.crushing_strain * (1 - (top[:, None] - bar_v) / depth[..., None])
        # Each bar is a round hole in the block, in part where the block's edge crosses it.
        sunk = np.clip((bar_v - edge[..., None]) / np.sqrt(areas / np.pi), -1, 1)
        hole = 0.5 + (np.arcsin(sunk) + sunk * np.sqrt(1 - sunk**2)) / np.pi
        bars = areas * (np.clip(steel.modulus * strain, -steel.fy, steel.fy) - block.stress * hole)
        about_u += (bars * bar_u).sum(axis=-1)
        about_v += (bars * bar_v).sum(axis=-1)
        cos, sin = np.cos(angles), np.sin(angles)
        moments = about_u * sin + about_v * cos, about_v * sin - about_u * cos
        return np.dstack([axial + bars.sum(axis=-1), *moments])


def rectangle(along_x: float, along_y: float) -> Floats:
    return np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [along_x / 2, along_y / 2]


def _part_above(u: Floats, v: Floats, edge: Floats) -> tuple[Floats, Floats, Floats]:
    """∫dA, ∫u·dA and ∫v·dA over the part of a polygon with v ≥ edge.

    By Green's theorem as integrals in dv, to which the cut itself adds nothing.
    """
    next_u, next_v = np.roll(u, -1, axis=-1), np.roll(v, -1, axis=-1)
    slope = np.divide(next_u - u, next_v - v, out=np.zeros_like(u), where=next_v != v)
    v0, v1 = np.maximum(v, edge[..., None]), np.maximum(next_v, edge[..., None])
    u0, u1 = u + slope * (v0 - v), u + slope * (v1 - v)
    rise = v1 - v0
    return (
        (rise * (u0 + u1)).sum(axis=-1) / 2,
        (rise * (u0 * u0 + u0 * u1 + u1 * u1)).sum(axis=-1) / 6,
        (rise * (u0 * (2 * v0 + v1) + u1 * (v0 + 2 * v1))).sum(axis=-1) / 6,
    )
