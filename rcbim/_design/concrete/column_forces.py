"""A column's factored forces, with second-order effects. Axis 0 lies along its `angle`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rcbim._building.model import Beam, Column
from rcbim._codes.concrete import ConcreteRules, Rectangle, Twist
from rcbim._core.actions import MY, MZ, VY, VZ, Actions, N, T
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._design.concrete.column_forms import Form, form_of
from rcbim._design.concrete.framing import Framing, axis_angle, is_cantilever
from rcbim._design.concrete.loading import HINGING, Loading, factored

# The moment and the shear that act in the plane of each axis.
MOMENT, SHEAR = (MY, MZ), (VZ, VY)
# A beam within 60° of an axis holds the column along it.
_HOLDS = 0.5
# Beam over column stiffness at a foot on the ground or on a wall: ψ of about 1, once cracked.
_FOOT = 2.0
_THICKEST_TIE = 0.013


@dataclass(frozen=True, eq=False)
class ColumnForces:
    # Load points: every row of `names`, at both ends and with the quake's axial force both ways.
    axial: Floats  # (points,)
    moments: Floats  # (points, 2), sizes
    names: tuple[str, ...]
    # Sizes, (rows, 2).
    gravity_shear: Floats
    quake_shear: Floats
    # Between the sections where hinges form.
    clear_height: float
    twist: Twist
    checks: tuple[Check, ...]
    omissions: tuple[str, ...]
    # The least and the greatest axial load of gravity that goes with a quake.
    steady_axial: tuple[float, float]
    # In a code of capacity design: φ at each point, NaN where gravity alone acts; how many points,
    # at the end, come from the hinges of beams; and the shear that those give, along each axis.
    phi: Floats | None = None
    from_hinges: int = 0
    capacity_shears: tuple[float, ...] = ()
    sways_as_cantilever: bool = False

    def name(self, point: int) -> str:
        by_hinges = point >= len(self.axial) - self.from_hinges
        return HINGING if by_hinges else self.names[point % len(self.names)]


def column_forces(
    column: Column,
    form: Form,
    sections: tuple[Rectangle, Rectangle],
    actions: Actions,
    framing: Framing,
) -> ColumnForces:
    rules = framing.rules
    loading = factored(actions, rules.combinations)
    clear = min(float(np.ptp(actions.at)), column.clear_top - column.bottom)
    sways = [framing.sway(column.storey, axis_angle(column, axis)) for axis in (0, 1)]
    magnifiers = np.ones(6)
    for axis, sway in enumerate(sways):
        magnifiers[[MOMENT[axis], SHEAR[axis]]] = sway.magnifier if sway else 1.0
    loading = replace(loading, quake=loading.quake * magnifiers)
    gravity, quake = loading.gravity[:, [0, -1]], loading.quake[:, [0, -1]]

    # Points are ordered (sign of the quake's axial force, end, row).
    axial = np.array([gravity[..., N].T + sign * quake[..., N].T for sign in (1, -1)])
    sustained = np.broadcast_to(loading.dead[:, [0, -1], N].T, axial.shape).ravel()
    moments, checks = [], []
    for axis, section in enumerate(sections):
        ends = (np.abs(gravity) + quake)[..., MOMENT[axis]].T
        length, held = _unbraced_length(column, axis, framing)
        ratio = (
            _end_ratio(loading, axis, float(np.ptp(actions.at))) if held else np.ones(len(quake))
        )
        magnified, buckling = rules.magnified_moments(
            section,
            length,
            axial.ravel(),
            sustained,
            np.tile(ends.max(axis=0), 4),
            np.tile(ratio, 4),
        )
        moments.append(np.maximum(np.tile(ends.ravel(), 2), magnified))
        sway = sways[axis]
        if held and sway and sway.magnifier > 1:
            length *= rules.sway_length_factor(_restraints(column, axis, framing))
        checks += [buckling, rules.slenderness_check(section, length)]
    if stability := framing.context.stability.get(column.storey):
        checks += map(rules.gravity_stability, stability.dead, stability.live)

    omissions = []
    if not stability:
        omissions.append("its storey has no stability index, so sway is not magnified")
    if any(sway and not sway.in_range for sway in sways):
        omissions.append(
            "its storey sways too much for magnified moments: it needs a second-order analysis"
        )
    twist = _twist(form, sections[0], loading.largest(T), float(axial.min()), rules)
    # The bars that torsion takes act as a pull, where that does harm.
    pulls = dict.fromkeys((0.0, rules.torsion_steel(sections[0], twist) * rules.steel.fy))
    steady = gravity[[bool(row.any()) for row in quake] if quake.any() else slice(None), :, N]
    free = framing.context.free_heights.get(column.key, clear)
    return ColumnForces(
        axial=np.concatenate([axial.ravel() - pull for pull in pulls]),
        moments=np.tile(np.column_stack(moments), (len(pulls), 1)),
        names=loading.names,
        gravity_shear=np.abs(gravity[..., SHEAR]).max(axis=1),
        quake_shear=quake[..., SHEAR].max(axis=1),
        clear_height=max(min(clear, free), 1e-3),
        twist=twist,
        checks=tuple(checks),
        omissions=tuple(omissions),
        steady_axial=(float(steady.min()), float(steady.max())),
    )


def _twist(
    form: Form, section: Rectangle, torque: float, axial: float, rules: ConcreteRules
) -> Twist:
    """Floors turn a column, and nothing rests on its resisting that."""
    # Within the stouter limb, or the square inside a circle.
    sides = max(map(form.web, (0, 1)), key=min) if form.limbs else (0.75 * form.size[0],) * 2
    width, depth = (max(side - 2 * rules.cover - _THICKEST_TIE, side / 3) for side in sides)
    return Twist(rules.design_torque(section, torque, axial, needed=False), (width, depth))


def stiffness(column: Column, axis: int) -> float:
    """EI/l in the plane of one of its axes."""
    inertia = column.size[1 - axis] * column.size[axis] ** 3 / 12
    if not column.rectangular and (form := form_of(column)):
        inertia = float(form.inertias[axis, axis])
    return column.concrete.modulus * inertia / max(column.top - column.bottom, 1e-3)


def matching_axis(column: Column, axis: int, other: Column) -> int:
    """The axis of another column that lies nearest to this one's."""
    return int(abs(math.cos(axis_angle(column, axis) - other.angle)) < math.sqrt(0.5))


