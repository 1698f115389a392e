"""Foundations drawn as IFC or proposed, against rigid-footing formulas and Hetényi's beam."""

import math

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from rcbim._analysis.ground.fields import Girder, Rigid
from rcbim._analysis.ground.network import Cells, Network
from rcbim._analysis.ground.raft import Raft
from rcbim._analysis.ground.statics import Forces, across_cuts
from rcbim._building.model import Segment
from rcbim._codes.bearing import Contact, Strength
from rcbim._codes.peru import e050
from rcbim._core.units import KGF_CM2
from rcbim._project.settings import Loads, Soil
from tests.concrete.frames import failed, points_of
from tests.drawn import Sketch
from tests.limits import named

FIRM = Soil(3 * KGF_CM2, depth=1.2)


def bedded(field, sides, counts, wrench, weight=0.0):
    """One load at the centre of a rectangle about zero, on a bed of unit modulus."""
    step = np.divide(sides, counts)
    points = (np.indices(counts).reshape(2, -1).T + 0.5) * step - np.divide(sides, 2)
    cells = Cells(points, np.tile(step, (len(points), 1)), np.full(len(points), step.prod()))
    load = Forces(
        np.zeros((1, 2)), np.full((1, 2), 1e-3), np.reshape(wrench, (1, 3, 1)).astype(float)
    )
    return Network([field], [cells], []).solve([1.0], [weight * cells.areas[:, None]], [(0, load)])[
        0
    ]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("arm", "peak"), [(0.25, 1 + 6 * 0.25 / 3), (0.9, 2 * 3 / (3 * 0.6))])
def test_pressure_under_a_rigid_pad_with_and_without_uplift(sign, arm, peak):
    """P/A·(1 + 6e/L) within the kern, and 2P/(3·B·(L/2 − e)) beyond it."""
    pad = Rigid((0.0, 0.0))
    result = bedded(pad, (3, 2), (60, 8), [6.0, sign * 6 * arm, 0.0])
    assert (pad.at(np.array([[sign * 1.5, 0.0]])) @ result.unknowns[0])[0, 0] == approx(
        peak, rel=0.005
    )
    assert result.reactions[0].min() > -1e-6
    assert result.reactions[0].sum() == approx(6.0, rel=1e-3)


def test_a_beam_on_the_soil_agrees_with_hetenyi():
    """A free beam of λl = 2 under a central load."""
    beam = Girder(Segment((-4, 0), (4, 0)), 1 / (4 * 0.25**4), 1.0, 0.4)
    result = bedded(beam, (8, 1), (80, 2), [1.0, 0.0, 0.0])
    below = math.sinh(2) + math.sin(2)
    sunk = 0.25 / 2 * (math.cosh(2) + math.cos(2) + 2) / below
    assert (beam.at(np.zeros((1, 2))) @ result.unknowns[0])[0, 0] == approx(sunk, rel=0.002)
    moment = across_cuts(result.forces[0], 0, np.zeros(1), np.ones(1))[0][0, 0]
    assert moment == approx((math.cosh(2) - math.cos(2)) / below / (4 * 0.25), rel=0.005)


def test_a_raft_agrees_with_westergaard():
    """P/(8·√(k·D)) under a point load. Its weight keeps it from lifting."""
    line = Segment((-6, 0), (6, 0))
    raft = Raft(line.strip(12), line, 12 * 0.96, 1.0, 0.4)
    result = bedded(raft, (12, 12), (60, 60), [1.0, 0.0, 0.0], weight=1.0)
    assert (raft.at(np.zeros((1, 2))) @ result.unknowns[0])[0, 0] - 1 == approx(1 / 8, rel=0.01)


def frame_on(folder, pad=None, depth=0.6, xs=(0, 5), **options):
    sketch = Sketch(folder)
    sketch.frame(xs=xs)
    for x in xs if pad else ():
        for y in (0, 4):
            sketch.drawing.footing(sketch.storeys[0], (x, y), (pad, pad), depth, **options)
    return sketch


def footing_failures(outcome):
    return {name for name in failed(outcome) if name.startswith("footing")}


def proposed(outcome):
    return [member.name.split(" ")[0] for member in outcome.proposed if member.kind == "footing"]


