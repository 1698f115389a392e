"""From a model's elements to a building, one storey at a time from the ground up."""

from dataclasses import replace
from itertools import pairwise

import shapely

from rcbim._building.choices import Choices
from rcbim._building.columns import columns_between, frame_sized
from rcbim._building.findings import findings_of
from rcbim._building.floors import floors_of, lintels_of, plan_area
from rcbim._building.girders import girders_of
from rcbim._building.ledger import Ledger
from rcbim._building.levels import MINOR_FLOOR, Deck, find_decks, slab_area
from rcbim._building.makeup import BEARING
from rcbim._building.model import Area, Building, Column, DroppedPier, Footing, Pier, Storey
from rcbim._building.pieces import pieces_of, surfaces_of
from rcbim._building.shapes import united
from rcbim._building.solids import Solid, place_solids
from rcbim._building.sorting import LEAST_STOREY, Candidates, sort_solids
from rcbim._building.spans import spans_of
from rcbim._building.uprights import Underneath, Uprights, find_uprights
from rcbim._building.walls import Leaf, leaf_of, runs_of, stretches_of, why_not_bearing
from rcbim._core.elements import Model

# Of the floor: a frame that covers this much of it carries the storey.
_FRAME_SHARE = 0.5


def recognise(model: Model, choices: Choices) -> Building:
    axes, solids = place_solids(model, choices)
    ledger = Ledger()
    found = sort_solids(solids, model, ledger)
    decks = find_decks(found, model, ledger)
    building = Building(model.name, model.guid, axes, tuple(d.level for d in decks[:1]), ())
    soil = [solid for solid in solids if ledger.role_of(solid) in ("footing", "ground-slab")]
    under = Underneath(decks[0], Uprights(), [], soil) if decks else None
    for _, deck in pairwise(decks):
        if under:
            building, under = _add_storey(building, under, deck, found, choices, ledger)
    if not building.storeys:
        building = replace(building, levels=())
    building = _with_roof_storeys(building, found.walls)
    findings = findings_of(model, solids, building, ledger)
    weighed = bool(building.storeys)
    return replace(
        building,
        footings=tuple(_footing(s, choices) for s in solids if ledger.role_of(s) == "footing"),
        pieces=tuple(pieces_of(solids, building, ledger)) if weighed else (),
        surfaces=tuple(surfaces_of(solids, building, ledger)) if weighed else (),
        findings=findings,
        unmodelled=tuple(dict.fromkeys(ledger.unmodelled)),
        unsupported=tuple(dict.fromkeys(ledger.unsupported)),
        warnings=(*model.warnings, *ledger.warnings()),
    )


def _add_storey(
    building: Building,
    under: Underneath,
    deck: Deck,
    found: Candidates,
    choices: Choices,
    ledger: Ledger,
) -> tuple[Building, Underneath | None]:
    """Adds nothing, and ends the building, where nothing carries the deck."""
    low, high = under.deck.level, deck.level
    columns = columns_between(found.columns, under.deck, deck, choices, ledger)
    leaves, idle = _leaves(found.walls, columns, under.deck, deck, choices, ledger)
    runs = runs_of(leaves)
    stretches = [one for run in runs for one in stretches_of(run, under.deck, deck)]
    uprights = find_uprights(stretches, columns, under, deck, ledger)
    dropped = (*building.dropped_piers, *uprights.dropped, *idle)
    standing: list[Pier | Column] = [*uprights.piers, *uprights.columns]
    if not standing:
        return replace(building, dropped_piers=dropped), None
    members: dict[str, Area] = {member.key: member.footprint for member in standing}
    joints = united([*members.values(), *(column.footprint for column in uprights.tie_columns)])
    beams, rings = spans_of(girders_of(deck, joints, choices, ledger), uprights, high, ledger)
    members |= {beam.key: beam.axis.strip(beam.width) for beam in beams}
    slabs, floors = floors_of(deck, members, choices, ledger)
    storey = Storey(high.index, low.name, low.guid, low.z, high.z, plan_area(floors, members))
    grown = replace(
        building,
        levels=(*building.levels, high),
        storeys=(*building.storeys, storey),
        piers=(*building.piers, *uprights.piers),
        columns=(*building.columns, *uprights.columns),
        tie_columns=(*building.tie_columns, *uprights.tie_columns),
        beams=(*building.beams, *beams),
        ring_beams=(*building.ring_beams, *rings),
        lintels=(*building.lintels, *lintels_of(runs, deck, members, beams, uprights.dropped)),
        slabs=(*building.slabs, *slabs),
        floors=(*building.floors, *floors),
        dropped_piers=dropped,
        buried=building.buried or deck.at_grade,
    )
    if deck.at_grade:
        text = "A basement is analysed as a storey, with the base under it and no earth around it"
        ledger.guess(low.guid, text)
    return grown, Underneath(deck, uprights, beams, under.foundations)


def _leaves(
    walls: list[Solid],
    columns: list[Column],
    below: Deck,
    above: Deck,
    choices: Choices,
    ledger: Ledger,
) -> tuple[list[Leaf], list[DroppedPier]]:
    """The walls of a storey that can bear, and those that cannot."""
    flags_tell = any(
        wall.element.load_bearing
        and wall.height >= LEAST_STOREY
        and wall.makeup.family in (*BEARING, "unknown")
        for wall in walls
    )
    walls = [w for w in walls if w.bottom < above.level.z - 0.2 and w.top > below.level.z + 0.5]
    frame = shapely.MultiPoint([c.centre for c in columns if frame_sized(c)]).convex_hull
    floor = slab_area(above) or united(wall.footprint for wall in walls).convex_hull
    in_frame = frame.area > 0 and frame.area >= _FRAME_SHARE * floor.area
    leaves, idle = [], []
    for wall in walls:
        if decision := why_not_bearing(wall, in_frame, flags_tell):
            ledger.decide(wall, *decision)
            reason = f"{decision[0]}: {decision[1]}"
            line = wall.strip[0]
            idle.append(
                DroppedPier(wall.guid, above.level.index, line, wall.core_thickness, reason)
            )
        else:
            leaves.append(leaf_of(wall, choices))
    return leaves, idle


def _with_roof_storeys(building: Building, walls: list[Solid]) -> Building:
    """Marks a stair head on the roof, and notices an attic."""
    if not building.storeys:
        return building
    *lower, top = building.storeys
    if lower and top.plan_area < MINOR_FLOOR * lower[-1].plan_area:
        top = replace(top, penthouse=True)
    roof = lower[-1] if top.penthouse else top
    tall = [w.footprint for w in walls if w.top > roof.top + 2.0 and w.bottom < roof.top + 0.5]
    enclosed = shapely.GeometryCollection(tall).convex_hull.area
    attic = enclosed > 0.3 * roof.plan_area
    return replace(building, storeys=(*lower, top), attic=attic)


def _footing(solid: Solid, choices: Choices) -> Footing:
    prismatic = solid.volume > 0.99 * solid.footprint.area * solid.height
    concrete = choices.concrete(solid.makeup.strength)
    return Footing(solid.guid, solid.footprint, solid.bottom, solid.top, prismatic, concrete)
