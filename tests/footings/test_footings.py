"""Pads against hand calculations. The usual one is 2 × 2 × 0.6 m under a 0.4 m column."""

import math
from dataclasses import replace

import numpy as np
import pytest
from shapely import Point, box
from shapely.affinity import rotate

from rcbim._building.footings import Footing
from rcbim._building.model import Pier, Segment
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.code import peruvian_code
from rcbim._codes.peru.e060.rules import concrete
from rcbim._core.outcome import BarSet, Outcome
from rcbim._design.context import FrameContext, StoreyStability
from rcbim._design.footings import design_footings, peak_factor
from rcbim._project.settings import Project
from tests.concrete.frames import FC, building, check, column, column_actions, failed, points_of

COLUMN = column()
# 2400 kgf/m³ × 0.6 m; and 20 kN/m³ × (2.5 − 2.1) m with 200 kgf/m² of live load.
OWN, FILL = 14.122e3, 9.961e3


def pad(size=(2.0, 2.0), depth=0.6, **changes):
    plan = box(-size[0] / 2, -size[1] / 2, size[0] / 2, size[1] / 2)
    return replace(Footing("F", plan, -depth, 0.0, True, concrete(FC)), **changes)


def design(
    *footings,
    dead=600e3,
    moments=(0.0, 0.0),
    quake=(0.0, 0.0, 0.0),
    allowable=300e3,
    bar='5/8"',
    site=(4, "S1", "2026"),
    columns=(COLUMN,),
    piers=(),
    index=0.0,
    quake_share=1.0,
):
    zone, soil, edition = site
    where = {"zone": zone, "soil": soil, "category": "C"}
    rules = peruvian_code(Project(site=where, editions={"seismic": edition})).rules()
    model = replace(building(columns, piers=piers), footings=footings)
    actions = {one.key: column_actions(one, dead, moments, quake) for one in columns}
    zero = (0.0, 0.0, 0.0)
    cage = (
        [BarSet("C", "C/main", "main", BARS[bar], zero, 0.0, (), 0.0, (zero,) * 8)] if bar else []
    )
    stability = {1: StoreyStability((index, index), (0.0, 0.0))}
    context = FrameContext(("frames", "frames"), (0.0, 0.0), stability, quake_share=quake_share)
    frame = Outcome(bars=tuple(cage))
    return design_footings(model, actions, context, frame, allowable, rules.loads, rules.footings)


def values(outcome, id):
    found = check(outcome, f"footing.{id}")
    return pytest.approx((found.demand, found.capacity), rel=1e-3)


def reasons(outcome):
    return " ".join(one.reason for one in outcome.not_checked)


def test_axial_load_by_hand():
    outcome = design(pad())
    assert not failed(outcome)
    assert not outcome.not_checked
    assert values(outcome, "soil") == (150e3 + OWN + FILL, 300e3)
    # Least steel is 10.8 cm²/m: 3/4" at 0.25 gives 11.36. d = 60 − 7 − 2.86 = 50.14 cm.
    assert outcome.records[0].steel == {"Bottom": 'Ø3/4" @ 0.25 m both ways'}
    # qu = 840/4 = 210 kPa on 0.8 m. T = 47712 kgf, a = 2.673 cm: φMn = 20958 kgf·m.
    assert values(outcome, "mat-flexure") == (210e3 * 0.32, 205.5e3)
    # 0.85 × 0.53 × 14.491 × 100 × 50.14 = 32735 kgf.
    assert values(outcome, "shear") == (210e3 * 0.2986, 321.0e3)
    # (840 − 210 × 0.9014²)/(3.606 × 0.5014) on 0.85 × 0.33 × √20.59.
    assert values(outcome, "punching") == (370.2e3, 1.273e6)
    assert values(outcome, "bearing") == (840e3, 0.7 * 0.85 * 20.594e6 * 0.16 * 2)
    assert values(outcome, "top-face") == (1.4 * (OWN + FILL) * 0.32, 0.273 * 4.538e6 * 0.55**2 / 6)
    # 0.24 × 411.9/4.538 × 15.875 mm, in 600 − 70 − 38.1 − 4 × 15.875.
    assert values(outcome, "column-anchorage") == (0.3458, 0.4284)


