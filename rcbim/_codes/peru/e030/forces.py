"""The spectrum, static forces and what is done with the results."""

from rcbim._codes.seismic import Companion, Method

PLATEAU = 2.5
# 28.2 / 34.2
LEAST_C_OVER_R = 0.11


def amplification(period: float, tp: float, tl: float, ramp: bool = False) -> float:
    """C (14 / 18). Only the 2026 spectrum has the ramp; no static shear does (18.3)."""
    if ramp and period < 0.2 * tp:
        return 1 + 7.5 * period / tp
    if period <= tp:
        return PLATEAU
    return PLATEAU * tp / period if period <= tl else PLATEAU * tp * tl / period**2


def live_share(category: str, roof: bool, storage: bool = False) -> float:
    """Of the live load, in the seismic weight (26 / 31)."""
    if roof:
        return 0.25
    return 0.80 if storage else 0.25 if category == "C" else 0.50


def height_exponent(period: float) -> float:
    """k (28.3 / 35.2)."""
    return 1.0 if period <= 0.5 else min(0.75 + 0.5 * period, 2.0)


def force_scale(modal_shear: float, static_shear: float, regular: bool) -> float:
    """29.4 / 44."""
    return max((0.8 if regular else 0.9) * static_shear / modal_shear, 1.0)


def companion(edition: str, method: Method, regular: bool) -> Companion:
    """24.1 / 28.1, 33.3 and 43.

    2018 asks for an irregular building's worst direction. No direction gives more than the root
    of the squares of both axes in full, so that is used.
    """
    if edition == "2018":
        return Companion(0.0 if regular else 1.0, "root")
    return Companion(0.3, "root" if method == "modal" else "sum")


def displacement_factor(regular: bool) -> float:
    """31.1 / 50: this times R multiplies the displacements under reduced forces."""
    return 0.75 if regular else 0.85


def redundancy_factor(share: float) -> float:
    """34 / 53."""
    return 1.25 if share >= 0.30 else 1.0


def least_gap(edition: str, zs: float, height: float, sways: float = 0.0) -> float:
    """s between buildings whose displacements add up to `sways` (33.2 / 52.2)."""
    return max(2 / 3 * sways, (0.006 if edition == "2018" else 0.02 * zs) * height, 0.03)


def least_setback(edition: str, zs: float, height: float, sway: float) -> float:
    """From a property line, beyond which the neighbour keeps its half of s (33.3 / 52.3)."""
    return max(2 / 3 * sway, least_gap(edition, zs, height) / 2)
