"""What results.json says of the bars."""

from collections import Counter
from typing import TYPE_CHECKING, Any

from rcbim._core.takeoff import by_kind
from rcbim._core.units import MM

if TYPE_CHECKING:
    from rcbim._core.results import Design


def steel_sections(design: "Design") -> dict[str, Any]:
    faults = design.outcome.faults
    eased = Counter(fault.host for fault in faults if fault.kind == "eased")
    return {
        "schedule": [
            {
                "mark": entry.mark,
                "size": entry.bar.name,
                "diameter_mm": round(entry.bar.diameter / MM, 3),
                "shape": entry.shape.name,
                "legs_m": entry.shape.legs,
                "bends_deg": entry.shape.bends,
                "bend_radius_m": entry.shape.radius,
                "cut_length_m": entry.length,
                "count": entry.number,
                "mass_kg": entry.mass,
            }
            for entry in design.schedule
        ],
        "quantities": [
            {
                "kind": kind,
                "concrete_m3": concrete,
                "steel_kg": steel,
                "steel_kg_per_m3": steel / concrete if concrete else None,
            }
            for kind, (concrete, steel) in by_kind(design.amounts).items()
        ],
        "detailing": {
            "faults": [
                {"kind": one.kind, "guid": one.host, "other": one.other, "point_m": one.point}
                for one in faults
                if one.kind != "eased"
            ],
            "eased": [{"guid": guid, "count": count} for guid, count in eased.items()],
        },
        "existing_reinforcement": design.others_bars,
    }
