"""The top and the bottom bars of one span, in bending."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain, islice, product
from typing import NamedTuple, TypeVar

from rcbim._building.shapes import Interval
from rcbim._codes.concrete import ConcreteRules, Rectangle, Sign
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._design.concrete.beam_ends import Seat
from rcbim._design.concrete.beam_forces import BeamForces
from rcbim._design.concrete.choice import choose, main_bars, passes
from rcbim._detailing.cages import Face, SpanSteel, beam_face, set_back
from rcbim._detailing.rows import cleared
from rcbim._sections.bending import bending_strength
from rcbim._sections.elastic import Tee

Faces = tuple[Face, Face]
Seats = tuple[tuple[Seat, ...], ...]
Found = TypeVar("Found")

TOP, BOTTOM = 0, 1
_SIGNS: tuple[Sign, Sign] = ("negative", "positive")
# Shares of steel that one bar fewer, and one layer fewer, are worth.
_PER_BAR, _PER_LAYER = 0.03, 0.10
_MOST_PAIRS = 60


class Room(NamedTuple):
    """What other members, and the other spans of its line, leave a beam's bars."""

    # Across its width.
    blocked: tuple[Interval, ...] = ()
    # Depths from its top, and from its bottom.
    crossed: tuple[tuple[Interval, ...], tuple[Interval, ...]] = ((), ())
    sizes: tuple[Bar, Bar] | None = None


@dataclass(frozen=True, eq=False)
class Shell:
    """A beam's cross-section with its hoops: the room that the bars have."""

    section: Rectangle
    shape: Tee
    # The longest lever arm that its span can mobilise.
    lever: float
    tie: Bar
    cover: float
    rules: ConcreteRules
    room: Room

    @cached_property
    def bare(self) -> "Shell":
        """The one shell for all that differ only in their room, and so are as strong."""
        hoops = self.tie, self.cover
        return shell_of(self.section, self.shape, self.lever, *hoops, self.rules, Room())

    @cached_property
    def inset(self) -> float:
        return self.cover + self.tie.diameter

    @cached_property
    def core(self) -> tuple[float, float]:
        """On the centre line of its hoops."""
        outside = 2 * self.cover + self.tie.diameter
        return self.section.width - outside, self.section.depth - outside

    @cached_property
    def tube(self) -> tuple[float, float]:
        """The least that is left of the core, where hoops follow bars that pass under others."""
        sizes = self.room.sizes
        sunk = (
            max(
                cleared(self.inset + db / 2, db, crossed) - self.inset - db / 2
                for db in (
                    bar.diameter for bar in ([sizes[side]] if sizes else self.rules.main_bars)
                )
            )
            for side, crossed in enumerate(self.room.crossed)
        )
        return self.core[0], max(self.core[1] - sum(sunk), self.core[1] / 2)

    @cached_property
    def legs(self) -> int:
        return math.ceil(self.core[0] / self.rules.beam_leg_pitch) + 1


# Equal beams get the same shell, and with it all that is cached for it.
shell_of = lru_cache(maxsize=4096)(Shell)


@lru_cache(maxsize=4096)
def sized(shell: Shell, sizes: tuple[Bar, Bar]) -> Shell:
    hoops, room = (shell.tie, shell.cover), shell.room._replace(sizes=sizes)
    return shell_of(shell.section, shell.shape, shell.lever, *hoops, shell.rules, room)


