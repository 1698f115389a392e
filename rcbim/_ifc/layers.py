"""The materials of an element, however the exporter chose to give them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import ifcopenshell.util.element
import numpy as np
from ifcopenshell import entity_instance as Entity

from rcbim._core.arrays import Floats, Point3
from rcbim._core.elements import Layer, Mesh
from rcbim._ifc.placements import world_matrix
from rcbim._ifc.shells import area_vectors

Layering = tuple[tuple[Layer, ...], Point3 | None]


def read_layers(product: Entity, scale: float) -> Layering:
    """Layers in metres, and the world direction in which they follow one another."""
    material = ifcopenshell.util.element.get_material(product)
    if material is None:
        return (), None
    direction = None
    if material.is_a("IfcMaterialLayerSetUsage"):
        column = int(material.LayerSetDirection[-1]) - 1
        sense = -1 if material.DirectionSense == "NEGATIVE" else 1
        direction = _unit(sense * world_matrix(product.ObjectPlacement)[:3, column])
    widths = _layer_widths(product) if material.is_a("IfcMaterialConstituentSet") else {}
    layers = [
        Layer(name, None if width is None else width * scale)
        for name, width in _named_widths(material, widths)
    ]
    if material.is_a("IfcMaterialConstituentSet"):
        pairs = zip(layers, material.MaterialConstituents or (), strict=True)
        layers = [replace(layer, share=constituent.Fraction) for layer, constituent in pairs]
    return tuple(layers), direction


def layers_of_parts(parts: Sequence[tuple[Entity, Mesh]], scale: float) -> Layering:
    """Parts stacked across the largest face of them all, each as thick as its body."""
    areas = np.vstack([area_vectors(mesh) for _, mesh in parts])
    across = _unit(areas[np.linalg.norm(areas, axis=1).argmax()])
    # Openings can cut one layer into several parts, which lie at the same depth.
    stack = {}
    for part, mesh in parts:
        depths = mesh.vertices @ across
        name = " + ".join(layer.material for layer in read_layers(part, scale)[0])
        layer = Layer(name or part.Name or "", float(np.ptp(depths)))
        stack[round(depths.min(), 3), round(depths.max(), 3)] = layer
    return tuple(stack[depth] for depth in sorted(stack)), across


def _named_widths(
    material: Entity, widths: dict[str, list[float]]
) -> list[tuple[str, float | None]]:
    match material.is_a():
        case "IfcMaterial":
            return [(_name(material), None)]
        case "IfcMaterialLayer" | "IfcMaterialLayerWithOffsets":
            return [(_name(material.Material or material), material.LayerThickness)]
        case "IfcMaterialProfile" | "IfcMaterialProfileWithOffsets":
            return [(_name(material.Material), None)]
        case "IfcMaterialConstituent":
            own = widths.get(material.Name) or widths.get(_name(material.Material))
            return [(_name(material.Material), own.pop(0) if own else None)]
        case "IfcMaterialLayerSetUsage":
            members = [material.ForLayerSet]
        case "IfcMaterialProfileSetUsage" | "IfcMaterialProfileSetUsageTapering":
            members = [material.ForProfileSet]
        case "IfcMaterialLayerSet":
            members = material.MaterialLayers
        case "IfcMaterialProfileSet":
            members = material.MaterialProfiles
        case "IfcMaterialConstituentSet":
            members = material.MaterialConstituents
        case _:
            members = material.Materials
    return [found for member in members or () for found in _named_widths(member, widths)]


def _layer_widths(product: Entity) -> dict[str, list[float]]:
    """Revit's Reference View keeps them in quantities named after the constituents."""
    widths = defaultdict(list)
    for relation in product.IsDefinedBy:
        found = relation.RelatingPropertyDefinition
        listed = isinstance(found, Entity) and found.is_a("IfcElementQuantity")
        for group in found.Quantities if listed else ():
            for quantity in group.HasQuantities if group.is_a("IfcPhysicalComplexQuantity") else ():
                if quantity.is_a("IfcQuantityLength") and quantity.Name == "Width":
                    widths[group.Name].append(quantity.LengthValue)
    return widths


def _name(entity: Entity | None) -> str:
    return getattr(entity, "Name", None) or ""


def _unit(vector: Floats) -> Point3:
    x, y, z = (vector / np.linalg.norm(vector)).tolist()
    return x, y, z
