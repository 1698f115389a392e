"""Where pipes, ducts and openings run through beams, columns, confining members and walls."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._building.model import Building
from rcbim._building.shapes import Prism, grown
from rcbim._core.arrays import Floats
from rcbim._core.axes import turned
from rcbim._core.checks import NotChecked
from rcbim._core.outcome import Outcome, Proposed
from rcbim._core.services import Crossing, Service
from rcbim._design.moulds import prism_of

# What goes less far into a member only touches it. Walls are snapped to their openings.
_TOUCHING, _SNAPPED = 0.005, 0.03
_WALL = "bearing wall"
_PROPOSED = {"column": "confining column", "beam": "ring beam"}


class _Member(NamedTuple):
    guid: str
    what: str
    body: Prism
    # The architect's elements whose openings cut it.
    drawn_in: tuple[str, ...]


def _members(building: Building, proposed: Sequence[Proposed]) -> Iterator[_Member]:
    for what, columns in ("column", building.columns), ("confining column", building.tie_columns):
        for one in columns:
            yield _Member(one.guid, what, Prism(one.footprint, one.bottom, one.top), (one.guid,))
    for what, beams in ("beam", building.beams), ("ring beam", building.ring_beams):
        for beam in beams:
            body = Prism(beam.axis.strip(beam.width), beam.top - beam.depth, beam.top)
            yield _Member(beam.guid, what, body, (beam.guid,))
    for pier in building.piers:
        bottom = building.storeys[pier.storey - 1].bottom
        body = Prism(pier.footprint, bottom, bottom + pier.clear_height)
        yield _Member(pier.guid, _WALL, body, pier.guids)
    for new in (one for one in proposed if one.kind in _PROPOSED and one.counts_as):
        what = _PROPOSED[new.kind] if new.counts_as == "confinement" else new.kind
        yield _Member(new.guid, f"proposed {what}", prism_of(new), (new.host,))


def crossings_of(
    building: Building, proposed: Sequence[Proposed], services: Sequence[Service]
) -> list[Crossing]:
    members, axes = list(_members(building, proposed)), building.axes
    tree, found = (
        shapely.STRtree([one.body.outline for one in members]),
        dict[tuple[str, str], Crossing](),
    )
    for service in services:
        triangles = turned(service.triangles - (*axes.origin, 0.0), -axes.angle)
        low, high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
        margin = _SNAPPED if service.host else _TOUCHING
        for index in sorted(tree.query(shapely.box(*low[:2], *high[:2])).tolist()):
            guid, what, body, drawn_in = members[index]
            if service.host not in (None, *drawn_in) or body.top < low[2] or body.bottom > high[2]:
                continue
            inner = Prism(grown(body.outline, -margin), body.bottom + margin, body.top - margin)
            if (point := _inside(triangles, inner)) is not None:
                x, y, z = axes.to_world(point).round(3).tolist()
                crossing = Crossing(service.guid, service.name, service.kind, guid, what, (x, y, z))
                found.setdefault((service.guid, guid), crossing)
    return list(found.values())


def _inside(triangles: Floats, body: Prism) -> Floats | None:
    """The middle of what the surface has within the prism, if it has anything."""
    starts, runs = triangles, np.roll(triangles, 1, axis=1) - triangles
    rises = np.where(np.abs(runs[..., 2]) < 1e-12, 1e-12, runs[..., 2])
    shares = np.sort([(z - starts[..., 2]) / rises for z in body[1:]], axis=0)
    between = (shares[0] < 1) & (shares[1] > 0)
    if not between.any():
        return None
    # What lies between two levels of a triangle has all its corners on that triangle's edges.
    ends = (starts + shares.clip(0, 1)[..., None] * runs)[:, between].transpose(1, 0, 2)
    owners = np.unique(np.nonzero(between)[0], return_inverse=True)[1]
    corners = shapely.multipoints(ends.reshape(-1, 3)[:, :2], indices=np.repeat(owners, 2))
    parts = shapely.intersection(shapely.convex_hull(corners), body.outline)
    met = ~shapely.is_empty(parts)
    if not met.any():
        return None
    plan, heights = shapely.get_coordinates(parts), ends[met[owners], :, 2]
    return np.append((plan.min(axis=0) + plan.max(axis=0)) / 2, (heights.min() + heights.max()) / 2)


def remarks_on(crossings: Sequence[Crossing]) -> Outcome:
    """No check allows for a hole. In a wall that is said; elsewhere it leaves the member open."""
    in_walls = sum(one.member == _WALL for one in crossings)
    said = (
        f"At {in_walls} places a pipe, a duct or a small opening runs through a bearing wall, "
        "which is checked as solid."
    )
    left = (
        NotChecked(one.guid, f"the hole that a service or an opening makes in a {one.member}")
        for one in crossings
        if one.member != _WALL
    )
    return Outcome(not_checked=tuple(left), assumptions=(said,) * bool(in_walls))
