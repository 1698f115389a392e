"""The longitudinal bars of a beam. Each face keeps the same bars over the whole span."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, islice, product

from rcbim._codes.concrete import ConcreteRules, Rectangle, Sign
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._design.concrete.beam_ends import Seat
from rcbim._design.concrete.beam_forces import BeamForces
from rcbim._design.concrete.choice import choose, main_bars, passes
from rcbim._detailing.cages import Face, beam_face
from rcbim._sections.bending import bending_strength
from rcbim._sections.elastic import Tee

Faces = tuple[Face, Face]
Seats = tuple[tuple[Seat, ...], ...]

TOP, BOTTOM = 0, 1
_SIGNS: tuple[Sign, Sign] = ("negative", "positive")
# Shares of steel that one bar fewer, and one layer fewer, are worth.
_PER_BAR, _PER_LAYER = 0.03, 0.10
_MOST_PAIRS = 60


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

    @property
    def inset(self) -> float:
        return self.cover + self.tie.diameter

    @property
    def core(self) -> tuple[float, float]:
        """On the centre line of its hoops."""
        outside = 2 * self.cover + self.tie.diameter
        return self.section.width - outside, self.section.depth - outside

    @property
    def legs(self) -> int:
        return math.ceil(self.core[0] / self.rules.beam_leg_pitch) + 1


# Equal beams get the same shell, and with it all that is cached for it.
shell_of = lru_cache(maxsize=512)(Shell)


def choose_faces(
    shell: Shell, forces: BeamForces, seats: Seats, reserved: float
) -> tuple[Faces, list[Check]]:
    """The top and the bottom bars, and their checks.

    `reserved` is the steel of each face that torsion and sideways bending take.
    """

    def pick(side: int, opposite: Face | None) -> Face:
        def checks(face: Face) -> Iterator[Check]:
            loaded = _loaded(shell, forces, reserved, side, face, opposite)
            return chain(_faults(shell, side, face, seats[side]), loaded)

        return choose(_strong_enough(shell, side, forces.moments[side].value), checks)

    def both(faces: Faces) -> Iterator[Check]:
        for side in (TOP, BOTTOM):
            yield from _unloaded(shell, side, faces[side], faces[1 - side], seats[side])
        for side in (TOP, BOTTOM):
            yield from _loaded(shell, forces, reserved, side, faces[side], faces[1 - side])

    top = pick(TOP, None)
    bottom = pick(BOTTOM, top)
    if not passes(_loaded(shell, forces, reserved, TOP, top, bottom)):
        top = pick(TOP, bottom)
    faces = top, bottom
    if any(not c.passes and c.id.startswith("beam.flexure") for c in both(faces)):
        faces = next(
            (pair for pair in _heavy_pairs(shell, forces, seats) if passes(both(pair))), faces
        )
    return faces, list(both(faces))


@lru_cache(maxsize=16384)
def needs_compression_steel(shell: Shell, side: int, face: Face) -> bool:
    return not _most_steel(shell, side, face, None).passes


def _most_steel(shell: Shell, side: int, face: Face, pressed: Face | None) -> Check:
    section, shape = shell.section, shell.shape
    stress = shell.rules.stress_block(section.concrete.fc).stress
    wings = stress * shape.overhang * shape.flange / section.steel.fy * (side == BOTTOM)
    helped = (pressed.area, pressed.centroid) if pressed else (0.0, 0.0)
    return shell.rules.most_steel(section, section.depth - face.centroid, face.area, helped, wings)


@lru_cache(maxsize=16384)
def _strength(shell: Shell, side: int, face: Face, opposite: Face | None = None) -> float:
    """The opposite bars are relied on only where this face would be brittle without them."""
    relied = opposite if opposite and needs_compression_steel(shell, side, face) else None
    nominal = nominal_moment(shell, side, face, relied)
    return min(nominal, face.area * shell.section.steel.fy * shell.lever)


def _loaded(
    shell: Shell, forces: BeamForces, reserved: float, side: int, face: Face, opposite: Face | None
) -> Iterator[Check]:
    section, rules, sign = shell.section, shell.rules, _SIGNS[side]
    nominal, d = _strength(shell, side, face, opposite), section.depth - face.centroid
    moment, service = forces.moments[side], forces.service[side]
    # Strength is concave in the steel, so its share of the strength is no less than of the area.
    flexure = rules.flexure_check(sign, moment.value, nominal * max(1 - reserved / face.area, 0))
    yield replace(flexure, combination=moment.combination)
    cracks = rules.crack_control(section, d, face.edge, face.count, face.area, service.value)
    yield replace(cracks, combination=service.combination)
    if opposite:
        other = _strength(shell, 1 - side, opposite, face)
        yield from rules.moment_balance(section.ductility, sign, nominal, other)


def _unloaded(
    shell: Shell, side: int, face: Face, opposite: Face | None, seats: tuple[Seat, ...]
) -> Iterator[Check]:
    """The checks that do not depend on the forces."""
    section, rules = shell.section, shell.rules
    heavy = needs_compression_steel(shell, side, face)
    yield _most_steel(shell, side, face, opposite if heavy else None)
    for seat in seats:
        yield from seat.checks(section, face, shell.inset, rules)
    d, nominal = section.depth - face.centroid, nominal_moment(shell, side, face)
    yield from rules.least_steel(section, d, face.area, nominal, shell.shape, side == BOTTOM)


@lru_cache(maxsize=8192)
def _faults(shell: Shell, side: int, face: Face, seats: tuple[Seat, ...]) -> tuple[Check, ...]:
    """Equal beams on equal supports share these."""
    return tuple(check for check in _unloaded(shell, side, face, None, seats) if not check.passes)


@lru_cache(maxsize=16384)
def nominal_moment(shell: Shell, side: int, face: Face, opposite: Face | None = None) -> float:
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
        if shell.rules.flexure_check(_SIGNS[side], moment, _strength(shell, side, face)).passes:
            return faces[index:]
    return (max(faces, key=lambda face: _strength(shell, side, face)),)


def _heavy_pairs(shell: Shell, forces: BeamForces, seats: Seats) -> Iterator[Faces]:
    """With compression steel, lightest first."""
    section = shell.section

    def possible(side: int) -> list[Face]:
        def bound(face: Face) -> Check:
            most = face.area * section.steel.fy * (section.depth - face.centroid - face.edge / 2)
            return shell.rules.flexure_check(_SIGNS[side], forces.moments[side].value, most)

        strong = (face for face in _faces(shell) if bound(face).passes)
        return [
            f for f in strong if all("most" in c.id for c in _faults(shell, side, f, seats[side]))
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


@lru_cache(maxsize=1024)
def _ductile_faces(shell: Shell, side: int) -> tuple[Face, ...]:
    faces = _faces(shell)
    return tuple(f for f in faces if not needs_compression_steel(shell, side, f)) or faces[:1]


@lru_cache(maxsize=512)
def _faces(shell: Shell) -> tuple[Face, ...]:
    """Every face that fits in its half of the depth, cheapest first."""
    section, rules = shell.section, shell.rules
    inside, found = section.width - 2 * shell.inset, []
    for bar in main_bars(section.least_side, rules):
        if shell.tie not in rules.tie_bars(bar, section.ductility):
            continue
        gap = rules.clear_spacing("beam", bar)
        for number in range(shell.legs, int(2 * inside / bar.diameter) + 1):
            face = beam_face(bar, number, inside, shell.inset, shell.legs, gap)
            if face and 2 * face.layers[-1][0] + bar.diameter + gap <= section.depth:
                found.append(face)
    found.sort(key=lambda f: f.area * (1 + _PER_BAR * f.count + _PER_LAYER * len(f.layers)))
    return tuple(found)
