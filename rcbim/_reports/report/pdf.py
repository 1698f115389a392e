"""A document as PDF. Typst gets it as JSON data, so no text is ever read as markup."""

import json
import re
import tempfile
from collections.abc import Sequence
from dataclasses import fields
from importlib.resources import files
from pathlib import Path

import typst

from rcbim._reports.report.blocks import Block, Cell, Document, Figures, Plates, Table, lines_of
from rcbim._reports.text import printable

_OTHER_SCRIPTS = re.compile("[\u0600-\u1cff\u2e80-\ud7ff]")
_LONG_WORD = re.compile(r"\S{25,}")
# Where a line may break in such a formula or name.
_BREAKS = re.compile(r"[·×:_]|\w{20}")
# The spaces that hold a value to its symbol and to its unit.
_TIES = re.compile(r" (?== )|(?<= =) |(?<=[0-9]) (?=[a-zA-Z%Ø])")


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
    inputs = {"report": json.dumps(data, ensure_ascii=False)}
    # Typst's own fonts look the same on every computer, but not every script is in them.
    own_fonts = not _OTHER_SCRIPTS.search(inputs["report"])
    # A folder of its own leaves a drawing no file to refer to.
    with tempfile.TemporaryDirectory() as root:
        main = Path(root, "report.typ")
        main.write_bytes(template)
        return typst.compile(main, ignore_system_fonts=own_fonts, sys_inputs=inputs)


def _text(text: str) -> str:
    loose = _LONG_WORD.sub(lambda word: _BREAKS.sub("\\g<0>\u200b", word[0]), printable(text))
    return _TIES.sub("\u00a0", loose)


def _block(block: Block) -> dict[str, object]:
    data = {field.name: getattr(block, field.name) for field in fields(block)}
    data |= {key: _text(data[key]) for key in data.keys() & {"text", "title", "word"}}
    if "texts" in data:
        data["texts"] = [*map(_text, data["texts"])]
    if isinstance(block, Table):
        data |= {"head": _row(block.head), "rows": [*map(_row, block.rows)]}
    if isinstance(block, Figures | Plates):
        data["figures"] = [(one.svg, _text(one.caption), *one[2:]) for one in block.figures]
    return data | {"kind": type(block).__name__}


def _row(cells: Sequence[Cell]) -> list[list[tuple[str, str]]]:
    return [[(_text(text), tone) for text, tone in lines_of(cell)] for cell in cells]
