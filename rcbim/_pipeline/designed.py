"""A finished design with the model that it came from: what every output is made of."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import shapely

from rcbim._building.model import Building
from rcbim._codes.registry import COUNTRIES
from rcbim._core.arrays import Floats, Point3
from rcbim._core.basis import Basis, Tributary
from rcbim._core.elements import Model
from rcbim._core.results import Design
from rcbim._core.scene import Scene
from rcbim._design.moulds import prism_of
from rcbim._ifc.bodies import Progress
from rcbim._ifc.source import Source
from rcbim._ifc.write import write_design
from rcbim._pipeline.basis import basis_of
from rcbim._pipeline.scene import scene_of
from rcbim._pipeline.tributaries import tributaries_of
from rcbim._project.settings import Project


@dataclass(frozen=True, eq=False)
class Designed:
    source: Source
    model: Model
    building: Building
    project: Project
    design: Design

    @cached_property
    def basis(self) -> Basis:
        rules = COUNTRIES[self.project.code].load(self.project).rules()
        longest = max((mode.period for mode in self.design.modes), default=0.0)
        return basis_of(self.building, rules, longest)

    @cached_property
    def tributaries(self) -> dict[int, list[Tributary]]:
        return tributaries_of(self.building)

    @cached_property
    def scene(self) -> Scene:
        return scene_of(self.model, self.building, self.design.outcome)

    def write_ifc(self, target: Path, progress: Progress, structure_only: bool = False) -> None:
        building, copied = self.building, self.model if structure_only else None
        where = building.axes, building.findings, target
        write_design(self.source, self.design, *where, progress, self.project.output, copied)

    def boxes(self) -> dict[str, tuple[Point3, Point3]]:
        """Corners in the world, by GlobalId. Those of the whole are under ""."""
        shift = (*self.model.origin, 0.0)
        points = {e.guid: e.mesh.vertices + shift for e in self.model.elements if e.mesh}
        for member in self.design.outcome.proposed:
            plan = shapely.get_coordinates(prism_of(member).outline)
            heights = np.resize([member.bottom, member.top], len(plan))
            points[member.guid] = self.building.axes.to_world(np.column_stack([plan, heights]))
        tips = np.array([tip for stick in self.design.analytical.sticks for tip in stick.tips])
        points[""] = self.building.axes.to_world(tips)
        return {guid: _corners(own) for guid, own in points.items()}


def _corners(points: Floats) -> tuple[Point3, Point3]:
    return tuple(points.min(axis=0).tolist()), tuple(points.max(axis=0).tolist())
