"""The ties of a column: for shear, for confinement, and through the joint above it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from rcbim._codes.concrete import ConcreteRules, Hoops, Rectangle
from rcbim._core.checks import Check
from rcbim._design.concrete.beam_forces import Peak
from rcbim._design.concrete.choice import ROOMY_SPACING, choose, widest_spacing
from rcbim._design.context import ColumnMinimum
from rcbim._detailing.cages import ColumnBars, ColumnCage, Ties


@dataclass(frozen=True)
class TieDemands:
    sections: tuple[Rectangle, Rectangle]
    shears: tuple[Peak, ...]
    # The least compression, which gives the concrete its least shear strength.
    axial: float
    zone: float
    minimum: ColumnMinimum | None


def choose_ties(
    bars: ColumnBars, demands: TieDemands, continues: bool, rules: ConcreteRules
) -> tuple[ColumnCage, list[Check]]:
    """Cross-ties hold every bar, or every other one where that is allowed and is enough."""
    strides = [
        (2, 1)
        if bars.counts[1 - axis] % 2
        and rules.may_skip_bars(demands.sections[0], bars.bar, bars.pitch(1 - axis))
        else (1,)
        for axis in (0, 1)
    ]
    return choose(
        (_trial(bars, stride, demands, continues, rules) for stride in product(*strides)),
        lambda trial: trial[1],
        lambda trial: trial[0].ties.zone_spacing >= ROOMY_SPACING,
    )


def _trial(
    bars: ColumnBars,
    strides: tuple[int, ...],
    demands: TieDemands,
    continues: bool,
    rules: ConcreteRules,
) -> tuple[ColumnCage, list[Check]]:
    sections, minimum = demands.sections, demands.minimum
    held = tuple(
        tuple(bars.places(1 - axis)[stride:-1:stride]) for axis, stride in enumerate(strides)
    )
    depths = [section.depth - bars.inset for section in sections]
    sides = [(section.width - bars.tie.diameter) / 2 - bars.cover for section in sections]
    # A cross-tie passes beside its bar, which is half of both diameters away.
    beside = (bars.bar.diameter + bars.tie.diameter) / 2
    pitches = [
        float(np.diff([-side, *(at + beside for at in places), side]).max())
        for side, places in zip(sides, held, strict=True)
    ]

    def planes(spacing: float) -> Iterator[tuple[int, Rectangle, Hoops]]:
        for axis, section in enumerate(sections):
            yield axis, section, Hoops(bars.tie, 2 + len(held[axis]), spacing)

    def in_shear(axis: int, section: Rectangle, hoops: Hoops) -> Iterator[Check]:
        shear = demands.shears[axis].value
        return rules.shear_checks(section, depths[axis], hoops, shear, demands.axial)

    def in_middle(spacing: float) -> Iterator[Check]:
        for axis, section, hoops in planes(spacing):
            yield rules.column_tie_spacing(section, bars.bar, hoops)
            yield from in_shear(axis, section, hoops)

    def at_ends(spacing: float) -> Iterator[Check]:
        for axis, section, hoops in planes(spacing):
            yield from rules.confinement(section, bars.cover, bars.bar, hoops, pitches[axis])
        if minimum:
            yield replace(minimum.tie_spacing, demand=spacing)

    def in_joint(spacing: float) -> Iterator[Check]:
        for _, section, hoops in planes(spacing):
            yield from rules.joint_ties(section, hoops)

    spacing = widest_spacing(in_middle)
    close = widest_spacing(at_ends, spacing)
    joint = widest_spacing(in_joint, close if sections[0].ductility == "special" else 1.0)
    checks = [*at_ends(close), *in_joint(joint)]
    for (axis, section, hoops), shear in zip(planes(spacing), demands.shears, strict=True):
        checks.append(rules.column_tie_spacing(section, bars.bar, hoops))
        limit = rules.shear_limit(section, depths[axis], shear.value, demands.axial)
        found = *in_shear(axis, section, hoops), limit
        checks += (replace(check, combination=shear.combination) for check in found)
    ties = Ties(bars.tie, max(demands.zone, minimum.end_zone if minimum else 0.0), close, spacing)
    return ColumnCage(bars, ties, joint, held, continues), checks
