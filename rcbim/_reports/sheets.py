"""What lies on each plan of a model: one storey's walls and columns, and the floor over them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._building.model import Area, Building, Finding
from rcbim._building.shapes import shadow, united
from rcbim._core.axes import turned
from rcbim._core.elements import Model
from rcbim._reports.groups import grouped

_UPRIGHT = ("wall", "column")
_ON_SOIL = ("footing", "ground-slab")
# Above the floor: through doors and windows, over most sills.
_CUT = 1.4
# What reaches less far than this into a storey belongs to the next.
_SLIVER = 0.35
# Storeys of the model that lie closer than this are one.
_LEAST_STEP = 1.5


class _Part(NamedTuple):
    guid: str
    outline: Area
    bottom: float
    top: float


class Shape(NamedTuple):
    finding: Finding
    whole: Area
    # Of a wall or column that rises above the cut. The rest is over or under an opening.
    cut: Area | None


@dataclass(frozen=True)
class Sheet:
    # None under the lowest level.
    name: str | None
    bottom: float
    top: float
    # Of the building's storey, where this is one; 0 under the building's base.
    index: int | None
    shapes: tuple[Shape, ...]


def sheets_of(model: Model, building: Building) -> list[Sheet]:
    """Lowest first, and at least one. Where the structure ends, the model's storeys go on."""
    marks = [(level.z, level.name) for level in building.levels]
    for storey in model.storeys:
        if not marks or storey.z >= marks[-1][0] + _LEAST_STEP:
            marks.append((storey.z, storey.name))
    edges = [(-math.inf, None if marks else model.name), *marks, (math.inf, "")]
    findings = {finding.guid: finding for finding in building.findings}
    upright = {element.guid for element in model.elements if element.kind in _UPRIGHT}
    elements = grouped(_parts(model, building), lambda part: part.guid)
    # What lies on the soil goes on the foundation's plan, even from above the base.
    for guid, parts in elements.items():
        if marks and guid in findings and findings[guid].role in _ON_SOIL:
            elements[guid] = [
                part._replace(bottom=marks[0][0] - 1, top=marks[0][0]) for part in parts
            ]
    # A slab of a split level goes with the level at which it is analysed.
    for slab in building.slabs:
        z = building.levels[slab.level].z
        elements[slab.guid] = [p._replace(bottom=z - 0.1, top=z) for p in elements[slab.guid]]
    elements = {guid: parts for guid, parts in elements.items() if parts}
    sheets = []
    for index, ((bottom, name), (top, _)) in enumerate(pairwise(edges)):
        height = bottom + min(_CUT, (top - bottom) / 2) if index else math.inf
        shapes = [
            _shape(findings[guid], inside, height if guid in upright else math.inf)
            for guid, parts in elements.items()
            if guid in findings and (inside := _between(parts, bottom, top))
        ]
        known = index if building.storeys and index <= len(building.storeys) else None
        sheets.append(Sheet(name, bottom, top, known, tuple(shapes)))
    return [sheet for sheet in sheets if sheet.shapes] or sheets[-1:]


def _parts(model: Model, building: Building) -> Iterator[_Part]:
    """What weighs nothing on the structure has no pieces, and is drawn from its body."""
    placed = [_Part(p.guid, p.outline, p.bottom, p.top) for p in building.pieces]
    placed += [_Part(f.guid, f.outline, f.bottom, f.top) for f in building.footings]
    yield from placed
    drawn = {part.guid for part in placed}
    shift = np.array([*np.subtract(model.origin, building.axes.origin), 0.0])
    for element in model.elements:
        if element.mesh and element.guid not in drawn:
            points = turned(element.mesh.vertices + shift, -building.axes.angle)
            if element.kind == "proxy":
                outline = shapely.multipoints(points[:, :2]).convex_hull
            else:
                outline = shadow(points[element.mesh.faces])
            if outline.area:
                yield _Part(element.guid, outline, points[:, 2].min(), points[:, 2].max())


def _between(parts: Sequence[_Part], bottom: float, top: float) -> list[_Part]:
    """The parts of one element that belong on the plan between these heights."""
    low, high = min(part.bottom for part in parts), max(part.top for part in parts)
    if not (bottom < (low + high) / 2 <= top or min(high, top) - max(low, bottom) > _SLIVER):
        return []
    return [part for part in parts if part.top > bottom and part.bottom <= top]


def _shape(finding: Finding, parts: Sequence[_Part], height: float) -> Shape:
    whole = united(part.outline for part in parts)
    if not any(part.top > height for part in parts):
        return Shape(finding, whole, None)
    return Shape(finding, whole, united(p.outline for p in parts if p.bottom <= height < p.top))
