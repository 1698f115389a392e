"""The wall density, in the terminal."""

from collections.abc import Sequence
from pathlib import Path

from rich.text import Text

from rcbim._core.results import Density, DirectionDensity
from rcbim._reports.remarks import grouped, show_not_checked, show_remarks
from rcbim._reports.screen import Cell, Screen

# Shown for each reason why piers do not count.
_PIERS = 6


def show_density(screen: Screen, density: Density, project_file: Path | None) -> None:
    screen.line(screen.text(density.model, "bold"), ": ", screen.verdict(density.verdict))
    screen.line(screen.label("codes", codes=", ".join(density.codes)))
    screen.source(project_file)
    _show_storeys(screen, density)
    _show_dropped(screen, density)
    show_not_checked(screen, density.not_checked)
    show_remarks(screen, "assumptions", density.assumptions)


def show_batch(screen: Screen, results: Sequence[tuple[Path, Density | None]]) -> None:
    """One row per model, with the storey that has least to spare. None stands for a bad file."""
    rows: list[Sequence[Cell]] = [
        (screen.verdict(density.verdict), *weakest_storeys(screen, density), str(path))
        if density
        else (screen.judged(screen.label("unusable"), False), "", "", str(path))
        for path, density in results
    ]
    screen.table("lllw", rows, ["", "X", "Y", screen.label("model")])


def weakest_storeys(screen: Screen, density: Density) -> list[Text]:
    """Along x and y, the density against its minimum where it is lowest."""
    cells = []
    for axis in "xy":
        found = [(getattr(storey, axis), storey.required) for storey in density.storeys]
        worst = min(found, key=lambda pair: pair[0].density - pair[1], default=None)
        cells.append(_against(screen, *worst) if worst else screen.text("-"))
    return cells


def _against(screen: Screen, found: DirectionDensity, required: float) -> Text:
    return screen.judged(f"{found.density:.4f} {'≥' if found.ok else '<'} {required:.4f}", found.ok)


def _show_storeys(screen: Screen, density: Density) -> None:
    rows = [
        (
            storey.name if axis == "X" else "",
            screen.amount(storey.plan_area, "m2", 1) if axis == "X" else "",
            axis,
            screen.amount(found.wall_area, "m2"),
            _against(screen, found, storey.required),
            screen.verdict("pass" if found.ok else "fail"),
        )
        for storey in density.storeys
        for axis, found in (("X", storey.x), ("Y", storey.y))
    ]
    storey, plan, walls, against = map(screen.label, ("storey", "plan", "walls", "density_minimum"))
    screen.heading(screen.label("density"))
    screen.table("wrlrll", rows, [storey, plan, "", walls, against, ""])


def _show_dropped(screen: Screen, density: Density) -> None:
    piers = [(storey.name, pier) for storey in density.storeys for pier in storey.piers]
    dropped = [(storey, pier) for storey, pier in piers if not pier.counted]
    screen.heading(screen.label("dropped", count=len(dropped), total=len(piers)))
    for reason, group in grouped(dropped, lambda item: item[1].reason).items():
        screen.table("w", [[f"{reason} ({len(group)})"]])
        # The longest first: they are the ones worth mending.
        group.sort(key=lambda item: -round(item[1].length, 2))
        rows = [
            ("", pier.guid, pier.direction, f"{pier.length:.2f} × {pier.thickness:.2f} m", storey)
            for storey, pier in group[:_PIERS]
        ]
        screen.table("lllrw", rows)
        screen.more(len(group) - _PIERS, "--json")
