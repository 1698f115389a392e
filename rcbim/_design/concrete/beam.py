"""Design of one span of a rectangular beam."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from rcbim._building.model import Beam, Column
from rcbim._codes.concrete import Ductility, Rectangle, Span
from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import MemberRecord, Outcome
from rcbim._core.units import Quantity
from rcbim._design.concrete.beam_ends import Seat, ends_short_on_masonry, seats
from rcbim._design.concrete.beam_forces import BeamForces, loose_ends
from rcbim._design.concrete.beam_hoops import Hung, choose_hangers, choose_hoops
from rcbim._design.concrete.beam_steel import Shell, choose_faces, nominal_moment, shell_of
from rcbim._design.concrete.choice import ROOMY_SPACING, choose, ties_and_covers, worst_of_each
from rcbim._design.concrete.framing import Framing, extent, is_cantilever
from rcbim._detailing.cages import BeamCage
from rcbim._detailing.frame import beam_bars

_SHORTEST_SPAN = 0.01
_LOOSE_ENDS = (
    "A beam that rests on masonry or on another beam resists its analysed moments, and also its "
    "loads with that end hinged. Its hooks there are not required to develop their yield stress."
)


@dataclass(frozen=True)
class BeamDesign:
    cage: BeamCage
    checks: tuple[Check, ...]
    shear: float
    # Nominal moments that a hinge reaches with the top bars, and with the bottom bars, in tension.
    hinges: tuple[float, float]


def design_beam(
    beam: Beam, forces: Mapping[str, BeamForces], framing: Framing
) -> tuple[BeamDesign | None, Outcome]:
    """`forces` holds those of every beam, since a girder needs the reactions on it."""
    rules, own = framing.rules, forces[beam.key]
    size = round(beam.width, 4), round(beam.depth, 4)
    ductility = _ductility(beam, framing)
    section = Rectangle("beam", *size, beam.concrete, rules.steel, ductility, framing.yields_first)
    options = ties_and_covers("beam", section.least_side, section.ductility, rules)
    if not options or beam.clear_span < _SHORTEST_SPAN:
        reason = "Beam: it is too small to hold a cage of bars."
        return None, Outcome(not_checked=(NotChecked(beam.guid, reason, beam.place),))

    ends = seats(beam, True, framing), seats(beam, False, framing)
    hung = list(_hung(beam, forces, framing))
    design = choose(
        (_trial(beam, shell_of(section, *option, rules), own, ends, hung) for option in options),
        lambda trial: trial.checks,
        lambda trial: trial.cage.ties.zone_spacing >= ROOMY_SPACING,
    )
    span = _span(beam, framing)
    checks = [*design.checks, *rules.beam_size(section, span), *rules.material_limits(section)]
    for end in beam.ends:
        if isinstance(column := framing.members.get(end.key), Column):
            checks += rules.beam_on_column(section, sum(extent(column, beam.axis)[1:]))
    omissions = list(rules.beam_omissions(section, span, own.effects))
    if ends_short_on_masonry(beam, ends[1], rules):
        omissions.append("its bars need more room to end in than the masonry wall under it gives")
    return design, Outcome(
        checks=tuple(check.on(beam.guid, beam.place) for check in worst_of_each(checks)),
        not_checked=tuple(NotChecked(beam.guid, f"Beam: {why}.", beam.place) for why in omissions),
        assumptions=(_LOOSE_ENDS,) if loose_ends(beam) else (),
        records=(_record(beam, own, design),),
        bars=tuple(beam_bars(beam, design.cage, rules)),
    )


def _span(beam: Beam, framing: Framing) -> Span:
    braced = beam.key in framing.in_floor
    return Span(
        beam.axis.length,
        beam.clear_span,
        continuous_ends=sum(bool(end.next_span) for end in beam.ends),
        cantilever=is_cantilever(beam),
        braced=braced,
        upstand=braced and beam.top - framing.storeys[beam.level - 1].top > beam.depth / 4,
        couples_walls=all(end.support == "concrete-wall" for end in beam.ends),
    )


def _ductility(beam: Beam, framing: Framing) -> Ductility:
    if is_cantilever(beam) or all(end.support == "beam" for end in beam.ends):
        return "none"
    return framing.ductility([beam.axis.angle])


def _hung(girder: Beam, forces: Mapping[str, BeamForces], framing: Framing) -> Iterator[Hung]:
    for beam, end in framing.carried.get(girder.key, ()):
        if beam.key in forces:
            along = girder.axis.locate(beam.axis.end if end else beam.axis.start)[0]
            yield Hung(along - girder.ends[0].face, beam.depth, forces[beam.key].reaction(end))


def _trial(
    beam: Beam,
    shell: Shell,
    forces: BeamForces,
    ends: tuple[tuple[Seat, ...], ...],
    hung: list[Hung],
) -> BeamDesign:
    faces, flexure = choose_faces(shell, forces, ends)
    hogging, sagging = (
        max(nominal_moment(shell, face), nominal_moment(shell, face, opposite))
        for face, opposite in (faces, faces[::-1])
    )
    probable = shell.rules.probable_moment(hogging + sagging, shell.section.ductility)
    ties, shear, demand = choose_hoops(shell, faces, forces, probable, beam.clear_span)
    hangers, hanging = choose_hangers(shell, hung, beam.clear_span)
    endings = tuple(tuple(seat.ending for seat in face) for face in ends)
    cage = BeamCage(shell.cover, faces, endings, ties, shell.legs, hangers)
    checks = (*flexure, *shear, *hanging, shell.rules.cover_check("beam", shell.cover))
    return BeamDesign(cage, checks, demand, (hogging, sagging))


def _record(beam: Beam, forces: BeamForces, design: BeamDesign) -> MemberRecord:
    cage = design.cage
    steel = {"Top": str(cage.faces[0]), "Bottom": str(cage.faces[1])}
    steel["Ties"] = f"{cage.ties}, {cage.legs} legs"
    if cage.hangers:
        steel["Hangers"] = f"{len(cage.hangers)} Ø{cage.ties.bar.name}"
    sizes = {
        "Mu_negative": Quantity(forces.moments[0].value, "N.m"),
        "Mu_positive": Quantity(forces.moments[1].value, "N.m"),
        "Vu": Quantity(design.shear, "N"),
        "Tu": Quantity(forces.effects.torsion, "N.m"),
    }
    return MemberRecord(beam.guid, beam.place, sizes, steel)
