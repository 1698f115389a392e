"""Stairs from their bodies to their bars, against hand calculation."""

import math
from dataclasses import replace

import ifcopenshell.geom
import numpy as np
import pytest

from rcbim._core.units import KGF, KGF_CM2
from rcbim._design.stairs.design import design_stairs
from rcbim._project.settings import Soil
from tests.drawn import HEIGHT
from tests.stairs.wells import BRICK, RISER, TREAD, WIDTH, Well, failed, side

SECANT = math.hypot(RISER, TREAD) / TREAD


def check_of(outcome, name, place=""):
    found = (c for c in outcome.checks if c.id == name and c.place.endswith(place))
    return max(found, key=lambda check: check.ratio)


def with_live(analysed, load):
    loads = replace(analysed.rules.loads, live={**analysed.rules.loads.live, "stair": load})
    return replace(analysed, rules=replace(analysed.rules, loads=loads))


def in_place(bars):
    """(bars, corners, 3), on the building's axes."""
    cos, sin = math.cos(bars.angle), math.sin(bars.angle)
    local = np.array(bars.path) + np.array(bars.offsets)[:, None]
    return local @ [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]] + bars.origin


@pytest.fixture(scope="module")
def straight(tmp_path_factory):
    well = Well(tmp_path_factory.mktemp("straight"))
    well.flight((6.5, 3), 180, [*side(14, 0.2)[:-1], (0, -0.2 * SECANT)])
    return well.analysed()


def test_forces_of_a_simple_flight(straight):
    outcome = design_stairs(straight)
    load = (1.4 * (2400 * (0.2 * SECANT + RISER / 2) + 100) + 1.7 * 200) * KGF
    # The soffit leaves the ground 0.34 m along; each support acts half a waist inside its face.
    span = 3.5 + 0.1 - (0.2 * SECANT * TREAD / RISER - 0.1)
    sagging, hogging = (check_of(outcome, f"stair.{face}-flexure") for face in ("bottom", "top"))
    assert sagging.demand == pytest.approx(load * span**2 / 8, rel=0.015)
    assert hogging.demand == pytest.approx(load * span**2 / 24, rel=0.015)
    assert check_of(outcome, "stair.shear").demand == pytest.approx(load * span / 2, rel=0.015)
    assert "hinged" in sagging.combination
    assert "partly fixed" in hogging.combination


@pytest.mark.parametrize("seed", range(6))
def test_placed_bars_resist_the_moment(tmp_path, seed):
    random = np.random.default_rng(seed)
    waist, width = random.uniform(0.15, 0.25), random.uniform(0.9, 2.0)
    live = random.uniform(200, 500) * KGF
    well = Well(tmp_path)
    well.flight((6.5, 3), 180, side(14, waist), width)
    outcome = design_stairs(with_live(well.analysed(), live))
    (bars,) = (one for one in outcome.bars if "/bottom" in one.key)
    # Square to the line of the steps' inner corners, at mid-span.
    z = np.interp(1.75, *np.array(bars.path)[:, ::2].T) + bars.origin[2]
    d = (1.75 * RISER / TREAD - z) / SECANT
    force = len(bars.offsets) * bars.bar.area * 4200 * KGF_CM2
    resists = 0.9 * force * (d - force / (0.85 * 210 * KGF_CM2 * width) / 2)
    load = 1.4 * (2400 * (waist * SECANT + RISER / 2) + 100) * KGF + 1.7 * live
    clear = 3.5 - waist * SECANT * TREAD / RISER
    assert resists >= width * load * clear**2 / 8
    assert resists >= 0.99 * width * check_of(outcome, "stair.bottom-flexure").capacity
    assert waist - d - bars.bar.diameter / 2 == pytest.approx(0.02, abs=0.003)


def test_more_load_never_lowers_a_demand(straight):
    loads = np.sort(np.random.default_rng(1).uniform(0, 900, 5)) * KGF
    outcomes = [design_stairs(with_live(straight, load)) for load in loads]
    for name in ("stair.bottom-flexure", "stair.top-flexure", "stair.shear"):
        assert (np.diff([check_of(outcome, name).demand for outcome in outcomes]) > 0).all()


