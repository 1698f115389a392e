"""A table of plain values, and the words that several tables share."""

import csv
import io
import re
from collections.abc import Sequence
from typing import NamedTuple

from rcbim._building.model import Building
from rcbim._costing.items import UNITS, Item
from rcbim._reports.text import printable
from rcbim._reports.wording import Wording
from rcbim._reports.workbook import Row

# Where a spreadsheet would start a formula. Some part cells at semicolons, whatever the quotes.
_FORMULA = re.compile(r'(?:^|(?<=;))(?=[\s"]*[-=+@])')


class Table(NamedTuple):
    title: str
    # The first is the heading.
    rows: Sequence[Row]

    def csv(self) -> str:
        """With the byte-order mark by which Excel knows UTF-8."""
        text = io.StringIO()
        text.write("\ufeff")
        writer = csv.writer(text)
        width = max(map(len, self.rows))
        writer.writerows([*map(_inert, row), *[""] * (width - len(row))] for row in self.rows)
        return text.getvalue()


def _inert(value: str | float | None) -> str | float | None:
    return _FORMULA.sub("'", printable(value)) if isinstance(value, str) else value


class Words:
    def __init__(self, wording: Wording, building: Building) -> None:
        self.say, self.sentence, self.element = wording.label, wording.sentence, wording.element
        self._storeys = [wording.storey(one.name) for one in building.storeys]

    def heading(self, *keys: str) -> list[str]:
        return [self.say(key) for key in keys]

    def storey(self, index: int) -> str:
        if index == 0 or index > len(self._storeys):
            return self.say("on_the_roof" if index else "foundation")
        return self._storeys[index - 1]

    def item(self, item: Item) -> tuple[str, str, str]:
        """Its code, description and unit."""
        parts = [self.say(f"trade_{item.trade}")]
        parts += [self.say(f"part_{item.part}")] if item.part else []
        parts += [f"{item.thickness / 10:g} cm"] if item.thickness else []
        return item.code, ", ".join(parts), self.say(f"unit_{UNITS[item.trade]}")


def rounded(value: float | None, decimals: int) -> float | None:
    return None if value is None else round(float(value), decimals)
