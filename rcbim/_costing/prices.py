"""The user's price list, read and checked."""

import logging
import math
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from rcbim._core.errors import InputError
from rcbim._core.mappings import load_mapping
from rcbim._costing.cells import Cell, Grid, grids_of
from rcbim._costing.items import UNITS, Item, item_named, words_of
from rcbim._costing.numbers import NumberError, currencies_of, read_number
from rcbim._project.settings import Project

_EMPTY = ("", "-", "–", "—")
_MOST_SHOWN = 5


class Price(NamedTuple):
    """In the list's own unit, which is `size` of ours."""

    money: float | None
    unit: str
    size: float
    # Whether masonry is priced by its volume.
    by_volume: bool
    # Units built in a day, by all its crews.
    output: float | None
    row: int

    def share(self, item: Item) -> float:
        """Of the list's unit, in one of ours."""
        return (item.thickness / 1000 if self.by_volume else 1.0) / self.size


@dataclass(frozen=True)
class PriceList:
    file: Path
    prices: Mapping[Item, Price]
    currency: str
    # The number and the text of each priced row that names no item.
    unknown: tuple[tuple[int, str], ...] = ()

    def of(self, item: Item) -> Price | None:
        """A row that is left blank gives way to a broader one."""
        rows = [self.prices[one] for one in item.and_broader() if one in self.prices]
        return next((row for row in rows if row.money), None)

    def output_of(self, item: Item) -> float | None:
        """In our unit."""
        rows = [self.prices[one] for one in item.and_broader() if one in self.prices]
        return next((row.output / row.share(item) for row in rows if row.output), None)


def read_prices(path: Path, project: Project) -> PriceList:
    reader = _Reader(path, project)
    for grid, number, columns in _tables(path):
        reader.read(grid, number, columns)
    if not any(one.money for one in reader.prices.values()):
        raise InputError(
            f"The price list {path} gives no price for any item that rcbim measures.",
            "Name items by codes such as concrete, concrete.column, formwork, steel or masonry. "
            "A design without a list writes a blank one to fill in.",
        )
    if reader.unknown:
        shown = ", ".join(f"{row} ({text[:40]!r})" for row, text in reader.unknown[:_MOST_SHOWN])
        more = ", …" * (len(reader.unknown) > _MOST_SHOWN)
        message = f"These rows of {path} name no item that rcbim measures, and are not used: "
        logging.getLogger("rcbim").warning(f"{message}{shown}{more}.")
    return PriceList(path, reader.prices, reader.currency, tuple(reader.unknown))


def _tables(path: Path) -> list[tuple[Grid, int, dict[str, list[int]]]]:
    """Each grid that has a row of headings, with that row's number and its columns."""
    found = []
    for grid in grids_of(path):
        rows = ((number, _columns(row)) for number, row in grid.rows.items())
        headed = ((n, c) for n, c in rows if {"name", "unit", "price"} <= c.keys())
        if heading := next(headed, None):
            found.append((grid, *heading))
    if not found:
        raise InputError(
            f"The price list {path} has no row of headings for the item, its unit and its price.",
            "Head its columns Code, Unit and Price, or Código, Unidad and Precio.",
        )
    own = {table.get("prices") for table in load_mapping("quantities").values()}
    named = [one for one in found if one[0].name in own]
    return named or (found if found[0][0].name else found[:1])


