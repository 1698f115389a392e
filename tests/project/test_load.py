import re
from dataclasses import asdict
from pathlib import Path

import pytest

from rcbim import InputError
from rcbim._codes.registry import COUNTRIES
from rcbim._project.keys import OVERRIDE_KEYS, keys_of
from rcbim._project.load import dotted, file_beside, load_project
from rcbim._project.settings import Override, Project
from rcbim._project.syntax import parse_value
from tests.conftest import ROOT

MANUAL = (ROOT / "docs" / "project-file.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]
ACCENTED = '# Diseño\n[[override]]\nselect = "material=Hormigón"\nmaterial = "concrete"\n'


@pytest.fixture
def load(tmp_path):
    def loaded(text, settings=None, encoding="utf-8"):
        path = tmp_path / "house.toml"
        path.write_bytes(text.encode(encoding))
        return load_project(path, settings or {})

    return loaded


def test_the_manuals_example_loads(load):
    project = load(EXAMPLE)
    assert project.editions == {"seismic": "2026", "masonry": "2006"}
    assert project.site == {"zone": 4, "soil": "S2", "category": "C"}
    assert project.materials.concrete == pytest.approx(210 * 98066.5)
    assert project.materials.masonry == "king-kong-industrial"
    assert project.loads.live == pytest.approx(200 * 9.80665)
    assert project.loads.stair_live is None
    assert project.overrides == (Override("IfcWall, material=/Ladrillo.*/", "bearing-wall"),)


def test_nothing_given_leaves_every_choice_open():
    assert load_project(None, {}) == Project()


def test_every_field_has_a_key_that_loads_and_is_in_the_manual():
    keys = keys_of(COUNTRIES["peru"])
    fields = set(dotted(asdict(Project()))) - {"site", "editions", "overrides"}
    assert fields == {key for key in keys if not key.startswith(("site.", "editions."))}
    assert set(OVERRIDE_KEYS) == set(asdict(Override("")))
    full = load_project(None, {name: parse_value(key.example) for name, key in keys.items()})
    assert None not in dotted(asdict(full)).values()
    assert [key for key in (*keys, *OVERRIDE_KEYS) if f"`{key}`" not in MANUAL] == []


def test_settings_win_over_the_file_and_add_to_its_overrides(load):
    settings = {
        "code": "Peru",
        "site.zone": 2,
        "editions.seismic": 2018,
        "loads": {"live": "2.5 kPa", "finishes": "0 kPa"},
        "override": [{"select": "IfcSlab", "slab_system": "ribbed"}],
    }
    project = load(EXAMPLE, settings)
    assert project.site == {"zone": 2, "soil": "S2", "category": "C"}
    assert project.editions["seismic"] == "2018"
    assert (project.loads.live, project.loads.finishes) == (2500, 0)
    assert project.loads.roof_live == pytest.approx(980.665)
    assert [override.slab_system for override in project.overrides] == [None, "ribbed"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("format = 2\n[future]\nkey = 1", "newer than the format 1.*Upgrade"),
        ("format = true", "Write format = 1"),
        ("fromat = 1", "nearest known key is format;"),
        ('code = "perú"', "use one of: peru"),
        ('[materials]\nconcret = "21 MPa"', "concret in .*house.toml.*is materials.concrete;"),
        ("zone = 4", "nearest known key is site.zone;"),
        ("[site]\nzona = 4", "nearest known key is site.zone;"),
        ('[site]\nlang = "es"', "nearest known key is lang;"),
        ("[laods]", "nearest known key is loads;"),
        ("[site]\nzone = [4]", "neither a number nor a text"),
        ("[site]\nzone = nan", "neither a number nor a text"),
        ("[editions]\nseismic = 2016", "use one of: 2026, 2018"),
        ("[editions]\nsesmic = 2018", "nearest known key is editions.seismic;"),
        ('[editions]\nmasonry = "2019"', "nearest is '2019-proposal'"),
        ('[materials]\nmasonry = "king kong industrial"', "nearest is 'king-kong-industrial'"),
        ("[loads]\nlive = 200", 'has no unit.*"200 kgf/m2"'),
        ('[materials]\nconcrete = "210 MPa"', "outside the range"),
        ('[materials]\nconcrete = "0 MPa"', "outside the range"),
        ('[loads]\nlive = "-200 kgf/m2"', "outside the range"),
        ('[loads]\nlive = "1.000 kgf/m2"', "outside the range"),
        ("[analysis]\nrigid_zones = 50", "from 0 to 1"),
        ("[analysis]\nrigid_zones = nan", "from 0 to 1"),
        ('[masonry]\nrough_joints = "no"', "true or false"),
        ("[materials]\nconcrete = 210 kgf/cm2", "line 2.*concrete = 210 kgf/cm2.*quotes"),
        ("[site]\nsoil = “S2”", "Line 2 .* curly quotes.*straight quotes"),
        ('[site]\nsoil = "S2”', "Line 2 .* curly quotes"),
        ("[site]\nzone = 4\nZone = 3", "Zone = 3.*each key once"),
        ("[site]\nvs30 = 1,200", "vs30 = 1,200.*decimal point"),
        ('[override]\nselect = "IfcWall"', "double brackets"),
        ('[[override]]\nrole = "infill"', "override 1 .* incomplete"),
        ('[[override]]\nselect = "IfcWall"', "incomplete"),
        ('[[override]]\nselect = "IfcWall"\nrol = "infill"', "nearest known key is role;"),
        ('[[override]]\nselect = "IfcWall"\nrole = "bearing"', "nearest is 'bearing-wall'"),
    ],
)
def test_mistakes_are_named_with_their_remedy(load, text, said):
    with pytest.raises(InputError, match=said):
        load(text)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_read_alike(load, encoding, newline):
    project = load(ACCENTED.replace("\n", newline), encoding=encoding)
    assert project.overrides[0].select == "material=Hormigón"


