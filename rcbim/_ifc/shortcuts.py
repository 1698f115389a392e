"""Bodies by the quick kernels. They can be wrong in silence, so only checked results come back."""

from collections.abc import Mapping
from functools import cache

import numpy as np
from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File

from rcbim._core.elements import Mesh
from rcbim._ifc import shells
from rcbim._ifc.classes import PROXY
from rcbim._ifc.kernels import Shape, quick_shapes, raw_shapes
from rcbim._ifc.solids import Clip, Solids

# Square metres by which two tolerances may disagree on a body's surface, for each cut.
_FILM = 0.004
_SLIVER = 1e-5
_ON_PLANE = 1e-5
# Mending a tree of so many faces takes longer than reading a house.
_FOLIAGE = 1000

Products = Mapping[Entity, Solids]


def checked_shapes(
    file: File, products: Products, openings: Mapping[Entity, Products], scale: float
) -> dict[int, Shape]:
    """Of the products that need no OpenCascade. `openings` has those of each product."""
    plain = {
        product: solids
        for product, solids in products.items()
        if solids.form != "other"
        and (not openings[product] or _can_subtract(file, {product: solids, **openings[product]}))
    }
    cuts = {p: count for p, s in plain.items() if (count := len(openings[p]) + len(s.clips))}
    fine, coarse = quick_shapes(file, plain), quick_shapes(file, cuts, fine=False)
    watertight = cache(shells.is_watertight)

    def sound(product: Entity, solids: Solids, shape: Shape) -> bool:
        mesh = shape.geometry.mesh
        return (
            _is_whole(shape, solids)
            and (solids.form == "extruded" or watertight(mesh))
            and (product not in cuts or _has_no_film(mesh, coarse.get(product.id()), cuts[product]))
            and all(_is_clipped(mesh, clip, scale) for clip in solids.clips)
        )

    shapes = {
        product.id(): shape
        for product, solids in plain.items()
        if (shape := fine.get(product.id())) and sound(product, solids, shape)
    }
    uncut = {p: s for p, s in plain.items() if p.id() not in shapes and p not in cuts}
    return shapes | _foliage(file, uncut, fine)


def _foliage(file: File, products: Products, quick: Mapping[int, Shape]) -> dict[int, Shape]:
    """Proxies of very many faces, as drawn: closed or not."""
    proxies = {p.id(): solids for p, solids in products.items() if p.is_a(PROXY)}
    raw = raw_shapes(file, [*map(file.by_id, proxies)])
    return {
        number: shape
        for number, shape in (*raw.items(), *quick.items())
        if number in proxies
        and len(shape.geometry.items) >= _FOLIAGE
        and _is_whole(shape, proxies[number])
    }


def _can_subtract(file: File, operands: Products) -> bool:
    """Subtraction is right only among closed solids whose faces look outwards."""
    _, *openings = operands.values()
    if any(opening.form == "other" or opening.clips for opening in openings):
        return False
    faceted = {p: solids for p, solids in operands.items() if solids.form == "faceted"}
    shapes = quick_shapes(file, faceted, cut=False)
    return all(
        (shape := shapes.get(operand.id()))
        and _is_whole(shape, solids)
        and shells.is_watertight(mesh := shape.geometry.mesh)
        and np.array_equal(shells.outward(mesh, shape.geometry.items).faces, mesh.faces)
        for operand, solids in faceted.items()
    )


def _is_whole(shape: Shape, solids: Solids) -> bool:
    built = set(shape.geometry.items.tolist())
    return not shape.doubtful and len(built) >= len(set(solids.items))


def _has_no_film(mesh: Mesh, coarse: Shape | None, cuts: int) -> bool:
    """A cut a hair short of a face leaves a film there, which the file's tolerance clears."""
    if coarse is None:
        return False
    return abs(shells.area(mesh) - shells.area(coarse.geometry.mesh)) < _FILM * cuts


def _is_clipped(mesh: Mesh, clip: Clip, scale: float) -> bool:
    """The kernel may take the wrong side, or stop short.

    A right cut leaves a face on its plane. Whatever is left beyond it stands outside its boundary,
    and so has no face that looks back at the plane.
    """
    beyond = (mesh.vertices[mesh.faces] - clip.point * scale) @ clip.normal
    areas = shells.area_vectors(mesh)
    if (areas[(np.abs(beyond) < _ON_PLANE).all(1)] @ clip.normal).sum() < _FILM:
        return False
    if not clip.bounded:
        return bool(beyond.max() < _ON_PLANE)
    return bool((areas[beyond.max(1) > -_ON_PLANE, 2] * clip.normal[2]).min() > -_SLIVER)
