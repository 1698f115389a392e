"""Whatever a model holds, bars lie in concrete, keep their distance, and no number is lost."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from scipy.spatial.distance import pdist

from rcbim._building.model import BeamEnd
from rcbim._detailing.paths import bends, cut_length
from rcbim._detailing.shapes import closed_tie, zoned_positions
from tests.concrete.frames import (
    bar_sets,
    beam,
    beam_actions,
    building,
    column,
    column_actions,
    design,
    grid,
    on,
    points_of,
)


def inside(points, member):
    is_beam = hasattr(member, "axis")
    plan = member.axis.strip(member.width) if is_beam else member.footprint
    bottom = member.top - member.depth if is_beam else member.bottom
    x, y, z = points.reshape(-1, 3).T
    in_plan = shapely.contains_xy(plan.buffer(2e-4), x, y)
    return in_plan & (z > bottom - 2e-4) & (z < member.top + 2e-4)


def assert_sound(model, outcome):
    members = {one.key: one for one in (*model.columns, *model.beams)}
    assert len({bars.key for bars in outcome.bars}) == len(outcome.bars)
    for bars in outcome.bars:
        host = members[bars.host]
        around = [host, *(members[end.key] for end in getattr(host, "ends", ()) if end.key)]
        # Main bars run on through the other spans of their line.
        around = members.values() if bars.role == "main" and hasattr(host, "ends") else around
        assert np.any([inside(points_of(bars), one) for one in around], axis=0).all(), bars.key
        assert np.linalg.norm(np.diff(bars.path, axis=0), axis=1).min() > 5e-4, bars.key
        assert cut_length(bars.path, bars.bend_radius) > 0
    for one in outcome.checks:
        numbers = one.demand, one.capacity, *(value for value, _ in one.inputs.values())
        assert all(type(number) is float and math.isfinite(number) for number in numbers), one
    assert {one.guid for one in (*outcome.checks, *outcome.not_checked)} == set(members)


def test_a_frame_keeps_its_covers_and_spacings_and_shares_shapes():
    model, actions = grid(column_size=(0.7, 0.45), beam_size=(0.45, 0.5))
    outcome = design(model, actions, "frames")
    assert_sound(model, outcome)
    assert len({bars.path for bars in outcome.bars}) < len(outcome.bars) / 5
    for member in (*model.beams, *model.columns):
        is_beam = member in model.beams
        size = np.array((member.width, member.depth) if is_beam else member.size)
        plane, centre = (slice(1, 3), (0, -member.depth / 2)) if is_beam else (slice(2), (0, 0))
        sets = bar_sets(outcome, member.key, "")
        for bars in sets:
            local = (np.array(bars.offsets)[:, None] + bars.path)[..., plane] - centre
            assert (size / 2 - np.abs(local) - bars.bar.diameter / 2).min() > 0.04 - 2e-4
        if not is_beam:
            assert pdist(sets[0].offsets).min() - sets[0].bar.diameter >= 0.04
    for face in ("top", "bottom"):
        sets = [bars for bars in outcome.bars if bars.key.startswith(f"B0.0.0.1/{face}")]
        points = np.concatenate(
            [points_of(bars)[:, 1] for bars in sets if "piece-1.2" not in bars.key]
        )
        assert pdist(points[:, 1:]).min() - sets[0].bar.diameter >= 0.025 - 2e-4


@pytest.mark.parametrize("seed", range(40))
def test_odd_members(seed):
    rng = np.random.default_rng(seed)

    def pick(*values):
        return values[rng.integers(len(values))]

    sides = 0.03, 0.1, 0.13, 0.2, 0.25, 0.4, 1.3
    size, section = (pick(*sides), pick(*sides)), (pick(*sides), pick(*sides, 2.0))
    length, scale = size[0] + pick(0.004, 0.03, 0.2, 1.0, 6.0), pick(0.0, 1.0, 1.0, 1e4)
    height = section[1] + pick(0.0, 0.03, 0.5, 2.5, 9.0)
    posts = [
        column(key, (x, 0.0), size, height=height, joint=section[1])
        for key, x in (("L", 0.0), ("R", length))
    ]
    far = pick(on("column", "R", size[0]), on("masonry-wall", "R", size[0]), BeamEnd("free"))
    span = beam((on("column", "L", size[0]), far), end=(length, 0.0), size=section)
    model = building(posts, [replace(span, top=height)], floors=pick(True, False))
    actions = {"B": beam_actions(span, 10e3 * scale, 3e3 * scale, 20e3 * scale)}
    for post in posts:
        forces = np.array([pick(-1, 1, 8) * 1e5, 1e4, -2e4, 5e4, 3e4, 1e4]) * scale
        actions[post.key] = column_actions(column(), forces[0], forces[1:3], forces[3:])
    assert_sound(model, design(model, actions, pick("frames", "masonry"), index=pick(0, 0.02, 3)))


def test_members_without_usable_forces_are_not_checked():
    posts = [column("A"), column("B", (5.0, 0.0))]
    outcome = design(building(posts), {"A": column_actions(posts[0], math.nan)})
    assert [one.guid for one in outcome.not_checked] == ["A", "B"]
    assert not outcome.checks


def test_a_closed_tie_has_two_135_degree_hooks():
    path = closed_tie((0.22, 0.42), 0.024, 0.076, "vertical")
    found = bends(path, 0.024)
    assert sum(bend.turn for bend in found) == pytest.approx(
        math.radians(3 * 90 + 2 * 135), rel=1e-3
    )
    assert min(bend.radius for bend in found) == pytest.approx(0.024, rel=0.01)
    assert math.dist(path[0], found[0].start) >= 0.076
    assert np.abs(path).max(axis=0).tolist() == [0, 0.11, 0.21]


@pytest.mark.parametrize("length", [0.02, 0.3, 1.05, 1.2, 1.37, 4.6])
def test_tie_stations(length):
    at = np.array(zoned_positions(length, 0.05, 0.5, 0.1, 0.25))
    assert at == pytest.approx(length - at[::-1], abs=2e-4)
    assert 0 < at[0] <= 0.05
    assert (np.diff(at) <= np.where(at[:-1] < 0.5, 0.1, 0.25) + 2e-4).all()
