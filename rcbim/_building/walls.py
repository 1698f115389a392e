"""Which walls can bear, and their solid stretches and lintels in one storey."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from rcbim._building.choices import Choices
from rcbim._building.columns import starts_at
from rcbim._building.levels import GAP, Deck
from rcbim._building.makeup import BEARING, LEAST_CORE
from rcbim._building.model import Area, Segment
from rcbim._building.shapes import (
    Interval,
    along,
    closed,
    cut,
    extent_on,
    filled,
    solid_stretches,
    stretch,
    united,
)
from rcbim._building.solids import Solid
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.roles import Role

PARALLEL = 0.02
# Thinner masonry is a partition unless the file or the engineer says that it bears.
_LEAST_UNFLAGGED_MASONRY = 0.118
# A hole for a pipe or a box does not split a pier.
_LARGEST_HOLE = 0.04


@dataclass(eq=False)
class Leaf:
    """The layer of one straight wall that can bear."""

    solid: Solid
    axis: Segment
    thickness: float
    # The thicker of the two coverings on it.
    skin: float
    material: Concrete | Masonry

    @cached_property
    def elevation(self) -> Area:
        return cut(along(self.solid.triangles, self.axis), 0.0)


@dataclass(frozen=True, eq=False)
class Run:
    """Leaves in one line, of one thickness and material: a wall, however it was drawn."""

    axis: Segment
    leaves: tuple[Leaf, ...]
    elevation: Area

    def leaves_in(self, span: Interval) -> list[Leaf]:
        """The longest share first."""

        def share(leaf: Leaf) -> float:
            first, last = (self.axis.locate(end)[0] for end in (leaf.axis.start, leaf.axis.end))
            return round(min(last, span[1]) - max(first, span[0]), 3)

        ordered = sorted(self.leaves, key=lambda leaf: (-share(leaf), -leaf.solid.height))
        return [leaf for leaf in ordered if share(leaf) > 0] or ordered[:1]


def why_not_bearing(wall: Solid, in_frame: bool, flags_tell: bool) -> tuple[Role, str] | None:
    """`flags_tell`: whether this file marks any wall as LoadBearing, so that false means no."""
    family, flag, core = wall.makeup.family, wall.element.load_bearing, wall.core_thickness
    if not wall.override.role:
        if family in ("stone", "timber", "steel") and flag is not False and core >= LEAST_CORE:
            return "undesigned", f"a wall of {family}, which rcbim does not design"
        if family not in (*BEARING, "unknown") or core < LEAST_CORE:
            return "partition", f"no structural layer: {core * 1000:.0f} mm of {family} material"
        idle: Role = "infill" if in_frame else "partition"
        if flag is False and flags_tell:
            return idle, "marked as not load-bearing, in a file that marks others as bearing"
        if not (flag and flags_tell) and wall.named == "partition":
            return idle, "named as a partition or parapet"
        if not flag and family != "concrete":
            if in_frame:
                return "infill", "not marked as load-bearing, in a storey that a frame carries"
            if core < _LEAST_UNFLAGGED_MASONRY or wall.makeup.substance.variant == "tubular":
                return "partition", f"{core * 1000:.0f} mm of light masonry, not marked as bearing"
    if not wall.straight:
        return "undesigned", "a wall that is not straight in plan"
    return None


def leaf_of(wall: Solid, choices: Choices) -> Leaf:
    if wall.makeup.family not in BEARING:
        wall.makeup = wall.makeup.taken_as("masonry", "no name says what it is made of")
    line, width = wall.strip
    left = np.array([-np.sin(line.angle), np.cos(line.angle), 0.0])
    near, far = wall.core_between(-width / 2, width / 2, left)
    middle = (near + far) / 2
    material: Concrete | Masonry = (
        choices.concrete(wall.makeup.strength)
        if wall.makeup.family == "concrete"
        else choices.masonry(wall.makeup.substance.variant)
    )
    axis = Segment(line.point(0, middle), line.point(line.length, middle))
    return Leaf(wall, axis, round(far - near, 4), width / 2 + max(near, -far), material)


def in_line(one: Segment, other: Segment, off: float) -> bool:
    """Whether `other` lies on the line of `one`, within `off` at both its ends."""
    return one.sine_to(other) < PARALLEL and all(
        abs(one.locate(end)[1]) <= off for end in (other.start, other.end)
    )


def runs_of(leaves: list[Leaf]) -> list[Run]:
    groups: list[list[Leaf]] = []
    for leaf in sorted(leaves, key=lambda leaf: -leaf.axis.length):
        for group in groups:
            first = group[0]
            alike = first.material == leaf.material and abs(first.thickness - leaf.thickness) < 5e-3
            if alike and in_line(first.axis, leaf.axis, 0.015):
                group.append(leaf)
                break
        else:
            groups.append([leaf])
    return [_run(group) for group in groups]


def _run(leaves: list[Leaf]) -> Run:
    axis = leaves[0].axis
    shifts = [(axis.locate(leaf.axis.start)[0], 0.0) for leaf in leaves]
    pieces = [
        shapely.transform(leaf.elevation, lambda points, by=shift: points + by)
        for leaf, shift in zip(leaves, shifts, strict=True)
    ]
    return Run(axis, tuple(leaves), filled(closed(united(pieces), 0.012), _LARGEST_HOLE))


@dataclass(frozen=True)
class Stretch:
    """Wall with no opening from floor to ceiling, as drawn."""

    leaves: tuple[Leaf, ...]
    axis: Segment
    bottom: float
    # Underside of what lies on it, and how far short of that it stops.
    soffit: float
    gap: float
    slab_depth: float
    braced: bool


def stretches_of(run: Run, below: Deck, above: Deck) -> list[Stretch]:
    standing = [leaf.solid for leaf in run.leaves if starts_at(leaf.solid, below)]
    if not standing or run.elevation.is_empty:
        return []
    floor = max(below.level.z, *(solid.bottom for solid in standing))
    first, _, last, top = run.elevation.bounds
    ceiling, _ = _ceiling(stretch(run.axis, first, last), run.leaves[0], above)
    head = max(min(ceiling, top) - GAP, floor + 0.5)
    found = []
    for span in solid_stretches(run.elevation, floor + 0.1, head):
        leaves, axis = run.leaves_in(span), stretch(run.axis, *span)
        soffit, over = _ceiling(axis, leaves[0], above)
        body = run.elevation.intersection(shapely.box(span[0], floor, span[1], soffit))
        slabs = [part.core_thickness for part in over if part in above.slabs]
        gap = soffit - floor - body.area / axis.length
        bottom = max(below.level.z, min(leaf.solid.bottom for leaf in leaves))
        found.append(
            Stretch(tuple(leaves), axis, bottom, soffit, gap, max(slabs, default=0.0), bool(over))
        )
    return found


def _ceiling(axis: Segment, leaf: Leaf, deck: Deck) -> tuple[float, list[Solid]]:
    """The soffit over a stretch of wall, and the slabs and beams that touch it."""
    over = deck.over(axis.strip(leaf.thickness), leaf.skin + 0.05)
    soffits = []
    for part in over:
        (first, last), (right, left) = extent_on(axis, part.footprint)
        lengthwise = min(last, axis.length) - max(first, 0.0) > axis.length / 2
        if part in deck.slabs or (lengthwise and right < leaf.thickness / 2 - 0.02 and left > 0.02 - leaf.thickness / 2):
            soffits.append(part.bottom)
    return min(soffits, default=deck.level.z), over


def heads_of(run: Run, above: Deck) -> list[Interval]:
    """Where the wall is solid just under the floor above, over piers and openings alike."""
    if run.elevation.is_empty:
        return []
    first, _, last, _ = run.elevation.bounds
    soffit, _ = _ceiling(stretch(run.axis, first, last), run.leaves[0], above)
    return solid_stretches(run.elevation, soffit - GAP - 0.02, soffit - GAP)
