"""Bodies of products: by the quick kernel where its result can be checked, else by OpenCascade."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

import numpy as np
from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File

from rcbim._core.arrays import Point
from rcbim._core.elements import Mesh
from rcbim._ifc import shells
from rcbim._ifc.classes import PROXY, openings_of
from rcbim._ifc.kernels import Geometry, Shape, exact_shapes
from rcbim._ifc.placements import world_matrix
from rcbim._ifc.shortcuts import checked_shapes
from rcbim._ifc.solids import is_ornate, solids_of

Progress = Callable[[int, int], None]

# The origin is a round figure, and stays the world's for a building that stands near it.
_ORIGIN_STEP = 100.0


class Body(NamedTuple):
    mesh: Mesh
    volume: float
    closed: bool


class Bodies(NamedTuple):
    """By instance number. A product without a usable body is not `found`."""

    found: dict[int, Body]
    origin: Point
    # Proxies that were left unmeshed as furniture.
    ornate: set[int]
    # A solid or an opening of these could not be built.
    partial: set[int]


def read_bodies(
    file: File, products: Sequence[Entity], scale: float, progress: Progress | None
) -> Bodies:
    report = progress or (lambda done, total: None)
    drawn = {product: solids_of(product) for product in products if product.Representation}
    openings = {p: {opening: solids_of(opening) for opening in openings_of(p)} for p in drawn}
    ornate = {p.id() for p, solids in drawn.items() if p.is_a(PROXY) and is_ornate(solids)}
    shapes = checked_shapes(file, drawn, openings, scale)
    extruded = {p.id() for p, solids in drawn.items() if solids.form == "extruded"} & set(shapes)
    rest = [p for p in drawn if p.id() not in shapes and p.id() not in ornate]
    done = count(len(drawn) - len(rest) + 1)
    shapes |= exact_shapes(file, rest, lambda: report(min(next(done), len(drawn)), len(drawn)))
    report(len(drawn), len(drawn))
    partial = {number for number, shape in shapes.items() if shape.doubtful}
    for product in rest:
        if product.id() not in shapes:
            world_matrix(product.ObjectPlacement)  # Refuses a body lost only for its placement.
        elif not all(opening.items for opening in openings[product].values()):
            partial.add(product.id())
    origin = _origin(list(shapes.values()))
    measured = cache(_measured)
    found = {
        number: _placed(measured(shape.geometry, number not in extruded), shape, origin)
        for number, shape in shapes.items()
    }
    return Bodies(found, origin, ornate, partial)


def _measured(geometry: Geometry, unchecked: bool) -> Body:
    mesh = shells.outward(geometry.mesh, geometry.items) if unchecked else geometry.mesh
    return Body(mesh, shells.volume(mesh), not unchecked or shells.is_closed(mesh))


def _origin(shapes: Sequence[Shape]) -> Point:
    corners = [shape.matrix @ (*shape.geometry.mesh.vertices[0], 1) for shape in shapes]
    middle = np.median(corners or [np.zeros(4)], axis=0)
    x, y = (round(value / _ORIGIN_STEP) * _ORIGIN_STEP for value in middle[:2])
    return x, y


def _placed(body: Body, shape: Shape, origin: Point) -> Body:
    """The matrix of a shared shape may mirror or scale it."""
    turn, shift = shape.matrix[:3, :3], shape.matrix[:3, 3] - (*origin, 0.0)
    scale = float(np.linalg.det(turn))
    faces = body.mesh.faces if scale > 0 else body.mesh.faces[:, ::-1]
    mesh = Mesh(body.mesh.vertices @ turn.T + shift, faces)
    return Body(mesh, body.volume * abs(scale), body.closed)
