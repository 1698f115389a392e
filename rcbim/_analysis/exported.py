"""The solver's arrays as the records that other programs are given."""

from collections.abc import Iterator

import numpy as np

from rcbim._analysis.frame import Loads
from rcbim._analysis.gravity import gravity_loads
from rcbim._analysis.loading import Loading
from rcbim._analysis.solver import IN_PLANE, Solver
from rcbim._analysis.structure import Structure
from rcbim._analysis.sway import Sway
from rcbim._building.model import Beam, Pier
from rcbim._core.analytical import (
    CASES,
    Analytical,
    Diaphragm,
    LineLoad,
    Node,
    NodeForce,
    Section,
    Stick,
)
from rcbim._core.arrays import Floats, Point3

# A load under this many newtons is rounding.
_NO_LOAD = 1e-6


def analytical_of(sway: Sway, solver: Solver, loading: Loading, pushes: Floats) -> Analytical:
    """`pushes` are the static quakes on the bodies: (3 × bodies, 2)."""
    structure, floors = sway.structure, len(sway.structure.floors)
    frame, block = structure.frame, structure.building.block
    names = [f"{block}N{number + 1}" for number in range(len(frame.nodes))]
    centres = [f"{block}D{number + 1}" for number in range(floors)]
    gravity, on_bodies = gravity_loads(structure, loading, patterns=False), pushes.reshape(-1, 3, 2)
    nodal = np.zeros((len(names), 6, 2))
    nodal[sway.free[:, None], IN_PLANE] = on_bodies[floors:]
    solutions = solver.solve(gravity), solver.solve(Loads(nodal, diaphragms=on_bodies[:floors]))
    at_centres = np.zeros((floors, 6, len(CASES)))
    at_centres[:, :2, 2:] = on_bodies[:floors, :2]
    sticks, lines = tuple(_sticks(structure, names)), gravity.lines
    weights = -lines.intensity.sum(axis=1)
    return Analytical(
        nodes=tuple(_nodes(sway, names, centres)),
        diaphragms=tuple(
            Diaphragm(centre, tuple(names[n] for n in np.flatnonzero(frame.diaphragm == floor)))
            for floor, centre in enumerate(centres)
        ),
        sticks=sticks,
        on_nodes=(
            *_forces(names, np.dstack([gravity.nodal, nodal])),
            *_forces(centres, at_centres),
        ),
        on_sticks=tuple(
            LineLoad(case, sticks[bar].name, start, end, weight)
            for case, own in zip(CASES, weights.T.tolist(), strict=False)
            for bar, (start, end), weight in zip(
                lines.bar.tolist(), lines.stretch.tolist(), own, strict=True
            )
            if abs(weight) > _NO_LOAD
        ),
        reactions=tuple(_forces(names, np.dstack([one.reactions for one in solutions]))),
    )


def _point(values: Floats) -> Point3:
    x, y, z = values.tolist()
    return x, y, z


def _nodes(sway: Sway, names: list[str], centres: list[str]) -> Iterator[Node]:
    frame, masses, levels = sway.structure.frame, sway.masses, sway.structure.building.levels
    own = np.zeros(len(names))
    own[sway.free] = masses.mass[len(centres) :]
    for name, point, fixed, mass in zip(names, frame.nodes, frame.fixed, own.tolist(), strict=True):
        yield Node(name, _point(point), bool(fixed.all()), mass)
    for body, name in enumerate(centres):
        point = _point(np.append(masses.centre[body], levels[sway.level[body]].z))
        yield Node(name, point, False, float(masses.mass[body]), float(masses.inertia[body]))


def _sticks(structure: Structure, names: list[str]) -> Iterator[Stick]:
    """In the order of the frame's bars."""
    frame, building = structure.frame, structure.building
    members = {one.key: one for one in (*building.uprights, *building.beams)}
    tips = frame.nodes[frame.ends] + frame.arms
    for key, parts in structure.parts.items():
        member = members[key]
        if isinstance(member, Pier):
            kind, material, size = "pier", member.material, (member.thickness, member.length)
        elif isinstance(member, Beam):
            kind, material, size = "beam", member.concrete, (member.width, member.depth)
        else:
            kind, material, size = "column", member.concrete, (member.size[1], member.size[0])
        moduli = np.repeat([material.modulus, material.shear_modulus], 3)
        for bar, *_ in parts:
            area, iy, iz, torsion, ay, az = (frame.rigidity[bar] / moduli).round(10).tolist()
            width, depth = (round(side, 4) for side in size)
            first, last = frame.ends[bar]
            yield Stick(
                f"{building.block}B{bar + 1}",
                kind,  # type: ignore[arg-type]
                member.guids if isinstance(member, Pier) else (member.guid,),
                member.place,
                (names[first], names[last]),
                (_point(tips[bar, 0]), _point(tips[bar, 1])),
                _point(frame.xz[bar]),
                Section(material, width, depth, area, (iy, iz), torsion, (ay, az)),
            )


def _forces(names: list[str], forces: Floats) -> Iterator[NodeForce]:
    """From (nodes, 6, cases)."""
    for case, own in zip(CASES, forces.transpose(2, 0, 1), strict=True):
        for node in np.flatnonzero(np.abs(own).max(axis=1) > _NO_LOAD).tolist():
            yield NodeForce(case, names[node], tuple(own[node].tolist()))
