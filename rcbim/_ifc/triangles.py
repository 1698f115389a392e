"""A mesh as a representation item."""

import numpy as np
from ifcopenshell import entity_instance as Entity

from rcbim._core.arrays import Floats, Ints
from rcbim._ifc.draft import Draft

_DECIMALS = 5


def triangulated(draft: Draft, vertices: Floats, faces: Ints) -> tuple[str, Entity]:
    """With the type of representation that it needs."""
    points, numbers = np.unique(vertices.round(_DECIMALS), axis=0, return_inverse=True)
    corners = [face for face in numbers.ravel()[faces].tolist() if len(set(face)) == 3]
    add = draft.add
    if not draft.ifc2x3:
        listed = add("IfcCartesianPointList3D", [[*map(draft.length, p)] for p in points])
        indices = (np.array(corners) + 1).tolist()
        return "Tessellation", add("IfcTriangulatedFaceSet", listed, CoordIndex=indices)
    places = [draft.point(point) for point in points]
    loops = (add("IfcPolyLoop", [places[corner] for corner in face]) for face in corners)
    shell = [add("IfcFace", [add("IfcFaceOuterBound", loop, True)]) for loop in loops]
    return "Brep", add("IfcFacetedBrep", add("IfcClosedShell", shell))
