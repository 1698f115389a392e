"""Girders into spans from the axis of one support to the next, and ring beams over piers."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Literal

import shapely
from scipy.cluster.hierarchy import DisjointSet

from rcbim._building.girders import Girder
from rcbim._building.junctions import crossing_point
from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Beam, BeamEnd, Column, Level, Pier, RingBeam
from rcbim._building.shapes import (
    Interval,
    closed,
    extent_on,
    grown,
    polygons_in,
    stretch,
    united,
    without,
)
from rcbim._building.uprights import Uprights
from rcbim._core.checks import NotChecked
from rcbim._core.materials import Masonry

# A beam that stops this short of a support is carried to it.
_SNAP = 0.15
_LEAST_SPAN = 0.2
_ALONG = 0.3
_COVER = 0.035
# Architects stop a beam at the plaster of a concrete wall; the two are poured together.
_PLASTER = 0.04


@dataclass(frozen=True)
class _Seat:
    """The stretch of a girder that a support takes up."""

    kind: Literal["column", "concrete-wall", "masonry-wall", "beam"]
    key: str
    span: Interval
    # Where a span that arrives from either side has its node.
    nodes: Interval
    lengthwise: bool = False


def spans_of(
    girders: list[Girder], uprights: Uprights, level: Level, ledger: Ledger
) -> tuple[list[Beam], list[RingBeam]]:
    members: list[Pier | Column] = [*uprights.columns, *uprights.piers]
    tree = shapely.STRtree([member.footprint for member in members])
    seats = []
    for girder in girders:
        near = sorted(tree.query(girder.axis.strip(girder.width, _SNAP), "intersects"))
        seats.append([seat for i in near if (seat := _seat(girder, members[i]))])
    rings = [ring for pair in zip(girders, seats, strict=True) for ring in _rings(*pair)]
    crossings = shapely.STRtree([girder.axis.strip(girder.width, _SNAP) for girder in girders])
    poured = [c.footprint for c in (*uprights.columns, *uprights.tie_columns)]
    poured += [p.footprint for p in uprights.piers if not isinstance(p.material, Masonry)]
    beams: list[Beam] = []
    numbers: Counter[str] = Counter()
    for index, girder in enumerate(girders):
        near = [i for i in crossings.query(crossings.geometries[index], "intersects") if i != index]
        others = [(girders[i], seats[i]) for i in sorted(near)]
        held = seats[index] + _seats_on_beams(girder, seats[index], others)
        deep = [
            g.footprint for g, _ in others if g.top - g.depth <= girder.top - girder.depth + 0.01
        ]
        outline = girder.axis.strip(girder.width, 2.0)
        touched = [footprint for footprint in poured if footprint.intersects(outline)]
        concrete = grown(closed(united([girder.footprint, *deep, *touched]), _PLASTER), 0.002)
        for span in without((0.0, girder.axis.length), [s.span for s in held], _LEAST_SPAN):
            guid = girder.guid_at(span)
            numbers[guid] += 1
            beams.append(_span(girder, span, held, concrete, level, numbers[guid], ledger))
    return _with_load_path(_linked(beams, rings), ledger), rings


def _seat(girder: Girder, member: Pier | Column) -> _Seat | None:
    line = girder.axis
    common = line.strip(girder.width, 30.0).intersection(member.footprint)
    if common.area < 1e-4:
        return None
    span, (right, left) = extent_on(line, common)
    if left - right < 0.04:
        return None
    middle = (span[0] + span[1]) / 2
    if isinstance(member, Column):
        return _Seat("column", member.key, span, (middle, middle))
    lengthwise = member.axis.sine_to(line) < _ALONG
    inset = min(girder.depth, span[1] - span[0]) / 2
    nodes = (span[0] + inset, span[1] - inset) if lengthwise else (middle, middle)
    if isinstance(member.material, Masonry):
        return _Seat("masonry-wall", member.key, span, nodes, lengthwise)
    return _Seat("concrete-wall", member.key, span, nodes, lengthwise)


def _rings(girder: Girder, seats: list[_Seat]) -> list[RingBeam]:
    rings = []
    for seat in seats:
        span = max(seat.span[0], 0.0), min(seat.span[1], girder.axis.length)
        if seat.lengthwise and span[1] - span[0] > _LEAST_SPAN:
            size = girder.width, girder.depth, girder.top, girder.concrete
            rings.append(
                RingBeam(girder.guid_at(span), seat.key, stretch(girder.axis, *span), *size)
            )
    return rings


def _seats_on_beams(
    girder: Girder, seats: list[_Seat], others: list[tuple[Girder, list[_Seat]]]
) -> list[_Seat]:
    """A girder rests on one that it ends at, and on a stiffer one that it crosses."""
    found = []
    for other, other_seats in others:
        sine = girder.axis.sine_to(other.axis)
        if sine < _ALONG:
            # In line but of another size: the two meet end to end.
            (first, last), (right, left) = extent_on(girder.axis, other.footprint)
            at = 0.0 if first + last < girder.axis.length else girder.axis.length
            if not right < 0 < left or min(abs(at - first), abs(at - last)) > _SNAP:
                continue
            half = 0.0
        else:
            at, half = crossing_point(girder.axis, other.axis), other.width / 2 / sine
        if any(seat.span[0] - half - 0.02 < at < seat.span[1] + half + 0.02 for seat in seats):
            continue
        there = other.axis.locate(girder.axis.point(at))[0]
        ends_here = _ends_near(girder, at, half + _SNAP)
        other_ends = _ends_near(other, there, girder.width / 2 / max(sine, _ALONG) + _SNAP)
        stiffer = _stiffness(other, other_seats, there) > _stiffness(girder, seats, at)
        if ends_here or (stiffer and not other_ends):
            found.append(_Seat("beam", "", (at - half, at + half), (at, at)))
    return found


def _ends_near(girder: Girder, at: float, reach: float) -> bool:
    return at < reach or at > girder.axis.length - reach


def _stiffness(girder: Girder, seats: list[_Seat], at: float) -> tuple[float, float]:
    """Roughly, against a load at `at`. Direction only breaks a tie."""
    before = min((at - seat.span[1] for seat in seats if seat.span[0] < at), default=99.0)
    after = min((seat.span[0] - at for seat in seats if seat.span[1] > at), default=99.0)
    stiffness = girder.width * girder.depth**3 / max(before + after, 0.1) ** 3
    return float(f"{stiffness:.3g}"), girder.axis.angle


def _span(
    girder: Girder,
    clear: Interval,
    seats: list[_Seat],
    concrete: Area,
    level: Level,
    number: int,
    ledger: Ledger,
) -> Beam:
    guid = girder.guid_at(clear)
    nodes, ends = [], []
    for side, sense in ((0, -1), (1, 1)):
        # From the end of the drawn concrete to each seat's face: 0 for the one that it touches.
        gaps = [(sense * (seat.span[1 - side] - clear[side]), seat) for seat in seats]
        near = [(gap, seat) for gap, seat in gaps if -1e-6 <= gap <= _SNAP + 1e-6]
        if not near:
            nodes.append(clear[side])
            ends.append(BeamEnd("free"))
            continue
        gap, seat = min(near, key=lambda p: (p[1].kind != "column", not p[1].lengthwise, p[0]))
        if min(gap for gap, _ in near) > 0.02:
            ledger.guess(guid, "Beams are extended to the support that they stop short of", gap)
        node = seat.nodes[1 - side]
        reach = _reach(girder, clear[side], sense, concrete)
        nodes.append(node)
        ends.append(BeamEnd(seat.kind, seat.key, sense * (node - clear[side]), reach))
    return Beam(
        key=f"{guid}/span {number}",
        guid=guid,
        place=f"{level.name}, span {number}",
        level=level.index,
        axis=stretch(girder.axis, *nodes),
        width=girder.width,
        depth=girder.depth,
        top=girder.top,
        concrete=girder.concrete,
        ends=(ends[0], ends[1]),
    )


def _reach(girder: Girder, face: float, sense: int, concrete: Area) -> float:
    """How far past a face the whole width of the cage stays in concrete."""
    way = stretch(girder.axis, face, face + sense * 1.5)
    outside = way.strip(girder.width - 2 * _COVER).difference(concrete)
    return min((extent_on(way, part)[0][0] - 0.002 for part in polygons_in(outside)), default=1.5)


def _linked(beams: list[Beam], rings: list[RingBeam]) -> list[Beam]:
    """Names the span that each end rests on, and the one that goes on beyond it."""
    tree = shapely.STRtree([shapely.LineString([b.axis.start, b.axis.end]) for b in beams])
    linked = []
    for beam in beams:
        ends = []
        for end, point in zip(beam.ends, (beam.axis.start, beam.axis.end), strict=True):
            spot = shapely.Point(point)
            near = sorted(tree.query(spot, "dwithin", 0.35), key=lambda i: _rank(tree, i, spot))
            others = [beams[i] for i in near if beams[i] is not beam]
            ahead = [other for other in others if _goes_on(beam, point, other)]
            if end.support == "beam":
                bearers = [other for other in others if other not in ahead] + ahead
                end = replace(end, key=bearers[0].key) if bearers else _on_ring(end, spot, rings)
            ends.append(replace(end, next_span=ahead[0].key) if ahead and end.key else end)
        linked.append(replace(beam, ends=(ends[0], ends[1])))
    return linked


def _rank(tree: shapely.STRtree, index: int, spot: shapely.Point) -> tuple[float, int]:
    return round(tree.geometries[index].distance(spot), 3), index


def _goes_on(beam: Beam, point: tuple[float, float], other: Beam) -> bool:
    beyond, off = beam.axis.locate(other.axis.centre)
    outward = beyond < 0 if point == beam.axis.start else beyond > beam.axis.length
    return outward and beam.axis.sine_to(other.axis) < 0.05 and abs(off) < beam.width / 2


def _on_ring(end: BeamEnd, spot: shapely.Point, rings: list[RingBeam]) -> BeamEnd:
    """The beam that it ends at is a ring beam here, so the wall under that carries it."""
    ring = next((r for r in rings if r.axis.strip(r.width).dwithin(spot, 0.2)), None)
    return replace(end, support="masonry-wall", key=ring.pier) if ring else BeamEnd("free")


def _with_load_path(beams: list[Beam], ledger: Ledger) -> list[Beam]:
    groups = DisjointSet(["ground", *(beam.key for beam in beams)])
    for beam in beams:
        for end in beam.ends:
            if end.key:
                groups.merge(beam.key, end.key if end.support == "beam" else "ground")
    loose = [beam for beam in beams if not groups.connected(beam.key, "ground")]
    reason = "a beam that reaches no concrete or masonry wall or column"
    ledger.unsupported.extend(NotChecked(beam.guid, reason) for beam in loose)
    ledger.roles.update({beam.guid: ("undesigned", reason) for beam in loose})
    return [beam for beam in beams if groups.connected(beam.key, "ground")]
