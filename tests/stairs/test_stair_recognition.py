"""Flights, landings and their supports, against the sizes that were drawn."""

import math

import pytest

from tests.drawn import HEIGHT
from tests.stairs.wells import BRICK, RISER, TREAD, WIDTH, Well, side, supports


def only(well):
    (flight,) = well.building().flights
    return flight


def reasons(well):
    return " ".join(left.reason for flight in well.building().flights for left in flight.left)


@pytest.mark.parametrize("options", [{}, {"unit": "mm", "angle_deg": 31, "origin": (4e5, 8e6, 0)}])
def test_a_flight_is_measured_from_its_body(tmp_path, options):
    well = Well(tmp_path, **options)
    well.straight(waist=0.18)
    (strip,) = only(well).strips
    (fold,) = strip.folds
    plate = fold.plate
    assert (plate.riser, plate.tread, plate.waist, strip.width) == pytest.approx(
        (RISER, TREAD, 0.18, WIDTH), abs=0.0015
    )
    assert fold.slope == pytest.approx(RISER / TREAD, rel=1e-3)
    assert supports(strip) == ["ground", "beam"]


def test_a_tiled_tread_is_no_part_of_the_waist(tmp_path):
    well = Well(tmp_path)
    tiles = [
        well.flight(
            (6.5 - i * TREAD, 3),
            180,
            [(-0.02, z), (-0.02, z + 0.04), (TREAD, z + 0.04), (TREAD, z)],
        )
        for i, z in enumerate(RISER * n for n in range(1, 15))
    ]
    well.one_body(well.straight(waist=0.15), *tiles)
    assert only(well).plates[0].waist == pytest.approx(0.15, abs=0.0015)


@pytest.mark.parametrize("whole", [False, True])
def test_a_dog_leg_spans_to_the_wall_behind_its_landing(tmp_path, whole):
    well = Well(tmp_path)
    well.shaft()
    parts = well.dog_leg()
    if whole:
        well.one_body(*parts)
    assert [supports(strip) for strip in only(well).strips] == [
        ["ground", "wall"],
        ["wall", "beam"],
    ]


def test_a_landing_between_side_walls_carries_both_flights(tmp_path):
    well = Well(tmp_path)
    well.shaft(faces=("south", "north"))
    well.dog_leg()
    found = [supports(strip) for strip in only(well).strips]
    assert found == [["wall", "wall"], ["ground", "landing"], ["landing", "beam"]]


def test_the_middle_flight_of_a_u_rests_on_the_other_two(tmp_path):
    well = Well(tmp_path)
    well.shaft(faces=("back",))
    well.u_stair()
    found = {strip.key: supports(strip) for strip in only(well).strips}
    assert found == {
        "flight 1": ["ground", "wall"],
        "flight 2": ["landing", "landing"],
        "flight 3": ["wall", "beam"],
    }


def test_flights_in_line_are_one_strip_over_a_beam_between_floors(tmp_path):
    well = Well(tmp_path)
    well.flight((7.5, 3), 180, side(7, after=1.0))
    well.flight((4.75, 3), 180, side(7, z=HEIGHT / 2, before=0.25))
    beam = well.drawing.beam(well.storeys[0], (5.5, 2), (5.5, 4), 0.25, 0.4, HEIGHT / 2)
    (strip,) = only(well).strips
    assert len(strip.folds) == 3
    assert [bearing.guid == beam.GlobalId for bearing in strip.bearings] == [False, True, False]


def test_a_ramp_has_its_slope_and_no_steps(tmp_path):
    well = Well(tmp_path)
    outline = [(0, 0), (10, HEIGHT), (10, HEIGHT - 0.4), (0, -0.4)]
    well.flight((13, 3), 180, outline, 2.0, ifc_class="IfcRampFlight")
    (plate,) = only(well).plates
    assert (plate.name, plate.riser) == ("ramp 1", 0)
    assert plate.waist == pytest.approx(0.4 * math.cos(math.atan(0.26)), abs=0.001)


def test_a_solid_stair_lies_on_the_ground(tmp_path):
    well = Well(tmp_path)
    well.flight((6.5, 3), 180, [*side(14)[:-2], (3.5, 0)])
    assert only(well).strips[0].bedded


@pytest.mark.parametrize(("gap", "held"), [(0.03, True), (0.06, False)])
def test_a_joint_carries_nothing(tmp_path, gap, held):
    well = Well(tmp_path)
    well.flight((6.5 + gap, 3), 180, side(14))
    flight = only(well)
    assert (len(flight.strips), len(flight.unheld)) == (held, not held)


def test_a_landing_on_its_flights_alone_is_listed(tmp_path):
    well = Well(tmp_path)
    parts = well.dog_leg()
    flight = only(well)
    assert not flight.strips
    assert {left.guid for left in flight.left} == {part.GlobalId for part in parts}


def test_a_partition_is_no_support(tmp_path):
    well = Well(tmp_path)
    well.wall((6.0, 1.3), (6.0, 4.3), layers=BRICK, name="Tabique")
    well.dog_leg()
    assert "no part of the structure" in reasons(well)


@pytest.mark.parametrize(("waist", "designed"), [(0.085, True), (0.07, False)])
def test_treads_need_a_slab_under_them(tmp_path, waist, designed):
    well = Well(tmp_path)
    well.straight(waist)
    assert ("no slab to reinforce" not in reasons(well)) == designed


def test_steel_and_spiral_stairs_say_why_they_are_left(tmp_path):
    well = Well(tmp_path)
    well.straight(material="Steel")
    steps = [
        well.flight((9, 3), 25 * n, [(0, z), (1.2, z), (1.2, z - 0.3), (0, z - 0.3)], 0.35)
        for n, z in enumerate(RISER * n for n in range(1, 12))
    ]
    well.one_body(*steps)
    assert "made of steel" in reasons(well)
    assert "winds or curves" in reasons(well)
