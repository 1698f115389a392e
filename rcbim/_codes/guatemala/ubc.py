"""The UBC's method with Rw, which Guatemala used before AGIES: see `SeismicRules`.

Its forces are at service level. The rules are those of a thesis of 2013, and the rest from memory.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from rcbim._codes.citing import Book, unverified
from rcbim._codes.guatemala.nse import KD, system_name
from rcbim._codes.seismic import (
    DiaphragmForce,
    FloorQuake,
    Irregularity,
    Method,
    Resistance,
    Spread,
    System,
)
from rcbim._codes.site import Given
from rcbim._codes.usual_seismic import UsualSeismic
from rcbim._core.checks import Check
from rcbim._core.units import GRAVITY, INCH

_ZONES = {"1": 0.075, "2A": 0.15, "2B": 0.20, "3": 0.30, "4": 0.40}
_SOILS = {"S1": 1.0, "S2": 1.2, "S3": 1.5, "S4": 2.0}
# Rw. Frames with walls get no more than walls in a frame, as none is sized to stand alone.
_SYSTEMS = {
    "frames": 12.0,
    "dual": 8.0,
    "walls": 6.0,
    "masonry": 6.0,
    "inverted-pendulum frames": 3.0,
}
# Ct is for heights in feet.
PER_FOOT = (12 * INCH) ** -0.75
_SHORT_PERIOD = 0.7
# From displacements under the forces over Rw to ultimate ones, per unit of Rw.
_ULTIMATE = 3 / 8


@dataclass(frozen=True, eq=False)
class Ubc(UsualSeismic):
    z: float
    importance: float
    soil: float
    stated_r: float = 0.0

    book = Book("UBC-1994", unverified)
    clauses: ClassVar = {
        "drift": "1628.8",
        "stability": "1628.9",
        "static": "1627.8",
        "gap": "1631.2",
        "overturning": "1628.7",
        "flat": "1631.2",
        "irregularity": "1627.9",
    }
    least_modal_shear = (0.9, 1.0)
    walls_period = 0.020 * PER_FOOT
    overturning_factor = 1.4 / 0.9

    def __str__(self) -> str:
        return (
            f"Z = {self.z:.3g}, I = {self.importance:.2f}, S = {self.soil:.1f}. This method is not "
            "in force, and no public text of it was found: every rule is unverified."
        )

    def cracking(self, member: str, squeeze: float) -> float:
        return 1.0

    def vertical_on_spans(self, reduction: float) -> float:
        return 0.5 * self.z

    def live_share(self, roof: bool) -> float:
        return 0.25

    def systems(self, resistances: Sequence[Resistance]) -> tuple[System, ...]:
        found = []
        for name in map(system_name, resistances):
            rw = self.stated_r or _SYSTEMS[name]
            ct = 0.030 * PER_FOOT if name == "frames" else self.walls_period
            found.append(System(name, rw, _ULTIMATE * min(0.04, 0.005 * rw), 1 / ct, 1.0, 0.75))
        return tuple(found)

    def reduction(self, system: System, irregularities: Sequence[Irregularity]) -> float:
        return system.basic_reduction

    def amplification(self, period: float) -> float:
        """C, before its cap."""
        return float(1.25 * self.soil / max(period, 1e-9) ** (2 / 3))

    def acceleration(self, period: float) -> float:
        return GRAVITY * self.static_coefficient(period, None)

    def static_period(self, system: System, height: float, computed: float) -> float:
        return self.own_period(system, height)

    def static_coefficient(self, period: float, reduction: float | None) -> float:
        c = min(self.amplification(period), 2.75)
        return self.z * self.importance * (max(c / reduction, 0.075) if reduction else c)

    def spread(self, period: float, computed: float) -> Spread:
        return Spread(top=min(0.07 * period, 0.25) * (period > _SHORT_PERIOD))

    def displacement_factor(self, system: System, scale: float, regular: bool) -> float:
        return _ULTIMATE * scale

    def diaphragm_force(self, floor: FloorQuake) -> DiaphragmForce:
        """With the 1.4 of the combinations, which a diaphragm's checks do not apply."""
        least = 0.35 * self.z * self.importance
        return DiaphragmForce(1.4 * max(floor.static, floor.with_upper, least))

    def drift_checks(
        self, drift: float, system: System, direction: str, period: float
    ) -> list[Check]:
        """0.04/Rw and 0.005, or three quarters of that from 0.7 s; all times 3·Rw/8."""
        where, formula = (f"seismic.drift-{direction}", "1628.8"), f"Δ/h ≤ limit for {system.name}"
        limit = system.drift_limit * (1.0 if period < _SHORT_PERIOD else 0.75)
        return [self.book.strength(*where, formula, drift, limit, "", T=period)]

    def stability_check(self, index: float, direction: str) -> Check:
        return self.stability_within(0.25, index, direction)

    def layout_checks(
        self,
        systems: Sequence[System],
        /,
        irregularities: Sequence[Irregularity],
        method: Method,
        storeys: int,
        height: float,
    ) -> list[Check]:
        weak = [one for one in irregularities if one.name == "weak storey" and storeys > 2]
        checks = [self.extremes_check(weak, "more than two storeys")]
        for most in {
            {"walls": 48.0, "masonry": 48.0, "dual": 73.0}.get(one.name) for one in systems
        }:
            if most and self.z >= _ZONES["3"]:
                formula = "hn ≤ the greatest height for walls"
                checks.append(
                    self.book.rule("seismic.height", "1627.7", formula, height, most, "m")
                )
        allowed = storeys <= 5 and height <= 20 if irregularities else height <= 73
        return checks + [self.static_check(allowed)] * (method == "static")

    def remarks(self, systems: Sequence[System], /, regular: bool) -> list[str]:
        return [
            "The quake is at service level, and takes 1.4 in the combinations. Drifts and "
            "their limits are multiplied by 3·Rw/8."
        ]


def seismic_of(values: Mapping[str, str | float]) -> Ubc:
    given = Given(values, "The UBC", "--zone 3 --soil S3 --category ordinary")
    given.refuse("scr", "s1r", "tl", "fa", "fv", "na", "nv", "kd", "cd", "drift_limit")
    given.require("zone", "soil", "category")
    importance = 1.25 if given.one_of("category", KD) == "essential" else 1.0
    zone, soil = given.one_of("zone", _ZONES), given.one_of("soil", _SOILS)
    return Ubc(_ZONES[zone], importance, _SOILS[soil], given.number("r", 1, 12))
