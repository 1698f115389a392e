"""Where a product stands in the world."""

import ifcopenshell.geom
import numpy as np
from ifcopenshell import entity_instance as Entity

from rcbim._core.arrays import Floats


def world_matrix(placement: Entity | None) -> Floats:
    """4 × 4, in metres, worked out by the kernel that places the meshes."""
    if placement is None:
        return np.eye(4)
    return np.array(ifcopenshell.geom.map_shape(ifcopenshell.geom.settings(), placement).components)


def storey_z(storey: Entity, scale: float) -> float:
    if storey.ObjectPlacement is None:
        return float(storey.Elevation or 0.0) * scale
    return float(world_matrix(storey.ObjectPlacement)[2, 3])
