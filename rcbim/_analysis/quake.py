"""The quake by a code's rules: the system, its irregularities, and the envelope of its models."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.optimize import brentq

from rcbim._analysis.infills import Bay
from rcbim._analysis.modes import Modes, centre_of_rigidity
from rcbim._analysis.shaking import Direction, Effects, Shaken
from rcbim._analysis.struts import Strutted
from rcbim._analysis.survey import Survey
from rcbim._analysis.sway import Sway
from rcbim._codes.seismic import Irregularity, Method, Pair, Resistance, SeismicRules, System
from rcbim._core.arrays import Floats, Point
from rcbim._core.results import DirectionResponse, FloorResponse, Seismic, StoreyResponse
from rcbim._core.units import GRAVITY

CASE_NAMES = ("Ex+e", "Ex-e", "Ey+e", "Ey-e")
# Skew systems this near each other share one quake: it gives each 99.6 % of its own.
_SAME_AXES = math.radians(5)


@dataclass(frozen=True, eq=False)
class Infilled:
    """What there is only where a second model has the infills as struts."""

    # Each bay, with the compression that its strut must stand and the case that gives it.
    struts: tuple[tuple[Bay, float, str], ...]
    drifts: Floats  # (storeys, 2)
    # As `Quake.forces`, without the infills and with them.
    forces: tuple[Floats, Floats]


@dataclass(frozen=True, eq=False)
class Quake:
    """Forces, shears and drifts are the worse with and without infills; the rest is without."""

    summary: Seismic
    modes: Modes
    systems: tuple[System, ...]
    resistances: tuple[Resistance, ...]
    irregularities: tuple[Irregularity, ...]
    # Design forces at the structure's stations, by `CASE_NAMES`: (4, stations, 6). A quake along
    # skew axes counts with the nearer of x and y.
    forces: Floats
    # Along x and y.
    stiffness: Floats  # (storeys, 2)
    overturning: tuple[float, ...]
    # The largest inelastic displacement.
    sway: float
    # Fi/Pi at the top of each storey, from the design static forces: a share of g.
    floor_accelerations: Floats  # (storeys, 2)
    # At the stations, under static forces towards +x and +y that add up to the design base shear.
    signed: Floats  # (2, stations, 6)
    # Those static forces.
    pushes: Floats  # (3 × bodies, 2)
    # By the key of each pier and column: its share of its storey's shear.
    shares: dict[str, Pair]
    # Angles from x of the skew axes along which the quake was also applied.
    skew_axes: tuple[float, ...]
    infilled: Infilled | None


def respond_to_quake(
    sway: Sway,
    filled: tuple[Strutted, Sway] | None,
    carried: Floats,
    rules: SeismicRules,
    method: Method,
) -> Quake:
    """`carried` is the dead and live load on each storey."""
    survey = Survey(sway)
    resistances = tuple(survey.resistance(axis) for axis in (0, 1))
    systems = rules.systems(resistances)
    parts = [(Strutted(sway.structure), sway, survey, systems)]
    if filled:
        parts.append((*filled, Survey(filled[1]), tuple(map(rules.infilled, systems))))
    models = [Shaken(*part, rules, method, rules.eccentricity) for part in parts]
    found, skew_axes, eccentricity = _classify(models, systems, rules)
    if eccentricity != rules.eccentricity:
        models = [Shaken(*part, rules, method, eccentricity) for part in parts]
    stability = _stability(models[0], carried, [rules.reduction(s, found) for s in systems])
    by_station = partial(_member_factors, models[0], stability)
    effects = [
        _worst(
            [
                model.effects(pair, found, by_station)
                for pair in (model.axes, *map(model.turned, skew_axes))
            ]
        )
        for model in models
    ]
    drifts, sways = (np.max([getattr(e, name) for e in effects], 0) for name in ("drifts", "sways"))
    second_order = np.vectorize(rules.drift_magnifier)(stability)
    drifts, sways = drifts * second_order, sways * second_order.max(axis=0)
    x, y = (_response(models, d, drifts[:, d], sways[:, d], stability[:, d]) for d in (0, 1))
    names = dict.fromkeys(f"{'extreme ' * i.extreme}{i.name} ({i.where})" for i in found)
    accelerations = [
        [sway.static_accelerations(way.static_shear, way.spread.exponent) for way in model.axes]
        for model in models
    ]
    pushes = [
        sway.static_loads(sway.masses, direction.way, response.base_shear, direction.spread)
        for direction, response in zip(models[0].axes, (x, y), strict=True)
    ]
    shares = zip(sway.uprights, *(share.tolist() for share in survey.shares), strict=True)
    return Quake(
        summary=Seismic(method, models[0].weight, tuple(names), x, y, _floors(sway)),
        modes=models[0].modes,
        systems=systems,
        resistances=resistances,
        irregularities=tuple(found),
        forces=np.max([one.forces for one in effects], axis=0),
        stiffness=survey.stiffness,
        overturning=tuple(max(model.axes[d].overturning for model in models) for d in (0, 1)),
        sway=float(sways.max()),
        floor_accelerations=np.max(accelerations, axis=0).T,
        signed=np.array([sway.signed_forces(push) for push in pushes]),
        pushes=np.hstack(pushes),
        shares={member.key: (along_x, along_y) for member, along_x, along_y in shares},
        skew_axes=tuple(skew_axes),
        infilled=_infilled(filled[0].bays, *effects) if filled else None,
    )


def _classify(
    models: list[Shaken], systems: Sequence[System], rules: SeismicRules
) -> tuple[list[Irregularity], list[float], float]:
    """The irregularities of any model, the skew axes, and the accidental eccentricity.

    They are judged under unreduced forces, which R does not change, so R needs no iteration.
    """
    bare = models[0].survey.storeys(models[0].eccentric_loads, rules.shear_strength)
    surveys = [bare] + [
        model.survey.with_infills(bare, model.eccentric_loads, _infill_strength(model))
        for model in models[1:]
    ]
    irregular = any(rules.irregularities(storeys, systems) for storeys in surveys)
    found = rules.irregularities(bare, systems, irregular)
    for storeys in surveys[1:]:
        more = [
            one for one in rules.irregularities(storeys, systems, irregular) if one not in found
        ]
        found += [replace(one, where=f"{one.where}, with infills") for one in more]
    angles: list[float] = []
    for angle in rules.skew_axes(bare, found):
        if all(abs(math.remainder(angle - other, math.pi / 2)) > _SAME_AXES for other in angles):
            angles.append(angle)
    return found, angles, max(map(rules.twisted_eccentricity, surveys))


def _infill_strength(model: Shaken) -> Floats:
    """The shear that the struts of each storey can take, along x and y."""
    added = np.zeros((len(model.sway.structure.building.storeys), 2))
    for bay in model.strutted.bays:
        if bay.sill is None and (infill := bay.infill):
            shear = model.rules.strut_strength(infill) * infill.length / infill.diagonal
            added[bay.storey - 1] += shear * np.square(bay.axis.direction)
    return added


def _stability(model: Shaken, carried: Floats, reductions: list[float]) -> Floats:
    """The index of each storey, along x and y."""
    heights = np.array([storey.height for storey in model.sway.structure.building.storeys])
    dead, live = (load[:, None] / model.survey.stiffness / heights[:, None] for load in carried.T)
    index = np.asarray(np.vectorize(model.rules.stability_index)(dead, live, reductions))
    if model.rules.stability_at_edge:
        storeys = model.survey.storeys(model.eccentric_loads, model.rules.shear_strength)
        index *= np.array([storey.torsion for storey in storeys])
    return index


def _member_factors(bare: Shaken, stability: Floats, direction: Direction) -> Floats:
    """By station. Second-order effects are here for piers only: frames have their designer's."""
    structure, rules = bare.sway.structure, bare.rules
    piers = {pier.key for pier in structure.building.piers}
    on_piers = rules.sway_magnifier(float(stability[:, direction.way != 0].max()))
    shares, factors = bare.survey.line_shares(direction.way), np.empty(len(structure.stations.bar))
    for key, rows in structure.stations.rows.items():
        own = on_piers if key in piers else direction.system.frame_factor
        factors[rows] = own * rules.redundancy_factor(shares.get(key, 0.0))
    return factors


