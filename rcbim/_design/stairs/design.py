"""Design of every stair and ramp of a building."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from rcbim._building.confinement import rounded_up
from rcbim._building.flights import Flight
from rcbim._building.shapes import extent_on
from rcbim._building.strips import Bearing, Plate, Strip
from rcbim._building.treads import LEAST_WAIST
from rcbim._core.checks import Check, NotChecked, governing
from rcbim._core.outcome import MemberRecord, Outcome, SizeRequest, merged
from rcbim._core.units import CM, Quantity
from rcbim._design.analysed import Analysed
from rcbim._design.concrete.choice import passes, worst_of_each
from rcbim._design.stairs.feet import footing_under
from rcbim._design.stairs.forces import Factors, Forces, forces_in
from rcbim._design.stairs.loads import Load, Patch, own_patches, pressure_on
from rcbim._design.stairs.reinforcing import Sheet, Sheets, fill_landing, ledge_of, reinforce_strip
from rcbim._design.stairs.thrust import Seat, beam_under, with_beam
from rcbim._design.stairs.waist import Mats, Waist, metre_of
from rcbim._detailing.stairs import room_of

_LONGEST_LEDGE = 1.0
_MOST_ADDED = 30
_NOT_ANCHORED = ("ground", "masonry")
STAIR_METHOD = (
    "Stairs are one-way slabs on their span in plan, cast in one with their landings and supports. "
    "They are designed both hinged and with half of the fixed-end moments."
)
_ASSUMPTIONS = (
    STAIR_METHOD,
    "Stairs add no stiffness to the building, and storey drift is taken to crack their ends, which "
    "have bars at both faces. The forces of a flight acting as a strut between floors are not "
    "computed; a sliding joint at one end of each flight removes them.",
)
_BEDDED = "Steps and ramps that lie wholly on the ground or on a floor get only the least steel."


def design_stairs(analysed: Analysed) -> Outcome:
    flights = analysed.building.flights
    return merged(_with_wholes(flight, _Stair(flight, analysed).design()) for flight in flights)


def _with_wholes(flight: Flight, outcome: Outcome) -> Outcome:
    """An element that only groups others shows the worst of their results."""
    checks, left = [], []
    for whole in dict.fromkeys(whole for _, whole in flight.parents):
        parts = {part for part, its in flight.parents if its == whole}
        worst = governing(check for check in outcome.checks if check.guid in parts)
        checks += [replace(worst, guid=whole)] if worst else []
        if any(one.guid in parts for one in outcome.not_checked):
            left.append(NotChecked(whole, "Parts of this stair are not checked."))
    return merged([outcome, Outcome(tuple(checks), tuple(left))])


class _Stair:
    """Takes the loads down from strip to strip, and gathers the results by plate."""

    def __init__(self, flight: Flight, analysed: Analysed) -> None:
        self.flight, self.analysed, self.rules = flight, analysed, analysed.rules.stairs
        seismic, building = analysed.rules.seismic, analysed.building
        self.factors = Factors(
            self.rules.concrete.combinations,
            analysed.vertical_on_spans,
            seismic.live_share(roof=False),
        )
        self.pressures = {
            plate: pressure_on(plate, flight, building, analysed.rules.loads)
            for plate in flight.plates
        }
        self.sheets = {plate: Sheet() for plate in flight.plates}
        # By the key of the strip that carries them.
        self.carried: dict[str, list[Patch]] = defaultdict(list)
        self.seats: dict[tuple[str, float], list[Seat]] = defaultdict(list)
        self.outcomes: list[Outcome] = [Outcome(not_checked=flight.left)]

    def place(self, plate: Plate) -> str:
        return f"{self.analysed.building.levels[self.flight.level].name}, {plate.name}"

    def design(self) -> Outcome:
        for strip in reversed(self.flight.strips):
            self._design_strip(strip)
        for strip in (*self.flight.strips, *self.flight.unheld):
            for fold in strip.folds:
                self.sheets[fold.plate].checks.append(_load_path(strip, self.flight))
        for seats in self.seats.values():
            self.outcomes.append(beam_under(seats, self.place(seats[0].plate), self.analysed))
        for plate in self.flight.plates:
            self._finish(plate)
        said = (*_ASSUMPTIONS, *self.rules.assumptions) if self.flight.strips else ()
        return merged([Outcome(assumptions=said), *self.outcomes])

    def _design_strip(self, strip: Strip) -> None:
        forces = None
        if strip.bedded:
            self.outcomes.append(Outcome(assumptions=(_BEDDED,)))
        else:
            patches = [*own_patches(strip, self.flight, self.pressures), *self.carried[strip.key]]
            forces = forces_in(strip, patches, self.factors)
            strip = replace(
                strip, bearings=tuple(self._supported(forces, b) for b in strip.bearings)
            )
        room = room_of(strip, (block for bearing in strip.bearings for block in bearing.blocks))
        over = self.rules.concrete.main_bars[1].diameter * strip.inner
        waist = Waist(strip, forces, room, self.rules, over)
        if forces and min(waist.depths) < LEAST_WAIST:
            reason = (
                "The stair is not designed here: its parts and supports do not meet in "
                f"{LEAST_WAIST:.2f} m of concrete, so no bars can pass between them."
            )
            for fold in strip.folds:
                self.sheets[fold.plate].left.append(reason)
            return
        judge_waist(waist, waist.chosen(), self.sheets)

    def _supported(self, forces: Forces, bearing: Bearing) -> Bearing:
        """Hands a reaction on, and gives the bearing any concrete that is proposed for it."""
        strip, reaction = forces.strip, forces.reaction(bearing)
        plate = strip.fold_at((bearing.first + bearing.last) / 2).plate
        self.sheets[plate].note("Reaction", Quantity(sum(reaction), "N"))
        if bearing.kind in _NOT_ANCHORED:
            self.sheets[plate].checks += _uplift(forces, bearing)
        if bearing.kind == "landing":
            carrier = next(one for one in self.flight.strips if one.key == bearing.key)
            first, last = extent_on(carrier.axis, strip.plan & carrier.plan)[0]
            spread = Load(*(force / (last - first) for force in reaction))
            self.carried[bearing.key].append(Patch(first, last, spread))
        elif bearing.kind == "ground":
            bearing, footing = footing_under(
                strip, bearing, reaction, self.place(plate), self.analysed
            )
            self.outcomes.append(footing)
        elif bearing.kind == "masonry":
            seat = Seat(strip, bearing, reaction)
            self.seats[bearing.key, seat.top].append(seat)
            bearing = with_beam(seat)
        return bearing

    def _finish(self, plate: Plate) -> None:
        sheet, place = self.sheets[plate], self.place(plate)
        strips = [s for s in self.flight.strips if any(f.plate == plate for f in s.folds)]
        if strips and not sheet.left:
            sheet.checks += self.rules.material_checks(metre_of(plate, plate.waist, self.rules))
            if not any(fold.slope for s in strips for fold in s.folds if fold.plate == plate):
                self._finish_landing(plate, strips, sheet)
        checks = worst_of_each(check.on(plate.guid, place) for check in sheet.checks)
        requests: tuple[SizeRequest, ...] = ()
        if sheet.needed:
            size, mends = ((plate.waist,), (sheet.needed,)), tuple(dict.fromkeys(sheet.mends))
            requests = (SizeRequest(plate.guid, place, "stair", plate.guid, *size, mends),)
        self.outcomes.append(
            Outcome(
                checks=checks,
                not_checked=tuple(NotChecked(plate.guid, why, place) for why in sheet.left),
                records=(MemberRecord(plate.guid, place, sheet.forces, sheet.steel),)
                * bool(sheet.steel),
                bars=tuple(sheet.bars),
                requests=requests,
            )
        )

    def _finish_landing(self, landing: Plate, strips: list[Strip], sheet: Sheet) -> None:
        if ledge_of(landing, strips) > _LONGEST_LEDGE and not any(s.bedded for s in strips):
            sheet.left.append(
                f"The landing is not designed: it reaches over {_LONGEST_LEDGE:g} m beyond the "
                "strips that have supports."
            )
        else:
            fill_landing(landing, strips, self.pressures[landing], sheet, self.rules)


def judge_waist(waist: Waist, mats: Mats, sheets: Sheets) -> None:
    """Enters its checks, forces and bars on the sheets of its plates."""
    found = list(waist.checks(mats))
    for plate, check in found:
        sheets[plate].checks.append(check)
    for plate, _, moments, _, shear in waist.sections:
        sheets[plate].note("Mu_positive", Quantity(moments["bottom"].value, "N.m"))
        sheets[plate].note("Mu_negative", Quantity(moments["top"].value, "N.m"))
        sheets[plate].note("Vu", Quantity(shear.value, "N"))
    reinforce_strip(waist, mats, sheets)
    if failed := [check.id for _, check in found if not check.passes]:
        _resize(waist, failed, sheets)


def _resize(waist: Waist, failed: list[str], sheets: Sheets) -> None:
    """Every plate of a strip grows alike, since they share its bars and its deflection."""

    def works(steps: int) -> bool:
        thicker = replace(waist, extra=steps * CM)
        return passes(check for _, check in thicker.checks(thicker.chosen()))

    if steps := next(filter(works, range(1, _MOST_ADDED + 1)), 0):
        for fold in waist.strip.folds:
            sheet = sheets[fold.plate]
            sheet.needed = max(sheet.needed, rounded_up(fold.plate.waist + steps * CM, CM))
            sheet.mends += failed


def _load_path(strip: Strip, flight: Flight) -> Check:
    held = strip in flight.strips
    names = " and ".join(dict.fromkeys(bearing.kind for bearing in strip.bearings)) or "nothing"
    formula = f"A flight or landing is held across both ends; this rests on {names}"
    count = 2 if held else min(len(strip.bearings), 1)
    return Check("stair.load-path", "statics", "", formula, 2, count, "", kind="rule")


def _uplift(forces: Forces, bearing: Bearing) -> Iterator[Check]:
    """Of a support that nothing ties down, where an overhang or another span could lift it."""
    if len(forces.bays) < 2:
        return
    cases = -forces.bounds[0].reactions[:, [one is bearing for one in forces.bearings]].sum(axis=1)
    for combination in forces.factors.combinations:
        dead, added = (float(part) for part in forces.parts(cases, combination))
        formula = "the dead load keeps the stair on a support that does not tie it down"
        lifting, holding = added + max(dead, 0.0), max(-dead, 0.0)
        yield Check("stair.uplift", "statics", "", formula, lifting, holding, "N").on(
            "", combination=combination.name
        )
