"""Find the elements that a user's override names."""

import re

import ifcopenshell.util.selector
from lark.exceptions import LarkError

from rcbim._core.errors import InputError
from rcbim._ifc.source import Source


def select_guids(source: Source, query: str) -> frozenset[str]:
    remedy = "Use ifcopenshell's selector syntax, such as 'IfcWall, material=/Ladrillo.*/'."
    if not query.strip():
        raise InputError("A selection is empty.", remedy)
    try:
        found = ifcopenshell.util.selector.filter_elements(source.file, query)
    except (LarkError, re.error) as error:
        raise InputError(f"The selection '{query}' cannot be understood.", remedy) from error
    return frozenset(entity.GlobalId for entity in found if entity.is_a("IfcRoot"))
