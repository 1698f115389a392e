"""A design at a glance, in a notebook."""

from rcbim._core.results import Design
from rcbim._reports.groups import names_in
from rcbim._reports.report import opening
from rcbim._reports.report.blocks import Block, Document
from rcbim._reports.report.html import html_fragment
from rcbim._reports.report.members import families_of, members_of
from rcbim._reports.report.notation import Names, codes_line
from rcbim._reports.wording import Wording


def design_fragment(words: Wording, design: Design) -> str:
    outcome = design.outcome
    blocks: list[Block] = [
        opening.banner(words, outcome),
        opening.overview(words, families_of(members_of(outcome, {})), len(outcome.not_checked)),
    ]
    if outcome.not_checked:
        blocks += opening.gaps(words, Names(words, names_in(words, design)), outcome.not_checked)
    codes = codes_line(words, design.codes)
    return html_fragment(
        Document(design.model, "", [codes], words.lang, words.label("review"), blocks)
    )
