"""Force and interaction diagrams of one member."""

from rcbim._core.diagrams import Curve, Diagram
from rcbim._core.outcome import MemberRecord
from rcbim._reports.report.blocks import Figure
from rcbim._reports.report.chart import BLUE, ORANGE, Axis, Series, chart
from rcbim._reports.wording import Wording

# Along x and along y.
_SYMBOLS = {
    "moment": ("x", "Mu"),
    "shear": ("x", "Vu"),
    "interaction-y": ("Mu,y", "Pu"),
    "interaction-z": ("Mu,z", "Pu"),
}


def diagram_figures(
    words: Wording, record: MemberRecord, size: tuple[int, int] = (340, 230)
) -> list[Figure]:
    return [_figure(words, diagram, size) for diagram in record.diagrams() if diagram.curves]


def _figure(words: Wording, diagram: Diagram, size: tuple[int, int]) -> Figure:
    (x_unit, x_size), (y_unit, y_size) = map(words.unit, diagram.units)
    x, y = _SYMBOLS[diagram.name]

    def series(curve: Curve) -> Series:
        scaled = words.label(curve.kind), curve.x / x_size, curve.y / y_size
        if curve.kind == "capacity":
            return Series(*scaled, BLUE)
        return Series(*scaled, ORANGE, "points" if "interaction" in diagram.name else "filled")

    axes = Axis(f"{x} ({x_unit})"), Axis(f"{y} ({y_unit})", flipped=diagram.name == "moment")
    return Figure(
        chart([*map(series, diagram.curves)], *axes, *size), words.label(f"diagram_{diagram.name}")
    )
