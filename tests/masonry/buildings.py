"""Small buildings made without an IFC, and forces to design them for."""

import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from rcbim._building.model import Building, Column, Level, Pier, Segment, Storey
from rcbim._codes.peru.e070.materials import masonry
from rcbim._codes.peru.e070.rules import E070
from rcbim._core.actions import MY, VZ, Actions, N
from rcbim._core.axes import Axes
from rcbim._core.materials import Concrete, Steel
from rcbim._core.units import KGF_CM2, TONF
from rcbim._design.masonry.walls import design_masonry, first_confinement
from rcbim._project.settings import MasonryOptions

HEIGHT, SLAB = 2.62, 0.12
BRICK = masonry("king-kong-industrial")


def concrete(fc=210):
    modulus = 15000 * math.sqrt(fc) * KGF_CM2
    return Concrete(fc * KGF_CM2, modulus, modulus / 2.3)


CONCRETE = concrete()


def e070(edition="2006", zone=4, zus=0.495, fy=4200, **options):
    return E070(edition, zone, zus, Steel(fy * KGF_CM2, 2e6 * KGF_CM2), MasonryOptions(**options))


RULES = e070()


def pier(name, start, end, t=0.13, material=BRICK, **changes):
    axis = Segment(start, end)
    made = Pier(name, (name,), name, 1, axis, t, True, HEIGHT - SLAB, SLAB, material, ())
    return replace(made, **changes)


def column(name, centre, size, **changes):
    (x, y), (along, across) = centre, size
    footprint = Segment((x - along / 2, y), (x + along / 2, y)).strip(across)
    heights = (0.0, HEIGHT, HEIGHT - SLAB)
    made = Column(name, name, name, 1, footprint, centre, 0.0, size, True, *heights, CONCRETE)
    return replace(made, **changes)


def building(piers, storeys=1, plan_area=50.0, upper=None, **parts):
    """Repeats the piers, or `upper` ones, on each further storey. Their keys end in /storey."""
    levels = tuple(Level(n, f"L{n}", f"storey-{n + 1}", n * HEIGHT) for n in range(storeys + 1))
    floors = tuple(
        Storey(n + 1, f"L{n}", f"storey-{n + 1}", n * HEIGHT, (n + 1) * HEIGHT, plan_area)
        for n in range(storeys)
    )
    made = list(piers)
    for n in range(2, storeys + 1):
        for one in upper or piers:
            below = (one.key if n == 2 else f"{one.key}/{n - 1}",)
            key = f"{one.key}/{n}"
            made.append(replace(one, key=key, place=key, storey=n, below=below))
    return Building("test", "building", Axes(), levels, floors, tuple(made), **parts)


def forces(dead=10.0, live=0.0, shear=5.0, moment=10.0):
    """In tonf and m, with the shear and moment of the moderate earthquake."""
    arrays = np.zeros((2, 6)), np.zeros((1, 2, 6)), np.zeros((1, 2, 6))
    arrays[0][:, N], arrays[1][0, :, N] = dead * TONF, live * TONF
    arrays[2][0, :, VZ], arrays[2][0, 0, MY] = 2 * shear * TONF, 2 * moment * TONF
    return Actions(np.array([0.0, HEIGHT]), *arrays, ("X",))


def designed(model, actions=None, shear=1000.0, rules=RULES, concrete=CONCRETE):
    """Runs until the confinement settles. `shear` is that of every storey, in tonf."""
    loads = {one.key: forces() for one in model.piers} | (actions or {})
    shears = {storey.index: (shear * TONF, shear * TONF) for storey in model.storeys}
    confinement = first_confinement(model, rules, concrete)
    for _ in range(10):
        design = design_masonry(model, confinement, loads, shears, rules, live_share=0.25)
        if design.confinement == confinement:
            return design
        confinement = design.confinement
    raise AssertionError("the confinement does not settle")


def tacna():
    """The walls of case pm-building, carried to the far face of those that they meet."""
    path = Path(__file__).parents[1] / "verification" / "cases" / "peru-masonry.json"
    cases = json.loads(path.read_text(encoding="utf-8"))
    inputs = next(case for case in cases if case["id"] == "pm-building")["inputs"]
    piers = []
    for wall in inputs["walls"]:
        material = BRICK if wall["material"] == "masonry" else CONCRETE
        south = [tuple(wall["start_m"]), tuple(wall["end_m"])]
        north = [(x, 2 * inputs["mirror_line_y_m"] - y) for x, y in south]
        piers += [pier(wall["name"] + "S", *south, material=material)]
        piers += [pier(wall["name"] + "N", *north, material=material)]

    def beyond(one, end):
        crossed = (o.axis for o in piers if o.axis.sine_to(one.axis) > 0.5)
        met = any(
            abs(a.locate(end)[1]) < 0.01 and -0.01 < a.locate(end)[0] < a.length + 0.01
            for a in crossed
        )
        return one.thickness / 2 * met

    def carried(one):
        start = one.axis.point(-beyond(one, one.axis.start))
        return Segment(start, one.axis.point(one.length + beyond(one, one.axis.end)))

    return building([replace(one, axis=carried(one)) for one in piers], 4, 514.75)
