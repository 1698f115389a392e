"""A document as PDF. Typst gets it as JSON data, so no text is ever read as markup."""

import json
import re
import tempfile
from collections.abc import Sequence
from dataclasses import fields
from importlib.resources import files

import typst

from rcbim._reports.report.blocks import Block, Cell, Document, Figures, Plates, Table, lines_of
from rcbim._reports.text import printable

# Where a line may break in a long formula or name that has no spaces.
_BREAKS = re.compile(r"[·:_]|[^\W\d]{20}|\w{24}")


def pdf_bytes(document: Document) -> bytes:
    data = {
        "title": _text(document.title),
        "plain_title": printable(document.title),
        "subject": _text(document.subject),
        "facts": [*map(_text, document.facts)],
        "lang": document.lang,
        "footer": _text(document.footer),
        "blocks": [*map(_block, document.blocks)],
    }
    template = files(__package__).joinpath("report.typ").read_bytes()
    # An empty root leaves a drawing no file to refer to, and Typst's own fonts look the same
    # on every computer.
    with tempfile.TemporaryDirectory() as root:
        return typst.compile(
            template, root=root, ignore_system_fonts=True, sys_inputs={"report": json.dumps(data)}
        )


def _text(text: str) -> str:
    return _BREAKS.sub("\\g<0>\u200b", printable(text))


def _block(block: Block) -> dict[str, object]:
    data = {field.name: getattr(block, field.name) for field in fields(block)}
    data |= {key: _text(data[key]) for key in data.keys() & {"text", "title", "word"}}
    if "texts" in data:
        data["texts"] = [*map(_text, data["texts"])]
    if isinstance(block, Table):
        data |= {"head": _row(block.head), "rows": [*map(_row, block.rows)]}
    if isinstance(block, Figures | Plates):
        data["figures"] = [(svg, _text(caption)) for svg, caption in block.figures]
    return data | {"kind": type(block).__name__}


def _row(cells: Sequence[Cell]) -> list[list[tuple[str, str]]]:
    return [[(_text(text), tone) for text, tone in lines_of(cell)] for cell in cells]
