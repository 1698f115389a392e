"""One function per command. Each checks its options and outputs before it loads the pipeline."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from rcbim._api.design_files import NAMES, Writers
from rcbim._api.handover import Handover, endings_of, price_list, split_kinds
from rcbim._api.outputs import Writer, check_targets, text_writer, write_files
from rcbim._api.results import DensityResult, DesignResult, InspectResult
from rcbim._core.errors import InputError
from rcbim._project.load import dotted, file_beside, load_project, model_name
from rcbim._project.settings import Project
from rcbim._reports.documents import density_document
from rcbim._reports.json_text import json_text
from rcbim._reports.wording import Wording

if TYPE_CHECKING:
    from rcbim._core.revisions import Difference

PathLike = str | os.PathLike[str]
Settings = Mapping[str, object]
# Stage, steps done, and steps in all (0 where unknown).
Progress = Callable[[str, int, int], None]

DENSITY_FILE = "density.json"


def design(
    model: PathLike,
    out: PathLike | None = None,
    *,
    project: PathLike | None = None,
    code: str | None = None,
    zone: int | str | None = None,
    soil: str | None = None,
    category: str | None = None,
    settings: Settings | None = None,
    only: str | Iterable[str] | None = None,
    compare: bool = False,
    resize: bool = False,
    services: PathLike | Iterable[PathLike] | None = None,
    prices: PathLike | None = None,
    progress: Progress | None = None,
) -> DesignResult:
    """Analyse and design the building in an IFC file.

    Args:
        model: An .ifc, .ifczip or .ifc.gz file. It is never changed.
        out: The folder for the outputs. None writes nothing.
        project: The project file. None takes <model>.toml beside the model, if it is there.
        code, zone, soil, category: The country and the site. They win over `settings`.
        settings: Keys of the project file, such as {"loads.live": "250 kgf/m2"}. They win
            over the file.
        only: Which outputs to write, such as "ifc" and "json". None writes all.
        compare: Also design masonry under every edition of its code. The verdict and the bars
            stay those of the project's edition.
        resize: Also repeat analysis and design with larger members until they pass, and list
            those sizes as requests. The verdict and the bars stay those of the model as drawn.
        services: Other IFC files, whose pipes, ducts and openings are tried against the members.
        prices: A price list, as CSV or XLSX, for the budget. It wins over `budget.prices`.
        progress: Called with the stage, the steps done and the steps in all (0 if unknown).

    Raises:
        InputError: The input cannot be used, and no output was touched. A building that
            fails its checks raises nothing: see the result's `verdict`.
    """
    path = Path(model)
    chosen, file = project_for(path, project, with_flags(settings, code, zone, soil, category))
    kinds, handed = split_kinds(only)
    listed = _prices_file(prices, chosen, file, settings)
    endings = endings_of(handed, priced=listed is not None)
    names = {kind: NAMES[kind].format(model=model_name(path)) for kind in kinds}
    names |= {ending: f"{model_name(path)}.{ending}" for ending in endings}
    targets = {} if out is None else {kind: Path(out, name) for kind, name in names.items()}
    others = (
        [Path(services)]
        if isinstance(services, str | os.PathLike)
        else [*map(Path, services or ())]
    )
    check_targets(targets.values(), (path, file, listed, *others))
    # A list that only the project names costs nothing to outputs that have no use for it.
    needed = prices is not None or not {"xlsx", "csv"}.isdisjoint(handed)
    priced = price_list(listed if needed else None, chosen)
    from rcbim._pipeline.run import design_model

    found = design_model(path, chosen, progress or _silent, compare, resize, others)
    writers = Writers(found, file, progress or _silent)
    makers = dict.fromkeys(kinds, writers.of) | dict.fromkeys(endings, Handover(found, priced).of)
    files = write_files({target: makers[kind](kind) for kind, target in targets.items()})
    return DesignResult(found.design.verdict, files, file, chosen, found.design)


def _prices_file(
    named: PathLike | None, project: Project, file: Path | None, settings: Settings | None
) -> Path | None:
    """A path in the project file starts from that file's folder."""
    if named is not None or project.budget.prices is None:
        return None if named is None else Path(named)
    in_file = file is not None and "budget.prices" not in dotted(settings or {})
    return Path(file.parent if file and in_file else "", project.budget.prices)


def density(
    model: PathLike,
    out: PathLike | None = None,
    *,
    project: PathLike | None = None,
    code: str | None = None,
    zone: int | str | None = None,
    soil: str | None = None,
    category: str | None = None,
    settings: Settings | None = None,
    compare: bool = False,
    progress: Progress | None = None,
) -> DensityResult:
    """Check the wall density of every storey, and find the cheapest fix where it fails.

    `out` is the folder for density.json, <model>.density.html and <model>.density.ifc.
    `compare` adds the results under every edition of the masonry code; the verdict stays that of
    the project's. The other arguments and the errors are those of `design`.
    """
    path = Path(model)
    targets = density_files(out, model_name(path))
    targets |= {} if out is None else {"json": Path(out, DENSITY_FILE)}
    given = with_flags(settings, code, zone, soil, category)
    return density_of_one(path, targets, project, given, compare, progress)


