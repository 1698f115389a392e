"""The stiffness model as an IfcStructuralAnalysisModel, along the world's axes."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

import numpy as np
from ifcopenshell import entity_instance as Entity

from rcbim._core.analytical import CASES, Analytical, Case, LineLoad, NodeForce, Section, Stick
from rcbim._core.arrays import Point3
from rcbim._core.axes import Axes, turned
from rcbim._core.guids import derived_guid
from rcbim._core.materials import Concrete, Masonry
from rcbim._ifc.draft import LABEL_LENGTH, Draft
from rcbim._ifc.facts import section_facts
from rcbim._ifc.materials import add_material, grade_of
from rcbim._ifc.property_sets import add_property_set

_QUAKE = "EXTRAORDINARY_A", "EARTHQUAKE_E"
_ACTIONS = {
    "D": ("PERMANENT_G", "DEAD_LOAD_G"),
    "L": ("VARIABLE_Q", "LIVE_LOAD_Q"),
    "Ex": _QUAKE,
    "Ey": _QUAKE,
}
_SAME_POINT = 1e-6


class AnalysisModel:
    def __init__(self, draft: Draft, model: Analytical, axes: Axes, building: Entity) -> None:
        self._draft, self._model, self._angle, self._building = draft, model, axes.angle, building
        self._frame = draft.frame((*axes.origin, 0.0))
        self._shared = None if draft.ifc2x3 else self._new_placement()
        self._vertex, self._material = cache(self._new_vertex), cache(self._new_material)
        self._points = {node.name: node.point for node in model.nodes}
        self._sticks = {stick.name: stick for stick in model.sticks}
        self._items: dict[str, Entity] = {}

    def write(self) -> None:
        draft = self._draft
        self._add_nodes()
        for stick in self._model.sticks:
            self._add_stick(stick)
        self._link_members()
        self._add_sections()
        # IFC2X3 allows no empty group, and a building with no floor to walk on has no live load.
        loaded = {one.case for one in self._model.on_nodes} | {
            one.case for one in self._model.on_sticks
        }
        added = [self._add_case(case) for case in CASES if case in loaded]
        model = self._root(
            "IfcStructuralAnalysisModel",
            "model",
            Name="rcbim",
            Description="Linear elastic bars with rigid ends, without infills",
            PredefinedType="LOADING_3D",
            LoadedBy=[loads for loads, _ in added] or None,
            HasResults=[results for _, results in added if results] or None,
            **({} if draft.ifc2x3 else {"SharedPlacement": self._shared}),
        )
        self._group(model, list(self._items.values()))
        for floor in self._model.diaphragms:
            name = f"Rigid diaphragm {floor.centre}"
            group = self._root("IfcGroup", name, Name=name)
            self._group(group, [self._items[node] for node in floor.nodes])
        if self._building.is_a("IfcBuilding"):
            ends = {"RelatingSystem": model, "RelatedBuildings": [self._building]}
            draft.relate("IfcRelServicesBuildings", model.GlobalId, "", **ends)

    def _root(self, ifc_class: str, role: str, **attributes: Any) -> Entity:
        guid = derived_guid(self._building.GlobalId, f"analysis/{role}")
        return self._draft.root(ifc_class, guid, **attributes)

    def _group(self, group: Entity, members: list[Entity]) -> None:
        if members:
            ends = {"RelatedObjects": members, "RelatingGroup": group}
            self._draft.relate("IfcRelAssignsToGroup", group.GlobalId, "", **ends)

    def _new_placement(self) -> Entity:
        return self._draft.add("IfcLocalPlacement", None, self._frame)

    def _new_vertex(self, point: Point3) -> Entity:
        place = self._draft.point(turned(np.array(point), self._angle).round(6))
        return self._draft.add("IfcVertexPoint", place)

    def _placed(self, *points: Point3) -> dict[str, Entity]:
        """At a vertex, or along an edge. IFC2X3 gives a placement to one product only."""
        draft, vertices = self._draft, list(map(self._vertex, points))
        kind, item = (
            ("Edge", draft.add("IfcEdge", *vertices)) if points[1:] else ("Vertex", *vertices)
        )
        shape = draft.add("IfcTopologyRepresentation", draft.context, "Reference", kind, [item])
        return {
            "ObjectPlacement": self._shared or self._new_placement(),
            "Representation": draft.add("IfcProductDefinitionShape", None, None, [shape]),
        }

    def _add_nodes(self) -> None:
        draft = self._draft
        # IFC2X3 writes a rigid support as a stiffness of -1.
        rigid = (-1.0 if draft.ifc2x3 else draft.add("IfcBoolean", True) for _ in range(6))
        fixed = draft.add("IfcBoundaryNodeCondition", "Fixed", *rigid)
        centres = {floor.centre for floor in self._model.diaphragms}
        for node in (one for one in self._model.nodes if one.name not in centres):
            self._items[node.name] = self._root(
                "IfcStructuralPointConnection",
                node.name,
                Name=node.name,
                AppliedCondition=fixed if node.fixed else None,
                **self._placed(node.point),
            )

    def _add_stick(self, stick: Stick) -> None:
        draft = self._draft
        axis = turned(np.array(stick.z_axis), self._angle)
        self._items[stick.name] = member = self._root(
            "IfcStructuralCurveMember",
            stick.name,
            Name=stick.name,
            Description=f"{stick.kind}: {stick.place}",
            PredefinedType="RIGID_JOINED_MEMBER",
            **self._placed(*stick.tips),
            **({} if draft.ifc2x3 else {"Axis": draft.direction(axis)}),
        )
        for end, (node, tip) in enumerate(zip(stick.nodes, stick.tips, strict=True)):
            kind = "IfcRelConnectsStructuralMember"
            ends = {
                "RelatingStructuralMember": member,
                "RelatedStructuralConnection": self._items[node],
            }
            if math.dist(tip, self._points[node]) > _SAME_POINT:
                arm = self._vertex(tip), self._vertex(self._points[node])
                kind = "IfcRelConnectsWithEccentricity"
                ends["ConnectionConstraint"] = draft.add("IfcConnectionPointEccentricity", *arm)
            draft.relate(kind, member.GlobalId, str(end), **ends)

    def _link_members(self) -> None:
        draft, of_element = self._draft, defaultdict(list)
        for stick in self._model.sticks:
            for guid in dict.fromkeys(stick.guids):
                of_element[guid].append(self._items[stick.name])
        for guid, members in of_element.items():
            if not draft.ifc2x3:
                ends = {"RelatedObjects": members, "RelatingProduct": draft.find(guid)}
                draft.relate("IfcRelAssignsToProduct", guid, "analysis", Name="Analysis", **ends)
                continue
            for member in members:
                ends = {"RelatingElement": draft.find(guid), "RelatedStructuralMember": member}
                draft.relate("IfcRelConnectsStructuralElement", guid, member.GlobalId, **ends)

    def _new_material(self, material: Concrete | Masonry) -> Entity:
        return add_material(self._draft, grade_of(material), material)

    def _add_sections(self) -> None:
        draft, alike = self._draft, defaultdict[Section, list[Entity]](list)
        for stick in self._model.sticks:
            alike[stick.section].append(self._items[stick.name])
        for section, members in alike.items():
            name, lead = (
                f"{section.width:g} x {section.depth:g}"[:LABEL_LENGTH],
                members[0].GlobalId,
            )
            profile = draft.rectangle((section.width, section.depth), name)
            material = self._material(section.material)
            if draft.ifc2x3:
                shape = draft.add("IfcGeneralProfileProperties", name, profile)
                ends = {"RelatedObjects": members, "RelatingProfileProperties": shape}
                draft.relate("IfcRelAssociatesProfileProperties", lead, "", **ends)
            else:
                shape = draft.add("IfcMaterialProfile", name, None, material, profile)
                material = draft.add("IfcMaterialProfileSet", name, None, [shape])
            ends = {"RelatedObjects": members, "RelatingMaterial": material}
            draft.relate("IfcRelAssociatesMaterial", lead, "", **ends)
            guids = [member.GlobalId for member in members]
            add_property_set(draft, guids, "section", section_facts(section))

    def _add_case(self, case: Case) -> tuple[Entity, Entity | None]:
        """Its loads, and its results if it has any."""
        model, (action, source) = self._model, _ACTIONS[case]
        loads = self._root(
            "IfcStructuralLoadGroup" if self._draft.ifc2x3 else "IfcStructuralLoadCase",
            case,
            Name=case,
            Description=CASES[case],
            PredefinedType="LOAD_CASE",
            ActionType=action,
            ActionSource=source,
        )
        on_sticks = [one for one in model.on_sticks if one.case == case]
        self._group(
            loads,
            [
                *self._at_nodes("Action", case, self._spread(), DestabilizingLoad=False),
                *(self._along(number, one) for number, one in enumerate(on_sticks)),
            ],
        )
        if not any(one.case == case for one in model.reactions):
            return loads, None
        results = self._root(
            "IfcStructuralResultGroup",
            f"{case}/results",
            Name=f"Reactions to {case}",
            TheoryType="FIRST_ORDER_THEORY",
            ResultForLoadGroup=loads,
            IsLinear=True,
        )
        self._group(results, list(self._at_nodes("Reaction", case, model.reactions)))
        return loads, results

    def _spread(self) -> Iterator[NodeForce]:
        """IFC allows no node without a member, so a diaphragm's nodes share the load on it."""
        floors = dict(self._model.diaphragms)
        for one in self._model.on_nodes:
            if one.node not in floors:
                yield one
                continue
            points = np.array([self._points[node] for node in floors[one.node]])
            force = np.array(one.forces[:3]) / len(points)
            moment = np.cross(self._points[one.node] - points.mean(axis=0), force)
            yield from (NodeForce(one.case, node, (*force, *moment)) for node in floors[one.node])

    def _at_nodes(
        self, kind: str, case: Case, every: Iterable[NodeForce], **more: object
    ) -> Iterator[Entity]:
        draft = self._draft
        for one in (one for one in every if one.case == case):
            forces, moments = turned(np.reshape(one.forces, (2, 3)), self._angle).round(3)
            load = draft.add(
                "IfcStructuralLoadSingleForce",
                None,
                *(draft.measure(force, "FORCEUNIT") for force in forces),
                *(draft.measure(moment, "TORQUEUNIT") for moment in moments),
            )
            role = f"{case}/{kind}/{one.node}"
            yield self._activity(f"IfcStructuralPoint{kind}", role, one.node, load, **more)

    def _along(self, number: int, one: LineLoad) -> Entity:
        draft, stick = self._draft, self._sticks[one.stick]
        start, end = np.array(stick.tips)
        points = (start + (end - start) * at / stick.length for at in (one.start, one.end))
        weight = draft.measure(round(-one.weight, 3), "LINEARFORCEUNIT")
        return self._activity(
            "IfcStructuralLinearAction",
            f"{one.case}/line/{number}",
            one.stick,
            draft.add("IfcStructuralLoadLinearForce", LinearForceZ=weight),
            DestabilizingLoad=False,
            ProjectedOrTrue="TRUE_LENGTH",
            **self._placed(*(tuple(point.tolist()) for point in points)),
            **({} if draft.ifc2x3 else {"PredefinedType": "CONST"}),
        )

    def _activity(self, ifc_class: str, role: str, on: str, load: Entity, **more: object) -> Entity:
        found = self._root(ifc_class, role, AppliedLoad=load, GlobalOrLocal="GLOBAL_COORDS", **more)
        ends = {"RelatingElement": self._items[on], "RelatedStructuralActivity": found}
        self._draft.relate("IfcRelConnectsStructuralActivity", found.GlobalId, "", **ends)
        return found
