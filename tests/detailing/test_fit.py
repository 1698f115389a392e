"""Cover, spacing and clashes, on bars laid by hand in a block of 3 × 1 × 0.5 m."""

from dataclasses import replace

import pytest
from shapely import box

from rcbim._building.model import Finding, Piece
from rcbim._codes.peru.catalogue import BARS
from rcbim._core.outcome import BarSet, Outcome
from rcbim._design.fixing import detail
from tests.concrete.frames import RULES, building, failed, points_of

INCH = BARS['1"']
BLOCK = Piece("host", box(0, 0, 3, 1), 0.0, 0.5, 1.5, (("concrete", 1.0),), 0, (), False)


def bars(key, start, end, offsets=((0, 0, 0),), bar=INCH, **more):
    return BarSet(
        "host", key, "main", bar, (0, 0, 0), 0.0, (start, end), 0.0, offsets, 0.04, **more
    )


def fixed(*sets):
    return detail(replace(building(), pieces=(BLOCK,)), Outcome(bars=sets), RULES)


@pytest.mark.parametrize(("cover", "fails"), [(0.040, False), (0.035, True)])
def test_cover(cover, fails):
    z = cover + 0.0127
    outcome = fixed(bars("a", (0.1, 0.5, z), (2.9, 0.5, z)))
    assert failed(outcome) == ({"detailing.cover"} if fails else set())


def test_a_bar_may_not_stick_out():
    assert failed(fixed(bars("a", (0.1, 0.5, 0.2), (3.1, 0.5, 0.2)))) == {"detailing.cover"}


@pytest.mark.parametrize(("count", "fails"), [(18, False), (20, True)])
def test_clear_spacing_of_a_full_row(count, fails):
    """18 bars of 25.4 mm and their gaps take 0.889 m of the 0.92 m between the covers."""
    offsets = tuple((0.0, 0.89 * n / (count - 1), 0.0) for n in range(count))
    outcome = fixed(bars("a", (0.1, 0.055, 0.2), (2.9, 0.055, 0.2), offsets, gap=0.0254))
    assert ("detailing.spacing" in failed(outcome)) == fails


@pytest.mark.parametrize(("above", "fails"), [(0.0254, False), (0.015, True)])
def test_heavy_bars_that_cross_at_one_level_clash(above, fails):
    along = bars("a", (0.1, 0.5, 0.2), (2.9, 0.5, 0.2), play="fixed")
    outcome = fixed(along, bars("b", (1, 0.1, 0.2 + above), (1, 0.9, 0.2 + above), play="fixed"))
    assert failed(outcome) == ({"detailing.clash"} if fails else set())
    assert [fault.point[:2] for fault in outcome.faults] == [(1, 0.5)] * fails


def test_a_light_bar_that_crosses_is_reported_and_does_not_fail():
    light = bars("b", (1, 0.1, 0.2), (1, 0.9, 0.2), bar=BARS["8 mm"])
    outcome = fixed(bars("a", (0.1, 0.5, 0.2), (2.9, 0.5, 0.2), play="fixed"), light)
    assert (failed(outcome), [fault.kind for fault in outcome.faults]) == (set(), ["eased"])
    assert any("At 1 places" in text for text in outcome.assumptions)


def test_a_bar_of_a_mat_steps_aside_for_an_upright():
    upright = bars("a", (1, 0.5, 0.06), (1, 0.5, 0.44), play="fixed")
    outcome = fixed(upright, bars("b", (0.1, 0.5, 0.2), (2.9, 0.5, 0.2)))
    stays, moved = (points_of(one)[0, 0, 1] for one in outcome.bars)
    assert (outcome.faults, stays) == ((), 0.5)
    assert 0.022 < abs(moved - 0.5) <= 0.04


def test_a_stairwell_covers_no_bars_but_the_stairs_own():
    well = Piece("stair", box(3, 0, 6, 1), 0.0, 3.0, 0.6, (("concrete", 1.0),), 0, (), True)
    found = Finding("stair", "IfcStair", "Stair", "stair", "", 0.6)
    model = replace(building(), pieces=(BLOCK, well), findings=(found,))
    own = replace(bars("a", (3.1, 0.2, 0.2), (5.9, 0.2, 2.8)), host="stair")
    stray = bars("b", (0.1, 0.5, 0.2), (3.5, 0.5, 0.2))
    outcome = detail(model, Outcome(bars=(own, stray)), RULES)
    assert [(fault.kind, fault.host) for fault in outcome.faults] == [("cover", "host")]
