"""AGIES NSE and the UBC.

The site is Chinautla's in the public program `Gr1l3m/py_desempeno`, and the UBC's figures are those
of a 2013 thesis on a building in Cobán. The limits are unverified, and so are these tests of them.
"""

from dataclasses import replace

import pytest

from rcbim._codes.seismic import FloorQuake, Irregularity, Resistance
from rcbim._core.errors import InputError
from rcbim._core.units import GRAVITY
from tests.countries.rules import rules_at
from tests.limits import either_side

FRAMES, WALLS, MIXED = (Resistance(share, 0.2, False, perimeter_bays=3) for share in (0, 0.9, 0.4))
SOFT = Irregularity("soft storey", "", "height", 1.0)
NSE, UBC = rules_at("nse").seismic, rules_at("ubc").seismic
ESSENTIAL = rules_at("nse", category="essential").seismic


def drift(rules, value, period=0.5):
    return rules.drift_checks(value, rules.systems([FRAMES])[0], "x", period)


def layout(rules, resistance, height=9.0, found=(), method="modal"):
    return rules.layout_checks(rules.systems([resistance] * 2), found, method, 4, height)


test_limits = either_side(
    [
        ("drift-x", lambda f: drift(NSE, 0.020 * f)),
        ("drift-x", lambda f: drift(ESSENTIAL, 0.015 * f)),
        # 0.04/12 and 0.03/12, times 3 × 12/8.
        ("drift-x", lambda f: drift(UBC, 0.015 * f)),
        ("drift-x", lambda f: drift(UBC, 0.01125 * f, period=0.8)),
        ("stability-x", lambda f: NSE.stability_check(0.5 / 5.5 * f, "x")),
        ("height", lambda f: layout(NSE, WALLS, 33 * f)),
        ("height", lambda f: layout(NSE, MIXED, 33 * f)),
        ("height", lambda f: layout(UBC, WALLS, 48 * f)),
        ("static-method", lambda f: layout(NSE, FRAMES, 50 * f, method="static")),
        ("irregularity", lambda f: layout(NSE, FRAMES, found=[replace(SOFT, extreme=f > 1)])),
    ]
)


@pytest.mark.parametrize(("period", "sa"), [(0, 0.3775), (0.4, 0.9438), (1, 0.5874), (5, 0.08177)])
def test_spectrum(period, sa):
    """Scd = 0.66 × 1.43 and S1d = 0.66 × 0.89."""
    assert NSE.acceleration(period) == pytest.approx(sa * GRAVITY, rel=1e-3)


def test_base_shears_of_the_building_in_coban():
    period = UBC.static_period(UBC.systems([FRAMES])[0], 11.4, 1.0)
    assert period == pytest.approx(0.454, abs=1e-3)
    assert UBC.static_coefficient(period, 12) == pytest.approx(0.06875)
    assert NSE.static_coefficient(period, 8) == pytest.approx(0.118, abs=1e-3)


@pytest.mark.parametrize(
    ("resistance", "found", "r"), [(FRAMES, [], 8), (FRAMES, [SOFT], 8 / 1.2), (MIXED, [], 6)]
)
def test_reduction(resistance, found, r):
    assert NSE.reduction(NSE.systems([resistance])[0], found) == pytest.approx(r)


def test_a_low_diaphragm_takes_the_least_force():
    """0.2·Scd, and 1.4 × 0.35·Z·I."""
    floor = FloorQuake(NSE.systems([FRAMES])[0], 8.0, 0.5, [], 3.0, 30.0, 0.02, 0.1)
    shares = [rules.diaphragm_force(floor).share for rules in (NSE, UBC)]
    assert shares == pytest.approx([0.1888, 0.147], rel=1e-3)


@pytest.mark.parametrize(("name", "live", "phi"), [("nse", 1.6, 0.75), ("ubc", 1.7, 0.85)])
def test_each_edition_keeps_its_own_factors(name, live, phi):
    rules = rules_at(name).concrete
    assert (rules.combinations[0].live, rules.phi.shear) == (live, phi)


@pytest.mark.parametrize(
    ("name", "site", "word"),
    [
        ("nse", {"scr": None}, "never guessed"),
        ("nse", {"scr": 143}, "site.scr"),
        ("nse", {"zone": 4}, "no use of site.zone"),
        ("nse", {"category": "C"}, "no category"),
        ("nse", {"category": "essential", "kd": 0.66}, "site.kd"),
        ("nse", {"na": 0.9}, "site.na"),
        ("ubc", {"scr": 1.43}, "no use of site.scr"),
        ("ubc", {"zone": 5}, "no zone"),
    ],
)
def test_site_errors(name, site, word):
    with pytest.raises(InputError, match=word):
        rules_at(name, **site)
