"""The size of a file's units, in SI."""

import math

from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File
from ifcopenshell.util.unit import get_named_unit_scale

# What a unit that the file does not declare is made of.
_COMPOSED = {
    "TORQUEUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": 1},
    "LINEARFORCEUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -1},
    "MODULUSOFELASTICITYUNIT": {"PRESSUREUNIT": 1},
}


def unit_size(file: File, kind: str) -> float:
    units = file.by_type("IfcProject")[0].UnitsInContext.Units
    if declared := next((u for u in units if getattr(u, "UnitType", None) == kind), None):
        return _size(declared)
    parts = _COMPOSED.get(kind, {})
    return math.prod(unit_size(file, part) ** power for part, power in parts.items())


def _size(unit: Entity) -> float:
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(_size(part.Unit) ** part.Exponent for part in unit.Elements)
    # ifcopenshell counts mass in grams.
    return float(get_named_unit_scale(unit)) / (1000 if unit.UnitType == "MASSUNIT" else 1)
