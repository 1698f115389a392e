"""Expected values are hand calculations with the cost model of docs/density-fix.md."""

from dataclasses import replace

import pytest

from rcbim._building.model import DroppedPier, Segment
from rcbim._codes.peru.e070.materials import masonry, masonry_for
from tests.fix.plans import RATIO, along_x, fixed, house, lintel, summary, with_pier
from tests.masonry.buildings import CONCRETE, pier

# 6 m × 0.13 = 0.78 m², centred.
MIDDLE = along_x("middle", 0, 6)
# 0.13 m² that does not count, with its right end at x = 4.5.
SHORT = along_x("short", 0, 1, x=4)


def test_a_building_that_passes_needs_no_fix():
    assert fixed(house([MIDDLE]), 0.78) is None


def test_a_small_shortage_is_met_by_header_bond():
    fix = fixed(house([MIDDLE]), 1.3)
    (change,) = fix.changes
    assert summary(fix) == [("middle", 1, "thicken", 6, 0.23)]
    assert (change.direction, change.storey_name, change.thickness_before) == ("x", "L0", 0.13)
    assert change.volume == pytest.approx(6 * 0.10 * 2.5)
    assert fix.cost == pytest.approx(0.5 + 1.5)
    assert change.text.endswith("x = 0.00, y = 0.00): thicken it from 13 to 23 cm.")
    assert fix.passes
    assert fix.storeys[0].density_before[0] == pytest.approx(0.0078)
    assert fix.storeys[0].density_after[0] == pytest.approx(0.0138)
    assert "sizing rule, not a design" in fix.remarks[-1]


@pytest.mark.parametrize(("drawn", "cast"), [(0.13, 0.15), (0.23, 0.23)])
def test_a_large_shortage_takes_concrete_of_15_cm_or_the_walls_own(drawn, cast):
    fix = fixed(house([replace(MIDDLE, thickness=drawn)]), 3.0)
    assert summary(fix) == [("middle", 1, "concrete", 6, cast)]
    assert fix.cost == pytest.approx(0.5 + 4 * 6 * cast * 2.5)
    assert fix.storeys[0].density_after[0] == pytest.approx(RATIO * 6 * cast / 100, rel=1e-4)


def test_tall_concrete_is_thick_enough_to_count():
    # 4.5/25 = 0.18 m.
    fix = fixed(house([replace(MIDDLE, clear_height=4.5)]), 3.0)
    assert summary(fix) == [("middle", 1, "concrete", 6, 0.20)]


def test_a_slender_pier_counts_once_thickened():
    # 0.11 < 2.5/20; at 0.13 it gives 0.78 m².
    fix = fixed(house([replace(MIDDLE, thickness=0.11)]), 0.7)
    assert summary(fix) == [("middle", 1, "thicken", 6, 0.13)]


def test_a_forbidden_unit_counts_only_once_rebuilt():
    hollow = masonry_for("hollow")
    walls = [MIDDLE, along_x("hollow", 0.3, 3, material=hollow)]
    walls.append(along_x("left", -0.3, 1, material=hollow))
    # Rebuilding adds 0.39 m² for 0.5 + 0.975; thickening "middle" would cost 2.
    fix = fixed(house(walls), 1.1)
    assert summary(fix) == [("hollow", 1, "rebuild", 3, 0.13)]
    assert fix.cost == pytest.approx(1.475)
    assert any("forbids in bearing walls: 1." in remark for remark in fix.remarks)


def test_a_skew_pier_gives_its_share():
    # cos² = 0.64 of 5 m: 0.416 m² as drawn and 0.736 m² in header bond.
    model = house([pier("skew", (-2, -1.5), (2, 1.5))])
    assert [(c.action, c.direction) for c in fixed(model, 0.73).changes] == [("thicken", "skew")]
    assert [c.action for c in fixed(model, 0.74).changes] == ["concrete"]


def test_a_short_pier_grows_into_the_opening_beside_it():
    fix = fixed(house([along_x("a", 0, 4), SHORT], lintels=(lintel(0, 2, 3.5, "a", "short"),)), 0.6)
    (change,) = fix.changes
    assert (change.guid, change.action) == ("short", "lengthen")
    assert (*change.start, *change.end) == pytest.approx((3.3, 0, 4.5, 0))
    assert fix.cost == pytest.approx(0.5 + 0.2 * 0.13 * 2.5)
    assert change.text.endswith("lengthen it to 1.20 m into the opening towards -x.")


@pytest.mark.parametrize(
    "parts",
    [
        {},
        {"lintels": (lintel(0, 2.45, 3.5, "short"),)},
        {"lintels": (lintel(0.5, 2, 3.5, "short"),)},
        {
            "lintels": (lintel(0, 2, 3.5, "short"),),
            "dropped_piers": (DroppedPier("m", 1, Segment((2.6, 0), (2.8, 0)), 0.13, "a stub"),),
        },
    ],
    ids=["no opening", "0.85 m would be left", "out of line", "a mullion"],
)
def test_a_short_pier_does_not_grow_without_room(parts):
    fix = fixed(house([along_x("a", 0, 4), SHORT], **parts), 0.6)
    assert summary(fix) == [("a", 1, "thicken", 4, 0.23)]


