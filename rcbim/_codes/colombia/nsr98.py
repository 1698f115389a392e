"""NSR-98, for assessing a building that was designed to it, as DES.

Its text was not read. The rules are those of a thesis of 2008, with the rest from memory.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from rcbim._codes.aci.catalogues import by_number
from rcbim._codes.aci.version import OLDER_PHI, Hooping, Version
from rcbim._codes.citing import Book, unverified
from rcbim._codes.colombia.seismic import TitleA, reduced
from rcbim._codes.colombia.site import zone_of
from rcbim._codes.concrete import Combination
from rcbim._codes.load_tables import LoadTable, Use
from rcbim._codes.seismic import (
    DiaphragmForce,
    FloorQuake,
    Irregularity,
    Method,
    Resistance,
    StoreySurvey,
    System,
)
from rcbim._codes.site import Given
from rcbim._codes.usual_seismic import NO_WALLS
from rcbim._core.checks import Check
from rcbim._core.units import GRAVITY, KN, MM


def _chapters(clause: str) -> str:
    """The numbers within them are not those of 2010."""
    own = ("13" if one.startswith("8.13") else one for one in clause.split(", "))
    chapters = (f"C.{one.partition('.')[0]}" for one in own)
    return unverified(", ".join(dict.fromkeys(chapters)))


BOOK = Book("NSR-98", unverified)
VERSION = Version(
    Book(BOOK.name, _chapters),
    by_number(12.0),
    OLDER_PHI,
    hooping=Hooping(8, 300 * MM, True, 500 * MM, 100 * MM, outer_core=False),
    modulus=3900.0,
    shear_factor=1 / 6,
    development=(25 / 12, 5 / 3, 20 * MM),
    balanced_share=0.75,
)
COMBINATIONS = (
    Combination("1.4D + 1.7L", 1.4, 1.7),
    Combination("1.4D", 1.4, 0.0),
    Combination("0.75(1.4D + 1.7L) ± E", 1.05, 1.275, 1.0),
    Combination("0.9D ± E", 0.9, 0.0, 1.0),
)
LOADS = LoadTable(
    BOOK.name,
    unverified("B.4.2"),
    ("kN/m²", KN),
    {
        **dict.fromkeys(("hotel", "offices", "school", "hospital", "library"), Use(2.0, 3.0)),
        "housing": Use(1.8, 3.0),
        "assembly": Use(5.0, 5.0),
        "shops": Use(3.5, 3.5),
        "storage": Use(5.0, 5.0),
        "parking": Use(2.5, 3.0),
    },
    roof=1.8,
    finishes=1.5,
    fixed_partitions=True,
    roof_as_floor=True,
)
_SOILS = {"S1": 1.0, "S2": 1.2, "S3": 1.5, "S4": 2.0}
_IMPORTANCE = {"I": 1.0, "II": 1.1, "III": 1.2, "IV": 1.3}
# R0, and the greatest height in a zone of high hazard.
_SYSTEMS = {
    "frames": (7.0, 0.0),
    "combined": (7.0, 72.0),
    "walls": (5.0, 50.0),
    "masonry": (1.5, 0.0),
}


@dataclass(frozen=True, eq=False)
class Nsr98Seismic(TitleA):
    aa: float
    soil: float
    importance: float
    use: str | None = None
    stated_system: bool = False

    book = BOOK
    clauses: ClassVar = {
        "drift": "A.6",
        "stability": "A.6",
        "static": "A.3.4",
        "gap": "A.6",
        "overturning": "B.2.4",
        "flat": "A.3",
    }
    least_modal_shear = (0.8, 1.0)
    walls_period = 0.05

    def __str__(self) -> str:
        return (
            f"Aa = {self.aa:.2f}, S = {self.soil:.1f}, I = {self.importance:.1f}. NSR-98 is not in "
            "force, and no public text of it was found: every rule is unverified. Members are "
            "designed afresh as DES, so their bars are what that code would ask, not those built."
        )

    def vertical_on_spans(self, reduction: float) -> float:
        return 2 * {"high": 0.30, "intermediate": 0.15, "low": 0.0}[zone_of(self.aa)]

    def live_share(self, roof: bool) -> float:
        return 0.25 * (self.use == "storage" and not roof)

    def systems(self, resistances: Sequence[Resistance]) -> tuple[System, ...]:
        return tuple(map(self._system, resistances))

    def _system(self, resistance: Resistance) -> System:
        share = resistance.concrete_wall_share
        name = "combined" if share > NO_WALLS else "frames"
        name = "walls" if share >= 0.75 and not self.stated_system else name
        name = "masonry" if resistance.has_masonry else name
        basic = (
            min(_SYSTEMS[name][0], 2.5) if resistance.cantilever_share > 0.5 else _SYSTEMS[name][0]
        )
        divisor = 1 / (0.08 if name == "frames" else self.walls_period)
        return System(name, basic, 0.005 if name == "masonry" else 0.010, divisor, 1.0, 0.75)

    def irregularities(
        self, storeys: Sequence[StoreySurvey], systems: Sequence[System], irregular: bool = False
    ) -> list[Irregularity]:
        """None is extreme. A weak storey and a discontinuity take 0.8."""
        return [
            replace(
                one,
                extreme=False,
                factor=0.8 if one.name in ("weak storey", "discontinuity") else 0.9,
            )
            for one in super().irregularities(storeys, systems)
        ]

    def reduction(self, system: System, irregularities: Sequence[Irregularity]) -> float:
        return max(round(reduced(system.basic_reduction, irregularities), 6), 1.0)

    def acceleration(self, period: float) -> float:
        """A.2.6."""
        falling = max(1.2 * self.soil / max(period, 1e-9), 0.5)
        return GRAVITY * self.aa * self.importance * min(2.5, falling)

    def static_period(self, system: System, height: float, computed: float) -> float:
        return min(computed, 1.2 * self.own_period(system, height))

    def static_coefficient(self, period: float, reduction: float | None) -> float:
        return self.acceleration(period) / GRAVITY / (reduction or 1.0)

    def displacement_factor(self, system: System, scale: float, regular: bool) -> float:
        return scale / self.importance

    def diaphragm_force(self, floor: FloorQuake) -> DiaphragmForce:
        least = 0.35 * self.aa * self.importance
        irregular = any(one.kind == "plan" for one in floor.irregularities)
        return DiaphragmForce(
            max(floor.static, floor.with_upper, least), 1.25 if irregular else 1.0
        )

    def drifts_as_vectors(self, irregularities: Sequence[Irregularity]) -> bool:
        return True

    def layout_checks(
        self,
        systems: Sequence[System],
        /,
        irregularities: Sequence[Irregularity],
        method: Method,
        storeys: int,
        height: float,
    ) -> list[Check]:
        limits = {one.name: _SYSTEMS[one.name][1] for one in systems if zone_of(self.aa) == "high"}
        checks = [
            self.book.rule(
                "seismic.height", "A.3", f"hn ≤ the greatest height for {name}", height, most, "m"
            )
            for name, most in limits.items()
            if most
        ]
        low = storeys <= 6 and height <= 18 if irregularities else storeys <= 20 and height <= 60
        return checks + [self.static_check(low)] * (method == "static")

    def remarks(self, systems: Sequence[System], /, regular: bool) -> list[str]:
        return [
            "Drifts are vectors under unreduced forces with I = 1, at the worst column or wall end."
        ]


def seismic_of(values: Mapping[str, str | float], use: str | None) -> Nsr98Seismic:
    given = Given(values, BOOK.name, "--set site.aa=0.25 --soil S3 --category I")
    given.refuse("city", "av", "ad", "fa", "fv", "tl", "neighbours")
    given.require("aa", "soil", "category")
    if "dissipation" in given:
        given.one_of("dissipation", ("DES",))
    stated = "system" in given and bool(given.one_of("system", ("combined",)))
    soil, group = given.one_of("soil", _SOILS), given.one_of("category", _IMPORTANCE)
    return Nsr98Seismic(
        given.number("aa", 0.05, 0.6), _SOILS[soil], _IMPORTANCE[group], use, stated
    )
