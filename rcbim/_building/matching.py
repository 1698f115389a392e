"""Which element of one revision is which of the next, and what has changed in it."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._building.shapes import Prism, enclosing_strip
from rcbim._core.elements import Model
from rcbim._core.revisions import Change, Part, Result, Results

# Bodies are grown by this much, in plan and in height, so that one that has moved is still found.
_NEAR = 0.3, 0.05
# Shares of two grown bodies that they have in common: the same place, and the least for a match.
_SAME_PLACE, _ALIKE = 0.97, 0.25
# Smaller differences are an exporter's rounding.
_LENGTH, _ANGLE, _SHARE, _RATIO, _KG = 0.004, 0.002, 0.005, 0.02, 0.5


class Placed(NamedTuple):
    kind: str
    part: Part
    reach: Prism


def parts_of(model: Model, roles: Mapping[str, str], results: Results | None) -> list[Placed]:
    """Those that have a body."""
    found = []
    for element in model.elements:
        if not element.mesh:
            continue
        points = element.mesh.vertices
        hull = shapely.multipoints(points[:, :2] + model.origin).convex_hull.buffer(1e-6, 1)
        (line, width), low, high = enclosing_strip(hull), points[:, 2].min(), points[:, 2].max()
        size = round(max(line.length, width), 4), round(min(line.length, width), 4)
        part = Part(
            element.guid,
            element.ifc_class,
            element.name,
            roles.get(element.guid, ""),
            tuple(layer.material for layer in element.layers),
            (*line.centre, float(low + high) / 2),
            (*size, round(float(high - low), 4)),
            line.angle + math.pi / 2 * (width > line.length)
            if size[0] > size[1] + _LENGTH
            else None,
            element.volume or 0.0,
            results and results.by_guid.get(element.guid, Result()),
        )
        reach = Prism(hull.buffer(_NEAR[0], 2), low - _NEAR[1], high + _NEAR[1])
        found.append(Placed(element.kind, part, reach))
    return found


def paired(old: list[Placed], new: list[Placed]) -> list[Change]:
    """Every element. Those in the same place are matched first, since ids can be reused."""
    numbers = {one.part.guid: index for index, one in enumerate(new)}
    offers = [
        (1, 0.0, i, numbers[o.part.guid]) for i, o in enumerate(old) if o.part.guid in numbers
    ]
    for i, j, share in _overlaps(old, new):
        same = old[i].part.guid == new[j].part.guid
        offers.append((0, -share - same, i, j) if share > _SAME_PLACE else (2, -share, i, j))
    pairs: dict[int, int] = {}
    taken = set()
    for *_, i, j in sorted(offers):
        if i not in pairs and j not in taken:
            pairs[i] = j
            taken.add(j)
    both = ((old[i].part, new[j].part) for i, j in sorted(pairs.items()))
    return [
        *(Change(None, one.part, ("added",)) for j, one in enumerate(new) if j not in taken),
        *(Change(one.part, None, ("removed",)) for i, one in enumerate(old) if i not in pairs),
        *(Change(before, after, tuple(_differences(before, after))) for before, after in both),
    ]


def _overlaps(old: list[Placed], new: list[Placed]) -> Iterator[tuple[int, int, float]]:
    tree = shapely.STRtree([one.reach.outline for one in new])
    for i, (kind, _, one) in enumerate(old):
        for j in tree.query(one.outline).tolist():
            other = new[j].reach
            height = min(one.top, other.top) - max(one.bottom, other.bottom)
            if new[j].kind == kind and height > 0:
                common = height * (one.outline & other.outline).area
                each = sum(body.outline.area * (body.top - body.bottom) for body in (one, other))
                if (share := common / (each - common)) > _ALIKE:
                    yield i, j, share


def _differences(old: Part, new: Part) -> Iterator[str]:
    growth = np.abs(np.subtract(old.size, new.size))
    angles = [angle for angle in (old.angle, new.angle) if angle is not None]
    turned = len(angles) == 2 and abs(math.remainder(angles[0] - angles[1], math.pi)) > _ANGLE
    # Growth on one side moves the centre by half of it.
    if turned or math.dist(old.centre, new.centre) > _LENGTH + float(np.linalg.norm(growth)) / 2:
        yield "moved"
    if growth.max() > _LENGTH:
        yield "resized"
    elif abs(old.volume - new.volume) > _SHARE * old.volume:
        yield "reshaped"
    if old.materials != new.materials:
        yield "material"
    if old.role != new.role:
        yield "role"
    if (before := old.result) and (after := new.result):
        if before.verdict != after.verdict:
            yield "verdict"
        if abs((before.utilisation or 0.0) - (after.utilisation or 0.0)) > _RATIO:
            yield "utilisation"
        if abs(before.steel - after.steel) > max(_KG, _SHARE * before.steel):
            yield "steel"