@pytest.mark.parametrize(("width", "grown"), [(1.3, 2), (1.2, 1)])
def test_two_piers_share_the_room_in_one_opening(width, grown):
    walls = [along_x(name, 0, 1, x=side * (width + 1) / 2) for name, side in (("a", -1), ("b", 1))]
    fix = fixed(house(walls, lintels=(lintel(0, -width / 2, width / 2, "a", "b"),)), 0.3)
    assert fix.passes
    assert len(fix.changes) == grown


def test_a_pier_grows_only_over_wall():
    lower, upper = [along_x("a", 0, 4), SHORT], [along_x("a", 0, 4), SHORT]
    above = lintel(0, 2, 3.5, "short/2", level=2)
    model = with_pier(house(lower, 2, upper, (above,)), "a", thickness=0.23)
    assert summary(fixed(model, 0.6)) == [("a", 2, "thicken", 4, 0.23)]
    on_long_wall = with_pier(model, "short", axis=Segment((3, 0), (4.5, 0)))
    assert summary(fixed(on_long_wall, 0.6)) == [("short", 2, "lengthen", 1.2, 0.13)]
    both_open = replace(model, lintels=(above, lintel(0, 2, 3.5, "short")))
    assert summary(fixed(both_open, 0.6)) == [("short", n, "lengthen", 1.2, 0.13) for n in (1, 2)]


def test_a_change_goes_down_through_storeys_that_pass():
    model = house([MIDDLE, along_x("only below", 0.3, 8)], 3, upper=[MIDDLE])
    assert summary(fixed(model, 1.3)) == [("middle", n, "thicken", 6, 0.23) for n in (1, 2, 3)]


def test_a_change_stops_at_the_highest_storey_that_needs_it():
    model = house([MIDDLE], 3)
    small = replace(model.storeys[2], plan_area=50.0)
    fix = fixed(replace(model, storeys=(*model.storeys[:2], small)), 1.3)
    assert summary(fix) == [("middle", n, "thicken", 6, 0.23) for n in (1, 2)]


def test_a_stack_goes_through_a_basement_that_is_not_checked():
    model = house([MIDDLE], 2)
    model = replace(model, storeys=(replace(model.storeys[0], basement=True), model.storeys[1]))
    fix = fixed(model, 3.0)
    assert summary(fix) == [("middle", n, "concrete", 6, 0.15) for n in (1, 2)]
    assert [storey.storey for storey in fix.storeys] == [2]
    stout = with_pier(model, "middle", material=CONCRETE, thickness=0.30)
    assert summary(fixed(stout, 3.0)) == [("middle", 2, "concrete", 6, 0.15)]


def test_two_piers_on_one_wall_can_both_change():
    model = house([along_x("a", 0, 8)], 2, upper=[along_x("a", 0, 3, -2), along_x("b", 0, 3, 2)])
    fix = fixed(with_pier(model, "b/2", below=("a",)), 5.0)
    assert [(c.guid, c.storey) for c in fix.changes] == [("a", 1), ("a", 2), ("b", 2)]
    assert fix.passes


def test_a_wall_on_columns_is_left_alone():
    model = house([MIDDLE], 2, upper=[MIDDLE, along_x("hung", 0.3, 2)])
    fix = fixed(with_pier(model, "hung/2", below=("column",)), 0.9)
    assert {change.guid for change in fix.changes} == {"middle"}


def test_the_fix_passes_when_it_changes_the_prevailing_masonry():
    # Handmade brick prevails by 0.39 m² to 0.26. In concrete it would give 3 × 0.15 × 12.42 =
    # 5.6 m², but industrial brick then prevails, which leaves 3.01 + 0.26 m²: both must change.
    soft = along_x("soft", 0, 3, material=masonry("king-kong-handmade"))
    fix = fixed(house([soft, along_x("stiff", 0.2, 2)]), 4.5)
    assert fix.passes
    assert [change.action for change in fix.changes] == ["concrete", "concrete"]


def test_an_outer_wall_makes_up_for_the_plan_area_that_it_adds():
    # Header bond gives 2 × 1.38 m², but adds 2 × 6 × 0.05 m² of plan, and so 0.6 % to the need.
    model = house([along_x("south", -4.935, 6), along_x("north", 4.935, 6)])
    fix = fixed(model, 2.74)
    assert fix.storeys[0].density_after[0] == pytest.approx(2.76 / 100.6)
    assert {change.action for change in fixed(model, 2.75).changes} == {"concrete"}


def test_what_no_change_can_give_is_told_in_metres():
    # 2 × 0.15 × 6.688 = 2.006 m² of 5: 2.994/0.23 = 13.02 m, and 2.994/1.003 = 2.98 m.
    fix = fixed(house([along_x("a", 0, 2)]), 5.0)
    assert not fix.passes
    assert summary(fix) == [("a", 1, "concrete", 2, 0.15)]
    assert (
        "along x, L0 still needs 13.1 m of new 23 cm masonry wall or 3.0 m of new 15 cm concrete"
        in fix.remarks[0]
    )
    assert not any("along y" in remark for remark in fix.remarks)


def test_a_direction_or_a_storey_without_walls_has_no_fix():
    fix = fixed(house([]), 0.5)
    assert (fix.passes, fix.changes, fix.cost) == (False, (), 0)
    assert "2.2 m of new 23 cm masonry wall or 1.2 m of" in fix.remarks[0]
    bare = fixed(replace(house([]), piers=(), floors=()), 0.5)
    assert [remark.count("still needs") for remark in bare.remarks] == [1, 1, 0]
