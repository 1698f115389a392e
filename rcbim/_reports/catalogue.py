"""Translate the calculation's English by a catalogue of exact texts and templates."""

import re
from collections import ChainMap
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

BLANK = re.compile(r"\{([a-z]+\d?)\}")

# Not part of a symbol such as Mu_y, of a key such as soil.depth, or of a GlobalId.
_WORD = re.compile(
    r"(?<![\w'.$])(?:[A-Za-z][a-z]{2,}|an|as|at|by|if|in|is|it|no|of|on|or|to)(?![\w'$]|\.\w)"
)
# Blanks that hold users' names, and so take a text that has no translation as it is.
_OPEN = frozenset({"any", "place", "storey", "element", "unit", "origin"})
# Tables too loose to be tried on any text.
_APART = frozenset({"origin", "site"})
# Blanks that take an entry of any table.
_WHOLE = frozenset({"any", "text"})
# Characters that one search may look at, and how deep it may go. A name full of commas could
# otherwise be split in too many ways.
_EFFORT, _EFFORT_PER_LETTER, _DEEPEST = 300_000, 10, 60
_REMEMBERED = 50_000


class _Template(NamedTuple):
    # What lies before, between and after the blanks.
    literals: list[str]
    blanks: list[str]
    # The longest literal, which rules out most texts at once.
    telltale: str
    translation: str


class _Table(NamedTuple):
    exact: dict[str, str]
    templates: list[_Template]


class _ExhaustedError(Exception):
    """The search has used up its effort."""


class Catalogue:
    """`tables` map English to its translation. docs/languages.md describes their blanks."""

    def __init__(self, tables: Mapping[str, Mapping[str, str]], symbols: Collection[str]) -> None:
        self._symbols = frozenset(symbols)
        self.tables = {name: _table(entries) for name, entries in tables.items()}
        # Where a word has several senses, that of the earliest table stands for it alone.
        shared = [entries for name, entries in tables.items() if name not in _APART]
        self.tables["text"] = _table(ChainMap(*map(dict, shared)))
        self.translate = lru_cache(_REMEMBERED)(self._translate)

    def has_words(self, text: str) -> bool:
        return any(found[0] not in self._symbols for found in _WORD.finditer(text))

    def _translate(self, english: str, kind: str = "text") -> str | None:
        """None where it cannot be translated whole."""
        try:
            return _Search(self, len(english)).translate(english, kind, 0)
        except _ExhaustedError:
            return None


def _table(entries: Mapping[str, str]) -> _Table:
    """Entries lose their full stop, which a text gets back if it had one."""
    exact, templates = {}, []
    for english, translation in entries.items():
        key, text = english.removesuffix("."), translation.removesuffix(".")
        parts = BLANK.split(key)
        if len(parts) == 1:
            exact[key] = text
        else:
            templates.append(_Template(parts[::2], parts[1::2], max(parts[::2], key=len), text))
    return _Table(exact, sorted(templates, key=_looseness))


def _looseness(template: _Template) -> tuple[bool, int]:
    """Those that only join other texts come last; before them, those that say least."""
    letters = "".join(template.literals)
    return set(template.blanks) == {"text"} and len(letters) <= len(" and "), -len(letters)


class _Search:
    """The translation of one text, with those of its parts."""

    def __init__(self, catalogue: Catalogue, length: int) -> None:
        self._catalogue = catalogue
        self._effort = _EFFORT + _EFFORT_PER_LETTER * length
        self._found: dict[tuple[str, str], str | None] = {}

    def translate(self, text: str, kind: str, depth: int) -> str | None:
        if kind == "name":
            return text
        if kind == "word":
            return None if " " in text else text
        if kind == "n":
            return None if self._catalogue.has_words(text) else text
        if depth > _DEEPEST:
            raise _ExhaustedError
        if (text, kind) not in self._found:
            if kind in _WHOLE:
                found = self._sentence(text, depth)
            else:
                found = self._entry(text, kind, depth)
            self._found[text, kind] = text if found is None and kind in _OPEN else found
        return self._found[text, kind]

    def _sentence(self, text: str, depth: int) -> str | None:
        """A capital is overlooked only before a full stop, so that a storey "Roof" is no role."""
        bare = text.removesuffix(".")
        found = self._entry(bare, "text", depth)
        if found is None and bare != text and bare[:1].isupper():
            found = self._entry(bare[0].lower() + bare[1:], "text", depth)
            found = found and found[0].upper() + found[1:]
        if found is None:
            return None if self._catalogue.has_words(text) else text
        return found + text[len(bare) :]

    def _entry(self, text: str, kind: str, depth: int) -> str | None:
        table = self._catalogue.tables[kind]
        if text in table.exact:
            return table.exact[text]
        self._spend(text)
        if kind == "text" and not self._catalogue.has_words(text):
            return None
        for template in table.templates:
            first, last = template.literals[0], template.literals[-1]
            if template.telltale in text and text.startswith(first) and text.endswith(last):
                inner = text[len(first) : len(text) - len(last)]
                for parts in self._fillings(inner, template, 0, depth + 1):
                    return _filled(template, parts)
        return None

    def _fillings(
        self, text: str, template: _Template, index: int, depth: int
    ) -> Iterator[list[str]]:
        """Each way in which the text fills the blanks from `index` on, translated."""
        kind = template.blanks[index].rstrip("0123456789")
        if index == len(template.blanks) - 1:
            if text and (last := self.translate(text, kind, depth)) is not None:
                yield [last]
            return
        literal, end = template.literals[index + 1], 0
        while (end := text.find(literal, end + 1)) > 0:
            self._spend(text)
            if (part := self.translate(text[:end], kind, depth)) is not None:
                for rest in self._fillings(text[end + len(literal) :], template, index + 1, depth):
                    yield [part, *rest]

    def _spend(self, text: str) -> None:
        self._effort -= len(text)
        if self._effort < 0:
            raise _ExhaustedError


def _filled(template: _Template, parts: list[str]) -> str:
    """Blanks of one name are filled in their order."""
    left = list(zip(template.blanks, parts, strict=True))

    def take(blank: re.Match[str]) -> str:
        return left.pop([name for name, _ in left].index(blank[1]))[1]

    return BLANK.sub(take, template.translation)
