"""The wall density as a page to print."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, repeat
from pathlib import Path
from xml.etree.ElementTree import Element

from rcbim._core.fix import Fix, WallChange
from rcbim._core.results import Density, PierCount, StoreyDensity
from rcbim._core.study import DensityStudy
from rcbim._reports.canvas import Canvas
from rcbim._reports.density_tables import Figure, Table, comparison_table, fix_table, storey_table
from rcbim._reports.groups import (
    changes_by_wall,
    cited,
    codes_named,
    directions,
    grouped,
    in_cm,
    other_failures,
    piers_by_reason,
    reasons_counted,
)
from rcbim._reports.markup import Child, bullets, page_text, section, tag, tooltip
from rcbim._reports.wording import Wording

# Dark and cool for what counts, light and warm for what does not. The last of each repeats.
_COUNTED = ("#14508c", "#12261f", "#0b7f7a")
_DROPPED = ("#f28e2b", "#e15759", "#e3c13c", "#c49a74", "#f1a7b1", "#aab2bb")
_FIX = "#b5179e"

Colours = Mapping[tuple[bool, str], str]
Numbered = Sequence[tuple[int, WallChange]]


def density_page(words: Wording, study: DensityStudy, project_file: Path | None) -> str:
    density = study.density
    colours = {
        (counted, reason): colour
        for counted, palette in ((True, _COUNTED), (False, _DROPPED))
        for reason, colour in zip(
            piers_by_reason(density, counted), chain(palette, repeat(palette[-1])), strict=False
        )
    }
    file = project_file.name if project_file else words.label("no_project_file")
    codes = codes_named(words, density.codes)
    gaps = (f"{words.sentence(why)} ({n})" for why, n in reasons_counted(density.not_checked))
    assumptions = map(words.sentence, density.assumptions)
    return page_text(
        words,
        density.model,
        words.label("density"),
        f"{codes} · {words.label('project_file', file=file)}",
        tag("div", words.label(density.verdict), class_=f"badge {density.verdict}"),
        None if study.masonry else tag("p", words.label("no_masonry"), class_="notice"),
        *_results(words, study, colours),
        _failures(words, study),
        _fix(words, density.fix, study.names) if density.fix else None,
        bullets(words.label("not_checked", count=len(density.not_checked)), gaps),
        bullets(words.label("assumptions", count=len(density.assumptions)), assumptions),
    )


def _results(words: Wording, study: DensityStudy, colours: Colours) -> list[Element]:
    """A lone plan stands beside the tables; several go in a row under them."""
    tables, legend = _tables(words, study), _legend(words, study.density, colours)
    plans = list(_plans(words, study, colours))
    if len(plans) == 1:
        return [_columns(tag("div", *tables, legend), *plans)]
    return [_columns(tag("div", *tables), legend), tag("div", *plans, class_="plans")]


def _columns(*content: Child) -> Element:
    return tag("div", *content, class_="columns")


def _table(layout: str, head: Sequence[str], rows: Iterable[Sequence[Child | Figure]]) -> Element:
    """A letter of `layout` per column: l and r align whole texts, and w wraps them."""

    def cell(name: str, kind: str, content: Child | Figure) -> Element:
        if isinstance(content, Figure):
            return tag(name, content.text, class_="good" if content.passes else "bad")
        return tag(name, content, class_=kind)

    def row(name: str, cells: Sequence[Child | Figure]) -> Element:
        return tag("tr", *map(cell, repeat(name), layout, cells))

    body = tag("tbody", *(row("td", cells) for cells in rows))
    return tag("table", tag("thead", row("th", head)), body)


def _figures(table: Table) -> Element:
    return _table("w".ljust(len(table.head), "r"), *table)


def _tables(words: Wording, study: DensityStudy) -> Iterator[Element]:
    yield section(words.label("by_storey"), _figures(storey_table(words, study.density)))
    if study.editions:
        title = words.label("compared", edition=words.sentence(study.density.codes[0]))
        yield section(title, _figures(comparison_table(words, study)))


def _legend(words: Wording, density: Density, colours: Colours) -> Element:
    rows = [
        (
            tag("b", _swatch(colours[counted, reason]), words.label(label)),
            words.sentence(reason),
            str(len(group)),
            words.amount(sum(pier.length for _, pier in group), "m", 1),
        )
        for counted, label in ((True, "counted"), (False, "not_counted"))
        for reason, group in piers_by_reason(density, counted).items()
    ]
    head = ["", "", words.label("piers"), words.label("length")]
    return section(words.label("why"), _table("lwrr", head, rows))


def _swatch(colour: str) -> Element:
    return tag("span", class_="swatch", style=f"background:{colour}")


def _plans(words: Wording, study: DensityStudy, colours: Colours) -> Iterator[Element]:
    """Storeys that look the same are drawn once."""
    walls = changes_by_wall(study.density.fix)

    def changes(storey: StoreyDensity) -> Numbered:
        return [
            (number, change)
            for number, wall in enumerate(walls, 1)
            for change in wall
            if (change.storey, change.storey_name) == (storey.index, storey.name)
        ]

    def look(storey: StoreyDensity) -> Hashable:
        piers = frozenset((in_cm(*p.axis), round(p.thickness, 3), p.reason) for p in storey.piers)
        return piers, tuple(_margins(storey)), frozenset(number for number, _ in changes(storey))

    for same in grouped(study.density.storeys, look).values():
        storey = same[0]
        figures = [
            tag("span", " · " + text, class_="good" if ok else "bad")
            for text, ok in _margins(storey)
        ]
        caption = tag("h2", ", ".join(words.storey(other.name) for other in same), *figures)
        yield tag("figure", caption, _plan(words, storey, changes(storey), colours, study.names))


def _margins(storey: StoreyDensity) -> Iterator[Figure]:
    return (Figure(f"{axis} {found.density:.4f}", found.ok) for axis, found in directions(storey))


def _plan(
    words: Wording,
    storey: StoreyDensity,
    changes: Numbered,
    colours: Colours,
    names: Mapping[str, str],
) -> Element:
    canvas = Canvas(chain(*storey.outline, *(pier.axis for pier in storey.piers)), 470, 440)

    def drawn(pier: PierCount) -> Element:
        size = f"{pier.length:.2f} × {pier.thickness:.2f} m"
        title = tooltip(names.get(pier.guid, ""), pier.guid, size, words.sentence(pier.reason))
        outline = canvas.wall(*pier.axis, pier.thickness, least_pixels=2.5)
        colour = colours[pier.counted, pier.reason]
        return tag("path", title, d=outline, fill=colour, class_="hover")

    floor = canvas.area(storey.outline)
    return canvas.drawing(
        tag("path", d=floor, fill="#dfe5eb", fill_opacity=0.4, stroke="#b8c1cb"),
        *map(drawn, sorted(storey.piers, key=lambda pier: pier.counted)),
        *(_change(words, canvas, number, change) for number, change in changes),
    )


def _change(words: Wording, canvas: Canvas, number: int, change: WallChange) -> Element:
    (x0, y0), (x1, y1) = canvas.at(change.start), canvas.at(change.end)
    # The number stands beside the wall, so that it does not hide it.
    dx, dy = (0, -13) if abs(x1 - x0) > abs(y1 - y0) else (13, 0)
    x, y = (x0 + x1) / 2 + dx, (y0 + y1) / 2 + dy
    outline = canvas.wall(change.start, change.end, change.thickness_after, least_pixels=4.5)
    return tag(
        "g",
        tooltip(change.guid, words.sentence(change.text)),
        tag("path", d=outline, stroke=_FIX, stroke_opacity=0.25, stroke_width=5),
        tag("circle", cx=x, cy=y, r=7.5, fill="#fff", stroke=_FIX),
        tag("text", str(number), x=x, y=y + 3.5, text_anchor="middle", font_size=10),
        fill=_FIX,
        font_weight=700,
    )


def _failures(words: Wording, study: DensityStudy) -> Element | None:
    failed = other_failures(study.density)
    items = [
        f"{cited(check, words)}: {words.sentence(check.formula)} "
        f"({study.names.get(check.guid, '')} {check.guid})"
        for check in failed
    ]
    return bullets(words.label("other_failed", count=len(failed)), items)


def _fix(words: Wording, fix: Fix, names: Mapping[str, str]) -> Element:
    rows = [
        (
            tag("b", str(number), style=f"color:{_FIX}"),
            tag(
                "span",
                names.get(one.guid) or one.guid,
                title=f"{one.guid}: {words.sentence(one.text)}",
            ),
            words.label(f"action_{one.action}"),
            f"{one.length_before:.2f} × {one.thickness_before:.2f} → "
            f"{one.length_after:.2f} × {one.thickness_after:.2f}",
            ", ".join(words.storey(change.storey_name) for change in (one, *others)),
        )
        for number, (one, *others) in enumerate(changes_by_wall(fix), 1)
    ]
    remarks = tag("ul", *(tag("li", words.sentence(remark)) for remark in fix.remarks))
    head = ["", *map(words.label, ("wall", "change", "size", "storey"))]
    return section(
        words.label("fix_passes" if fix.passes else "fix_falls_short"),
        _table("lwlww", head, rows) if rows else None,
        _columns(_figures(fix_table(words, fix)), remarks) if rows else remarks,
    )
