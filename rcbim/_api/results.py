"""What the public functions return. Fields that start with an underscore are rcbim's own."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcbim._core.checks import Verdict
from rcbim._project.settings import Project
from rcbim._reports.documents import density_document, design_document, inspect_document
from rcbim._reports.wording import Wording

if TYPE_CHECKING:
    from rcbim._building.model import Building
    from rcbim._core.elements import Model
    from rcbim._core.results import Design
    from rcbim._core.study import DensityStudy


@dataclass(frozen=True, eq=False)
class DesignResult:
    """What `design` found."""

    verdict: Verdict
    files: tuple[Path, ...]
    project_file: Path | None
    _project: Project = field(repr=False)
    _design: "Design" = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        return design_document(self._design, self.project_file)

    def _repr_html_(self) -> str:
        from rcbim._reports.report.notebook import design_fragment

        return design_fragment(Wording(self._project, "report"), self._design)


@dataclass(frozen=True, eq=False)
class DensityResult:
    """What `density` found."""

    verdict: Verdict
    files: tuple[Path, ...]
    project_file: Path | None
    _project: Project = field(repr=False)
    _study: "DensityStudy" = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `rcbim density --json` prints for one model."""
        return density_document(self._study, self.project_file)


@dataclass(frozen=True, eq=False)
class InspectResult:
    """What `inspect` found."""

    files: tuple[Path, ...]
    project_file: Path | None
    _project: Project = field(repr=False)
    _model: "Model" = field(repr=False)
    _building: "Building" = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `rcbim inspect --json` prints."""
        return inspect_document(self._model, self._building, self.project_file)
