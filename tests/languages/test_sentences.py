"""How a text is translated, and what is left alone."""

import subprocess
import sys
import time

import pytest

from rcbim._core.checks import NotChecked
from rcbim._project.settings import Project
from rcbim._reports.catalogue import Catalogue
from rcbim._reports.wording import Wording

SPANISH, ENGLISH = Wording(Project(lang="es")), Wording(Project())


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        ("Ties", "Estribos"),
        ("Mu ≤ φ·Mn", "Mu ≤ φ·Mn"),
        ("", ""),
        ("Mu ≤ φ·Mn, per metre", "Mu ≤ φ·Mn, por metro"),
        ("29.7, table 12 (unverified)", "29.7, tabla 12 (sin cotejar)"),
        ("0.9D ± E, reversed Ex with −y", "0.9D ± E, Ex invertido con −y"),
        (
            "extreme soft storey (Top, x, with infills)",
            "piso blando extremo (Top, x, con tabiques)",
        ),
        (
            "Ø8 mm @ 0.1 m over 0.50 m, rest @ 0.2 m, 2 × 5 legs and 5 × 2 legs",
            "Ø8 mm @ 0.1 m en 0.50 m, resto @ 0.2 m, 2 × 5 ramas y 5 × 2 ramas",
        ),
        (NotChecked("", "a leaning column").sentence, "Una columna inclinada."),
        (
            "Beam: its sideways shear is more than the concrete takes, and is not designed.",
            "Viga: su cortante lateral supera el que resiste el concreto, y no se diseña.",
        ),
        (
            "A wall's own torsion is neglected. The quake on walls is multiplied by 1.12.",
            "Se desprecia la torsión propia de los muros. El sismo en los muros se multiplica por "
            "1.12.",
        ),
    ],
)
def test_texts_and_their_parts(english, expected):
    assert SPANISH.sentence(english) == expected
    assert ENGLISH.sentence(english) == english


@pytest.mark.parametrize("text", ["a beam that sings", "Beam: it sings.", "wall, of song"])
def test_a_text_with_an_unknown_part_stays_whole(text):
    assert SPANISH.sentence(text) == text


NAMES = ["Top", "beam", "Roof", "concrete, steel", "Piso de concreto", "{n} \\1 (a.", "wall."]


@pytest.mark.parametrize("name", NAMES)
def test_users_names_come_through(name):
    assert SPANISH.place(name) == SPANISH.storey(name) == SPANISH.element(name) == name
    for translate in (SPANISH.place, SPANISH.sentence):
        assert translate(f"{name}, pier 2") == f"{name}, muro 2"
        assert translate(f"{name}, block B, sill 1, post 1.2") == (
            f"{name}, bloque B, alféizar 1, columneta 1.2"
        )
    sizes = "3.00 m long, centred at x = 1.00, y = -2.00"
    assert SPANISH.sentence(f"{name} ({name}, pier 1; {sizes}): thicken it from 13 to 23 cm.") == (
        f"{name} ({name}, muro 1; 3.00 m de largo, con centro en x = 1.00, y = -2.00): aumentar su "
        "espesor de 13 a 23 cm."
    )
    assert SPANISH.sentence(f"There is no file {name}.") == f"No existe el archivo {name}."


@pytest.mark.parametrize("piece", [", ", "beam, ", "beam and ", " (", ", pier 1", ". ", "1 over "])
def test_a_long_name_cannot_stall_it(piece):
    name = "Sótano" + piece * 20_000 + "norte"
    start = time.process_time()
    assert SPANISH.sentence(name) == name
    assert SPANISH.place(f"{name}, span 1").startswith(name)
    assert time.process_time() - start < 3


def test_blanks_can_change_places():
    catalogue = Catalogue({"text": {"{name}'s {text}": "{text} de {name}", "roof": "techo"}}, ())
    assert catalogue.translate("Ana's roof") == "techo de Ana"
    assert catalogue.translate("Ana's wall") is None


@pytest.mark.parametrize(
    ("code", "ring", "wall", "drift"),
    [
        ("peru", "Viga solera", "muro de concreto", "Deriva"),
        ("colombia", "Viga de amarre", "muro de concreto", "Deriva"),
        ("argentina", "Viga de encadenado", "tabique de hormigón", "Distorsión"),
        ("guatemala", "Solera", "muro de concreto", "Deriva"),
    ],
)
def test_each_country_has_its_terms(code, ring, wall, drift):
    words = Wording(Project(code=code, lang="es"))
    assert words.sentence("Ring beam 13×20 cm") == f"{ring} 13×20 cm"
    assert words.sentence("concrete wall") == wall
    assert words.label("drift") == drift
    assert words.check_title("seismic.drift-x") == f"{drift} en X"
    assert words.place("Zapata de concreto, span 1") == "Zapata de concreto, tramo 1"


@pytest.mark.parametrize(
    ("check", "english", "spanish"),
    [
        ("beam.flexure-negative", "Negative bending", "Flexión negativa"),
        ("slab.top-flexure", "Bending, top face", "Flexión, cara superior"),
        ("footing.embedment", "Depth of founding", "Profundidad de desplante"),
        ("lintel.embedment", "Embedment in the support", "Prolongación en el apoyo"),
        ("beam.song-x", "beam.song-x", "beam.song-x"),
    ],
)
def test_titles_of_checks(check, english, spanish):
    assert (ENGLISH.check_title(check), SPANISH.check_title(check)) == (english, spanish)


def test_english_does_without_the_catalogue():
    script = """
from rcbim._core.mappings import load_mapping
from rcbim._project.settings import Project
from rcbim._reports.wording import Wording
load_mapping.cache_clear()
Wording(Project()).sentence("Ties")
print(load_mapping.cache_info().currsize)
"""
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert ran.stdout.strip() == "1"
