"""Take the ring beams that are drawn, propose those that are missing, and design both."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from shapely import intersects_xy

from rcbim._building.confinement import Placed, Ring, Span, is_masonry
from rcbim._building.model import Building, Pier, Segment
from rcbim._building.shapes import united
from rcbim._codes.masonry import MasonryRules, Section
from rcbim._core.checks import Check
from rcbim._core.guids import derived_guid
from rcbim._core.materials import Bar, Concrete
from rcbim._core.outcome import MemberRecord, Outcome, Proposed, SizeRequest
from rcbim._core.units import Quantity
from rcbim._design.concrete.choice import passes
from rcbim._design.masonry.cages import (
    DEEPEST,
    STEP,
    depths,
    larger_sizes,
    least_side,
    lightest_cage,
)
from rcbim._design.masonry.counting import to_mm
from rcbim._design.masonry.framed import Framed, governing_each
from rcbim._design.masonry.posts import size_text, tie_text
from rcbim._detailing.masonry import Cage, Seat, ring_bars

_DEPTH_WITHOUT_SLAB = 0.20
# The stretch at each end in which its bars hook down, and by how much a column may miss it.
_HOOKS, _SLACK = 0.10, 0.001
# Floor past a column, in which bars can be anchored.
_RUNS_ON = 0.20


def lay_out_rings(
    building: Building,
    rows: Mapping[str, Sequence[Placed]],
    rules: MasonryRules,
    concrete: Concrete,
) -> Iterator[Ring]:
    drawn = defaultdict(list)
    for beam in building.ring_beams:
        drawn[beam.pier].append(Ring(**vars(beam), proposed=False))
    for pier in filter(is_masonry, building.piers):
        yield from drawn[pier.key]
        covered = [_along(ring.axis, pier.axis) for ring in drawn[pier.key]]
        columns = [placed.span for placed in rows[pier.key]]
        for gap in _gaps(Span(0.0, pier.length), covered):
            # A drawn beam may stop at the face of a column.
            if _gaps(gap, columns):
                top = building.storeys[pier.storey - 1].top
                yield _proposed(pier, gap, top, rules, concrete)


def grown_ring(ring: Ring, framed: Framed, rules: MasonryRules) -> Ring:
    """The first depth that holds the bars and fails least else; the present one where none does."""
    best = None
    for depth in depths(ring.depth, DEEPEST) if ring.proposed else ():
        if _steel(trial := replace(ring, depth=depth), framed, rules)[1].passes:
            if not (failed := sum(not c.passes for c in _size_checks(trial, framed, rules))):
                return trial
            best = best if best and best[0] <= failed else (failed, trial)
    return best[1] if best else ring


def hooked_ends(
    building: Building, rings: Iterable[Ring], framed: Mapping[str, Framed], rules: MasonryRules
) -> Iterator[tuple[tuple[str, str], Bar]]:
    """The wall and the column, and the bar, wherever a ring beam ends at the floor's edge."""
    floors = {
        level.index: united(
            floor.outline for floor in building.floors if floor.level == level.index
        )
        for level in building.levels
    }
    for ring in rings:
        if not (one := framed.get(ring.pier)) or len(one.row) < 2:
            continue
        axis, cage = one.pier.axis, _steel(ring, one, rules)[0]
        for (span, post), way in (one.row[0], -1), (one.row[-1], 1):
            beyond = axis.point(span.middle + way * (span.length / 2 + _RUNS_ON))
            ends_here = span.gap(_along(ring.axis, axis)) < STEP
            if cage and ends_here and not intersects_xy(floors[one.pier.storey], *beyond):
                yield (ring.pier, post.key), cage.bar


