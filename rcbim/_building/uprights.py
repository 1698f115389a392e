"""The piers and columns of one storey that have a load path to the ground."""

from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import pairwise

import shapely

from rcbim._building.junctions import joined_up
from rcbim._building.ledger import Ledger
from rcbim._building.levels import GAP, Deck
from rcbim._building.model import Area, Beam, Column, DroppedPier, Pier, Segment
from rcbim._building.shapes import Interval, extent_on, joined, stretch
from rcbim._building.solids import Solid
from rcbim._building.walls import Stretch
from rcbim._core.checks import NotChecked
from rcbim._core.materials import Masonry

LEAST_PIER = 0.3
# A pier may overhang what it stands on by this much.
_OVERHANG = 0.15
_LEAST_SHARE_CARRIED = 0.5
# The sine of the angle within which one wall lies along another.
_SAME_LINE = 0.1


@dataclass
class Uprights:
    piers: list[Pier] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    tie_columns: list[Column] = field(default_factory=list)
    dropped: list[DroppedPier] = field(default_factory=list)


@dataclass(frozen=True)
class Underneath:
    """What a storey can stand on."""

    deck: Deck
    uprights: Uprights
    beams: list[Beam]
    # Footings and slabs on the soil.
    foundations: list[Solid]

    def is_ground(self, footprint: Area) -> bool:
        if self.deck.level.index == 0:
            return True
        point = footprint.representative_point()
        z = self.deck.level.z
        if any(z - 1.5 < f.top < z + 0.5 and f.footprint.covers(point) for f in self.foundations):
            return True
        members: list[Pier | Column] = [*self.uprights.piers, *self.uprights.columns]
        basement = shapely.GeometryCollection([member.footprint for member in members]).convex_hull
        return self.deck.at_grade and not basement.covers(point)


def find_uprights(
    stretches: list[Stretch], columns: list[Column], under: Underneath, above: Deck, ledger: Ledger
) -> Uprights:
    found = Uprights()
    storey = above.level.index

    def drop(one: Stretch, reason: str) -> None:
        leaf = one.leaves[0]
        found.dropped.append(DroppedPier(leaf.solid.guid, storey, one.axis, leaf.thickness, reason))

    reaching = []
    for one in stretches:
        if one.gap > GAP + 0.005:
            drop(one, f"stops {one.gap:.2f} m under the floor above")
        elif not one.braced and max(leaf.solid.top for leaf in one.leaves) < above.level.z + 1:
            drop(one, "carries no floor or beam")
        else:
            reaching.append(one)
    numbers: Counter[str] = Counter()
    for one in sorted(joined_up(reaching, columns, ledger), key=_position):
        leaf = one.leaves[0]
        if one.axis.length < max(LEAST_PIER, 1.1 * leaf.thickness):
            drop(one, "a stub, too short to be a wall")
            continue
        carried, below = _carried_part(one, under, ledger)
        if carried is None:
            drop(one, "not continuous to the foundation")
            if leaf.solid.element.load_bearing or not isinstance(leaf.material, Masonry):
                reason = "a structural wall with no wall under it, taken only as weight"
                ledger.unmodelled.append(NotChecked(leaf.solid.guid, reason))
            continue
        numbers[leaf.solid.guid] += 1
        found.piers.append(_pier(carried, numbers[leaf.solid.guid], below, under.deck, ledger))
    for column in columns:
        _add_column(column, found, under, ledger)
    return found


def _position(one: Stretch) -> tuple[float, float]:
    return round(one.axis.start[0], 2), round(one.axis.start[1], 2)


def _pier(one: Stretch, number: int, below: tuple[str, ...], floor: Deck, ledger: Ledger) -> Pier:
    leaf, storey = one.leaves[0], floor.level.index + 1
    if one.gap > 0.02:
        ledger.guess(leaf.solid.guid, "Walls are extended to the floor that they carry", one.gap)
    if (raised := one.bottom - one.floor) > 0.02:
        text = "Walls are extended down through their plinth or the floor's finishes"
        ledger.guess(leaf.solid.guid, text, raised)
    return Pier(
        key=f"{leaf.solid.guid}/{storey}/{number}",
        guids=tuple(leaf.solid.guid for leaf in one.leaves),
        place=f"{floor.level.name}, pier {number}",
        storey=storey,
        axis=one.axis,
        thickness=leaf.thickness,
        plastered=leaf.solid.makeup.coated,
        clear_height=one.soffit - one.floor,
        slab_depth=one.slab_depth,
        material=leaf.material,
        below=below,
        braced=one.braced,
        drawn=(one.bottom, one.soffit - one.gap),
        bridges=one.bridges,
    )


