"""Stairs of each usual shape in a one-storey frame, and their design."""

import math
from dataclasses import replace

from rcbim._analysis.loading import share_out, weights_of
from rcbim._codes.peru.code import code_of
from rcbim._core.units import KGF_CM2
from rcbim._design.analysed import Analysed
from rcbim._design.stairs.design import design_stairs
from rcbim._pipeline.design import _analyse_with_walls
from rcbim._project.settings import Project, Soil
from samples.modelling import CONCRETE, rectangle
from tests.drawn import HEIGHT, SITE, Sketch

RISER, TREAD, WIDTH = HEIGHT / 14, 0.25, 1.2
SOIL = Soil(allowable_pressure=2 * KGF_CM2)
WALL = [(CONCRETE, 0.2)]
BRICK = [("Ladrillo", 0.2)]


def side(risers, waist=0.15, z=0.0, before=0.0, after=0.0):
    """A flight from height z with level slabs before and after it, and an unbroken soffit."""
    slope, drop = RISER / TREAD, waist * math.hypot(RISER, TREAD) / TREAD
    run, top = (risers - 1) * TREAD, z + risers * RISER
    steps = [(i * TREAD, z + (i + up) * RISER) for i in range(risers) for up in (0, 1)]
    knee = run + (RISER + drop - waist) / slope
    if after:
        head = [(run + after, top), (run + after, top - waist), (knee, top - waist)]
    else:
        head = [(run + TREAD, top), (run + TREAD, top - drop)]
    if before:
        foot = [((drop - waist) / slope, z - waist), (-before, z - waist), (-before, z)]
    else:
        foot = [(drop / slope, z)]
    return [*steps, *head, *foot]


class Well(Sketch):
    """A frame whose floor ends on a beam at x = 3. Stairs rise to it from the east."""

    def __init__(self, folder, **options):
        super().__init__(folder, **options)
        self.frame(xs=(0, 2.85), ys=(0, 6), slab=False)
        self.slab((-0.15, -0.15, 3.0, 6.15))

    def flight(self, start, angle_deg, outline, width=WIDTH, **options):
        return self.drawing.flight(self.storeys[0], start, angle_deg, outline, width, **options)

    def straight(self, waist=0.17, **options):
        """Fourteen risers from the ground at x = 6.5 to the beam."""
        return self.flight((6.5, 3.0), 180, side(14, waist), **options)

    def shaft(self, layers=WALL, faces=("back", "south", "north"), reach=2.9):
        """Walls round x from 3 to 3 + reach and y from 1.5 to 4.1, under a rim of slab."""
        x, t = 3.0 + reach, layers[0][1]
        ends = {
            "back": ((x + t / 2, 1.5 - t), (x + t / 2, 4.1 + t)),
            "south": ((3.0, 1.5 - t / 2), (x, 1.5 - t / 2)),
            "north": ((3.0, 4.1 + t / 2), (x, 4.1 + t / 2)),
        }
        for face in faces:
            self.wall(*ends[face], layers=layers, load_bearing=True)
        ring = rectangle(3.0, 1.5 - t, x + t, 4.1 + t)
        hole = rectangle(3.001, 1.5, x, 4.1)
        self.drawing.slab(self.storeys[1], ring, depth=0.15, voids=[hole])

    def dog_leg(self, reach=2.9, waist=0.15):
        """Two flights and a landing in the shaft, one flight drawn with a piece of it."""
        up = self.flight((3.0, 2.1), 0, side(7, waist, after=0.5))
        on = self.flight((4.75, 3.5), 180, side(7, waist, HEIGHT / 2, before=0.25))
        slab = rectangle(0, HEIGHT / 2 - waist, reach - 2.0, HEIGHT / 2)
        return up, on, self.flight((5.0, 2.8), 0, slab, 2.6)

    def one_body(self, first, *others):
        """Moves the other elements' solids into the first."""
        body = first.Representation.Representations[0]
        for other in others:
            body.Items = (*body.Items, *other.Representation.Representations[0].Items)
            other.Representation = None
        return first

    def analysed(self, **settings):
        settings = {"soil": SOIL} | settings
        building, project = self.building(**settings), replace(Project(site=SITE), **settings)
        code = code_of(project)
        rules = code.rules()
        weights = weights_of(building, rules.loads)
        loading = share_out(building, weights)
        response, walls = _analyse_with_walls(building, loading, project, code, rules)
        return Analysed(
            building, weights, response, walls.confinement, walls.minimums, project, rules
        )

    def stairs(self, **settings):
        return design_stairs(self.analysed(**settings))

    def u_stair(self):
        """Three flights round two corner landings, in one body."""
        return self.one_body(
            self.flight((3.0, 1.9), 0, side(5, after=1.9), 0.8),
            self.flight((5.5, 2.3), 90, side(4, z=5 * RISER, before=0.01, after=1.05), 0.8),
            self.flight((4.25, 3.7), 180, side(5, z=9 * RISER, before=0.85), 0.8),
        )


def failed(outcome):
    return {check.id for check in outcome.checks if not check.passes}


def supports(strip):
    return [bearing.kind for bearing in strip.bearings]
