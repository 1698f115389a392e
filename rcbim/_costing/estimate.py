"""All that is measured and priced for one design."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from rcbim._building.model import Building
from rcbim._codes.registry import COUNTRIES
from rcbim._core.results import Design
from rcbim._core.takeoff import Kind
from rcbim._costing.budget import Budget, budget_of
from rcbim._costing.cutting import CuttingPlan, cutting_plans
from rcbim._costing.prices import PriceList
from rcbim._costing.takeoff import Surveyor, Takeoff
from rcbim._project.settings import Project


@dataclass(frozen=True)
class Estimate:
    takeoff: Takeoff
    # How many bars, by storey, kind of host, host and mark.
    placed: Mapping[tuple[int, Kind, str, str], int]
    cutting: tuple[CuttingPlan, ...]
    prices: PriceList | None
    budget: Budget | None


def estimate_of(
    building: Building, design: Design, project: Project, prices: PriceList | None
) -> Estimate:
    surveyor, placed = Surveyor(building, design), Counter[tuple[int, Kind, str, str]]()
    for one in design.outcome.bars:
        placed[surveyor.storey_of(one), surveyor.kinds[one.host], one.host, one.mark] += len(
            one.offsets
        )
    stock = COUNTRIES[project.code].load(project).rules().concrete.stock_length
    takeoff, areas = surveyor.takeoff(), {one.index: one.plan_area for one in building.storeys}
    budget = budget_of(takeoff, prices, project.budget, areas) if prices else None
    return Estimate(takeoff, placed, tuple(cutting_plans(design.schedule, stock)), prices, budget)
