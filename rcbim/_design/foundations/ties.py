"""Beams between isolated footings, where the soil calls for them and none is drawn."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from rcbim._building.model import Segment
from rcbim._building.shapes import enclosing_strip, stretch
from rcbim._core.arrays import Point
from rcbim._core.guids import derived_guid
from rcbim._core.materials import Concrete
from rcbim._design.foundations.body import Body, Stand
from rcbim._design.foundations.parts import Part, stepped

# A tie within this of an axis serves that direction.
_CONE = math.cos(math.radians(46))
# Ties whose ends and levels agree within this are one.
_IN_LINE = 0.03
# Less leaves no room for laps, hooks and a column's starters.
_NARROWEST, _SHALLOWEST = 0.40, 0.60


def missing_ties(
    bodies: Sequence[Body], concrete: Concrete
) -> tuple[list[Part], list[tuple[Part, str]]]:
    """The ties to add; and each footing that has nothing to be tied to, with the direction."""
    stands = [stand for body in bodies for stand in body.stands]
    ties: dict[frozenset[Part], Part] = {}
    loose = []
    for body in bodies:
        for part in body.bearing:
            own = [s for s in body.stands_on(part) if s.foot.member != "masonry-wall"]
            for axis, name in enumerate("xy"):
                if not own or _is_tied(part, body, axis):
                    continue
                found = list(_neighbours(own, stands, axis))
                loose += [(part, name)] * (not found)
                for start, end, line in found:
                    pair = frozenset((start.part, end.part))
                    ties[pair] = ties.get(pair) or _tie(start, end, line, concrete)
    return _joined(list(ties.values())), loose


def _joined(ties: Sequence[Part]) -> list[Part]:
    """Those that follow one another in line become one beam, so that their bars run through."""
    lines: list[Part] = []
    for tie in sorted(ties, key=lambda one: round(sum(one.axis.centre), 2)):
        index = next((i for i, line in enumerate(lines) if _follows(line, tie)), None)
        if index is None:
            lines.append(tie)
            continue
        line, width = lines[index], max(lines[index].width, tie.width)
        ends = [0.0, line.length, *(line.axis.locate(end)[0] for end in _ends(tie))]
        axis, depth = stretch(line.axis, min(ends), max(ends)), max(line.depth, tie.depth)
        bottom = min(line.bottom, tie.bottom)
        lines[index] = replace(
            line,
            outline=axis.strip(width),
            axis=axis,
            width=width,
            bottom=bottom,
            top=bottom + depth,
        )
    return lines


def _ends(tie: Part) -> tuple[Point, Point]:
    return tie.axis.start, tie.axis.end


def _follows(line: Part, tie: Part) -> bool:
    meet = any(math.dist(a, b) < _IN_LINE for a in _ends(line) for b in _ends(tie))
    straight = all(abs(line.axis.locate(end)[1]) < _IN_LINE for end in _ends(tie))
    return meet and straight and math.dist(line.limits, tie.limits) < _IN_LINE


def _runs_along(line: Segment, axis: int) -> bool:
    return abs(line.direction[axis]) >= _CONE


def _is_tied(part: Part, body: Body, axis: int) -> bool:
    """By its own length between two members, or by another part that leaves it that way."""
    own = body.stands_on(part)
    centres = [stand.foot.axis.centre[axis] for stand in own]
    if max(centres) - min(centres) > 1.0:
        return True
    feet = {stand.foot for stand in own}
    others = [w.other for w in body.welds_of(part) if isinstance(w.other, Part)]
    others += [w.part for w in body.welds if w.other in feet]
    others += [stand.part for stand in body.stands if stand.foot in feet]
    low, high = part.outline.bounds[axis], part.outline.bounds[axis + 2]
    return any(
        other.make == "reinforced"
        and (_runs_along(other.axis, axis) or other.length < 2 * other.width)
        and max(low - other.outline.bounds[axis], other.outline.bounds[axis + 2] - high) > 0.3
        for other in others
    )


def _neighbours(
    own: Sequence[Stand], stands: Sequence[Stand], axis: int
) -> Iterator[tuple[Stand, Stand, Segment]]:
    """The nearest on each side, for each member on the footing. One in line counts as nearer."""
    for start in own:
        options = []
        for end in stands:
            if end.part is start.part or abs(end.foot.level - start.foot.level) > 1.0:
                continue
            lines = (
                shapely.multipoints(s.points)
                if s.foot.is_long
                else shapely.Point(s.foot.axis.centre)
                for s in (start, end)
            )
            line = Segment(*shapely.shortest_line(*lines).coords)
            if line.length > 0.5 and _runs_along(line, axis):
                options.append((line.length / line.direction[axis] ** 4, end, line))
        for way in -1, 1:
            ahead = [option for option in options if way * option[2].direction[axis] > 0]
            if ahead:
                _, end, line = min(ahead, key=lambda option: round(option[0], 3))
                yield start, end, line


def _tie(start: Stand, end: Stand, line: Segment, concrete: Concrete) -> Part:
    """From centre to centre, with its underside at that of the shallower footing."""
    clear = start.foot.footprint.distance(end.foot.footprint)
    width = stepped(max(_NARROWEST, min(clear / 20, 0.45)))
    depth = stepped(max(_SHALLOWEST, width, min(clear / 12, 0.7)))
    higher = max(start.part, end.part, key=lambda part: part.bottom)
    limits = min(start.part.floor, end.part.floor), higher.bottom
    bottom = min(limits[1], limits[0] - depth)
    axis = enclosing_strip(line.strip(width), line.angle)[0]
    lead, other = sorted((start.foot, end.foot), key=lambda foot: foot.key)
    guid = derived_guid(lead.guid, f"tie/{lead.key}/{other.key}/{start.part.guid}/{end.part.guid}")
    return Part(
        *(guid, "", "tie beam", axis.strip(width), axis, width, bottom, bottom + depth, concrete),
        *("reinforced", higher.floor, higher.ground, limits, lead.guid),
    )
