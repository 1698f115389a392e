"""The designer from forces to bars. Hand calculations are in tonf, m, cm² and kgf/cm²."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from rcbim._building.model import RingBeam, Segment
from rcbim._core.units import CM2, KGF_CM2, TONF
from tests.masonry.buildings import (
    BRICK,
    CONCRETE,
    HEIGHT,
    building,
    column,
    concrete,
    designed,
    e070,
    forces,
    pier,
    tacna,
)
from tests.masonry.soundness import assert_sound, points_of

# With v'm = 80 tonf/m² and α = 1, Vm = 20.8 + 0.23·Pg.
WALL = pier("wall", (0, 0), (4, 0), material=replace(BRICK, vm=8 * KGF_CM2))
STEM = pier("stem", (0.065, -0.065), (0.065, 2.935))


def checks(design, name, guid=None):
    return [c for c in design.outcome.checks if c.id == name and guid in (None, c.guid)]


def failed(design, guid):
    return {c.id for c in design.outcome.checks if c.guid == guid and not c.passes}


def record(design, place):
    return next(one for one in design.outcome.records if one.place == place)


def remarks(design, guid):
    return " ".join(one.reason for one in design.outcome.not_checked if one.guid == guid)


def test_one_cracked_wall():
    # Pg = 18 + 2 = 20, Vm = 25.4, k = 2.54, Mu = 76.2, M = 76.2 − 25.4·1.31 = 42.93, F = 10.73.
    # Vc = 12.7 and T = 0.73: As = (12.7/0.8 + 0.73)/3.57 = 4.652; Acf = 12700/35.7 = 356 → 13×30.
    model = building([WALL])
    design = designed(model, {"wall": forces(18, 8, 10, 30)})
    assert [post.size for post in design.confinement.posts] == [(0.3, 0.13)] * 2
    steel = checks(design, "tie-column.steel")[0]
    assert (steel.demand, steel.capacity) == pytest.approx((4.652 * CM2, 5.16 * CM2), rel=1e-3)
    assert checks(design, "masonry.axial")[0].demand == pytest.approx(26 * TONF / 0.52)
    # Ts = 12.7: 3.36 cm².
    assert checks(design, "ring-beam.steel")[0].demand == pytest.approx(3.360 * CM2, rel=1e-3)
    # s = d/4 = 7.5 cm over 45 cm from each end of the clear height, and two ties in the joint.
    ties = next(s for s in design.outcome.bars if s.role == "tie" and s.host == steel.guid)
    z = np.array(ties.offsets)[:, 2]
    gaps = np.diff(z[z < 2.5])
    assert z[0] == 0.05
    assert max(*gaps[:6], *gaps[-6:]) <= 0.075
    assert gaps.max() <= 0.25
    assert (z > 2.5).sum() == 2
    for check in (*checks(design, "tie-column.steel"), *checks(design, "ring-beam.steel")):
        main = [s for s in design.outcome.bars if s.role == "main" and s.host == check.guid]
        assert check.capacity == pytest.approx(sum(s.bar.area * len(s.offsets) for s in main))
    assert_sound(model, design.outcome)


@pytest.mark.parametrize(("ve", "clause"), [(9.0, "27.4d"), (9.2, "27.3b")])
def test_an_upper_storey_is_amplified_as_the_first(ve, clause):
    # k = 25.4/10 from below; Vm = 23.1 above, which Vu reaches at Ve = 9.09.
    loads = {"wall": forces(20, 0, 10, 30), "wall/2": forces(10, 0, ve, 10)}
    design = designed(building([WALL], 2), loads)
    assert record(design, "wall/2").forces["Vu"].value == pytest.approx(2.54 * ve * TONF)
    assert checks(design, "ring-beam.steel")[1].clause == clause


def test_columns_never_shrink_downwards():
    # Below, α = 1/3 makes Vm small; above, the wall cracks with Vm = 23.1, and Acf = 324 cm².
    loads = {"wall": forces(30, 0, 1, 13), "wall/2": forces(10, 0, 10, 10)}
    design = designed(building([WALL], 2), loads)
    # The ring beam above has Ø1/2" bars, whose hooks need 277 mm and the cover.
    assert [post.size[0] for post in design.confinement.posts] == [0.30] * 4


@pytest.mark.parametrize(("shear", "passes"), [(47.6, True), (47.8, False)])
def test_storey_strength_counts_only_walls_that_count(shear, passes):
    # 23.1 of masonry, and 0.53·√210·20·160 = 24.58 of concrete.
    piers = [WALL, pier("short", (0, 2), (1, 2)), pier("placa", (0, 4), (2, 4), 0.2, CONCRETE)]
    design = designed(building(piers), shear=shear)
    assert checks(design, "masonry.storey-strength-x", "storey-1")[0].passes is passes
    assert not checks(design, "masonry.storey-strength-y")[0].passes
    assert checks(design, "masonry.cracking", "short")


@pytest.mark.parametrize(("shear", "depth"), [(7.6, 0.20), (7.8, 0.30)])
def test_an_elastic_building_takes_the_least_confinement(shear, depth):
    # 23.1/3 = 7.7 each way. The ring beams end here, in hooks of Ø8 mm or Ø1/2".
    other = replace(WALL, key="other", guids=("other",), axis=Segment((6, 0), (6, 4)))
    design = designed(building([WALL, other]), shear=shear)
    assert {post.size[0] for post in design.confinement.posts} == {depth}


@pytest.mark.parametrize(("start", "delta"), [(-0.065, 0.8), (-1.5, 1.0)])
def test_a_transverse_wall_loads_and_holds_the_shared_column(start, delta):
    stem = pier("stem", (0.065, start), (0.065, start + 3))
    loads = {"wall": forces(20, 0, 10, 30), "stem": forces(6, 0, 0, 0)}
    design = designed(building([WALL, stem]), loads)
    shared = next(post for post in design.confinement.posts if len(post.piers) == 2)
    inputs = checks(design, "tie-column.core", shared.guid)[0].inputs
    # C = 10 + 10.73, and 6·0.78/3 from the stem.
    assert inputs["C"].value == pytest.approx(22.29 * TONF, rel=1e-3)
    assert inputs["δ"].value == delta


def test_drawn_members_keep_their_size_and_fail():
    small = column("small", (0.06, 0), (0.12, 0.12), concrete=concrete(140))
    good = column("good", (3.8, 0), (0.4, 0.13))
    ring = RingBeam("ring", "wall", WALL.axis, 0.12, 0.10, HEIGHT, CONCRETE)
    model = building([WALL], tie_columns=(small, good), ring_beams=(ring,))
    design = designed(model)
    assert not design.outcome.proposed
    assert failed(design, "small") >= {
        f"tie-column.{s}" for s in ("depth", "width", "area", "concrete")
    }
    assert failed(design, "ring") >= {"ring-beam.width", "ring-beam.depth"}
    assert not failed(design, "good")
    assert_sound(model, design.outcome)


def test_a_frame_column_gets_a_minimum_and_no_bars():
    design = designed(building([WALL], columns=(column("frame", (0.2, 0), (0.4, 0.25)),)))
    assert checks(design, "tie-column.area", "frame")
    assert not [bars for bars in design.outcome.bars if bars.host == "frame"]
    minimum = design.minimums["frame"]
    # 0.1·210·1000/4200; s1 = 1.0·4200/(0.3·17·210·(1000/544 − 1)) with Ø8 mm ties and 4 cm cover.
    assert minimum.steel.demand == pytest.approx(5 * CM2)
    assert minimum.tie_spacing.capacity == pytest.approx(0.04678, rel=1e-3)
    assert minimum.end_zone == pytest.approx(0.6)


def test_bed_joint_bars_hook_into_the_end_columns():
    model = building([WALL, STEM], 4)
    design = designed(model)
    sets = {bars.key: bars for bars in design.outcome.bars if bars.role == "bed-joint"}
    assert set(sets) == {"wall/bed-joint", "stem/bed-joint"}
    points = points_of(sets["wall/bed-joint"])
    assert np.diff(points[:, 0, 2]) == pytest.approx(0.2)
    assert points[:, 0, 2] - points[:, 1, 2] == pytest.approx(0.1)
    depth = design.confinement.posts[0].size[0]
    assert points[0, 0, 0] - 0.00635 / 2 == pytest.approx(depth - 0.125, abs=1e-4)
    # The stem meets a column that is 13 cm thick, so its bars turn along that column.
    assert len(sets["stem/bed-joint"].path) == 5
    assert all(check.passes for check in checks(design, "masonry.bed-joint-anchorage"))
    assert_sound(model, design.outcome)


def test_what_is_not_checked_is_listed():
    piers = [
        WALL,
        pier("unloaded", (0, 8), (3, 8)),
    ]
    drawn = (column("astray", (9, 9), (0.2, 0.2)),)
    design = designed(building(piers, tie_columns=drawn), {"unloaded": forces(math.nan)})
    assert not remarks(design, "wall")
    for guid, words in {
        "unloaded": "no forces",
        "astray": "confines no masonry",
    }.items():
        assert words in remarks(design, guid)


def test_a_building_without_masonry_asks_nothing():
    design = designed(building([pier("placa", (0, 0), (3, 0), 0.2, CONCRETE)]))
    assert not design.outcome.checks
    assert not design.confinement.posts


def test_the_tacna_block_is_confined_throughout():
    model = tacna()
    design = designed(model)
    assert not design.outcome.not_checked
    assert not [c for c in design.outcome.checks if not c.passes and "masonry" not in c.id]
    assert all(check.passes for check in checks(design, "masonry.column-spacing"))
    assert len(checks(design, "masonry.column-spacing")) == 4 * 52
    assert_sound(model, design.outcome)


@pytest.mark.parametrize("seed", range(40))
def test_odd_walls_and_forces_give_a_sound_design(seed):
    dice, piers = random.Random(seed), [WALL]
    for number in range(dice.randint(1, 5)):
        met = dice.choice(piers).axis
        x, y = met.point(dice.choice([0.065, met.length, dice.uniform(0, met.length)]))
        angle = dice.choice([0, math.pi / 2, dice.uniform(0, 6)])
        length, t = dice.choice([0.1, 0.3, 0.7, 3, 20]), dice.choice([0.07, 0.13, 0.23, 0.6])
        end = (x + length * math.cos(angle), y + length * math.sin(angle))
        piers.append(pier(str(number), (x, y), end, t, plastered=dice.random() < 0.5))
    model = building(piers, 2)
    loads = {p.key: forces(*dice.choices([0, -5, 3, 30, 500], k=4)) for p in model.piers}
    rules = e070(dice.choice(["2006", "2019-proposal"]))
    assert_sound(model, designed(model, loads, rules=rules).outcome)
