"""A small regular concrete frame on pad footings. Run `python -m samples.frame.make`."""

from itertools import pairwise, product
from pathlib import Path

from samples.modelling import Drawing, rectangle
from samples.writer import Entity

STOREYS, STOREY_HEIGHT = 3, 3.0
BAYS_X, SPAN_X = 3, 4.5
BAYS_Y, SPAN_Y = 3, 4.0
COLUMN = 0.50, 0.50  # along x and y
BEAM_WIDTH, BEAM_DEPTH = 0.30, 0.55
SLAB_DEPTH = 0.15
FOOTING, FOOTING_DEPTH, FOOTING_TOP = (2.5, 2.5), 0.6, -0.6

GRID_X = {chr(ord("A") + i): i * SPAN_X for i in range(BAYS_X + 1)}
GRID_Y = {str(j + 1): j * SPAN_Y for j in range(BAYS_Y + 1)}
CROSSINGS = {i + j: (x, y) for (i, x), (j, y) in product(GRID_X.items(), GRID_Y.items())}


def draw() -> Drawing:
    drawing = Drawing("Concrete frame", unit="mm")
    names = ["Ground floor", *(f"Level {n}" for n in range(1, STOREYS)), "Roof"]
    storeys = [drawing.storey(name, n * STOREY_HEIGHT) for n, name in enumerate(names)]
    for mark, centre in CROSSINGS.items():
        name = f"Footing {mark}"
        drawing.footing(storeys[0], centre, FOOTING, FOOTING_DEPTH, FOOTING_TOP, name=name)
    for below, above in pairwise(storeys):
        base = FOOTING_TOP if below == storeys[0] else 0.0
        height = STOREY_HEIGHT - base
        for mark, centre in CROSSINGS.items():
            drawing.column(below, centre, COLUMN, height, base=base, name=f"Column {mark}")
        _draw_floor(drawing, above)
    return drawing


def _draw_floor(drawing: Drawing, storey: Entity) -> None:
    def beam(first: str, last: str, dx: float, dy: float) -> None:
        (x0, y0), (x1, y1) = CROSSINGS[first], CROSSINGS[last]
        faces = (x0 + dx, y0 + dy), (x1 - dx, y1 - dy)
        drawing.beam(storey, *faces, BEAM_WIDTH, BEAM_DEPTH, name=f"Beam {first}-{last}")

    for row, (left, right) in product(GRID_Y, pairwise(GRID_X)):
        beam(left + row, right + row, COLUMN[0] / 2, 0.0)
    for line, (front, back) in product(GRID_X, pairwise(GRID_Y)):
        beam(line + front, line + back, 0.0, COLUMN[1] / 2)
    edge = BEAM_WIDTH / 2
    outline = rectangle(-edge, -edge, BAYS_X * SPAN_X + edge, BAYS_Y * SPAN_Y + edge)
    drawing.slab(storey, outline, depth=SLAB_DEPTH, name=f"Slab, {storey.Name}")


if __name__ == "__main__":
    draw().save(Path(__file__).with_name("frame.ifc"))
