"""The crossed bars of a squat coupling beam, which take all of its shear."""

import math
from collections.abc import Iterator
from dataclasses import replace

from rcbim._building.model import Beam
from rcbim._codes.concrete import Hoops
from rcbim._core.checks import Check
from rcbim._design.concrete.beam_steel import Shell
from rcbim._design.concrete.choice import SPACINGS, choose
from rcbim._detailing.cages import Diagonals

_END_COVER = 0.05


def choose_diagonals(beam: Beam, shell: Shell, shear: float) -> tuple[Diagonals, list[Check]]:
    section, rules = shell.section, shell.rules
    room = min(end.reach for end in beam.ends) - _END_COVER

    def options() -> Iterator[Diagonals]:
        sizes = rules.main_bars[1:5]
        for bar, tie in ((b, t) for b in sizes for t in rules.tie_bars(b, "moderate")):
            pitch = bar.diameter + rules.clear_spacing("beam", bar)
            width, height, widest = rules.diagonal_cage(section, bar)
            spacing = next((s for s in SPACINGS if s <= widest), SPACINGS[-1])
            developed = rules.development(bar, section.concrete.fc, top=True)
            embedded = min(rules.diagonal_anchorage(developed, room).demand, room)
            # Between the centres of the outer bars.
            across = max(width - 2 * tie.diameter - bar.diameter, pitch)
            for rows in (2, 3, 4):
                tall = max(height - 2 * tie.diameter - bar.diameter, (rows - 1) * pitch)
                # A sloping cage is cut by the wall's face over more than its own height.
                rise = (
                    section.depth - 2 * shell.inset - 1.5 * (tall + bar.diameter + 2 * tie.diameter)
                )
                slope = math.atan2(max(rise, 0.0), beam.clear_span)
                one = Diagonals(bar, rows, (across, tall), slope, embedded, tie, spacing)
                yield choose([replace(one, spacing=s) for s in SPACINGS if s <= spacing], ties)

    def ties(one: Diagonals) -> Iterator[Check]:
        width, height = (side + one.bar.diameter + 2 * one.tie.diameter for side in one.size)
        return rules.diagonal_ties(section, (width, height), Hoops(one.tie, 2, one.spacing))

    def checks(one: Diagonals) -> Iterator[Check]:
        yield rules.diagonal_check(section, one.area, one.slope, shear)
        developed = rules.development(one.bar, section.concrete.fc, top=True)
        yield rules.diagonal_anchorage(developed, one.embedded)
        yield from ties(one)

    chosen = choose(sorted(options(), key=lambda one: one.area), checks)
    return chosen, list(checks(chosen))
