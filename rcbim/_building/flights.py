"""The concrete flights and landings of stairs and ramps."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse.csgraph import connected_components

from rcbim._building.bearings import Surroundings
from rcbim._building.carriers import Carriers
from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Building
from rcbim._building.shapes import closed, grown, united
from rcbim._building.sides import JOINT
from rcbim._building.solids import Solid
from rcbim._building.stair_paths import NIB, flight_strips, landing_at, load_path
from rcbim._building.strips import Plate, Strip
from rcbim._building.treads import MOST_RISER, NoSlab, Part, parts_of
from rcbim._core.checks import NotChecked

_FLUSH, _LEAST_SHARED_EDGE = 0.015, 0.25


@dataclass(frozen=True)
class Flight:
    """Flights and landings that hang together, or one element that cannot be designed."""

    guid: str
    footprint: Area
    # The level that it rises from.
    level: int = 0
    plates: tuple[Plate, ...] = ()
    # Each comes after those that it rests on.
    strips: tuple[Strip, ...] = ()
    # Strips that surely have no load path.
    unheld: tuple[Strip, ...] = ()
    left: tuple[NotChecked, ...] = ()
    # Pairs of a designed element and one that shares its results, such as the whole stair.
    parents: tuple[tuple[str, str], ...] = ()


def flights_of(solids: list[Solid], building: Building, ledger: Ledger) -> list[Flight]:
    stairs = [solid for solid in solids if ledger.role_of(solid) == "stair"]
    # Some exporters give the whole a body as well as its parts.
    wholes = {solid.element.parent for solid in stairs if solid.element.kind == "stair"}
    found, parts = [], []
    for solid in (solid for solid in stairs if solid.guid not in wholes):
        try:
            parts += _concrete_parts(solid)
        except NoSlab as reason:
            left = NotChecked(solid.guid, f"This part of a stair is not designed: {reason}.")
            parents = _parents([solid])
            found.append(Flight(solid.guid, solid.footprint, left=(left,), parents=parents))
    if parts:
        around, levels = Surroundings(solids, building, ledger), Carriers(building)
        found += [_flight(group, around, levels) for group in _groups(_whole_landings(parts))]
    return found


def _concrete_parts(solid: Solid) -> list[Part]:
    if solid.element.kind == "member":
        raise NoSlab("it is a stringer or other member, and only slabs are designed")
    if solid.makeup.family not in ("concrete", "unknown"):
        raise NoSlab(f"it is made of {solid.makeup.family}")
    return parts_of(solid)


def _parents(solids: list[Solid]) -> tuple[tuple[str, str], ...]:
    return tuple(dict.fromkeys((s.guid, s.element.parent) for s in solids if s.element.parent))


def _pieces(parts: list[Part]) -> list[tuple[str, str]]:
    """Elements that are only a piece of another one's landing."""
    hosts = {part.solid for part in parts}
    return [(p.solid.guid, other.guid) for p in parts for other in p.others if other not in hosts]


def _whole_landings(parts: list[Part]) -> list[Part]:
    """Level pieces that touch are one landing, as thin as the thinnest."""
    whole: list[Part] = []
    for part in sorted(parts, key=lambda part: -round(part.outline.area, 3)):
        beside = [
            other
            for other in whole
            if part.is_landing
            and other.is_landing
            and abs(other.start - part.start) < _FLUSH
            and (grown(other.outline, JOINT) & part.outline).area > JOINT * _LEAST_SHARED_EDGE
        ]
        first, *rest = pieces = [*beside, part]
        if rest:
            outline = closed(united(piece.outline for piece in pieces), JOINT)
            volume = sum(piece.thickness * piece.outline.area for piece in pieces)
            solids = dict.fromkeys(solid for piece in pieces for solid in piece.solids)
            first = replace(
                first,
                outline=outline,
                waist=min(piece.waist for piece in pieces),
                thickness=volume / outline.area,
                others=tuple(solids)[1:],
            )
        whole = [*(other for other in whole if other not in beside), first]
    return whole


