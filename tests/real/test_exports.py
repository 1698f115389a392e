"""Real exports. Levels and counts are from the survey that comes with them."""

from pathlib import Path

import pytest

import rcbim
from tests.drawn import SITE
from tests.judge import assert_round_trip

PROJECTS = Path(__file__).parent / "projects"


def design(path, out=None):
    project = PROJECTS / f"{path.stem}.toml"
    return rcbim.design(
        path, out, project=project if project.exists() else None, only="ifc", **SITE
    )


def assert_sound(results):
    gravity = results["gravity"]
    assert gravity["reactions_kN"] == pytest.approx(gravity["dead_kN"] + gravity["live_kN"], 1e-6)
    assert results["verdict"] in ("fail", "incomplete")
    assert 0.02 < results["modes"][0]["period_s"] < 4


@pytest.mark.parametrize(
    ("name", "storeys"),
    [
        ("wall-archicad13-handbook", 3),
        ("frame-revit2023-es-sshh", 1),
    ],
)
def test_design_and_round_trip(real_export, shared, tmp_path, name, storeys):
    path = real_export(name)
    results = design(path, tmp_path).to_dict()
    assert_sound(results)
    assert len(results["seismic"]["x"]["storeys"]) == storeys
    assert_round_trip(shared, path, tmp_path / f"{name}.designed.ifc")


@pytest.mark.parametrize(
    "name",
    [
        "wall-archicad20-fzk-haus",
        "wall-revit2016-rotated-office",
        "wall-revit2022-es-vivienda",
        "wall-bonsai-house",
        "frame-revit2022-es-georef",
        "frame-revit2021-villa",
    ],
)
def test_design_reaches_a_verdict(real_export, name):
    assert_sound(design(real_export(name)).to_dict())


@pytest.mark.parametrize(
    ("name", "storeys"), [("wall-archicad20-institute", 4), ("frame-revit2017-ten-storey", 9)]
)
def test_large_buildings_have_their_storeys(real_export, name, storeys):
    """Judging their round trips would double their time."""
    results = design(real_export(name)).to_dict()
    assert_sound(results)
    assert len(results["seismic"]["x"]["storeys"]) == storeys


def test_walls_without_floors_are_refused_until_floors_are_supplied(real_export):
    path = real_export("wall-archicad18-schependomlaan")
    with pytest.raises(rcbim.InputError, match="no slabs"):
        rcbim.density(path, **SITE)
    storeys = rcbim.density(path, project=PROJECTS / f"{path.stem}.toml", **SITE).to_dict()[
        "storeys"
    ]
    assert [storey["elevation_m"] for storey in storeys[1:3]] == pytest.approx([3.0, 6.0])


@pytest.mark.parametrize(
    "name", ["bridge-sketchup-ifc4", "rebar-revit2019-es-bars", "rebar-spec-4x3-beam"]
)
def test_what_is_no_building_is_refused(real_export, name):
    with pytest.raises(rcbim.InputError, match="no floor"):
        design(real_export(name))
