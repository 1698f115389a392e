"""Bodies and axes of products, from ifcopenshell's geometry kernel."""

import os
from collections.abc import Callable, Sequence

import ifcopenshell.geom
import numpy as np
from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File
from ifcopenshell import ifcopenshell_wrapper

from rcbim._core.arrays import Point
from rcbim._core.elements import Mesh
from rcbim._ifc.placements import world_matrix
from rcbim._ifc.shells import outward

Progress = Callable[[int, int], None]

# The origin is a round figure, and stays the world's for a building that stands near it.
_ORIGIN_STEP = 100.0
_STRAIGHT = 1e-3


def mesh_bodies(
    file: File, products: Sequence[Entity], progress: Progress | None
) -> tuple[dict[int, Mesh], Point]:
    """Meshes by instance number, and their origin. A product without a usable body has none."""
    drawn = [product for product in products if product.Representation]
    if not drawn:
        return {}, (0.0, 0.0)
    settings = ifcopenshell.geom.settings()
    settings.set("reorient-shells", True)
    settings.set("no-normals", True)
    found = {}
    # Shapes come in their own axes, so the kernel never works with a site's large coordinates.
    shapes = ifcopenshell.geom.iterate(settings, file, os.cpu_count() or 1, include=drawn)
    for done, shape in enumerate(shapes, 1):
        geometry = shape.geometry
        faces = np.array(geometry.faces, dtype=np.intp).reshape(-1, 3)
        if len(faces):
            matrix = np.reshape(shape.transformation.matrix, (4, 4), order="F")
            vertices = np.reshape(geometry.verts, (-1, 3)) @ matrix[:3, :3].T + matrix[:3, 3]
            found[shape.id] = outward(Mesh(vertices, faces), np.array(geometry.item_ids))
        if progress:
            progress(min(done, len(drawn)), len(drawn))
    for product in drawn:
        if product.id() not in found:
            world_matrix(product.ObjectPlacement)  # Refuses a body lost only for its placement.
    if progress:
        progress(len(drawn), len(drawn))
    middle = np.median([mesh.vertices[0] for mesh in found.values()] or [np.zeros(3)], axis=0)
    x, y = (round(value / _ORIGIN_STEP) * _ORIGIN_STEP for value in middle[:2])
    return {key: Mesh(m.vertices - (x, y, 0.0), m.faces) for key, m in found.items()}, (x, y)


def axis_direction(product: Entity) -> Point | None:
    """Unit direction in plan of the Axis representation, if it has a straight one."""
    shapes = product.Representation.Representations if product.Representation else ()
    axis = next((shape for shape in shapes if shape.RepresentationIdentifier == "Axis"), None)
    if axis is None:
        return None
    settings = ifcopenshell.geom.settings()
    settings.set("dimensionality", ifcopenshell_wrapper.CURVES)
    try:
        local = np.reshape(ifcopenshell.geom.create_shape(settings, axis).verts, (-1, 3))
    except RuntimeError:
        return None
    if len(local) < 2:
        return None
    points = ((local - local[0]) @ world_matrix(product.ObjectPlacement)[:3, :3].T)[:, :2]
    lengths = np.linalg.norm(points, axis=1)
    if lengths.max() < _STRAIGHT:
        return None
    x, y = points[lengths.argmax()] / lengths.max()
    return (float(x), float(y)) if np.abs(points @ (-y, x)).max() < _STRAIGHT else None
