"""Each member's body joined to its records, with the mark that the drawings give it."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, product
from string import ascii_lowercase
from typing import Literal

import numpy as np
import shapely

from rcbim._building.model import Area, Beam, Building, Column, RingBeam, Segment
from rcbim._building.shapes import enclosing_strip, grown
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.outcome import MemberRecord, Outcome
from rcbim._costing.takeoff import storey_at
from rcbim._design.moulds import prism_of
from rcbim._design.takeoff import kinds_of
from rcbim._reports.drawings.bars import Bars

Form = Literal[
    "footing", "column", "post", "wall", "masonry", "partition", "span", "band", "slab", "stair"
]
Standing = Literal["", "unchecked", "fails"]

# For what the design gives no type.
_LETTERS: dict[Form, str] = {"masonry": "M", "partition": "P", "slab": "S"}
_SIGNS: dict[Standing, str] = {"": "", "unchecked": " (?)", "fails": " (!)"}
_POINT = re.compile(r"panel at \((-?[\d.]+), (-?[\d.]+)\)")
_PART = re.compile(r"(?:^|/)footing([^/]+)/")
_FLUSH = 0.02


@dataclass(eq=False)
class Member:
    """A "post" confines or braces a wall, and a "band" is a beam that lies in one."""

    form: Form
    guid: str
    # 0 is the foundation, and one more than the last storey is whatever stands on the roof.
    storey: int
    outline: Area
    axis: Segment
    width: float
    bottom: float
    top: float
    records: list[MemberRecord] = field(default_factory=list)
    # Its own place, where it has no record.
    place: str = ""
    # What the keys of its bars hold, where its element has other members too.
    key: str = ""
    # Of a proposed member.
    name: str = ""
    bracing: bool = False
    # The other elements that it is drawn in.
    others: tuple[str, ...] = ()
    beam: Beam | None = None
    material: Concrete | Masonry | None = None
    # Whether it is wall over an opening.
    overhead: bool = False
    mark: str = ""
    standing: Standing = ""

    @property
    def depth(self) -> float:
        return self.top - self.bottom

    @property
    def steel(self) -> tuple[tuple[str, str], ...]:
        """The number of a panel's posts is left to the plans, which show each."""
        pairs = (pair for record in self.records for pair in record.steel.items())
        return tuple(pair for pair in pairs if pair[0] != "Posts")

    @property
    def type(self) -> str:
        return "+".join(dict.fromkeys(record.type for record in self.records if record.type))

    @property
    def tag(self) -> str:
        return f"{self.mark}{self.sign}".strip()

    @property
    def sign(self) -> str:
        return _SIGNS[self.standing]

    @property
    def fullness(self) -> float:
        """Of the rectangle round it, which tells an L from a square of the same sides."""
        return round(self.outline.area / (self.axis.length * self.width), 1) if self.width else 0.0

    @property
    def is_strip(self) -> bool:
        return self.axis.length > 3 * self.width

    @property
    def is_round(self) -> bool:
        circle = math.pi * self.axis.length**2 / 4
        return self.form == "column" and math.isclose(self.outline.area, circle, rel_tol=0.04)

    @property
    def sizes(self) -> tuple[float, ...]:
        """Those that its type fixes."""
        length, width, depth = (round(s, 2) for s in (self.axis.length, self.width, self.depth))
        match self.form:
            case "column" | "post":
                return min(length, width), max(length, width)
            case "wall":
                return width, length
            case "footing" if not self.is_strip:
                return length, width, depth
            case "masonry" | "partition":
                return (width,)
            case "slab" | "stair":
                return (depth,)
        return width, depth


