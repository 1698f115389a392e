import os
import subprocess
import sys
from itertools import product

import numpy as np
import pytest
from scipy.optimize import milp

from rcbim._design.masonry.fix import programme
from tests.conftest import ROOT
from tests.fix.plans import RATIO, along_x, fixed, house, summary


def test_a_symmetric_plan_gets_a_symmetric_fix():
    # Any two of the six add the 0.5 m² missing, and many lopsided pairs are within 5 %.
    places = -1.5, -1.0, -0.4, 0.4, 1.0, 1.5
    fix = fixed(house([along_x(f"at {y}", y, 3) for y in places]), 6 * 0.39 + 0.5)
    one, other = fix.changes
    assert one.start[1] == -other.start[1]
    assert fix.storeys[0].eccentricity_after == pytest.approx((0, 0))


def test_balance_is_worth_a_dearer_fix():
    # One wall would do, but moves the centre by 4 × 0.3/1.08 = 1.11 m, 11 % of the plan.
    fix = fixed(house([along_x("south", -4, 3), along_x("north", 4, 3)]), 1.0)
    assert summary(fix) == [(name, 1, "thicken", 3, 0.23) for name in ("north", "south")]


def test_a_lopsided_plan_is_made_no_worse():
    fix = fixed(house([along_x("south", -4, 2), along_x("north", 4, 6)]), 1.2)
    assert summary(fix) == [("south", 1, "thicken", 2, 0.23)]
    (storey,) = fix.storeys
    assert storey.eccentricity_before[1] == pytest.approx(0.4 * (0.78 - 0.26) / 1.04)
    assert storey.eccentricity_after[1] == pytest.approx(0.4 * (0.78 - 0.46) / 1.24)
    assert not any("torsion" in remark for remark in fix.remarks)


def test_balance_gives_way_with_a_remark():
    # The short south wall has no opening to grow into, so only the north one can change.
    fix = fixed(house([along_x("south", -4, 1.1), along_x("north", 4, 1.3)]), 0.25)
    assert fix.passes
    assert summary(fix) == [("north", 1, "thicken", 1.3, 0.23)]
    # 0.4 × (0.169 − 0.143)/0.312, and 0.4 × (0.299 − 0.143)/0.442.
    assert "along y in L0 it goes from 3.3% to 14.1%" in fix.remarks[0]


def by_brute_force(lengths, places, area):
    """Each wall as drawn, in header bond or in concrete; G is 0.4·Em and Ec/2.3."""
    ways = np.array(list(product(range(3), repeat=len(lengths))))
    areas = np.array([0.13, 0.23, 0.15 * RATIO])[ways] @ lengths
    rigidity = np.array([0.13 * 0.4, 0.23 * 0.4, 0.15 * RATIO / 2.3])[ways] * lengths
    costs = 2.5 * np.array([0, 0.10, 4 * 0.15])[ways] @ lengths + 0.5 * (ways > 0).sum(axis=1)
    off = abs(rigidity @ places) / rigidity.sum(axis=1) / 10
    return costs[(areas >= area) & (off <= max(0.05, off[0]))].min()


@pytest.mark.parametrize("seed", range(20))
def test_the_cost_is_within_one_percent_of_brute_force(seed):
    random = np.random.default_rng(seed)
    lengths, places = random.uniform(1.2, 6, 8).round(2), random.uniform(-4.5, 4.5, 8)
    area = 0.13 * lengths.sum() * random.uniform(1.05, 4)
    walls = [along_x(str(n), *wall) for n, wall in enumerate(zip(places, lengths, strict=True))]
    fix = fixed(house(walls, storeys=2), area)
    least = 2 * by_brute_force(lengths, places, area)
    assert fix.passes
    assert least - 1e-9 <= fix.cost <= least / 0.99


SCRIPT = """
import sys
from tests.fix.plans import fixed
from tests.masonry.buildings import tacna
print(ascii(fixed(tacna(), 30.0)), file=sys.stderr)
"""


def test_two_runs_agree_and_the_solver_prints_nothing():
    # In processes of their own: hashes differ between them, and C output is flushed at exit.
    first, second = (
        subprocess.run([sys.executable, "-c", SCRIPT], cwd=ROOT, capture_output=True, check=True)
        for _ in range(2)
    )
    assert first.stdout == second.stdout == b""
    assert first.stderr == second.stderr
    assert b"passes=True" in first.stderr


def test_a_line_that_the_solver_prints_from_c_is_dropped(monkeypatch, capfd):
    def noisy(*args, **kwargs):
        os.write(1, b"debugging line")
        return milp(*args, **kwargs)

    monkeypatch.setattr(programme, "milp", noisy)
    assert fixed(house([along_x("a", 0, 6)]), 1.3).passes
    os.write(1, b"results")
    assert capfd.readouterr().out == "results"