def design_ring(ring: Ring, framed: Framed, rules: MasonryRules) -> Outcome:
    pier, section = framed.pier, _section(ring, framed.pier, rules)
    cage, steel_check = _steel(ring, framed, rules)
    sized = [*_size_checks(ring, framed, rules), steel_check]
    checks = [rules.concrete("ring-beam", section.fc), *sized]
    steel, bars = {}, []
    if cage:
        axis, origin = ring.axis, (*ring.axis.start, ring.top - ring.depth / 2)
        key = f"ring-beam/{pier.key}/{axis.start[0]:.2f}/{axis.start[1]:.2f}"
        columns = [
            _along(Segment(*map(pier.axis.point, placed.span)), axis) for placed in framed.row
        ]
        bays = _gaps(Span(0.0, axis.length), columns)
        seat = Seat(ring.guid, key, origin, axis.angle)
        ends = (
            Segment(axis.point(at), axis.point(at + _HOOKS)) for at in (0, axis.length - _HOOKS)
        )
        held = tuple(
            any(
                one.post.footprint.buffer(_SLACK).covers(end.strip(ring.width))
                for one in framed.row
            )
            for end in ends
        )
        bars = ring_bars(seat, section, cage, axis.length, bays, rules.detailing, held)
        ties = tie_text(cage.tie, rules.detailing.least_ties)
        steel = {"Bars": f"{cage.count} Ø{cage.bar.name}", "Ties": ties}
    forces = {"Ts": Quantity(rules.ring_tension(framed.forces, framed.panels), "N")}
    return Outcome(
        checks=governing_each(checks, ring.guid, pier.place),
        records=(MemberRecord(ring.guid, pier.place, forces, steel),),
        bars=tuple(bars),
        requests=() if ring.proposed or passes(sized) else _request(ring, framed, sized, rules),
    )


def _size_checks(ring: Ring, framed: Framed, rules: MasonryRules) -> list[Check]:
    section = _section(ring, framed.pier, rules)
    sizes = rules.ring_size(section, framed.wall.thickness, to_mm(framed.pier.slab_depth))
    return [*sizes, *rules.ring_shear(section, framed.wall)]


def _request(
    ring: Ring, framed: Framed, checks: Sequence[Check], rules: MasonryRules
) -> tuple[SizeRequest, ...]:
    drawn = to_mm(ring.depth), to_mm(ring.width)
    for depth, width in larger_sizes(drawn, framed.wall.thickness):
        trial = replace(ring, depth=depth, width=width)
        if passes(_size_checks(trial, framed, rules)) and _steel(trial, framed, rules)[1].passes:
            mends = tuple(check.id for check in checks if not check.passes)
            where = ring.guid, framed.pier.place
            return (SizeRequest(*where, "beam", ring.guid, drawn[::-1], (width, depth), mends),)
    return ()


def proposed_rings(rings: Iterable[Ring], piers: Mapping[str, Pier]) -> Iterator[Proposed]:
    for ring in rings:
        if ring.proposed:
            name, axis = f"Ring beam {size_text(ring.width, ring.depth)}", ring.axis
            size = (round(axis.length, 4), ring.width)
            box = (axis.centre, axis.angle, size, ring.top - ring.depth, ring.top)
            yield Proposed(
                ring.guid, "beam", name, piers[ring.pier].guid, *box, counts_as="confinement"
            )


def _proposed(pier: Pier, span: Span, top: float, rules: MasonryRules, concrete: Concrete) -> Ring:
    axis = Segment(pier.axis.point(span.low), pier.axis.point(span.high))
    x, y = (round(value, 2) + 0.0 for value in axis.centre)
    role = f"ring-beam/{pier.storey}/{x:.2f}/{y:.2f}/{abs(round(axis.angle, 1))}"
    thinnest = least_side(rules.cover(pier.plastered), rules.detailing)
    return Ring(
        guid=derived_guid(pier.guid, role),
        pier=pier.key,
        axis=axis,
        width=max(to_mm(pier.thickness), thinnest),
        depth=max(to_mm(pier.slab_depth) or _DEPTH_WITHOUT_SLAB, thinnest),
        top=top,
        concrete=concrete,
        proposed=True,
    )


def _section(ring: Ring, pier: Pier, rules: MasonryRules) -> Section:
    cover = rules.cover(pier.plastered)
    return Section(to_mm(ring.depth), to_mm(ring.width), cover, ring.concrete.fc)


def _steel(ring: Ring, framed: Framed, rules: MasonryRules) -> tuple[Cage | None, Check]:
    section = _section(ring, framed.pier, rules)
    tension = rules.ring_tension(framed.forces, framed.panels)
    needed = rules.ring_steel(section, framed.forces, tension, 0.0).demand
    cage = lightest_cage(section, needed, rules)
    return cage, rules.ring_steel(section, framed.forces, tension, cage.area if cage else 0.0)


def _along(stretch: Segment, axis: Segment) -> Span:
    return Span(*sorted(axis.locate(end)[0] for end in (stretch.start, stretch.end)))


def _gaps(whole: Span, covered: Iterable[Span]) -> list[Span]:
    """What is left of `whole`, but for slivers."""
    found, at = [], whole.low
    for span in [*sorted(covered), Span(whole.high, whole.high)]:
        found.append(Span(at, min(span.low, whole.high)))
        at = max(at, span.high)
    return [gap for gap in found if gap.length > STEP]