def _columns(row: list[Cell]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for index, cell in enumerate(row):
        bare = re.sub(r"\(.*?\)|\[.*?\]", " ", cell.text)
        words = words_of(" ".join(word for word in bare.split() if not currencies_of(word)))
        if role := _headings().get(words) or _headings().get(words.replace(" ", "")):
            found.setdefault(role, []).append(index)
    return found


@cache
def _headings() -> dict[str, str]:
    roles = load_mapping("price_lists")["headings"]
    return {words_of(name): role for role, names in roles.items() for name in names}


class _Reader:
    def __init__(self, path: Path, project: Project) -> None:
        self.prices: dict[Item, Price] = {}
        self.unknown: list[tuple[int, str]] = []
        self.currency = project.budget.currency or ""
        self._path, self._project, self._where = path, project, str(path)
        self._first_sign = "the key budget.currency"
        self._currencies = currencies_of(self.currency) or {self.currency.upper()}

    def read(self, grid: Grid, heading: int, columns: dict[str, list[int]]) -> None:
        source = f"sheet {grid.name!r} of {self._path}" if grid.name else f"the file {self._path}"
        if grid.damage:
            raise InputError(
                f"In {self._path}, {grid.damage}.", "Save it again from the spreadsheet."
            )
        titles, self._where = grid.rows[heading], f"row {heading} of {source}"
        for role in ("price", "unit", "output"):
            if len(found := columns.get(role, ())) > 1:
                both = ", ".join(repr(titles[index].text) for index in found)
                raise InputError(
                    f"The headings {both} in {self._where} mean the same.", "Keep one of them."
                )
        for word in re.split(r"[\s()\[\]]+", titles[columns["price"][0]].text):
            self._in_currency(word if currencies_of(word) else "")
        width = max(index for index, cell in enumerate(titles) if cell.text) + 1
        for number, row in grid.rows.items():
            if number > heading and [cell.text for cell in row] != [cell.text for cell in titles]:
                self._where, padded = f"row {number} of {source}", row + [Cell()] * len(titles)
                spills = not grid.name and any(cell.text for cell in row[width:])
                self._row(
                    number,
                    {role: [padded[i] for i in own] for role, own in columns.items()},
                    spills,
                )

    def _row(self, number: int, cells: dict[str, list[Cell]], spills: bool) -> None:
        names = [cell.text for cell in cells["name"] if cell.text]
        items = {item for name in names if (item := item_named(name))}
        if not items:
            if cells["price"][0].text not in _EMPTY:
                self.unknown.append((number, " ".join(names)))
            return
        item = max(items, key=lambda one: len(one.code))
        if not items <= {*item.and_broader()}:
            codes = ", ".join(sorted(item.code for item in items))
            raise InputError(
                f"In {self._where}, two items are named: {codes}.",
                "Make its code and its description agree.",
            )
        if spills:
            raise InputError(
                f"In {self._where}, there are more cells than headings.",
                "Put numbers that have commas in quotation marks, or save it with semicolons.",
            )
        money, rate, crews = (self._number(role, cells) for role in ("price", "output", "crews"))
        if not (money or rate):
            return
        for cell in cells.get("currency", ()):
            self._in_currency(cell.text)
        unit = cells["unit"][0].text
        price = Price(money, unit, *self._size(item, unit), rate and rate * (crews or 1.0), number)
        if (other := self.prices.setdefault(item, price))[:-1] != price[:-1]:
            raise InputError(
                f"In {self._where}, {item.code} comes again, and differs from row {other.row}.",
                "Keep one of them.",
            )

    def _number(self, role: str, cells: dict[str, list[Cell]]) -> float | None:
        """None for a blank or a zero."""
        cell = cells.get(role, [Cell()])[0]
        if cell.pending:
            raise InputError(
                f"The value in {self._where} is a formula with no saved result.",
                "Open the workbook in a spreadsheet, and save it.",
            )
        # Accounting formats show a zero as "S/ -".
        if cell.text in _EMPTY or (cell.text.endswith("-") and currencies_of(cell.text[:-1])):
            return None
        try:
            if isinstance(cell.value, str):
                value, sign = read_number(cell.text, self._project.budget.decimal)
            else:
                value, sign = cell.value, cell.sign if currencies_of(cell.sign) else ""
            if not 0 <= value < math.inf:
                fault = "is negative" if value < 0 else "is not a number"
                raise NumberError(fault, "Write a positive number, or leave the cell empty.")
        except NumberError as error:
            cause, remedy = error.args
            raise InputError(f"The value {cell.text!r} in {self._where} {cause}.", remedy) from None
        self._in_currency(sign)
        return value or None

    def _in_currency(self, sign: str) -> None:
        if not sign:
            return
        possible = currencies_of(sign) or frozenset([sign.upper()])
        if not self.currency:
            self.currency, self._first_sign, self._currencies = sign, self._where, possible
        if not (common := possible & self._currencies):
            raise InputError(
                f"The currency {sign!r} in {self._where} is not the {self.currency!r} of "
                f"{self._first_sign}.",
                "Give every price in one currency.",
            )
        self._currencies = common

    def _size(self, item: Item, unit: str) -> tuple[float, bool]:
        bare = re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", unit).lower())
        own = UNITS[item.trade]
        for measure, sizes in _units(self._project.code, own, *["m3"] * (item.trade == "masonry")):
            if bare in sizes:
                return sizes[bare], measure != own
        raise InputError(
            f"The unit {unit!r} in {self._where} is not one that {item.code} can be converted to.",
            f"Price it by one of: {', '.join(next(_units(self._project.code, own))[1])}.",
        )


def _units(country: str, *measures: str) -> Iterator[tuple[str, dict[str, float]]]:
    tables = load_mapping("price_lists")
    for measure in measures:
        yield (
            measure,
            tables["units"][measure] | tables.get(f"units-{country}", {}).get(measure, {}),
        )
