"""Panels of heavy wall that bear nothing: sills, heads, partitions, infills and parapets."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import shapely
from shapely import Polygon

from rcbim._building.carriers import Carriers
from rcbim._building.faces import WallLine, height_at, lines_of, panels_in
from rcbim._building.ledger import Ledger
from rcbim._building.model import Building, Segment
from rcbim._building.shapes import Interval, stretch, united
from rcbim._building.solids import Solid
from rcbim._building.sorting import LEAST_STOREY
from rcbim._building.surroundings import FREE, Body, Edge, Surroundings, structure_of
from rcbim._core.materials import Concrete, Masonry

HEAVY = ("masonry", "hollow-masonry", "concrete", "stone")
WALL_ROLES = ("partition", "infill", "parapet", "sill", "bearing-wall")
# A wall this near the edge of its floor is a facade.
_FACADE = 0.6
# Anything thinner is a facing, which does not stand by itself.
_CLADDING = 0.05
# A wall that starts this far above a floor stands on its screed.
_SCREED = 0.35

ScreenRole = Literal["sill", "head", "partition", "infill", "parapet", "fence"]


@dataclass(frozen=True)
class Screen:
    """One panel with no opening. A wall is cut at jambs, columns, piers, beams and slabs.

    So a wall with a window is four panels: one on each side, the sill, and the head.
    """

    key: str
    # The walls that it is drawn in, the largest share first.
    guids: tuple[str, ...]
    place: str
    role: ScreenRole
    # The level that it stands on or, for a head, the one under its opening.
    level: int
    # Centre line of the structural layer, between the faces of what is at its ends.
    axis: Segment
    # World z; under a slope, of the highest point.
    bottom: float
    top: float
    # Its true elevation, as (along `axis`, z).
    face: Polygon
    # Of the structural layer, and with its coats.
    thickness: float
    gross_thickness: float
    # Shares of the gross thickness, by family of material. The structural layer comes first.
    makeup: tuple[tuple[str, float], ...]
    # None for stone.
    material: Concrete | Masonry | None
    plastered: bool
    # At the start and the end of `axis`, over the panel's whole height.
    ends: tuple[Edge, Edge] = (FREE, FREE)
    # Walls that meet it between its ends, by their distance from the start.
    crossings: tuple[tuple[float, Edge], ...] = ()
    over: Edge = FREE
    under: Edge = FREE
    # Square to the panel, to the nearest edge of its floor or of a well in it.
    setback: float = 0.0
    # Whether a floor lies above it.
    sheltered: bool = True

    @property
    def guid(self) -> str:
        return self.guids[0]

    @property
    def length(self) -> float:
        return self.axis.length

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def exposed(self) -> bool:
        """On a facade or a roof, or in the open: it would fall outside."""
        return self.setback <= _FACADE or not self.sheltered

    @cached_property
    def footprint(self) -> Polygon:
        return self.axis.strip(self.thickness)

    def height_at(self, along: float) -> Interval:
        return height_at(self.face, along)


def screens_of(solids: list[Solid], building: Building, ledger: Ledger) -> list[Screen]:
    walls = [solid for solid in solids if _is_heavy_wall(solid, ledger)]
    structure = structure_of(solids, building, ledger)
    bare = [one for line in lines_of(walls) for one in _panels(line, structure, building)]
    bare.sort(key=lambda s: (round(s.bottom, 2), *(round(x, 2) for x in s.axis.start)))
    numbers: Counter[str] = Counter()
    for index, screen in enumerate(bare):
        numbers[screen.guid] += 1
        bare[index] = replace(screen, key=f"{screen.guid}/panel/{numbers[screen.guid]}")
    around = Surroundings([*structure.bodies, *map(_body, bare)])
    carriers = Carriers(building)
    infills = {wall.guid for wall in walls if ledger.role_of(wall) == "infill"}
    return [_set_in(one, around, building, carriers, one.guid in infills) for one in bare]


def _is_heavy_wall(solid: Solid, ledger: Ledger) -> bool:
    role = ledger.role_of(solid)
    attic = role == "undesigned" and solid.element.kind == "wall"
    heavy = (role in WALL_ROLES or attic) and solid.makeup.substance.weighs_as in HEAVY
    return heavy and solid.core_thickness >= _CLADDING


def _panels(line: WallLine, structure: Surroundings, building: Building) -> Iterator[Screen]:
    elevation = line.elevation
    if elevation.is_empty:
        return
    first, bottom, last, _ = elevation.bounds
    taken = structure.shadows_on(line.axis, (first, last), line.leaves[0][0])
    buried = shapely.box(first - 1, bottom - 1, last + 1, max(building.levels[0].z, bottom - 0.5))
    for face in panels_in(elevation.difference(united([*taken, buried]))):
        leaves = line.leaves_in(face)
        leaf, makeup = leaves[0], leaves[0].solid.makeup
        start, foot, end, top = face.bounds
        yield Screen(
            key="",
            guids=tuple(dict.fromkeys(one.solid.guid for one in leaves)),
            place="",
            role="partition",
            level=0,
            axis=stretch(line.axis, start, end),
            bottom=round(foot, 4),
            top=round(top, 4),
            face=shapely.transform(face, lambda points, by=(start, 0.0): points - by),
            thickness=leaf.thickness,
            gross_thickness=round(leaf.solid.thickness, 4),
            makeup=tuple((substance.weighs_as, share) for substance, share in makeup.shares),
            material=None if makeup.family == "stone" else leaf.material,
            plastered=makeup.coated,
        )


def _body(screen: Screen) -> Body:
    outline = screen.axis.strip(screen.gross_thickness)
    return Body("screen", screen.key, outline, screen.bottom, screen.top, screen.axis)


def _set_in(
    screen: Screen, around: Surroundings, building: Building, carriers: Carriers, infill: bool
) -> Screen:
    body = _body(screen)
    under, level = around.under(body, _SCREED)
    if level is None:
        lowest = carriers.under(screen.bottom + min(screen.height / 2, 0.3))
        level = carriers.carrier(lowest, screen.footprint)
    if under == FREE and _on_the_ground(screen, level, carriers):
        under = Edge("ground")
    start, end = (screen.height_at(at) for at in (0.0, screen.length))
    above = [floor.outline for floor in building.floors if floor.level > level]
    # Where no slab is drawn, what stands in the next storey outlines its roof.
    above = above or carriers.extents[level + 1 : level + 2]
    screen = replace(
        screen,
        level=level,
        ends=(around.beside(body, 0, start), around.beside(body, 1, end)),
        crossings=around.crossing(body),
        over=around.over(body, screen.face.area / screen.length),
        under=under,
        setback=_setback(screen, level, building),
        sheltered=bool(shapely.dwithin(shapely.Point(screen.axis.centre), above, 0.3).any()),
    )
    role = _role(screen, infill)
    number = screen.key.rpartition("/")[2]
    return replace(screen, role=role, place=f"{building.levels[level].name}, {role} {number}")


def _on_the_ground(screen: Screen, level: int, carriers: Carriers) -> bool:
    """Outside a basement, or on a plinth that is not drawn, the ground is above level 0."""
    return level == 0 and screen.bottom < max(carriers.ground, carriers.z[0]) + 2 * _SCREED


def _role(screen: Screen, infill: bool) -> ScreenRole:
    if screen.under == FREE:
        return "head"
    if screen.over.kind in ("slab", "beam") or (
        screen.sheltered and screen.height > LEAST_STOREY + 0.25
    ):
        framed = all(end.kind == "column" for end in screen.ends)
        return "infill" if infill or framed else "partition"
    if screen.sheltered:
        return "sill"
    return "fence" if screen.under.kind == "ground" else "parapet"


def _setback(screen: Screen, level: int, building: Building) -> float:
    """The ground has no edge, so there the floor above stands for it."""
    axis, reach = screen.axis, 10.0
    inside = [floor.outline for floor in building.floors if floor.level == max(level, 1)]
    if not inside:
        return 0.0
    floor = united(inside)
    stations = [axis.length * share for share in (0.25, 0.5, 0.75)]
    rays = shapely.linestrings([[axis.point(at, -reach), axis.point(at, reach)] for at in stations])
    points = shapely.points([axis.point(at) for at in stations])
    beyond = shapely.difference(rays, floor)
    gaps = [
        reach if out.is_empty else out.distance(at) for out, at in zip(beyond, points, strict=True)
    ]
    return round(max(min(gaps) - screen.thickness / 2, 0.0), 3)
