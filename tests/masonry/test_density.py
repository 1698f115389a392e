"""Wall density, against sums done by hand."""

from dataclasses import replace

import pytest

from rcbim._building.model import DroppedPier, Segment
from rcbim._codes.peru.e070.materials import masonry
from rcbim._design.masonry.density import wall_density
from tests.masonry.buildings import BRICK, CONCRETE, RULES, building, pier

BOTH_WAYS = [pier("x", (0, 0), (10, 0)), pier("y", (0, 0), (0, 10))]


def density(model):
    return wall_density(model, RULES, BRICK)


@pytest.mark.parametrize(("area", "verdict"), [(73.5, "pass"), (73.6, "fail")])
def test_every_storey_is_held_to_the_full_count(area, verdict):
    # 1.3 m² over 0.495·2/56 serves 73.54 m².
    found = density(building(BOTH_WAYS, 2, area))
    assert found.verdict == verdict
    assert [storey.required for storey in found.storeys] == pytest.approx([0.495 * 2 / 56] * 2)
    assert [storey.elevation for storey in found.storeys] == [0.0, 2.62]
    assert [check.guid for check in found.checks] == ["storey-1"] * 2 + ["storey-2"] * 2


def test_every_pier_is_listed_with_its_reason():
    piers = [
        pier("long", (0, 0), (4, 0)),
        pier("short", (0, 1), (1.19, 1)),
        pier("thin", (0, 2), (4, 2), t=0.12),
        pier("handmade", (0, 3), (3, 3), material=masonry("king-kong-handmade")),
    ]
    dropped = DroppedPier("partition", 1, Segment((9, 0), (9, 3)), 0.1, "a partition")
    storey = density(building(piers, 3, dropped_piers=(dropped,))).storeys[0]
    assert [one.counted for one in storey.piers] == [True, False, False, False, False]
    for one, word in zip(
        storey.piers, ("confined", "17c", "19.1a", "table 2", "partition"), strict=True
    ):
        assert word in one.reason
    assert (storey.x.wall_area, storey.y.wall_area) == pytest.approx((0.52, 0))


def test_a_skew_wall_gives_a_share_to_each_direction():
    storey = density(building([pier("skew", (0, 0), (4, 3))])).storeys[0]
    assert (storey.x.wall_area, storey.y.wall_area) == pytest.approx((0.65 * 0.64, 0.65 * 0.36))
    assert storey.piers[0].direction == "skew"


def test_other_materials_are_transformed_to_the_prevailing_masonry():
    piers = [
        pier("main", (0, 0), (10, 0)),
        pier("weaker", (0, 1), (2, 1), material=masonry("king-kong-handmade")),
        pier("stronger", (0, 2), (2, 2), material=masonry("rejilla-industrial")),
        pier("concrete", (0, 3), (2, 3), material=CONCRETE),
    ]
    x = wall_density(building(piers), RULES, masonry("king-kong-handmade")).storeys[0].x
    assert x.masonry_only * 50 == pytest.approx(0.13 * (10 + 2 * 35 / 65 + 2))
    assert x.wall_area - x.masonry_only * 50 == pytest.approx(0.26 * 217371 / 32500, rel=1e-5)


def test_a_wall_on_columns_does_not_count():
    model = building(BOTH_WAYS, 2)
    piers = tuple(replace(p, below=("column",)) if p.key == "x/2" else p for p in model.piers)
    assert density(replace(model, piers=piers)).storeys[1].x.wall_area == pytest.approx(0)


@pytest.mark.parametrize(("storeys", "attic"), [(6, False), (1, True)])
def test_beyond_the_scope_there_is_no_plain_pass(storeys, attic):
    assert density(building(BOTH_WAYS, storeys, 10.0, attic=attic)).verdict == "incomplete"
