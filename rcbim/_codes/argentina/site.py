"""Zone, site and group (INPRES-CIRSOC 103 part I, chapters 2 and 3)."""

from collections.abc import Mapping
from dataclasses import dataclass

from rcbim._codes.site import Given
from rcbim._core.errors import InputError
from rcbim._project.quantities import parse_quantity

# Table 2.2: the least Vs30 of each class, and its spectral type.
CLASSES = {"SA": (1500, 1), "SB": (760, 1), "SC": (360, 1), "SD": (180, 2), "SE": (0, 3)}
# Table 3.1: Ca and Cv by spectral type, before Na and Nv.
_ORDINATES = {
    4: ((0.37, 0.51), (0.40, 0.59), (0.36, 0.90)),
    3: ((0.29, 0.39), (0.32, 0.47), (0.35, 0.74)),
    2: ((0.18, 0.25), (0.22, 0.32), (0.30, 0.50)),
    1: ((0.09, 0.13), (0.12, 0.18), (0.19, 0.26)),
}
# as, T3 (table 3.2) and Cu (table 6.1).
_ZONES = {4: (0.35, 13, 1.40), 3: (0.25, 8, 1.45), 2: (0.15, 5, 1.60), 1: (0.08, 3, 1.70)}
RISK = {"Ao": 1.5, "A": 1.3, "B": 1.0, "C": 0.8}


@dataclass(frozen=True)
class Site:
    zone: int
    soil: str
    group: str
    ca: float
    cv: float
    nv: float
    # Whether it lies in zone 0, which has no spectrum.
    raised: bool = False

    @property
    def risk(self) -> float:
        return RISK[self.group]

    @property
    def t2(self) -> float:
        return self.cv / (2.5 * self.ca)

    @property
    def t3(self) -> float:
        return _ZONES[self.zone][1]

    @property
    def cu(self) -> float:
        return _ZONES[self.zone][2]

    @property
    def vertical(self) -> float:
        """Ev over D (3.5.2)."""
        return self.ca / 2 * self.risk

    def spectrum(self, period: float) -> float:
        """3.5.1, in g."""
        if period <= self.t2:
            return self.ca * min(1 + 1.5 * period / (0.2 * self.t2), 2.5)
        return self.cv / period * min(self.t3 / period, 1.0)

    def least_coefficient(self, reduction: float) -> float:
        """6.2.2."""
        if self.zone >= 3:
            return 0.8 * _ZONES[self.zone][0] * self.nv / reduction
        return 0.11 * self.ca * self.risk

    def __str__(self) -> str:
        raised = (
            " Zone 0 has no spectrum, so that of zone 1 is used, which asks for more than 2.5.2."
        )
        return (
            f"Zone {self.zone}, site {self.soil}, group {self.group}: Ca = {self.ca:.3g}, "
            f"Cv = {self.cv:.3g}, T2 = {self.t2:.2f} s, γr = {self.risk:.1f}."
        ) + raised * self.raised


def site_of(values: Mapping[str, str | float]) -> Site:
    given = Given(values, "INPRES-CIRSOC 103", "--zone 3 --soil SC --category B")
    given.require("zone", "vs30" if "vs30" in given else "soil", "category")
    stated = int(given.one_of("zone", "01234"))
    zone, soil = max(stated, 1), _soil(given)
    if zone < 3:
        given.refuse("na", "nv")
    na, nv = given.number("na", 1, 2, 1.0), given.number("nv", 1.2, 2.5, 1.2 if zone >= 3 else 1.0)
    ca, cv = _ORDINATES[zone][CLASSES[soil][1] - 1]
    return Site(zone, soil, given.one_of("category", RISK), ca * na, cv * nv, nv, not stated)


def _soil(given: Given) -> str:
    stated = given.one_of("soil", [*CLASSES, "SF"]) if "soil" in given else ""
    if stated == "SF":
        raise InputError(
            "INPRES-CIRSOC 103 gives no spectrum for site SF.",
            "It needs a study of the site's response, which rcbim cannot use.",
        )
    if "vs30" not in given:
        return stated
    speed = parse_quantity(given.values["vs30"], "speed", "site.vs30")
    measured = next((name for name, (least, _) in CLASSES.items() if speed > least), "SE")
    if stated not in ("", measured):
        raise InputError(
            f"A Vs30 of {speed:.0f} m/s is site {measured} in INPRES-CIRSOC 103, not {stated}.",
            "Correct site.soil, or remove site.vs30 if the study calls for a softer class.",
        )
    return measured