class Members:
    def __init__(self, building: Building, outcome: Outcome, bars: Bars, usual: Concrete) -> None:
        self._building, self._outcome, self._bars = building, outcome, bars
        self._left: dict[str, list[MemberRecord]] = defaultdict(list)
        for record in outcome.records:
            self._left[record.guid].append(record)
        self.all = [
            *self._proposed(),
            *self._uprights(),
            *self._beams(),
            *self._spandrels(),
            *self._partitions(),
            *self._slabs(),
            *self._stairs(),
            *self._footings(),
        ]
        # Records of steel for which no body was found.
        self.others = [one for own in self._left.values() for one in own if one.steel]
        self.lines = list(_lines(self.of("span")))
        self._specify(usual)
        self._judge()
        self.all = [one for one in self.all if one.steel or one.standing or not one.overhead]
        units = [[one] for one in self.all if one.form not in ("span", "stair")]
        _mark([*self.lines, *units])

    def of(self, *forms: Form, storey: int | None = None) -> list[Member]:
        return [one for one in self.all if one.form in forms and storey in (None, one.storey)]

    def _take(self, guid: str, place: str | None = None, parts: bool = False) -> list[MemberRecord]:
        """The first record of that place; with `parts`, all those within it."""
        own = self._left[guid]
        within = f"{place}, "
        found = [
            r for r in own if place in (None, r.place) or (parts and r.place.startswith(within))
        ]
        found = found if parts or place is None else found[:1]
        self._left[guid] = [one for one in own if not any(one is taken for taken in found)]
        return found

    def _proposed(self) -> Iterator[Member]:
        kinds = kinds_of(self._building, self._outcome)
        for one in self._outcome.proposed:
            outline, kind = prism_of(one).outline, kinds[one.guid]
            form: Form = "post" if one.kind == "column" else "band"
            storey = storey_at(self._building, (one.bottom + one.top) / 2)
            if kind == "footing":
                form, storey = "footing", 0
            body = enclosing_strip(outline, one.angle if form == "band" else None)
            records, bracing = self._take(one.guid), kind == "bracing"
            known = form, one.guid, storey, outline, *body, one.bottom, one.top, records
            yield Member(*known, name=one.name, bracing=bracing)

    def _uprights(self) -> Iterator[Member]:
        def column(form: Form, one: Column, key: str) -> Member:
            records = self._take(one.guid, one.place, parts=form == "post")
            body = one.footprint, *enclosing_strip(one.footprint), one.bottom, one.top
            return Member(
                form, one.guid, one.storey, *body, records, one.place, key, material=one.concrete
            )

        building = self._building
        yield from (column("column", one, one.key) for one in building.columns)
        yield from (column("post", one, "") for one in building.tie_columns)
        for pier in building.piers:
            storey = building.storeys[pier.storey - 1]
            form: Form = "wall" if isinstance(pier.material, Concrete) else "masonry"
            body = pier.footprint, pier.axis, pier.thickness, storey.bottom, storey.top
            own = self._take(pier.guid, pier.place), pier.place, pier.key
            yield Member(
                form,
                pier.guid,
                pier.storey,
                *body,
                *own,
                others=pier.guids[1:],
                material=pier.material,
            )

    def _beams(self) -> Iterator[Member]:
        for one in self._building.beams:
            clear, heights = one.clear_axis, (one.top - one.depth, one.top)
            body = clear.strip(one.width), clear, one.width, *heights
            own = self._take(one.guid, one.place), one.place, one.key
            yield Member("span", one.guid, one.level, *body, *own, beam=one, material=one.concrete)
        piers = {pier.key: (rank, pier) for rank, pier in enumerate(self._building.piers)}
        numbers, places = Counter[str](), list[tuple[int, int, RingBeam, int, str, str]]()
        for ring in (one for one in self._building.ring_beams if one.pier in piers):
            rank, pier = piers[ring.pier]
            place, key = pier.place, f"ring-beam/{pier.key}"
            if isinstance(pier.material, Concrete):
                numbers[ring.guid] += 1
                key = f"in wall {numbers[ring.guid]}"
                place = f"{place.split(',')[0]}, {key}"
            places.append((rank, len(places), ring, pier.storey, place, key))
        # Piers of different walls share places, and their records are in the order of the piers.
        for *_, ring, storey, place, key in sorted(places):
            body = (
                ring.axis.strip(ring.width),
                ring.axis,
                ring.width,
                ring.top - ring.depth,
                ring.top,
            )
            yield Member(
                "band",
                ring.guid,
                storey,
                *body,
                self._take(ring.guid, place),
                place,
                key,
                material=ring.concrete,
            )

    def _spandrels(self) -> Iterator[Member]:
        """Only their bars tell their depth."""
        for one in self._building.lintels:
            (x, y), storey = one.axis.centre, self._building.levels[one.level - 1].name
            key = f"spandrel/{one.level}/{x:.2f}/{y:.2f}"
            if ties := [bars for bars in self._bars.of(one.guid, key) if bars.role == "tie"]:
                points = np.vstack([self._bars.placed(bars).reshape(-1, 3) for bars in ties])
                skin = ties[0].cover + ties[0].bar.diameter / 2
                aside = max(abs(one.axis.locate(point)[1]) for point in points[:, :2].tolist())
                width, heights = 2 * (aside + skin), points[:, 2]
                body = one.axis.strip(width), one.axis, width, heights.min() - skin
                records = self._take(one.guid, f"{storey}, spandrel at ({x:.2f}, {y:.2f})")
                yield Member(
                    "band", one.guid, one.level, *body, heights.max() + skin, records, key=key
                )

    def _partitions(self) -> Iterator[Member]:
        for one in self._building.screens:
            body = one.level + 1, one.footprint, one.axis, one.thickness, one.bottom, one.top
            own = self._take(one.guid, one.place), one.place, one.key
            others, overhead = one.guids[1:], one.role == "head"
            yield Member("partition", one.guid, *body, *own, others=others, overhead=overhead)

    def _slabs(self) -> Iterator[Member]:
        """A slab, and a point of no width in each of its panels."""
        for slab in self._building.slabs:
            body = slab.outline, *enclosing_strip(slab.outline), slab.top - slab.depth, slab.top
            yield (whole := Member("slab", slab.guid, slab.level, *body, material=slab.concrete))
            level = f"{self._building.levels[slab.level].name},"
            for record in [one for one in self._left[slab.guid] if one.place.startswith(level)]:
                found = _POINT.search(record.place)
                spot = (float(found[1]), float(found[2])) if found else None
                if spot and slab.outline.dwithin(shapely.Point(spot), 1.0):
                    axis, records = Segment(spot, spot), self._take(slab.guid, record.place)
                    yield replace(
                        whole, outline=shapely.Polygon(), axis=axis, width=0, records=records
                    )

    def _stairs(self) -> Iterator[Member]:
        for flight in self._building.flights:
            for plate in flight.plates:
                place = f"{self._building.levels[flight.level].name}, {plate.name}"
                body = (
                    *enclosing_strip(plate.outline, plate.angle),
                    plate.top - plate.waist,
                    plate.top,
                )
                own = self._take(plate.guid, place), place, plate.name
                yield Member(
                    "stair",
                    plate.guid,
                    flight.level + 1,
                    plate.outline,
                    *body,
                    *own,
                    material=plate.concrete,
                )

    def _footings(self) -> Iterator[Member]:
        """A part of a footing that was designed in parts is the stretch that its bars fill."""

        def member(outline: Area, records: list[MemberRecord], key: str = "") -> Member:
            body = outline, *enclosing_strip(outline), footing.bottom, footing.top
            return Member(
                "footing", footing.guid, 0, *body, records, key=key, material=footing.concrete
            )

        for footing in self._building.footings:
            found = (_PART.search(bars.key) for bars in self._bars.of(footing.guid))
            for part in dict.fromkeys(one[1] for one in found if one):
                own = self._bars.of(footing.guid, f"footing{part}")
                points = np.vstack([self._bars.placed(bars).reshape(-1, 3) for bars in own])
                hull = shapely.oriented_envelope(shapely.multipoints(points[:, :2]))
                outline = footing.outline & grown(hull, own[0].cover + own[0].bar.diameter)
                places = [r.place for r in self._left[footing.guid] if r.place.endswith(f" {part}")]
                if places and outline.area:
                    yield member(outline, self._take(footing.guid, places[0]), f"footing{part}")
            rest = self._take(footing.guid)
            yield member(footing.outline, list({str(one.steel): one for one in rest}.values()))

    def _specify(self, usual: Concrete) -> None:
        """Proposed confinement is designed in the usual concrete. Other proposed members take that
        of some drawn one, so the strongest is safe for them."""
        drawn = (one.material for one in self.all if isinstance(one.material, Concrete))
        strongest = max([usual, *drawn], key=lambda one: one.fc)
        confining = {one.guid for one in self._outcome.proposed if one.counts_as == "confinement"}
        for one in (one for one in self.all if one.name):
            one.material = usual if one.guid in confining else strongest

    def _judge(self) -> None:
        """What is said of a place that no member has counts against all those of its element."""
        by_guid = defaultdict(list)
        for one in self.all:
            for guid in (one.guid, *one.others):
                by_guid[guid].append(one)
        checks = self._outcome.checks
        findings: list[tuple[Standing, set[tuple[str, str]]]] = [
            ("unchecked", {(one.guid, one.place) for one in self._outcome.not_checked}),
            ("fails", {(one.guid, one.place) for one in checks if not one.passes}),
        ]
        for standing, places in findings:
            for guid, place in places:
                own = by_guid.get(guid, [])
                there = [
                    m for m in own if place and place in (m.place, *(r.place for r in m.records))
                ]
                for one in there or own:
                    one.standing = standing


