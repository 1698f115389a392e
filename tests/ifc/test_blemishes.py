"""Files as users have them. Each gives the clean file's result, or a message naming the cause."""

import gzip
import re
import zipfile

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets

import rcbim
from rcbim._ifc.read import read_model
from rcbim._ifc.select import select_guids
from rcbim._ifc.source import open_source
from samples.modelling import Drawing, rectangle

SITE = {"zone": 4, "soil": "S2", "category": "C"}
BRICK = (("Albañilería", 0.23),)
ESCAPED = re.compile(r"'Alba[^']*?a(?=[' ])")


def house(schema="IFC4"):
    """One room of 5 × 4 m, with a door in its first wall."""
    drawing = Drawing("house", schema, "mm")
    ground, _ = drawing.storey("Ground", 0.0), drawing.storey("Roof", 2.6)
    corners = rectangle(0, 0, 5, 4)
    walls = [
        drawing.wall(ground, start, end, 2.45, BRICK, load_bearing=True)
        for start, end in zip(corners, corners[1:] + corners[:1], strict=True)
    ]
    drawing.opening(walls[0], 2.0, 1.0, 0.0, 2.1, "door")
    drawing.slab(ground, rectangle(-0.115, -0.115, 5.115, 4.115), 2.6)
    return drawing.file


CLEAN = house()
TEXT = CLEAN.to_string()
WALLS = [wall.GlobalId for wall in CLEAN.by_type("IfcWall")]
STOREYS = [storey.GlobalId for storey in CLEAN.by_type("IfcBuildingStorey")]


def saved(folder, data, name="house.ifc"):
    (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return folder / name


def read(path):
    model = read_model(open_source(path))
    found = [(e.kind, e.volume, e.layers, e.load_bearing) for e in model.elements]
    return (sorted(found, key=repr), [storey.z for storey in model.storeys]), model.warnings


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    found, warnings = read(saved(tmp_path_factory.mktemp("clean"), TEXT))
    # By hand: walls 0.23 × 2.45 m, less a door of 1 × 2.1 m; a slab of 5.23 × 4.23 × 0.15 m.
    volume = 0.23 * (18 * 2.45 - 2.1) + 5.23 * 4.23 * 0.15
    assert (sum(e[1] for e in found[0]), warnings) == (pytest.approx(volume), ())
    return found


def without(name, text=TEXT):
    """The first line that has this text is gone."""
    changed, count = re.subn(rf".*{re.escape(name)}.*\n", "", text, count=1)
    assert count
    return changed


def added(line):
    return TEXT.replace("DATA;\n", f"DATA;\n{line}\n")


def dangling(entity, attribute):
    line = entity.to_string()
    return TEXT.replace(line, re.sub(rf"#{getattr(entity, attribute).id()}\b", "#9000", line))


RAW = ESCAPED.sub("'Albañilería", TEXT)
FORMS = {
    "house.IFC": TEXT.replace("\n", "\r\n"),
    "Casa Niño ñ.Ifc.GZ": gzip.compress(TEXT.encode()),
    "bom.ifc": RAW.encode("utf-8-sig"),
    "latin-1.ifc": RAW.encode("latin-1"),
    "utf-16.ifc": RAW.encode("utf-16"),
    "one line.ifc": TEXT.replace("\n", ""),
    "backslash.ifc": TEXT.replace("'Ground'", r"'C:\obra\piso 1'"),
}


@pytest.mark.parametrize("name", FORMS)
def test_forms_that_read_alike(tmp_path, clean, name):
    assert "ñ" in RAW
    assert read(saved(tmp_path, FORMS[name], name)) == (clean, ())


def test_a_packed_model_finds_its_project_file_in_a_code_page(tmp_path):
    with zipfile.ZipFile(tmp_path / "Año 1.IFCZIP", "w") as archive:
        archive.writestr("Año 1.Ifc", TEXT)
    project = (
        '[Site]\nZone = 4\nSoil = "s2"\nCategory = "c"\n'
        '[[OVERRIDE]]\nselect = "IFCWALL, material=/Albañil.*/"\nmaterial = "Concrete"\n'
    )
    saved(tmp_path, project.encode("cp1252"), "Año 1.toml")
    settings = {"override": [{"select": "IfcWall", "material": "concrete"}]}
    plain = saved(tmp_path, TEXT)
    expected = rcbim.density(plain, settings=settings, **SITE).to_dict()["storeys"]
    assert rcbim.density(tmp_path / "Año 1.IFCZIP").to_dict()["storeys"] == expected
    assert rcbim.density(plain, **SITE).to_dict()["storeys"] != expected


WALL, DOOR = CLEAN.by_type("IfcWall")[0], CLEAN.by_type("IfcDoor")[0]
VOID = CLEAN.by_type("IfcRelVoidsElement")[0]
LIST = CLEAN.by_type("IfcRelContainedInSpatialStructure")[0].to_string()
HARMLESS = {
    "unknown class": added("#9000=IFCVENDORNOTE('a',(1.,2.));"),
    "lost owner": TEXT.replace(f"'{WALLS[0]}',$", f"'{WALLS[0]}',#9000"),
    "deleted element": TEXT.replace(LIST, LIST.replace(",(#", ",(#9000,#")),
    "door's body": dangling(DOOR, "Representation"),
    "door of another schema": TEXT.replace("=IFCDOOR(", "=IFCELECTRICALELEMENT("),
    "lost axis": without(f"#{WALL.Representation.Representations[0].id()}="),
    "lost type": without("=IFCWALLTYPE("),
    "lost property set": added(
        f"#9001=IFCRELDEFINESBYPROPERTIES('{'1' * 22}',$,$,$,(#{WALL.id()}),#9000);"
    ),
    "lost unit of volume": without(".VOLUMEUNIT."),
}


@pytest.mark.parametrize("name", HARMLESS)
def test_harmless_blemishes_are_warned_of(tmp_path, clean, name):
    found, (warning,) = read(saved(tmp_path, HARMLESS[name]))
    assert found == clean
    assert "breaks its schema" in warning


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (without("=IFCEXTRUDEDAREASOLID("), f"the body of the IfcWall {re.escape(WALLS[0])}"),
        (dangling(WALL, "ObjectPlacement"), "the body of the IfcWall"),
        (dangling(WALL, "Representation"), "the body of the IfcWall"),
        (dangling(VOID.RelatedOpeningElement, "ObjectPlacement"), "an opening of the IfcWall"),
        (without("=IFCOPENINGELEMENT("), "an opening of the IfcWall"),
        (without("=IFCSLAB("), "an element that may be structure"),
        (without("=IFCMATERIAL("), "the material of the IfcWall"),
        (without(".LENGTHUNIT."), "the units"),
        (TEXT.replace(".MILLI.", ".MILI."), "the units"),
        (TEXT.replace("=IFCSLAB(", "=IFCLOSA("), "an element that may be structure"),
        (TEXT.replace("=IFCRELVOIDSELEMENT(", "=IFCRELHUECO("), "an opening"),
        (added(f"#{WALL.id()}=IFCMATERIAL('a',$,$);"), "an element"),
        (
            house("IFC4X3").to_string().replace("=IFCSLAB(", "=IFCSLABSTANDARDCASE("),
            "IFCSLABSTANDARDCASE|an element",
        ),
    ],
    ids=lambda value: value[:30] if len(value) < 99 else "",
)
def test_damage_to_the_structure_is_refused(tmp_path, text, cause):
    with pytest.raises(rcbim.InputError, match=f"damaged.*({cause})"):
        read(saved(tmp_path, text))


