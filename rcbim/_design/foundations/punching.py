"""Punching under columns and under the ends of walls."""

from collections.abc import Iterator, Sequence

import numpy as np

from rcbim._analysis.ground.statics import Forces, punching_stress, resultant_within
from rcbim._building.shapes import enclosing_strip, stretch
from rcbim._codes.footings import FootingRules
from rcbim._core.checks import Check
from rcbim._design.foundations.body import Stand
from rcbim._design.foundations.parts import Part
from rcbim._design.punching import critical_sections, squared


def punching_checks(
    part: Part,
    stands: Sequence[Stand],
    forces: Forces,
    names: Sequence[str],
    d: float,
    rules: FootingRules,
) -> Iterator[Check]:
    for stand in stands:
        foot, seat = stand.foot, part.local(stand.seat)
        line, width = enclosing_strip(seat)
        # A wall that is long for the slab's depth punches only at its ends.
        if foot.is_long and line.length > 2 * (patch := width + 2 * d) + d:
            ends = stretch(line, 0, patch), stretch(line, line.length - patch, line.length)
            inner = stretch(line, patch, line.length - patch).strip(width + d - 1e-3)
            areas = [(end.strip(width), inner) for end in ends]
        else:
            areas = [(squared(seat), None)]
        found = (
            (wall, one)
            for loaded, wall in areas
            for one in critical_sections(loaded, part.plan, d, wall)
        )
        for wall, (region, perimeter, around) in found:
            if wall is None:
                stresses = punching_stress(forces, region, perimeter, d, rules.shear_share)[0]
            else:
                through = resultant_within(forces, region, np.zeros(2))[0]
                stresses = np.abs(through) / (around.length * d)
            case = int(stresses.argmax())
            check = rules.punching_check(part.block, d, around, float(stresses[case]))
            yield check.under(names[case % len(names)])
