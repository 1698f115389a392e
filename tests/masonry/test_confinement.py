"""Where columns and ring beams go, and the sections that they give the walls."""

import math

import pytest
import shapely

from rcbim._building.confinement import Confinement
from rcbim._building.model import Beam, BeamEnd, RingBeam, Segment
from rcbim._building.wall_sections import wall_sections
from rcbim._design.masonry.walls import first_confinement
from tests.masonry.buildings import CONCRETE, HEIGHT, RULES, building, column, e070, pier

WALL = pier("wall", (0, 0), (4, 0))
# Ec/Em = 217371/32500
N = 6.6883


def laid_out(model, rules=RULES):
    return first_confinement(model, rules, CONCRETE)


def boxes(confinement, storey=1):
    posts = [post for post in confinement.posts if post.storey == storey]
    return sorted(tuple(round(v, 3) for v in post.footprint.bounds) for post in posts)


def tee(at, length=3.0, t=0.13):
    return pier("stem", (at, -0.065), (at, length - 0.065), t)


@pytest.mark.parametrize(("edition", "depth"), [("2006", 0.15), ("2019-proposal", 0.25)])
def test_a_wall_gets_a_column_at_each_end_and_a_ring_beam(edition, depth):
    found = laid_out(building([WALL]), e070(edition))
    assert boxes(found) == [(0, -0.065, depth, 0.065), (4 - depth, -0.065, 4, 0.065)]
    assert [(r.width, r.depth, r.top, r.axis.length) for r in found.rings] == [
        (0.13, 0.12, HEIGHT, 4)
    ]


@pytest.mark.parametrize(("length", "count"), [(5.15, 2), (5.16, 3), (20.0, 5)])
def test_columns_are_at_most_five_metres_apart(length, count):
    assert len(laid_out(building([pier("wall", (0, 0), (length, 0))])).posts) == count


def test_a_corner_shares_one_column_along_the_longer_wall():
    found = laid_out(building([WALL, tee(0.065)]))
    assert len(found.posts) == 3
    shared = next(post for post in found.posts if len(post.piers) == 2)
    assert shared.footprint.bounds == pytest.approx((0, -0.065, 0.15, 0.065))


def test_a_thicker_wall_takes_the_shared_column():
    model = building([WALL, tee(0.115, t=0.23)])
    shared = next(post for post in laid_out(model).posts if len(post.piers) == 2)
    assert shared.footprint.bounds == pytest.approx((0, -0.065, 0.23, 0.085))


def test_a_junction_near_an_end_is_the_end_column():
    found = boxes(laid_out(building([WALL, tee(0.265)])))
    assert len(found) == 3
    assert found[0] == (0, -0.065, 0.35, 0.065)


def test_a_short_pier_round_a_junction_becomes_one_column():
    found = boxes(laid_out(building([pier("wall", (0, 0), (0.5, 0), 0.3), tee(0.25)])))
    assert len(found) == 2
    assert found[0] == (0, -0.15, 0.5, 0.15)


def test_columns_above_go_down_to_the_ground():
    found = laid_out(building([WALL], 2, upper=[pier("wall", (0, 0), (2, 0))]))
    assert set(boxes(found, 2)) < set(boxes(found, 1))
    assert all(post.below for post in found.posts if post.storey == 2)


def test_a_beam_that_ends_on_a_wall_gets_a_column():
    ends = (BeamEnd("masonry-wall", "wall", 0.065), BeamEnd("free"))
    beam = Beam("b", "b", "b", 1, Segment((2, 0), (2, 3)), 0.25, 0.35, HEIGHT, CONCRETE, ends)
    assert boxes(laid_out(building([WALL], beams=(beam,))))[1] == (1.875, -0.065, 2.125, 0.065)


def test_only_what_is_missing_is_proposed():
    drawn = column("drawn", (0.125, 0), (0.25, 0.13))
    ring = RingBeam("ring", "wall", Segment((0.25, 0), (3, 0)), 0.13, 0.2, HEIGHT, CONCRETE)
    found = laid_out(building([WALL], tie_columns=(drawn,), ring_beams=(ring,)))
    assert [post.source for post in found.posts] == ["drawn", "proposed"]
    assert [(r.proposed, r.axis.start[0], r.axis.end[0]) for r in found.rings] == [
        (False, 0.25, 3),
        (True, 3, 4),
    ]


def test_the_layout_does_not_depend_on_the_order_of_piers():
    piers = [WALL, tee(0.065, 4.0), pier("third", (0, 3.87), (4, 3.87))]
    one, other = laid_out(building(piers, 2)), laid_out(building(piers[::-1], 2))
    assert boxes(one) == boxes(one, 2) == boxes(other)
    assert {post.guid for post in one.posts} == {post.guid for post in other.posts}
    outline = shapely.union_all([one.footprint for one in piers]).buffer(1e-6)
    assert all(outline.contains(post.footprint) for post in one.posts)


def sections(model, confinement=None):
    return wall_sections(model, confinement or laid_out(model), RULES.flange_width)


def test_a_bare_rectangle():
    found = sections(building([pier("wall", (0, 0), (4, 0), 0.2, CONCRETE)]))["wall"]
    assert (found.area, found.inertia, found.shear_area, found.added_concrete) == pytest.approx(
        (0.8, 0.2 * 4**3 / 12, 0.8 / 1.2, 0)
    )


def test_columns_are_transformed():
    found = sections(building([WALL]))["wall"]
    extra = 2 * (N - 1) * 0.13 * 0.15
    assert found.area == pytest.approx(0.52 + extra, rel=1e-4)
    inertia = 0.13 * 4**3 / 12 + extra * (0.15**2 / 12 + 1.925**2)
    assert found.inertia == pytest.approx(inertia, rel=1e-4)
    assert found.added_concrete == pytest.approx(2 * 0.13 * 0.15 * 2.5)


def test_a_flange_moves_the_centroid():
    found = sections(building([WALL, tee(0.065, 4.0)]), Confinement())["wall"]
    # A quarter of 4 m, 1.935 m from the web's centre.
    web, flange = 0.52, 0.13
    inertia = web * 4**2 / 12 + flange * 0.13**2 / 12 + web * flange / (web + flange) * 1.935**2
    assert (found.area, found.inertia) == pytest.approx((web, inertia))


def test_a_shared_column_is_weighed_once():
    found = sections(building([WALL, tee(0.065)]))
    total = math.fsum(section.added_concrete for section in found.values())
    assert total == pytest.approx(3 * 0.13 * 0.15 * 2.5)
