"""Find each label a place where it covers no other text, and as few lines as may be."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from rcbim._core.arrays import Point
from rcbim._reports.drawings.figure import Box, Circle, Dimension, Figure, Label, Line, Text
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.lettering import width_of

# On paper, in mm.
_CELL, _MARGIN, _NEEDS_LEADER = 0.5, 45.0, 2.0
_GAPS = (0.0, 1.4, 3.0, 5.5, 8.0, 11.0, 14.0, 18.0, 23.0, 29.0)
# What it costs to cover a cell, and to lie a millimetre further off.
_ON_TEXT, _ON_LINE, _ON_FAINT_LINE, _FURTHER = 400.0, 1.5, 0.35, 2.5
_FAINT = (Layer.GRID, Layer.BEYOND)


def settled(figure: Figure) -> Figure:
    """The figure, with its labels turned into texts and leaders."""
    if not figure.labels:
        return figure
    paper = _Paper(figure)
    for label in figure.labels:
        best: tuple[float, Text, Point, float] | None = None
        for text, spot, gap in _places(label, figure.mm):
            if best and best[0] <= _FURTHER * gap:
                break
            cost = paper.cost(text.box(figure.mm)) + _FURTHER * gap
            if best is None or cost < best[0]:
                best = cost, text, spot, gap
        if best:
            _, text, spot, gap = best
            figure.items.append(text)
            paper.cover(text.box(figure.mm), _ON_TEXT)
            if gap > _NEEDS_LEADER or label.pointed:
                leader = Line(Layer.TEXT, (spot, _nearest(text.box(figure.mm), spot)))
                figure.items.append(leader)
                paper.stroke([leader], _ON_LINE)
    figure.labels = []
    return figure


def _places(label: Label, mm: float) -> Iterator[tuple[Text, Point, float]]:
    """Nearest first: over and under each spot, and then past its ends and corners."""
    text = label.text
    cos, sin = math.cos(text.angle), math.sin(text.angle)
    half = width_of(text.text, text.height) / 2 + 0.6
    for gap in _GAPS:
        across = label.clearance + (0.7 * text.height + 0.4 + gap) * mm
        along = label.clearance + (half + gap) * mm
        steps = [(0.0, across), (0.0, -across)]
        if len(label.spots) == 1 or gap > _NEEDS_LEADER:
            aside = label.clearance + half * mm
            steps += [(way * aside, side * across) for way in (1, -1) for side in (1, -1)]
        if len(label.spots) == 1:
            steps += [(along, 0.0), (-along, 0.0)]
        for x, y in label.spots:
            for u, v in steps:
                yield text._replace(at=(x + u * cos - v * sin, y + u * sin + v * cos)), (x, y), gap


def _nearest(box: Box, spot: Point) -> Point:
    return min(max(spot[0], box[0]), box[2]), min(max(spot[1], box[1]), box[3])


class _Paper:
    """What is drawn so far, as a raster of costs."""

    def __init__(self, figure: Figure) -> None:
        mm, (left, low, right, high) = figure.mm, figure.bounds()
        self._cell = _CELL * mm
        self._left, self._low = left - _MARGIN * mm, low - _MARGIN * mm
        sides = np.array([right - left, high - low]) + 2 * _MARGIN * mm
        self._costs = np.zeros(np.ceil(sides / self._cell).astype(int) + 1, dtype=np.float32)
        lines = [
            item for item in figure.items if isinstance(item, Line) and item.layer != Layer.SPREAD
        ]
        lines += [
            s for item in figure.items if isinstance(item, Dimension) for s in item.strokes(mm)
        ]
        self.stroke([line for line in lines if line.layer in _FAINT], _ON_FAINT_LINE)
        self.stroke([line for line in lines if line.layer not in _FAINT], _ON_LINE)
        for item in figure.items:
            if isinstance(item, Text | Dimension):
                self.cover((item if isinstance(item, Text) else item.label(mm)).box(mm), _ON_TEXT)
            elif isinstance(item, Circle):
                (x, y), reach = item.centre, item.radius
                self.cover((x - reach, y - reach, x + reach, y + reach), 10 * _ON_LINE)

    def stroke(self, lines: list[Line], cost: float) -> None:
        paths = [line.points + line.points[:1] * line.closed for line in lines]
        shapes = [shapely.LineString(path) for path in paths if len(set(path)) > 1]
        points = shapely.get_coordinates(shapely.segmentize(shapes, self._cell))
        cells = ((points - (self._left, self._low)) / self._cell).astype(int)
        columns, rows = cells.clip(0, np.array(self._costs.shape) - 1).T
        self._costs[columns, rows] += cost

    def cover(self, box: Box, cost: float) -> None:
        self._within(box)[:] += cost

    def cost(self, box: Box) -> float:
        cells = self._within(box)
        return float(cells.sum()) if cells.size else math.inf

    def _within(self, box: Box) -> np.ndarray:
        left, right = (max(int((x - self._left) / self._cell), 0) for x in box[::2])
        low, high = (max(int((y - self._low) / self._cell), 0) for y in box[1::2])
        return self._costs[left : right + 1, low : high + 1]
