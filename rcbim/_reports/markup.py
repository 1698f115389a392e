"""HTML and SVG built as trees, so that names from a model can only ever be text."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, tostring

from rcbim._core.version import __version__
from rcbim._reports.text import printable
from rcbim._reports.wording import Wording

Child = Element | str | None

_STYLE = """
@page { size: A4; margin: 11mm }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
html { font: 14px/1.4 "Segoe UI", Helvetica, Arial, sans-serif; color: #1c2733 }
body { max-width: 76rem; margin: 0 auto; padding: 2rem 1.5rem; background: #fff }
header { display: flex; justify-content: space-between; align-items: center; gap: 1rem;
  padding-bottom: .7rem; border-bottom: 2px solid #1c2733 }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2 }
h2 { margin: 1.3rem 0 .4rem; font-size: 1.1rem; break-after: avoid }
h1, h2, li { overflow-wrap: anywhere }
p, ul, figure { margin: .2rem 0 }
ul { padding-left: 1.1rem }
figure > svg { max-width: 100%; height: auto }
svg [class=hover]:hover { stroke: #000; stroke-width: 2; stroke-opacity: 1 }
figure, tr, li { break-inside: avoid }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th { font-weight: 500; color: #5b6875; border-bottom: 1px solid #9aa5b1; vertical-align: bottom }
td { border-bottom: 1px solid #e6eaee; vertical-align: top }
th, td { padding: .12rem .4rem; text-align: right }
td { white-space: nowrap }
.l { text-align: left }
table + .columns { margin-top: .7rem }
.w { text-align: left; white-space: normal; overflow-wrap: break-word }
nav { position: sticky; top: 0; padding: .6rem 0; background: #fff }
nav a { margin-right: 1.2rem; color: #1f5fa8; text-decoration: none }
footer { margin-top: 1.3rem; padding-top: .5rem; border-top: 1px solid #9aa5b1; font-weight: 600 }
.quiet { color: #5b6875; font-weight: 400 }
.sheet { scroll-margin-top: 3rem; border-bottom: 1px solid #e6eaee }
.columns { display: grid; grid-template-columns: 1fr 1fr; gap: 0 2rem; align-items: start }
.plans { display: grid; grid-template-columns: repeat(auto-fit, minmax(22rem, 1fr)); gap: 0 1rem }
h2 span { display: inline-block; white-space: pre }
.notice { margin-top: 1rem; padding: .6rem .9rem; background: #fff4d6 }
.badge { padding: .35rem 1.1rem; border-radius: .4rem; font-size: 1.4rem; font-weight: 700;
  color: #fff; white-space: nowrap }
.pass { background: #1a7f4b } .fail { background: #c62828 } .incomplete { background: #a86500 }
.good { color: #1a7f4b; font-weight: 600 } .bad { color: #c62828; font-weight: 700 }
.swatch { display: inline-block; width: 1.3rem; height: .6rem; margin-right: .45rem }
@media screen and (max-width: 50rem) { .columns { display: block } }
@media print { html { font-size: 7pt; line-height: 1.28 } body { max-width: none; padding: 0 }
  h2 { margin-top: .9rem } nav { display: none }
  .plans figure > svg { width: auto; max-height: 70mm } }
"""


def tag(name: str, /, *children: Child, **attributes: object) -> Element:
    """In an attribute's name, _ stands for -; a trailing one is dropped, as in class_."""
    values = {key.rstrip("_").replace("_", "-"): value for key, value in attributes.items()}
    element = Element(name, {key: _value(value) for key, value in values.items() if value != ""})
    for child in children:
        if isinstance(child, Element):
            element.append(child)
        elif child and len(element):
            element[-1].tail = (element[-1].tail or "") + printable(child)
        elif child:
            element.text = (element.text or "") + printable(child)
    return element


def _value(value: object) -> str:
    return f"{round(value, 2):g}" if isinstance(value, float) else printable(str(value))


def tooltip(*lines: str) -> Element:
    title = Element("title")
    title.text = "\n".join(printable(line) for line in lines if line)
    return title


def section(title: str, *content: Child) -> Element:
    return tag("section", tag("h2", title), *content)


def bullets(title: str, items: Iterable[str]) -> Element | None:
    rows = [tag("li", item) for item in items]
    return section(title, tag("ul", *rows)) if rows else None


def page_text(
    words: Wording, model: str, subject: str, facts: str, badge: Child, *content: Child
) -> str:
    """One file that needs nothing else: no scripts, fonts or links to other files."""
    style = Element("style")
    style.text = _STYLE
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", f"{model}: {subject}"),
        style,
    )
    title = tag("h1", model, " ", tag("span", subject, class_="quiet"))
    header = tag("header", tag("div", title, tag("p", facts, class_="quiet")), badge)
    maker = tag("span", f" rcbim {__version__}", class_="quiet")
    body = tag("body", header, *content, tag("footer", words.label("review"), maker))
    html = tag("html", head, body, lang=words.lang)
    return f"<!DOCTYPE html>\n{tostring(html, 'unicode', method='html')}\n"


def svg_text(svg: Element) -> str:
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(svg, "unicode")}\n'
