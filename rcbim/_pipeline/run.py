"""From a file to results: what each command runs."""

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

from rcbim._building.choices import Choices
from rcbim._building.model import Building
from rcbim._building.recognise import recognise
from rcbim._codes.code import Code
from rcbim._codes.registry import COUNTRIES
from rcbim._core.elements import Model
from rcbim._core.errors import InputError
from rcbim._core.results import Density, Design
from rcbim._ifc.read import read_model
from rcbim._ifc.select import select_guids
from rcbim._ifc.source import Source, open_source
from rcbim._ifc.strip import write_stripped
from rcbim._ifc.write import write_design
from rcbim._pipeline.design import Progress, density_of, design_building
from rcbim._project.settings import Override, Project


def inspect_model(path: Path, project: Project, progress: Progress) -> tuple[Model, Building]:
    return _recognised(open_source(path), project, _code(project), progress)


def check_density(path: Path, project: Project, progress: Progress) -> Density:
    code = _code(project)
    rules = code.rules()
    _, building = _recognised(open_source(path), project, code, progress)
    return density_of(_with_structure(building), code, rules)


def design_model(
    path: Path, project: Project, progress: Progress
) -> tuple[Design, Callable[[Path], None]]:
    """The results, and a function that writes them into a copy of the IFC."""
    code = _code(project)
    rules = code.rules()
    source = open_source(path)
    _, building = _recognised(source, project, code, progress)
    design = design_building(_with_structure(building), project, code, rules, progress)

    def write(target: Path) -> None:
        writing = partial(progress, "write")
        write_design(source, design, building.axes, building.findings, target, writing)

    return design, write


def strip_model(path: Path, target: Path) -> int:
    return write_stripped(open_source(path), target)


def _code(project: Project) -> Code:
    return COUNTRIES[project.code].load(project)


def _recognised(
    source: Source, project: Project, code: Code, progress: Progress
) -> tuple[Model, Building]:
    selections = [
        (override, select_guids(source, override.select)) for override in project.overrides
    ]
    progress("read", 0, 0)
    model = read_model(source, partial(progress, "read"))
    progress("recognise", 0, 0)
    known = {element.guid for element in model.elements}
    overrides: dict[str, Override] = {}
    idle = []
    for override, guids in selections:
        if not guids & known:
            idle.append(f"The override {override.select!r} selects no structural element.")
        given = {key: value for key, value in asdict(override).items() if value is not None}
        overrides |= {guid: replace(overrides.get(guid, override), **given) for guid in guids}
    building = recognise(model, Choices(code.concrete, code.masonry, overrides))
    return model, replace(building, warnings=(*idle, *building.warnings))


def _with_structure(building: Building) -> Building:
    if not building.storeys:
        raise InputError(
            f"{building.name} has no concrete slab or beam that stands a storey high on concrete "
            "or masonry walls or columns.",
            "Run `rcbim inspect` to see what was made of each element; then draw the missing "
            "floors, or set roles and materials with [[override]] in the project file.",
        )
    return building
