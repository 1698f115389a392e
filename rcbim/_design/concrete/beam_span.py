"""One span of a beam in one size of hoop: the room for its bars, and the checks of a choice."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from rcbim._building.model import Beam, Column, Segment
from rcbim._codes.concrete import Span
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._design.concrete.beam_cut_offs import cut_offs
from rcbim._design.concrete.beam_diagonals import choose_diagonals
from rcbim._design.concrete.beam_ends import on_masonry
from rcbim._design.concrete.beam_forces import BeamForces, beam_forces
from rcbim._design.concrete.beam_hoops import Hung, choose_hangers, choose_hoops
from rcbim._design.concrete.beam_sag import sag_checks
from rcbim._design.concrete.beam_steel import (
    BOTTOM,
    TOP,
    Flexure,
    Seats,
    Shell,
    nominal_moment,
    sized,
)
from rcbim._design.concrete.beam_web import Web, web_of
from rcbim._design.concrete.framing import Framing, extent, is_cantilever
from rcbim._detailing.cages import BeamCage, Diagonals, Face, SpanSteel

_SLICE = 0.01


@dataclass(frozen=True)
class BeamDesign:
    cage: BeamCage
    checks: tuple[Check, ...]
    shear: float
    torque: float
    # At each end: the nominal moment of a hinge with the top bars, and the bottom ones, in tension.
    hinges: tuple[tuple[float, float], ...]
    # The steel that then pulls, with the slab's own over the flange.
    pulled: tuple[tuple[float, float], ...]
    # At each end, of the span as if simply supported, under the gravity of a quake.
    gravity_shears: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class SpanDesigner:
    beam: Beam
    span: Span
    shell: Shell
    whole: BeamForces
    hung: list[Hung]
    framing: Framing
    # Of its top bars, then of its bottom ones.
    seats: Seats
    needs_torque: bool

    def with_sizes(self, sizes: tuple[Bar, Bar]) -> "SpanDesigner":
        return replace(self, shell=sized(self.shell, sizes))

    @cached_property
    def _diagonals(self) -> tuple[Diagonals | None, list[Check]]:
        shear = max(map(self.whole.reaction, (0, 1)))
        if self.shell.rules.needs_diagonals(self.shell.section, self.span, shear):
            return choose_diagonals(self.beam, self.shell, shear)
        return None, []

    @cached_property
    def forces(self) -> BeamForces:
        """Diagonal bars take the whole quake."""
        if not self._diagonals[0]:
            return self.whole
        actions = self.whole.actions
        return beam_forces(self.beam, replace(actions, quake=0 * actions.quake), self.framing)

    @cached_property
    def _web(self) -> Web:
        return web_of(self.shell, self.span, self.forces, self.needs_torque)

    @cached_property
    def flexure(self) -> Flexure:
        return Flexure(
            self.shell, self.forces, self.seats, self._web.reserved, self.span.cantilever
        )

    @cached_property
    def _slab_steel(self) -> float:
        """That pulls with the top bars, at the end that has more."""
        beam, context = self.beam, self.framing.context
        in_flange = context.slab_steel.get(beam.level, 0.0) * self.shell.shape.overhang
        if not (capacity := self.shell.rules.capacity):
            return in_flange
        axis, found = beam.axis, [in_flange]
        for at in beam.ends[0].face, axis.length - beam.ends[1].face - _SLICE:
            part = Segment(axis.point(at), axis.point(at + _SLICE))
            beside = part.strip(2 * capacity.slab_reach(self.span.length)) - part.strip(beam.width)
            crossing = (
                bars.area * axis.direction[bars.axis] ** 2 * (beside & bars.plan).area / _SLICE
                for bars in context.slab_bars.get(beam.level, ())
            )
            found.append(float(sum(crossing)))
        return max(found)

    def design(self, steel: SpanSteel) -> BeamDesign:
        beam, shell, framing, rules = self.beam, self.shell, self.framing, self.shell.rules
        section, (diagonals, crossed), web = shell.section, self._diagonals, self._web
        slab = self._slab_steel
        under = steel.through[BOTTOM]

        def hinge(side: int, face: Face, opposite: Face) -> float:
            return max(nominal_moment(shell, side, face, other) for other in (None, opposite))

        helped = slab * section.steel.fy * shell.core[1]
        hinges = tuple(
            (hinge(TOP, top, under) + helped, hinge(BOTTOM, under, top)) for top in steel.tops
        )
        both = max(hinges[0][TOP] + hinges[1][BOTTOM], hinges[1][TOP] + hinges[0][BOTTOM])
        probable = 0.0 if diagonals else rules.probable_moment(both, section.ductility)
        spacings = framing.context.spacings.get(beam.key)
        hoops = choose_hoops(shell, self.span, steel, self.forces, probable, web.twist, spacings)
        hangers, hanging = choose_hangers(shell, self.hung, beam.clear_span)
        ends = self.flexure.seats
        pairs, bearing = on_masonry(beam, under, ends[BOTTOM], framing)
        extras, stopping = cut_offs(self.flexure, steel, hoops.strength)
        endings = tuple(tuple(seat.ending for seat in face) for face in ends)
        cage = BeamCage(
            shell.cover,
            steel,
            extras,
            endings,
            hoops.ties,
            shell.legs,
            hangers,
            web.sides,
            diagonals,
            pairs,
        )
        checks = (
            *(*self.flexure.checks(steel), *stopping, *hoops.checks, *hanging),
            *(*web.checks, *crossed, *bearing),
            *sag_checks(beam, self.span, shell, steel, self.forces, framing),
            *self._sizes(),
        )
        shear = max(hoops.shear, *map(self.whole.reaction, (0, 1)))
        pulled = tuple((top.area + slab, under.area) for top in steel.tops)
        steady = tuple(self.forces.simple_shear[[0, -1]].tolist())
        return BeamDesign(cage, checks, shear, web.twist.torque, hinges, pulled, steady)

    def _sizes(self) -> Iterator[Check]:
        section, rules = self.shell.section, self.shell.rules
        yield rules.cover_check("beam", self.shell.cover)
        yield from rules.beam_size(section, self.span)
        yield from rules.material_limits(section)
        for end in self.beam.ends:
            if isinstance(column := self.framing.members.get(end.key), Column):
                yield from rules.beam_on_column(section, sum(extent(column, self.beam.axis)[1:]))
                yield from rules.beam_seat(section, extent(column, self.beam.axis))


def needs_torque(beam: Beam, framing: Framing) -> bool:
    """Whether anything would fall if it cracked and twisted: a bent beam, or a cantilever on it."""
    if any(end.support == "free" for end in beam.ends):
        return True
    leaning = (
        one.ends[end] for one, end in framing.carried.get(beam.key, ()) if is_cantilever(one)
    )
    corners = (
        (end, framing.members.get(end.key), point)
        for end, point in zip(beam.ends, (beam.axis.start, beam.axis.end), strict=True)
    )
    return any(not end.next_span for end in leaning) or any(
        isinstance(other, Beam) and (is_cantilever(other) or _ends_near(other, point))
        for _, other, point in corners
    )


def _ends_near(beam: Beam, point: tuple[float, float]) -> bool:
    """On another beam, at that point."""
    along = beam.axis.locate(point)[0]
    gaps = along, beam.axis.length - along
    return any(
        e.support == "beam" and gap < beam.width for e, gap in zip(beam.ends, gaps, strict=True)
    )
