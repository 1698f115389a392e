"""Irregularity in height and in plan (tables 8 and 9 / 11 and 12), and its limits."""

import math
from collections.abc import Iterator, Sequence
from statistics import fmean

from rcbim._codes.peru.e030.forces import displacement_factor
from rcbim._codes.seismic import Irregularity, StoreySurvey

NON_PARALLEL = "non-parallel systems"
_LEAST_SKEW = math.radians(29.9)
# 21.2 / 25.2: of a storey's gravity or seismic load, on members that stop above the foundation.
MOST_TRANSFERRED = 0.25


def soft_storey(stiffness: float, above: Sequence[float]) -> float:
    """Ia. `above` are the stiffnesses of the storeys above, the nearest first."""
    to_next = stiffness / above[0]
    to_three = stiffness / fmean(above[:3]) if len(above) >= 3 else math.inf
    if to_next < 0.60 or to_three < 0.70:
        return 0.50
    return 0.75 if to_next < 0.70 or to_three < 0.80 else 1.0


def weak_storey(strength: float, above: float) -> float:
    if strength < 0.65 * above:
        return 0.50
    return 0.75 if strength < 0.80 * above else 1.0


def discontinuity(shares: Sequence[float]) -> float:
    large = [share for share in shares if share > 0.10]
    if sum(large) > 0.25:
        return 0.60
    return 0.80 if large else 1.0


def torsion_is_tested(drift: float, limit: float) -> bool:
    return drift > 0.5 * limit


def torsion(ratio: float, drift: float, limit: float) -> float:
    """Ip, from the largest edge drift and its ratio to the mean of both edges."""
    if not torsion_is_tested(drift, limit) or ratio <= 1.3:
        return 1.0
    return 0.60 if ratio > 1.5 else 0.75


def _in_height(storeys: Sequence[StoreySurvey]) -> Iterator[Irregularity]:
    for index, storey in enumerate(storeys):
        above = storeys[index + 1 :]
        for d, axis in enumerate("xy"):
            where = f"{storey.name}, {axis}"
            factor = discontinuity(storey.offset_shares[d])
            yield Irregularity("discontinuity", where, "height", factor, factor == 0.60)
            if not above:
                continue
            factor = soft_storey(storey.stiffness[d], [other.stiffness[d] for other in above])
            yield Irregularity("soft storey", where, "height", factor, factor == 0.50)
            factor = weak_storey(storey.strength[d], above[0].strength[d])
            yield Irregularity("weak storey", where, "height", factor, factor == 0.50)
            if not storey.basement and _differ(storey.extent[d], above[0].extent[d], 1.3):
                yield Irregularity("vertical geometry", where, "height", 0.90)
        # The roof is exempt.
        if not storey.basement and len(above) > 1 and _differ(storey.weight, above[0].weight, 1.5):
            yield Irregularity("mass", storey.name, "height", 0.90)


def _differ(one: float, other: float, times: float) -> bool:
    return max(one, other) > times * min(one, other)


def _in_plan(edition: str, storeys: Sequence[StoreySurvey]) -> Iterator[Irregularity]:
    for storey in storeys:
        if storey.notch > 0.20:
            yield Irregularity("re-entrant corner", storey.name, "plan", 0.90)
        if storey.openings > 0.50 or storey.net_section < (0.25 if edition == "2018" else 0.50):
            yield Irregularity("diaphragm discontinuity", storey.name, "plan", 0.85)
        if sum(share for angle, share in storey.skew if abs(angle) >= _LEAST_SKEW) >= 0.10:
            yield Irregularity(NON_PARALLEL, storey.name, "plan", 0.90)


def skew_angles(storeys: Sequence[StoreySurvey]) -> list[float]:
    """Of the systems that table 12 calls non-parallel, the most loaded first."""
    members = [one for storey in storeys if not storey.penthouse for one in storey.skew]
    members.sort(key=lambda one: -one[1])
    return [angle for angle, _ in members if abs(angle) >= _LEAST_SKEW]


def irregularities(
    edition: str,
    surveys: Sequence[StoreySurvey],
    drift_limits: Sequence[float],
    irregular: bool = False,
) -> list[Irregularity]:
    """A stair head is left out. It takes the force of an appendage instead."""
    storeys = [storey for storey in surveys if not storey.penthouse]
    found = [i for i in (*_in_height(storeys), *_in_plan(edition, storeys)) if i.factor < 1]
    twisted = _twisted(storeys, drift_limits, regular=not (found or irregular))
    # Being irregular raises the drifts, which can bring more storeys under the test.
    return found + (_twisted(storeys, drift_limits, regular=False) if twisted else [])


def _twisted(
    storeys: Sequence[StoreySurvey], limits: Sequence[float], regular: bool
) -> list[Irregularity]:
    found = []
    for storey in storeys:
        for d, axis in enumerate("xy"):
            drift = displacement_factor(regular) * storey.edge_drift[d]
            if (factor := torsion(storey.torsion[d], drift, limits[d])) < 1:
                where = f"{storey.name}, {axis}"
                found.append(Irregularity("torsion", where, "plan", factor, factor == 0.60))
    return found


def reduction(basic: float, found: Sequence[Irregularity]) -> float:
    """R = R0·Ia·Ip (22 / 26)."""
    ia, ip = (
        min((i.factor for i in found if i.kind == kind), default=1.0) for kind in ("height", "plan")
    )
    return round(basic * ia * ip, 6)


def forbidden(
    found: Sequence[Irregularity], category: str, zone: int, storeys: int, height: float
) -> list[Irregularity]:
    """Table 10 / 13."""
    essential = category.startswith("A")
    if essential and zone > 1:
        return list(found)
    low = storeys <= 2 or height <= 8.0
    free = not essential and (zone == 1 or (category == "C" and zone == 2 and low))
    return [] if free else [irregularity for irregularity in found if irregularity.extreme]