def test_quake_by_hand():
    # End moments of 50 and 25 kN·m on 2.5 m: shears of 40 and 20 kN, so 74 and 37 kN·m below.
    outcome = design(pad(), quake=(100e3, 50e3, 25e3))
    force = 600e3 + 80e3 + 4 * (OWN + FILL)
    peak = force / 4 * (1 + 3 * 59.2e3 / force) * (1 + 3 * 29.6e3 / force)
    assert values(outcome, "soil-quake") == (peak, 390e3)
    assert values(outcome, "overturning") == (1.2 * 74e3, 600e3 - 120e3 + 4 * OWN)
    # qu = 850/4 + 6 × 74/8 = 268 kPa.
    assert check(outcome, "footing.mat-flexure").demand == pytest.approx(268e3 * 0.32)
    # b1 = 0.9014, d = 0.5014: Jc = 0.2638 m⁴, γv = 0.4. 374.6 + 0.4 × 111 × 0.4507/0.2638 kPa.
    assert check(outcome, "footing.punching").demand == pytest.approx(450.5e3, rel=1e-3)
    # 0.85 × 0.6 × 16 cm² × 411.9 MPa.
    assert values(outcome, "joint-shear") == (math.hypot(40e3, 20e3), 336.1e3)


def test_gravity_shear_adds_its_moment():
    # −30 to 30 kN·m over 2.5 m: the line goes on to 30 + 24 × 0.6 = 44.4 kN·m at the underside.
    outcome = design(pad(), moments=(-30e3, 30e3))
    # E.020 21 asks for a factor of safety of 1.5.
    assert values(outcome, "overturning") == (1.5 * 44.4e3, 600e3 + 4 * OWN)


def test_overturning_takes_the_whole_quake_where_columns_take_part_of_it():
    outcome = design(pad(), quake=(0.0, 50e3, 0.0), quake_share=0.625)
    assert check(outcome, "footing.overturning").demand == pytest.approx(1.2 * 74e3 / 0.625)


@pytest.mark.parametrize(("pull", "listed"), [(89e3, False), (91e3, True)])
def test_a_column_in_tension_needs_top_bars(pull, listed):
    # Under 0.9D − E.
    assert ("top bars" in reasons(design(pad(), dead=100e3, quake=(pull, 0, 0)))) == listed


def test_sway_reaches_the_footing():
    # Q = 0.75 × 8 × 0.02 with a load factor of at least 1, so at least 1/(1 − 0.12).
    outcome = design(pad(), quake=(0.0, 50e3, 0.0), index=0.02)
    assert check(outcome, "footing.overturning").demand >= 1.2 * 74e3 / 0.881


def test_the_short_direction_gets_the_central_band():
    # The moment gives qu = 840/6 = 140 kPa on 0.9 m across, times 2β/(β + 1) = 1.2; along, 0.5 m.
    long = column(size=(2.0, 0.2))
    outcome = design(pad((3.0, 2.0)), columns=(long,))
    assert check(outcome, "footing.mat-flexure").demand == pytest.approx(140e3 * 0.405 * 1.2)
    assert values(outcome, "punching").expected[1] == pytest.approx(0.85 * 0.204 * 4.538e6, 1e-3)


@pytest.mark.parametrize(
    ("id", "footing", "inside", "outside"),
    [
        ("soil", pad(), {"allowable": 175e3}, {"allowable": 174e3}),
        # 1.2 × 1.48 × M against (100 + 56.5) kN × 1 m: M = 88.1 kN·m.
        (
            "overturning",
            pad(),
            {"dead": 100e3, "quake": (0, 88e3, 0)},
            {"dead": 100e3, "quake": (0, 89e3, 0)},
        ),
        # Uplift: 156.5/1.2 = 130.4 kN.
        (
            "overturning",
            pad(),
            {"dead": 100e3, "quake": (130e3, 0, 0)},
            {"dead": 100e3, "quake": (131e3, 0, 0)},
        ),
        # 0.415 m in 0.416 m; 0.553 m in 0.390 m.
        ("column-anchorage", pad(), {"bar": '3/4"'}, {"bar": '1"'}),
        # 1.273 MPa × 600/370.2 = 2063 kN with 3/4" bars; 2137 kN with 1/2", whose d is 0.511 m.
        ("punching", pad(), {"dead": 1950e3}, {"dead": 2150e3}),
    ],
)
def test_both_sides_of_a_limit(id, footing, inside, outside):
    assert f"footing.{id}" not in failed(design(footing, **inside))
    assert f"footing.{id}" in failed(design(footing, **outside))


