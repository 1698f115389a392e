"""What the reader finds in an IFC, before anything is decided about it."""

from dataclasses import dataclass
from typing import Literal

from rcbim._core.arrays import Floats, Ints, Point, Point3

# The family of the IFC class. "member" is IfcMember and IfcPlate; "stair" includes ramps.
Kind = Literal["wall", "column", "beam", "slab", "footing", "stair", "roof", "member", "proxy"]


@dataclass(frozen=True, eq=False)
class Mesh:
    """Closed shells with outward faces, along the world's axes, in metres from `Model.origin`."""

    vertices: Floats
    faces: Ints


@dataclass(frozen=True)
class Layer:
    material: str
    thickness: float | None = None
    # Of the whole, which is all that some constituents give.
    share: float | None = None


@dataclass(frozen=True, eq=False)
class Element:
    guid: str
    ifc_class: str
    kind: Kind
    # The whole body with openings subtracted; None where the file gives no usable one.
    mesh: Mesh | None
    volume: float | None
    name: str = ""
    type_name: str = ""
    predefined_type: str = ""
    load_bearing: bool | None = None
    layers: tuple[Layer, ...] = ()
    # World direction in which `layers` follow one another, where the file says.
    layer_direction: Point3 | None = None
    # Unit direction in plan of a straight Axis representation.
    axis: Point | None = None
    # GlobalId of the stair, roof or curtain wall that this element is a part of.
    parent: str | None = None


@dataclass(frozen=True)
class Storey:
    guid: str
    name: str
    z: float


@dataclass(frozen=True)
class Model:
    name: str
    schema: str
    # Host of the checks that concern the whole: the IfcBuilding, or else the IfcProject.
    guid: str
    # World position in plan of the meshes' zero. Heights are always world z.
    origin: Point
    elements: tuple[Element, ...]
    storeys: tuple[Storey, ...]
    warnings: tuple[str, ...] = ()
    # GlobalIds of the bars, meshes and tendons that others put in it.
    reinforcement: tuple[str, ...] = ()
