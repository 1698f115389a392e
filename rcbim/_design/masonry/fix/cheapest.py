"""Finds the cheapest fix, makes it, and checks the wall density again."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcbim._building.model import Building, Pier
from rcbim._codes.masonry import MasonryRules
from rcbim._core.arrays import Floats
from rcbim._core.fix import Fix, FixedStorey
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.results import Density, StoreyDensity
from rcbim._design.masonry.counting import panel_of, shares
from rcbim._design.masonry.density import wall_density
from rcbim._design.masonry.fix.options import Menu, Option
from rcbim._design.masonry.fix.plans import Plan, plan_of
from rcbim._design.masonry.fix.search import choose
from rcbim._design.masonry.fix.wording import change_of, remarks_on

# A pier that gives less than this share to a direction is no way to fix it.
_LEAST_SHARE = 0.01


def cheapest_fix(
    building: Building, rules: MasonryRules, reference: Masonry, concrete: Concrete, solid: Masonry
) -> Fix | None:
    """None where the density passes. New walls are of `concrete`, or of `solid` masonry."""
    before = wall_density(building, rules, reference)
    if _passes(before):
        return None
    menu = Menu(building, rules, concrete, solid)
    plans = [plan_of(building, storey) for storey in building.storeys if storey.counts]
    for masonry in _references(building, reference, solid):
        chosen = _search(menu, plans, before, masonry)
        fixed = _with_changes(building, plans, chosen)
        after = wall_density(fixed, rules, reference)
        if _passes(after):
            break
    chosen.sort(key=lambda option: option.old.storey)
    changes = tuple(change_of(building, option) for option in chosen)
    storeys = tuple(
        _compared(plan, fixed, *densities)
        for plan, *densities in zip(plans, before.storeys, after.storeys, strict=True)
    )
    remarks = remarks_on(replace(menu, building=fixed), chosen, storeys, after, masonry)
    return Fix(changes, sum(change.cost for change in changes), storeys, _passes(after), remarks)


def _passes(density: Density) -> bool:
    return all(check.passes for check in density.checks)


def _references(building: Building, *given: Masonry) -> list[Masonry]:
    """Each masonry that may prevail once walls are changed, softest first.

    Walls count for more against a softer one, so the first fix that passes is the cheapest; one
    found against the stiffest passes whichever prevails.
    """
    used = [pier.material for pier in building.piers if isinstance(pier.material, Masonry)]
    by_modulus = {masonry.modulus: masonry for masonry in (*given, *used)}
    return [by_modulus[modulus] for modulus in sorted(by_modulus)]


def _search(menu: Menu, plans: Sequence[Plan], before: Density, masonry: Masonry) -> list[Option]:
    def area(pier: Pier) -> Floats:
        whole = menu.rules.shear_area(panel_of(pier), masonry) if menu.counts(pier) else 0.0
        return whole * np.array(shares(pier.axis))

    def helps(pier: Pier) -> bool:
        """In its own storey, or to balance a stack that passes through it."""
        short = (missing[[plan.storey.index >= pier.storey for plan in plans]] > 0).any(axis=0)
        return bool(np.dot(short, shares(pier.axis)) > _LEAST_SHARE)

    missing = np.array(
        [
            storey.required * storey.plan_area - sum(map(area, plan.piers), np.zeros(2))
            for plan, storey in zip(plans, before.storeys, strict=True)
        ]
    ).round(9)
    options = menu.options(helps)
    gains = np.zeros((len(plans), 2, len(options)))
    for row, (plan, storey) in enumerate(zip(plans, before.storeys, strict=True)):
        for column, option in enumerate(options):
            if option.old.storey == plan.storey.index:
                more_needed = storey.required * plan.growth(option.new)
                gains[row, :, column] = area(option.new) - area(option.old) - more_needed
    return choose(menu, options, plans, gains, missing)


def _with_changes(building: Building, plans: Sequence[Plan], chosen: Sequence[Option]) -> Building:
    new = {option.old.key: option.new for option in chosen}
    growth = {
        plan.storey.index: sum(plan.growth(new[pier.key]) for pier in plan.piers if pier.key in new)
        for plan in plans
    }
    return replace(
        building,
        piers=tuple(new.get(pier.key, pier) for pier in building.piers),
        storeys=tuple(
            replace(storey, plan_area=storey.plan_area + growth.get(storey.index, 0.0))
            for storey in building.storeys
        ),
    )


def _compared(
    plan: Plan, fixed: Building, before: StoreyDensity, after: StoreyDensity
) -> FixedStorey:
    piers = tuple(pier for pier in fixed.piers if pier.storey == plan.storey.index)
    return FixedStorey(
        storey=plan.storey.index,
        name=after.name,
        required=after.required,
        density_before=(before.x.density, before.y.density),
        density_after=(after.x.density, after.y.density),
        eccentricity_before=plan.eccentricity(),
        eccentricity_after=replace(plan, piers=piers).eccentricity(),
    )
