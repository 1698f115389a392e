"""The stiffness model as plain records, for other programs. It lies on the building's own axes."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Literal, NamedTuple

from rcbim._core.arrays import Point3
from rcbim._core.materials import Concrete, Masonry

# Forces along x, y and z, then moments about them.
Six = tuple[float, ...]
Case = Literal["D", "L", "Ex", "Ey"]

CASES: Mapping[Case, str] = {
    "D": "Dead load, with the weight of the members",
    "L": "Live load on every floor and roof",
    "Ex": "Static quake along x, with the design base shear and no accidental torsion",
    "Ey": "Static quake along y, with the design base shear and no accidental torsion",
}


class Node(NamedTuple):
    name: str
    point: Point3
    fixed: bool = False
    # What moves with it in plan, and its inertia about the vertical.
    mass: float = 0.0
    inertia: float = 0.0


class Diaphragm(NamedTuple):
    """Rigid in plan. Its centre is a node at its centre of mass, which no bar reaches."""

    centre: str
    nodes: tuple[str, ...]


class Section(NamedTuple):
    """The sizes are as drawn. The properties take in flanges and confining columns."""

    material: Concrete | Masonry
    # Along the bar's y and z.
    width: float
    depth: float
    area: float
    # About y and about z.
    inertias: tuple[float, float]
    torsion: float
    # Along y and along z.
    shear_areas: tuple[float, float]


class Stick(NamedTuple):
    """One straight bar of a member. Rigid arms join its tips to its nodes."""

    name: str
    kind: Literal["beam", "column", "pier"]
    guids: tuple[str, ...]
    place: str
    nodes: tuple[str, str]
    tips: tuple[Point3, Point3]
    z_axis: Point3
    section: Section

    @property
    def length(self) -> float:
        return math.dist(*self.tips)


class NodeForce(NamedTuple):
    case: Case
    node: str
    forces: Six


class LineLoad(NamedTuple):
    """Uniform and downwards, between two distances from the first tip."""

    case: Case
    stick: str
    start: float
    end: float
    weight: float


@dataclass(frozen=True)
class Analytical:
    nodes: tuple[Node, ...] = ()
    diaphragms: tuple[Diaphragm, ...] = ()
    sticks: tuple[Stick, ...] = ()
    on_nodes: tuple[NodeForce, ...] = ()
    on_sticks: tuple[LineLoad, ...] = ()
    # What the supports apply to the structure.
    reactions: tuple[NodeForce, ...] = ()


def side_by_side(blocks: Iterable[Analytical]) -> Analytical:
    parts = list(blocks)
    return Analytical(
        *(tuple(one for part in parts for one in getattr(part, f.name)) for f in fields(Analytical))
    )
