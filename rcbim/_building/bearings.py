"""What a strip of stair really rests on."""

from dataclasses import dataclass
from typing import get_args

import numpy as np
import shapely

from rcbim._building.carriers import Carriers
from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Building
from rcbim._building.shapes import grown, stretch
from rcbim._building.sides import envelope
from rcbim._building.solids import Solid
from rcbim._building.sorting import LEAST_STOREY
from rcbim._building.strips import REACH, STEP, Bearing, Block, Strip, Support
from rcbim._building.treads import MOST_RISER
from rcbim._core.arrays import Bools, Floats, Ints
from rcbim._core.materials import Masonry

# Plaster, or careless drawing. A wider gap is a joint, and carries nothing.
GAP = 0.045
# A stair may be drawn standing on finishes this thick.
_FINISHES = 0.12
# Of a strip's width.
_LEAST_HELD = 0.6
_LANE = 0.05
_NOSING = 0.06
_ORDER = get_args(Support)
_FLOORS = ("slab", "ground", "footing")
_LEAST_RAFT = 0.15


@dataclass(frozen=True, eq=False)
class Holder:
    kind: Support
    guid: str
    outline: Area
    bottom: float
    top: float
    key: str = ""


class Surroundings:
    def __init__(self, solids: list[Solid], building: Building, ledger: Ledger) -> None:
        self._levels = Carriers(building)
        solids = _near_stairs(solids, ledger)
        self._holders = sorted(
            _holders(solids, building, ledger), key=lambda holder: _ORDER.index(holder.kind)
        )
        self._tree = shapely.STRtree([holder.outline for holder in self._holders])
        self._bodies = [
            s
            for s in solids
            if ledger.role_of(s) not in ("finish", "ignored", "slab", "ground-slab", "footing")
        ]
        self._floors = [(floor, building.levels[floor.level].z) for floor in building.floors]
        base, first = self._levels.z[:2]
        paving = [holder.top for holder in self._holders if holder.kind == "ground"]
        # Columns often start on footings, well under the ground floor at zero.
        grades = [z for z in (0.0, *paving) if z < first - LEAST_STOREY]
        self._grade = max([base, *grades])

    def around(self, plan: Area, foot: float) -> list[Holder]:
        """What may hold a stair of this plan, whose lowest step rises from `foot`."""
        near = [self._holders[i] for i in sorted(self._tree.query(plan, "dwithin", REACH))]
        outside = not any(
            floor.outline.convex_hull.contains(plan.centroid) for floor, _ in self._floors
        )
        if foot <= (max(self._grade, self._levels.ground) if outside else self._grade) + MOST_RISER:
            near.append(Holder("ground", "", grown(plan.envelope, 2 * REACH), foot - 1, foot))
        return near

    def touched(self, plan: Area, bottom: float, top: float, known: set[str]) -> Solid | None:
        """Another body that might hold this part of a stair."""
        return next(
            (
                body
                for body in self._bodies
                if body.guid not in known
                and body.bottom < top
                and body.top > bottom - _FINISHES
                and body.footprint.dwithin(plan, GAP)
            ),
            None,
        )


def _near_stairs(solids: list[Solid], ledger: Ledger) -> list[Solid]:
    """By their boxes, since outlines are costly."""
    plans = [solid.triangles[:, :, :2] for solid in solids]
    boxes = shapely.box(*np.array([[*p.min(axis=(0, 1)), *p.max(axis=(0, 1))] for p in plans]).T)
    stairs = boxes[[ledger.role_of(solid) == "stair" for solid in solids]]
    near = shapely.STRtree(boxes).query(stairs, "dwithin", REACH)[1]
    return [solids[index] for index in np.unique(near)]


def _holders(solids: list[Solid], building: Building, ledger: Ledger) -> list[Holder]:
    found = []
    for pier in building.piers:
        storey = building.storeys[pier.storey - 1]
        heights = max(storey.bottom, pier.drawn[0]), min(storey.top, pier.drawn[1])
        kind: Support = "masonry" if isinstance(pier.material, Masonry) else "wall"
        found.append(Holder(kind, pier.guid, pier.footprint, *heights, pier.key))
    found += [Holder("column", c.guid, c.footprint, c.bottom, c.top) for c in building.columns]
    found += [Holder("slab", s.guid, s.outline, s.top - s.depth, s.top) for s in building.slabs]
    for solid in solids:
        role, body = ledger.role_of(solid), (solid.guid, solid.footprint, solid.bottom, solid.top)
        # A landing's beam lies between floors, and is listed by itself as not analysed.
        between = role == "undesigned" and solid.element.kind == "beam" and solid.flat
        if role in ("beam", "ring-beam") or (between and solid.makeup.family == "concrete"):
            found.append(Holder("beam", *body))
        elif role in ("footing", "ground-slab"):
            stout = role == "footing" or solid.core_thickness >= _LEAST_RAFT
            found.append(Holder("footing" if stout else "ground", *body))
    return found


