"""What must hold of any design, measured without the designer's own geometry."""

import math
from itertools import combinations

import numpy as np
import shapely
from shapely.affinity import rotate, translate

from rcbim._core.axes import turned


def plan_of(box):
    along, across = box.size
    shape = shapely.box(-along / 2, -across / 2, along / 2, across / 2)
    return translate(rotate(shape, box.angle, (0, 0), use_radians=True), *box.centre)


def points_of(bars):
    """Corners of every bar of a set, as (bar, corner, xyz)."""
    local = np.array(bars.offsets)[:, None] + np.array(bars.path)
    return turned(local, bars.angle) + bars.origin


def solids_of(model, outcome):
    """(plan, bottom, top) of each part of each element."""
    parts = [(box.guid, plan_of(box), box.bottom, box.top) for box in outcome.proposed]
    parts += [(c.guid, c.footprint, c.bottom, c.top) for c in (*model.tie_columns, *model.columns)]
    parts += [(r.guid, r.axis.strip(r.width), r.top - r.depth, r.top) for r in model.ring_beams]
    return parts


def assert_sound(model, outcome):
    assert all(math.isfinite(c.demand) and math.isfinite(c.capacity) for c in outcome.checks)
    assert all(check.guid for check in outcome.checks)
    assert len({box.guid for box in outcome.proposed}) == len(outcome.proposed)
    assert len({(bars.host, bars.key) for bars in outcome.bars}) == len(outcome.bars)
    _assert_bars_inside(model, outcome)
    listed = {remark.guid for remark in outcome.not_checked}
    columns = [(box, plan_of(box)) for box in outcome.proposed if box.kind == "column"]
    for (one, plan), (other, beside) in combinations(columns, 2):
        if one.bottom == other.bottom and math.dist(one.centre, other.centre) < 2:
            assert plan.intersection(beside).area < 1e-3 or {one.guid, other.guid} <= listed


def _assert_bars_inside(model, outcome):
    """Cages keep 2 cm of cover in their host; bed-joint bars lie in their wall or its columns."""
    solids = solids_of(model, outcome)
    for bars in outcome.bars:
        x, y, z = points_of(bars).reshape(-1, 3).T
        if bars.role == "bed-joint":
            pier = next(p for p in model.piers if bars.key == f"{p.key}/bed-joint")
            storey = model.storeys[pier.storey - 1]
            homes = [
                (pier.footprint.buffer(0.021), storey.bottom, storey.bottom + pier.clear_height)
            ]
            homes += [(plan, low, high) for _, plan, low, high in solids if low < z.min() < high]
        else:
            homes = [
                (plan.buffer(-0.019, join_style="mitre"), low, high)
                for guid, plan, low, high in solids
                # A ring beam's bars hook down into its columns.
                if guid == bars.host or (bars.role == "main" and bars.key.startswith("ring-beam"))
            ]
        inside = [
            shapely.contains_xy(plan, x, y) & (low - 1e-3 <= z) & (z <= high + 1e-3)
            for plan, low, high in homes
        ]
        assert np.any(inside, axis=0).all(), (bars.key, np.c_[x, y, z][~np.any(inside, axis=0)])