def test_a_code_page_is_read_as_windows_1252_and_said_where_it_matters(load, caplog):
    assert load("# Diseño “A”\n[site]\nzone = 4", encoding="cp1252").site == {"zone": 4}
    assert load(ACCENTED).overrides
    assert caplog.messages == []
    assert load(ACCENTED, encoding="cp1252") == load(ACCENTED)
    (message,) = caplog.messages
    assert message.endswith("Windows-1252: 'material=Hormigón'.")


def test_any_letter_case_and_decimal_commas(load):
    typed = """
        Format = 1
        CODE = "PERU"
        [Materials]
        Concrete = "210 KG/CM²"
        masonry = "King-Kong-Industrial"
        [ANALYSIS]
        rigid_zones\u00a0=\u00a00,25  # TRUE, 1,5
        [masonry]
        Rough_Joints = True
        [[Override]]
        Select = "Name=TRUE, Tag=0,5"
        ROLE = "Infill"
        [[override]]
        select = '''IfcSlab,
        Name=Losa'''
        live = "0,2 Tonf/m2"
    """
    project = load(typed)
    assert project.materials.concrete == pytest.approx(210 * 98066.5)
    assert project.materials.masonry == "king-kong-industrial"
    assert (project.analysis.rigid_zones, project.masonry.rough_joints) == (0.25, True)
    assert project.overrides == (
        Override("Name=TRUE, Tag=0,5", "infill"),
        Override("IfcSlab,\n        Name=Losa", live=pytest.approx(1961.33)),
    )
    flags = {"Analysis.Rigid_Zones": parse_value("0,75"), "masonry.rough_joints": "FALSE"}
    changed = load(typed, flags)
    assert (changed.analysis.rigid_zones, changed.masonry.rough_joints) == (0.75, False)


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        ("a/house.ifc", "a/house.toml"),
        ("a/house.IFC.GZ", "a/house.toml"),
        ("a/house.v2.ifczip", "a/house.v2.toml"),
        ("a/house.designed.ifc", "a/house.designed.toml"),
    ],
)
def test_the_default_file_has_the_models_own_name(model, expected):
    assert file_beside(Path(model)) == Path(expected)
