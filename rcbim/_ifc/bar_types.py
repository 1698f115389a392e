"""One type for each mark, and the standard's quantities of each set of bars."""

from collections import defaultdict
from collections.abc import Sequence

from ifcopenshell import entity_instance as Entity

from rcbim._core.guids import derived_guid
from rcbim._core.outcome import BarSet
from rcbim._core.takeoff import Entry
from rcbim._detailing.paths import cut_length, steel_mass
from rcbim._ifc.draft import Draft
from rcbim._ifc.products import BAR_ROLES, bar_guid


def add_bar_types(
    draft: Draft, building: str, sets: Sequence[BarSet], schedule: Sequence[Entry]
) -> list[Entity]:
    marked, found = defaultdict(list), []
    for bars in sets:
        marked[bars.mark].append(bars)
    for entry in schedule:
        own, role = marked[entry.mark], f"mark/{entry.mark}"
        found.append(_add_type(draft, derived_guid(building, role), entry, BAR_ROLES[own[0].role]))
        ends = {"RelatedObjects": [draft.find(bar_guid(bars)) for bars in own]}
        draft.relate("IfcRelDefinesByType", building, role, RelatingType=found[-1], **ends)
    return found


def _add_type(draft: Draft, guid: str, entry: Entry, role: str) -> Entity:
    shape, name = entry.shape, f"Mark {entry.mark}: {entry.bar.name} {entry.shape.name}"
    legs = " + ".join(f"{leg:.3f}" for leg in shape.legs)
    bends = f"; bends {', '.join(map(str, shape.bends))} degrees" * bool(shape.bends)
    named = {"Name": name, "Description": f"Legs {legs} m{bends}", "Tag": entry.mark}
    if draft.ifc2x3:
        return draft.root("IfcTypeProduct", guid, ApplicableOccurrence="IfcReinforcingBar", **named)
    return draft.root(
        "IfcReinforcingBarType",
        guid,
        PredefinedType=role,
        NominalDiameter=draft.length(entry.bar.diameter),
        CrossSectionArea=draft.measure(entry.bar.area, "AREAUNIT"),
        BarLength=draft.length(entry.length),
        BarSurface="TEXTURED",
        BendingShapeCode=shape.name,
        BendingParameters=[draft.add("IfcLengthMeasure", draft.length(leg)) for leg in shape.legs],
        **named,
    )


def add_quantities(draft: Draft, alike: Sequence[Sequence[BarSet]]) -> None:
    """Weights name their unit, the kilogram: exporters declare grams, tonnes or nothing."""
    if not alike:
        return
    add, kilogram = draft.add, draft.add("IfcSIUnit", None, "MASSUNIT", "KILO", "GRAM")
    for own in alike:
        lead, count = own[0], len(own[0].offsets)
        length = draft.length(round(count * cut_length(lead.path, lead.bend_radius), 6))
        number = count if draft.file.schema == "IFC4X3" else float(count)
        found = draft.root(
            "IfcElementQuantity",
            derived_guid(bar_guid(lead), "quantities"),
            Name="Qto_ReinforcingElementBaseQuantities",
            MethodOfMeasurement="BaseQuantities",
            Quantities=[
                add("IfcQuantityCount", "Count", None, None, number),
                add("IfcQuantityLength", "Length", None, None, length),
                add("IfcQuantityWeight", "Weight", None, kilogram, round(steel_mass([lead]), 6)),
            ],
        )
        ends = {"RelatedObjects": [draft.find(bar_guid(bars)) for bars in own]}
        draft.relate(
            "IfcRelDefinesByProperties",
            bar_guid(lead),
            "quantities",
            RelatingPropertyDefinition=found,
            **ends,
        )
