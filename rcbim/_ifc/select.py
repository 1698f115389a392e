"""Find the elements that a user's override names."""

import re

import ifcopenshell
import ifcopenshell.util.selector
from lark.exceptions import LarkError

from rcbim._core.errors import InputError
from rcbim._ifc.source import Source

# Quoted texts and patterns are matched only to be passed over.
_CLASS = re.compile(r'"[^"]*"|/[^/]*/|(?:^|[,+])[\s!]*(Ifc\w+)\s*(?=$|[,+])')


def select_guids(source: Source, query: str) -> frozenset[str]:
    remedy = "Use ifcopenshell's selector syntax, such as 'IfcWall, material=/Ladrillo.*/'."
    if not query.strip():
        raise InputError("A selection is empty.", remedy)
    # ifcopenshell takes a misspelt class for one without elements.
    schema = ifcopenshell.schema_by_name(source.file.schema_identifier)
    known = {entity.name().lower() for entity in schema.entities()}
    for name in _CLASS.findall(query):
        if name and name.lower() not in known:
            raise InputError(
                f"The selection '{query}' names {name}, which is no class of this file's schema.",
                remedy,
            )
    try:
        found = ifcopenshell.util.selector.filter_elements(source.file, query)
    except (LarkError, re.error) as error:
        raise InputError(f"The selection '{query}' cannot be understood.", remedy) from error
    return frozenset(entity.GlobalId for entity in found if entity.is_a("IfcRoot"))
