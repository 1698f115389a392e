"""Concrete and steel by element, and the types that like members share."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import get_args

import shapely

from rcbim._building.confinement import is_masonry
from rcbim._building.model import Building
from rcbim._building.shapes import Prism
from rcbim._core.outcome import MemberRecord, Outcome, Proposed
from rcbim._core.takeoff import Amount, Kind
from rcbim._design.moulds import members_of, prism_of
from rcbim._detailing.paths import steel_mass
from rcbim._project.settings import Ribs

_OF_ROLE: Mapping[str, Kind] = {
    "column": "column",
    "confining-column": "confinement",
    "ring-beam": "confinement",
    "beam": "beam",
    "slab": "slab",
    "stair": "stair",
    "footing": "footing",
    "ground-slab": "footing",
}
_LETTERS: Mapping[Kind, str] = {
    "footing": "F",
    "column": "C",
    "beam": "B",
    "wall": "W",
    "confinement": "K",
    "bracing": "A",
}
# Which of two members owns the concrete that they share.
_PRECEDENCE: Sequence[Kind] = (
    "column",
    "wall",
    "footing",
    "confinement",
    "beam",
    "bracing",
    "slab",
)


def kinds_of(building: Building, outcome: Outcome) -> dict[str, Kind]:
    """By GlobalId, of every member and whatever else has bars."""
    hosts = {bars.host for bars in outcome.bars}
    concrete = {piece.guid for piece in building.pieces if piece.makeup[0][0] == "concrete"}
    found: dict[str, Kind] = {
        one.guid: _OF_ROLE.get(one.role, "wall" if one.guid in concrete else "masonry")
        for one in building.findings
        if one.guid in hosts or (one.role in _OF_ROLE and one.role != "ground-slab")
    }
    return found | {one.guid: _of_proposed(one, found) for one in outcome.proposed}


def _of_proposed(member: Proposed, hosts: Mapping[str, Kind]) -> Kind:
    if member.kind == "footing":
        return "footing"
    return member.counts_as or hosts.get(member.host, member.kind)


def amounts_of(building: Building, outcome: Outcome, ribs: Ribs) -> Iterator[Amount]:
    kinds, steel = kinds_of(building, outcome), defaultdict[str, float](float)
    for bars in outcome.bars:
        steel[bars.host] += steel_mass([bars])
    volumes = _volumes(building, outcome.proposed, kinds, ribs)
    # A ring beam's concrete is its wall's where that is of concrete too, and so is its steel.
    masonry = {pier.key for pier in building.piers if is_masonry(pier)}
    on_masonry = {one.guid for one in building.ring_beams if one.pier in masonry}
    for guid in {one.guid for one in building.ring_beams} - on_masonry:
        if kinds.get(guid) == "confinement":
            kinds[guid] = "wall"
    order = get_args(Kind)
    for guid, kind in sorted(kinds.items(), key=lambda item: order.index(item[1])):
        yield Amount(guid, kind, volumes.get(guid, 0.0), steel[guid])


def _volumes(
    building: Building, proposed: Sequence[Proposed], kinds: Mapping[str, Kind], ribs: Ribs
) -> dict[str, float]:
    """Members count as they were designed, and whatever else is of concrete as it is drawn."""
    bodies = [(guid, body, 1.0) for guid, _, body in members_of(building) if guid in kinds]
    bodies += [(one.guid, prism_of(one), 1.0) for one in proposed]
    for slab in (slab for slab in building.slabs if slab.guid in kinds):
        fillers = (1 - ribs.width / ribs.spacing) * (1 - ribs.topping / slab.depth)
        body = Prism(slab.outline, slab.top - slab.depth, slab.top)
        bodies.append((slab.guid, body, 1 - fillers * (slab.system == "ribbed")))
    rank = {kind: number for number, kind in enumerate(_PRECEDENCE)}
    bodies.sort(key=lambda body: rank.get(kinds[body[0]], len(rank)))
    prisms = [body for _, body, _ in bodies]
    tree, found = shapely.STRtree([one.outline for one in prisms]), defaultdict[str, float](float)
    for index, (guid, body, solid) in enumerate(bodies):
        earlier = (prisms[other] for other in tree.query(body.outline).tolist() if other < index)
        met = [
            one for one in earlier if min(one.top, body.top) - max(one.bottom, body.bottom) > 1e-3
        ]
        found[guid] += solid * _left_of(body, met)
    drawn = defaultdict[str, float](float)
    for piece in (one for one in building.pieces if one.guid in kinds and one.guid not in found):
        drawn[piece.guid] += piece.volume * dict(piece.makeup).get("concrete", 0.0)
    footings = {one.guid: one.volume or 0.0 for one in building.findings if one.role == "footing"}
    return drawn | footings | found


def _left_of(body: Prism, others: Sequence[Prism]) -> float:
    heights = {round(z, 3) for one in others for z in one[1:] if body.bottom < z < body.top}
    marks, volume = sorted({body.bottom, body.top, *heights}), 0.0
    for low, high in pairwise(marks):
        there = [one.outline for one in others if one.bottom < (low + high) / 2 < one.top]
        plan = body.outline - shapely.union_all(there) if there else body.outline
        volume += plan.area * (high - low)
    return volume


def typed(building: Building, outcome: Outcome) -> tuple[MemberRecord, ...]:
    """The records with their types. Within a kind, the commonest type is the first."""
    kinds = kinds_of(building, outcome)
    sizes = {one.guid: one.name for one in outcome.proposed}

    def likeness(record: MemberRecord) -> tuple[str, str]:
        letter = _LETTERS.get(kinds.get(record.guid, "masonry"), "") if record.steel else ""
        return letter, record.likeness or f"{sizes.get(record.guid)} {dict(record.steel)}"

    names, counts = {}, Counter[str]()
    for (letter, alike), _ in Counter(map(likeness, outcome.records)).most_common():
        counts[letter] += 1
        names[letter, alike] = letter and f"{letter}{counts[letter]}"
    return tuple(replace(one, type=names[likeness(one)]) for one in outcome.records)
