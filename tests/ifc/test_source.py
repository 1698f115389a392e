import gzip
import zipfile

import pytest

from rcbim._core.errors import InputError
from rcbim._ifc.read import read_model
from rcbim._ifc.select import select_guids
from rcbim._ifc.source import open_source
from rcbim._ifc.strip import write_stripped
from tests.ifc.models import Drawing


def text_of(schema="IFC4"):
    drawing = Drawing(schema)
    drawing.element("IfcWall", [drawing.box((4, 0.2, 3))]).Name = "WALL"
    return drawing.file.to_string().encode("ascii")


def opened(folder, data, name="model.ifc"):
    (folder / name).write_bytes(data)
    return open_source(folder / name)


def test_packed_files_and_accented_paths(tmp_path):
    with zipfile.ZipFile(tmp_path / "año 1.2.ifczip", "w") as archive:
        archive.writestr("carpeta/Niño.IFC", text_of())
    sources = [
        open_source(tmp_path / "año 1.2.ifczip"),
        opened(tmp_path, gzip.compress(text_of()), "año 1.2.ifc.gz"),
        opened(tmp_path, b"\xef\xbb\xbf" + text_of(), "año 1.2.ifc"),
    ]
    assert {(s.name, len(s.file.by_type("IfcWall"))) for s in sources} == {("año 1.2", 1)}


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_accents_that_the_exporter_did_not_escape(tmp_path, encoding):
    source = opened(tmp_path, text_of().replace(b"'WALL'", "'Albañilería Ø'".encode(encoding)))
    assert source.file.by_type("IfcWall")[0].Name == "Albañilería Ø"


@pytest.mark.parametrize("header", [b"IFC4X3", b"IFC4X3_ADD1"])
def test_earlier_ifc4x3_headers(tmp_path, header):
    text = text_of("IFC4X3_ADD2").replace(b"IFC4X3_ADD2", header)
    source = opened(tmp_path, text)
    model = read_model(source)
    assert (model.schema, len(model.elements)) == ("IFC4X3", 1)
    assert "IFC4X3_ADD2" in model.warnings[0]
    assert write_stripped(source, tmp_path / "same.ifc") == 0
    assert (tmp_path / "same.ifc").read_bytes() == text


def without(text, word):
    return b"\n".join(line for line in text.split(b"\n") if word not in line)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: b"", "is empty"),
        (lambda text: b"%PDF-1.7\n\xff\xfe", "not an IFC"),
        (lambda text: text[: len(text) // 2], "truncated"),
        (lambda text: gzip.compress(text)[:-20], "cannot be unpacked"),
        (lambda text: b"PK" + text, "cannot be unpacked"),
        (lambda text: b"PK\x05\x06" + bytes(18), "holds 0 .ifc files"),
        (lambda text: text.replace(b"'IFC4'", b"'IFC2X2_FINAL'"), "IFC2X2_FINAL"),
        (lambda text: text.replace(b"LENGTHUNIT.,$,.METRE", b"TIMEUNIT.,$,.SECOND"), "no unit"),
        (lambda text: without(text, b"IFCEXTRUDEDAREASOLID"), "damaged"),
        (lambda text: text.replace(b"=IFCWALL(", b"=IFCMURO("), "damaged"),
        (lambda text: text.replace(b"'WALL'", b"'WALL"), "damaged|syntax"),
        (lambda text: without(text, b"FILE_NAME"), "damaged|syntax"),
        (lambda text: text[: text.index(b"#1=")] + b"ENDSEC;END-ISO-10303-21;", "0 IfcProject"),
    ],
)
def test_unusable_files(tmp_path, spoil, cause):
    with pytest.raises(InputError, match=cause):
        opened(tmp_path, spoil(text_of()))


def test_paths_that_are_no_file(tmp_path):
    with pytest.raises(InputError, match="no file"):
        open_source(tmp_path / "missing.ifc")
    with pytest.raises(InputError, match="cannot be read"):
        open_source(tmp_path)


@pytest.fixture
def walls(tmp_path):
    drawing = Drawing()
    brick, block, slab = map(drawing.element, ("IfcWall", "IfcWall", "IfcSlab"))
    for element, name in ((brick, "Ladrillo, común"), (block, "Bloque"), (slab, "Ladrillo")):
        drawing.made_of(element, drawing.material(name))
    return open_source(drawing.save(tmp_path / "a.ifc")), brick.GlobalId, block.GlobalId


def test_selection(walls):
    source, brick, block = walls
    assert select_guids(source, "IfcWall, material=/Ladrillo.*/") == {brick}
    assert select_guids(source, block) == {block}
    assert select_guids(source, f"{block}, {brick}") == {block, brick}
    assert select_guids(source, "3" + "z" * 21) == set()


@pytest.mark.parametrize("query", ["", "IfcWall,,", "IfcWall, material=/(/", "wall", "IfcMuro"])
def test_bad_selections(walls, query):
    with pytest.raises(InputError, match="selection"):
        select_guids(walls[0], query)
