"""E.030 on both sides of each limit. Expected values are read from the code's tables."""

import math
from dataclasses import replace

import pytest

from rcbim._codes.peru.e030 import forces, irregularity, systems
from rcbim._codes.peru.e030.rules import E030
from rcbim._codes.peru.e030.site import site_of
from rcbim._codes.seismic import Irregularity, Resistance, StoreySurvey
from rcbim._core.errors import InputError

REGULAR = StoreySurvey(
    *("storey", False, 100.0, (1.0, 1.0), (1.0, 1.0), (10.0, 10.0), (0.001, 0.001), (1.0, 1.0)),
    *(((), ()), (), 0.0, 0.0, 1.0),
)


def site(edition="2026", **given):
    return site_of({"zone": 4, "soil": "S2", "category": "C"} | given, edition)


@pytest.mark.parametrize(
    ("edition", "given", "expected"),
    [
        ("2018", {}, (0.45, 1.0, 1.05, 0.6, 2.0)),
        ("2018", {"zone": 1, "soil": "s3", "category": "a2"}, (0.10, 1.5, 2.0, 1.0, 1.6)),
        ("2026", {}, (0.45, 1.0, 1.10, 0.6, 2.0)),
        ("2026", {"vs30": "450 m/s"}, (0.45, 1.0, 1.05, 0.5, 2.25)),
        ("2026", {"zone": "2", "soil": "S4", "category": "B"}, (0.25, 1.3, 1.7, 1.2, 1.6)),
        ("2026", {"zone": 3, "soil": "S0", "vs30": "900 m/s"}, (0.35, 1.0, 0.8, 0.3, 3.0)),
    ],
)
def test_site_factors(edition, given, expected):
    found = site(edition, **given)
    assert (found.z, found.u, found.s, found.tp, found.tl) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("edition", "given", "cause"),
    [
        ("2026", {"soil": "S4"}, "no factors"),
        ("2026", {"zone": 2, "soil": "S5"}, "no factors"),
        ("2018", {"zone": 2, "soil": "S4"}, "no factors"),
        ("2026", {"zone": 5}, "no zone"),
        ("2026", {"category": "A1"}, "isolation"),
        ("2026", {"category": "A"}, "A1"),
        ("2026", {"vs30": "300 m/s"}, "is soil S3"),
    ],
)
def test_sites_that_are_refused(edition, given, cause):
    with pytest.raises(InputError, match=cause):
        site(edition, **given)


def test_the_site_is_never_guessed():
    with pytest.raises(InputError, match="soil and category"):
        site_of({"zone": 4}, "2026")


@pytest.mark.parametrize(
    ("period", "c_2018", "c_2026"),
    [(0.06, 2.5, 1.75), (0.12, 2.5, 2.5), (0.6, 2.5, 2.5), (1.0, 1.5, 1.5), (3.0, 1 / 3, 1 / 3)],
)
def test_spectrum(period, c_2018, c_2026):
    for edition, s, c in (("2018", 1.05, c_2018), ("2026", 1.10, c_2026)):
        rules = E030(edition, site(edition))
        assert rules.acceleration(period) == pytest.approx(0.45 * s * c * 9.80665)
        assert rules.static_coefficient(period, None) == pytest.approx(0.45 * s * c_2018)


def test_static_forces_and_scaling():
    rules = E030("2026", site())
    assert rules.static_coefficient(3.0, 8) == pytest.approx(0.495 * 0.11)
    assert [forces.height_exponent(t) for t in (0.5, 1.0, 3.0)] == [1, 1.25, 2]
    assert [forces.force_scale(v, 100, True) for v in (40, 81)] == [2, 1]
    assert forces.force_scale(45, 100, False) == 2
    assert [forces.displacement_factor(regular) for regular in (True, False)] == [0.75, 0.85]
    assert [forces.redundancy_factor(share) for share in (0.29, 0.30)] == [1, 1.25]
    shares = [forces.live_share(*case) for case in (("C", False), ("B", False), ("A2", True))]
    assert shares == [0.25, 0.5, 0.25]


