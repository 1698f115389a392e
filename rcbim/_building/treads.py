"""The straight runs and the landings in one body, read from the faces that are walked on."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from rcbim._building.model import Area, Segment
from rcbim._building.shapes import enclosing_strip, extent_on, polygons_in, shadow, united
from rcbim._building.sides import envelope, side_of
from rcbim._building.solids import Solid, normals
from rcbim._core.arrays import Floats, Point

# A smaller difference in height is a finish on a tread, and a larger one no step.
LEAST_RISER, MOST_RISER = 0.085, 0.30
LEAST_WAIST = 0.08
# Narrower faces are ledges, nosings and the tops of rails.
_LEAST_GOING, _LEAST_WIDTH = 0.16, 0.5
_LEAST_LANDING, _LONG_TREAD = 0.6, 0.2
# Sines of the slopes between which a face is a ramp.
_LEVEL, _STEEPEST = 0.004, 0.6
# A deeper landing is a block, and a ramp that thickens more is a wedge. Only their top is a slab.
_DEEPEST, _TOP_OF_BLOCK = 0.7, 0.15


class NoSlab(Exception):
    """Why a body cannot be designed as a folded slab."""


@dataclass(frozen=True, eq=False)
class Part:
    """A straight run of steps, a ramp or a landing."""

    solid: Solid
    outline: Area
    # From foot to head; along the longer side of a landing.
    axis: Segment
    width: float
    # Height at the start of the axis, and rise per metre, of the top of the slab under the steps.
    start: float
    slope: float
    # Square to the slope.
    waist: float
    # Mean height of the concrete over the plan, steps included.
    thickness: float
    riser: float = 0.0
    tread: float = 0.0
    # The other elements that a landing is drawn in.
    others: tuple[Solid, ...] = ()

    @property
    def solids(self) -> tuple[Solid, ...]:
        return self.solid, *self.others

    @property
    def is_landing(self) -> bool:
        return not self.slope


class _Face(NamedTuple):
    z: float
    outline: Polygon
    # Along its longer side.
    line: Segment
    going: float

    @property
    def fill(self) -> float:
        return float(self.outline.area / (self.line.length * self.going))


def parts_of(solid: Solid) -> list[Part]:
    faces = _level_faces(solid.triangles)
    wide = [f for f in faces if f.going >= _LEAST_LANDING]
    steps = [f for f in faces if f.going < _LEAST_LANDING]
    runs = []
    for chain in _chains([face for face in steps if face.fill > 0.85]):
        # A long tread at either end is a piece of landing.
        longest = _LONG_TREAD + min(step.going for step in chain[1:-1] or chain)
        ends = [step for step in (chain[0], chain[-1]) if step.going > longest]
        ends = ends if len(chain) - len(ends) > 1 else []
        runs.append(_run(solid, [step for step in chain if step not in ends]))
        wide += ends
    parts = [*runs, *(_landing(solid, face) for face in wide if face.fill > 0.72)]
    slopes = [face for face in _sloping_faces(solid.triangles) if not _under(face[0], parts)]
    # Lowest first, so that a finish on a ramp is not taken for another.
    for outline, plane in sorted(slopes, key=lambda f: float(f[1] @ (*f[0].centroid.coords[0], 1))):
        ramp = _ramp(solid, outline, plane)
        if ramp and not any(_coats(ramp, other) for other in parts):
            parts.append(ramp)
    walked = [face.outline for face in faces] + [outline for outline, _ in slopes]
    missed = sum(outline.area for outline in walked if not _under(outline, parts))
    if missed > 0.1 * sum(outline.area for outline in walked):
        raise NoSlab("it winds or curves, and only straight flights and landings are designed")
    if not parts:
        raise NoSlab("its body shows no steps, ramp or landing")
    if (waist := min(part.waist for part in parts)) < LEAST_WAIST:
        raise NoSlab(
            f"it has no slab to reinforce: {max(waist, 0.0):.2f} m of concrete is continuous "
            f"under what is walked on, and {LEAST_WAIST:.2f} m is the least"
        )
    # What the body holds beyond these, such as a parapet, is spread over them.
    more = max(solid.volume / sum(part.thickness * part.outline.area for part in parts), 1.0)
    return [replace(part, thickness=part.thickness * more) for part in parts]


def _under(outline: Area, parts: list[Part]) -> bool:
    return any(outline.intersection(part.outline).area > 0.5 * outline.area for part in parts)


def _coats(ramp: Part, other: Part) -> bool:
    return abs(ramp.start - other.start) < MOST_RISER and _under(ramp.outline, [other])


def _tilts(triangles: Floats) -> tuple[Floats, Floats]:
    """The triangles that have an area, and their unit normals."""
    vectors = normals(triangles)
    areas = np.linalg.norm(vectors, axis=1)
    return triangles[areas > 1e-8], vectors[areas > 1e-8] / areas[areas > 1e-8, None]


def _level_faces(triangles: Floats) -> list[_Face]:
    """Lowest first. Where a finish lies on the concrete, the concrete's face counts."""
    triangles, units = _tilts(triangles)
    level = np.hypot(units[:, 0], units[:, 1]) < _LEVEL
    heights = triangles[:, :, 2].mean(axis=1).round(4)

    def plan(z: float, sense: int) -> Area:
        chosen = level & (sense * units[:, 2] > 0) & (np.abs(heights - z) < 0.0015)
        return shadow(triangles[chosen]) if chosen.any() else Polygon()

    tops = {z: plan(z, 1) for z in np.unique(heights[level & (units[:, 2] > 0)]).tolist()}
    faces: list[_Face] = []
    for z, top in tops.items():
        finishes = united(other for at, other in tops.items() if 0.003 < at - z < LEAST_RISER)
        for outline in polygons_in(top - (plan(z, -1) - finishes)):
            line, going = enclosing_strip(outline)
            roomy = not outline.buffer(-_LEAST_GOING / 2).is_empty and line.length >= _LEAST_WIDTH
            coats = (f.outline for f in faces if z - f.z < LEAST_RISER)
            if roomy and (outline & united(coats)).area < 0.5 * outline.area:
                faces.append(_Face(z, outline, line, going))
    return faces


