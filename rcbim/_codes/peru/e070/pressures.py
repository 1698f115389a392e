"""Loads across a wall: E.070 29.5 and 29.6, E.030 chapter VI, and E.020 8.2 and 12."""

from collections.abc import Iterator
from statistics import fmean

from rcbim._codes.bracing import Exposure, PanelLoad, PanelLoads, Setting
from rcbim._codes.peru.e030.site import Site
from rcbim._codes.peru.e060.actions import GRAVITY, WITH_QUAKE
from rcbim._codes.peru.e070.editions import Edition
from rcbim._core.units import KGF

# E.030 gives forces for strength. Allowable stresses take this share (43 of 2018, 29 of 2026).
ALLOWABLE = 0.8
# E.060 9.2.2.
_WIND_FACTOR = 1.25
# Table 12 of 2018 and table 15 of 2026. A fence takes the force at the base, and has none.
_C1: dict[Setting, float] = {"inside": 2.0, "facade": 3.0, "roof": 3.0, "fence": 0.0}
# 29.6 was written for the smaller scale of E.030-2003.
_C1_OF_2003: dict[Setting, float] = {"inside": 0.9, "facade": 1.3, "roof": 1.3, "fence": 0.6}
# E.020 tables 4 and 5: a free-standing wall, and a facade with the pressure inside it.
_SHAPE: dict[Setting, float] = {"inside": 0.0, "facade": 0.8 + 0.3, "roof": 1.5, "fence": 1.5}
# E.020 12.3, in km/h.
LEAST_WIND = 75.0
# E.020 8.2b.
_LEAST_PUSH = 100 * KGF


def coefficient_2006(z: float, u: float, c1: float) -> float:
    """29.6: w over the wall's weight."""
    return 0.8 * z * u * c1


def base_coefficient(zus: float) -> float:
    """E.030 39 and 41 of 2018, 58 and 60 of 2026, for allowable stresses. So too the proposal."""
    return ALLOWABLE * 0.5 * zus


def floor_coefficient(acceleration: float, c1: float, zus: float) -> float:
    """E.030 38 of 2018 and 57 of 2026, for allowable stresses."""
    return max(ALLOWABLE * acceleration * c1, base_coefficient(zus))


def proposal_coefficient(acceleration: float, c1: float) -> float:
    """Article 68 of the proposal, above the first storey."""
    return 0.3 * acceleration * c1


def wind_pressure(setting: Setting, elevation: float) -> float:
    """E.020 12.3 and 12.4."""
    speed = LEAST_WIND * max(elevation / 10, 1.0) ** 0.22
    return float(0.005 * _SHAPE[setting] * speed**2 * KGF)


def rail_load(assembly: bool) -> float:
    """E.020 table 2. The lower value for a single house is not used."""
    return (75 if assembly else 60) * KGF


def quake_coefficient(edition: Edition, site: Site, exposure: Exposure) -> tuple[float, str]:
    """The largest of those that apply, and where it comes from."""
    return max(_coefficients(edition, site, exposure), key=lambda one: one[0])


def _coefficients(edition: Edition, site: Site, exposure: Exposure) -> Iterator[tuple[float, str]]:
    c1, least = _C1[exposure.setting], base_coefficient(site.zus)
    floors = [at or 0.0 for at in exposure.accelerations]
    if edition.proposal:
        mean = fmean(max(proposal_coefficient(at, c1), least) for at in floors)
        yield mean, "article 68 of the proposal"
    else:
        yield coefficient_2006(site.z, site.u, _C1_OF_2003[exposure.setting]), "E.070 29.6"
    yield fmean(floor_coefficient(at, c1, site.zus) for at in floors), "E.030 chapter VI"


def panel_loads(
    edition: Edition, site: Site, exposure: Exposure, weight: float, assembly: bool
) -> PanelLoads:
    """Service loads combine by E.020 19, and factored ones by E.060 9.2."""
    share, source = quake_coefficient(edition, site, exposure)
    full, quake = share / ALLOWABLE, f"earthquake, {source}"
    wind = wind_pressure(exposure.setting, exposure.elevation)
    service = [PanelLoad(quake, share * weight, share), PanelLoad("wind", wind)]
    factored = [PanelLoad(quake, full * weight, full), PanelLoad("wind", _WIND_FACTOR * wind)]
    if exposure.guard:

        def with_rail(name: str, pressure: float, inertia: float, live: float) -> PanelLoad:
            rail = live * rail_load(assembly), live * _LEAST_PUSH
            return PanelLoad(f"{name}, with the rail load of E.020 8.2", pressure, inertia, *rail)

        service += [
            with_rail("L", 0.0, 0.0, 1.0),
            with_rail("0.75(L + 0.7E)", 0.75 * 0.7 * full * weight, 0.0, 0.75),
            with_rail("0.75(L + W)", 0.75 * wind, 0.0, 0.75),
        ]
        factored += [
            with_rail("1.7L", 0.0, 0.0, GRAVITY.live),
            with_rail("1.25L + E", full * weight, full, WITH_QUAKE.live),
            with_rail("1.25(L + W)", _WIND_FACTOR * wind, 0.0, _WIND_FACTOR),
        ]
    return PanelLoads(tuple(service), tuple(factored))
