"""The entities that one run adds, made in a copy of the source and appended to its text."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from ifcopenshell import entity_instance as Entity

from rcbim._core.arrays import Floats, Point3
from rcbim._core.errors import InputError
from rcbim._core.guids import derived_guid
from rcbim._ifc import step
from rcbim._ifc.additions import owner_history
from rcbim._ifc.identity import identified, make_unique
from rcbim._ifc.source import Source, parse, with_current_schema

LABEL_LENGTH = 255


class Draft:
    """Takes lengths in metres and writes them in the file's unit."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self.file = parse(source.text)
        self.ifc2x3 = self.file.schema == "IFC2X3"
        self.add = self.file.create_entity
        self._first = step.highest_number(source.text) + 1
        # The text may use numbers that the parser dropped. Ours must not take them.
        if self._first > self.file.get_max_id() + 1:
            self.add("IfcOrganization", id=self._first - 1)
        self.stated_ids = make_unique(self.file)
        roots = (*self.file.by_type("IfcRoot"), *identified(self.file))
        self.existing = {root.GlobalId: root for root in roots}
        self.added: dict[str, Entity] = {}
        self._vectors: dict[tuple[str, tuple[float, ...]], Entity] = {}
        self._history = owner_history(self.file)

    def find(self, guid: str) -> Entity:
        return self.added.get(guid) or self.existing[guid]

    def root(self, ifc_class: str, guid: str, **attributes: Any) -> Entity:
        if guid in self.added:
            raise ValueError(f"Two additions have the GlobalId {guid}: {attributes}")
        if guid in self.existing:
            raise InputError(
                f"The {ifc_class} {guid} comes from an earlier design, but another program has "
                "saved it as its own, so rcbim will not replace it.",
                "Delete the earlier results in that program, or design the architect's model.",
            )
        self.added[guid] = self.add(ifc_class, guid, self._history, **attributes)
        return self.added[guid]

    def relate(self, ifc_class: str, host: str, role: str, **attributes: Any) -> None:
        guid = derived_guid(host, f"{ifc_class}/{role}")
        # An editor may have taken over the relationship of an earlier run for its own elements.
        while guid in self.existing:
            guid = derived_guid(guid, role)
        self.root(ifc_class, guid, **attributes)

    def length(self, metres: float) -> float:
        return round(float(metres) / self._source.scale, 9) + 0.0

    def point(self, metres: Iterable[float]) -> Entity:
        return self._vector("IfcCartesianPoint", tuple(map(self.length, metres)))

    def direction(self, ratios: Iterable[float]) -> Entity:
        return self._vector("IfcDirection", tuple(round(float(r), 12) + 0.0 for r in ratios))

    def _vector(self, ifc_class: str, values: tuple[float, ...]) -> Entity:
        if (ifc_class, values) not in self._vectors:
            self._vectors[ifc_class, values] = self.add(ifc_class, values)
        return self._vectors[ifc_class, values]

    def frame(
        self,
        origin: Floats | Point3 = (0.0, 0.0, 0.0),
        z: Floats | Point3 = (0.0, 0.0, 1.0),
        x: Floats | Point3 = (1.0, 0.0, 0.0),
    ) -> Entity:
        axes = self.direction(z), self.direction(x)
        return self.add("IfcAxis2Placement3D", self.point(origin), *axes)

    def body(self, kind: str, items: Sequence[Entity]) -> Entity:
        return self.add("IfcShapeRepresentation", self._context, "Body", kind, items)

    def shape(self, kind: str, items: Sequence[Entity]) -> Entity:
        return self.add("IfcProductDefinitionShape", None, None, [self.body(kind, items)])

    @cached_property
    def _context(self) -> Entity:
        """The Body subcontext, or else the model's own context: none has to be added."""
        return max(
            self.file.by_type("IfcGeometricRepresentationContext"),
            key=lambda context: (
                context.ContextType == "Model",
                context.ContextIdentifier == "Body",
                not context.is_a("IfcGeometricRepresentationSubContext"),
                -context.id(),
            ),
        )

    def text(self) -> bytes:
        numbers = range(self._first, self.file.get_max_id() + 1)
        lines = (self.file.by_id(number).to_string() for number in numbers)
        return step.appended(with_current_schema(self._source.text), lines)
