"""The overrides that `init` offers, uncommented and tried on the model."""

import re
import tomllib

import pytest

import rcbim
from rcbim._cli.main import main
from rcbim._ifc.read import read_model
from rcbim._ifc.select import select_guids
from rcbim._ifc.source import open_source
from rcbim._project.keys import OVERRIDE_KEYS
from rcbim._project.load import load_project
from tests.reports.houses import AWKWARD, house

BRICKS = [AWKWARD, "Concreto f'c=280", "Ladrillo, común 1/2", "ends in \\"]


def uncommented(model, folder):
    """The file as written, and with every offered override in force."""
    written, edited = folder / "written.toml", folder / "edited.toml"
    assert main(["init", str(model), "-o", str(written)]) == 0
    text = written.read_text(encoding="utf-8")
    head, mark, inventory = text.partition("# Types in this model")
    inventory = re.sub(r"(?m)^# (\[\[override\]\]$|\w+ = )", r"\1", inventory)
    edited.write_text(head + mark + inventory, encoding="utf-8")
    return text, edited


def assert_selectors_find_their_elements(model, project):
    source = open_source(model)
    groups = {}
    elements = read_model(source).elements
    for element in elements:
        materials = [layer.material for layer in element.layers] or [""]
        for key in ((element.kind, element.type_name), *materials):
            groups.setdefault(key, set()).add(element.guid)
    known = {element.guid for element in elements}
    overrides = load_project(project, {}).overrides
    found = [select_guids(source, override.select) & known for override in overrides]
    assert sorted(map(sorted, found)) == sorted(map(sorted, groups.values()))


def test_awkward_names_are_listed_with_their_guesses_and_can_be_selected(tmp_path):
    model = tmp_path / "a.ifc"
    house(model, bricks=BRICKS)
    text, edited = uncommented(model, tmp_path)
    assert "override" not in tomllib.loads(text)
    assert "Concreto f'c=280: read as concrete; its name gives f'c = 280 kgf/cm²" in text
    assert "Ladrillo, común 1/2: read as masonry. Roles: 2 bearing-wall." in text
    assert """# select = 'IfcWall, material="Ladrillo, común 1/2"'""" in text
    assert all(f"\n# {key} = " in text for key in OVERRIDE_KEYS)
    assert_selectors_find_their_elements(model, edited)
    before, after = (rcbim.inspect(model, project=file).to_dict() for file in (None, edited))
    assert [e["role"] for e in after["elements"]] == [e["role"] for e in before["elements"]]


def test_the_selectors_of_a_sample(samples, tmp_path):
    model = samples / "frame" / "frame.ifc"
    assert_selectors_find_their_elements(model, uncommented(model, tmp_path)[1])


# Inch marks; commas and accents; Chinese.
@pytest.mark.parametrize(
    "name", ["wall-revit2019-feet-house", "frame-revit2023-es-sshh", "frame-revit2017-ten-storey"]
)
def test_the_selectors_of_real_exports(real_export, tmp_path, name):
    model = real_export(name)
    text, edited = uncommented(model, tmp_path)
    assert_selectors_find_their_elements(model, edited)
    # Names do for nearly all of them; GlobalIds are the last resort.
    selectors = re.findall(r"(?m)^# select = .(\S+)", text)
    assert sum(selector.startswith("Ifc") for selector in selectors) > 0.9 * len(selectors)
