"""Small IFC files and hand-made designs. Everything here is given in metres."""

import math

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.guid
import numpy as np

from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet
from rcbim._core.results import (
    Design,
    DirectionResponse,
    Gravity,
    Mode,
    Seismic,
    StoreyResponse,
)

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3_ADD2")
METRES = {"m": 1.0, "mm": 0.001, "ft": 0.3048}
# World x, y and z of the site, and its turn in degrees.
NEAR = (0.0, 0.0, 0.0, 0.0)
FAR = (279_431.123, 8_665_902.456, 2540.49, 35.67)


class Drawing:
    """A site, a building and storeys at 0 and 3 m. Files in mm and ft use degrees."""

    def __init__(self, schema="IFC4", unit="m", site=NEAR, levels=(0.0, 3.0), signed=False):
        self.file = ifcopenshell.file(schema_identifier=schema)
        self.add = add = self.file.create_entity
        self.scale, self.site, self.count = METRES[unit], site, 0
        self.history = self._history() if signed or schema == "IFC2X3" else None
        self.context = add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5)
        self.context.WorldCoordinateSystem = self.frame()
        self.project = self.root("IfcProject", RepresentationContexts=[self.context])
        self.project.UnitsInContext = add("IfcUnitAssignment", self._units(unit))
        plot = self._space("IfcSite", self.project, None, site[:3], site[3])
        self.building = self._space("IfcBuilding", plot, plot.ObjectPlacement, (0, 0, 0))
        at = self.building.ObjectPlacement
        self.storeys = [
            self._space("IfcBuildingStorey", self.building, at, (0, 0, z)) for z in levels
        ]

    def _history(self):
        firm = self.add("IfcOrganization", Name="Architects")
        user = self.add("IfcPersonAndOrganization", self.add("IfcPerson", FamilyName="A"), firm)
        program = self.add("IfcApplication", firm, "1", "Drawing", "Drawing")
        return self.add("IfcOwnerHistory", user, program, None, "NOCHANGE", CreationDate=1)

    def _units(self, unit):
        def si(kind, name, prefix=None):
            return self.add("IfcSIUnit", None, kind, prefix, name)

        def converted(kind, name, factor, base, power):
            exponents = self.add("IfcDimensionalExponents", power, 0, 0, 0, 0, 0, 0)
            size = self.add("IfcMeasureWithUnit", self.add("IfcReal", factor), si(kind, base))
            return self.add("IfcConversionBasedUnit", exponents, kind, name, size)

        if unit == "m":
            return [si("LENGTHUNIT", "METRE"), si("PLANEANGLEUNIT", "RADIAN")]
        degree = converted("PLANEANGLEUNIT", "DEGREE", math.pi / 180, "RADIAN", 0)
        if unit == "mm":
            area = si("AREAUNIT", "SQUARE_METRE", "MILLI")
            return [si("LENGTHUNIT", "METRE", "MILLI"), area, degree]
        area = converted("AREAUNIT", "SQUARE FOOT", 0.3048**2, "SQUARE_METRE", 2)
        return [converted("LENGTHUNIT", "FOOT", 0.3048, "METRE", 1), area, degree]

    def _space(self, ifc_class, parent, relative_to, at, turn=0.0):
        placement = self.add("IfcLocalPlacement", relative_to, self.frame(at, turn))
        space = self.root(ifc_class, ObjectPlacement=placement, CompositionType="ELEMENT")
        self.aggregate(parent, [space])
        return space

    def root(self, ifc_class, **attributes):
        self.count += 1
        guid = ifcopenshell.guid.compress(f"{self.count:032x}")
        attributes = {"Name": f"{ifc_class} {self.count}"} | attributes
        return self.add(ifc_class, guid, self.history, **attributes)

    def point(self, at):
        return self.add("IfcCartesianPoint", [value / self.scale for value in at])

    def direction(self, *ratios):
        return self.add("IfcDirection", [float(ratio) for ratio in ratios])

    def frame(self, at=(0, 0, 0), turn=0.0):
        x = self.direction(math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0)
        return self.add("IfcAxis2Placement3D", self.point(at), self.direction(0, 0, 1), x)

    def box(self, size, corner=(0, 0, 0)):
        x, y, z = (side / self.scale for side in size)
        centre = self.add("IfcAxis2Placement2D", self.point((size[0] / 2, size[1] / 2)))
        profile = self.add("IfcRectangleProfileDef", "AREA", None, centre, x, y)
        up = self.direction(0, 0, 1)
        return self.add("IfcExtrudedAreaSolid", profile, self.frame(corner), up, z)

    def representation(self, items, kind="SweptSolid", name="Body"):
        return self.add("IfcShapeRepresentation", self.context, name, kind, items)

    def element(self, ifc_class, items=(), at=(0, 0, 0), turn=0.0, storey=0, kind="SweptSolid"):
        """`storey` is None for a part or an opening, which is placed from the building."""
        home = self.storeys[storey] if self.storeys and storey is not None else self.building
        placement = self.add("IfcLocalPlacement", home.ObjectPlacement, self.frame(at, turn))
        element = self.root(ifc_class, ObjectPlacement=placement)
        if items:
            shapes = [self.representation(items, kind)]
            element.Representation = self.add("IfcProductDefinitionShape", None, None, shapes)
        if storey is not None:
            ends = {"RelatedElements": [element], "RelatingStructure": home}
            self.root("IfcRelContainedInSpatialStructure", **ends)
        return element

    def aggregate(self, parent, children):
        self.root("IfcRelAggregates", RelatingObject=parent, RelatedObjects=children)

    def material(self, name):
        return self.add("IfcMaterial", name)

    def made_of(self, element, material):
        self.root("IfcRelAssociatesMaterial", RelatedObjects=[element], RelatingMaterial=material)

    def define(self, element, found):
        ends = {"RelatedObjects": [element], "RelatingPropertyDefinition": found}
        self.root("IfcRelDefinesByProperties", **ends)

    def world(self, points):
        """World coordinates of points given on the site's axes."""
        cos, sin = math.cos(math.radians(self.site[3])), math.sin(math.radians(self.site[3]))
        x, y, z = np.array(points, dtype=float).T
        return np.column_stack([x * cos - y * sin, x * sin + y * cos, z]) + self.site[:3]

    def save(self, path):
        path.write_bytes(self.file.to_string().encode("ascii"))
        return path


