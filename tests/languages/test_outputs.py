"""No English is left in what people read of a small house, nor in the errors."""

import io
import re
from collections import defaultdict

import pytest

from rcbim._cli.main import main
from rcbim._project.settings import Project
from rcbim._reports.design_summary import show_design
from rcbim._reports.exchange.topics import topics_of
from rcbim._reports.groups import names_in
from rcbim._reports.screen import Screen
from rcbim._reports.wording import Wording
from tests.drawn import Sketch

SPANISH = Project(lang="es")
WORDS = Wording(SPANISH)
# None of these is Spanish, or a symbol.
ENGLISH = re.compile(
    r"(?<![\w.$-])(the|of|and|or|is|are|not|with|in|on|at|to|by|for|from|that|its?|each|per|over"
    r"|under|than|along|wall|beam|column|pier|span|slab|masonry|concrete|table)(?![\w$-]|\.\w| =)"
)
SITE = ["--zone", "4", "--soil", "S2", "--category", "C"]


def english_in(*texts):
    return sorted({line for text in texts for line in text.splitlines() if ENGLISH.search(line)})


def read(page):
    """What a browser shows, with the tooltips."""
    return re.sub(r"(?s)<style>.*?</style>|<[^>]*>", "\n", page.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def design(tmp_path_factory):
    """A room of masonry, and beside it a porch on columns that are too slender."""
    sketch = Sketch(tmp_path_factory.mktemp("house"))
    sketch.box((0, 0, 4, 4), load_bearing=True)
    sketch.frame(xs=(7, 11), ys=(0, 4), column=0.2)
    return sketch.design()


def test_every_text_of_a_design(design):
    outcome = design.outcome
    texts = {*outcome.assumptions, *design.codes, *design.seismic.irregularities}
    for check in outcome.checks:
        texts |= {check.formula, check.place, check.combination, check.clause, check.code}
        texts |= set(check.inputs)
    for record in outcome.records:
        texts |= {record.place, *record.forces, *record.steel, *record.steel.values()}
    texts |= {text for item in outcome.not_checked for text in (item.reason, item.sentence)}
    texts |= {member.name for member in outcome.proposed}
    texts |= {entry.shape.name for entry in design.schedule}
    assert len(english_in(*texts)) > 50
    assert english_in(*map(WORDS.sentence, texts)) == []
    assert {c.id for c in outcome.checks if WORDS.check_title(c.id) == c.id} == set()


def test_the_summary_and_the_topics(design, monkeypatch):
    monkeypatch.setenv("COLUMNS", "300")
    stream = io.StringIO()
    show_design(Screen(stream, SPANISH), design, None)
    boxes = defaultdict(lambda: ((0, 0, 0), (1, 1, 1)))
    topics = [f"{one.title}\n{one.text}" for one in topics_of(WORDS, design, boxes)]
    assert "Columna: dimensiones mínimas" in "".join(topics)
    assert "NO CUMPLE" in stream.getvalue()
    assert english_in(stream.getvalue(), *topics) == []


def test_only_proposed_members_are_renamed(design):
    names = names_in(WORDS, design)
    renamed = {guid for guid, name in design.names.items() if names[guid] != name}
    assert renamed
    assert renamed <= {member.guid for member in design.outcome.proposed}


@pytest.mark.parametrize(
    ("command", "page", "expected"),
    [
        (["inspect"], "test.plans.html", "muro portante"),
        (["density", "--compare", *SITE], "test.density.html", "aumentar su espesor"),
    ],
)
def test_the_terminal_and_the_pages(tmp_path, monkeypatch, capsys, command, page, expected):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "300")
    sketch = Sketch(tmp_path, storeys=3)
    for storey in range(3):
        sketch.box((0, 0, 16, 14), storey, [("Ladrillo", 0.13)], load_bearing=True)
    sketch.drawing.save(sketch.path)
    main([*command, "test.ifc", "-o", ".", "--lang", "es"])
    shown = capsys.readouterr().out
    assert expected in shown
    assert english_in(shown, read(tmp_path / page)) == []


@pytest.mark.parametrize(
    ("line", "project", "expected"),
    [
        ("inspect b.ifc --lang es", b"", "No existe el archivo b.ifc."),
        ("inspect a.ifc --lang=es", b"", "a.ifc está vacío. Exporte de nuevo"),
        ("design a.ifc --lang es", b"", "faltan estos argumentos: -o/--out"),
        ("density a.ifc --set lang=es", b"", "falta indicar la zona, el suelo y la categoría"),
        ("inspect a.ifc", b'lang = "es"\nzona = 4', "La clave zona en a.toml no se reconoce."),
        ("inspect a.ifc", 'lang = "es"\nx = '.encode("utf-16"), "a.toml no es TOML válido"),
        ("inspect a.ifc --lang es --set loads.live=9", b"", "loads.live en las opciones no tiene"),
        ("inspect a.ifc --lang es -p b.toml", b"", "b.toml no puede leerse: no existe el archivo"),
        ("inspect a.ifc --lang es --code chile", b"", "El valor 'chile' de code"),
        ("design a.ifc -o o --lang es --code colombia", b"", "site.city, el suelo y la categoría"),
        ("design a.ifc -o o --lang es --code guatemala --zone 4", b"", "no usa site.zone"),
    ],
)
def test_errors(tmp_path, monkeypatch, capsys, line, project, expected):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.ifc").touch()
    (tmp_path / "a.toml").write_bytes(project)
    assert main(line.split()) == 2
    said = capsys.readouterr().err
    assert expected in said
    assert english_in(said) == []


@pytest.mark.parametrize(
    ("flags", "project"), [(["--lang", "en"], 'lang = "es"'), ([], '# lang = "es"')]
)
def test_errors_stay_english_unless_asked(tmp_path, capsys, flags, project):
    (tmp_path / "a.toml").write_text(project, encoding="utf-8")
    assert main(["inspect", str(tmp_path / "a.ifc"), *flags]) == 2
    assert "There is no file" in capsys.readouterr().err


def test_the_warning_of_a_legacy_code_page(tmp_path, caplog):
    text = 'lang = "es"\n[analysis]\nseismic_base = "Sótano"'
    (tmp_path / "a.toml").write_bytes(text.encode("cp1252"))
    main(["inspect", str(tmp_path / "a.ifc")])
    assert "no está en UTF-8" in caplog.text
