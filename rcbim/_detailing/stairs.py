"""Bars that follow a folded slab. Lines are (station, height) in a strip's section."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from scipy.ndimage import grey_dilation

from rcbim._building.model import Area, Segment
from rcbim._building.shapes import Interval, extent_on, grown, without
from rcbim._building.sides import envelope
from rcbim._building.strips import STEP, Block, Fold, Plate, Strip
from rcbim._codes.concrete import Hook
from rcbim._codes.slabs import Mat
from rcbim._codes.stairs import Face
from rcbim._core.arrays import Floats, Point
from rcbim._core.outcome import BarSet
from rcbim._detailing.mats import bar_row
from rcbim._detailing.shapes import rounded

FACES: tuple[Face, Face] = "bottom", "top"

# Rise over run of a bar that is cranked to get round a step in the concrete.
_CRANK = 2.0
_STRAIGHT = 0.003
_NO_FOLD = 0.02
_SHORTEST_BAR = 0.25


@dataclass(frozen=True, eq=False)
class Room:
    """The concrete of a strip and of its supports; NaN where there is none."""

    at: Floats
    low: Floats
    high: Floats

    @property
    def throats(self) -> Floats:
        """The height that each station shares with the next."""
        tops, bottoms = np.minimum(self.high[:-1], self.high[1:]), self.low
        return np.r_[tops - np.maximum(bottoms[:-1], bottoms[1:]), np.nan]

    def inside(self, inset: float) -> "Room":
        """Where the centre of a bar may lie."""
        count = int(inset / STEP)
        disc = np.sqrt(np.maximum(inset**2 - (STEP * np.arange(-count, count + 1)) ** 2, 0))
        low, high = (
            sense * grey_dilation(np.nan_to_num(sense * edge, nan=1e6), structure=disc)
            for sense, edge in ((1, self.low), (-1, self.high))
        )
        return Room(self.at, low, high)


def room_of(strip: Strip, blocks: Iterable[Block]) -> Room:
    at = strip.stations
    low, high = envelope(strip.side, at)
    beyond = (at < strip.extent[0]) | (at > strip.extent[1])
    low[beyond] = high[beyond] = np.nan
    for block in blocks:
        own = (at > block.first) & (at < block.last)
        low[own], high[own] = np.fmin(low[own], block.bottom), np.fmax(high[own], block.top)
    return Room(at, low, high)


class Line(NamedTuple):
    """One shape of main bar."""

    points: list[Point]
    # Stations of the re-entrant corners that it crosses, at its start and at its end.
    corners: tuple[float | None, float | None]

    def length_beyond(self, station: float, forwards: bool) -> float:
        ends = (station, 1e6) if forwards else (-1e6, station)
        kept = shapely.clip_by_rect(shapely.LineString(self.points), ends[0], -1e6, ends[1], 1e6)
        return float(kept.length)


def main_lines(
    strip: Strip, room: Room, face: Face, mat: Mat, anchorage: float, hook: Hook | None
) -> list[Line]:
    """Bars bend round a salient corner. At a re-entrant one they would burst the cover, so they
    cross it, and each is anchored along the opposite face."""
    at, free = room.at, room.inside(mat.inset)
    sense = 1 if face == "bottom" else -1

    def level(fold: Fold, opposite: bool = False) -> Floats:
        inset = mat.inset + mat.bar.diameter * opposite
        from_top = (face == "top") != opposite
        return fold.under_top(at, inset if from_top else fold.plate.waist - inset)

    first, last = _ends(strip, anchorage)
    lines, heights = [], level(strip.folds[0])
    corner: float | None = None
    for before, after in pairwise(strip.folds):
        bend, joint = after.slope - before.slope, after.first
        if abs(bend) > _NO_FOLD:
            meeting = float(at[0] + (level(before)[0] - level(after)[0]) / bend)
            joint = min(max(meeting, (before.first + joint) / 2), (joint + after.last) / 2)
        if sense * bend >= -_NO_FOLD:
            heights = np.where(at < joint, heights, level(after))
            continue
        nearer = np.minimum if face == "bottom" else np.maximum
        crossing = np.where(at < joint, heights, nearer(heights, level(after, opposite=True)))
        stop = min(joint + anchorage + STEP, last)
        lines.append(Line(_fitted(free, crossing, first, stop), (corner, joint)))
        behind = nearer(level(after), level(before, opposite=True))
        heights = np.where(at < joint, behind, level(after))
        first, corner = max(joint - anchorage - STEP, first), joint
    lines.append(Line(_fitted(free, heights, first, last), (corner, None)))
    lines = [line for line in lines if line.points]
    return [_hooked(one, free, _faces(strip), anchorage, hook) for one in lines] if hook else lines


def _faces(strip: Strip) -> Interval:
    """Of the supports at the strip's ends, or else those ends."""
    start, end = strip.bearings[0], strip.bearings[-1]
    first, last = strip.extent
    if strip.bedded:
        return first, last
    return start.last if strip.ends_on(start)[0] else first, (
        end.first if strip.ends_on(end)[1] else last
    )


def _ends(strip: Strip, anchorage: float) -> Interval:
    """Bars run through the whole strip, and on into a support until they are anchored."""
    (first, last), (start, end) = strip.extent, _faces(strip)
    if strip.bedded:
        return first, last
    return min(first, start - anchorage - STEP), max(last, end + anchorage + STEP)


