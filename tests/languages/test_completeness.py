"""Whatever English the source can show has its Spanish."""

import ast
import re
from functools import cache
from typing import get_args

import pytest

from rcbim._building.screens import ScreenRole
from rcbim._codes.registry import COUNTRIES
from rcbim._core.mappings import load_mapping
from rcbim._core.roles import ROLES
from rcbim._reports.catalogue import BLANK
from rcbim._reports.check_titles import member_of, title_of
from rcbim._reports.spanish import FILES, spanish
from tests.languages.prose import HOLE, PACKAGE, modules, strings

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
    *('"IfcWall, ', '"Level 1"', "Ifc"),
)

parsed = cache(modules)


def plain(text):
    return re.sub(r"\d+(\.\d+)?", "1", BLANK.sub("1", text))


KEYS = {plain(english) for english, _ in ENTRIES}


def is_prose(text, names):
    """A lone word is taken for a key, unless it has a capital and is none of `names`."""
    if text.startswith(NOT_PROSE) or not CATALOGUE.has_words(text.replace(HOLE, "1")):
        return False
    return " " in text or bool(re.fullmatch(r"[A-Z][a-z]+", text) and text not in names)


def is_covered(text):
    """A whole text must translate. Each worded piece of any other must lie in some entry."""
    sample = text.replace(HOLE, "1").strip()
    # A word may also be one that a number follows.
    if CATALOGUE.translate(sample) or {plain(sample), f"{plain(sample)} 1"} & KEYS:
        return True
    if HOLE not in text and text == text.strip(" ,;"):
        return False
    pieces = [plain(piece.strip(" ,;:.()")) for piece in text.split(HOLE)]
    left = [p for p in pieces if CATALOGUE.has_words(p) and not CATALOGUE.translate(p)]
    whole = [re.compile(rf"(?<![a-z]){re.escape(piece)}(?![a-z])") for piece in left]
    return any(all(piece.search(key) for piece in whole) for key in KEYS)


def test_every_text_in_the_source_is_in_the_catalogue():
    paths = PACKAGE.rglob("*.py")
    classes = {name for p in paths for name in re.findall(r"class (\w+)", p.read_text("utf-8"))}
    # _ifc first, so that a word of the IFC schema is still looked for where another package has it.
    ordered = sorted(parsed().items(), key=lambda item: item[0].parent.name != "_ifc")
    texts = {text: path for path, tree in ordered for text in strings(tree)}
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
    rules = (tree for path, tree in parsed().items() if {"_codes", "_design"} & set(path.parts))
    texts = {text for tree in rules for text in strings(tree)}
    # Where the member or the axis is a value, any will do.
    filled = (re.sub(f"^{HOLE}", "beam", re.sub(f"drift-{HOLE}$", "drift-x", t)) for t in texts)
    ids = [t for t in filled if re.fullmatch(r"[a-z-]+\.[a-z-]*[a-z]", t) and member_of(t, "en")]
    assert len(ids) > 150
    assert sorted(one for one in ids if not title_of(one, "es")) == []
