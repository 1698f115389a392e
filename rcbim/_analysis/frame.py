"""A 3D frame and its loads, as arrays."""

from dataclasses import dataclass, field

import numpy as np

from rcbim._core.arrays import Bools, Floats, Ints

# Columns of `Frame.rigidity`. Iy and Az resist deflection along local z.
EA, EIY, EIZ, GJ, GAY, GAZ = range(6)
NO_DIAPHRAGM = -1


@dataclass(frozen=True, eq=False)
class Frame:
    """Local x runs from a bar's first end to its second, y = xz × x, and z = x × y."""

    nodes: Floats  # (nodes, 3)
    fixed: Bools  # (nodes, 6)
    ends: Ints  # (bars, 2)
    # Rigid arms from each node to the end of the flexible length, in global axes.
    arms: Floats  # (bars, 2, 3)
    xz: Floats  # (bars, 3)
    # An infinite GA leaves shear deformation out.
    rigidity: Floats  # (bars, 6)
    diaphragm: Ints  # (nodes,)
    # The point at which each diaphragm has its three freedoms.
    centres: Floats  # (diaphragms, 2)


@dataclass(frozen=True, eq=False)
class LineLoads:
    """Uniform loads in local axes, each over a stretch of one bar's flexible length."""

    bar: Ints = field(default_factory=lambda: np.zeros(0, np.intp))
    stretch: Floats = field(default_factory=lambda: np.zeros((0, 2)))
    intensity: Floats = field(default_factory=lambda: np.zeros((0, 3, 1)))  # (loads, 3, cases)


@dataclass(frozen=True, eq=False)
class Loads:
    nodal: Floats  # (nodes, 6, cases)
    lines: LineLoads = field(default_factory=LineLoads)
    # Fx, Fy and Mz at each diaphragm's centre.
    diaphragms: Floats | None = None  # (diaphragms, 3, cases)
