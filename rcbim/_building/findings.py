"""The last word on each element: its role and the reason, once the building is known."""

import math
from collections import defaultdict
from collections.abc import Iterable

import shapely

from rcbim._building.ledger import Ledger
from rcbim._building.levels import GAP
from rcbim._building.makeup import BEARING
from rcbim._building.model import Building, Column, Finding, Pier
from rcbim._building.solids import Solid
from rcbim._building.sorting import LEAST_STOREY
from rcbim._building.walls import in_line, is_stout
from rcbim._core.checks import NotChecked
from rcbim._core.elements import Element, Model
from rcbim._core.materials import Masonry
from rcbim._core.roles import Role

_DESIGNED: tuple[Role, ...] = ("column", "confining-column", "beam", "ring-beam", "slab")
_LEAST_INFILL = 0.8
_SUPPORT_NAMES = {
    "concrete-wall": "concrete wall",
    "masonry-wall": "masonry wall",
    "free": "a free end",
}


def findings_of(
    model: Model, solids: list[Solid], building: Building, ledger: Ledger
) -> tuple[Finding, ...]:
    """Also completes the ledger, which then has a role for every solid."""
    members = _members(building)
    ground = building.levels[0].z if building.levels else -math.inf
    dropped = {pier.guid: pier.reason for pier in reversed(building.dropped_piers)}
    for solid in solids:
        if solid.guid in members:
            ledger.decide(solid, *members[solid.guid])
        elif ledger.role_of(solid) is None:
            ledger.decide(solid, *_left_over(solid, dropped.get(solid.guid), building, ledger))
        elif ledger.role_of(solid) == "roof" and solid.top < ground + LEAST_STOREY:
            ledger.decide(solid, "finish", "a paving or a top, too low to be a roof")
        _note_guesses(solid, ledger)
    _excuse_those_on_other_structure(solids, ledger)
    parents = {element.parent for element in model.elements}
    findings = []
    drawn = {element.guid for element in model.elements}
    supplied = [solid.element for solid in solids if solid.guid not in drawn]
    for element in (*model.elements, *supplied):
        role, reason = ledger.roles.get(element.guid) or _bodiless(element, parents, ledger)
        names = element.guid, element.ifc_class, element.name or element.type_name
        findings.append(Finding(*names, role, reason, element.volume))
    return tuple(findings)


def _members(building: Building) -> dict[str, tuple[Role, str]]:
    roles: dict[str, tuple[Role, str]] = {}
    for lintel in building.lintels:
        roles[lintel.guid] = "bearing-wall", "only spans an opening between bearing members"
    piers = defaultdict(list)
    for pier in building.piers:
        for guid in pier.guids:
            piers[guid].append(pier)
    roles |= {guid: ("bearing-wall", _describe(own)) for guid, own in piers.items()}
    for column in building.tie_columns:
        roles[column.guid] = "confining-column", f"{_size(column)}; stands in a masonry wall"
    for column in building.columns:
        roles[column.guid] = "column", f"{_size(column)}; carries a floor down to the ground"
    for ring in building.ring_beams:
        size = f"{ring.width:.2f} × {ring.depth:.2f}"
        roles[ring.guid] = "ring-beam", f"concrete, {size} m; lies along a bearing wall"
    for beam in building.beams:
        start, end = (_SUPPORT_NAMES.get(end.support, end.support) for end in beam.ends)
        size = f"{beam.width:.2f} × {beam.depth:.2f}"
        roles[beam.guid] = "beam", f"concrete, {size} m; spans from {start} to {end}"
    for slab in building.slabs:
        roles[slab.guid] = "slab", f"{slab.system} concrete, {slab.depth:.2f} m; a raised floor"
    return roles


def _size(column: Column) -> str:
    return f"concrete, {column.size[0]:.2f} × {column.size[1]:.2f} m"


def _describe(piers: list[Pier]) -> str:
    material = "masonry" if isinstance(piers[0].material, Masonry) else "concrete"
    count = "1 pier" if len(piers) == 1 else f"{len(piers)} piers"
    return (
        f"{material}, {piers[0].thickness:.3f} m thick; {count} from floor to floor, "
        "continuous to the foundation"
    )


def _left_over(
    solid: Solid, dropped: str | None, building: Building, ledger: Ledger
) -> tuple[Role, str]:
    """A candidate that became no member."""
    kind = solid.element.kind
    if not building.levels:
        return "undesigned", "the model has no floor that concrete or masonry carries"
    base, roof = building.levels[0].z, building.levels[-1].z
    if kind in ("wall", "column"):
        buried = solid.top < base + 0.15 or (solid.bottom < base - 0.3 and solid.top < base + 1.2)
        if buried and solid.makeup.family in (*BEARING, "stone", "unknown"):
            return "footing", "lies under the lowest storey"
        if kind == "column":
            return "post", "a column that carries no floor"
        return _idle_wall(solid, dropped, building)
    if solid.top > roof + 1.0:
        reason = "nothing of concrete or masonry that reaches the ground carries it"
        ledger.unsupported.append(NotChecked(solid.guid, reason))
        return "undesigned", reason
    return "undesigned", "lies within other members, with no span of its own"


