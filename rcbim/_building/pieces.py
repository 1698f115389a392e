"""Bodies into pieces that count each overlap once, and the levels that carry them."""

import bisect
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Building, Piece, Surface
from rcbim._building.shapes import Prism, cut, grown, united
from rcbim._building.solids import Solid
from rcbim._core.roles import Role

# Where two overlap, the earlier keeps the volume.
_PRECEDENCE: tuple[Role, ...] = (
    "column", "confining-column", "beam", "ring-beam", "slab", "bearing-wall", "infill",
    "partition", "parapet", "finish", "undesigned", "stair", "roof",
)  # fmt: skip
_FLOOR_ROLES = ("beam", "ring-beam", "slab")
_MOST_SLICES = 10
# What stands further than this outside a floor is not carried by it.
_OUTREACH = 1.0


class _Levels:
    """Finds the level that carries a thing, and those that it sways with."""

    def __init__(self, building: Building) -> None:
        self.z = [level.z for level in building.levels]
        self.piers = [
            united(p.axis.strip(p.thickness + 0.6) for p in building.piers if p.storey == index)
            for index in range(len(self.z))
        ]
        self.extents = []
        for index in range(len(self.z)):
            parts = [floor.outline for floor in building.floors if floor.level == index]
            parts += [b.axis.strip(b.width) for b in building.beams if b.level == index]
            parts += [c.footprint for c in building.columns if c.storey == index]
            hull = shapely.GeometryCollection([*parts, self.piers[index]]).convex_hull
            self.extents.append(hull.buffer(_OUTREACH))
        shapely.prepare(self.extents)

    def under(self, z: float) -> int:
        return max(bisect.bisect_right(self.z, z) - 1, 0)

    def nearest(self, z: float) -> int:
        return int(np.abs(np.array(self.z) - z).argmin())

    def carrier(self, level: int, outline: Area) -> int:
        level = min(level, len(self.z) - 1)
        while level and not self.extents[level].intersects(outline):
            level -= 1
        return level

    def sway(self, z: float) -> tuple[tuple[int, float], ...]:
        """By the lever rule between the levels on either side."""
        low = self.under(z)
        if low + 1 == len(self.z) or z < self.z[0]:
            return ((low, 1.0),)
        share = (z - self.z[low]) / (self.z[low + 1] - self.z[low])
        return (low, 1 - share), (low + 1, share)


def pieces_of(solids: list[Solid], building: Building, ledger: Ledger) -> list[Piece]:
    levels = _Levels(building)
    ranked = [(role, s) for role in _PRECEDENCE for s in solids if ledger.role_of(s) == role]
    sliced = [_slices(solid, role, levels.z) for role, solid in ranked]
    whole = [(rank, prism) for rank, prisms in enumerate(sliced) for prism in prisms or ()]
    tree = shapely.STRtree([prism.outline for _, prism in whole])
    ranks = np.array([rank for rank, _ in whole])
    heights = np.array([prism[1:] for _, prism in whole]).reshape(-1, 2)
    columns = {(column.guid, column.storey): column.key for column in building.columns}
    pieces = []
    for rank, ((role, solid), prisms) in enumerate(zip(ranked, sliced, strict=True)):
        net = []
        for prism in prisms or ():
            near = tree.query(prism.outline)
            shared = np.minimum(heights[near, 1], prism.top) - heights[near, 0].clip(prism.bottom)
            rivals = near[(ranks[near] < rank) & (shared > 1e-3)]
            net += _less(prism, [whole[index][1] for index in sorted(rivals)])
        if not prisms:
            prisms = net = [Prism(_plan(solid), solid.bottom, solid.top)]
        # Slices only approximate a sloping face; the mesh knows the true volume.
        scale = solid.volume / sum(prism.volume for prism in prisms)
        for prism in net:
            pieces += _assigned(solid, role, prism, scale, levels, columns, ledger)
    return [piece for piece in pieces if piece.volume > 1e-9]


def _plan(solid: Solid) -> Area:
    line, width = solid.strip
    return solid.footprint if solid.footprint.area > 1e-5 else line.strip(max(width, 0.01), 0.01)


