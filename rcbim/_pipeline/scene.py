"""The shapes of everything that was checked or left unchecked, and of its bars."""

from collections.abc import Iterator, Mapping

import numpy as np
import shapely

from rcbim._building.model import Building
from rcbim._building.shapes import Prism, polygons_in
from rcbim._core.axes import Axes, turned
from rcbim._core.elements import Mesh, Model
from rcbim._core.outcome import BarSet, Outcome
from rcbim._core.scene import BarLines, Group, Scene, Solid
from rcbim._core.standing import standings
from rcbim._design.moulds import prism_of

_GROUP_OF_ROLE: Mapping[str, Group] = {
    **dict.fromkeys(("slab", "roof", "light-floor"), "slabs"),
    **dict.fromkeys(("partition", "infill", "parapet", "sill"), "screens"),
}
# A proposed member lies flush in its wall, and would flicker against it.
_PROUD = 0.006


def scene_of(model: Model, building: Building, outcome: Outcome) -> Scene:
    (x, y), (x0, y0) = building.axes.origin, model.origin
    axes = Axes((x - x0, y - y0), building.axes.angle)
    found = standings(outcome, building.guid)
    solids = tuple(
        Solid(guid, group, mesh, found[guid])
        for guid, group, mesh in _meshes(model, building, outcome, axes)
        if guid in found and len(mesh.faces)
    )
    groups = {solid.guid: solid.group for solid in solids}
    bars = (_lines(one, groups.get(one.host, "members"), axes) for one in outcome.bars)
    return Scene(model.origin, solids, tuple(bars))


def _meshes(
    model: Model, building: Building, outcome: Outcome, axes: Axes
) -> Iterator[tuple[str, Group, Mesh]]:
    groups = {one.guid: _GROUP_OF_ROLE.get(one.role, "members") for one in building.findings}
    drawn = {one.guid: one.mesh for one in model.elements if one.mesh}
    for guid, mesh in drawn.items():
        yield guid, groups.get(guid, "members"), mesh
    for slab in (slab for slab in building.slabs if slab.guid not in drawn):
        yield slab.guid, "slabs", _mesh(Prism(slab.outline, slab.top - slab.depth, slab.top), axes)
    for member in outcome.proposed:
        outline, bottom, top = prism_of(member)
        proud = Prism(outline.buffer(_PROUD, join_style="mitre"), bottom, top + _PROUD)
        in_screen = member.kind != "footing" and groups.get(member.host) == "screens"
        yield member.guid, "screens" if in_screen else "members", _mesh(proud, axes)


def _mesh(prism: Prism, axes: Axes) -> Mesh:
    lids = shapely.orient_polygons(
        shapely.get_parts(shapely.constrained_delaunay_triangles(prism.outline))
    )
    plan = shapely.get_coordinates(lids).reshape(-1, 4, 2)[:, :3]
    outlines = shapely.orient_polygons(polygons_in(prism.outline))
    rings = [np.array(ring.coords) for ring in shapely.get_rings(outlines)]
    sides = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    low, high = prism.bottom, prism.top
    parts = (
        (plan, [high] * 3),
        (plan[:, ::-1], [low] * 3),
        (sides[:, [0, 1, 1]], [low, low, high]),
        (sides[:, [0, 1, 0]], [low, high, high]),
    )
    corners = np.concatenate([np.dstack([xy, np.tile(z, (len(xy), 1))]) for xy, z in parts])
    vertices, faces = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)
    return Mesh(axes.to_world(vertices), faces.reshape(-1, 3))


def _lines(bars: BarSet, group: Group, axes: Axes) -> BarLines:
    places = turned(np.array(bars.offsets, float), bars.angle) + bars.origin
    path = turned(np.array(bars.path, float), bars.angle + axes.angle)
    return BarLines(bars.role, group, path, axes.to_world(places))
