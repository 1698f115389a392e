"""The plate against closed forms, the tables of E.060, and scikit-fem."""

from itertools import pairwise

import numpy as np
import pytest
import shapely
import skfem
from scipy import sparse
from scipy.sparse.linalg import spsolve
from shapely import affinity
from skfem.helpers import dd, ddot, eye, trace

from rcbim._analysis.plates.grid import Plate, grid_lines
from rcbim._analysis.plates.raster import Raster
from rcbim._building.model import Segment


def solved(outline, pinned, clamped=(), poisson=0.3, step=0.4):
    """Of unit rigidity, under a unit pressure. Edges are pairs of points."""
    lines = [grid_lines(outline, axis, (), step) for axis in (0, 1)]
    plate = Plate(outline, lines, lambda points: np.ones(points.shape), poisson)
    matrix, raster = plate.stiffness, Raster(outline, 0.02)
    for edges, orders in ((*pinned, *clamped), [(0, 0)]), (clamped, [(1, 0), (0, 1)]):
        for edge in edges:
            points, lengths = plate.along(Segment(*edge))
            for rows in (plate.at(points, *order) for order in orders):
                matrix = matrix + rows.T @ sparse.diags_array(1e5 * lengths) @ rows
    load = plate.at(raster.points).sum(axis=0) * outline.area / len(raster.points)
    return plate, spsolve(matrix.tocsc(), load)[:, None]


def edges_of(outline):
    corners = list(outline.exterior.coords)
    return list(pairwise(corners))


def at(plate, unknowns, *point):
    points = np.array([point], float)
    return (plate.at(points) @ unknowns)[0, 0], *plate.moments(points, unknowns)[:2, 0, 0]


@pytest.mark.parametrize(
    ("ratio", "coefficients"),
    # Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, table 8.
    [
        (1.0, (0.00406, 0.0479, 0.0479)),
        (1.5, (0.00772, 0.0812, 0.0498)),
        (2.0, (0.01013, 0.1017, 0.0464)),
    ],
)
def test_simply_supported(ratio, coefficients):
    outline = shapely.box(0, 0, 4, 4 * ratio)
    found = at(*solved(outline, edges_of(outline)), 2, 2 * ratio)
    assert found == pytest.approx(np.multiply(coefficients, [4**4, 16, 16]), rel=0.012)


def test_shear_of_a_simply_supported_square():
    # The same table gives 0.338·q·a at the edge. The first cell has that of 0.2 m further in.
    outline = shapely.box(0, 0, 4, 4)
    plate, unknowns = solved(outline, edges_of(outline))
    assert plate.shears(np.array([[0.1, 2.0]]), unknowns)[0, 0, 0] + 0.2 == pytest.approx(
        0.338 * 4, rel=0.03
    )


def test_clamped():
    # Table 35.
    outline = shapely.box(0, 0, 4, 4)
    plate = solved(outline, (), edges_of(outline), step=0.2)
    assert at(*plate, 2, 2)[:2] == pytest.approx([0.00126 * 4**4, 0.0231 * 16], rel=0.01)
    assert at(*plate, 0, 2)[1] == pytest.approx(-0.0513 * 16, rel=0.02)


def test_a_skew_outline_needs_no_grid_of_its_own():
    outline = affinity.rotate(shapely.box(-2, -2, 2, 2), 30)
    found = at(*solved(outline, edges_of(outline), step=0.3), 0, 0)
    assert found == pytest.approx([0.00406 * 4**4, 0.0479 * 16, 0.0479 * 16], rel=0.02)


def test_cantilever():
    plate = solved(shapely.box(0, 0, 1.5, 4), (), [((0, 0), (0, 4))], poisson=0.0, step=0.2)
    assert at(*plate, 1.5, 2)[0] == pytest.approx(1.5**4 / 8, rel=0.005)
    assert at(*plate, 0, 2)[1] == pytest.approx(-(1.5**2) / 2, rel=0.01)


@pytest.mark.parametrize(
    ("ratio", "short", "long"),
    # E.060 table 13.1, case 2, for A/B = 1.0, 0.8 and 0.5.
    [(1.0, 0.045, 0.045), (0.8, 0.065, 0.027), (0.5, 0.086, 0.006)],
)
def test_hogging_agrees_with_the_coefficients_of_the_code(ratio, short, long):
    """The table is for the middle half of each edge, over which the plate's moment varies."""
    a, b = 4.0, 4.0 / ratio
    outline = shapely.box(0, 0, a, b)
    plate, unknowns = solved(outline, (), edges_of(outline), poisson=0.2, step=0.25)
    middle = np.linspace(0.25, 0.75, 21)
    across = -plate.moments(np.column_stack([0 * middle, b * middle]), unknowns)[0]
    along = -plate.moments(np.column_stack([a * middle, 0 * middle]), unknowns)[1].mean()
    assert across.mean() < 1.02 * short * a**2 < 1.07 * across.max()
    # The table lets the short edges crack, so that it never has more there than the plate.
    assert along > 0.95 * long * b**2


def test_an_l_with_a_void_and_a_free_edge_agrees_with_scikit_fem():
    outline = shapely.box(0, 0, 6, 6) - shapely.box(4, 4, 6, 6) - shapely.box(1, 1, 2.5, 2)
    held = [((0, 0), (6, 0)), ((0, 0), (0, 6)), ((6, 0), (6, 4)), ((0, 6), (4, 6))]
    plate, unknowns = solved(outline, held, poisson=0.2, step=0.25)

    marks = np.linspace(0, 6, 73)
    mesh = skfem.MeshTri.init_tensor(marks, marks)
    mesh = mesh.remove_elements(
        np.flatnonzero(~shapely.contains_xy(outline, *mesh.p[:, mesh.t].mean(axis=1)))
    )
    basis = skfem.Basis(mesh, skfem.ElementTriMorley())
    bending = skfem.BilinearForm(
        lambda u, v, _: ddot(0.8 * dd(u) + 0.2 * eye(trace(dd(u)), 2), dd(v))
    )
    on_edge = np.isin(mesh.p.round(6), (0, 6)).any(axis=0)
    system = bending.assemble(basis), skfem.LinearForm(lambda v, _: v).assemble(basis)
    theirs = skfem.solve(*skfem.condense(*system, D=basis.nodal_dofs[0, on_edge]))[
        basis.nodal_dofs[0]
    ]
    assert np.abs((plate.at(mesh.p.T) @ unknowns)[:, 0] - theirs).max() < 0.015 * theirs.max()
