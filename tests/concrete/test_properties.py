"""Seeded members, rechecked from nothing but their placed bars by a plain fibre model."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

from rcbim._codes.concrete import Hoops, Rectangle, Twist
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.e060.rules import concrete
from rcbim._codes.peru.e060.slabs import E060Slabs
from rcbim._codes.peru.e060.walls import E060Walls
from rcbim._codes.slabs import Mat
from rcbim._codes.walls import Curtain, Web
from rcbim._core.units import KGF, KGF_CM2
from rcbim._project.settings import Loads, Override
from tests.concrete.frames import (
    FC,
    FY,
    RULES,
    bar_sets,
    beam,
    beam_actions,
    column,
    column_actions,
    failed,
    points_of,
)
from tests.concrete.test_wider_design import CIRCLE, FIXED, L_SHAPE, T_SHAPE, alone, shaped
from tests.drawn import HEIGHT, Sketch

SEEDS = range(12)
ROOT = 14.491 * KGF_CM2


def fibre_moments(plan, bars, axial, angle):
    """About the centroid, at that axial load. `bars` are rows of x, y and area."""
    low, high = np.reshape(plan.bounds, (2, 2))
    grid = low + (np.indices((120, 120)).reshape(2, -1).T + 0.5) / 120 * (high - low)
    fibres = grid[shapely.contains_xy(plan, *grid.T)]
    way, centre = np.array([np.cos(angle), np.sin(angle)]), np.array(plan.centroid.coords[0])
    top, size = (shapely.get_coordinates(plan) @ way).max(), np.abs(way) @ (high - low) / 120

    def forces(c):
        within = np.clip((0.85 * c - (top - fibres @ way)) / size + 0.5, 0, 1)
        depth = top - bars[:, :2] @ way
        stress = np.clip(600e6 * (1 - depth / c), -FY, FY) - 0.85 * FC * (depth < 0.85 * c)
        return np.concatenate([0.85 * FC * plan.area / len(fibres) * within, stress * bars[:, 2]])

    c = brentq(lambda c: forces(c).sum() - axial, 1e-6, 50.0)
    return forces(c) @ (np.vstack([fibres, bars[:, :2]]) - centre)


def placed(sets, columns):
    return np.array(
        [(*point[1, columns], bars.bar.area) for bars in sets for point in points_of(bars)]
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_a_beams_bars_resist_its_forces(seed):
    rng = np.random.default_rng(seed)
    b, h = rng.choice([0.25, 0.3, 0.4]), rng.choice([0.5, 0.6, 0.7])
    dead, live, quake = rng.uniform([10e3, 0, 0], [40e3, 15e3, 90e3])
    member = beam(FIXED, end=(5.8, 0.0), size=(b, h))
    outcome = alone(
        member, beam_actions(member, dead, live, quake), system=rng.choice(["walls", "frames"])
    )
    assert not failed(outcome)

    plan, gravity = shapely.box(-b / 2, 3 - h, b / 2, 3), 1.4 * dead + 1.7 * live
    bars = placed(bar_sets(outcome, "B", "top") + bar_sets(outcome, "B", "bottom"), [1, 2])
    hogging = max(gravity * 25 / 12, 1.25 * (dead + live) * 25 / 12 + quake)
    sagging = max(gravity * 25 / 24, quake - 0.9 * dead * 25 / 12)
    assert 0.9 * -fibre_moments(plan, bars, 0.0, -np.pi / 2)[1] >= 0.995 * hogging
    assert 0.9 * fibre_moments(plan, bars, 0.0, np.pi / 2)[1] >= 0.995 * sagging

    hoops, d = bar_sets(outcome, "B", "hoop")[0], bars[bars[:, 1] > 3 - h / 2, 1].mean() - (3 - h)
    at = np.sort(np.array(hoops.offsets)[:, 0])
    shear = np.maximum(
        gravity * abs(2.5 - at[:-1]), 1.25 * (dead + live) * abs(2.5 - at[:-1]) + quake / 2.5
    )
    assert (0.85 * (0.53 * ROOT * b * d + 2 * hoops.bar.area * FY * d / np.diff(at)) >= shear).all()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_columns_bars_resist_its_forces_in_every_sense(seed):
    rng = np.random.default_rng(seed)
    member = [column(size=(0.6, 0.4)), shaped(L_SHAPE), shaped(T_SHAPE), shaped(CIRCLE)][seed % 4]
    dead, *quake = rng.uniform([100e3, 0, 40e3, 0], [900e3, 400e3, 170e3, 90e3])
    outcome = alone(member, column_actions(member, dead, quake=quake))
    assert not failed(outcome)

    bars, plan = placed(bar_sets(outcome, "C", "main"), [0, 1]), member.footprint
    for load in (1.25 * dead + quake[0], 0.9 * dead - quake[0]):
        phi = np.interp(load, [0, 0.1 * FC * plan.area], [0.9, 0.7])
        contour = [
            phi * fibre_moments(plan, bars, load / phi, a) for a in np.arange(48) * np.pi / 24
        ]
        inside = shapely.multipoints(contour).convex_hull
        assert all(
            inside.contains(shapely.Point(0.98 * np.multiply(quake[1:], s)))
            for s in ((1, 1), (-1, 1), (-1, -1), (1, -1))
        )


@pytest.mark.parametrize("seed", SEEDS[:6])
def test_a_slabs_bars_resist_a_simple_span(tmp_path, seed):
    rng, ribbed = np.random.default_rng(seed), seed % 2
    span, live = rng.uniform([2.5, 200], [4.0, 500]).round(1).tolist()
    sketch = Sketch(tmp_path)
    for x in (0, span):
        sketch.wall((x, 0), (x, 8), height=HEIGHT - 0.2)
    sketch.slab((-0.1, 0, span + 0.1, 8), depth=0.2)
    overrides = (Override("IfcSlab", slab_system="ribbed", span="x"),) * ribbed
    outcome = sketch.design(loads=Loads(roof_live=live * KGF), overrides=overrides).outcome

    bottom = [bars for bars in outcome.bars if "bottom-x" in bars.key]
    bars = placed(bottom, [1, 2])
    force = FY * bars[:, 2].sum()
    strength = 0.9 * force * (HEIGHT - bars[:, 1].max() - force / (0.85 * FC * 8) / 2)
    assert strength >= (1.4 * (400 if ribbed else 580) + 1.7 * live) * KGF * 8 * span**2 / 8


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_a_walls_bars_resist_its_forces(tmp_path, seed):
    rng = np.random.default_rng(seed)
    length, side = rng.uniform([1.5, 8], [2.5, 12]).round(1).tolist()
    sketch = Sketch(tmp_path, storeys=3)
    for storey in range(3):
        for at in (0, side):
            ends = (side - length) / 2, (side + length) / 2
            sketch.wall(*((x, at) for x in ends), storey, [("Concreto", 0.25)])
            sketch.wall(*((at, y) for y in ends), storey, [("Concreto", 0.25)])
        sketch.slab((-0.5, -0.5, side + 0.5, side + 0.5), storey + 1)
    outcome = sketch.design().outcome
    checks = [c for c in outcome.checks if c.id == "wall.flexure" and c.passes]
    assert len(checks) == 12
    for check in checks:
        sets = [b for b in outcome.bars if b.host == check.guid and b.role == "main"]
        bars = np.array([(x, y, one.bar.area) for one in sets for x, y, _ in one.offsets])
        load, moment, phi = (check.inputs[name].value for name in ("Pu", "Mu_y", "phi"))
        plan = shapely.box(0, -0.125, length, 0.125)
        assert phi * fibre_moments(plan, bars, load / phi, 0.0)[0] >= abs(moment)


@pytest.mark.parametrize("seed", range(40))
def test_more_load_never_lowers_a_ratio(seed):
    rng = np.random.default_rng(seed)
    bar, spacing = BARS[rng.choice(['3/8"', '1/2"'])], rng.uniform(0.07, 0.3)
    b, h, axial = rng.uniform([0.2, 0.3, -300e3], [0.5, 0.8, 900e3])
    section = Rectangle("beam", b, h, concrete(FC), RULES.steel, "special")
    hoops, mat, strip = Hoops(bar, 2, spacing), Mat(bar, spacing, 0.02), replace(section, width=1.0)
    slabs, web = E060Slabs(RULES), Web(b, 5 * h, 10.0, concrete(FC), RULES.steel)

    def ratios(load):
        twist = Twist(load / 20, (b - 0.09, h - 0.09), load / 10)
        checks = [
            RULES.flexure_check("positive", load, 1e5),
            *RULES.shear_checks(section, h - 0.06, hoops, load, axial),
            *RULES.torsion_checks(section, h - 0.06, hoops, load, axial, twist),
            RULES.shear_limit(section, h - 0.06, load, axial),
            *slabs.mat_checks(strip, "top", mat, load, load / 1.5),
            slabs.shear_check(strip, mat, load),
            *E060Walls(RULES).shear_checks(web, Curtain(bar, spacing, 2), 3 * load, axial),
        ]
        return [check.ratio for check in checks]

    loads = np.sort(rng.uniform(1e3, 8e5, 12))
    assert (np.diff([ratios(load) for load in loads], axis=0) >= 0).all()


@pytest.mark.parametrize("seed", SEEDS)
def test_more_moment_never_lowers_a_columns_ratio(seed):
    rng = np.random.default_rng(seed)
    member = [column(size=(0.6, 0.4)), shaped(L_SHAPE), shaped(CIRCLE)][seed % 3]
    dead, moments = rng.uniform(0, 900e3), rng.uniform(5e3, 25e3, 2)
    found = [
        alone(member, column_actions(member, dead, quake=(0, *scale * moments)))
        for scale in (1, 1.5, 2.2)
    ]
    # Moments this small leave it the least steel.
    assert len({outcome.records[0].steel["Bars"] for outcome in found}) == 1
    ratios = [
        [c.ratio for c in outcome.checks if c.id == "column.interaction"] for outcome in found
    ]
    assert ratios == sorted(ratios)
