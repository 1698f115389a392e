"""The analytical model in the Structural Analysis Format, version 2.0.0."""

import math
from collections.abc import Iterator, Mapping

from rcbim._core.analytical import CASES, Analytical, Section
from rcbim._core.arrays import Point3
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.units import KN, MM, MPA
from rcbim._core.version import __version__
from rcbim._reports.workbook import Row

Record = Mapping[str, str | float]

_FREEDOMS = "ux", "uy", "uz", "fix", "fiy", "fiz"
_IN_PLAN = "Rigid", "Rigid", "Free", "Free", "Free", "Rigid"
_RIGID = dict.fromkeys(_FREEDOMS, "Rigid")
# By case: its group, the type of its action, and of its load.
_QUAKE = "Seismic", "Variable", "Static"
_ACTIONS = {
    "D": ("Permanent", "Permanent", "Standard"),
    "L": ("Variable", "Variable", "Static"),
    "Ex": _QUAKE,
    "Ey": _QUAKE,
}
_GROUPS: tuple[Record, ...] = (
    {"Name": "Permanent", "Load group type": "Permanent", "Relation": "Standard", "Load type": ""},
    {
        "Name": "Variable",
        "Load group type": "Variable",
        "Relation": "Standard",
        "Load type": "Domestic",
    },
    {"Name": "Seismic", "Load group type": "Seismic", "Relation": "Exclusive", "Load type": ""},
)
_SAME_POINT = 1e-4


def saf_sheets(name: str, model: Analytical) -> dict[str, list[Row]]:
    points = {node.name: node.point for node in model.nodes}
    ends, arms = _ends(model, points)
    sections = {
        s: f"CS{n}" for n, s in enumerate(dict.fromkeys(s.section for s in model.sticks), 1)
    }
    materials = {m: f"M{n}" for n, m in enumerate(dict.fromkeys(s.material for s in sections), 1)}
    tied = ((floor.centre, node) for floor in model.diaphragms for node in floor.nodes)
    links = [(pair, _RIGID) for pair in arms]
    links += [(pair, dict(zip(_FREEDOMS, _IN_PLAN, strict=True))) for pair in tied]
    tables: dict[str, list[Record]] = {
        "StructuralMaterial": [_material(label, one) for one, label in materials.items()],
        "StructuralCrossSection": [
            _section(label, materials[one.material], one) for one, label in sections.items()
        ],
        "StructuralPointConnection": [{"Name": n, **_xyz(point)} for n, point in points.items()],
        "StructuralCurveMember": list(_members(model, ends, sections)),
        "StructuralPointSupport": [
            {"Name": f"S{n.name}", "Type": "Fixed", "Node": n.name, **_RIGID}
            for n in model.nodes
            if n.fixed
        ],
        "RelConnectsRigidLink": [
            {
                "Name": f"RL{n}",
                "Nodes": "; ".join(pair),
                "Hinge position": "None" if held is _RIGID else "End",
                **held,
            }
            for n, (pair, held) in enumerate(links, 1)
        ],
        "StructuralLoadGroup": list(_GROUPS),
        "StructuralLoadCase": list(_cases()),
        "StructuralPointAction": list(_on_nodes(model, "F", ("X", "Y", "Z"), "Value [kN]")),
        "StructuralPointMoment": list(_on_nodes(model, "M", ("Mx", "My", "Mz"), "Value [kNm]")),
        "StructuralCurveAction": list(_on_members(model)),
    }
    sheets: dict[str, list[Row]] = {"Project": [("Name", name)], "Model": _about(name)}
    for title, records in tables.items():
        if records:
            sheets[title] = [list(records[0]), *(list(record.values()) for record in records)]
    return sheets


def _about(name: str) -> list[Row]:
    return [
        ("Name", name),
        ("Discipline", "Load-bearing structure"),
        ("Source application", f"rcbim {__version__}"),
        ("SAF Version", "2.0.0"),
        ("Global coordinate system", "Z vertical"),
        ("LCS of cross-section", "ZYX"),
        ("System of units", "Metric"),
        # The format demands one, and lists no Latin-American code.
        ("National code", "IBC"),
    ]


