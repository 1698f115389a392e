"""The cages of spandrels, and the beams that are drawn along a concrete wall."""

import math
from collections.abc import Iterator
from dataclasses import replace

from rcbim._building.model import RingBeam
from rcbim._codes.walls import Curtain, WallBeam, WallRules
from rcbim._core.checks import Check, NotChecked
from rcbim._core.materials import Concrete
from rcbim._core.outcome import MemberRecord, Outcome
from rcbim._design.concrete.choice import choose
from rcbim._design.walls.stacks import Wall
from rcbim._detailing.wall_bars import BeamSteel, Placer, beam_bars
from rcbim._detailing.walls import WallSteel

# Between the rows of bars on the sides, unless a check asks for less.
_SIDE_PITCH = 0.30
_STIRRUP_SPACING = 0.25
_WIDEST_PITCH = 0.30


def cages_for(width: float, depth: float, cover: float, rules: WallRules) -> list[BeamSteel]:
    """Lightest first, with the lightest stirrups. A narrow one has its bars in one line."""
    concrete, found = rules.concrete, []
    for bar in concrete.main_bars[1:5]:
        tie = concrete.tie_bars(bar, "moderate")[0]
        gap = bar.diameter + concrete.clear_spacing("beam", bar)
        room = width - 2 * (cover + concrete.main_bars[0].diameter) - bar.diameter
        most = math.floor(room / gap) + 1
        fewest = math.ceil(room / _WIDEST_PITCH) + 1
        for lines in range(fewest, min(most, fewest + 3) + 1) if most > 1 else (1,):
            stirrups = Curtain(tie, _STIRRUP_SPACING, min(lines, 2))
            for layers in (1, 2, 3):
                cage = BeamSteel(
                    width, depth, cover, bar, lines, layers, gap, stirrups, concrete.main_bars[0], 0
                )
                if cage.between >= gap:
                    found.append(replace(cage, side_rows=math.ceil(cage.between / _SIDE_PITCH) - 1))
    return sorted(found, key=lambda cage: cage.area * (1 + 0.1 * cage.layers + 0.3 / cage.lines))


def beam_of(cage: BeamSteel, concrete: Concrete, rules: WallRules) -> WallBeam:
    steel = rules.concrete.steel
    bars = cage.stirrups, cage.sides, cage.bar
    return WallBeam(cage.width, cage.depth, cage.d, concrete, steel, *bars)


def design_beam_in_wall(
    ring: RingBeam, number: int, wall: Wall, steel: WallSteel, rules: WallRules
) -> Outcome:
    """It spans nothing: the wall's bars pass through it, and it carries on the wall's own steel."""
    place = f"{wall.pier.place.split(',')[0]}, in wall {number}"
    width, depth = round(ring.width, 3), round(ring.depth, 3)
    cages = cages_for(width, depth, rules.concrete.cover, rules)
    if not (cages := cages or cages_for(width, depth, rules.cover(wall.web), rules)):
        reason = "a beam along a concrete wall is too small to hold bars"
        return Outcome(not_checked=(NotChecked(ring.guid, reason, place),))
    ratio = steel.horizontal.area / wall.web.thickness

    def checks(cage: BeamSteel) -> Iterator[Check]:
        return rules.beam_in_wall(beam_of(cage, ring.concrete, rules), cage.whole_area, ratio)

    cage = choose(cages, checks)
    placer = Placer(ring.guid, f"{ring.guid}/in wall {number}", ring.axis, ring.top)
    end = -min(cage.cover, ring.axis.length / 4), 0.0
    return Outcome(
        checks=tuple(check.on(ring.guid, place) for check in checks(cage)),
        assumptions=("A beam drawn along a concrete wall is designed as part of that wall.",),
        records=(MemberRecord(ring.guid, place, {}, cage.described()),),
        bars=tuple(beam_bars(placer, cage, (end, end), rules.concrete)),
    )
