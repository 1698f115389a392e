"""Where NSR-10 titles B, C and D depart from ACI 318. Limits are worked by hand from the text."""

from dataclasses import replace

import numpy as np
import pytest

from rcbim._codes.citing import UNVERIFIED
from rcbim._codes.masonry import ColumnForces, Panel, Section, Wall
from rcbim._codes.registry import COUNTRIES
from rcbim._core.units import KN, MM, MPA
from rcbim._sections.elastic import Tee
from tests.countries.rules import bar, hoops, project_at, rules_at, section, span
from tests.limits import either_side, named

RULES = {name: rules_at(name) for name in ("des", "dmo", "dmi", "nsr-98")}
DES, DMO, DMI, OLD = (rules.concrete for rules in RULES.values())
D10, NO5 = RULES["dmo"].masonry, bar(15.9, 199)
BRICK = replace(
    COUNTRIES["colombia"].load(project_at("dmo")).masonry(""), fm=9 * MPA, unit_form="solid"
)
WALL = Wall(BRICK, 3.2, 0.15, 2.5, 0.0, 0.0, 0.0, 0.0, end_insets=0.2, reduction=1.5)
POST, FORCES = Section(0.2, 0.15, 0.025, 21 * MPA), ColumnForces(0, 0, 0, True, False, 0.15)


def moderate(member, b, h):
    return section(DMO, member, b, h, ductility="moderate")


def confined(spacing):
    own = hoops(spacing, 3, area_mm2=71)
    return DMO.confinement(moderate("column", 400, 400), 0.04, NO5, own, 0.15)


def tie(name, b, h, clear):
    return RULES[name].footings.tie_checks(section(DES, "beam", b, h), 1e-3, 0.0, 0.0, clear)


def ribs(width=0.1, topping=0.05, gap=0.7):
    return RULES["des"].slabs.rib_sizes(Tee(width, 0.4, flange=topping, overhang=gap))


test_concrete = either_side(
    [
        ("axial", lambda f: DES.axial_limits(487.5 * f, 0.0, 1000, 0.0)),
        ("most-steel", lambda f: DES.column_steel(moderate("column", 400, 400), 0.0064 * f)),
        ("width", lambda f: DMO.beam_size(moderate("beam", 200 / f, 400), span(5))),
        (
            "offset",
            lambda f: DMO.beam_seat(
                moderate("beam", 200, 400), (0.4, 0.2 - 0.1 * f, 0.2 + 0.1 * f)
            ),
        ),
        ("balance", lambda f: DMO.moment_balance("moderate", "positive", 1 / f, 3)),
        ("balance", lambda f: DMO.moment_balance("moderate", "negative", 1 / f, 5)),
        # 8 × 15.9, for a beam and a column.
        (
            "hoop-spacing",
            lambda f: DMO.beam_hoop_spacing(
                moderate("beam", 300, 600), 0.54, NO5, hoops(127.2 * f)
            ),
        ),
        ("hoop-spacing", lambda f: confined(127.2 * f)),
        # 213/(0.2 × (400²/320² − 1) × 320 × 21/420).
        ("confinement", lambda f: confined(118.3 * f)),
        ("size", lambda f: DMO.column_size(moderate("column", 250 / f, 400))),
        ("tie-size", lambda f: tie("des", 200, 400, 4 * f)),
        ("tie-depth", lambda f: tie("dmo", 200, 200, 6 * f)),
        ("tie-depth", lambda f: tie("dmi", 200, 200, 8 * f)),
        ("rib.width", lambda f: ribs(width=0.1 / f)),
        ("rib.spacing", lambda f: ribs(gap=1.0 * f - 0.1)),
        ("rib.topping", lambda f: ribs(topping=0.045 / f)),
    ]
)

