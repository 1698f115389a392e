"""Hazard, soil and use (NSR-10 A.2, A.12.2)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rcbim._codes.site import Given
from rcbim._core.errors import InputError

Zone = Literal["low", "intermediate", "high"]

# Tables A.2.3-2 and A.12.2-2: Aa, Av and Ad in hundredths.
_CITIES = {
    "Arauca": (15, 15, 4),
    "Armenia": (25, 25, 10),
    "Barranquilla": (10, 10, 3),
    "Bogotá": (15, 20, 6),
    "Bucaramanga": (25, 25, 9),
    "Cali": (25, 25, 9),
    "Cartagena": (10, 10, 3),
    "Cúcuta": (35, 30, 10),
    "Florencia": (20, 15, 5),
    "Ibagué": (20, 20, 6),
    "Leticia": (5, 5, 2),
    "Manizales": (25, 25, 10),
    "Medellín": (15, 20, 7),
    "Mitú": (5, 5, 2),
    "Mocoa": (30, 25, 10),
    "Montería": (10, 15, 4),
    "Neiva": (25, 25, 8),
    "Pasto": (25, 25, 8),
    "Pereira": (25, 25, 10),
    "Popayán": (25, 20, 8),
    "Puerto Carreño": (5, 5, 2),
    "Puerto Inírida": (5, 5, 2),
    "Quibdó": (35, 35, 13),
    "Riohacha": (10, 15, 4),
    "San Andrés": (10, 10, 3),
    "San José del Guaviare": (5, 5, 2),
    "Santa Marta": (15, 10, 4),
    "Sincelejo": (10, 15, 4),
    "Tunja": (20, 20, 7),
    "Valledupar": (10, 10, 3),
    "Villavicencio": (35, 30, 7),
    "Yopal": (30, 20, 6),
}
# From memory. Others may have one too.
_MICROZONED = ("Armenia", "Bogotá", "Cali", "Manizales", "Medellín", "Pereira")
# Tables A.2.4-3 and A.2.4-4, at these values of Aa and of Av.
_LEVELS = (0.1, 0.2, 0.3, 0.4, 0.5)
_FA = {
    "A": (0.8,) * 5,
    "B": (1.0,) * 5,
    "C": (1.2, 1.2, 1.1, 1.0, 1.0),
    "D": (1.6, 1.4, 1.2, 1.1, 1.0),
    "E": (2.5, 1.7, 1.2, 0.9, 0.9),
}
_FV = {
    **_FA,
    "C": (1.7, 1.6, 1.5, 1.4, 1.3),
    "D": (2.4, 2.0, 1.8, 1.6, 1.5),
    "E": (3.5, 3.2, 2.8, 2.4, 2.4),
}
IMPORTANCE = {"I": 1.0, "II": 1.1, "III": 1.25, "IV": 1.5}
DISSIPATION = ("DMI", "DMO", "DES")
_SYSTEMS = ("combined", "dual", "slab-column")
LEAST_DISSIPATION: dict[Zone, str] = {"low": "DMI", "intermediate": "DMO", "high": "DES"}


def zone_of(acceleration: float) -> Zone:
    """Table A.2.3-1."""
    return "low" if acceleration <= 0.10 else "intermediate" if acceleration <= 0.20 else "high"


@dataclass(frozen=True)
class Site:
    aa: float
    av: float
    soil: str
    group: str
    fa: float
    fv: float
    tl: float
    # Zero where it is not known.
    ad: float
    dissipation: str
    # As the engineer states it, if at all.
    system: str
    # A city whose own spectrum should have been given.
    microzoned: str
    # Whether every neighbour keeps its own distance from the property line.
    apart: bool = False

    @property
    def zone(self) -> Zone:
        return zone_of(max(self.aa, self.av))

    @property
    def importance(self) -> float:
        return IMPORTANCE[self.group]

    @property
    def tc(self) -> float:
        return 0.48 * self.av * self.fv / (self.aa * self.fa)

    def spectrum(self, period: float) -> float:
        """A.2.6, in g. The rising branch that higher modes may take is not used."""
        falling = (
            1.2 * self.av * self.fv / max(period, 1e-9) * min(self.tl / max(period, 1e-9), 1.0)
        )
        return self.importance * min(2.5 * self.aa * self.fa, falling)

    def damage_spectrum(self, period: float) -> float:
        """A.12.3, in g."""
        soil, period = 1.25 * float(np.interp(self.ad, _LEVELS, _FV[self.soil])), max(period, 1e-9)
        falling = 1.5 * soil / period * min(2.4 * soil / period, 1.0)
        return self.ad * min(1 + 8 * period, 3.0, falling)

    def __str__(self) -> str:
        return (
            f"Aa = {self.aa:.2f}, Av = {self.av:.2f} ({self.zone} hazard), soil {self.soil}, group "
            f"{self.group}: Fa = {self.fa:.2f}, Fv = {self.fv:.2f}, I = {self.importance:.2f}, "
            f"Tc = {self.tc:.2f} s, TL = {self.tl:.2f} s. Members are detailed as "
            f"{self.dissipation}."
        )


def site_of(values: Mapping[str, str | float]) -> Site:
    given = Given(values, "NSR-10", "--set site.city=Neiva --soil D --category I")
    by_numbers = "aa" in given or "av" in given
    given.require(*(("aa", "av") if by_numbers else ("city",)), "soil", "category")
    city = given.one_of("city", _CITIES) if "city" in given else ""
    listed = [value / 100 for value in _CITIES.get(city, (0, 0, 0))]
    aa, av = (given.number(key, 0.05, 0.6, listed[n]) for n, key in enumerate(("aa", "av")))
    if city and [aa, av] != listed[:2]:
        raise InputError(
            f"NSR-10 gives {city} Aa = {listed[0]:.2f} and Av = {listed[1]:.2f}.",
            "Remove site.city, or site.aa and site.av.",
        )
    if (soil := given.one_of("soil", [*_FA, "F"])) == "F":
        raise InputError(
            "NSR-10 gives no factors for soil F.",
            "It needs a study of the site's response, which rcbim cannot use.",
        )
    if zoned := "fa" in given or "fv" in given:
        given.require("fa", "fv")
    fa = given.number("fa", 0.5, 4, float(np.interp(aa, _LEVELS, _FA[soil])))
    fv = given.number("fv", 0.5, 6, float(np.interp(av, _LEVELS, _FV[soil])))
    least = LEAST_DISSIPATION[zone_of(max(aa, av))]
    return Site(
        aa,
        av,
        soil,
        given.one_of("category", IMPORTANCE),
        fa,
        fv,
        tl=given.number("tl", 1, 15, 2.4 * fv),
        ad=given.number("ad", 0.01, 0.2, listed[2]),
        dissipation=given.one_of("dissipation", DISSIPATION) if "dissipation" in given else least,
        system=given.one_of("system", _SYSTEMS) if "system" in given else "",
        microzoned=city * (city in _MICROZONED and not zoned),
        apart="neighbours" in given and bool(given.one_of("neighbours", ("apart",))),
    )
