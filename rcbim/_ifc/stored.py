"""Read back the results that an earlier design left in a file."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from ifcopenshell import entity_instance as Entity

from rcbim._core.mappings import load_mapping
from rcbim._core.revisions import Result


class Stored(NamedTuple):
    """By instance number, which stripping leaves as it is."""

    whole: Result
    results: dict[int, Result]
    roles: dict[int, str]


def stored_in(ours: Sequence[Entity]) -> Stored | None:
    """None where they are not those of a design."""
    verdicts, roles = _values(ours, "verdict", "verdict"), _values(ours, "role", "role")
    summary = _values(ours, "summary", "verdict")
    if not summary:
        return None
    hosts = {
        part.id(): link.RelatingProduct.id()
        for link in ours
        if link.is_a("IfcRelAssignsToProduct")
        for part in link.RelatedObjects
    }
    steel = defaultdict[int, float](float)
    for number, mass in _values(ours, "bars", "mass", "kg").items():
        host = hosts.get(number, 0)
        steel[hosts.get(host, host)] += mass
    ratios = _values(ours, "verdict", "utilisation")
    building, verdict = summary.popitem()
    return Stored(
        Result(verdict, ratios.get(building), sum(steel.values())),
        {n: Result(verdicts.get(n), ratios.get(n), steel.get(n, 0.0)) for n in (*verdicts, *steel)},
        roles,
    )


def _values(ours: Sequence[Entity], key: str, fact: str, unit: str = "") -> dict[int, Any]:
    mapping = load_mapping("property_sets")
    layout = mapping["sets"][key]
    name = layout["properties"][fact] + mapping["units"][unit]["suffix"]
    links = (link for link in ours if link.is_a("IfcRelDefinesByProperties"))
    return {
        subject.id(): item.NominalValue.wrappedValue
        for link in links
        if link.RelatingPropertyDefinition.Name == layout["name"]
        for item in link.RelatingPropertyDefinition.HasProperties
        if item.Name == name and item.NominalValue
        for subject in link.RelatedObjects
    }
