"""What each wall and column brings down to the foundation."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from shapely import Polygon

from rcbim._analysis.ground.fields import axes_of
from rcbim._building.footings import lowest_point
from rcbim._building.model import Column, Pier, Segment
from rcbim._codes.concrete import Combination
from rcbim._core.actions import MY, MZ, VY, VZ, N
from rcbim._core.arrays import Bools, Floats
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.outcome import MemberRecord
from rcbim._design.analysed import Analysed
from rcbim._design.concrete.column_capacity import BASE_HINGE
from rcbim._design.concrete.framing import Framing
from rcbim._design.concrete.loading import factored

# Columns of a foot's forces: down, its first moments along x and y, and the push along x and y.
DOWN, MOMENTS, PUSH = 0, slice(1, 3), slice(3, 5)
# Each direction of the quake, with the other one acting either way.
_QUAKES = (("x", "+y"), ("x", "−y"), ("y", "+x"), ("y", "−x"))
# Only to tell the sign of a force that the main direction hardly causes.
_OTHER_WAY = 0.3
# A pier shorter than this many thicknesses stands like a column.
_STUBBY = 3.0


@dataclass(frozen=True, eq=False)
class Foot:
    key: str
    guid: str
    place: str
    member: Literal["column", "concrete-wall", "masonry-wall"]
    material: Concrete | Masonry
    footprint: Polygon
    axis: Segment
    thickness: float
    # World z of its level, of its lowest concrete, and of the section where its forces act.
    level: float
    lowest: float
    height: float
    dead: Floats  # (5,)
    live: Floats  # (5,)
    # The whole quake, one row for each of `_QUAKES`, and the vertical one.
    quake: Floats  # (4, 5)
    heave: float
    # The share of that quake for which foundations are designed.
    share: float
    # Its part of the base shear along x and y.
    shear: tuple[float, float]
    # Factored, as its own designer has them: compression, tension and shear.
    extremes: tuple[float, float, float]

    @property
    def is_long(self) -> bool:
        return self.member != "column" and self.axis.length > _STUBBY * self.thickness


class Cases(NamedTuple):
    """Signed combinations: each array has one entry to a case."""

    names: list[str]
    dead: Floats
    live: Floats
    quake: Floats  # (4, cases)

    @property
    def shaken(self) -> Floats:
        return np.abs(self.quake).sum(axis=0)

    def only(self, kept: Bools) -> "Cases":
        names = [name for name, keep in zip(self.names, kept, strict=True) if keep]
        return Cases(names, self.dead[kept], self.live[kept], self.quake[:, kept])

    def then(self, other: "Cases") -> "Cases":
        factors = (np.hstack(pair) for pair in zip(self[1:], other[1:], strict=True))
        return Cases(self.names + other.names, *factors)

    def forces(self, foot: Foot, z: float, whole: bool = False) -> Floats:
        """About a point under the foot at that height: (5, cases)."""
        share = 1.0 if whole else foot.share
        forces = np.outer(foot.dead, self.dead) + np.outer(foot.live, self.live)
        forces += share * foot.quake.T @ self.quake
        forces[DOWN] += share * foot.heave * self.shaken * (self.live > 0)
        forces[MOMENTS] += max(foot.height - z, 0.0) * forces[PUSH]
        return forces


def cases_of(combinations: Sequence[Combination]) -> Cases:
    rows = []
    for one in combinations:
        if not one.quake:
            rows.append((one.name, one.dead, one.live, np.zeros(4)))
            continue
        for unit, (main, other) in zip(np.eye(4), _QUAKES, strict=True):
            for sign, mark in (1, ""), (-1, "reversed "):
                name = f"{one.name}, {mark}E{main} with {other}"
                rows.append((name, one.dead, one.live, sign * one.quake * unit))
    names, dead, live, quake = zip(*rows, strict=True)
    return Cases(list(names), np.array(dead), np.array(live), np.transpose(quake))


def feet_of(analysed: Analysed, records: Sequence[MemberRecord] = ()) -> Iterator[Foot]:
    framing = Framing(analysed.building, analysed.context, analysed.rules.concrete)
    hinges = {
        (one.guid, one.place): np.array([one.forces[name].value for name in BASE_HINGE])
        for one in records
        if BASE_HINGE[0] in one.forces
    }
    for member in analysed.building.uprights:
        if not member.below:
            yield _foot(member, analysed, framing, hinges.get((member.guid, member.place)))


def _to_hinge(sizes: Floats, hinge: Floats, analysed: Analysed) -> float:
    """What raises the quake on a foundation to the overstrength of the column's foot."""
    factor = max(one.quake for one in analysed.rules.footings.factored)
    used = factor * float(np.linalg.norm(sizes[[MY, MZ]] / hinge))
    # No more than the unreduced quake.
    return max(min(1 / max(used, 1e-9), analysed.context.reduction / factor), 1.0)


