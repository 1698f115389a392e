"""What has changed for the structure between two revisions of a model."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from rcbim._building.matching import Placed, paired, parts_of
from rcbim._core.results import Design
from rcbim._core.revisions import Difference, Result, Results, Revision
from rcbim._core.standing import standings
from rcbim._ifc.source import open_source
from rcbim._pipeline.design import Progress
from rcbim._pipeline.run import design_source, inspect_source
from rcbim._project.settings import Project


def compare_models(
    paths: Sequence[Path], projects: Sequence[Project], progress: Progress
) -> Difference:
    (old, before), (new, after) = (
        _revision(path, project, progress) for path, project in zip(paths, projects, strict=True)
    )
    every = paired(before, after)
    changes = tuple(change for change in every if change.what)
    guids = ((one.old.guid, one.new.guid) for one in every if one.old and one.new)
    renamed = tuple((first, last) for first, last in guids if first != last)
    return Difference(old, new, changes, len(every) - len(changes), renamed)


def _revision(path: Path, project: Project, progress: Progress) -> tuple[Revision, list[Placed]]:
    """A designed file speaks for itself. Another is designed where its site is known."""
    source, results = open_source(path, results=True), None
    if project.site and not source.stored:
        designed = design_source(source, project, progress)
        model, building = designed.model, designed.building
        results = _results_of(designed.design, building.guid)
    else:
        model, building = inspect_source(source, project, progress)
    roles = {finding.guid: finding.role for finding in building.findings}
    if stored := source.stored:
        guids = {one.id(): one.GlobalId for one in source.file.by_type("IfcElement")}
        roles |= {guids[n]: role for n, role in stored.roles.items() if n in guids}
        results = Results(
            stored.whole, {guids[n]: r for n, r in stored.results.items() if n in guids}
        )
    origin = "stored" if stored else "designed" if results else "none"
    revision = Revision(path.name, origin, results and results.whole)  # type: ignore[arg-type]
    return revision, parts_of(model, roles, results)


def _results_of(design: Design, building: str) -> Results:
    hosts = {member.guid: member.host for member in design.outcome.proposed}
    steel = defaultdict[str, float](float)
    for amount in design.amounts:
        steel[hosts.get(amount.guid, amount.guid)] += amount.steel
    found = {guid: Result(steel=mass) for guid, mass in steel.items()} | {
        guid: Result(one.verdict, one.utilisation or None, steel.get(guid, 0.0))
        for guid, one in standings(design.outcome, building).items()
    }
    return Results(found[building]._replace(steel=design.steel), found)
