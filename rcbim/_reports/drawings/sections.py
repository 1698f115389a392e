"""Sections through members, with the bars that the cut meets."""

from collections.abc import Iterable

import numpy as np
import shapely

from rcbim._building.model import Area, Segment
from rcbim._building.shapes import extent_on, grown, polygons_in, stretch, united
from rcbim._core.arrays import Floats
from rcbim._core.outcome import BarSet
from rcbim._detailing.paths import bends
from rcbim._reports.drawings.bars import (
    Dot,
    Plane,
    Seen,
    across,
    level_plane,
    longest_leg,
    plane_along,
    seen_in,
)
from rcbim._reports.drawings.figure import Box, Circle, Figure
from rcbim._reports.drawings.job import Job
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.members import Member

# On paper, in mm.
_LEAST_DOT = 0.35
# No ties are further apart than twice this.
_TO_A_TIE = 0.25
# How far to either side a section through a footing sees.
_BEHIND = 0.3


def draw_bars(figure: Figure, seen: Seen, window: Box | None = None) -> None:
    for path, bars in seen.paths:
        layer = Layer.TIES if bars.role == "tie" else Layer.BARS
        if np.ptp(path, axis=0).max() < 1e-3:
            continue
        line = shapely.LineString(rounded(path, bars.bend_radius, figure.mm))
        for part in shapely.get_parts(shapely.clip_by_rect(line, *window) if window else line):
            if not part.is_empty:
                figure.line(layer, shapely.get_coordinates(part))
    for (x, y), bars, _ in seen.dots:
        if not window or (window[0] <= x <= window[2] and window[1] <= y <= window[3]):
            radius = max(bars.bar.diameter / 2, _LEAST_DOT * figure.mm)
            figure.items.append(Circle(Layer.BARS, (round(x, 4), round(y, 4)), radius, True))


def rounded(path: Floats, radius: float, mm: float) -> Floats:
    """With its bends, where the scale shows them."""
    path = path[np.r_[True, np.linalg.norm(np.diff(path, axis=0), axis=1) > 1e-3]]
    runs = np.diff(path, axis=0)
    runs /= np.linalg.norm(runs, axis=1)[:, None]
    doubles_back = ((runs[:-1] * runs[1:]).sum(axis=1) < -0.99).any()
    if radius < mm or doubles_back or len(path) < 3:
        return path
    arcs = bends(tuple((x, y, 0.0) for x, y in path.tolist()), radius)
    return np.array([path[0], *(p[:2] for a in arcs for p in (a.start, a.middle, a.end)), path[-1]])


def outlined(mm: float, shape: Area) -> Figure:
    """Concrete, with its overall sizes above and to the left."""
    figure, (left, low, right, high) = Figure(mm), shape.bounds
    figure.area(Layer.CONCRETE, shape)
    figure.chain([left, right], high, 3)
    figure.chain([low, high], left, 3, upright=True)
    corners = shapely.get_coordinates(shapely.simplify(shape, 0.005)).round(3)
    xs, ys = (np.unique(values).tolist() for values in corners.T)
    if 2 < len(xs) <= 4 and 2 < len(ys) <= 4:
        figure.chain(xs, low, -5)
        figure.chain(ys, right, -5, upright=True)
    return figure


def in_plane(plane: Plane, outline: Area) -> Area:
    return shapely.transform(outline, lambda xy: (xy - plane.origin[:2]) @ plane.axes[:2, :2].T)


def upright_bars(job: Job, member: Member) -> tuple[Plane, Seen]:
    """Cut above the laps and below the floor's bars. A wall shows those of walls that it meets."""
    z = member.bottom + 0.76 * member.depth
    plane, own = level_plane(member.axis, z), job.bars_of(member)
    shape = in_plane(plane, member.outline)

    def dots(sets: Iterable[BarSet]) -> list[Dot]:
        return [
            dot for dot in seen_in(plane, sets, 0).dots if shapely.intersects_xy(shape, *dot.at)
        ]

    found = dots(own)
    if member.form == "wall" or not found:
        near = job.bars.within(member.outline, z, z)
        lowest = member.bottom - 0.3 if found else -np.inf
        found = dots([*own, *(one for one in near if job.bars.placed(one)[..., 2].min() > lowest)])
    return plane, Seen(found, seen_in(plane, (s for s in own if s.role == "tie"), _TO_A_TIE).paths)


def upright_section(job: Job, member: Member, mm: float) -> Figure:
    plane, seen = upright_bars(job, member)
    figure = outlined(mm, in_plane(plane, member.outline))
    draw_bars(figure, seen)
    return figure


def beam_bars(member: Member, sets: Iterable[BarSet], at: float) -> Seen:
    """From the section's lower left corner."""
    plane = plane_along(across(member.axis, at, member.width), member.bottom)
    dots, paths = seen_in(plane, sets, _TO_A_TIE)

    def inside(x: float, y: float) -> bool:
        return 0 < x < member.width and 0 < y < member.depth

    return Seen(
        [dot for dot in dots if inside(*dot.at)],
        [(path, bars) for path, bars in paths if bars.role == "tie" and inside(*path.mean(axis=0))],
    )


