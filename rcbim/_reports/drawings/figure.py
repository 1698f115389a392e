"""The primitives that both the DXF and the SVG are made from."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
import shapely

from rcbim._building.shapes import polygons_in
from rcbim._core.arrays import Floats, Point
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.lettering import LEADING, NORMAL, SMALL, width_of, wrapped
from rcbim._reports.text import printable

Points = tuple[Point, ...]
Box = tuple[float, float, float, float]
Anchor = Literal["start", "middle", "end"]


class Line(NamedTuple):
    layer: Layer
    points: Points
    closed: bool = False


class Fill(NamedTuple):
    layer: Layer
    # The outer ring, and then the holes.
    rings: tuple[Points, ...]


class Circle(NamedTuple):
    layer: Layer
    centre: Point
    radius: float
    solid: bool = False


class Text(NamedTuple):
    layer: Layer
    # Halfway up its capitals.
    at: Point
    text: str
    # On paper, in mm.
    height: float = NORMAL
    anchor: Anchor = "middle"
    angle: float = 0.0
    bold: bool = False

    def box(self, mm: float) -> Box:
        width, half = width_of(self.text, self.height, self.bold) * mm, 0.7 * self.height * mm
        first = {"start": 0.0, "middle": -width / 2, "end": -width}[self.anchor]
        cos, sin, middle = math.cos(self.angle), math.sin(self.angle), first + width / 2
        x, y = self.at[0] + middle * cos, self.at[1] + middle * sin
        dx, dy = abs(cos) * width / 2 + abs(sin) * half, abs(sin) * width / 2 + abs(cos) * half
        return x - dx, y - dy, x + dx, y + dy


class Dimension(NamedTuple):
    """Level or upright, from left to right or upwards."""

    start: Point
    end: Point
    # From those points to its line: upwards, or to the left.
    offset: float
    # In place of the length.
    text: str = ""
    # Rows by which its text is moved away, to clear a neighbour's.
    lift: int = 0
    # How much larger than life it is drawn, in a detail of another scale.
    zoom: float = 1.0

    @property
    def upright(self) -> bool:
        return abs(self.end[1] - self.start[1]) > abs(self.end[0] - self.start[0])

    def beside(self, point: Point, distance: float) -> Point:
        return (point[0] - distance, point[1]) if self.upright else (point[0], point[1] + distance)

    def label(self, mm: float) -> Text:
        middle = (self.start[0] + self.end[0]) / 2, (self.start[1] + self.end[1]) / 2
        at = self.beside(middle, self.offset + (1.5 + 3.0 * self.lift) * mm)
        text = self.text or f"{math.dist(self.start, self.end) / self.zoom:.2f}"
        return Text(Layer.DIMENSIONS, at, text, SMALL, angle=self.upright * math.pi / 2)

    def strokes(self, mm: float) -> list[Line]:
        ends = [self.beside(point, self.offset) for point in (self.start, self.end)]
        way, tick = math.copysign(mm, self.offset), 0.6 * mm
        lines = [tuple(ends)]
        for point, (x, y) in zip((self.start, self.end), ends, strict=True):
            lines.append((self.beside(point, way), self.beside((x, y), way)))
            lines.append(((x - tick, y - tick), (x + tick, y + tick)))
        return [Line(Layer.DIMENSIONS, points) for points in lines]


class Label(NamedTuple):
    """A text that is still to find a free place near one of its `spots`."""

    text: Text
    spots: Points
    # From a spot to the edge of what it names, across the text.
    clearance: float = 0.0
    # Whether a leader must point at the spot, however near.
    pointed: bool = False


Item = Line | Fill | Circle | Text | Dimension


@dataclass
class Figure:
    """At true size. `mm` is the length in it that one millimetre of paper shows."""

    mm: float
    items: list[Item] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def line(self, layer: Layer, points: Iterable[Point] | Floats, closed: bool = False) -> None:
        self.items.append(Line(layer, _points(points), closed))

    def rectangle(self, layer: Layer, box: Box) -> None:
        left, low, right, high = box
        self.line(layer, ((left, low), (right, low), (right, high), (left, high)), closed=True)

    def area(self, layer: Layer, shape: shapely.Geometry, filled: bool = True) -> None:
        for polygon in polygons_in(shapely.normalize(shapely.simplify(shape, 1e-3))):
            rings = tuple(
                _points(shapely.get_coordinates(r)[:-1]) for r in shapely.get_rings(polygon)
            )
            self.items += [Fill(layer, rings)] * filled
            self.items += [Line(layer, ring, closed=True) for ring in rings]

    def text(
        self,
        at: Point,
        text: str,
        height: float = NORMAL,
        anchor: Anchor = "middle",
        bold: bool = False,
        layer: Layer = Layer.TEXT,
    ) -> None:
        self.items.append(Text(layer, at, printable(text), height, anchor, bold=bold))

    def paragraph(
        self,
        corner: Point,
        text: str,
        room: float,
        height: float = NORMAL,
        bold: bool = False,
        layer: Layer = Layer.TEXT,
    ) -> float:
        """Down from its top left corner, within `room` mm. Gives the height at which it ends."""
        (x, y), step = corner, LEADING * height * self.mm
        for line in wrapped(printable(text), height, room, bold):
            self.text((x, y - step / 2), line, height, "start", bold, layer)
            y -= step
        return y

    def label(
        self,
        text: str,
        spots: Iterable[Point],
        angle: float = 0.0,
        clearance: float = 0.0,
        layer: Layer = Layer.TEXT,
        height: float = SMALL,
        pointed: bool = False,
    ) -> None:
        # Texts read from the bottom or from the right.
        readable = round((angle + 1.4) % math.pi - 1.4, 3)
        own = Text(layer, (0.0, 0.0), printable(text), height, angle=readable)
        self.labels.append(Label(own, _points(spots), round(clearance, 3), pointed))

    def chain(
        self,
        stations: Sequence[float],
        level: float,
        offset: float,
        upright: bool = False,
        texts: Sequence[str] = (),
    ) -> None:
        """Dimensions between rising `stations`, with their line `offset` mm from `level`."""
        reached: dict[int, float] = {}
        for number, (first, last) in enumerate(pairwise(stations)):
            if last - first < 0.005:
                continue
            start, end = _points((level, at) if upright else (at, level) for at in (first, last))
            one = Dimension(start, end, offset * self.mm, texts[number] if texts else "")
            half = (width_of(one.label(self.mm).text, SMALL) / 2 + 0.3) * self.mm
            middle, rows = (first + last) / 2, (0, -1, -2) if offset < 0 else (0, 1, 2)
            lift = next((r for r in rows if reached.get(r, -math.inf) < middle - half), rows[-1])
            reached[lift] = middle + half
            self.items.append(one._replace(lift=lift))

    def add(self, other: "Figure", dx: float, dy: float) -> None:
        """A copy of a finished figure, which keeps its size on paper."""
        self.items += [_moved(item, self.mm / other.mm, dx, dy) for item in other.items]

    def put(self, other: "Figure", left: float, top: float) -> Point:
        """Adds it by its top left corner, and gives its bottom right one."""
        x0, y0, x1, y1 = (value * self.mm / other.mm for value in other.bounds())
        self.add(other, left - x0, top - y1)
        return left + x1 - x0, top - y1 + y0

    def size(self) -> Point:
        """On paper."""
        left, low, right, high = self.bounds()
        return (right - left) / self.mm, (high - low) / self.mm

    def bounds(self) -> Box:
        points: list[Point] = []
        for item in self.items:
            match item:
                case Line():
                    points += item.points
                case Circle(centre=(x, y), radius=radius):
                    points += (x - radius, y - radius), (x + radius, y + radius)
                case Text() | Dimension():
                    text = item if isinstance(item, Text) else item.label(self.mm)
                    left, low, right, high = text.box(self.mm)
                    points += (left, low), (right, high)
                    if isinstance(item, Dimension):
                        points += item.strokes(self.mm)[0].points
        xs, ys = zip(*points or [(0.0, 0.0)], strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def likeness(self) -> frozenset[object]:
        """Equal for figures that show the same."""
        return frozenset((*self.items, *self.labels))


def _points(points: Iterable[Point] | Floats) -> Points:
    listed = points.tolist() if isinstance(points, np.ndarray) else points
    return tuple((round(float(x), 4), round(float(y), 4)) for x, y in listed)


def _moved(item: Item, zoom: float, dx: float, dy: float) -> Item:
    def moved(*points: Point) -> Points:
        return tuple((x * zoom + dx, y * zoom + dy) for x, y in points)

    match item:
        case Line():
            return item._replace(points=moved(*item.points))
        case Fill():
            return item._replace(rings=tuple(moved(*ring) for ring in item.rings))
        case Circle():
            return item._replace(centre=moved(item.centre)[0], radius=item.radius * zoom)
        case Text():
            return item._replace(at=moved(item.at)[0])
    start, end = moved(item.start, item.end)
    return item._replace(start=start, end=end, offset=item.offset * zoom, zoom=item.zoom * zoom)