@dataclass(frozen=True, eq=False)
class Flexure:
    """One span in bending."""

    shell: Shell
    forces: BeamForces
    seats: Seats
    # The steel of each face that torsion and sideways bending take.
    reserved: float
    cantilever: bool

    def options(self, side: int) -> tuple[Face, ...]:
        return _faces(self.shell, side)

    def capacity(self, side: int, face: Face, opposite: Face) -> float:
        return next(self._loaded(self.forces, side, face, opposite)).capacity

    def lightest(self) -> Faces:
        """The top and the bottom bars, if each ran the whole span."""
        shell, forces = self.shell, self.forces

        def pick(side: int, opposite: Face | None) -> Face:
            def checks(face: Face) -> Iterator[Check]:
                faults = _faults(shell.bare, side, face.bare, self.seats[side])
                return chain(faults, self._loaded(forces, side, face, opposite))

            return choose(_strong_enough(shell, side, forces.moments[side].value), checks)

        top = pick(TOP, None)
        bottom = pick(BOTTOM, top)
        if not passes(self._loaded(forces, TOP, top, bottom)):
            top = pick(TOP, bottom)
        if all(
            next(self._loaded(forces, *one)).passes
            for one in ((TOP, top, bottom), (BOTTOM, bottom, top))
        ):
            return top, bottom
        pairs = _heavy_pairs(shell, forces, self.seats)
        return next((p for p in pairs if passes(self.checks(SpanSteel.even(*p)))), (top, bottom))

    @cached_property
    def _halves(self) -> tuple[BeamForces, BeamForces]:
        """A cantilever's root answers for all of it."""
        span = float(self.forces.at[-1])
        halves = self.forces.within(0.0, span / 2), self.forces.within(span / 2, span)
        if not self.cantilever:
            return halves
        tip = int(halves[1].moments[TOP] < halves[0].moments[TOP])
        free = self.forces.within(span * tip, span * tip)
        return (self.forces, free) if tip else (free, self.forces)

    def tops_needed(self, faces: Faces) -> list[int]:
        """How many bars at each end, of those that the span would have."""
        fewer = [face for face in self.options(TOP) if face.count < faces[TOP].count]
        return [
            next((f for f in fewer if passes(self._loaded(half, TOP, f, None))), faces[TOP]).count
            for half in self._halves
        ]

    def is_too_short_to_cut(self, face: Face) -> bool:
        developed = self.shell.rules.development(face.bar, self.shell.section.concrete.fc, True)
        return not self.cantilever and bool(self.forces.at[-1] < 2 * developed)

    def checks(self, steel: SpanSteel) -> Iterator[Check]:
        shell, rules, (over, under) = self.shell, self.shell.rules, steel.through
        section, span = shell.section, float(self.forces.at[-1])
        for side in (TOP, BOTTOM):
            yield rules.continuous_steel(steel.faces[side].area, steel.through[side].area)
            yield from _least_steel(shell.bare, side, steel.through[side].bare)
        # Extra bottom bars are not anchored in the supports, so they do not count near them.
        near = span / 2 if self.is_too_short_to_cut(under) else section.depth
        for end, (top, half) in enumerate(zip(steel.tops, self._halves, strict=True)):
            ending = self.forces.within(end * (span - near), near + end * (span - near))
            yield from self._loaded(ending, BOTTOM, under, top)
            yield from self._loaded(half, TOP, top, under)
            strengths = _strength(shell, TOP, over, None), _strength(shell, TOP, top, under)
            yield from rules.moment_balance(section.ductility, "negative", *strengths)
            yield _ductile(shell, TOP, top, under)
            yield from _seated(shell.bare, self.seats[TOP][end], top.bare, 0.0)
            behind = set_back(top.bare, steel.bottom.bare, section.depth, rules)
            yield from _seated(shell.bare, self.seats[BOTTOM][end], under.bare, behind)
        yield from self._loaded(self.forces, BOTTOM, steel.bottom, over)
        yield _ductile(shell, BOTTOM, steel.bottom, over)

    def _loaded(
        self, forces: BeamForces, side: int, face: Face, opposite: Face | None
    ) -> Iterator[Check]:
        """Flexure comes first."""
        shell, section, rules, sign = self.shell, self.shell.section, self.shell.rules, _SIGNS[side]
        nominal, d = _strength(shell, side, face, opposite), section.depth - face.centroid
        moment, service = forces.moments[side], forces.service[side]
        # Strength is concave in the steel, so no more of it is lost than of the area.
        left = nominal * max(1 - self.reserved / face.area, 0)
        yield rules.flexure_check(sign, moment.value, left).under(moment.combination)
        cracks = rules.crack_control(section, d, face.edge, face.count, face.area, service.value)
        yield cracks.under(service.combination)
        if opposite:
            other = _strength(shell, 1 - side, opposite, face)
            yield from rules.moment_balance(section.ductility, sign, nominal, other)


def _shared(
    function: Callable[[Shell, int, Face, Face | None], Found],
) -> Callable[[Shell, int, Face, Face | None], Found]:
    """Keeps what does not depend on where bars lie across a beam, for all like beams."""
    known = lru_cache(maxsize=32768)(function)

    def found(shell: Shell, side: int, face: Face, opposite: Face | None) -> Found:
        return known(shell.bare, side, face.bare, opposite and opposite.bare)

    return found


def needs_compression_steel(shell: Shell, side: int, face: Face) -> bool:
    return not _most_steel(shell, side, face, None).passes


@_shared
def _most_steel(shell: Shell, side: int, face: Face, pressed: Face | None) -> Check:
    section, shape = shell.section, shell.shape
    stress = shell.rules.stress_block(section.concrete.fc).stress
    wings = stress * shape.overhang * shape.flange / section.steel.fy * (side == BOTTOM)
    helped = (pressed.area, pressed.centroid) if pressed else (0.0, 0.0)
    return shell.rules.most_steel(section, section.depth - face.centroid, face.area, helped, wings)


@_shared
def _strength(shell: Shell, side: int, face: Face, opposite: Face | None) -> float:
    """The opposite bars are relied on only where this face would be brittle without them."""
    relied = opposite if opposite and needs_compression_steel(shell, side, face) else None
    nominal = nominal_moment(shell, side, face, relied)
    return min(nominal, face.area * shell.section.steel.fy * shell.lever)


@_shared
def _ductile(shell: Shell, side: int, face: Face, opposite: Face | None) -> Check:
    heavy = needs_compression_steel(shell, side, face)
    return _most_steel(shell, side, face, opposite if heavy else None)


@lru_cache(maxsize=16384)
def _least_steel(shell: Shell, side: int, face: Face) -> tuple[Check, ...]:
    d, nominal = shell.section.depth - face.centroid, nominal_moment(shell, side, face, None)
    sagging = side == BOTTOM
    return tuple(
        shell.rules.least_steel(shell.section, d, face.area, nominal, shell.shape, sagging)
    )