def _ends(
    model: Analytical, points: dict[str, Point3]
) -> tuple[dict[str, list[str]], list[tuple[str, str]]]:
    """The nodes of each stick, and the rigid arms to them. Adds the new ones to `points`."""
    ends: dict[str, list[str]] = {stick.name: list(stick.nodes) for stick in model.sticks}
    arms = []
    for stick in model.sticks:
        for end, (node, tip) in enumerate(zip(stick.nodes, stick.tips, strict=True)):
            if math.dist(tip, points[node]) > _SAME_POINT:
                ends[stick.name][end] = own = f"{stick.name}{'ij'[end]}"
                points[own] = tip
                arms.append((node, own))
    return ends, arms


def _xyz(point: Point3) -> Record:
    return {f"Coordinate {axis} [m]": round(v, 6) for axis, v in zip("XYZ", point, strict=True)}


def _material(name: str, material: Concrete | Masonry) -> Record:
    is_concrete = isinstance(material, Concrete)
    strength = material.fc if isinstance(material, Concrete) else material.fm
    return {
        "Name": name,
        "Type": "Concrete" if is_concrete else "Masonry",
        "Quality": f"f'{'c' if is_concrete else 'm'} {strength / MPA:.1f} MPa",
        # Its weight is among the dead loads.
        "Unit mass [kg/m3]": 0,
        "E modulus [MPa]": material.modulus / MPA,
        "G modulus [MPa]": material.shear_modulus / MPA,
        "Poisson Coefficient": round(material.modulus / material.shear_modulus / 2 - 1, 4),
    }


def _section(name: str, material: str, section: Section) -> Record:
    return {
        "Name": name,
        "Material": material,
        "Cross-section type": "Parametric",
        "Shape": "Rectangle",
        "Parameters [mm]": f"{section.depth / MM:.0f}; {section.width / MM:.0f}",
        "A [m2]": section.area,
        "Iy [m4]": section.inertias[0],
        "Iz [m4]": section.inertias[1],
        "It [m4]": section.torsion,
    }


def _members(
    model: Analytical, ends: Mapping[str, list[str]], sections: Mapping[Section, str]
) -> Iterator[Record]:
    for stick in model.sticks:
        yield {
            "Name": stick.name,
            "Type": "Beam" if stick.kind == "beam" else "Column",
            "Cross section": sections[stick.section],
            "Nodes": "; ".join(ends[stick.name]),
            "Segments": "Line",
            "Begin node": ends[stick.name][0],
            "End node": ends[stick.name][1],
            "Length [m]": round(stick.length, 6),
            "Geometrical shape": "Line",
            "LCS": "z by vector",
            "LCS Rotation [deg]": 0,
            **_xyz(stick.z_axis),
            "System line": "Centre",
            **{
                f"Analysis {axis} Eccentricity of {end} Node [mm]": 0
                for end in ("Beg", "End")
                for axis in "YZ"
            },
            "Layer": f"{stick.kind}s",
            "Behaviour in analysis": "Standard",
        }


def _cases() -> Iterator[Record]:
    for case, (group, action, load) in zip(CASES, _ACTIONS.values(), strict=True):
        yield {
            "Name": case,
            "Description": CASES[case],
            "Action type": action,
            "Load group": group,
            "Load type": load,
            "Duration": "Short" * (action == "Variable"),
        }


def _on_nodes(
    model: Analytical, prefix: str, directions: tuple[str, ...], value: str
) -> Iterator[Record]:
    parts = (
        (one, direction, size)
        for one in model.on_nodes
        for direction, size in zip(directions, one.forces[3 * (prefix == "M") :], strict=False)
        if round(size, 3)
    )
    for number, (one, direction, size) in enumerate(parts, 1):
        yield {
            "Name": f"{prefix}{number}",
            "Type": "Standard",
            "Direction": direction,
            "Force action": "In node",
            "Reference node": one.node,
            value: round(size / KN, 6),
            "Load case": one.case,
            "Coordinate system": "Global",
        }


def _on_members(model: Analytical) -> Iterator[Record]:
    for number, one in enumerate(model.on_sticks, 1):
        yield {
            "Name": f"Q{number}",
            "Type": "Standard",
            "Force action": "On beam",
            "Distribution": "Uniform",
            "Direction": "Z",
            "Value 1 [kN/m]": round(-one.weight / KN, 6),
            "Member": one.stick,
            "Load case": one.case,
            "Coordinate system": "Global",
            "Location": "Length",
            "Coordinate definition": "Absolute",
            "Origin": "From start",
            "Extent": "Full",
            "Start point [m]": round(one.start, 6),
            "End point [m]": round(one.end, 6),
            "Eccentricity ey [mm]": 0,
            "Eccentricity ez [mm]": 0,
        }
