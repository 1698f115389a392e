"""A document as HTML that needs no other file."""

import base64
import hashlib
from collections.abc import Iterator, Sequence
from importlib.resources import files
from typing import NamedTuple
from xml.etree.ElementTree import Element, tostring

from rcbim._reports.markup import tag
from rcbim._reports.report.blocks import (
    Banner,
    Block,
    Cell,
    Contents,
    Document,
    Figure,
    Figures,
    Heading,
    Items,
    Paragraph,
    Plate,
    Plates,
    Table,
    View,
    lines_of,
)


class Widget(NamedTuple):
    """What stands in the place of a `View`. Its scripts are the only ones that the page may run."""

    content: Element
    style: str
    scripts: Sequence[str]


def html_page(document: Document, view: Widget | None = None) -> str:
    scripts = view.scripts if view else ()
    allowed = " ".join(f"'sha256-{_base64(hashlib.sha256(s.encode()).digest())}'" for s in scripts)
    policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
    policy += f"; script-src {allowed}" * bool(allowed)
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=policy),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", f"{document.title}: {document.subject}"),
        tag("link", rel="icon", href="data:,"),
        raw("style", _style("page.css") + _style("document.css") + (view.style if view else "")),
    )
    contents = (
        tag("nav", *_links(document, view)) for b in document.blocks if isinstance(b, Contents)
    )
    article, run = _article(document, view), (raw("script", script) for script in scripts)
    page = tag("html", head, tag("body", *contents, article, *run), lang=document.lang)
    return f"<!DOCTYPE html>\n{tostring(page, 'unicode', method='html')}\n"


def html_fragment(document: Document) -> str:
    fragment = tag("div", raw("style", _style("document.css")), _article(document, None))
    return tostring(fragment, "unicode", method="html")


def raw(name: str, text: str, **attributes: str) -> Element:
    """A script or a style, whose text HTML does not escape."""
    element = Element(name, attributes)
    element.text = text
    return element


def _style(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _numbered(document: Document) -> Iterator[tuple[str, Block]]:
    """Each block with the number of its heading, if it has one."""
    chapter = section = 0
    for block in document.blocks:
        if isinstance(block, Plates) or (isinstance(block, Heading) and block.level == 1):
            chapter, section = chapter + 1, 0
            yield str(chapter), block
        elif isinstance(block, Heading) and block.level == 2:
            section += 1
            yield f"{chapter}.{section}", block
        else:
            yield "", block


def _links(document: Document, view: Widget | None) -> Iterator[Element]:
    for number, block in _numbered(document):
        if isinstance(block, View) and view:
            yield tag("a", block.title, href="#view", class_="chapter")
        elif number and isinstance(block, Heading | Plates):
            text = block.text if isinstance(block, Heading) else block.title
            level = "" if "." in number else "chapter"
            yield tag("a", f"{number} {text}", href=f"#s{number}", class_=level)


def _article(document: Document, view: Widget | None) -> Element:
    header = tag(
        "header",
        tag("p", document.subject, class_="subject"),
        tag("h1", document.title),
        *(tag("p", fact, class_="quiet") for fact in document.facts),
    )
    body = (one for n, block in _numbered(document) for one in _elements(n, block, view))
    return tag("article", header, *body, tag("footer", document.footer), class_="rcbim")


def _elements(number: str, block: Block, view: Widget | None) -> Iterator[Element]:
    match block:
        case Heading(level, text):
            yield tag(f"h{level + 1}", f"{number} {text}".lstrip(), id=number and f"s{number}")
        case Paragraph(text, tone):
            yield tag("p", text, class_=tone)
        case Banner(verdict, word, text):
            yield tag("div", tag("b", word), tag("span", text), class_=f"banner {verdict}")
        case Items(texts):
            yield tag("ol", *(tag("li", text) for text in texts))
        case Table():
            yield tag("div", _table(block), class_="table")
        case Figures(figures):
            yield tag("div", *map(_figure, figures), class_="figures")
        case Plates(title, figures):
            yield tag("h2", f"{number} {title}", id=f"s{number}")
            yield tag("div", *map(_plate, figures), class_="plates")
        case View(title) if view:
            yield tag("section", tag("h2", title), view.content, id="view")


def _figure(figure: Figure | Plate) -> Element:
    """As an image, so that its styles and ids stay its own."""
    source = f"data:image/svg+xml;base64,{_base64(figure.svg.encode())}"
    return tag(
        "figure", tag("img", src=source, alt=figure.caption), tag("figcaption", figure.caption)
    )


def _plate(plate: Plate) -> Element:
    """A click on it checks the box, and the style then shows it large enough to read."""
    zoom = tag("label", tag("input", type="checkbox", hidden="hidden"), _figure(plate))
    return tag("div", zoom, style=f"--paper:{1.5 * plate.width:.0f}mm")


def _table(table: Table) -> Element:
    def cell(name: str, content: Cell, **attributes: object) -> Element:
        lines = lines_of(content)
        if len(lines) == 1 and not lines[0].tone:
            return tag(name, lines[0].text, **attributes)
        return tag(name, *(tag("div", text, class_=tone) for text, tone in lines), **attributes)

    def row(name: str, cells: Sequence[Cell]) -> Element:
        if len(cells) == 1 < len(table.layout):
            return tag("tr", cell("td", cells[0], colspan=len(table.layout), class_="band"))
        kinds = ({"W": "w wide", "r": ""}.get(letter, letter) for letter in table.layout)
        return tag("tr", *(cell(name, one, class_=k) for one, k in zip(cells, kinds, strict=True)))

    head = tag("thead", row("th", table.head)) if table.head else None
    return tag("table", head, tag("tbody", *(row("td", cells) for cells in table.rows)))