def world_mesh(product):
    """Vertices and faces by ifcopenshell alone."""
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), product)
    matrix = np.reshape(shape.transformation.matrix, (4, 4), order="F")
    vertices = np.reshape(shape.geometry.verts, (-1, 3)) @ matrix[:3, :3].T + matrix[:3, 3]
    return vertices, np.reshape(shape.geometry.faces, (-1, 3))


TIE_BAR = Bar('Ø3/8"', 0.01, 0.71e-4)
MAIN_BAR = Bar('Ø5/8"', 0.016, 2.0e-4)
# A square tie of 0.3 m with two 135° hooks. It climbs 12 mm, so that its ends pass each other.
HOOK = 0.15 / math.sqrt(2)
TIE_PATH = (
    (-0.15 + HOOK, -0.15 + HOOK, 0.0),
    (-0.15, -0.15, 0.0),
    (0.15, -0.15, 0.0),
    (0.15, 0.15, 0.0),
    (-0.15, 0.15, 0.0),
    (-0.15, -0.15, 0.012),
    (-0.15 + HOOK, -0.15 + HOOK, 0.012),
)


def ties(host, origin, key="ties", angle=0.0, count=2):
    offsets = tuple((0.0, 0.0, 0.5 * index) for index in range(count))
    return BarSet(host, key, "tie", TIE_BAR, origin, angle, TIE_PATH, 0.025, offsets)


def uprights(host, origin, key="main", height=2.0):
    offsets = ((-0.04, 0.0, 0.0), (0.04, 0.0, 0.0))
    path = ((0.0, 0.0, 0.0), (0.0, 0.0, height))
    return BarSet(host, key, "main", MAIN_BAR, origin, 0.0, path, 0.05, offsets)


def design_of(outcome):
    def response(period, shear, drift):
        storeys = (StoreyResponse("1", shear, drift / 2), StoreyResponse("2", shear / 2, drift))
        return DirectionResponse("frame", 8.0, period, shear, None, 1.0, 0.007, storeys)

    seismic = Seismic("static", 2.5e6, (), response(0.3, 4e5, 0.004), response(0.2, 5e5, 0.002))
    codes, modes = ("E.030-2026", "E.060-2009"), (Mode(0.3, 0.9, 0.0),)
    return Design("model", codes, Gravity(2e6, 5e5, 2.5e6), modes, seismic, outcome, 1234.5, {})
