"""A first look at each element alone: could it be structure, and of which kind?"""

import math
from dataclasses import dataclass, field

import shapely

from rcbim._building.ledger import Ledger
from rcbim._building.makeup import BEARING
from rcbim._building.solids import Solid
from rcbim._core.elements import Model
from rcbim._core.roles import Role

# Nobody stands under a floor lower than this.
LEAST_STOREY = 1.7
_LEAST_SLAB = 0.07
_LEAST_UNNAMED_SLAB = 0.10
_LARGEST_PAD = 16.0
_LEAST_LIGHT_FLOOR = 0.12
_FRAMING = ("timber", "steel", "aluminium", "framing")
_FAMILY_OF_ROLE: dict[Role, str] = {
    "bearing-wall": "wall",
    "column": "column",
    "confining-column": "column",
    "beam": "beam",
    "ring-beam": "beam",
    "slab": "slab",
    "light-floor": "slab",
}

Decision = tuple[Role, str]


@dataclass
class Candidates:
    walls: list[Solid] = field(default_factory=list)
    columns: list[Solid] = field(default_factory=list)
    beams: list[Solid] = field(default_factory=list)
    slabs: list[Solid] = field(default_factory=list)


def sort_solids(solids: list[Solid], model: Model, ledger: Ledger) -> Candidates:
    """Settles the roles that need no neighbours, and hands on the rest."""
    kinds = {element.guid: element.kind for element in model.elements}
    found = Candidates()
    lists = {"wall": found.walls, "column": found.columns, "beam": found.beams, "slab": found.slabs}
    tall = [s for s in solids if s.element.kind in ("wall", "column") and s.height > LEAST_STOREY]
    for solid in solids:
        # Types get reused: what stands a storey high is no foundation, whatever its name.
        if solid.named == "footing" and solid.element.kind in ("beam", "slab"):
            solid.named = "" if any(_carries(upright, solid) for upright in tall) else solid.named
        outcome = _sort(solid, kinds.get(solid.element.parent or ""))
        if isinstance(outcome, str):
            lists[outcome].append(solid)
        else:
            ledger.decide(solid, *outcome)
    roofs = [solid for solid in solids if ledger.role_of(solid) == "roof" and solid.flat]
    found.slabs = [s for s in _without_toppings([*found.slabs, *roofs], ledger) if s not in roofs]
    return found


def _carries(upright: Solid, part: Solid) -> bool:
    under = upright.bottom < part.bottom - LEAST_STOREY and upright.top > part.bottom - 0.15
    return under and upright.footprint.dwithin(part.footprint, 0.05)


def is_light(slab: Solid) -> bool:
    """Whether a floor is built of something other than concrete."""
    return slab.makeup.family not in (*BEARING, "unknown") and slab.named != "ribbed"


def _sort(solid: Solid, parent_kind: str | None) -> str | Decision:
    element, role = solid.element, solid.override.role
    if role:
        if role == "light-floor":
            solid.makeup = solid.makeup if is_light(solid) else solid.makeup.taken_as("framing")
        elif role != "bearing-wall" and role in _FAMILY_OF_ROLE:
            solid.makeup = solid.makeup.taken_as("concrete")
        return _FAMILY_OF_ROLE.get(role) or (role, "set in the project file")
    if element.kind == "footing":
        return "footing", "drawn as a footing"
    if solid.named == "footing" and solid.height < LEAST_STOREY:
        return "footing", "named as a foundation"
    if "stair" in (element.kind, parent_kind):
        return "stair", "drawn as a stair or ramp, or as part of one"
    if element.kind in ("slab", "roof"):
        return _sort_slab(solid)
    if element.kind == "wall":
        return "wall"
    if element.ifc_class == "IfcCovering":
        return "finish", f"a covering of {solid.makeup.family}"
    if element.ifc_class in ("IfcChimney", "IfcRailing"):
        what = element.ifc_class.removeprefix("Ifc").lower()
        return "undesigned", f"a {what} of {solid.makeup.family}, which is only weighed"
    if element.kind == "member" and parent_kind == "roof":
        return "roof", "part of a light roof"
    if element.kind == "member" and element.parent and parent_kind is None:
        return "finish", "part of a curtain wall or other cladding"
    kind = element.kind if element.kind in ("column", "beam") else solid.named
    if kind in ("column", "beam") and solid.makeup.family in ("concrete", "unknown"):
        return kind
    return _sort_other(solid)


def _sort_other(solid: Solid) -> Decision:
    family = solid.makeup.family
    what = "its material is unknown" if family == "unknown" else f"made of {family}"
    if solid.element.kind != "proxy":
        return "undesigned", f"a {solid.element.kind} that rcbim does not design: {what}"
    if solid.named == "equipment":
        return "undesigned", "named as a tank or pool, whose contents are not loaded"
    line, width = solid.strip
    joist = family in _FRAMING and line.length > max(2.0, 8 * width, 5 * solid.height)
    if joist or solid.named in ("column", "beam", "light-structure") or family in BEARING:
        return "undesigned", f"a proxy that may be structure: {what}"
    return "ignored", "a proxy whose names say nothing structural"


def _sort_slab(solid: Solid) -> str | Decision:
    element, family = solid.element, solid.makeup.family
    if element.predefined_type == "LANDING" or solid.named == "landing":
        return "stair", "a landing"
    if not solid.flat:
        return "roof", f"slopes at {math.degrees(solid.slope):.0f}°, so it is no diaphragm"
    if element.predefined_type == "BASESLAB" and solid.footprint.area < _LARGEST_PAD:
        return "footing", "a small base slab"
    depth = solid.core_thickness
    if (family == "concrete" or solid.named == "ribbed") and depth >= _LEAST_SLAB:
        return "slab"
    if family in ("unknown", "masonry") and depth >= _LEAST_UNNAMED_SLAB:
        return "slab"
    if element.kind == "roof" or element.predefined_type == "ROOF" or element.parent:
        return "roof", "a light roof, so no diaphragm"
    if family == "concrete":
        return "roof", f"{solid.thickness * 1000:.0f} mm of concrete, too thin for a diaphragm"
    framed = any(substance.family in _FRAMING for substance, _ in solid.makeup.shares)
    if framed and solid.thickness >= _LEAST_LIGHT_FLOOR:
        return "slab"
    return "finish", f"{solid.thickness * 1000:.0f} mm thick, with no structural layer"


def _without_toppings(slabs: list[Solid], ledger: Ledger) -> list[Solid]:
    """A slab that lies on another, or within it, is a screed or a duplicate."""
    kept: list[Solid] = []
    for slab in sorted(slabs, key=lambda s: (s.makeup.family != "concrete", s.bottom, -s.volume)):
        under = [
            other.footprint
            for other in kept
            if other.bottom - 0.02 <= slab.bottom <= other.top + 0.05
            and ledger.role_of(other) is None
        ]
        share = slab.footprint.intersection(shapely.union_all(under)).area / slab.footprint.area
        if share > 0.8 and not slab.override.role:
            ledger.decide(slab, "finish", "lies on or within another slab")
        else:
            kept.append(slab)
    return kept