def bearings_of(strip: Strip, holders: list[Holder]) -> list[Bearing]:
    """Each stretch over which most of the strip's width is held, in order along it."""
    at, count = strip.stations, max(round(strip.width / _LANE), 3)
    lanes = strip.width * ((np.arange(count) + 0.5) / count - 0.5)
    (cos, sin), (x, y) = strip.axis.direction, strip.axis.start
    grid = x + at[:, None] * cos - lanes * sin, y + at[:, None] * sin + lanes * cos
    first, last = strip.extent
    low, walked = _heights(strip, at)
    close = (at > first - GAP - STEP / 2) & (at < last + GAP + STEP / 2)
    plan = stretch(strip.axis, at[0], at[-1]).strip(strip.width)
    holds: dict[Holder, Bools] = {}
    for holder in holders:
        level = holder.bottom < walked.max() and holder.top > low.min() - _FINISHES
        if level and holder.outline.intersects(plan):
            over = shapely.contains_xy(holder.outline, *grid)
            held = over & _meets(holder, low, walked, over.any(axis=1) & close)[:, None]
            if held.any():
                holds[holder] = held
    if not holds:
        return []
    held = np.any(list(holds.values()), axis=0)
    edges = np.flatnonzero(np.diff(np.r_[0, held.mean(axis=1) >= _LEAST_HELD, 0]))
    spans: list[list[int]] = []
    for start, stop in edges.reshape(-1, 2).tolist():
        if spans and (start - spans[-1][1]) * STEP <= GAP:
            spans[-1][1] = stop
        else:
            spans.append([start, stop])
    return [
        _bearing(strip, lanes, np.arange(start, stop), holds)
        for start, stop in spans
        if close[start:stop].any() and (stop - start) * STEP > GAP
    ]


def _heights(strip: Strip, at: Floats) -> tuple[Floats, Floats]:
    """The soffit and the line of the nosings, each carried on level beyond the strip's ends."""
    first, last = strip.extent
    inside = at.clip(first + STEP / 2, last - STEP / 2)
    walked = np.zeros(len(at))
    for fold in strip.folds:
        walked = np.where(
            inside >= fold.first, fold.under_top(inside, 0) + fold.plate.riser, walked
        )
    low = envelope(strip.side, inside)[0]
    known = ~np.isnan(low)
    low = np.interp(at, at[known], low[known])
    # A nosing or a finish may stand out beyond the concrete that bears.
    for end in (at < first + _NOSING, at > last - _NOSING):
        low[end] = low[end].min()
    return low, walked


def _meets(holder: Holder, low: Floats, walked: Floats, under: Bools) -> Bools:
    """The stations at which the two are at one height. `under` are those that share a plan."""
    gap = max((low - holder.top)[under].min(initial=np.inf), 0.0)
    if gap > _FINISHES:
        return np.zeros(len(low), dtype=bool)
    meets = (low <= holder.top + gap + 0.003) & (holder.bottom < walked - 0.03)
    # A floor that was drawn without a well does not hold the flight that runs through it.
    return meets & (holder.top <= walked + _FINISHES) if holder.kind == "slab" else meets


def _bearing(strip: Strip, lanes: Floats, rows: Ints, holds: dict[Holder, Bools]) -> Bearing:
    at, (start, end) = strip.stations, strip.extent
    first, last = float(at[rows[0]]) - STEP / 2, float(at[rows[-1]]) + STEP / 2
    # What lies at the face that the strip spans from.
    before = first + last < start + end
    face = (rows[::-1] if before else rows)[: round(0.1 / STEP)]
    shares = {holder: held[face].mean() for holder, held in holds.items() if held[face].any()}
    most = max(shares.values())
    named = next(holder for holder, share in shares.items() if share >= 0.6 * most)
    blocks = []
    for holder, held in holds.items():
        own = at[rows][held[rows].mean(axis=1) >= _LEAST_HELD / 2]
        if len(own) and holder.kind != "masonry" and holder.guid:
            # Bars cross the plaster between the stair and its support.
            near, far = float(own[0]) - STEP / 2, float(own[-1]) + STEP / 2
            near = end if end < near <= end + GAP + STEP else near
            far = start if start - GAP - STEP <= far < start else far
            lift = _FINISHES * (holder.kind in _FLOORS and strip.side.bounds[1] > holder.top)
            top = min(holder.top + lift, max(strip.side.bounds[1], holder.top))
            blocks.append(Block(near, far, holder.bottom, top))
    wide = np.any([held[face] for held in holds.values()], axis=0).mean(axis=0) > 0.5
    half = (lanes[1] - lanes[0]) / 2
    band = (float(lanes[wide].min(initial=0) - half), float(lanes[wide].max(initial=0) + half))
    return Bearing(named.kind, named.guid, first, last, band, tuple(blocks), named.key, named.top)