def test_least_depth():
    # 300 mm over 70 mm of cover and two layers of 1/2": 395.4 mm.
    assert "footing.depth" not in failed(design(pad(depth=0.40), dead=100e3))
    assert "footing.depth" in failed(design(pad(depth=0.39), dead=100e3))


@pytest.mark.parametrize("offsets", [(0.1, 0), (0.3, 0), (0.05, 0.1), (0.2, 0.1), (0.35, 0.3)])
def test_peak_pressure_bounds_a_rigid_base_without_tension(offsets):
    """A unit square on a grid of springs, with those in tension taken out until none is left."""
    x, y = (v.ravel() for v in np.meshgrid(*[(np.arange(200) + 0.5) / 200 - 0.5] * 2))
    basis = np.array([np.ones_like(x), x, y])
    bearing = np.ones(len(x), bool)
    for _ in range(20):
        plane = np.linalg.solve(basis[:, bearing] @ basis[:, bearing].T / len(x), [1, *offsets])
        bearing = plane @ basis > 0
    exact, found = plane @ [1, 0.5, 0.5], math.prod(peak_factor(e, 1, 1) for e in offsets)
    assert 0.999 * exact <= found <= (1.2 if all(offsets) else 1.001) * exact


WALL = Pier("P", ("W",), "", 1, Segment((0.2, 0), (3, 0)), 0.2, False, 2.5, 0.2, concrete(FC), ())


@pytest.mark.parametrize(
    ("why", "footings", "given"),
    [
        ("soil.allowable_pressure", [pad()], {"allowable": None}),
        ("exactly one column", [pad()], {"columns": (COLUMN, column("D", (0.7, 0)))}),
        ("exactly one column", [pad()], {"piers": (WALL,)}),
        ("exactly one column", [pad(outline=box(5, 5, 7, 7))], {}),
        ("touches another", [pad(), pad(guid="G", outline=box(1, 0, 4, 0.3))], {}),
        ("off its centre", [pad(outline=box(-0.95, -1, 1.05, 1))], {}),
        ("rectangular block", [pad(prismatic=False)], {}),
        ("rectangular block", [pad(outline=Point(0, 0).buffer(1))], {}),
        ("rectangular block", [pad(outline=rotate(pad().outline, 10))], {}),
        ("does not start on it", [pad(top=-0.2)], {}),
        ("half its depth", [pad((0.9, 2.0))], {}),
        ("too thin", [pad(depth=0.1)], {}),
        ("column is not designed", [pad()], {"bar": None}),
    ],
)
def test_other_footings_are_not_checked(why, footings, given):
    outcome = design(*footings, **given)
    assert any(one.guid == "F" and why in one.reason for one in outcome.not_checked)
    assert not outcome.checks
    assert not outcome.bars


def test_a_missing_foundation_is_said_once():
    (left,) = design(columns=(COLUMN, column("D", (5, 0)))).not_checked
    assert left.guid == "building"
    assert "not drawn" in left.reason


@pytest.mark.parametrize(
    ("site", "allowable", "needed"),
    [
        ((3, "S3", "2026"), 300e3, True),
        ((2, "S3", "2026"), 300e3, False),
        ((4, "S2", "2026"), 100e3, False),
        ((4, "S2", "2026"), 99e3, True),
        ((4, "S2", "2018"), 150e3, False),
        ((4, "S2", "2018"), 149e3, True),
    ],
)
def test_ties(site, allowable, needed):
    assert ("ties between" in reasons(design(pad(), site=site, allowable=allowable))) == needed


def test_the_mat_lies_inside_a_turned_pad():
    turned = pad(outline=rotate(pad((3.0, 2.0)).outline, 30))
    outcome = design(turned, columns=(replace(COLUMN, angle=math.radians(30)),))
    placed = check(outcome, "footing.mat-least-steel").capacity
    assert len({bars.key for bars in outcome.bars}) == 2
    for bars, width in zip(outcome.bars, (2.0, 3.0), strict=True):
        points = points_of(bars).reshape(-1, 3)
        assert all(turned.outline.buffer(-0.07).contains(Point(p[:2])) for p in points)
        assert points[:, 2].min() > -0.53
        assert points[:, 2].max() <= -0.07
        assert len(bars.offsets) * bars.bar.area >= placed * width * 0.999
