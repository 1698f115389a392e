"""Whatever English the source can show has its Spanish."""

import ast
import re
from typing import get_args

import pytest

from rcbim._building.screens import ScreenRole
from rcbim._codes.registry import COUNTRIES
from rcbim._core.mappings import load_mapping
from rcbim._core.roles import ROLES
from rcbim._project.keys import OVERRIDE_KEYS, keys_of
from rcbim._reports.catalogue import BLANK
from rcbim._reports.check_titles import member_of, title_of
from rcbim._reports.spanish import FILES, spanish
from tests.languages.prose import HOLE, PACKAGE, strings, strings_by_module

CATALOGUE = spanish("peru")
ENTRIES = [
    entry
    for file in FILES
    for table in load_mapping(f"spanish/{file}").values()
    for entry in table.items()
]
# How keys, patterns and examples start that look like prose and that nobody reads as such.
NOT_PROSE = (
    *(f"{HOLE}/", "floor at ", "m2 section", "mechanism at nodes", "value = "),
    *('"IfcWall, ', '"Level 1"', "Ifc", "--"),
    # Keys of likeness between members.
    *(f"beam {HOLE}", f"column {HOLE}×"),
)


KEYS = {BLANK.sub(HOLE, english) for english, _ in ENTRIES}


def is_prose(text, names):
    """A lone word is taken for a key, unless it has a capital and is none of `names`."""
    if text.startswith(NOT_PROSE) or not CATALOGUE.has_words(text.replace(HOLE, "1")):
        return False
    return " " in text or bool(re.fullmatch(r"[A-Z][a-z]+", text) and text not in names)


def is_covered(text):
    """A whole text must translate. A piece of one, or an f-string, may also lie within entries."""
    if CATALOGUE.translate(text.replace(HOLE, "1").strip()):
        return True
    shape = text.strip()
    # A word may also be one that a number follows.
    if {shape, f"{shape} {HOLE}"} & KEYS:
        return True
    if HOLE not in text and text == text.strip(" ,;"):
        return False
    pieces = shape.strip(f" ,;:.(){HOLE}").split(HOLE)
    if not any(CATALOGUE.has_words(p) and not CATALOGUE.translate(p.strip(" ,;")) for p in pieces):
        return True

    def entries(hole):
        # A number may be left to a blank.
        either = rf"(\g<0>|{HOLE})"
        body = hole.join(re.sub(r"\d+((\\\.|/)\d*)?", either, re.escape(piece)) for piece in pieces)
        pattern = re.compile(rf"(?<![a-z]){body}(?![a-z])")
        return sum(bool(pattern.search(key)) for key in KEYS)

    # A value is a blank in the catalogue, or else each of its choices has an entry.
    return entries(f"(.*{HOLE}.*)?") > 0 or entries(".*") > 1


def test_every_text_in_the_source_is_in_the_catalogue():
    paths = PACKAGE.rglob("*.py")
    classes = {name for p in paths for name in re.findall(r"class (\w+)", p.read_text("utf-8"))}
    # _ifc first, so that a word of the IFC schema is still looked for where another package has it.
    ordered = sorted(strings_by_module().items(), key=lambda item: item[0].parent.name != "_ifc")
    texts = {text: path for path, own in ordered for text in own}
    of_schema = {text for text, path in texts.items() if path.parent.name == "_ifc"}
    names = classes | of_schema
    prose = [text for text in texts if is_prose(text, names)]
    missing = [
        f"{texts[text].relative_to(PACKAGE)}: {text.replace(HOLE, '{}')}"
        for text in prose
        if not is_covered(text)
    ]
    assert len(prose) > 600
    assert not missing, "\n".join(["Add to mappings/spanish:", *missing])


@pytest.mark.parametrize(
    "source",
    [
        '"a beam that sings"',
        '"soft"  " storey of glass"',
        'f"The raft floats at {z} m."',
        'f"{place}, turret {number}"',
        '", which is new"',
        '"Spirals"',
        '"bottom bars run 200 mm into the support"',
        'f"immediate deflection under {kind} load ≤ l/360"',
    ],
)
def test_a_new_text_would_be_caught(source):
    (text,) = strings(ast.parse(source, mode="eval"))
    assert is_prose(text, ())
    assert not is_covered(text)


def test_the_words_that_fill_blanks_are_in_the_catalogue():
    groups = (group for table in load_mapping("words").values() for group in table)
    families = {group["family"] for group in groups if "family" in group}
    places = [f"Level 1, {role} 1" for role in get_args(ScreenRole)]
    assert "masonry" in families
    assert [word for word in (*ROLES, *families, *places) if not CATALOGUE.translate(word)] == []


@pytest.mark.parametrize("country", COUNTRIES)
def test_the_meaning_of_a_key_keeps_the_values_to_type(country):
    for name, key in (*keys_of(COUNTRIES[country]).items(), *OVERRIDE_KEYS.items()):
        meaning = CATALOGUE.translate(key.meaning)
        assert meaning, name
        assert name.startswith("site.") or meaning.endswith(key.meaning.partition(": ")[2]), name


def test_every_translation_has_the_blanks_of_its_english():
    kinds = {*CATALOGUE.tables, "any", "n", "name", "word"}
    for english, translation in ENTRIES:
        blanks = BLANK.findall(english)
        assert sorted(blanks) == sorted(BLANK.findall(translation)), english
        assert {blank.rstrip("0123456789") for blank in blanks} <= kinds, english


def test_a_translation_keeps_the_numbers_of_its_english():
    for english, translation in ENTRIES:
        numbers = [sorted(re.findall(r"\d+(?:\.\d+)?", text)) for text in (english, translation)]
        assert numbers[0] == numbers[1], english


def test_regional_terms_are_for_known_countries():
    assert set(COUNTRIES) - {"peru"} <= set(load_mapping("spanish/regions"))


def test_every_check_id_in_the_source_has_a_title():
    rules = (
        own for path, own in strings_by_module().items() if {"_codes", "_design"} & set(path.parts)
    )
    texts = {text for own in rules for text in own}
    # Where the member or the axis is a value, any will do.
    filled = (re.sub(f"^{HOLE}", "beam", re.sub(f"drift-{HOLE}$", "drift-x", t)) for t in texts)
    ids = [t for t in filled if re.fullmatch(r"[a-z-]+\.[a-z-]*[a-z]", t) and member_of(t, "en")]
    assert len(ids) > 150
    assert sorted(one for one in ids if not title_of(one, "es")) == []
