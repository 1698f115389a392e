"""The longitudinal bars of a beam. Each face keeps the same bars over the whole span."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain

import numpy as np

from rcbim._codes.concrete import ConcreteRules, Rectangle, Sign
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._design.concrete.beam_ends import Seat
from rcbim._design.concrete.beam_forces import BeamForces
from rcbim._design.concrete.choice import choose, main_bars, passes
from rcbim._detailing.cages import Face, beam_face
from rcbim._sections.compatibility import Section, rectangle

_SIGNS: tuple[Sign, Sign] = ("negative", "positive")
# Shares of steel that one bar fewer, and one layer fewer, are worth.
_PER_BAR, _PER_LAYER = 0.03, 0.10


@dataclass(frozen=True, eq=False)
class Shell:
    """A beam's cross-section with its hoops: the room that the bars have."""

    section: Rectangle
    tie: Bar
    cover: float
    rules: ConcreteRules

    @property
    def inset(self) -> float:
        return self.cover + self.tie.diameter

    @property
    def legs(self) -> int:
        between = self.section.width - 2 * self.cover - self.tie.diameter
        return math.ceil(between / self.rules.beam_leg_pitch) + 1


# Equal beams get the same shell, and with it all that is cached for it.
shell_of = lru_cache(maxsize=512)(Shell)


def choose_faces(
    shell: Shell, forces: BeamForces, seats: tuple[tuple[Seat, ...], ...]
) -> tuple[tuple[Face, Face], list[Check]]:
    """The top and the bottom bars, and their checks."""
    section, rules = shell.section, shell.rules

    def loaded(side: int, face: Face, opposite: Face | None) -> Iterator[Check]:
        nominal, d = nominal_moment(shell, face), section.depth - face.centroid
        yield rules.flexure_check(_SIGNS[side], forces.moments[side].value, nominal)
        service = forces.service[side].value
        yield rules.crack_control(section, d, face.edge, face.count, face.area, service)
        if opposite:
            other = nominal_moment(shell, opposite)
            yield from rules.moment_balance(section.ductility, _SIGNS[side], nominal, other)

    def pick(side: int, opposite: Face | None) -> Face:
        options = _strong_enough(shell, _SIGNS[side], forces.moments[side].value)
        return choose(
            options, lambda f: chain(_faults(shell, f, seats[side]), loaded(side, f, opposite))
        )

    top = pick(0, None)
    bottom = pick(1, top)
    if not passes(loaded(0, top, bottom)):
        top = pick(0, bottom)
    checks = []
    for side, (face, opposite) in enumerate(((top, bottom), (bottom, top))):
        flexure, cracks, *balance = loaded(side, face, opposite)
        checks.append(replace(flexure, combination=forces.moments[side].combination))
        checks.append(replace(cracks, combination=forces.service[side].combination))
        checks += [*balance, *_unloaded(shell, face, seats[side])]
    return (top, bottom), checks


def _unloaded(shell: Shell, face: Face, seats: tuple[Seat, ...]) -> Iterator[Check]:
    """The checks that do not depend on the forces."""
    section, rules = shell.section, shell.rules
    d = section.depth - face.centroid
    yield from rules.least_steel(section, d, face.area, nominal_moment(shell, face))
    yield rules.most_steel(section, d, face.area)
    for seat in seats:
        yield from seat.checks(section, face, shell.inset, rules)


@lru_cache(maxsize=8192)
def _faults(shell: Shell, face: Face, seats: tuple[Seat, ...]) -> tuple[Check, ...]:
    """Equal beams on equal supports share these."""
    return tuple(check for check in _unloaded(shell, face, seats) if not check.passes)


@lru_cache(maxsize=8192)
def nominal_moment(shell: Shell, face: Face, opposite: Face | None = None) -> float:
    """With `face` in tension. Strength relies on it alone; a hinge also has the `opposite` bars."""
    section = shell.section
    bars = [
        (across, side * (section.depth / 2 - depth), one.bar.area)
        for side, one in ((-1, face), (1, opposite))
        if one
        for depth, places in one.layers
        for across in places
    ]
    outline, block = rectangle(section.width, section.depth), shell.rules.stress_block
    reinforced = Section(outline, np.array(bars), block(section.concrete.fc), section.steel)
    return float(reinforced.strengths(np.zeros(1), np.array([math.pi / 2]))[0, 0, 1])


def _strong_enough(shell: Shell, sign: Sign, moment: float) -> tuple[Face, ...]:
    """The faces from the first that can carry the moment; failing any, the strongest."""
    faces = _faces(shell)
    for index, face in enumerate(faces):
        if shell.rules.flexure_check(sign, moment, nominal_moment(shell, face)).passes:
            return faces[index:]
    return (max(faces, key=lambda face: nominal_moment(shell, face)),)


@lru_cache(maxsize=512)
def _faces(shell: Shell) -> tuple[Face, ...]:
    """Every face that fits in its half of the depth and is not over-reinforced, cheapest first."""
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
    ductile = (
        f for f in found if rules.most_steel(section, section.depth - f.centroid, f.area).passes
    )
    return tuple(ductile) or tuple(found[:1])
