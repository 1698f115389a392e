"""From a model's elements to a building, one storey at a time from the ground up."""

from dataclasses import replace

import shapely

from rcbim._building.choices import Choices
from rcbim._building.columns import Shaft, columns_between, frame_sized, shafts_of
from rcbim._building.findings import findings_of
from rcbim._building.flights import flights_of
from rcbim._building.floors import floors_of, lintels_of
from rcbim._building.footings import footings_of
from rcbim._building.girders import girders_of
from rcbim._building.ledger import Ledger
from rcbim._building.levels import MINOR_FLOOR, Deck, find_decks, slab_area
from rcbim._building.makeup import BEARING
from rcbim._building.model import Area, Building, Column, DroppedPier, Pier, Storey
from rcbim._building.pieces import pieces_of
from rcbim._building.screens import screens_of
from rcbim._building.shapes import united
from rcbim._building.solids import Solid, place_solids
from rcbim._building.sorting import LEAST_STOREY, sort_solids
from rcbim._building.spans import spans_of
from rcbim._building.storeys import open_floors, with_areas, with_attic, with_basements
from rcbim._building.supplied import supplied_floors
from rcbim._building.surfaces import surfaces_of
from rcbim._building.uprights import Underneath, Uprights, find_uprights
from rcbim._building.walls import (
    Leaf,
    Setting,
    is_stout,
    leaves_of,
    runs_of,
    stretches_of,
    why_not_bearing,
)
from rcbim._core.elements import Model

# Of the floor: a frame that covers this much of it carries the storey.
_FRAME_SHARE = 0.5
# Of the length of all walls: with this much in stout ones, thin ones are partitions.
_STOUT_SHARE = 0.25
_PLINTH_FAMILIES = (*BEARING, "stone", "unknown")


def recognise(model: Model, choices: Choices) -> Building:
    axes, solids = place_solids(model, choices)
    ledger = Ledger()
    solids += supplied_floors(solids, model, choices, ledger)
    found = sort_solids(solids, model, ledger)
    decks = find_decks(found, model, ledger)
    soil = [solid for solid in solids if ledger.role_of(solid) in ("footing", "ground-slab")]
    building = Building(model.name, model.guid, axes, (), ())
    if decks:
        heavy = [wall for wall in found.walls if wall.makeup.family in _PLINTH_FAMILIES]
        decks[0].plinths = [*soil, *heavy]
        shafts = shafts_of(found.columns, [*found.slabs, *found.beams])
        building = _stack(building, decks, found.walls, shafts, soil, ledger)
    if building.storeys:
        grade = next((deck.level.index for deck in decks if deck.at_grade), 0)
        building = with_areas(with_basements(building, choices.seismic_base, grade, ledger))
        ledger.doubts += open_floors(building)
    findings = findings_of(model, solids, building, ledger)
    building = replace(building, pieces=tuple(pieces_of(solids, building, ledger)))
    if building.storeys:
        building = replace(
            building,
            footings=tuple(
                footings_of(solids, building, [storey.z for storey in model.storeys], ledger)
            ),
            flights=tuple(flights_of(solids, building, ledger)),
            screens=tuple(screens_of(solids, building, ledger)),
            surfaces=tuple(surfaces_of(solids, building, ledger)),
        )
    building = replace(
        building,
        findings=tuple(replace(one, guesses=ledger.guesses_for(one.guid)) for one in findings),
        unmodelled=tuple(dict.fromkeys(ledger.unmodelled)),
        unsupported=tuple(dict.fromkeys(ledger.unsupported)),
        doubts=tuple(dict.fromkeys(ledger.doubts)),
        warnings=(*model.warnings, *ledger.warnings()),
    )
    return with_attic(building) if building.storeys else building


def _stack(
    building: Building,
    decks: list[Deck],
    walls: list[Solid],
    shafts: list[Shaft],
    soil: list[Solid],
    ledger: Ledger,
) -> Building:
    """The building ends at the first deck that nothing carries."""
    under = Underneath(decks[0], Uprights(), [], soil)
    for deck in decks[1:]:
        columns = columns_between(shafts, under.deck, deck, ledger)
        leaves, idle = _leaves(walls, columns, under.deck, deck, ledger)
        runs = runs_of(leaves)
        stretches = [one for run in runs for one in stretches_of(run, under.deck, deck, ledger)]
        uprights = find_uprights(stretches, columns, under, deck, ledger)
        dropped = (*building.dropped_piers, *uprights.dropped, *idle)
        standing: list[Pier | Column] = [*uprights.piers, *uprights.columns]
        if not standing:
            least = MINOR_FLOOR * max(slab_area(other).area for other in decks)
            lost = sum(slab_area(other).area >= least for other in decks[deck.level.index :])
            return replace(building, dropped_piers=dropped, lost_storeys=lost)
        members: dict[str, Area] = {member.key: member.footprint for member in standing}
        joints = united([*members.values(), *(tie.footprint for tie in uprights.tie_columns)])
        beams, rings = spans_of(girders_of(deck, joints, ledger), uprights, deck.level, ledger)
        members |= {beam.key: beam.axis.strip(beam.width) for beam in beams}
        bodies = united(
            leaf.solid.footprint for leaf in leaves if leaf.solid.top > deck.level.z - 0.3
        )
        slabs, floors = floors_of(deck, members, bodies, ledger)
        low, high = under.deck.level, deck.level
        building = replace(
            building,
            levels=(*(building.levels or (low,)), high),
            storeys=(*building.storeys, Storey(high.index, low.name, low.guid, low.z, high.z, 0.0)),
            piers=(*building.piers, *uprights.piers),
            columns=(*building.columns, *uprights.columns),
            tie_columns=(*building.tie_columns, *uprights.tie_columns),
            beams=(*building.beams, *beams),
            ring_beams=(*building.ring_beams, *rings),
            lintels=(*building.lintels, *lintels_of(runs, deck, members, beams, uprights.dropped)),
            slabs=(*building.slabs, *slabs),
            floors=(*building.floors, *floors),
            dropped_piers=dropped,
        )
        under = Underneath(deck, uprights, beams, soil)
    return building


def _leaves(
    walls: list[Solid], columns: list[Column], below: Deck, above: Deck, ledger: Ledger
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
    heavy = [
        w for w in walls if w.makeup.family in (*BEARING, "unknown") and w.height > LEAST_STOREY
    ]
    stout = sum(wall.strip[0].length for wall in heavy if is_stout(wall))
    setting = Setting(
        in_frame=frame.area > 0 and frame.area >= _FRAME_SHARE * floor.area,
        flags_tell=flags_tell,
        has_stout_walls=stout > _STOUT_SHARE * sum(wall.strip[0].length for wall in heavy),
    )
    leaves, idle = [], []
    for wall in walls:
        if decision := why_not_bearing(wall, setting):
            role, reason = decision
            if wall.height < LEAST_STOREY and role != "undesigned":
                role = "parapet"
            ledger.decide(wall, role, reason)
            size = wall.strip[0], wall.core_thickness
            idle.append(DroppedPier(wall.guid, above.level.index, *size, f"{role}: {reason}"))
        else:
            leaves += leaves_of(wall, ledger)
    return leaves, idle
