"""Where a product stands in the world, and which way it runs."""

import ifcopenshell.geom
import numpy as np
from ifcopenshell import entity_instance as Entity
from ifcopenshell import ifcopenshell_wrapper

from rcbim._core.arrays import Floats, Point
from rcbim._core.errors import InputError

_STRAIGHT = 1e-3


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


def axis_direction(product: Entity, scale: float) -> Point | None:
    """Unit direction in plan of the Axis representation, if it has a straight one."""
    shape = product.Representation
    shapes = (shape.Representations if shape else None) or ()
    axis = next((shape for shape in shapes if shape.RepresentationIdentifier == "Axis"), None)
    local: Floats = _points_on(axis, scale) if axis else np.empty((0, 3))
    if len(local) < 2:
        return None
    turn = world_matrix(product.ObjectPlacement)[:2, : local.shape[1]]
    points = (local - local[0]) @ turn.T
    lengths = np.hypot(*points.T)
    if lengths.max() < _STRAIGHT:
        return None
    x, y = (points[lengths.argmax()] / lengths.max()).tolist()
    return (x, y) if np.abs(points @ (-y, x)).max() < _STRAIGHT else None


def _points_on(axis: Entity, scale: float) -> Floats:
    items = list(axis.Items or ())
    try:
        if len(items) == 1 and items[0].is_a() == "IfcPolyline":
            return np.array([point.Coordinates for point in items[0].Points]) * scale
        settings = ifcopenshell.geom.settings()
        settings.set("dimensionality", ifcopenshell_wrapper.CURVES)
        return np.reshape(ifcopenshell.geom.create_shape(settings, axis).verts, (-1, 3))
    except (RuntimeError, TypeError, ValueError):
        # A broken Axis costs only a hint: the body gives the direction too.
        return np.empty((0, 3))
