"""What the seismic codes that descend from the UBC have in common: see `SeismicRules`."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean
from typing import ClassVar

from rcbim._codes.aci.slenderness import CRACKED
from rcbim._codes.citing import Book
from rcbim._codes.seismic import (
    Companion,
    FlatSlabs,
    Infill,
    Irregularity,
    Method,
    Spread,
    StoreySurvey,
    System,
    Transfers,
)
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.units import MPA

TORSION, SKEW = "torsion", "non-parallel systems"
# Walls that take less of the base shear than this leave a frame a frame.
NO_WALLS = 0.02
# Of a storey's gravity load on columns with no beam: an inner one of two bays by two has a quarter.
FLAT_SLABS = 0.20
_LEAST_SKEW = math.radians(10)


def graded(value: float, limits: tuple[float, float]) -> int:
    """0, 1 or 2: how many of two rising limits it is past."""
    return sum(value > limit for limit in limits)


def in_plan(storeys: Sequence[StoreySurvey]) -> Iterator[tuple[str, str, int]]:
    """Name, place and grade, where 2 is extreme."""
    for storey in storeys:
        for axis, ratio in zip("xy", storey.torsion, strict=True):
            yield TORSION, f"{storey.name}, {axis}", graded(ratio, (1.2, 1.4))
        yield "re-entrant corner", storey.name, storey.notch > 0.15
        yield "diaphragm discontinuity", storey.name, storey.openings > 0.50
        skew = sum(share for angle, share in storey.skew if abs(angle) > _LEAST_SKEW)
        yield SKEW, storey.name, skew >= 0.10


def in_height(storeys: Sequence[StoreySurvey], heavier: float) -> Iterator[tuple[str, str, int]]:
    """Likewise. No floor may be `heavier` times the next, but for the one under a light roof."""
    for index, (storey, upper) in enumerate(pairwise(storeys)):
        three = storeys[index + 1 : index + 4]
        for d, axis in enumerate("xy"):
            where, own = f"{storey.name}, {axis}", storey.stiffness[d]
            to_next = graded(upper.stiffness[d] / own, (1 / 0.7, 1 / 0.6))
            to_three = graded(fmean(one.stiffness[d] for one in three) / own, (1 / 0.8, 1 / 0.7))
            yield "soft storey", where, max(to_next, to_three * (len(three) == 3))
            weaker = upper.strength[d] / max(storey.strength[d], 1e-9)
            yield "weak storey", where, graded(weaker, (1 / 0.8, 1 / 0.65))
            narrow, wide = sorted((storey.extent[d], upper.extent[d]))
            yield "vertical geometry", where, wide > 1.3 * narrow and not storey.basement
        light, heavy = sorted((storey.weight, upper.weight))
        exempt = storey.basement or (upper is storeys[-1] and upper.weight < storey.weight)
        yield "mass", storey.name, heavy > heavier * light and not exempt
    for storey in storeys:
        yield "discontinuity", storey.name, any(storey.offset_shares)


class UsualSeismic:
    book: Book
    # By topic.
    clauses: ClassVar[dict[str, str]]
    damping = eccentricity = 0.05
    judges_statically = True
    stability_at_edge = False
    vertical, long_span = 0.0, math.inf
    # Of the base shear of the static method, in a regular building and in another.
    least_modal_shear = (1.0, 1.0)
    # The code's own period of a building with walls is its height to the power 0.75, times this.
    walls_period = 0.049
    heavier_floor = 1.5
    # On the overturning moment of the design forces.
    overturning_factor = 1 / 0.9

    @property
    def name(self) -> str:
        return self.book.name

    def cracking(self, member: str, squeeze: float) -> float:
        return CRACKED[member]

    def shear_strength(self, material: Concrete | Masonry, area: float) -> float:
        stress = (
            material.vm if isinstance(material, Masonry) else 0.17 * math.sqrt(material.fc * MPA)
        )
        return 0.8 * stress * area

    def irregularities(
        self, storeys: Sequence[StoreySurvey], systems: Sequence[System], irregular: bool = False
    ) -> list[Irregularity]:
        """A stair head is left out."""
        own = [storey for storey in storeys if not storey.penthouse]
        found = [
            Irregularity(n, at, "plan", 1.0, grade > 1) for n, at, grade in in_plan(own) if grade
        ]
        return found + [
            Irregularity(name, where, "height", 1.0, grade > 1)
            for name, where, grade in in_height(own, self.heavier_floor)
            if grade
        ]

    def skew_axes(
        self, storeys: Sequence[StoreySurvey], irregularities: Sequence[Irregularity]
    ) -> list[float]:
        """The companion stands for other directions."""
        return []

    def twisted_eccentricity(self, storeys: Sequence[StoreySurvey]) -> float:
        """Ax, from the worst storey's drifts, at every floor."""
        ratio = max((max(one.torsion) for one in storeys if not one.penthouse), default=1.0)
        return self.eccentricity * min(max(ratio / 1.2, 1.0) ** 2, 3.0)

    def own_period(self, system: System, height: float) -> float:
        return float(height**system.period_exponent / system.period_divisor)

    def infilled(self, system: System) -> System:
        return replace(system, period_divisor=1 / self.walls_period, period_exponent=0.75)

    def spread(self, period: float, computed: float) -> Spread:
        return Spread(min(max(0.75 + period / 2, 1.0), 2.0))

    def force_scale(self, modal_shear: float, static_shear: float, regular: bool) -> float:
        return max(self.least_modal_shear[not regular] * static_shear / modal_shear, 1.0)

    def companion(self, method: Method, regular: bool) -> Companion:
        return Companion(0.3, "sum")

    def drifts_as_vectors(self, irregularities: Sequence[Irregularity]) -> bool:
        return False

    def appendage(self, floor: float) -> float:
        """A stair head takes the forces of the analysis."""
        return 0.0

    def redundancy_factor(self, share: float) -> float:
        return 1.0

    def stability_index(self, dead: float, live: float, reduction: float) -> float:
        return dead + live

    def sway_magnifier(self, index: float) -> float:
        return 1 / (1 - min(index, 0.5)) if index > 0.10 else 1.0

    def drift_magnifier(self, index: float) -> float:
        return self.sway_magnifier(index)

    def stability_within(self, most: float, index: float, direction: str) -> Check:
        where = f"seismic.stability-{direction}", self.clauses["stability"]
        return self.book.strength(*where, f"P·Δ/(V·h) ≤ {most:.3g}", index, most, "")

    def drift_checks(
        self, drift: float, system: System, direction: str, period: float
    ) -> list[Check]:
        where = f"seismic.drift-{direction}", self.clauses["drift"]
        formula = f"Δ/h ≤ limit for {system.name}"
        return [self.book.strength(*where, formula, drift, system.drift_limit, "")]

    def flange_overhang(self, span: float, width: float, slab: float, both_sides: bool) -> float:
        """ACI 318 8.12."""
        by_span = (span / 4 - width) / 2 if both_sides else span / 12
        return max(min(by_span, (8 if both_sides else 6) * slab), 0.0)

    def strut_width(self, diagonal: float) -> float:
        """Paulay and Priestley's, for the stiffness."""
        return diagonal / 4

    def strut_strength(self, infill: Infill) -> float:
        return infill.material.vm * infill.solidity * infill.diagonal * infill.thickness

    def strut_factor(self, system: System) -> float:
        return 1.0

    def strut_checks(self, infill: Infill, force: float) -> list[Check]:
        """None of these codes has one, so each infill is listed as not checked."""
        return []

    def infill_drift_check(self, drift: float, direction: str) -> Check | None:
        """The storey's own check already takes the worse of both models."""
        return None

    def transfer_checks(self, gravity: float, shear: float) -> list[Check]:
        return []

    def wall_checks(
        self, systems: Sequence[System], /, density: float, thinnest: float
    ) -> list[Check]:
        return []

    def flat_slab_checks(self, building: FlatSlabs) -> list[Check]:
        """Where most of the shear is left to them."""
        if building.load_share <= FLAT_SLABS or min(building.wall_shares) >= 0.5:
            return []
        formula = "Flat slabs and their columns are not the seismic system"
        return [self.book.rule("seismic.flat-slab", self.clauses["flat"], formula, 1, 0, "")]

    def joint_width(self, sways: float, height: float) -> float:
        return sways

    def joint_check(self, needed: float, gap: float) -> Check:
        where = (
            "seismic.joint",
            self.clauses["gap"],
            "The joint holds the displacements of both blocks",
        )
        return self.book.strength(*where, needed, gap, "m")

    def least_setback(self, sway: float, height: float) -> float:
        return sway

    def setback_check(self, sway: float, height: float, setback: float) -> Check:
        where = (
            "seismic.setback",
            self.clauses["gap"],
            "The setback holds the building's displacement",
        )
        return self.book.strength(*where, self.least_setback(sway, height), setback, "m", h=height)

    def overturning_check(self, overturning: float, restoring: float, direction: str) -> Check:
        where = f"seismic.overturning-{direction}", self.clauses["overturning"], "factor·M ≤ P·a"
        factor = self.overturning_factor
        return self.book.strength(*where, factor * overturning, restoring, "N.m", factor=factor)

    def extremes_check(self, found: Sequence[Irregularity], here: str) -> Check:
        names = sorted({f"extreme {one.name}" for one in found if one.extreme})
        text = f"Irregularities not allowed for {here}"
        return self.book.none_of("seismic.irregularity", self.clauses["irregularity"], text, names)

    def static_check(self, allowed: bool) -> Check:
        where = "seismic.static-method", self.clauses["static"]
        formula = "The static method is allowed for this building; else use the modal one"
        return self.book.rule(*where, formula, not allowed, 0, "")

    def left_unchecked(
        self, systems: Sequence[System], /, transfers: Transfers, floors: FlatSlabs
    ) -> list[str]:
        stopped = "the overstrength of what carries walls or columns that stop above the foundation"
        flat = "the rules for flat slabs that sway with the seismic system"
        return [stopped] * any(transfers) + [flat] * (floors.load_share > FLAT_SLABS)
