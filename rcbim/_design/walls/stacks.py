"""Concrete piers as walls: what they meet in plan, and how they stand on one another."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import cast

import shapely

from rcbim._building.confinement import IN_LINE, SQUARE, is_masonry, meetings, touching
from rcbim._building.model import Building, Column, Pier
from rcbim._building.shapes import Interval, extent_on, filled, united, without
from rcbim._codes.walls import WallRules, Web
from rcbim._core.materials import Concrete
from rcbim._design.analysed import Analysed
from rcbim._design.concrete.framing import directions

# A wall goes on in the next storey if its ends move less than this, or this share of its length.
_STEP, _STEP_SHARE = 0.3, 0.1
# Less than this, beside a junction, holds no bars of its own.
_SLIVER = 0.1
# A pier keeps all its length where junctions and columns would leave it less.
_LEAST_OWN = 0.25
# A basement wall this near the floor's edge has soil against it.
_AT_THE_EDGE = 0.4


@dataclass(frozen=True)
class Flange:
    """A concrete pier that meets a wall at an angle."""

    key: str
    # Along the wall.
    at: float
    # Along the flange: the part that works with the wall, the wall's own thickness included.
    span: Interval
    square: bool


@dataclass(frozen=True)
class Wall:
    """One pier. Its forces are resisted by `solid` alone, which no other member counts on."""

    pier: Pier
    web: Web
    solid: tuple[Interval, ...]
    flanges: tuple[Flange, ...]
    columns: tuple[Column, ...]
    # Keys of the piers of one length that stand on each other, this among them, lowest first.
    run: tuple[str, ...]
    # Whether that run is the whole wall, from the ground or a basement to its top.
    continuous: bool
    # Across the wall: the height between the floors that hold it, and whether one holds its top.
    unsupported: float
    braced: bool
    beside_opening: bool
    # World z of the ends of its vertical bars.
    heights: Interval
    is_column: bool

    @property
    def key(self) -> str:
        return self.pier.key

    @property
    def above(self) -> str | None:
        return next(iter(self.run[self.run.index(self.key) + 1 :]), None)

    @property
    def under(self) -> str | None:
        return next(reversed(self.run[: self.run.index(self.key)]), None)

    def thickened(self, thickness: float) -> "Wall":
        return replace(self, web=replace(self.web, thickness=thickness))


def walls_of(analysed: Analysed) -> dict[str, Wall]:
    """By key, from the top down."""
    building, rules = analysed.building, analysed.rules.walls
    ordered = sorted(building.piers, key=lambda pier: -pier.storey)
    piers = {pier.key: pier for pier in ordered if not is_masonry(pier)}
    stacks, plan = _Stacks(building, piers), _Plan(building, piers)
    openings = {key for lintel in building.lintels for key in lintel.supports}
    systems = [system.name for system in analysed.response.quake.systems]
    walls = {}
    for key, pier in piers.items():
        web = Web(
            round(pier.thickness, 3),
            round(pier.length, 3),
            round(stacks.height(pier), 3),
            cast(Concrete, pier.material),
            rules.concrete.steel,
            all(rules.is_limited(systems[way]) for way in directions(pier.axis.angle)),
            plan.holds_earth(pier),
        )
        flanges = tuple(plan.flanges(pier, web.height, rules))
        unsupported, braced = stacks.unsupported(pier)
        if not pier.braced and _returns_at_both_ends(pier, flanges):
            unsupported, braced = max(min(unsupported, pier.length), pier.clear_height), True
        run, columns = stacks.run(pier), tuple(plan.columns[key])
        walls[key] = Wall(
            pier,
            web,
            plan.solid(pier),
            flanges,
            columns,
            run,
            stacks.is_whole(run),
            round(unsupported, 3),
            braced,
            key in openings,
            stacks.heights(pier, rules.cover(web)),
            rules.is_column(web) and not flanges and not columns,
        )
    return walls


def _returns_at_both_ends(pier: Pier, flanges: tuple[Flange, ...]) -> bool:
    return all(any(abs(one.at - end) < _STEP for one in flanges) for end in (0.0, pier.length))


class _Stacks:
    def __init__(self, building: Building, piers: Mapping[str, Pier]) -> None:
        self.building, self.piers = building, piers
        self.over: dict[str, list[Pier]] = defaultdict(list)
        self.next: dict[str, Pier] = {}
        self.previous: dict[str, Pier] = {}
        for pier in piers.values():
            for under in (piers[key] for key in pier.below if key in piers):
                self.over[under.key].append(pier)
                free = under.key not in self.next and pier.key not in self.previous
                if free and _goes_on(under, pier):
                    self.next[under.key], self.previous[pier.key] = pier, under
        self.top = cache(self._top)

    def _top(self, key: str) -> float:
        own = self.building.levels[self.piers[key].storey].z
        return max([own, *(self.top(pier.key) for pier in self.over[key])])

    def _in_basement(self, key: str) -> bool:
        return key in self.piers and self.building.storeys[self.piers[key].storey - 1].basement

    def height(self, pier: Pier) -> float:
        """Above ground it is measured from the seismic base."""
        foot, buried = pier, self._in_basement(pier.key)
        while foot.below and foot.below[0] in self.piers:
            if not buried and self._in_basement(foot.below[0]):
                break
            foot = self.piers[foot.below[0]]
        return self.top(pier.key) - self.building.levels[foot.storey - 1].z

    def run(self, pier: Pier) -> tuple[str, ...]:
        while pier.key in self.previous:
            pier = self.previous[pier.key]
        keys = [pier.key]
        while keys[-1] in self.next:
            keys.append(self.next[keys[-1]].key)
        return tuple(keys)

    def is_whole(self, run: tuple[str, ...]) -> bool:
        return not self.over[run[-1]] and all(map(self._in_basement, self.piers[run[0]].below))

    def unsupported(self, pier: Pier) -> tuple[float, bool]:
        """A pier whose top no floor holds spans together with the one on it."""
        foot = head = pier
        while (under := self.previous.get(foot.key)) and not under.braced:
            foot = under
        while not head.braced and self.over[head.key]:
            head = self.over[head.key][0]
        levels = self.building.levels
        return levels[head.storey - 1].z - levels[
            foot.storey - 1
        ].z + head.clear_height, head.braced

    def heights(self, pier: Pier, cover: float) -> Interval:
        """Up to the wall above, or else through the slab or beam that lies on it."""
        storey = self.building.storeys[pier.storey - 1]
        bottom = pier.drawn[0] if math.isfinite(pier.drawn[0]) else storey.bottom
        soffit = min(pier.drawn[1], storey.top)
        if pier.key in self.next:
            foot = self.next[pier.key].drawn[0]
            return bottom, foot if math.isfinite(foot) else storey.top
        tops = [
            ring.top
            for ring in self.building.ring_beams
            if ring.pier == pier.key and ring.axis.length > pier.length / 2
        ]
        top = min(max([soffit + pier.slab_depth, *tops]), storey.top)
        return bottom, top - cover * (not self.over[pier.key])


def _goes_on(under: Pier, pier: Pier) -> bool:
    first, last = sorted(under.axis.locate(end)[0] for end in (pier.axis.start, pier.axis.end))
    return max(abs(first), abs(last - under.length)) <= max(_STEP, _STEP_SHARE * under.length)


class _Plan:
    def __init__(self, building: Building, piers: Mapping[str, Pier]) -> None:
        self.building = building
        # By key: each pier that it meets, where along itself, and where along that pier.
        self.met: dict[str, list[tuple[Pier, float, float]]] = defaultdict(list)
        for one, here, other, there in meetings(piers.values()):
            if one.axis.sine_to(other.axis) > IN_LINE:
                self.met[one.key].append((other, here.middle, there.middle))
                self.met[other.key].append((one, there.middle, here.middle))
        self.columns: dict[str, list[Column]] = defaultdict(list)
        listed = list(piers.values())
        cores = [pier.axis.strip(pier.thickness / 2, 0.01) for pier in listed]
        for i, j in touching(cores, [column.footprint for column in building.columns]):
            if listed[i].storey == building.columns[j].storey:
                self.columns[listed[i].key].append(building.columns[j])
        self.edge = cache(self._edge)

    def solid(self, pier: Pier) -> tuple[Interval, ...]:
        """A column keeps what it shares with a wall, and the shorter of two walls their joint."""
        others = [other.footprint for other, *_ in self.met[pier.key] if _rank(other) < _rank(pier)]
        taken = []
        for outline in (*others, *(column.footprint for column in self.columns[pier.key])):
            if (shared := outline & pier.footprint).area > 1e-4:
                span, (right, left) = extent_on(pier.axis, shared)
                taken += [span] * (left - right > pier.thickness / 2)
        own = without((0.0, pier.length), taken, _SLIVER)
        if sum(last - first for first, last in own) < _LEAST_OWN:
            own = [(0.0, pier.length)]
        return tuple((round(first, 3), round(last, 3)) for first, last in own)

    def flanges(self, pier: Pier, height: float, rules: WallRules) -> Iterator[Flange]:
        for other, here, there in self.met[pier.key]:
            ends = []
            for sense in (-1, 1):
                gaps = [
                    sense * (at - there) - (web.thickness + pier.thickness) / 2
                    for web, at, _ in self.met[other.key]
                ]
                gap = min((gap for gap in gaps if gap > 0), default=math.inf)
                reach = pier.thickness / 2 + rules.flange_reach(height, gap)
                ends.append(min(max(there + sense * reach, 0.0), other.length))
            square = pier.axis.sine_to(other.axis) > SQUARE
            yield Flange(other.key, here, (ends[0], ends[1]), square)

    def holds_earth(self, pier: Pier) -> bool:
        if not self.building.storeys[pier.storey - 1].basement:
            return False
        return bool(self.edge(pier.storey).dwithin(shapely.Point(pier.axis.centre), _AT_THE_EDGE))

    def _edge(self, storey: int) -> shapely.Geometry:
        """Of what the storey's walls enclose; a floor may reach past them."""
        building = self.building
        lines = [lintel.axis for lintel in building.lintels if lintel.level == storey]
        lines += [beam.axis for beam in building.beams if beam.level == storey]
        lines += [pier.axis for pier in building.piers if pier.storey == storey]
        return filled(united(line.strip(0.3, 0.15) for line in lines)).boundary


def _rank(pier: Pier) -> tuple[float, float]:
    """By geometry alone, so that equal storeys agree."""
    return round(pier.length, 2), round(pier.axis.angle % math.pi, 2)
