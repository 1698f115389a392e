"""Concrete sills, parapets and partitions: a curtain of bars that spans one way."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from rcbim._building.confinement import rounded_up
from rcbim._building.screens import Screen
from rcbim._building.surroundings import FREE
from rcbim._codes.bracing import BracingRules, Strip
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete
from rcbim._core.outcome import MemberRecord, Outcome
from rcbim._core.units import CM, Quantity
from rcbim._design.bracing import statics
from rcbim._design.bracing.braces import Forces, brace_checks
from rcbim._design.bracing.edges import Leanings, stops_of
from rcbim._design.bracing.panels import declined
from rcbim._design.bracing.scene import Hold, Scene
from rcbim._design.bracing.statics import Flank, Leaning
from rcbim._design.concrete.choice import SPACINGS, choose, worst_of_each
from rcbim._detailing.bracing import Curtain, Row, curtain_bars
from rcbim._detailing.masonry import Seat

_MEMBER = "concrete-panel"
_CLOSEST = 0.10
# Concrete must pass between two layers.
_BETWEEN_LAYERS = 0.04

# How it is held: at its foot, at its top, at both, or at its two ends.
Mode = Literal["standing", "hanging", "propped", "spanning"]


@dataclass(frozen=True)
class _Plate:
    mode: Mode
    thickness: float
    span: float
    cover: float
    concrete: Concrete
    # Per metre.
    forces: Forces
    embedded: float | None


def design_curtain(screen: Screen, scene: Scene, leaning: Leanings) -> Outcome:
    """By the first way of holding it that works."""
    on_it = [one for end in (0, 1) for one in leaning.get((screen.key, end), ())]
    if not (ways := list(_ways(screen, scene))):
        return declined(screen, "a concrete wall with no concrete to hold it, out of its plane")
    trials = (_held(screen, mode, hold, on_it, scene) for mode, hold in ways)
    return choose(trials, lambda outcome: outcome.checks)


def _ways(screen: Screen, scene: Scene) -> Iterator[tuple[Mode, Hold | None]]:
    under_floor, head = screen.over.kind in ("slab", "beam"), screen.role == "head"
    above = scene.hold(screen.over, screen.top, under=False) if under_floor else None
    below = None if head else scene.hold(screen.under, screen.bottom)
    if below:
        yield "propped" if above else "standing", below
    if head and above and not scene.is_joint(screen.over):
        yield "hanging", above
    if head and FREE not in screen.ends:
        yield "spanning", None
    elif below and all(scene.is_bonded(end) for end in screen.ends):
        yield "spanning", below


def _held(
    screen: Screen, mode: Mode, hold: Hold | None, on_it: list[Leaning], scene: Scene
) -> Outcome:
    assert isinstance(screen.material, Concrete)
    rules = scene.rules
    span = rounded_up(screen.length if mode == "spanning" else screen.height, CM)
    plate = _Plate(
        mode,
        round(screen.thickness, 3),
        span,
        rules.curtain_cover(weathered=screen.exposed and not screen.plastered),
        screen.material,
        _forces(screen, mode, span, on_it, scene),
        hold.embedded if hold and mode in ("standing", "hanging") else None,
    )
    curtain, checks = _curtain(plate, rules)
    found = [check.on("", "", plate.forces.combination) for check in checks]
    stops = stops_of(screen, scene.loads(screen), scene, bonded=False)
    found += [check for stop in stops for check in stop.checks if check.id == "panel.joint"]
    if hold is None:
        found += _own_weight(screen, curtain, scene)
    return _outcome(screen, plate, curtain, found, hold, rules)


def _forces(screen: Screen, mode: Mode, span: float, on_it: list[Leaning], scene: Scene) -> Forces:
    # What leans on an end spreads down at 45°.
    spread = min(screen.length, screen.height)
    leaning = [one._replace(area=one.area / spread) for one in on_it]
    analysis = statics.propped_post if mode in ("propped", "spanning") else statics.cantilever_post
    loads = (one._replace(push=one.push / spread) for one in scene.loads(screen).factored)
    if mode == "spanning":
        # The top half metre takes the rail load.
        loads = (one._replace(pressure=one.pressure + 2 * one.rail) for one in loads)
    forces = statics.envelope([analysis(one, span, [Flank(1.0)], 0.0, leaning) for one in loads])
    if mode != "hanging":
        return forces
    # Its weight pulls on the bars as a moment of this arm would.
    pull = _heaviest(scene) * scene.weight(screen) * span
    return forces._replace(moment=forces.moment + pull * screen.thickness / 2)


def _heaviest(scene: Scene) -> float:
    return max(one.dead for one in scene.rules.concrete.combinations)


def _own_weight(screen: Screen, curtain: Curtain, scene: Scene) -> Iterator[Check]:
    """In its plane, on all the horizontal bars as if they lay at half its depth."""
    assert isinstance(screen.material, Concrete)
    height, row = screen.face.area / screen.length, curtain.horizontal
    count = curtain.layers * max(height // row.spacing, 1)
    strip = Strip(screen.thickness, height, height / 2, row.bar, count, screen.material)
    weight = _heaviest(scene) * scene.weight(screen) * screen.face.area
    yield scene.rules.flexure(_MEMBER, strip, weight * screen.length / 8)
    yield scene.rules.shear(_MEMBER, strip, weight / 2)


@lru_cache(maxsize=1024)
def _curtain(plate: _Plate, rules: BracingRules) -> tuple[Curtain, tuple[Check, ...]]:
    """The lightest that works. A single layer lies in the middle, since the load reverses."""
    t, upright = plate.thickness, plate.mode != "spanning"
    bars = rules.masonry.detailing.bars[:-1]
    rows = [Row(bar, spacing) for bar in bars for spacing in SPACINGS if spacing >= _CLOSEST]
    rows.sort(key=lambda row: row.steel)

    def least(row: Row, layers: int, vertical: bool) -> Iterator[Check]:
        return rules.curtain_steel(vertical, t, layers * row.steel, row.spacing)

    def checks(option: tuple[int, Row]) -> Iterator[Check]:
        layers, row = option
        inset = plate.cover + (0.5 if upright else 1.5) * row.bar.diameter
        d = t - inset if layers > 1 else t / 2 - (0.0 if upright else row.bar.diameter)
        strip = Strip(1.0, t, d, row.bar, 1 / row.spacing, plate.concrete)
        yield from least(row, layers, upright)
        yield from brace_checks(_MEMBER, strip, plate.forces, plate.embedded, rules)

    options = [
        (layers, row)
        for layers in range(rules.curtain_layers(t), 3)
        for row in rows
        if layers == 1 or t >= 2 * plate.cover + 4 * row.bar.diameter + _BETWEEN_LAYERS
    ]
    layers, main = choose(options, checks)
    other = choose(rows, lambda row: least(row, layers, not upright))
    found = [*checks((layers, main)), *least(other, layers, not upright)]
    found.append(rules.curtain_thickness(t, plate.span))
    vertical, horizontal = (main, other) if upright else (other, main)
    return Curtain(vertical, horizontal, layers, plate.cover), tuple(found)


def _outcome(
    screen: Screen,
    plate: _Plate,
    curtain: Curtain,
    checks: list[Check],
    hold: Hold | None,
    rules: BracingRules,
) -> Outcome:
    end = None
    if hold and hold.drawn:
        end = hold.z + (hold.embedded if plate.mode == "hanging" else -hold.embedded)
    seat = Seat(screen.guid, screen.key, (*screen.axis.start, screen.bottom), screen.axis.angle)
    hook = rules.concrete.bar_hook(curtain.vertical.bar, 90)
    bars = curtain_bars(seat, screen.face, screen.thickness, curtain, end, hook)
    sizes = {"Mu": Quantity(plate.forces.moment, "N.m"), "Vu": Quantity(plate.forces.shear, "N")}
    faces = ", each face" if curtain.layers > 1 else ", centred"
    steel = {"Vertical": f"{curtain.vertical}{faces}", "Horizontal": f"{curtain.horizontal}{faces}"}
    worst = worst_of_each(checks)
    return Outcome(
        checks=tuple(check.on(guid, screen.place) for guid in screen.guids for check in worst),
        records=(MemberRecord(screen.guid, screen.place, sizes, steel),),
        bars=tuple(bars),
    )
