"""One block after its analysis: what every designer starts from."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from rcbim._analysis.analyse import Response
from rcbim._analysis.loading import Weight
from rcbim._building.confinement import Confinement
from rcbim._building.model import Building
from rcbim._codes.code import Rules
from rcbim._design.context import ColumnMinimum, FrameContext, StoreyStability
from rcbim._project.settings import Project


@dataclass(frozen=True, eq=False)
class Analysed:
    building: Building
    weights: list[Weight]
    response: Response
    confinement: Confinement
    # By the key of each frame column that confines a wall.
    minimums: Mapping[str, ColumnMinimum]
    project: Project
    rules: Rules

    @property
    def vertical_on_spans(self) -> float:
        """The vertical quake on overhangs and long spans, as a share of their weight."""
        summary = self.response.quake.summary
        return self.rules.seismic.vertical_on_spans(min(summary.x.reduction, summary.y.reduction))

    @cached_property
    def context(self) -> FrameContext:
        quake, stability = self.response.quake, {}
        for storey, stiffness, loads in zip(
            self.building.storeys, quake.stiffness, self.response.carried, strict=True
        ):
            dead, live = ((load / stiffness / storey.height).tolist() for load in loads)
            stability[storey.index] = StoreyStability(tuple(dead), tuple(live))
        x, y = (system.name.split()[-1] for system in quake.systems)
        along_x, along_y = (resistance.concrete_wall_share for resistance in quake.resistances)
        share = min(system.frame_factor for system in quake.systems)
        sizes = self.response.free_heights, self.response.flanges
        ways = quake.summary.x, quake.summary.y
        return FrameContext(
            *((x, y), (along_x, along_y), stability, self.minimums, share, *sizes),
            lateral=self.response.lateral,
            period=max(way.period for way in ways),
            reduction=min(way.reduction for way in ways),
        )


def storey_shears(building: Building, response: Response) -> dict[int, tuple[float, float]]:
    """Along x and y, by storey."""
    summary = response.quake.summary
    storeys = zip(building.storeys, summary.x.storeys, summary.y.storeys, strict=True)
    return {storey.index: (x.shear, y.shear) for storey, x, y in storeys}
