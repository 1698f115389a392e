"""NSR-10 title A and NSR-98. Expected values are read from their tables, or worked by hand."""

from dataclasses import replace

import pytest

from rcbim._codes.citing import UNVERIFIED
from rcbim._codes.seismic import FlatSlabs, FloorQuake, Irregularity, Resistance, Transfers
from rcbim._core.errors import InputError
from rcbim._core.units import GRAVITY
from tests.countries.rules import rules_at
from tests.limits import either_side

FRAMES, WALLS, MIXED = (Resistance(share, 0.2, False, perimeter_bays=3) for share in (0, 0.9, 0.6))
MASONRY, PENDULUM = Resistance(0, 0, True), Resistance(0, 0, False, cantilever_share=1.0)
CORNER = Irregularity("re-entrant corner", "", "plan", 0.9)
SOFT = Irregularity("soft storey", "", "height", 0.8, extreme=True)
FLOORS = FlatSlabs(0.0, 3, 9.0, (0, 0), (0, 0), 0)


def seismic(name="des", **site):
    return rules_at(name, **site).seismic


def layout(resistance, name="des", storeys=2, height=6.0, method="modal", found=(), **site):
    rules = seismic(name, **site)
    return rules.layout_checks(rules.systems([resistance] * 2), found, method, storeys, height)


def floors(resistance, name, height=9.0, shares=(0.9, 0.9), **site):
    rules = seismic(name, **site)
    own = {"load_share": shares[0], "column_share": shares[1], "height": height}
    return rules.flat_slab_checks(replace(FLOORS, **own, systems=rules.systems([resistance] * 2)))


def drift(value, resistance=FRAMES, **site):
    rules = seismic(**site)
    return rules.drift_checks(value, rules.systems([resistance])[0], "x", 1.0)


def failed(checks):
    return {check.id.removeprefix("seismic.") for check in checks if not check.passes}


test_limits = either_side(
    [
        ("drift-x", lambda f: drift(0.010 * f)),
        ("drift-x", lambda f: drift(0.005 * f, MASONRY)),
        # On the falling branches, Sad/Sa = 1.5 × 0.08 × 1.25 × 1.7/(1.2 × 0.25 × 1.55) = 0.548.
        ("damage-drift-x", lambda f: drift(0.004 / 0.548 * f, category="III")),
        ("stability-x", lambda f: seismic().stability_check(0.30 * f, "x")),
        ("height", lambda f: layout(WALLS, height=50 * f)),
        ("height", lambda f: layout(MIXED, height=72 * f)),
        ("height", lambda f: layout(MASONRY, "dmo", height=12 * f)),
        ("height", lambda f: layout(MASONRY, "dmi", height=18 * f)),
        ("storeys", lambda f: layout(MASONRY, storeys=2 + (f > 1))),
        ("static-method", lambda f: layout(FRAMES, height=18 * f, method="static", found=[CORNER])),
        ("slab-height", lambda f: floors(FRAMES, "dmo", 15 * f, system="slab-column")),
        ("slab-height", lambda f: floors(MIXED, "dmo", 18 * f, system="slab-column")),
        ("slab-height", lambda f: floors(MIXED, "dmi", 27 * f, dissipation="DES")),
        ("setback", lambda f: seismic().setback_check(0.0, 12.0, 0.36 / f)),
        ("setback", lambda f: seismic(neighbours="apart").setback_check(0.0, 12.0, 0.12 / f)),
        ("overturning-x", lambda f: seismic().overturning_check(60 * f, 70, "x")),
    ]
)


@pytest.mark.parametrize(("period", "sa"), [(0.1, 0.8125), (1.0, 0.57), (6.0, 0.0722)])
def test_spectrum_of_neiva_on_soil_d(period, sa):
    """Fa = 1.3 and Fv = 1.9, so TL = 4.56 s."""
    assert seismic(soil="D").acceleration(period) == pytest.approx(sa * GRAVITY, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "resistance", "found", "site", "r"),
    [
        ("des", FRAMES, [], {}, 7.0),
        ("des", FRAMES, [CORNER, SOFT], {}, 7.0 * 0.9 * 0.8 * 0.75),
        ("des", replace(FRAMES, perimeter_bays=1), [], {}, 5.25),
        ("des", WALLS, [], {}, 5.0),
        ("des", WALLS, [], {"system": "dual"}, 8.0),
        ("des", MASONRY, [], {}, 2.0),
        ("dmo", FRAMES, [], {}, 5.0),
        ("dmo", MIXED, [], {"system": "slab-column"}, 3.5),
        ("dmi", FRAMES, [CORNER], {}, 2.25),
        # The school of the 2008 thesis.
        ("nsr-98", MIXED, [CORNER, replace(SOFT, factor=0.9)], {}, 5.67),
    ],
)
def test_reduction(name, resistance, found, site, r):
    rules = seismic(name, **site)
    assert rules.reduction(rules.systems([resistance])[0], found) == pytest.approx(r)


