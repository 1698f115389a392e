"""The foundation as it is drawn."""

import re
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Building, Column, Pier
from rcbim._building.shapes import Prism, cut
from rcbim._building.solids import Solid
from rcbim._core.materials import Concrete

Make = Literal["reinforced", "plain", "cyclopean"]

# A thinner slab on the ground is a floor, unless it is named or overridden as a footing.
_LEAST_RAFT = 0.25 - 1e-3
# A member stands on a footing whose top is no further than this under its lowest point.
_DEEPEST = 3.0
_MOST_TIERS = 6
# A storey nearer than this under the first floor is not the ground floor.
_HEADROOM = 2.0
_CYCLOPEAN = re.compile(r"c[iy]cl[oó]p|c\s*[°º.]\s*cic|zyklop|rubble|\bp\.?g\b", re.IGNORECASE)
_PLAIN = re.compile(
    r"(concreto|hormig[oó]n) (simple|pobre|en masa)|(plain|mass|lean) concrete|unreinforced|"
    r"unbewehrt|solado|blinding|falsa zapata",
    re.IGNORECASE,
)
_PILE = re.compile(r"\bpiles?\b|pilot(e|is)|pfahl|\bpaal|heipa|estaca", re.IGNORECASE)


@dataclass(frozen=True)
class Footing:
    guid: str
    outline: Area
    bottom: float
    top: float
    concrete: Concrete
    name: str = ""
    # Its body from the bottom up, where that is not one prism.
    tiers: tuple[Prism, ...] = ()
    make: Make = "reinforced"
    drawn_as_wall: bool = False
    # Why it is no shallow concrete foundation, if it is not.
    unfit: str = ""
    # Top of the slab on the ground over or beside it, or else the ground floor's elevation.
    floor: float | None = None
    # Keys of the walls and columns over it, of whichever block.
    carries: frozenset[str] = frozenset()


def lowest_point(member: Pier | Column, building: Building) -> float:
    """Where it is drawn down to, or else its level."""
    if isinstance(member, Column):
        return member.bottom
    level = building.levels[member.storey - 1].z
    return member.drawn[0] if np.isfinite(member.drawn[0]) else level


def within_reach(lowest: float, bottom: float, top: float) -> bool:
    """Whether concrete between two heights can carry a member that ends at `lowest`."""
    return top > lowest - _DEEPEST and bottom < lowest + 0.05


def footings_of(
    solids: list[Solid], building: Building, storeys: list[float], ledger: Ledger
) -> list[Footing]:
    """`storeys` are the elevations of the architect's."""
    ceiling = min((level.z for level in building.levels[1:]), default=0.0) - _HEADROOM
    datum = max((z for z in storeys if z < ceiling), default=-np.inf)
    grounded = [(m, lowest_point(m, building)) for m in building.uprights if not m.below]

    def carried(solid: Solid) -> frozenset[str]:
        return frozenset(
            member.key
            for member, lowest in grounded
            if within_reach(lowest, solid.bottom, solid.top)
            and solid.footprint.intersects(member.footprint)
            and solid.footprint.intersection(member.footprint).area > 0.1 * member.footprint.area
        )

    slabs = [solid for solid in solids if ledger.role_of(solid) == "ground-slab"]
    drawn = {solid: carried(solid) for solid in solids if ledger.role_of(solid) == "footing"}
    founded = frozenset().union(*drawn.values())
    for slab in slabs:
        thick = slab.makeup.family in ("concrete", "unknown") and slab.core_thickness >= _LEAST_RAFT
        if thick and len((keys := carried(slab)) - founded) > len(keys) / 2:
            ledger.guess(slab.guid, "A thick slab on the ground, under the structure, is its raft")
            drawn[slab] = keys
    return [
        _footing(solid, keys, slabs, datum, is_slab=solid in slabs)
        for solid, keys in drawn.items()
        if solid.footprint.area > 0
    ]


def _footing(
    solid: Solid, carries: frozenset[str], slabs: list[Solid], datum: float, is_slab: bool
) -> Footing:
    element = solid.element
    words = f"{element.name} {element.type_name} {solid.makeup.material}"
    make: Make = "plain" if _PLAIN.search(words) else "reinforced"
    if _CYCLOPEAN.search(words) or solid.makeup.family in ("stone", "masonry"):
        make = "cyclopean"
    bottom, top = solid.bottom, solid.top
    if is_slab:
        bottom, top = solid.structural_top - solid.core_thickness, solid.structural_top
    floors = [
        slab.top
        for slab in slabs
        if bottom < slab.top < top + _DEEPEST and slab.footprint.dwithin(solid.footprint, 0.5)
    ]
    return Footing(
        solid.guid,
        solid.footprint,
        bottom,
        top,
        solid.concrete,
        element.name,
        () if is_slab else _tiers(solid),
        make,
        element.kind == "wall",
        _unfit(solid, words),
        min(floors, default=datum if top + 0.05 < datum < top + _DEEPEST else None),
        carries,
    )


def _unfit(solid: Solid, words: str) -> str:
    if solid.element.ifc_class == "IfcPile" or solid.element.predefined_type == "PILE_CAP":
        return "piles and their caps are not designed"
    if _PILE.search(words):
        return "piles and their caps are not designed"
    if solid.makeup.family not in ("concrete", "unknown", "stone", "masonry"):
        return f"a foundation of {solid.makeup.family} is not designed"
    return ""


def _tiers(solid: Solid) -> tuple[Prism, ...]:
    """Steps as they are; a sloping face as steps that lie inside it."""
    if solid.volume > 0.99 * solid.footprint.area * solid.height:
        return ()
    marks = np.unique(solid.triangles[:, :, 2].round(3))
    if len(marks) > _MOST_TIERS + 1:
        marks = np.linspace(solid.bottom, solid.top, _MOST_TIERS + 1)
    tiers = []
    for low, high in pairwise(marks.tolist()):
        ends = [cut(solid.triangles, low + share * (high - low)) for share in (0.02, 0.98)]
        count = 1 if abs(ends[0].area - ends[1].area) < 0.02 * ends[0].area else 4
        for under, over in pairwise(np.linspace(low, high, count + 1).tolist()):
            faces = (cut(solid.triangles, under + s * (over - under)) for s in (0.02, 0.98))
            tiers.append(Prism(min(faces, key=lambda face: face.area), under, over))
    return tuple(tier for tier in tiers if tier.volume > 0)
