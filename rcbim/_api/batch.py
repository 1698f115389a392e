"""The wall density of many models at once."""

from collections.abc import Iterator, Sequence
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from rcbim._api.commands import DENSITY_FILE, Progress, Settings, density_files, density_of_one
from rcbim._api.outputs import check_targets, text_writer, write_files
from rcbim._api.results import DensityResult
from rcbim._api.workers import in_processes
from rcbim._core.errors import InputError
from rcbim._core.study import DensityStudy
from rcbim._project.load import model_name
from rcbim._reports.density_tables import batch_csv
from rcbim._reports.documents import batch_document
from rcbim._reports.json_text import json_text

_TABLE_FILE = "density.csv"


@dataclass(frozen=True)
class Batch:
    # In the order of the models. An error other than InputError is a bug or a crash.
    results: list[DensityResult | BaseException]
    rows: list[tuple[Path, DensityStudy | InputError]]
    document: dict[str, Any]
    # Those of the whole batch; each result has its own.
    files: tuple[Path, ...]


def density_of_many(
    models: Sequence[Path],
    out: Path | None,
    project: Path | None,
    settings: Settings,
    compare: bool,
    progress: Progress,
) -> Batch:
    own = [density_files(out, name) for name in _distinct_names(models)]
    shared = [out / DENSITY_FILE, out / _TABLE_FILE] if out else []
    check_targets([*shared, *(t for files in own for t in files.values())], (*models, project))
    jobs = [
        partial(density_of_one, model, targets, project, settings, compare)
        for model, targets in zip(models, own, strict=True)
    ]
    finished: dict[int, DensityResult | BaseException] = {}
    progress("models", 0, len(jobs))
    for index, result in in_processes(jobs):
        finished[index] = result
        progress("models", len(finished), len(jobs))
    results = [finished[index] for index in range(len(jobs))]
    found = [(model, _explained(result)) for model, result in zip(models, results, strict=True)]
    rows = [(model, r if isinstance(r, InputError) else r._study) for model, r in found]
    document = batch_document(
        [(m, r if isinstance(r, InputError) else r.to_dict()) for m, r in found]
    )
    if not (out and any(isinstance(result, DensityResult) for result in results)):
        return Batch(results, rows, document, ())
    table = batch_csv((m, files["html"].name, r) for (m, r), files in zip(rows, own, strict=True))
    writers = dict(zip(shared, map(text_writer, (json_text(document), table)), strict=True))
    return Batch(results, rows, document, write_files(writers))


def _distinct_names(models: Sequence[Path]) -> Iterator[str]:
    """A repeated name gets a number. Many file systems take two cases of a letter for one."""
    names = [model_name(model) for model in models]
    reserved, taken = {name.casefold() for name in names}, set[str]()
    for name in names:
        if name.casefold() in taken:
            numbered = (f"{name}-{number}" for number in count(2))
            name = next(new for new in numbered if new.casefold() not in reserved | taken)
        taken.add(name.casefold())
        yield name


def _explained(result: DensityResult | BaseException) -> DensityResult | InputError:
    if isinstance(result, DensityResult | InputError):
        return result
    if isinstance(result, BrokenProcessPool):
        return InputError(
            "The process for this model died: it crashed, or memory ran out.",
            "Run the model alone, and report a bug if it dies again.",
        )
    return InputError(f"rcbim failed with {result!r}.", "Please report this bug.")
