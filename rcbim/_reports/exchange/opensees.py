"""The analytical model as a script for OpenSeesPy. It holds numbers and our own names only."""

from collections.abc import Iterable
from importlib.resources import files

from rcbim._core.analytical import CASES
from rcbim._core.results import Design
from rcbim._core.version import __version__

_PERIODS = 6


def opensees_script(design: Design) -> str:
    model = design.analytical
    sections = list(dict.fromkeys(stick.section for stick in model.sticks))
    tables = {
        "PERIODS": ("rcbim's, longest first", [mode.period for mode in design.modes[:_PERIODS]]),
        "CASES": ("name, what it is", CASES.items()),
        "NODES": ("name, point, fixed, mass, inertia about z", model.nodes),
        "DIAPHRAGMS": ("centre of mass, nodes", model.diaphragms),
        "SECTIONS": (
            "E, G, A, Iy, Iz, J, Ay, Az",
            [
                (
                    s.material.modulus,
                    s.material.shear_modulus,
                    s.area,
                    *s.inertias,
                    s.torsion,
                    *s.shear_areas,
                )
                for s in sections
            ],
        ),
        "BARS": (
            "name, nodes, ends of the flexible length, z axis, index of the section",
            [(s.name, s.nodes, s.tips, s.z_axis, sections.index(s.section)) for s in model.sticks],
        ),
        "NODE_LOADS": ("case, node, forces and moments", model.on_nodes),
        "LINE_LOADS": ("case, bar, from, to, weight per metre", model.on_sticks),
        "REACTIONS": ("rcbim's: case, node, forces and moments", model.reactions),
    }
    data = "\n".join(
        f"# {about}\n{name} = [\n{''.join(f'    {_literal(row)},' + chr(10) for row in rows)}]"
        for name, (about, rows) in tables.items()
    )
    text = files(__package__).joinpath("opensees.py.txt").read_text(encoding="utf-8")
    return text.replace("<VERSION>", __version__).replace("<DATA>", data)


def _literal(value: object) -> str:
    if isinstance(value, float):
        return repr(float(f"{value:.10g}") + 0.0)
    if isinstance(value, Iterable) and not isinstance(value, str):
        return f"[{', '.join(map(_literal, value))}]"
    return ascii(value)