def _idle_wall(wall: Solid, dropped: str | None, building: Building) -> tuple[Role, str]:
    """One that could have borne, by its material and its marks."""
    line = wall.strip[0]
    storey = next((s.index for s in building.storeys if wall.bottom < s.top - 0.5), None)
    ends = shapely.points([line.start, line.end])

    def between(members: Iterable[Pier | Column]) -> bool:
        footprints = [member.footprint for member in members if member.storey == storey]
        return all(shapely.dwithin(end, footprints, 0.3).any() for end in ends)

    low = f"a low wall, {wall.height:.2f} m high"
    if between(building.columns) and wall.height > _LEAST_INFILL:
        short = dropped is not None and dropped.startswith("stops")
        return "infill", f"between columns; {dropped or low}" + ", making short columns" * short
    if wall.height < LEAST_STOREY:
        if between(pier for pier in building.piers if in_line(line, pier.axis, 0.1)):
            return "sill", f"{low}, between bearing piers"
        return "parapet", low
    if storey is None and is_stout(wall) and wall.element.load_bearing is not False:
        return "undesigned", "stands on the top floor, and carries no diaphragm"
    return "partition", dropped or "is nowhere solid from a floor to the one above"


def _excuse_those_on_other_structure(solids: list[Solid], ledger: Ledger) -> None:
    """What rests on steel, timber or a sloping beam may well stand: it is unchecked, not failed."""
    loose = {member.guid for member in ledger.unsupported}
    bearers = [
        solid
        for solid in solids
        if ledger.role_of(solid) == "undesigned"
        and solid.guid not in loose
        and solid.element.kind != "slab"
        and not (solid.element.kind == "wall" and solid.makeup.family in (*BEARING, "unknown"))
    ]
    for solid in (solid for solid in solids if solid.guid in loose):
        if any(
            other.bottom < solid.bottom + GAP < other.top + 2 * GAP
            and other.footprint.dwithin(solid.footprint, GAP)
            for other in bearers
        ):
            reason = "rests on members that are not analysed, and is taken only as weight"
            ledger.unsupported = [one for one in ledger.unsupported if one.guid != solid.guid]
            ledger.decide(solid, "undesigned", reason)
            ledger.doubts.append(NotChecked(solid.guid, reason))


def _note_guesses(solid: Solid, ledger: Ledger) -> None:
    role, makeup = ledger.role_of(solid), solid.makeup
    if role in _DESIGNED and makeup.family != "concrete":
        solid.makeup = makeup.taken_as("concrete")
        ledger.guess(solid.guid, "Slabs, beams and columns of no known material are concrete")
    elif role == "bearing-wall":
        if makeup.guess:
            ledger.guess(
                solid.guid, f"A wall is taken as bearing {makeup.family} where {makeup.guess}"
            )
        if makeup.family == "masonry" and len(makeup.shares) == 1:
            text = "Masonry drawn as one layer bears over its whole thickness; check for plaster"
            ledger.guess(solid.guid, text)
    elif role not in ("ignored", "footing", "ground-slab") and makeup.family == "unknown":
        family = _weighed_as(solid)
        solid.makeup = makeup.taken_as(family)
        ledger.guess(solid.guid, f"Elements of no known material ({role}) weigh as {family}")


def _weighed_as(solid: Solid) -> str:
    if solid.element.kind == "wall":
        return "masonry"
    if solid.element.kind == "member" and solid.element.parent:
        return "aluminium"
    if solid.element.kind in ("member", "proxy", "beam") and solid.named != "equipment":
        return (
            "timber" if solid.strip[1] < 0.195 or solid.named == "light-structure" else "concrete"
        )
    return "concrete"


def _bodiless(element: Element, parents: set[str | None], ledger: Ledger) -> tuple[Role, str]:
    if element.guid in parents:
        role: Role = "stair" if element.kind == "stair" else "roof"
        return role if element.kind in ("stair", "roof") else "ignored", "its parts stand for it"
    if element.kind == "proxy":
        return "ignored", "a proxy without a body"
    reason = "has no usable body, so it is neither weighed nor analysed"
    ledger.unmodelled.append(NotChecked(element.guid, reason))
    return "ignored", reason
