"""Small buildings drawn as IFC, and the stages run on them."""

from dataclasses import replace
from itertools import pairwise

from rcbim._pipeline.run import check_density, design_model, inspect_model
from rcbim._project.settings import Project
from samples.modelling import Drawing, rectangle

SITE = {"zone": 4, "soil": "S2", "category": "C"}
PLASTERED = [("Tarrajeo", 0.01), ("Ladrillo", 0.13), ("Tarrajeo", 0.01)]
BRICK = [("Ladrillo", 0.2)]
HEIGHT, SLAB = 2.6, 0.15
CLEAR = HEIGHT - SLAB


def quiet(*_):
    pass


class Sketch:
    """A drawing with storeys every `HEIGHT`, and short ways to fill them."""

    def __init__(self, folder, storeys=1, base=0.0, **options):
        self.drawing = Drawing("Test", **options)
        self.path = folder / "test.ifc"
        self.storeys = [
            self.drawing.storey(f"Level {n}", base + n * HEIGHT) for n in range(storeys + 1)
        ]

    def wall(self, start, end, storey=0, layers=BRICK, height=CLEAR, **options):
        return self.drawing.wall(self.storeys[storey], start, end, height, layers, **options)

    def slab(self, corners, level=1, **options):
        return self.drawing.slab(
            self.storeys[level], rectangle(*corners), **{"depth": SLAB} | options
        )

    def box(self, corners=(0, 0, 6, 4), storey=0, layers=BRICK, slab=True, **options):
        """Four walls whose outer faces are on the corners: south, north, west, east."""
        x0, y0, x1, y1 = corners
        t = sum(thickness for _, thickness in layers)
        walls = [
            self.wall((x0, y0 + t / 2), (x1, y0 + t / 2), storey, layers, **options),
            self.wall((x1, y1 - t / 2), (x0, y1 - t / 2), storey, layers, **options),
            self.wall((x0 + t / 2, y1 - t), (x0 + t / 2, y0 + t), storey, layers, **options),
            self.wall((x1 - t / 2, y0 + t), (x1 - t / 2, y1 - t), storey, layers, **options),
        ]
        if slab:
            self.slab(corners, storey + 1)
        return walls

    def frame(self, xs=(0, 5), ys=(0, 4), storey=0, column=0.4, beam=(0.3, 0.5), slab=True):
        """Columns on a grid, with beams that stop at their faces."""
        below, above, half = self.storeys[storey], self.storeys[storey + 1], column / 2
        for x in xs:
            for y in ys:
                self.drawing.column(below, (x, y), (column, column), HEIGHT)
        for y in ys:
            for a, b in pairwise(xs):
                self.drawing.beam(above, (a + half, y), (b - half, y), *beam)
        for x in xs:
            for a, b in pairwise(ys):
                self.drawing.beam(above, (x, a + half), (x, b - half), *beam)
        if slab:
            self.slab((xs[0] - half, ys[0] - half, xs[-1] + half, ys[-1] + half), storey + 1)

    def _run(self, stage, settings):
        return stage(self.drawing.save(self.path), replace(Project(site=SITE), **settings), quiet)

    def building(self, **settings):
        return self._run(inspect_model, settings)[1]

    def density(self, **settings):
        return self._run(check_density, settings)[0].density

    def design(self, **settings):
        return self._run(design_model, settings).design


def role_of(building, element):
    return next(f.role for f in building.findings if f.guid == element.GlobalId)


def lengths(building, storey=1):
    return sorted(round(pier.length, 3) for pier in building.piers if pier.storey == storey)
