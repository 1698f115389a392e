"""Four storeys of flats in Lima, in frames and walls. Run `python -m samples.dual.make`."""

from itertools import pairwise, product
from pathlib import Path

import shapely

from samples.modelling import Drawing, rectangle
from samples.writer import Entity, Point

CONCRETE, BRICK, PLASTER = "Concreto armado", "Ladrillo pandereta", ("Tarrajeo", 0.015)
PARTITION = PLASTER, (BRICK, 0.11), PLASTER
PARAPET = PLASTER, ("Ladrillo King Kong industrial", 0.13), PLASTER

STOREYS, STOREY_HEIGHT = 4, 2.80
GRID_X = {"A": 0.0, "B": 4.5, "C": 7.5, "D": 12.0}
GRID_Y = {"1": 0.0, "2": 4.0, "3": 8.0, "4": 11.5}
CROSSINGS = {i + j: (x, y) for (i, x), (j, y) in product(GRID_X.items(), GRID_Y.items())}
BEAM_WIDTH, BEAM_DEPTH = 0.25, 0.50
SLAB_DEPTH, GROUND_SLAB_DEPTH, PARAPET_HEIGHT = 0.20, 0.10, 1.00
WALL = 0.25
# Beams end across these, and need the room for their hooks.
THICKER = dict.fromkeys(("P1", "P2", "P3"), 0.30)
HALF = BEAM_WIDTH / 2

# Along x and y.
COLUMNS = {
    **dict.fromkeys(("C1", "A3", "D3", "A4", "D4"), (0.55, 0.55)),
    **dict.fromkeys(("B3", "C3"), (0.45, 0.70)),
}
ROUND_COLUMNS = dict.fromkeys(("B2", "C2"), 0.60)
# Each fills its corner of the plan; the value is the side along x to which its leg points.
CORNER_COLUMNS, CORNER_LEG = {"A1": 1, "D1": -1}, 0.70
# On their centre lines. Two Ls flank the stair, and its landings span between them.
WALLS = {
    "P1": ((3.85, 0.0), (5.15, 0.0)),
    "P2": ((0.0, 3.35), (0.0, 4.65)),
    "P3": ((12.0, 3.35), (12.0, 4.65)),
    "P4x": ((3.425, 11.5), (4.5 - WALL / 2, 11.5)),
    "P4y": ((4.5, 10.375), (4.5, 11.5 + WALL / 2)),
    "P5x": ((7.5 + WALL / 2, 11.5), (8.575, 11.5)),
    "P5y": ((7.5, 10.375), (7.5, 11.5 + WALL / 2)),
}
WELL = rectangle(4.5 + HALF, 8.0 + HALF, 7.5 - HALF, 11.5 - HALF)
RISERS_PER_FLIGHT, WAIST = 8, 0.15
BALCONY = rectangle(8.25, -HALF - 1.20, 11.25, 0.0)
# Each with the place of its door, if it has one.
PARTITIONS = (
    ((0.275, 8.0), (4.275, 8.0), 2.9),
    ((7.725, 8.0), (11.725, 8.0), 0.2),
    ((2.25, 4.125), (2.25, 7.875), None),
    ((9.75, 4.125), (9.75, 7.875), None),
)

FOOTING_TOP, FOOTING_DEPTH = -0.60, 0.60
# Centre, and size along x and y.
PADS = {
    **{mark: (CROSSINGS[mark], (2.0, 2.0)) for mark in ("A1", "C1", "D1", "A3", "D3", "A4", "D4")},
    **{mark: (CROSSINGS[mark], (2.0, 2.0)) for mark in ("B2", "C2")},
    "combinada B3-C3": ((6.0, 8.0), (5.0, 1.8)),
    "del núcleo": ((6.0, 11.1), (6.8, 3.4)),
}
STRIPS = {
    "P1": ((4.5, 0.0), (3.8, 1.8)),
    "P2": ((0.0, 4.0), (1.8, 3.8)),
    "P3": ((12.0, 4.0), (1.8, 3.8)),
}


def draw() -> Drawing:
    drawing = Drawing("Edificio dual en Lima")
    names = [*(f"Piso {n + 1}" for n in range(STOREYS)), "Azotea"]
    storeys = [drawing.storey(name, n * STOREY_HEIGHT) for n, name in enumerate(names)]
    _draw_ground(drawing, storeys[0])
    for below, above in pairwise(storeys):
        _draw_uprights(drawing, below, FOOTING_TOP if below == storeys[0] else 0.0)
        _draw_partitions(drawing, below)
        drawing.stair(
            below,
            *WELL[:2],
            WELL[2][1] - WELL[1][1],
            STOREY_HEIGHT,
            risers_per_flight=RISERS_PER_FLIGHT,
            waist=WAIST,
            material=CONCRETE,
            name="Escalera",
        )
        _draw_floor(drawing, above, balcony=above != storeys[-1])
    _draw_parapet(drawing, storeys[-1])
    return drawing


