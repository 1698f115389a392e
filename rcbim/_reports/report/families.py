"""One family of members: its types at a glance, and its governing member worked out."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import islice

from rcbim._core.checks import Check, verdict_of
from rcbim._reports.groups import grouped
from rcbim._reports.report.blocks import (
    Block,
    Cell,
    Figure,
    Figures,
    Heading,
    Paragraph,
    Table,
    Toned,
    quiet,
)
from rcbim._reports.report.diagrams import diagram_figures
from rcbim._reports.report.members import Family, Member
from rcbim._reports.report.notation import Names, judged, left_out, ratio, stated, term, titled
from rcbim._reports.report.steps import in_order, record_blocks, steel_of, steps_table
from rcbim._reports.wording import Wording

_TYPES_LISTED = 20
_TYPES_WORKED = 8
_DIAGRAMS = 6
_SMALL = (250, 210)


def family_blocks(words: Wording, names: Names, family: Family) -> Iterator[Block]:
    yield Heading(2, term(words, "family", family.key))
    types = list(grouped(family.members, _likeness).values())
    shown: list[Check] = []
    if types:
        yield _types_table(words, names, types)
        member = family.members[0]
        yield Heading(3, words.label("governing_member", name=_title(names, member)))
        yield Paragraph(f"GlobalId {member.guid}", "quiet")
        for record in member.records:
            yield from record_blocks(words, record, member.size)
        shown = _worst_of_each([*member.checks, *member.faults])
        yield steps_table(words, family.key, [("", in_order(shown))])
    others = _elsewhere(family, [own[0].worst for own in types[1:_TYPES_WORKED]], shown)
    if others:
        yield from [Heading(3, words.label("governing_elsewhere"))] * bool(types)
        yield from _diagrams(words, names, [own[0] for own in types[1:_TYPES_WORKED]])
        titles = {(one.guid, one.place): one.type for one in family.members}
        yield steps_table(
            words,
            family.key,
            (
                (" · ".join(filter(None, (titles.get(where), names.at(*where)))), own)
                for where, own in grouped(others, lambda one: (one.guid, one.place)).items()
            ),
        )


def _diagrams(words: Wording, names: Names, members: Sequence[Member]) -> Iterator[Block]:
    figures = (
        Figure(svg, _title(names, member))
        for member in members
        for svg, _ in diagram_figures(words, member.records[0], _SMALL)
    )
    shown = list(islice(figures, _DIAGRAMS))
    yield from (Figures(shown[first : first + 3]) for first in range(0, len(shown), 3))


def _likeness(member: Member) -> Hashable:
    """Slabs, stairs and masonry have no type, and are alike where their steel is."""
    steel = tuple(item for one in member.records for item in one.steel.items())
    return member.type or steel


def _title(names: Names, member: Member) -> str:
    return " · ".join(filter(None, (member.type, names.at(member.guid, member.place))))


def _worst_of_each(checks: Sequence[Check]) -> list[Check]:
    kinds = grouped(checks, lambda check: check.id).values()
    return [max(own, key=lambda check: check.ratio) for own in kinds]


def _elsewhere(family: Family, of_types: list[Check], shown: list[Check]) -> list[Check]:
    """What governs other types, each kind of check not yet shown, and each worse failure."""
    seen = {check.id: check.ratio for check in shown}
    worst = [
        check
        for check in _worst_of_each(family.checks)
        if check.id not in seen or (not check.passes and check.ratio > seen[check.id])
    ]
    return in_order({id(check): check for check in (*of_types, *worst)}.values())


def _types_table(words: Wording, names: Names, types: list[list[Member]]) -> Table:
    typed = any(own[0].type for own in types)

    def row(own: list[Member]) -> Sequence[Cell]:
        worst = own[0]
        steel = (f"{key}: {text}" for one in worst.records for key, text in steel_of(words, one))
        checks = (check for member in own for check in (*member.checks, *member.faults))
        verdict = verdict_of(checks, (gap for member in own for gap in member.standing.gaps))
        failing = sum(not member.worst.passes for member in own)
        return (
            *[Toned(worst.type or "–", "strong")] * typed,
            [str(len(own)), Toned(f"({failing})" * bool(failing), "fail")],
            [worst.size, "; ".join(steel) or "–" * (not worst.size)],
            [
                names.at(worst.guid, worst.place),
                Toned(titled(words, worst.worst, worst.family), "strong"),
                quiet(stated(words, worst.records[0].forces)),
            ],
            [ratio(worst.worst), judged(words, verdict)],
        )

    failed = f"({words.label('failing').lower()})" * (not types[0][0].worst.passes)
    head: list[Cell] = [
        *[words.label("type")] * typed,
        [words.label("count"), quiet(failed)],
        *map(words.label, ("section_and_steel", "worst_member", "ratio")),
    ]
    rows = [*map(row, types[:_TYPES_LISTED]), *left_out(words, types, _TYPES_LISTED)]
    if failing := sum(not own[0].worst.passes for own in types[_TYPES_LISTED:]):
        rows.append([Toned(words.label("failing_left_out", count=failing), "fail")])
    return Table("l" * typed + "rWWr", head, rows)
