"""Expected values are closed forms, or sums over a fine grid of fibres made here."""

import numpy as np
import pytest
import shapely

from rcbim._core.materials import Steel
from rcbim._sections.compatibility import Section, StressBlock, rectangle
from rcbim._sections.surface import surface_of

BLOCK, STEEL = StressBlock(0.85 * 28e6, 0.85, 0.003), Steel(420e6, 200e9)
UP = np.array([np.pi / 2])
RING = np.linspace(0, 2 * np.pi, 8, endpoint=False)
OUTLINES = {
    "tee": (
        [
            (-0.4, 0.3),
            (0.4, 0.3),
            (0.4, 0.1),
            (0.15, 0.1),
            (0.15, -0.4),
            (-0.15, -0.4),
            (-0.15, 0.1),
            (-0.4, 0.1),
        ],
        [(x, 0.24) for x in (-0.34, -0.09, 0.09, 0.34)] + [(-0.09, -0.34), (0.09, -0.34)],
    ),
    "round": (
        shapely.Point(3, 5).buffer(0.25, 6).exterior.coords[:-1],
        np.column_stack([3 + 0.19 * np.cos(RING), 5 + 0.19 * np.sin(RING)]).tolist(),
    ),
}


def beam(area=10e-4):
    return Section(rectangle(0.3, 0.5), np.array([[0.0, -0.19, area]]), BLOCK, STEEL)


def by_fibres(outline, bars, depth, angle):
    polygon = shapely.Polygon(outline)
    x0, y0, x1, y1 = polygon.bounds
    step = 0.001
    x, y = np.meshgrid(np.arange(x0 + step / 2, x1, step), np.arange(y0 + step / 2, y1, step))
    fibres = np.column_stack([x.ravel(), y.ravel()])[shapely.contains_xy(polygon, x, y).ravel()]
    normal, centre = np.array([np.cos(angle), np.sin(angle)]), polygon.centroid.coords[0]
    top = (np.array(outline) @ normal).max()
    inside = fibres[top - fibres @ normal < 0.85 * depth]
    for x, y, area in bars:
        inside = inside[np.hypot(*(inside - (x, y)).T) > np.sqrt(area / np.pi)]
    strain = 0.003 * (1 - (top - bars[:, :2] @ normal) / depth)
    steel = np.clip(200e9 * strain, -420e6, 420e6) * bars[:, 2]
    concrete = BLOCK.stress * step**2
    moments = concrete * (inside - centre).sum(axis=0) + steel @ (bars[:, :2] - centre)
    return concrete * len(inside) + steel.sum(), moments


def test_a_yielding_beam_matches_the_whitney_formula():
    a = 10e-4 * 420e6 / (0.85 * 28e6 * 0.3)
    found = beam().strengths(np.zeros(1), UP)[0, 0]
    assert found == pytest.approx([0, 10e-4 * 420e6 * (0.44 - a / 2)], rel=1e-4, abs=1e-3)


def test_a_reversed_moment_has_only_the_cover_as_its_depth():
    # d = 0.06; c = 1e-4·420e6 / (0.85·28e6·0.3·0.85) = 6.9 mm, so the bar yields.
    a = 1e-4 * 420e6 / (0.85 * 28e6 * 0.3)
    found = beam(1e-4).strengths(np.zeros(1), -UP)[0, 0, 1]
    assert found == pytest.approx(-1e-4 * 420e6 * (0.06 - a / 2), rel=1e-3)


def test_balanced_load():
    c = 0.44 * 600 / (600 + 420)
    assert beam().loads_at_strain(UP, 0.0021)[0] == pytest.approx(
        BLOCK.stress * 0.3 * 0.85 * c - 420e3
    )


@pytest.mark.parametrize("name", OUTLINES)
@pytest.mark.parametrize(("depth", "degrees"), [(0.1, 17), (0.3, 125), (0.45, 250)])
def test_other_outlines_match_fibres(name, depth, degrees):
    outline, places = OUTLINES[name]
    bars, angle = np.array([(x, y, 5e-4) for x, y in places]), np.radians(degrees)
    axial, expected = by_fibres(outline, bars, depth, angle)
    for corners in (outline, outline[::-1]):
        section = Section(np.array(corners), bars, BLOCK, STEEL)
        found = section.strengths(np.array([axial]), np.array([angle]))[0, 0]
        assert np.linalg.norm(found - expected) < 2e-3 * np.linalg.norm(expected)


def test_the_surface_errs_only_inwards_and_holds_nothing_beyond_its_ends():
    bars = np.array([(x, y, 2.84e-4) for x in (-0.24, 0, 0.24) for y in (-0.09, 0.09)])
    section = Section(rectangle(0.6, 0.3), bars, BLOCK, STEEL)
    surface = surface_of(section, np.radians(np.arange(-3, 94, 3)))
    axial = np.linspace(0.5 * section.tension_load, 0.8 * section.squash_load, 23)
    exact = section.strengths(axial, np.radians([0, 20, 50, 71, 83, 90])).reshape(-1, 2)
    ratio = surface.capacity(axial.repeat(6), exact) / np.hypot(*exact.T)
    assert 0.99 < ratio.min() <= ratio.max() < 1.001
    beyond = np.array([1.01 * section.tension_load, 1.01 * section.squash_load])
    assert surface.capacity(beyond, np.ones((2, 2))).tolist() == [0, 0]
