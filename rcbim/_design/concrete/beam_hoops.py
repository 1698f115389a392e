"""The hoops of a beam: for shear, for its hinges, and for the beams that it carries."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from rcbim._codes.concrete import Hoops, Span, Stretch, Twist
from rcbim._core.checks import Check
from rcbim._design.concrete.beam_forces import BeamForces, Peak
from rcbim._design.concrete.beam_steel import Shell, needs_compression_steel
from rcbim._design.concrete.choice import SPACINGS, choose, widest_spacing
from rcbim._design.concrete.loading import HINGING
from rcbim._detailing.cages import SpanSteel, Ties

_MOST_HANGERS = 12


class Hung(NamedTuple):
    """A beam that frames into the side of another."""

    # From the face of the girder's first support.
    at: float
    depth: float
    reaction: float


class Hooped(NamedTuple):
    ties: Ties
    checks: list[Check]
    # The design shear, and the design strength between the end zones.
    shear: float
    strength: float


def choose_hoops(
    shell: Shell, shape: Span, bars: SpanSteel, forces: BeamForces, hinges: float, twist: Twist
) -> Hooped:
    """`hinges` sums both ends' probable moments."""
    section, rules, span = shell.section, shell.rules, shape.clear
    faces, steel = bars.faces, min(face.area for face in bars.through)
    pressed = [
        faces[1 - side].bar for side in (0, 1) if needs_compression_steel(shell, side, faces[side])
    ]
    d = section.depth - max(face.centroid for face in faces)
    main = min((face.bar for face in faces), key=lambda bar: bar.diameter)
    zone, axial = rules.beam_end_zone(section, d), -forces.effects.tension
    analysed = forces.gravity_shear + forces.quake_shear
    hinging = forces.simple_shear + hinges / span
    shear = rules.design_shear(section, forces.gravity_shear, forces.quake_shear, hinging)

    swung, steady = hinges / span, forces.simple_shear[[0, -1]]

    def reversal(gravity: float) -> float:
        return max(swung - gravity, 0.0) / max(swung + gravity, 1e-9)

    stretch = Stretch(
        quake_share=swung / max(swung + float(steady.min()), 1e-9),
        reversal=reversal(float(steady.min())),
        steel=steel,
        inner_hinge=main.diameter * (float(steady.max()) > swung and not shape.cantilever),
    )
    stretches = [replace(section, stretch=stretch._replace(hinge=one)) for one in (False, True)]

    def peak(first: int, last: int) -> Peak:
        station = first + int(shear[first : last + 1].argmax())
        row = int(analysed[:, station].argmax())
        by_hinges = shear[station] > analysed[row, station]
        return Peak(float(shear[station]), HINGING if by_hinges else forces.names[row])

    def checks(demand: Peak, spacing: float, at_ends: bool) -> Iterator[Check]:
        hoops, section = Hoops(shell.tie, shell.legs, spacing), stretches[at_ends]
        if at_ends:
            yield from rules.beam_hoop_spacing(section, d, main, hoops)
        yield from (rules.compression_ties(section, bar, hoops) for bar in pressed)
        for check in chain(
            rules.web_checks(section, shape, d, hoops, demand.value),
            rules.shear_checks(section, d, hoops, demand.value, axial),
            rules.torsion_checks(section, d, hoops, demand.value, axial, twist),
        ):
            yield check.under(demand.combination)

    # The middle takes in the stations on either side of it, as a point load may lie between.
    ends, inner = peak(0, len(shear) - 1), min(zone, span / 2)
    first = max(int(np.searchsorted(forces.at, inner, side="right")) - 1, 0)
    middle = peak(first, max(int(np.searchsorted(forces.at, span - inner)), first))
    spacing = widest_spacing(lambda s: checks(middle, s, False))
    close = widest_spacing(lambda s: checks(ends, s, True), spacing)
    limit = rules.shear_limit(stretches[1], d, ends.value, axial).under(ends.combination)
    if rules.capacity:
        light = stretch._replace(hinge=True, reversal=reversal(forces.lightest_shear))
        least = swung + forces.lightest_shear
        other = rules.shear_limit(replace(section, stretch=light), d, least, axial).under(HINGING)
        limit = max(limit, other, key=lambda one: one.ratio)
    between = list(checks(middle, spacing, False))
    found = [*checks(ends, close, True), *between, limit]
    strength = min(check.capacity for check in between if check.id == "beam.shear")
    return Hooped(Ties(shell.tie, zone, close, spacing), found, ends.value, strength)


def choose_hangers(
    shell: Shell, hung: Sequence[Hung], span: float
) -> tuple[tuple[float, ...], list[Check]]:
    """Extra hoops about each beam that is carried. Beams on opposite sides share theirs."""
    step, stations, checks = SPACINGS[-1], set(), []
    # They take the places halfway between multiples of the step, where few other hoops lie.
    places = np.arange(1.5 * step, span - step, step)
    for beam in hung:

        def check(number: int, beam: Hung = beam) -> list[Check]:
            area = number * shell.tie.area
            return [shell.rules.hanger(shell.section, beam.depth, beam.reaction, area)]

        number = choose(range(min(_MOST_HANGERS, len(places)) + 1), check)
        stations.update(places[np.abs(places - beam.at).argsort(kind="stable")[:number]].tolist())
        checks += check(number)
    return tuple(sorted(stations)), checks
