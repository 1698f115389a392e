"""The actions on columns whose beams hinge (part II, 2.2.3 and 2.3): see `CapacityRules`."""

from collections.abc import Iterator, Sequence

import numpy as np

from rcbim._codes.citing import Book
from rcbim._codes.concrete import Rectangle
from rcbim._core.checks import Check
from rcbim._core.materials import Bar

BOOK = Book("INPRES-CIRSOC 103-II-2005")
# λo.
OVERSTRENGTH = 1.40
PHI_FLEXURE, PHI_SHEAR = 0.90, 0.85
MOST_REDISTRIBUTED = 0.30
# Rv in hundredths, for 2, 4, … 20 storeys above, at these values of ω.
_OMEGAS = (1.3, 1.5, 1.6, 1.7, 1.8, 1.9)
_AXIAL_SHARES = (
    (97, 97, 96, 96, 96, 95),
    (94, 94, 93, 92, 91, 91),
    (91, 90, 89, 88, 87, 86),
    (88, 87, 86, 84, 83, 81),
    (85, 84, 82, 80, 79, 77),
    (82, 81, 78, 76, 74, 72),
    (79, 77, 75, 72, 70, 67),
    (76, 74, 71, 68, 66, 63),
    (73, 71, 68, 64, 61, 58),
    (70, 68, 64, 61, 57, 54),
)


def equalised(moments: Sequence[float]) -> float:
    """What each end takes once all are alike, which keeps their sum and so the storey's shear."""
    return sum(moments) / len(moments)


def full_amplification(period: float, space: bool) -> float:
    """ω of 2.3.4.1."""
    if space:
        return min(max(0.5 * period + 1.10, 1.5), 1.9)
    return min(max(0.6 * period + 0.85, 1.3), 1.8)


class Capacity:
    least_factor = OVERSTRENGTH / PHI_FLEXURE
    phi_in_quake = PHI_FLEXURE

    def redistribution(self, hogging: float, sagging: float) -> float:
        """2.2.3.3."""
        return max(min(hogging - equalised((hogging, sagging)), MOST_REDISTRIBUTED * hogging), 0.0)

    def amplification(
        self, period: float, heights: Sequence[float], level: int, space: bool
    ) -> float:
        """The code's "second level" is taken as the first floor, which is the safe reading."""
        at_ends, beside = (1.1, 1.5) if space else (1.0, 1.3)
        top = len(heights) - 1
        if level in (0, top):
            return at_ends
        if level in (1, top - 1):
            return beside
        full_from = max(0.3 * heights[-1], heights[1] + 1e-6)
        ramp = (heights[1], full_from), (beside, full_amplification(period, space))
        return float(np.interp(heights[level], *ramp))

    def column_shear(self, factor: float, shear: float, space: bool) -> float:
        """2.3.10.1(a)."""
        return (1.6 if space else 1.3) * factor * shear

    def least_column_shear(self, shear: float) -> float:
        return 1.7 * shear

    def column_moment(
        self, factor: float, amplification: float, moment: float, depth: float, shear: float
    ) -> float:
        """2.3-7, without the reduction Rm that a light load allows."""
        return factor * amplification * moment - 0.3 * depth * shear

    def axial_share(self, storeys_above: int, amplification: float) -> float:
        """Rv of 2.3.5."""
        rows = [np.interp(amplification, _OMEGAS, row) / 100 for row in _AXIAL_SHARES]
        return float(np.interp(storeys_above, range(0, 21, 2), [1.0, *rows]))

    def slab_reach(self, span: float) -> float:
        """2.2.4.2."""
        return span / 4

    def joint_bars(self, between: int, face: int) -> Check:
        where = "joint.vertical-bars", "2.4.5", "bars between the corners ≥ 0.4 of those of a face"
        return BOOK.rule(*where, 0.4 * face, between, "")

    def column_overstrength(self, section: Rectangle, axial: float) -> float:
        """2.3-23."""
        return OVERSTRENGTH + 2 * (axial / (section.concrete.fc * section.area) - 0.1) ** 2

    def axial_limit(self, axial: float, squash_load: float) -> Check:
        """With α1 held to 0.85, and the φ of a hinge."""
        where, most = (
            ("column.axial-quake", "2.3.6.3", "Pu ≤ 0.7·φ·Pon"),
            0.7 * PHI_FLEXURE * squash_load,
        )
        return BOOK.strength(*where, max(axial, 0.0), most, "N", phi=PHI_FLEXURE, Pon=squash_load)

    def column_bar_checks(self, bar: Bar, beam_depth: float) -> Iterator[Check]:
        where = "joint.column-bar-size", "2.3.12.4", "beam depth ≥ 25·db of the column's bars"
        yield BOOK.rule(*where, 25 * bar.diameter, beam_depth, "m", db=bar.diameter)
