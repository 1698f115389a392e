"""Draws a building into an IFC file as an architect's program does.

Arguments are in metres whatever the file's unit. Plan coordinates are the site's, and heights
(`base`, `top`) are measured from the storey given. The same calls always give the same bytes.
"""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, TypeAlias

from samples.writer import DOWN, ORIGIN, Entity, Point, Schema, Unit, Vector, Writer

Layers: TypeAlias = Sequence[tuple[str, float]]
Filling: TypeAlias = Literal["door", "window"] | None

CONCRETE = "Reinforced concrete"
BRICK_WALL = (("Clay brick", 0.13),)
LEAF = 0.04  # thickness of a door or window
OVERCUT = 0.05  # of an opening beyond each face of its wall


def rectangle(x0: float, y0: float, x1: float, y1: float) -> list[Point]:
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


class Drawing:
    """One building on a site placed at `origin` and turned anticlockwise by `angle_deg`."""

    def __init__(
        self,
        name: str,
        schema: Schema = "IFC4",
        unit: Unit = "m",
        origin: Vector = ORIGIN,
        angle_deg: float = 0.0,
    ) -> None:
        ifc = self._ifc = Writer(name, schema, unit)
        self.file = ifc.file
        self._types: dict[Entity, Entity] = {}
        self._hosts: dict[Entity, tuple[Entity, float]] = {}
        self._layer_sets: dict[str, Entity] = {}
        project = ifc.rooted(
            "IfcProject", Name=name, RepresentationContexts=[ifc.model], UnitsInContext=ifc.units()
        )
        placement = ifc.placement(None, origin, _turned(angle_deg))
        self.site = self._place("IfcSite", name, project, placement)
        self.building = self._place("IfcBuilding", name, self.site, ifc.placement(self.site))

    def storey(self, name: str, z: float) -> Entity:
        placement = self._ifc.placement(self.building, (0.0, 0.0, z))
        storey = self._place("IfcBuildingStorey", name, self.building, placement)
        storey.Elevation = self._ifc.length(z)
        return storey

    def wall(
        self,
        storey: Entity,
        start: Point,
        end: Point,
        height: float,
        layers: Layers = BRICK_WALL,
        *,
        name: str = "Wall",
        base: float = 0.0,
        load_bearing: bool | None = None,
    ) -> Entity:
        """Centred on start–end. Layers are (material, thickness), from its right face."""
        ifc = self._ifc
        length, thickness = math.dist(start, end), _thickness(layers)
        body = ifc.body(ifc.rectangle((length, thickness), (length / 2, 0.0)), height)
        placement = ifc.placement(storey, (*start, base), _heading(start, end))
        ifc_class = "IfcWallStandardCase" if ifc.legacy else "IfcWall"
        wall = self._element(ifc_class, name, storey, placement, ifc.axis(length), body)
        layer_set = self._layer(wall, layers, "AXIS2", "POSITIVE", -thickness / 2)
        ifc.relate("IfcRelDefinesByType", self._wall_type(layer_set), wall)
        self._flag(wall, "Pset_WallCommon", load_bearing)
        self._hosts[wall] = storey, thickness
        return wall

    def opening(
        self,
        wall: Entity,
        along: float,
        width: float,
        sill: float,
        height: float,
        filling: Filling = None,
        *,
        name: str | None = None,
    ) -> Entity:
        """Its near edge is `along` from the wall's start, its sill above the wall's foot."""
        ifc = self._ifc
        storey, thickness = self._hosts[wall]

        def panel(depth: float) -> Entity:
            return ifc.body(ifc.rectangle((width, depth), (width / 2, 0.0)), height)

        placement = ifc.placement(wall, (along, 0.0, sill))
        cut = panel(thickness + 2 * OVERCUT)
        opening = self._product("IfcOpeningElement", name, placement, cut)
        ifc.rooted(
            "IfcRelVoidsElement", RelatingBuildingElement=wall, RelatedOpeningElement=opening
        )
        if filling:
            kind, placement = filling.title(), ifc.placement(opening)
            leaf = self._element(f"Ifc{kind}", name or kind, storey, placement, panel(LEAF))
            leaf.OverallWidth, leaf.OverallHeight = ifc.length(width), ifc.length(height)
            ifc.rooted(
                "IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=leaf
            )
        return opening

    def slab(
        self,
        storey: Entity,
        outline: Sequence[Point],
        top: float = 0.0,
        depth: float = 0.15,
        *,
        layers: Layers = (),
        voids: Sequence[Sequence[Point]] = (),
        material: str = CONCRETE,
        name: str = "Slab",
        kind: Literal["FLOOR", "ROOF", "BASESLAB", "LANDING"] = "FLOOR",
        load_bearing: bool | None = None,
    ) -> Entity:
        """`depth` of one `material`, or else `layers` from the top down."""
        ifc = self._ifc
        layers = layers or [(material, depth)]
        body = ifc.body(ifc.polygon(outline, voids), _thickness(layers), towards=DOWN)
        slab = self._element("IfcSlab", name, storey, ifc.placement(storey, (0.0, 0.0, top)), body)
        slab.PredefinedType = kind
        self._layer(slab, layers, "AXIS3", "NEGATIVE", 0.0)
        self._flag(slab, "Pset_SlabCommon", load_bearing)
        return slab

    def column(
        self,
        storey: Entity,
        centre: Point,
        size: Point,
        height: float,
        *,
        base: float = 0.0,
        angle_deg: float = 0.0,
        material: str = CONCRETE,
        name: str = "Column",
        load_bearing: bool | None = None,
    ) -> Entity:
        """`size` is along x and y before it is turned."""
        ifc = self._ifc
        placement = ifc.placement(storey, (*centre, base), _turned(angle_deg))
        body = ifc.body(ifc.rectangle(size), height)
        column = self._element("IfcColumn", name, storey, placement, body)
        self._make_of(column, material)
        self._flag(column, "Pset_ColumnCommon", load_bearing)
        return column

    def shaped_column(
        self,
        storey: Entity,
        at: Point,
        section: float | Sequence[Point],
        height: float,
        *,
        base: float = 0.0,
        material: str = CONCRETE,
        name: str = "Column",
    ) -> Entity:
        """`section` is a diameter, or an outline measured from `at`."""
        ifc = self._ifc
        profile = ifc.polygon(section) if isinstance(section, Sequence) else ifc.circle(section)
        placement = ifc.placement(storey, (*at, base))
        column = self._element("IfcColumn", name, storey, placement, ifc.body(profile, height))
        self._make_of(column, material)
        return column

    def beam(
        self,
        storey: Entity,
        start: Point,
        end: Point,
        width: float,
        depth: float,
        top: float = 0.0,
        *,
        material: str = CONCRETE,
        name: str = "Beam",
        load_bearing: bool | None = None,
    ) -> Entity:
        """Centred on start–end, with its Axis along the top."""
        ifc = self._ifc
        length = math.dist(start, end)
        section = ifc.rectangle((width, depth), (0.0, -depth / 2))
        body = ifc.body(section, length, self._upright(ORIGIN, 1))
        placement = ifc.placement(storey, (*start, top), _heading(start, end))
        beam = self._element("IfcBeam", name, storey, placement, ifc.axis(length), body)
        self._make_of(beam, material)
        self._flag(beam, "Pset_BeamCommon", load_bearing)
        return beam

    def footing(
        self,
        storey: Entity,
        centre: Point,
        size: Point,
        depth: float,
        top: float = 0.0,
        *,
        material: str = CONCRETE,
        name: str = "Footing",
        kind: Literal["PAD_FOOTING", "STRIP_FOOTING"] = "PAD_FOOTING",
    ) -> Entity:
        ifc = self._ifc
        placement = ifc.placement(storey, (*centre, top - depth))
        body = ifc.body(ifc.rectangle(size), depth)
        footing = self._element("IfcFooting", name, storey, placement, body)
        footing.PredefinedType = kind
        self._make_of(footing, material)
        return footing

    def stair(
        self,
        storey: Entity,
        start: Point,
        end: Point,
        reach: float,
        rise: float,
        *,
        width: float = 1.2,
        risers_per_flight: int = 7,
        tread: float = 0.25,
        waist: float = 0.12,
        material: str = CONCRETE,
        name: str = "Stair",
    ) -> Entity:
        """Two flights and a landing, in a well that goes `reach` to the left of start–end.

        One leaves the floor beside `start` and arrives on the floor above beside `end`.
        """
        ifc = self._ifc
        placement = ifc.placement(storey, (*start, 0.0), _heading(start, end))
        stair = self._element("IfcStair", name, storey, placement)
        setattr(stair, "ShapeType" if ifc.legacy else "PredefinedType", "HALF_TURN_STAIR")
        steps = _flight(risers_per_flight, rise / 2 / risers_per_flight, tread, waist)
        span, run, side = math.dist(start, end), steps[-1][0], ifc.polygon(steps)

        def part(ifc_class: str, body: Entity) -> Entity:
            piece = self._product(ifc_class, name, ifc.placement(stair), body)
            ifc.relate("IfcRelAggregates", stair, piece)
            self._make_of(piece, material)
            return piece

        part("IfcStairFlight", ifc.body(side, width, self._upright(ORIGIN, 1)))
        part("IfcStairFlight", ifc.body(side, width, self._upright((span, run, rise / 2), -1)))
        plan = ifc.polygon(rectangle(0.0, run, span, reach))
        landing = part("IfcSlab", ifc.body(plan, waist, ifc.frame((0.0, 0.0, rise / 2)), DOWN))
        landing.PredefinedType = "LANDING"
        return stair

    def flight(
        self,
        storey: Entity,
        start: Point,
        angle_deg: float,
        side: Sequence[Point],
        width: float = 1.2,
        *,
        ifc_class: Literal["IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight"] = "IfcStair",
        material: str = CONCRETE,
        name: str = "Flight",
    ) -> Entity:
        """`side` is (ahead of `start`, up). The body lies half its width to either hand."""
        ifc = self._ifc
        cos, sin, _ = ahead = _turned(angle_deg)
        at = start[0] - sin * width / 2, start[1] + cos * width / 2, 0.0
        body = ifc.body(ifc.polygon(side), width, ifc.frame(at, x=ahead, z=(sin, -cos, 0.0)))
        flight = self._element(ifc_class, name, storey, ifc.placement(storey), body)
        self._make_of(flight, material)
        return flight

    def save(self, path: str | Path) -> Path:
        self._ifc.save(Path(path))
        return Path(path)

    def _place(self, ifc_class: str, name: str, parent: Entity, placement: Entity) -> Entity:
        place = self._product(ifc_class, name, placement)
        place.CompositionType = "ELEMENT"
        self._ifc.relate("IfcRelAggregates", parent, place)
        return place

    def _product(
        self, ifc_class: str, name: str | None, placement: Entity, *shapes: Entity
    ) -> Entity:
        product = self._ifc.rooted(ifc_class, Name=name, ObjectPlacement=placement)
        if shapes:
            product.Representation = self._ifc.new("IfcProductDefinitionShape", None, None, shapes)
        return product

    def _element(
        self, ifc_class: str, name: str, storey: Entity, placement: Entity, *shapes: Entity
    ) -> Entity:
        element = self._product(ifc_class, name, placement, *shapes)
        self._ifc.relate("IfcRelContainedInSpatialStructure", storey, element)
        return element

    def _upright(self, at: Vector, sense: int) -> Entity:
        """A frame whose profile stands upright and is swept along x (1) or against it (-1)."""
        return self._ifc.frame(at, x=(0.0, sense, 0.0), z=(sense, 0.0, 0.0))

    def _make_of(self, element: Entity, material: str) -> None:
        ifc = self._ifc
        ifc.relate("IfcRelAssociatesMaterial", ifc.shared("IfcMaterial", material), element)

    def _layer(
        self, element: Entity, layers: Layers, axis: str, sense: str, offset: float
    ) -> Entity:
        ifc = self._ifc
        key = " + ".join(f"{material} {thickness * 100:g} cm" for material, thickness in layers)
        if not (layer_set := self._layer_sets.get(key)):
            plies = [
                ifc.new("IfcMaterialLayer", ifc.shared("IfcMaterial", material), ifc.length(size))
                for material, size in layers
            ]
            name = max(layers, key=lambda layer: layer[1])[0]
            label = f"{name} {_thickness(layers) * 100:g} cm"
            layer_set = self._layer_sets[key] = ifc.new("IfcMaterialLayerSet", plies, label)
        usage = ifc.new("IfcMaterialLayerSetUsage", layer_set, axis, sense, ifc.length(offset))
        ifc.relate("IfcRelAssociatesMaterial", usage, element)
        return layer_set

    def _wall_type(self, layer_set: Entity) -> Entity:
        if layer_set not in self._types:
            kind = self._types[layer_set] = self._ifc.rooted(
                "IfcWallType", Name=layer_set.LayerSetName, PredefinedType="STANDARD"
            )
            self._ifc.relate("IfcRelAssociatesMaterial", layer_set, kind)
        return self._types[layer_set]

    def _flag(self, element: Entity, pset: str, load_bearing: bool | None) -> None:
        if load_bearing is not None:
            ifc = self._ifc
            value = ifc.new("IfcBoolean", load_bearing)
            flag = ifc.new("IfcPropertySingleValue", "LoadBearing", None, value)
            properties = ifc.rooted("IfcPropertySet", Name=pset, HasProperties=[flag])
            ifc.relate("IfcRelDefinesByProperties", properties, element)


def _thickness(layers: Layers) -> float:
    return sum(thickness for _, thickness in layers)


def _turned(angle_deg: float) -> Vector:
    return math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg)), 0.0


def _heading(start: Point, end: Point) -> Vector:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length, 0.0


def _flight(risers: int, riser: float, tread: float, waist: float) -> list[Point]:
    """The side of a flight. It runs on one waist past its last riser, to meet what it lands on."""
    steps = [(i * tread, (i + up) * riser) for i in range(risers) for up in (0, 1)]
    run = (risers - 1) * tread + waist
    drop = waist * math.hypot(riser, tread) / tread
    return [(0.0, -drop), *steps[1:], (run, risers * riser), (run, run * riser / tread - drop)]
