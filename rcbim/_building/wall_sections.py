"""In-plane sections of piers, with their flanges and confining columns."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import shapely

from rcbim._building.confinement import (
    SQUARE,
    Confinement,
    Placed,
    is_masonry,
    meetings,
    posts_along,
    touching,
)
from rcbim._building.model import Building, Pier

# From the length and thickness of a transverse wall, and whether it meets two walls or more.
FlangeWidth = Callable[[float, float, bool], float]
_RECTANGLE_SHEAR_FACTOR = 1.2


@dataclass(frozen=True)
class WallSection:
    """All in the pier's own modulus."""

    # The web and its confining columns, without flanges.
    area: float
    # In plane, about the centroid of web, columns and flanges together.
    inertia: float
    shear_area: float
    # Volume of proposed concrete that takes the place of this pier's masonry.
    added_concrete: float


class Crossing(NamedTuple):
    """A transverse wall: where along a pier it meets it, and how much of it works with the pier."""

    at: float
    wall: Pier
    width: float


class _Part(NamedTuple):
    area: float
    at: float
    # Along the pier.
    length: float


def wall_sections(
    building: Building, confinement: Confinement, flange_width: FlangeWidth
) -> dict[str, WallSection]:
    """By pier key. Frame columns are members of their own, so they add nothing here."""
    posts = [post for post in confinement.posts if post.source != "frame"]
    columns = posts_along(building.piers, posts)
    flanges = crossings(building.piers, flange_width)
    added = _added_concrete(building, confinement)
    return {
        pier.key: _section(pier, columns[pier.key], flanges[pier.key], added[pier.key])
        for pier in building.piers
    }


def crossings(piers: Sequence[Pier], flange_width: FlangeWidth) -> dict[str, list[Crossing]]:
    """The walls that meet each pier squarely, by pier key."""
    met: dict[str, list[tuple[float, Pier]]] = {pier.key: [] for pier in piers}
    for one, on_one, other, on_other in meetings(piers):
        if one.axis.sine_to(other.axis) > SQUARE:
            met[one.key].append((on_one.middle, other))
            met[other.key].append((on_other.middle, one))
    return {
        key: [
            Crossing(at, wall, flange_width(wall.length, wall.thickness, len(met[wall.key]) > 1))
            for at, wall in walls
        ]
        for key, walls in met.items()
    }


def _section(
    pier: Pier, columns: Iterable[Placed], flanges: Sequence[Crossing], added: float
) -> WallSection:
    t, length, modulus = pier.thickness, pier.length, pier.material.modulus
    parts = [_Part(t * length, length / 2, length)]
    for span, post in columns:
        replaced = span.within(length)
        parts.append(_Part(-t * replaced.length, replaced.middle, replaced.length))
        transformed = post.footprint.area * post.concrete.modulus / modulus
        parts.append(_Part(transformed, span.middle, span.length))
    area = sum(part.area for part in parts)
    for at, wall, width in flanges:
        # The wall's length takes in this web, which is counted already.
        outstand = max(min(width, wall.length - t), 0.0)
        ratio = wall.material.modulus / modulus
        parts.append(_Part(outstand * wall.thickness * ratio, at, wall.thickness))
    centroid = sum(p.area * p.at for p in parts) / sum(p.area for p in parts)
    inertia = sum(p.area * (p.length**2 / 12 + (p.at - centroid) ** 2) for p in parts)
    # Between flanges or columns the shear stress is nearly even over the web.
    factor = 1.0 if len(parts) > 1 else _RECTANGLE_SHEAR_FACTOR
    return WallSection(area, inertia, t * length / factor, added)


def _added_concrete(building: Building, confinement: Confinement) -> dict[str, float]:
    """Up to the soffit. A column goes to the pier that it lies along, less any concrete wall."""
    piers = {pier.key: pier for pier in building.piers}
    walls = [pier for pier in building.piers if not is_masonry(pier)]
    footprints = [wall.footprint for wall in walls]
    proposed = [(post, post.slot) for post in confinement.posts if post.slot]
    overlaps = defaultdict(list)
    for i, j in touching([post.footprint for post, _ in proposed], footprints):
        if proposed[i][0].storey == walls[j].storey:
            overlaps[i].append(footprints[j])
    added: dict[str, float] = defaultdict(float)
    for i, (post, slot) in enumerate(proposed):
        area = math.prod(post.size)
        if i in overlaps:
            area = post.footprint.difference(shapely.union_all(overlaps[i])).area
        added[slot.pier] += area * piers[slot.pier].clear_height
    columns = posts_along(building.piers, confinement.posts)
    for ring in confinement.rings:
        pier = piers[ring.pier]
        soffit = building.storeys[pier.storey - 1].bottom + pier.clear_height
        if ring.proposed and (drop := soffit - (ring.top - ring.depth)) > 0:
            taken = sum(span.within(pier.length).length for span, _ in columns[pier.key])
            clear = max(1 - taken / pier.length, 0.0) * ring.axis.length
            added[pier.key] += clear * pier.thickness * drop
    return added
