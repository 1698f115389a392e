"""Shops over a car park in Cobán, Guatemala. Run `python -m samples.coban.make`."""

from itertools import pairwise
from pathlib import Path

from samples.grids import frame
from samples.modelling import Drawing, rectangle

XS = {"A": 0.0, "B": 6.0, "C": 9.6, "D": 15.6, "E": 21.6}
YS = {"2": 0.0, "3": 3.6, "4": 11.1, "5": 18.6}
LEVELS = {"Cimiento": 0.0, "Nivel 1": 4.8, "Nivel 2": 8.1, "Azotea": 11.4}
COLUMN, BEAM, SLAB, OVERHANG = (0.60, 0.60), (0.30, 0.60), 0.15, 1.3


def draw() -> Drawing:
    drawing = Drawing("Plaza y parqueo")
    storeys = [drawing.storey(name, z) for name, z in LEVELS.items()]
    for number, (low, high) in enumerate(pairwise(LEVELS.values())):
        xs = dict(list(XS.items())[: 3 if number else 5])
        below, above = storeys[number : number + 2]
        frame(drawing, (below, above), (xs, YS), (COLUMN, BEAM), high - low)
        for line, x in xs.items():
            drawing.beam(above, (x, -OVERHANG), (x, -COLUMN[1] / 2), *BEAM, name=f"Voladizo {line}")
        edge = COLUMN[0] / 2
        outline = rectangle(-edge, -OVERHANG, max(xs.values()) + edge, YS["5"] + edge)
        drawing.slab(above, outline, depth=SLAB, name=f"Losa, {above.Name}")
    return drawing


if __name__ == "__main__":
    draw().save(Path(__file__).with_name("coban.ifc"))
