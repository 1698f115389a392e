"""Bars and members as IFC products: placed, contained, and tied to their hosts."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any

import ifcopenshell.util.element
import numpy as np
from ifcopenshell import entity_instance as Entity

from rcbim._core.arrays import Point, Point3
from rcbim._core.axes import Axes, turned
from rcbim._core.elements import Element
from rcbim._core.guids import derived_guid
from rcbim._core.materials import Steel
from rcbim._core.outcome import BarSet, Proposed
from rcbim._detailing.paths import cut_length
from rcbim._ifc.bar_shapes import BarShapes
from rcbim._ifc.classes import PROXY, instances
from rcbim._ifc.draft import LABEL_LENGTH, Draft
from rcbim._ifc.materials import add_material, grade_of
from rcbim._ifc.placements import storey_z, world_matrix
from rcbim._ifc.read import whole_building
from rcbim._ifc.styles import Styles
from rcbim._ifc.triangles import triangulated

BAR_ROLES = {"main": "MAIN", "tie": "LIGATURE", "bed-joint": "SHEAR"}
_CLASSES = {
    "column": "IfcColumn",
    "beam": "IfcBeam",
    "footing": "IfcFooting",
    "wall": "IfcWall",
    "slab": "IfcSlab",
    "stair": "IfcStairFlight",
}
# Beams and slabs belong to the storey that they hang under, down to about this depth.
_HANGING = 1.0
_STEEL = "Reinforcing steel"


def bar_guid(bars: BarSet) -> str:
    return derived_guid(bars.host, f"bars/{bars.key}")


class Products:
    """Add the members first, since they host bars; `relate` comes last."""

    def __init__(
        self, draft: Draft, axes: Axes, styles: Styles, extruded: bool, steel: Steel | None
    ) -> None:
        self._draft, self._axes, self._styles, self._steel = draft, axes, styles, steel
        self._shapes = BarShapes(draft, styles, extruded)
        self._z = {s: storey_z(s, draft.scale) for s in draft.file.by_type("IfcBuildingStorey")}
        self._storeys = sorted(self._z, key=lambda storey: (self._z[storey], storey.GlobalId))
        self._levels = sorted(self._z.values())
        self._anywhere = next(iter(instances(draft.file, "IfcBuilding", "IfcSite")), None)
        self._matrix = cache(world_matrix)
        self._home = cache(self._find_home)
        self._homes: dict[str, Entity | None] = {}
        self._contained: dict[Entity | None, list[Entity]] = defaultdict(list)
        self._assigned: dict[tuple[str, str], list[Entity]] = defaultdict(list)
        self._made_of: dict[str, list[Entity]] = defaultdict(list)

    def add_copy(self, element: Element, origin: Point, stated: str) -> None:
        """It stands for the architect's element, whose GlobalId is its tag."""
        draft, shape, foot = self._draft, None, 0.0
        if mesh := element.mesh:
            shift = *np.subtract(origin, self._axes.origin), 0.0
            vertices = turned(mesh.vertices + shift, -self._axes.angle)
            kind, solid = triangulated(draft, vertices, mesh.faces)
            self._styles.paint(solid, self._styles.of(element.guid), clear=True)
            shape, foot = draft.shape(kind, [solid]), float(vertices[:, 2].mean())
        below = self._storeys[: max(bisect_right(self._levels, foot), 1)]
        self._homes[element.guid] = container = below[-1] if below else self._anywhere
        draft.added[element.guid] = self._product(
            _CLASSES.get(element.kind, PROXY),
            derived_guid(element.guid, "copy"),
            container,
            (0.0, 0.0, 0.0),
            0.0,
            Name=element.name[:LABEL_LENGTH],
            Tag=stated[:LABEL_LENGTH],
            Representation=shape,
            **({"PredefinedType": "NOTDEFINED"} if element.kind == "footing" else {}),
        )

    def add_proposed(self, member: Proposed) -> None:
        draft = self._draft
        profile = self._profile(member)
        up, height = draft.direction((0, 0, 1)), draft.length(member.top - member.bottom)
        box = draft.add("IfcExtrudedAreaSolid", profile, draft.frame(), up, height)
        self._styles.paint(box, self._styles.of(member.guid), clear=True)
        container = self._container(member.host, (member.bottom + member.top) / 2)
        self._homes[member.guid] = container
        product = self._product(
            _CLASSES[member.kind],
            member.guid,
            container,
            (*member.centre, member.bottom),
            member.angle,
            Name=f"Proposed: {member.name}"[:LABEL_LENGTH],
            ObjectType=f"Proposed {member.kind} (rcbim)",
            Representation=draft.shape("SweptSolid", [box]),
            # IFC2X3 demands one of a footing.
            **({"PredefinedType": "USERDEFINED"} if member.kind == "footing" else {}),
        )
        self._assigned[member.host, "Proposed members"].append(product)
        self._made_of["Concrete"].append(product)

    def add_bars(self, bars: BarSet) -> None:
        draft = self._draft
        middle = bars.origin[2] + _middle_z(bars.path) + _middle_z(bars.offsets)
        product = self._product(
            "IfcReinforcingBar",
            bar_guid(bars),
            self._container(bars.host, middle),
            bars.origin,
            bars.angle,
            Name=f"{len(bars.offsets)} × {bars.bar.name} {bars.role}",
            Description=bars.key,
            Tag=bars.mark or None,
            SteelGrade=self._steel and grade_of(self._steel),
            BarSurface="TEXTURED",
            Representation=self._shapes.of(bars),
            NominalDiameter=draft.length(bars.bar.diameter),
            CrossSectionArea=draft.measure(bars.bar.area, "AREAUNIT"),
            BarLength=draft.length(cut_length(bars.path, bars.bend_radius)),
            **{"BarRole" if draft.ifc2x3 else "PredefinedType": BAR_ROLES[bars.role]},
        )
        self._assigned[bars.host, "Reinforcement"].append(product)
        self._made_of[_STEEL].append(product)

    def relate(self, bar_types: Sequence[Entity]) -> None:
        draft = self._draft
        if bar_types:
            self._made_of[_STEEL] += bar_types
        for container, products in self._contained.items():
            if container:
                ends = {"RelatedElements": products, "RelatingStructure": container}
                draft.relate("IfcRelContainedInSpatialStructure", container.GlobalId, "", **ends)
        for (host, name), products in self._assigned.items():
            ends = {"RelatedObjects": products, "RelatingProduct": draft.find(host)}
            draft.relate("IfcRelAssignsToProduct", host, name, Name=name, **ends)
        building = whole_building(draft.file).GlobalId
        for name, products in self._made_of.items():
            material = add_material(draft, name, self._steel if name == _STEEL else None)
            ends = {"RelatedObjects": products, "RelatingMaterial": material}
            draft.relate("IfcRelAssociatesMaterial", building, name, **ends)

    def _profile(self, member: Proposed) -> Entity:
        draft = self._draft
        if member.outline:
            corners = [draft.point(corner) for corner in (*member.outline, member.outline[0])]
            ring = draft.add("IfcPolyline", corners)
            return draft.add("IfcArbitraryClosedProfileDef", "AREA", None, ring)
        return draft.rectangle(member.size)

    def _product(
        self,
        ifc_class: str,
        guid: str,
        container: Entity | None,
        origin: Point3,
        angle: float,
        **attributes: Any,
    ) -> Entity:
        draft = self._draft
        parent = container.ObjectPlacement if container else None
        matrix = self._matrix(parent)
        turn = self._axes.angle + angle
        # Subtracting first keeps the digits of a site far from the world's origin.
        reach = self._axes.to_world(np.array(origin, dtype=float)) - matrix[:3, 3]
        local = np.array([reach, (0, 0, 1), (math.cos(turn), math.sin(turn), 0)]) @ matrix[:3, :3]
        placement = draft.add("IfcLocalPlacement", parent, draft.frame(*local.tolist()))
        product = draft.root(ifc_class, guid, ObjectPlacement=placement, **attributes)
        self._contained[container].append(product)
        return product

    def _container(self, host: str, z: float) -> Entity | None:
        """The host's own storey, unless the host reaches into another at this height."""
        home = self._homes[host] if host in self._homes else self._home(host)
        if not self._storeys:
            return home
        below = max(bisect_right(self._levels, z) - 1, 0)
        if home in self._z and self._levels[below] <= self._z[home] <= z + _HANGING:
            return home
        return self._storeys[below]

    def _find_home(self, host: str) -> Entity | None:
        return ifcopenshell.util.element.get_container(self._draft.find(host)) or self._anywhere


def _middle_z(points: Sequence[Point3]) -> float:
    heights = [point[2] for point in points]
    return (min(heights) + max(heights)) / 2
