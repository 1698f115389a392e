"""Find the elements that a user's override names."""

import re
from collections import defaultdict
from typing import Any

import ifcopenshell
import ifcopenshell.util.selector
from ifcopenshell import entity_instance as Entity
from lark.exceptions import LarkError

from rcbim._core.errors import InputError
from rcbim._core.guids import derived_guid
from rcbim._ifc.identity import identified
from rcbim._ifc.source import Source

_REMEDY = "Use ifcopenshell's selector syntax, such as 'IfcWall, material=/Ladrillo.*/'."
# A class or a GlobalId. Quoted texts and patterns are matched only to be passed over.
_WORD = re.compile(r'(^|[,+])\s*(!?)\s*([^\s,+]+)\s*(?=$|[,+])|"[^"]*"|/[^/]*/')


class _Index:
    """The file as the selector sees it. That takes well-formed, unique GlobalIds only."""

    def __init__(self, source: Source) -> None:
        self._file = source.file
        self.entities = {derived_guid(e.GlobalId, ""): e for e in identified(source.file)}
        self._aliases = defaultdict(set)
        for alias, entity in self.entities.items():
            guid = entity.GlobalId
            for word in (guid, f"{guid}#1", source.stated_ids[guid] or guid):
                self._aliases[word].add(alias)

    def spelt(self, query: str) -> str:
        """With aliases for GlobalIds, and classes in the schema's own letter case."""
        schema = ifcopenshell.schema_by_name(self._file.schema_identifier)
        classes = {entity.name().lower(): entity.name() for entity in schema.entities()}

        def replaced(found: re.Match[str]) -> str:
            lead, sign, word = found.groups("")
            if word in self._aliases:
                return lead + ", ".join(sign + alias for alias in sorted(self._aliases[word]))
            if not re.fullmatch(r"ifc\w+", word.lower()):
                return found[0]
            # ifcopenshell takes a misspelt class for one without elements.
            if word.lower() not in classes:
                raise InputError(
                    f"The selection '{query}' names {word}, which is no class of this file's "
                    "schema.",
                    _REMEDY,
                )
            return lead + sign + classes[word.lower()]

        return _WORD.sub(replaced, query)

    def by_guid(self, alias: str) -> Entity:
        return self.entities[alias]

    def __getattr__(self, name: str) -> Any:
        return getattr(self._file, name)


def select_guids(source: Source, query: str) -> frozenset[str]:
    """A repeated GlobalId selects all that have it; with #1, #2 and so on, one of them."""
    if not query.strip():
        raise InputError("A selection is empty.", _REMEDY)
    index = _Index(source)
    try:
        found = ifcopenshell.util.selector.filter_elements(index, index.spelt(query))
    except (LarkError, re.error) as error:
        raise InputError(f"The selection '{query}' cannot be understood.", _REMEDY) from error
    return frozenset(entity.GlobalId for entity in found & set(index.entities.values()))
