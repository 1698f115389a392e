"""The drawings and the tables of a design: their files, and what writes each.

Libraries load only when an output needs them.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from rcbim._api import design_files
from rcbim._api.outputs import Writer, text_writer
from rcbim._project.settings import Project
from rcbim._project.values import one_of

if TYPE_CHECKING:
    from rcbim._costing.prices import PriceList
    from rcbim._pipeline.designed import Designed
    from rcbim._reports.quantities.table import Table

KINDS = "dxf", "xlsx", "csv"
ALL_KINDS = *design_files.NAMES, *KINDS
_TABLES = "summary", "schedule", "bars", "cutting", "stock", "quantities"


def split_kinds(only: str | Iterable[str] | None) -> tuple[list[str], list[str]]:
    """Those of `design_files`, and these."""
    if only is None:
        return design_files.kinds_of(None), list(KINDS)
    words = only.split(",") if isinstance(only, str) else only
    asked = {one_of(ALL_KINDS)(word, "the option 'only'") for word in words}
    return design_files.kinds_of(asked - {*KINDS}), [kind for kind in KINDS if kind in asked]


def endings_of(kinds: Iterable[str], priced: bool) -> list[str]:
    """What follows the model's name in each file's."""
    tables = *_TABLES, *(("budget", "costs") if priced else ("blank-prices",))
    own = {
        "dxf": ["drawings.dxf"],
        "xlsx": ["quantities.xlsx"],
        "csv": [f"{t}.csv" for t in tables],
    }
    return [ending for kind in kinds for ending in own[kind]]


def price_list(path: Path | None, project: Project) -> PriceList | None:
    if path is None:
        return None
    from rcbim._costing.prices import read_prices

    return read_prices(path, project)


class Handover:
    def __init__(self, found: Designed, prices: PriceList | None) -> None:
        self._found, self._prices = found, prices

    def of(self, ending: str) -> Writer:
        name, _, kind = ending.partition(".")
        writers: dict[str, Writer] = {
            "dxf": self._dxf,
            "xlsx": self._xlsx,
            "csv": partial(self._csv, name),
        }
        return writers[kind]

    @cached_property
    def _tables(self) -> dict[str, Table]:
        from rcbim._costing.estimate import estimate_of
        from rcbim._reports.quantities.tables import tables_of

        known = self._found.building, self._found.design, self._found.project
        return tables_of(*known, estimate_of(*known, self._prices))

    def _dxf(self, target: Path) -> None:
        from rcbim._reports.drawings import sheets_of
        from rcbim._reports.drawings.dxf import write_dxf

        write_dxf(sheets_of(self._found), target)

    def _xlsx(self, target: Path) -> None:
        from rcbim._reports.workbook import write_workbook

        write_workbook({table.title: table.rows for table in self._tables.values()}, target)

    def _csv(self, name: str, target: Path) -> None:
        text_writer(self._tables[name].csv())(target)
