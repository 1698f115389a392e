"""The rows of a CSV or XLSX file, however it was saved."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from rcbim._core.errors import InputError
from rcbim._core.files import wide_encoding

_DELIMITERS = ";\t,|"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Save it as CSV or XLSX."
# In a number format, such as [$S/-280A] or "Q".
_SIGN = re.compile(r'\[\$([^\]-]+)|"([^"]+)"|(?<!\[)([$€])')


class Cell(NamedTuple):
    # A number only where a workbook holds it as one.
    value: str | float = ""
    # What its format shows beside a number.
    sign: str = ""
    # A formula that no spreadsheet has worked out yet.
    pending: bool = False

    @property
    def text(self) -> str:
        plain = unicodedata.normalize("NFKC", str(self.value))
        return " ".join(re.sub("[\ufeff\u200b\x1a]", "", plain).split())


class Grid(NamedTuple):
    # Of a workbook's sheet.
    name: str
    # By their numbers in the file.
    rows: dict[int, list[Cell]]
    # Why the rest of it could not be read.
    damage: str = ""


def grids_of(path: Path) -> list[Grid]:
    """The visible sheets of a workbook; or a text file, once for each delimiter it may have."""
    try:
        data = path.read_bytes()
    except OSError as error:
        cause = f"The price list {path} cannot be read: {error.strerror}."
        raise InputError(cause, "Check its path.") from error
    if data.startswith(b"PK\x03\x04"):
        return _sheets(path, data)
    if data.startswith(_OLD_EXCEL):
        cause = f"The price list {path} is an old .xls workbook, or has a password."
        raise InputError(cause, _SAVE_AGAIN)
    text = _decoded(data)
    if "\0" in text:
        raise InputError(f"The price list {path} is not text.", _SAVE_AGAIN)
    return [_split(text, delimiter) for delimiter in _DELIMITERS]


def _decoded(data: bytes) -> str:
    if encoding := wide_encoding(data):
        return data.decode(encoding, errors="replace")
    lines = []
    # Line by line, since a file that two programs have saved can hold both.
    for line in data.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True):
        try:
            lines.append(line.decode())
        except UnicodeDecodeError:
            lines.append(line.decode("cp1252", errors="replace"))
    return "".join(lines)


def _split(text: str, delimiter: str) -> Grid:
    lines = io.StringIO(text, newline="")
    reader, rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True), {}
    try:
        for number, row in enumerate(reader, 1):
            rows[number] = [Cell(value) for value in row]
    except csv.Error:
        return Grid("", rows, f"row {len(rows) + 1} has a quotation mark out of place")
    return Grid("", rows)


def _sheets(path: Path, data: bytes) -> list[Grid]:
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (load_workbook(io.BytesIO(data), data_only=d) for d in (True, False))
    except (zipfile.BadZipFile, OSError, KeyError, ValueError, TypeError, SyntaxError) as error:
        cause = f"The price list {path} is damaged, or is no XLSX workbook."
        raise InputError(cause, _SAVE_AGAIN) from error
    shown = (sheet for sheet in values.worksheets if sheet.sheet_state == "visible")
    return [Grid(sheet.title, dict(_rows(sheet, formulas[sheet.title]))) for sheet in shown]


def _rows(values: Any, formulas: Any) -> Iterator[tuple[int, list[Cell]]]:
    for number, pair in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1):
        yield number, [_cell(*one) for one in zip(*pair, strict=True)]


def _cell(cell: Any, source: Any) -> Cell:
    if cell.value is None:
        # A formula that gave an empty text is saved with the type of one.
        return Cell(pending=source.data_type == "f" and cell.data_type == "n")
    if isinstance(cell.value, bool) or not isinstance(cell.value, int | float):
        return Cell(str(cell.value))
    found = _SIGN.search(cell.number_format)
    return Cell(cell.value, "".join(filter(None, found.groups())).strip() if found else "")
