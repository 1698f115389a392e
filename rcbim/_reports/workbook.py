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
            sheet.append([_text(sheet, v, not number) if isinstance(v, str) else v for v in row])
    buffer = BytesIO()
    book.save(buffer)
    target.write_bytes(buffer.getvalue())


def _text(sheet: object, text: str, bold: bool) -> object:
    if not (bold or text.startswith(("=", "#"))):
        return xml_text(text) or None
    cell = WriteOnlyCell(sheet, xml_text(text))
    cell.data_type = "s"
    if bold:
        cell.font = _BOLD
    return cell
