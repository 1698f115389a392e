"""Where a product stands in the world."""

import ifcopenshell.geom
import numpy as np
from ifcopenshell import entity_instance as Entity

from rcbim._core.arrays import Floats
from rcbim._core.errors import InputError


def world_matrix(placement: Entity | None) -> Floats:
    """4 × 4, in metres, worked out by the kernel that places the meshes."""
    if placement is None:
        return np.eye(4)
    found = ifcopenshell.geom.map_shape(ifcopenshell.geom.settings(), placement)
    if found is None:
        raise InputError(
            f"The placement #{placement.id()} cannot be worked out; it may refer to a grid.",
            "Export the model again with local placements only.",
        )
    return np.array(found.components)


def storey_z(storey: Entity, scale: float) -> float:
    if storey.ObjectPlacement is None:
        return float(storey.Elevation or 0.0) * scale
    return float(world_matrix(storey.ObjectPlacement)[2, 3])
