"""The commented project file that `rcbim init` writes."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import asdict
from itertools import groupby

from rcbim._building.model import Building
from rcbim._codes.registry import COUNTRIES
from rcbim._core.elements import Element, Model
from rcbim._core.version import FORMAT
from rcbim._project.keys import OVERRIDE_KEYS, Key, keys_of
from rcbim._project.load import dotted
from rcbim._project.settings import Project
from rcbim._project.syntax import toml_value
from rcbim._reports.text import printable

_WIDTH = 100
_COMMENT_AT = 38
_NOTES = {"site": "rcbim never guesses the site. Fill this in, or give it with flags."}


def starter_file(
    model: Model, building: Building, project: Project, settings: Mapping[str, object]
) -> str:
    country = COUNTRIES[project.code]
    # The editions are written out, so that a later default does not change this project.
    editions = {topic: names[0] for topic, names in country.editions.items()} | {**project.editions}
    given = {**settings, **dotted({"code": project.code, "editions": editions})}
    lines = [
        *_comment(f"rcbim project file for {model.name}."),
        *_comment("A key that starts with # shows an example. Without the #, its value applies."),
        f"format = {FORMAT}",
        *_sections(keys_of(country), given),
        *_overrides(project),
        *_inventory("Materials", model, building, lambda e: (la.material for la in e.layers)),
        *_inventory("Types", model, building, lambda e: [f"{e.ifc_class} {e.type_name}"]),
    ]
    if building.warnings:
        lines += ["", "# Guesses made in reading the model"]
        lines += [line for warning in building.warnings for line in _comment(warning, "  ")]
    return "\n".join(lines) + "\n"


def _sections(keys: Mapping[str, Key], given: Mapping[str, object]) -> Iterator[str]:
    for section, names in groupby(keys, lambda name: name.rpartition(".")[0]):
        if section:
            yield from ("", f"[{section}]", *_comment(_NOTES.get(section, "")))
        for name in names:
            yield from _key(name.rpartition(".")[2], keys[name], given.get(name))


def _overrides(project: Project) -> Iterator[str]:
    for override in project.overrides:
        yield from ("", "[[override]]")
        yield from (f"{key} = {toml_value(v)}" for key, v in asdict(override).items() if v)
    yield from ("", "# Where a role below is wrong, correct it with an override.", "# [[override]]")
    for name, key in OVERRIDE_KEYS.items():
        yield from _key(name, key, None)


def _key(name: str, key: Key, value: object) -> list[str]:
    line = f"# {name} = {key.example}" if value is None else f"{name} = {toml_value(value)}"
    first, *rest = textwrap.wrap(key.meaning, _WIDTH - _COMMENT_AT, break_on_hyphens=False)
    return [f"{line:{_COMMENT_AT - 1}} # {first}", *(f"{'':{_COMMENT_AT}}# {r}" for r in rest)]


def _inventory(
    title: str, model: Model, building: Building, names_of: Callable[[Element], Iterable[str]]
) -> Iterator[str]:
    role_of = {finding.guid: finding.role for finding in building.findings}
    roles: dict[str, Counter[str]] = defaultdict(Counter)
    for element in model.elements:
        for name in {name.strip() or "(unnamed)" for name in names_of(element)}:
            roles[name][role_of[element.guid]] += 1
    if roles:
        yield from ("", f"# {title} in this model, with the roles found for their elements")
    for name, counts in sorted(roles.items()):
        found = ", ".join(f"{count} {role}" for role, count in counts.most_common())
        yield from _comment(f"{name}: {found}", "  ")


def _comment(text: str, indent: str = "") -> list[str]:
    """Whatever the text holds, it stays inside the comment."""
    return textwrap.wrap(
        printable(text),
        _WIDTH,
        initial_indent=f"# {indent}",
        subsequent_indent=f"# {indent * 2}",
        break_on_hyphens=False,
    )
