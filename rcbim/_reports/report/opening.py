"""What a reviewer must read first: the verdict, what fails, what was not checked or assumed."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from rcbim._core.checks import Check, NotChecked, verdict_of
from rcbim._core.outcome import Outcome, SizeRequest
from rcbim._core.resized import by
from rcbim._core.results import Design
from rcbim._reports.groups import grouped
from rcbim._reports.report.blocks import (
    Banner,
    Block,
    Cell,
    Heading,
    Items,
    Paragraph,
    Table,
    Toned,
    quiet,
)
from rcbim._reports.report.members import Family, worst_of
from rcbim._reports.report.notation import Names, citation, judged, left_out, ratio, term, titled
from rcbim._reports.wording import Wording

_NAMES = 3
_LONG_NAME = 60
_REQUESTS = 30


def banner(words: Wording, outcome: Outcome) -> Banner:
    verdict = verdict_of(outcome.checks, outcome.not_checked)
    failed = sum(not check.passes for check in outcome.checks)
    counts = {"checks": len(outcome.checks), "failed": failed, "open": len(outcome.not_checked)}
    text = f"{words.label(f'verdict_{verdict}')} {words.label('counts', **counts)}"
    return Banner(verdict, words.label(verdict), text)


def overview(words: Wording, families: Sequence[Family], unchecked: int) -> Table:
    """What was not checked has a row too, since it may belong to no family."""

    def row(family: Family) -> Sequence[Cell]:
        worst = worst_of(family.checks, family.faults)
        failed = sum(not check.passes for check in family.checks) + len(family.faults)
        return (
            term(words, "family", family.key),
            str(len(family.members) or ""),
            str(len(family.checks)),
            Toned(str(failed), "fail" if failed else ""),
            titled(words, worst, family.key),
            ratio(worst),
            judged(words, family.verdict),
        )

    head = ("subject", "members", "checks", "failing", "governing_check", "ratio", "verdict")
    rows = [*map(row, families)]
    if unchecked:
        rows.append(
            (words.label("not_checked", count=unchecked), *[""] * 5, judged(words, "incomplete"))
        )
    return Table("wrrrwrr", [*map(words.label, head)], rows)


def failures(words: Wording, names: Names, checks: Sequence[Check]) -> Iterator[Block]:
    """Every kind of failure has its row."""
    failed = sorted((one for one in checks if not one.passes), key=lambda one: -one.ratio)
    rows: list[Sequence[Cell]] = [
        (
            [Toned(titled(words, own[0]), "strong"), quiet(citation(words, own[0]))],
            str(len(own)),
            ratio(own[0]),
            _where(words, names, own),
        )
        for own in grouped(failed, lambda check: check.id).values()
    ]
    head = ("check", "count", "worst_ratio", "where")
    yield Table("wrrW", [*map(words.label, head)], rows) if rows else _nothing(words)


def gaps(words: Wording, names: Names, items: Sequence[NotChecked]) -> Iterator[Block]:
    """Every reason has its row. Those that differ only in their numbers share one."""

    def row(own: list[NotChecked]) -> Sequence[Cell]:
        reason, others = words.sentence(own[0].reason), len({one.reason for one in own}) - 1
        alike = quiet(words.label("other_figures", count=others) if others else "")
        return [reason[:1].upper() + reason[1:], alike], str(len(own)), _where(words, names, own)

    kinds = grouped(items, lambda item: re.sub(r"[0-9]+\.[0-9]+ ?(?=m|%|°)", "#", item.reason))
    rows = [*map(row, sorted(kinds.values(), key=len, reverse=True))]
    head = ("reason", "count", "where")
    yield Table("WrW", [*map(words.label, head)], rows) if rows else _nothing(words)


def assumptions(words: Wording, texts: Sequence[str]) -> Block:
    return Items([*map(words.sentence, texts)]) if texts else _nothing(words)


def sizes_asked(words: Wording, names: Names, design: Design) -> Iterator[Block]:
    resized = design.resized
    if requests := resized.requests if resized else design.outcome.requests:
        yield Heading(2, words.label("resized_requests"))
        if not resized:
            yield Paragraph(words.label("requests") + ".")
        yield requests_table(words, names, requests)
    if resized and requests:
        yield Paragraph(words.label("if_resized", verdict=words.label(resized.verdict)), "strong")
        yield from failures(words, names, resized.failed) if resized.failed else ()


def requests_table(words: Wording, names: Names, requests: Sequence[SizeRequest]) -> Table:
    alike = grouped(requests, lambda one: (one.kind, by(one.drawn), by(one.needed)))
    rows: list[Sequence[Cell]] = [
        (words.label(f"kind_{kind}"), str(len(own)), drawn, needed, _where(words, names, own))
        for (kind, drawn, needed), own in sorted(alike.items(), key=lambda item: -len(item[1]))
    ]
    head = [*map(words.label, ("member", "count", "size_drawn", "size_needed", "where"))]
    return Table("lrrrW", head, rows[:_REQUESTS] + left_out(words, rows, _REQUESTS))


def _where(words: Wording, names: Names, items: Sequence[Check | NotChecked | SizeRequest]) -> str:
    """Members may share a name."""
    named = Counter(names.at(*where) for where in dict.fromkeys((i.guid, i.place) for i in items))
    most = _NAMES if len(next(iter(named))) < _LONG_NAME else 1
    shown = dict(islice(named.items(), most))
    texts = [name + f" (×{count})" * (count > 1) for name, count in shown.items()]
    rest = named.total() - sum(shown.values())
    return "; ".join(texts + [words.label("and_more", count=rest)] * bool(rest))


def _nothing(words: Wording) -> Paragraph:
    return Paragraph(words.label("nothing"))
