"""A landing on a masonry wall: a beam in the wall hands its thrust to the wall's columns."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from rcbim._building.confinement import SQUARE, Span, is_masonry, projected, span_in
from rcbim._building.model import Pier
from rcbim._building.shapes import stretch
from rcbim._building.strips import Bearing, Block, Plate, Strip
from rcbim._codes.slabs import Mat
from rcbim._codes.stairs import StairRules
from rcbim._core.checks import Check, NotChecked
from rcbim._core.guids import derived_guid
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet, MemberRecord, Outcome, Proposed
from rcbim._core.units import Quantity
from rcbim._design.analysed import Analysed
from rcbim._design.concrete.choice import choose
from rcbim._design.stairs.loads import Load
from rcbim._design.stairs.waist import metre_of, stair_bars
from rcbim._detailing.shapes import closed_tie, rounded, zoned_positions

_DEPTHS = (0.20, 0.25, 0.30, 0.40)
_TIE_SPACING = 0.20
_ASSUMPTION = (
    "A landing on masonry rests on a proposed beam in the wall. The beam takes to the columns a "
    "thrust of the weight on it times the building's largest floor acceleration."
)


class Seat(NamedTuple):
    """One strip's bearing on a masonry pier."""

    strip: Strip
    bearing: Bearing
    reaction: Load

    @property
    def plate(self) -> Plate:
        return self.strip.fold_at(self.bearing.first).plate

    @property
    def top(self) -> float:
        at = min(max(self.bearing.first, self.strip.extent[0]), self.strip.extent[1])
        fold = self.strip.fold_at(at)
        return round(fold.start + fold.slope * at + fold.plate.riser, 2)


class _Upright(NamedTuple):
    span: Span
    # Whether a wall square to the pier, or a member of the frame, takes the thrust from it.
    braced: bool


def with_beam(seat: Seat) -> Bearing:
    """With the least concrete that the beam will give the stair's bars."""
    (first, last), bearing = seat.strip.extent, seat.bearing
    ends = min(bearing.first, last), max(bearing.last, first)
    block = Block(*ends, seat.top - max(_DEPTHS[0], seat.plate.waist), seat.top)
    return replace(bearing, blocks=(*bearing.blocks, block))


