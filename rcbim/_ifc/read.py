"""Read the elements that may be structure, or weigh on it."""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from itertools import chain

import ifcopenshell.util.element
from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File

from rcbim._building.words import substance_named
from rcbim._core.elements import Element, Kind, Model, Storey
from rcbim._ifc import shells
from rcbim._ifc.bodies import Bodies, Body, Progress, read_bodies
from rcbim._ifc.classes import IF_HEAVY, KINDS, PART, instances
from rcbim._ifc.identity import warning_on
from rcbim._ifc.layers import layers_of_parts, read_layers
from rcbim._ifc.placements import axis_direction, storey_z
from rcbim._ifc.source import Source

# Parts that fill this share of their parent's body stand for it.
_FILLED = 0.95
_HEAVY = ("concrete", "masonry", "stone", "plaster")


def read_model(source: Source, progress: Progress | None = None) -> Model:
    file = source.file
    kinds = {product: kind for name, kind in KINDS.items() for product in file.by_type(name)}
    kinds |= _heavy_fittings(file, source.scale)
    storeys = file.by_type("IfcBuildingStorey")
    parts = {product: _parts(product) for product in kinds}
    all_parts = [part for group in parts.values() for part in group]
    bodies = read_bodies(file, [*kinds, *all_parts], source.scale, progress)
    products = sorted(kinds, key=lambda product: product.GlobalId)
    elements = [_element(p, kinds[p], parts[p], bodies.found, source.scale) for p in products]
    warnings = [*source.warnings, *_body_warnings(elements, [*products, *all_parts], bodies)]
    elements, doubled = _counted_once(elements)
    warnings += warning_on("Drawn both whole and in parts, and counted once", doubled)
    loose = [str(o.GlobalId) for o in file.by_type("IfcOpeningElement") if not o.VoidsElements]
    warnings += warning_on("Openings that are tied to no element, and so cut nothing", loose)
    if (count := len(file.by_type("IfcBuilding"))) > 1:
        warnings.append(f"The file holds {count} buildings; they are read as one.")
    bars = [str(bar.GlobalId) for bar in file.by_type("IfcReinforcingElement")]
    warnings += warning_on("Reinforcement by others, which is kept and counts in no check", bars)
    levels = (Storey(s.GlobalId, s.Name or "", storey_z(s, source.scale)) for s in storeys)
    return Model(
        name=source.name,
        schema=file.schema,
        guid=whole_building(file).GlobalId,
        origin=bodies.origin,
        elements=tuple(elements),
        storeys=tuple(sorted(levels, key=lambda storey: (storey.z, storey.guid))),
        warnings=tuple(warnings),
        reinforcement=tuple(bars),
    )


def whole_building(file: File) -> Entity:
    return min(file.by_type("IfcBuilding") or file.by_type("IfcProject"), key=lambda e: e.GlobalId)


def _heavy_fittings(file: File, scale: float) -> dict[Entity, Kind]:
    # IFC2X3 has no chimneys.
    known = [name for name in IF_HEAVY if file.schema != "IFC2X3" or name != "IfcChimney"]
    return {
        product: "proxy"
        for product in instances(file, *known)
        for layer in read_layers(product, scale)[0]
        if substance_named(layer.material).family in _HEAVY
    }


def _parts(product: Entity) -> list[Entity]:
    """The pieces, such as a wall's layers, that are no elements in their own right."""
    children = (child for relation in product.IsDecomposedBy for child in relation.RelatedObjects)
    return [part for child in children if child.is_a(PART) for part in (child, *_parts(child))]


def _element(
    product: Entity, kind: Kind, parts: Sequence[Entity], bodies: Mapping[int, Body], scale: float
) -> Element:
    mesh, volume, _ = bodies.get(product.id(), (None, None, None))
    layers, direction = read_layers(product, scale)
    if drawn := [(part, bodies[part.id()].mesh) for part in parts if part.id() in bodies]:
        if mesh is None:
            mesh = shells.joined([body for _, body in drawn])
            volume = shells.volume(mesh)
        if not any(layer.thickness for layer in layers):
            layers, direction = layers_of_parts(drawn, scale)
    product_type = ifcopenshell.util.element.get_type(product)
    parent = ifcopenshell.util.element.get_aggregate(product)
    return Element(
        guid=product.GlobalId,
        ifc_class=product.is_a(),
        kind=kind,
        mesh=mesh,
        volume=volume,
        name=product.Name or "",
        type_name=(product_type and product_type.Name) or product.ObjectType or "",
        predefined_type=ifcopenshell.util.element.get_predefined_type(product) or "",
        load_bearing=_load_bearing(product, product_type),
        layers=layers,
        layer_direction=direction,
        axis=axis_direction(product, scale) if kind in ("wall", "beam", "footing") else None,
        parent=parent.GlobalId if parent and parent.is_a("IfcElement") else None,
    )


def _load_bearing(product: Entity, product_type: Entity | None) -> bool | None:
    """From the standard's common set, the element's own before its type's."""
    links = (link for link in product.IsDefinedBy if link.is_a("IfcRelDefinesByProperties"))
    own = (link.RelatingPropertyDefinition for link in links)
    for found in chain(own, (product_type and product_type.HasPropertySets) or ()):
        is_set = isinstance(found, Entity) and found.is_a("IfcPropertySet")
        for item in found.HasProperties if is_set and str(found.Name).endswith("Common") else ():
            if item.Name == "LoadBearing" and item.is_a("IfcPropertySingleValue"):
                value = item.NominalValue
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
    elements: Sequence[Element], products: Sequence[Entity], bodies: Bodies
) -> list[str]:
    def guids(numbers: Container[int]) -> list[str]:
        return [product.GlobalId for product in products if product.id() in numbers]

    ornate = guids(bodies.ornate)
    excused = {element.parent for element in elements} | set(ornate)
    missing = [e.guid for e in elements if e.mesh is None and e.guid not in excused]
    parts = {p.id() for p in products if p.is_a(PART) and p.Representation}
    missing += guids(parts - bodies.found.keys())
    leaking = guids({number for number, body in bodies.found.items() if not body.closed})
    return [
        *warning_on("Without a usable body, and so without weight", missing),
        *warning_on("With a solid or an opening that could not be built", guids(bodies.partial)),
        *warning_on("With a body that is not closed, and so of uncertain volume", leaking),
        *warning_on("Proxies as finely curved as furniture, and so not weighed", ornate),
    ]
