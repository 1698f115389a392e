"""Design of one storey of a column, with the joint at its top."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from itertools import product, takewhile

import numpy as np
from scipy.spatial.distance import pdist

from rcbim._building.confinement import rounded_up
from rcbim._building.model import Column
from rcbim._codes.concrete import ConcreteRules, Rectangle, Stretch
from rcbim._core.actions import Actions
from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import Lap, MemberRecord, Outcome, SizeRequest
from rcbim._core.units import Quantity
from rcbim._design.concrete import joints
from rcbim._design.concrete.beam_forces import Peak
from rcbim._design.concrete.beam_span import BeamDesign
from rcbim._design.concrete.choice import (
    ROOMY_SPACING,
    choose,
    passes,
    ties_and_covers,
    worst_of_each,
)
from rcbim._design.concrete.column_capacity import BASE_HINGE, with_capacity
from rcbim._design.concrete.column_forces import ColumnForces, column_forces, matching_axis
from rcbim._design.concrete.column_forms import Form, form_of, resized
from rcbim._design.concrete.column_steel import Layout, layouts
from rcbim._design.concrete.column_ties import TieDemands, choose_ties
from rcbim._design.concrete.framing import Framing, axis_angle
from rcbim._design.concrete.loading import HINGING
from rcbim._design.concrete.sizes import Size, failed_ids, smallest
from rcbim._detailing.cages import ColumnBars, ColumnCage
from rcbim._detailing.frame import column_bars

_SHORTEST = 0.01
_UNDER_BEAM_BARS = 0.025
# What it fails for want of deeper beams.
_SHALLOW = ("column.anchorage", "joint.column-bar-size")
# No size of its own mends these.
_NOT_BY_SIZE = ("grade", *_SHALLOW)
# What a beam fails for want of a deeper column.
_ROOM = ("beam.anchorage", "joint.bar-size")
# The heaviest layouts, of which the strongest is not always the last.
_LAST_RESORTS = 3


@dataclass(frozen=True)
class ColumnDesign:
    cage: ColumnCage
    checks: tuple[Check, ...]
    forces: ColumnForces
    shear: float
    # The least nominal moment over its axial loads, in the plane of each axis.
    strengths: tuple[float, ...]
    # At overstrength, likewise, where a code of capacity design has its foot hinge.
    base_hinge: tuple[float, ...] = ()


@dataclass(frozen=True)
class _Plane:
    """The joints at both ends of a column, in the plane of one of its axes."""

    section: Rectangle
    head: tuple[joints.Delivery, ...]
    # The column's shares of the beams' nominal moments; None at an end without beams.
    head_share: float | None
    foot_share: float | None
    # Of the column above, at the same joint.
    upper_strength: float


class _Trials:
    """What is found under one set of forces, which each round of a frame asks for again."""

    def __init__(self, forces: ColumnForces) -> None:
        self.forces = forces
        self.checks = cache(lambda layout: tuple(layout.checks(forces)))
        self.moment_range = cache(lambda layout, axis: layout.moment_range(axis, forces))
        self.ties: dict[object, tuple[ColumnCage, list[Check]]] = {}
        self.designs: dict[object, ColumnDesign] = {}


class ColumnDesigner:
    """`beams` may change between one design and the next."""

    def __init__(
        self, column: Column, actions: Actions, beams: Mapping[str, BeamDesign], framing: Framing
    ) -> None:
        self.column, self.actions, self.beams, self.framing = column, actions, beams, framing
        self.form = form_of(column)

    @cached_property
    def section(self) -> Rectangle:
        assert self.form
        return _section(self.column, self.form, self.framing)

    @cached_property
    def _stocks(self) -> list[tuple[Layout, ...]]:
        """For each size of tie."""
        if not self.form or self.column.clear_top - self.column.bottom < _SHORTEST:
            return []
        form, section, rules = self.form, self.section, self.framing.rules
        options = ties_and_covers("column", form.least_side, section.ductility, rules)
        return [found for option in options if (found := layouts(form, section, *option, rules))]

    @cached_property
    def _analysed(self) -> _Trials:
        assert self.form
        section = self.section
        sections = section, replace(section, width=section.depth, depth=section.width)
        return _Trials(column_forces(self.column, self.form, sections, self.actions, self.framing))

    def _trials(self) -> _Trials:
        if not (capacity := self.framing.rules.capacity):
            return self._analysed
        forces = self._analysed.forces
        return _Trials(with_capacity(self.column, forces, self.beams, self.framing, capacity))

    def _planes(self, upper: ColumnDesign | None) -> tuple[_Plane, ...]:
        assert self.form
        webs = [_web(self.form, self.section, axis) for axis in (0, 1)]
        return tuple(
            _plane(self.column, axis, web, self.beams, upper, self.framing)
            for axis, web in enumerate(webs)
        )

    def _whatever_the_bars(self, planes: tuple[_Plane, ...]) -> Iterator[Check]:
        assert self.form
        rules = self.framing.rules
        yield from rules.material_limits(self.section)
        for axis, plane in enumerate(planes):
            yield from rules.column_size(plane.section if self.form.limbs else self.section)
            yield from joints.joint_shear(
                self.column, axis, plane.section, plane.head, self.framing
            )

    def design(
        self, upper: ColumnDesign | None, bars: ColumnBars | None = None
    ) -> ColumnDesign | None:
        """`upper` is the design of the column above, which shares the joint.

        It has the given `bars`, or else the lightest that do. None where it can hold no cage.
        """
        stocks = self._stocks
        if bars:
            same = (tuple(one for one in stock if one.bars == bars) for stock in stocks)
            stocks = list(filter(None, same))
        if not stocks:
            return None
        trials, planes = self._trials(), self._planes(upper)
        if (bars, planes) not in trials.designs:
            design = choose(
                (_trial(self.column, stock, trials, planes, self.framing) for stock in stocks),
                lambda trial: trial.checks,
                lambda trial: trial.cage.ties.zone_spacing >= ROOMY_SPACING,
            )
            checks = *design.checks, *trials.forces.checks, *self._whatever_the_bars(planes)
            trials.designs[bars, planes] = replace(design, checks=checks)
        return trials.designs[bars, planes]

    def is_large_enough(self, upper: ColumnDesign | None) -> bool:
        """What needs no bars is tried first."""
        if not self.form or failed_ids(self._whatever_the_bars(self._planes(upper)), _NOT_BY_SIZE):
            return False
        if not self._stocks or failed_ids(self._analysed.forces.checks, _NOT_BY_SIZE):
            return False
        design = self.design(upper)
        return bool(design and not failed_ids(design.checks, _NOT_BY_SIZE))


def column_outcome(
    designer: ColumnDesigner, design: ColumnDesign | None, upper: ColumnDesign | None
) -> Outcome:
    column, beams, framing = designer.column, designer.beams, designer.framing
    if not (form := designer.form):
        return _not_checked(column, ["its section is not a rectangle, a circle, an L or a T"])
    if not design:
        return _not_checked(column, ["it is too small to hold a cage of bars"])
    section = designer.section
    omissions = [*design.forces.omissions, *joints.joint_omissions(column, section, beams, framing)]

    def works(size: Size) -> bool:
        larger = resized(column, size if form.limbs else size * 2)
        if any(np.less(larger.size, np.add(column.size, lacking) - 1e-6)):
            return False
        return ColumnDesigner(larger, designer.actions, beams, framing).is_large_enough(upper)

    layout = Layout(design.cage.bars, form, section, framing.rules)
    lacking, cramped = _room_for_beams(column, beams, framing)
    mends, requests = (*failed_ids(design.checks, _NOT_BY_SIZE), *cramped), []
    drawn = form.size if form.limbs else form.size[:1]
    if mends and (needed := smallest(drawn, works, hints=framing.hints["column"])):
        where, sizes = (column.guid, column.place), (column.size, (needed * 2)[:2])
        requests.append(SizeRequest(*where, "column", column.key, *sizes, mends))
    return replace(
        _not_checked(column, omissions),
        checks=tuple(check.on(column.guid, column.place) for check in worst_of_each(design.checks)),
        records=(
            replace(_record(column, design), diagrams=partial(layout.diagrams, design.forces)),
        ),
        bars=tuple(column_bars(column, design.cage, framing.rules)),
        requests=(*requests, *_deeper_beams(column, design, framing)),
    )


def _deeper_beams(column: Column, design: ColumnDesign, framing: Framing) -> Iterator[SizeRequest]:
    """Where its joint is too shallow for its bars. The lowest soffit sets that depth."""
    failed = [check for check in design.checks if check.id in _SHALLOW and not check.passes]
    beams = [beam for beam, _ in framing.carried.get(column.key, ())]
    if not (failed and beams):
        return
    joint = column.top - column.clear_top
    lack = max(
        check.demand - check.capacity if check.unit == "m" else joint * (check.ratio - 1)
        for check in failed
    )
    soffit = min(beam.top - beam.depth for beam in beams)
    for beam in beams:
        if beam.top - beam.depth < soffit + _SHORTEST:
            drawn = round(beam.width, 4), round(beam.depth, 4)
            needed, mends = (drawn[0], rounded_up(drawn[1] + lack, 0.05)), tuple(failed_ids(failed))
            yield SizeRequest(beam.guid, beam.place, "beam", beam.key, drawn, needed, mends)


def _section(column: Column, form: Form, framing: Framing) -> Rectangle:
    """Bent in the plane of axis 0."""
    ductility = framing.ductility(axis_angle(column, axis) for axis in (0, 1))
    materials, (along, across) = (column.concrete, framing.rules.steel), form.size
    return Rectangle(
        "column", across, along, *materials, ductility, framing.yields_first, form.profile
    )


def _web(form: Form, section: Rectangle, axis: int) -> Rectangle:
    """What works in its joints: one limb, or the square with the area of a circle."""
    width, depth = form.web(axis) if form.limbs else (math.sqrt(section.area),) * 2
    return replace(section, width=width, depth=depth, profile=None)


def _room_for_beams(
    column: Column, beams: Mapping[str, BeamDesign], framing: Framing
) -> tuple[list[float], dict[str, None]]:
    """How much longer each side must be for the bars of its beams, and the checks that say so."""
    lacking, ids = [0.0, 0.0], dict[str, None]()
    for axis in (0, 1):
        for beam, end, cos in framing.column_bearings(column, axis):
            checks = beams[beam.key].checks if beam.key in beams and abs(cos) > 0.7 else ()
            for check in checks:
                own = beam.ends[end].reach - 0.12 <= check.capacity <= beam.ends[end].reach + 0.01
                if check.id in _ROOM and not check.passes and own:
                    lacking[axis] = max(lacking[axis], check.demand - check.capacity)
                    ids[check.id] = None
    return lacking, ids


def _not_checked(column: Column, reasons: list[str]) -> Outcome:
    remarks = (NotChecked(column.guid, f"Column: {why}.", column.place) for why in reasons)
    return Outcome(not_checked=tuple(remarks))


def _plane(
    column: Column,
    axis: int,
    section: Rectangle,
    beams: Mapping[str, BeamDesign],
    upper: ColumnDesign | None,
    framing: Framing,
) -> _Plane:
    above, under = framing.above.get(column.key), framing.below.get(column.key)

    def share(delivered: list[joints.Delivery], other: Column | None) -> float | None:
        if not delivered:
            return None
        return max(one.moment for one in delivered) * joints.stiffness_share(column, axis, other)

    head = joints.deliveries(column, axis, beams, framing)
    foot = (
        joints.deliveries(under, matching_axis(column, axis, under), beams, framing)
        if under
        else []
    )
    strength = upper.strengths[matching_axis(column, axis, above)] if upper and above else 0.0
    return _Plane(section, tuple(head), share(head, above), share(foot, under), strength)


def _trial(
    column: Column,
    options: tuple[Layout, ...],
    trials: _Trials,
    planes: tuple[_Plane, ...],
    framing: Framing,
) -> ColumnDesign:
    forces = trials.forces
    rules, minimum = framing.rules, framing.context.minimums.get(column.key)
    section, short = options[0].section, column.key in framing.context.free_heights
    must_be_strong = rules.needs_strong_column(section, float(forces.axial.max()))

    def own(layout: Layout) -> Iterator[Check]:
        if minimum:
            yield replace(minimum.steel, capacity=layout.bars.area)
        yield from trials.checks(layout)
        for limb, axis in product(layout.bars.limbs, (0, 1)):
            if rules.capacity and planes[axis].head and len(layout.bars.limbs) == 1:
                between, face = 2 * len(limb.places[axis][1:-1]), len(limb.places[1 - axis])
                yield rules.capacity.joint_bars(between, face)

    def hooked(layout: Layout) -> Iterator[Check]:
        """Its bars end in the joint where no column goes on, and else pass through it."""
        room, framed = (
            _hook_height(column, layout.bars) - column.clear_top,
            any(p.head for p in planes),
        )
        if section.ductility == "special" and framed and column.key not in framing.above:
            bar, fc = layout.bars.bar, column.concrete.fc
            check = next(rules.joint_anchorage(bar, fc, (0, 0), room))
            if rules.capacity and column.key in framing.below:
                # It cannot hinge there, so all of its length counts.
                check = rules.hook_anchorage(bar, fc, rules.steel.fy, 0, 0, room)
            yield replace(check, id="column.anchorage")
        elif rules.capacity and framed:
            yield from rules.capacity.column_bar_checks(
                layout.bars.bar, column.top - column.clear_top
            )

    def at_head(layout: Layout) -> Iterator[Check]:
        for axis, plane in enumerate(planes):
            if must_be_strong and plane.head:
                columns = trials.moment_range(layout, axis)[0] + plane.upper_strength
                yield rules.strong_column(max(one.moment for one in plane.head), columns)

    def at_foot(layout: Layout) -> Iterator[Check]:
        """Only an aim: the column below answers for that joint, and makes up any lack."""
        for axis, plane in enumerate(planes):
            if must_be_strong and plane.foot_share:
                yield rules.strong_column(plane.foot_share, trials.moment_range(layout, axis)[0])

    # Steel is added for the joints only where some layout then satisfies them. What the heaviest
    # layout cannot meet is not looked for among the others.
    anchored = tuple(one for one in options if passes(hooked(one)))
    options = anchored if anchored and passes(own(anchored[-1])) else options
    layout = options[-1]
    if passes(own(layout)):
        aims = list(takewhile(lambda aim: passes(aim(options[-1])), (at_head, at_foot)))
        layout = next(one for one in options if all(passes(aim(one)) for aim in (*aims, own)))
    else:
        layout = choose(options[-_LAST_RESORTS:], own)

    clear = column.clear_top - column.bottom
    stretch = Stretch(
        quake_share=1.0, steel=layout.bars.area, compression=float(forces.axial.max())
    )
    section = replace(section, stretch=stretch)
    hinges_anywhere = short or forces.sways_as_cantilever or not passes(at_head(layout))
    zone = clear / 2 if hinges_anywhere else rules.column_end_zone(section, clear)
    shears = tuple(_shear(layout, axis, plane, trials, short) for axis, plane in enumerate(planes))
    if (key := (layout, shears, zone)) not in trials.ties:
        least = float(forces.axial.min())
        demands = TieDemands(section, shears, least, forces.twist, zone, minimum)
        trials.ties[key] = choose_ties(layout.bars, demands, column.key in framing.above, rules)
    cage, ties = trials.ties[key]
    lap, spacing = (
        _lap(column, section, layout.bars, rules),
        rules.lap_hoops(section, 0.0, layout.bars.bar),
    )
    cage = replace(cage, lap=lap, lap_spacing=spacing)
    checks = *own(layout), *at_head(layout), *hooked(layout), *ties
    checks += (rules.cover_check("column", cage.bars.cover),)
    strengths = tuple(trials.moment_range(layout, axis)[0] for axis in (0, 1))
    hinge: tuple[float, ...] = ()
    if rules.capacity and column.key not in framing.below:
        over = rules.capacity.column_overstrength(section, float(forces.axial.max()))
        hinge = tuple(over * max(trials.moment_range(layout, axis)[1], 1.0) for axis in (0, 1))
    return ColumnDesign(cage, checks, forces, max(one.value for one in shears), strengths, hinge)


def _hook_height(column: Column, bars: ColumnBars) -> float:
    """World z of the top of its hooks, under the top bars of its beams."""
    return column.top - bars.cover - bars.tie.diameter - _UNDER_BEAM_BARS


def _lap(column: Column, section: Rectangle, bars: ColumnBars, rules: ConcreteRules) -> Lap:
    margin = rules.lap_margin(section, column.clear_top - column.bottom)
    edge = min(bars.inset, float(pdist(bars.points).min()) / 2)
    length = rules.lap(bars.bar, column.concrete.fc, False, edge)
    zone = column.bottom + margin, column.clear_top - margin
    return Lap(length, zone, cranked=True, hook=_hook_height(column, bars))


def _shear(layout: Layout, axis: int, plane: _Plane, trials: _Trials, short: bool) -> Peak:
    forces = trials.forces
    rules, ductility = layout.rules, plane.section.ductility
    strongest = trials.moment_range(layout, axis)[1]
    # In a special frame an end takes no more than its share of what the beams deliver.
    ends = sum(
        strongest if share is None or short or ductility != "special" else min(strongest, share)
        for share in (plane.head_share, plane.foot_share)
    )
    hinging = np.array(rules.probable_moment(ends, ductility) / forces.clear_height)
    if rules.capacity:
        # Both ends may hinge in the lowest storey, and in a short column.
        own = rules.capacity.column_overstrength(layout.section, float(forces.axial.max()))
        hinged = short or plane.foot_share is None
        both = 2 * own * strongest / forces.clear_height * hinged
        hinging = np.array(max(forces.capacity_shears[axis], both))
    gravity, quake = forces.gravity_shear[:, axis], forces.quake_shear[:, axis]
    shear = float(rules.design_shear(plane.section, gravity, quake, hinging))
    row = int((gravity + quake).argmax())
    return Peak(shear, HINGING if shear > gravity[row] + quake[row] else forces.names[row])


def _record(column: Column, design: ColumnDesign) -> MemberRecord:
    cage, forces = design.cage, design.forces
    legs = [" × ".join(str(2 + len(held)) for held in limb) + " legs" for limb in cage.cross_ties]
    ties = f"{cage.ties}, joint @ {cage.joint_spacing:.3g} m, {' and '.join(legs) or 'round'}"
    sizes = {
        "Pu": Quantity(max(float(forces.axial.max()), 0.0), "N"),
        "Pu_tension": Quantity(max(-float(forces.axial.min()), 0.0), "N"),
        "Mu_y": Quantity(float(forces.moments[:, 0].max()), "N.m"),
        "Mu_z": Quantity(float(forces.moments[:, 1].max()), "N.m"),
        "Vu": Quantity(design.shear, "N"),
    }
    sizes |= {n: Quantity(m, "N.m") for n, m in zip(BASE_HINGE, design.base_hinge, strict=False)}
    likeness = (
        f"column {column.size[0]:.2f}×{column.size[1]:.2f} {column.footprint.area:.2f} {cage.bars}"
    )
    return MemberRecord(
        column.guid, column.place, sizes, {"Bars": str(cage.bars), "Ties": ties}, likeness
    )
