"""Structural systems, and where each is allowed."""

from rcbim._codes.seismic import Resistance, System

LIMITED_DUCTILITY = "limited-ductility walls"
PENDULUM = "inverted-pendulum frames"
# Table 8 of 2026, and E.060 21.9.3.2.
LEAST_THIN_WALL = 0.10
LEAST_THIN_WALL_DENSITY = 0.025
# E.060 21.9.3.2: a thinner wall has one curtain and no confined ends.
_LEAST_DUCTILE_WALL = 0.15 - 1e-3
# E.070 25.1 designs other concrete members for the moderate quake, half of this one. Practice
# puts the 1.25 of the gravity loads on it as well, which errs on the safe side.
_FRAME_AMONG_MASONRY = 0.5 * 1.25
# 22.3 of 2026. 2018 says only that its own table does not apply.
PENDULUM_REDUCTION = 2.5
_MOSTLY = 0.5


def system(edition: str, resistance: Resistance) -> System:
    """16, 18, 28.4 and 32 / 20, 22, 36.1 and 51. Of several systems, the lowest R0 governs."""
    share, pendulum = resistance.concrete_wall_share, resistance.cantilever_share > _MOSTLY
    frame_divisor = 45 if share > 0.02 else 35
    if resistance.has_masonry and pendulum:
        return System("masonry", PENDULUM_REDUCTION, 0.005, 60)
    if resistance.has_masonry:
        return System("masonry", 3.0, 0.005, 60, _FRAME_AMONG_MASONRY)
    if pendulum:
        return System(PENDULUM, PENDULUM_REDUCTION, 0.007, 60 if share > 0.20 else frame_divisor)
    if share > 0.20 and resistance.concrete_wall_thickness < _LEAST_DUCTILE_WALL:
        reduction, drift = (4.0, 0.005) if edition == "2018" else (3.5, 0.004)
        return System(LIMITED_DUCTILITY, reduction, drift, 60)
    if share >= 0.70:
        return System("walls", 6.0, 0.007, 60, dual_frame_factor(share))
    if share > 0.20:
        return System("dual", 7.0, 0.007, 60)
    return System("frames", 8.0, 0.007, frame_divisor)


def dual_frame_factor(wall_share: float) -> float:
    """E.060 21.1: until walls take 80 % of the base shear, frames are designed for 25 % of it."""
    return max(0.25 / (1 - wall_share), 1.0) if wall_share < 0.80 else 1.0


def permitted(name: str, category: str, zone: int) -> bool:
    """Table 6 / 9."""
    if category == "A1" or (category == "A2" and zone > 1):
        return name in ("dual", "walls", "masonry")
    return name != LIMITED_DUCTILITY or category == "C" or zone == 1


def most_limited_ductility_storeys(edition: str) -> int:
    """16.1 / table 8."""
    return 8 if edition == "2018" else 5


def tallest_for_static(names: list[str], regular: bool, zone: int) -> float | None:
    """28.1.2 / 33.2, and E.070 16.2 for irregular masonry. None where there is no limit."""
    if "masonry" in names and not regular:
        return 0.0
    if zone == 1:
        return None
    if regular:
        return 30.0
    return 0.0 if {"frames", "dual", PENDULUM} & set(names) else 15.0