@lru_cache(maxsize=32768)
def _seated(shell: Shell, seat: Seat, face: Face, behind: float) -> tuple[Check, ...]:
    return tuple(seat.checks(shell.section, face, shell.inset, shell.rules, behind))


@lru_cache(maxsize=32768)
def _faults(shell: Shell, side: int, face: Face, seats: tuple[Seat, ...]) -> tuple[Check, ...]:
    """What fails whatever the forces. Equal beams on equal supports share these."""
    section, rules = shell.section, shell.rules
    behind = set_back(face, face, section.depth, rules) * side
    ends = (check for seat in seats for check in _seated(shell, seat, face, behind))
    checks = _ductile(shell, side, face, None), *ends, *_least_steel(shell, side, face)
    return tuple(check for check in checks if not check.passes)


@_shared
def nominal_moment(shell: Shell, side: int, face: Face, opposite: Face | None) -> float:
    """With `face` in tension, and with or without the `opposite` bars."""
    section = shell.section
    bars = [(len(places) * face.bar.area, section.depth - depth) for depth, places in face.layers]
    if opposite:
        bars += [(len(places) * opposite.bar.area, depth) for depth, places in opposite.layers]
    block = shell.rules.stress_block(section.concrete.fc)
    return bending_strength(shell.shape, side == BOTTOM, bars, block, section.steel)[0]


def _strong_enough(shell: Shell, side: int, moment: float) -> tuple[Face, ...]:
    """The ductile faces from the first that can carry the moment; failing any, the strongest."""
    faces = _ductile_faces(shell, side)
    for index, face in enumerate(faces):
        if moment <= _most_moment(shell, side, face, None):
            return faces[index:]
    return (max(faces, key=lambda face: _strength(shell, side, face, None)),)


def _carried(shell: Shell, side: int, nominal: float) -> float:
    """The largest factored moment that passes."""
    check = shell.rules.flexure_check(_SIGNS[side], 1.0, nominal)
    return check.capacity / check.demand * (1 + 1e-9)


@_shared
def _most_moment(shell: Shell, side: int, face: Face, opposite: Face | None) -> float:
    return _carried(shell, side, _strength(shell, side, face, opposite))


@lru_cache(maxsize=16384)
def _upper_bound(shell: Shell, side: int, face: Face) -> float:
    """Of the moment that it could carry with any compression steel."""
    lever = shell.section.depth - face.centroid - face.edge / 2
    return _carried(shell, side, face.area * shell.section.steel.fy * lever)


def _heavy_pairs(shell: Shell, forces: BeamForces, seats: Seats) -> Iterator[Faces]:
    """With compression steel, lightest first."""

    def possible(side: int) -> list[Face]:
        moment, bare = forces.moments[side].value, shell.bare
        return [
            face
            for face in _faces(shell, side)
            if moment <= _upper_bound(bare, side, face.bare)
            and all("most" in c.id for c in _faults(bare, side, face.bare, seats[side]))
        ]

    pairs = sorted(product(possible(TOP), possible(BOTTOM)), key=lambda p: p[0].area + p[1].area)
    ductile = (
        pair
        for pair in pairs
        if all(
            _most_steel(shell, side, pair[side], pair[1 - side]).passes for side in (TOP, BOTTOM)
        )
    )
    return islice(ductile, _MOST_PAIRS)


@lru_cache(maxsize=4096)
def _ductile_faces(shell: Shell, side: int) -> tuple[Face, ...]:
    faces = _faces(shell, side)
    return tuple(f for f in faces if not needs_compression_steel(shell, side, f)) or faces[:1]


@lru_cache(maxsize=4096)
def _faces(shell: Shell, side: int) -> tuple[Face, ...]:
    """Every face that fits in its half of the depth, cheapest first.

    Where none gets past the bars of other members, those are ignored, and the clash is found later.
    """
    section, rules, (blocked, crossed, sizes) = shell.section, shell.rules, shell.room
    inside, found = section.width - 2 * shell.inset, []
    allowed = main_bars(section.least_side, rules)
    allowed = tuple(bar for bar in allowed if shell.tie in rules.tie_bars(bar, section.ductility))
    allowed = tuple(b for b in allowed if b.diameter >= rules.least_beam_bar(section.ductility))
    for taken in (blocked, crossed[side]), ((), crossed[side]), ((), ()):
        for bar in sizes[side : side + 1] if sizes else allowed:
            gap = rules.clear_spacing("beam", bar)
            for number in range(shell.legs, 2 * int((inside + gap) / (bar.diameter + gap)) + 1):
                face = beam_face(bar, number, (inside, shell.inset), shell.legs, gap, taken)
                if face and 2 * face.layers[-1][0] + bar.diameter + gap <= section.depth:
                    found.append(face)
        if found:
            break
    found.sort(key=lambda f: f.area * (1 + _PER_BAR * f.count + _PER_LAYER * len(f.layers)))
    return tuple(found)