def _carried_part(
    one: Stretch, under: Underneath, ledger: Ledger
) -> tuple[Stretch | None, tuple[str, ...]]:
    """The length that stands on walls below, and their keys. Only concrete may stand on a frame."""
    leaf = one.leaves[0]
    footprint = one.axis.strip(leaf.thickness)
    masonry = isinstance(leaf.material, Masonry)
    bearers = {
        pier.key: (pier.footprint, pier.thickness)
        for pier in under.uprights.piers
        if pier.axis.sine_to(one.axis) < _SAME_LINE and pier.axis.near(one.axis)
    }
    if not masonry:
        bearers |= {c.key: (c.footprint, leaf.thickness) for c in under.uprights.columns}
        lengthwise = [beam for beam in under.beams if beam.axis.sine_to(one.axis) < _SAME_LINE]
        bearers |= {b.key: (b.clear_axis.strip(b.width), b.width) for b in lengthwise}
    spans = {}
    for key, (outline, width) in bearers.items():
        if outline.intersects(footprint) and (common := outline & footprint).area > 1e-4:
            (first, last), (right, left) = extent_on(one.axis, common)
            if left - right > min(leaf.thickness, width) / 2 and last - first > _OVERHANG:
                spans[key] = first, last
    if not spans:
        return (one if under.is_ground(footprint) else None), ()
    borne = joined(spans.values())
    first, last = borne[0][0], borne[-1][1]
    if last - first < LEAST_PIER or sum(b - a for a, b in borne) < _LEAST_SHARE_CARRIED * (
        last - first
    ):
        return None, ()
    first = 0.0 if first <= _OVERHANG else first
    last = one.axis.length if one.axis.length - last <= _OVERHANG else last
    if (lost := one.axis.length - (last - first)) > 0.01:
        text = "Piers are shortened to the part that has a wall under it"
        ledger.guess(leaf.solid.guid, text, lost)
    keys = sorted(spans, key=lambda key: round(spans[key][0] - spans[key][1], 3))
    carriers = [pier for pier in under.uprights.piers if pier.key in spans]
    bridges = _bridges(one.axis, (first, last), borne, carriers)
    return replace(one, axis=stretch(one.axis, first, last), bridges=bridges), tuple(keys)


def _bridges(
    axis: Segment, kept: Interval, borne: list[Interval], carriers: list[Pier]
) -> tuple[Segment, ...]:
    """The gaps between what carries a wall, and those that the piers under it bridge in turn."""
    gaps = [(before[1], after[0]) for before, after in pairwise(borne)]
    for bridge in (bridge for pier in carriers for bridge in pier.bridges):
        low, high = sorted(axis.locate(end)[0] for end in (bridge.start, bridge.end))
        gaps.append((max(low, kept[0]), min(high, kept[1])))
    wide = joined(gap for gap in gaps if gap[1] - gap[0] > 2 * _OVERHANG)
    return tuple(stretch(axis, *gap) for gap in wide)


def _add_column(column: Column, found: Uprights, under: Underneath, ledger: Ledger) -> None:
    for pier in found.piers:
        inside = pier.footprint.intersection(column.footprint).area > 0.2 * column.footprint.area
        slim = min(column.size) < 0.249 or min(column.size) <= pier.thickness + 0.06
        if isinstance(pier.material, Masonry) and inside and (slim or max(column.size) < 0.251):
            found.tie_columns.append(column)
            return
    bearers: list[Pier | Column] = [*under.uprights.columns, *under.uprights.piers]
    shares = {b.key: b.footprint.intersection(column.footprint).area for b in bearers}
    keys = [key for key, area in shares.items() if area > 0.2 * column.footprint.area][:1]
    centre = shapely.Point(column.centre)
    keys = keys or [b.key for b in under.beams if b.axis.strip(b.width + 0.2).covers(centre)][:1]
    if keys or under.is_ground(column.footprint):
        found.columns.append(replace(column, below=tuple(keys)))
    else:
        reason = "a column that stands on no column, wall or beam"
        ledger.unsupported.append(NotChecked(column.guid, reason))
        ledger.roles[column.guid] = "undesigned", reason
