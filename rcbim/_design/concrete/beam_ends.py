"""Where a beam's bars end, and what that asks of their size."""

from collections.abc import Iterator
from typing import NamedTuple

from rcbim._building.model import Beam, BeamEnd, Column, Pier
from rcbim._codes.concrete import ConcreteRules, Rectangle
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete
from rcbim._design.concrete.choice import choose
from rcbim._design.concrete.framing import Framing, extent, is_cantilever
from rcbim._detailing.cages import Ending, Face, SeatBars

# From a hook to the far face of its support: the cover, and a tie of the support's own.
_END_COVER = 0.05
# Bars stop this far into a long wall, which is enough to anchor the largest.
_IN_WALL = 0.80
# Bars this far outside the next span, or a support, still lie in its concrete.
_OFFSET = 0.025
# A hook counts once it lies past the middle of the thinnest bearing wall.
_PAST_CENTRE = 0.065
# Within the shallowest one.
_IN_CONFINING_COLUMN = 0.11
# The sine up to which a beam lies along a wall.
IN_LINE = 0.2


class Seat(NamedTuple):
    """One end of the top or of the bottom bars."""

    ending: Ending
    # What the bars need there.
    must_yield: bool = False
    must_bear: bool = False
    fc: float = 0.0
    # How much wider the support is than the beam, on its tighter side.
    margin: float = 0.0
    # Of a column that the bars pass through.
    column_depth: float | None = None
    in_column: bool = False

    def checks(
        self,
        section: Rectangle,
        face: Face,
        inset: float,
        rules: ConcreteRules,
        behind: float = 0.0,
    ) -> Iterator[Check]:
        """`inset` runs from the beam's faces to the inside of its hoops. The hooks stop `behind`
        where they could."""
        nested = face.layers[-1][0] - face.edge
        embedded = max(self.ending.embedded - nested - behind, 0.0)
        if self.must_yield:
            covers = inset + self.margin, _END_COVER
            if self.in_column and section.ductility == "special":
                yield from rules.joint_anchorage(face.bar, self.fc, covers, embedded)
            else:
                yield rules.hook_anchorage(face.bar, self.fc, section.steel.fy, *covers, embedded)
            yield rules.hook_room(face.bar, section.depth - 2 * inset - nested)
        if self.must_bear:
            yield rules.support_embedment(max(self.ending.embedded, 0.0))
        if self.column_depth is not None:
            yield from rules.bar_through_joint(section.ductility, face.bar, self.column_depth)


def seats(beam: Beam, top: bool, framing: Framing) -> tuple[Seat, ...]:
    return tuple(_seat(beam, end, top, framing) for end in beam.ends)


def on_masonry(
    beam: Beam, face: Face, bottom: tuple[Seat, ...], framing: Framing
) -> tuple[tuple[SeatBars, ...], list[Check]]:
    """A wall is too thin for straight bars, so they count with their hooks.

    Where the cage is wider than a wall in line with it, a pair of bars goes into that wall's
    confining column.
    """
    rules, pairs, checks = framing.rules, [], []
    for index, (end, seat) in enumerate(zip(beam.ends, bottom, strict=True)):
        wall = framing.members.get(end.key)
        if end.support != "masonry-wall" or not seat.ending.hooked or not isinstance(wall, Pier):
            continue
        bar, embedded = face.bar, seat.ending.embedded
        if embedded < _PAST_CENTRE and wall.axis.sine_to(beam.axis) < IN_LINE:
            bar = choose(
                rules.main_bars, lambda one: [rules.steel_into_support(face.area, 2 * one.area)]
            )
            embedded, lap = _IN_CONFINING_COLUMN, rules.development(bar, beam.concrete.fc)
            pairs.append(SeatBars(index, bar, embedded, min(lap, beam.clear_span)))
            checks.append(rules.steel_into_support(face.area, 2 * bar.area))
        hook = rules.bar_hook(bar, 90)
        bent = (hook.radius + hook.extension) * (embedded >= _PAST_CENTRE)
        checks.append(rules.support_embedment(max(embedded, 0.0) + bent))
    return tuple(pairs), checks


def _seat(beam: Beam, end: BeamEnd, top: bool, framing: Framing) -> Seat:
    if end.support == "free":
        return Seat(Ending(-_END_COVER, hooked=top))
    support = framing.members.get(end.key)
    length, margin = end.reach, 0.0
    if support is not None:
        length, right, left = extent(support, beam.axis)
        length, margin = round(length, 4), round(min(right, left) - beam.width / 2, 4)
    following = framing.members.get(end.next_span)
    if isinstance(following, Beam):
        through = length if end.support == "column" else None
        if framing.line_of[following.key] == framing.line_of[beam.key]:
            return Seat(Ending(round(end.face, 4), hooked=False), column_depth=through)
        if _holds(following, beam, top) and _is_within(beam, following):
            across = beam.clear_axis.strip(0.01).distance(following.clear_axis.strip(0.01))
            ending = Ending(round(across, 4), False, round(following.clear_span, 4))
            return Seat(ending, column_depth=through)

    reach = end.reach if end.support == "column" else min(end.reach, _IN_WALL + _END_COVER)
    if margin < -_OFFSET or (isinstance(support, Beam) and not _holds(support, beam, top)):
        # Beside a narrower or shallower support, the bars have only the beam's own concrete.
        reach = min(reach, end.face)
    fc = beam.concrete.fc
    if support is not None:
        material = support.concrete if isinstance(support, Beam | Column) else support.material
        fc = min(fc, material.fc) if isinstance(material, Concrete) else fc
    cantilever = is_cantilever(beam)
    fixed = top if cantilever else end.support in ("column", "concrete-wall")
    bears = not (top or fixed or cantilever) and end.support == "beam"
    ending = Ending(round(reach - _END_COVER, 4), hooked=True)
    return Seat(ending, fixed, bears, fc, margin, in_column=end.support == "column")


def _is_within(beam: Beam, other: Beam) -> bool:
    """Whether its width would lie in the other's, for as far as its bars go."""
    line = beam.axis
    tips = line.locate(other.axis.start)[1], line.locate(other.axis.end)[1]
    return max(map(abs, tips)) + beam.width / 2 <= other.width / 2 + _OFFSET / 2


def _holds(other: Beam, beam: Beam, top: bool) -> bool:
    """Whether the other beam has concrete at the height of this one's top or bottom bars."""
    level = beam.top if top else beam.top - beam.depth
    low, high = other.top - other.depth, other.top
    if top:
        return low + 2 * _END_COVER <= level <= high + _OFFSET
    return low - _OFFSET <= level <= high - 2 * _END_COVER
