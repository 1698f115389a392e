"""A floor as rectangular panels held on four sides, or the reason why it is not that."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from rcbim._analysis.loading import DEAD, Weight
from rcbim._building.model import Area, Beam, Building, Column, Floor, Pier, Slab
from rcbim._building.shapes import grown, polygons_in, united
from rcbim._codes.slabs import Bay, SlabRules
from rcbim._core.arrays import Floats

# Drawing slack.
_SLACK = 0.01
# A lip past a support, or a step between the sides of two panels, is ignored up to this size.
_LIP = 0.105
_LEAST_SPAN = 1.0


class NotPlain(Exception):
    """Says what puts a floor outside the method."""


class Side(NamedTuple):
    # Of the support, from the panel's edge; and from the slab's top to the support's soffit.
    width: float
    depth: float
    stiffness: float
    # The clear span of the panel beyond; 0 at a discontinuous edge.
    beyond: float


@dataclass(frozen=True, eq=False)
class Panel:
    slab: Slab
    number: int
    # (low and high, x and y), between the faces of the supports.
    box: Floats
    # By the axis that crosses them, then low and high.
    sides: tuple[tuple[Side, ...], ...]
    bay: Bay


def panels_of(
    building: Building, floor: Floor, slabs: list[Slab], weights: list[Weight], rules: SlabRules
) -> list[Panel]:
    slab = _alike(slabs)
    holders = dict(_holders(building, floor, slab))
    columns = united(c.footprint for c in building.columns if c.storey == floor.level)
    held = united([columns, *holders.values()])
    parts = [p for p in polygons_in(floor.outline - held) if grown(p, -_LIP / 2).area]
    parts.sort(key=lambda part: np.round(part.bounds[1::-1], 1).tolist())
    boxes = [np.reshape(part.bounds, (2, 2)) for part in parts]
    around, panels = grown(held, 2 * _SLACK), []
    for number, (part, box) in enumerate(zip(parts, boxes, strict=True), 1):
        spans = (box[1] - box[0]).tolist()
        if (part.exterior - around).length > _LIP:
            raise NotPlain("it overhangs, or has an edge or an opening on no beam or bearing wall")
        if part.interiors:
            raise NotPlain("a panel has a void or a support inside it")
        if grown(part.envelope - part - columns, -_SLACK).area:
            raise NotPlain("a panel is not a rectangle along the building's axes")
        low_x, high_x, low_y, high_y = (
            _side(box, axis, end, boxes, holders, slab, rules)
            for axis, end in product((0, 1), repeat=2)
        )
        if min(spans) < _LEAST_SPAN:
            raise NotPlain(f"a panel is under {_LEAST_SPAN:.0f} m wide")
        sides = (low_x, high_x), (low_y, high_y)
        softest = min(side.stiffness for pair in sides for side in pair)
        ends = sum(bool(side.beyond) for side in sides[spans[1] < spans[0]])
        loads = _pressures(building, floor.level, part, weights)
        bay = Bay(min(spans), max(spans), *loads, softest, ends)
        pairs = [(spans[axis], s.beyond) for axis in (0, 1) for s in sides[axis] if s.beyond]
        for reason in rules.outside_method(bay, pairs):
            raise NotPlain(reason)
        host = max(slabs, key=lambda one: one.outline.intersection(part).area)
        panels.append(Panel(host, number, box, sides, bay))
    return panels


def _alike(slabs: list[Slab]) -> Slab:
    if any(slab.system != "solid" or slab.span for slab in slabs):
        raise NotPlain("it is ribbed, or is set to span one way")
    if len({(round(slab.top, 3), round(slab.depth, 3), slab.concrete) for slab in slabs}) > 1:
        raise NotPlain("its slabs differ in level, thickness or concrete")
    return slabs[0]


def _holders(building: Building, floor: Floor, slab: Slab) -> Iterator[tuple[Beam | Pier, Area]]:
    """Each support, with the plan over which it has concrete at the slab's level."""
    for beam in building.beams:
        under = beam.top - beam.depth < slab.top - slab.depth + _SLACK < beam.top + _LIP
        if beam.level == floor.level and under:
            plan = beam.axis.strip(beam.width)
            yield beam, plan if beam.top > slab.top - _SLACK else plan & floor.outline
    for pier in building.piers:
        if pier.storey == floor.level and pier.slab_depth:
            yield pier, pier.footprint & floor.outline


