"""Read the elements that may be structure, or weigh on it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import ifcopenshell.util.element
from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File

from rcbim._core.elements import Element, Kind, Mesh, Model, Storey
from rcbim._core.errors import InputError
from rcbim._ifc import shells
from rcbim._ifc.bodies import Progress, axis_direction, mesh_bodies
from rcbim._ifc.layers import layers_of_parts, read_layers
from rcbim._ifc.placements import storey_z
from rcbim._ifc.source import Source

_PART = "IfcBuildingElementPart"
_KINDS: dict[str, Kind] = {
    "IfcWall": "wall",
    "IfcColumn": "column",
    "IfcBeam": "beam",
    "IfcSlab": "slab",
    "IfcFooting": "footing",
    "IfcPile": "footing",
    "IfcStair": "stair",
    "IfcStairFlight": "stair",
    "IfcRamp": "stair",
    "IfcRampFlight": "stair",
    "IfcRoof": "roof",
    "IfcMember": "member",
    "IfcPlate": "member",
    "IfcBuildingElementProxy": "proxy",
}
# Parts that fill this share of their parent's body stand for it.
_FILLED = 0.95
_LISTED = 5


def read_model(source: Source, progress: Progress | None = None) -> Model:
    file = source.file
    kinds = {product: kind for name, kind in _KINDS.items() for product in file.by_type(name)}
    storeys = file.by_type("IfcBuildingStorey")
    _refuse_repeats([*kinds, *storeys])
    parts = {product: _parts(product) for product in kinds}
    all_parts = [part for group in parts.values() for part in group]
    meshes, origin = mesh_bodies(file, [*kinds, *all_parts], progress)
    products = sorted(kinds, key=lambda product: product.GlobalId)
    elements = [_element(p, kinds[p], parts[p], meshes, source.scale) for p in products]
    warnings = [*source.warnings, *_body_warnings(elements, all_parts, meshes)]
    elements, doubled = _counted_once(elements)
    warnings += _warning("Drawn both whole and in parts, and counted once", doubled)
    if (count := len(file.by_type("IfcBuilding"))) > 1:
        warnings.append(f"The file holds {count} buildings; they are read as one.")
    levels = (Storey(s.GlobalId, s.Name or "", storey_z(s, source.scale)) for s in storeys)
    return Model(
        name=source.name,
        schema=file.schema,
        guid=whole_building(file).GlobalId,
        origin=origin,
        elements=tuple(elements),
        storeys=tuple(sorted(levels, key=lambda storey: (storey.z, storey.guid))),
        warnings=tuple(warnings),
    )


def whole_building(file: File) -> Entity:
    return min(file.by_type("IfcBuilding") or file.by_type("IfcProject"), key=lambda e: e.GlobalId)


def _refuse_repeats(products: Sequence[Entity]) -> None:
    counts = Counter(product.GlobalId for product in products)
    if repeated := [str(guid) for guid, count in counts.items() if count > 1 or not guid]:
        raise InputError(
            f"Some GlobalIds are missing or belong to several elements: {_some(repeated)}.",
            "Export the model again with a GlobalId of its own for each element.",
        )


def _parts(product: Entity) -> list[Entity]:
    """The pieces, such as a wall's layers, that are no elements in their own right."""
    children = (child for relation in product.IsDecomposedBy for child in relation.RelatedObjects)
    return [part for child in children if child.is_a(_PART) for part in (child, *_parts(child))]


def _element(
    product: Entity, kind: Kind, parts: Sequence[Entity], meshes: dict[int, Mesh], scale: float
) -> Element:
    mesh = meshes.get(product.id())
    layers, direction = read_layers(product, scale)
    if drawn := [(part, meshes[part.id()]) for part in parts if part.id() in meshes]:
        mesh = mesh or shells.joined([body for _, body in drawn])
        if not any(layer.thickness for layer in layers):
            layers, direction = layers_of_parts(drawn, scale)
    product_type = ifcopenshell.util.element.get_type(product)
    parent = ifcopenshell.util.element.get_aggregate(product)
    return Element(
        guid=product.GlobalId,
        ifc_class=product.is_a(),
        kind=kind,
        mesh=mesh,
        volume=shells.volume(mesh) if mesh else None,
        name=product.Name or "",
        type_name=(product_type and product_type.Name) or product.ObjectType or "",
        predefined_type=ifcopenshell.util.element.get_predefined_type(product) or "",
        load_bearing=_load_bearing(product),
        layers=layers,
        layer_direction=direction,
        axis=axis_direction(product) if kind in ("wall", "beam", "footing") else None,
        parent=parent.GlobalId if parent and parent.is_a("IfcElement") else None,
    )


def _load_bearing(product: Entity) -> bool | None:
    """From the standard's common set, the element's own before its type's."""
    sets = [getattr(link, "RelatingPropertyDefinition", None) for link in product.IsDefinedBy]
    sets += getattr(ifcopenshell.util.element.get_type(product), "HasPropertySets", None) or ()
    for found in sets:
        if (getattr(found, "Name", None) or "").endswith("Common"):
            for item in getattr(found, "HasProperties", None) or ():
                value = getattr(item, "NominalValue", None) if item.Name == "LoadBearing" else None
                if value is not None and isinstance(value.wrappedValue, bool):
                    return value.wrappedValue
    return None


def _counted_once(elements: Sequence[Element]) -> tuple[list[Element], list[str]]:
    """Where parts lie inside their parent's own body, only one of the two keeps its mesh."""
    children = defaultdict(list)
    for element in elements:
        children[element.parent].append(element)
    dropped: set[str] = set()
    parents = []
    for parent in elements:
        if not (parent.mesh and parent.volume):
            continue
        inside = [
            child
            for child in children[parent.guid]
            if child.mesh and child.volume and shells.lies_within(child.mesh, parent.mesh)
        ]
        if inside:
            filled = sum(child.volume or 0.0 for child in inside) >= _FILLED * parent.volume
            dropped.update(element.guid for element in ([parent] if filled else inside))
            parents.append(parent.guid)
    kept = [replace(e, mesh=None, volume=None) if e.guid in dropped else e for e in elements]
    return kept, parents


def _body_warnings(
    elements: Sequence[Element], parts: Iterable[Entity], meshes: dict[int, Mesh]
) -> list[str]:
    parents = {element.parent for element in elements}
    missing = [e.guid for e in elements if e.mesh is None and e.guid not in parents]
    missing += [part.GlobalId for part in parts if part.Representation and part.id() not in meshes]
    leaking = [e.guid for e in elements if e.mesh and not shells.is_closed(e.mesh)]
    return [
        *_warning("Without a usable body, and so without weight", missing),
        *_warning("With a body that is not closed, and so of uncertain volume", leaking),
    ]


def _warning(what: str, guids: Sequence[str]) -> list[str]:
    return [f"{what}: {_some(guids)}."] if guids else []


def _some(guids: Sequence[str]) -> str:
    more = f" and {len(guids) - _LISTED} more" if len(guids) > _LISTED else ""
    return ", ".join(guids[:_LISTED]) + more