@pytest.mark.parametrize(
    ("edition", "resistance", "expected"),
    [
        ("2026", (0.0, 0.0, False), ("frames", 8, 0.007, 35)),
        ("2026", (0.20, 0.2, False), ("frames", 8, 0.007, 45)),
        ("2026", (0.21, 0.2, False), ("dual", 7, 0.007, 60)),
        ("2026", (0.70, 0.15, False), ("walls", 6, 0.007, 60)),
        ("2026", (0.9, 0.12, False), ("limited-ductility walls", 3.5, 0.004, 60)),
        ("2018", (0.9, 0.12, False), ("limited-ductility walls", 4, 0.005, 60)),
        ("2026", (0.9, 0.2, True), ("masonry", 3, 0.005, 60)),
    ],
)
def test_systems(edition, resistance, expected):
    found = systems.system(edition, Resistance(*resistance))
    assert (found.name, found.basic_reduction, found.drift_limit, found.period_divisor) == expected


def test_where_systems_and_the_static_method_are_allowed():
    assert not systems.permitted("frames", "A2", 2)
    assert systems.permitted("frames", "A2", 1)
    assert not systems.permitted("frames", "A1", 1)
    assert not systems.permitted("limited-ductility walls", "B", 3)
    assert systems.permitted("limited-ductility walls", "C", 4)
    assert systems.tallest_for_static(["frames"], False, 1) is None
    assert systems.tallest_for_static(["frames"], True, 2) == 30
    assert systems.tallest_for_static(["walls", "walls"], False, 2) == 15
    assert systems.tallest_for_static(["masonry", "walls"], False, 1) == 0
    assert systems.tallest_for_static(["masonry", "dual"], False, 2) == 0


@pytest.mark.parametrize(
    ("change", "edition", "factor"),
    [
        ({}, "2026", 1),
        ({"stiffness": (0.81, 1)}, "2026", 1),
        ({"stiffness": (0.79, 1)}, "2026", 0.75),
        ({"stiffness": (1, 0.69)}, "2026", 0.5),
        ({"strength": (0.81, 1)}, "2026", 1),
        ({"strength": (0.79, 1)}, "2026", 0.75),
        ({"strength": (0.64, 1)}, "2026", 0.5),
        ({"weight": 149}, "2026", 1),
        ({"weight": 151}, "2026", 0.9),
        ({"extent": (12.9, 10)}, "2026", 1),
        ({"extent": (13.1, 10)}, "2026", 0.9),
        ({"offset_shares": ((0.09, 0.09, 0.09), ())}, "2026", 1),
        ({"offset_shares": ((0.11,), ())}, "2026", 0.8),
        ({"offset_shares": ((), (0.13, 0.13))}, "2026", 0.6),
        ({"torsion": (1.6, 1), "edge_drift": (0.0046, 0)}, "2026", 1),
        ({"torsion": (1.29, 1), "edge_drift": (0.0047, 0)}, "2026", 1),
        ({"torsion": (1.31, 1), "edge_drift": (0.0047, 0)}, "2026", 0.75),
        ({"torsion": (1.51, 1), "edge_drift": (0.0047, 0)}, "2026", 0.6),
        ({"notch": 0.19}, "2026", 1),
        ({"notch": 0.21}, "2026", 0.9),
        ({"openings": 0.51}, "2018", 0.85),
        ({"net_section": 0.49}, "2026", 0.85),
        ({"net_section": 0.26}, "2018", 1),
        ({"skew": ((math.radians(29), 0.5), (math.radians(45), 0.09))}, "2026", 1),
        ({"skew": ((math.radians(30), 0.1),)}, "2026", 0.9),
        ({"notch": 0.3, "weight": 200}, "2026", 0.81),
        ({"notch": 0.3, "penthouse": True}, "2026", 1),
    ],
)
def test_irregularity_of_the_lowest_of_four_storeys(change, edition, factor):
    storeys = [replace(REGULAR, **change), REGULAR, REGULAR, REGULAR]
    found = irregularity.irregularities(edition, storeys, [0.007, 0.007])
    assert irregularity.reduction(1.0, found) == pytest.approx(factor)


@pytest.mark.parametrize(
    ("category", "zone", "storeys", "count"),
    [("A2", 2, 1, 2), ("A2", 1, 1, 1), ("B", 2, 1, 1), ("B", 1, 9, 0), ("C", 3, 1, 1),
     ("C", 2, 2, 0), ("C", 2, 3, 1), ("C", 1, 9, 0)],
)  # fmt: skip
def test_forbidden_irregularities(category, zone, storeys, count):
    found = [Irregularity("", "", "plan", 0.9), Irregularity("", "", "plan", 0.6, extreme=True)]
    assert len(irregularity.forbidden(found, category, zone, storeys, 3.0 * storeys)) == count
