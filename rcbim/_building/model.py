"""The building as an engineer sees it. Plan coordinates are on the building's own axes."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, TypeAlias

from shapely import MultiPolygon, Polygon, polygons

from rcbim._core.arrays import Point
from rcbim._core.axes import Axes
from rcbim._core.checks import NotChecked
from rcbim._core.materials import Concrete, Masonry

if TYPE_CHECKING:
    from rcbim._building.flights import Flight
    from rcbim._building.footings import Footing
    from rcbim._building.screens import Screen

Area: TypeAlias = Polygon | MultiPolygon


@dataclass(frozen=True)
class Level:
    """A top of structure. Level 0 is the base; storey n lies between levels n - 1 and n."""

    index: int
    # Those of the architect's storey that starts here. `guid` falls back on the building's.
    name: str
    guid: str
    z: float


@dataclass(frozen=True)
class Storey:
    index: int
    name: str
    guid: str
    bottom: float
    top: float
    # Inside the outer faces, stair wells included.
    plan_area: float
    # A stair or lift head on the roof, which codes do not count as a storey.
    penthouse: bool = False
    # Under the seismic base: it carries the building, but is no storey and its mass does not sway.
    basement: bool = False

    @property
    def counts(self) -> bool:
        return not (self.penthouse or self.basement)

    @property
    def height(self) -> float:
        return self.top - self.bottom


@dataclass(frozen=True)
class Segment:
    start: Point
    end: Point

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def angle(self) -> float:
        return math.atan2(self.end[1] - self.start[1], self.end[0] - self.start[0])

    @cached_property
    def direction(self) -> Point:
        return math.cos(self.angle), math.sin(self.angle)

    @cached_property
    def centre(self) -> Point:
        return self.point(self.length / 2)

    def point(self, along: float, left: float = 0.0) -> Point:
        cos, sin = self.direction
        return self.start[0] + along * cos - left * sin, self.start[1] + along * sin + left * cos

    def locate(self, point: Point) -> tuple[float, float]:
        """How far along from the start, and how far to the left."""
        cos, sin = self.direction
        dx, dy = point[0] - self.start[0], point[1] - self.start[1]
        return dx * cos + dy * sin, dy * cos - dx * sin

    def near(self, other: "Segment", gap: float = 0.5) -> bool:
        """A quick test that is never wrong when it says no."""
        return math.dist(self.centre, other.centre) < (self.length + other.length) / 2 + gap

    def sine_to(self, other: "Segment") -> float:
        """0 where the two are parallel, 1 where they are square."""
        return abs(math.sin(self.angle - other.angle))

    def strip(self, width: float, beyond: float = 0.0) -> Polygon:
        first, last, half = -beyond, self.length + beyond, width / 2
        corners = ((first, -half), (last, -half), (last, half), (first, half))
        return polygons([self.point(*corner) for corner in corners])


@dataclass(frozen=True)
class Pier:
    """A solid stretch of bearing wall in one storey, with a load path to the ground.

    `axis` is the centre line of the structural layer over the whole length: it takes in drawn
    confining columns, and at a corner or tee runs to the far face of the other wall.
    """

    key: str
    # The walls that it is drawn in, the longest share first.
    guids: tuple[str, ...]
    place: str
    storey: int
    axis: Segment
    thickness: float
    plastered: bool
    # From the level below to the underside of the slab or beam above.
    clear_height: float
    # Of the slab on it; 0 where there is none.
    slab_depth: float
    material: Concrete | Masonry
    # Keys of the piers and columns that it stands on, the largest share first; none on the ground.
    below: tuple[str, ...]
    # Whether a floor or a beam holds its top.
    braced: bool = True
    # World z between which the wall is really drawn: it may start on a plinth or stop short.
    drawn: tuple[float, float] = (-math.inf, math.inf)
    # The stretches that have openings under them, in the storey below or further down.
    bridges: tuple[Segment, ...] = ()

    @property
    def over_openings(self) -> float:
        return sum(bridge.length for bridge in self.bridges)

    @property
    def guid(self) -> str:
        return self.guids[0]

    @property
    def length(self) -> float:
        return self.axis.length

    @cached_property
    def footprint(self) -> Polygon:
        return self.axis.strip(self.thickness)


@dataclass(frozen=True)
class Column:
    """A concrete column in one storey."""

    key: str
    guid: str
    place: str
    storey: int
    footprint: Polygon
    centre: Point
    angle: float
    # Along and across `angle`; of the enclosing rectangle where it is not `rectangular`.
    size: tuple[float, float]
    rectangular: bool
    # World z of the ends of its concrete (through the joint above), and of the soffit of the
    # deepest beam or slab that it carries.
    bottom: float
    top: float
    clear_top: float
    concrete: Concrete
    # Keys of the columns, piers or beams that it stands on; none on the ground.
    below: tuple[str, ...] = ()


@dataclass(frozen=True)
class BeamEnd:
    support: Literal["column", "concrete-wall", "masonry-wall", "beam", "free"]
    # Key of the support; empty at a free end.
    key: str = ""
    # From the end of the beam's axis to the near face of the support.
    face: float = 0.0
    # From that face to the far side of the concrete in which bars can end.
    reach: float = 0.0
    # Key of the span that goes on in line beyond the support, if one does.
    next_span: str = ""


@dataclass(frozen=True)
class Beam:
    """One span of a rectangular concrete beam, from the axis of one support to the next."""

    key: str
    guid: str
    place: str
    level: int
    axis: Segment
    width: float
    depth: float
    top: float
    concrete: Concrete
    ends: tuple[BeamEnd, BeamEnd]

    @property
    def clear_axis(self) -> Segment:
        last = self.axis.length - self.ends[1].face
        return Segment(self.axis.point(self.ends[0].face), self.axis.point(last))

    @property
    def clear_span(self) -> float:
        return self.axis.length - self.ends[0].face - self.ends[1].face


@dataclass(frozen=True)
class RingBeam:
    """The stretch of a drawn concrete beam that lies along the top of a pier."""

    guid: str
    pier: str
    axis: Segment
    width: float
    depth: float
    top: float
    concrete: Concrete


@dataclass(frozen=True)
class Lintel:
    """Bearing wall over an opening. It hands its load to the members at its ends."""

    guid: str
    level: int
    axis: Segment
    supports: tuple[str, ...]


@dataclass(frozen=True)
class Slab:
    guid: str
    level: int
    outline: Area
    # Of the structural layer.
    top: float
    depth: float
    concrete: Concrete
    system: Literal["solid", "ribbed"] = "solid"
    # Direction of the ribs; None spans each panel the short way.
    span: Literal["x", "y"] | None = None


@dataclass(frozen=True)
class Floor:
    """Slabs that join into one diaphragm."""

    level: int
    outline: Polygon
    # Keys of the piers, columns and beams of this level that it ties together.
    members: frozenset[str]


@dataclass(frozen=True)
class Finding:
    """What was made of one element, and why."""

    guid: str
    ifc_class: str
    name: str
    role: str
    reason: str
    volume: float | None
    # Each guess and snap made for it, with its size.
    guesses: tuple[str, ...] = ()


@dataclass(frozen=True)
class DroppedPier:
    """A solid stretch of wall that is no part of the structure."""

    guid: str
    storey: int
    axis: Segment
    thickness: float
    reason: str


@dataclass(frozen=True)
class Piece:
    """Part of an element's body that no other element shares, and where its weight goes."""

    guid: str
    outline: Area
    bottom: float
    top: float
    volume: float
    # Shares of the volume, by family of material.
    makeup: tuple[tuple[str, float], ...]
    # The level whose members carry it; at level 0 that is the ground.
    level: int
    # Shares of its mass, by the level that it sways with.
    sway: tuple[tuple[int, float], ...]
    # Whether it reaches the members through the floor, rather than by being part of them.
    through_floor: bool
    # Key of the column that it is part of.
    column: str = ""


