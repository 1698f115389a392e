"""The designed structure as shapes. They lie along the world's axes, from `Scene.origin`."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from rcbim._core.arrays import Floats, Point
from rcbim._core.elements import Mesh
from rcbim._core.standing import Standing

# What a viewer hides together. Screens are walls that bear nothing, and what braces them.
Group = Literal["members", "slabs", "screens"]


class Solid(NamedTuple):
    guid: str
    group: Group
    mesh: Mesh
    standing: Standing


class BarLines(NamedTuple):
    """One centre line with sharp corners, and a translation of it for each bar."""

    role: str
    group: Group
    path: Floats
    places: Floats


@dataclass(frozen=True, eq=False)
class Scene:
    origin: Point
    solids: tuple[Solid, ...]
    bars: tuple[BarLines, ...]
