"""A first layout of footings, or a raft, under whatever has none drawn."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import shapely
from scipy.cluster.hierarchy import DisjointSet
from shapely import Polygon

from rcbim._building.model import Segment
from rcbim._building.shapes import (
    closed,
    enclosing_strip,
    extent_on,
    filled,
    grown,
    stretch,
    united,
)
from rcbim._codes.bearing import Contact
from rcbim._codes.footings import Block
from rcbim._core.guids import derived_guid
from rcbim._core.materials import Concrete
from rcbim._design.foundations.feet import DOWN, Foot
from rcbim._design.foundations.parts import Part, stepped
from rcbim._design.foundations.review import Brief

USUAL_EMBEDMENT = 1.0
_THINNEST, _NARROWEST, _LEAST_OVERHANG = 0.40, 0.50, 0.15
_RAFT_MARGIN = 0.30
# Less than this would not stand between two pits.
_THINNEST_EARTH = 0.12
# A strip runs on under openings up to this wide, and on to a strip that crosses this near.
_WIDEST_OPENING, _NEAREST_CROSSING = 3.5, 2.0
# A raft leaves out bays and courts wider than this.
_WIDEST_BAY = 12.0


class Proposer:
    def __init__(self, brief: Brief, concrete: Concrete, drawn: Sequence[Part]) -> None:
        self._brief, self._concrete, self._drawn = brief, concrete, drawn
        site = brief.site
        self._embedment = max(
            site.ground.given.depth or USUAL_EMBEDMENT, site.rules.least_embedment
        )

    def footings(self, feet: Sequence[Foot]) -> list[Part]:
        runs = _runs([foot for foot in feet if foot.member != "column"])
        lines = [_line_under(run) for run in runs]
        strips = [
            self._sized(run, _run_on(line, lines, run, runs), width)
            for run, (line, width) in zip(runs, lines, strict=True)
        ]
        pads = []
        for foot in (foot for foot in feet if foot.member == "column"):
            pad = self._sized([foot], foot.axis, foot.thickness)
            hosts = [s for s in strips if s.is_under(foot) and s.outline.contains(foot.footprint)]
            pads += [pad] * all(pad.outline.area > 2 * strip.width**2 for strip in hosts)
        return merged_pads([*strips, *pads])

    def raft(self, feet: Sequence[Foot]) -> Part:
        """At the level of the floor, as thick at its edge as anywhere."""
        shapes = united(foot.footprint for foot in feet)
        hull, notched = shapes.convex_hull, filled(closed(shapes, _WIDEST_BAY)).simplify(0.05)
        plain = isinstance(notched, Polygon) and len(notched.exterior.coords) <= 25
        outline = notched if plain and grown(notched, 0.1).contains(shapes) else hull
        line, width = enclosing_strip(outline)
        if outline.area > 0.85 * line.length * width:
            outline = line.strip(width)
        outline = grown(outline, _RAFT_MARGIN)
        top = min(foot.lowest for foot in feet)
        return self._part("raft", feet, outline, *enclosing_strip(outline), (top, top))

    def _sized(self, feet: Sequence[Foot], line: Segment, width: float) -> Part:
        """For gravity alone, with the same overhang all round. The checks then make it grow."""
        site, lead = self._brief.site, feet[0]
        load = sum(foot.dead[DOWN] + foot.live[DOWN] for foot in feet)
        near = min(self._drawn, key=lambda p: p.outline.distance(lead.footprint), default=None)
        floor = near.floor if near and abs(near.floor - lead.level) < 1.5 else lead.level
        extra = max(2 * _LEAST_OVERHANG, _NARROWEST - width)
        for _ in range(60):
            contact = Contact(*sorted((width + extra, line.length + extra)), self._embedment)  # type: ignore[call-arg]
            net = site.ground.allowable(contact) - site.concrete_weight * self._embedment
            if net * contact.width * contact.length >= load:
                break
            extra += 0.1
        length, across = stepped(line.length + extra), stepped(width + extra)
        axis = stretch(line, (line.length - length) / 2, (line.length + length) / 2)
        limits = min(foot.lowest for foot in feet), floor - self._embedment
        kind = "pad" if lead.member == "column" else "strip"
        part = self._part(kind, feet, axis.strip(across), axis, across, limits)
        return replace(part, floor=floor, ground=floor)

    def _part(
        self,
        kind: str,
        feet: Sequence[Foot],
        outline: Polygon,
        axis: Segment,
        width: float,
        limits: tuple[float, float],
    ) -> Part:
        lead, rules, depth = min(feet, key=lambda f: f.key), self._brief.site.rules, _THINNEST
        # A raft is made deeper only where bars need it.
        for foot in feet if kind != "raft" else ():
            for bar in {one.source.bar for one in self._brief.bars.get(foot, ()) if one.upright}:
                block, compressed = Block(self._concrete, depth), foot.member != "masonry-wall"
                # In a footing 1 m deep, on the thinnest mat.
                check = rules.anchorage_check(
                    block, bar, 1 - rules.cover - 0.025, compressed, _LEAST_OVERHANG
                )
                depth = max(depth, stepped(1 + check.demand - check.capacity))
        bottom, level = min(limits[1], limits[0] - depth), min(foot.level for foot in feet)
        guid = derived_guid(lead.guid, f"{kind}/{lead.key}")
        return Part(
            *(guid, "", kind, outline, axis, width, bottom, bottom + depth, self._concrete),
            *("reinforced", level, level, limits, lead.guid),
        )


def merged_pads(parts: Sequence[Part]) -> list[Part]:
    """Proposed pads that overlap, or nearly, become one combined footing."""
    parts = list(parts)
    while True:
        pads = [part for part in parts if part.serves and part.name in ("pad", "combined footing")]
        pairs = (
            (one, two)
            for one, two in combinations(pads, 2)
            if one.outline.dwithin(two.outline, _THINNEST_EARTH) and one.meets(two)
        )
        if not (pair := next(pairs, None)):
            return parts
        one, two = pair
        both = one.outline | two.outline
        between = Segment(one.axis.centre, two.axis.centre).angle
        boxes = [
            enclosing_strip(both, angle) for angle in (one.axis.angle, two.axis.angle, between)
        ]
        line, width = min(boxes, key=lambda box: round(box[0].length * box[1], 2))
        line, width = enclosing_strip(line.strip(width))
        limits = min(one.limits[0], two.limits[0]), min(one.limits[1], two.limits[1])
        whole = replace(
            one,
            name="combined footing",
            outline=line.strip(width),
            axis=line,
            width=width,
            limits=limits,
        )
        parts = [part for part in parts if part not in pair]
        parts.append(whole.resized(stepped(line.length), stepped(width), max(one.depth, two.depth)))


def _runs(walls: Sequence[Foot]) -> list[list[Foot]]:
    """Walls in one line, the longest of each run first."""
    sets = DisjointSet(walls)
    for one, two in combinations(walls, 2):
        if one.axis.near(two.axis, _WIDEST_OPENING) and abs(one.level - two.level) < 0.5:
            (first, last), (right, left) = extent_on(one.axis, two.footprint)
            in_line = one.axis.sine_to(two.axis) < 0.02 and right < 0.05 and left > -0.05
            if in_line and max(first - one.axis.length, -last) <= _WIDEST_OPENING:
                sets.merge(one, two)
    runs = (sorted(run, key=lambda f: (-round(f.axis.length, 3), f.key)) for run in sets.subsets())
    return sorted(runs, key=lambda run: run[0].key)


def _line_under(run: Sequence[Foot]) -> tuple[Segment, float]:
    return enclosing_strip(united(foot.footprint for foot in run), run[0].axis.angle)


def _run_on(
    line: Segment,
    lines: Sequence[tuple[Segment, float]],
    run: Sequence[Foot],
    runs: Sequence[Sequence[Foot]],
) -> Segment:
    """A short wall alone would tip its strip; one that reaches a crossing strip does not."""
    crossings = list(
        _crossings(
            line,
            [
                other
                for (other, _), its in zip(lines, runs, strict=True)
                if abs(its[0].level - run[0].level) < 0.5
            ],
        )
    )
    first = max((at for at in crossings if -_NEAREST_CROSSING <= at < 0.3), default=0.0)
    ahead = (at for at in crossings if -0.3 < at - line.length <= _NEAREST_CROSSING)
    return stretch(line, min(first, 0.0), max(min(ahead, default=0.0), line.length))


def _crossings(line: Segment, others: Sequence[Segment]) -> Iterator[float]:
    for other in others:
        if line.sine_to(other) > 0.5:
            (a, left_a), (b, left_b) = line.locate(other.start), line.locate(other.end)
            share = left_a / (left_a - left_b)
            if -0.2 <= share * other.length <= other.length + 0.2:
                yield a + share * (b - a)


def coverage(parts: Sequence[Part], feet: Sequence[Foot]) -> float:
    """The share of the plan that the footings take up."""
    plan = shapely.GeometryCollection([foot.footprint for foot in feet]).convex_hull
    # A single row of members has no plan to speak of.
    if enclosing_strip(plan)[1] < 2:
        return 0.0
    return float((united(part.outline for part in parts) & plan).area / plan.area)
