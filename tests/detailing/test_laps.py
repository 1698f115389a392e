"""Laps and cut-offs. Lengths are from E.060 12.2 and 12.15, worked by hand."""

import math
from itertools import pairwise

import numpy as np
import pytest

from rcbim._codes.peru.catalogue import BARS
from rcbim._core.outcome import BarSet
from rcbim._detailing.marks import marked, schedule_of
from rcbim._detailing.paths import cut_length
from rcbim._detailing.splices import Lapping, closer, cuts_for, lapped
from tests.concrete.frames import FC, RULES, points_of
from tests.limits import either_side

HALF = BARS['1/2"']

test_limits = either_side(
    [
        ("cut-off", lambda share: RULES.cut_off_moment(share * 80e3, 80e3)),
        ("cut-off-shear", lambda share: RULES.cut_off_shear(share * 60e3, 90e3)),
        ("continuous-steel", lambda share: RULES.continuous_steel(share * 12e-4, 4e-4)),
    ]
)


@pytest.mark.parametrize(
    ("size", "top", "length"),
    # 1.3 × db × 411.88 / (2.6 × 4.538), with 2.1 from 7/8" up and 1.3 more for top bars.
    [('1/2"', False, 0.60), ('1/2"', True, 0.75), ('5/8"', False, 0.75), ('1"', False, 1.45)],
)
def test_a_lap_is_of_class_b(size, top, length):
    assert RULES.lap(BARS[size], FC, top) == length


def test_laps_lie_in_their_zones_and_a_coupler_where_there_is_none():
    assert cuts_for((0, 20), [(2, 3), (7, 8), (12, 13), (17, 18)], 1, 9) == [(7, 8), (12, 13)]
    assert cuts_for((0, 12), [], 1, 9) == [(9, 9)]


def long_bars(length, count=4):
    path = ((0, 0, -0.2), (0, 0, 0), (length, 0, 0), (length, 0, -0.2))
    offsets = tuple((0.0, 0.2 * n, 0.0) for n in range(count))
    return BarSet("host", "key", "main", HALF, (0, 0, 0), 0.0, path, 0.045, offsets)


@pytest.mark.parametrize("length", [8.7, 9.0, 9.4, 16.9, 17.5, 40.0])
def test_pieces_come_from_stock_and_overlap_by_a_lap(length):
    pieces = list(lapped(long_bars(length), Lapping(0.6, 9.0, (0.0, 1.0, 0.0))))
    assert max(cut_length(one.path, one.bend_radius) for one in pieces) <= 9
    bars = [points for one in pieces for points in points_of(one)]
    laps = []
    for y in (0.0, 0.2, 0.4, 0.6):
        spans = sorted((p[:, 0].min(), p[:, 0].max()) for p in bars if abs(p[0, 1] - y) < 0.02)
        assert (spans[0][0], spans[-1][1]) == pytest.approx((0, length))
        assert all(one[1] - other[0] == pytest.approx(0.6) for one, other in pairwise(spans))
        laps.append(spans[0][1])
    assert len(pieces) == 1 or abs(laps[0] - laps[1]) >= 0.6
    assert np.ptp(np.concatenate(bars)[:, 1]) == pytest.approx(0.6)


def test_ties_close_up_over_a_lap_and_none_is_lost():
    assert closer([0, 0.3, 0.6, 0.9], (0.35, 0.55), 0.1) == (0, 0.3, 0.4, 0.5, 0.6, 0.9)
    assert closer([0, 0.3, 0.6], (0, 1), math.inf) == (0, 0.3, 0.6)


def test_a_bar_has_one_mark_however_it_lies():
    level = long_bars(3.0)
    upright = BarSet(
        "other",
        "key",
        "main",
        HALF,
        (0, 0, 0),
        1.0,
        tuple((z, 0, x) for x, _, z in level.path[::-1]),
        0.045,
        ((0, 0, 0),),
    )
    first, second = schedule_of(marked([level, long_bars(4.0), upright]))
    assert (first.shape.name, first.shape.legs, first.number, second.number) == (
        "U",
        (0.2, 3, 0.2),
        5,
        4,
    )
    assert first.length == pytest.approx(3.4 - 2 * 0.045 * (2 - math.pi / 2))
