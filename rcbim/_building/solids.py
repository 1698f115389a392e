"""Elements on the building's own axes, with the measurements that recognition asks for."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from rcbim._building.choices import Choices
from rcbim._building.makeup import BEARING, Makeup, makeup_of, with_ribs_as_concrete
from rcbim._building.model import Area, Segment
from rcbim._building.shapes import GRID, band_width, enclosing_strip, extent_on, polygons_in, shadow
from rcbim._building.words import member_named
from rcbim._core.arrays import Floats
from rcbim._core.axes import Axes, turned
from rcbim._core.elements import Element, Mesh, Model
from rcbim._core.materials import Concrete, Masonry
from rcbim._project.settings import Override

_QUARTER = math.pi / 2
_NO_OVERRIDE = Override(select="")


@dataclass(eq=False)
class Solid:
    element: Element
    triangles: Floats  # (triangles, 3, 3)
    # Of the building's x axis from world X.
    turn: float
    choices: Choices

    def __post_init__(self) -> None:
        self.guid = self.element.guid
        self.override = self.choices.overrides.get(self.guid, _NO_OVERRIDE)
        self.bottom = float(self.triangles[:, :, 2].min())
        self.top = float(self.triangles[:, :, 2].max())
        self.volume = self.element.volume or 0.0
        self.named = member_named(f"{self.element.type_name} {self.element.name}")
        if self.element.kind in ("slab", "roof") and self._is_ribbed():
            self.named, self.element = "ribbed", with_ribs_as_concrete(self.element)
        planar = (
            self.element.kind in ("wall", "slab", "roof") or self.element.ifc_class == "IfcPlate"
        )
        thickness = self.thickness if planar else None
        self.makeup: Makeup = makeup_of(self.element, thickness, self.override)

    def _is_ribbed(self) -> bool:
        if self.override.slab_system:
            return self.override.slab_system == "ribbed"
        layers = (member_named(layer.material) for layer in self.element.layers)
        return "ribbed" in (self.named, *layers)

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def concrete(self) -> Concrete:
        stated = self.choices.stated.get(self.guid)
        return (
            stated if isinstance(stated, Concrete) else self.choices.concrete(self.makeup.strength)
        )

    @property
    def material(self) -> Concrete | Masonry:
        if self.makeup.family == "concrete":
            return self.concrete
        return self.choices.stated.get(self.guid) or self.choices.masonry(
            self.makeup.substance.variant
        )

    @cached_property
    def footprint(self) -> Area:
        return shadow(self.triangles)

    @cached_property
    def strip(self) -> tuple[Segment, float]:
        """Centre line and width in plan, along the Axis where the file gives one."""
        angle = None
        if self.element.axis:
            angle = math.atan2(self.element.axis[1], self.element.axis[0]) - self.turn
        corners = shapely.multipoints(self.triangles[:, :, :2].reshape(-1, 2))
        return enclosing_strip(corners.convex_hull, angle)

    @cached_property
    def thickness(self) -> float:
        """Of a wall, slab or plate, whatever its curve or slope."""
        if self.element.kind == "wall":
            return self.strip[1] if self.straight else band_width(self.footprint)
        if self.element.kind == "slab" and self.flat:
            return self.volume / self.footprint.area
        return max(2 * self.volume / np.linalg.norm(normals(self.triangles), axis=1).sum(), GRID)

    @property
    def core_thickness(self) -> float:
        return self.thickness * (self.makeup.core[1] - self.makeup.core[0])

    def core_between(self, low: float, high: float, towards: Floats) -> tuple[float, float]:
        """Where the core lies, given where the body's faces lie along the direction `towards`."""
        first, last = self.makeup.core
        if not self.element.layer_direction:
            first, last = (1 - last + first) / 2, (1 + last - first) / 2
        elif turned(np.array(self.element.layer_direction), -self.turn) @ towards < 0:
            first, last = 1 - last, 1 - first
        return low + first * (high - low), low + last * (high - low)

    @cached_property
    def structural_top(self) -> float:
        """Of a slab, under its finishes."""
        if self.makeup.family not in (*BEARING, "unknown"):
            return self.top
        return self.core_between(self.top - self.thickness, self.top, np.array([0, 0, 1.0]))[1]

    @cached_property
    def straight(self) -> bool:
        """Whether the plan is one strip, but for mitred ends, recesses and full-height gaps."""
        width = self.strip[1]
        layers = sum(layer.thickness or 0.0 for layer in self.element.layers)
        if abs(width - layers) < 0.005:
            return True
        length = sum(
            np.ptp(extent_on(self.strip[0], part)[0]) for part in polygons_in(self.footprint)
        )
        mitres = min(width, length / 2, 0.6)
        return bool(self.footprint.area >= 0.9 * width * (length - mitres) and width < 1.5)

    @cached_property
    def slope(self) -> float:
        """Mean tilt of the faces that look up, in radians."""
        up = normals(self.triangles)
        up = up[up[:, 2] > 0.1 * np.linalg.norm(up, axis=1)]
        area = np.linalg.norm(up, axis=1).sum()
        return math.acos(min(up[:, 2].sum() / area, 1.0)) if area else _QUARTER

    @property
    def flat(self) -> bool:
        return self.slope < math.radians(3) and self.height < 1.5 and self.footprint.area > 0


def normals(triangles: Floats) -> Floats:
    """Each as long as its triangle is large."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def place_solids(model: Model, choices: Choices) -> tuple[Axes, list[Solid]]:
    bodies = [(e, e.mesh) for e in model.elements if e.mesh is not None and e.volume]
    upright = [mesh for element, mesh in bodies if element.kind in ("wall", "column", "beam")]
    guides = upright or [mesh for _, mesh in bodies]
    if not guides:
        return Axes(model.origin), []
    angle = _main_direction(guides)
    corner = np.min([turned(mesh.vertices, -angle).min(axis=0) for mesh in guides], axis=0)
    corner[2] = 0
    solids = [
        Solid(
            element,
            np.round(turned(mesh.vertices, -angle) - corner, 5)[mesh.faces],
            angle,
            choices,
        )
        for element, mesh in bodies
    ]
    x, y, _ = turned(corner, angle).tolist()
    return Axes((model.origin[0] + x, model.origin[1] + y), angle), solids


def _main_direction(meshes: list[Mesh]) -> float:
    """The direction that most upright faces share, within 45° of world X."""
    faces = np.concatenate([normals(mesh.vertices[mesh.faces]) for mesh in meshes])
    areas = np.hypot(faces[:, 0], faces[:, 1])
    areas[np.abs(faces[:, 2]) > 0.05 * areas] = 0
    angles = np.arctan2(faces[:, 1], faces[:, 0])
    if not areas.any():
        return 0.0
    degrees = np.bincount(np.round(np.degrees(angles)).astype(int) % 90, areas, minlength=90)
    peak = math.radians(int((2 * degrees + np.roll(degrees, 1) + np.roll(degrees, -1)).argmax()))
    off = (angles - peak + _QUARTER / 2) % _QUARTER - _QUARTER / 2
    near = np.abs(off) < math.radians(1.5)
    angle = peak + weighted_median(off[near], areas[near])
    return round((angle + _QUARTER / 2 - 1e-6) % _QUARTER - _QUARTER / 2 + 1e-6, 9) + 0.0


def weighted_median(values: Floats, weights: Floats) -> float:
    return float(np.quantile(values, 0.5, weights=weights, method="inverted_cdf"))