def _foot(
    member: Pier | Column, analysed: Analysed, framing: Framing, hinge: Floats | None
) -> Foot:
    building, response, rules = analysed.building, analysed.response, analysed.rules
    actions, signed = response.actions[member.key], response.signed_bases[member.key]
    dead, live = actions.dead[0], actions.live[0, 0]
    heave = rules.seismic.vertical * abs(dead[N] + rules.seismic.live_share(roof=False) * live[N])
    shares = [system.frame_factor for system in response.quake.systems]
    kind: Literal["column", "concrete-wall", "masonry-wall"] = "column"
    if isinstance(member, Column):
        x, y = member.centre
        half = Segment((x, y), (x + math.cos(member.angle), y + math.sin(member.angle)))
        axis = Segment(half.point(-member.size[0] / 2), half.point(member.size[0] / 2))
        material, thickness = member.concrete, member.size[1]
    else:
        kind = "masonry-wall" if isinstance(member.material, Masonry) else "concrete-wall"
        axis, material, thickness = member.axis, member.material, member.thickness  # type: ignore[assignment]
    quakes = []
    for way, name in enumerate("xy"):
        rows = [row for row, case in enumerate(actions.quake_names) if f"E{name}" in case]
        sizes = np.abs(actions.quake[rows, 0]).max(axis=0)
        sizes[N] -= heave
        sizes = np.maximum(sizes / (shares[way] if kind == "column" else 1.0), np.abs(signed[way]))
        if kind == "column" and (sway := framing.sway(member.storey, way * math.pi / 2)):
            sizes[[VY, VZ, MY, MZ]] *= sway.magnifier
        if hinge is not None:
            sizes[[VY, VZ, MY, MZ]] *= _to_hinge(sizes, hinge, analysed)
        for other in _OTHER_WAY, -_OTHER_WAY:
            quakes.append(np.sign(signed[way] + other * signed[1 - way]) * sizes)
    turn, loading = _to_plan(axis), factored(actions, rules.footings.factored)
    gravity, quake = loading.gravity[:, 0], loading.quake[:, 0]
    shear = np.linalg.norm((np.abs(gravity) + quake)[:, [VY, VZ]], axis=1).max()
    extremes = (gravity + quake)[:, N].max(), (quake - gravity)[:, N].max(), shear
    level = building.levels[member.storey - 1].z
    along_x, along_y = np.diag((signed @ turn)[:, PUSH]).tolist()
    compression, tension, shear = np.maximum(extremes, 0.0).tolist()
    return Foot(
        *(member.key, member.guid, member.place, kind, material, member.footprint),
        *(axis, thickness, level, lowest_point(member, building), level + float(actions.at[0])),
        *(dead @ turn, live @ turn, np.array(quakes) @ turn, float(heave), max(shares)),
        (along_x, along_y),
        (compression, tension, shear),
    )


def _to_plan(axis: Segment) -> Floats:
    """From the six forces of `Actions` to the five of a foot."""
    along, left = axes_of(axis).T
    turn = np.zeros((6, 5))
    turn[N, DOWN] = 1
    turn[MY, MOMENTS], turn[MZ, MOMENTS] = along, -left
    turn[VZ, PUSH], turn[VY, PUSH] = -along, left
    return turn
