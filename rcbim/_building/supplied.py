"""Slabs that the engineer supplies for a model that has none."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from rcbim._building.choices import Choices
from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Building
from rcbim._building.shapes import closed, filled, polygons_in, united
from rcbim._building.solids import Solid
from rcbim._building.sorting import LEAST_STOREY
from rcbim._core.arrays import Floats
from rcbim._core.checks import NotChecked
from rcbim._core.elements import Element, Layer, Model, Storey
from rcbim._core.guids import derived_guid
from rcbim._core.outcome import Proposed

# The floor spans gaps this wide between walls: doorways, windows, an open side.
_WIDEST_GAP = 8.0
# What stops this far under the storey's level still carries the floor.
_REACH = 0.6


def supplied_floors(
    solids: list[Solid], model: Model, choices: Choices, ledger: Ledger
) -> list[Solid]:
    """One for each selected storey that walls or columns reach and that no slab lies at."""
    made: list[Solid] = []
    for storey in model.storeys:
        override = choices.overrides.get(storey.guid)
        if override is None or override.floor is None:
            continue
        slabs = [s for s in (*solids, *made) if s.element.kind == "slab" and s.flat]
        outline = _enclosed(solids, storey)
        drawn = united(slab.footprint for slab in slabs if abs(slab.top - storey.z) < _REACH)
        if outline.area < 1 or outline.intersection(drawn).area > outline.area / 2:
            continue
        element = Element(
            storey.guid,
            "IfcBuildingStorey",
            "slab",
            None,
            outline.area * override.floor,
            f"Floor supplied at {storey.name}",
            layers=(Layer("concrete"),),
        )
        triangles = _extruded(outline, storey.z - override.floor, storey.z)
        made.append(Solid(element, triangles, 0.0, choices))
        text = (
            "A supplied floor covers all that the walls and columns under it enclose, with no void"
        )
        ledger.guess(storey.guid, text)
        reason = "a supplied floor is designed on a guessed outline, with no void"
        ledger.unmodelled.append(NotChecked(storey.guid, reason))
    return made


def supplied_slabs(building: Building) -> Iterator[Proposed]:
    """As members to draw, so that their bars have concrete round them."""
    names = {
        one.guid: one.name for one in building.findings if one.ifc_class == "IfcBuildingStorey"
    }
    parts = (
        (s, part) for s in building.slabs if s.guid in names for part in polygons_in(s.outline)
    )
    for number, (slab, part) in enumerate(parts):
        guid, corners = derived_guid(slab.guid, f"floor/{number}"), tuple(part.exterior.coords[:-1])
        left, near, right, far = part.bounds
        box = (0.0, 0.0), 0.0, (right - left, far - near), slab.top - slab.depth, slab.top
        yield Proposed(guid, "slab", names[slab.guid], slab.guid, *box, corners)


def _enclosed(solids: list[Solid], storey: Storey) -> Area:
    near = [solid for solid in solids if solid.top > storey.z - _REACH]
    uprights = [
        solid.footprint
        for solid in near
        if solid.element.kind in ("wall", "column") and solid.bottom < storey.z - LEAST_STOREY
    ]
    beams = [s.footprint for s in near if s.element.kind == "beam" and s.top < storey.z + _REACH]
    if not uprights:
        return shapely.Polygon()
    plan = united([*uprights, *beams])
    # Rounded corners would bulge, so the closing is cut back to the hull.
    return filled(filled(closed(plan, _WIDEST_GAP)) & plan.convex_hull).simplify(0.005)


def _extruded(outline: Area, bottom: float, top: float) -> Floats:
    faces = []
    for part in polygons_in(shapely.orient_polygons(outline)):
        cap = shapely.orient_polygons(shapely.constrained_delaunay_triangles(part))
        for triangle in shapely.get_parts(cap):
            corners = triangle.exterior.coords[:3]
            faces += [[(*c, top) for c in corners], [(*c, bottom) for c in corners[::-1]]]
        for a, b in pairwise(part.exterior.coords):
            faces.append([(*a, bottom), (*b, bottom), (*b, top)])
            faces.append([(*a, bottom), (*b, top), (*a, top)])
    return np.array(faces)
