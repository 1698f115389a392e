"""What a product's body is built from, and so which geometry kernel can be trusted with it."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

import numpy as np
from ifcopenshell import entity_instance as Entity

from rcbim._core.arrays import Floats
from rcbim._ifc.classes import bodies_of

Form = Literal["extruded", "faceted", "other"]

_FACETED = (
    "IfcFacetedBrep",
    "IfcFaceBasedSurfaceModel",
    "IfcShellBasedSurfaceModel",
    "IfcTriangulatedFaceSet",
    "IfcPolygonalFaceSet",
)
# No member has so many curved faces. A bicycle has, and takes seconds to mesh.
_ORNATE = 24


class Clip(NamedTuple):
    """A half-space that is taken away, in the product's axes and the file's unit."""

    point: Floats
    # Unit normal of its plane, towards the side taken.
    normal: Floats
    bounded: bool


class Solids(NamedTuple):
    items: list[Entity]
    form: Form
    clips: list[Clip]


def solids_of(product: Entity) -> Solids:
    own = [item for body in bodies_of(product) for item in body.Items or ()]
    try:
        return _solids(own)
    except (AttributeError, TypeError, ValueError):
        # An attribute is unset or of the wrong type. OpenCascade builds it, or says it cannot.
        return Solids(own, "other", [])


def _solids(own: list[Entity]) -> Solids:
    clips: list[Clip] = []
    items = list(_unmapped(own))
    # Only the clip of a lone solid, in the product's own axes, can be checked afterwards.
    if len(items) == 1 and items == own:
        while items[0].is_a() == "IfcBooleanClippingResult" and (clip := _clip(items[0])):
            items, clips = [items[0].FirstOperand], [*clips, clip]
    forms = set(map(_form, items))
    if forms == {"extruded"}:
        return Solids(items, "extruded", clips)
    return Solids(items, "faceted" if forms and not clips and "other" not in forms else "other", [])


def _unmapped(items: Iterable[Entity]) -> Iterator[Entity]:
    for item in items:
        if item.is_a() == "IfcMappedItem":
            yield from _unmapped(item.MappingSource.MappedRepresentation.Items)
        elif not item.is_a("IfcCurve"):
            yield item


def _form(item: Entity) -> Form:
    if item.is_a() == "IfcExtrudedAreaSolid":
        return "extruded" if _is_polygon(item.SweptArea) else "other"
    return "faceted" if item.is_a() in _FACETED else "other"


def _is_polygon(profile: Entity) -> bool:
    """The quick kernel gets some arcs wrong."""
    match profile.is_a():
        case "IfcArbitraryClosedProfileDef":
            return _is_straight(profile.OuterCurve)
        case "IfcArbitraryProfileDefWithVoids":
            return all(map(_is_straight, (profile.OuterCurve, *profile.InnerCurves)))
        case name:
            return name == "IfcRectangleProfileDef"


def _is_straight(curve: Entity) -> bool:
    if curve.is_a() == "IfcIndexedPolyCurve":
        return all(segment.is_a() == "IfcLineIndex" for segment in curve.Segments or ())
    return curve.is_a() == "IfcPolyline"


def _clip(clipping: Entity) -> Clip | None:
    """None for a cut that the quick kernel, which works along z, would get wrong."""
    cutter = clipping.SecondOperand
    if not (cutter.is_a("IfcHalfSpaceSolid") and cutter.BaseSurface.is_a() == "IfcPlane"):
        return None
    plane = cutter.BaseSurface.Position
    normal = _z_of(plane) * (-1 if cutter.AgreementFlag else 1)
    bounded = cutter.is_a() == "IfcPolygonalBoundedHalfSpace"
    upright = bounded and np.abs(_z_of(cutter.Position)[:2]).max() < 1e-9
    if bounded and not (
        upright and abs(normal[2]) > 0.1 and _is_straight(cutter.PolygonalBoundary)
    ):
        return None
    return Clip(np.array(plane.Location.Coordinates), normal, bounded)


def _z_of(frame: Entity) -> Floats:
    axis = np.array(frame.Axis.DirectionRatios if frame.Axis else (0.0, 0.0, 1.0))
    return axis / np.linalg.norm(axis)


def is_ornate(solids: Solids) -> bool:
    breps = (item for item in solids.items if item.is_a() == "IfcAdvancedBrep")
    faces = (face for brep in breps for face in brep.Outer.CfsFaces)
    return sum(face.FaceSurface.is_a() != "IfcPlane" for face in faces) > _ORNATE
