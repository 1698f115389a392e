"""A block of plain concrete under a flight that starts on the ground."""

from dataclasses import replace

import numpy as np

from rcbim._building.confinement import rounded_up
from rcbim._building.shapes import stretch
from rcbim._building.strips import Bearing, Block, Strip
from rcbim._codes.bearing import Contact, Strength
from rcbim._core.checks import NotChecked
from rcbim._core.guids import derived_guid
from rcbim._core.outcome import Outcome, Proposed
from rcbim._design.analysed import Analysed
from rcbim._design.stairs.loads import Load

_NARROWEST = 0.40
_ASSUMPTION = (
    "A flight that starts on the ground stands on a proposed block of plain concrete, "
    "not on the paving."
)


def footing_under(
    strip: Strip, bearing: Bearing, reaction: Load, place: str, analysed: Analysed
) -> tuple[Bearing, Outcome]:
    """It stands out no further than it is deep, so it does not bend."""
    rules, fold = analysed.rules.footings, strip.fold_at(bearing.last)
    host, depth = fold.plate.guid, rules.least_embedment
    if (allowable := _allowable(analysed, strip.width, depth)) is None:
        reason = "The soil under the foot of this stair is not checked: no soil data were given."
        return bearing, Outcome(not_checked=(NotChecked(host, reason),))
    weight = analysed.rules.loads.unit_weights["concrete"] * depth
    needed = sum(reaction) / strip.width / max(allowable - weight, 1.0)
    side = min(max(rounded_up(needed, 0.05), _NARROWEST), 2 * depth)
    middle = float(np.mean(strip.points_of(bearing)))
    if abs(middle - side / 2 - strip.extent[0]) < side / 4:
        middle = strip.extent[0] + side / 2
    axis = stretch(strip.axis, middle - side / 2, middle + side / 2)
    top, plan = bearing.level, axis.strip(strip.width)
    drawn = [f.top for f in analysed.building.footings if f.outline.intersects(plan.centroid)]
    bottom = max([top - depth, *(z for z in drawn if z < top - 0.05)])
    pressure = sum(reaction) / plan.area + weight
    check = replace(rules.soil_check(pressure, allowable, False), id="stair.soil-pressure")
    guid = derived_guid(host, f"{strip.key}/footing at {middle:.1f}")
    name, size = f"Footing of a stair, {side:.2f} m wide", (side, round(strip.width, 3))
    block = Block(middle - side / 2, middle + side / 2, bottom, top)
    return replace(bearing, blocks=(block,)), Outcome(
        checks=tuple(check.on(one, place, "D + L") for one in (host, guid)),
        assumptions=(_ASSUMPTION,),
        proposed=(
            Proposed(guid, "footing", name, host, axis.centre, axis.angle, size, bottom, top),
        ),
    )


def _allowable(analysed: Analysed, length: float, depth: float) -> float | None:
    soil = analysed.project.soil
    if soil.allowable_pressure or soil.unit_weight is None:
        return soil.allowable_pressure
    if soil.cohesion is None and soil.friction_angle is None:
        return None
    strength = Strength(
        soil.cohesion or 0.0, soil.friction_angle or 0.0, soil.unit_weight, soil.kind
    )
    return analysed.rules.footings.allowable(strength, Contact(_NARROWEST, length, depth))
