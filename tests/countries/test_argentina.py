"""Limits are worked by hand from INPRES-CIRSOC 103, parts I (2018) and II (2005)."""

import math
from dataclasses import replace

import pytest

from rcbim._codes.concrete import JointPlane
from rcbim._codes.footings import Block
from rcbim._codes.seismic import FlatSlabs, Irregularity, Resistance, StoreySurvey
from rcbim._core.errors import InputError
from rcbim._project.settings import Soil
from tests.countries.rules import bar, by_id, hoops, project_at, rules_at, section, span
from tests.drawn import Sketch
from tests.limits import either_side

RULES = rules_at("cirsoc")
FRAMES, CAPACITY, SEISMIC = RULES.concrete, RULES.concrete.capacity, RULES.seismic
BEAM, COLUMN = section(FRAMES, "beam", 300, 500, 25), section(FRAMES, "column", 400, 400, 25)
FRAME = SEISMIC.systems([Resistance(0.0, 0.0, False)])[0]
STOREY = StoreySurvey(
    *("storey", False, 100.0, (1.0, 1.0), (1.0, 1.0), (10.0, 10.0), (0.001, 0.001), (1.0, 1.0)),
    *(((), ()), (), 0.0, 0.0, 1.0),
)
PAD = Block(BEAM.concrete, 0.6)


def beam(**stretch):
    return section(FRAMES, "beam", 300, 500, 25, **stretch)


def loaded(newtons):
    return section(FRAMES, "column", 400, 400, 25, compression=newtons, steel=0.0032)


test_limits = either_side(
    [
        ("concrete-grade", lambda f: FRAMES.material_limits(section(FRAMES, "beam", 1, 1, 40 * f))),
        ("concrete-grade", lambda f: FRAMES.material_limits(section(FRAMES, "beam", 1, 1, 20 / f))),
        # (25 + 10)/(6 × 420) × 300 × 450 mm².
        ("most-steel", lambda f: FRAMES.most_steel(BEAM, 0.45, 1875e-6 * f)),
        # ln·h ≤ 100·b².
        ("width", lambda f: FRAMES.beam_size(replace(BEAM, depth=1.5), span(6 * f))),
        # 0.16 × 25 MPa × 300 × 450 mm².
        ("shear-section", lambda f: FRAMES.shear_limit(beam(hinge=True), 0.45, 540e3 * f, 0)),
        # 0.25 × (2 − 0.8) × 5 MPa.
        ("sliding-shear", lambda f: FRAMES.shear_limit(beam(reversal=0.8), 0.45, 202.5e3 * f, 0)),
        ("hoop-spacing", lambda f: FRAMES.beam_hoop_spacing(BEAM, 0.45, bar(16), hoops(96 * f))),
        # No concrete in a hinge: 2 × 50 mm² × 420 MPa × 450/100.
        (
            "beam.shear",
            lambda f: FRAMES.shear_checks(
                beam(hinge=True), 0.45, hoops(100, 2, 8, 50), 189e3 * f, 0
            ),
        ),
        (
            "beam.shear",
            lambda f: FRAMES.shear_checks(
                beam(inner_hinge=0.016), 0.45, hoops(100, 2, 8, 50), 189e3 * f, 0
            ),
        ),
        # One Ø25 bar, at 6·db: 491/16 mm².
        ("buckling", lambda f: FRAMES.held_bar("beam", "", bar(25), hoops(150, 2, 6, 30.7 / f), 1)),
        # 12/420 × 400².
        ("column.most-steel", lambda f: FRAMES.column_steel(COLUMN, 4571e-6 * f)),
        ("tie-spacing", lambda f: FRAMES.column_tie_spacing(COLUMN, bar(12), hoops(120 * f))),
        # (0.905/3.3 × 1.306 × 25/420 × 0.5556 − 0.006) × 100 × 350 = 204.5 mm².
        (
            "confinement",
            lambda f: FRAMES.confinement(
                loaded(2e6), 0.025, bar(20), hoops(100, 4, 8, 51.1 / f), 0
            ),
        ),
        ("axial-quake", lambda f: CAPACITY.axial_limit(0.63e6 * f, 1e6)),
        ("column-bar-size", lambda f: CAPACITY.column_bar_checks(bar(20 * f), 0.5)),
        ("vertical-bars", lambda f: CAPACITY.joint_bars(2, 5 * f)),
        ("joint.bar-size", lambda f: FRAMES.bar_through_joint("special", bar(16 * f), 0.4)),
        # 0.16 × 25 MPa × 400² = 640 kN = 1.4 × 420 MPa × 1088 mm².
        (
            "joint.shear",
            lambda f: FRAMES.joint_shear(
                JointPlane(COLUMN, 0.3, 0.2, (1, 1, 1, 1)), 1088e-6 * f, 0
            ),
        ),
        # 0.7 × 0.24 × 420 × 20/5 = 282 mm, from 160 mm inside.
        (
            "column-anchorage",
            lambda f: RULES.footings.anchorage_check(PAD, bar(20), 0.16 + 0.282 / f, False, 0.5),
        ),
        ("drift-x", lambda f: SEISMIC.drift_checks(0.015 * f, FRAME, "x", 0.5)),
        ("stability-x", lambda f: SEISMIC.stability_check(0.5 / 5.5 * f, "x")),
    ]
)


