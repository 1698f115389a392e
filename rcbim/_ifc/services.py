"""Read the pipes, ducts and openings of a model."""

from collections.abc import Iterator

import ifcopenshell.util.element
from ifcopenshell import entity_instance as Entity

from rcbim._core.services import Service
from rcbim._ifc.bodies import read_bodies
from rcbim._ifc.classes import PROXY, instances
from rcbim._ifc.source import Source

_WORDS = {"Duct": "duct", "Cable": "conduit"}
# Whose openings can weaken the structure. Those of slabs are in their design.
_CUT = ("IfcWall", "IfcBeam", "IfcColumn")


def read_services(source: Source, own: bool) -> tuple[list[Service], int]:
    """With how many have no usable body. The `own` model is the one that is designed."""
    found = dict(_products(source, own))
    bodies = read_bodies(source.file, list(found), source.scale, None)
    services = [
        Service(
            str(product.GlobalId),
            product.Name or "",
            kind,  # type: ignore[arg-type]
            (body.mesh.vertices + (*bodies.origin, 0.0))[body.mesh.faces],  # noqa: RUF005
            host,
        )
        for product, (kind, host) in found.items()
        if (body := bodies.found.get(product.id()))
    ]
    return services, len(found) - len(services)


def _products(source: Source, own: bool) -> Iterator[tuple[Entity, tuple[str, str | None]]]:
    file = source.file
    for product in instances(file, "IfcFlowSegment", "IfcFlowFitting"):
        # IFC2X3 tells a duct from a pipe only by its type.
        classes = (product, ifcopenshell.util.element.get_type(product) or product)
        kinds = (kind for one in classes for word, kind in _WORDS.items() if word in one.is_a())
        yield product, (next(kinds, "pipe"), None)
    for product in instances(file, PROXY, "IfcVirtualElement"):
        named = ifcopenshell.util.element.get_predefined_type(product) or product.ObjectType or ""
        if named.replace(" ", "").upper() == "PROVISIONFORVOID":
            yield product, ("opening", None)
    for opening in file.by_type("IfcOpeningElement"):
        host = next((link.RelatingBuildingElement for link in opening.VoidsElements), None)
        # Doors and windows are the architect's, and bearing walls end at them.
        if host and host.is_a("IfcWall") and opening.HasFillings:
            continue
        if not (own and host):
            yield opening, ("opening", None)
        elif any(map(host.is_a, _CUT)):
            yield opening, ("opening", host.GlobalId)