def _lines(spans: Sequence[Member]) -> Iterator[list[Member]]:
    """Spans of one type that follow one another. The design gives a type to the whole line."""
    by_key, following = {one.key: one for one in spans}, {}
    for one in spans:
        other = by_key.get(one.beam.ends[1].next_span) if one.beam else None
        if other and other.beam and other.beam.ends[0].next_span == one.key:
            aside = one.axis.locate(other.axis.end)[1]
            if other.type == one.type and math.hypot(aside, one.top - other.top) < _FLUSH:
                following[one] = other
    later = set(following.values())
    for first in (one for one in spans if one not in later):
        line = [first]
        while line[-1] in following:
            line.append(following[line[-1]])
        yield line


def _mark(units: Sequence[Sequence[Member]]) -> None:
    """The design's type, with a letter where members of one type differ in size or in ties."""
    groups: dict[str, dict[Hashable, list[Member]]] = defaultdict(lambda: defaultdict(list))
    for unit in units:
        lead = unit[0]
        letter = _LETTERS.get(lead.form, "") if lead.steel or lead.form == "masonry" else ""
        if name := lead.type or letter:
            likeness = tuple(
                (one.form, one.sizes, one.steel, one.fullness, one.material) for one in unit
            )
            groups[name][likeness] += unit
    for name, variants in groups.items():
        ordered = sorted(variants.values(), key=len, reverse=True)
        suffixes = map(str, count(1)) if name in _LETTERS.values() else _letters(len(ordered))
        for alike, suffix in zip(ordered, suffixes, strict=False):
            for one in alike:
                one.mark = name + suffix


def _letters(number: int) -> Iterator[str]:
    if number == 1:
        return iter([""])
    return ("".join(one) for size in count(1) for one in product(ascii_lowercase, repeat=size))


def by_mark(members: Sequence[Member]) -> list[list[Member]]:
    """In the order of their marks."""
    groups = defaultdict(list)
    for one in members:
        groups[one.mark].append(one)
    return [groups[mark] for mark in sorted(groups, key=natural) if mark]


def natural(mark: str) -> list[str]:
    """A key by which C2 comes before C10."""
    return [part.zfill(6) if part.isdigit() else part for part in re.split(r"(\d+)", mark)]
