"""Every check of one body of foundation, and the steel that it is made with."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import shapely

from rcbim._analysis.ground.network import Settled
from rcbim._analysis.ground.raft import Raft
from rcbim._building.shapes import grown, united
from rcbim._codes.concrete import Ductility
from rcbim._core.checks import Check
from rcbim._design.concrete.choice import worst_of_each
from rcbim._design.foundations.bed import Bed, Site
from rcbim._design.foundations.body import Body, Stand
from rcbim._design.foundations.cuts import Demand, across_part, along_part, supports_of
from rcbim._design.foundations.feet import Foot
from rcbim._design.foundations.joints import anchorage_checks, bars_over, joint_checks
from rcbim._design.foundations.parts import LEAST_CAGE, TOUCH, Part, stepped
from rcbim._design.foundations.punching import punching_checks
from rcbim._design.foundations.rafts import raft_demands
from rcbim._design.foundations.stability import Balance, pressure_checks, sliding_under_gravity
from rcbim._design.foundations.steel import Mats, Tied, design_cage, design_mats, mat_bars
from rcbim._detailing.foundations import Cage
from rcbim._detailing.starters import Lowest

# Of a beam's bars, past its end.
_LONGEST_REACH = 0.8
# A slab wider than this that bends both ways is a raft.
_LEAST_RAFT = 5.0

# The depth that a mat may take, and one layer of a beam's bars.
_MAT, _LAYER = 0.05, 0.025


@dataclass(frozen=True, eq=False)
class Brief:
    """What a review needs beyond the body."""

    site: Site
    bars: Mapping[Foot, list[Lowest]]
    # Of the building's frames.
    ductility: Ductility


@dataclass(frozen=True, eq=False)
class Reviewed:
    part: Part
    checks: tuple[Check, ...]
    # Along and across.
    demands: tuple[Demand, Demand]
    # None in plain concrete.
    steel: Mats | Cage | None
    # World z on which the hooks of walls and columns rest.
    seat: float
    # How far a beam's bars run past each end.
    reach: tuple[float, float]
    is_raft: bool


class Review:
    def __init__(self, body: Body, brief: Brief) -> None:
        self.body, self.brief, site = body, brief, brief.site
        self.bed = bed = Bed(body, site)
        balance = Balance(bed)
        # What tips over has no pressure to speak of, and fails the check for that.
        service, factored = (c.only(balance.stands(c)) for c in (site.service, site.factored))
        results, count = bed.solve(service.then(factored)), len(service.names)
        self._service = service, [result.cases(slice(count)) for result in results]
        self._factored = factored, [result.cases(slice(count, None)) for result in results]
        self.whole = (
            (*balance.overturning_checks(), sliding_under_gravity(bed)) if body.feet else ()
        )
        # On pedestals and plinths, by GlobalId.
        self.on_risers: dict[str, list[Check]] = defaultdict(list)
        # How much deeper a proposed raft is under a member, only to anchor its bars.
        self.pockets: dict[Foot, float] = {}
        self.parts = [self._reviewed(index) for index in range(len(bed.parts))]

    @cached_property
    def checks(self) -> list[Check]:
        return [*self.whole, *(check for one in self.parts for check in one.checks)]

    def bars_over(self, stand: Stand) -> list[Lowest]:
        return list(bars_over(stand, self.brief.bars.get(stand.foot, ()), self.body.stands))

    def _reviewed(self, index: int) -> Reviewed:
        site, one = self.brief.site, self.bed.parts[index]
        rules, part, stands = site.rules, one.part, self.body.stands_on(one.part)
        cases, results = self._factored
        forces = Settled.side_by_side(results, index).seen_from(part.axis)
        plain = part.make != "reinforced" or min(part.width, part.depth) < LEAST_CAGE
        # Shear is taken before the bars are chosen, so as near the faces as any bar would put it.
        d = max(part.depth - rules.cover - 1.5 * mat_bars(rules)[-1].diameter, part.depth / 3)
        d = rules.plain_depth(part.block) if plain else d
        supports = supports_of(part, self.body, rules)
        if isinstance(one.field, Raft):
            moved = np.hstack([result.unknowns[index] for result in results])
            demands = raft_demands(part, one.field, moved, supports, cases.names, d)
        else:
            shaken = np.tile(cases.shaken, len(results))
            demands = (
                along_part(part, supports, forces, cases.names, d, shaken),
                across_part(part, supports, forces, cases.names, d, rules),
            )
        checks = [*pressure_checks(self.bed, index, *self._service)]
        steel: Mats | Cage | None = None
        seat, reach = part.bottom + rules.cover, (0.0, 0.0)
        if plain:
            checks += self._plain_checks(part, demands)
        elif part.is_beam:
            reach, tied = self._reach(part), self._tied(part, demands[0])
            embedded = min(self._embedded(part, reach), default=None)
            tied = tied._replace(embedded=embedded, lifts=self._lifts(part), sunk=self._sunk(part))
            steel, found = design_cage(part, demands[0], demands[1], tied, rules)
            seat = part.bottom + steel.lifts[0] + steel.inset(0) + steel.bar.diameter / 2
            checks += found
        else:
            steel, found = design_mats(part, demands, rules)
            mat = max(steel.bottom, key=lambda mat: mat.inset)
            seat += sum(mat.bar.diameter for mat in steel.bottom)
            d = part.depth - max(mat.inset for mat in (*steel.bottom, *steel.top))
            checks += found
        is_raft = isinstance(one.field, Raft) and _is_wide(part)
        if isinstance(steel, Mats) and stands and not is_raft:
            checks.append(rules.depth_check(self._height(part), mat))
        if not part.is_beam and cases.names:
            checks += punching_checks(part, stands, forces, cases.names, max(d, 0.01), rules)
        if part.rib:
            under = [w.other.bottom for w in self.body.welds_of(part) if isinstance(w.other, Part)]
            seat -= max(part.bottom - max((z for z in under if z < part.bottom), default=np.inf), 0)
        checks += self._joint_checks(part, stands, seat)
        checks += self._level_checks(part, is_raft)
        checks += rules.material_checks(part.block, self._ductility(part))
        return Reviewed(part, worst_of_each(checks), demands, steel, seat, reach, is_raft)

    def _plain_checks(self, part: Part, demands: Sequence[Demand]) -> Iterator[Check]:
        moment = max(max(demand.sagging, demand.hogging) for demand in demands)
        shear = max(demand.shear for demand in demands)
        framed = any(stand.foot.member != "masonry-wall" for stand in self.body.stands_on(part))
        rules = self.brief.site.rules
        for check in rules.plain_checks(part.block, moment.value, shear.value, framed):
            case = {"N.m": moment, "N": shear}.get(check.unit)
            if case or self.body.stands_on(part):
                yield replace(check, combination=case.combination if case else "")

    def _joint_checks(self, part: Part, stands: Sequence[Stand], seat: float) -> Iterator[Check]:
        risers, rules = self.brief.site.risers, self.brief.site.rules
        for stand in stands:
            anchored = partial(anchorage_checks, stand, self.bars_over(stand), risers)
            lack = max((c.demand - c.capacity for c in anchored(seat, rules)), default=0.0)
            if part.serves and part.name == "raft" and lack > 0:
                self.pockets[stand.foot] = stepped(lack)
            yield from anchored(seat - self.pockets.get(stand.foot, 0.0), rules)
            for guid, check in joint_checks(
                stand, self.brief.bars.get(stand.foot, ()), risers, rules
            ):
                if guid == part.guid:
                    yield check
                else:
                    self.on_risers[guid].append(check)

    def _level_checks(self, part: Part, is_raft: bool) -> Iterator[Check]:
        rules, met = self.brief.site.rules, [w.other for w in self.body.welds_of(part)]
        if is_raft:
            rim = part.outline.exterior
            beams = [other for other in met if isinstance(other, Part) and other.depth > part.depth]
            bare = rim - grown(united(beam.outline for beam in beams), 0.5)
            edged = beams and bare.length < 0.1 * rim.length
            edge = min(b.depth for b in beams) if edged else part.depth
            yield from filter(None, [rules.raft_edge_check(edge)])
        elif part in self.body.bearing and (
            self.body.stands_on(part) or any(isinstance(o, Part) and o.rib for o in met)
        ):
            yield from filter(None, [rules.embedment_check(part.ground - part.bottom + 1e-6)])

    def _height(self, part: Part) -> float:
        """With its own steps."""
        steps = (r.prism.top for r in self.brief.site.risers if r.guid == part.guid)
        ribs = (other.top for other in self.body.parts if other.guid == part.guid and other.rib)
        return max([part.top, *steps, *ribs]) - part.bottom

    def _joined_feet(self, part: Part) -> list[Foot]:
        """Those on it, those against it, and those on the footings that it runs into."""
        feet = [stand.foot for stand in self.body.stands_on(part)]
        for other in (weld.other for weld in self.body.welds_of(part)):
            if isinstance(other, Foot):
                feet.append(other)
            elif part in self.body.spanning and not other.is_beam:
                feet += [stand.foot for stand in self.body.stands_on(other)]
        return feet

    def _ductility(self, part: Part) -> Ductility:
        framed = any(foot.member != "masonry-wall" for foot in self._joined_feet(part))
        return self.brief.ductility if framed else "none"

    def _tied(self, part: Part, along: Demand) -> Tied:
        site, feet = self.brief.site, self._joined_feet(part)
        columns = [foot for foot in feet if foot.member != "masonry-wall"]
        if not (along.span and columns and part in self.body.spanning):
            return Tied(self._ductility(part), None)
        asked = site.rules.needs_ties(
            min(
                site.ground.allowable(p.contact)
                for p in self.body.bearing
                if self.body.stands_on(p) or not self.body.stands
            )
        )
        loads = sorted(foot.extremes[0] for foot in set(columns))[-2:]
        held = (s.part.outline.area for s in self.body.stands if s.foot in columns)
        grip = site.ground.grip(loads[0], min(held, default=0.0))
        return Tied(self._ductility(part), site.rules.tie_force(loads[-1], grip) * asked)

    def _met(self, part: Part) -> list[Part]:
        return [weld.other for weld in self.body.welds_of(part) if isinstance(weld.other, Part)]

    def _lifts(self, part: Part) -> tuple[float, float]:
        """By how much its cage must stay inside the mats of the footings that it runs into."""
        pads = [one for one in self._met(part) if not one.is_beam and one.make == "reinforced"]
        gaps = [part.bottom - one.bottom for one in pads], [one.top - part.top for one in pads]
        bottom, top = (
            max((_MAT - gap for gap in own if -_MAT < gap < _MAT), default=0.0) for own in gaps
        )
        return (bottom, top) if bottom + top < part.depth / 3 else (0.0, 0.0)

    def _sunk(self, part: Part) -> float:
        """Beams along y pass inside those along x."""
        crossed = any(one.is_beam and one.axis.sine_to(part.axis) > 0.5 for one in self.body.parts)
        return _LAYER * (crossed and abs(part.axis.direction[1]) > 0.7)

    def _holders(self, part: Part) -> shapely.Geometry:
        """What a beam's bars can run into at their full height, on the beam's axes."""
        shapes = []
        for other in (weld.other for weld in self.body.welds_of(part)):
            if isinstance(other, Foot):
                shapes += [other.footprint] * (
                    other.member != "masonry-wall" and other.lowest < part.bottom + 0.08
                )
            elif other.bottom < part.bottom + 0.05 and other.top > part.top - 0.05:
                shapes.append(other.outline)
        return part.local(grown(united(shapes), TOUCH / 3))

    def _reach(self, part: Part) -> tuple[float, float]:
        holders, half, found = (
            self._holders(part),
            part.width / 2 - self.brief.site.rules.side_cover,
            [],
        )
        for end, way in (0.0, -1), (part.length, 1):
            steps = np.arange(0.025, _LONGEST_REACH, 0.025)
            inside = [shapely.contains_xy(holders, end + way * steps, y) for y in (-half, half)]
            found.append(0.025 * int(np.cumprod(inside[0] & inside[1]).sum()))
        return found[0], found[1]

    def _embedded(self, part: Part, reach: tuple[float, float]) -> Iterator[float]:
        """At each end of a spanning beam that a support holds: the length of bar within it."""
        if part not in self.body.spanning:
            return
        held = [s.extent(0) for s in supports_of(part, self.body, self.brief.site.rules)]
        firsts = [high for low, high in held if low < 2 * TOUCH]
        lasts = [part.length - low for low, high in held if high > part.length - 2 * TOUCH]
        for inside, beyond in zip((firsts, lasts), reach, strict=True):
            if inside:
                yield max(inside) - TOUCH + beyond


def _is_wide(part: Part) -> bool:
    return not grown(part.outline, -_LEAST_RAFT / 2).is_empty
