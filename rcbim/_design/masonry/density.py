"""Wall density of every storey. It needs geometry only."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from rcbim._building.model import Building, DroppedPier, Pier, Storey
from rcbim._codes.masonry import MasonryRules
from rcbim._core.checks import Check
from rcbim._core.materials import Masonry
from rcbim._core.results import Density, DirectionDensity, PierCount, StoreyDensity
from rcbim._design.masonry.counting import beyond_scope, direction_of, exclusions, panel_of, shares


def wall_density(building: Building, rules: MasonryRules, reference: Masonry) -> Density:
    excluded = exclusions(building, rules)
    reference = reference_masonry(building, excluded, reference)
    found = [
        _storey_density(building, storey, rules, reference, excluded)
        for storey in building.storeys
        if storey.counts
    ]
    counted = (pier for pier in building.piers if not excluded[pier.key])
    doubts = dict.fromkeys(rules.reservation(panel_of(pier)) for pier in counted)
    return Density(
        model=building.name,
        codes=(rules.name,),
        storeys=tuple(storey for storey, _ in found),
        checks=tuple(check for _, checks in found for check in checks),
        not_checked=beyond_scope(building, rules),
        assumptions=(
            "The wall density holds provided that the counted masonry walls are confined.",
            f"Every storey's wall density is held to that for all {building.storey_count} "
            "storeys, over its own plan area: the safe reading for upper storeys.",
            f"In the wall density, walls are transformed to {reference.name} masonry.",
            *(f"A concrete wall counts in the density, though {why}." for why in doubts if why),
        ),
    )


def reference_masonry(building: Building, excluded: Mapping[str, str], usual: Masonry) -> Masonry:
    """A weak masonry that does not count must not make the concrete look stronger."""
    return _prevailing(pier for pier in building.piers if not excluded[pier.key]) or usual


def _prevailing(piers: Iterable[Pier]) -> Masonry | None:
    areas: dict[Masonry, float] = defaultdict(float)
    for pier in piers:
        if isinstance(pier.material, Masonry):
            areas[pier.material] += pier.length * pier.thickness
    return max(areas, key=lambda material: areas[material], default=None)


def _storey_density(
    building: Building,
    storey: Storey,
    rules: MasonryRules,
    reference: Masonry,
    excluded: Mapping[str, str],
) -> tuple[StoreyDensity, list[Check]]:
    piers = [pier for pier in building.piers if pier.storey == storey.index]
    counted = [pier for pier in piers if not excluded[pier.key]]
    masonry = [pier for pier in counted if isinstance(pier.material, Masonry)]

    def along(axis: int, walls: list[Pier]) -> tuple[float, Check]:
        area = sum(rules.shear_area(panel_of(p), reference) * shares(p.axis)[axis] for p in walls)
        return float(area), rules.density(area, storey.plan_area, building.storey_count)

    checks, directions = [], []
    for axis, name in enumerate("xy"):
        area, check = along(axis, counted)
        alone = along(axis, masonry)[1].capacity
        directions.append(DirectionDensity(area, check.capacity, alone, check.passes))
        checks.append(replace(check, id=f"{check.id}-{name}").on(storey.guid, storey.name))
    listed = [_listed(p, not excluded[p.key], excluded[p.key] or _kind(p)) for p in piers]
    listed += [
        _listed(p, False, p.reason) for p in building.dropped_piers if p.storey == storey.index
    ]
    x, y = directions
    required = checks[0].demand
    floors = [floor.outline for floor in building.floors if floor.level == storey.index]
    rings = tuple(
        tuple(ring.coords) for floor in floors for ring in (floor.exterior, *floor.interiors)
    )
    figures = storey.name, storey.bottom, storey.plan_area, required, x, y
    return StoreyDensity(*figures, tuple(listed), storey.guid, storey.index, rings), checks


def _kind(pier: Pier) -> str:
    less = ", less its length over openings" * bool(pier.bridges)
    if isinstance(pier.material, Masonry):
        return f"bearing wall of {pier.material.name} masonry, taken as confined{less}"
    return f"concrete wall, transformed by Ec/Em{less}"


def _listed(pier: Pier | DroppedPier, counted: bool, reason: str) -> PierCount:
    direction = direction_of(pier.axis)
    ends = pier.axis.start, pier.axis.end
    return PierCount(pier.guid, direction, pier.axis.length, pier.thickness, counted, reason, ends)
