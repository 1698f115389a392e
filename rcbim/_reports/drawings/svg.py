"""Figures as one self-contained SVG: a path for each layer, and real text."""

import math
from collections import defaultdict
from collections.abc import Iterable
from html import escape
from itertools import pairwise

from rcbim._core.arrays import Point
from rcbim._reports.drawings.figure import Circle, Dimension, Figure, Fill, Line, Points, Text
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.lettering import CAPITAL
from rcbim._reports.text import printable

# Whole tenths of a millimetre keep the file small.
_PER_MM = 10
_FONTS = "Arial, Helvetica, 'Liberation Sans', 'Nimbus Sans', sans-serif"


def svg_of(title: str, width: float, height: float, figures: Iterable[Figure]) -> str:
    canvas = _Canvas(height)
    for figure in figures:
        canvas.draw(figure)
    wide, tall = round(width * _PER_MM), round(height * _PER_MM)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {wide} {tall}" role="img" '
        f'font-family="{_FONTS}" stroke-linejoin="round">'
        f"<title>{escape(printable(title))}</title>"
        f'<rect width="{wide}" height="{tall}" fill="#fff"/>{canvas.markup()}</svg>'
    )


class _Canvas:
    def __init__(self, height: float) -> None:
        self._height, self._mm = height, 1.0
        self._fills: dict[Layer, list[str]] = defaultdict(list)
        self._strokes: dict[Layer, list[str]] = defaultdict(list)
        self._dots: dict[Layer, list[str]] = defaultdict(list)
        self._texts: dict[str, list[str]] = defaultdict(list)

    def draw(self, figure: Figure) -> None:
        self._mm = figure.mm
        for item in figure.items:
            match item:
                case Line():
                    self._strokes[item.layer].append(self._path(item.points, item.closed))
                case Fill():
                    rings = "".join(self._path(ring, closed=True) for ring in item.rings)
                    self._fills[item.layer].append(rings)
                case Circle():
                    (self._dots if item.solid else self._strokes)[item.layer].append(
                        self._ring(item)
                    )
                case Text():
                    self._text(item)
                case Dimension():
                    lines = item.strokes(figure.mm)
                    self._strokes[Layer.DIMENSIONS] += [self._path(line.points) for line in lines]
                    self._text(item.label(figure.mm))

    def markup(self) -> str:
        parts = [
            f'<path fill="{layer.value.tint}" d="{"".join(self._fills[layer])}"/>'
            for layer in Layer
            if layer in self._fills
        ]
        for layer in (one for one in Layer if one in self._strokes):
            pen, path = layer.value, "".join(dict.fromkeys(self._strokes[layer]))
            dashes = " ".join(f"{dash * _PER_MM:g}" for dash in pen.dashes)
            parts.append(
                f'<path fill="none" stroke="{pen.colour}" stroke-width="{pen.width * _PER_MM:g}"'
                + (f' stroke-dasharray="{dashes}"' if dashes else "")
                + f' d="{path}"/>'
            )
        parts += [
            f'<path fill="{k.value.colour}" d="{"".join(d)}"/>' for k, d in self._dots.items()
        ]
        parts += [f"<g {style}>{''.join(texts)}</g>" for style, texts in self._texts.items()]
        return "".join(parts)

    def _at(self, point: Point) -> tuple[int, int]:
        x, y = point[0] / self._mm, self._height - point[1] / self._mm
        return round(x * _PER_MM), round(y * _PER_MM)

    def _path(self, points: Points, closed: bool = False) -> str:
        placed = [self._at(point) for point in points]
        steps = ((x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in pairwise(placed))
        moves = (f"l{x} {y}" if x and y else f"v{y}" if y else f"h{x}" for x, y in steps if x or y)
        return "M{} {}".format(*placed[0]) + "".join(moves) + "z" * closed

    def _ring(self, circle: Circle) -> str:
        (x, y), radius = self._at(circle.centre), round(circle.radius / self._mm * _PER_MM, 1)
        arc = f"a{radius:g} {radius:g} 0 1 0 "
        return f"M{x - radius:g} {y}{arc}{2 * radius:g} 0{arc}{-2 * radius:g} 0"

    def _text(self, text: Text) -> None:
        drop = text.height * self._mm / 2
        cos, sin = math.cos(text.angle), math.sin(text.angle)
        x, y = self._at((text.at[0] + drop * sin, text.at[1] - drop * cos))
        style = (
            f'fill="{text.layer.value.colour}" font-size="{text.height / CAPITAL * _PER_MM:.1f}" '
            f'text-anchor="{text.anchor}"' + ' font-weight="bold"' * text.bold
        )
        degrees = round(-math.degrees(text.angle))
        turn = f' transform="rotate({degrees} {x} {y})"' if degrees else ""
        self._texts[style].append(f'<text x="{x}" y="{y}"{turn}>{escape(text.text, False)}</text>')
