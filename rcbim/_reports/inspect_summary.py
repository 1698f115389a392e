"""What was read from a model, in the terminal."""

from pathlib import Path

from rcbim._building.model import Building
from rcbim._core.elements import Model
from rcbim._core.roles import ROLES
from rcbim._reports.documents import member_counts
from rcbim._reports.groups import grouped
from rcbim._reports.remarks import show_not_checked, show_remarks
from rcbim._reports.screen import Screen


def show_inspection(
    screen: Screen, model: Model, building: Building, project_file: Path | None
) -> None:
    about = screen.label("elements", schema=model.schema, count=len(building.findings))
    screen.line(screen.text(model.name, "bold"), ": ", about)
    screen.source(project_file)
    _show_levels(screen, building)
    _show_roles(screen, building)
    show_not_checked(screen, (*building.unsupported, *building.unmodelled))
    show_remarks(screen, "warnings", building.warnings)


def _show_levels(screen: Screen, building: Building) -> None:
    screen.heading(screen.label("levels" if building.levels else "no_levels"))
    if not building.levels:
        return
    counts = [member_counts(building, level.index) for level in building.levels]
    rows = [
        (level.name, screen.amount(level.z, "m"), *(str(n or "-") for n in found.values()))
        for level, found in zip(building.levels, counts, strict=True)
    ]
    head = [screen.label(key) for key in ("level", "elevation", *counts[0])]
    screen.table("wr" + "r" * len(counts[0]), rows, head)


def _show_roles(screen: Screen, building: Building) -> None:
    roles = grouped(sorted(building.findings, key=lambda f: f.name), lambda finding: finding.role)
    for role in filter(roles.__contains__, ROLES):
        screen.heading(f"{screen.sentence(role)} ({len(roles[role])})")
        for reason, group in grouped(roles[role], lambda finding: finding.reason).items():
            screen.table("w", [[screen.sentence(reason)]])
            rows = [("", one.guid, one.ifc_class, screen.element(one.name)) for one in group]
            screen.table("lllw", rows)
