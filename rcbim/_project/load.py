"""From a project file, and the settings that win over it, to a `Project`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from rcbim._codes.registry import COUNTRIES
from rcbim._core.errors import InputError
from rcbim._core.files import model_name
from rcbim._core.version import FORMAT, __version__
from rcbim._project.keys import CODE, OVERRIDE_KEYS, Key, keys_of
from rcbim._project.member_keys import MEMBER_KEYS
from rcbim._project.settings import Override, Project
from rcbim._project.syntax import read_toml
from rcbim._project.values import nearest, one_of


class _Entry(NamedTuple):
    # Dotted, such as "site.zone".
    key: str
    value: object
    origin: str

    @property
    def where(self) -> str:
        return f"{self.key} in {self.origin}"


def file_beside(model: Path) -> Path:
    return model.parent / f"{model_name(model)}.toml"


def load_project(path: Path | None, settings: Mapping[str, object]) -> Project:
    """`settings` go by dotted key. They replace the file's values, and add to its overrides."""
    entries = _entries(read_toml(path), str(path)) if path else []
    return _project_of(entries + _entries(settings, "the options"))


class MemberFile(NamedTuple):
    kind: str
    project: Project
    # The member's own, by dotted key: in SI, and as the user wrote them.
    values: dict[str, Any]
    typed: dict[str, str]


def load_member(
    kind: str, source: Path | Mapping[str, object], settings: Mapping[str, object]
) -> MemberFile:
    kind = one_of(MEMBER_KEYS)(kind, "the kind of member")
    table, origin = (
        (read_toml(source), source) if isinstance(source, Path) else (source, "the member")
    )
    entries = _entries(table, str(origin)) + _entries(settings, "the options")
    own = [entry for entry in entries if entry.key.partition(".")[0] in (*MEMBER_KEYS, "bars")]
    if others := {entry.key.partition(".")[0] for entry in own} - {kind, "bars"}:
        raise InputError(
            f"The table [{min(others)}] is not that of this kind of member.",
            f"Use `rcbim member {min(others)}`, or remove it.",
        )
    project = _project_of([entry for entry in entries if entry not in own])
    keys = {name: Key(read, "", "") for name, read in MEMBER_KEYS[kind].items()}
    own = [entry for entry in own if entry.value != {}]
    typed = {
        entry.key: "; ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
        for entry in own
        for value in [entry.value]
    }
    return MemberFile(kind, project, {entry.key: _read(entry, keys) for entry in own}, typed)


def _project_of(entries: list[_Entry]) -> Project:
    # First, since the keys of a newer format are unknown ones.
    for entry in entries:
        if entry.key == "format":
            _check_format(entry)
    latest = {entry.key: entry for entry in entries if entry.key not in ("format", "override")}
    code = latest.get("code")
    country = COUNTRIES[str(CODE.read(code.value, code.where)) if code else Project().code]
    keys = keys_of(country)
    sections = {key.partition(".")[0] for key in keys if "." in key}
    values = {
        key: _read(entry, keys, ("format", "override"))
        for key, entry in latest.items()
        if not (key in sections and entry.value == {})
    }
    overrides = [found for e in entries if e.key == "override" for found in _overrides(e)]
    return replace(_project(values), overrides=tuple(overrides))


def dotted(table: Mapping[str, object], prefix: str = "") -> dict[str, object]:
    """Nested tables as one, by dotted key in lower case. Of a repeated key, the later stays."""
    flat: dict[str, object] = {}
    for name, value in table.items():
        key = f"{prefix}{name}".lower()
        if isinstance(value, Mapping) and value and key != "override":
            flat |= dotted(value, f"{key}.")
        else:
            flat[key] = value
    return flat


def _entries(table: Mapping[str, object], origin: str) -> list[_Entry]:
    return [_Entry(key, value, origin) for key, value in dotted(table).items()]


def _check_format(entry: _Entry) -> None:
    number = int(str(entry.value)) if re.fullmatch("[0-9]+", str(entry.value)) else 0
    if number < 1:
        raise InputError(
            f"The value '{entry.value}' of {entry.where} is not the number of a format.",
            f"Write format = {FORMAT}.",
        )
    if number > FORMAT:
        raise InputError(
            f"The format of {entry.origin} is {entry.value}, which is newer than the format "
            f"{FORMAT} that rcbim {__version__} reads.",
            "Upgrade rcbim.",
        )


def _read(entry: _Entry, keys: Mapping[str, Key], others: tuple[str, ...] = ()) -> Any:
    if entry.key in keys:
        return keys[entry.key].read(entry.value, entry.where)
    known = [*keys, *others]
    if entry.value == {}:
        known = [key.partition(".")[0] for key in known]
    raise InputError(
        f"The key {entry.where} is not known.",
        f"The nearest known key is {nearest(entry.key, known)}; correct it or remove it.",
    )


def _overrides(entry: _Entry) -> Iterator[Override]:
    tables = entry.value
    if not isinstance(tables, list | tuple) or not all(isinstance(t, Mapping) for t in tables):
        raise InputError(
            f"The {entry.where} is not a list of tables.",
            "Start each override with [[override]], in double brackets.",
        )
    for number, table in enumerate(tables, 1):
        origin = f"override {number} of {entry.origin}"
        values = {item.key: _read(item, OVERRIDE_KEYS) for item in _entries(table, origin)}
        if "select" not in values or len(values) == 1:
            select, *changes = OVERRIDE_KEYS
            raise InputError(
                f"The {origin} is incomplete.",
                f"Give it {select}, and at least one of: {', '.join(changes)}.",
            )
        yield Override(**values)


def _project(values: Mapping[str, Any]) -> Project:
    """Each section fills the field of its name."""
    sections: dict[str, dict[str, Any]] = defaultdict(dict)
    for key, value in values.items():
        section, _, name = key.rpartition(".")
        sections[section][name] = value
    fields = sections.pop("", {})
    for section, given in sections.items():
        default = getattr(Project(), section)
        fields[section] = given if isinstance(default, Mapping) else replace(default, **given)
    return Project(**fields)
