"""A strip of plain concrete that keeps a free-standing wall from overturning or sliding."""

import math
from collections.abc import Iterator

from rcbim._building.screens import Screen
from rcbim._core.checks import Check, NotChecked
from rcbim._core.guids import derived_guid
from rcbim._core.outcome import Outcome, Proposed
from rcbim._design.bracing.scene import Scene
from rcbim._design.concrete.choice import choose
from rcbim._design.masonry.cages import depths
from rcbim._design.masonry.posts import size_text

_NARROWEST, _WIDEST = 0.40, 2.0
# Where the soil is not described: the friction of concrete on silt, and a light soil that
# resists only as a fluid would.
_LEAST_FRICTION, _LIGHT_SOIL = 0.30, 15e3


def design_fence_footing(fence: Screen, scene: Scene) -> Outcome:
    """A wall that the building holds at both ends, within twice its height, needs none."""
    if all(map(scene.is_bonded, fence.ends)) and fence.length <= 2 * fence.height:
        return Outcome()
    soil = scene.analysed.project.soil
    depth = max(soil.depth or 0.0, scene.analysed.rules.footings.least_embedment)
    # Plain concrete spreads its load at 45°.
    widest = min(_WIDEST, fence.thickness + 2 * depth)
    widths = list(depths(max(_NARROWEST, round(fence.gross_thickness, 2)), widest))
    width = choose(widths, lambda width: _checks(fence, width, depth, scene))
    guid, axis = derived_guid(fence.guid, f"fence-footing/{fence.key}"), fence.axis
    name, size = f"Fence footing {size_text(width, depth)}", (round(axis.length, 4), width)
    heights = fence.bottom - depth, fence.bottom
    box = Proposed(
        guid, "beam", name, fence.guid, axis.centre, axis.angle, size, *heights, counts_as="footing"
    )
    reason = "the pressure under a fence's footing, since no allowable pressure is given"
    unknown = NotChecked(fence.guid, reason, fence.place)
    return Outcome(
        checks=tuple(check.on(guid, fence.place) for check in _checks(fence, width, depth, scene)),
        not_checked=() if soil.allowable_pressure else (unknown,),
        assumptions=(
            "Fences stand on proposed strips of plain concrete, cast against the soil. Without "
            f"its friction angle, the soil has a friction of {_LEAST_FRICTION} and Kp − Ka = 1.",
        ),
        proposed=(box,),
    )


def _checks(fence: Screen, width: float, depth: float, scene: Scene) -> Iterator[Check]:
    """Per metre, about the toe."""
    soil, height = scene.analysed.project.soil, fence.height
    load = max(scene.loads(fence).service, key=lambda one: one.pressure)
    footing = width * depth * scene.concrete_weight
    weight = footing + scene.weight(fence) * fence.face.area / fence.length
    wall, own = load.pressure * height, load.inertia * footing
    overturning = wall * (height / 2 + depth) + own * depth / 2
    friction, net = _LEAST_FRICTION, 1.0
    if soil.friction_angle:
        passive = math.tan(math.pi / 4 + soil.friction_angle / 2) ** 2
        friction, net = math.tan(2 / 3 * soil.friction_angle), passive - 1 / passive
    earth = net * (soil.unit_weight or _LIGHT_SOIL) * depth**2 / 2
    restoring = weight * width / 2 + earth * depth / 3
    found = list(
        scene.rules.fence_checks(overturning, restoring, wall + own, friction * weight + earth)
    )
    if soil.allowable_pressure:
        offset = max(overturning - earth * depth / 3, 0.0) / weight
        pressure = weight / max(width - 2 * offset, 1e-3)
        found.append(scene.rules.fence_pressure(pressure, soil.allowable_pressure))
    return (check.on("", "", load.name) for check in found)
