"""One whole analysis: gravity and the quake, into forces for each member."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from rcbim._analysis.exported import analytical_of
from rcbim._analysis.flanges import Flange, flanges_of
from rcbim._analysis.gravity import GravityForces, carry_gravity
from rcbim._analysis.infills import bays_of, free_heights
from rcbim._analysis.loading import DEAD, Loading, seismic_weight
from rcbim._analysis.quake import CASE_NAMES, Quake, respond_to_quake
from rcbim._analysis.solver import Mechanism, Solver
from rcbim._analysis.structure import Structure, structure_of
from rcbim._analysis.struts import with_struts
from rcbim._analysis.sway import Sway
from rcbim._building.model import Building, Pier
from rcbim._building.wall_sections import WallSection
from rcbim._codes.seismic import SeismicRules
from rcbim._core.actions import MY, VZ, Actions, N
from rcbim._core.analytical import Analytical
from rcbim._core.arrays import Floats, Point
from rcbim._core.errors import InputError
from rcbim._core.materials import Masonry
from rcbim._core.results import Gravity, ShortColumn
from rcbim._project.settings import Analysis


@dataclass(frozen=True, eq=False)
class Response:
    gravity: Gravity
    quake: Quake
    actions: dict[str, Actions]
    centre_of_mass: Point
    # Dead and live load above the foot of each storey: (storeys, 2).
    carried: Floats
    # By the key of each member on the ground: forces at its foot, signed as in `Actions`, under
    # static quakes towards +x and +y with the design base shear: (2, 6). They are in equilibrium,
    # so they hold no accidental torsion, companion, vertical quake or factor on single members.
    signed_bases: dict[str, Floats]
    # Makes the model without infills, for other programs.
    analytical: Callable[[], Analytical] = Analytical
    # By the key of each short column: the height that the walls against it leave free.
    free_heights: dict[str, float] = field(default_factory=dict)
    # By beam key, where a slab is its flange.
    flanges: dict[str, Flange] = field(default_factory=dict)
    # As `signed_bases`, at every station of every member.
    lateral: dict[str, Floats] = field(default_factory=dict)


def analyse(
    building: Building,
    loading: Loading,
    sections: Mapping[str, WallSection],
    rules: SeismicRules,
    options: Analysis,
    isolated_partitions: bool = True,
) -> Response:
    """Walls that bear nothing and are not isolated make a second model, for the quake only."""
    flanges = flanges_of(building, rules.flange_overhang)
    stiffening = flanges if options.flanged_beams else {}
    structure = structure_of(building, sections, options.rigid_zones, stiffening)
    solver = _solver_for(structure)
    gravity = carry_gravity(structure, solver, loading)
    if rules.cracking("beam", 0.0) < 1:
        structure = _cracked(structure, gravity, rules)
        solver = _solver_for(structure)
        gravity = carry_gravity(structure, solver, loading)
    amounts = loading.lumps.amounts
    weights = seismic_weight(amounts, rules.live_share(roof=False), rules.live_share(roof=True))
    sway = Sway(structure, solver, loading.lumps, weights)
    above = sway.level >= np.arange(1, len(building.levels))[:, None]
    bodies = [sway.per_body(amounts[:, DEAD]), sway.per_body(amounts[:, DEAD + 1 :].sum(axis=1))]
    carried = above.astype(float) @ np.transpose(bodies)
    filled = None
    if not isolated_partitions and (bays := bays_of(building)):
        strutted = with_struts(structure, bays, rules.strut_width)
        braced = strutted.structure
        filled = strutted, Sway(braced, _solver_for(braced), loading.lumps, weights)
    quake = respond_to_quake(sway, filled, carried, rules, options.method)
    free = {} if isolated_partitions else free_heights(building)
    short = tuple(
        ShortColumn(c.guid, c.place, free[c.key]) for c in building.columns if c.key in free
    )
    quake = replace(quake, summary=replace(quake.summary, short_columns=short))
    actions = partial(_actions, structure, gravity, quake, rules)
    dead, live = loading.totals[DEAD], loading.totals.sum() - loading.totals[DEAD]
    x, y = np.average(sway.masses.centre, axis=0, weights=sway.masses.mass).tolist()
    return Response(
        Gravity(float(dead), float(live), gravity.reactions),
        quake,
        _with_both_models(building, actions, quake),
        (x, y),
        carried,
        {
            member.key: quake.signed[:, structure.stations.rows[member.key].start]
            for member in building.uprights
            if not member.below
        },
        partial(analytical_of, sway, solver, loading, quake.pushes),
        free,
        flanges,
        {key: quake.signed[:, rows] for key, rows in structure.stations.rows.items()},
    )


def _cracked(structure: Structure, gravity: GravityForces, rules: SeismicRules) -> Structure:
    building, rigidity = structure.building, structure.frame.rigidity.copy()
    shares = {beam.key: rules.cracking("beam", 0.0) for beam in building.beams}
    for member in building.uprights:
        pier = isinstance(member, Pier)
        material = member.material if isinstance(member, Pier) else member.concrete
        strength = material.fm if isinstance(material, Masonry) else material.fc
        load = gravity.dead[structure.stations.rows[member.key].start, N]
        squeeze = float(load / (strength * member.footprint.area))
        shares[member.key] = rules.cracking("wall" if pier else "column", squeeze)
    for key, share in shares.items():
        rigidity[[part.bar for part in structure.parts[key]], 1:3] *= share
    return replace(structure, frame=replace(structure.frame, rigidity=rigidity))


def _with_both_models(
    building: Building, actions: Callable[[Floats], dict[str, Actions]], quake: Quake
) -> dict[str, Actions]:
    """Masonry's strength rests on a ratio of two forces, which no envelope bounds."""
    found = actions(quake.forces)
    if quake.infilled:
        bare, filled = map(actions, quake.infilled.forces)
        names = (*CASE_NAMES, *(f"{name} with infills" for name in CASE_NAMES))
        for key in (pier.key for pier in building.piers if isinstance(pier.material, Masonry)):
            both = np.concatenate([bare[key].quake, filled[key].quake])
            found[key] = replace(found[key], quake=both, quake_names=names, models=2)
    return found


