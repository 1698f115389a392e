"""Zone, soil and use: Z, S, Tp, TL and U."""

from collections.abc import Mapping
from dataclasses import dataclass

from rcbim._core.errors import InputError
from rcbim._project.quantities import parse_quantity

# 10 / 11
_Z = {4: 0.45, 3: 0.35, 2: 0.25, 1: 0.10}
# 15 / 19
_U = {"A1": 1.5, "A2": 1.5, "B": 1.3, "C": 1.0}

# 13: S by zone, then Tp and TL, for S0 to S3.
_S_2018 = {
    4: (0.80, 1.00, 1.05, 1.10),
    3: (0.80, 1.00, 1.15, 1.20),
    2: (0.80, 1.00, 1.20, 1.40),
    1: (0.80, 1.00, 1.60, 2.00),
}
_TP_2018, _TL_2018 = (0.3, 0.4, 0.6, 1.0), (3.0, 2.5, 2.0, 1.6)

# 17: the value at the soft end of S0 to S4. S2 and S3 run up to it from the class before.
_S_2026 = {
    4: (0.80, 1.00, 1.10, 1.20),
    3: (0.80, 1.00, 1.15, 1.20, 1.30),
    2: (0.80, 1.00, 1.30, 1.40, 1.70),
    1: (0.80, 1.00, 1.30, 1.60, 2.40),
}
_TP_2026, _TL_2026 = (0.3, 0.4, 0.6, 0.9, 1.2), (3.0, 2.5, 2.0, 1.6, 1.6)
# 14.7: the least Vs30 of each class.
_VS30 = (800.0, 550.0, 350.0, 200.0, 0.0)


@dataclass(frozen=True)
class Site:
    zone: int
    soil: str
    category: str
    z: float
    u: float
    s: float
    tp: float
    tl: float

    @property
    def zus(self) -> float:
        return self.z * self.u * self.s


def soil_factors(edition: str, zone: int, soil: int, vs30: float | None) -> tuple[float, ...]:
    """S, Tp and TL (13 / 17)."""
    tables = (
        (_S_2018[zone], _TP_2018, _TL_2018)
        if edition == "2018"
        else (_S_2026[zone], _TP_2026, _TL_2026)
    )
    if soil >= len(tables[0]):
        raise InputError(
            f"E.030-{edition} gives no factors for soil S{soil} in zone {zone}.",
            "It needs a study of the site's response, which rcbim cannot use.",
        )
    if vs30 is None:
        return tuple(table[soil] for table in tables)
    if edition == "2018":
        raise InputError("E.030-2018 makes no use of site.vs30.", "Remove it, or use 2026.")
    measured = next(index for index, least in enumerate(_VS30) if vs30 >= least)
    if measured != soil:
        raise InputError(
            f"A Vs30 of {vs30:.0f} m/s is soil S{measured} in E.030-2026, not S{soil}.",
            "Correct site.soil, or remove site.vs30 if the study calls for a softer class.",
        )
    stiffer = (vs30 - _VS30[soil]) / (_VS30[soil - 1] - _VS30[soil]) if soil in (2, 3) else 0.0
    return tuple(table[soil] + stiffer * (table[soil - 1] - table[soil]) for table in tables)


def site_of(given: Mapping[str, str | float], edition: str) -> Site:
    if missing := [key for key in ("zone", "soil", "category") if key not in given]:
        raise InputError(
            f"The site is never guessed, and it lacks its {' and '.join(missing)}.",
            "Give it as --zone 4 --soil S2 --category C, or under [site] in the project file.",
        )
    zone = int(_one_of(given, "zone", ("1", "2", "3", "4"), prefix="Z"))
    soil = _one_of(given, "soil", ("S0", "S1", "S2", "S3", "S4", "S5"))
    category = _one_of(given, "category", ("A", *_U))
    if category == "A":
        raise InputError(
            "Category A is two categories in E.030.",
            "Give A1 for second- and third-level health care, or A2 for other essential buildings.",
        )
    if category == "A1" and zone >= 3:
        raise InputError(
            f"E.030 demands base isolation for category A1 in zone {zone}.",
            "rcbim does not design isolated buildings; they fall under E.031.",
        )
    vs30 = parse_quantity(given["vs30"], "speed", "site.vs30") if "vs30" in given else None
    factors = soil_factors(edition, zone, int(soil[1]), vs30)
    return Site(zone, soil, category, _Z[zone], _U[category], *factors)


def _one_of(
    given: Mapping[str, str | float], key: str, known: tuple[str, ...], prefix: str = ""
) -> str:
    value = str(given[key]).strip().upper().removeprefix(prefix).removesuffix(".0")
    if value not in known:
        choices = ", ".join(choice for choice in known if choice not in ("A", "S5"))
        raise InputError(f"E.030 has no {key} {given[key]!r}.", f"Give one of {choices}.")
    return value
