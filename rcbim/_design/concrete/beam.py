"""Design of every beam, line by line, so that their bars pass each other and their supports'."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import shapely

from rcbim._building.confinement import rounded_up
from rcbim._building.model import Beam, Pier
from rcbim._building.shapes import Interval, joined
from rcbim._codes.concrete import Ductility, Rectangle, Span
from rcbim._core.checks import NotChecked
from rcbim._core.materials import Bar
from rcbim._core.outcome import MemberRecord, Outcome, SizeRequest, merged
from rcbim._core.units import Quantity
from rcbim._design.concrete.beam_ends import IN_LINE, seats
from rcbim._design.concrete.beam_forces import BeamForces, loose_ends
from rcbim._design.concrete.beam_hoops import Hung
from rcbim._design.concrete.beam_line import design_line
from rcbim._design.concrete.beam_span import BeamDesign, SpanDesigner, needs_torque
from rcbim._design.concrete.beam_steel import BOTTOM, TOP, Room, Seats, shell_of
from rcbim._design.concrete.choice import ROOMY_SPACING, choose, ties_and_covers, worst_of_each
from rcbim._design.concrete.framing import Framing, is_cantilever
from rcbim._design.concrete.sizes import failed_ids, smallest
from rcbim._detailing.beam_lines import Line, Uprights, line_bars, reach_of
from rcbim._detailing.cages import SpanSteel
from rcbim._sections.elastic import Tee

_SHORTEST_SPAN = 0.01
# A larger beam mends none of these: its support must grow, or its material change.
_NOT_BY_SIZE = ("anchorage", "embedment", "bar-size", "grade")
_TOO_DEEP = "beam.span"
_LOOSE_ENDS = (
    "A beam that rests on masonry or on another beam resists its analysed moments, and also its "
    "loads with that end hinged. Its hooks there are not required to develop their yield stress."
)
# Past the end of a line, in which its bars can meet those of another.
_REACH = 0.15


class Beams:
    """`forces` holds those of every beam, since a girder needs the reactions on it."""

    def __init__(self, forces: Mapping[str, BeamForces], framing: Framing) -> None:
        self.forces, self.framing = forces, framing
        self.designs: dict[str, BeamDesign] = {}
        usable = [line for line in framing.lines if all(beam.key in forces for beam in line)]
        self._lines = sorted(usable, key=self._precedence)
        plans = [reach_of(line).strip(line[0].width, _REACH) for line in self._lines]
        self._tree = shapely.STRtree(plans)
        self._rooms: dict[int, Room] = {}
        self._blocked: list[tuple[Interval, ...]] = [()] * len(self._lines)

    def _precedence(self, line: Sequence[Beam]) -> tuple[bool, bool, float]:
        """Girders keep the outer layer of bars, and then the beams along x. Heaviest first."""
        carried = any(end.support == "beam" for beam in line for end in beam.ends)
        moment = max(peak.value for beam in line for peak in self.forces[beam.key].moments)
        return carried, abs(line[0].axis.direction[0]) < 0.7, -round(moment)

    def settle(self, uprights: Uprights) -> bool:
        """Designs what is new or no longer fits, and tells whether anything was."""
        self.place_among(uprights)
        changed, types = False, defaultdict[tuple[float, ...], list[list[SpanSteel]]](list)
        for index, line in enumerate(self._lines):
            room = self._rooms.get(index, Room())._replace(crossed=self._crossed(index))
            if (own := self._line(index)) and not own.fits():
                room = room._replace(blocked=self._blocked[index])
            like = types[line[0].width, line[0].depth, *(round(b.clear_span, 2) for b in line)]
            if room != self._rooms.get(index):
                self._rooms[index], changed = room, True
                designs = self._designed(line, room, like)
                self.designs |= {beam.key: one for beam, one in zip(line, designs, strict=False)}
            if own := self._line(index):
                steel = [cage.steel for cage in own.cages]
                like += [steel] * all(list(map(str, one)) != list(map(str, steel)) for one in like)
        return changed

    def place_among(self, uprights: Uprights) -> None:
        """Without designing anything again."""
        lines = [self._line(index) for index in range(len(self._lines))]
        bends = [list(line.bends()) if line else [] for line in lines]
        for index, (beams, line) in enumerate(zip(self._lines, lines, strict=True)):
            plan = self._tree.geometries[index]
            near = (bend for other in self._near(index) for bend in bends[other])
            met = (one for one in near if plan.dwithin(shapely.Point(one.line.start), _REACH))
            hooks = (taken for bend in met if line for taken in line.beside(bend))
            self._blocked[index] = tuple(joined([*uprights.across(beams), *hooks]))

    def _near(self, index: int) -> list[int]:
        """The other lines of its level that it meets."""
        level, plan = self._lines[index][0].level, self._tree.geometries[index]
        met = self._tree.query(plan, "intersects").tolist()
        return sorted(i for i in met if i != index and self._lines[i][0].level == level)

    @property
    def keys(self) -> set[str]:
        return {beam.key for line in self._lines for beam in line}

    def _line(self, index: int) -> Line | None:
        beams = self._lines[index]
        if beams[0].key not in self.designs:
            return None
        cages = [self.designs[beam.key].cage for beam in beams]
        sections = [_section(beam, self.framing) for beam in beams]
        return Line(beams, cages, sections, self._blocked[index], self.framing.rules)

    def _crossed(self, index: int) -> tuple[tuple[Interval, ...], tuple[Interval, ...]]:
        """The bars of earlier lines that it meets, as depths from its top and from its bottom."""
        beam = self._lines[index][0]
        others = (self._line(other) for other in self._near(index) if other < index)
        heights = {band for other in others if other for band in other.bands()}
        soffit = beam.top - beam.depth
        depths = (
            {(beam.top - high, beam.top - low) for low, high in heights},
            {(low - soffit, high - soffit) for low, high in heights},
        )
        top, bottom = (
            tuple(
                sorted((round(a, 4), round(b, 4)) for a, b in own if b > 0 and a < beam.depth / 2)
            )
            for own in depths
        )
        return top, bottom

    def _designed(
        self, line: Sequence[Beam], room: Room, types: Sequence[Sequence[SpanSteel]] = ()
    ) -> list[BeamDesign]:
        """Empty where it is too small for a cage."""
        framing, rules = self.framing, self.framing.rules
        sections = [_section(beam, framing) for beam in line]
        strictest = max(
            sections, key=lambda one: ("none", "moderate", "special").index(one.ductility)
        )
        options = ties_and_covers("beam", strictest.least_side, strictest.ductility, rules)
        if not options or any(beam.clear_span < _SHORTEST_SPAN for beam in line):
            return []

        settings = [self._setting(beam) for beam in line]

        def spans(option: tuple[Bar, float]) -> Iterator[SpanDesigner]:
            for beam, section, (span, hung, ends, twisted) in zip(
                line, sections, settings, strict=True
            ):
                flange = framing.context.flanges.get(beam.key, ())
                shape = Tee(section.width, section.depth, *(round(side, 3) for side in flange))
                lever = round(rules.longest_lever(section, span), 3)
                shell = shell_of(section, shape, lever, *option, rules, room)
                yield SpanDesigner(
                    beam, span, shell, self.forces[beam.key], hung, framing, ends, twisted
                )

        return choose(
            (design_line(list(spans(option)), types) for option in options),
            lambda trial: (check for design in trial for check in design.checks),
            lambda trial: all(design.cage.ties.zone_spacing >= ROOMY_SPACING for design in trial),
        )

    def _setting(self, beam: Beam) -> tuple[Span, list[Hung], Seats, bool]:
        """What its bars do not change."""
        framing = self.framing
        ends = seats(beam, True, framing), seats(beam, False, framing)
        return _span(beam, framing), self._hung(beam), ends, needs_torque(beam, framing)

    def _hung(self, girder: Beam) -> list[Hung]:
        found = []
        for beam, end in self.framing.carried.get(girder.key, ()):
            if beam.key in self.forces:
                along = girder.axis.locate(beam.axis.end if end else beam.axis.start)[0]
                reaction = self.forces[beam.key].reaction(end)
                found.append(Hung(along - girder.ends[0].face, beam.depth, reaction))
        return found

    def outcome(self) -> Outcome:
        parts = []
        for index, beams in enumerate(self._lines):
            if not (line := self._line(index)):
                reason = "Beam: it is too small to hold a cage of bars."
                left = tuple(NotChecked(beam.guid, reason, beam.place) for beam in beams)
                parts.append(Outcome(not_checked=left))
                continue
            parts += [self._outcome(beam, self._rooms[index], line.kind) for beam in beams]
            parts.append(Outcome(bars=tuple(line_bars(line))))
        return merged(parts)

    def _outcome(self, beam: Beam, room: Room, kind: str) -> Outcome:
        framing, design, forces = self.framing, self.designs[beam.key], self.forces[beam.key]
        omissions = framing.rules.beam_omissions(_section(beam, framing), forces.effects)
        return Outcome(
            checks=tuple(check.on(beam.guid, beam.place) for check in worst_of_each(design.checks)),
            not_checked=tuple(
                NotChecked(beam.guid, f"Beam: {why}.", beam.place) for why in omissions
            ),
            assumptions=(_LOOSE_ENDS,) if loose_ends(beam) else (),
            records=(_record(beam, forces, design, kind),),
            requests=(*self._request(beam, design, room), *_thicker_walls(beam, design, framing)),
        )

    def _request(self, beam: Beam, design: BeamDesign, room: Room) -> Iterator[SizeRequest]:
        def works(size: tuple[float, ...]) -> bool:
            larger = self._designed([replace(beam, width=size[0], depth=size[1])], room)
            return bool(larger and failed_ids(larger[0].checks, _NOT_BY_SIZE).keys() <= left)

        mends = failed_ids(design.checks, (*_NOT_BY_SIZE, _TOO_DEEP))
        left = failed_ids(design.checks).keys() - mends
        drawn = round(beam.width, 4), round(beam.depth, 4)
        if mends and (needed := smallest(drawn, works, hints=self.framing.hints["beam"])):
            yield SizeRequest(beam.guid, beam.place, "beam", beam.key, drawn, needed, tuple(mends))


def _section(beam: Beam, framing: Framing) -> Rectangle:
    size = round(beam.width, 4), round(beam.depth, 4)
    materials = beam.concrete, framing.rules.steel
    return Rectangle("beam", *size, *materials, _ductility(beam, framing), framing.yields_first)


def _thicker_walls(beam: Beam, design: BeamDesign, framing: Framing) -> Iterator[SizeRequest]:
    """Where a concrete wall is too thin to anchor its bars."""
    section, cage = _section(beam, framing), design.cage
    for end, seat in zip(beam.ends, seats(beam, True, framing), strict=True):
        wall = framing.members.get(end.key)
        checks = seat.checks(
            section, cage.faces[TOP], cage.cover + cage.ties.bar.diameter, framing.rules
        )
        lack = max((c.demand - c.capacity for c in checks if c.id == "beam.anchorage"), default=0.0)
        if isinstance(wall, Pier) and lack > 0:
            in_line = wall.axis.sine_to(beam.axis) < IN_LINE
            needed = rounded_up(beam.width if in_line else wall.thickness + lack, 0.05)
            if needed > wall.thickness:
                sizes = (wall.thickness,), (needed,)
                yield SizeRequest(
                    wall.guid, wall.place, "wall", wall.key, *sizes, ("beam.anchorage",)
                )


def _couples_walls(beam: Beam, framing: Framing) -> bool:
    walls = (
        framing.members.get(e.key) if e.support == "concrete-wall" else None for e in beam.ends
    )
    return all(isinstance(w, Pier) and w.axis.sine_to(beam.axis) < IN_LINE for w in walls)


def _span(beam: Beam, framing: Framing) -> Span:
    braced = beam.key in framing.in_floor
    return Span(
        beam.axis.length,
        beam.clear_span,
        continuous_ends=sum(bool(end.next_span) for end in beam.ends),
        cantilever=is_cantilever(beam),
        braced=braced,
        upstand=braced and beam.top - framing.storeys[beam.level - 1].top > beam.depth / 4,
        couples_walls=_couples_walls(beam, framing),
    )


def _ductility(beam: Beam, framing: Framing) -> Ductility:
    if is_cantilever(beam) or all(end.support == "beam" for end in beam.ends):
        return "none"
    if _couples_walls(beam, framing):
        return framing.rules.coupling_ductility()
    return framing.ductility([beam.axis.angle])


def _record(beam: Beam, forces: BeamForces, design: BeamDesign, kind: str) -> MemberRecord:
    cage = design.cage
    (first, last), through = cage.steel.tops, cage.steel.through
    steel = {"Top": str(cage.faces[TOP]), "Bottom": str(cage.faces[BOTTOM])}
    if first.count != last.count:
        steel["Top at each end"] = f"{first}; {last}"
    steel["Continuous"] = f"{through[TOP]} top, {through[BOTTOM]} bottom"
    steel["Ties"] = f"{cage.ties}, {cage.legs} legs"
    if cage.hangers:
        steel["Hangers"] = f"{len(cage.hangers)} Ø{cage.ties.bar.name}"
    if cage.sides:
        steel["Sides"] = str(cage.sides)
    if cage.seat_bars:
        steel["Into the wall"] = f"2 Ø{cage.seat_bars[0].bar.name}, hooked"
    if cage.diagonals:
        steel["Diagonals"] = str(cage.diagonals)
    sizes = {
        "Mu_negative": Quantity(forces.moments[TOP].value, "N.m"),
        "Mu_positive": Quantity(forces.moments[BOTTOM].value, "N.m"),
        "Vu": Quantity(design.shear, "N"),
        "Tu": Quantity(design.torque or forces.effects.torsion, "N.m"),
    }
    return MemberRecord(
        beam.guid, beam.place, sizes, steel, f"beam {kind}", diagrams=forces.diagrams
    )
