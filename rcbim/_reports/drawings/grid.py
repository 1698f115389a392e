"""Grid axes through the columns and walls, and the scale at which the plans fit."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count, product
from string import ascii_uppercase

import numpy as np
import shapely

from rcbim._core.arrays import Point
from rcbim._reports.drawings.figure import Circle, Figure
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.lettering import LARGE
from rcbim._reports.drawings.members import Members
from rcbim._reports.drawings.sheet import PAPERS

A2, A1, A0 = PAPERS
_SCALES = [(25, A2), (50, A2), (50, A1), (75, A2), (100, A2), (100, A1), (100, A0)]
_SCALES += [(scale, A0) for scale in (150, 200, 250, 500, 1000)]
# On paper, in mm: what axes, dimensions and a caption add to a plan, and the radius of a bubble.
_ROUND_IT, _BUBBLE = 72.0, 3.4
# With more walls and posts than this in a storey, labels need the larger paper.
_CROWDED = 80
# A column counts as this much wall in choosing an axis.
_COLUMN = 6.0


class Grid:
    """Letters run along x and numbers along y."""

    def __init__(self, members: Members) -> None:
        self.box = tuple(shapely.total_bounds([one.outline for one in members.all]).tolist())
        wide, tall = self.box[2] - self.box[0], self.box[3] - self.box[1]
        storeys = Counter(one.storey for one in members.of("post", "masonry", "wall"))
        crowded = max(storeys.values(), default=0) > _CROWDED
        fitting = (
            scale / 1000
            for scale, paper in _SCALES
            if (crowded or (scale, paper) != (50, A1))
            and wide * 1000 / scale + _ROUND_IT <= paper.room[0]
            and tall * 1000 / scale + _ROUND_IT <= paper.room[1]
        )
        self.mm = next(fitting, math.ceil(max(wide, tall) / 700))
        self.xs = dict(zip(self._stations(members, 0), _letters(), strict=False))
        self.ys = dict(zip(self._stations(members, 1), map(str, count(1)), strict=False))

    def _stations(self, members: Members, way: int) -> list[float]:
        weights: dict[float, float] = defaultdict(float)
        for one in members.of("column", "wall", "masonry", "span"):
            # The middle of an L-shaped column is no axis.
            column = one.form == "column" and one.outline.area > 0.75 * one.axis.length * one.width
            if column or (one.form != "column" and abs(one.axis.direction[way]) < 0.01):
                weight = _COLUMN if column else one.axis.length
                weights[round(one.axis.centre[way], 3)] += weight
        kept: list[float] = []
        for station in sorted(weights, key=lambda at: (-round(weights[at], 2), at)):
            if all(abs(station - other) > (2 * _BUBBLE + 0.6) * self.mm for other in kept):
                kept.append(station)
        return sorted(kept) or [round(self.box[way], 3)]

    def locate(self, point: Point, way: int) -> str:
        """Along x or y from the nearest axis, such as "B+1.25"."""
        axes = self.ys if way else self.xs
        nearest = min(axes, key=lambda station: abs(station - point[way]))
        return f"{axes[nearest]}{point[way] - nearest:+z.2f}"

    def nearest(self, point: Point) -> str:
        """The crossing of axes, such as "B/2"."""
        both = zip((self.xs, self.ys), point, strict=True)
        return "/".join(axes[min(axes, key=lambda one: abs(one - at))] for axes, at in both)

    def passes_through(self, point: Point, way: int) -> bool:
        return any(abs(station - point[way]) < 0.01 for station in (self.ys if way else self.xs))

    def figure(self) -> Figure:
        """Bubbles and dimensions are above and to the left."""
        figure = Figure(mm := self.mm)
        left, low, right, high = self.box
        for axes, (first, last), way in (self.xs, (low, high), 1), (self.ys, (right, left), -1):
            for station, name in axes.items():
                # The line gives way to the text of the overall dimension.
                parted = abs(2 * station - min(axes) - max(axes)) < 11 * mm and len(axes) > 2
                ends = [last + way * at * mm for at in (*(20, 23) * parted, 25, 25 + _BUBBLE)]
                *points, centre = ((station, at)[::way] for at in (first - way * 4 * mm, *ends))
                for pair in zip(points[::2], points[1::2], strict=True):
                    figure.line(Layer.GRID, np.array(pair))
                _bubble(figure, (centre[0], centre[1]), name)
        for stations, edge, upright in (
            (self.xs, high + 9 * mm, False),
            (self.ys, left - 9 * mm, True),
        ):
            figure.chain(list(stations), edge, 3, upright)
            if len(stations) > 2:
                figure.chain([min(stations), max(stations)], edge, 11, upright)
        return figure


def _bubble(figure: Figure, centre: Point, name: str) -> None:
    figure.items.append(Circle(Layer.TABLE, centre, _BUBBLE * figure.mm))
    figure.text(centre, name, LARGE - 0.5)


def _letters() -> Iterator[str]:
    plain = [letter for letter in ascii_uppercase if letter not in "IO"]
    return ("".join(one) for size in count(1) for one in product(plain, repeat=size))