def beam_section(member: Member, seen: Seen, mm: float) -> Figure:
    figure = outlined(mm, shapely.box(0, 0, member.width, member.depth))
    draw_bars(figure, seen)
    return figure


def column_elevation(job: Job, member: Member, mm: float) -> Figure:
    """With the bars that come up from below, and so with the lap."""
    plane, length = plane_along(member.axis, member.bottom), member.axis.length
    figure = Figure(mm)
    figure.area(Layer.CONCRETE, shapely.box(0, 0, length, member.depth))
    core = grown(member.outline, -0.005)
    rising = [
        one
        for one in job.bars.within(core, member.bottom, member.top)
        if one.role == "main" and np.ptp(np.array(one.path)[:, 2]) > 0.6
        if shapely.intersects_xy(
            core, *job.bars.placed(one)[:, longest_leg(np.array(one.path)), :2].T
        ).any()
    ]
    ties = [one for one in job.bars_of(member) if one.role == "tie"]
    seen = seen_in(plane, [*rising, *ties], member.width)
    draw_bars(figure, seen, (-0.05, -0.15, length + 0.05, member.depth + 0.15))
    reaches = [
        (path[:, 1].min(), path[:, 1].max()) for path, one in seen.paths if one.role == "main"
    ]
    starts = [low for low, _ in reaches if 0.05 < low < member.depth - 0.3]
    ends = [high for _, high in reaches if 0.3 < high < member.depth - 0.3]
    lap = [min(starts), max(ends)] if starts and ends and min(starts) < max(ends) else []
    figure.chain([0.0, *lap, member.depth], 0.0, 3, upright=True)
    return figure


def footing_section(job: Job, member: Member, mm: float, longest: float) -> Figure:
    """Along a pad, and across a strip. Of a wider one, a piece at its edge."""
    axis = member.axis
    line = across(axis, axis.length / 2, member.width) if member.is_strip else axis
    line = _through_concrete(line, member.outline)
    whole, line = line.length <= longest, stretch(line, 0.0, min(line.length, longest))
    plane, above = plane_along(line, member.bottom), member.depth + 0.6
    figure = Figure(mm)
    shapes = [shapely.box(0, 0, line.length, member.depth)]
    cut = line.strip(2 * _BEHIND)
    for one in job.members.of("footing") + job.members.of("column", "wall", "post", storey=1):
        if one is not member and one.top > member.top and one.bottom < member.bottom + above:
            for part in polygons_in(one.outline & cut):
                if part.area > 0.003:
                    first, last = extent_on(line, part)[0]
                    low, high = one.bottom - member.bottom - 0.005, one.top - member.bottom
                    shapes.append(shapely.box(first, max(low, 0), last, min(high, above)))
    figure.area(Layer.CONCRETE, shapes[0])
    figure.area(Layer.CONCRETE, united(shapes[1:]) - shapes[0])
    own = [one for one in job.bars.of(member.guid) if "starters" in one.key or not member.key]
    seen = seen_in(plane, own + job.bars_of(member) * bool(member.key), _BEHIND)
    draw_bars(figure, seen, (0, 0, line.length, above + 0.1 if shapes[1:] else member.depth))
    figure.chain([0.0, member.depth], 0.0, 3, upright=True)
    if whole:
        figure.chain([0.0, line.length], 0.0, -5)
    else:
        x, y, jog = line.length, member.depth / 2, 1.2 * mm
        zigzag = (x, y - jog), (x + jog, y - jog / 2), (x - jog, y + jog / 2), (x, y + jog)
        figure.line(Layer.TABLE, [(x, -2 * jog), *zigzag, (x, member.depth + 2 * jog)])
    return figure


def _through_concrete(line: Segment, outline: Area) -> Segment:
    """Its longest stretch within the outline, or else the nearest such of a parallel line."""
    if not outline.intersects(shapely.LineString([line.start, line.end])):
        aside = line.locate(outline.representative_point().coords[0])[1]
        line = Segment(line.point(0, aside), line.point(line.length, aside))
    parts = shapely.get_parts(outline & shapely.LineString([line.start, line.end]))
    longest = max(parts, key=lambda part: part.length, default=None)
    if longest is None or longest.length < 0.05:
        return line
    return stretch(line, *sorted(line.locate(longest.coords[index])[0] for index in (0, -1)))


def footing_plan(job: Job, member: Member, mm: float) -> Figure:
    """With its bottom mat."""
    plane = level_plane(member.axis, member.bottom)
    figure = outlined(mm, in_plane(plane, member.outline))
    for one in (one for one in job.bars_of(member) if "/mat-" in one.key):
        paths = plane.local(job.bars.placed(one))[:, :, :2]
        draw_bars(figure, Seen([], [(path, one) for path in paths]))
    return figure
