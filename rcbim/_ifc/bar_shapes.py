"""Bars as swept disks with true arcs. Equal bars share a shape, and so do equal sets."""

from collections.abc import Sequence
from functools import cache

import ifcopenshell.util.unit
import numpy as np
from ifcopenshell import entity_instance as Entity

from rcbim._core.arrays import Floats, Point3
from rcbim._core.outcome import BarSet
from rcbim._detailing.paths import Bend, bends
from rcbim._ifc.draft import Draft

Points = tuple[Point3, ...]

# Shapes that agree to a micrometre are the same shape.
_DECIMALS = 6
_ZERO = (0.0, 0.0, 0.0)


class BarShapes:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._angle_unit = ifcopenshell.util.unit.calculate_unit_scale(draft.file, "PLANEANGLEUNIT")
        self._bar = cache(self._new_bar)
        self._shift = cache(self._new_shift)
        self._set = cache(self._new_set)

    def of(self, bars: BarSet) -> Entity:
        """The IfcProductDefinitionShape of a set, in the set's own axes."""
        sizes = (round(float(size), _DECIMALS) for size in (bars.bend_radius, bars.bar.diameter))
        shared = self._set(self._bar(_rounded(bars.path), *sizes), _rounded(bars.offsets))
        if self._draft.ifc2x3:
            return self._draft.shape("MappedRepresentation", [self._mapped(shared, _ZERO)])
        return shared

    def _new_set(self, bar: Entity, offsets: Points) -> Entity:
        """IFC2X3 gives a shape to one product only, so there the whole set becomes a map."""
        items = [self._mapped(bar, offset) for offset in offsets]
        if self._draft.ifc2x3:
            return self._map("MappedRepresentation", items)
        return self._draft.shape("MappedRepresentation", items)

    def _map(self, kind: str, items: Sequence[Entity]) -> Entity:
        draft = self._draft
        return draft.add("IfcRepresentationMap", draft.frame(), draft.body(kind, items))

    def _mapped(self, source: Entity, offset: Point3) -> Entity:
        return self._draft.add("IfcMappedItem", source, self._shift(offset))

    def _new_shift(self, offset: Point3) -> Entity:
        origin = self._draft.point(offset)
        return self._draft.add("IfcCartesianTransformationOperator3D", LocalOrigin=origin)

    def _new_bar(self, path: Points, bend_radius: float, diameter: float) -> Entity:
        draft = self._draft
        arcs = bends(path, bend_radius) if bend_radius else []
        if arcs:
            ends = [point for arc in arcs for point in (arc.start, arc.end)]
            legs = np.reshape([path[0], *ends, path[-1]], (-1, 2, 3))
            curve, end = (self._composite if draft.ifc2x3 else self._indexed)(legs, arcs)
        else:
            curve, end = self._polyline(np.array(path)), len(path) - 1.0
        # Readers disagree on these bounds. IFC2X3 demands them; later schemas do without.
        bounds = (0.0, end) if draft.ifc2x3 else (None, None)
        disk = draft.add("IfcSweptDiskSolid", curve, draft.length(diameter / 2), None, *bounds)
        return self._map("AdvancedSweptSolid", [disk])

    def _polyline(self, points: Floats) -> Entity:
        return self._draft.add("IfcPolyline", [self._draft.point(point) for point in points])

    def _indexed(self, legs: Floats, arcs: Sequence[Bend]) -> tuple[Entity, float]:
        draft = self._draft
        points, segments = [*legs[0]], [draft.add("IfcLineIndex", (1, 2))]
        for arc, leg in zip(arcs, legs[1:], strict=True):
            last = len(points)
            points += [arc.middle, *leg]
            segments.append(draft.add("IfcArcIndex", (last, last + 1, last + 2)))
            segments.append(draft.add("IfcLineIndex", (last + 2, last + 3)))
        listed = draft.add("IfcCartesianPointList3D", [[*map(draft.length, p)] for p in points])
        return draft.add("IfcIndexedPolyCurve", listed, segments, False), len(segments)

    def _composite(self, legs: Floats, arcs: Sequence[Bend]) -> tuple[Entity, float]:
        """With its last parameter: 1 for each leg, and each arc's angle in the file's unit."""
        add = self._draft.add
        curves = [self._polyline(legs[0])]
        for arc, leg in zip(arcs, legs[1:], strict=True):
            curves += [self._arc(arc), self._polyline(leg)]
        joints = ["CONTSAMEGRADIENT"] * (len(curves) - 1) + ["DISCONTINUOUS"]
        segments = [
            add("IfcCompositeCurveSegment", joint, True, curve)
            for joint, curve in zip(joints, curves, strict=True)
        ]
        end = len(legs) + sum(arc.turn for arc in arcs) / self._angle_unit
        return add("IfcCompositeCurve", segments, False), end

    def _arc(self, arc: Bend) -> Entity:
        draft = self._draft
        x = (arc.start - arc.centre) / arc.radius
        z = np.cross(x, arc.middle - arc.centre)
        position = draft.frame(arc.centre, z / np.linalg.norm(z), x)
        circle = draft.add("IfcCircle", position, draft.length(arc.radius))
        trims = ([draft.add("IfcParameterValue", t / self._angle_unit)] for t in (0.0, arc.turn))
        return draft.add("IfcTrimmedCurve", circle, *trims, True, "PARAMETER")


def _rounded(points: Points) -> Points:
    return tuple(map(tuple, np.round(np.array(points, dtype=float), _DECIMALS).tolist()))
