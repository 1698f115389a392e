"""Sheets of plain values as an XLSX file. A text stays a text, whatever it starts with."""

from collections.abc import Iterable, Mapping, Sequence
from io import BytesIO
from pathlib import Path

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from rcbim._reports.text import xml_text

Row = Sequence[str | float | None]

_WIDEST = 60
_BOLD = Font(bold=True)


class Strong(tuple[str | float | None, ...]):
    """A row in bold, such as a total."""


def write_workbook(sheets: Mapping[str, Iterable[Row]], target: Path) -> None:
    """The first row of each is its heading."""
    book = Workbook(write_only=True)
    book.properties.creator = "rcbim"
    for name, given in sheets.items():
        sheet, rows = book.create_sheet(name), list(given)
        for column in range(max(map(len, rows), default=0)):
            texts = (row[column] for row in rows[:200] if column < len(row))
            width = max((len(text) for text in texts if isinstance(text, str)), default=0)
            sheet.column_dimensions[get_column_letter(column + 1)].width = min(
                max(width + 2, 10), _WIDEST
            )
        sheet.freeze_panes = "A2"
        for number, row in enumerate(rows):
            sheet.append([_cell(sheet, v, not number or isinstance(row, Strong)) for v in row])
    buffer = BytesIO()
    book.save(buffer)
    target.write_bytes(buffer.getvalue())


def _cell(sheet: object, value: str | float | None, bold: bool) -> object:
    if isinstance(value, str):
        value = xml_text(value) or None
    if value is None or not (bold or str(value).startswith(("=", "#"))):
        return value
    cell = WriteOnlyCell(sheet, value)
    if isinstance(value, str):
        cell.data_type = "s"
    if bold:
        cell.font = _BOLD
    return cell
