"""E.030 at one site, in the form that the analysis asks for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rcbim._codes.peru.e030 import flat_slabs, forces, infills, irregularity, stability, systems
from rcbim._codes.peru.e030.site import Site
from rcbim._codes.peru.e060.clause import CODE as CONCRETE_CODE
from rcbim._codes.seismic import (
    Companion,
    DiaphragmForce,
    FlatSlabs,
    FloorQuake,
    Infill,
    Irregularity,
    Method,
    Resistance,
    Spread,
    StoreySurvey,
    System,
    Transfers,
)
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.units import GRAVITY, KGF_CM2, Quantity

_CLAUSES = {
    "system": {"2018": "17", "2026": "21.1"},
    "category": {"2018": "15", "2026": "19.1"},
    "storeys": {"2018": "16.1", "2026": "20"},
    "irregularity": {"2018": "21.1", "2026": "25.1"},
    "static": {"2018": "28.1.2", "2026": "33.2"},
    "drift": {"2018": "32", "2026": "51"},
    "transfer": {"2018": "21.2", "2026": "25.2"},
    "joint": {"2018": "33.2", "2026": "52.2"},
    "setback": {"2018": "33.3", "2026": "52.3"},
    "overturning": {"2018": "46", "2026": "64"},
}
_OVERTURNING_SAFETY = 1.2
# Table 5 / 7.
_CATEGORIES = {"school": "A", "hospital": "A", "library": "AB"}


@dataclass(frozen=True)
class E030:
    edition: str
    site: Site
    # A row of the table of live loads, where the project names one.
    use: str | None = None
    damping: float = 0.05
    eccentricity: float = 0.05
    long_span: float = 8.0
    judges_statically: bool = False
    stability_at_edge: bool = False

    @property
    def name(self) -> str:
        return f"E.030-{self.edition}"

    @property
    def vertical(self) -> float:
        """28.6 / 38.1."""
        return 2 / 3 * self.site.zus

    def vertical_on_spans(self, reduction: float) -> float:
        """28.6.2 / 38.2: the peak of two thirds of the spectrum, which no period exceeds."""
        return self.vertical * max(forces.PLATEAU / reduction, 1.0)

    def live_share(self, roof: bool) -> float:
        return forces.live_share(self.site.category, roof, self.use == "storage")

    def system(self, resistance: Resistance) -> System:
        return systems.system(self.edition, resistance)

    def systems(self, resistances: Sequence[Resistance]) -> tuple[System, ...]:
        return tuple(map(self.system, resistances))

    def cracking(self, member: str, squeeze: float) -> float:
        """25.2 / 30.2."""
        return 1.0

    def twisted_eccentricity(self, storeys: Sequence[StoreySurvey]) -> float:
        return self.eccentricity

    def shear_strength(self, material: Concrete | Masonry, area: float) -> float:
        if isinstance(material, Masonry):
            return 0.5 * material.vm * area
        return 0.53 * math.sqrt(material.fc * KGF_CM2) * 0.8 * area

    def irregularities(
        self, storeys: Sequence[StoreySurvey], systems: Sequence[System], irregular: bool = False
    ) -> list[Irregularity]:
        limits = [system.drift_limit for system in systems]
        return irregularity.irregularities(self.edition, storeys, limits, irregular)

    def skew_axes(
        self, storeys: Sequence[StoreySurvey], irregularities: Sequence[Irregularity]
    ) -> list[float]:
        """28.2 of 2026. Under 2018 the companion already bounds every direction."""
        skew = any(one.name == irregularity.NON_PARALLEL for one in irregularities)
        return irregularity.skew_angles(storeys) if skew and self.edition != "2018" else []

    def reduction(self, system: System, irregularities: Sequence[Irregularity]) -> float:
        return irregularity.reduction(system.basic_reduction, irregularities)

    def acceleration(self, period: float) -> float:
        """29.2 / 41.1, before R."""
        c = forces.amplification(period, self.site.tp, self.site.tl, ramp=self.edition != "2018")
        return self.site.zus * c * GRAVITY

    def static_period(self, system: System, height: float, computed: float) -> float:
        """28.4.1 / 36.1."""
        return height / system.period_divisor

    def static_coefficient(self, period: float, reduction: float | None) -> float:
        """28.2 / 34."""
        c = forces.amplification(period, self.site.tp, self.site.tl)
        return self.site.zus * (max(c / reduction, forces.LEAST_C_OVER_R) if reduction else c)

    def spread(self, period: float, computed: float) -> Spread:
        return Spread(forces.height_exponent(period))

    def force_scale(self, modal_shear: float, static_shear: float, regular: bool) -> float:
        return forces.force_scale(modal_shear, static_shear, regular)

    def companion(self, method: Method, regular: bool) -> Companion:
        return forces.companion(self.edition, method, regular)

    def displacement_factor(self, system: System, scale: float, regular: bool) -> float:
        return forces.displacement_factor(regular)

    def drifts_as_vectors(self, irregularities: Sequence[Irregularity]) -> bool:
        return False

    def drift_magnifier(self, index: float) -> float:
        return 1.0

    def diaphragm_force(self, floor: FloorQuake) -> DiaphragmForce:
        return DiaphragmForce(floor.static)

    def appendage(self, floor: float) -> float:
        """38 and 39 / 57 and 58, with the C1 of a machine room."""
        return max(3.0 * floor, 0.5 * self.site.zus)

    def redundancy_factor(self, share: float) -> float:
        return forces.redundancy_factor(share)

    def stability_index(self, dead: float, live: float, reduction: float) -> float:
        return stability.index(dead, self.live_share(roof=False) * live, reduction)

    sway_magnifier = staticmethod(stability.magnifier)
    stability_check = staticmethod(stability.check)
    strut_width = staticmethod(infills.strut_width)
    strut_factor = staticmethod(infills.severe_factor)
    strut_checks = staticmethod(infills.strut_checks)
    infill_drift_check = staticmethod(infills.drift_check)

    def flange_overhang(self, span: float, width: float, slab: float, both_sides: bool) -> float:
        """E.060 8.6.1, 8.10.2 and 8.10.3."""
        if both_sides:
            return max(min((span / 4 - width) / 2, 8 * slab), 0.0)
        return min(span / 12, 6 * slab)

    def strut_strength(self, infill: Infill) -> float:
        return min(force for *_, force in infills.strengths(infill).values())

    def infilled(self, system: System) -> System:
        """With the CT of masonry."""
        return replace(system, period_divisor=60)

    def transfer_checks(self, gravity: float, shear: float) -> list[Check]:
        if self.site.zone == 1:
            return []
        where = "seismic.transfer", self.name, self._clause("transfer")
        formula = (
            "Share of gravity or seismic load on members that stop above the foundation ≤ 25 %"
        )
        inputs = {"gravity": Quantity(gravity), "seismic": Quantity(shear)}
        most = irregularity.MOST_TRANSFERRED
        return [Check(*where, formula, max(gravity, shear), most, "", inputs, "rule")]

    def wall_checks(
        self, chosen: Sequence[System], /, density: float, thinnest: float
    ) -> list[Check]:
        if all(system.name != systems.LIMITED_DUCTILITY for system in chosen):
            return []
        old = self.edition == "2018"
        code, clause = (CONCRETE_CODE, "21.9.3.2") if old else (self.name, self._clause("storeys"))
        thick = "t ≥ 10 cm", systems.LEAST_THIN_WALL, round(thinnest, 3)
        dense = "ΣL·t/Ap ≥ 2.5 %", systems.LEAST_THIN_WALL_DENSITY, density
        return [
            Check("seismic.wall-thickness", code, clause, *thick, "m", kind="rule"),
            *[Check("seismic.wall-density", code, clause, *dense, "", kind="rule")] * (not old),
        ]

    def flat_slab_checks(self, building: FlatSlabs) -> list[Check]:
        """E.060 21.2.11 waives its chapter 21 for common buildings in zone 1."""
        waived = self.site.zone == 1 and self.site.category == "C"
        return [] if waived else flat_slabs.checks(building)

    def joint_width(self, sways: float, height: float) -> float:
        return forces.least_gap(self.edition, self.site.z * self.site.s, height, sways)

    def joint_check(self, needed: float, gap: float) -> Check:
        formula = f"s ≥ ⅔·(D1 + D2), {self._gap_formula} and 0.03 m"
        return Check("seismic.joint", self.name, self._clause("joint"), formula, needed, gap, "m")

    def setback_check(self, sway: float, height: float, setback: float) -> Check:
        needed = forces.least_setback(self.edition, self.site.z * self.site.s, height, sway)
        where = "seismic.setback", self.name, self._clause("setback")
        formula = f"Setback ≥ ⅔·D and s/2, with s = {self._gap_formula} ≥ 0.03 m"
        inputs = {"D": Quantity(sway, "m"), "h": Quantity(height, "m")}
        return Check(*where, formula, needed, setback, "m", inputs)

    def drift_checks(
        self, drift: float, system: System, direction: str, period: float
    ) -> list[Check]:
        formula = f"Δ/h ≤ limit for {system.name}"
        where = f"seismic.drift-{direction}", self.name, self._clause("drift")
        return [Check(*where, formula, drift, system.drift_limit, "")]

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
        if allowed := _CATEGORIES.get(self.use or ""):
            wrong = [site.category] * (site.category[0] not in allowed)
            text = f"Categories that are too low for a {self.use}"
            checks.append(self._none_of("category", text, wrong))
        if systems.LIMITED_DUCTILITY in names:
            most = systems.most_limited_ductility_storeys(self.edition)
            where = "seismic.storeys", self.name, self._clause("storeys")
            checks.append(Check(*where, f"N ≤ {most}", storeys, most, "", kind="rule"))
        tallest = systems.tallest_for_static(names, not irregularities, site.zone)
        if method == "static" and irregularities and "masonry" in names:
            where = "seismic.static-method", infills.CODE, "16.2"
            formula = "The static method needs masonry with no irregularity"
            checks.append(Check(*where, formula, len(irregularities), 0, "", kind="rule"))
        elif method == "static" and tallest is not None:
            where = "seismic.static-method", self.name, self._clause("static")
            formula = "hn ≤ height up to which the static method is allowed"
            checks.append(Check(*where, formula, height, tallest, "m", kind="rule"))
        return checks

    def left_unchecked(
        self, chosen: Sequence[System], /, transfers: Transfers, floors: FlatSlabs
    ) -> list[str]:
        if transfers.walls and any(system.name == systems.LIMITED_DUCTILITY for system in chosen):
            return ["the larger forces on what carries limited-ductility walls (E.060 21.10.2.12)"]
        return []

    def remarks(self, chosen: Sequence[System], /, regular: bool) -> list[str]:
        said = [
            "The static base shear uses T = hn/CT. Weak storeys are judged on the shear strength "
            "of the concrete and masonry alone.",
        ]
        if self.edition == "2018" and not regular:
            said.append(
                "The worst direction of the quake is bounded by the root of the squares of x and y."
            )
        for axis, system in zip("xy", chosen, strict=True):
            if system.basic_reduction == systems.PENDULUM_REDUCTION:
                said.append(
                    f"Along {axis}, cantilevers that no beam frames take most of the base shear: "
                    "R0 is the 2.5 of an inverted pendulum (E.030-2026 22.3)."
                )
            elif system.frame_factor > 1:
                said.append(
                    f"Along {axis}, the quake on beams and columns is raised by "
                    f"{system.frame_factor:.2f}, to 25 % of the base shear (E.060 21.1)."
                )
        return said

    @property
    def _gap_formula(self) -> str:
        return "0.006·h" if self.edition == "2018" else "0.02·Z·S·h"

    def _clause(self, topic: str) -> str:
        return _CLAUSES[topic][self.edition]

    def _none_of(self, topic: str, text: str, offenders: list[str]) -> Check:
        formula = f"{text}: {', '.join(offenders) or 'none'}"
        where = f"seismic.{topic}", self.name, self._clause(topic)
        return Check(*where, formula, len(offenders), 0, "", kind="rule")
