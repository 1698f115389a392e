"""One body of foundation as a model on its elastic bed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
import shapely

from rcbim._analysis.ground.contact import LIFTED
from rcbim._analysis.ground.fields import Field, Girder, Rigid, Upright, axes_of, elastic_length
from rcbim._analysis.ground.network import Cells, Link, Network, Settled
from rcbim._analysis.ground.raft import Raft
from rcbim._analysis.ground.statics import Forces
from rcbim._analysis.loading import DEAD, Weight
from rcbim._building.model import Area
from rcbim._building.shapes import band_width, united
from rcbim._codes.footings import FootingRules
from rcbim._core.arrays import Floats
from rcbim._design.foundations.body import Body
from rcbim._design.foundations.feet import DOWN, MOMENTS, Cases, Foot
from rcbim._design.foundations.parts import Part, Riser
from rcbim._design.foundations.soil import Ground

# Far stiffer than any footing, and no harm to the arithmetic.
_WELD = 1e11
# Shear stiffness of the junction between two walls.
_CORNER = 1e8
# The height of a wall or column that yields to even out its pressure on the footing.
_CUSHION = 1.0
_PAD_CELLS, _CELLS_ACROSS, _LONGEST_CELL = 16, 6, 0.25
_MOST_RAFT_CELLS = 1600


@dataclass(frozen=True, eq=False)
class Site:
    """What every body of one foundation shares."""

    rules: FootingRules
    ground: Ground
    concrete_weight: float
    floor_live: float
    # Partitions, sills and the like that stand on the ground.
    weights: Sequence[Weight]
    risers: Sequence[Riser]
    service: Cases
    factored: Cases

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree([weight.outline for weight in self.weights])

    def weight_on(self, cells: Sequence[Area]) -> Floats:
        which, weights = self._tree.query(cells, "intersects")
        shapes = self._tree.geometries[weights]
        shared = shapely.area(shapely.intersection(np.take(cells, which), shapes))
        amounts = np.array([self.weights[index].amounts[DEAD] for index in weights])
        return np.bincount(which, amounts * shared / shapely.area(shapes), len(cells)).astype(float)


@dataclass(frozen=True, eq=False)
class Bedded:
    """A part with its model. Weights are unfactored, at its cells."""

    part: Part
    field: Field
    cells: Cells
    # What of its plan rests on the soil.
    contact: Area
    own: Floats
    fill: Floats
    live: Floats


class Bed:
    def __init__(self, body: Body, site: Site) -> None:
        self.body, self.site = body, site
        largest = max(body.bearing, key=lambda part: part.outline.area)
        self.moduli = site.ground.moduli(largest.contact)
        self.parts = list(self._bedded())
        if len(self.parts) == 1 and isinstance(self.parts[0].field, Rigid):
            self.moduli = self.moduli[:1]

    def _bedded(self) -> Iterator[Bedded]:
        """Where parts overlap in plan, the soil is under the lowest."""
        body, site, bearing = self.body, self.site, self.body.bearing
        order = sorted(body.parts, key=lambda p: (p not in bearing, round(p.bottom, 2), -p.width))
        tree = shapely.STRtree([part.outline for part in order])
        for rank, part in enumerate(order):
            before = [order[index].outline for index in tree.query(part.outline) if index < rank]
            free = part.outline - united(before) if before else part.outline
            field = self._field(part)
            shapes, points, sides = _cells(part, free, field)
            areas = shapely.area(shapes)
            own = areas * part.depth * site.concrete_weight + site.weight_on(shapes)
            # A beam that spans is narrow enough for the fill to arch over it.
            buried = areas * (part in bearing)
            fill = buried * max(max(part.floor, part.ground) - part.top, 0.0) * site.ground.fill
            cells = Cells(points, sides, np.maximum(buried, LIFTED * np.maximum(areas, 1e-4)))
            contact = free if part in bearing else shapely.Polygon()
            yield Bedded(part, field, cells, contact, own, fill, buried * site.floor_live)

    def _field(self, part: Part) -> Field:
        """The simplest that is true to its shape, its stiffness and where its loads stand."""
        concrete, h = part.concrete, part.depth
        per_metre = concrete.modulus * h**3 / 12
        reach = elastic_length(per_metre, self.moduli[-1])
        seats = [part.local(stand.seat).bounds for stand in self.body.stands_on(part)]
        boxed = part.outline.area > 0.85 * part.length * part.width
        convex = part.outline.area > 0.97 * part.outline.convex_hull.area
        if len(seats) == 1 and convex and not part.is_beam:
            first, right, last, left = seats[0]
            across = part.width / 2 + max(right, -left)
            if max(first, part.length - last, across) <= reach:
                return Rigid(part.axis.centre)
        in_a_row = all(a[1] < b[3] and b[1] < a[3] for a, b in combinations(seats, 2))
        widest = max((seat[3] - seat[1] for seat in seats), default=0.0)
        narrow = part.width <= reach or (in_a_row and part.width - widest <= 2 * reach)
        if part.is_beam or ((boxed or convex) and narrow and (in_a_row or part.width < 1.5)):
            long, short = max(part.width, h), min(part.width, h)
            torsion = concrete.shear_modulus * long * short**3 * (1 - 0.63 * short / long) / 3
            width = part.outline.area / part.length
            return Girder(part.axis, per_metre * width, torsion, min(reach / 3, 0.6))
        step = min(reach / 3, band_width(part.outline) / 2, 0.5)
        step = max(step, math.sqrt(part.outline.area / _MOST_RAFT_CELLS))
        return Raft(part.outline, part.axis, concrete.modulus, h, step)

    def solve(self, cases: Cases) -> list[Settled]:
        """For each modulus. Results are in the order of `parts`."""
        fields = [one.field for one in self.parts]
        fields += [Upright(f.axis) if f.is_long else Rigid(f.axis.centre) for f in self.body.feet]
        members: list[Part | Foot] = [*(one.part for one in self.parts), *self.body.feet]
        index = {member: number for number, member in enumerate(members)}
        network = Network(fields, [one.cells for one in self.parts], list(self._links(index)))
        weights = [
            np.outer(one.own + one.fill, cases.dead) + np.outer(one.live, cases.live)
            for one in self.parts
        ]
        return network.solve(self.moduli, weights, list(self._applied(cases, index)))

    def foot_forces(self, foot: Foot, cases: Cases, whole: bool = False) -> Floats:
        """At the underside, with the weight of any stretch that is not drawn."""
        parts = [stand.part for stand in self.body.stands if stand.foot is foot]
        forces = cases.forces(foot, min(part.bottom for part in parts), whole)
        # The fill already counts over the whole footing.
        heavier = self.site.concrete_weight - self.site.ground.fill
        stem = max(foot.lowest - max(part.top for part in parts), 0.0)
        forces[DOWN] += heavier * stem * foot.footprint.area * cases.dead
        return forces

    def _links(self, index: dict[Part | Foot, int]) -> Iterator[Link]:
        for foot, part, points, share, side, _ in self.body.stands:
            stiffness = foot.material.modulus / _CUSHION * foot.footprint.area * share / len(points)
            # Points in one line leave a column free to turn about it.
            turning = 0.0 if foot.is_long else stiffness * side**2 / 12
            yield Link(index[foot], index[part], points, side, stiffness, turning)
        for weld in self.body.welds:
            stiffness = _WELD / len(weld.points)
            side = min(math.sqrt(weld.zone.area / len(weld.points)), 0.5)
            turning = stiffness * weld.stiff * (not _is_long(weld.other))
            yield Link(index[weld.part], index[weld.other], weld.points, side, stiffness, turning)
        for one, other, point in self.body.corners:
            yield Link(index[one], index[other], point, 0.1, _CORNER)

    def _applied(self, cases: Cases, index: dict[Part | Foot, int]) -> Iterator[tuple[int, Forces]]:
        for foot in self.body.feet:
            wrench = self.foot_forces(foot, cases)[: MOMENTS.stop]
            if foot.is_long:
                # What turns a wall out of its plane goes straight into the footing.
                left = axes_of(foot.axis)[:, 1]
                couple = np.zeros_like(wrench)
                couple[MOMENTS] = np.outer(left, left @ wrench[MOMENTS])
                wrench = wrench - couple
                stands = [stand for stand in self.body.stands if stand.foot is foot]
                count = sum(len(stand.points) for stand in stands)
                for _, part, points, _, side, _ in stands:
                    each = np.broadcast_to(couple / count, (len(points), *couple.shape))
                    yield index[part], Forces(points, np.full(points.shape, side), each)
            yield index[foot], Forces(np.array([foot.axis.centre]), np.ones((1, 2)), wrench[None])


def _is_long(member: Part | Foot) -> bool:
    return isinstance(member, Foot) and member.is_long


def _cells(part: Part, free: Area, field: Field) -> tuple[Sequence[Area], Floats, Floats]:
    """A grid on the part's own axes, cut to what is `free`: shapes, centres and sides."""
    if isinstance(field, Raft):
        counts = [math.ceil(side / field.step) for side in (part.length, part.width)]
    elif isinstance(field, Girder):
        across = 2 if part.is_beam and part.width < 0.45 else _CELLS_ACROSS
        counts = [max(math.ceil(part.length / _LONGEST_CELL), 4), across + 4 * (part.width > 1.5)]
    else:
        counts = [_PAD_CELLS, _PAD_CELLS]
    sides = np.array([part.length, part.width]) / counts
    corners = np.indices(counts).reshape(2, -1).T * sides - [0, part.width / 2]
    rings = corners[:, None] + np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * sides
    shapes = shapely.polygons(rings @ axes_of(part.axis).T + part.axis.start)
    if free.area < (1 - 1e-6) * part.length * part.width:
        shapely.prepare(free)
        edge = ~shapely.contains(free, shapes)
        shapes[edge] = shapely.intersection(shapes[edge], free)
        shapes = shapes[shapely.area(shapes) > 1e-4 * sides.prod()]
    if not len(shapes):
        # Wholly within others. Its corners still need a cell each, however small.
        shapes = shapely.buffer(shapely.points(part.outline.exterior.coords), 1e-4, quad_segs=1)
    points = shapely.get_coordinates(shapely.centroid(shapes))
    return shapes, points, np.broadcast_to(sides, points.shape)
