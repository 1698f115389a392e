"""AGIES NSE 2 and NSE 3 of 2018 at one site: see `SeismicRules`.

No public text was found. The spectrum agrees with two public programs; the rest is from memory.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from rcbim._codes.citing import Book, unverified
from rcbim._codes.seismic import (
    DiaphragmForce,
    FloorQuake,
    Irregularity,
    Method,
    Resistance,
    System,
)
from rcbim._codes.site import Given
from rcbim._codes.usual_seismic import NO_WALLS, UsualSeismic
from rcbim._core.checks import Check
from rcbim._core.units import GRAVITY

KD = {"utility": 0.55, "ordinary": 0.66, "important": 0.80, "essential": 0.80}
# R and Cd. Frames with walls get the walls', as none is sized to stand alone.
_SYSTEMS = {
    "frames": (8.0, 5.5),
    "dual": (6.0, 5.0),
    "walls": (6.0, 5.0),
    "masonry": (4.0, 3.5),
    "inverted-pendulum frames": (1.5, 1.5),
}
# ρ, for a building that is irregular or has few bays.
_LACK_OF_REDUNDANCY = 1.2


def system_name(resistance: Resistance) -> str:
    """Walls that take most of the shear are taken to bear the floors too."""
    if resistance.has_masonry:
        return "masonry"
    if resistance.cantilever_share > 0.5:
        return "inverted-pendulum frames"
    share = resistance.concrete_wall_share
    return "walls" if share >= 0.75 else "dual" if share > NO_WALLS else "frames"


@dataclass(frozen=True, eq=False)
class Nse(UsualSeismic):
    category: str
    # The design ordinates, in g, and Kd·S1r.
    scd: float
    s1d: float
    tl: float
    on_rock: float
    # What the engineer gives in place of the tables; zero for none.
    stated_r: float = 0.0
    stated_cd: float = 0.0
    stated_drift: float = 0.0

    book = Book("AGIES NSE 3-2018", unverified)
    clauses: ClassVar = {
        "drift": "4.3",
        "stability": "4.6",
        "static": "1.11",
        "gap": "4.5",
        "overturning": "NSE 2, 8.3",
        "flat": "1.6",
        "irregularity": "1.8, 1.9",
    }
    least_modal_shear = (0.85, 1.0)

    def __str__(self) -> str:
        return (
            f"Category {self.category}: Scd = {self.scd:.3g} g, S1d = {self.s1d:.3g} g, "
            f"TL = {self.tl:.2f} s. No public text of AGIES or of ACI 318 was found, so every rule "
            "and its number is unverified: compare R, Cd, Kd and the drift limit with the "
            "standard, and set them under [site]."
        )

    @property
    def heave(self) -> float:
        """Svd, which the combinations add to the dead load."""
        return 0.2 * self.scd

    @property
    def overturning_factor(self) -> float:  # type: ignore[override]
        return 1 / (0.9 - self.heave)

    def vertical_on_spans(self, reduction: float) -> float:
        return 0.0

    def live_share(self, roof: bool) -> float:
        """Of all the live load, though only what cannot be reduced need count."""
        return 0.25

    def systems(self, resistances: Sequence[Resistance]) -> tuple[System, ...]:
        return tuple(map(self._system, resistances))

    def _system(self, resistance: Resistance) -> System:
        name = system_name(resistance)
        limit = 0.007 if name == "masonry" else 0.015 if self.category == "essential" else 0.020
        framed = name == "frames"
        return System(
            name,
            self.stated_r or _SYSTEMS[name][0],
            self.stated_drift or limit,
            period_divisor=1 / (0.047 if framed else self.walls_period),
            period_exponent=0.9 if framed else 0.75,
            amplification=self.stated_cd or _SYSTEMS[name][1],
            redundant=resistance.perimeter_bays >= 2,
        )

    def reduction(self, system: System, irregularities: Sequence[Irregularity]) -> float:
        redundant = system.redundant and not irregularities
        return round(system.basic_reduction / (1.0 if redundant else _LACK_OF_REDUNDANCY), 6)

    def spectrum(self, period: float) -> float:
        corner = self.s1d / self.scd
        if period <= corner:
            return self.scd * min(0.4 + 0.6 * period / (0.2 * corner), 1.0)
        return self.s1d / period * min(self.tl / period, 1.0)

    def acceleration(self, period: float) -> float:
        return GRAVITY * self.spectrum(period)

    def static_period(self, system: System, height: float, computed: float) -> float:
        return min(computed, 1.4 * self.own_period(system, height))

    def static_coefficient(self, period: float, reduction: float | None) -> float:
        elastic = self.spectrum(max(period, self.s1d / self.scd))
        if not reduction:
            return elastic
        return max(elastic / reduction, 0.044 * self.scd, 0.01, 0.75 * self.on_rock / reduction)

    def displacement_factor(self, system: System, scale: float, regular: bool) -> float:
        """Drifts are scaled as forces are, which is the safe reading."""
        return scale * system.amplification / system.basic_reduction

    def diaphragm_force(self, floor: FloorQuake) -> DiaphragmForce:
        """As ASCE 7 12.10, with the Ω0 of walls on what collects for them."""
        return DiaphragmForce(max(floor.static, floor.with_upper, 0.2 * self.scd), 2.5)

    def stability_check(self, index: float, direction: str) -> Check:
        return self.stability_within(0.5 / (self.stated_cd or 5.5), index, direction)

    def layout_checks(
        self,
        systems: Sequence[System],
        /,
        irregularities: Sequence[Irregularity],
        method: Method,
        storeys: int,
        height: float,
    ) -> list[Check]:
        """Extreme torsion is only made dearer, by its eccentricity."""
        tall = [one for one in irregularities if one.kind == "height"]
        checks = [self.extremes_check(tall, f"category {self.category}")]
        if any(one.name in ("walls", "dual") for one in systems):
            formula = "hn ≤ the greatest height for walls"
            checks.append(self.book.rule("seismic.height", "1.6", formula, height, 33, "m"))
        allowed = storeys <= 3 or (not irregularities and height <= 50)
        return checks + [self.static_check(allowed)] * (method == "static")

    def remarks(self, systems: Sequence[System], /, regular: bool) -> list[str]:
        return [
            "Irregularities are judged as in ASCE 7. Where there is one, or a side has fewer than "
            "two bays, R is divided by a redundancy factor of 1.2."
        ]


def seismic_of(values: Mapping[str, str | float]) -> Nse:
    example = "--set site.scr=1.43 --set site.s1r=0.89 --set site.tl=3.48 --category ordinary"
    given = Given(values, "AGIES NSE 2-2018", example)
    given.refuse("zone", "soil")
    given.require("scr", "s1r", "tl", "category")
    category = given.one_of("category", KD)
    kd, s1r = given.number("kd", KD[category], 1.0, KD[category]), given.number("s1r", 0.1, 3)
    fa, fv = (given.number(key, 0.8, 3.5, 1.0) for key in ("fa", "fv"))
    na, nv = (given.number(key, 1.0, 2.0, 1.0) for key in ("na", "nv"))
    return Nse(
        category,
        scd=kd * given.number("scr", 0.2, 3) * fa * na,
        s1d=kd * s1r * fv * nv,
        tl=given.number("tl", 1, 10),
        on_rock=kd * s1r,
        stated_r=given.number("r", 1, 8),
        stated_cd=given.number("cd", 1, 8),
        stated_drift=given.number("drift_limit", 0.002, 0.025),
    )
