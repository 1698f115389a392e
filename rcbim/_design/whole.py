"""Checks on the building as a whole: load path, drift, overturning and layout."""

from collections.abc import Iterator

import numpy as np
import shapely

from rcbim._analysis.analyse import Response
from rcbim._building.model import Building
from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import Outcome
from rcbim._design.analysed import Analysed
from rcbim._project.settings import Project


def load_path_checks(building: Building) -> Iterator[Check]:
    for member in building.unsupported:
        formula = f"Every member reaches the ground; this is {member.reason}"
        yield Check("load-path", "statics", "", formula, 1, 0, "", kind="rule", guid=member.guid)


def check_joints(blocks: list[Analysed]) -> Outcome:
    left = NotChecked(blocks[0].building.guid, "the width of the joints between blocks")
    return Outcome(not_checked=(left,) * (len(blocks) > 1))


def check_whole(analysed: Analysed) -> Outcome:
    building, response, rules = analysed.building, analysed.response, analysed.rules.seismic
    quake, summary = response.quake, response.quake.summary
    checks = []
    for d, (axis, direction) in enumerate(zip("xy", (summary.x, summary.y), strict=True)):
        for storey, moved in zip(building.storeys, direction.storeys, strict=True):
            check = rules.drift_check(moved.drift, quake.systems[d], axis)
            checks.append(check.on(storey.guid, storey.name, f"E{axis}"))
        restoring = response.gravity.dead * _lever(building, response, d)
        check = rules.overturning_check(quake.overturning[d], restoring, axis)
        checks.append(check.on(building.guid, "base", f"E{axis}"))
    height = building.height
    layout = quake.systems, quake.irregularities, summary.method, building.storey_count, height
    checks += [check.on(building.guid) for check in rules.layout_checks(*layout)]
    left = rules.left_unchecked(quake.irregularities)
    return Outcome(
        tuple(checks),
        (*(NotChecked(building.guid, reason) for reason in left), *_transfers(building)),
        (
            _model(analysed.project),
            *rules.remarks(summary.method, not quake.irregularities, quake.sway, height),
        ),
    )


def _transfers(building: Building) -> Iterator[NotChecked]:
    beams = {beam.key for beam in building.beams}
    for member in building.uprights:
        if beams.intersection(member.below):
            yield NotChecked(member.guid, "the limits on transfer, for what stands on a beam")


def _model(project: Project) -> str:
    return (
        f"Gross sections, fixed at the base; {project.analysis.rigid_zones:.0%} of each joint is "
        "rigid. Slabs are rigid in plan and have no bending stiffness. Walls are cantilevers, "
        "coupled only by drawn concrete beams; those that bear nothing add weight, not stiffness."
    )


def _lever(building: Building, response: Response, direction: int) -> float:
    """From the centre of mass to the nearer edge of what stands on the ground."""
    feet = [m.footprint for m in building.uprights if not m.below]
    low, high = np.reshape(shapely.total_bounds(feet), (2, 2))[:, direction].tolist()
    centre = response.centre_of_mass[direction]
    return max(min(centre - low, high - centre), 0.0)