def _groups(parts: list[Part]) -> Iterator[list[Part]]:
    """Parts that join, or share an element; each lowest first."""
    parts = sorted(parts, key=lambda part: (round(part.start, 3), not part.is_landing))
    index = {part: number for number, part in enumerate(parts)}
    landings = [part for part in parts if part.is_landing]
    guids = np.array([part.solid.guid for part in parts])
    linked = guids[:, None] == guids
    runs = [part for part in parts if not part.is_landing]
    for run in runs:
        top = run.start + run.slope * run.axis.length
        level = [one for one in landings if run.start - 1 < one.start < top + 1]
        ends = [landing_at(run, head, level) for head in (False, True)]
        ends += [
            other
            for other in runs
            if abs(other.start - top) < MOST_RISER
            and math.dist(other.axis.start, run.axis.end) < NIB
        ]
        linked[index[run], [index[end] for end in ends if end]] = True
    count, labels = connected_components(linked, directed=False)
    for label in range(count):
        yield [part for part in parts if labels[index[part]] == label]


def _plates(parts: list[Part]) -> dict[Part, Plate]:
    runs = [part for part in parts if not part.is_landing]
    counts: Counter[str] = Counter()
    plates = {}
    for part in parts:
        solid = part.solid
        kind = "landing" if part.is_landing else "flight" if part.riser else "ramp"
        counts[kind] += 1
        joined = (r for r in runs if any(landing_at(r, head, [part]) for head in (False, True)))
        plates[part] = Plate(
            guid=solid.guid,
            name=f"{kind} {counts[kind]}",
            outline=part.outline,
            waist=part.waist,
            thickness=part.thickness,
            makeup=tuple((substance.weighs_as, share) for substance, share in solid.makeup.shares),
            concrete=solid.concrete,
            top=part.start + part.slope * part.axis.length,
            angle=(next(joined, part) if part.is_landing else part).axis.angle,
            riser=part.riser,
            tread=part.tread,
        )
    return plates


def _flight(parts: list[Part], around: Surroundings, levels: Carriers) -> Flight:
    solids = list(dict.fromkeys(solid for part in parts for solid in part.solids))
    footprint = united(solid.footprint for solid in solids)
    plates, foot = _plates(parts), parts[0].start
    holders = around.around(footprint, max(foot, parts[0].solid.bottom))
    standing, loose = load_path(flight_strips(plates, holders), plates, holders)
    own = {solid.guid for solid in solids}
    doubts = [(strip, _doubt(strip, plates, around, own)) for strip in loose]
    carried = {fold.plate for strip in standing for fold in strip.folds}
    return Flight(
        guid=solids[0].guid,
        footprint=footprint,
        level=levels.under(foot + MOST_RISER),
        plates=tuple(plates.values()),
        strips=tuple(standing),
        unheld=tuple(strip for strip, doubt in doubts if not doubt),
        left=tuple(
            dict.fromkeys(
                NotChecked(fold.plate.guid, f"The stair is not designed here: {doubt}.")
                for strip, doubt in doubts
                for fold in strip.folds
                if doubt and fold.plate not in carried
            )
        ),
        parents=(*_parents(solids), *_pieces(parts)),
    )


def _doubt(strip: Strip, plates: dict[Part, Plate], around: Surroundings, own: set[str]) -> str:
    """Why a strip that is not designed may stand all the same; empty if it cannot."""
    if len(strip.bearings) > 1:
        return "it overhangs too far, or its supports hold too little of the same width"
    runs = [part for part in plates if not part.is_landing]
    known = own | {bearing.guid for bearing in strip.bearings}
    for part, plate in plates.items():
        if plate not in (fold.plate for fold in strip.folds):
            continue
        if other := around.touched(part.outline, part.start - part.waist, plate.top, known):
            what = other.element.kind if other.element.kind != "proxy" else "body"
            return (
                f"it has no support across both ends, and a {what} that only touches it, or that "
                "is no part of the structure, is not counted on"
            )
        ends = (landing_at(run, head, [part]) for run in runs for head in (False, True))
        if part.is_landing and strip.bearings and sum(map(bool, ends)) > 1:
            return "its landing is held by the flights alone, which needs an analysis in 3D"
    return ""
