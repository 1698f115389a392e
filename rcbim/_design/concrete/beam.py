"""Design of one span of a beam."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from rcbim._building.confinement import rounded_up
from rcbim._building.model import Beam, Column, Pier
from rcbim._codes.concrete import Ductility, Rectangle, Span
from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import MemberRecord, Outcome, SizeRequest
from rcbim._core.units import Quantity
from rcbim._design.concrete.beam_diagonals import choose_diagonals
from rcbim._design.concrete.beam_ends import IN_LINE, on_masonry, seats
from rcbim._design.concrete.beam_forces import BeamForces, beam_forces, loose_ends
from rcbim._design.concrete.beam_hoops import Hung, choose_hangers, choose_hoops
from rcbim._design.concrete.beam_sag import sag_checks
from rcbim._design.concrete.beam_steel import (
    BOTTOM,
    TOP,
    Shell,
    choose_faces,
    nominal_moment,
    shell_of,
)
from rcbim._design.concrete.beam_web import web_of
from rcbim._design.concrete.choice import ROOMY_SPACING, choose, ties_and_covers, worst_of_each
from rcbim._design.concrete.framing import Framing, extent, is_cantilever
from rcbim._design.concrete.sizes import failed_ids, smallest
from rcbim._detailing.cages import BeamCage
from rcbim._detailing.frame import beam_bars
from rcbim._sections.elastic import Tee

_SHORTEST_SPAN = 0.01
# A larger beam mends none of these: its support must grow, or its material change.
_NOT_BY_SIZE = ("anchorage", "embedment", "bar-size", "grade")
_TOO_DEEP = "beam.span"
_LOOSE_ENDS = (
    "A beam that rests on masonry or on another beam resists its analysed moments, and also its "
    "loads with that end hinged. Its hooks there are not required to develop their yield stress."
)


@dataclass(frozen=True)
class BeamDesign:
    cage: BeamCage
    checks: tuple[Check, ...]
    shear: float
    torque: float
    # Nominal moments that a hinge reaches with the top bars, and with the bottom bars, in tension.
    hinges: tuple[float, float]
    # The steel that then pulls, with the slab's own over the flange.
    pulled: tuple[float, float]


def design_beam(
    beam: Beam, forces: Mapping[str, BeamForces], framing: Framing
) -> tuple[BeamDesign | None, Outcome]:
    """`forces` holds those of every beam, since a girder needs the reactions on it."""
    rules, own = framing.rules, forces[beam.key]
    hung = list(_hung(beam, forces, framing))
    if not (design := _designed(beam, own, hung, framing)):
        reason = "Beam: it is too small to hold a cage of bars."
        return None, Outcome(not_checked=(NotChecked(beam.guid, reason, beam.place),))
    omissions = rules.beam_omissions(_section(beam, framing), own.effects)
    return design, Outcome(
        checks=tuple(check.on(beam.guid, beam.place) for check in worst_of_each(design.checks)),
        not_checked=tuple(NotChecked(beam.guid, f"Beam: {why}.", beam.place) for why in omissions),
        assumptions=(_LOOSE_ENDS,) if loose_ends(beam) else (),
        records=(_record(beam, own, design),),
        bars=tuple(beam_bars(beam, design.cage, rules)),
        requests=(
            *_request(beam, design, own, hung, framing),
            *_thicker_walls(beam, design, framing),
        ),
    )


def _section(beam: Beam, framing: Framing) -> Rectangle:
    size = round(beam.width, 4), round(beam.depth, 4)
    materials = beam.concrete, framing.rules.steel
    return Rectangle("beam", *size, *materials, _ductility(beam, framing), framing.yields_first)


def _designed(
    beam: Beam, forces: BeamForces, hung: list[Hung], framing: Framing
) -> BeamDesign | None:
    rules, section, span = framing.rules, _section(beam, framing), _span(beam, framing)
    options = ties_and_covers("beam", section.least_side, section.ductility, rules)
    if not options or beam.clear_span < _SHORTEST_SPAN:
        return None
    flange = framing.context.flanges.get(beam.key, ())
    shape = Tee(section.width, section.depth, *(round(side, 3) for side in flange))
    lever = round(rules.longest_lever(section, span), 3)
    shells = (shell_of(section, shape, lever, *option, rules) for option in options)
    design = choose(
        (_trial(beam, span, shell, forces, hung, framing) for shell in shells),
        lambda trial: trial.checks,
        lambda trial: trial.cage.ties.zone_spacing >= ROOMY_SPACING,
    )
    checks = [*design.checks, *rules.beam_size(section, span), *rules.material_limits(section)]
    for end in beam.ends:
        if isinstance(column := framing.members.get(end.key), Column):
            checks += rules.beam_on_column(section, sum(extent(column, beam.axis)[1:]))
    return replace(design, checks=tuple(checks))


def _request(
    beam: Beam, design: BeamDesign, forces: BeamForces, hung: list[Hung], framing: Framing
) -> Iterator[SizeRequest]:
    def works(size: tuple[float, ...]) -> bool:
        larger = _designed(replace(beam, width=size[0], depth=size[1]), forces, hung, framing)
        return bool(larger and failed_ids(larger.checks, _NOT_BY_SIZE).keys() <= left)

    mends = failed_ids(design.checks, (*_NOT_BY_SIZE, _TOO_DEEP))
    left, drawn = (
        failed_ids(design.checks).keys() - mends,
        (round(beam.width, 4), round(beam.depth, 4)),
    )
    if mends and (needed := smallest(drawn, works, hints=framing.hints["beam"])):
        yield SizeRequest(beam.guid, beam.place, "beam", beam.key, drawn, needed, tuple(mends))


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


def _needs_its_torque(beam: Beam, framing: Framing) -> bool:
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


def _hung(girder: Beam, forces: Mapping[str, BeamForces], framing: Framing) -> Iterator[Hung]:
    for beam, end in framing.carried.get(girder.key, ()):
        if beam.key in forces:
            along = girder.axis.locate(beam.axis.end if end else beam.axis.start)[0]
            yield Hung(along - girder.ends[0].face, beam.depth, forces[beam.key].reaction(end))


def _trial(
    beam: Beam, span: Span, shell: Shell, forces: BeamForces, hung: list[Hung], framing: Framing
) -> BeamDesign:
    rules, section = shell.rules, shell.section
    diagonals, crossed, whole = None, list[Check](), max(map(forces.reaction, (0, 1)))
    if rules.needs_diagonals(section, span, whole):
        diagonals, crossed = choose_diagonals(beam, shell, whole)
        forces = beam_forces(beam, replace(forces.actions, quake=0 * forces.actions.quake), framing)
    ends = seats(beam, True, framing), seats(beam, False, framing)
    web = web_of(shell, span, forces, _needs_its_torque(beam, framing))
    faces, flexure = choose_faces(shell, forces, ends, web.reserved)
    hogging, sagging = (
        max(nominal_moment(shell, side, faces[side], other) for other in (None, faces[1 - side]))
        for side in (TOP, BOTTOM)
    )
    slab_steel = framing.context.slab_steel.get(beam.level, 0.0) * shell.shape.overhang
    hogging += slab_steel * section.steel.fy * shell.core[1]
    probable = 0.0 if diagonals else rules.probable_moment(hogging + sagging, section.ductility)
    ties, shear, demand = choose_hoops(shell, span, faces, forces, probable, web.twist)
    hangers, hanging = choose_hangers(shell, hung, beam.clear_span)
    endings = tuple(tuple(seat.ending for seat in face) for face in ends)
    pairs, bearing = on_masonry(beam, faces[BOTTOM], ends[BOTTOM], framing)
    cage = BeamCage(
        shell.cover, faces, endings, ties, shell.legs, hangers, web.sides, diagonals, pairs
    )
    checks = (
        *(*flexure, *shear, *hanging, *web.checks, *crossed, *bearing),
        *sag_checks(beam, span, shell, faces, forces, framing),
        rules.cover_check("beam", shell.cover),
    )
    pulled = faces[TOP].area + slab_steel, faces[BOTTOM].area
    return BeamDesign(
        cage, checks, max(demand, whole), web.twist.torque, (hogging, sagging), pulled
    )


def _record(beam: Beam, forces: BeamForces, design: BeamDesign) -> MemberRecord:
    cage = design.cage
    steel = {"Top": str(cage.faces[TOP]), "Bottom": str(cage.faces[BOTTOM])}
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
    return MemberRecord(beam.guid, beam.place, sizes, steel)
