"""Tell harmless blemishes in an IFC from damage to the structure."""

import re
from collections.abc import Iterator
from functools import cached_property

import ifcopenshell
import ifcopenshell.util.element
from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File

from rcbim._ifc import step
from rcbim._ifc.classes import KINDS, PART, PLACES, bodies_of, instances, openings_of

_DANGLING = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_UNKNOWN = re.compile(r"Entity with name '(.*)' not found .* at offset (\d+)")
_OFFSET = re.compile(r"at offset (\d+)")
_TWICE = re.compile(r"Overwriting instance with name #(\d+)")
# ifcopenshell's words for a repeated or missing GlobalId, which `identity` reports.
_OF_IDS = re.compile(r"non-unique GlobalId|Requested type <string> .* at index 0")
_STRUCTURAL = {name.upper() for name in (*KINDS, PART, *PLACES, "IfcOpeningElement")}
_ELEMENT_LISTS = ("IfcRelContainedInSpatialStructure", "IfcRelAggregates")

# An entity; the one attribute that matters, or None for all that hangs from it; what it serves.
_Need = tuple[Entity | None, str | None, str]


def faults_in(log: str) -> list[str]:
    lines = (line for line in log.splitlines() if line.startswith(("[error]", "[warning]")))
    return [line.rpartition("] ")[2] for line in lines if not _OF_IDS.search(line)]


class Damage:
    """`text` is what was parsed: the faults give offsets into it."""

    def __init__(self, file: File, text: str, faults: list[str]) -> None:
        self._file, self._text, self._faults = file, text, faults

    def worst(self) -> str | None:
        """The first fault that touches the structure, and what it touches."""
        hits = ((fault, self._hit(fault)) for fault in self._faults)
        return next((f"{fault}, which affects {hit}" for fault, hit in hits if hit), None)

    def _hit(self, fault: str) -> str | None:
        if found := _DANGLING.search(fault):
            lost, holder, index = map(int, found.groups())
            return self._lost_reference(lost, self._file.by_id(holder), index)
        if found := _UNKNOWN.search(fault):
            if not found[1].isidentifier():
                return "what follows it; a stray apostrophe in a name does this"
            return self._lost_instance(found[1], *step.instance_at(self._text, int(found[2])))
        if found := _TWICE.search(fault):
            number = int(found[1])
            names = step.classes_numbered(self._text, number)
            element = "an element" if any(map(_is_structural, names)) else None
            return self._needed.get((number, None)) or element
        if found := _OFFSET.search(fault):
            return self._needed.get((step.instance_at(self._text, int(found[1]))[0], None))
        return None

    def _lost_instance(self, name: str, number: int, references: set[int]) -> str | None:
        structural = _is_structural(name)
        if structural or (structural is None and references & self._orphans):
            return "an element that may be structure"
        if structural is None and references & self._loose_openings:
            return "an opening"
        return self._needed.get((number, None))

    def _lost_reference(self, lost: int, holder: Entity, index: int) -> str | None:
        attribute = holder.attribute_name(index)
        # A list may still name an element that was deleted. One that was lost leaves its body.
        listed = holder.is_a() in _ELEMENT_LISTS and attribute.startswith("Related")
        if listed and self._orphans and not step.classes_numbered(self._text, lost):
            return "an element that may be structure"
        return self._needed.get((holder.id(), None)) or self._needed.get((holder.id(), attribute))

    @cached_property
    def _orphans(self) -> set[int]:
        shapes = self._file.by_type("IfcProductDefinitionShape")
        return {shape.id() for shape in shapes if not shape.ShapeOfProduct}

    @cached_property
    def _loose_openings(self) -> set[int]:
        return {o.id() for o in self._file.by_type("IfcOpeningElement") if not o.VoidsElements}

    @cached_property
    def _needed(self) -> dict[tuple[int, str | None], str]:
        """What each instance serves, as a whole (None) or by one attribute."""
        needed: dict[tuple[int, str | None], str] = {}
        for entity, attribute, purpose in self._needs():
            if entity is not None and (entity.id(), attribute) not in needed:
                below = [entity] if attribute else self._file.traverse(entity)
                needed |= {(part.id(), attribute): purpose for part in below}
        return needed

    def _needs(self) -> Iterator[_Need]:
        for assignment in self._file.by_type("IfcUnitAssignment"):
            units = {u.UnitType: u for u in assignment.Units or () if u.is_a("IfcNamedUnit")}
            for kind in ("LENGTHUNIT", "PLANEANGLEUNIT"):
                yield units.get(kind, assignment), None if kind in units else "Units", "the units"
        for place in self._file.by_type("IfcBuildingStorey"):
            yield from _placing(place, f"the height of the storey {place.GlobalId}")
        for element in instances(self._file, *KINDS, PART):
            name = f"the {element.is_a()} {element.GlobalId}"
            yield from _drawing(element, f"the body of {name}")
            yield from _making(element, f"the material of {name}")
            for link in element.HasOpenings:
                yield link, "RelatedOpeningElement", f"an opening of {name}"
            for opening in filter(None, openings_of(element)):
                yield from _drawing(opening, f"an opening of {name}")
        for link in self._file.by_type("IfcRelVoidsElement"):
            if link.RelatedOpeningElement:
                yield link, "RelatingBuildingElement", "the element that an opening cuts"


def _placing(product: Entity, purpose: str) -> Iterator[_Need]:
    yield product, "ObjectPlacement", purpose
    yield product.ObjectPlacement, None, purpose


def _drawing(product: Entity, purpose: str) -> Iterator[_Need]:
    yield from _placing(product, purpose)
    yield product, "Representation", purpose
    bodies = bodies_of(product)
    yield from ((body, None, purpose) for body in bodies)
    if not bodies:
        yield product.Representation, "Representations", purpose


def _making(element: Entity, purpose: str) -> Iterator[_Need]:
    links = element.HasAssociations
    if not any(link.is_a("IfcRelAssociatesMaterial") for link in links):
        for link in element.file.get_inverse(element):
            if link.is_a("IfcRelDefinesByType"):
                yield link, "RelatingType", purpose
        kind = ifcopenshell.util.element.get_type(element)
        links = kind.HasAssociations if kind else ()
    for link in links:
        if link.is_a("IfcRelAssociatesMaterial"):
            yield link, "RelatingMaterial", purpose
            yield link.RelatingMaterial, None, purpose


def _is_structural(name: str) -> bool | None:
    """By any schema that has this class; None if none has."""
    for schema in step.SCHEMAS:
        try:
            declaration = ifcopenshell.schema_by_name(schema).declaration_by_name(name).as_entity()
        except RuntimeError:
            continue
        while declaration and declaration.name_uc() not in _STRUCTURAL:
            declaration = declaration.supertype()
        return bool(declaration)
    return None
