"""Arithmetic on triangle meshes: volume, closure, and which way the faces look."""

from collections.abc import Sequence

import numpy as np

from rcbim._core.arrays import Floats, Ints
from rcbim._core.elements import Mesh

# Share of a shell's area that may be missing before it counts as open.
_LEAK = 1e-3
_SAMPLED_FACES = 50
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def area_vectors(mesh: Mesh) -> Floats:
    a, b, c = mesh.vertices[mesh.faces.T]
    u, v = b - a, c - a
    # np.cross is several times slower on arrays as small as these.
    return (u[:, _NEXT] * v[:, _LAST] - u[:, _LAST] * v[:, _NEXT]) / 2


def area(mesh: Mesh) -> float:
    return float(np.linalg.norm(area_vectors(mesh), axis=1).sum())


def volume(mesh: Mesh) -> float:
    corners = mesh.vertices[mesh.faces]
    return float(np.vdot(corners[:, 0] - corners.mean((0, 1)), area_vectors(mesh)) / 3)


def is_closed(mesh: Mesh) -> bool:
    """The area vectors of a closed surface cancel, even where its triangles meet in tees."""
    areas = area_vectors(mesh)
    return bool(np.linalg.norm(areas.sum(0)) <= _LEAK * np.linalg.norm(areas, axis=1).sum())


def is_watertight(mesh: Mesh) -> bool:
    """Whether every edge is run through as often in one direction as in the other."""
    starts, ends, size = mesh.faces, mesh.faces[:, _NEXT], len(mesh.vertices)
    return np.array_equal(np.sort(starts * size + ends, None), np.sort(ends * size + starts, None))


def joined(meshes: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    return Mesh(
        np.vstack([mesh.vertices for mesh in meshes]),
        np.vstack([mesh.faces + start for mesh, start in zip(meshes, starts, strict=False)]),
    )


def outward(mesh: Mesh, items: Ints) -> Mesh:
    """Turns each shell that is inside out, as mirrored ones are. `items` has each face's solid."""
    groups = _shells(mesh)
    shells = [Mesh(mesh.vertices, mesh.faces[group]) for group in groups]
    volumes = [volume(shell) for shell in shells]
    if min(volumes) >= 0:
        return mesh
    faces = mesh.faces.copy()
    for index, group in enumerate(groups):
        # A cavity looks the other way from the shell around it, and turns only with that shell.
        around = (
            other
            for other in range(len(groups))
            if volumes[other] * volumes[index] < 0
            and items[groups[other][0]] == items[group[0]]
            and abs(volumes[other]) > abs(volumes[index])
            and _encloses(shells[other], mesh.vertices[mesh.faces[group[0]]].mean(0))
        )
        if volumes[next(around, index)] < 0:
            faces[group] = faces[group, ::-1]
    return Mesh(mesh.vertices, faces)


def _shells(mesh: Mesh) -> list[Ints]:
    """Face numbers of each closed shell. Loose sheets count as one, which they may close."""
    labels = _labels(mesh)
    if not labels.any():
        return [np.arange(len(labels))]
    closed: list[Ints] = []
    loose: list[Ints] = []
    for label in np.unique(labels):
        group = np.flatnonzero(labels == label)
        (closed if is_closed(Mesh(mesh.vertices, mesh.faces[group])) else loose).append(group)
    return [*closed, np.concatenate(loose)] if loose else closed


def _labels(mesh: Mesh) -> Ints:
    """For each face, the lowest vertex that it is joined to. Quicker than a sparse graph."""
    lowest = np.arange(len(mesh.vertices))
    while True:
        corners = lowest[mesh.faces]
        labels = corners.min(1)
        if (corners == labels[:, None]).all():
            return labels
        np.minimum.at(lowest, corners, labels[:, None])
        while not np.array_equal(lowest, lowest[lowest]):
            lowest = lowest[lowest]


def lies_within(inner: Mesh, outer: Mesh) -> bool:
    """Whether most of the solid just under `inner`'s largest faces is inside `outer`."""
    areas = area_vectors(inner)
    sizes = np.linalg.norm(areas, axis=1)
    largest = np.argsort(-sizes)[: min(_SAMPLED_FACES, np.count_nonzero(sizes))]
    normals = areas[largest] / sizes[largest, None]
    points = inner.vertices[inner.faces[largest]].mean(1) - 1e-3 * normals
    inside = [_encloses(outer, point) for point in points]
    return bool(np.average(inside, weights=sizes[largest]) > 0.5)


def _encloses(mesh: Mesh, point: Floats) -> bool:
    """By the solid angle of the faces (Van Oosterom and Strackee)."""
    a, b, c = corners = mesh.vertices[mesh.faces.T] - point
    la, lb, lc = np.linalg.norm(corners, axis=2)
    below = la * lb * lc + np.vecdot(a, b) * lc + np.vecdot(b, c) * la + np.vecdot(c, a) * lb
    return bool(abs(np.arctan2(np.vecdot(a, np.cross(b, c)), below).sum()) > 1.5 * np.pi)
