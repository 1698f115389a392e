"""INPRES-CIRSOC 103 part I at one site: see `SeismicRules`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import ClassVar

import numpy as np

from rcbim._codes.argentina.site import Site
from rcbim._codes.citing import Book
from rcbim._codes.seismic import (
    Companion,
    DiaphragmForce,
    FlatSlabs,
    FloorQuake,
    Irregularity,
    Method,
    Resistance,
    Spread,
    StoreySurvey,
    System,
    Transfers,
)
from rcbim._codes.usual_seismic import NO_WALLS, SKEW, TORSION, UsualSeismic, graded
from rcbim._core.checks import Check
from rcbim._core.units import GRAVITY

# Table 3.3. Garages take their whole load.
_LIVE_SHARES = {
    "housing": 0.25,
    "hotel": 0.25,
    "offices": 0.25,
    "storage": 0.75,
    "library": 0.75,
    "parking": 1.0,
}
# Cd of a ductile frame, the largest of table 5.1.
_MOST_AMPLIFICATION = 5.5
_SOFT, _WEAK = "soft storey", "weak storey"
# 2.4.2 and 2.4.3. Only stores may be in group C.
_GROUPS = dict.fromkeys(("school", "hospital", "library", "assembly"), ("Ao", "A")) | dict.fromkeys(
    ("housing", "hotel", "offices", "shops", "parking"), ("Ao", "A", "B")
)
# Table 2.5: the greatest height for the static method, in zones 3 and 4 and in the others.
_STATIC_HEIGHTS = {"Ao": (12, 16), "A": (30, 45), "B": (45, 60), "C": (45, 60)}


@dataclass(frozen=True, eq=False)
class PartOne(UsualSeismic):
    site: Site
    use: str = "housing"
    # Whether people use the roof, and whether joints keep partitions from harm.
    terrace: bool = False
    isolated: bool = False
    static: bool = False

    book = Book("INPRES-CIRSOC 103-I-2018")
    clauses: ClassVar = {
        "drift": "6.4.2",
        "stability": "8.4.4.1",
        "static": "2.7",
        "gap": "8.4.5.3",
        "overturning": "3.7.1",
        "flat": "8.3.5",
        "irregularity": "2.6.3",
    }
    least_modal_shear = (0.85, 0.85)
    walls_period = 0.0488
    heavier_floor = 1.3
    stability_at_edge = True
    # 6.3 shakes cantilevers and beams that carry columns, but no span for its length alone.
    long_span = 1000.0

    @property
    def overturning_factor(self) -> float:  # type: ignore[override]
        return 1 / (0.9 - self.site.vertical)

    def vertical_on_spans(self, reduction: float) -> float:
        """6.3, less the Ev that the combinations already hold."""
        return self.site.ca * self.site.risk - self.site.vertical

    def live_share(self, roof: bool) -> float:
        return _LIVE_SHARES.get(self.use, 0.5) * (self.terrace or not roof)

    def cracking(self, member: str, squeeze: float) -> float:
        """Part II, tables 2.1, 2.2 and 3.1. A beam is a rectangle unless the project says so."""
        if member == "beam":
            return 0.40
        if member == "wall":
            return float(np.interp(squeeze, (-0.1, 0.0, 0.2), (0.15, 0.25, 0.45)))
        return float(np.interp(squeeze, (-0.05, 0.2, 0.5), (0.40, 0.60, 0.80)))

    def systems(self, resistances: Sequence[Resistance]) -> tuple[System, ...]:
        return tuple(map(self._system, resistances))

    def _system(self, resistance: Resistance) -> System:
        """Tables 5.1, 6.2 and 6.4. Group C has no limit on drift, and gets that of group B."""
        share = resistance.concrete_wall_share
        name, reduction, amplification = "frames", 7.0, _MOST_AMPLIFICATION
        if resistance.has_masonry:
            name, reduction, amplification = "masonry", 2.0, 2.3
        elif resistance.cantilever_share > 0.5:
            name, reduction, amplification = "inverted-pendulum frames", 2.5, 2.5
        elif share >= 0.75:
            reduction = amplification = 5 / min(max(2.5 - resistance.wall_aspect / 2, 1.0), 2.0)
            name = "walls"
        elif share > NO_WALLS:
            name, reduction, amplification = "dual", 6.0, 5.0
        limits = (0.010, 0.015) if self.site.group in ("Ao", "A") else (0.015, 0.025)
        period = (0.0466, 0.9) if name == "frames" else (self.walls_period, 0.75)
        return System(
            name, reduction, limits[self.isolated], 1 / period[0], 1.0, period[1], amplification
        )

    def irregularities(
        self, storeys: Sequence[StoreySurvey], systems: Sequence[System], irregular: bool = False
    ) -> list[Irregularity]:
        """Tables 2.3 and 2.4. None changes R.

        Stiffness is judged by drifts, which the text lets one read as lengths or as ratios.
        """
        found = [one for one in super().irregularities(storeys, systems) if one.name != _SOFT]
        pairs = list(pairwise(one for one in storeys if not one.penthouse))
        for (storey, upper), (d, axis) in product(pairs, enumerate("xy")):
            own, above = (one.edge_drift[d] / one.torsion[d] for one in (storey, upper))
            own *= max(storey.height / upper.height, 1.0)
            if above and (grade := graded(own / above, (1.4, 1.7))):
                where = f"{storey.name}, {axis}"
                found.append(Irregularity(_SOFT, where, "height", 1.0, grade > 1))
        # Only a roof too light to be of concrete is exempt.
        for storey, roof in pairs[-1:]:
            if storey.weight > self.heavier_floor * roof.weight and not storey.basement:
                found.append(Irregularity("mass", storey.name, "height", 1.0))
        return found

    def skew_axes(
        self, storeys: Sequence[StoreySurvey], irregularities: Sequence[Irregularity]
    ) -> list[float]:
        """3.2."""
        return [math.pi / 4] * any(one.name == SKEW for one in irregularities)

    def twisted_eccentricity(self, storeys: Sequence[StoreySurvey]) -> float:
        """Table 6.3."""
        ratio = max((max(one.torsion) for one in storeys if not one.penthouse), default=1.0)
        return 0.05 * graded(ratio, (1.2, 1.4))

    def reduction(self, system: System, irregularities: Sequence[Irregularity]) -> float:
        return system.basic_reduction

    def acceleration(self, period: float) -> float:
        return GRAVITY * self.site.risk * self.site.spectrum(period)

    def static_period(self, system: System, height: float, computed: float) -> float:
        """6.2.3."""
        return min(computed, self.site.cu * self.own_period(system, height))

    def static_coefficient(self, period: float, reduction: float | None) -> float:
        """6.2.2, with no rising branch."""
        elastic = self.site.risk * self.site.spectrum(max(period, self.site.t2))
        return (
            max(elastic / reduction, self.site.least_coefficient(reduction))
            if reduction
            else elastic
        )

    def spread(self, period: float, computed: float) -> Spread:
        """6.2.4.1."""
        return Spread(top=0.1 * (computed > 2 * self.site.t2))

    def companion(self, method: Method, regular: bool) -> Companion:
        """3.2."""
        return Companion(0.0, "sum")

    def displacement_factor(self, system: System, scale: float, regular: bool) -> float:
        """6.4. The scaling of 7.2.5 is for forces alone."""
        return system.amplification / (system.basic_reduction * self.site.risk)

    def diaphragm_force(self, floor: FloorQuake) -> DiaphragmForce:
        """Part II 5.2: with Ω0."""
        return DiaphragmForce(floor.static * (3.0 if floor.system.name == "frames" else 2.5))

    def stability_index(self, dead: float, live: float, reduction: float) -> float:
        return dead + self.live_share(roof=False) * live

    def stability_check(self, index: float, direction: str) -> Check:
        """With β = 1."""
        return self.stability_within(0.5 / _MOST_AMPLIFICATION, index, direction)

    def needs_modes(self, period: float) -> bool:
        """2.7.3."""
        return period > 3 * self.site.t2

    def drift_checks(
        self, drift: float, system: System, direction: str, period: float
    ) -> list[Check]:
        checks = super().drift_checks(drift, system, direction, period)
        return checks + [self.static_check(False)] * (self.static and self.needs_modes(period))

    def least_setback(self, sway: float, height: float) -> float:
        return max(1.05 * sway, 0.025)

    def joint_width(self, sways: float, height: float) -> float:
        return max(1.05 * sways, 0.05)

    def layout_checks(
        self,
        systems: Sequence[System],
        /,
        irregularities: Sequence[Irregularity],
        method: Method,
        storeys: int,
        height: float,
    ) -> list[Check]:
        site, checks = self.site, []
        if site.group == "Ao" or (site.zone >= 3 and site.group != "C"):
            checks.append(
                self.extremes_check(irregularities, f"group {site.group} in zone {site.zone}")
            )
        weak = [
            one.where
            for one in irregularities
            if one.name == _WEAK and (one.extreme or storeys > 2)
        ]
        text = "Weak storeys, which would need the quake times R/1.5"
        checks.append(self.book.none_of("seismic.weak-storey", "8.3.1.4", text, weak))
        if allowed := _GROUPS.get(self.use):
            text, low = f"Categories that are too low for a {self.use}", site.group not in allowed
            checks.append(self.book.none_of("seismic.category", "2.4", text, [site.group] * low))
        if method == "static":
            low = height <= _STATIC_HEIGHTS[site.group][site.zone < 3]
            plain = all(map(self._suits_statics, irregularities))
            checks.append(self.static_check(storeys <= 3 or height < 9 or (low and plain)))
        return checks

    def _suits_statics(self, found: Irregularity) -> bool:
        """Table 2.5, with none allowed in group Ao."""
        group = self.site.group
        allowed = [TORSION, _SOFT, SKEW] + ["re-entrant corner"] * (group != "A")
        return group != "Ao" and found.name in allowed and not found.extreme

    def left_unchecked(
        self, systems: Sequence[System], /, transfers: Transfers, floors: FlatSlabs
    ) -> list[str]:
        walls = (
            "the capacity design of concrete walls (part II, chapters 3 and 4): they follow "
            "CIRSOC 201 alone"
        )
        walled = any(one.name in ("walls", "dual") for one in systems)
        soil = ["the flexibility of the soil, for groups Ao and A (8.2.2)"]
        important = self.site.group in ("Ao", "A")
        return (
            super().left_unchecked(systems, transfers, floors) + [walls] * walled + soil * important
        )

    def remarks(self, systems: Sequence[System], /, regular: bool) -> list[str]:
        parted = "parted from the structure" if self.isolated else "liable to damage"
        return [
            f"Drifts are Cd·de/γr at the worst edge, with partitions {parted}. The net upward "
            "quake on cantilevers (6.3) is left to their least bottom steel."
        ]
