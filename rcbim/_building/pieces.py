"""Bodies into pieces that count each overlap once, and the levels that carry them."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from rcbim._building.carriers import Carriers
from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Building, Piece
from rcbim._building.shapes import Prism, cut, united
from rcbim._building.solids import Solid
from rcbim._core.roles import Role

# Where two overlap, the earlier keeps the volume.
_PRECEDENCE: tuple[Role, ...] = (
    "column", "confining-column", "beam", "ring-beam", "slab", "light-floor", "bearing-wall",
    "infill", "partition", "parapet", "sill", "post", "finish", "undesigned", "stair", "roof",
)  # fmt: skip
_FLOOR_ROLES = ("beam", "ring-beam", "slab", "light-floor")
_MOST_SLICES = 10
# What starts this high hangs on the building, however far out it reaches.
_OFF_THE_GROUND = 1.2


def pieces_of(solids: list[Solid], building: Building, ledger: Ledger) -> list[Piece]:
    levels = Carriers(building)
    ranked = [(role, s) for role in _PRECEDENCE for s in solids if ledger.role_of(s) == role]
    sliced = [_slices(solid, role, levels.z) for role, solid in ranked]
    whole = [(rank, prism) for rank, prisms in enumerate(sliced) for prism in prisms or ()]
    tree = shapely.STRtree([prism.outline for _, prism in whole])
    ranks = np.array([rank for rank, _ in whole])
    heights = np.array([prism[1:] for _, prism in whole]).reshape(-1, 2)
    columns = {(column.guid, column.storey): column.key for column in building.columns}
    pieces: list[Piece] = []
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
    levels: Carriers,
    columns: dict[tuple[str, int], str],
    ledger: Ledger,
) -> Iterator[Piece]:
    middle = (prism.bottom + prism.top) / 2
    floor = levels.under(middle)
    makeup = tuple((substance.weighs_as, share) for substance, share in solid.makeup.shares)

    def piece(outline: Area, level: int, share: float = 1.0, *, rides: bool, own: bool) -> Piece:
        carrier = levels.carrier(level, outline)
        if level and not carrier and solid.bottom > levels.ground + _OFF_THE_GROUND:
            carrier = level
        if level and not carrier:
            ledger.guess(solid.guid, "What stands outside every floor is taken as on the ground")
        sway = ((carrier, 1.0),) if rides or carrier != level else levels.sway(middle, outline)
        volume = outline.area * (prism.top - prism.bottom) * scale * share
        column = columns.get((solid.guid, floor + 1), "") if own else ""
        body = solid.guid, outline, prism.bottom, prism.top, volume, makeup
        return Piece(*body, carrier, sway, not own, column)

    has_ceiling = floor + 1 < len(levels.z)
    if role in _FLOOR_ROLES:
        yield piece(prism.outline, levels.of_floor(solid), rides=True, own=role.endswith("beam"))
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
        for level, share in levels.sway(middle, prism.outline):
            yield piece(prism.outline, level, share, rides=True, own=False)
    elif solid.element.kind in ("wall", "column"):
        # A low piece within the depth of a floor is on that floor.
        if has_ceiling and solid.bottom > levels.z[floor + 1] - 0.9:
            floor, has_ceiling = floor + 1, False
        held_above = has_ceiling and solid.top > levels.z[floor + 1] - 0.9
        yield piece(prism.outline, floor, rides=not held_above, own=False)
    else:
        level = levels.of_roof(solid) if role == "roof" else levels.nearest(middle)
        yield piece(prism.outline, level, rides=True, own=False)
