"""E.030 at one site, in the form that the analysis asks for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from rcbim._codes.peru.e030 import forces, irregularity, systems
from rcbim._codes.peru.e030.site import Site
from rcbim._codes.seismic import Companion, Irregularity, Method, Resistance, StoreySurvey, System
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.units import GRAVITY, KGF_CM2, Quantity

_CLAUSES = {
    "system": {"2018": "17", "2026": "21.1"},
    "storeys": {"2018": "16.1", "2026": "20"},
    "irregularity": {"2018": "21.1", "2026": "25.1"},
    "static": {"2018": "28.1.2", "2026": "33.2"},
    "drift": {"2018": "32", "2026": "51"},
    "overturning": {"2018": "46", "2026": "64"},
}
_OVERTURNING_SAFETY = 1.2


@dataclass(frozen=True)
class E030:
    edition: str
    site: Site
    # Whether the floors are stores.
    storage: bool = False
    damping: float = 0.05
    eccentricity: float = 0.05
    # As in `Loads.use`.
    use: str | None = None

    @property
    def name(self) -> str:
        return f"E.030-{self.edition}"

    @property
    def vertical(self) -> float:
        """28.6 / 38.1."""
        return 2 / 3 * self.site.zus

    def live_share(self, roof: bool) -> float:
        return forces.live_share(self.site.category, roof, self.storage)

    def system(self, resistance: Resistance) -> System:
        return systems.system(self.edition, resistance)

    def shear_strength(self, material: Concrete | Masonry, area: float) -> float:
        if isinstance(material, Masonry):
            return 0.5 * material.vm * area
        return 0.53 * math.sqrt(material.fc * KGF_CM2) * 0.8 * area

    def irregularities(
        self, storeys: Sequence[StoreySurvey], systems: Sequence[System]
    ) -> list[Irregularity]:
        limits = [system.drift_limit for system in systems]
        return irregularity.irregularities(self.edition, storeys, limits)

    def reduction(self, system: System, irregularities: Sequence[Irregularity]) -> float:
        return irregularity.reduction(system.basic_reduction, irregularities)

    def acceleration(self, period: float) -> float:
        """29.2 / 41.1, before R."""
        c = forces.amplification(period, self.site.tp, self.site.tl, ramp=self.edition != "2018")
        return self.site.zus * c * GRAVITY

    def static_period(self, system: System, height: float) -> float:
        """28.4.1 / 36.1."""
        return height / system.period_divisor

    def static_coefficient(self, period: float, reduction: float | None) -> float:
        """28.2 / 34."""
        c = forces.amplification(period, self.site.tp, self.site.tl)
        return self.site.zus * (max(c / reduction, forces.LEAST_C_OVER_R) if reduction else c)

    def height_exponent(self, period: float) -> float:
        return forces.height_exponent(period)

    def force_scale(self, modal_shear: float, static_shear: float, regular: bool) -> float:
        return forces.force_scale(modal_shear, static_shear, regular)

    def companion(self, method: Method, regular: bool) -> Companion:
        return forces.companion(self.edition, method, regular)

    def displacement_factor(self, regular: bool) -> float:
        return forces.displacement_factor(regular)

    def redundancy_factor(self, share: float) -> float:
        return forces.redundancy_factor(share)

    def drift_check(self, drift: float, system: System, direction: str) -> Check:
        formula = f"Δ/h ≤ limit for {system.name}"
        where = f"seismic.drift-{direction}", self.name, self._clause("drift")
        return Check(*where, formula, drift, system.drift_limit, "")

    def overturning_check(self, overturning: float, restoring: float, direction: str) -> Check:
        return Check(
            f"seismic.overturning-{direction}",
            self.name,
            self._clause("overturning"),
            f"{_OVERTURNING_SAFETY}·M ≤ P·a",
            _OVERTURNING_SAFETY * overturning,
            restoring,
            "N.m",
            {"M": Quantity(overturning, "N.m")},
        )

    def layout_checks(
        self,
        chosen: Sequence[System],
        /,
        irregularities: Sequence[Irregularity],
        method: Method,
        storeys: int,
        height: float,
    ) -> list[Check]:
        site, names = self.site, [system.name for system in chosen]
        here = f"category {site.category} in zone {site.zone}"
        barred = sorted({n for n in names if not systems.permitted(n, site.category, site.zone)})
        found = irregularity.forbidden(irregularities, site.category, site.zone, storeys, height)
        kinds = sorted({("extreme " if one.extreme else "") + one.name for one in found})
        checks = [
            self._none_of("system", f"Systems not allowed for {here}", barred),
            self._none_of("irregularity", f"Irregularities not allowed for {here}", kinds),
        ]
        if "limited-ductility walls" in names:
            most = systems.most_limited_ductility_storeys(self.edition)
            where = "seismic.storeys", self.name, self._clause("storeys")
            checks.append(Check(*where, f"N ≤ {most}", storeys, most, "", kind="rule"))
        tallest = systems.tallest_for_static(names, not irregularities, site.zone)
        if method == "static" and tallest is not None:
            where = "seismic.static-method", self.name, self._clause("static")
            formula = "hn ≤ height up to which the static method is allowed"
            checks.append(Check(*where, formula, height, tallest, "m", kind="rule"))
        return checks

    def left_unchecked(self, irregularities: Sequence[Irregularity]) -> list[str]:
        skew = any(one.name == irregularity.NON_PARALLEL for one in irregularities)
        if skew and self.edition != "2018":
            return ["the quake along the axes of the non-parallel systems (E.030 28.2)"]
        return []

    def remarks(self, method: Method, regular: bool, sway: float, height: float) -> list[str]:
        gap = forces.least_gap(self.edition, self.site.z * self.site.s, height)
        said = [
            "The static base shear uses T = hn/CT. Weak storeys are judged on the shear strength "
            "of the concrete and masonry alone.",
            f"No neighbour is known: keep {max(2 / 3 * sway, gap / 2):.2f} m from property lines.",
        ]
        if self.edition == "2018" and not regular:
            said.append(
                "The worst direction of the quake is bounded by the root of the squares of x and y."
            )
        return said

    def _clause(self, topic: str) -> str:
        return _CLAUSES[topic][self.edition]

    def _none_of(self, topic: str, text: str, offenders: list[str]) -> Check:
        formula = f"{text}: {', '.join(offenders) or 'none'}"
        where = f"seismic.{topic}", self.name, self._clause(topic)
        return Check(*where, formula, len(offenders), 0, "", kind="rule")
