"""Which piers may be counted on against earthquakes, and which buildings the code covers."""

import math
from typing import Literal

from rcbim._building.model import Building, Pier, Segment
from rcbim._codes.masonry import MasonryRules, Panel
from rcbim._core.checks import NotChecked

# The share that a pier within 2° of one axis gives to the other.
_SQUARE = 0.0012


def to_mm(length: float) -> float:
    """Noise from a mesh must not fail a size that was drawn on its limit."""
    return round(length, 3)


def panel_of(pier: Pier) -> Panel:
    sizes = map(to_mm, (pier.length, pier.thickness, pier.clear_height))
    length, thickness, clear_height = (max(size, 0.001) for size in sizes)
    return Panel(
        pier.material, length, thickness, clear_height, pier.braced, to_mm(pier.over_openings)
    )


def shares(axis: Segment) -> tuple[float, float]:
    """How much of a wall works along x, and along y."""
    return math.cos(axis.angle) ** 2, math.sin(axis.angle) ** 2


def direction_of(axis: Segment) -> Literal["x", "y", "skew"]:
    x, y = shares(axis)
    return "x" if y < _SQUARE else "y" if x < _SQUARE else "skew"


def grounded(building: Building) -> set[str]:
    """Keys of the piers that go down to the ground as walls."""
    found: set[str] = set()
    for pier in sorted(building.piers, key=lambda pier: pier.storey):
        if not pier.below or found.intersection(pier.below):
            found.add(pier.key)
    return found


def cut_off(building: Building) -> dict[str, str]:
    """By key, why a pier cannot take a floor's shear to the ground, whatever its size."""
    continuous = grounded(building)
    floored = {floor.level for floor in building.floors}
    tied = {key for floor in building.floors for key in floor.members}
    found = {}
    for pier in building.piers:
        if pier.key not in continuous:
            found[pier.key] = "does not go down to the foundation as a wall"
        elif pier.storey in floored and pier.key not in tied:
            found[pier.key] = "stands apart from the floor, which cannot lean on it"
    return found


def exclusions(building: Building, rules: MasonryRules) -> dict[str, str]:
    """Why each pier does not count, by key; empty for those that do."""
    apart, storeys = cut_off(building), building.storey_count
    return {
        pier.key: rules.why_not_counted(panel_of(pier), storeys) or apart.get(pier.key, "")
        for pier in building.piers
    }


def beyond_scope(building: Building, rules: MasonryRules) -> tuple[NotChecked, ...]:
    height = to_mm(building.height)
    reasons = [rules.out_of_scope(building.storey_count, height)]
    if building.attic:
        reasons.append(
            "The top storey has no diaphragm, and its walls are not checked in their plane."
        )
    return tuple(NotChecked(building.guid, reason) for reason in reasons if reason)
