"""A model as the architect would redraw it, with the sizes that the design asks for."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from rcbim._building.choices import Choices
from rcbim._building.model import Building
from rcbim._building.shapes import enclosing_strip
from rcbim._building.solids import normals
from rcbim._core.arrays import Floats, Ints
from rcbim._core.axes import turned
from rcbim._core.elements import Element, Mesh, Model
from rcbim._core.outcome import SizeRequest
from rcbim._project.settings import Override

_BY_THICKNESS = ("wall", "slab")


def enlarged(
    model: Model, choices: Choices, building: Building, requests: Mapping[str, SizeRequest]
) -> tuple[Model, Choices]:
    """`building` is the model as drawn, and `requests` are by GlobalId."""
    overrides = dict(choices.overrides)
    for guid, request in requests.items():
        if request.kind in _BY_THICKNESS:
            override = overrides.get(guid, Override(guid))
            overrides[guid] = replace(override, thickness=request.needed[0])
    angles = _angles(building)
    elements = [
        _redrawn(element, asked, building.axes.angle + angles.get(element.guid, 0.0))
        if (asked := requests.get(element.guid)) and asked.kind not in _BY_THICKNESS
        else element
        for element in model.elements
    ]
    return replace(model, elements=tuple(elements)), replace(choices, overrides=overrides)


def _angles(building: Building) -> dict[str, float]:
    """The direction in plan of each element's first size, or of its length."""
    return {
        **{one.guid: enclosing_strip(one.outline)[0].angle for one in building.footings},
        **{one.guid: one.axis.angle for one in building.ring_beams},
        **{one.guid: one.axis.angle for one in building.beams},
        **{one.guid: one.angle for one in (*building.tie_columns, *building.columns)},
    }


def _redrawn(element: Element, request: SizeRequest, angle: float) -> Element:
    if element.mesh is None or element.volume is None:
        return element
    faces, before = element.mesh.faces, turned(element.mesh.vertices, -angle)
    scales = np.divide(request.needed, request.drawn).tolist()
    deeper = request.needed[-1] - request.drawn[-1]
    match request.kind:
        case "column":
            after = _widened(before, *scales)
        case "beam":
            after = _deepened(_widened(before, 1.0, scales[0]), faces, deeper)
        case "footing":
            after = _deepened(_widened(before, *scales[:2]), faces, deeper)
        case _:
            after = _deepened(before, faces, deeper)
    volume = element.volume * _volume(after, faces) / _volume(before, faces)
    return replace(element, mesh=Mesh(turned(after, angle), faces), volume=volume)


def _widened(vertices: Floats, along: float, across: float) -> Floats:
    centre = (vertices.min(axis=0) + vertices.max(axis=0)) / 2
    return centre + (vertices - centre) * [along, across, 1.0]


def _deepened(vertices: Floats, faces: Ints, extra: float) -> Floats:
    """With the underside moved down, by `extra` square to its slope."""
    vectors = normals(vertices[faces])
    down = -vectors[:, 2] / np.linalg.norm(vectors, axis=1).clip(min=1e-12)
    under = down > math.cos(math.radians(60))
    # Shells may repeat a corner, and all its copies must move together.
    _, corner = np.unique(vertices.round(5), axis=0, return_inverse=True)
    drop = np.zeros(len(vertices))
    np.maximum.at(drop, corner[faces[under]], (extra / down[under])[:, None])
    return vertices - np.outer(drop[corner], [0.0, 0.0, 1.0])


def _volume(vertices: Floats, faces: Ints) -> float:
    triangles = (vertices - vertices.mean(axis=0))[faces]
    return float((normals(triangles) * triangles[:, 0]).sum() / 3)
