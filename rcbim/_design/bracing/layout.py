"""The cheapest posts and top beam that let a stretch of masonry stand."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from rcbim._codes.bracing import Bay, BracingRules, PanelLoads
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete
from rcbim._design.bracing import statics
from rcbim._design.bracing.braces import WIDTHS, Brace, Forces, braces_for
from rcbim._design.bracing.statics import Flank, Leaning

# Closer posts leave no masonry worth laying.
_CLOSEST = 0.6
# In m³ of concrete, for forming and anchoring one more member.
_MEMBER_COST = 0.03
# A top beam needs at least a course of masonry under it.
_LEAST_UNDER_A_BEAM = 0.10


@dataclass(frozen=True)
class Reach:
    """A stretch of panel with no brace between its ends. Equal ones are designed once."""

    length: float
    # Under a slope, at the highest point.
    height: float
    thickness: float
    cover: float
    loads: PanelLoads
    concrete: Concrete
    # Of concrete, per m³.
    unit_weight: float
    braced: tuple[bool, bool]
    # Whether the floor above braces the masonry, and whether it can hold the top of a post.
    top: bool = False
    propped: bool = False
    # The depth of floor that holds a post's bars. None on a lintel, which holds no cantilever.
    embedded: float | None = None
    level_top: bool = True
    leaning: tuple[tuple[Leaning, ...], tuple[Leaning, ...]] = ((), ())

    @property
    def anchorage(self) -> float | None:
        """Only a cantilever's bars pull on the floor."""
        return None if self.propped else self.embedded


class Member(NamedTuple):
    brace: Brace
    forces: Forces


@dataclass(frozen=True)
class Layout:
    bays: int
    # Of each post from the start, with the distance to its centre. All have one section.
    posts: tuple[tuple[float, Member], ...]
    # As `Reach.anchorage`, for these posts.
    anchorage: float | None
    beam: Member | None
    masonry: Check
    cost: float

    @property
    def use(self) -> float:
        members = [member for _, member in self.posts] + ([self.beam] if self.beam else [])
        return max([self.masonry.ratio, *(one.brace.use(one.forces) for one in members)])


class _Trial(NamedTuple):
    bays: int
    # Whether a post stands at each end.
    ends: tuple[bool, bool]
    beam: bool
    # Whether the beam spans between braced ends and holds the posts, rather than they it.
    holds: bool = False


@lru_cache(maxsize=4096)
def lay_out(reach: Reach, rules: BracingRules) -> Layout | None:
    """The cheapest that works, or else the least at fault. None where nothing can hold it."""
    best: Layout | None = None
    failed = []
    for trial in _trials(reach):
        if best and best.cost <= _MEMBER_COST * (trial.bays - 1 + sum(trial.ends) + trial.beam):
            continue
        if (layout := _tried(reach, trial, rules)) is None:
            continue
        if layout.use > 1:
            failed.append(layout)
        elif best is None or layout.cost < best.cost:
            best = layout
    return best or min(failed, key=lambda layout: layout.use, default=None)


def _trials(reach: Reach) -> Iterator[_Trial]:
    can_post = reach.propped or reach.embedded is not None
    start, end = (not braced and can_post for braced in reach.braced)
    needed = (start and bool(reach.leaning[0])), (end and bool(reach.leaning[1]))
    for ends in product(sorted({needed[0], start}), sorted({needed[1], end})):
        if ends != (start, end):
            yield _Trial(1, (ends[0], ends[1]), False)
    room = reach.height >= WIDTHS[0] + _LEAST_UNDER_A_BEAM
    beams = (False, True) if room and reach.level_top and not reach.top else (False,)
    for bays in range(1, math.ceil(reach.length / _CLOSEST) + 1 if can_post else 2):
        yield from (_Trial(bays, (start, end), beam) for beam in beams)
        if bays > 1 and beams[-1] and all(reach.braced) and not reach.propped:
            yield _Trial(bays, (False, False), beam=True, holds=True)


