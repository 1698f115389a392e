"""Dead and live load through the stiffness model, down to the supports."""

from dataclasses import dataclass

import numpy as np

from rcbim._analysis.bars import section_forces
from rcbim._analysis.frame import LineLoads, Loads
from rcbim._analysis.joints import centre_of
from rcbim._analysis.loading import DEAD, LIVE, ROOF_LIVE, Loading
from rcbim._analysis.solver import Solver
from rcbim._analysis.structure import Structure
from rcbim._building.model import Beam
from rcbim._core.arrays import Floats, Point

# Which spans of a line carry live load, as (period, those loaded): all of them, every other one
# for the largest sagging, and two out of three for the largest hogging between them.
_PATTERNS = ((1, {0}), (2, {0}), (2, {1}), (3, {0, 1}), (3, {1, 2}), (3, {2, 0}))


@dataclass(frozen=True, eq=False)
class GravityForces:
    # At `Structure.stations`.
    dead: Floats  # (stations, 6)
    live: Floats  # (patterns, stations, 6)
    # To the dead and the whole live load.
    reactions: float


def carry_gravity(structure: Structure, solver: Solver, loading: Loading) -> GravityForces:
    loads = gravity_loads(structure, loading)
    solution = solver.solve(loads)
    stations = structure.stations
    forces = section_forces(solution.end_forces, stations.bar, stations.on_bar, loads.lines)
    by_case = forces.transpose(2, 0, 1)
    return GravityForces(by_case[0], by_case[1:], float(solution.reactions[:, 2, :2].sum()))


def _span_numbers(beams: dict[str, Beam]) -> dict[str, int]:
    """How many spans come before each in its line."""
    numbers = {}
    for key, beam in beams.items():
        seen = {key}
        while (before := beam.ends[0].next_span) in beams and before not in seen:
            seen.add(before)
            beam = beams[before]
        numbers[key] = len(seen) - 1
    return numbers


def gravity_loads(structure: Structure, loading: Loading, patterns: bool = True) -> Loads:
    """The dead load, the whole live load, and then its other patterns."""
    chosen = _PATTERNS if patterns else _PATTERNS[:1]
    building, joints = structure.building, structure.joints
    beams = {beam.key: beam for beam in building.beams}
    centres = {member.key: centre_of(member) for member in building.uprights}
    present = {
        key: np.array([number % period in loaded for period, loaded in chosen])
        for key, number in _span_numbers(beams).items()
    }
    cases = 1 + len(chosen)
    nodal = np.zeros((len(joints.points), 6, cases))
    bars, stretches, intensities = [], [], []

    def on_node(node: int, point: Point, weight: Floats) -> None:
        dx, dy = point[0] - joints.points[node, 0], point[1] - joints.points[node, 1]
        nodal[node, 2:5] += np.outer([-1.0, -dy, dx], weight)

    def on_bar(bar: int, stretch: tuple[float, float], axis: int, weight: Floats) -> None:
        bars.append(bar)
        stretches.append(stretch)
        intensities.append(np.outer(np.eye(3)[axis], -weight))

    for (key, start, end), amounts in loading.on_members.items():
        live = (amounts[LIVE] + amounts[ROOF_LIVE]) * present.get(key, np.ones(len(chosen)))
        weight = np.concatenate([amounts[DEAD : DEAD + 1], live])
        nodes, parts = joints.of_member[key], structure.parts[key]
        if key not in beams:
            on_node(nodes[-1][1], centres[key], weight)
            continue
        intensity = weight / (end - start)
        for part in parts:
            if (first := max(start, part.start)) < (last := min(end, part.end)):
                on_bar(part.bar, (first - part.start, last - part.start), 2, intensity)
        # What lies on a rigid end goes straight to its node.
        for node, first, last in (
            (nodes[0][1], start, min(end, parts[0].start)),
            (nodes[-1][1], max(start, parts[-1].end), end),
        ):
            if first < last:
                on_node(node, beams[key].axis.point((first + last) / 2), intensity * (last - first))
    for key, own in loading.along_columns.items():
        bar, start, end = structure.parts[key][0]
        on_bar(bar, (0.0, end - start), 0, np.eye(cases)[0] * own / (end - start))
    lines = LineLoads(
        np.array(bars, np.intp),
        np.reshape(stretches, (-1, 2)),
        np.reshape(intensities, (-1, 3, cases)),
    )
    return Loads(nodal, lines)
