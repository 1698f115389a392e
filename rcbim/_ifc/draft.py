"""The entities that one run adds, which are appended to the text of the source."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property, partial
from typing import Any

from ifcopenshell import entity_instance as Entity

from rcbim._core.arrays import Floats, Point, Point3
from rcbim._core.errors import InputError
from rcbim._core.guids import derived_guid
from rcbim._ifc import step
from rcbim._ifc.additions import owner_history
from rcbim._ifc.identity import identified
from rcbim._ifc.instances import Instances
from rcbim._ifc.source import Source, with_current_schema
from rcbim._ifc.units import unit_size

LABEL_LENGTH = 255


class Draft:
    """Takes lengths in metres and writes them in the file's unit."""

    def __init__(self, source: Source) -> None:
        self._source, self.scale = source, source.scale
        self.file = source.file
        self.ifc2x3 = self.file.schema == "IFC2X3"
        # The text may use numbers that the parser dropped. Ours must not take them.
        first = max(step.highest_number(source.text), self.file.get_max_id()) + 1
        self._new = Instances(self.file.schema_identifier, first)
        self.add = self._new.add
        self.stated_ids = source.stated_ids
        roots = (*self.file.by_type("IfcRoot"), *identified(self.file))
        self.existing = {root.GlobalId: root for root in roots}
        self.added: dict[str, Entity] = {}
        self._vectors: dict[tuple[str, tuple[float, ...]], Entity] = {}
        self._axis = cache(self.direction)
        self._unit = cache(partial(unit_size, self.file))
        self._history = owner_history(self.file, self.add)

    def find(self, guid: str) -> Entity:
        return self.added.get(guid) or self.existing[guid]

    def has(self, guid: str) -> bool:
        return guid in self.added or guid in self.existing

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
        self.added[guid].GlobalId = guid
        return self.added[guid]

    def relate(self, ifc_class: str, host: str, role: str, **attributes: Any) -> None:
        guid = derived_guid(host, f"{ifc_class}/{role}")
        # An editor may have taken over the relationship of an earlier run for its own elements.
        while guid in self.existing:
            guid = derived_guid(guid, role)
        self.root(ifc_class, guid, **attributes)

    def length(self, metres: float) -> float:
        return round(float(metres) / self.scale, 9) + 0.0

    def measure(self, value: float, unit: str) -> float:
        """From SI into the file's unit of that kind, such as "FORCEUNIT"."""
        return float(f"{value / self._unit(unit):.12g}") + 0.0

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
        axes = self._axis(tuple(z)), self._axis(tuple(x))
        return self.add("IfcAxis2Placement3D", self.point(origin), *axes)

    def rectangle(self, size: Point, name: str | None = None) -> Entity:
        position = self.add("IfcAxis2Placement2D", self.point((0.0, 0.0)))
        return self.add("IfcRectangleProfileDef", "AREA", name, position, *map(self.length, size))

    def body(self, kind: str, items: Sequence[Entity]) -> Entity:
        return self.add("IfcShapeRepresentation", self._body_context, "Body", kind, items)

    def shape(self, kind: str, items: Sequence[Entity]) -> Entity:
        return self.add("IfcProductDefinitionShape", None, None, [self.body(kind, items)])

    @property
    def context(self) -> Entity:
        """Of the model as a whole."""
        return getattr(self._body_context, "ParentContext", None) or self._body_context

    @cached_property
    def _body_context(self) -> Entity:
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
        return step.appended(with_current_schema(self._source.text), self._new.lines)
