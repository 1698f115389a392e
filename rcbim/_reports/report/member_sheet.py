"""The step-by-step sheet of members that were designed without a model.

`words` must have been made with the labels of the report: `Wording(project, "report")`.
"""

from collections.abc import Iterator

from rcbim._core.outcome import Outcome
from rcbim._core.version import __version__
from rcbim._reports.groups import grouped
from rcbim._reports.report import opening
from rcbim._reports.report.blocks import Block, Document, Heading
from rcbim._reports.report.html import html_fragment, html_page
from rcbim._reports.report.members import usual_family
from rcbim._reports.report.notation import Names, codes_line
from rcbim._reports.report.steps import in_order, record_blocks, steps_table
from rcbim._reports.wording import Wording


def sheet_page(title: str, outcome: Outcome, words: Wording) -> str:
    """A whole HTML page."""
    return html_page(sheet_document(title, outcome, words))


def sheet_fragment(title: str, outcome: Outcome, words: Wording) -> str:
    """HTML for a notebook, whose styles reach nothing outside it."""
    return html_fragment(sheet_document(title, outcome, words))


def sheet_document(title: str, outcome: Outcome, words: Wording) -> Document:
    """It holds every check, however many there are."""
    codes = [check.code for check in outcome.checks if check.code]
    return Document(
        title,
        words.label("sheet_subject"),
        [codes_line(words, codes)] * bool(codes),
        words.lang,
        f"{words.label('review')} rcbim {__version__}",
        [*_blocks(title, outcome, words)],
    )


def _blocks(title: str, outcome: Outcome, words: Wording) -> Iterator[Block]:
    guids = [gap.guid for gap in outcome.not_checked] + [one.guid for one in outcome.requests]
    names = Names(words, dict.fromkeys(guids, title))
    yield opening.banner(words, outcome)
    if outcome.not_checked:
        yield Heading(3, words.label("what_not_checked"))
        yield from opening.gaps(words, names, outcome.not_checked)
    if outcome.requests:
        yield Heading(3, words.label("resized_requests"))
        yield opening.requests_table(words, names, outcome.requests)
    records = grouped(outcome.records, lambda record: (record.guid, record.place))
    checks = grouped(outcome.checks, lambda check: (check.guid, check.place))
    for where in dict.fromkeys([*records, *checks]):
        yield Heading(3, words.place(where[1]) if where[1] else words.label("checks"))
        for record in records.get(where, ()):
            yield from record_blocks(words, record)
        if where in checks:
            yield steps_table(words, usual_family(checks[where]), [("", in_order(checks[where]))])
    if outcome.assumptions:
        yield Heading(3, words.label("what_assumed"))
        yield opening.assumptions(words, outcome.assumptions)
