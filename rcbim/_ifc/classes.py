"""Which entities rcbim reads as structure, and what belongs to each."""

from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File

from rcbim._core.elements import Kind

PART = "IfcBuildingElementPart"
PROXY = "IfcBuildingElementProxy"
KINDS: dict[str, Kind] = {
    "IfcWall": "wall",
    "IfcColumn": "column",
    "IfcBeam": "beam",
    "IfcSlab": "slab",
    "IfcFooting": "footing",
    "IfcPile": "footing",
    "IfcStair": "stair",
    "IfcStairFlight": "stair",
    "IfcRamp": "stair",
    "IfcRampFlight": "stair",
    "IfcRoof": "roof",
    "IfcMember": "member",
    "IfcPlate": "member",
    PROXY: "proxy",
}
# Read only where their material is heavy: most are of steel, glass or boards.
IF_HEAVY = ("IfcChimney", "IfcCovering", "IfcRailing")
PLACES = ("IfcBuildingStorey", "IfcBuilding", "IfcSite")
_NO_BODY = ("Axis", "FootPrint", "Box", "Annotation", "Profile", "WalkingLine", "Boundary")


def instances(file: File, *classes: str) -> list[Entity]:
    return [entity for name in classes for entity in file.by_type(name)]


def bodies_of(product: Entity) -> list[Entity]:
    """The shape representations that may hold its solids."""
    shape = product.Representation
    shapes = (shape.Representations if shape else None) or ()
    return [shape for shape in shapes if shape.RepresentationIdentifier not in _NO_BODY]


def openings_of(product: Entity) -> list[Entity]:
    """Its own, and those of the element that it is a part of: they cut it too."""
    openings = [link.RelatedOpeningElement for link in product.HasOpenings]
    for link in product.Decomposes:
        if (whole := link.RelatingObject) and whole.is_a("IfcElement"):
            openings += [link.RelatedOpeningElement for link in whole.HasOpenings]
    return openings
