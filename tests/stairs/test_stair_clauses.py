"""Each check of a stair on either side of its limit, and the beam under them all."""

import math

import numpy as np
import pytest

from rcbim._analysis.spans import solve
from rcbim._codes.concrete import Rectangle
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.e060.rules import E060, concrete, steel
from rcbim._codes.peru.e060.stairs import E060Stairs
from rcbim._codes.slabs import Mat
from rcbim._core.units import CM, KGF, KGF_CM2

STEEL = steel(4200 * KGF_CM2)
RULES = E060Stairs(E060(STEEL))
HALF_INCH, SMALL = BARS['1/2"'], BARS['3/8"']
SIDES = pytest.mark.parametrize(("factor", "ok"), [(0.99, True), (1.01, False)])


def metre(depth=0.15):
    return Rectangle("beam", 1.0, depth, concrete(210 * KGF_CM2), STEEL, "none")


def mat(spacing=0.2, bar=HALF_INCH):
    """With its centre 3 cm from the face."""
    return Mat(bar, spacing, 0.03 - 1.5 * bar.diameter)


def passing(checks, name):
    return next(check for check in checks if check.id.endswith(name)).passes


@SIDES
def test_flexure_and_shear(factor, ok):
    # As = 6.45 cm², a = 6.45·4200/(0.85·210·100) = 1.518 cm, d = 12 cm.
    moment = factor * 0.9 * 6.45 * 4200 * (12 - 1.518 / 2) * KGF * CM
    shear = factor * 0.85 * 0.53 * math.sqrt(210) * 100 * 12 * KGF
    for face in ("bottom", "top"):
        assert RULES.flexure_check(metre(), face, mat(), moment).passes == ok
    assert RULES.shear_check(metre(), mat(), shear).passes == ok
    thrust = list(RULES.thrust_beam_checks(metre(), mat(), moment, shear))
    assert (passing(thrust, "flexure"), passing(thrust, "shear")) == (ok, ok)


@SIDES
def test_amounts_and_spacing_of_steel(factor, ok):
    def main(one, name, depth=0.15, service=0.0):
        return passing(RULES.steel_checks(metre(depth), "bottom", one, service), name)

    # 0.0018·100·15 = 2.7 cm²; 0.75·0.02125·100·12 = 19.1 cm².
    assert main(mat(factor * 0.71 / 2.7, SMALL), "least-steel") == ok
    assert main(mat(1.29 / 19.125 / factor), "most-steel") == ok
    assert main(mat(factor * 0.36), "spacing", 0.12) == ok
    # Z = fs·∛(30·2·30·200 mm³) reaches 26 kN/mm at 365.5 MPa.
    assert main(mat(), "crack-control", service=factor * 365.5e6 * 0.9 * 0.12 * 6.45e-4) == ok
    shared = RULES.distribution_checks(metre(0.3), mat(factor * 2 * 0.71 / 5.4, SMALL))
    assert passing(shared, "least-steel") == ok
    assert passing(RULES.distribution_checks(metre(), mat(factor * 0.4)), "spacing") == ok


@SIDES
def test_anchorage(factor, ok):
    # Table 12.1: fy·db/(2.6·√f'c) = 411.9·12.7/(2.6·4.538) mm.
    assert RULES.corner_check(metre(), HALF_INCH, 0.4433 / factor).passes == ok
    assert RULES.embedment_check(0.15 / factor).passes == ok


def test_a_wall_needs_a_column_on_both_sides():
    assert [RULES.thrust_columns_check(count).passes for count in (1, 2)] == [False, True]


def test_the_beam_agrees_with_the_tables():
    nodes, stiff, even = np.linspace(0, 8, 17), np.full(16, 3.0), np.ones((1, 16))
    none = np.array([], dtype=int)
    simple = solve(nodes, stiff, np.array([0, 16]), none, even)
    assert simple.moments.max() == pytest.approx(8**2 / 8)
    assert simple.deflections.max() == pytest.approx(5 * 8**4 / 384 / 3)
    assert simple.shears[0, [0, -1], [0, 1]] == pytest.approx([4, -4])
    fixed = solve(nodes, stiff, np.array([0, 16]), np.array([0, 16]), even)
    assert (fixed.moments.min(), fixed.moments.max()) == pytest.approx((-64 / 12, 64 / 24))
    two = solve(nodes, stiff, np.array([0, 8, 16]), none, even)
    assert two.reactions[0] == pytest.approx([1.5, 5, 1.5])
    assert two.moments.min() == pytest.approx(-(4**2) / 8)
    tipped = solve(nodes, stiff, np.array([0, 4]), none, even)
    assert tipped.reactions[0] == pytest.approx([-8, 16])
