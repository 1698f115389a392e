"""The room that a block needs to sway: from the other blocks, and from property lines."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np
import shapely

from rcbim._building.model import Area, Building
from rcbim._building.shapes import united
from rcbim._building.storeys import members_under
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check, governing
from rcbim._core.outcome import Outcome
from rcbim._design.analysed import Analysed


def check_setback(analysed: Analysed) -> Outcome:
    building, setback = analysed.building, analysed.project.analysis.setback
    sway = analysed.response.quake.sway
    check = analysed.rules.seismic.setback_check(sway, building.height, setback or 0.0)
    proviso = "and more beside a building that left no joint of its own"
    block = f" block {building.block}" * bool(building.block)
    if setback is None:
        said = (
            f"No neighbour is known: keep{block} {np.ceil(100 * check.demand) / 100:.2f} m from "
            f"property lines, {proviso}. Set analysis.setback to check it."
        )
        return Outcome(assumptions=(said,))
    said = "The setback holds on every side, and each neighbour keeps its own half of the joint."
    return Outcome((check.on(building.guid, block.strip()),), assumptions=(said,))


def check_joints(blocks: list[Analysed]) -> Outcome:
    """The worst storey of each pair of blocks."""
    if len(blocks) < 2:
        return Outcome()
    plans = [[_plan(b.building, storey.index) for storey in b.building.storeys] for b in blocks]
    worst = (
        governing(_joint(one, other, list(zip(own, others, strict=False))))
        for (one, own), (other, others) in combinations(zip(blocks, plans, strict=True), 2)
    )
    return Outcome(tuple(check for check in worst if check))


def _plan(building: Building, storey: int) -> Area:
    """All that sways with the top of a storey, and can strike."""
    slabs = [slab.outline for slab in building.slabs if slab.level == storey]
    return united([*slabs, *members_under(building, storey).values()])


def _joint(one: Analysed, other: Analysed, plans: list[tuple[Area, Area]]) -> Iterator[Check]:
    building, rules = one.building, one.rules.seismic
    for storey, pair in zip(building.storeys, plans, strict=False):
        if storey.basement:
            continue
        sways = _sways(one, storey.index) + _sways(other, storey.index)
        height = storey.top - building.seismic_base.z
        needed = np.array([rules.joint_width(sway, height) for sway in sways.tolist()])
        # Measured in the widths needed along x and y, the tightest place is the nearest.
        scaled = [shapely.transform(plan, lambda points, by=needed: points / by) for plan in pair]
        step = np.diff(shapely.get_coordinates(shapely.shortest_line(*scaled)), axis=0)[0]
        gap, room = float(np.linalg.norm(step * needed)), float(np.linalg.norm(step))
        check = rules.joint_check(gap / room if room else float(needed.max()), round(gap, 4))
        place = f"{building.levels[storey.index - 1].name}, blocks {building.block} and "
        yield check.on(storey.guid, place + other.building.block)


def _sways(block: Analysed, storey: int) -> Floats:
    summary = block.response.quake.summary
    return np.array([way.storeys[storey - 1].displacement for way in (summary.x, summary.y)])
