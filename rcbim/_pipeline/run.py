"""From a file to results: what each command runs."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

from rcbim._building.choices import Choices
from rcbim._building.model import Building
from rcbim._building.recognise import recognise
from rcbim._codes.code import Code
from rcbim._codes.registry import COUNTRIES
from rcbim._core.collecting import seldom_collecting
from rcbim._core.elements import Model
from rcbim._core.errors import InputError
from rcbim._core.results import Density, Design
from rcbim._core.study import DensityStudy
from rcbim._ifc.read import read_model
from rcbim._ifc.select import select_guids
from rcbim._ifc.source import Source, open_source
from rcbim._ifc.strip import write_stripped
from rcbim._ifc.write_density import write_density
from rcbim._pipeline.density import density_of, has_masonry, masonry_of
from rcbim._pipeline.design import Progress, design_building
from rcbim._pipeline.designed import Designed
from rcbim._pipeline.resize import resize
from rcbim._pipeline.services import with_services
from rcbim._project.settings import Override, Project


def inspect_model(path: Path, project: Project, progress: Progress) -> tuple[Model, Building]:
    return inspect_source(open_source(path), project, progress)


def inspect_source(source: Source, project: Project, progress: Progress) -> tuple[Model, Building]:
    return _recognised(source, project, _code(project), progress)[:2]


@seldom_collecting()
def check_density(
    path: Path, project: Project, progress: Progress, compare: bool = False
) -> tuple[DensityStudy, Callable[[Path], None]]:
    """The results, and a function that writes them into a copy of the IFC."""
    code = _code(project)
    rules = code.rules()
    masonry_of(rules)
    source = open_source(path)
    building = _with_structure(_recognised(source, project, code, progress)[1])
    density = density_of(building, code, rules)

    def under(edition: str) -> Density:
        other = _code(_with_masonry_edition(project, edition))
        return density_of(building, other, other.rules(), fix=False)

    editions = _masonry_editions(project) if compare else ()
    names = {finding.guid: finding.name for finding in building.findings}
    study = DensityStudy(density, has_masonry(building), names, {e: under(e) for e in editions})
    return study, partial(write_density, source, density, building.findings)


def selector_for(path: Path) -> Callable[[str], frozenset[str]]:
    """A function that gives the GlobalIds which a selector finds in this model."""
    return partial(select_guids, open_source(path))


def design_model(
    path: Path,
    project: Project,
    progress: Progress,
    compare: bool = False,
    resizing: bool = False,
    services: Sequence[Path] = (),
) -> Designed:
    # A site that is missing is told before any file is read.
    _code(project).rules()
    source, *others = map(open_source, (path, *services))
    return design_source(source, project, progress, compare, resizing, others)


@seldom_collecting()
def design_source(
    source: Source,
    project: Project,
    progress: Progress,
    compare: bool = False,
    resizing: bool = False,
    services: Sequence[Source] = (),
) -> Designed:
    code = _code(project)
    rules = code.rules()
    model, building, choices = _recognised(source, project, code, progress)
    designed = partial(design_building, project=project, code=code, rules=rules, progress=progress)
    sources = source, *services
    design = with_services(designed(_with_structure(building)), building, sources)

    def under(edition: str) -> Design:
        changed = _with_masonry_edition(project, edition)
        other = _code(changed)
        if masonry_of(other.rules()).name == masonry_of(rules).name:
            return design
        found = design_building(building, changed, other, other.rules(), progress)
        return with_services(found, building, sources)

    editions = _masonry_editions(project) if compare and has_masonry(building) else ()
    design = replace(
        design,
        editions={edition: under(edition) for edition in editions},
        resized=resize(model, choices, building, design, designed) if resizing else None,
        others_bars=model.reinforcement,
    )
    return Designed(source, model, building, project, design)


def strip_model(path: Path, target: Path) -> int:
    return write_stripped(open_source(path), target)


def _code(project: Project) -> Code:
    return COUNTRIES[project.code].load(project)


def _masonry_editions(project: Project) -> tuple[str, ...]:
    return COUNTRIES[project.code].editions.get("masonry", ())


def _with_masonry_edition(project: Project, edition: str) -> Project:
    return replace(project, editions={**project.editions, "masonry": edition})


def _recognised(
    source: Source, project: Project, code: Code, progress: Progress
) -> tuple[Model, Building, Choices]:
    selections = [
        (override, select_guids(source, override.select)) for override in project.overrides
    ]
    progress("read", 0, 0)
    model = read_model(source, partial(progress, "read"))
    progress("recognise", 0, 0)
    elements = {element.guid for element in model.elements}
    storeys = {storey.guid for storey in model.storeys}
    overrides: dict[str, Override] = {}
    idle = []
    for override, guids in selections:
        if not guids & (storeys if override.floor else elements):
            what = "storey" if override.floor else "wall, column, beam, slab or the like"
            idle.append(f"The override {override.select!r} matches nothing: it selects no {what}.")
        given = {key: value for key, value in asdict(override).items() if value is not None}
        # A later material replaces an earlier one, whichever key named it.
        if given.keys() & {"material", "concrete", "masonry"}:
            given = {"material": None, "concrete": None, "masonry": None} | given
        overrides |= {guid: replace(overrides.get(guid, override), **given) for guid in guids}
    stated = {guid: own for guid, one in overrides.items() if (own := code.stated(one))}
    base = project.analysis.seismic_base
    choices = Choices(code.concrete, code.masonry, overrides, stated, base)
    building = recognise(model, choices)
    return model, replace(building, warnings=(*idle, *building.warnings)), choices


def _with_structure(building: Building) -> Building:
    if not building.storeys:
        raise InputError(
            f"{building.name} has no floor that walls or columns of concrete or masonry carry: "
            f"{_missing(building)}.",
            "Run `rcbim inspect` to see what was made of each element. An [[override]] in the "
            "project file can set roles and materials, or supply missing slabs with `floor`.",
        )
    return building


def _missing(building: Building) -> str:
    classes = " ".join(finding.ifc_class for finding in building.findings)
    if "Wall" not in classes and "Column" not in classes:
        return "there are no walls or columns in it"
    if "Slab" not in classes:
        return "there are no slabs in it"
    return "none of its slabs or beams stands a storey high on such members"
