"""Which walls can bear, and their solid stretches and lintels in one storey."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from rcbim._building.columns import starts_at
from rcbim._building.ledger import Ledger
from rcbim._building.levels import GAP, Deck
from rcbim._building.makeup import BEARING, LEAST_CORE
from rcbim._building.model import Area, Segment
from rcbim._building.shapes import (
    Interval,
    along,
    chords,
    closed,
    cut,
    extent_on,
    filled,
    joined,
    polygons_in,
    solid_stretches,
    stretch,
    united,
    without,
)
from rcbim._building.solids import Solid
from rcbim._building.sorting import LEAST_STOREY
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.roles import Role

PARALLEL = 0.02
# Thinner masonry is a partition unless the file or the engineer says that it bears.
_LEAST_UNFLAGGED_MASONRY = 0.118
# A hole for a pipe or a box does not split a pier.
_LARGEST_HOLE = 0.04
# Holes nearer to each other than this are one opening: a lattice.
_HOLES_APART = 0.3
# A longer gap under the ceiling is a window, and no pocket for a beam.
_LONGEST_POCKET = 0.6
# A wall may run this far past the floor that it carries, and still be held by it.
_LONGEST_FIN = 1.0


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
        whole = cut(along(self.solid.triangles, self.axis), 0.0)
        if self.solid.straight:
            return whole
        # The plane of a chord may meet the same wall again further on.
        return united(polygons_in(whole & shapely.box(0, -1e6, self.axis.length, 1e6)))


@dataclass(frozen=True)
class Setting:
    """What the rest of the model says about a storey's walls."""

    in_frame: bool
    # Whether the file marks any wall as LoadBearing, so that false means no.
    flags_tell: bool
    # Whether stouter walls are there to carry the floor, so that thin ones need not.
    has_stout_walls: bool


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


def is_stout(wall: Solid) -> bool:
    if wall.makeup.family == "concrete":
        return wall.core_thickness >= LEAST_CORE
    light = wall.makeup.substance.variant == "tubular"
    heavy = wall.makeup.family in ("masonry", "unknown") and not light
    return heavy and wall.core_thickness >= _LEAST_UNFLAGGED_MASONRY


def why_not_bearing(wall: Solid, setting: Setting) -> tuple[Role, str] | None:
    in_frame, flags_tell = setting.in_frame, setting.flags_tell
    family, flag, core = wall.makeup.family, wall.element.load_bearing, wall.core_thickness
    if not wall.override.role:
        if family in ("stone", "timber", "steel") and flag is not False and core >= LEAST_CORE:
            return "undesigned", f"a wall of {family}, which rcbim does not design"
        if wall.makeup.substance.variant == "plain" and wall.height >= LEAST_STOREY:
            return "undesigned", "a wall of plain concrete, which rcbim does not design"
        if family not in (*BEARING, "unknown") or core < LEAST_CORE:
            return "partition", f"no structural layer; its core is {core * 1000:.0f} mm, {family}"
        idle: Role = "infill" if in_frame else "partition"
        if flag is False and flags_tell:
            return idle, "marked as not load-bearing, in a file that marks others as bearing"
        if not (flag and flags_tell) and wall.named in ("partition", "parapet"):
            return idle, "named as a partition or parapet"
        if not flag and family != "concrete":
            if in_frame:
                return "infill", "not marked as load-bearing, in a storey that a frame carries"
            if setting.has_stout_walls and not is_stout(wall):
                return "partition", f"{core * 1000:.0f} mm of light masonry, not marked as bearing"
    return None


def leaves_of(wall: Solid, ledger: Ledger) -> list[Leaf]:
    if wall.makeup.family not in BEARING:
        wall.makeup = wall.makeup.taken_as("masonry", "no name says what it is made of")
    width, core = wall.thickness, round(wall.core_thickness, 4)
    if not wall.straight:
        text = "Curved and folded walls are cut into straight chords, off their centre line"
        ledger.guess(wall.guid, text, width / 4)
        skin = max(width - core, 0.0) / 2
        return [
            Leaf(wall, line, core, skin, wall.material) for line in chords(wall.footprint, width)
        ]
    line = wall.strip[0]
    left = np.array([-np.sin(line.angle), np.cos(line.angle), 0.0])
    near, far = wall.core_between(-width / 2, width / 2, left)
    middle = (near + far) / 2
    axis = Segment(line.point(0, middle), line.point(line.length, middle))
    return [Leaf(wall, axis, core, max(width / 2 + max(near, -far), 0.0), wall.material)]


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
    drawn = closed(united(pieces), 0.012)
    whole = filled(drawn, _LARGEST_HOLE)
    groups = polygons_in(closed(whole - drawn, _HOLES_APART)) if whole.area > drawn.area else []
    lattices = [group for group in groups if (group - drawn).area > _LARGEST_HOLE]
    return Run(axis, tuple(leaves), whole - united(lattices) if lattices else whole)


