"""Concrete walls, against limits worked by hand from NSR-10 C.11.9, C.14 and C.21.9.

The wall is 200 × 3000 mm and 12 m tall, in 21 MPa (√f'c = 4.583) and 420 MPa.
"""

from dataclasses import replace

import pytest

from rcbim._codes.walls import Curtain, WallBeam, Web
from rcbim._core.units import KN, MPA
from tests.countries.rules import bar, hoops, inputs_of, rules_at
from tests.limits import either_side, named

DES, DMO, DMI = (rules_at(name).walls for name in ("des", "dmo", "dmi"))
WEB = Web(0.2, 3.0, 12.0, DES.concrete.version.concrete(21 * MPA), DES.concrete.steel)
NO3, NO5 = bar(9.5, 71), bar(15.9, 199)
# ρ = 0.00284.
MESH = Curtain(NO3, 0.25, 2)


def sheared(rules, kn, curtain=MESH, web=WEB):
    return rules.shear_checks(web, curtain, kn * KN, 0.0)


def tied(rules, spacing, pitch=0.1):
    return rules.tie_checks(WEB, NO5, hoops(spacing, area_mm2=71), pitch, confined=True)


def spandrel(spacing=0.075):
    return WallBeam(0.2, 0.6, 0.55, WEB.concrete, WEB.steel, Curtain(NO3, spacing, 2), MESH, NO5)


test_limits = either_side(
    [
        # 0.60 × 600 × (0.17 × 4.583 + 0.00284 × 420), for DMO too.
        ("wall.shear", lambda f: sheared(DES, 709.9 * f)),
        ("wall.shear", lambda f: sheared(DMO, 709.9 * f)),
        # 0.60 × 600 × 0.66 × 4.583.
        ("shear-section", lambda f: sheared(DES, 1089 * f)),
        ("horizontal-steel", lambda f: sheared(DES, 0, Curtain(NO3, 0.284 * f, 2))),
        ("spacing", lambda f: sheared(DES, 0, Curtain(NO5, 0.45 * f, 2))),
        # 0.17 × 4.583 × 600.
        ("curtains", lambda f: sheared(DES, 467.4 * f, Curtain(NO5, 0.2, 1))),
        ("thickness", lambda f: DES.thickness_checks(WEB, 5 * f)),
        # 0.55 × 0.65 × 21 × 600 × (1 − (3200/6400)²).
        ("bearing", lambda f: DES.bearing(WEB, 3.2, 3378 * KN * f)),
        # 0.75 × 0.6 × 2000 × 420.
        ("sliding", lambda f: DES.sliding(WEB, 2e-3, 0.6, 378 * KN * f, 0.0, 0.0)),
        ("tie-spacing", lambda f: tied(DES, 66.7 * f)),
        ("tie-spacing", lambda f: tied(DMO, 100 * f)),
        # 71/(0.09 × 200 × 21/420), and with 0.06.
        ("confinement", lambda f: tied(DES, 78.9 * f, 0.2)),
        ("confinement", lambda f: tied(DMO, 118.3 * f, 0.2)),
        ("untied-steel", lambda f: DES.untied_steel(2.8 / 420 * f)),
        # With no Vc: 0.75 × 142 × 420 × 550/100.
        ("beam.shear", lambda f: DMO.spandrel_shear(spandrel(0.1), 3.0, 246 * KN * f)),
        # 6 × 15.9.
        ("hoop-spacing", lambda f: DMO.spandrel_shear(spandrel(0.0954 * f), 3.0, 0.0)),
    ]
)


@pytest.mark.parametrize(("rules", "shares"), [(DES, (0.20, 0.15)), (DMO, (0.30, 0.22))])
def test_stresses_at_which_confinement_starts_and_stops(rules, shares):
    assert [rules.most_unconfined_stress(1.0, below) for below in (False, True)] == list(shares)


def test_a_pier_as_short_as_a_column_has_no_concrete_shear():
    check = named(sheared(DES, 0, web=replace(WEB, length=0.5)), "wall.shear")
    assert inputs_of(check)["Vc"] == 0


@pytest.mark.parametrize(
    ("rules", "length", "listed"), [(DES, 1.19, True), (DES, 1.21, False), (DMI, 1.0, False)]
)
def test_a_slender_pier_is_listed(rules, length, listed):
    assert any(rules.pier_omissions(replace(WEB, length=length), 2.6)) == listed


@pytest.mark.parametrize(
    ("span", "kn", "listed"), [(1.1, 183, True), (1.1, 180, False), (1.3, 300, False)]
)
def test_a_spandrel_that_needs_diagonals_is_listed(span, kn, listed):
    """Under twice its depth, and over 0.33 × 4.583 × 120 = 181.5 kN."""
    assert any(DES.spandrel_omissions(spandrel(), span, kn * KN)) == listed
