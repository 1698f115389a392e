"""The pieces of a foundation, drawn or proposed, each of one thickness."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from rcbim._analysis.ground.fields import axes_of, on_axes
from rcbim._building.footings import Footing, Make, within_reach
from rcbim._building.model import Area, Segment
from rcbim._building.shapes import Prism, enclosing_strip, grown, polygons_in, united
from rcbim._codes.bearing import Contact
from rcbim._codes.footings import Block
from rcbim._core.materials import Concrete
from rcbim._design.foundations.feet import Foot

# Concrete this near to other concrete is cast with it.
TOUCH = 0.03
# Anything narrower has no room for a cage under the ground.
LEAST_CAGE = 0.15 - 1e-3
_LEAST_RIB = 0.25 - 1e-3
# Up to this width over depth, a long piece is a beam with hoops.
_BEAM_LIKE = 1.25
# Of its plan: a piece that lies this much on others stands on them, and not on the soil.
_STACKED = 0.85
_SQUARE_ENOUGH = 0.99
# Of every size that is proposed or requested.
STEP = 0.05


def stepped(size: float) -> float:
    return round(math.ceil(size / STEP - 1e-6) * STEP, 2)


@dataclass(frozen=True, eq=False)
class Part:
    guid: str
    # Tells apart the parts of one element.
    mark: str
    name: str
    outline: Polygon
    # Centre line and width of its enclosing rectangle.
    axis: Segment
    width: float
    bottom: float
    top: float
    concrete: Concrete
    make: Make
    # World z of the floor over it, and of the ground.
    floor: float
    ground: float
    # However thick it is made, its top stays under the first and its underside under the second.
    limits: tuple[float, float]
    # The architect's element that it serves, if it is proposed.
    serves: str = ""
    # Whether it is a beam along the top of another part.
    rib: bool = False
    drawn_as_wall: bool = False

    @property
    def length(self) -> float:
        return self.axis.length

    @property
    def depth(self) -> float:
        return self.top - self.bottom

    @property
    def size(self) -> tuple[float, float, float]:
        return self.length, self.width, self.depth

    @property
    def block(self) -> Block:
        return Block(self.concrete, self.depth, self.make)

    @property
    def contact(self) -> Contact:
        length = max(self.length, self.width)
        return Contact(self.outline.area / length, length, max(self.ground - self.bottom, 0.0))

    @property
    def is_beam(self) -> bool:
        slender = self.width <= _BEAM_LIKE * self.depth and self.length > 2.5 * self.width
        return self.make == "reinforced" and self.width < 1.0 and (slender or self.rib)

    @cached_property
    def plan(self) -> Polygon:
        return self.local(self.outline)

    def local(self, shape: Area) -> Area:
        """Along its axis from the start, and to the left."""
        return shapely.transform(shape, lambda points: on_axes(self.axis, points))

    def is_under(self, foot: Foot) -> bool:
        return within_reach(foot.lowest, self.bottom, self.top)

    def meets(self, other: "Part") -> bool:
        return min(self.top, other.top) > max(self.bottom, other.bottom) - TOUCH

    def resized(self, length: float, width: float, depth: float) -> "Part":
        """About its centre."""
        line = self.axis
        axis = Segment(
            line.point((line.length - length) / 2), line.point((line.length + length) / 2)
        )
        scale = np.array([length / self.length, width / self.width])
        outline = shapely.transform(self.plan, lambda at: at * scale @ axes_of(line).T + axis.start)
        if outline.area < 0.99 * outline.convex_hull.area:
            # Scaling would move its notches and holes from under the walls.
            outline = grown(self.outline, (width - self.width) / 2)
            axis, width = enclosing_strip(outline, line.angle)
        bottom = min(self.limits[1], self.limits[0] - depth)
        return replace(
            self, outline=outline, axis=axis, width=width, bottom=bottom, top=bottom + depth
        )


@dataclass(frozen=True, eq=False)
class Riser:
    """Concrete on top of a part, which only hands loads down: a step, pedestal or plinth."""

    guid: str
    prism: Prism
    concrete: Concrete
    make: Make


def drawn_parts(
    footings: Sequence[Footing], feet: Sequence[Foot], base: float
) -> tuple[list[Part], list[Riser]]:
    parts: list[Part] = []
    risers: list[Riser] = []
    tree = shapely.STRtree([footing.outline for footing in footings])
    for footing in footings:
        whole = Prism(footing.outline, footing.bottom, footing.top)
        under = [
            other.outline
            for other in (footings[index] for index in tree.query(footing.outline))
            if other.bottom < footing.bottom - 0.05 < other.top
            and other.top < footing.top - 0.05
            and other.outline.area > 0
        ]
        stacked = (united(under) & footing.outline).area > _STACKED * footing.outline.area
        slab, steps = (None, [whole]) if stacked else _slab_and_steps(footing, whole)
        levels = [foot.level for foot in feet if foot.key in footing.carries]
        floor = footing.floor if footing.floor is not None else min(levels, default=base)
        if slab:
            parts += _parts_of(footing, slab, floor, "", feet)
        for index, step in enumerate(steps):
            # A web cast with its flange is as deep as both.
            body = step._replace(bottom=footing.bottom)
            ribs = [*_parts_of(footing, body, floor, f"web {index + 1} ", feet)]
            if len(steps) == 1 and ribs and all(map(_is_rib, ribs)):
                parts += [replace(rib, rib=True) for rib in ribs]
            else:
                risers.append(Riser(footing.guid, step, footing.concrete, footing.make))
    return parts, risers


def _is_rib(part: Part) -> bool:
    stout = _LEAST_RIB <= part.width < 1.0 and part.length > max(4 * part.width, 1.5)
    straight = part.outline.area > 0.9 * part.length * part.width
    return part.make == "reinforced" and not part.drawn_as_wall and stout and straight


def _slab_and_steps(footing: Footing, whole: Prism) -> tuple[Prism, list[Prism]]:
    """The slab is as thick as the footing is over nearly all of its plan."""
    tiers = footing.tiers
    wide = [tier for tier in tiers if tier.outline.area > 0.8 * whole.outline.area]
    if not wide:
        # It slopes or changes level throughout: as thick as its mean, under its lowest top.
        volume = sum(tier.volume for tier in tiers) or whole.volume
        return whole._replace(top=whole.bottom + volume / whole.outline.area), []
    slab = Prism(whole.outline, wide[0].bottom, wide[-1].top)
    return slab, [tier for tier in tiers if tier.bottom >= slab.top - 1e-6]


def _parts_of(
    footing: Footing, prism: Prism, floor: float, mark: str, feet: Sequence[Foot]
) -> Iterator[Part]:
    pieces = polygons_in(prism.outline)
    for index, polygon in enumerate(pieces):
        axis, width = enclosing_strip(polygon)
        # Round and square pads have no way of their own, and follow what stands on them.
        angles = (foot.axis.angle for foot in feet if foot.key in footing.carries)
        for line, across in [enclosing_strip(polygon, next(angles, 0.0))]:
            if (
                _SQUARE_ENOUGH * line.length * across < axis.length * width
                and line.length >= across
            ):
                axis, width = line, across
        own, limits = f"{mark}{index + 1}" if mark or index else "", (prism.top, prism.bottom)
        yield Part(
            footing.guid,
            own,
            footing.name,
            polygon,
            axis,
            width,
            prism.bottom,
            prism.top,
            footing.concrete,
            footing.make,
            floor,
            floor,
            limits,
            drawn_as_wall=footing.drawn_as_wall,
        )


def risers_under(foot: Foot, risers: Sequence[Riser]) -> list[Riser]:
    """The highest first."""
    found = [
        riser
        for riser in risers
        if within_reach(foot.lowest, *riser.prism[1:])
        and riser.prism.outline.intersects(foot.footprint)
        and (riser.prism.outline & foot.footprint).area > 0.5 * foot.footprint.area
    ]
    return sorted(found, key=lambda riser: -riser.prism.top)


def seat_of(foot: Foot, risers: Sequence[Riser], part: Part) -> Area:
    """Where the foot's load reaches the part, spreading one across to two down."""
    seat = foot.footprint
    for outline, bottom, top in (riser.prism for riser in risers):
        if (drop := min(top, foot.lowest) - max(bottom, part.top)) > 0:
            seat = seat | (grown(seat, drop / 2) & outline)
    return seat
