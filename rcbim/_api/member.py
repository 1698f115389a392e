"""One member without a model."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcbim._api.commands import PathLike, Settings, with_flags
from rcbim._api.outputs import Writer, check_targets, text_writer, write_files
from rcbim._core.checks import Verdict, verdict_of
from rcbim._project.load import load_member
from rcbim._project.settings import Project
from rcbim._reports.documents import member_document
from rcbim._reports.json_text import json_text
from rcbim._reports.wording import Wording

if TYPE_CHECKING:
    from rcbim._core.outcome import Outcome


@dataclass(frozen=True, eq=False)
class MemberResult:
    """What `member` found. A notebook shows it as the sheet."""

    verdict: Verdict
    files: tuple[Path, ...]
    _name: str = field(repr=False)
    _project: Project = field(repr=False)
    _outcome: "Outcome" = field(repr=False)
    _shown: "Outcome" = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `rcbim member --json` prints."""
        return member_document(self._name, self._outcome)

    def _repr_html_(self) -> str:
        from rcbim._reports.report.member_sheet import sheet_fragment

        return sheet_fragment(self._name, self._shown, Wording(self._project, "report"))


def member(
    kind: str,
    source: PathLike | Mapping[str, object],
    out: PathLike | None = None,
    *,
    code: str | None = None,
    settings: Settings | None = None,
) -> MemberResult:
    """Design one member, or check it where its bars are given.

    Args:
        kind: "beam", "column", "wall", "slab", "footing" or "stair".
        source: A TOML file, or the same keys as a mapping. See docs/member.md.
        out: The folder for the sheet, as HTML and PDF, and for the JSON. None writes nothing.
        code: The country. It wins over `settings`.
        settings: Keys of that file, such as {"beam.depth": "60 cm"}. They win over `source`.

    Raises:
        InputError: The input cannot be used, and no output was touched.
    """
    path = Path(source) if isinstance(source, str | os.PathLike) else None
    kind, project, values, typed = load_member(kind, path or source, with_flags(settings, code))  # type: ignore[arg-type]
    stem = path.stem if path else kind
    endings = ["sheet.html", "json", *["sheet.pdf"] * bool(find_spec("typst"))]
    targets = {} if out is None else {one: Path(out, f"{stem}.{one}") for one in endings}
    check_targets(targets.values(), (path,))
    from rcbim._members.given import Given
    from rcbim._members.run import outcome_of

    name = values.get(f"{kind}.name", stem)
    outcome = outcome_of(Given(kind, name, project, values))
    shown = _with_input(outcome, typed)
    writers = {
        end: _writer(end, name, project, outcome if end == "json" else shown) for end in targets
    }
    files = write_files({target: writers[end] for end, target in targets.items()})
    return MemberResult(
        verdict_of(outcome.checks, outcome.not_checked), files, name, project, outcome, shown
    )


def _with_input(outcome: "Outcome", typed: Mapping[str, str]) -> "Outcome":
    """A sheet opens with what was given, under the keys of the file."""
    from rcbim._core.outcome import MemberRecord

    given = {key: text for key, text in typed.items() if not key.endswith(".name")}
    return replace(outcome, records=(MemberRecord("", "Given", steel=given), *outcome.records))


def _writer(ending: str, name: str, project: Project, outcome: "Outcome") -> Writer:
    from rcbim._reports.report.member_sheet import sheet_document, sheet_page
    from rcbim._reports.report.pdf import pdf_bytes

    words = Wording(project, "report")
    if ending == "json":
        return text_writer(json_text(member_document(name, outcome)))
    if ending == "sheet.html":
        return text_writer(sheet_page(name, outcome, words))

    def write(draft: Path) -> None:
        draft.write_bytes(pdf_bytes(sheet_document(name, outcome, words)))

    return write
