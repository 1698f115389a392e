"""Biaxial strengths of any outline. The file's Mx is ΣF·y and its My is ΣF·x."""

import numpy as np
import pytest

from rcbim._core.materials import Steel
from rcbim._core.units import KN, MM, MPA
from rcbim._sections.compatibility import Section, StressBlock
from rcbim._sections.surface import surface_of
from tests.verification.registry import adapter


def section_of(column):
    return Section(
        np.array(column["outline_mm"]) * MM,
        np.array(column["bars_x_y_area_mm"]) * [MM, MM, MM**2],
        StressBlock(0.85 * column["fc_MPa"] * MPA, column["beta1"], 0.003),
        Steel(column["fy_MPa"] * MPA, column["Es_MPa"] * MPA),
    )


def assert_same_vector(found, point, rel_tol):
    expected = np.array([point["My_kNm"], point["Mx_kNm"]]) * KN
    assert np.linalg.norm(found - expected) <= rel_tol * np.linalg.norm(expected), point


@adapter("columns-biaxial", "column")
def column(case):
    section, expected, rel_tol = section_of(case), case["expected"], case["rel_tol"]
    assert section.squash_load == pytest.approx(expected["P0_kN"] * KN, rel=rel_tol)
    assert section.tension_load == pytest.approx(expected["Pt_kN"] * KN, rel=rel_tol)
    for point in expected.get("at_neutral_axis_angle", []):
        axial, angle = np.array([point["P_kN"] * KN]), np.radians([point["theta_deg"] + 90])
        assert_same_vector(section.strengths(axial, angle)[0, 0], point, rel_tol)
    surface = surface_of(section, np.radians(np.arange(-2, 363, 2)))
    for point in expected.get("at_moment_direction", []):
        bearing = np.radians(point["moment_angle_deg"])
        direction = np.array([np.sin(bearing), np.cos(bearing)])
        (size,) = surface.capacity(np.array([point["P_kN"] * KN]), direction[None])
        assert size == pytest.approx(point["Mn_kNm"] * KN, rel=rel_tol), point
        assert_same_vector(size * direction, point, rel_tol)