def _slices(solid: Solid, role: Role, levels: list[float]) -> list[Prism] | None:
    """None for a body that is taken whole: a stair, a roof, a truss."""
    upright = solid.element.kind in ("wall", "column")
    if (
        role in _PRECEDENCE[-4:]
        and not upright
        and not (solid.element.kind == "slab" and solid.flat)
    ):
        return None
    marks = np.unique(solid.triangles[:, :, 2].round(3))
    if len(marks) > _MOST_SLICES * (1 + solid.height // 3):
        marks = np.linspace(solid.bottom, solid.top, _MOST_SLICES * int(1 + solid.height // 3))
    inner = [z for z in (*marks[1:-1], *levels) if solid.bottom + 2e-3 < z < solid.top - 2e-3]
    edges = [solid.bottom, *sorted({round(float(z), 3) for z in inner}), solid.top]
    prisms = [Prism(cut(solid.triangles, (a + b) / 2), a, b) for a, b in pairwise(edges)]
    prisms = [prism for prism in prisms if prism.volume > 0]
    return prisms if sum(prism.volume for prism in prisms) > 0.5 * solid.volume else None


def _less(prism: Prism, rivals: list[Prism]) -> list[Prism]:
    shared = shapely.area(shapely.intersection(prism.outline, [rival.outline for rival in rivals]))
    rivals = [rival for rival, area in zip(rivals, shared, strict=True) if area > 1e-5]
    marks = {z for rival in rivals for z in rival[1:] if prism.bottom < z < prism.top}
    net = []
    for low, high in pairwise([prism.bottom, *sorted(marks), prism.top]):
        taken = [rival.outline for rival in rivals if rival.bottom < (low + high) / 2 < rival.top]
        outline = prism.outline.difference(united(taken)) if taken else prism.outline
        if outline.area > 1e-6:
            net.append(Prism(outline, low, high))
    return net


def _assigned(
    solid: Solid,
    role: Role,
    prism: Prism,
    scale: float,
    levels: _Levels,
    columns: dict[tuple[str, int], str],
    ledger: Ledger,
) -> Iterator[Piece]:
    middle = (prism.bottom + prism.top) / 2
    floor = levels.under(middle)
    makeup = tuple((substance.weighs_as, share) for substance, share in solid.makeup.shares)

    def piece(outline: Area, level: int, share: float = 1.0, *, rides: bool, own: bool) -> Piece:
        carrier = levels.carrier(level, outline)
        if level and not carrier:
            ledger.guess(solid.guid, "What stands outside every floor is taken as on the ground")
        sway = ((carrier, 1.0),) if rides or carrier != level else levels.sway(middle)
        volume = outline.area * (prism.top - prism.bottom) * scale * share
        column = columns.get((solid.guid, floor + 1), "") if own else ""
        return Piece(solid.guid, outline, volume, makeup, carrier, sway, not own, column)

    has_ceiling = floor + 1 < len(levels.z)
    if role in _FLOOR_ROLES:
        level = levels.nearest(solid.top if role == "slab" else (solid.top + solid.bottom) / 2)
        yield piece(prism.outline, level, rides=True, own=role != "slab")
    elif role in ("column", "confining-column") and has_ceiling:
        yield piece(prism.outline, floor + 1, rides=False, own=True)
    elif role == "bearing-wall" and has_ceiling:
        # Sills stand on the floor below; piers and what hangs over openings do not.
        over_opening = middle > 0.4 * levels.z[floor] + 0.6 * levels.z[floor + 1]
        hung = prism.outline if over_opening else prism.outline & levels.piers[floor + 1]
        yield piece(hung, floor + 1, rides=False, own=True)
        if (sill := prism.outline - hung).area > 1e-6:
            yield piece(sill, floor, rides=False, own=False)
    elif role == "stair":
        for level, share in levels.sway(middle):
            yield piece(prism.outline, level, share, rides=True, own=False)
    elif solid.element.kind in ("wall", "column"):
        held_above = has_ceiling and solid.top > levels.z[floor + 1] - 0.9
        yield piece(prism.outline, floor, rides=not held_above, own=False)
    else:
        level = levels.nearest(middle) if role != "roof" else levels.under(middle + 1.2)
        yield piece(prism.outline, level, rides=True, own=False)


def surfaces_of(solids: list[Solid], building: Building, ledger: Ledger) -> list[Surface]:
    levels = _Levels(building)
    top_storey = max((s.index for s in building.storeys if not s.penthouse), default=0)
    roofs = [solid for solid in solids if ledger.role_of(solid) == "roof"]
    light_floors = [
        s for s in solids if ledger.role_of(s) == "undesigned" and s.element.kind == "slab"
    ]
    found = []
    for floor in building.floors:
        # Any floor lower down may be a terrace, so only the top one counts as a roof.
        covers = [other.outline for other in building.floors if other.level > floor.level]
        z = levels.z[floor.level]
        covers += [s.footprint for s in (*roofs, *light_floors) if s.top > z + 1.5]
        inside = floor.outline & united(covers) if floor.level >= top_storey else floor.outline
        found.append(Surface("floor", inside, floor.level))
        found.append(Surface("roof", floor.outline - inside, floor.level))
    for index in range(1, len(levels.z)):
        over = [
            solid.footprint
            for solid in roofs
            if levels.carrier(levels.under((solid.bottom + solid.top) / 2 + 1.2), solid.footprint)
            == index
        ]
        found.append(Surface("light-roof", united(over), index))
        floors = [s.footprint for s in light_floors if levels.nearest(s.top) == index]
        found.append(Surface("floor", united(floors) & levels.extents[index], index))
        # A flight's load goes to the level that it arrives at.
        flights = [
            solid.footprint
            for solid in solids
            if ledger.role_of(solid) == "stair" and levels.under(solid.top - 0.5) + 1 == index
        ]
        found.append(Surface("stair", united(flights) & grown(levels.extents[index], 2.0), index))
    return [surface for surface in found if surface.outline.area > 1e-3]
