"""The wall density, in the terminal."""

from collections.abc import Collection, Sequence
from pathlib import Path

from rich.text import Text

from rcbim._core.errors import InputError
from rcbim._core.fix import Fix
from rcbim._core.results import Density
from rcbim._core.study import DensityStudy, weakest
from rcbim._reports.density_tables import (
    Figure,
    Table,
    against,
    comparison_table,
    fix_table,
    storey_table,
)
from rcbim._reports.groups import changes_by_wall, codes_named, other_failures, piers_by_reason
from rcbim._reports.remarks import show_failures, show_not_checked, show_remarks
from rcbim._reports.screen import Cell, Screen

# Shown for each reason why piers do not count.
_PIERS = 3


def show_density(screen: Screen, study: DensityStudy, project_file: Path | None) -> None:
    density = study.density
    screen.line(screen.text(density.model, "bold"), ": ", screen.verdict(density.verdict))
    screen.line(codes_named(screen, density.codes))
    screen.source(project_file)
    if not study.masonry:
        screen.line()
        screen.table("w", [[screen.text(screen.label("no_masonry"), "bold")]])
    screen.heading(screen.label("density"))
    _show_table(screen, storey_table(screen, density))
    if study.editions:
        screen.heading(screen.label("compared", edition=screen.sentence(density.codes[0])))
        _show_table(screen, comparison_table(screen, study))
    show_failures(screen, other_failures(density), study.names)
    _show_dropped(screen, study)
    if density.fix:
        _show_fix(screen, density.fix)
    show_not_checked(screen, density.not_checked)
    show_remarks(screen, "assumptions", density.assumptions)


def show_batch(screen: Screen, results: Sequence[tuple[Path, DensityStudy | InputError]]) -> None:
    """One row per model, with the storey that has least to spare."""
    studies = (study for _, study in results if isinstance(study, DensityStudy))
    editions = {name: d.codes[0] for study in studies for name, d in study.editions.items()}
    rows = [(str(path), *_batch_row(screen, found, editions)) for path, found in results]
    model, verdict, required, storey = map(
        screen.label, ("model", "verdict", "required", "worst_storey")
    )
    head = [model, verdict, *map(screen.sentence, editions.values()), "X", "Y", required, storey]
    screen.table("ll" + "l" * len(editions) + "rrrl", rows, head)


def _batch_row(
    screen: Screen, study: DensityStudy | InputError, editions: Collection[str]
) -> Sequence[Cell]:
    if isinstance(study, InputError):
        blanks = [""] * (len(editions) + 3)
        return screen.judged(screen.label("unusable"), False), *blanks, screen.sentence(study.cause)
    verdicts = [screen.verdict(d.verdict) for d in (study.density, *study.editions.values())]
    storey = weakest(study.density.storeys)
    if not (storey and study.masonry):
        return *verdicts, "", "", "", screen.label("no_masonry_short")
    x, y = (screen.judged(f"{found.density:.4f}", found.ok) for found in (storey.x, storey.y))
    return *verdicts, x, y, f"{storey.required:.4f}", screen.storey(storey.name)


def lowest_densities(screen: Screen, density: Density) -> list[Text]:
    """Along x and y, the density against its minimum where it is lowest."""
    cells = []
    for axis in "xy":
        found = [(getattr(storey, axis), storey.required) for storey in density.storeys]
        worst = min(found, key=lambda pair: pair[0].density - pair[1], default=None)
        cells.append(screen.judged(*against(*worst)) if worst else screen.text("-"))
    return cells


def _show_table(screen: Screen, table: Table) -> None:
    rows = [
        [screen.judged(*cell) if isinstance(cell, Figure) else cell for cell in row]
        for row in table.rows
    ]
    screen.table("w" + "r" * (len(table.head) - 1), rows, table.head)


def _show_dropped(screen: Screen, study: DensityStudy) -> None:
    groups = piers_by_reason(study.density, counted=False)
    total = sum(len(storey.piers) for storey in study.density.storeys)
    if groups:
        screen.heading(screen.label("dropped", count=sum(map(len, groups.values())), total=total))
    for reason, group in groups.items():
        screen.table("w", [[f"{screen.sentence(reason)} ({len(group)})"]])
        # The longest first: they are the ones worth mending.
        group.sort(key=lambda item: -round(item[1].length, 2))
        rows = [
            (
                *(
                    "",
                    pier.guid,
                    screen.sentence(pier.direction),
                    f"{pier.length:.2f} × {pier.thickness:.2f} m",
                ),
                screen.brief(
                    ", ".join(filter(None, (screen.storey(storey), study.names.get(pier.guid))))
                ),
            )
            for storey, pier in group[:_PIERS]
        ]
        screen.table("lllrw", rows)
        screen.more(len(group) - _PIERS, "--json")


def _show_fix(screen: Screen, fix: Fix) -> None:
    screen.heading(screen.label("fix_passes" if fix.passes else "fix_falls_short"))
    rows = []
    for number, (first, *others) in enumerate(changes_by_wall(fix), 1):
        storeys = ", ".join(screen.storey(other.storey_name) for other in others)
        text, also = screen.sentence(first.text), screen.label("also_in", storeys=storeys)
        rows.append((f"{number}.", f"{text} {also}" if others else text))
    screen.table("rw", rows)
    if fix.changes:
        screen.line()
        _show_table(screen, fix_table(screen, fix))
        screen.line()
    screen.table("lw", [("-", screen.sentence(remark)) for remark in fix.remarks])
