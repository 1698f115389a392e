"""The chapters of the calculation report, in order."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rcbim._core.results import Design
from rcbim._core.takeoff import by_kind
from rcbim._core.version import __version__
from rcbim._reports.drawings import sheets_of
from rcbim._reports.groups import names_in
from rcbim._reports.report import opening
from rcbim._reports.report.blocks import (
    Block,
    Cell,
    Contents,
    Document,
    Heading,
    Paragraph,
    Plate,
    Plates,
    Table,
    Toned,
    View,
    quiet,
)
from rcbim._reports.report.families import family_blocks
from rcbim._reports.report.floor_plans import plan_blocks
from rcbim._reports.report.inputs import input_blocks
from rcbim._reports.report.masonry import density_blocks, masonry_blocks
from rcbim._reports.report.members import families_of, members_of
from rcbim._reports.report.notation import Names, codes_line
from rcbim._reports.report.quake import quake_blocks
from rcbim._reports.report.sizes import sizes_of
from rcbim._reports.wording import Wording

if TYPE_CHECKING:
    from rcbim._pipeline.designed import Designed


def report_of(found: "Designed", project_file: Path | None) -> Document:
    words, design = Wording(found.project, "report"), found.design
    file = project_file.name if project_file else words.label("no_project_file")
    facts = [
        codes_line(words, design.codes),
        words.label("project_file", file=file),
    ]
    drawings = [
        Plate(sheet.svg(), f"{sheet.number} {sheet.title}", sheet.paper.width, sheet.paper.height)
        for sheet in sheets_of(found)
    ]
    plates = [Plates(words.label("drawings"), drawings)] * bool(drawings)
    footer = f"{words.label('review')} rcbim {__version__}"
    blocks = [*_chapters(words, found), *plates]
    return Document(design.model, words.label("report"), facts, words.lang, footer, blocks)


def _chapters(words: Wording, found: "Designed") -> Iterator[Block]:
    design, outcome = found.design, found.design.outcome
    names = Names(words, names_in(words, design))
    members = members_of(outcome, sizes_of(words, found.building, outcome.proposed))
    families = families_of(members)
    yield opening.banner(words, outcome)
    yield Heading(1, words.label("summary"))
    yield Heading(2, words.label("what_fails"))
    yield from opening.failures(words, names, outcome.checks)
    yield Heading(2, words.label("what_not_checked"))
    yield from opening.gaps(words, names, outcome.not_checked)
    yield from opening.sizes_asked(words, names, design)
    yield Heading(2, words.label("overview"))
    yield opening.overview(words, families, len(outcome.not_checked))
    yield Heading(2, words.label("what_assumed"))
    yield opening.assumptions(words, outcome.assumptions)
    yield Contents(words.label("contents"))
    yield View(words.label("view"))

    yield Heading(1, words.label("basis"))
    yield from input_blocks(words, design, found.basis)
    yield from plan_blocks(words, found.building, found.tributaries)
    yield Heading(1, words.label("seismic_analysis"))
    yield from quake_blocks(words, names, design, found.basis)
    if design.density:
        yield Heading(1, words.label("masonry_tables"))
        yield Paragraph(f"{words.label('plans_of_marks')} {words.label('masonry_note')}")
        yield from density_blocks(words, names, design.density)
        yield from masonry_blocks(words, names, found.building, members, found.project.code)
    yield Heading(1, words.label("checks"))
    yield Paragraph(words.label("how_to_read"))
    for family in families:
        yield from family_blocks(words, names, family)
    if design.amounts:
        yield Heading(1, words.label("quantities"))
        yield _quantities(words, design)


def _quantities(words: Wording, design: Design) -> Table:
    def row(name: Cell, concrete: float, steel: float) -> Sequence[Cell]:
        return (
            name,
            f"{concrete:.1f}",
            f"{steel:.0f}",
            f"{steel / concrete:.0f}" if concrete else "–",
        )

    kinds = {kind: both for kind, both in by_kind(design.amounts).items() if any(both)}
    rows = [row(words.label(f"kinds_{kind}").capitalize(), *both) for kind, both in kinds.items()]
    concrete = sum(volume for volume, _ in kinds.values())
    rows.append(row(Toned(words.label("total"), "strong"), concrete, design.steel))
    units = ("material_concrete", "m³"), ("steel", "kg"), ("steel", "kg/m³")
    heads: list[Cell] = [[words.label(key), quiet(unit)] for key, unit in units]
    return Table("wrrr", [words.label("members"), *heads], rows)
