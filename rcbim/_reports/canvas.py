"""A plan in SVG: metres on the building's own axes in, pixels out."""

import math
from collections.abc import Iterable, Iterator, Sequence
from xml.etree.ElementTree import Element

from rcbim._core.arrays import Point
from rcbim._reports.markup import Child, tag

Ring = Sequence[Point]

INK = "#1c2733"
QUIET = "#7b8794"
# Room for the grid's numbers at the left, and for them, the scale and the axes below.
_LEFT, _BELOW, _EDGE = 34, 66, 14
_LEAST_WIDTH = 300
_GRID_PIXELS = 60


class Canvas:
    def __init__(self, points: Iterable[Point], width: float, height: float, top: int = 0) -> None:
        """Fits the points into that size, under a free strip `top` pixels high."""
        xs, ys = zip(*(list(points) or [(0.0, 0.0)]), strict=True)
        self._box = x0, y0, x1, y1 = min(xs) - 0.5, min(ys) - 0.5, max(xs) + 0.5, max(ys) + 0.5
        self._scale = min(width / (x1 - x0), height / (y1 - y0))
        self._top = top + _EDGE
        self.width = max(_LEFT + (x1 - x0) * self._scale + _EDGE, _LEAST_WIDTH)
        self.height = self._top + (y1 - y0) * self._scale + _BELOW

    def at(self, point: Point) -> Point:
        left, _, _, top = self._box
        return _LEFT + (point[0] - left) * self._scale, self._top + (top - point[1]) * self._scale

    def line(self, points: Ring) -> str:
        return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in map(self.at, points))

    def area(self, rings: Iterable[Ring]) -> str:
        return "".join(f"{self.line(ring)}Z" for ring in rings)

    def wall(self, start: Point, end: Point, thickness: float, least_pixels: float = 0.0) -> str:
        angle = math.atan2(end[1] - start[1], end[0] - start[0])
        half = max(thickness, least_pixels / self._scale) / 2
        dx, dy = -half * math.sin(angle), half * math.cos(angle)
        corners = ((start, 1), (end, 1), (end, -1), (start, -1))
        return self.area([[(x + side * dx, y + side * dy) for (x, y), side in corners]])

    def mark(self, point: Point, shape: str) -> str:
        """`shape` is a path in relative pixels."""
        return self.line([point]) + shape

    def clipped(self, *content: Child) -> Element:
        """What runs over the edge of the plan is cut off there."""
        x0, y0, x1, y1 = self._box
        (left, top), (right, bottom) = self.at((x0, y1)), self.at((x1, y0))
        box = {"x": left, "y": top, "width": right - left, "height": bottom - top}
        return tag("svg", *content, viewBox=" ".join(f"{v:.2f}" for v in box.values()), **box)

    def drawing(self, *content: Child, size: Point | None = None, note: str = "") -> Element:
        """The content over a grid in metres, with a scale bar, the axes and a note on them."""
        width, height = size or (self.width, self.height)
        return tag(
            "svg",
            tag("rect", width="100%", height="100%", fill="#fff"),
            tag("g", *self._grid(), fill=QUIET, font_size=10),
            *content,
            tag("g", *self._scale_bar(), *self._axes(note), fill=INK, font_size=11),
            xmlns="http://www.w3.org/2000/svg",
            viewBox=f"0 0 {width:.0f} {height:.0f}",
            width=round(width),
            height=round(height),
            font_family="Segoe UI, Helvetica, Arial, sans-serif",
            fill_rule="evenodd",
        )

    @property
    def _step(self) -> float:
        least = _GRID_PIXELS / self._scale
        power = 10.0 ** math.floor(math.log10(least))
        return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)

    def _grid(self) -> Iterator[Element]:
        (x0, y0, x1, y1), step = self._box, self._step

        def ticks(low: float, high: float) -> list[float]:
            return [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]

        lines = [self.line([(x, y0), (x, y1)]) for x in ticks(x0, x1)]
        lines += [self.line([(x0, y), (x1, y)]) for y in ticks(y0, y1)]
        yield tag("path", d="".join(lines), stroke="#e6eaee", fill="none")
        for x in ticks(x0, x1):
            across, down = self.at((x, y0))
            yield tag("text", f"{x:g}", x=across, y=down + 13, text_anchor="middle")
        for y in ticks(y0, y1):
            across, down = self.at((x0, y))
            yield tag("text", f"{y:g}", x=across - 5, y=down + 3, text_anchor="end")

    def _scale_bar(self) -> Iterator[Element]:
        left, top, length = _LEFT + 56, self.height - 18, self._step * self._scale
        yield tag("rect", x=left, y=top, width=length, height=5, fill="#fff", stroke=INK)
        yield tag("rect", x=left, y=top, width=length / 2, height=5)
        yield tag("text", f"{self._step:g} m", x=left + length + 6, y=top + 6)

    def _axes(self, note: str) -> Iterator[Element]:
        bottom = self.height - 13
        arrows = f"M{_LEFT},{bottom:.1f}h26l-5,-3v6l5,-3m-26,0v-26l-3,5h6l-3,-5"
        yield tag("path", d=arrows, stroke=INK, fill="none")
        yield tag("text", "x", x=_LEFT + 30, y=bottom + 3)
        yield tag("text", "y", x=_LEFT - 13, y=bottom - 20)
        if note:
            yield tag("text", note, x=_LEFT + 56, y=bottom - 13, fill=QUIET)
