"""Slabs, the diaphragms that they make, and the lintels that help to carry them."""

from collections import defaultdict

import shapely

from rcbim._building.ledger import Ledger
from rcbim._building.levels import Deck, slab_area
from rcbim._building.model import Area, Beam, DroppedPier, Floor, Lintel, Slab
from rcbim._building.shapes import (
    closed,
    extent_on,
    filled,
    polygons_in,
    stretch,
    united,
    without,
)
from rcbim._building.solids import Solid
from rcbim._building.sorting import is_light
from rcbim._building.uprights import LEAST_PIER
from rcbim._building.walls import Run, heads_of
from rcbim._core.checks import NotChecked

# A member this near the edge of a slab is cast with it.
_TIED = 0.16
# Exporters cut slabs at beams and walls up to this wide.
_WIDEST_CUT = 0.8
# A larger hole is a courtyard, and no part of the plan area.
_LARGEST_WELL = 30.0


def floors_of(
    deck: Deck, members: dict[str, Area], walls: Area, ledger: Ledger
) -> tuple[list[Slab], list[Floor]]:
    """`members` are the footprints of what is under the deck; `walls` include their plaster."""
    drawn = slab_area(deck)
    supports = united([walls, *members.values(), *(beam.footprint for beam in deck.beams)])
    cast = united([drawn, closed(drawn, _WIDEST_CUT).intersection(supports)])
    outlines = sorted(polygons_in(closed(cast, 0.012)), key=lambda part: -round(part.area, 2))
    tied: dict[int, set[str]] = defaultdict(set)
    tree = shapely.STRtree(outlines)
    for key, footprint in members.items():
        if near := sorted(tree.query(footprint, "dwithin", _TIED)):
            tied[min(near, key=lambda i: round(outlines[i].distance(footprint), 3))].add(key)
    index = deck.level.index
    floors = [Floor(index, outlines[i].simplify(1e-3), frozenset(tied[i])) for i in sorted(tied)]
    slabs = []
    for solid in deck.slabs:
        if not any(floor.outline.intersection(solid.footprint).area > 1e-3 for floor in floors):
            _note_loose(solid, members, ledger)
        elif is_light(solid):
            what = "a floor that is not of concrete"
            ledger.decide(solid, "light-floor", f"{what}, {solid.thickness:.2f} m thick")
            reason = f"{what} is taken as a rigid diaphragm, and is not designed"
            ledger.doubts.append(NotChecked(solid.guid, reason))
        else:
            system = solid.override.slab_system or (
                "ribbed" if solid.named == "ribbed" else "solid"
            )
            size = solid.structural_top, round(solid.core_thickness, 4)
            where = solid.guid, index, solid.footprint
            slabs.append(Slab(*where, *size, solid.concrete, system, solid.override.span))
    return slabs, floors


def _note_loose(slab: Solid, members: dict[str, Area], ledger: Ledger) -> None:
    if any(slab.footprint.dwithin(footprint, _TIED) for footprint in members.values()):
        ledger.decide(slab, "undesigned", "hangs on the members of another floor")
        return
    reason = "a slab that rests on no concrete or masonry wall, column or beam"
    ledger.decide(slab, "undesigned", reason)
    ledger.unsupported.append(NotChecked(slab.guid, reason))


def plan_area(floors: list[Floor], members: dict[str, Area], over: Area) -> float:
    """Inside the outer faces. Without a slab, the outline that the members enclose.

    `over` is the plan of the floors further up: a void under one is no courtyard.
    """
    enclosed = shapely.GeometryCollection(list(members.values())).convex_hull
    if not floors:
        return float(enclosed.area)
    outlines = [*(floor.outline for floor in floors), *members.values()]
    covered = closed(united([*outlines, *polygons_in(over & enclosed)]), 0.1)
    return float(filled(covered, _LARGEST_WELL).area)


def lintels_of(
    runs: list[Run],
    deck: Deck,
    members: dict[str, Area],
    beams: list[Beam],
    dropped: list[DroppedPier],
) -> list[Lintel]:
    """Wall over an opening is a lintel only between members, never over a wall that was dropped."""
    idle = united(p.axis.strip(p.thickness, -0.1) for p in dropped if p.axis.length > LEAST_PIER)
    shapely.prepare(idle)
    keys = list(members)
    tree = shapely.STRtree(list(members.values()))
    spans = {beam.key for beam in beams}
    lintels = []
    for run in runs:
        leaf = run.leaves[0]
        for head in heads_of(run, deck):
            strip = stretch(run.axis, *head).strip(leaf.thickness / 2)
            taken = [
                extent_on(run.axis, common)[0]
                for index in tree.query(strip, "intersects")
                if (common := strip.intersection(tree.geometries[index])).area > 1e-6
            ]
            for span in without(head, taken, 0.1):
                axis = stretch(run.axis, *span)
                ends = []
                for point in map(shapely.Point, (axis.start, axis.end)):
                    near = tree.query(point, "dwithin", leaf.thickness + leaf.skin + 0.05)
                    ranked = sorted(
                        (keys[i] in spans, round(tree.geometries[i].distance(point), 2), i)
                        for i in near
                    )
                    ends += [keys[index] for *_, index in ranked[:1]]
                if ends and not idle.intersection(axis.strip(0.02)).area > 0.02 * LEAST_PIER:
                    guid = run.leaves_in(span)[0].solid.guid
                    lintels.append(Lintel(guid, deck.level.index, axis, tuple(ends)))
    return lintels
