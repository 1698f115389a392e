"""Combinations (9.2), and the design forces of seismic members (21.2 to 21.6)."""

import numpy as np

from rcbim._codes.concrete import Combination, Ductility, Rectangle
from rcbim._core.arrays import Floats

GRAVITY = Combination("1.4D + 1.7L", 1.4, 1.7)
WITH_QUAKE = Combination("1.25(D + L) ± E", 1.25, 1.25, 1.0)
COMBINATIONS = (
    GRAVITY,
    # 9-1 with the live load absent, which governs where it relieves.
    Combination("1.4D", GRAVITY.dead, 0.0),
    WITH_QUAKE,
    Combination("0.9D ± E", 0.9, 0.0, 1.0),
)


def ductility(system: str, wall_share: float) -> Ductility:
    """21.2.4 and 21.2.5. A dual system is of type II while its walls take under 60 % (21.1)."""
    special = system == "frames" or (system != "masonry" and wall_share < 0.60)
    return "special" if special else "moderate"


def yields_first(system: str) -> bool:
    """E.070 25.1a, which leaves no room for the shear of 21.4.3(b)."""
    return system == "masonry"


def probable_moment(nominal: float, ductility: Ductility) -> float:
    """What a hinge delivers: Mpr by 21.5.4.1 and 21.6.5.1, Mn by 21.4.3."""
    return 1.25 * nominal if ductility == "special" else nominal


def design_shear(section: Rectangle, gravity: Floats, quake: Floats, hinging: Floats) -> Floats:
    """21.4.3, 21.5.4.1 and 21.6.5.1, and never less than the analysis gives.

    `gravity` and `quake` are sizes, with one row per combination. `hinging` is the shear with
    both ends at their probable moments.
    """
    analysed = (gravity + quake).max(axis=0)
    if section.ductility == "none":
        return analysed
    if section.ductility == "moderate" and not section.yields_first:
        hinging = np.minimum(hinging, (gravity + 2.5 * quake).max(axis=0))
    return np.maximum(analysed, hinging)