def _chains(steps: list[_Face]) -> list[list[_Face]]:
    """Parallel steps that follow one another."""
    chains: list[list[_Face]] = []
    for step in steps:
        chain = next((chain for chain in chains if _follows(chain, step)), None)
        if chain:
            chain.append(step)
        else:
            chains.append([step])
    return [chain for chain in chains if len(chain) > 1]


def _follows(chain: list[_Face], step: _Face) -> bool:
    last = chain[-1]
    aside, ahead = last.line.locate(step.line.centre)
    onwards = len(chain) == 1 or ahead * last.line.locate(chain[0].line.centre)[1] < 0
    return (
        LEAST_RISER <= step.z - last.z <= MOST_RISER
        and last.line.sine_to(step.line) < 0.02
        and abs(aside - last.line.length / 2) < 0.25 * last.line.length
        and _LEAST_GOING < abs(ahead) < (last.going + step.going) / 2 + 0.08
        and onwards
    )


def _run(solid: Solid, steps: list[_Face]) -> Part:
    first = steps[0].line
    ahead = math.copysign(1.0, first.locate(steps[-1].line.centre)[1])
    line = Segment(first.centre, first.point(first.length / 2, ahead))
    extents = np.array([extent_on(line, step.outline) for step in steps])
    right, left = extents[:, 1, 0].max(), extents[:, 1, 1].min()
    fronts, backs = (extents[:, 0] - extents[0, 0, 0]).T
    ends = extents[0, 0, 0], extents[-1, 0, 1]
    axis = Segment(*(line.point(float(end), float(right + left) / 2) for end in ends))
    heights = np.array([step.z for step in steps])
    riser, tread = (float(np.ptp(values)) / (len(steps) - 1) for values in (heights, fronts))
    slope = riser / tread
    roots = np.minimum(backs[:-1], fronts[1:] + 0.05)
    start = float((heights[:-1] - slope * roots).min())
    # Clear of the ends, which may be notched or cut to what they rest on.
    between = roots[1:-1] if len(roots) > 4 else roots
    at = np.linspace(between[0], between[-1], 100)
    waist, thickness = _depths(solid, axis, start, slope, at)
    width = float(left - right)
    return Part(solid, axis.strip(width), axis, width, start, slope, waist, thickness, riser, tread)


