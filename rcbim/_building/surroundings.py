"""What stands at the ends of a panel of wall, over it and under it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import shapely
from shapely import Polygon

from rcbim._building.carriers import Carriers
from rcbim._building.ledger import Ledger
from rcbim._building.levels import GAP
from rcbim._building.model import Area, Building, Segment
from rcbim._building.shapes import Interval, extent_on, joined, polygons_in, stretch
from rcbim._building.solids import Solid
from rcbim._building.walls import Leaf

# A column or wall this near the end of a panel is beside it, with a joint or a coat between.
_BESIDE = 0.08
# Sine of the angle from which one wall stands across another.
_ACROSS = 0.5
# Of an edge: less than this along it leaves the edge free.
_MOST = 0.85

# A "column" is one of the frame, and a "tie-column" one that is drawn in a masonry pier.
Kind = Literal["column", "tie-column", "pier", "screen", "beam", "slab", "ground", "free"]


@dataclass(frozen=True)
class Edge:
    kind: Kind
    # Of the column, pier, beam or other panel; the GlobalId of a slab or a ring beam.
    key: str = ""
    # Clear distance to it, as drawn.
    gap: float = 0.0
    # Whether the pier or other panel stands across this one, rather than in line with it.
    across: bool = False


FREE = Edge("free")


@dataclass(frozen=True, eq=False)
class Body:
    kind: Kind
    key: str
    outline: Area
    bottom: float
    top: float
    # Of a wall or a beam.
    axis: Segment | None = None
    # Of a slab or a beam.
    level: int | None = None

    @property
    def lies(self) -> bool:
        return self.kind in ("slab", "beam", "ground")

    def is_across(self, axis: Segment) -> bool:
        return self.axis is not None and self.axis.sine_to(axis) > _ACROSS


class Surroundings:
    def __init__(self, bodies: list[Body]) -> None:
        self.bodies = bodies
        self._tree = shapely.STRtree([body.outline for body in bodies])

    def near(self, shape: shapely.Geometry, reach: float, low: float, high: float) -> list[Body]:
        found = (self.bodies[i] for i in sorted(self._tree.query(shape, "dwithin", reach)))
        return [body for body in found if body.bottom < high and body.top > low]

    def shadows_on(self, axis: Segment, span: Interval, leaf: Leaf) -> Iterator[Polygon]:
        """The parts of a wall's elevation that are structure, or lie against a floor's edge."""
        line = stretch(axis, *span)
        core, coated = (
            line.strip(leaf.thickness / 2),
            line.strip(leaf.thickness + 2 * leaf.skin + 0.1),
        )
        for body in self.near(coated, 0.0, -1e9, 1e9):
            # A beam that passes through the wall leaves it whole.
            if body.kind == "ground" or (body.kind == "beam" and body.is_across(axis)):
                continue
            for part in polygons_in(body.outline & (coated if body.lies else core)):
                first, last = extent_on(axis, part)[0]
                yield shapely.box(first, body.bottom, last, body.top)

    def beside(self, panel: Body, end: int, height: Interval) -> Edge:
        """A column before a pier, and a wall across before one in line."""
        assert panel.axis is not None
        axis, (low, high) = panel.axis, height
        tip = shapely.Point((axis.start, axis.end)[end])
        reach = _BESIDE + panel.outline.area / axis.length / 2
        found = []
        for body in self.near(tip, reach, low, high + 0.01):
            shared = min(high, body.top) - max(low, body.bottom)
            if body.lies or body.key == panel.key or shared < _MOST * (high - low):
                continue
            across, gap = body.is_across(axis), round(body.outline.distance(tip), 3)
            if gap <= _BESIDE or across:
                rank = ("column", "tie-column", "pier", "screen").index(body.kind)
                gap = round(body.outline.distance(panel.outline), 3)
                found.append(((rank, not across, gap), Edge(body.kind, body.key, gap, across)))
        near = [one for one in found if one[1].gap <= _BESIDE]
        return min(near, key=lambda one: one[0])[1] if near else FREE

    def crossing(self, panel: Body) -> tuple[tuple[float, Edge], ...]:
        assert panel.axis is not None
        axis, found = panel.axis, []
        for body in self.near(panel.outline, 0.03, panel.bottom, panel.top):
            shared = min(panel.top, body.top) - max(panel.bottom, body.bottom)
            if body.lies or not body.is_across(axis) or shared < _MOST * (panel.top - panel.bottom):
                continue
            first, last = extent_on(axis, body.outline & panel.outline.buffer(0.04))[0]
            if first > _BESIDE and last < axis.length - _BESIDE:
                found.append((round((first + last) / 2, 3), Edge(body.kind, body.key, across=True)))
        return tuple(sorted(found, key=lambda one: one[0]))

    def over(self, panel: Body, mean_height: float) -> Edge:
        """A top that slopes away from the floor above is free."""
        if panel.top - panel.bottom - mean_height > GAP:
            return FREE
        near = self.near(panel.outline, 0.05, panel.top, panel.top + GAP + 0.01)
        above = [body for body in near if body.bottom > panel.top - GAP and body.kind != "ground"]
        body = _along_most(panel, above)
        return (
            Edge(body.kind, body.key, round(max(body.bottom - panel.top, 0), 3)) if body else FREE
        )

    def under(self, panel: Body, reach: float) -> tuple[Edge, int | None]:
        """With the level of a slab or beam."""
        near = self.near(panel.outline, 0.05, panel.bottom - reach, panel.bottom)
        body = _along_most(panel, [b for b in near if b.top < panel.bottom + GAP or b.lies], 0.5)
        if body is None:
            return FREE, None
        return Edge(body.kind, body.key, round(max(panel.bottom - body.top, 0), 3)), body.level


def _along_most(panel: Body, bodies: list[Body], share: float = _MOST) -> Body | None:
    """The one that runs along most of the panel, if together they run along enough of it."""
    assert panel.axis is not None
    axis, width = panel.axis, panel.outline.area / panel.axis.length
    spans: dict[Body, list[Interval]] = {}
    for body in bodies:
        if body.key != panel.key:
            strip = axis.strip(width + 0.1 if body.lies else width / 2)
            spans[body] = [extent_on(axis, part)[0] for part in polygons_in(body.outline & strip)]

    def length(intervals: list[Interval]) -> float:
        return round(sum(last - first for first, last in joined(intervals)), 2)

    if not spans or length([one for own in spans.values() for one in own]) < share * axis.length:
        return None
    return max(spans, key=lambda body: (length(spans[body]), body.kind == "beam", body.lies))


def structure_of(solids: list[Solid], building: Building, ledger: Ledger) -> Surroundings:
    z, carriers = [level.z for level in building.levels], Carriers(building)
    bodies = [
        Body("pier", p.key, p.footprint, z[p.storey - 1], z[p.storey], p.axis)
        for p in building.piers
    ]
    bodies += [Body("column", c.key, c.footprint, c.bottom, c.top) for c in building.columns]
    bodies += [
        Body("tie-column", c.key, c.footprint, c.bottom, c.top) for c in building.tie_columns
    ]
    bodies += [
        Body("beam", b.key, b.axis.strip(b.width), b.top - b.depth, b.top, b.axis, b.level)
        for b in building.beams
    ]
    for solid in solids:
        role = ledger.role_of(solid)
        if role not in ("ground-slab", "footing", "ring-beam", "slab", "light-floor"):
            continue
        where = solid.guid, solid.footprint, solid.bottom, solid.top
        if role in ("ground-slab", "footing"):
            bodies.append(Body("ground", *where))
        elif role == "ring-beam":
            bodies.append(Body("beam", *where, solid.strip[0], carriers.of_floor(solid)))
        else:
            bodies.append(Body("slab", *where, level=carriers.of_floor(solid)))
    return Surroundings(bodies)