@pytest.mark.parametrize(
    ("name", "resistance", "site"),
    [
        ("des", FRAMES, {"dissipation": "DMO"}),
        ("des", MASONRY, {"dissipation": "DMI"}),
        ("dmo", WALLS, {"dissipation": "DMI"}),
        ("dmo", PENDULUM, {}),
        ("dmi", MASONRY, {"category": "II"}),
        ("dmi", WALLS, {"system": "dual"}),
    ],
)
def test_forbidden_systems(name, resistance, site):
    assert failed(layout(resistance, name, **site)) == {"system"}
    assert not failed(layout(FRAMES, name))


def test_flat_slabs_need_their_own_row():
    assert failed(floors(WALLS, "des")) == {"flat-slab"}
    assert failed(floors(MIXED, "dmo")) == {"flat-slab-reduction"}
    assert not failed(floors(MIXED, "dmo", system="slab-column"))
    assert not floors(MIXED, "des", shares=(0.1, 0.9))


@pytest.mark.parametrize(
    ("name", "share", "barred"), [("des", 0.3, True), ("des", 0.1, False), ("dmo", 0.3, False)]
)
def test_masonry_with_frames_is_barred_from_the_high_zone(name, share, barred):
    assert bool(failed(floors(MASONRY, name, shares=(0.0, share)))) == barred


@pytest.mark.parametrize(("elevation", "share"), [(0.0, 1.0), (4.5, 1.75), (12.0, 2.5 * 12 / 9)])
def test_diaphragm_accelerations(elevation, share):
    """Equation A.3.6-3 with As = 0.25 × 1.15, Sa = 2.5·As and heq = 9 m."""
    rules = seismic()
    floor = FloorQuake(rules.systems([FRAMES])[0], 7.0, 0.3, [], elevation, 12.0, 0.0, 0.0)
    assert rules.diaphragm_force(floor) == pytest.approx((share * 0.2875 / 7, 1.0))
    assert rules.diaphragm_force(floor._replace(irregularities=[CORNER])).connections == 1.25


@pytest.mark.parametrize(
    ("site", "transfers", "period", "word"),
    [
        ({}, Transfers(walls=True), 0.0, "A.3.2.4.4"),
        ({}, Transfers(columns=True), 0.0, "A.3.6.12"),
        # Tc is 0.70 s.
        ({"soil": "D"}, Transfers(), 1.41, "A.6.2.4"),
        ({"city": "Cali"}, Transfers(), 0.0, "microzonation"),
        ({"city": None, "aa": 0.25, "av": 0.25, "category": "IV"}, Transfers(), 0.0, "site.ad"),
    ],
)
def test_what_is_listed_as_not_checked(site, transfers, period, word):
    assert word in str(
        seismic(**site).left_unchecked([], transfers, replace(FLOORS, period=period))
    )
    assert not seismic(soil="D").left_unchecked([], Transfers(), replace(FLOORS, period=1.39))


@pytest.mark.parametrize(
    ("name", "site", "word"),
    [
        ("des", {"soil": None}, "never guessed"),
        ("des", {"city": "Nieva"}, "no city"),
        ("des", {"soil": "F"}, "soil F"),
        ("des", {"soil": "S2"}, "no soil"),
        ("des", {"aa": 0.1, "av": 0.1}, "gives Neiva"),
        ("des", {"city": None, "aa": 25, "av": 0.25}, "site.aa"),
        ("des", {"fa": 1.2}, "lacks its fv"),
        ("nsr-98", {"soil": "D"}, "no soil"),
        ("nsr-98", {"av": 0.25}, "no use of site.av"),
        ("nsr-98", {"dissipation": "DMO"}, "no dissipation"),
    ],
)
def test_site_errors(name, site, word):
    with pytest.raises(InputError, match=word):
        rules_at(name, **site)


@pytest.mark.parametrize(("period", "sa"), [(0.5, 0.6875), (1.0, 0.495), (4.0, 0.1375)])
def test_spectrum_of_1998(period, sa):
    """Aa = 0.25, S = 1.5 and I = 1.1, as in the 2008 thesis."""
    rules = seismic("nsr-98", soil="S3", category="II")
    assert rules.acceleration(period) == pytest.approx(sa * GRAVITY)
    assert rules.stability_check(0.0, "x").clause.endswith(UNVERIFIED)
