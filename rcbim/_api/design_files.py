"""The outputs of a design: their names, and what writes each. Libraries load only when needed."""

from collections.abc import Callable, Iterable
from functools import cached_property, partial
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from rcbim._api.outputs import Writer, text_writer
from rcbim._core.errors import InputError
from rcbim._project.values import one_of
from rcbim._reports.documents import design_document
from rcbim._reports.json_text import json_text
from rcbim._reports.wording import Wording

if TYPE_CHECKING:
    from rcbim._pipeline.designed import Designed
    from rcbim._reports.report.blocks import Document

NAMES = {
    "ifc": "{model}.designed.ifc",
    "json": "results.json",
    "structure": "{model}.structure.ifc",
    "bcf": "{model}.bcf",
    "saf": "{model}.saf.xlsx",
    "opensees": "{model}.opensees.py",
    "html": "{model}.report.html",
    "pdf": "{model}.report.pdf",
    "glb": "{model}.glb",
}


def kinds_of(only: str | Iterable[str] | None) -> list[str]:
    if only is None:
        return [kind for kind in NAMES if kind != "pdf" or not pdf_skipped(only)]
    words = only.split(",") if isinstance(only, str) else only
    asked = {one_of(NAMES)(word, "the option 'only'") for word in words}
    if "pdf" in asked and not find_spec("typst"):
        raise InputError(
            "The PDF report needs Typst, which is not installed.",
            "Run `python -m pip install typst`, or ask for html, which holds the same report.",
        )
    return [kind for kind in NAMES if kind in asked]


def pdf_skipped(only: str | Iterable[str] | None) -> bool:
    """Whether a run that asks for every output goes without the PDF."""
    return only is None and not find_spec("typst")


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

    @cached_property
    def _report(self) -> "Document":
        from rcbim._reports.report.compose import report_of

        return report_of(self._found, self._file)

    def _html(self, target: Path) -> None:
        from rcbim._reports.report.html import html_page
        from rcbim._reports.scene.view import view_of

        text_writer(html_page(self._report, view_of(self._found)))(target)

    def _pdf(self, target: Path) -> None:
        from rcbim._reports.report.pdf import pdf_bytes

        target.write_bytes(pdf_bytes(self._report))

    def _glb(self, target: Path) -> None:
        from rcbim._reports.scene.glb import glb_bytes

        target.write_bytes(glb_bytes(self._found.scene, self._design.names))
