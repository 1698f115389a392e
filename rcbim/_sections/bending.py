"""Strength of a rectangular or flanged section in pure bending: `compatibility`, but quick."""

from collections.abc import Sequence

from scipy.optimize import brentq

from rcbim._core.materials import Steel
from rcbim._sections.compatibility import StressBlock
from rcbim._sections.elastic import Tee


def bending_strength(
    shape: Tee, sagging: bool, bars: Sequence[tuple[float, float]], block: StressBlock, steel: Steel
) -> tuple[float, float]:
    """The nominal moment and the depth of the neutral axis.

    `bars` are layers as (area, depth from the compressed face).
    """
    wings = shape.overhang * sagging

    def forces(axis: float) -> list[tuple[float, float]]:
        """Each with its depth; compression is positive."""
        deep = min(block.depth_ratio * axis, shape.depth)
        shallow = min(deep, shape.flange)
        found = [
            (block.stress * shape.width * deep, deep / 2),
            (block.stress * wings * shallow, shallow / 2),
        ]
        for area, depth in bars:
            stress = steel.modulus * block.crushing_strain * (1 - depth / axis)
            displaced = block.stress * (depth < deep)
            found.append((area * (min(max(stress, -steel.fy), steel.fy) - displaced), depth))
        return found

    axis = brentq(lambda c: sum(force for force, _ in forces(c)), 1e-9, 2 * shape.depth, xtol=1e-9)
    return -sum(force * (depth - axis) for force, depth in forces(axis)), float(axis)


def deep_lever(length: float, depth: float) -> float:
    """The longest lever arm that a span can mobilise: the CEB's, for a continuous deep beam."""
    return min(0.2 * (length + 1.5 * depth), 0.5 * length) if length < 2 * depth else depth
