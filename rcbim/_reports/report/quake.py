"""The seismic analysis: spectrum, modes, storey shears and drifts."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

import numpy as np

from rcbim._core.arrays import Point
from rcbim._core.basis import Basis, Spectrum
from rcbim._core.results import Design, DirectionResponse, Mode, Seismic, StoreyResponse
from rcbim._core.units import GRAVITY, MM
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
from rcbim._reports.report.chart import BLUE, GREY, ORANGE, Axis, Series, chart
from rcbim._reports.report.notation import Names, amount, fixed, headed, number, some
from rcbim._reports.wording import Wording

_MODES = 15
_SHORT_COLUMNS = 8
_TABULATED_PERIODS = (0.0, 0.1, 0.2, 0.4, 0.6, 0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0)


def quake_blocks(words: Wording, names: Names, design: Design, basis: Basis) -> Iterator[Block]:
    yield Heading(2, words.label("spectrum"))
    yield from (Paragraph(words.sentence(remark)) for remark in basis.site[:1])
    floor, roof = (f"{100 * share:g}" for share in basis.live_shares)
    damping = f"{100 * basis.spectrum.damping:g}"
    yield Paragraph(words.label("seismic_weight", floor=floor, roof=roof, damping=damping))
    blocks = design.blocks or {"": design.seismic}
    for name, block in blocks.items():
        yield from [Heading(3, words.label("block_name", name=name))] * bool(name)
        yield from _spectrum(words, basis.spectrum, block)
    yield Heading(2, words.label("modes"))
    yield _modes(words, design.modes)
    for name, block in blocks.items():
        title = words.label("shears_and_drifts")
        yield Heading(2, f"{title}. {words.label('block_name', name=name)}" if name else title)
        yield from _response(words, names, block)


def _ways(seismic: Seismic) -> list[tuple[str, DirectionResponse, str]]:
    return [("X", seismic.x, BLUE), ("Y", seismic.y, ORANGE)]


def _spectrum(words: Wording, spectrum: Spectrum, seismic: Seismic) -> Iterator[Block]:
    periods, elastic = spectrum.periods, spectrum.accelerations / GRAVITY
    series = [Series(words.label("elastic"), periods, elastic, GREY)]
    for axis, way, colour in _ways(seismic):
        reduced, at = elastic / way.reduction, np.array([way.period])
        name = f"{axis}: R = {way.reduction:.3g}, T = {way.period:.3f} s"
        series.append(Series(name, periods, reduced, colour, "line" if axis == "X" else "dashed"))
        series.append(Series("", at, np.interp(at, periods, reduced), colour, "points"))
    svg = chart(series, Axis("T (s)"), Axis("Sa/g"), width=680)
    yield Figures([Figure(svg, words.label("spectrum_caption"))])
    values = np.interp(_TABULATED_PERIODS, periods, elastic)
    factors = {words.label("elastic"): 1.0} | {a: way.reduction for a, way, _ in _ways(seismic)}
    rows = [[f"Sa/g, {key}", *(f"{v / r:.3f}" for v in values)] for key, r in factors.items()]
    yield Table("l" + "r" * len(values), ["T (s)", *map(number, _TABULATED_PERIODS)], rows)


def _modes(words: Wording, modes: Sequence[Mode]) -> Table:
    sums = zip(
        accumulate(m.mass_x for m in modes), accumulate(m.mass_y for m in modes), strict=True
    )
    rows: list[Sequence[Cell]] = [
        (
            str(n),
            f"{mode.period:.3f}",
            *(f"{100 * v:.1f}" for v in (mode.mass_x, mode.mass_y, *both)),
        )
        for n, (mode, both) in enumerate(zip(modes, sums, strict=True), 1)
    ]
    if len(rows) > _MODES + 1:
        rows[_MODES:-1] = [["…"]]
    masses: list[Cell] = [
        [words.label(key, axis=axis), quiet("%")] for key in ("mass", "mass_sum") for axis in "XY"
    ]
    return Table("lrrrrr", [words.label("mode"), headed(words, "T", "s"), *masses], rows)


def _response(words: Wording, names: Names, seismic: Seismic) -> Iterator[Block]:
    x, y = (_direction(words, way, seismic.weight) for way in (seismic.x, seismic.y))
    rows = [(words.label(key), x[key], y[key]) for key in x]
    yield Table("www", [words.label(seismic.method), "X", "Y"], rows)
    found = "; ".join(map(words.sentence, seismic.irregularities)) or words.label("none_found")
    yield Paragraph(f"{words.label('irregularities')}: {found}.")
    if seismic.short_columns:
        columns = (names.at(one.guid, one.place) for one in seismic.short_columns)
        yield Paragraph(words.label("short_columns", columns=some(words, columns, _SHORT_COLUMNS)))
    for axis, way, _ in _ways(seismic):
        if way.stiffening > 1:
            factor = f"{np.ceil(10 * way.stiffening) / 10:.1f}"
            yield Paragraph(words.label("lacks_stiffness", axis=axis, factor=factor), "fail")
    yield _storeys(words, seismic)
    yield Figures([*_profiles(words, seismic)])
    if seismic.floors:
        yield _floors(words, seismic)


def _direction(words: Wording, way: DirectionResponse, weight: float) -> dict[str, str]:
    cells = {
        "system": words.sentence(way.system),
        "wall_share": f"{100 * way.wall_share:.0f} %",
        "reduction": f"{way.reduction:.3g}",
        "period": words.amount(way.period, "s", 3),
        "weight_that_sways": words.amount(weight, "N", 1),
        "static_shear": words.amount(way.static_shear, "N", 1),
    }
    if way.modal_shear is not None:
        cells |= {"modal_shear": words.amount(way.modal_shear, "N", 1), "scale": f"{way.scale:.3f}"}
    return cells | {
        "design_shear": words.amount(way.base_shear, "N", 1),
        "drift_limit": amount(words, way.drift_limit, ""),
    }


def _storeys(words: Wording, seismic: Seismic) -> Table:
    rows: list[Sequence[Cell]] = []
    for axis, way, _ in _ways(seismic):
        rows.append([words.label("direction", axis=axis)])
        for storey in reversed(way.storeys):
            over = storey.drift > way.drift_limit
            drift = f"{storey.drift:.5f} {'>' if over else '≤'} {way.drift_limit:g}"
            rows.append(
                (
                    words.storey(storey.name),
                    fixed(words, storey.shear, "N", 1),
                    fixed(words, storey.stiffness, "N/m", 0),
                    f"{storey.displacement / MM:.1f}",
                    f"{storey.stability:.3f}",
                    Toned(drift, "fail" if over else ""),
                )
            )
    head: list[Cell] = [
        words.label("storey"),
        headed(words, words.label("storey_shear"), "N"),
        headed(words, words.label("stiffness"), "N/m"),
        [words.label("displacement"), quiet("mm")],
        words.label("stability"),
        words.label("drift"),
    ]
    return Table("wrrrrr", head, rows)


def _profiles(words: Wording, seismic: Seismic) -> Iterator[Figure]:
    count = len(seismic.x.storeys)
    levels, up = np.repeat(np.arange(count + 1.0), 2)[1:-1], Axis(words.label("level"), whole=True)

    def stepped(value: Callable[[StoreyResponse], float]) -> list[Series]:
        return [
            Series(axis, np.repeat([*map(value, way.storeys)], 2), levels, colour)
            for axis, way, colour in _ways(seismic)
        ]

    force, size = words.unit("N")
    shears = chart(stepped(lambda storey: storey.shear / size), Axis(f"V ({force})"), up)
    yield Figure(shears, words.label("shears_caption"))
    same = seismic.x.drift_limit == seismic.y.drift_limit
    limits = [
        Series(
            words.label("limit") + f" {axis}" * (not same),
            np.full(2, way.drift_limit),
            np.array([0.0, count]),
            GREY if same else colour,
            "dashed",
        )
        for axis, way, colour in _ways(seismic)
    ]
    drifts = chart([*stepped(lambda storey: storey.drift), *limits], Axis("Δ/h"), up)
    yield Figure(drifts, words.label("drifts_caption"))


def _floors(words: Wording, seismic: Seismic) -> Table:
    def place(point: Point | None) -> str:
        return "; ".join(fixed(words, value, "m") for value in point) if point else "–"

    rows = [
        (
            words.storey(floor.name),
            fixed(words, floor.weight, "N", 1),
            *map(place, (floor.centre_of_mass, floor.centre_of_rigidity)),
        )
        for floor in reversed(seismic.floors)
    ]
    world = quiet(words.label("world_xy", unit=words.unit("m")[0]))
    centres: list[Cell] = [[words.label(f"centre_of_{key}"), world] for key in ("mass", "rigidity")]
    head: list[Cell] = [
        words.label("top_of_storey"),
        headed(words, words.label("weight_that_sways"), "N"),
        *centres,
    ]
    return Table("wrrr", head, rows)
