"""Turn facts into property sets of our own."""

import math
from collections.abc import Sequence

from ifcopenshell import entity_instance as Entity

from rcbim._core.guids import derived_guid
from rcbim._core.mappings import load_mapping
from rcbim._ifc.draft import LABEL_LENGTH, Draft
from rcbim._ifc.facts import Facts, Number, Value

# STEP allows a string 32,769 bytes, and an escaped letter takes several.
_TEXT_LENGTH = 8000
_CUT = " … (the rest is in results.json)"


def add_property_set(draft: Draft, subjects: Sequence[str], key: str, facts: Facts) -> None:
    """One set for all the subjects. Empty texts and infinite numbers are left out."""
    mapping = load_mapping("property_sets")
    layout = mapping["sets"][key]
    names = layout.get("properties")
    properties = {}
    for fact, value in facts.items():
        if value == "" or (isinstance(value, Number) and not math.isfinite(value.value)):
            continue
        name = names[fact] if names else fact
        if isinstance(value, Number):
            unit = mapping["units"][value.unit]
            name, value = name + unit["suffix"], Number(value.value / unit["size"])
        elif isinstance(value, str):
            value = draft.stated_ids.get(value) or value
        label = bool(names) and fact in mapping["labels"]
        properties[name[:LABEL_LENGTH]] = _typed(draft, value, label)
    if not properties:
        return
    found = draft.root(
        "IfcPropertySet",
        derived_guid(subjects[0], f"set/{key}"),
        Name=layout["name"],
        Description=layout["description"],
        HasProperties=[
            draft.add("IfcPropertySingleValue", name, None, value)
            for name, value in properties.items()
        ],
    )
    ends = {"RelatedObjects": [*map(draft.find, subjects)], "RelatingPropertyDefinition": found}
    draft.relate("IfcRelDefinesByProperties", subjects[0], key, **ends)


def _typed(draft: Draft, value: Value, label: bool) -> Entity:
    if isinstance(value, Number):
        return draft.add("IfcReal", float(f"{value.value:.10g}"))
    if isinstance(value, bool):
        return draft.add("IfcBoolean", value)
    if not isinstance(value, str):
        return draft.add("IfcInteger", int(value))
    if label and len(value) <= LABEL_LENGTH:
        return draft.add("IfcLabel", str(value))
    return draft.add("IfcText", value[:_TEXT_LENGTH] + _CUT * (len(value) > _TEXT_LENGTH))