def _worst(effects: list[Effects]) -> Effects:
    parts = ([one.forces, one.struts, one.drifts, one.sways] for one in effects)
    return Effects(*(np.max(same, axis=0) for same in zip(*parts, strict=True)))


def _infilled(bays: Sequence[Bay], bare: Effects, effects: Effects) -> Infilled:
    cases = [CASE_NAMES[case] for case in effects.struts.argmax(axis=0)]
    forces = effects.struts.max(axis=0).tolist()
    return Infilled(
        tuple(zip(bays, forces, cases, strict=True)), effects.drifts, (bare.forces, effects.forces)
    )


def _response(
    models: list[Shaken], axis: int, drifts: Floats, sways: Floats, stability: Floats
) -> DirectionResponse:
    bare = models[0]
    direction, modal = bare.axes[axis], bare.method == "modal"
    governing = int(direction.shears[:, 0].round(3).argmax())
    shears = np.max([model.axes[axis].shears.max(axis=0) for model in models], axis=0)
    rows = np.column_stack([shears, drifts, sways, bare.survey.stiffness[:, axis], stability])
    period = float(bare.modes.periods[bare.modes.mass_ratios[:, axis].argmax()])
    excess = max(float(drifts.max()) / direction.system.drift_limit, 1.0)
    return DirectionResponse(
        system=direction.system.name,
        reduction=direction.reduction,
        period=period,
        static_shear=direction.static_shear,
        modal_shear=float(direction.base_shears[governing]) if modal else None,
        scale=float(direction.scales[governing]) if modal else 1.0,
        drift_limit=direction.system.drift_limit,
        storeys=tuple(
            StoreyResponse(storey.name, *row)
            for storey, row in zip(bare.sway.structure.building.storeys, rows.tolist(), strict=True)
        ),
        stiffening=_stiffening(excess, period, bare.rules) if modal else excess,
        wall_share=bare.survey.resistance(axis).concrete_wall_share,
    )