@dataclass(frozen=True)
class Surface:
    """Plan area that people or finishes load."""

    use: Literal["floor", "roof", "light-roof", "stair"]
    outline: Area
    level: int
    # Where the engineer gave this slab or stair loads of its own.
    finishes: float | None = None
    live: float | None = None


@dataclass(frozen=True)
class Building:
    name: str
    guid: str
    axes: Axes
    levels: tuple[Level, ...]
    # Storey n is `storeys[n - 1]`.
    storeys: tuple[Storey, ...]
    piers: tuple[Pier, ...] = ()
    # Members of the frame. One that stands in a masonry pier confines it as well.
    columns: tuple[Column, ...] = ()
    # Drawn columns that only confine a masonry pier, and are part of it in the analysis.
    tie_columns: tuple[Column, ...] = ()
    beams: tuple[Beam, ...] = ()
    ring_beams: tuple[RingBeam, ...] = ()
    lintels: tuple[Lintel, ...] = ()
    slabs: tuple[Slab, ...] = ()
    floors: tuple[Floor, ...] = ()
    footings: tuple["Footing", ...] = ()
    flights: tuple["Flight", ...] = ()
    screens: tuple["Screen", ...] = ()
    dropped_piers: tuple[DroppedPier, ...] = ()
    pieces: tuple[Piece, ...] = ()
    surfaces: tuple[Surface, ...] = ()
    # Whether walls of full height stand on the top level under a roof that is no diaphragm.
    attic: bool = False
    # Storeys above those listed that nothing in the model carries.
    lost_storeys: int = 0
    # Whether the lowest storey lies under the ground, as far as its elevation tells.
    buried: bool = False
    # Which part of the model this is, where joints divide it: "A", "B"...
    block: str = ""
    findings: tuple[Finding, ...] = ()
    # Structure that recognition could not take into the model.
    unmodelled: tuple[NotChecked, ...] = ()
    # Structure that has no load path to the ground.
    unsupported: tuple[NotChecked, ...] = ()
    # Doubts about the floors as diaphragms, on which even the wall density rests.
    doubts: tuple[NotChecked, ...] = ()
    # Guesses and snaps.
    warnings: tuple[str, ...] = ()

    @property
    def storey_count(self) -> int:
        counted = sum(storey.counts for storey in self.storeys)
        return counted + max(self.lost_storeys, self.attic)

    @property
    def seismic_base(self) -> Level:
        return self.levels[sum(storey.basement for storey in self.storeys)]

    @property
    def height(self) -> float:
        """From the seismic base to the roof."""
        tops = [storey.top for storey in self.storeys if not storey.penthouse]
        return max(tops) - self.seismic_base.z if tops else 0.0

    @property
    def uprights(self) -> list[Pier | Column]:
        return [*self.piers, *self.columns]
