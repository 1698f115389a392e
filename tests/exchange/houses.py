"""A small house with every kind of member, designed as a user would."""

import json
from types import SimpleNamespace

import ifcopenshell

import rcbim
from tests.drawn import SITE, Sketch

SOIL = {"soil.allowable_pressure": "2 kgf/cm2"}


def house(folder, column=0.4, **options):
    """A room of masonry, and beside it a porch of two bays on a concrete frame."""
    sketch = Sketch(folder, **options)
    sketch.box((0, 0, 4, 4), load_bearing=True)
    sketch.frame(xs=(7, 12, 17), ys=(0, 4), column=column)
    return sketch


def designed(sketch, settings=None, **options):
    model, out = sketch.drawing.save(sketch.path), sketch.path.parent / "out"
    rcbim.design(model, out, settings=SOIL | (settings or {}), **SITE, **options)
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    path = out / "test.designed.ifc"
    file = ifcopenshell.open(path) if path.exists() else None
    return SimpleNamespace(
        sketch=sketch, model=model, out=out, results=results, path=path, file=file
    )