def beam_under(seats: list[Seat], place: str, analysed: Analysed) -> Outcome:
    """For the strips that rest on one pier at one height."""
    rules, plate, top = analysed.rules.stairs, seats[0].plate, seats[0].top
    pier = next(pier for pier in analysed.building.piers if pier.key == seats[0].bearing.key)
    edges = [projected(seat.strip.held_plan, pier.axis).within(pier.length) for seat in seats]
    loaded = Span(min(edge.low for edge in edges), max(edge.high for edge in edges))
    uprights = _uprights(pier, analysed)
    before = [one for one in uprights if one.span.middle <= loaded.low + loaded.length / 4]
    after = [one for one in uprights if one.span.middle >= loaded.high - loaded.length / 4]
    # The beam runs on to uprights that are braced, where there are any.
    before, after = ([one for one in side if one.braced] or side for side in (before, after))
    ends = [*before[-1:], *after[:1]]
    checks = [rules.thrust_columns_check(len(ends)).on(plate.guid, place)]
    reach = Span(
        before[-1].span.low if before else 0.0, after[0].span.high if after else pier.length
    ).within(pier.length)
    weight = sum(
        dead + analysed.rules.seismic.live_share(False) * live for *_, (dead, live) in seats
    )
    thrust = weight * float(analysed.response.quake.floor_accelerations.max())
    # Along the landing the beam is cast with it, and cannot bend in plan.
    gaps = max(loaded.low - reach.low, 0.0), max(reach.high - loaded.high, 0.0)
    share = min(max((loaded.middle - reach.low) / reach.length, 0.0), 1.0)
    shears = thrust * (1 - share), thrust * share
    moment, shear = max(v * gap for v, gap in zip(shears, gaps, strict=True)), max(shears)
    metre, tie = (
        metre_of(plate, pier.thickness, rules),
        rules.concrete.tie_bars(stair_bars(rules)[0], "none")[0],
    )

    def checks_of(mat: Mat) -> Iterator[Check]:
        """Two bars at each face, so the beam is two spacings deep."""
        depth = 2 * mat.spacing
        return rules.thrust_beam_checks(metre, mat, moment / depth, shear / depth)

    depths = sorted({max(depth, plate.waist) for depth in _DEPTHS})
    options = [
        Mat(bar, depth / 2, rules.cover + tie.diameter - bar.diameter)
        for depth, bar in product(depths, stair_bars(rules))
    ]
    mat = choose(options, checks_of)
    guid = derived_guid(plate.guid, f"{plate.name}/beam in {pier.guid} at {top:.2f}")
    checks += [check.on(guid, place, "E") for check in checks_of(mat)]
    axis, depth = stretch(pier.axis, *reach), 2 * mat.spacing
    size = round(axis.length, 4), pier.thickness
    beam = Proposed(
        guid,
        "beam",
        "Beam under a landing",
        pier.guid,
        axis.centre,
        axis.angle,
        size,
        top - depth,
        top,
        counts_as="bracing",
    )
    forces = {"Mu": Quantity(moment, "N.m"), "Vu": Quantity(shear, "N")}
    steel = {"Main": f"4 Ø{mat.bar.name}", "Ties": f"Ø{tie.name} @ {_TIE_SPACING:.2f} m"}
    reason = "A confining column that no wall braces is not checked for the thrust of this landing."
    return Outcome(
        checks=tuple(checks),
        not_checked=(NotChecked(plate.guid, reason),) * any(not end.braced for end in ends),
        assumptions=(_ASSUMPTION,),
        records=(MemberRecord(guid, place, forces, steel),),
        bars=tuple(_cage(beam, mat, tie, rules)),
        proposed=(beam,),
    )


def _uprights(pier: Pier, analysed: Analysed) -> list[_Upright]:
    piers = [other for other in analysed.building.piers if other.storey == pier.storey]
    square = {other.key for other in piers if other.axis.sine_to(pier.axis) > SQUARE}
    found = [
        _Upright(span, post.source == "frame" or bool(square.intersection(post.piers)))
        for post in analysed.confinement.posts
        if pier.key in post.piers and (span := span_in(post.footprint, pier.axis))
    ]
    for wall in piers:
        near = not is_masonry(wall) and wall.footprint.dwithin(pier.footprint, 0.05)
        if near and (span := span_in(wall.footprint, pier.axis)):
            found.append(_Upright(span, True))
    return sorted(found)


def _cage(beam: Proposed, mat: Mat, tie: Bar, rules: StairRules) -> Iterator[BarSet]:
    (length, width), depth = beam.size, beam.top - beam.bottom
    frame = (*beam.centre, beam.top - depth / 2), beam.angle
    x, y, z = (
        length / 2 - rules.cover - mat.bar.diameter,
        width / 2 - mat.inset,
        depth / 2 - mat.inset,
    )
    hook = rules.concrete.bar_hook(mat.bar, 90)
    for name, sense in (("top", 1), ("bottom", -1)):
        leg = sense * (z - min(hook.radius + hook.extension, 2 * z))
        path = rounded([(-x, 0, leg), (-x, 0, sense * z), (x, 0, sense * z), (x, 0, leg)])
        offsets = rounded([(0, -y, 0), (0, y, 0)])
        yield BarSet(beam.guid, name, "main", mat.bar, *frame, path, hook.radius, offsets)
    hook, inset = rules.concrete.tie_hook(tie), 2 * rules.cover + tie.diameter
    path = closed_tie((width - inset, depth - inset), hook.radius, hook.extension, "vertical")
    stations = zoned_positions(length, 0.05, 0.0, _TIE_SPACING, _TIE_SPACING)
    offsets = rounded((at - length / 2, 0, 0) for at in stations)
    yield BarSet(beam.guid, "ties", "tie", tie, *frame, path, hook.radius, offsets)
