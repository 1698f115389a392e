import re
from xml.etree import ElementTree

import ifcopenshell
import pytest

from rcbim._building.words import substance_named
from samples.modelling import Drawing, rectangle
from tests.conftest import ROOT

IDS = ROOT / "mappings" / "rcbim.ids"


def test_its_classes_exist_and_its_materials_are_ones_that_rcbim_knows():
    root = ElementTree.parse(IDS).getroot()
    assert root.tag == "{http://standards.buildingsmart.org/IDS}ids"
    names = [name for entity in root.findall(".//{*}entity") for name in entity.iter()]
    classes = {(name.get("value") or name.text or "").strip() for name in names} - {""}
    assert "IFCWALL" in classes
    assert classes <= {e.name_uc() for e in ifcopenshell.schema_by_name("IFC2X3").entities()}
    patterns = "".join(p.get("value") for p in root.findall(".//{*}material//{*}pattern"))
    words = re.findall(r"\|(\w+)", patterns)
    assert {substance_named(word).family for word in words} == {"masonry", "concrete"}


@pytest.fixture
def failed():
    ids = pytest.importorskip("ifctester.ids")

    def names(file):
        found = ids.open(str(IDS), validate=True)
        found.validate(file)
        return [spec.name for spec in found.specifications if not spec.status]

    return names


@pytest.mark.parametrize("sample", sorted(ROOT.glob("samples/*/*.ifc")), ids=lambda path: path.stem)
def test_the_samples_lack_only_the_flags_that_architects_leave_out(failed, sample):
    flags = {"Walls say whether they bear", "Something bears"}
    assert set(failed(ifcopenshell.open(sample))) <= flags


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_a_model_drawn_by_the_guide_meets_it(failed, schema):
    drawing = Drawing("careful", schema)
    storey = drawing.storey("1", 0.0)
    layers = [("Tarrajeo", 0.015), ("Ladrillo king kong", 0.13), ("Tarrajeo", 0.015)]
    drawing.wall(storey, (0, 0), (4, 0), 2.5, layers, load_bearing=True)
    drawing.wall(storey, (0, 3), (4, 3), 2.5, [("Drywall", 0.1)], load_bearing=False)
    drawing.slab(storey, rectangle(0, 0, 4, 3), 2.65)
    assert failed(drawing.file) == []


def test_a_careless_model_does_not(failed):
    drawing = Drawing("careless")
    storey = drawing.storey("1", 0.0)
    drawing.wall(storey, (0, 0), (4, 0), 2.5)
    drawing.wall(storey, (0, 3), (4, 3), 2.5, [("Default Wall", 0.2)], load_bearing=True)
    drawing.file.create_entity("IfcBuildingElementProxy", "1" * 22, Name="VIGA 25x40")
    assert failed(drawing.file) == [
        "Floors are modelled",
        "Walls say whether they bear",
        "Bearing walls are of masonry or concrete",
        "Members are not proxies",
    ]