def test_a_landing_carries_the_reactions_of_its_flights(tmp_path):
    well = Well(tmp_path)
    well.shaft(faces=("south", "north"))
    well.dog_leg()
    outcome = well.stairs()
    (landing,) = (record for record in outcome.records if "landing" in record.place)
    alone = (1.4 * (2400 * 0.15 + 100) + 1.7 * 200) * KGF * 2.75**2 / 8
    assert landing.forces["Mu_positive"].value > 1.5 * alone
    assert not failed(outcome)


SHAPES = {
    "straight": lambda well: [well.straight()],
    "dog-leg": lambda well: (well.shaft(), well.dog_leg())[1],
    "side walls": lambda well: (well.shaft(faces=("south", "north")), well.dog_leg())[1],
    "masonry": lambda well: (well.shaft(BRICK), well.dog_leg())[1],
    "u": lambda well: (well.shaft(), [well.u_stair()])[1],
    "parts": lambda well: (
        well.shaft(),
        [well.drawing.stair(well.storeys[0], (3, 4.1), (3, 1.5), 2.9, HEIGHT)],
    )[1],
}


@pytest.mark.parametrize("shape", SHAPES)
def test_usual_stairs_pass_with_their_bars_in_concrete(tmp_path, shape):
    well = Well(tmp_path)
    elements = SHAPES[shape](well)
    analysed = well.analysed()
    outcome = design_stairs(analysed)
    assert (failed(outcome), outcome.not_checked, outcome.requests) == (set(), (), ())
    parts = [p for e in elements for r in e.IsDecomposedBy for p in r.RelatedObjects]
    assert {one.GlobalId for one in (*elements, *parts)} <= {c.guid for c in outcome.checks}
    assert len({(bars.host, bars.key) for bars in outcome.bars}) == len(outcome.bars)

    corners = [in_place(bars) for bars in outcome.bars]
    share = np.array([0.0, 0.3, 0.6, 1.0])[:, None, None, None]
    points = np.concatenate(
        [(c[:, :-1] + share * np.diff(c, axis=1)).reshape(-1, 3) for c in corners]
    )
    inside = np.zeros(len(points), dtype=bool)
    for member in outcome.proposed:
        cos, sin = math.cos(member.angle), math.sin(member.angle)
        local = (points[:, :2] - member.centre) @ [[cos, -sin], [sin, cos]]
        level = (points[:, 2] > member.bottom) & (points[:, 2] < member.top)
        inside |= (np.abs(local) < np.array(member.size) / 2).all(axis=1) & level
    points[:, :2] += analysed.building.axes.origin
    for triangles in bodies(well):
        near = ~inside & (
            (points >= triangles.min((0, 1))) & (points <= triangles.max((0, 1)))
        ).all(1)
        inside[near] = winding(triangles, points[near]) > 0.4
    assert inside.all()


def bodies(well):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for element in well.drawing.file.by_type("IfcElement"):
        if element.Representation:
            shape = ifcopenshell.geom.create_shape(settings, element)
            corners = np.reshape(shape.geometry.verts, (-1, 3))
            yield corners[np.reshape(shape.geometry.faces, (-1, 3))]


def winding(triangles, points):
    """Van Oosterom and Strackee's solid angles: 1 inside a closed body and 0 outside."""
    a, b, c = (triangles[:, corner] - points[:, None] for corner in range(3))
    la, lb, lc = (np.linalg.norm(one, axis=2) for one in (a, b, c))
    under = la * lb * lc + (a * b).sum(2) * lc + (b * c).sum(2) * la + (c * a).sum(2) * lb
    return np.arctan2((a * np.cross(b, c)).sum(2), under).sum(axis=1) / (2 * math.pi)