def _stiffening(excess: float, period: float, rules: SeismicRules) -> float:
    """The factor on stiffness that divides the drift by `excess`: a shorter period draws more."""

    def left(factor: float) -> float:
        drawn = rules.acceleration(period / math.sqrt(factor)) / rules.acceleration(period)
        return excess * drawn / factor - 1

    if excess <= 1:
        return 1.0
    most = 2 * excess
    while left(most) > 0:
        most *= 4
    return float(brentq(left, 1.0, most))


def _floors(sway: Sway) -> tuple[FloorResponse, ...]:
    masses, diaphragms, found = sway.masses, len(sway.structure.floors), []
    for storey in sway.structure.building.storeys:
        own = masses.mass * (sway.level == storey.index)
        mass = rigidity = None
        if own.any():
            mass = _point(sway, np.average(masses.centre, axis=0, weights=own))
        if own[:diaphragms].any():
            heaviest = int(own[:diaphragms].argmax())
            rigidity = _point(
                sway, centre_of_rigidity(sway.flexibility, masses.reference, heaviest)
            )
        found.append(FloorResponse(storey.name, GRAVITY * float(own.sum()), mass, rigidity))
    return tuple(found)


def _point(sway: Sway, values: Floats) -> Point:
    x, y, _ = sway.structure.building.axes.to_world(np.append(values, 0.0)).tolist()
    return x, y
