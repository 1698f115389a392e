"""One span under even loads, with the moments at its ends that the user's analysis gives."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from shapely import box

from rcbim._building.model import Beam, BeamEnd, Floor, Segment
from rcbim._codes.concrete import Span
from rcbim._core.actions import MY, VZ, Actions
from rcbim._core.arrays import Floats
from rcbim._core.outcome import Outcome, merged
from rcbim._design.concrete.beam import Beams, section_of
from rcbim._design.concrete.beam_ends import Seat
from rcbim._design.concrete.beam_forces import beam_forces
from rcbim._design.concrete.beam_hoops import Hung
from rcbim._design.concrete.beam_span import BeamDesign, SpanDesigner
from rcbim._design.concrete.beam_steel import Room, Seats, shell_of
from rcbim._design.concrete.framing import Framing
from rcbim._detailing.beam_lines import Uprights
from rcbim._detailing.cages import Ending, SpanSteel, beam_face
from rcbim._members.given import Given
from rcbim._members.setting import (
    KEY,
    context_of,
    one_storey,
    system_remark,
    tie_size,
    tie_spacings,
    unshaken,
)
from rcbim._sections.elastic import Tee

_STATIONS = 21
# Of the column under a cantilever, which turns with it.
_STOREY = 3.0
_CONTINUOUS = {"neither": (), "first": (0,), "last": (1,), "both": (0, 1)}
_SCOPE = (
    "The beam is a rectangle that a floor holds sideways, with no torsion and no point load. Its "
    "own weight is added to the dead load. Its supports and their joints are not part of it."
)
_PATTERN = "The live load also acts with half of its end moments, as when the next spans have none."


def design_beam(given: Given) -> Outcome:
    kind, support, span = given["ends"], given["support"], given["span"]
    held = BeamEnd("beam" if kind == "simple" else "column", "", support / 2, support)
    ends = held, BeamEnd("free") if kind == "cantilever" else held
    axis = Segment((0.0, 0.0), (span + ends[0].face + ends[1].face, 0.0))
    size = given["width"], given["depth"]
    beam = Beam(KEY, KEY, "", 1, axis, *size, _STOREY, given.concrete, ends)
    building = one_storey(
        _STOREY, beams=(beam,), floors=(Floor(1, box(0, 0, 1, 1), frozenset([KEY])),)
    )
    spacings = {KEY: tie_spacings(given)[1]} if given.has_bars else {}
    context = context_of(given, spacings=spacings)
    framing = _Alone(building, context, given.rules.concrete)
    framing.fragile = given.get("fragile", True)
    beams = _OneSpan({KEY: beam_forces(beam, _actions(given, beam), framing)}, framing)
    beams.given = given
    beams.settle(Uprights([]))
    said = [_SCOPE, *[system_remark(context), _PATTERN] * (kind == "columns")]
    left = unshaken(given, span) if kind == "simple" and given.get("vertical") is None else ()
    return merged([Outcome(not_checked=left, assumptions=tuple(said)), beams.outcome()])


def _actions(given: Given, beam: Beam) -> Actions:
    kind, span = given["ends"], given["span"]
    at = np.linspace(0, span, _STATIONS)

    def forces(load: float, moments: Sequence[float]) -> Floats:
        found = np.zeros((_STATIONS, 6))
        slope = (moments[1] - moments[0]) / span
        found[:, MY] = moments[0] + slope * at + load * at * (span - at) / 2
        found[:, VZ] = slope + load * (span / 2 - at)
        return found

    weight = beam.width * beam.depth * given.rules.loads.unit_weights["concrete"]
    loads = {"dead": given["dead.load"] + weight, "live": given["live.load"]}
    if kind == "columns":
        dead = forces(loads["dead"], given["dead.moments"])
        live = [forces(loads["live"], np.multiply(given["live.moments"], s)) for s in (1, 0.5)]
        quake = np.abs(forces(0.0, np.abs(given["quake.moments"]) * [1, -1]))
    else:
        root = -(span**2) / 2 * (kind == "cantilever")
        dead, *live = (forces(load, (load * root, 0.0)) for load in loads.values())
        share = given["vertical"] if kind == "cantilever" else given.get("vertical", 0.0)
        quake = share * np.abs(dead + given.rules.seismic.live_share(roof=False) * live[0])
    return Actions(beam.ends[0].face + at, dead, np.array(live), quake[None], ("E",))


class _Alone(Framing):
    fragile = True

    def carries_walls(self, beam: Beam) -> bool:
        return self.fragile


class _OneSpan(Beams):
    given: Given

    def setting(self, beam: Beam) -> tuple[Span, list[Hung], Seats, bool]:
        """Bars pass through a column where the beam goes on, and else hook into it."""
        span, hung, seats, _ = super().setting(beam)
        framed = self.given["ends"] != "simple"
        passing = _CONTINUOUS[self.given.get("continuous", "neither")] if framed else ()
        passing = tuple(end for end in passing if beam.ends[end].support != "free")
        through = Seat(Ending(beam.ends[0].face, hooked=False), column_depth=beam.ends[0].reach)
        own = tuple(
            tuple(through if end in passing else seat for end, seat in enumerate(face))
            for face in seats
        )
        return replace(span, continuous_ends=len(passing)), hung, own, False

    def designed(
        self, line: Sequence[Beam], room: Room, types: Sequence[Sequence[SpanSteel]] = ()
    ) -> list[BeamDesign]:
        given, rules, beam = self.given, self.framing.rules, line[0]
        # A larger section that is being tried gets bars of its own.
        if not given.has_bars or beam is not self.framing.members[KEY]:
            return super().designed(line, room, types)
        section, tie = section_of(beam, self.framing), tie_spacings(given)[0]
        span, hung, seats, twisted = self.setting(beam)
        shape, lever = Tee(beam.width, beam.depth), rules.longest_lever(section, span)
        shell, faces = shell_of(section, shape, lever, tie, rules.cover, rules, room), []
        for name in "bars.top", "bars.bottom":
            count, bar = given.counted(name)
            inside, gap = beam.width - 2 * shell.inset, rules.clear_spacing("beam", bar)
            face = beam_face(bar, count, (inside, shell.inset), shell.legs, gap)
            if count < shell.legs or not face or 2 * face.layers[-1][0] + gap > beam.depth:
                raise given.unfit(name)
            faces.append(face)
        forces = self.forces[KEY]
        designer = SpanDesigner(beam, span, shell, forces, hung, self.framing, seats, twisted)
        design = designer.design(SpanSteel.even(*faces))
        ties = (tie_size("beam", face.bar, tie, section.ductility, rules) for face in faces)
        return [replace(design, checks=(*design.checks, *map(next, ties)))]