def test_no_bar_bends_round_a_re_entrant_corner(tmp_path):
    well = Well(tmp_path)
    well.shaft()
    well.dog_leg()
    bars = {one.key: one for one in well.stairs().bars}
    # Under the knee the flight's bars go to the landing's top, and the landing's to the flight's.
    rising, level = (np.array(bars[f"flight 1/bottom-{n}"].path) for n in (1, 2))
    origin = bars["flight 1/bottom-1"].origin[2]
    assert rising[-1, 2] + origin > HEIGHT / 2 - 0.05
    assert level[-2, 2] + origin == pytest.approx(HEIGHT / 2 - 0.15 + 0.025, abs=0.003)
    assert level[0, 0] < rising[-1, 0] - 0.55
    # The top is salient there, and re-entrant where the next flight starts.
    assert "flight 1/top-2" not in bars
    assert "flight 2/top-2" in bars


def test_a_thin_waist_fails_and_the_size_asked_for_passes(tmp_path):
    def designed(waist):
        well = Well(tmp_path)
        well.straight(waist)
        return well.stairs()

    thin = designed(0.10)
    (request,) = thin.requests
    assert (request.kind, request.drawn) == ("stair", (0.10,))
    assert set(request.mends) == failed(thin) != set()
    assert failed(designed(request.needed[0] - 0.02))
    assert not failed(designed(request.needed[0] + 0.01))


def test_a_flight_that_reaches_nothing_fails(tmp_path):
    well = Well(tmp_path)
    well.flight((7.0, 3), 180, side(14))
    outcome = well.stairs()
    assert (failed(outcome), outcome.bars) == ({"stair.load-path"}, ())


@pytest.mark.parametrize(("overhang", "lifts"), [(0.8, False), (1.7, True)])
def test_an_overhang_hogs_under_the_vertical_quake_and_may_lift_the_foot(tmp_path, overhang, lifts):
    well = Well(tmp_path)
    well.flight((5, 3), 0, side(7, 0.2, after=0.75 + overhang))
    well.drawing.beam(well.storeys[0], (7.1, 2), (7.1, 4), 0.3, 0.5, HEIGHT / 2)
    analysed = well.analysed()
    outcome = design_stairs(with_live(analysed, 200 * KGF))
    hogging = check_of(outcome, "stair.top-flexure", "landing 1")
    # The wedge under the knee makes it a little heavier than its 0.20 m.
    landing = analysed.building.flights[0].plates[-1]
    assert 0.2 < landing.thickness < 0.23
    dead, arm = 2400 * landing.thickness + 100, overhang + 0.15
    # 2/3·Z·U·S with S = 1.10, on the dead load and a quarter of the live.
    quake = 1.25 * (dead + 200) + 2 / 3 * 0.45 * 1.1 * (dead + 50)
    assert hogging.demand == pytest.approx(quake * KGF * arm**2 / 2, rel=0.01)
    assert ("stair.uplift" in failed(outcome)) == lifts


def test_the_foot_gets_a_footing_only_with_soil_data(tmp_path):
    well = Well(tmp_path)
    well.straight()
    analysed = well.analysed()

    def on(**soil):
        return design_stairs(
            replace(analysed, project=replace(analysed.project, soil=Soil(**soil)))
        )

    assert on().proposed == ()
    assert "no soil data" in on().not_checked[0].reason
    firm, soft = on(allowable_pressure=2 * KGF_CM2), on(allowable_pressure=0.4 * KGF_CM2)
    assert firm.proposed[0].size == pytest.approx((0.4, WIDTH))
    assert soft.proposed[0].size[0] > 0.4
    assert not failed(soft)
    assert failed(on(allowable_pressure=0.25 * KGF_CM2)) == {"stair.soil-pressure"}
    assert on(cohesion=0.0, friction_angle=math.radians(32), unit_weight=1800 * KGF).proposed


def test_a_landing_on_masonry_gets_a_beam_between_its_columns(tmp_path):
    well = Well(tmp_path)
    well.shaft(BRICK)
    well.dog_leg()
    analysed = well.analysed()
    (beam,) = (one for one in design_stairs(analysed).proposed if one.kind == "beam")
    assert (*beam.size, beam.top) == pytest.approx((3.0, 0.2, HEIGHT / 2), abs=0.005)
    bare = replace(analysed, confinement=replace(analysed.confinement, posts=()))
    assert failed(design_stairs(bare)) == {"stair.thrust-columns"}
