"""The solver against closed forms (Timoshenko beam theory) and against its own finer meshes."""

import numpy as np
import pytest

from rcbim._analysis.bars import section_forces
from rcbim._analysis.frame import NO_DIAPHRAGM, Frame, LineLoads, Loads
from rcbim._analysis.modes import Masses, correlation, modes_of, spectral_loads
from rcbim._analysis.solver import Mechanism, Solver
from rcbim._core.actions import MY, MZ, VY, VZ

EA, EIY, EIZ, GJ, GAY, GAZ = RIGIDITY = 9e8, 4e7, 1e7, 5e6, 2e7, 3e7


def line(xs, held, arms=None):
    """Bars along x between these stations, with the nodes `held` fixed."""
    fixed = np.zeros((len(xs), 6), bool)
    fixed[held] = True
    count = len(xs) - 1
    return Frame(
        np.outer(xs, [1.0, 0, 0]),
        fixed,
        np.arange(count)[:, None] + [0, 1],
        np.zeros((count, 2, 3)) if arms is None else np.array(arms, float),
        np.tile([0.0, 0, 1], (count, 1)),
        np.tile(RIGIDITY, (count, 1)),
        np.full(len(xs), NO_DIAPHRAGM),
        np.zeros((0, 2)),
    )


def at_tip(*forces):
    nodal = np.zeros((2, 6, 1))
    nodal[1, :, 0] = forces
    return Loads(nodal)


def test_a_cantilever_bends_and_shears():
    moved = Solver(line([0, 3], [0])).solve(at_tip(1, 1, 1, 1, 0, 0)).displacements[1, :4, 0]
    assert moved == pytest.approx([3 / EA, 9 / EIZ + 3 / GAY, 9 / EIY + 3 / GAZ, 3 / GJ])


def test_a_rigid_arm_adds_only_its_lever():
    frame = line([0, 3], [0], arms=[[[0, 0, 0], [-1, 0, 0]]])
    moved = Solver(frame).solve(at_tip(0, 0, 1, 0, 0, 0)).displacements[1, 2, 0]
    # The integral of x² from 1 to 3, over EI, and shear over the 2 m that are flexible.
    assert moved == pytest.approx(26 / 3 / EIY + 2 / GAZ)


def test_a_partial_load_equals_a_whole_one_on_a_finer_mesh():
    def ends(frame, bar, stretch):
        lines = LineLoads(np.array([bar]), np.array([stretch]), np.array([[[2.0], [3.0], [-5.0]]]))
        solution = Solver(frame).solve(Loads(np.zeros((len(frame.nodes), 6, 1)), lines))
        return solution, lines

    coarse, lines = ends(line([0, 5], [0, 1]), 0, [1.0, 2.5])
    fine, _ = ends(line([0, 1, 2.5, 5], [0, 3]), 1, [0.0, 1.5])
    assert coarse.reactions == pytest.approx(fine.reactions[[0, 3]])
    along = section_forces(coarse.end_forces, np.array([0]), np.array([2.5]), lines)
    assert along == pytest.approx(section_forces(fine.end_forces, np.array([2]), np.zeros(1), None))


def test_signs_along_a_fixed_beam():
    lines = LineLoads(np.array([0]), np.array([[0.0, 6.0]]), np.array([[[0.0], [-1.0], [-2.0]]]))
    solution = Solver(line([0, 6], [0, 1])).solve(Loads(np.zeros((2, 6, 1)), lines))
    forces = section_forces(solution.end_forces, np.zeros(2, int), np.array([0, 3.0]), lines)[
        ..., 0
    ]
    # wL²/12 hogging, wL²/24 sagging, wL/2.
    assert forces[:, [MY, MZ, VZ, VY]] == pytest.approx(np.array([[-6, -3, 6, 3], [3, 1.5, 0, 0]]))


def test_a_mechanism_is_named_and_never_steadied():
    frame = line([0, 1, 2, 3], [0])
    loose = Frame(
        **vars(frame)
        | {key: getattr(frame, key)[[0, 2]] for key in ("ends", "arms", "xz", "rigidity")}
    )
    with pytest.raises(Mechanism) as raised:
        Solver(loose)
    assert raised.value.nodes.tolist() == [2, 3]


def test_an_eccentric_mass_has_the_periods_of_its_characteristic_equation():
    mass, inertia, offset, kx, ky, turn = 1e5, 8e5, 1.5, 4e7, 6e7, 9e8
    masses = Masses(*map(np.array, ([mass], [inertia], [[0.0, 0]], [[offset, 0.0]])))
    periods = modes_of(np.diag([1 / kx, 1 / ky, 1 / turn]), masses).periods
    coupled = np.roots(
        [mass * inertia, -(ky * (inertia + mass * offset**2) + turn * mass), ky * turn]
    )
    assert periods == pytest.approx(
        sorted(2 * np.pi / np.sqrt([kx / mass, *coupled]), reverse=True)
    )


def test_uncoupled_loads_give_the_complete_quadratic_combination():
    rng = np.random.default_rng(1)
    root = rng.normal(size=(6, 6))
    masses = Masses(
        np.array([2.0, 1]), np.array([5.0, 3]), np.zeros((2, 2)), rng.normal(size=(2, 2))
    )
    modes = modes_of(root @ root.T + np.eye(6), masses)
    effect = rng.normal(size=6)
    peaks = effect @ modes.inertia_forces * modes.participation[:, 0] / modes.periods
    expected = np.sqrt(peaks @ correlation(modes.periods, 0.05) @ peaks)
    loads = spectral_loads(modes, np.array([1.0, 0.0]), lambda period: 1 / period, 0.05)
    assert np.linalg.norm(effect @ loads) == pytest.approx(expected)
    # By hand, for λ = 0.9: 8·0.0025·1.9·0.8538/(0.0361 + 0.01·0.9·3.61).
    assert correlation(np.array([1.0, 0.9]), 0.05)[0, 1] == pytest.approx(0.4730, abs=1e-4)
