"""The tables of bearing masonry, storey by storey.

`mappings/report.toml` lays them out as a country's reviewers know them. Where it does not, each
strength check has a table of its own inputs.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from rcbim._building.model import Building
from rcbim._core.checks import Check, verdict_of
from rcbim._core.mappings import load_mapping
from rcbim._core.results import Density
from rcbim._core.study import weakest
from rcbim._core.units import Quantity
from rcbim._reports import density_tables
from rcbim._reports.groups import grouped
from rcbim._reports.report.blocks import Block, Cell, Heading, Table, Toned, quiet
from rcbim._reports.report.marks import wall_marks
from rcbim._reports.report.members import Member, family_of, worst_of
from rcbim._reports.report.notation import (
    Names,
    citation,
    fixed,
    headed,
    judged,
    left_out,
    ratio,
    some,
    symbol,
    titled,
)
from rcbim._reports.wording import Wording

_DENSITY = "masonry.density"
_FAMILIES = ("masonry", "tie-column", "ring-beam")
# Rows of the lowest storey, of all the others together, and of each of those at least.
_LOWEST_ROWS, _UPPER_ROWS, _LEAST_ROWS = 60, 150, 6
_MARKS = 4
_FORMULAS = 3


class _Layout(NamedTuple):
    title: str
    # The members that have the first of these checks are listed, and judged on all of them.
    checks: Sequence[str]
    # By head: a symbol, "<check id> demand" or "<check id> capacity"; or two, for their quotient.
    columns: Mapping[str, str | Sequence[str]]
    # The keys of the steel to show. Such a table has a row for each type, not for each member.
    steel: Sequence[str] = ()


def density_blocks(words: Wording, names: Names, density: Density) -> Iterator[Block]:
    def cell(figure: str | density_tables.Figure) -> Cell:
        if isinstance(figure, str):
            return figure
        return Toned(figure.text, "pass" if figure.passes else "fail")

    checks = [one for one in density.checks if one.id.startswith(_DENSITY)]
    # A block of concrete beside the masonry has storeys here too, but no such check.
    checked = {(check.guid, check.place) for check in checks}
    storeys = tuple(one for one in density.storeys if (one.guid, one.name) in checked)
    storey = weakest(storeys)
    if not storey:
        return
    yield Heading(2, words.label("density"))
    yield from _formulas(words, checks)
    head, rows = density_tables.storey_table(words, replace(density, storeys=storeys))
    yield Table("wrcrrr", head, [[*map(cell, row)] for row in rows])
    yield Heading(3, words.label("walls_of", storey=words.storey(storey.name)))
    piers = sorted(
        storey.piers, key=lambda one: (one.direction, -one.counted, -round(one.length, 2))
    )
    alike = grouped(
        piers,
        lambda one: (one.direction, round(one.length, 2), round(one.thickness, 3), one.reason),
    )
    walls: list[Sequence[Cell]] = [
        (
            direction.upper() if direction != "skew" else words.label("skew"),
            some(words, (names.of(one.guid) for one in own), 2),
            str(len(own)),
            fixed(words, length, "m"),
            fixed(words, thickness, "m", 3),
            fixed(words, sum(one.length * one.thickness for one in own), "m2", 3),
            [
                words.label("counted" if own[0].counted else "not_counted")
                + f": {words.sentence(why)}"
            ],
        )
        for (direction, length, thickness, why), own in alike.items()
    ]
    sizes = headed(words, "L", "m"), headed(words, "t", "m"), headed(words, "ΣL·t", "m2")
    heads = [*map(words.label, ("along", "wall", "count")), *sizes, words.label("reason")]
    yield Table("cwrrrrW", heads, walls[:_LOWEST_ROWS] + left_out(words, walls, _LOWEST_ROWS))


def masonry_blocks(
    words: Wording, names: Names, building: Building, members: Sequence[Member], country: str
) -> Iterator[Block]:
    marks = wall_marks(building)
    marked = {(pier.guid, pier.place): marks[pier.key] for pier in building.piers}
    stated = load_mapping("report")["masonry"].get(country)
    layouts = [_stated(words, one) for one in stated] if stated else _plain(words, members)
    for layout in layouts:
        own = [one for one in members if any(c.id == layout.checks[0] for c in one.checks)]
        # A pier that is drawn as several walls has its record on the first.
        own = [one for one in own if one.records] or own
        if own:
            yield Heading(2, layout.title)
            yield from _formulas(words, [c for one in own for c in _checks(one, layout)])
            yield _table(words, names, building, layout, own, marked)


def _stated(words: Wording, layout: Mapping[str, Any]) -> _Layout:
    return _Layout(**{**layout, "title": words.label(layout["title"])})


def _plain(words: Wording, members: Sequence[Member]) -> list[_Layout]:
    checks = (check for member in members for check in member.checks)
    strengths = (one for one in checks if family_of(one) in _FAMILIES and one.kind == "strength")
    return [
        _Layout(
            titled(words, own[0]),
            [id],
            {symbol(words, key): key for check in own for key in check.inputs}
            | {words.label(side): f"{id} {side}" for side in ("demand", "capacity")},
        )
        for id, own in grouped(strengths, lambda check: check.id).items()
        if not id.startswith(_DENSITY)
    ]


def _checks(member: Member, layout: _Layout) -> list[Check]:
    return [check for check in member.checks if check.id in layout.checks]


def _formulas(words: Wording, checks: Sequence[Check]) -> Iterator[Block]:
    kinds = grouped(checks, lambda check: check.id).values()
    usual = [
        same[0]
        for own in kinds
        for same in list(grouped(own, lambda check: check.formula).values())[:_FORMULAS]
    ]
    rows = dict.fromkeys(
        (quiet(citation(words, one)), words.sentence(one.formula)) for one in usual
    )
    if rows:
        yield Table("lW", (), list(rows))


def _value(member: Member, layout: _Layout, source: str | Sequence[str]) -> Quantity | None:
    if not isinstance(source, str):
        top, bottom = (_value(member, layout, part) for part in source)
        return Quantity(top.value / bottom.value) if top and bottom and bottom.value else None
    checks = sorted(_checks(member, layout), key=lambda check: -check.ratio)
    id, _, side = source.rpartition(" ")
    if side in ("demand", "capacity"):
        return next((Quantity(getattr(c, side), c.unit) for c in checks if c.id == id), None)
    known = (*(check.inputs for check in checks), *(record.forces for record in member.records))
    return next((values[source] for values in known if source in values), None)


def _table(
    words: Wording,
    names: Names,
    building: Building,
    layout: _Layout,
    members: Sequence[Member],
    marks: Mapping[tuple[str, str], str],
) -> Table:
    columns = {
        head: dict(zip(members, values, strict=True))
        for head, source in layout.columns.items()
        if any(values := [_value(member, layout, source) for member in members])
    }
    texts = {head: _texts(words, column) for head, column in columns.items()}
    worst = {member: worst_of(_checks(member, layout)) for member in members}
    walls = all((member.guid, member.place) in marks for member in members)
    by_storey = bool(members[0].records)

    def likeness(member: Member) -> Hashable:
        if layout.steel:
            return member.type
        name = names.of(member.guid) if by_storey else member.place
        return name, worst[member].passes, *(column[member] for column in texts.values())

    def row(own: list[Member]) -> Sequence[Cell]:
        first = max(own, key=lambda member: worst[member].ratio)
        name = names.of(first.guid) if walls else names.at(first.guid, first.place)
        name = first.size if layout.steel and first.size else name
        tags = some(words, (marks[m.guid, m.place] for m in own), _MARKS, ", ") if walls else ""
        steel = (one.steel.get(key, "") for one in first.records for key in layout.steel)
        verdict = verdict_of((check for member in own for check in _checks(member, layout)), ())
        return (
            *[Toned(tags or first.type or "–", "strong")] * by_storey,
            name + f" (×{len(own)})" * (len(own) > 1 and not walls),
            *(column[first] for column in texts.values()),
            *["; ".join(words.sentence(text) for text in steel if text)] * bool(layout.steel),
            ratio(worst[first]),
            judged(words, verdict),
        )

    rows: list[Sequence[Cell]] = []
    storeys = _by_storey(building, members) if by_storey else {"": list(members)}
    upper = max(_UPPER_ROWS // max(len(storeys) - 1, 1), _LEAST_ROWS)
    for index, (storey, here) in enumerate(storeys.items()):
        most = min(upper, _LOWEST_ROWS) if index else _LOWEST_ROWS
        alike = list(grouped(here, likeness).values())
        ranked = sorted(alike, key=lambda own: -max(worst[member].ratio for member in own))
        shown = [own for own in alike if own in ranked[:most]]
        if walls:
            shown.sort(key=lambda own: min(_in_order(marks[m.guid, m.place]) for m in own))
        elif layout.steel:
            shown.sort(key=lambda own: _in_order(own[0].type))
        rows += [
            *[[words.storey(storey)]] * bool(storey),
            *map(row, shown),
            *left_out(words, alike, most),
        ]
        if failing := sum(any(not worst[m].passes for m in own) for own in ranked[most:]):
            rows.append([Toned(words.label("failing_left_out", count=failing), "fail")])
    subject = "member" if by_storey else "storey"
    heads = [
        *[words.label("mark" if walls else "type")] * by_storey,
        words.label("section" if layout.steel else "wall" if walls else subject),
        *(headed(words, head, next(filter(None, c.values())).unit) for head, c in columns.items()),
        *[words.label("steel")] * bool(layout.steel),
        words.label("ratio"),
        "",
    ]
    figures = "r" * len(columns)
    letters = "l" * by_storey + (f"l{figures}W" if layout.steel else f"w{figures}") + "rr"
    return Table(letters, heads, rows)


def _texts(words: Wording, column: Mapping[Member, Quantity | None]) -> dict[Member, str]:
    """With the same decimals all the way down."""
    values = [abs(one.value) / words.unit(one.unit)[1] for one in column.values() if one]
    largest = max(values)
    decimals = 0 if largest >= 1000 else 1 if largest >= 100 else 2 if largest >= 0.1 else 4
    return {member: fixed(words, *one, decimals) if one else "–" for member, one in column.items()}


def _by_storey(building: Building, members: Sequence[Member]) -> dict[str, list[Member]]:
    """A place starts with its storey's name."""
    order = [storey.name for storey in building.storeys]

    def storey_of(member: Member) -> str:
        return max((name for name in order if member.place.startswith(name)), key=len, default="")

    found = grouped(members, storey_of)
    return {name: found[name] for name in (*order, "") if name in found}


def _in_order(mark: str) -> tuple[str, int, str]:
    return mark[:1], len(mark), mark
