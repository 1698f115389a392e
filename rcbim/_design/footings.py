"""Design of rectangular pads, each centred under one rectangular column."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from rcbim._building.footings import Footing
from rcbim._building.model import Building, Column, Pier, Segment
from rcbim._building.shapes import extent_on
from rcbim._codes.concrete import Combination, Rectangle
from rcbim._codes.footings import FootingRules, Pad, PadLoad
from rcbim._codes.loads import LoadRules
from rcbim._codes.slabs import Mat
from rcbim._core.actions import MY, MZ, VY, VZ, Actions, N
from rcbim._core.checks import RATIO_CAP, Check, NotChecked
from rcbim._core.outcome import BarSet, MemberRecord, Outcome, merged
from rcbim._core.units import KN, Quantity
from rcbim._design.concrete.choice import choose, worst_of_each
from rcbim._design.concrete.framing import Framing, axis_angle
from rcbim._design.concrete.loading import factored
from rcbim._design.context import FrameContext
from rcbim._detailing.mats import bar_row, layer_inset, mats_of

_SLACK = 0.02
_THINNEST = 0.20
# The ground's level is not known; it lies at least this far under the first beams.
_HEADROOM = 2.1
_FILL = 20 * KN
_ASSUMPTIONS = (
    f"Over each footing, fill of {_FILL / KN:.0f} kN/m³ up to {_HEADROOM} m under the first beams, "
    "and the floor's live load, count where they add pressure and never where they help.",
    "The allowable soil pressure is taken as gross, and as allowing for settlement and for "
    "sideways load: sliding is not computed. Every column bar is taken to end in a hook on the "
    "footing's mat, turned inwards.",
)


@dataclass(frozen=True)
class _Base:
    """A pad with what acts on it. Pressures are unfactored."""

    pad: Pad
    # Its shears and moments are those at the underside.
    actions: Actions
    own_weight: float
    fill: float
    # Of the whole quake, in `actions`.
    quake_share: float


def peak_factor(moment: float, force: float, length: float) -> float:
    """Peak over mean pressure under a rigid base, on soil that takes no tension.

    The product of the factors for two axes is never less than the peak under both moments.
    """
    if 2 * moment >= force * length:
        return RATIO_CAP
    offset = moment / force / length
    return 1 + 6 * offset if offset <= 1 / 6 else min(4 / (3 - 6 * offset), RATIO_CAP)


def design_footings(
    building: Building,
    actions: Mapping[str, Actions],
    context: FrameContext,
    frame: Outcome,
    allowable_pressure: float | None,
    loads: LoadRules,
    rules: FootingRules,
) -> Outcome:
    """`frame` is the design of the columns, whose bars the footings anchor."""
    uprights: list[Column | Pier] = [*building.columns, *building.piers]
    grounded = [member for member in uprights if not member.below]
    outcomes = []
    if not all(any(_stands_on(m, one) for one in building.footings) for m in grounded):
        reason = (
            "The foundation is not drawn under every wall and column, and is not designed there."
        )
        outcomes.append(Outcome(not_checked=(NotChecked(building.guid, reason),)))
    framing = Framing(building, context, rules.concrete)
    cages = {bars.key: bars for bars in frame.bars}
    for footing in building.footings:
        found = _pad(footing, building, [m for m in grounded if _stands_on(m, footing)], rules)
        if isinstance(found, str):
            outcomes.append(_not_checked(footing, f"The footing is not designed: {found}."))
            continue
        column, pad = found
        if not (cage := cages.get(f"{column.key}/main")):
            outcomes.append(_not_checked(footing, "The footing's column is not designed."))
        elif allowable_pressure is None:
            reason = "The footing is not designed: set soil.allowable_pressure from the soil study."
            outcomes.append(_not_checked(footing, reason))
        else:
            fill = _FILL * max(column.clear_top - _HEADROOM - footing.top, 0) + loads.live["floor"]
            under = _carried_down(actions[column.key], column, footing, framing)
            own_weight = loads.unit_weights["concrete"] * pad.strip.depth
            base = _Base(pad, under, own_weight, fill, context.quake_share)
            outcomes.append(_design(footing, column, base, cage, allowable_pressure, rules))
            for why in rules.missing_ties(allowable_pressure):
                outcomes.append(_not_checked(footing, f"Footing: {why}."))
    return merged(outcomes)


def _not_checked(footing: Footing, reason: str) -> Outcome:
    return Outcome(not_checked=(NotChecked(footing.guid, reason),))


def _stands_on(member: Column | Pier, footing: Footing) -> bool:
    return bool(footing.outline.intersects(member.footprint))


def _pad(
    footing: Footing, building: Building, carried: list[Column | Pier], rules: FootingRules
) -> tuple[Column, Pad] | str:
    """The column and the pad, or what the footing is instead."""
    if len(carried) != 1 or not isinstance(column := carried[0], Column):
        return "it is not a pad under exactly one column and nothing else"
    if any(
        o is not footing and o.outline.dwithin(footing.outline, _SLACK) for o in building.footings
    ):
        return "it touches another footing or a foundation beam"
    if column.storey > 1 or not footing.bottom - _SLACK < column.bottom < footing.top + _SLACK:
        return "its column does not start on it, at the base of the building"
    x, y = column.centre
    line = Segment((x, y), (x + math.cos(column.angle), y + math.sin(column.angle)))
    (back, front), (right, left) = extent_on(line, footing.outline)
    size, depth = (front - back, left - right), footing.top - footing.bottom
    if not (footing.prismatic and footing.outline.area > 0.995 * math.prod(size)):
        return "it is not a rectangular block in line with its column"
    if max(abs(front + back), abs(left + right)) > _SLACK:
        return "its column is off its centre"
    strip = Rectangle("beam", 1.0, depth, footing.concrete, rules.concrete.steel, "moderate")
    pad = Pad(size, column.size, strip)
    if depth < _THINNEST or min(pad.overhang(0), pad.overhang(1)) <= depth / 2:
        return "it is too thin for a mat, or stands out from its column by under half its depth"
    return column, pad


def _carried_down(actions: Actions, column: Column, footing: Footing, framing: Framing) -> Actions:
    """The column's foot alone, with its shears' moments and the storey's second-order sway."""
    dead, live, quake = (a[..., :1, :].copy() for a in (actions.dead, actions.live, actions.quake))
    lever = max(column.bottom - footing.bottom, 0.0)
    for axis, (moment, shear) in enumerate(((MY, VZ), (MZ, VY))):
        dead[..., moment] -= lever * dead[..., shear]
        live[..., moment] -= lever * live[..., shear]
        quake[..., moment] += lever * quake[..., shear]
        if sway := framing.sway(column.storey, axis_angle(column, axis)):
            quake[..., [moment, shear]] *= sway.magnifier
    return Actions(actions.at[:1], dead, live, quake, actions.quake_names)