def _plan(inset: float = 0.0) -> list[Point]:
    edge = HALF - inset
    return rectangle(-edge, -edge, GRID_X["D"] + edge, GRID_Y["4"] + edge)


def _corner(side: int) -> list[Point]:
    near, far = HALF, CORNER_LEG - HALF
    ring = [(-near, -near), (far, -near), (far, near), (near, near), (near, far), (-near, far)]
    return [(side * x, y) for x, y in ring][::side]


def _draw_ground(drawing: Drawing, storey: Entity) -> None:
    size = FOOTING_DEPTH, FOOTING_TOP
    for mark, plan in PADS.items():
        drawing.footing(storey, *plan, *size, material=CONCRETE, name=f"Zapata {mark}")
    for mark, plan in STRIPS.items():
        name = f"Zapata corrida {mark}"
        drawing.footing(storey, *plan, *size, material=CONCRETE, name=name, kind="STRIP_FOOTING")
    layers = [("Concreto simple", GROUND_SLAB_DEPTH)]
    drawing.slab(storey, _plan(), layers=layers, name="Falso piso", kind="BASESLAB")


def _draw_uprights(drawing: Drawing, storey: Entity, base: float) -> None:
    height = STOREY_HEIGHT - base
    for mark, size in COLUMNS.items():
        name = f"Columna {mark}"
        drawing.column(
            storey, CROSSINGS[mark], size, height, base=base, material=CONCRETE, name=name
        )
    corners = {mark: _corner(side) for mark, side in CORNER_COLUMNS.items()}
    for mark, section in (*ROUND_COLUMNS.items(), *corners.items()):
        name = f"Columna {mark}"
        drawing.shaped_column(
            storey, CROSSINGS[mark], section, height, base=base, material=CONCRETE, name=name
        )
    for mark, ends in WALLS.items():
        layers = [(CONCRETE, THICKER.get(mark, WALL))]
        drawing.wall(storey, *ends, height, layers, name=f"Placa {mark}", base=base)


def _draw_partitions(drawing: Drawing, storey: Entity) -> None:
    for start, end, door in PARTITIONS:
        height = STOREY_HEIGHT - (BEAM_DEPTH if start[1] == end[1] else SLAB_DEPTH)
        wall = drawing.wall(storey, start, end, height, PARTITION, name="Tabique")
        if door is not None:
            drawing.opening(wall, door, 0.9, 0.0, 2.1, "door", name="Puerta")


def _draw_parapet(drawing: Drawing, storey: Entity) -> None:
    """Each side stops at the face of the next."""
    half = sum(thickness for _, thickness in PARAPET) / 2
    ring = _plan(inset=half)
    for start, end in pairwise([*ring, ring[0]]):
        dx, dy = (half * ((b > a) - (b < a)) for a, b in zip(start, end, strict=True))
        ends = (start[0] - dx, start[1] - dy), (end[0] - dx, end[1] - dy)
        drawing.wall(storey, *ends, PARAPET_HEIGHT, PARAPET, name="Parapeto")


def _draw_floor(drawing: Drawing, storey: Entity, *, balcony: bool) -> None:
    for name, ends in _beams():
        drawing.beam(storey, *ends, BEAM_WIDTH, BEAM_DEPTH, material=CONCRETE, name=name)
    plan = shapely.union_all([shapely.Polygon(_plan()), *[shapely.Polygon(BALCONY)] * balcony])
    outline = list(plan.normalize().reverse().exterior.coords)[:-1]
    layers = [(CONCRETE, SLAB_DEPTH)]
    drawing.slab(storey, outline, layers=layers, voids=[WELL], name="Losa aligerada")


def _beams() -> list[tuple[str, list[Point]]]:
    """Along every grid line, from face to face of the columns and walls."""
    plans = [
        *(
            shapely.box(x - dx / 2, y - dy / 2, x + dx / 2, y + dy / 2)
            for (x, y), (dx, dy) in ((CROSSINGS[mark], size) for mark, size in COLUMNS.items())
        ),
        *(shapely.Point(CROSSINGS[mark]).buffer(d / 2) for mark, d in ROUND_COLUMNS.items()),
        *(
            shapely.Polygon([(CROSSINGS[mark][0] + x, y) for x, y in _corner(side)])
            for mark, side in CORNER_COLUMNS.items()
        ),
        *(
            shapely.LineString(ends).buffer(THICKER.get(mark, WALL) / 2, cap_style="flat")
            for mark, ends in WALLS.items()
        ),
    ]
    solid = shapely.union_all(plans, grid_size=1e-6)
    lines = {row: ("A" + row, "D" + row) for row in GRID_Y}
    lines |= {line: (line + "1", line + "4") for line in GRID_X}
    return [
        (f"Viga eje {axis}", sorted(span.coords))
        for axis, marks in lines.items()
        for span in sorted(
            shapely.get_parts(shapely.LineString([CROSSINGS[mark] for mark in marks]) - solid),
            key=lambda span: span.bounds,
        )
    ]


if __name__ == "__main__":
    draw().save(Path(__file__).with_name("dual.ifc"))