def density_files(out: PathLike | None, name: str) -> dict[str, Path]:
    """Those that are one model's own."""
    kinds = ("html", "ifc")
    return {} if out is None else {kind: Path(out, f"{name}.density.{kind}") for kind in kinds}


def density_of_one(
    path: Path,
    targets: Mapping[str, Path],
    project: PathLike | None,
    settings: Settings,
    compare: bool,
    progress: Progress | None = None,
) -> DensityResult:
    chosen, file = project_for(path, project, settings)
    check_targets(targets.values(), (path, file))
    from rcbim._pipeline.run import check_density
    from rcbim._reports.density_page import density_page

    study, write_ifc = check_density(path, chosen, progress or _silent, compare)
    writers: dict[str, Writer] = {
        "ifc": write_ifc,
        "html": lambda draft: text_writer(density_page(Wording(chosen), study, file))(draft),
        "json": lambda draft: text_writer(json_text(density_document(study, file)))(draft),
    }
    files = write_files({target: writers[kind] for kind, target in targets.items()})
    return DensityResult(study.density.verdict, files, file, chosen, study)


def inspect(
    model: PathLike,
    out: PathLike | None = None,
    *,
    project: PathLike | None = None,
    code: str | None = None,
    settings: Settings | None = None,
    progress: Progress | None = None,
) -> InspectResult:
    """Read an IFC file and find its levels, and each element's role. It needs no site.

    `out` is the folder for <model>.plans.html and one <model>.plan-NN.svg per plan. The other
    arguments and the errors are those of `design`.
    """
    path = Path(model)
    chosen, file = project_for(path, project, with_flags(settings, code))
    page = None if out is None else Path(out, f"{model_name(path)}.plans.html")
    check_targets([page] if page else [], (path, file))
    from rcbim._pipeline.run import inspect_model
    from rcbim._reports.plans import plan_files

    found = inspect_model(path, chosen, progress or _silent)
    texts = {}
    if page:
        texts[page], plans = plan_files(Wording(chosen), *found, file)
        for number, plan in enumerate(plans, 1):
            texts[page.with_name(f"{model_name(path)}.plan-{number:02}.svg")] = plan
    check_targets(texts, (path, file))
    files = write_files({target: text_writer(text) for target, text in texts.items()})
    return InspectResult(files, file, chosen, *found)


def init(model: Path, target: Path | None, settings: Settings, progress: Progress) -> Path:
    """Write a new project file that holds `settings`, by default beside the model."""
    target = target or file_beside(model)
    project = load_project(None, settings)
    if os.path.lexists(target):
        raise InputError(
            f"{target} already exists, and init never overwrites a file.",
            "Edit or delete it, or name another with -o.",
        )
    check_targets([target], [model])
    from rcbim._pipeline.run import inspect_model, selector_for
    from rcbim._reports.starter import starter_file

    found = inspect_model(model, project, progress)
    text = starter_file(*found, project, settings, selector_for(model))
    return write_files({target: text_writer(text)})[0]


def diff(
    old: Path, new: Path, project: PathLike | None, settings: Settings, progress: Progress
) -> tuple["Difference", Project]:
    """A revision with no project file beside it takes the other's."""
    found = [project_for(path, project, settings) for path in (old, new)]
    projects = [
        own if file else other for (own, file), (other, _) in zip(found, found[::-1], strict=True)
    ]
    from rcbim._pipeline.diff import compare_models

    return compare_models((old, new), projects, progress), projects[1]


def strip(model: Path, target: Path) -> int:
    """Write the model without what rcbim added, and tell how many objects that was."""
    check_targets([target], [model])
    if target.suffix.lower() in (".gz", ".zip", ".ifczip"):
        raise InputError(
            f"{target} is named as a packed file, but strip writes plain IFC.",
            "Give it a name that ends in .ifc.",
        )
    from rcbim._pipeline.run import strip_model

    removed = []
    write_files({target: lambda draft: removed.append(strip_model(model, draft))})
    return removed[0]


def with_flags(
    settings: Settings | None,
    code: str | None,
    zone: object = None,
    soil: object = None,
    category: object = None,
) -> Settings:
    flags = {"code": code, "site.zone": zone, "site.soil": soil, "site.category": category}
    given = {key: value for key, value in flags.items() if value is not None}
    return dotted(settings or {}) | given


def project_for(
    model: Path, named: PathLike | None, settings: Settings
) -> tuple[Project, Path | None]:
    """The project, and the file that it came from."""
    beside = file_beside(model)
    file = Path(named) if named is not None else beside if os.path.lexists(beside) else None
    return load_project(file, settings), file


def _silent(stage: str, done: int, total: int) -> None:
    """The progress of a caller who wants none."""
