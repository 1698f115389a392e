"""The load path, and how a block sways: drift, stability and overturning."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from rcbim._analysis.analyse import Response
from rcbim._building.model import Building
from rcbim._core.checks import Check
from rcbim._core.outcome import Outcome, merged
from rcbim._design.analysed import Analysed
from rcbim._design.whole.infills import check_infills
from rcbim._design.whole.layout import check_layout
from rcbim._design.whole.separation import check_setback


def load_path_checks(building: Building) -> Iterator[Check]:
    for member in building.unsupported:
        formula = f"Every member reaches the ground; this is {member.reason}"
        yield Check("load-path", "statics", "", formula, 1, 0, "", kind="rule", guid=member.guid)


def check_whole(analysed: Analysed) -> Outcome:
    quake, rules = analysed.response.quake, analysed.rules.seismic
    said = (
        *_model(analysed),
        *rules.remarks(quake.systems, not quake.irregularities),
        *_sway_remarks(analysed),
    )
    return merged(
        [
            Outcome((*_sway_checks(analysed), *_live_load_checks(analysed)), assumptions=said),
            check_layout(analysed),
            check_infills(analysed),
            check_setback(analysed),
        ]
    )


def _sway_checks(analysed: Analysed) -> Iterator[Check]:
    building, response, rules = analysed.building, analysed.response, analysed.rules.seismic
    quake, summary = response.quake, response.quake.summary
    for d, (axis, direction) in enumerate(zip("xy", (summary.x, summary.y), strict=True)):
        for storey, moved in zip(building.storeys, direction.storeys, strict=True):
            where = storey.guid, storey.name, f"E{axis}"
            drifts = rules.drift_checks(moved.drift, quake.systems[d], axis, direction.period)
            yield from (check.on(*where) for check in drifts)
            yield rules.stability_check(moved.stability, axis).on(*where)
        restoring = response.gravity.dead * _lever(building, response, d)
        check = rules.overturning_check(quake.overturning[d], restoring, axis)
        yield check.on(building.guid, "base", f"E{axis}")


def _sway_remarks(analysed: Analysed) -> Iterator[str]:
    summary, rules = analysed.response.quake.summary, analysed.rules.seismic
    for axis, direction in zip("xy", (summary.x, summary.y), strict=True):
        if direction.stiffening > 1:
            worst = max(direction.storeys, key=lambda storey: storey.drift)
            yield (
                f"The structure lacks stiffness along {axis}: the drift of {worst.name} is "
                f"{worst.drift / direction.drift_limit:.2f} times its limit. It needs about "
                f"{math.ceil(10 * direction.stiffening - 1e-6) / 10:.1f} times the stiffness, "
                f"from walls or deeper members along {axis}."
            )
        worst = max(direction.storeys, key=lambda storey: storey.stability)
        if (magnifier := rules.sway_magnifier(worst.stability)) > 1:
            walls = f" The quake on walls is multiplied by {magnifier:.2f}."
            drifts = " Drifts are first-order ones, as the code's limits are."
            yield (
                f"Second-order effects count along {axis}: the stability index of {worst.name} is "
                f"{worst.stability:.2f}."
                + drifts * (rules.drift_magnifier(worst.stability) == 1)
                + walls * bool(analysed.building.piers)
            )


def _model(analysed: Analysed) -> Iterator[str]:
    options = analysed.project.analysis
    slabs = "bend only as the flanges of beams" if options.flanged_beams else "do not bend"
    sections = "Gross" if analysed.rules.seismic.cracking("beam", 0.0) == 1 else "Cracked"
    yield (
        f"{sections} sections, fixed at the base; {options.rigid_zones:.0%} of each joint is "
        f"rigid. Slabs are rigid in plan and {slabs}. Walls are cantilevers, coupled only by "
        "drawn concrete beams."
    )
    if angles := analysed.response.quake.skew_axes:
        listed = ", ".join(f"{math.degrees(angle):.0f}°" for angle in angles)
        yield (
            f"The quake also acts along and across the skew systems, at {listed} from x. Its "
            "effects count with those of the nearer axis."
        )


def _live_load_checks(analysed: Analysed) -> Iterator[Check]:
    """The lightest of each use against the code's least."""
    loads, building = analysed.rules.loads, analysed.building
    for use, least in loads.least_live.items():
        given = [
            loads.live[use] if s.live is None else s.live for s in building.surfaces if s.use == use
        ]
        if given:
            formula = f"Live load on each {use} ≥ the code's least"
            check = Check(
                f"loads.live-{use}",
                loads.name,
                loads.live_clause,
                formula,
                least,
                min(given),
                "Pa",
                kind="rule",
            )
            yield check.on(building.guid)


def _lever(building: Building, response: Response, direction: int) -> float:
    """From the centre of mass to the nearer edge of what stands on the ground."""
    feet = [m.footprint for m in building.uprights if not m.below]
    low, high = np.reshape(shapely.total_bounds(feet), (2, 2))[:, direction].tolist()
    centre = response.centre_of_mass[direction]
    return max(min(centre - low, high - centre), 0.0)
