"""The tables of the wall density, for the terminal, the page and the spreadsheet."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from rcbim._core.errors import InputError
from rcbim._core.fix import Fix, FixedStorey
from rcbim._core.results import Density, DirectionDensity
from rcbim._core.study import DensityStudy, weakest
from rcbim._reports.groups import directions
from rcbim._reports.text import printable
from rcbim._reports.wording import Wording

_COLUMNS = ("path", "verdict", "code", "worst_storey", "x", "y", "required", "report", "note")
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


class Figure(NamedTuple):
    text: str
    passes: bool


Row = Sequence[str | Figure]


class Table(NamedTuple):
    head: Sequence[str]
    rows: Sequence[Row]


def storey_table(words: Wording, density: Density) -> Table:
    head = ("storey", "plan", "along", "walls", "masonry_only", "density_minimum")
    rows = [
        (
            words.storey(storey.name) if axis == "X" else "",
            words.amount(storey.plan_area, "m2", 1) if axis == "X" else "",
            axis,
            words.amount(found.wall_area, "m2"),
            f"{found.masonry_only:.4f}",
            against(found, storey.required),
        )
        for storey in density.storeys
        for axis, found in directions(storey)
    ]
    return Table([*map(words.label, head)], rows)


def comparison_table(words: Wording, study: DensityStudy) -> Table:
    """The editions differ in which piers count, never in the storeys."""
    editions = study.editions.values()
    rows = _alike_once(
        (
            words.storey(same[0].name),
            [[against(getattr(s, axis), s.required) for s in same] for axis in "xy"],
        )
        for same in zip(*(density.storeys for density in editions), strict=True)
    )
    labels = ((words.label(density.verdict), density.verdict) for density in editions)
    verdicts = (text if v == "incomplete" else Figure(text, v == "pass") for text, v in labels)
    head = [
        words.label("storey"),
        words.label("along"),
        *(words.sentence(d.codes[0]) for d in editions),
    ]
    return Table(head, [*rows, (words.label("verdict"), "", *verdicts)])


def fix_table(words: Wording, fix: Fix) -> Table:
    def along(storey: FixedStorey, axis: int) -> Row:
        return (
            f"{storey.density_before[axis]:.4f} → {storey.density_after[axis]:.4f}",
            f"{storey.required:.4f}",
            f"{storey.eccentricity_before[axis]:z.1%} → {storey.eccentricity_after[axis]:z.1%}",
        )

    rows = _alike_once(
        (words.storey(storey.name), [along(storey, 0), along(storey, 1)]) for storey in fix.storeys
    )
    head = ("storey", "along", "density", "required", "eccentricity")
    return Table([*map(words.label, head)], [*rows])


def _alike_once(storeys: Iterable[tuple[str, Sequence[Row]]]) -> Iterator[Row]:
    """From each storey's name and its cells along x and y. Equal storeys in a run share rows."""
    for (x, y), run in groupby(storeys, lambda storey: storey[1]):
        first, *others = (name for name, _ in run)
        yield " – ".join([first, *others[-1:]]), "X", *x
        yield "", "Y", *y


def against(found: DirectionDensity, required: float) -> Figure:
    return Figure(f"{found.density:.4f} {'≥' if found.ok else '<'} {required:.4f}", found.ok)


def batch_csv(results: Iterable[tuple[Path, str, DensityStudy | InputError]]) -> str:
    """Takes each model's path, report and result. Like the JSON, it is never translated."""
    rows = [{"path": str(path), **_batch_cells(report, found)} for path, report, found in results]
    text = io.StringIO()
    columns = dict.fromkeys([*_COLUMNS, *(key for row in rows for key in row)])
    writer = csv.DictWriter(text, [*columns])
    writer.writeheader()
    writer.writerows({key: _as_text(cell) for key, cell in row.items()} for row in rows)
    # The mark makes Excel read it as UTF-8.
    return "\ufeff" + text.getvalue()


def _batch_cells(report: str, study: DensityStudy | InputError) -> dict[str, str]:
    if isinstance(study, InputError):
        return {"verdict": "error", "note": str(study)}
    density, storey = study.density, weakest(study.density.storeys)
    cells = {"verdict": density.verdict, "code": density.codes[0], "report": report}
    cells |= {f"verdict_{edition}": found.verdict for edition, found in study.editions.items()}
    if not (storey and study.masonry):
        return cells | {"note": "no bearing masonry"}
    figures = {"x": storey.x.density, "y": storey.y.density, "required": storey.required}
    return cells | {"worst_storey": storey.name} | {k: f"{v:.5f}" for k, v in figures.items()}


def _as_text(cell: str) -> str:
    """A spreadsheet would run a name such as =A1, also after a semicolon where that parts cells."""
    parts = printable(cell).split(";")
    return ";".join("'" * part.lstrip(' "').startswith(_FORMULA_STARTS) + part for part in parts)