def _end_ratio(loading: Loading, axis: int, height: float) -> Floats:
    """M1/M2 of each row, positive in single curvature, for the worse sign of the quake."""
    gravity, sizes = (part[:, [0, -1], MOMENT[axis]] for part in (loading.gravity, loading.quake))
    # The quake's moments come without signs. Only in double curvature does V·h exceed the larger.
    double = loading.quake[:, 0, SHEAR[axis]] * height > sizes.max(axis=1)
    quake = sizes * np.column_stack([np.ones(len(sizes)), np.where(double, -1, 1)])
    ends = np.array([gravity + quake, gravity - quake])
    larger = (ends**2).max(axis=-1)
    return np.divide(ends.prod(axis=-1), larger, out=np.ones_like(larger), where=larger > 0).max(0)


def holding_beams(column: Column, axis: int, framing: Framing) -> list[tuple[Beam, float]]:
    bearings = framing.column_bearings(column, axis)
    return [
        (beam, cos) for beam, _, cos in bearings if abs(cos) > _HOLDS and not is_cantilever(beam)
    ]


def _is_held(column: Column, axis: int, framing: Framing) -> bool:
    return column.key in framing.in_floor or bool(holding_beams(column, axis, framing))


def _unbraced_length(column: Column, axis: int, framing: Framing) -> tuple[float, bool]:
    """Clear length between what holds it along an axis, and whether that is its own two ends.

    A column that nothing holds at its very top counts twice its length.
    """

    def held(one: Column) -> bool:
        return _is_held(one, matching_axis(column, axis, one), framing)

    def run(links: dict[str, Column]) -> Iterator[Column]:
        one = column
        for _ in framing.storeys:
            if one.key not in links:
                return
            one = links[one.key]
            yield one

    head = next((one for one in (column, *run(framing.above)) if held(one)), None)
    foot = column
    for under in run(framing.below):
        if held(under):
            break
        foot = under
    if head is None:
        return 2 * max(max(c.top for c in (column, *run(framing.above))) - foot.bottom, 1e-3), False
    beams = holding_beams(head, matching_axis(column, axis, head), framing)
    soffit = min((beam.top - beam.depth for beam, _ in beams), default=head.top)
    return max(max(soffit, head.clear_top) - foot.bottom, 1e-3), head is column is foot


def _restraints(column: Column, axis: int, framing: Framing) -> tuple[float, float]:
    """Stiffness of the beams over that of the columns, at the foot and at the head."""

    def at_top_of(one: Column) -> float:
        beams = sum(
            beam.concrete.modulus * beam.width * beam.depth**3 / 12 / beam.axis.length * cos**2
            for beam, cos in holding_beams(one, matching_axis(column, axis, one), framing)
        )
        pair = filter(None, (one, framing.above.get(one.key)))
        return beams / sum(stiffness(c, matching_axis(column, axis, c)) for c in pair)

    under = framing.below.get(column.key)
    return at_top_of(under) if under else _FOOT, at_top_of(column)
