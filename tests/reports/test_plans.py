import re
from xml.etree import ElementTree

import numpy as np
import pytest

import rcbim
from rcbim._core.mappings import load_mapping
from rcbim._core.roles import ROLES
from rcbim._reports.plans import ROLE_STYLES
from tests.reports.houses import AWKWARD, Page, house

SVG = "{http://www.w3.org/2000/svg}"


def titled(path):
    """Each shape that has a hover text, with that text."""
    nodes = ElementTree.parse(path).iter()
    return [(title, node) for node in nodes if (title := node.findtext(f"{SVG}title"))]


def corners(node):
    outline = next(node.iter(f"{SVG}path")).get("d")
    return np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", outline), float)


def test_every_role_has_a_colour_and_a_label():
    assert set(ROLE_STYLES) == set(ROLES)
    assert {f"role_{role}" for role in ROLES} <= load_mapping("terminal")["en"].keys()


def test_a_turned_house_is_drawn_square_and_to_scale(tmp_path):
    south, north, west, _ = house(
        tmp_path / "a.ifc", names=[AWKWARD] * 4, angle_deg=30, origin=(5e5, 8e6, 0)
    )
    page, first, second = rcbim.inspect(tmp_path / "a.ifc", tmp_path / "out").files
    assert [page.name, first.name] == ["a.plans.html", "a.plan-01.svg"]
    bodies = {
        guid: corners(node)
        for title, node in titled(first)
        for guid in (south, north, west)
        if guid in title and node.get("class") == "hover"
    }
    # The scale bar is the measure of the drawing.
    root = ElementTree.parse(first).getroot()
    bar = next(r for r in root.iter(f"{SVG}rect") if r.get("height") == "5")
    metres = next(t.text for t in root.iter(f"{SVG}text") if re.fullmatch(r"\d+ m", t.text))
    pixels = float(bar.get("width")) / float(metres.split()[0])
    assert np.ptp(bodies[south], axis=0) / pixels == pytest.approx([10, 0.13], abs=0.07)
    assert np.ptp(bodies[west], axis=0) / pixels == pytest.approx([0.13, 8], abs=0.14)
    assert bodies[north][:, 1].max() < bodies[south][:, 1].min()

    titles = [title for title, _ in titled(first)]
    assert any(t.startswith(f"{AWKWARD}\nIfcWall {south}\nbearing-wall: ") for t in titles)
    assert sum("pier, as a wide column" in title for title in titles) == 4
    assert "rigid diaphragm" in titles
    assert not any(south in title for title, _ in titled(second))

    shown = Page(page)
    assert (shown.stands_alone, shown.plans) == (True, 2)
    assert all(text in shown.text for text in (AWKWARD, "30.0°", "bearing-wall, masonry (4)"))


def test_without_a_structure_the_models_storeys_are_drawn(tmp_path):
    walls = house(tmp_path / "a.ifc", floors=False)
    result = rcbim.inspect(tmp_path / "a.ifc", tmp_path, settings={"lang": "es"})
    page, first, _ = result.files
    assert result.to_dict()["levels"] == []
    assert {guid for title, _ in titled(first) for guid in walls if guid in title} == set(walls)
    assert "no se encontró una estructura" in Page(page).text


def test_a_frame_shows_its_footings_and_the_supports_of_its_beams(samples, tmp_path):
    # 4 × 4 columns on pads, and 24 spans on each floor.
    _, foundation, ground, *_ = rcbim.inspect(samples / "frame" / "frame.ifc", tmp_path).files

    def count(path, words):
        return sum(words in title for title, _ in titled(path))

    assert count(foundation, "\nfooting: ") == 16
    found = [count(ground, text) for text in ("column axis", "beam axis", "end on a column")]
    assert found == [16, 24, 48]