def _fitted(free: Room, heights: Floats, first: float, last: float) -> list[Point]:
    """As near to these heights as the concrete allows, over the longest stretch that has room."""
    fits = (free.at > first) & (free.at < last) & (free.low <= free.high + 0.02)
    stretches = np.flatnonzero(np.diff(np.r_[0, fits, 0])).reshape(-1, 2).tolist()
    rows = slice(*max(stretches, key=lambda ends: ends[1] - ends[0], default=(0, 0)))
    at = free.at[rows]
    if len(at) * STEP < _SHORTEST_BAR:
        return []
    low, high = _eased(free.low[rows], at), -_eased(-free.high[rows], at)
    wanted = _eased(heights[rows], at) / 2 - _eased(-heights[rows], at) / 2
    placed = np.where(low <= high, wanted.clip(low, high), (low + high) / 2)
    placed = np.where(placed < free.low[rows], free.low[rows], np.minimum(placed, free.high[rows]))
    line = shapely.linestrings(at, placed).simplify(_STRAIGHT)
    return [(x, z) for x, z in shapely.get_coordinates(line).tolist()]


def _eased(floor: Floats, at: Floats) -> Floats:
    """The lowest line over a floor that is nowhere steeper than a crank."""
    ramp = _CRANK * at
    falling = np.maximum.accumulate(floor + ramp) - ramp
    return np.maximum(falling, np.maximum.accumulate((floor - ramp)[::-1])[::-1] + ramp)


def _hooked(line: Line, free: Room, faces: Interval, anchorage: float, hook: Hook) -> Line:
    """With a leg at each end that is not anchored straight, towards the side with more room."""
    points = list(line.points)
    for forwards in (False, True):
        corner = line.corners[forwards]
        if line.length_beyond(faces[forwards] if corner is None else corner, forwards) >= anchorage:
            continue
        x, z = line.points[-1 if forwards else 0]
        row = int(np.abs(free.at - x).argmin())
        room = max(float(free.high[row]) - z, float(free.low[row]) - z, key=abs)
        leg = math.copysign(min(abs(room), hook.radius + hook.extension), room)
        if abs(leg) > hook.radius:
            points.insert(len(points) * forwards, (x, z + leg))
    return Line(points, line.corners)


def embedments(strip: Strip, lines: list[Line]) -> tuple[float, float]:
    """Along the bars, beyond the face of the support at each end."""
    if not lines:
        return 0.0, 0.0
    start, end = _faces(strip)
    return lines[0].length_beyond(start, False), lines[-1].length_beyond(end, True)


def main_row(
    strip: Strip, host: Plate, key: str, line: Line, mat: Mat, hook: Hook, band: Interval
) -> BarSet:
    frame = (*strip.axis.point(0.0, sum(band) / 2), host.top), strip.axis.angle
    points = [(x, z - host.top) for x, z in line.points]
    width = band[1] - band[0]
    edge = max(min(mat.spacing / 2, width / 2), mat.inset)
    return bar_row(host.guid, key, mat, hook, frame, points, width, edge)


def cross_row(
    strip: Strip, fold: Fold, room: Room, key: str, face: Face, mat: Mat, hook: Hook
) -> Iterator[BarSet]:
    """Straight bars across a flight, at their spacing along its slope."""
    plate, free = fold.plate, room.inside(mat.inset)
    first, last = fold.first + mat.inset, fold.last - mat.inset
    at = np.linspace(
        first, last, math.ceil((last - first) * math.hypot(1, fold.slope) / mat.spacing) + 1
    )
    rows = np.abs(free.at - at[:, None]).argmin(axis=1)
    fits = free.low[rows] <= free.high[rows]
    heights = fold.under_top(at, mat.inset if face == "top" else plate.waist - mat.inset)
    heights = heights.clip(free.low[rows], free.high[rows]) - plate.top
    half = strip.width / 2 - mat.inset
    if fits.any():
        offsets = rounded((x, 0.0, z) for x, z in np.c_[at, heights][fits].tolist())
        frame = (*strip.axis.start, plate.top), strip.axis.angle
        path = rounded([(0.0, -half, 0.0), (0.0, half, 0.0)])
        yield BarSet(plate.guid, key, "main", mat.bar, *frame, path, hook.radius, offsets)


def landing_rows(
    landing: Plate, key: str, angle: float, taken: list[Area], mat: Mat, hook: Hook
) -> Iterator[BarSet]:
    """Straight bars at both faces, where the strips that run this way leave none."""
    inside = grown(landing.outline, -mat.inset)
    if inside.is_empty:
        return
    x, y = landing.outline.centroid.coords[0]
    line = Segment((x, y), (x + math.cos(angle), y + math.sin(angle)))
    (first, last), across = extent_on(line, inside)
    lanes: dict[Interval, list[float]] = defaultdict(list)
    for right, left in without(across, [extent_on(line, plan)[1] for plan in taken], 0.08):
        count = math.ceil((left - right) / mat.spacing)
        for lane in (right + (left - right) * (np.arange(count) + 0.5) / count).tolist():
            chord = shapely.LineString([line.point(first, lane), line.point(last, lane)]) & inside
            for piece in shapely.get_parts(chord):
                if piece.length > _SHORTEST_BAR:
                    start, end = extent_on(line, piece)[0]
                    lanes[round(start, 2), round(end, 2)].append(lane)
    levels = -mat.inset, mat.inset - landing.waist
    for number, (ends, places) in enumerate(lanes.items(), 1):
        path = rounded((end, 0.0, 0.0) for end in ends)
        offsets = rounded((0.0, lane, z) for z in levels for lane in places)
        frame = (x, y, landing.top), angle
        yield BarSet(
            landing.guid, f"{key}-{number}", "main", mat.bar, *frame, path, hook.radius, offsets
        )
