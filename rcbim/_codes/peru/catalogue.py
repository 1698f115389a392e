"""Deformed bars sold in Peru (ASTM A615 grade 60), smallest first."""

from rcbim._core.materials import Bar
from rcbim._core.units import CM2, INCH, MM

BARS = {
    bar.name: bar
    for bar in (
        Bar("6 mm", 6 * MM, 0.28 * CM2),
        Bar('1/4"', INCH / 4, 0.32 * CM2),
        Bar("8 mm", 8 * MM, 0.50 * CM2),
        Bar('3/8"', 3 * INCH / 8, 0.71 * CM2),
        Bar("12 mm", 12 * MM, 1.13 * CM2),
        Bar('1/2"', INCH / 2, 1.29 * CM2),
        Bar('5/8"', 5 * INCH / 8, 2.00 * CM2),
        Bar('3/4"', 3 * INCH / 4, 2.84 * CM2),
        Bar('1"', INCH, 5.10 * CM2),
        Bar('1 3/8"', 35.8 * MM, 10.06 * CM2),
    )
}
