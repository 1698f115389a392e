"""The outputs of a design: their names, and what writes each. Libraries load only when needed."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from rcbim._api.outputs import Writer, text_writer
from rcbim._project.values import one_of
from rcbim._reports.documents import design_document
from rcbim._reports.json_text import json_text
from rcbim._reports.wording import Wording

if TYPE_CHECKING:
    from rcbim._pipeline.designed import Designed

NAMES = {
    "ifc": "{model}.designed.ifc",
    "json": "results.json",
    "structure": "{model}.structure.ifc",
    "bcf": "{model}.bcf",
    "saf": "{model}.saf.xlsx",
    "opensees": "{model}.opensees.py",
}


def kinds_of(only: str | Iterable[str] | None) -> list[str]:
    if only is None:
        return list(NAMES)
    words = only.split(",") if isinstance(only, str) else only
    asked = {one_of(NAMES)(word, "the option 'only'") for word in words}
    return [kind for kind in NAMES if kind in asked]


class Writers:
    """One method for each of `NAMES`."""

    def __init__(
        self,
        found: "Designed",
        project_file: Path | None,
        progress: Callable[[str, int, int], None],
    ) -> None:
        self._found, self._design, self._file = found, found.design, project_file
        self._writing = partial(progress, "write")

    def of(self, kind: str) -> Writer:
        return getattr(self, f"_{kind}")

    def _ifc(self, target: Path) -> None:
        self._found.write_ifc(target, self._writing)

    def _structure(self, target: Path) -> None:
        self._found.write_ifc(target, self._writing, structure_only=True)

    def _json(self, target: Path) -> None:
        text_writer(json_text(design_document(self._design, self._file)))(target)

    def _bcf(self, target: Path) -> None:
        from rcbim._reports.exchange.bcf import write_bcf
        from rcbim._reports.exchange.topics import topics_of

        topics = topics_of(Wording(self._found.project), self._design, self._found.boxes())
        write_bcf(self._design.model, self._found.building.guid, topics, target)

    def _saf(self, target: Path) -> None:
        from rcbim._reports.exchange.saf import saf_sheets
        from rcbim._reports.workbook import write_workbook

        write_workbook(saf_sheets(self._design.model, self._design.analytical), target)

    def _opensees(self, target: Path) -> None:
        from rcbim._reports.exchange.opensees import opensees_script

        text_writer(opensees_script(self._design))(target)
