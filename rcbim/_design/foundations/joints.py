"""Where walls and columns meet the foundation: bearing, and the anchorage of their bars."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from rcbim._building.shapes import grown
from rcbim._codes.footings import Block, FootingRules, Joint
from rcbim._core.checks import Check
from rcbim._core.outcome import BarSet
from rcbim._design.foundations.bed import Site
from rcbim._design.foundations.body import Stand
from rcbim._design.foundations.feet import Foot
from rcbim._design.foundations.parts import TOUCH, Riser, risers_under
from rcbim._detailing.starters import Lowest, lowest_bars

# A bar that starts within this of its member's foot is one of the lowest.
_NEAR_FOOT = 0.45


def bars_at_feet(feet: Sequence[Foot], bars: Sequence[BarSet]) -> Mapping[Foot, list[Lowest]]:
    """The upright bars of each foot, and its lowest ties. A shared bar goes to one foot only."""
    found: dict[Foot, list[Lowest]] = defaultdict(list)
    if not feet:
        return found
    order = sorted(feet, key=lambda foot: foot.member != "column")
    tree = shapely.STRtree([foot.footprint for foot in order])
    ceiling = max(max(foot.level, foot.lowest) for foot in feet) + _NEAR_FOOT
    for lowest in lowest_bars(bars, ceiling):
        which, near = tree.query(shapely.points(lowest.points), "dwithin", 0.25)
        gaps = shapely.distance(shapely.points(lowest.points[which]), tree.geometries[near])
        owners: dict[int, Foot] = {}
        for _, index, point in sorted(zip(gaps.round(3), near, which, strict=True)):
            foot = order[index]
            if (
                min(foot.level, foot.lowest) - 1
                < lowest.z
                < max(foot.level, foot.lowest) + _NEAR_FOOT
            ):
                owners.setdefault(int(point), foot)
        for foot in dict.fromkeys(owners.values()):
            found[foot].append(lowest.only(sorted(p for p, f in owners.items() if f is foot)))
    return found


def bars_over(stand: Stand, bars: Sequence[Lowest], stands: Sequence[Stand]) -> Iterator[Lowest]:
    """Those of a foot's bars that are nearer to this stand than to its others."""
    own = [other for other in stands if other.foot is stand.foot]
    for lowest in bars:
        gaps = [np.linalg.norm(lowest.points[:, None] - s.points, axis=2).min(axis=1) for s in own]
        nearest = np.argmin(gaps, axis=0)
        if chosen := [i for i, index in enumerate(nearest.tolist()) if own[index] is stand]:
            yield lowest.only(chosen)


def joint_checks(
    stand: Stand, bars: Sequence[Lowest], risers: Sequence[Riser], rules: FootingRules
) -> Iterator[tuple[str, Check]]:
    """With the GlobalId of what is checked: the part, or a riser between it and the foot."""
    foot, part = stand.foot, stand.part
    steel = sum(one.source.bar.area * len(one.points) for one in bars if one.upright)
    steps = risers_under(foot, risers)
    layers = [
        (r.guid, r.prism.outline, Block(r.concrete, r.prism.top - r.prism.bottom, r.make))
        for r in steps
    ]
    for guid, outline, block in *layers, (part.guid, part.outline, part.block):
        joint = Joint(
            foot.member,
            foot.footprint.area,
            _spread(foot, outline, block.depth),
            *foot.extremes,
            steel,
        )
        for check in rules.joint_checks(block, joint):
            yield guid, check


def anchorage_checks(
    stand: Stand, bars: Sequence[Lowest], risers: Sequence[Riser], seat: float, rules: FootingRules
) -> Iterator[Check]:
    """`seat` is the world z on which the hooks rest."""
    top = anchored_from(stand, risers)
    block, compressed = stand.part.block, stand.foot.member != "masonry-wall"
    for one in (one for one in bars if one.upright):
        side = stand.part.outline.exterior.distance(shapely.multipoints(one.points))
        yield rules.anchorage_check(block, one.source.bar, top - seat, compressed, side)


def idle_riser_checks(risers: Sequence[Riser], checked: set[str], site: Site) -> Iterator[Check]:
    """Plinths under partitions, which bear nothing but those."""
    for riser in (riser for riser in risers if riser.guid not in checked):
        outline, bottom, top = riser.prism
        load = site.factored.dead.max() * float(site.weight_on([outline])[0])
        joint = Joint("masonry-wall", outline.area, 1.0, load, 0.0, 0.0, 0.0)
        for check in site.rules.joint_checks(
            Block(riser.concrete, top - bottom, riser.make), joint
        ):
            yield check.on(riser.guid, "Foundation")


def anchored_from(stand: Stand, risers: Sequence[Riser]) -> float:
    """The top of the concrete that is wider than a column or concrete wall."""
    foot, top = stand.foot, stand.part.top
    for riser in reversed(risers_under(foot, risers)):
        wider = riser.prism.outline.contains(grown(foot.footprint, TOUCH))
        if riser.prism.bottom <= top + TOUCH and (wider or foot.member == "masonry-wall"):
            top = max(top, riser.prism.top)
    return top


def _spread(foot: Foot, outline: shapely.Geometry, depth: float) -> float:
    """√(A2/A1) for an area similar to the foot's, within slopes of one down to two across."""
    if not outline.contains(foot.footprint):
        return 1.0
    corners = shapely.get_coordinates(foot.footprint)
    rays = corners - foot.axis.centre
    # Each corner moves out along its own ray; the first to leave the footing sets the scale.
    lines = shapely.linestrings(np.stack([corners, corners + rays], axis=1))
    inside = shapely.length(shapely.intersection(lines, outline)) / np.maximum(
        shapely.length(lines), 1e-9
    )
    return float(min(1 + inside.min(), 1 + 4 * depth / max(foot.axis.length, foot.thickness)))
