"""NSR-10 title A at one site: see `SeismicRules`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from rcbim._codes.citing import Book
from rcbim._codes.colombia.site import DISSIPATION, LEAST_DISSIPATION, Site
from rcbim._codes.seismic import (
    Companion,
    DiaphragmForce,
    FlatSlabs,
    FloorQuake,
    Irregularity,
    Method,
    Resistance,
    StoreySurvey,
    System,
    Transfers,
)
from rcbim._codes.usual_seismic import FLAT_SLABS, NO_WALLS, SKEW, TORSION, UsualSeismic
from rcbim._core.checks import Check
from rcbim._core.units import GRAVITY

_FREE = math.inf
_PENDULUM = "inverted-pendulum frames"
_FLAT, _BRACED_FLAT = "slab-column frames", "walls with slab-column frames"
# Tables A.3-1 to A.3-4, for DMI, DMO and DES: R0, and the greatest height in zones of low,
# intermediate and high hazard.
_SYSTEMS = {
    "frames": ((2.5, _FREE, 0, 0), (5.0, _FREE, _FREE, 0), (7.0, _FREE, _FREE, _FREE)),
    "walls": ((2.5, 50, 0, 0), (4.0, _FREE, 50, 0), (5.0, _FREE, _FREE, 50)),
    "combined": ((2.5, 72, 0, 0), (5.0, _FREE, 72, 0), (7.0, _FREE, _FREE, 72)),
    "dual": ((2.5, 0, 0, 0), (6.0, _FREE, _FREE, 0), (8.0, _FREE, _FREE, _FREE)),
    _PENDULUM: ((1.5, 0, 0, 0), (1.5, 0, 0, 0), (2.5, _FREE, _FREE, _FREE)),
    # They have no row for DES, which gets that of DMO.
    _FLAT: ((1.5, 15, 0, 0), *((2.5, 21, 15, 0),) * 2),
    _BRACED_FLAT: ((2.0, 18, 0, 0), *((3.5, 27, 18, 0),) * 2),
    # Two storeys in the high zone.
    "masonry": ((2.0, 18, 12, _FREE),) * 3,
}
_ZONES = ("low", "intermediate", "high")
_LEAST_GROUP = {"school": "III", "hospital": "II"}
# A.3.2.1.4.
_ON_DUAL_WALLS = 0.75
# No building of four storeys is lower.
_THREE_STOREYS = 8.5


def irregularity_factor(one: Irregularity) -> float:
    """Tables A.3-6 and A.3-7."""
    return 0.8 if one.extreme or one.name == "discontinuity" else 0.9


def reduced(basic: float, found: Sequence[Irregularity]) -> float:
    """A.3.3.3: by the least factor in plan and the least in height."""
    factors = ([one.factor for one in found if one.kind == kind] for kind in ("plan", "height"))
    return basic * math.prod(min(own, default=1.0) for own in factors)


class TitleA(UsualSeismic):
    """What both editions share."""

    def cracking(self, member: str, squeeze: float) -> float:
        """A.3.4.3 leaves it to the designer. The drift limits are meant for gross sections."""
        return 1.0

    def irregularities(
        self, storeys: Sequence[StoreySurvey], systems: Sequence[System], irregular: bool = False
    ) -> list[Irregularity]:
        """One that stops above the foundation may be out of its plane or in it, so it is both."""
        found = [
            replace(one, factor=irregularity_factor(one))
            for one in super().irregularities(storeys, systems)
        ]
        return found + [replace(one, kind="plan") for one in found if one.name == "discontinuity"]

    def stability_check(self, index: float, direction: str) -> Check:
        return self.stability_within(0.30, index, direction)


@dataclass(frozen=True, eq=False)
class Nsr10Seismic(TitleA):
    site: Site
    use: str | None = None

    book = Book("NSR-10")
    clauses: ClassVar = {
        "drift": "A.6.4",
        "stability": "A.6.2.3",
        "static": "A.3.4.2",
        "gap": "A.6.5",
        "overturning": "B.2.3.1",
        "flat": "table A.3-3",
    }
    least_modal_shear = (0.8, 0.9)
    overturning_factor = 0.7 / 0.6

    def vertical_on_spans(self, reduction: float) -> float:
        """A.3.6.13. A force at the tip has twice the moment that it would have if spread."""
        return 2 * {"high": 0.30, "intermediate": 0.15, "low": 0.0}[self.site.zone]

    def live_share(self, roof: bool) -> float:
        """A.4.3 and A.2.0."""
        return 0.25 * (self.use == "storage" and not roof)

    def _row(self, name: str) -> tuple[float, ...]:
        return _SYSTEMS[name][DISSIPATION.index(self.site.dissipation)]

    def _system(self, resistance: Resistance) -> System:
        share, stated = resistance.concrete_wall_share, self.site.system
        if resistance.has_masonry:
            name = "masonry"
        elif stated == "slab-column":
            name = _BRACED_FLAT if share >= 0.5 else _FLAT
        elif resistance.cantilever_share > 0.5:
            name = _PENDULUM
        elif share >= _ON_DUAL_WALLS:
            name = stated or "walls"
        else:
            name = "combined" if share > NO_WALLS else "frames"
        framed = name == "frames" or (name == _FLAT and share <= NO_WALLS)
        return System(
            name,
            self._row(name)[0],
            drift_limit=0.005 if name == "masonry" else 0.010,
            period_divisor=1 / (0.047 if framed else self.walls_period),
            frame_factor=max(0.25 / max(1 - share, 0.01), 1.0) if name == "dual" else 1.0,
            period_exponent=0.9 if framed else 0.75,
            redundant=resistance.perimeter_bays >= 2,
        )

    def systems(self, resistances: Sequence[Resistance]) -> tuple[System, ...]:
        """A.3.2.5 caps the larger R."""
        found = [self._system(one) for one in resistances]
        most = 1.25 * min(one.basic_reduction for one in found)
        return tuple(replace(one, basic_reduction=min(one.basic_reduction, most)) for one in found)

    def reduction(self, system: System, irregularities: Sequence[Irregularity]) -> float:
        """A.3.3.3, with the φr of A.3.3.8, which asks nothing of DMI or of masonry."""
        redundant = system.redundant and all(one.kind != "plan" for one in irregularities)
        spared = self.site.dissipation == "DMI" or system.name == "masonry"
        phi = 1.0 if redundant or spared else 0.75
        return max(round(phi * reduced(system.basic_reduction, irregularities), 6), 1.0)

    def acceleration(self, period: float) -> float:
        return GRAVITY * self.site.spectrum(period)

    def static_period(self, system: System, height: float, computed: float) -> float:
        """A.4.2.1."""
        cu = max(1.75 - 1.2 * self.site.av * self.site.fv, 1.2)
        return min(computed, cu * self.own_period(system, height))

    def static_coefficient(self, period: float, reduction: float | None) -> float:
        return self.site.spectrum(period) / (reduction or 1.0)

    def companion(self, method: Method, regular: bool) -> Companion:
        """A.3.6.3 asks it of columns. It is given to every member."""
        return Companion(0.0 if self.site.zone == "low" and regular else 0.3, "sum")

    def displacement_factor(self, system: System, scale: float, regular: bool) -> float:
        """A.5.4.5 scales drifts too, and A.6.2.1.2 lets I be 1."""
        return scale / self.site.importance

    def diaphragm_force(self, floor: FloorQuake) -> DiaphragmForce:
        """A.3.6.8.2, which names no R, over the R of A.3.7.1; and A.3.6.8.4."""
        site, rise = self.site, floor.elevation / (0.75 * floor.height)
        sa = site.spectrum(self.static_period(floor.system, floor.height, floor.period))
        ground = site.aa * site.fa * site.importance
        elastic = sa * rise if rise >= 1 else ground + (sa - ground) * rise
        in_plan = any(one.kind == "plan" and one.name != SKEW for one in floor.irregularities)
        connections = 1.25 if in_plan and site.zone == "high" else 1.0
        return DiaphragmForce(max(floor.static, elastic / floor.reduction), connections)

    @property
    def _has_damage_check(self) -> bool:
        return self.site.group in ("III", "IV")

    def drifts_as_vectors(self, irregularities: Sequence[Irregularity]) -> bool:
        """A.6.3.1.2 and A.12.5."""
        return self._has_damage_check or any(one.name in (TORSION, SKEW) for one in irregularities)

    def drift_checks(
        self, drift: float, system: System, direction: str, period: float
    ) -> list[Check]:
        """That of A.12 is bounded by the largest ratio of the two spectra up to this period."""
        checks, site = super().drift_checks(drift, system, direction, period), self.site
        if not (self._has_damage_check and site.ad):
            return checks
        periods = np.linspace(0.0, 1.2 * period, 60).tolist()
        ratio = site.importance * max(site.damage_spectrum(t) / site.spectrum(t) for t in periods)
        where = f"seismic.damage-drift-{direction}", "A.12.5"
        formula = "Δ/h·factor ≤ limit at the damage threshold, factor = max(Sad/Sa)"
        limit = 0.4 * system.drift_limit
        return [
            *checks,
            self.book.strength(*where, formula, ratio * drift, limit, "", factor=ratio),
        ]

    def least_setback(self, sway: float, height: float) -> float:
        """Table A.6.5-1. Unless told otherwise, a neighbour left no gap and has other levels."""
        touching = height > _THREE_STOREYS and not self.site.apart
        return max(sway, (0.03 if touching else 0.01) * height)

    def flat_slab_checks(self, building: FlatSlabs) -> list[Check]:
        """The rows of tables A.3-2 and A.3-3 that depend on what bears the floors."""
        book, zone, barred = self.book, self.site.zone, []
        names = {one.name for one in building.systems}
        if "masonry" in names and zone == "high" and building.column_share > FLAT_SLABS:
            barred.append("masonry with frames")
        checks = []
        for system in building.systems if building.load_share > FLAT_SLABS else ():
            name = _FLAT if system.name in ("frames", _PENDULUM, _FLAT) else _BRACED_FLAT
            basic, most = self._row(name)[0], self._tallest(name)
            if not most or system.name == "masonry":
                barred.append(_FLAT)
                continue
            formula = f"hn ≤ the greatest height for {name}"
            checks.append(
                book.rule("seismic.flat-slab-height", "A.3.2", formula, building.height, most, "m")
            )
            formula = 'R0 ≤ that of flat slabs; set site.system = "slab-column"'
            where = "seismic.flat-slab-reduction", "A.3.2", formula
            checks.append(book.rule(*where, system.basic_reduction, basic, ""))
        if barred:
            checks.append(self._barred("seismic.flat-slab", list(dict.fromkeys(barred))))
        return checks

    def _tallest(self, name: str) -> float:
        return self._row(name)[1 + _ZONES.index(self.site.zone)]

    def _barred(self, id: str, names: list[str]) -> Check:
        site = self.site
        here = f"{site.dissipation} and group {site.group} in a zone of {site.zone} hazard"
        return self.book.none_of(id, "A.3.2", f"Systems not allowed for {here}", names)

    def layout_checks(
        self,
        systems: Sequence[System],
        /,
        irregularities: Sequence[Irregularity],
        method: Method,
        storeys: int,
        height: float,
    ) -> list[Check]:
        site, book = self.site, self.book
        tallest = {one.name: self._tallest(one.name) for one in systems}
        own, asked = map(DISSIPATION.index, (site.dissipation, LEAST_DISSIPATION[site.zone]))
        barred = [
            name
            for name, most in tallest.items()
            if not most or own < asked or (name == "masonry" and site.group != "I")
        ]
        checks = [self._barred("seismic.system", barred)]
        for name, most in tallest.items():
            if 0 < most < _FREE:
                formula = f"hn ≤ the greatest height for {name}"
                checks.append(book.rule("seismic.height", "A.3.2", formula, height, most, "m"))
        if "masonry" in tallest and site.zone == "high":
            checks.append(book.rule("seismic.storeys", "A.3.2", "N ≤ 2", storeys, 2, ""))
        if least := _LEAST_GROUP.get(self.use or ""):
            groups = ("I", "II", "III", "IV")
            low = [site.group] * (groups.index(site.group) < groups.index(least))
            text = f"Categories that are too low for a {self.use}"
            checks.append(book.none_of("seismic.category", "A.2.5.1", text, low))
        if method == "static":
            period = max(1.75 * self.own_period(one, height) for one in systems)
            checks.append(
                self.static_check(self._may_be_static(irregularities, storeys, height, period))
            )
        return checks

    def _may_be_static(
        self, found: Sequence[Irregularity], storeys: int, height: float, period: float
    ) -> bool:
        site = self.site
        if site.zone == "low" or (site.zone == "intermediate" and site.group == "I"):
            return True
        if site.soil in "DE" and period > 2 * site.tc:
            return False
        return storeys <= 6 and height <= 18 if found else storeys <= 20 and height <= 60

    def left_unchecked(
        self, systems: Sequence[System], /, transfers: Transfers, floors: FlatSlabs
    ) -> list[str]:
        left = super().left_unchecked(systems, transfers, floors)
        if transfers.walls:
            left.append("whether walls stop over a softer system, which A.3.2.4.4 forbids")
        if any(transfers):
            left.append("the DES detailing and full-height hoops of those supports (A.3.6.12)")
        if self.site.soil in "DE" and floors.period > 2 * self.site.tc:
            left.append("the interaction of soil and structure (A.3.4.2.2, A.6.2.4)")
        if city := self.site.microzoned:
            left.append(
                f"the microzonation of {city}, which A.2.9 makes binding; set site.fa and site.fv"
            )
        if self._has_damage_check and not self.site.ad:
            left.append("the drift at the damage threshold (A.12); set site.ad")
        return left

    def remarks(self, systems: Sequence[System], /, regular: bool) -> list[str]:
        said = [
            "Drifts are those of unreduced forces with I = 1, at the worst column or wall end. "
            "Every irregularity is counted, even where A.3.3.5 to A.3.3.7 would spare it.",
            "φr is 1 only in a regular plan with two bays along each side (A.3.3.8.2). No "
            "member is taken out to show redundancy in another way.",
            "Diaphragms take the accelerations of A.3.6.8.2 over R, with all wings moving as one.",
        ]
        if any(one.name == "walls" for one in systems):
            said.append(
                "Walls that take 75 % of the shear are taken to bear the floors. Where frames bear "
                "them, site.system gives the larger R0 of a combined or a dual system."
            )
        return said
