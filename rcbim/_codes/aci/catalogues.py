"""Bars by their eighths of an inch (ASTM A615 and A706), and by their millimetres."""

import math

from rcbim._codes.aci.version import Catalogue
from rcbim._core.materials import Bar
from rcbim._core.units import MM

# Diameter in mm and area in mm².
_NUMBERED = {
    2: (6.4, 32),
    3: (9.5, 71),
    4: (12.7, 129),
    5: (15.9, 199),
    6: (19.1, 284),
    7: (22.2, 387),
    8: (25.4, 510),
    10: (32.3, 819),
}


def numbered(*numbers: int) -> tuple[Bar, ...]:
    return tuple(Bar(f"No.{n}", _NUMBERED[n][0] * MM, _NUMBERED[n][1] * MM**2) for n in numbers)


def metric(*sizes: int) -> tuple[Bar, ...]:
    return tuple(Bar(f"{size} mm", size * MM, math.pi * (size * MM) ** 2 / 4) for size in sizes)


def by_number(stock_length: float) -> Catalogue:
    main, mats = numbered(3, 4, 5, 6, 7, 8, 10), numbered(3, 4, 5, 6)
    return Catalogue(main, numbered(3, 4), mats, numbered(2, 3), stock_length)
