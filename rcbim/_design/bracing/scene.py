"""What a panel's design needs to know of the building round it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import shapely

from rcbim._analysis.loading import unit_weight
from rcbim._building.confinement import Placed, posts_along
from rcbim._building.model import Beam, Building, Column, Pier, RingBeam, Slab
from rcbim._building.screens import Screen
from rcbim._building.shapes import Prism
from rcbim._building.surroundings import FREE, Edge
from rcbim._codes.bracing import BracingRules, Exposure, PanelLoads, Setting
from rcbim._core.materials import Concrete
from rcbim._design.analysed import Analysed
from rcbim._design.moulds import concrete_of
from rcbim._detailing.fit.body import Body

# A drawn gap wider than this is a joint. A pier's outline leaves out its plaster.
_CONTACT = {"column": 0.012, "tie-column": 0.012, "pier": 0.04, "slab": 0.03, "beam": 0.03}
# A free top no higher than this is one that people lean on.
_HIGHEST_RAIL = 1.5
# What is taken to be under a wall on the ground, and in a concrete wall, for bars to end in.
_FOUNDATION_DEPTH = 0.30
# One wall stands on another across no more than this.
_STACKED = 0.15


class Hold(NamedTuple):
    """Concrete in which upright bars end."""

    # World z of its face.
    z: float
    embedded: float
    # False on the ground, where the bars stop at the floor.
    drawn: bool = True


@dataclass(frozen=True, eq=False)
class Scene:
    analysed: Analysed

    @property
    def building(self) -> Building:
        return self.analysed.building

    @property
    def rules(self) -> BracingRules:
        assert self.analysed.rules.bracing
        return self.analysed.rules.bracing

    @property
    def isolated(self) -> bool:
        return self.analysed.project.masonry.isolated_partitions

    @property
    def concrete_weight(self) -> float:
        return self.analysed.rules.loads.unit_weights["concrete"]

    @cached_property
    def screens(self) -> dict[str, Screen]:
        return {screen.key: screen for screen in self.building.screens}

    @cached_property
    def members(self) -> dict[str, Pier | Column | Beam | RingBeam | Slab]:
        """By what an `Edge` calls them."""
        model = self.building
        keyed: list[Pier | Column | Beam] = [*model.uprights, *model.tie_columns, *model.beams]
        lying: list[RingBeam | Slab] = [*model.ring_beams, *model.slabs]
        return {one.guid: one for one in lying} | {one.key: one for one in keyed}

    @cached_property
    def rows(self) -> dict[str, list[Placed]]:
        """The confining columns of each pier."""
        return posts_along(self.building.piers, self.analysed.confinement.posts)

    @cached_property
    def concrete(self) -> Concrete:
        """Of what is proposed: the weakest in the floors, which must hold its bars."""
        model = self.building
        floors: list[Slab | Beam | RingBeam] = [*model.slabs, *model.beams]
        found = [one.concrete for one in floors or self.analysed.confinement.rings]
        found = found or [column.concrete for column in model.columns]
        found = found or [p.material for p in model.piers if isinstance(p.material, Concrete)]
        return min(found, key=lambda concrete: concrete.fc)

    @cached_property
    def body(self) -> Body:
        """The concrete in which bars can end."""
        rings = (
            Prism(ring.axis.strip(ring.width), ring.top - ring.depth, ring.top)
            for ring in self.analysed.confinement.rings
        )
        return concrete_of(self.building, (), (), rings)

    def weight(self, screen: Screen) -> float:
        """Of a square metre."""
        weights = self.analysed.rules.loads.unit_weights
        return round(screen.gross_thickness * unit_weight(screen.makeup, weights), 1)

    def is_joint(self, edge: Edge) -> bool:
        """Whether the structure is there, but parted from the panel."""
        return edge.kind in _CONTACT and (self.isolated or self.has_gap(edge))

    def has_gap(self, edge: Edge) -> bool:
        return edge.gap > _CONTACT.get(edge.kind, math.inf)

    def is_bonded(self, edge: Edge) -> bool:
        return edge.kind in _CONTACT and not self.is_joint(edge)

    def acceleration(self, level: int, angle: float) -> float | None:
        """Across a wall that lies at `angle`; None at and under the base."""
        if level <= self.building.seismic_base.index:
            return None
        accelerations = self.analysed.response.quake.floor_accelerations
        x, y = accelerations[min(level, len(accelerations)) - 1].tolist()
        return math.ceil(1e3 * math.hypot(x * math.sin(angle), y * math.cos(angle)) - 1e-6) / 1e3

    def loads(self, screen: Screen, in_structure: bool = False) -> PanelLoads:
        """`in_structure` is for the head of a bearing wall, which is never isolated."""
        top = len(self.building.storeys)
        level, held = min(screen.level, top), screen.over.kind in ("slab", "beam")
        above = min(level + 1, top)
        levels = [above] if screen.role == "head" else [level, above] if held else [level]
        setting: Setting = "facade" if screen.exposed else "inside"
        if screen.role in ("parapet", "fence"):
            setting = "fence" if screen.role == "fence" else "roof"
        exposure = Exposure(
            setting,
            tuple(self.acceleration(one, screen.axis.angle) for one in levels),
            max(math.ceil(screen.top - self.building.seismic_base.z), 0),
            self._is_guard(screen),
            self.isolated and not in_structure,
        )
        loads = self.rules.loads(exposure, self.weight(screen))
        return PanelLoads(
            tuple(
                load._replace(rail=max(load.rail, load.push / max(screen.length, 1.0)))
                for load in loads.service
            ),
            loads.factored,
        )

    def drift(self, screen: Screen) -> float:
        """The limit, or what the storey reaches if that is more."""
        summary = self.analysed.response.quake.summary
        limits = [one.drift_limit for one in (summary.x, summary.y)]
        reached = [
            s.drift for one in (summary.x, summary.y) for s in one.storeys[screen.level :][:1]
        ]
        return max(*limits, *reached)

    def hold(self, edge: Edge, z: float, under: bool = True) -> Hold | None:
        """Under a panel whose foot is at `z`, or over one whose top is. None if not of concrete."""
        member, cover = self.members.get(edge.key), self.rules.curtain_cover(weathered=False)
        if isinstance(member, Slab | Beam | RingBeam):
            cover = cover if isinstance(member, Slab) else self.rules.concrete.cover
            face = member.top if under else member.top - member.depth
            return Hold(face, round(min(member.depth - cover, _FOUNDATION_DEPTH), 3))
        if isinstance(member, Pier) and not isinstance(member.material, Concrete):
            rings = [ring for ring in self.analysed.confinement.rings if ring.pier == member.key]
            ring = min(rings, key=lambda ring: ring.depth, default=None)
            return Hold(ring.top, round(ring.depth - cover, 3)) if ring else None
        if member or edge.kind == "ground":
            return Hold(z, _FOUNDATION_DEPTH, drawn=member is not None)
        return None

    def stacked(self, screen: Screen) -> tuple[Screen, list[Screen]]:
        """A wall on another as one panel, as thin and as heavy as either; and those under it."""
        lower: list[Screen] = []
        while screen.under.kind == "screen":
            under = self.screens.get(screen.under.key)
            foot = screen.height_at(screen.length / 2)[0]
            at = under.axis.locate(screen.axis.centre)[0] if under else 0.0
            if not under or under in lower or foot - under.height_at(at)[1] > _STACKED:
                return replace(screen, under=FREE, role="head"), lower
            lower.append(under)
            heavier = max(screen, under, key=self.weight)
            base = shapely.box(0.0, under.bottom, screen.length, max(foot, screen.bottom) + 1e-3)
            screen = replace(
                screen,
                guids=tuple(dict.fromkeys(screen.guids + under.guids)),
                role=under.role if under.role in ("head", "fence") else screen.role,
                bottom=under.bottom,
                face=shapely.union(screen.face, base).convex_hull,
                thickness=min(screen.thickness, under.thickness),
                gross_thickness=heavier.gross_thickness,
                makeup=heavier.makeup,
                under=under.under,
            )
        return screen, lower

    def _is_guard(self, screen: Screen) -> bool:
        """A sill under a window is no guard; one with no wall over it may be a balcony's."""
        low = screen.height <= _HIGHEST_RAIL and screen.over == FREE and screen.level > 0
        if not low or screen.role not in ("sill", "parapet") or not screen.exposed:
            return False
        centre = shapely.Point(screen.axis.centre)
        heads = (self._heads[i] for i in self._head_tree.query(centre, "dwithin", 0.05))
        return not any(head.level == screen.level for head in heads)

    @cached_property
    def _heads(self) -> list[Screen]:
        return [screen for screen in self.building.screens if screen.role == "head"]

    @cached_property
    def _head_tree(self) -> shapely.STRtree:
        return shapely.STRtree([head.footprint for head in self._heads])

    def heads_along(self, strip: shapely.Polygon, level: int) -> list[Screen]:
        heads = (self._heads[i] for i in sorted(self._head_tree.query(strip, "intersects")))
        return [head for head in heads if head.level == level]
