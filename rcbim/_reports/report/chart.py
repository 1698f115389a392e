"""Lines and points on two axes, in SVG."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from rcbim._core.arrays import Floats
from rcbim._reports.canvas import INK
from rcbim._reports.markup import svg_text, tag
from rcbim._reports.report.notation import number

BLUE, ORANGE, GREY = "#1f5fa8", "#d9730d", "#5b6875"

_LEFT, _RIGHT, _TOP, _BELOW = 54, 16, 28, 38
# The most steps of an axis, and the fewest pixels between its numbers, across and up.
_TICKS, _ACROSS, _UP = 6, 50, 24
_LETTER_WIDTH = 5.8


class Series(NamedTuple):
    # Empty for one that the legend leaves out.
    name: str
    x: Floats
    y: Floats
    colour: str
    style: Literal["line", "dashed", "filled", "points"] = "line"


class Axis(NamedTuple):
    title: str
    # Values grow downwards, as moments are drawn on the side in tension.
    flipped: bool = False
    # It counts things, so its ticks are whole numbers.
    whole: bool = False


def chart(series: Sequence[Series], x: Axis, y: Axis, width: int = 340, height: int = 240) -> str:
    """Both axes take in zero."""
    finite = [_finite(one) for one in series]
    across = _Scale(np.concatenate([one.x for one in finite]), _LEFT, width - _RIGHT, _ACROSS)
    ends = (_TOP, height - _BELOW) if y.flipped else (height - _BELOW, _TOP)
    up = _Scale(np.concatenate([one.y for one in finite]), *ends, _UP, y.whole)
    middle = {"text_anchor": "middle"}
    turned = f"translate(12,{(_TOP + height - _BELOW) / 2})rotate(-90)"
    return svg_text(
        tag(
            "svg",
            *_grid(across, up, height - _BELOW),
            *(_drawn(one, across, up) for one in finite if len(one.x)),
            tag("text", x.title, x=(_LEFT + width - _RIGHT) / 2, y=height - 7, **middle),
            tag("text", y.title, transform=turned, **middle),
            *_legend(series),
            xmlns="http://www.w3.org/2000/svg",
            viewBox=f"0 0 {width} {height}",
            width=width,
            height=height,
            font_family="Segoe UI, Helvetica, Arial, sans-serif",
            font_size=11,
            fill=INK,
        )
    )


class _Scale:
    def __init__(
        self, values: Floats, first: float, last: float, spacing: float, whole: bool = False
    ) -> None:
        low, high = float(values.min(initial=0.0)), float(values.max(initial=0.0))
        high = high if high - low > 1e-9 else 1.0
        least = max((high - low) / min(_TICKS, abs(last - first) / spacing), float(whole))
        power = 10.0 ** math.floor(math.log10(least))
        step = next(f * power for f in (1, 2, 5, 10) if f * power >= least * (1 - 1e-9))
        steps = range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
        self.ticks = [count * step for count in steps]
        self.ends = first, last

    def at(self, value: float) -> float:
        (first, last), low, high = self.ends, self.ticks[0], self.ticks[-1]
        return round(first + (last - first) * (value - low) / (high - low), 1)


def _finite(series: Series) -> Series:
    kept = np.isfinite(series.x) & np.isfinite(series.y)
    return series._replace(x=series.x[kept], y=series.y[kept])


def _grid(across: _Scale, up: _Scale, bottom: float) -> Iterator[Element]:
    def lines(xs: Sequence[float], ys: Sequence[float]) -> str:
        upright = (f"M{across.at(x)},{up.ends[0]}V{up.ends[1]}" for x in xs)
        return "".join([*upright, *(f"M{across.ends[0]},{up.at(y)}H{across.ends[1]}" for y in ys)])

    yield tag("path", d=lines(across.ticks, up.ticks), stroke="#dfe4e9", stroke_width=0.7)
    yield tag("path", d=lines([0.0], [0.0]), stroke=GREY, stroke_width=0.9)
    for x in across.ticks:
        yield tag("text", number(x), x=across.at(x), y=bottom + 14, text_anchor="middle", fill=GREY)
    for y in up.ticks:
        yield tag("text", number(y), x=_LEFT - 5, y=up.at(y) + 3.5, text_anchor="end", fill=GREY)


def _drawn(series: Series, across: _Scale, up: _Scale) -> Element:
    pairs = zip(series.x.tolist(), series.y.tolist(), strict=True)
    points = [f"{across.at(x)},{up.at(y)}" for x, y in pairs]
    if series.style == "points":
        return _stroke("".join(f"M{point}h.1" for point in dict.fromkeys(points)), series)
    if series.style != "filled":
        return _stroke("M" + " ".join(points), series)
    first, last = (f"{across.at(float(x))},{up.at(0.0)}" for x in series.x[[0, -1]])
    area = tag("path", d=f"M{first} {' '.join(points)} {last}Z", fill=series.colour, opacity=0.13)
    return tag("g", area, _stroke("M" + " ".join(points), series))


def _stroke(path: str, series: Series) -> Element:
    return tag(
        "path",
        d=path,
        fill="none",
        stroke=series.colour,
        stroke_width=4.5 if series.style == "points" else 1.6,
        stroke_linecap="round",
        stroke_linejoin="round",
        stroke_dasharray="4 4" if series.style == "dashed" else "",
    )


def _legend(series: Sequence[Series]) -> Iterator[Element]:
    left = float(_LEFT)
    for name, one in {one.name: one for one in series if one.name}.items():
        yield _stroke(f"M{left + 9},12h.1" if one.style == "points" else f"M{left},12h14", one)
        yield tag("text", name, x=left + 19, y=15.5)
        left += 30 + _LETTER_WIDTH * len(name)
