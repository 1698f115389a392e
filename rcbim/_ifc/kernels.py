"""Run one of ifcopenshell's geometry kernels over some products."""

import os
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace

import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File

from rcbim._core.arrays import Floats, Ints
from rcbim._core.elements import Mesh

_EXACT = "opencascade"


@dataclass(frozen=True, eq=False)
class Geometry:
    """In its own axes, so the kernel never works with a site's large coordinates."""

    mesh: Mesh
    # Instance number of each face's solid.
    items: Ints


@dataclass(frozen=True)
class Shape:
    # Products of one type share it.
    geometry: Geometry
    matrix: Floats
    # The kernel complained, so a solid or an opening may be missing.
    doubtful: bool = False


def exact_shapes(
    file: File, products: Collection[Entity], tick: Callable[[], None]
) -> dict[int, Shape]:
    """By OpenCascade, which builds anything and mends faces that look the wrong way."""
    return _shapes(file, products, _EXACT, {"reorient-shells": True}, tick)


def quick_shapes(
    file: File, products: Collection[Entity], *, fine: bool = True, cut: bool = True
) -> dict[int, Shape]:
    """By the manifold kernel, which swells what it subtracts by ten times its tolerance.

    `fine` makes that tolerance the least there is, 0.1 µm, instead of the file's.
    """
    options = {"disable-opening-subtractions": not cut, "precision-factor": 1e-9 if fine else 1.0}
    return _shapes(file, products, "manifold", options)


def raw_shapes(file: File, products: Collection[Entity]) -> dict[int, Shape]:
    """Faces as the file gives them, with nothing mended or subtracted."""
    return _shapes(file, products, "passthrough", {})


def _shapes(
    file: File,
    products: Collection[Entity],
    kernel: str,
    options: Mapping[str, object],
    tick: Callable[[], None] | None = None,
) -> dict[int, Shape]:
    if not products:
        return {}
    settings = ifcopenshell.geom.settings()
    for name, value in {"no-normals": True, **options}.items():
        settings.set(name, value)
    log = ifcopenshell.logger()
    log.output_format(log.FMT_INMEMORY)
    log.verbosity(log.LOG_ERROR if kernel == _EXACT else log.LOG_WARNING)
    threads = (os.cpu_count() or 1) if kernel == _EXACT else 1
    iterator = ifcopenshell.geom.iterator(
        settings, file, threads, include=list(products), geometry_library=kernel, logger=log
    )
    shared: dict[str, Geometry] = {}
    shapes = {}
    for shape in ifcopenshell.geom.consume_iterator(iterator):
        found = shape.geometry
        if found.id not in shared:
            vertices = np.frombuffer(found.verts_buffer).reshape(-1, 3)
            faces = np.frombuffer(found.faces_buffer, np.intc).reshape(-1, 3).astype(np.intp)
            items = np.frombuffer(found.item_ids_buffer, np.intc).astype(np.intp)
            shared[found.id] = Geometry(Mesh(vertices, faces), items)
        if len(shared[found.id].items):
            matrix = np.frombuffer(shape.transformation_buffer).reshape(4, 4).T
            shapes[shape.id] = Shape(shared[found.id], matrix)
        if tick:
            tick()
    faults = (entry for entry in log if "style" not in entry.message.lower())
    blamed = (re.match(r"#(\d+)", fault.product) for fault in faults)
    numbers = {int(found[1]) for found in blamed if found}
    spoilt = {shapes[number].geometry for number in numbers & shapes.keys()}
    return {key: replace(s, doubtful=s.geometry in spoilt) for key, s in shapes.items()}