@dataclass(frozen=True)
class Stretch:
    """Wall with no opening from floor to ceiling, as drawn."""

    leaves: tuple[Leaf, ...]
    axis: Segment
    # The floor under it, and where it starts, which may be on a plinth.
    floor: float
    bottom: float
    # Underside of what lies on it, and how far short of that it stops.
    soffit: float
    gap: float
    slab_depth: float
    braced: bool
    bridges: tuple[Segment, ...] = ()


def stretches_of(run: Run, below: Deck, above: Deck, ledger: Ledger) -> list[Stretch]:
    """Each leaf is tried against its own floor and ceiling, which may step along the run."""
    spans = []
    for leaf in run.leaves:
        wall = leaf.solid
        if leaf.elevation.is_empty or not starts_at(wall.bottom, wall.footprint, below):
            continue
        first, last = sorted(run.axis.locate(end)[0] for end in (leaf.axis.start, leaf.axis.end))
        part = run.elevation & shapely.box(first, -1e6, last, 1e6)
        floor = max(below.floor_at(wall.footprint), wall.bottom)
        head = min(_ceiling(leaf.axis, leaf, above)[0], part.bounds[3]) - GAP
        slots = _slots(part, head + GAP)
        for span in solid_stretches(part, floor + 0.1, max(head, floor + 0.5)):
            spans += without(span, slots)
    spans = [_under_floor(run, span, above, ledger) for span in joined(spans, 0.012)]
    return [_stretch(run, span, below, above) for span in spans]


def _slots(elevation: Area, top: float) -> list[Interval]:
    """Openings right under the ceiling, with wall up to it on both sides."""
    reaching = solid_stretches(elevation, top - GAP, top - 0.05)
    gaps = ((one[1], other[0]) for one, other in pairwise(reaching))
    return [gap for gap in gaps if gap[1] - gap[0] > _LONGEST_POCKET]


def _under_floor(run: Run, span: Interval, above: Deck, ledger: Ledger) -> Interval:
    """A wall that runs on into the garden is cut where it leaves the floor above."""
    rises = any(leaf.solid.top > above.level.z + 1 for leaf in run.leaves_in(span))
    under = stretch(run.axis, *span).strip(run.leaves[0].thickness) & above.extent
    if rises or under.is_empty:
        return span
    (first, last), _ = extent_on(run.axis, under)
    first = first if first > span[0] + _LONGEST_FIN else span[0]
    last = last if last < span[1] - _LONGEST_FIN else span[1]
    if lost := span[1] - span[0] - (last - first):
        text = "Walls that run on past the floor above bear only under it, and are shortened"
        ledger.guess(run.leaves_in(span)[0].solid.guid, text, lost)
    return first, last


def _stretch(run: Run, span: Interval, below: Deck, above: Deck) -> Stretch:
    leaves, axis = run.leaves_in(span), stretch(run.axis, *span)
    soffit, over = _ceiling(axis, leaves[0], above)
    floor = below.floor_at(axis.strip(leaves[0].thickness))
    bottom = max(floor, min(leaf.solid.bottom for leaf in leaves))
    # Only the upper part tells how far short it stops: plinths may differ along it.
    middle = (bottom + soffit) / 2
    start = middle if max(leaf.solid.top for leaf in leaves) > middle else bottom
    body = run.elevation & shapely.box(span[0], start, span[1], soffit)
    gap = soffit - start - body.area / axis.length
    slab = max((part.core_thickness for part in over if part in above.slabs), default=0.0)
    return Stretch(tuple(leaves), axis, floor, bottom, soffit, gap, slab, bool(over) or above.eaves)


def _ceiling(axis: Segment, leaf: Leaf, deck: Deck) -> tuple[float, list[Solid]]:
    """The soffit over a stretch of wall, and the slabs and beams that touch it."""
    over = deck.over(axis.strip(leaf.thickness), leaf.skin + 0.05)
    soffits, core = [], leaf.thickness / 2 - 0.02
    for part in over:
        (first, last), (right, left) = extent_on(axis, part.footprint)
        lengthwise = min(last, axis.length) - max(first, 0.0) > axis.length / 2
        if part in deck.slabs or (lengthwise and right < core and left > -core):
            soffits.append(part.bottom)
    return min(soffits, default=deck.level.z), over


def heads_of(run: Run, above: Deck) -> list[Interval]:
    """Where the wall is solid just under the floor above, over piers and openings alike."""
    if run.elevation.is_empty:
        return []
    first, _, last, _ = run.elevation.bounds
    soffit, _ = _ceiling(stretch(run.axis, first, last), run.leaves[0], above)
    return solid_stretches(run.elevation, soffit - GAP - 0.02, soffit - GAP)