def _depths(solid: Solid, axis: Segment, start: float, slope: float, at: Floats) -> Point:
    """The least waist at these stations, and the mean height of the concrete along the axis."""
    line = [(0.0, start), (axis.length, start + slope * axis.length)]
    side = side_of([solid], axis, line)
    low, _ = envelope(side, at)
    if np.isnan(low).any():
        return 0.0, 0.0
    below = (start + slope * at - low) / math.hypot(1, slope)
    # A level cut at the foot is where it stands, and says nothing of its waist.
    lifted = (low > side.bounds[1] + 0.01) | (not slope)
    waist = float(below[lifted].min() if lifted.any() else min(below.max(), _TOP_OF_BLOCK))
    area = shapely.clip_by_rect(side, 0.0, -1e6, axis.length, 1e6).area
    # Under a landing the line may leave the outline, so only the stations count.
    thickness = area / axis.length if slope else float(below.mean())
    return round(_TOP_OF_BLOCK if waist > _DEEPEST else waist, 3), thickness


def _landing(solid: Solid, face: _Face) -> Part:
    middle, half = face.line.length / 2, face.going / 2
    depths = []
    for line in (face.line, Segment(face.line.point(middle, -half), face.line.point(middle, half))):
        # Clear of the edges, which may be notched.
        edge = min(0.2, line.length / 4)
        at = np.linspace(edge, line.length - edge, 15)
        inside = at[shapely.contains_xy(face.outline, [line.point(along) for along in at])]
        depths += [_depths(solid, line, face.z, 0.0, inside)] if len(inside) else []
    waist, thickness = min(depths, default=(0.0, 0.0))
    part = Part(solid, face.outline, face.line, face.going, face.z, 0.0, waist, thickness)
    if solid.element.kind == "slab" and solid.flat and solid.makeup.core != (0.0, 1.0):
        return replace(part, start=solid.structural_top, waist=round(solid.core_thickness, 3))
    return part


def _sloping_faces(triangles: Floats) -> Iterator[tuple[Polygon, Floats]]:
    """Each with its plane, as z = plane · (x, y, 1)."""
    triangles, units = _tilts(triangles)
    tilt = np.hypot(units[:, 0], units[:, 1])
    left = (units[:, 2] > 0) & (tilt >= _LEVEL) & (tilt < _STEEPEST)
    # Largest first, since slivers give a poor plane.
    for index in np.argsort(-np.linalg.norm(normals(triangles), axis=1), kind="stable"):
        if not left[index]:
            continue
        normal, corner = units[index], triangles[index, 0]
        same = left & (np.abs((triangles - corner) @ normal).max(axis=1) < 0.003)
        left &= ~same
        plane = np.array([-normal[0], -normal[1], normal @ corner]) / normal[2]
        for outline in polygons_in(shadow(triangles[same])):
            if not outline.buffer(-_LEAST_GOING / 4).is_empty:
                yield outline, plane


def _ramp(solid: Solid, outline: Polygon, plane: Floats) -> Part | None:
    slope = math.hypot(*plane[:2])
    line = Segment((0.0, 0.0), (plane[0] / slope, plane[1] / slope))
    (first, last), (right, left) = extent_on(line, outline)
    axis = Segment(*(line.point(end, (right + left) / 2) for end in (first, last)))
    width = left - right
    if min(width, axis.length) < _LEAST_WIDTH or outline.area < 0.95 * width * axis.length:
        return None
    start = float(plane @ (*axis.start, 1.0))
    at = axis.length * np.linspace(0.1, 0.9, 50)
    waist, thickness = _depths(solid, axis, start, slope, at)
    core = solid.makeup.core[1] - solid.makeup.core[0]
    start -= waist * (1 - core) * math.hypot(1, slope) / 2
    return Part(solid, outline, axis, width, start, slope, round(waist * core, 3), thickness)
