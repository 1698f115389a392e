"""Each command: call the API, show its result, and give the exit code."""

import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from rcbim._api import commands as api
from rcbim._api.outputs import check_targets, text_writer, write_files
from rcbim._api.results import DensityResult
from rcbim._cli.faults import report
from rcbim._cli.progress import shown_progress
from rcbim._core.errors import InputError
from rcbim._project.load import load_project
from rcbim._reports.density_summary import show_batch, show_density
from rcbim._reports.design_summary import show_design
from rcbim._reports.documents import batch_document
from rcbim._reports.inspect_summary import show_inspection
from rcbim._reports.json_text import json_text
from rcbim._reports.remarks import show_closing
from rcbim._reports.screen import Screen

Result = TypeVar("Result")


def _inspect(arguments: Namespace) -> int:
    result = _call(api.inspect, arguments.model, arguments)
    if arguments.json:
        sys.stdout.write(json_text(result.to_dict()))
    else:
        screen = Screen(sys.stdout, result._project)
        show_inspection(screen, result._model, result._building, result.project_file)
    return 0


def _init(arguments: Namespace) -> int:
    settings = _settings(arguments)
    project = load_project(None, settings)
    with shown_progress(project) as progress:
        file = api.init(arguments.model, arguments.out, settings, progress)
    screen = Screen(sys.stdout, project)
    screen.files([file])
    screen.line(screen.label("fill_in"))
    return 0


def _density(arguments: Namespace) -> int:
    if len(arguments.models) > 1:
        return _density_of_many(arguments)
    result = _call(api.density, arguments.models[0], arguments, out=arguments.out)
    if arguments.json:
        sys.stdout.write(json_text(result.to_dict()))
    else:
        screen = Screen(sys.stdout, result._project)
        show_density(screen, result._density, result.project_file)
        show_closing(screen, result.verdict, result.files)
    return int(result.verdict != "pass")


def _density_of_many(arguments: Namespace) -> int:
    targets = [arguments.out / api.DENSITY_FILE] if arguments.out else []
    check_targets(targets, (*arguments.models, arguments.project))
    tried = [(model, *_try_density(model, arguments)) for model in arguments.models]
    usable = [found for _, found, _ in tried if isinstance(found, DensityResult)]
    document = batch_document(
        [(model, r.to_dict() if isinstance(r, DensityResult) else r) for model, r, _ in tried]
    )
    text = json_text(document)
    files = write_files(dict.fromkeys(targets if usable else [], text_writer(text)))
    if arguments.json:
        sys.stdout.write(text)
    elif usable:
        screen = Screen(sys.stdout, usable[0]._project)
        rows = [(m, r._density if isinstance(r, DensityResult) else None) for m, r, _ in tried]
        show_batch(screen, rows)
        show_closing(screen, document["verdict"], files)
    return max(code for _, _, code in tried)


def _try_density(model: Path, arguments: Namespace) -> tuple[DensityResult | InputError, int]:
    """The result or the error, with its exit code. Not even a bug stops the other models."""
    try:
        result = _call(api.density, model, arguments)
    except Exception as error:
        bug = InputError(f"rcbim failed with {error!r}.", "Please report this bug.")
        return error if isinstance(error, InputError) else bug, report(error, f"{model}: ")
    return result, int(result.verdict != "pass")


def _design(arguments: Namespace) -> int:
    result = _call(api.design, arguments.model, arguments, out=arguments.out, only=arguments.only)
    if arguments.json:
        sys.stdout.write(json_text(result.to_dict()))
    else:
        screen = Screen(sys.stdout, result._project)
        show_design(screen, result._design, result.project_file)
        show_closing(screen, result.verdict, result.files)
    return int(result.verdict != "pass")


def _strip(arguments: Namespace) -> int:
    removed = api.strip(arguments.model, arguments.out)
    screen = Screen(sys.stdout, load_project(None, {"lang": arguments.lang or "en"}))
    screen.line(screen.label("removed", count=removed))
    screen.files([arguments.out])
    return 0


def _call(
    function: Callable[..., Result], model: Path, arguments: Namespace, **more: object
) -> Result:
    settings = _settings(arguments)
    # The language of the progress may be in the project file.
    project, _ = api.project_for(model, arguments.project, settings)
    with shown_progress(project) as progress:
        return function(
            model, project=arguments.project, settings=settings, progress=progress, **more
        )


def _settings(arguments: Namespace) -> api.Settings:
    settings = dict(arguments.set) | ({"lang": arguments.lang} if arguments.lang else {})
    return api.with_flags(
        settings, arguments.code, arguments.zone, arguments.soil, arguments.category
    )


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "inspect": _inspect,
    "init": _init,
    "density": _density,
    "design": _design,
    "strip": _strip,
}
