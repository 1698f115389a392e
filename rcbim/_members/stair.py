"""One metre's width of a straight flight and its landings, between two beams."""

import math
from collections.abc import Iterator

import shapely

from rcbim._building.model import Segment
from rcbim._building.strips import Bearing, Block, Fold, Plate, Strip
from rcbim._codes.slabs import Mat
from rcbim._codes.stairs import Face
from rcbim._core.outcome import MemberRecord, Outcome, SizeRequest, merged
from rcbim._design.concrete.choice import worst_of_each
from rcbim._design.stairs.design import STAIR_METHOD, judge_waist
from rcbim._design.stairs.forces import Factors, forces_in
from rcbim._design.stairs.loads import Load, Patch
from rcbim._design.stairs.reinforcing import Sheet
from rcbim._design.stairs.waist import Waist, metre_of
from rcbim._detailing.stairs import FACES, room_of
from rcbim._members.given import Given
from rcbim._members.setting import KEY, unshaken

_BAND = -0.5, 0.5
# Of the beams at its ends.
_BEAM_DEPTH = 0.5


def design_stair(given: Given) -> Outcome:
    rules, loads, strip = given.rules.stairs, given.rules.loads, _strip(given)
    weight = loads.unit_weights["concrete"]
    patches = [
        Patch(
            f.first, f.last, Load(f.plate.thickness * weight + loads.finishes, loads.live["stair"])
        )
        for f in strip.folds
    ]
    forces = forces_in(strip, patches, Factors(rules.concrete.combinations, 0.0, 0.0))
    room = room_of(strip, (block for bearing in strip.bearings for block in bearing.blocks))
    waist, sheets = Waist(strip, forces, room, rules, 0.0), {f.plate: Sheet() for f in strip.folds}
    mats = {face: _mat(given, face) for face in FACES} if given.has_bars else waist.chosen()
    judge_waist(waist, mats, sheets)
    said = STAIR_METHOD, given.rules.load_remarks[0], *rules.assumptions
    outcomes = [Outcome(not_checked=unshaken(given, strip.axis.length), assumptions=said)]
    for plate, sheet in sheets.items():
        checks = *sheet.checks, *rules.material_checks(metre_of(plate, plate.waist, rules))
        record = MemberRecord(KEY, plate.name, sheet.forces, sheet.steel)
        own = worst_of_each(check.on(KEY, plate.name) for check in checks)
        outcomes.append(Outcome(own, records=(record,)))
    if needed := max(sheet.needed for sheet in sheets.values()):
        mends = tuple(dict.fromkeys(name for sheet in sheets.values() for name in sheet.mends))
        request = SizeRequest(KEY, "", "stair", KEY, (given["waist"],), (needed,), mends)
        outcomes.append(Outcome(requests=(request,)))
    return merged(outcomes)


def _mat(given: Given, face: Face) -> Mat:
    """A mat's inset is that of its second layer, and these bars are in the first."""
    bar, spacing = given.spaced(f"bars.{face}")
    return Mat(bar, spacing, given.rules.stairs.cover - bar.diameter)


def _strip(given: Given) -> Strip:
    waist, riser, tread, steps = (given[name] for name in ("waist", "riser", "tread", "steps"))
    (lower, upper), support = given.get("landings", (0.0, 0.0)), given["support"]
    head, rise = lower + steps * tread, steps * riser
    length, slope = head + upper, riser / tread

    def folds() -> Iterator[Fold]:
        for name, first, last, start, tilt in (
            ("landing 1", 0.0, lower, 0.0, 0.0),
            ("flight 1", lower, head, -slope * lower, slope),
            ("landing 2", head, length, rise, 0.0),
        ):
            if last > first:
                thickness = waist * math.hypot(1, tilt) + riser / 2 * bool(tilt)
                plan, made = shapely.box(first, _BAND[0], last, _BAND[1]), (("concrete", 1.0),)
                top, step = start + tilt * last, (riser, tread) if tilt else (0.0, 0.0)
                plate = Plate(
                    KEY, name, plan, waist, thickness, made, given.concrete, top, 0.0, *step
                )
                yield Fold(plate, first, last, start, tilt)

    own = tuple(folds())
    # Run on past both ends, so that they are cut upright.
    tips = (-1.0, -own[0].slope), (length + 1.0, rise + own[-1].slope)
    line = shapely.LineString([tips[0], (lower, 0.0), (head, rise), tips[1]])
    slab = line.buffer(-waist, single_sided=True, join_style="mitre")
    corners = ((lower + n * tread, n * riser) for n in range(steps))
    treads = [
        shapely.Polygon(
            [(x, z - 1e-6), (x, z + riser), (x + tread, z + riser), (x + tread, z + riser - 1e-6)]
        )
        for x, z in corners
    ]
    side = shapely.union_all([slab, *treads]) & shapely.box(0.0, -2.0, length, rise + 1.0)
    depth = max(_BEAM_DEPTH, 2 * waist)
    bearings = tuple(
        Bearing("beam", KEY, x, x + support, _BAND, (Block(x, x + support, z - depth, z),), "", z)
        for x, z in ((-support, 0.0), (length, rise))
    )
    return Strip("flight 1", Segment((0.0, 0.0), (length, 0.0)), 1.0, own, side, bearings)