test_masonry = either_side(
    [
        ("density", lambda f: D10.density(3 / f, 100, 3)),
        ("thickness", lambda f: D10.thickness(Panel(BRICK, 3, 0.12, 3.0 * f))),
        ("thickness", lambda f: D10.thickness(Panel(BRICK, 3, 0.12, 1.5 * f, braced=False))),
        ("column-spacing", lambda f: D10.column_spacing(3.75 * f, 2.5, 0.15)),
        # 0.50 × √9/12 × 150 × 3000, between the centres of its columns.
        ("masonry.shear", lambda f: D10.cracking(replace(WALL, shear=56.25 * KN * f))),
        # 0.65 × 0.64 × 9 × 480 × (1 − (14/42)²)/1.4.
        (
            "axial-stress",
            lambda f: D10.axial_stress(
                replace(WALL, full_load=1141 * KN * f, seismic_load=1141 * KN * f),
                Panel(BRICK, 3.2, 0.15, 2.1),
            ),
        ),
        # 0.65 × 0.64 × 9 × 150/5 × 3000 × (1 − (26.03/42)²).
        ("strut", lambda f: D10.panel_checks(replace(WALL, shear=207.5 * KN * f), [3.0])),
        ("bearing", lambda f: D10.bearing("masonry", 286.9 * KN * f, 0.1, BRICK)),
        ("steel", lambda f: D10.column_steel(POST, FORCES, 225 * MM**2 / f)),
        ("steel", lambda f: D10.column_steel(POST, replace(FORCES, tension=142.8 * KN * f), 4e-4)),
        # 0.65 × 200 × 420 × 100.
        ("steel", lambda f: D10.column_steel(POST, replace(FORCES, moment=5.46 * KN * f), 4e-4)),
        # 0.65 × 0.75 × (0.85 × 21 × 29600 + 420 × 400).
        (
            "compression",
            lambda f: D10.column_core(POST, replace(FORCES, compression=339.5 * KN * f), 4e-4),
        ),
        # 0.65 × 0.2 × 21, where the moment takes all its steel.
        (
            "compression",
            lambda f: D10.column_core(
                POST, replace(FORCES, moment=5.46 * KN, stress_across=2.73 * MPA * f), 4e-4
            ),
        ),
        # 0.50 × (0.17 × 4.583 × 200 + 64 × 420/100) × 113.
        (
            "shear-across",
            lambda f: D10.column_size(POST, replace(FORCES, shear_across=23.99 * KN * f), 0.15),
        ),
        ("grade", lambda f: D10.concrete("ring-beam", 17.5 * MPA / f)),
    ]
)


@pytest.mark.parametrize(("hinging", "shear"), [(80, 80), (120, 100), (150, 112.5), (300, 125)])
def test_shear_of_a_moderate_beam(hinging, shear):
    """G + 2E is 100. With φ = 0.75, Vn must reach the hinges' shear, or else 100/0.60."""
    forces = np.array([40.0]), np.array([30.0]), np.array(float(hinging))
    assert DMO.design_shear(moderate("beam", 300, 500), *forces) == pytest.approx(shear)


def test_moderate_frames():
    column = moderate("column", 400, 400)
    assert DMO.needs_strong_column(column, 0.0)
    assert DMO.strong_column(1, 2).clause == "C.21.3.6.2"
    assert 9.5 * MM < DMO.least_beam_bar("moderate") < 12.7 * MM
    assert any(DMO.joint_omissions(section(DMO, "column", 400, 400, 28), 21 * MPA, False))


def test_partitions_are_dead_load():
    """A.4.0 counts them in the mass."""
    project = project_at("des")
    project = replace(project, loads=replace(project.loads, partitions=3 * KN))
    loads = COUNTRIES["colombia"].load(project).rules().loads
    assert (loads.partitions, loads.live["floor"], loads.balcony) == (3 * KN, 1.8 * KN, 5 * KN)


@pytest.mark.parametrize(
    ("rules", "name", "factors", "phi"),
    [(DES, "NSR-10", (1.2, 1.6), 0.75), (OLD, "NSR-98", (1.4, 1.7), 0.85)],
)
def test_each_edition_keeps_its_own_factors(rules, name, factors, phi):
    """B.2.4.1 calls the new load factors with the old φ unsafe."""
    gravity = rules.combinations[0]
    assert (rules.name, (gravity.dead, gravity.live), rules.phi.shear) == (name, factors, phi)
    assert RULES["nsr-98"].masonry is None


def test_only_what_was_not_read_is_marked():
    checks = list(DES.joint_ties(moderate("column", 400, 400), hoops()))
    assert named(checks, "tie-spacing").clause == f"C.7.9 {UNVERIFIED}"
    assert named(checks, "tie-steel").clause == "C.11.10.2"
    assert OLD.flexure_check("positive", 1, 2).clause == f"C.10 {UNVERIFIED}"