def _loads(base: _Base, combinations: tuple[Combination, ...]) -> Iterator[PadLoad]:
    for combination in combinations:
        rows = factored(base.actions, (combination,))
        for name, gravity, quake in zip(
            rows.names, rows.gravity[:, 0], rows.quake[:, 0], strict=True
        ):
            sizes = (np.abs(gravity) + quake).tolist()
            shear, moments = math.hypot(sizes[VY], sizes[VZ]), (sizes[MY], sizes[MZ])
            for axial in sorted({gravity[N] - quake[N], gravity[N] + quake[N]}):
                yield PadLoad(combination, name, float(axial), shear, moments)


def _soil_checks(base: _Base, allowable: float, rules: FootingRules) -> Iterator[Check]:
    pad = base.pad
    for load in _loads(base, rules.service):
        for weight in base.own_weight, base.own_weight + base.fill:
            force = load.axial + weight * pad.area
            # One that lifts or tips has no pressure to speak of: it fails by overturning.
            peak = math.prod(map(peak_factor, load.moments, (force, force), pad.size))
            pressure = abs(force) / pad.area * min(peak, RATIO_CAP)
            check = rules.soil_check(pressure, allowable, bool(load.combination.quake))
            yield replace(check, combination=load.name)
    whole = replace(base.actions, quake=base.actions.quake / base.quake_share)
    for load in _loads(replace(base, actions=whole), rules.stability):
        force = min(load.axial, float(whole.dead[0, N])) + base.own_weight * pad.area
        for moment, length in zip(load.moments, pad.size, strict=True):
            check = rules.overturning_check(
                moment, force * length / 2, bool(load.combination.quake)
            )
            yield replace(check, combination=load.name)


