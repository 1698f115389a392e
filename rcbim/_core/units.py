"""Everything inside rcbim is in N, m, kg, s and rad. These factors convert at the edges."""

from typing import Literal, NamedTuple

GRAVITY = 9.80665

MM = 1e-3
CM = 1e-2
CM2 = 1e-4
INCH = 0.0254
KN = 1e3
KGF = GRAVITY
TONF = 1e3 * KGF
MPA = 1e6
KGF_CM2 = KGF / CM2

# "m2" is a plan or wall area; "m2 section" is steel or a cross-section, shown in cm² or mm².
Unit = Literal["", "m", "m2", "m2 section", "N", "N.m", "N/m", "Pa", "s"]


class Quantity(NamedTuple):
    value: float
    unit: Unit = ""
