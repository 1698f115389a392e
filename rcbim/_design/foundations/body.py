"""Which parts of a foundation work together, and how they and their loads are joined."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet

from rcbim._analysis.ground.fields import axes_of
from rcbim._building.model import Area, Segment
from rcbim._building.shapes import enclosing_strip, grown, polygons_in, united
from rcbim._core.arrays import Floats
from rcbim._design.foundations.feet import Foot
from rcbim._design.foundations.parts import TOUCH, Part, Riser, risers_under, seat_of

# Between the points at which a wall bears, and at which two parts are joined.
_WALL_STEP, _JOINT_STEP = 0.2, 0.5
# Of a column's section and of a wall's: with less on a footing, it has none.
_COLUMN_FOUNDED, _WALL_FOUNDED = 0.5, 0.8


class Stand(NamedTuple):
    """A foot, or some of it, on a part."""

    foot: Foot
    part: Part
    points: Floats
    # Of the foot's whole section, and the side of the square that each point stands for.
    share: float
    side: float
    seat: Area


class Weld(NamedTuple):
    """A part cast against another part, or against the side of a foot."""

    part: Part
    other: Part | Foot
    zone: Area
    points: Floats
    # Whether moments pass as well as shear.
    stiff: bool


@dataclass(eq=False)
class Body:
    parts: list[Part] = field(default_factory=list)
    feet: list[Foot] = field(default_factory=list)
    stands: list[Stand] = field(default_factory=list)
    welds: list[Weld] = field(default_factory=list)
    # Walls that meet, and where.
    corners: list[tuple[Foot, Foot, Floats]] = field(default_factory=list)
    # Beams that span between footings, and get nothing from the soil.
    spanning: set[Part] = field(default_factory=set)

    @property
    def bearing(self) -> list[Part]:
        return [part for part in self.parts if part not in self.spanning and not part.rib]

    def stands_on(self, part: Part) -> list[Stand]:
        return [stand for stand in self.stands if stand.part is part]

    def welds_of(self, part: Part) -> list[Weld]:
        """Each with that part first."""
        turned = [w._replace(part=part, other=w.part) for w in self.welds if w.other is part]
        return [weld for weld in self.welds if weld.part is part] + turned


def is_founded(foot: Foot, parts: Sequence[Part]) -> bool:
    under = [p.outline for p in parts if p.is_under(foot) and p.outline.intersects(foot.footprint)]
    least = _WALL_FOUNDED if foot.is_long else _COLUMN_FOUNDED
    return bool((grown(united(under), TOUCH) & foot.footprint).area >= least * foot.footprint.area)


def bodies_of(parts: Sequence[Part], feet: Sequence[Foot], risers: Sequence[Riser]) -> list[Body]:
    tree = shapely.STRtree([part.outline for part in parts])

    def near(shape: Area) -> list[Part]:
        return [parts[index] for index in sorted(tree.query(shape, "dwithin", TOUCH))]

    touched = {
        foot: [p for p in near(foot.footprint) if p.is_under(foot) or _beside(p, foot)]
        for foot in feet
    }
    spanning = set(_spanning(parts, touched, [near(part.outline) for part in parts]))
    stands, welds = list[Stand](), list[Weld]()
    for foot, met in touched.items():
        own = list(
            _stands(foot, [p for p in met if p not in spanning and p.is_under(foot)], risers)
        )
        stands += own
        for part in met:
            if own and part.make == "reinforced" and all(part is not one.part for one in own):
                # A wall is joined only to beams; other parts reach it through what it stands on.
                welds += _welds(part, foot) if part.is_beam or not foot.is_long else ()
    order = {part: index for index, part in enumerate(parts)}
    for part in parts:
        for other in near(part.outline):
            if order[other] > order[part] and part.meets(other):
                welds += _welds(part, other)
    standing = list(dict.fromkeys(stand.foot for stand in stands))
    corners = list(_corners(standing))
    sets: DisjointSet[Part | Foot] = DisjointSet([*parts, *standing])
    for stand in stands:
        sets.merge(stand.foot, stand.part)
    for weld in welds:
        sets.merge(weld.part, weld.other)
    for one, two, _ in corners:
        sets.merge(one, two)
    bodies: dict[Part | Foot, Body] = defaultdict(Body)
    for part in parts:
        bodies[sets[part]].parts.append(part)
    for name, items in ("stands", stands), ("welds", welds), ("corners", corners):
        for item in items:
            getattr(bodies[sets[item[0]]], name).append(item)
    for foot in standing:
        bodies[sets[foot]].feet.append(foot)
    for body in bodies.values():
        body.spanning = spanning.intersection(body.parts)
        if not body.bearing:
            body.spanning = set()
    return list(bodies.values())


def _beside(part: Part, foot: Foot) -> bool:
    """A ground beam may meet a column well above its footing."""
    return (
        part.is_beam and part.top > foot.lowest and part.bottom < max(part.floor, foot.level) + 0.5
    )


def _spanning(
    parts: Sequence[Part], touched: dict[Foot, list[Part]], neighbours: list[list[Part]]
) -> Iterator[Part]:
    """Beams that are held towards both ends, and on which nothing stands alone."""
    for part, around in zip(parts, neighbours, strict=True):
        if not part.is_beam or part.rib:
            continue
        feet = [foot for foot, met in touched.items() if part in met]
        holds = [f.footprint for f in feet] + [
            o.outline for o in around if o is not part and o.meets(part)
        ]
        if not holds or not all(
            is_founded(f, [p for p in touched[f] if not p.is_beam]) for f in feet
        ):
            continue
        low, _, high, _ = part.local(united(holds) & grown(part.outline, 2 * TOUCH)).bounds
        if high - low > part.length / 2:
            yield part


def _stands(foot: Foot, under: list[Part], risers: Sequence[Riser]) -> Iterator[Stand]:
    """Each point bears on a rib if there is one, or else on the part where the foot starts."""
    points, side = _bearing_points(foot)
    steps, free = risers_under(foot, risers), np.ones(len(points), bool)

    def claim(part: Part) -> tuple[bool, float, float]:
        above = not foot.is_long and part.top > foot.lowest + 0.1
        return not part.rib, round(math.inf if above else -part.top, 1), -part.width

    for part in sorted(under, key=claim):
        own = free & shapely.dwithin(part.outline, shapely.points(points), TOUCH)
        if own.any():
            free &= ~own
            seat = seat_of(foot, steps, part)
            yield Stand(foot, part, points[own], float(own.mean()), side, seat)


def _bearing_points(foot: Foot) -> tuple[Floats, float]:
    if foot.is_long:
        count = max(math.ceil(foot.axis.length / _WALL_STEP), 4)
        return _grid(foot.axis, foot.thickness, count, 1), min(
            foot.axis.length / count, foot.thickness
        )
    points = _grid(foot.axis, foot.thickness, 4, 4)
    inside = points[shapely.contains_xy(foot.footprint, *points.T)]
    return inside if len(inside) > 3 else points, min(foot.axis.length, foot.thickness) / 4


def _grid(line: Segment, width: float, along: int, across: int) -> Floats:
    x = (np.arange(along) + 0.5) / along * line.length
    y = ((np.arange(across) + 0.5) / across - 0.5) * width
    return np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2) @ axes_of(line).T + line.start


def _welds(part: Part, other: Part | Foot) -> Iterator[Weld]:
    shape = other.outline if isinstance(other, Part) else other.footprint
    if isinstance(other, Part):
        stiff = part.make == other.make == "reinforced"
    else:
        stiff = other.member != "masonry-wall"
    for zone in polygons_in(grown(part.outline, TOUCH) & grown(shape, TOUCH)):
        line, width = enclosing_strip(zone)
        # Corners that only touch pass nothing.
        if line.length < 4 * TOUCH:
            continue
        counts = (max(round(side / _JOINT_STEP), 1) for side in (line.length, width))
        points = _grid(line, width, *counts)
        points = points[shapely.contains_xy(zone, *points.T)]
        if not len(points):
            points = shapely.get_coordinates(zone.representative_point())
        # Along a rib, forces alone keep the two together.
        along = isinstance(other, Part) and (part.rib != other.rib) and len(points) > 2
        yield Weld(part, other, zone, points, stiff and not along)


def _corners(feet: list[Foot]) -> Iterator[tuple[Foot, Foot, Floats]]:
    tree = shapely.STRtree([foot.footprint for foot in feet])
    for i, j in sorted(tree.query(tree.geometries, "dwithin", 0.005).T.tolist()):
        if i < j and abs(feet[i].level - feet[j].level) < 1:
            zone = grown(feet[i].footprint, 0.01) & grown(feet[j].footprint, 0.01)
            yield feet[i], feet[j], shapely.get_coordinates(zone.centroid)