def test_a_hinge_within_a_span_closes_its_hoops():
    assert FRAMES.widest_for_shear(beam(), 0.45, 0) == pytest.approx(0.225)
    assert FRAMES.widest_for_shear(beam(inner_hinge=0.012), 0.45, 0) == pytest.approx(0.12)


def test_a_tie_takes_the_grip_of_the_soil_where_that_is_more():
    plateau = 2.5 * 0.29 / 3
    assert RULES.footings.tie_force(1000, 100) == pytest.approx(plateau * 1000)
    assert RULES.footings.tie_force(1000, 400) == 400


@pytest.mark.parametrize(
    ("site", "words"),
    [
        ({"zone": None}, "zone"),
        ({"zone": 5}, "zone"),
        ({"soil": "SF"}, "study"),
        ({"soil": "S2"}, "soil"),
        ({"vs30": "200 m/s"}, "site SD"),
        ({"category": "I"}, "category"),
        ({"zone": 2, "nv": 1.3}, "nv"),
    ],
)
def test_bad_sites_are_refused(site, words):
    with pytest.raises(InputError, match=words):
        rules_at("cirsoc", **site)


def failed(found=(), storeys=5, method="modal", rules=SEISMIC):
    checks = rules.layout_checks([FRAME], found, method, storeys, 3.0 * storeys)
    return {name for name, check in by_id(*checks).items() if not check.passes}


def irregular(name, extreme=False):
    return [Irregularity(name, "storey", "height", 1.0, extreme)]


def test_what_part_one_forbids():
    calm = rules_at("cirsoc", zone=2).seismic
    assert failed() == set()
    assert failed(irregular("torsion", extreme=True)) == {"irregularity"}
    assert failed(irregular("torsion", extreme=True), rules=calm) == set()
    assert failed(irregular("weak storey"), rules=calm) == {"weak-storey"}
    assert failed(irregular("weak storey"), storeys=2) == set()
    assert failed(irregular("torsion"), method="static") == set()
    assert failed(irregular("mass"), method="static") == {"static-method"}
    assert failed(storeys=16, method="static") == {"static-method"}
    homes = replace(rules_at("cirsoc", category="C").seismic, use="housing")
    assert failed(rules=homes) == {"category"}


@pytest.mark.parametrize(
    ("lower", "expected"),
    [
        ({"edge_drift": (0.00139, 0.001)}, []),
        ({"edge_drift": (0.00141, 0.001)}, [False]),
        ({"edge_drift": (0.00171, 0.001)}, [True]),
        # The same drift ratio, over a storey half as tall again.
        ({"height": 1.5}, [False, False]),
    ],
)
def test_soft_storeys_by_table_2_4(lower, expected):
    found = SEISMIC.irregularities([replace(STOREY, **lower), STOREY], [FRAME])
    assert [one.extreme for one in found if one.name == "soft storey"] == expected


def test_walls_are_said_to_lack_their_capacity_design():
    dual = SEISMIC.systems([Resistance(0.5, 0.2, False)])
    floors = FlatSlabs(*[0.0] * len(FlatSlabs.__annotations__))
    assert any("concrete walls" in one for one in SEISMIC.left_unchecked(dual, (), floors))


def designed(folder, column, beams):
    sketch, project = Sketch(folder, 2), project_at("cirsoc")
    for storey in 0, 1:
        sketch.frame(xs=(0, 4), storey=storey, column=column, beam=beams)
    soil = Soil(allowable_pressure=300e3)
    return sketch.design(code=project.code, site=project.site, soil=soil).outcome


def test_a_stout_frame_passes_under_argentine_clauses_alone(tmp_path):
    outcome = designed(tmp_path, 0.55, (0.3, 0.5))
    assert [check.id for check in outcome.checks if not check.passes] == []
    assert outcome.not_checked == ()
    assert all("CIRSOC" in check.code for check in outcome.checks)
    of_201 = (check for check in outcome.checks if check.code == "CIRSOC 201-2005")
    assert all(check.clause.endswith("(unverified)") for check in of_201)
    # Equation 2.3-21: both ends of a lowest column at overstrength, over its clear height.
    lowest = [one.forces for one in outcome.records if "Mo_y" in one.forces]
    assert len(lowest) == 4
    for forces in lowest:
        assert math.isclose(forces["Vu"].value, 2 * forces["Mo_y"].value / 2.1, rel_tol=0.01)


def test_columns_weaker_than_their_beams_fail_though_the_quake_is_small(tmp_path):
    outcome = designed(tmp_path, 0.3, (0.3, 0.6))
    weak = [c for c in outcome.checks if c.id == "column.interaction" and not c.passes]
    assert {check.combination for check in weak} == {"capacity design"}