def _cantilever(base: _Base, load: PadLoad, axis: int, d: float) -> tuple[float, float]:
    """Per metre, the moment at the column's face and the shear at `d` from it.

    The peak pressure is taken over the whole overhang, but never more than the whole reaction.
    """
    pad, arm = base.pad, base.pad.overhang(axis)
    own = load.combination.dead * base.own_weight
    force = max(load.axial + own * pad.area, 0.0)
    net = force / pad.area * peak_factor(load.moments[axis], force, pad.size[axis]) - own
    whole = force / pad.size[1 - axis]
    return max(min(net * arm**2 / 2, whole * arm), 0.0), max(min(net * max(arm - d, 0), whole), 0.0)


def _punching(base: _Base, load: PadLoad, d: float, rules: FootingRules) -> Check:
    """The soil inside the perimeter helps only while the whole base bears."""
    pad = base.pad
    force = load.axial + load.combination.dead * base.own_weight * pad.area
    bears = 6 * (load.moments[0] / pad.size[0] + load.moments[1] / pad.size[1]) <= force
    return rules.punching_check(pad, d, load, bears * load.axial / pad.area)


def _design(
    footing: Footing,
    column: Column,
    base: _Base,
    cage: BarSet,
    allowable: float,
    rules: FootingRules,
) -> Outcome:
    pad, concrete, guid = base.pad, rules.concrete, footing.guid
    loads = list(_loads(base, concrete.combinations))

    def bending(mat: Mat) -> Iterator[tuple[str, int, float, float]]:
        d = pad.strip.depth - mat.inset
        for axis in 0, 1:
            forces = [(*_cantilever(base, load, axis, d), load.name) for load in loads]
            for moment, shear, name in max(forces), max(forces, key=lambda one: one[1]):
                yield name, axis, moment, shear

    def mat_checks(mat: Mat) -> Iterator[Check]:
        yield from rules.detail_checks(pad, mat, cage.bar)
        for name, axis, moment, shear in bending(mat):
            for check in rules.cantilever_checks(pad, mat, axis, moment, shear):
                yield replace(check, combination=name)

    mat = choose(mats_of(concrete.main_bars[1:5], rules.cover), mat_checks)
    checks = [*_soil_checks(base, allowable, rules), *mat_checks(mat)]
    for load in loads:
        checks.append(
            _punching(base, load, pad.strip.depth - mat.inset, rules).on("", "", load.name)
        )
        joint = rules.joint_checks(pad, load, cage.bar.area * len(cage.offsets))
        checks += [replace(check, combination=load.name) for check in joint]
    hung = max(one.dead for one in concrete.combinations) * (base.own_weight + base.fill)
    checks.append(rules.hanging_check(pad, hung * max(map(pad.overhang, (0, 1))) ** 2 / 2))
    for check in concrete.material_limits(pad.strip):
        checks.append(replace(check, id=check.id.replace("beam", "footing")))
    _, _, moments, shears = zip(*bending(mat), strict=True)
    sizes = {
        "Pu": Quantity(max(0.0, *(load.axial for load in loads)), "N"),
        "Mu": Quantity(max(moments), "N.m"),
        "Vu": Quantity(max(shears), "N"),
    }
    pulled = min(load.axial for load in loads) < 0
    reason = "Footing: its column pulls on it, and the top bars that this needs are not designed."
    return Outcome(
        checks=tuple(check.on(guid, column.place) for check in worst_of_each(checks)),
        not_checked=(NotChecked(guid, reason),) * pulled,
        assumptions=_ASSUMPTIONS,
        records=(MemberRecord(guid, column.place, sizes, {"Bottom": str(mat)}),),
        bars=tuple(_bars(footing, column, pad, mat, rules)),
    )


def _bars(
    footing: Footing, column: Column, pad: Pad, mat: Mat, rules: FootingRules
) -> Iterator[BarSet]:
    """Zero is at the centre of the underside."""
    hook, edge = rules.concrete.bar_hook(mat.bar, 90), layer_inset(mat, 0)
    for axis, name in enumerate(("along", "across")):
        end, z = pad.size[axis] / 2 - edge, layer_inset(mat, axis)
        tip = min(z + hook.radius + hook.extension, pad.strip.depth - mat.cover)
        line = [(-end, tip), (-end, z), (end, z), (end, tip)]
        frame = (*column.centre, footing.bottom), axis_angle(column, axis)
        # The outer bars lie inside the bends of the other layer.
        width, inside = pad.size[1 - axis], edge + hook.radius
        yield bar_row(footing.guid, f"mat-{name}", mat, hook, frame, line, width, inside)
