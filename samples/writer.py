"""The IFC plumbing under a drawing: units, ids, relations and extrusions. It takes metres."""

import uuid
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, TypeAlias

import ifcopenshell
import ifcopenshell.guid

Entity: TypeAlias = Any
Point: TypeAlias = tuple[float, float]
Vector: TypeAlias = tuple[float, float, float]
Schema: TypeAlias = Literal["IFC2X3", "IFC4", "IFC4X3"]
Unit: TypeAlias = Literal["m", "mm", "ft"]

METRES = {"m": 1.0, "mm": 0.001, "ft": 0.3048}
AUTHOR = "rcbim samples"
ORIGIN, EAST, UP, DOWN = (0.0, 0.0, 0.0), (1.0, 0.0, 0.0), (0.0, 0.0, 1.0), (0.0, 0.0, -1.0)

# The attributes that hold the one and the many of each relation.
RELATIONS = {
    "IfcRelAggregates": ("RelatingObject", "RelatedObjects"),
    "IfcRelAssociatesMaterial": ("RelatingMaterial", "RelatedObjects"),
    "IfcRelContainedInSpatialStructure": ("RelatingStructure", "RelatedElements"),
    "IfcRelDefinesByProperties": ("RelatingPropertyDefinition", "RelatedObjects"),
    "IfcRelDefinesByType": ("RelatingType", "RelatedObjects"),
}


def tidy(value: float) -> float:
    """Without the last digits, which differ between machines, and without a negative zero."""
    return round(float(value), 9) + 0.0


class Writer:
    def __init__(self, name: str, schema: Schema, unit: Unit) -> None:
        self.file = ifcopenshell.file(schema=schema)
        self.name, self.unit, self.legacy = name, unit, schema == "IFC2X3"
        self._shared: dict[str, Entity] = {}
        self._relations: dict[tuple[str, int], Entity] = {}
        self._counts: Counter[str] = Counter()
        self._history = self._owner_history() if self.legacy else None
        self.model = self.new(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.frame()
        )

    def new(self, ifc_class: str, *values: object, **named: object) -> Entity:
        return self.file.create_entity(ifc_class, *values, **named)

    def shared(self, ifc_class: str, *values: object, **named: object) -> Entity:
        """One entity for all equal requests, which keeps files small."""
        key = repr((ifc_class, values, named))
        if key not in self._shared:
            self._shared[key] = self.new(ifc_class, *values, **named)
        return self._shared[key]

    def rooted(self, ifc_class: str, **named: object) -> Entity:
        """An entity whose GlobalId follows from the drawing's name, its class and its turn."""
        self._counts[ifc_class] += 1
        seed = uuid.uuid5(uuid.NAMESPACE_OID, f"{self.name}/{ifc_class}/{self._counts[ifc_class]}")
        guid = ifcopenshell.guid.compress(seed.hex)
        return self.new(ifc_class, GlobalId=guid, OwnerHistory=self._history, **named)

    def relate(self, ifc_class: str, one: Entity, member: Entity) -> None:
        single, many = RELATIONS[ifc_class]
        key = ifc_class, one.id()
        if relation := self._relations.get(key):
            setattr(relation, many, (*getattr(relation, many), member))
        else:
            self._relations[key] = self.rooted(ifc_class, **{single: one, many: [member]})

    def length(self, metres: float) -> float:
        return tidy(metres / METRES[self.unit])

    def point(self, point: Sequence[float]) -> Entity:
        return self.shared("IfcCartesianPoint", [self.length(value) for value in point])

    def direction(self, vector: Sequence[float]) -> Entity:
        return self.shared("IfcDirection", [tidy(value) for value in vector])

    def frame(self, at: Vector = ORIGIN, x: Vector = EAST, z: Vector = UP) -> Entity:
        axes = self.direction(z), self.direction(x)
        return self.shared("IfcAxis2Placement3D", self.point(at), *axes)

    def placement(self, parent: Entity, at: Vector = ORIGIN, x: Vector = EAST) -> Entity:
        return self.new("IfcLocalPlacement", parent and parent.ObjectPlacement, self.frame(at, x))

    def polyline(self, points: Sequence[Point]) -> Entity:
        return self.shared("IfcPolyline", [self.point(point) for point in points])

    def rectangle(self, size: Point, centre: Point = (0.0, 0.0)) -> Entity:
        position = self.shared("IfcAxis2Placement2D", self.point(centre))
        return self.shared(
            "IfcRectangleProfileDef", "AREA", None, position, *map(self.length, size)
        )

    def circle(self, diameter: float) -> Entity:
        position = self.shared("IfcAxis2Placement2D", self.point((0.0, 0.0)))
        return self.shared("IfcCircleProfileDef", "AREA", None, position, self.length(diameter / 2))

    def polygon(self, outline: Sequence[Point], voids: Sequence[Sequence[Point]] = ()) -> Entity:
        outer, *inner = (self.polyline([*ring, ring[0]]) for ring in (outline, *voids))
        if inner:
            return self.shared("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, inner)
        return self.shared("IfcArbitraryClosedProfileDef", "AREA", None, outer)

    def body(
        self, profile: Entity, depth: float, frame: Entity = None, towards: Vector = UP
    ) -> Entity:
        sweep = frame or self.frame(), self.direction(towards), self.length(depth)
        solid = self.new("IfcExtrudedAreaSolid", profile, *sweep)
        return self._representation("Body", "MODEL_VIEW", "SweptSolid", solid)

    def axis(self, length: float) -> Entity:
        line = self.polyline([(0.0, 0.0), (length, 0.0)])
        return self._representation("Axis", "GRAPH_VIEW", "Curve2D", line)

    def units(self) -> Entity:
        def si(kind: str, name: str, prefix: str | None = None) -> Entity:
            return self.new("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=name)

        length = si("LENGTHUNIT", "METRE", "MILLI" if self.unit == "mm" else None)
        if self.unit == "ft":
            exponents = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            foot = self.new("IfcLengthMeasure", METRES["ft"])
            factor = self.new("IfcMeasureWithUnit", foot, length)
            length = self.new("IfcConversionBasedUnit", exponents, "LENGTHUNIT", "FOOT", factor)
        others = si("AREAUNIT", "SQUARE_METRE"), si("VOLUMEUNIT", "CUBIC_METRE")
        return self.new("IfcUnitAssignment", [length, *others, si("PLANEANGLEUNIT", "RADIAN")])

    def save(self, path: Path) -> None:
        header = self.file.header.file_name
        header.name, header.time_stamp = self.name, "1970-01-01T00:00:00"
        header.preprocessor_version, header.originating_system = "IfcOpenShell", AUTHOR
        path.write_text(self.file.to_string(), encoding="utf-8", newline="\n")

    def _representation(self, identifier: str, view: str, kind: str, item: Entity) -> Entity:
        context = self.shared(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier=identifier,
            ContextType="Model",
            ParentContext=self.model,
            TargetView=view,
        )
        return self.new("IfcShapeRepresentation", context, identifier, kind, [item])

    def _owner_history(self) -> Entity:
        """IFC2X3 demands one, and in it a person with a name."""
        maker = self.new("IfcOrganization", Name=AUTHOR)
        nobody = self.new("IfcPerson", FamilyName="Not stated")
        user = self.new("IfcPersonAndOrganization", nobody, maker)
        application = self.new("IfcApplication", maker, "1", AUTHOR, AUTHOR)
        return self.new(
            "IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=0
        )
