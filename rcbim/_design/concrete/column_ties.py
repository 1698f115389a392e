"""The ties of a column: for shear, for confinement, and through the joint above it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, product
from typing import NamedTuple

import numpy as np

from rcbim._codes.concrete import ConcreteRules, Hoops, Rectangle, Twist
from rcbim._core.checks import Check
from rcbim._design.concrete.beam_forces import Peak
from rcbim._design.concrete.choice import ROOMY_SPACING, choose, widest_spacing
from rcbim._design.context import ColumnMinimum
from rcbim._detailing.cages import ColumnBars, ColumnCage, Held, Ties


@dataclass(frozen=True)
class TieDemands:
    # The whole section, bent in the plane of axis 0.
    section: Rectangle
    shears: tuple[Peak, ...]
    # The least compression, which gives the concrete its least shear strength.
    axial: float
    twist: Twist
    zone: float
    minimum: ColumnMinimum | None


class _Legs(NamedTuple):
    """Those of one hoop and its cross-ties that lie along one axis."""

    section: Rectangle
    number: int
    pitch: float
    # None across a limb, where the other limb takes it.
    shear: Peak | None


def choose_ties(
    bars: ColumnBars, demands: TieDemands, continues: bool, rules: ConcreteRules
) -> tuple[ColumnCage, list[Check]]:
    """Cross-ties hold every bar, or every other one where that is allowed and is enough."""
    strides: list[tuple[int, ...]] = [(1,), (1,)]
    for limb, axis in product(bars.limbs if len(bars.limbs) == 1 else (), (0, 1)):
        pitch, odd = limb.pitch(1 - axis), len(limb.places[1 - axis]) % 2
        if odd and rules.may_skip_bars(demands.section, bars.bar, pitch):
            strides[axis] = 2, 1
    return choose(
        (_trial(bars, stride, demands, continues, rules) for stride in product(*strides)),
        lambda trial: trial[1],
        lambda trial: trial[0].ties.zone_spacing >= ROOMY_SPACING,
    )


def _legs(bars: ColumnBars, held: tuple[Held, ...], demands: TieDemands) -> Iterator[_Legs]:
    if not bars.limbs:
        yield from (_Legs(demands.section, 2, 0.0, shear) for shear in demands.shears)
    # A cross-tie passes beside its bar, which is half of both diameters away.
    beside, outside = (
        (bars.bar.diameter + bars.tie.diameter) / 2,
        bars.cover + bars.tie.diameter / 2,
    )
    for (index, limb), axis in product(enumerate(bars.limbs), (0, 1)):
        box, crossing = limb.box, [at + beside for at in held[index][axis]]
        section = replace(
            demands.section, width=box.side(1 - axis), depth=box.side(axis), profile=None
        )
        pitch = float(np.diff([box[1 - axis] + outside, *crossing, box[3 - axis] - outside]).max())
        sheared = len(bars.limbs) == 1 or index == axis
        yield _Legs(section, 2 + len(crossing), pitch, demands.shears[axis] if sheared else None)


def _trial(
    bars: ColumnBars,
    strides: tuple[int, ...],
    demands: TieDemands,
    continues: bool,
    rules: ConcreteRules,
) -> tuple[ColumnCage, list[Check]]:
    minimum = demands.minimum
    held = tuple(
        tuple(limb.places[1 - axis][stride:-1:stride] for axis, stride in enumerate(strides))
        for limb in bars.limbs
    )
    planes = list(_legs(bars, held, demands))

    def sheared(legs: _Legs, spacing: float, final: bool) -> Iterator[Check]:
        section, number, _, shear = legs
        if shear:
            hoops, d = Hoops(bars.tie, number, spacing), rules.shear_depth(section, bars.inset)
            forces = shear.value, demands.axial * section.area / demands.section.area
            checks = chain(
                rules.shear_checks(section, d, hoops, *forces),
                rules.torsion_checks(section, d, hoops, *forces, demands.twist),
                [rules.shear_limit(section, d, *forces)] if final else (),
            )
            yield from (check.under(shear.combination) for check in checks) if final else checks

    def in_middle(spacing: float, final: bool = False) -> Iterator[Check]:
        for legs in planes:
            hoops = Hoops(bars.tie, legs.number, spacing)
            yield rules.column_tie_spacing(legs.section, bars.bar, hoops)
            yield from sheared(legs, spacing, final)

    def at_ends(spacing: float, final: bool = False) -> Iterator[Check]:
        for legs in planes:
            hoops = Hoops(bars.tie, legs.number, spacing)
            yield from rules.confinement(legs.section, bars.cover, bars.bar, hoops, legs.pitch)
            if rules.weakens_in_hinges:
                hinge = replace(legs.section, stretch=legs.section.stretch._replace(hinge=True))
                yield from sheared(legs._replace(section=hinge), spacing, final)
        if minimum:
            yield replace(minimum.tie_spacing, demand=spacing)

    def in_joint(spacing: float) -> Iterator[Check]:
        for section, number, *_ in planes:
            yield from rules.joint_ties(section, Hoops(bars.tie, number, spacing))

    spacing = widest_spacing(in_middle)
    close = widest_spacing(at_ends, spacing)
    if (widest := rules.outer_spacing(demands.section, close)) < spacing:
        spacing = widest_spacing(in_middle, widest + 1e-9)
    joint = widest_spacing(in_joint, close if demands.section.ductility == "special" else 1.0)
    checks = [*at_ends(close, final=True), *in_joint(joint), *in_middle(spacing, final=True)]
    ties = Ties(bars.tie, max(demands.zone, minimum.end_zone if minimum else 0.0), close, spacing)
    return ColumnCage(bars, ties, joint, held, continues), checks
