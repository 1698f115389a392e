"""A school in Bucaramanga, Colombia. Run `python -m samples.bucaramanga.make`."""

from itertools import pairwise
from pathlib import Path

from samples.grids import frame
from samples.modelling import Drawing

XS = {"1": 0.0, "2": 4.7, "3": 11.5, "4": 16.5, "5": 21.2, "6": 27.2}
YS = {"A": 0.0, "B": 5.925, "C": 10.225, "D": 13.625, "E": 18.45}
ABSENT = ("5", "E"), ("6", "D"), ("6", "E")
LEVELS = {"Sótano": 0.0, "Piso 1": 2.58, "Piso 2": 6.23, "Piso 3": 9.88, "Cubierta": 13.53}
SECTION, FLOOR = (0.40, 0.40), 0.40
WALLS = {
    **dict.fromkeys((("2", "A"), ("5", "A"), ("2", "E"), ("3", "E")), (3.0, 0.40)),
    **dict.fromkeys((("1", "C"), ("6", "B")), (0.40, 3.2)),
}


def draw() -> Drawing:
    drawing, half = Drawing("Jardín infantil"), SECTION[0] / 2
    storeys = [drawing.storey(name, z) for name, z in LEVELS.items()]
    steps = [(XS[i] + half, YS[j] + half) for i, j in ("6C", "5C", "5D", "4D", "4E")]
    outline = [(-half, -half), (XS["6"] + half, -half), *steps, (-half, YS["E"] + half)]
    for pair, (low, high) in zip(pairwise(storeys), pairwise(LEVELS.values()), strict=True):
        frame(drawing, pair, (XS, YS), (SECTION, SECTION), high - low, absent=ABSENT, walls=WALLS)
        drawing.slab(pair[1], outline, depth=FLOOR, name=f"Losa aligerada, {pair[1].Name}")
    return drawing


if __name__ == "__main__":
    draw().save(Path(__file__).with_name("bucaramanga.ifc"))
