"""Slabs against hand calculations and plate theory. Pressures are 5 kPa dead and 2 kPa live."""

import math
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest
import shapely
from shapely import box

from rcbim._analysis.loading import Weight
from rcbim._building.model import BeamEnd, Floor, Pier, Segment, Slab, Surface
from rcbim._codes.concrete import Rectangle
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.e060.rules import concrete, steel
from rcbim._codes.peru.e060.slabs import E060Slabs, strip_checks
from rcbim._codes.slabs import Bay, Mat
from rcbim._core.units import KGF_CM2
from rcbim._design.slabs.floors import design_slabs
from tests.concrete.frames import FC, RULES, beam, building, column, failed, on, points_of

SLABS = E060Slabs(RULES)
WU = 1.4 * 5e3 + 1.7 * 2e3


def floor(xs=(0, 4.3, 8.6), ys=(0, 4.3), depth=0.15, size=(0.3, 0.55), shape=lambda plan: plan):
    """Beams on a grid, so that a bay of 4.3 m has 4.0 m clear."""
    lines = [((a, y), (b, y)) for y in ys for a, b in pairwise(xs)]
    lines += [((x, a), (x, b)) for x in xs for a, b in pairwise(ys)]
    beams = [beam((on("column"),) * 2, f"B{n}", *line, size) for n, line in enumerate(lines)]
    edge = size[0] / 2
    plan = shape(box(-edge, -edge, xs[-1] + edge, ys[-1] + edge))
    return replace(
        building([column(f"C{at}", at) for at in product(xs, ys)], beams),
        slabs=(Slab("S", 1, plan, 3.0, depth, concrete(FC)),),
        floors=(Floor(1, plan, frozenset()),),
    )


def on_walls(thickness):
    model, half = floor(xs=(0, 4.3), size=(thickness, 0.5)), thickness / 2
    axes = [Segment(b.axis.point(-half), b.axis.point(4.3 + half)) for b in model.beams]
    piers = [
        Pier(f"P{n}", ("W",), "", 1, axis, thickness, False, 2.85, 0.15, concrete(FC), ())
        for n, axis in enumerate(axes)
    ]
    return replace(model, beams=(), columns=(), piers=tuple(piers))


def design(model, live=2e3, extra=(), shear=100e3):
    plan = model.floors[0].outline
    even = Weight(plan, (5e3 * plan.area, live * plan.area, 0.0), 1, (), True)
    return design_slabs(model, [even, *extra], {1: (shear, shear)}, SLABS)


def first(outcome, id):
    return next(check for check in outcome.checks if check.id == f"slab.{id}")


def reasons(outcome):
    return " ".join(one.reason for one in outcome.not_checked)


def strip(depth=0.15, fy=4200):
    return Rectangle("beam", 1.0, depth, concrete(FC), steel(fy * KGF_CM2), "none")


def test_square_panels_by_hand():
    outcome = design(floor())
    assert not failed(outcome)
    assert not outcome.not_checked
    # Tables 13.2 case 1 and 13.1 case 3, at m = 1.
    assert first(outcome, "bottom-flexure").demand == pytest.approx(0.036 * WU * 16)
    assert first(outcome, "top-flexure").demand == pytest.approx(0.076 * WU * 16)
    # 3/8" at 0.25: T = 2.84 × 4200 = 11928 kgf, a = 0.668 cm, d = 15 − 2 − 1.43 = 11.57 cm,
    # φMn = 0.9 × 11928 × 11.237 = 1206.3 kgf·m = 11.83 kN·m, short of the 12.65 on top.
    assert first(outcome, "bottom-flexure").capacity == pytest.approx(11.83e3, rel=1e-3)
    assert outcome.records[0].steel == {
        "Bottom": 'Ø3/8" @ 0.25 m both ways',
        "Top, over supports": 'Ø3/8" @ 0.2 m both ways',
    }
    # 5/8 × 10.4 × 4 = 26 kN on 0.85 × 0.53 × 14.491 × 100 × 11.571 = 7554 kgf.
    shear = first(outcome, "shear")
    assert (shear.demand, shear.capacity) == pytest.approx((26e3, 74.08e3), rel=1e-3)
    named = [(check.id, check.place) for check in outcome.checks]
    assert len(named) == len(set(named))