def _solver_for(structure: Structure) -> Solver:
    try:
        return Solver(structure.frame)
    except Mechanism as mechanism:
        loose = set(mechanism.nodes.tolist())
        guids = dict.fromkeys(
            key.split("/")[0]
            for key, nodes in structure.joints.of_member.items()
            if any(node in loose for _, node in nodes)
        )
        raise InputError(
            f"The structure is a mechanism: nothing holds {', '.join(list(guids)[:8])}.",
            "Support these members in the model, or give them another role in the project file.",
        ) from None


def _actions(
    structure: Structure, gravity: GravityForces, quake: Quake, rules: SeismicRules, lateral: Floats
) -> dict[str, Actions]:
    building, stations = structure.building, structure.stations
    shaken = np.zeros_like(gravity.dead)
    for member in building.uprights:
        shaken[stations.rows[member.key], N] = rules.vertical
    bearers = {key for member in building.uprights for key in member.below}
    on_spans = rules.vertical_on_spans(min(quake.summary.x.reduction, quake.summary.y.reduction))
    for beam in building.beams:
        cantilever = any(end.support == "free" for end in beam.ends)
        bears = beam.key in bearers and math.isfinite(rules.long_span)
        if cantilever or bears or beam.clear_span >= rules.long_span:
            shaken[stations.rows[beam.key], [VZ, MY]] = on_spans
    weight = np.abs(gravity.dead + rules.live_share(roof=False) * gravity.live[0])
    forces = lateral.copy()
    for key, storey in [
        *((one.key, one.storey) for one in building.uprights),
        *((one.key, one.level) for one in building.beams),
    ]:
        if building.storeys[storey - 1].penthouse:
            forces[:, stations.rows[key]] *= _on_a_penthouse(storey, quake, rules)
    forces += weight * shaken
    return {
        key: Actions(
            stations.on_member[rows],
            gravity.dead[rows],
            gravity.live[:, rows],
            forces[:, rows],
            CASE_NAMES,
        )
        for key, rows in stations.rows.items()
    }


def _on_a_penthouse(storey: int, quake: Quake, rules: SeismicRules) -> float:
    """What raises its shear to that of an appendage, since no irregularity is counted for it."""
    summary = quake.summary
    weight = sum(floor.weight for floor in summary.floors[storey - 1 :])
    return max(
        1.0,
        *(
            weight * rules.appendage(float(floor)) / max(way.storeys[storey - 1].shear, 1e-9)
            for way, floor in zip(
                (summary.x, summary.y), quake.floor_accelerations[max(storey - 2, 0)], strict=True
            )
        ),
    )
