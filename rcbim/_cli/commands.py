"""Each command: call the API, show its result, and give the exit code."""

import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from rcbim._api import commands as api
from rcbim._api.batch import density_of_many
from rcbim._api.design_files import pdf_skipped
from rcbim._api.member import member
from rcbim._api.results import DensityResult
from rcbim._cli.faults import report
from rcbim._cli.progress import shown_progress
from rcbim._project.load import load_project
from rcbim._reports.density_summary import show_batch, show_density
from rcbim._reports.design_summary import show_design
from rcbim._reports.diff import diff_document, show_difference
from rcbim._reports.inspect_summary import show_inspection
from rcbim._reports.json_text import json_text
from rcbim._reports.remarks import show_closing
from rcbim._reports.screen import Screen
from rcbim._reports.wording import Wording

Result = TypeVar("Result")


def _inspect(arguments: Namespace) -> int:
    result = _call(api.inspect, arguments.model, arguments, out=arguments.out)
    if arguments.json:
        sys.stdout.write(json_text(result.to_dict()))
    else:
        screen = Screen(sys.stdout, result._project)
        show_inspection(screen, result._model, result._building, result.project_file)
        if result.files:
            screen.line()
            screen.files(result.files)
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
    options = {"out": arguments.out, "compare": arguments.compare}
    result = _call(api.density, arguments.models[0], arguments, **options)
    if arguments.json:
        sys.stdout.write(json_text(result.to_dict()))
    else:
        screen = Screen(sys.stdout, result._project)
        show_density(screen, result._study, result.project_file)
        show_closing(screen, result.verdict, result.files)
    return int(result.verdict != "pass")


def _density_of_many(arguments: Namespace) -> int:
    models, settings = arguments.models, _settings(arguments)
    common = load_project(arguments.project, settings)
    with shown_progress(common, first="models") as progress:
        batch = density_of_many(
            models, arguments.out, arguments.project, settings, arguments.compare, progress
        )
    usable = [result for result in batch.results if isinstance(result, DensityResult)]
    codes = [int(result.verdict != "pass") for result in usable]
    for model, result in zip(models, batch.results, strict=True):
        if isinstance(result, BaseException):
            codes.append(report(result, f"{model}: ", Wording(common)))
    if arguments.json:
        sys.stdout.write(json_text(batch.document))
    else:
        screen = Screen(sys.stdout, usable[0]._project if usable else common)
        show_batch(screen, batch.rows)
        pages = [arguments.out / f"*.density.{kind}" for kind in ("html", "ifc") if batch.files]
        show_closing(screen, batch.document["verdict"], [*pages, *batch.files])
    return max(codes)


def _design(arguments: Namespace) -> int:
    names = "out", "only", "compare", "resize", "services", "prices"
    options = {name: getattr(arguments, name) for name in names}
    result = _call(api.design, arguments.model, arguments, **options)
    if arguments.json:
        sys.stdout.write(json_text(result.to_dict()))
    else:
        screen = Screen(sys.stdout, result._project)
        show_design(screen, result._design, result.project_file)
        if pdf_skipped(arguments.only):
            screen.line(Wording(result._project, "report").label("no_pdf"))
        show_closing(screen, result.verdict, result.files)
    return int(result.verdict != "pass")


def _diff(arguments: Namespace) -> int:
    settings = _settings(arguments)
    with shown_progress(api.project_for(arguments.new, arguments.project, settings)[0]) as progress:
        found, project = api.diff(
            arguments.old, arguments.new, arguments.project, settings, progress
        )
    if arguments.json:
        sys.stdout.write(json_text(diff_document(found)))
    else:
        show_difference(Screen(sys.stdout, project), found)
    return 0


def _member(arguments: Namespace) -> int:
    result = member(arguments.kind, arguments.file, arguments.out, settings=_settings(arguments))
    if arguments.json:
        sys.stdout.write(json_text(result.to_dict()))
    else:
        from rcbim._reports.member_summary import show_member

        screen = Screen(sys.stdout, result._project, "report")
        show_member(screen, result._name, result._shown)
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
    "diff": _diff,
    "member": _member,
    "strip": _strip,
}
