"""Sheets as one DXF: figures at true size in model space, and a paper-space layout for each."""

import math
import re
from collections.abc import Sequence
from pathlib import Path

from ezdxf import colors, const, units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Layout

from rcbim._reports.drawings.figure import Circle, Dimension, Figure, Fill, Line, Text
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.lettering import SMALL
from rcbim._reports.drawings.sheet import Sheet

_ALIGNMENTS = {
    "start": TextEntityAlignment.MIDDLE_LEFT,
    "middle": TextEntityAlignment.MIDDLE_CENTER,
    "end": TextEntityAlignment.MIDDLE_RIGHT,
}
_STYLES = {False: ("RCBIM", "arial.ttf"), True: ("RCBIM-BOLD", "arialbd.ttf")}
# What CAD reads as a code even in a plain TEXT: %%d, a field, a Unicode escape, and ^J.
_CODES = re.compile(r"%(?=[%<])|\\(?=[UuMm]\+)|\^")
_NO_PLOT = "S-VIEWPORT"
# Between sheets in model space, in metres.
_APART = 2.0


def write_dxf(sheets: Sequence[Sheet], target: Path) -> None:
    document = _document()
    model, left = document.modelspace(), 0.0
    for sheet in sheets:
        layout, paper = document.layouts.new(sheet.number), sheet.paper
        layout.page_setup((paper.width, paper.height), margins=(0, 0, 0, 0), units="mm")
        _draw(layout, sheet.frame)
        x0, _, x1, _ = paper.window
        for view in sheet.views:
            body = Figure(mm := view.body.mm)
            body.add(view.body, left, -view.low * mm)
            _draw(model, body)
            x, tall = (x0 + x1) / 2, view.high - view.low
            seen = (left + x * mm, tall / 2 * mm), tall * mm
            window = layout.add_viewport((x, view.low + tall / 2), (x1 - x0, tall), *seen)
            window.dxf.layer = _NO_PLOT
            window.dxf.flags |= const.VSF_VIEWPORT_ZOOM_LOCKING
            left += math.ceil(x1 * mm + _APART)
    document.layouts.delete("Layout1")
    document.layouts.set_active_layout(sheets[0].number)
    document.set_modelspace_vport(left / 2, (left / 2, 0.0))
    document.saveas(target)


def _document() -> Drawing:
    document = new("R2013", units=units.M)
    document.header["$LWDISPLAY"] = 1
    # Dashes are sized in each entity, since the sheets differ in scale.
    document.header["$PSLTSCALE"] = 0
    for name, font in _STYLES.values():
        document.styles.add(name, font=font)
    document.layers.add(_NO_PLOT, plot=False)
    for layer in Layer:
        pen, name = layer.value, _name(layer)
        if pen.dashes:
            dashes = [dash * (-1) ** index for index, dash in enumerate(pen.dashes)]
            document.linetypes.add(name, [sum(pen.dashes), *dashes])
        document.layers.add(
            name,
            # Colour 7 is black on paper and white on a dark screen.
            true_color=None if pen.colour in ("#000000", "#333333") else _colour(pen.colour),
            linetype=name if pen.dashes else "Continuous",
            lineweight=round(100 * pen.width),
        )
    document.layers.add("S-FILL")
    return document


def _name(layer: Layer) -> str:
    return f"S-{layer.name}"


def _colour(code: str) -> int:
    return colors.rgb2int(colors.RGB.from_hex(code))


def _draw(layout: Layout, figure: Figure) -> None:
    order = list(Layer)
    fills = (item for item in figure.items if isinstance(item, Fill))
    for fill in sorted(fills, key=lambda one: order.index(one.layer)):
        hatch = layout.add_hatch(dxfattribs={"layer": "S-FILL"})
        hatch.dxf.true_color = _colour(fill.layer.value.tint)
        for number, ring in enumerate(fill.rings):
            hatch.paths.add_polyline_path(ring, flags=0 if number else const.BOUNDARY_PATH_EXTERNAL)
    for item in dict.fromkeys(figure.items):
        match item:
            case Line():
                own = {"layer": _name(item.layer)} | (
                    {"ltscale": figure.mm} if item.layer.value.dashes else {}
                )
                layout.add_lwpolyline(item.points, "xy", close=item.closed, dxfattribs=own)
            case Circle():
                _circle(layout, item)
            case Text():
                _text(layout, item, figure.mm)
            case Dimension():
                _dimension(layout, item, figure.mm)


def _circle(layout: Layout, circle: Circle) -> None:
    own = {"layer": _name(circle.layer)}
    if not circle.solid:
        layout.add_circle(circle.centre, circle.radius, dxfattribs=own)
        return
    # CAD's "donut": two wide half circles.
    (x, y), half = circle.centre, circle.radius / 2
    donut = layout.add_lwpolyline([(x - half, y, 1), (x + half, y, 1)], "xyb", dxfattribs=own)
    donut.closed, donut.dxf.const_width = True, circle.radius


def _text(layout: Layout, text: Text, mm: float) -> None:
    layout.add_text(
        _CODES.sub(r"\g<0> ", text.text),
        height=text.height * mm,
        rotation=math.degrees(text.angle),
        dxfattribs={"layer": _name(text.layer), "style": _STYLES[text.bold][0]},
    ).set_placement(text.at, align=_ALIGNMENTS[text.anchor])


def _dimension(layout: Layout, one: Dimension, mm: float) -> None:
    drawn = layout.add_linear_dim(
        base=one.beside(one.start, one.offset),
        p1=one.start,
        p2=one.end,
        angle=90 * one.upright,
        text=one.text or "<>",
        dimstyle=_dimension_style(layout.doc, mm),
        override={"dimlfac": 1 / one.zoom},
        dxfattribs={"layer": _name(Layer.DIMENSIONS)},
    )
    drawn.set_location(one.label(mm).at, leader=False, relative=False)
    drawn.render()


def _dimension_style(document: Drawing, mm: float) -> str:
    name = f"RCBIM-{1000 * mm:.0f}"
    if name not in document.dimstyles:
        sizes = {"dimtxt": SMALL, "dimtsz": 0.6, "dimexo": 1.0, "dimexe": 1.0, "dimgap": 0.7}
        numbers = {"dimdec": 2, "dimzin": 0, "dimdsep": ord("."), "dimlfac": 1.0}
        placing = {"dimtad": 0, "dimtih": 0, "dimtoh": 0, "dimtmove": 2, "dimscale": mm}
        style = document.dimstyles.new(name, dxfattribs=sizes | numbers | placing)
        style.dxf.dimtxsty = _STYLES[False][0]
    return name
