"""A budget by level. Each level's printed total stands as one line of quantity 1."""

from rcbim._costing.budget import Budget, Line
from rcbim._costing.items import Item
from rcbim._project.settings import Costs
from tests.verification.registry import adapter


@adapter("guatemala-building", "budget")
def by_level(inputs):
    totals = enumerate(inputs["level_totals_GTQ"], 1)
    lines = tuple(Line(level, Item("concrete"), 1.0, total) for level, total in totals)
    areas = dict(enumerate(inputs["level_areas_m2"], 1))
    budget = Budget(lines, Costs(per_dollar=inputs["GTQ_per_USD"]), areas)
    return {
        "total_GTQ": budget.total().value,
        "total_USD": budget.in_dollars().value,
        "GTQ_per_m2": [budget.per_area(level).value for level in areas],
    }