def _tried(reach: Reach, trial: _Trial, rules: BracingRules) -> Layout | None:
    count = trial.bays - 1 + sum(trial.ends)
    span = reach.length if trial.holds else reach.length / trial.bays
    sides = sum(held or post for held, post in zip(reach.braced, trial.ends, strict=True))
    beam = _beam(reach, span, trial.holds, rules) if trial.beam else None
    reach = replace(reach, propped=True) if trial.holds else reach
    posts, cost = _posts(reach, trial, sides, beam, rules), _MEMBER_COST * count
    width = posts[0].brace.section.depth if posts else 0.0
    cost += sum(reach.height * post.brace.cost for post in posts)
    height = reach.height
    if beam:
        height -= beam.brace.section.depth
        cost += _MEMBER_COST + reach.length * beam.brace.cost
    clear = max(reach.length - count * width, 1e-3) / trial.bays
    bay = Bay(clear, height, sides, reach.top or trial.beam, reach.embedded is not None)
    if (plate := rules.plate(bay)) is None:
        return None
    moment, load = max((rules.panel_moment(bay, plate, one), one) for one in reach.loads.service)
    first = width / 2 if trial.ends[0] else clear + width / 2
    placed = tuple((first + i * (clear + width), post) for i, post in enumerate(posts))
    masonry = rules.panel_check(plate, load, moment, reach.thickness)
    return Layout(trial.bays, placed, reach.anchorage, beam, masonry, cost)


def _posts(
    reach: Reach, trial: _Trial, sides: int, beam: Member | None, rules: BracingRules
) -> list[Member]:
    if not (count := trial.bays - 1 + sum(trial.ends)):
        return []
    width = reach.length / trial.bays / sides
    if reach.top:
        width = min(width, reach.height / 2)
    # Under a top beam, the floor takes no part of the moment.
    flank = Flank(width, relieved=sides == 2 and not trial.beam)
    analysis = statics.propped_post if reach.propped else statics.cantilever_post
    # Each with its flanks, what leans on it, and how many there are of it.
    kinds = [
        ([flank], reach.leaning[0], int(trial.ends[0])),
        ([flank, flank], (), trial.bays - 1),
        ([flank], reach.leaning[1], int(trial.ends[1])),
    ]

    # Spread up the post, twice the weight of the top beam has its moment at the foot.
    beam_weight = (
        4 * width * beam.brace.section.area * reach.unit_weight / reach.height if beam else 0.0
    )

    def forces(brace: Brace) -> list[tuple[Forces, int]]:
        own = brace.section.area * reach.unit_weight + beam_weight
        loads = reach.loads.factored
        return [
            (statics.envelope([analysis(one, reach.height, flanks, own, on) for one in loads]), n)
            for flanks, on, n in kinds
            if n
        ]

    room = max(reach.length / count, WIDTHS[0])
    catalogue = braces_for(reach.thickness, reach.cover, reach.concrete, reach.anchorage, rules)
    fitting = [brace for brace in catalogue if brace.section.depth <= room + 1e-6]
    least = statics.envelope([one for one, _ in forces(fitting[0])])
    likely = (brace for brace in fitting if brace.resists(least))
    enough = (brace for brace in likely if all(brace.resists(one) for one, _ in forces(brace)))
    chosen = next(enough, None) or min(fitting, key=lambda brace: brace.use(least))
    return [Member(chosen, one) for one, number in forces(chosen) for _ in range(number)]


def _beam(reach: Reach, span: float, holds: bool, rules: BracingRules) -> Member:
    # Posts bring it half of all the masonry; without them, no more than lies within 45°.
    height = reach.height if holds else min(reach.height, span)

    def loaded(brace: Brace) -> Member:
        own = brace.section.area * reach.unit_weight
        cases = [statics.top_beam(one, span, height, own) for one in reach.loads.factored]
        return Member(brace, statics.envelope(cases))

    catalogue = braces_for(reach.thickness, reach.cover, reach.concrete, None, rules)
    room = reach.height - _LEAST_UNDER_A_BEAM + 1e-6
    fitting = [brace for brace in catalogue if brace.section.depth <= room]
    least = loaded(fitting[0]).forces
    likely = (loaded(brace) for brace in fitting if brace.resists(least))
    enough = (member for member in likely if member.brace.resists(member.forces))
    return next(enough, None) or loaded(min(fitting, key=lambda brace: brace.use(least)))
