"""The four-storey block of flats in Tacna, as published. Run `python -m samples.tacna.make`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from shapely import Point as Spot
from shapely import Polygon

from samples.modelling import Drawing, Filling, rectangle
from samples.tacna.plan import CONCRETE, PLASTER, Stretch, elements, mirrored, trimmed
from samples.writer import Entity, Point

STOREYS, STOREY_HEIGHT = 4, 2.62
SLAB_DEPTH, GROUND_SLAB_DEPTH = 0.12, 0.20
BEAM_WIDTH, BEAM_DEPTH = 0.25, 0.35
DOOR, WINDOW, HIGH_WINDOW, HEAD = 0.0, 1.00, 1.80, 2.20  # three sills, and the top of all
WIDEST_DOOR = 1.25  # wider gaps are open passages

CENTRE = 11.45, 12.075
OUTLINE = [
    *[(0.0, 0.0), (22.9, 0.0), (22.9, 8.4), (19.85, 8.4), (19.85, 15.75), (22.9, 15.75)],
    *[(22.9, 24.15), (0.0, 24.15), (0.0, 15.75), (3.05, 15.75), (3.05, 8.4), (0.0, 8.4)],
]
# Each starts with the side that opens on the hall.
WELLS = rectangle(13.35, 10.95, 9.55, 8.4), rectangle(9.55, 13.2, 13.35, 15.75)

# The south-west quarter, to the axes at junctions. What crosses a mirror line is given whole.
QUARTER = (
    Stretch("x", 0.0, 0.0, 2.125, "Mx1", "Mx5"),
    Stretch("x", 0.0, 2.125, 4.15, sill=WINDOW),
    Stretch("x", 0.0, 4.15, 6.275, sill=WINDOW),
    Stretch("x", 0.0, 6.275, 7.825, "Mx2", "Mx4", CONCRETE),
    Stretch("x", 0.0, 10.925, 11.975, "Mx3", material=CONCRETE),
    Stretch("x", 4.9, 0.0, 3.175, "Mx6", "Mx9"),
    Stretch("x", 4.9, 3.175, 4.15, sill=DOOR),
    Stretch("x", 4.9, 4.15, 5.125, sill=DOOR),
    Stretch("x", 4.9, 5.125, 7.25, "Mx7", "Mx8"),
    Stretch("x", 6.25, 0.0, 5.125, "Mx10", "Mx11"),
    Stretch("x", 6.25, 5.125, 7.25, sill=DOOR),
    Stretch("x", 8.4, 0.0, 1.425, "Mx12", "Mx16"),
    Stretch("x", 8.4, 1.425, 3.05, sill=HIGH_WINDOW),
    Stretch("x", 8.4, 3.05, 7.25, "Mx13", "Mx15"),
    Stretch("x", 8.4, 9.55, 13.35, "Mx14", material=CONCRETE),
    Stretch("x", 10.95, 3.05, 7.25, "Mx17", "Mx20"),
    Stretch("x", 10.95, 7.25, 8.45, sill=DOOR),
    Stretch("x", 10.95, 8.45, 9.55, "Mx18", "Mx19", CONCRETE),
    Stretch("x", 10.95, 9.55, 13.35, sill=DOOR),
    Stretch("y", 0.0, 0.0, 4.9, "My1", "My7"),
    Stretch("y", 0.0, 4.9, 6.25, sill=HIGH_WINDOW),
    Stretch("y", 0.0, 6.25, 7.925, sill=HIGH_WINDOW),
    Stretch("y", 0.0, 7.925, 8.4, "My11", "My12", CONCRETE),
    Stretch("y", 3.05, 4.9, 6.25, sill=DOOR),
    Stretch("y", 3.05, 8.4, 9.225, "My13", "My18", CONCRETE),
    Stretch("y", 3.05, 9.225, 10.95, sill=WINDOW),
    Stretch("y", 3.05, 10.95, 13.2, sill=WINDOW),
    Stretch("y", 4.15, 0.0, 4.9, "My2", "My6"),
    Stretch("y", 5.05, 6.25, 8.4, sill=DOOR),
    Stretch("y", 7.25, 0.0, 4.9, "My3", "My5"),
    Stretch("y", 7.25, 4.9, 6.175, sill=DOOR),
    Stretch("y", 7.25, 6.175, 8.4, "My8", "My10"),
    Stretch("y", 7.25, 8.4, 9.375, sill=DOOR),
    Stretch("y", 7.25, 9.375, 10.95, "My14", "My17"),
    Stretch("y", 7.25, 10.95, 13.2, sill=DOOR),
    Stretch("y", 9.55, 8.4, 10.95, "My15", "My16", CONCRETE),
    Stretch("y", 9.55, 10.95, 13.2, sill=DOOR),
    Stretch("y", 11.45, 0.0, 4.9, "My4"),
    Stretch("y", 11.45, 4.9, 8.4, "My9"),
)
BEAMS = (
    Stretch("x", 0.0, 7.825, 10.925),
    Stretch("x", 4.9, 7.25, 11.45),
    Stretch("x", 8.4, 7.25, 9.55),
)


def draw(
    name: str = "Edificio multifamiliar en Tacna",
    changes: Mapping[str, tuple[str, float]] | None = None,
    fc: int = 175,
) -> Drawing:
    """`changes` gives piers of the quarter, and so their images, another material and thickness.

    For example `{"My9": (CONCRETE, 0.13), "Mx13": (BRICK, 0.23)}`. `fc` is in kgf/cm².
    """
    walls = mirrored(_changed(changes or {}), CENTRE)
    runs = elements(walls)
    beams = [trimmed(beam, walls) for beam in mirrored(BEAMS, CENTRE)]
    outline = _offset(OUTLINE, _half_thickness(OUTLINE, walls))
    voids = [_offset(well, -_half_thickness(well, walls)) for well in WELLS]

    drawing = Drawing(name)
    names = [*(f"Piso {n + 1}" for n in range(STOREYS)), "Azotea"]
    storeys = [drawing.storey(label, n * STOREY_HEIGHT) for n, label in enumerate(names)]
    ground = [(CONCRETE, GROUND_SLAB_DEPTH)]
    drawing.slab(storeys[0], outline, layers=ground, name="Losa de piso", kind="BASESLAB")
    for below, above in pairwise(storeys):
        for run in runs:
            _draw_wall(drawing, below, run)
        for beam in beams:
            ends = beam.point(beam.start), beam.point(beam.end)
            drawing.beam(above, *ends, BEAM_WIDTH, BEAM_DEPTH, material=CONCRETE, name="Viga")
        wells = [] if above == storeys[-1] else voids
        drawing.slab(
            above, outline, layers=[(CONCRETE, SLAB_DEPTH)], voids=wells, name="Losa maciza"
        )
        for void in wells:
            _draw_stair(drawing, below, void)
    for material in drawing.file.by_type("IfcMaterial"):
        if material.Name == CONCRETE:
            material.Name += f" fc={fc}"
    return drawing


def _changed(changes: Mapping[str, tuple[str, float]]) -> list[Stretch]:
    piers = {stretch.name: stretch for stretch in QUARTER if stretch.name}
    for name, (material, thickness) in changes.items():
        piers[name] = replace(piers[name], material=material, thickness=thickness)
    return [piers.get(stretch.name, stretch) for stretch in QUARTER]


def _half_thickness(ring: Sequence[Point], walls: Sequence[Stretch]) -> float:
    """Of the thickest wall on this ring of axes, so that the slab reaches under them all."""
    edge = Polygon(ring).exterior
    middles = ((wall, Spot(wall.point((wall.start + wall.end) / 2))) for wall in walls)
    return max(wall.thickness for wall, middle in middles if edge.distance(middle) < 1e-6) / 2


def _offset(ring: Sequence[Point], outwards: float) -> list[Point]:
    """Of an anticlockwise ring of right angles, corner for corner."""

    def moved(before: Point, corner: Point, after: Point) -> Point:
        dx, dy = (outwards if b > a else -outwards for a, b in zip(before, after, strict=True))
        return corner[0] + dy, corner[1] - dx

    return [moved(ring[i - 1], ring[i], ring[(i + 1) % len(ring)]) for i in range(len(ring))]


def _draw_wall(drawing: Drawing, storey: Entity, run: Sequence[Stretch]) -> None:
    first, last = run[0], run[-1]
    layers = [("Tarrajeo", PLASTER), (first.material, first.thickness), ("Tarrajeo", PLASTER)]
    name = f"Muro {'-'.join(piece.name for piece in run if piece.name)}".strip()
    ends = first.point(first.start), last.point(last.end)
    wall = drawing.wall(storey, *ends, STOREY_HEIGHT - SLAB_DEPTH, layers, name=name)
    for piece in run:
        if (sill := piece.sill) is not None:
            along, width = piece.start - first.start, piece.end - piece.start
            filling, label = _filling(sill, width)
            drawing.opening(wall, along, width, sill, HEAD - sill, filling, name=label)


def _filling(sill: float, width: float) -> tuple[Filling, str]:
    if sill != DOOR:
        return "window", "Ventana"
    return ("door", "Puerta") if width <= WIDEST_DOOR else (None, "Vano")


def _draw_stair(drawing: Drawing, storey: Entity, void: Sequence[Point]) -> None:
    """From the edge of the slab, and between the plastered faces of the other three sides."""
    (x0, y0), (x1, _), (_, y1), _ = void
    inset = PLASTER if x1 > x0 else -PLASTER
    edge, reach = ((x0 + inset, y0), (x1 - inset, y0)), abs(y1 - y0) - PLASTER
    drawing.stair(storey, *edge, reach, STOREY_HEIGHT, material=CONCRETE, name="Escalera")


if __name__ == "__main__":
    draw().save(Path(__file__).with_name("tacna.ifc"))
