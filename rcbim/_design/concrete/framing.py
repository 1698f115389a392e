"""How the members of a building meet, and the seismic rules that each falls under."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial

from shapely import get_coordinates

from rcbim._building.model import Area, Beam, Building, Column, Pier, Segment
from rcbim._building.shapes import united
from rcbim._codes.concrete import ConcreteRules, Ductility, Sway
from rcbim._design.concrete.sizes import Hints
from rcbim._design.context import FrameContext

# A member within this of one of the building's axes belongs to that direction alone.
_ALIGNED = math.sin(math.radians(10))
_FLUSH = 0.002
_BESIDE = 1.0
_FRAGILE = ("partition", "infill", "sill", "parapet")


class Framing:
    def __init__(self, building: Building, context: FrameContext, rules: ConcreteRules) -> None:
        self.context, self.rules, self.storeys = context, rules, building.storeys
        self.slabs = building.slabs
        members: list[Pier | Column | Beam] = [*building.piers, *building.beams]
        members += building.columns + building.tie_columns
        self.members = {member.key: member for member in members}
        # By the key of a support: each beam on it, and which of its ends.
        self.carried: dict[str, list[tuple[Beam, int]]] = defaultdict(list)
        for beam in building.beams:
            for index, end in enumerate(beam.ends):
                self.carried[end.key].append((beam, index))
        self.lines = list(_lines(building.beams))
        self.line_of = {beam.key: n for n, line in enumerate(self.lines) for beam in line}
        self.above: dict[str, Column] = {}
        self.below: dict[str, Column] = {}
        for column in building.columns:
            under = self.members.get(column.below[0]) if column.below else None
            if isinstance(under, Column):
                self.above[under.key], self.below[column.key] = column, under
        self.in_floor = frozenset(key for floor in building.floors for key in floor.members)
        self._fragile = cache(partial(fragile_on, building))
        # By kind of member, for the search for a size that works.
        self.hints: dict[str, Hints] = defaultdict(dict)
        self.yields_first = any(map(rules.yields_first, context.systems))

    def ductility(self, angles: Iterable[float]) -> Ductility:
        """The stricter of the directions in which a member works."""
        systems, shares = self.context.systems, self.context.wall_shares
        found = {
            self.rules.ductility(systems[way], shares[way])
            for angle in angles
            for way in directions(angle)
        }
        return "special" if "special" in found else "moderate" if "moderate" in found else "none"

    def carries_walls(self, beam: Beam) -> bool:
        """On itself, or on the slab beside it."""
        return bool(self._fragile(beam.level).intersects(beam.clear_axis.strip(2 * _BESIDE)))

    def sway(self, storey: int, angle: float) -> Sway | None:
        """None where the analysis gives the storey no stability index."""
        if (stability := self.context.stability.get(storey)) is None:
            return None
        sways = (
            self.rules.sway(self.context.systems[way], stability.dead[way], stability.live[way])
            for way in directions(angle)
        )
        return max(sways, key=lambda sway: sway.index)

    def column_bearings(self, column: Column, axis: int) -> list[tuple[Beam, int, float]]:
        """Each beam at the column's top, its end, and the cosine from `axis` out along it."""
        angle = axis_angle(column, axis)
        return [
            (beam, end, math.cos(beam.axis.angle + math.pi * end - angle))
            for beam, end in self.carried.get(column.key, ())
        ]


def _lines(beams: Sequence[Beam]) -> Iterator[list[Beam]]:
    """Spans of one section that follow one another, so that bars can run through them."""
    by_key, following = {beam.key: beam for beam in beams}, {}
    for beam in beams:
        other = by_key.get(beam.ends[1].next_span)
        if other and other.ends[0].next_span == beam.key:
            offsets = (beam.axis.locate(end)[1] for end in (other.axis.start, other.axis.end))
            steps = beam.width - other.width, beam.depth - other.depth, beam.top - other.top
            if max(map(abs, (*offsets, *steps))) < _FLUSH:
                following[beam.key] = other
    later = {beam.key for beam in following.values()}
    for first in (beam for beam in beams if beam.key not in later):
        line = [first]
        while line[-1].key in following:
            line.append(following[line[-1].key])
        yield line


def fragile_on(building: Building, level: int) -> Area:
    """The plan of the walls that stand on a floor, and that its deflection would crack."""
    idle = {finding.guid for finding in building.findings if finding.role in _FRAGILE}
    beams = {beam.key for beam in building.beams if beam.level == level}
    z = building.levels[level].z
    walls = [p.outline for p in building.pieces if p.guid in idle and abs(p.bottom - z) < 0.5]
    return united([*walls, *(p.footprint for p in building.piers if beams.intersection(p.below))])


def directions(angle: float) -> tuple[int, ...]:
    """0 for the building's x, 1 for its y, or both."""
    return tuple(way for way in (0, 1) if abs((math.cos, math.sin)[way](angle)) > _ALIGNED)


def axis_angle(column: Column, axis: int) -> float:
    return column.angle + axis * math.pi / 2


def extent(member: Pier | Column | Beam, axis: Segment) -> tuple[float, float, float]:
    """A member's length along `axis`, and how far it reaches to the right and the left of it."""
    plan = member.axis.strip(member.width) if isinstance(member, Beam) else member.footprint
    along, left = zip(*map(axis.locate, get_coordinates(plan).tolist()), strict=True)
    return max(along) - min(along), -min(left), max(left)


def is_cantilever(beam: Beam) -> bool:
    return any(end.support == "free" for end in beam.ends)
