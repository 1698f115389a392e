"""A column's actions when the beams round it hinge at their overstrength."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcbim._building.model import Beam, Column
from rcbim._codes.capacity import CapacityRules
from rcbim._core.actions import MY, VZ
from rcbim._core.arrays import Floats
from rcbim._design.concrete.beam_span import BeamDesign
from rcbim._design.concrete.beam_steel import BOTTOM, TOP
from rcbim._design.concrete.column_forces import (
    MOMENT,
    SHEAR,
    ColumnForces,
    holding_beams,
    matching_axis,
)
from rcbim._design.concrete.framing import Framing, axis_angle, is_cantilever

# One that is square to a plane, as nearly as drawings are, gives it nothing.
_SQUARE = 0.02
# The names, in its record, of the overstrength moments at the foot of a lowest column.
BASE_HINGE = "Mo_y", "Mo_z"


class Hinge(NamedTuple):
    """At one end of a beam."""

    moment: float
    hogging: bool
    # Of both hinges over the clear span, and of gravity.
    swung: float
    steady: float

    def at_axis(self, arm: float) -> float:
        return self.moment + arm * (self.swung + (self.steady if self.hogging else -self.steady))


class _Joint(NamedTuple):
    # The overstrength of its beams over their moments in the static quake.
    factor: float
    # The net shear that they hand the column.
    lift: float


def overstrength_factor(hinges: list[float], quake: list[float]) -> float:
    """From moments at the column's axis."""
    return sum(hinges) / max(sum(quake), 1e-9)


def with_capacity(
    column: Column,
    forces: ColumnForces,
    beams: Mapping[str, BeamDesign],
    framing: Framing,
    rules: CapacityRules,
) -> ColumnForces:
    context, under = framing.context, framing.below.get(column.key)
    heights = [0.0, *(storey.top - framing.storeys[0].bottom for storey in framing.storeys)]
    space = all(holding_beams(column, axis, framing) for axis in (0, 1))
    levels = column.storey - 1, column.storey
    omegas = [rules.amplification(context.period, heights, level, space) for level in levels]
    stack = list(_from_here_up(column, framing))
    lifts = (_joint(one, axis, beams, framing) for one in stack for axis in (0, 1))
    lift = rules.axial_share(len(stack) - 1, min(omegas)) * sum(j.lift for j in lifts if j)
    axials = forces.steady_axial[0] - lift, forces.steady_axial[1] + lift
    rows = len(forces.names)
    shaken = np.resize(forces.quake_shear.any(axis=1), len(forces.axial))
    steady = forces.moments[~shaken].max(axis=0, initial=0.0)
    moments, phis, shears, cantilever = [], [], [], False
    for axis in (0, 1):
        static = _along(column.key, axis_angle(column, axis), framing)
        shear, design = abs(static[0, SHEAR[axis]]), float(forces.quake_shear[:, axis].max())
        foot = under and _joint(under, matching_axis(column, axis, under), beams, framing)
        joints = foot, _joint(column, axis, beams, framing)
        raised = max(design / max(shear, 1e-9), 1.0) if shear else 1.0
        factors = [j.factor if j else rules.least_factor * raised for j in joints]
        # No action need exceed that of gravity and the unreduced quake.
        most = context.reduction * raised
        ends = static[[0, -1], MOMENT[axis]]
        if ends.prod() > 0 and 2 * column.storey <= len(heights) and joints[1]:
            # With no point of inflection its beams do not limit its moments.
            factors, cantilever = [max(one, most) for one in factors], True
        elastic = most * shear + float(forces.gravity_shear[:, axis].max())
        own = [min(rules.column_shear(one, shear, space), elastic) for one in factors]
        shears.append(max(*own, rules.least_column_shear(design)))
        for end, beside in enumerate((under, column)):
            if beside:
                depth, at_face = beside.top - beside.clear_top, abs(ends[end])
                at_axis = at_face + shear * depth / 2
                moment = rules.column_moment(factors[end], omegas[end], at_axis, depth, own[end])
                moments.append(np.clip(moment, 0, most * at_axis + steady[axis]) * np.eye(2)[axis])
                phis.append(1.0)
    if not under:
        # Its foot is a hinge, with the moments of the combinations. Points go by end, then row.
        feet = forces.moments[:rows][shaken[:rows]]
        moments += [feet[index] for index in feet.argmax(axis=0)] if len(feet) else []
        phis += [rules.phi_in_quake] * (len(moments) - len(phis))
    return replace(
        forces,
        axial=np.concatenate([forces.axial, np.repeat(axials, len(moments))]),
        moments=np.concatenate([forces.moments, moments, moments]),
        phi=np.concatenate([np.where(shaken, rules.phi_in_quake, np.nan), phis, phis]),
        from_hinges=2 * len(moments),
        capacity_shears=tuple(shears),
        sways_as_cantilever=cantilever,
    )


def _from_here_up(column: Column | None, framing: Framing) -> Iterator[Column]:
    for _ in framing.storeys:
        if column:
            yield column
            column = framing.above.get(column.key)


def _along(key: str, angle: float, framing: Framing) -> Floats:
    """A member's forces under the static quake in that direction."""
    along_x, along_y = framing.context.lateral[key]
    return np.asarray(math.cos(angle) * along_x + math.sin(angle) * along_y)


def _joint(
    column: Column, axis: int, designs: Mapping[str, BeamDesign], framing: Framing
) -> _Joint | None:
    """At its top, for the worse way of the sway. None where no beam hinges in that plane."""
    beams = [
        (beam, end, cos)
        for beam, end, cos in framing.column_bearings(column, axis)
        if abs(cos) > _SQUARE and beam.key in designs and not is_cantilever(beam)
    ]
    if not beams:
        return None
    quake = []
    for beam, end, cos in beams:
        static = np.abs(_along(beam.key, axis_angle(column, axis), framing)[-end])
        quake.append(abs(cos) * (static[MY] + static[VZ] * beam.ends[end].face))
    factor = lift = 0.0
    for way in (1, -1):
        hinges = [_hinge(b, end, way * cos < 0, designs[b.key], framing) for b, end, cos in beams]
        pairs = list(zip(hinges, beams, strict=True))
        moments = [abs(cos) * one.at_axis(b.ends[end].face) for one, (b, end, cos) in pairs]
        factor = max(factor, overstrength_factor(moments, quake))
        lift = max(lift, abs(sum(cos * one.swung for one, (*_, cos) in pairs)))
    return _Joint(max(factor, 1e-9), lift)


def _hinge(beam: Beam, end: int, hogging: bool, design: BeamDesign, framing: Framing) -> Hinge:
    near, far = (TOP, BOTTOM) if hogging else (BOTTOM, TOP)
    own, other = (
        framing.rules.probable_moment(design.hinges[at][face], "special")
        for at, face in ((end, near), (1 - end, far))
    )
    return Hinge(own, hogging, (own + other) / beam.clear_span, design.gravity_shears[end])
