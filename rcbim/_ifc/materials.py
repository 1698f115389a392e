"""Our materials, with their strength and stiffness in the standard's own properties."""

from ifcopenshell import entity_instance as Entity

from rcbim._core.materials import Concrete, Masonry, Steel
from rcbim._core.units import MPA
from rcbim._ifc.draft import Draft


def grade_of(material: Steel | Concrete | Masonry) -> str:
    if isinstance(material, Steel):
        return f"fy {material.fy / MPA:.0f} MPa"
    if isinstance(material, Concrete):
        return f"Concrete f'c {material.fc / MPA:.1f} MPa"
    return f"Masonry f'm {material.fm / MPA:.1f} MPa"


def add_material(draft: Draft, name: str, material: Steel | Concrete | Masonry | None) -> Entity:
    found = draft.add("IfcMaterial", name)
    if material is None:
        return found
    stiffness = {"YoungModulus": material.modulus}
    if not isinstance(material, Steel):
        stiffness["ShearModulus"] = material.shear_modulus
    stiffness = {key: draft.measure(v, "MODULUSOFELASTICITYUNIT") for key, v in stiffness.items()}
    strength = {}
    if isinstance(material, Steel):
        strength["YieldStress"] = draft.measure(material.fy, "PRESSUREUNIT")
    if draft.ifc2x3:
        kind = f"IfcMechanical{'Steel' * bool(strength)}MaterialProperties"
        draft.add(kind, found, **stiffness, **strength)
        return found
    for title, measure, values in (
        ("Pset_MaterialMechanical", "IfcModulusOfElasticityMeasure", stiffness),
        ("Pset_MaterialSteel", "IfcPressureMeasure", strength),
    ):
        if values:
            properties = [
                draft.add("IfcPropertySingleValue", key, None, draft.add(measure, value))
                for key, value in values.items()
            ]
            draft.add("IfcMaterialProperties", title, None, properties, found)
    return found
