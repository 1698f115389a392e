"""Each storey's plan by role, with the analytical model over it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

import shapely

from rcbim._building.model import Area, Building, Finding, Segment
from rcbim._building.shapes import polygons_in
from rcbim._core.elements import Model
from rcbim._reports.canvas import INK, QUIET, Canvas, Ring
from rcbim._reports.groups import grouped, reasons_counted
from rcbim._reports.markup import bullets, page_text, svg_text, tag, tooltip
from rcbim._reports.sheets import Shape, Sheet, sheets_of
from rcbim._reports.wording import Wording

Style = Mapping[str, object]

_MAY_BE_SITE = ("ignored", "ground-slab", "finish")


def _filled(fill: str, stroke: str, opacity: float = 1.0) -> Style:
    return {"fill": fill, "fill_opacity": opacity, "stroke": stroke, "stroke_width": 0.6}


def _stroked(stroke: str, width: float, dashes: str = "", fill: str = "none") -> Style:
    return {"fill": fill, "stroke": stroke, "stroke_width": width, "stroke_dasharray": dashes}


# In the order of drawing. Masonry is warm, concrete blue, and what bears nothing green or pale.
ROLE_STYLES: dict[str, Style] = {
    "ground-slab": _filled("#e9e2d2", "#bfb49a", 0.6),
    "finish": _filled("#f6ecc0", "#d9c877", 0.45),
    "slab": _filled("#d5dfea", "#a3b3c5", 0.6),
    "light-floor": _filled("#ecd5b3", "#c9a670", 0.55),
    "roof": _filled("#dccdea", "#ab92c4", 0.45),
    "ignored": _stroked("#9aa5b1", 0.7, "2 2"),
    "footing": _filled("#b3a58c", "#7d6f55", 0.8),
    "stair": _filled("#c5e3df", "#6fb0a7", 0.75),
    "undesigned": _filled("#a77bd0", "#7647a3", 0.55),
    "beam": _filled("#9cc3ec", "#5b94cf"),
    "ring-beam": _filled("#8fdde7", "#3fa9b8"),
    "parapet": _filled("#ecd24f", "#b39a1c"),
    "sill": _filled("#f6c6d8", "#d284a3"),
    "partition": _filled("#a5d48b", "#649e47"),
    "infill": _filled("#4db894", "#27866a"),
    "bearing-wall": _filled("#ee8a5c", "#b8532a"),
    "post": _filled("#8d6e63", "#5d4037"),
    "confining-column": _filled("#0e9fb3", "#066877"),
    "column": _filled("#3573c4", "#1b4a8a"),
}
# Bearing walls of concrete look different, since a wrong material matters as much as a wrong role.
_CONCRETE_WALL = _filled("#8496ab", "#4a5b70")
_RED = "#d81b3c"
_DOT = "m-2.4,0a2.4,2.4 0 1,0 4.8,0a2.4,2.4 0 1,0 -4.8,0"
_DASH, _BOX = "m-11,0h22", "m-11,-5h22v10h-22z"


class _Symbol(NamedTuple):
    style: Style
    # In relative pixels: the mark itself, or what stands for it in the legend.
    shape: str


_SYMBOLS = {
    "diaphragm": _Symbol(_stroked("#2f6fb5", 0.9, "10 3 2 3"), _DASH),
    "dropped_pier": _Symbol(_stroked(_RED, 0.9, "3 2"), _BOX),
    "lintel": _Symbol(_stroked(INK, 0.8, "2 3"), _DASH),
    "beam_axis": _Symbol(_stroked("#123f7a", 1.0), _DASH),
    "pier_axis": _Symbol(_stroked(INK, 1.0, fill=INK), _DASH + "m-11,0" + _DOT),
    "column_axis": _Symbol(_stroked(INK, 1.0, fill="#fff"), _DOT),
    "on_column": _Symbol(_stroked("#123f7a", 0.6, fill="#123f7a"), "m-2,-2h4v4h-4z"),
    "on_wall": _Symbol(_stroked("#123f7a", 0.6, fill="#123f7a"), "m0,-3.5l3.2,6h-6.4z"),
    "on_beam": _Symbol(
        _stroked("#123f7a", 1.0, fill="#fff"), "m0,-3.5l3.5,3.5l-3.5,3.5l-3.5,-3.5z"
    ),
    "free_end": _Symbol(_stroked(_RED, 1.6), "m-3.5,-3.5l7,7m0,-7l-7,7"),
    "unsupported": _Symbol(_stroked(_RED, 2.4), _BOX),
}
_SUPPORTS = {"column": "on_column", "beam": "on_beam", "free": "free_end"}
_TITLE_HEIGHT, _LEGEND_WIDTH, _ROW = 50, 250, 20


class _Mark(NamedTuple):
    symbol: str
    path: str
    guid: str = ""
    notes: Sequence[str] = ()


def plan_files(
    words: Wording, model: Model, building: Building, project_file: Path | None
) -> tuple[str, list[str]]:
    """The page that shows every plan, and each plan as a file, lowest first."""
    sheets = sheets_of(model, building)
    canvas = Canvas(_extent(sheets), 860, 760, _TITLE_HEIGHT)
    plans = [_plan(words, canvas, building, sheet) for sheet in sheets]
    links = [tag("a", _name(words, sheet), href=f"#plan-{n}") for n, sheet in enumerate(sheets)]
    file = project_file.name if project_file else words.label("no_project_file")
    about = words.label("elements", schema=model.schema, count=len(building.findings))
    left_out = (*building.unsupported, *building.unmodelled)
    gaps = (f"{words.sentence(reason)} ({count})" for reason, count in reasons_counted(left_out))
    warnings = map(words.sentence, building.warnings)
    page = page_text(
        words,
        model.name,
        words.label("plans"),
        f"{about} · {words.label('project_file', file=file)} · {words.label('hover')}",
        None,
        None if building.levels else tag("p", words.label("no_levels"), class_="notice"),
        tag("nav", *links),
        *(tag("figure", plan, id=f"plan-{n}", class_="sheet") for n, plan in enumerate(plans)),
        bullets(words.label("not_checked", count=len(left_out)), gaps),
        bullets(words.label("warnings", count=len(building.warnings)), warnings),
    )
    return page, [svg_text(plan) for plan in plans]


def _extent(sheets: Sequence[Sheet]) -> Ring:
    """The same for every plan. The site and what was ignored may run over its edge."""
    shapes = [shape for sheet in sheets for shape in sheet.shapes]
    built = [shape for shape in shapes if shape.finding.role not in _MAY_BE_SITE]
    outlines = [shape.whole for shape in built or shapes if not shape.whole.is_empty]
    return shapely.total_bounds(outlines).reshape(2, 2).tolist() if outlines else []


def _name(words: Wording, sheet: Sheet) -> str:
    return words.label("foundation") if sheet.name is None else sheet.name or "?"


def _plan(words: Wording, canvas: Canvas, building: Building, sheet: Sheet) -> Element:
    findings = {finding.guid: finding for finding in building.findings}
    layers = _layers(building, sheet)
    marks = grouped(_marks(words, canvas, building, sheet), lambda mark: mark.symbol)
    symbols = {name: symbol for name, symbol in _SYMBOLS.items() if name in marks}
    content = [
        tag("g", *(_shape(words, canvas, shape) for shape in shapes), **style)
        for style, shapes in layers.values()
    ]
    for name, symbol in symbols.items():
        paths = (
            tag("path", _about(words, findings.get(m.guid), words.label(name), *m.notes), d=m.path)
            for m in marks[name]
        )
        content.append(tag("g", *paths, **symbol.style))
    roles = [
        (f"{words.label(f'role_{role}')} ({len(shapes)})", _Symbol(style, _BOX))
        for role, (style, shapes) in reversed(layers.items())
    ]
    model = [(words.label(name), symbol) for name, symbol in symbols.items()]
    rows = [(words.label("roles"), None), *roles]
    rows += [("", None), (words.label("analytical_model"), None), *model] if model else []
    height = max(canvas.height, _TITLE_HEIGHT + _ROW * (len(rows) + 2))
    return canvas.drawing(
        canvas.clipped(*content),
        *_title(words, sheet),
        tag("g", *_legend(canvas.width + 14, rows), font_size=12, fill=INK),
        size=(canvas.width + _LEGEND_WIDTH, height),
        note=words.label("turned", angle=f"{math.degrees(building.axes.angle):z.1f}"),
    )


def _layers(building: Building, sheet: Sheet) -> dict[str, tuple[Style, list[Shape]]]:
    """The shapes of each role, in the order of drawing."""
    concrete = {piece.guid for piece in building.pieces if piece.makeup[0][0] == "concrete"}
    roles = grouped(sheet.shapes, lambda shape: shape.finding.role)
    layers = {}
    for role, style in ROLE_STYLES.items():
        shapes = sorted(roles.get(role, ()), key=lambda shape: -shape.whole.area)
        if role == "bearing-wall":
            cast = [shape for shape in shapes if shape.finding.guid in concrete]
            shapes = [shape for shape in shapes if shape.finding.guid not in concrete]
            layers["concrete-wall"] = _CONCRETE_WALL, cast
        layers[role] = style, shapes
    return {role: layer for role, layer in layers.items() if layer[1]}


def _shape(words: Wording, canvas: Canvas, shape: Shape) -> Element:
    title, whole = _about(words, shape.finding), canvas.area(_rings(shape.whole))
    if shape.cut is None:
        return tag("path", title, d=whole, class_="hover")
    openings = tag("path", d=whole, opacity=0.3)
    return tag("g", title, openings, tag("path", d=canvas.area(_rings(shape.cut))), class_="hover")


def _rings(outline: Area) -> list[Ring]:
    parts = polygons_in(outline)
    return [list(ring.coords) for part in parts for ring in (part.exterior, *part.interiors)]


def _about(words: Wording, finding: Finding | None, *notes: str) -> Element:
    if finding is None:
        return tooltip(*notes)
    identity = f"{finding.ifc_class} {finding.guid}"
    why = f"{words.sentence(finding.role)}: {words.sentence(finding.reason)}"
    return tooltip(words.element(finding.name), identity, why, *notes)


def _marks(words: Wording, canvas: Canvas, building: Building, sheet: Sheet) -> Iterator[_Mark]:
    index = sheet.index
    # The foundation shows what stands on it.
    standing = 1 if index == 0 else index

    def axis(segment: Segment) -> str:
        return canvas.line([segment.start, segment.end])

    def size(length: float, width: float) -> str:
        return f"{length:.2f} × {width:.2f} m"

    for floor in (floor for floor in building.floors if floor.level == index):
        yield _Mark("diaphragm", canvas.area(_rings(floor.outline)))
    for lintel in (lintel for lintel in building.lintels if lintel.level == index):
        yield _Mark("lintel", axis(lintel.axis), lintel.guid)
    for pier in (pier for pier in building.piers if pier.storey == standing):
        path = axis(pier.axis) + canvas.mark(pier.axis.centre, _DOT)
        notes = [words.place(pier.place), size(pier.length, pier.thickness)]
        yield _Mark("pier_axis", path, pier.guid, notes)
    for lost in (pier for pier in building.dropped_piers if pier.storey == index):
        path = canvas.wall(lost.axis.start, lost.axis.end, lost.thickness, least_pixels=3)
        notes = [size(lost.axis.length, lost.thickness), words.sentence(lost.reason)]
        yield _Mark("dropped_pier", path, lost.guid, notes)
    for column in (column for column in building.columns if column.storey == standing):
        path = canvas.mark(column.centre, _DOT)
        yield _Mark("column_axis", path, column.guid, [column.place, size(*column.size)])
    for beam in (beam for beam in building.beams if beam.level == index):
        notes = [words.place(beam.place), size(beam.width, beam.depth)]
        yield _Mark("beam_axis", axis(beam.axis), beam.guid, notes)
        faces = beam.ends[0].face, beam.axis.length - beam.ends[1].face
        for end, along in zip(beam.ends, faces, strict=True):
            symbol = _SUPPORTS.get(end.support, "on_wall")
            path = canvas.mark(beam.axis.point(along), _SYMBOLS[symbol].shape)
            yield _Mark(symbol, path, beam.guid, notes)
    reasons = {item.guid: words.sentence(item.reason) for item in building.unsupported}
    for shape in sheet.shapes:
        if reason := reasons.get(shape.finding.guid):
            yield _Mark(
                "unsupported", canvas.area(_rings(shape.whole)), shape.finding.guid, [reason]
            )


def _title(words: Wording, sheet: Sheet) -> Iterator[Element]:
    yield tag("text", _name(words, sheet), x=34, y=28, font_size=19, font_weight=700, fill=INK)
    if math.isfinite(sheet.bottom):
        key = "between_heights" if math.isfinite(sheet.top) else "above_height"
        extent = words.label(key, bottom=f"{sheet.bottom:z.2f}", top=f"{sheet.top:z.2f}")
        yield tag("text", extent, x=34, y=46, font_size=12, fill=QUIET)


def _legend(left: float, rows: Sequence[tuple[str, _Symbol | None]]) -> Iterator[Element]:
    for number, (label, symbol) in enumerate(rows, 1):
        y = _TITLE_HEIGHT + number * _ROW
        if symbol:
            yield tag("path", d=f"M{left + 11:.1f},{y}{symbol.shape}", **symbol.style)
            yield tag("text", label, x=left + 30, y=y + 4)
        elif label:
            yield tag("text", label, x=left, y=y + 4, font_weight=700)
