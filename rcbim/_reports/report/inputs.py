"""Codes, materials and loads."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rcbim._core.basis import Basis
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.results import Design
from rcbim._reports.groups import grouped
from rcbim._reports.report.blocks import Block, Cell, Heading, Paragraph, Table, quiet
from rcbim._reports.report.notation import amount, fixed, headed, judged, number, some, term
from rcbim._reports.wording import Wording

_SUBJECTS = 20


def input_blocks(words: Wording, design: Design, basis: Basis) -> Iterator[Block]:
    yield Heading(2, words.label("codes_used"))
    yield _codes(words, design)
    if design.editions:
        yield _editions(words, design)
    yield Heading(2, words.label("materials"))
    yield _materials(words, design, basis)
    yield Heading(2, words.label("loads"))
    yield from _loads(words, design, basis)


def _codes(words: Wording, design: Design) -> Table:
    """Those that the design names, and any other that a check cites."""
    cited = grouped((one for one in design.outcome.checks if one.code), lambda one: one.code)
    rows: list[Sequence[Cell]] = []
    for code in dict.fromkeys([*design.codes, *cited]):
        own = cited.get(code, [])
        families = dict.fromkeys(check.id.partition(".")[0] for check in own)
        subjects = some(words, (term(words, "family", key) for key in families), _SUBJECTS)
        rows.append((words.sentence(code), subjects, str(len(own))))
    return Table("lWr", [*map(words.label, ("code", "subject", "checks"))], rows)


def _editions(words: Wording, design: Design) -> Table:
    rows: list[Sequence[Cell]] = [
        (
            words.sentence(one.codes[-1]),
            str(sum(not check.passes for check in one.outcome.checks)),
            f"{one.steel:.0f} kg",
            judged(words, one.verdict),
        )
        for one in design.editions.values()
    ]
    head = ("editions_compared", "failing", "steel", "verdict")
    return Table("Wrrr", [*map(words.label, head)], rows)


def _materials(words: Wording, design: Design, basis: Basis) -> Table:
    def row(name: str, values: dict[str, float]) -> Sequence[Cell]:
        return name, "; ".join(f"{key} = {amount(words, v, 'Pa')}" for key, v in values.items())

    rows = [
        row(words.label("material_concrete"), {"f'c": one.fc, "Ec": one.modulus})
        for one in basis.materials
        if isinstance(one, Concrete)
    ]
    for one in (one for one in basis.materials if isinstance(one, Masonry)):
        values = {"f'm": one.fm, "v'm": one.vm, "Em": one.modulus, "Gm": one.shear_modulus}
        name = f"{words.label('material_masonry')}: {words.sentence(one.name)}"
        rows.append(row(name, {key: value for key, value in values.items() if value}))
    if steel := design.reinforcement:
        rows.append(row(words.label("reinforcement"), {"fy": steel.fy, "Es": steel.modulus}))
    return Table("wW", [words.label("material"), words.label("properties")], rows)


def _loads(words: Wording, design: Design, basis: Basis) -> Iterator[Block]:
    force, size = words.unit("N")
    weights = [
        f"{term(words, 'material', family)} {number(weight / size)} {force}/m³"
        for family, weight in basis.unit_weights.items()
        if weight
    ]
    weights += [
        f"{words.label('ribbed_slab', depth=amount(words, depth, 'm'))} "
        f"{number(weight / size)} {force}/m²"
        for depth, weight in basis.ribbed_slabs.items()
    ]
    yield Paragraph(words.label("own_weights", weights="; ".join(weights)))
    levels = grouped(basis.floor_loads, lambda load: load.level)
    cells = {
        level: [
            (
                term(words, "use", load.use),
                fixed(words, load.area, "m2", 1),
                *(number(pressure / size) for pressure in (load.finishes, load.live)),
            )
            for load in own
        ]
        for level, own in levels.items()
    }
    rows = []
    for alike, run in groupby(cells, cells.__getitem__):
        first, *others = run
        rows += [(" – ".join([first, *others[-1:]]), *row) for row in alike]
    pressures: list[Cell] = [[words.label(k), quiet(f"{force}/m²")] for k in ("finishes", "live")]
    head = [words.label("level"), words.label("use"), headed(words, words.label("area"), "m2")]
    yield Table("wwrrr", [*head, *pressures], rows)
    gravity = design.gravity
    totals = {"dead": gravity.dead, "live": gravity.live, "reactions": gravity.reactions}
    yield Paragraph(
        words.label("gravity", **{k: words.amount(v, "N", 1) for k, v in totals.items()})
    )