@pytest.mark.parametrize("change", ["Depth", "Representation"])
def test_an_opening_that_cannot_be_built_is_named(tmp_path, change):
    file = house()
    opening = file.by_type("IfcOpeningElement")[0]
    if change == "Depth":
        opening.Representation.Representations[0].Items[0].Depth = 0.0
    else:
        opening.Representation = None
    _, warnings = read(saved(tmp_path, file.to_string()))
    assert warnings == (f"With a solid or an opening that could not be built: {WALLS[0]}.",)


IDS = {
    "walls": TEXT.replace(WALLS[1], WALLS[0]).replace(WALLS[2], WALLS[0]),
    "storeys": TEXT.replace(STOREYS[1], STOREYS[0]),
    "malformed": TEXT.replace(WALLS[0], "muro/1").replace(WALLS[1], "muro#1"),
    "missing": TEXT.replace(f"'{WALLS[0]}'", "$").replace(WALLS[1], ""),
    "a wall and others": TEXT.replace(DOOR.GlobalId, WALLS[0])
    .replace(VOID.GlobalId, WALLS[0])
    .replace(STOREYS[0], WALLS[1]),
}


def designed(folder, text):
    """The results, and each wall's verdict and bars in the designed file."""
    result = rcbim.design(saved(folder, text), folder / "out", **SITE).to_dict()
    target = folder / "out" / "house.designed.ifc"
    assert open_source(target).text == text.encode()
    file = ifcopenshell.open(target)
    walls = [
        (
            get_psets(wall)["Rcbim_Verdict"]["Utilisation"],
            sum(len(link.RelatedObjects) for link in wall.ReferencedBy),
        )
        for wall in file.by_type("IfcWall")
    ]
    figures = result["gravity"]["dead_kN"], result["steel_kg"], len(result["checks"])
    return [*figures, *(value for wall in walls for value in wall)], result["assumptions"], file


@pytest.fixture(scope="module")
def clean_design(tmp_path_factory):
    return designed(tmp_path_factory.mktemp("design"), TEXT)[0]


@pytest.mark.parametrize("name", IDS)
def test_bad_global_ids_give_the_clean_design(tmp_path, clean_design, name):
    figures, assumptions, file = designed(tmp_path, IDS[name])
    assert figures == pytest.approx(clean_design)
    assert any("GlobalId" in sentence for sentence in assumptions)
    stated = {wall.GlobalId for wall in file.by_type("IfcWall")}
    served = {get_psets(c)["Rcbim_Proposed"]["Serves"] for c in file.by_type("IfcColumn")}
    assert name == "missing" or served <= stated


def test_additions_do_not_take_a_number_that_the_file_refers_to(tmp_path, clean_design):
    text = HARMLESS["deleted element"].replace("#9000", f"#{CLEAN.get_max_id() + 3}")
    assert designed(tmp_path, text)[0] == pytest.approx(clean_design)


def test_selecting_among_repeated_and_malformed_ids(tmp_path):
    first = WALLS[0]
    text = IDS["walls"].replace(WALLS[3], "muro 4").replace(DOOR.GlobalId, first)
    source = open_source(saved(tmp_path, text))
    assert select_guids(source, first) == {first, f"{first}#2", f"{first}#3"}
    assert select_guids(source, f"{first}#1, {first}#3") == {first, f"{first}#3"}
    assert select_guids(source, f"IfcWall, ! {first}") == {"muro_4"}
    assert select_guids(source, "muro_4") == {"muro_4"}
    assert select_guids(source, "IfcDoor") == set()
