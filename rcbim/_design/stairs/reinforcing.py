"""The bars of a stair in place, with the checks that depend on where they lie."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import shapely

from rcbim._building.shapes import united, without
from rcbim._building.strips import Fold, Plate, Strip
from rcbim._codes.slabs import Mat
from rcbim._codes.stairs import StairRules
from rcbim._core.checks import Check
from rcbim._core.outcome import BarSet
from rcbim._core.units import Quantity
from rcbim._design.concrete.choice import choose
from rcbim._design.stairs.loads import Load
from rcbim._design.stairs.waist import Mats, Waist, layers, metre_of, stair_bars
from rcbim._detailing.stairs import (
    FACES,
    Line,
    cross_row,
    embedments,
    landing_rows,
    main_lines,
    main_row,
    room_of,
)

# A narrower lane beside the supports is within the spacing of the bars next to it.
_LEAST_LANE = 0.12


@dataclass
class Sheet:
    """What is found for one plate, from every strip through it."""

    checks: list[Check] = field(default_factory=list)
    bars: list[BarSet] = field(default_factory=list)
    forces: dict[str, Quantity] = field(default_factory=dict)
    steel: dict[str, str] = field(default_factory=dict)
    left: list[str] = field(default_factory=list)
    # The waist at which it would pass, where it fails, and the checks that this mends.
    needed: float = 0.0
    mends: list[str] = field(default_factory=list)

    def note(self, symbol: str, force: Quantity) -> None:
        self.forces[symbol] = max(self.forces.get(symbol, force), force)


Sheets = Mapping[Plate, Sheet]


def reinforce_strip(waist: Waist, mats: Mats, sheets: Sheets) -> None:
    strip, rules = waist.strip, waist.rules
    host = next((fold.plate for fold in strip.folds if fold.slope), strip.folds[0].plate)
    metre, sheet = metre_of(host, host.waist, rules), sheets[host]
    half = strip.width / 2
    lanes = without((-half, half), [strip.band], _LEAST_LANE) if strip.slopes else []
    band = strip.band if lanes or not strip.slopes else (-half, half)
    for face, mat in mats.items():
        hook, anchorage = (
            rules.concrete.bar_hook(mat.bar, 90),
            rules.concrete.development(mat.bar, metre.concrete.fc),
        )
        lines = main_lines(strip, waist.room, face, mat, anchorage, hook)
        rows = [(line, band) for line in lines]
        if lanes:
            inside = main_lines(strip, room_of(strip, ()), face, mat, anchorage, hook)
            rows += [(line, lane) for lane in lanes for line in inside]
        for number, (line, lane) in enumerate(rows, 1):
            key = f"{strip.key}/{face}-{number}"
            sheet.bars.append(main_row(strip, host, key, line, mat, hook, lane))
        if waist.forces:
            sheet.checks += _anchorage_checks(waist, host, mat, lines)
        for fold in strip.folds:
            along = "" if fold.plate == host else f", from {strip.key}"
            sheets[fold.plate].steel[f"{face.title()}{along}"] = str(mat)
    for fold in strip.folds:
        if fold.slope:
            _distribute(waist, mats, fold, sheets[fold.plate])


def _anchorage_checks(waist: Waist, host: Plate, mat: Mat, lines: list[Line]) -> Iterator[Check]:
    strip, rules = waist.strip, waist.rules
    for line in lines:
        for forwards, corner in enumerate(line.corners):
            if corner is not None:
                beyond = line.length_beyond(corner, bool(forwards))
                yield rules.corner_check(metre_of(host, host.waist, rules), mat.bar, beyond)
    ends = strip.bearings[0], strip.bearings[-1]
    for end, (bearing, embedded) in enumerate(zip(ends, embedments(strip, lines), strict=True)):
        # Without soil data there is no footing for the bars to enter, which is listed.
        if strip.ends_on(bearing)[end] and (bearing.blocks or bearing.kind != "ground"):
            yield rules.embedment_check(embedded)


def _distribute(waist: Waist, mats: Mats, fold: Fold, sheet: Sheet) -> None:
    rules, plate = waist.rules, fold.plate
    metre = metre_of(plate, plate.waist, rules)
    over = waist.over + max(mat.bar.diameter for mat in mats.values())
    mat = choose(layers(rules, over), lambda one: rules.distribution_checks(metre, one))
    sheet.checks += rules.distribution_checks(metre, mat)
    sheet.steel["Across, at each face"] = str(mat)
    hook = rules.concrete.bar_hook(mat.bar, 90)
    room = room_of(waist.strip, ())
    for face in FACES:
        key = f"{plate.name}/across-{face}"
        sheet.bars += cross_row(waist.strip, fold, room, key, face, mat, hook)


def ledge_of(landing: Plate, strips: list[Strip]) -> float:
    """How far a landing reaches beyond the strips that carry it."""
    corners = shapely.points(shapely.get_coordinates(landing.outline.segmentize(0.1)))
    return float(shapely.distance(corners, united(strip.plan for strip in strips)).max())


def fill_landing(
    landing: Plate, strips: list[Strip], load: Load, sheet: Sheet, rules: StairRules
) -> None:
    """Bars both ways wherever the strips leave none. They hang the ledges on the strips."""
    metre = metre_of(landing, landing.waist, rules)
    reach = 0.0 if any(strip.bedded for strip in strips) else ledge_of(landing, strips)
    governing = max(rules.concrete.combinations, key=lambda c: c.dead * load[0] + c.live * load[1])
    factored = governing.dead * load.dead + governing.live * load.live

    def checks(mat: Mat) -> Iterator[Check]:
        ledge = rules.flexure_check(metre, "top", mat, factored * reach**2 / 2)
        yield ledge.on("", combination=governing.name)
        yield from rules.steel_checks(metre, "top", mat, sum(load) * reach**2 / 2)
        yield from rules.distribution_checks(metre, mat)

    over = stair_bars(rules)[1].diameter
    mat = choose(layers(rules, over), checks)
    sheet.checks += checks(mat)
    sheet.steel["Elsewhere, both ways at each face"] = str(mat)
    hook = rules.concrete.bar_hook(mat.bar, 90)
    angles = landing.angle, landing.angle + math.pi / 2
    ways = [[s for s in strips if abs(math.sin(s.axis.angle - angle)) < 0.5] for angle in angles]
    outer = next((n for n, way in enumerate(ways) if any(not s.inner for s in way)), 0)
    at_cover = next(m for m in layers(rules, 0.0) if (m.bar, m.spacing) == (mat.bar, mat.spacing))
    for number, (angle, way) in enumerate(zip(angles, ways, strict=True)):
        taken = [strip.plan if strip.slopes else strip.held_plan for strip in way]
        key, laid = (
            f"{landing.name}/{('along', 'across')[number]}",
            (mat, at_cover)[number == outer],
        )
        sheet.bars += landing_rows(landing, key, angle, taken, laid, hook)