def test_a_drawn_pad_takes_its_columns_load_and_its_own_weight(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.frame(xs=(0, 5, 10), ys=(0, 4, 8))
    middle = sketch.drawing.footing(sketch.storeys[0], (5, 4), (2, 2), 0.6).GlobalId
    outcome = sketch.design(soil=FIRM, loads=Loads(roof_live=0.0)).outcome
    assert (footing_failures(outcome), proposed(outcome).count("Pad")) == (set(), 8)
    (load,) = (r.forces["Pu"].value / 1.4 for r in outcome.records if r.guid == middle)
    # With its own 0.6 m, 0.6 m of fill and the floor's live load. Symmetry leaves it no moment.
    pressure = named([c for c in outcome.checks if c.guid == middle], "footing.soil").demand
    assert pressure == approx(load / 4 + 0.6 * 23.54e3 + 0.6 * 18e3 + 1.96e3, rel=0.12)
    starters = [
        points_of(bars) for bars in outcome.bars if bars.host == middle and "starters" in bars.key
    ]
    assert -0.53 < min(points[..., 2].min() for points in starters) < -0.48


def test_a_pad_that_is_too_small_fails_and_is_told_a_size_that_works(tmp_path):
    outcome = frame_on(tmp_path, 0.6).design(soil=FIRM).outcome
    assert "footing.overturning-quake" in footing_failures(outcome)
    side = max(request.needed[0] for request in outcome.requests if request.kind == "footing")
    assert not footing_failures(frame_on(tmp_path, side).design(soil=FIRM).outcome)


def test_without_soil_data_nothing_is_invented(tmp_path):
    outcome = frame_on(tmp_path).design().outcome
    assert proposed(outcome) == []
    assert any("no soil data" in one.reason for one in outcome.not_checked)


def test_the_depth_of_a_pad_is_not_judged_where_nothing_shows_the_ground(tmp_path):
    outcome = frame_on(tmp_path, 2.0).design(soil=Soil(3 * KGF_CM2)).outcome
    assert not footing_failures(outcome)
    assert any("soil.depth" in one.reason for one in outcome.not_checked)


@pytest.mark.parametrize(
    "soil", [FIRM, Soil(cohesion=0.0, friction_angle=math.radians(34), unit_weight=18e3, depth=1.5)]
)
def test_pads_are_proposed_and_pass(tmp_path, soil):
    outcome = frame_on(tmp_path).design(soil=soil).outcome
    assert (proposed(outcome).count("Pad"), footing_failures(outcome)) == (4, set())
    hosts = {bars.host for bars in outcome.bars}
    assert all(m.guid in hosts for m in outcome.proposed if m.name.startswith("Pad"))


def test_columns_that_stand_close_share_a_footing(tmp_path):
    outcome = frame_on(tmp_path, xs=(0, 5, 5.9)).design(soil=FIRM).outcome
    assert (proposed(outcome).count("Combined"), footing_failures(outcome)) == (2, set())


def test_soft_soil_calls_for_ties(tmp_path):
    site = {"zone": 4, "soil": "S3", "category": "C"}
    outcome = frame_on(tmp_path, 2.0).design(soil=FIRM, site=site).outcome
    assert sum(member.name.startswith("Tie beam") for member in outcome.proposed) == 4
    loads = [r.forces["Pu"].value for r in outcome.records if "Mu_y" in r.forces]
    assert named(outcome.checks, "footing.tie").demand == approx(0.1 * max(loads), rel=0.01)
    assert not footing_failures(outcome)


@pytest.mark.parametrize(("wanted", "kind"), [(None, "Strip"), ("raft", "Raft")])
def test_walls_get_strips_or_a_raft(tmp_path, wanted, kind):
    sketch = Sketch(tmp_path)
    sketch.box((0, 0, 8, 6))
    outcome = sketch.design(soil=Soil(2 * KGF_CM2, foundation=wanted)).outcome
    assert set(proposed(outcome)) - {"Stem"} == {kind}
    assert not footing_failures(outcome)


def test_plain_concrete_may_not_carry_a_frame(tmp_path):
    outcome = frame_on(tmp_path, 1.6, 0.9, material="Concreto ciclópeo").design(soil=FIRM).outcome
    assert "footing.plain-seismic" in footing_failures(outcome)


def test_piles_are_not_passed(tmp_path):
    outcome = frame_on(tmp_path, 2.0, name="Cabezal de pilotes").design(soil=FIRM).outcome
    assert sum("piles" in one.reason for one in outcome.not_checked) == 4


@pytest.mark.parametrize(("kind", "capacity"), [(None, 41.1e3), ("frictional", 120e3)])
def test_a_clay_bears_on_its_cohesion_alone(kind, capacity):
    """5.14·1.2·c/3, or (Nq·Df + 0.8·Nγ·B/2)·γ/3 with Nq = 10.66 and Nγ = 6.77."""
    soil = Strength(20e3, math.radians(25), 18e3, kind)
    assert e050.capacity(soil, Contact(1.5, 1.5, 1.5)) / 3 == approx(capacity, rel=0.005)