def _band(box: Floats, axis: int, end: int, near: float, far: float, trim: float) -> Polygon:
    """Outside one side of a box, from `near` to `far`, and `trim` shorter at both ends."""
    band = box + np.array([[trim], [-trim]])
    band[:, axis] = box[end, axis] + (2 * end - 1) * np.array([near, far])
    return shapely.box(*band.ravel())


def _side(
    box: Floats,
    axis: int,
    end: int,
    boxes: list[Floats],
    holders: dict[Beam | Pier, Area],
    slab: Slab,
    rules: SlabRules,
) -> Side:
    probe, spans = _band(box, axis, end, _SLACK, 2 * _SLACK, _SLACK), box[1] - box[0]
    along = [
        member
        for member, plan in holders.items()
        if abs(math.cos(member.axis.angle - axis * math.pi / 2)) < 0.1 and plan.intersects(probe)
    ]
    if not along:
        raise NotPlain("a panel has an edge on no beam or bearing wall")
    widths = [abs(holders[one].bounds[2 * end + axis] - box[end, axis]) for one in along]
    stiffness, depth = math.inf, math.inf
    for member in along:
        if isinstance(member, Pier):
            depth = min(depth, slab.depth)
            continue
        # The web alone against the wider of the panel and the beam's span: a low value of αf.
        width = max(min(spans[axis], 2 * spans.min()) + member.width, member.axis.length)
        alpha = member.concrete.modulus * member.width * member.depth**3
        alpha /= slab.concrete.modulus * width * slab.depth**3
        free = any(one.support == "free" for one in member.ends)
        if free or not rules.holds_edge(member.depth, member.clear_span, slab.depth, alpha):
            raise NotPlain("a panel rests on a cantilever, or on a beam too shallow to hold it")
        stiffness, depth = min(stiffness, alpha), min(depth, slab.top - member.top + member.depth)
    reach = _band(box, axis, end, _SLACK, max(widths) + _LIP, _LIP)
    beyond = [other for other in boxes if reach.intersects(shapely.box(*other.ravel()))]
    if not beyond:
        return Side(min(widths), depth, stiffness, 0.0)
    (other, *more) = beyond
    if more or np.abs(other - box)[:, 1 - axis].max() > _LIP:
        raise NotPlain("an overhang, or panels that are out of line with each other")
    gap = abs(other[1 - end, axis] - box[end, axis])
    return Side(float(gap), depth, stiffness, float(np.ptp(other[:, axis])))


def _pressures(
    building: Building, level: int, part: Polygon, weights: list[Weight]
) -> tuple[float, float]:
    inside = grown(part, -_LIP / 2)
    on_it = [
        w for w in weights if w.through_floor and w.level == level and inside.intersects(w.outline)
    ]
    uprights: list[Column | Pier] = [*building.columns, *building.piers]
    standing: list[Area] = [one.footprint for one in uprights if one.storey == level + 1]
    standing += [
        surface.outline
        for surface in building.surfaces
        if surface.level == level and surface.use in ("stair", "light-roof")
    ]
    if any(map(inside.intersects, standing)):
        raise NotPlain("a stair, a light roof, a column or a bearing wall stands on a panel")
    if not on_it or any(not weight.outline.covers(inside) for weight in on_it):
        raise NotPlain("a partition, or another load that is not even, lies on a panel")
    pressures = np.sum([np.divide(w.amounts, w.outline.area) for w in on_it], axis=0)
    return float(pressures[DEAD]), float(pressures[DEAD + 1 :].sum())
