"""The commented project file that `rcbim init` writes."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import Any

from rcbim._building.model import Building
from rcbim._codes.registry import COUNTRIES
from rcbim._core.elements import Model
from rcbim._core.version import FORMAT
from rcbim._project.keys import OVERRIDE_KEYS, Key, keys_of
from rcbim._project.load import dotted
from rcbim._project.settings import Project
from rcbim._project.syntax import toml_value
from rcbim._reports.inventory import Entry, Inventory, Select
from rcbim._reports.text import printable
from rcbim._reports.wording import Wording

_WIDTH = 100
_COMMENT_AT = 38
_NOTES = {"site": "rcbim never guesses the site. Fill this in, or give it with flags."}


def starter_file(
    model: Model, building: Building, project: Project, settings: Mapping[str, Any], select: Select
) -> str:
    country = COUNTRIES[project.code]
    # The editions are written out, so that a later default does not change this project.
    editions = {topic: names[0] for topic, names in country.editions.items()} | {**project.editions}
    given = {**settings, **dotted({"code": project.code, "editions": editions})}
    words = Wording(project)
    said = words.sentence
    inventory = Inventory(words, model, building, select)
    lines = [
        *_comment(said(f"rcbim project file for {model.name}.")),
        *_comment(
            said("A key that starts with # shows an example. Without the #, its value applies.")
        ),
        f"format = {FORMAT}",
        *_sections(words, keys_of(country), given),
        *_overrides(words, settings.get("override", ())),
        *_inventory(words, "Types", inventory.types()),
        *_inventory(words, "Materials", inventory.materials()),
    ]
    if building.warnings:
        lines += ["", "# " + said("Guesses made in reading the model")]
        lines += [line for warning in building.warnings for line in _comment(said(warning), "  ")]
    return "\n".join(lines) + "\n"


def _sections(
    words: Wording, keys: Mapping[str, Key], given: Mapping[str, object]
) -> Iterator[str]:
    for section, names in groupby(keys, lambda name: name.rpartition(".")[0]):
        if section:
            yield from ("", f"[{section}]", *_comment(words.sentence(_NOTES.get(section, ""))))
        for name in names:
            yield from _key(words, name.rpartition(".")[2], keys[name], given.get(name))


def _overrides(words: Wording, given: Iterable[Mapping[str, object]]) -> Iterator[str]:
    for override in given:
        yield from ("", "[[override]]")
        yield from (f"{key} = {toml_value(value)}" for key, value in override.items())
    yield from (
        "",
        "# " + words.sentence("An override corrects a guess; of two, the later wins."),
        "# [[override]]",
    )
    for name, key in OVERRIDE_KEYS.items():
        yield from _key(words, name, key, None)


def _key(words: Wording, name: str, key: Key, value: object) -> list[str]:
    line = f"# {name} = {key.example}" if value is None else f"{name} = {toml_value(value)}"
    first, *rest = textwrap.wrap(
        words.sentence(key.meaning), _WIDTH - _COMMENT_AT, break_on_hyphens=False
    )
    return [f"{line:{_COMMENT_AT - 1}} # {first}", *(f"{'':{_COMMENT_AT}}# {r}" for r in rest)]


def _inventory(words: Wording, title: str, entries: Iterable[Entry]) -> Iterator[str]:
    yield from ("", f"# {words.sentence(f'{title} in this model')} ".ljust(_WIDTH, "-"))
    yield "# " + words.sentence("To correct one, take the # off its three lines and edit the last.")
    for about, override in entries:
        yield from ("", *_comment(about, "  "), "# [[override]]")
        yield from (f"# {key} = {_literal(value)}" for key, value in override.items())


def _literal(text: str) -> str:
    """In single quotes, a selector's own quotes need no escapes."""
    return f"'{text}'" if '"' in text and "'" not in text else toml_value(text)


def _comment(text: str, indent: str = "") -> list[str]:
    """Whatever the text holds, it stays inside the comment."""
    return textwrap.wrap(
        printable(text),
        _WIDTH,
        initial_indent=f"# {indent}",
        subsequent_indent=f"# {indent * 2}",
        break_on_hyphens=False,
    )
