"""Columns at the crossings of a grid, and beams from face to face between them."""

from collections.abc import Collection, Mapping
from itertools import pairwise

from samples.modelling import Drawing, Point
from samples.writer import Entity

# The two lines that cross there.
Mark = tuple[str, str]


def frame(
    drawing: Drawing,
    storeys: tuple[Entity, Entity],
    lines: tuple[Mapping[str, float], Mapping[str, float]],
    sizes: tuple[Point, Point],
    height: float,
    *,
    absent: Collection[Mark] = (),
    walls: Mapping[Mark, Point] | None = None,
) -> None:
    """One storey. `sizes` are a column's and a beam's; `walls` take the place of columns."""
    (below, above), (xs, ys), (column, beam), walls = storeys, lines, sizes, walls or {}
    points = {(i, j): (xs[i], ys[j]) for i in xs for j in ys if (i, j) not in absent}
    for mark, (x, y) in points.items():
        if size := walls.get(mark):
            dx, dy = (side / 2 * (side == max(size)) for side in size)
            ends, layers = ((x - dx, y - dy), (x + dx, y + dy)), [("Concreto", min(size))]
            drawing.wall(below, *ends, height, layers, name=f"Muro {''.join(mark)}")
        else:
            drawing.column(below, (x, y), column, height, name=f"Columna {''.join(mark)}")
    spans = [((a, j), (b, j), 0) for j in ys for a, b in pairwise(xs)]
    spans += [((i, a), (i, b), 1) for i in xs for a, b in pairwise(ys)]
    for first, last, axis in (span for span in spans if span[0] in points and span[1] in points):
        start, end = list(points[first]), list(points[last])
        start[axis] += walls.get(first, column)[axis] / 2
        end[axis] -= walls.get(last, column)[axis] / 2
        name = f"Viga {''.join(first)}-{''.join(last)}"
        drawing.beam(above, tuple(start), tuple(end), *beam, name=name)