@pytest.mark.parametrize("ratio", [1.0, 1.13, 1.5, 1.8, 2.0, 2.01, 4.0])
def test_sagging_follows_the_simply_supported_plate(ratio):
    """Navier's series without Poisson's effect. The code's table is up to 2.5 % under it."""
    m, n = np.meshgrid(*[np.arange(1, 200, 2)] * 2)
    terms = (-1.0) ** ((m + n) // 2 - 1) * m / n / (m**2 + (n / ratio) ** 2) ** 2
    plate = 16 / math.pi**4 * terms.sum()
    found = SLABS.forces(Bay(1.0, ratio, 1 / 1.4, 0.0, 3.0, 0)).sagging
    assert found == pytest.approx(plate if ratio <= 2 else 1 / 8, rel=0.025)
    assert ratio <= 2 or found > plate


@pytest.mark.parametrize(("ratio", "clamped"), [(1.0, 0.0513), (1.5, 0.0757), (2.0, 0.0829)])
def test_hogging_exceeds_the_clamped_plate(ratio, clamped):
    """Timoshenko and Woinowsky-Krieger, table 35."""
    assert SLABS.forces(Bay(1.0, ratio, 1 / 1.4, 0.0, 3.0, 0)).hogging > clamped


@pytest.mark.parametrize(
    ("long", "stiffness", "ends", "least"),
    [
        (6.0, 2.1, 0, 6 * 1.0942 / 49.5),  # 0.8 + 411.88/1400 = 1.0942; 36 + 9 × 1.5
        (6.0, 1.2, 0, 6 * 1.0942 / 43.5),  # 36 + 5 × 1.5 × 1.0
        (4.0, 1.2, 0, 0.125),
        (8.1, 3.0, 0, 4.15 / 20 * 0.9884),  # 0.4 + 411.88/700 = 0.9884
        (8.1, 3.0, 1, 4.15 / 24 * 0.9884),
        (8.1, 3.0, 2, 4.15 / 28 * 0.9884),
    ],
)
def test_least_thickness(long, stiffness, ends, least):
    check = SLABS.thickness(strip(), Bay(4.0, long, 0, 0, stiffness, ends))
    assert check.demand == pytest.approx(least, rel=1e-4)


@pytest.mark.parametrize(("depth", "fails"), [(0.098, set()), (0.097, {"slab.thickness"})])
def test_thickness_limit(depth, fails):
    # 4 × 1.0942 / 45 = 0.0973.
    assert failed(design(floor(depth=depth))) == fails


@pytest.mark.parametrize(
    ("bar", "spacing", "two_way", "fy", "fails"),
    [
        ('3/8"', 0.26, True, 4200, set()),  # 0.71 / 2.7 = 0.263
        ('3/8"', 0.27, True, 4200, {"-least-steel"}),
        ('3/8"', 0.24, True, 2800, {"-least-steel"}),  # 0.71 / 3.0 = 0.237
        ('1/2"', 0.30, True, 4200, set()),
        ('1/2"', 0.31, True, 4200, {"-spacing"}),
        ('1/2"', 0.40, False, 4200, set()),
        ('1/2"', 0.41, False, 4200, {"-spacing"}),
        ('5/8"', 0.12, True, 4200, set()),  # 0.75 × 0.02125 × 100 × 10.62 = 16.9 cm²
        ('5/8"', 0.115, True, 4200, {"-most-steel"}),
    ],
)
def test_steel_limits(bar, spacing, two_way, fy, fails):
    checks = strip_checks("", strip(fy=fy), Mat(BARS[bar], spacing, 0.02), 0.0, two_way)
    assert {check.id for check in checks if not check.passes} == fails


def test_long_panels_span_one_way():
    outcome = design(floor(xs=(0, 3.3, 6.6), ys=(0, 6.8), size=(0.3, 0.6)))
    assert first(outcome, "bottom-flexure").demand == pytest.approx(WU * 9 / 8)
    assert first(outcome, "thickness").demand == pytest.approx(3.15 / 24 * 0.9884, rel=1e-4)
    # 7 × 9/8 = 7.875 kN·m on 2.84 cm²: fs = 266.3 MPa; ∛(34.29 × 2 × 34.29 × 250) = 83.77 mm.
    assert first(outcome, "bottom-crack-control").demand == pytest.approx(22.31e6, rel=1e-3)


def changed(**slab):
    model = floor()
    return replace(model, slabs=(replace(model.slabs[0], **slab),))


def with_beam(index, **changes):
    beams = list(floor().beams)
    beams[index : index + 1] = [replace(beams[index], **changes)] if changes else []
    return replace(floor(), beams=tuple(beams))


PLAIN = floor()
OUTSIDE = {
    "ribbed": changed(system="ribbed"),
    "set to span one way": changed(span="x"),
    "too thin": changed(depth=0.05),
    "differ in level": replace(PLAIN, slabs=PLAIN.slabs + changed(depth=0.2).slabs),
    "void": floor(shape=lambda plan: plan - box(1, 1, 1.4, 1.4)),
    "support inside": replace(PLAIN, columns=(*PLAIN.columns, column("mid", (2, 2)))),
    "overhangs": floor(shape=lambda plan: plan | box(-0.3, -0.15, 0, 4.45)),
    "on no beam": with_beam(0),
    "not a rectangle": with_beam(5, axis=Segment((4.2, 0), (4.4, 4.3))),
    "cantilever": with_beam(0, ends=(on("column"), BeamEnd("free"))),
    # αf = 0.3 × 0.36³ / (4.3 × 0.15³) = 0.96.
    "too shallow": floor(size=(0.3, 0.36)),
    "under 1 m wide": floor(xs=(0, 1.2)),
    # Clear spans of 4.0 and 2.6 m.
    "over a third": floor(xs=(0, 4.3, 7.2)),
    "a stair": replace(PLAIN, surfaces=(Surface("stair", box(0, 0, 4.3, 4.3), 1),)),
    "stands on a panel": replace(PLAIN, columns=(*PLAIN.columns, column("up", (2, 2), storey=2))),
    "out of line": replace(
        PLAIN,
        beams=(*PLAIN.beams, beam((on("beam"),) * 2, "T", (4.3, 2), (8.6, 2), (0.3, 0.55))),
    ),
}


@pytest.mark.parametrize("why", OUTSIDE)
def test_other_floors_are_not_checked(why):
    outcome = design(OUTSIDE[why])
    assert why in reasons(outcome)
    assert not outcome.checks
    assert not outcome.bars


@pytest.mark.parametrize(
    "model",
    [
        floor(size=(0.3, 0.37)),  # αf = 1.05
        floor(xs=(0, 4.3, 7.3)),  # 2.7 m beside 4.0 m
        floor(shape=lambda plan: plan.buffer(0.05, join_style="mitre")),
        floor(shape=lambda plan: plan.buffer(-0.3, join_style="mitre")),  # To the beams' faces.
    ],
)
def test_just_inside_the_method(model):
    outcome = design(model)
    assert len(outcome.records) == 2
    assert not outcome.not_checked


def test_depth_of_a_supporting_beam():
    assert SLABS.holds_edge(0.41, 6.0, 0.15, 1.0)
    assert not SLABS.holds_edge(0.39, 6.0, 0.15, 1.0)
    assert SLABS.holds_edge(0.31, 3.0, 0.20, 1.0)
    assert not SLABS.holds_edge(0.29, 3.0, 0.20, 1.0)


def test_loads_outside_the_method():
    def wall(x):
        return [Weight(box(x - 0.07, 0, x + 0.07, 4), (20e3, 0, 0), 1, (), True)]

    assert "partition" in reasons(design(PLAIN, extra=wall(2.0)))
    assert not design(PLAIN, extra=wall(4.3)).not_checked
    assert "twice" in reasons(design(PLAIN, live=10.1e3))
    assert "twice" not in reasons(design(PLAIN, live=9.9e3))


def test_panels_on_walls():
    wide, narrow = design(on_walls(0.23)), design(on_walls(0.13))
    assert first(wide, "anchorage").capacity == pytest.approx(0.19)
    assert "collectors" in reasons(wide)
    assert "anchor" not in reasons(wide)
    assert "anchor" in reasons(narrow)


def test_diaphragm():
    # The floor is 8.3 × 4.0 m inside its beams. φVc = 0.85 × 0.17 × 4.538 × 150 × 4000 = 393 kN.
    outcome = design(PLAIN)
    assert first(outcome, "diaphragm-shear").capacity == pytest.approx(393.4e3, rel=1e-3)
    # 100 × 8.3/8/3 = 34.6 kN on 0.9 × (1 − 5.990/11.83) × 2.84 cm² × 411.9 MPa = 51.97 kN.
    chord = first(outcome, "diaphragm-chord")
    assert (chord.demand, chord.capacity) == pytest.approx((34.58e3, 51.97e3), rel=1e-3)
    assert not design(PLAIN, shear=149e3).not_checked
    assert "finer analysis" in reasons(design(PLAIN, shear=151e3))
    grid = (0, 4.3, 8.6, 12.9)
    holed = floor(grid, grid, shape=lambda plan: plan - box(4.45, 4.45, 8.45, 8.45))
    assert "opening or a re-entrant corner" in reasons(design(holed))


def test_bars_lie_in_the_concrete_and_match_the_checks():
    model = floor(ys=(0, 4.3, 7.8))
    outcome = design(model)
    # Four panels with two bottom rows each, and twelve supports.
    assert len({bars.key for bars in outcome.bars}) == len(outcome.bars) == 20
    for bars in outcome.bars:
        points = points_of(bars).reshape(-1, 3)
        assert shapely.contains_xy(model.slabs[0].outline.buffer(-0.0399), *points.T[:2]).all()
        assert points[:, 2].min() > 2.87
        assert points[:, 2].max() < 2.98
        face = "top" if "top" in bars.key else "bottom"
        area = bars.bar.area / np.diff(np.array(bars.offsets)[:, 1]).max()
        assert area >= first(outcome, f"{face}-least-steel").capacity * 0.999
    # Over the middle beam: 4/4 + 4/16 = 1.25 m past each face.
    over = next(bars for bars in outcome.bars if bars.key.endswith("top-end-x"))
    assert points_of(over)[0, :, 0] == pytest.approx([4.15 - 1.25, 4.45 + 1.25])
