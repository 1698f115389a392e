"""Seven storeys of flats and offices in Salta, Argentina. Run `python -m samples.salta.make`."""

from itertools import accumulate, pairwise
from pathlib import Path

from samples.grids import frame
from samples.modelling import Drawing, rectangle

SPANS = 4.5, 3.5, 4.5, 4.6, 4.6, 4.5, 3.5, 4.5
XS = dict(zip("ABCDEFGHI", accumulate(SPANS, initial=0.0), strict=True))
YS = {"1": 0.0, "2": 4.5, "3": 9.0}
HEIGHT, SLAB = 3.0, 0.15
# From the ground up: the columns along x, and the depth of the beams over them.
COLUMNS = 0.50, 0.50, 0.50, 0.45, 0.45, 0.40, 0.40
BEAMS = 0.50, 0.50, 0.50, 0.50, 0.45, 0.45, 0.45


def draw() -> Drawing:
    drawing = Drawing("Viviendas y oficinas")
    names = ["Planta baja", *(f"Piso {n}" for n in range(1, len(COLUMNS))), "Azotea"]
    storeys = [drawing.storey(name, n * HEIGHT) for n, name in enumerate(names)]
    for (below, above), column, beam in zip(pairwise(storeys), COLUMNS, BEAMS, strict=True):
        frame(drawing, (below, above), (XS, YS), ((column, 0.30), (0.30, beam)), HEIGHT)
        outline = rectangle(-0.25, -0.15, XS["I"] + 0.25, YS["3"] + 0.15)
        drawing.slab(above, outline, depth=SLAB, name=f"Losa, {above.Name}")
    return drawing


if __name__ == "__main__":
    draw().save(Path(__file__).with_name("salta.ifc"))
