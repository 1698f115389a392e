"""The quake by a code's rules: modal or static, with torsion, both directions and scaling."""

from dataclasses import dataclass

import numpy as np

from rcbim._analysis.modes import Modes, modes_of, spectral_loads
from rcbim._analysis.survey import Survey
from rcbim._analysis.sway import Sway
from rcbim._building.model import Pier
from rcbim._codes.seismic import Companion, Irregularity, Method, Resistance, SeismicRules, System
from rcbim._core.arrays import Floats
from rcbim._core.results import DirectionResponse, Seismic, StoreyResponse
from rcbim._core.units import GRAVITY

# The mass where it is, then moved each way across the quake.
_SHIFTS = (0, 1, -1)
CASE_NAMES = ("Ex+e", "Ex-e", "Ey+e", "Ey-e")


@dataclass(frozen=True, eq=False)
class Quake:
    summary: Seismic
    modes: Modes
    systems: tuple[System, ...]
    resistances: tuple[Resistance, ...]
    irregularities: tuple[Irregularity, ...]
    # Design forces at the structure's stations, by `CASE_NAMES`: (4, stations, 6).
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


def _combined(main: Floats, other: Floats, companion: Companion) -> Floats:
    side = companion.share * other
    return main + side if companion.adds == "sum" else np.hypot(main, side)


class _Direction:
    """The three unreduced quakes along one axis, one for each position of the mass."""

    def __init__(
        self, sway: Sway, modes: Modes, system: System, axis: int, rules: SeismicRules, modal: bool
    ) -> None:
        self.system, self.axis = system, axis
        self.period = rules.static_period(system, sway.structure.building.height)
        self.exponent = rules.height_exponent(self.period)
        self.weight = GRAVITY * float(sway.masses.mass.sum())
        self.runs: list[Floats] = []
        for shift in _SHIFTS:
            masses = sway.shifted(axis, shift * rules.eccentricity)
            if shift and (masses.centre == sway.masses.centre).all():
                self.runs.append(self.runs[0])
            elif modal:
                own = modes_of(sway.flexibility, masses) if shift else modes
                self.runs.append(spectral_loads(own, axis, rules.acceleration, rules.damping))
            else:
                shear = rules.static_coefficient(self.period, None) * self.weight
                self.runs.append(sway.static_loads(masses, axis, shear, self.exponent))
        self.shears = np.array([sway.storey_shears(run, axis) for run in self.runs])

    def reduce(self, rules: SeismicRules, found: list[Irregularity], modal: bool) -> None:
        self.reduction = rules.reduction(self.system, found)
        self.static_shear = rules.static_coefficient(self.period, self.reduction) * self.weight
        self.base_shears = self.shears[:, 0] / self.reduction
        self.scales = np.array(
            [
                rules.force_scale(shear, self.static_shear, not found)
                if modal
                else self.static_shear / shear
                for shear in self.base_shears
            ]
        )
        # From unreduced forces to design ones.
        self.factors = self.scales / self.reduction


def respond_to_quake(sway: Sway, rules: SeismicRules, method: Method) -> Quake:
    modal = method == "modal"
    modes, survey = modes_of(sway.flexibility, sway.masses), Survey(sway)
    resistances = tuple(survey.resistance(axis) for axis in (0, 1))
    systems = tuple(map(rules.system, resistances))
    directions = [_Direction(sway, modes, systems[axis], axis, rules, modal) for axis in (0, 1)]
    storeys = survey.storeys([direction.runs[1:] for direction in directions], rules.shear_strength)
    found = rules.irregularities(storeys, systems)
    for direction in directions:
        direction.reduce(rules, found, modal)
    companion, inelastic = rules.companion(method, not found), rules.displacement_factor(not found)
    responses, sways = [], []
    for main, other in (directions, directions[::-1]):
        drifts = _envelope([sway.drifts(run, main.axis) for run in _runs(main, other)], companion)
        heads = [sway.movements(run, main.axis)[:, 1] for run in _runs(main, other)]
        sways.append(inelastic * float(_envelope(heads, companion).max()))
        responses.append(_response(sway, main, modes, inelastic * drifts, modal))
    names = dict.fromkeys(f"{'extreme ' * i.extreme}{i.name} ({i.where})" for i in found)
    return Quake(
        Seismic(method, directions[0].weight, tuple(names), *responses),
        modes,
        systems,
        resistances,
        tuple(found),
        _design_forces(sway, survey, directions, companion, rules),
        survey.stiffness,
        tuple(
            max(f * sway.overturning(run, d.axis) for f, run in zip(d.factors, d.runs, strict=True))
            for d in directions
        ),
        max(sways),
        np.transpose([sway.static_accelerations(d.static_shear, d.exponent) for d in directions]),
        np.array(
            [
                sway.signed_forces(sway.static_loads(sway.masses, d.axis, r.base_shear, d.exponent))
                for d, r in zip(directions, responses, strict=True)
            ]
        ),
    )


def _runs(main: _Direction, other: _Direction) -> list[Floats]:
    """The quake across, which has no eccentricity, then the main one with each."""
    return [other.runs[0], *main.runs[1:]]


def _envelope(responses: list[Floats], companion: Companion) -> Floats:
    across, *along = (np.linalg.norm(response, axis=-1) for response in responses)
    return _combined(np.max(along, axis=0), across, companion)


def _response(
    sway: Sway, direction: _Direction, modes: Modes, drifts: Floats, modal: bool
) -> DirectionResponse:
    shears = direction.shears * direction.factors[:, None]
    governing = int(shears[:, 0].round(3).argmax())
    storeys = tuple(
        StoreyResponse(storey.name, shear, float(drifts[sway.probes.storey == storey.index].max()))
        for storey, shear in zip(
            sway.structure.building.storeys, shears.max(axis=0).tolist(), strict=True
        )
    )
    return DirectionResponse(
        system=direction.system.name,
        reduction=direction.reduction,
        period=float(modes.periods[modes.mass_ratios[:, direction.axis].argmax()]),
        static_shear=direction.static_shear,
        modal_shear=float(direction.base_shears[governing]) if modal else None,
        scale=float(direction.scales[governing]) if modal else 1.0,
        drift_limit=direction.system.drift_limit,
        storeys=storeys,
    )


def _design_forces(
    sway: Sway,
    survey: Survey,
    directions: list[_Direction],
    companion: Companion,
    rules: SeismicRules,
) -> Floats:
    stations = sway.structure.stations
    piers = {member.key for member in sway.uprights if isinstance(member, Pier)}
    forces = []
    for direction in directions:
        shares = survey.line_shares(direction.axis)
        by_station = np.empty((len(stations.bar), 1))
        for key, rows in stations.rows.items():
            share_of_quake = 1.0 if key in piers else direction.system.frame_factor
            by_station[rows] = share_of_quake * rules.redundancy_factor(shares.get(key, 0.0))
        runs = zip(direction.factors, direction.runs, strict=True)
        forces.append([factor * by_station * sway.forces(run) for factor, run in runs])
    return np.array(
        [
            _combined(eccentric, other[0], companion)
            for main, other in (forces, forces[::-1])
            for eccentric in main[1:]
        ]
    )
