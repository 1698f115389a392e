"""Bars as swept disks with true arcs, or as cylinders. Equal bars and equal sets share shapes."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise

import ifcopenshell.util.unit
import numpy as np
from ifcopenshell import entity_instance as Entity

from rcbim._core.arrays import Floats, Point3
from rcbim._core.outcome import BarSet
from rcbim._core.standing import Colour
from rcbim._detailing.paths import Bend, bends
from rcbim._ifc.draft import Draft
from rcbim._ifc.styles import Styles

Points = tuple[Point3, ...]

# Shapes that agree to a micrometre are the same shape.
_DECIMALS = 6
_SHORTEST = 0.001
_ZERO = (0.0, 0.0, 0.0)


class BarShapes:
    def __init__(self, draft: Draft, styles: Styles, extruded: bool) -> None:
        self._draft, self._styles, self._extruded = draft, styles, extruded
        self._circle = cache(self._new_circle)
        self._angle_unit = ifcopenshell.util.unit.calculate_unit_scale(draft.file, "PLANEANGLEUNIT")
        self._bar = cache(self._new_bar)
        self._shift = cache(self._new_shift)
        self._set = cache(self._new_set)

    def of(self, bars: BarSet) -> Entity:
        """The IfcProductDefinitionShape of a set, in the set's own axes."""
        sizes = (round(float(size), _DECIMALS) for size in (bars.bend_radius, bars.bar.diameter))
        bar = self._bar(_rounded(bars.path), *sizes, self._styles.of(bars.host))
        shared = self._set(bar, _rounded(bars.offsets))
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

    def _new_bar(self, path: Points, radius: float, size: float, colour: Colour | None) -> Entity:
        arcs = bends(path, radius) if radius else []
        if self._extruded:
            kind, solids = "SweptSolid", list(self._cylinders(path, arcs, size))
        else:
            kind, solids = "AdvancedSweptSolid", [self._disk(path, arcs, size)]
        return self._map(kind, [self._styles.paint(solid, colour) for solid in solids])

    def _new_circle(self, diameter: float) -> Entity:
        draft = self._draft
        position = draft.add("IfcAxis2Placement2D", draft.point((0.0, 0.0)))
        return draft.add("IfcCircleProfileDef", "AREA", None, position, draft.length(diameter / 2))

    def _cylinders(self, path: Points, arcs: Sequence[Bend], diameter: float) -> Iterator[Entity]:
        """One for each leg, and two for each bend."""
        draft, up = self._draft, self._draft.direction((0, 0, 1))
        inner = [point for arc in arcs for point in (arc.start, arc.middle, arc.end)]
        for start, end in pairwise(np.array([path[0], *(inner or path[1:-1]), path[-1]])):
            if (length := float(np.linalg.norm(end - start))) > _SHORTEST:
                along = (end - start) / length
                across = np.cross(along, np.eye(3)[np.abs(along).argmin()])
                frame = draft.frame(start, along, across / np.linalg.norm(across))
                circle = self._circle(diameter)
                yield draft.add("IfcExtrudedAreaSolid", circle, frame, up, draft.length(length))

    def _disk(self, path: Points, arcs: Sequence[Bend], diameter: float) -> Entity:
        draft = self._draft
        if arcs:
            ends = [point for arc in arcs for point in (arc.start, arc.end)]
            legs = np.reshape([path[0], *ends, path[-1]], (-1, 2, 3))
            curve, end = (self._composite if draft.ifc2x3 else self._indexed)(legs, arcs)
        else:
            curve, end = self._polyline(np.array(path)), len(path) - 1.0
        # Readers disagree on these bounds. IFC2X3 demands them; later schemas do without.
        bounds = (0.0, end) if draft.ifc2x3 else (None, None)
        return draft.add("IfcSweptDiskSolid", curve, draft.length(diameter / 2), None, *bounds)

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


@lru_cache(maxsize=4096)
def _rounded(points: Points) -> Points:
    return tuple(map(tuple, np.round(np.array(points, dtype=float), _DECIMALS).tolist()))
