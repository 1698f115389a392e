"""One stiffness model under the quake: torsion, both directions at once, and scaling."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcbim._analysis.modes import modes_of, spectral_loads
from rcbim._analysis.struts import Strutted
from rcbim._analysis.survey import Survey
from rcbim._analysis.sway import AXES, Sway
from rcbim._codes.seismic import Companion, Irregularity, Method, SeismicRules, System
from rcbim._core.arrays import Floats
from rcbim._core.units import GRAVITY

# The mass where it is, then moved each way across the quake.
_SHIFTS = (0, 1, -1)


def combined(main: Floats, other: Floats, companion: Companion) -> Floats:
    side = companion.share * other
    return main + side if companion.adds == "sum" else np.hypot(main, side)


@dataclass(frozen=True, eq=False)
class Effects:
    """Sizes under the quake along a pair of axes, the one nearer x first."""

    # At design level: each axis with the mass moved one way and then the other.
    forces: Floats  # (4, stations, 6)
    # At the level that a strut must stand.
    struts: Floats  # (4, bays)
    # Inelastic, at the worst member.
    drifts: Floats  # (storeys, 2)
    sways: Floats  # (storeys, 2)


class Direction:
    """The three unreduced quakes along one line, one for each position of the mass."""

    def __init__(self, model: "Shaken", system: System, way: Floats, across: Floats) -> None:
        sway, rules = model.sway, model.rules
        self.system, self.way = system, way
        along = (model.modes.participation[:, :2] @ way) ** 2
        computed = float(model.modes.periods[along.argmax()])
        self.period = rules.static_period(system, sway.structure.building.height, computed)
        self.spread = rules.spread(self.period, computed)
        self.runs: list[Floats] = []
        for shift in _SHIFTS:
            masses = sway.shifted(across, shift * model.eccentricity)
            if shift and (masses.centre == sway.masses.centre).all():
                self.runs.append(self.runs[0])
            elif model.method == "modal":
                own = modes_of(sway.flexibility, masses) if shift else model.modes
                self.runs.append(spectral_loads(own, way, rules.acceleration, rules.damping))
            else:
                shear = rules.static_coefficient(self.period, None) * model.weight
                self.runs.append(sway.static_loads(masses, way, shear, self.spread))
        self._shears = np.array([sway.storey_shears(run, way) for run in self.runs])

    def reduce(self, model: "Shaken", found: Sequence[Irregularity]) -> None:
        rules = model.rules
        self.reduction = rules.reduction(self.system, found)
        self.static_shear = rules.static_coefficient(self.period, self.reduction) * model.weight
        self.base_shears = self._shears[:, 0] / self.reduction
        self.scales = np.array(
            [
                rules.force_scale(shear, self.static_shear, not found)
                if model.method == "modal"
                else self.static_shear / shear
                for shear in self.base_shears
            ]
        )
        # From unreduced forces to design ones.
        self.factors = self.scales / self.reduction
        self.shears = self._shears * self.factors[:, None]  # (runs, storeys)
        moments = [model.sway.overturning(run, self.way) for run in self.runs]
        self.overturning = float((self.factors * moments).max())


class Shaken:
    def __init__(
        self,
        strutted: Strutted,
        sway: Sway,
        survey: Survey,
        systems: Sequence[System],
        rules: SeismicRules,
        method: Method,
        eccentricity: float,
    ) -> None:
        self.strutted, self.sway, self.survey = strutted, sway, survey
        self.rules, self.method, self.eccentricity = rules, method, eccentricity
        self.weight = GRAVITY * float(sway.masses.mass.sum())
        self.modes = modes_of(sway.flexibility, sway.masses)
        self.axes = [Direction(self, systems[d], AXES[d], AXES[1 - d]) for d in (0, 1)]

    @property
    def eccentric_loads(self) -> list[list[Floats]]:
        if not self.rules.judges_statically:
            return [direction.runs[1:] for direction in self.axes]
        sway, shifts = self.sway, np.multiply(_SHIFTS[1:], self.eccentricity)
        return [
            [
                sway.static_loads(
                    sway.shifted(AXES[1 - d], shift), AXES[d], self.weight, one.spread
                )
                for shift in shifts
            ]
            for d, one in enumerate(self.axes)
        ]

    def turned(self, angle: float) -> list[Direction]:
        """A pair of skew axes. Both systems work along each, so the harsher of them counts."""
        x, y = (direction.system for direction in self.axes)
        stiffer = max(x, y, key=lambda one: (-one.period_exponent, one.period_divisor))
        system = replace(
            min(x, y, key=lambda one: one.basic_reduction),
            drift_limit=min(x.drift_limit, y.drift_limit),
            period_divisor=stiffer.period_divisor,
            period_exponent=stiffer.period_exponent,
            frame_factor=max(x.frame_factor, y.frame_factor),
        )
        cos, sin = math.cos(angle), math.sin(angle)
        ways = np.array([[cos, sin], [-sin, cos]])
        return [Direction(self, system, ways[d], ways[1 - d]) for d in (0, 1)]

    def effects(
        self,
        pair: list[Direction],
        found: Sequence[Irregularity],
        by_station: Callable[[Direction], Floats],
    ) -> Effects:
        """`by_station` gives the factor on the forces of each member."""
        sway, rules = self.sway, self.rules
        companion = rules.companion(self.method, not found)
        forces, struts, drifts, sways = [], [], [], []
        for main, other in (pair, pair[::-1]):
            main.reduce(self, found)
            on_members, on_struts = by_station(main), rules.strut_factor(main.system)
            parts = [
                self.strutted.split(factor * sway.forces(run))
                for factor, run in zip(main.factors, main.runs, strict=True)
            ]
            forces.append([on_members[:, None] * members for members, _ in parts])
            struts.append([on_struts * bays for _, bays in parts])
            # The quake across, which has no eccentricity, then the main one with each.
            runs = [other.runs[0], *main.runs[1:]]
            inelastic = rules.displacement_factor(main.system, float(main.scales.max()), not found)
            ways = [main.way, other.way] if rules.drifts_as_vectors(found) else [main.way]
            slides = [np.hstack([sway.drifts(run, way) for way in ways]) for run in runs]
            # A vector already holds the drift across, so no companion is added to it.
            own = companion if len(ways) == 1 else Companion(0.0, "root")
            drifts.append(inelastic * self._by_storey(slides, own))
            heads = [sway.movements(run, main.way)[:, 1] for run in runs]
            sways.append(inelastic * self._by_storey(heads, companion))
        sway.forget()
        cases = _cases(forces, companion), _cases(struts, companion)
        return Effects(*cases, np.transpose(drifts), np.transpose(sways))

    def _by_storey(self, responses: list[Floats], companion: Companion) -> Floats:
        across, *along = (np.linalg.norm(response, axis=-1) for response in responses)
        largest = np.zeros(len(self.sway.structure.building.storeys))
        at_probes = combined(np.max(along, axis=0), across, companion)
        np.maximum.at(largest, self.sway.probes.storey - 1, at_probes)
        return largest


def _cases(runs: list[list[Floats]], companion: Companion) -> Floats:
    return np.array(
        [
            combined(eccentric, other[0], companion)
            for main, other in (runs, runs[::-1])
            for eccentric in main[1:]
        ]
    )
