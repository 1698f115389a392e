"""Design the masonry of a building: its walls, and the concrete that confines them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from rcbim._building.confinement import Confinement, Placed, Post, Ring, is_masonry, posts_along
from rcbim._building.model import Building, Pier
from rcbim._building.wall_sections import crossings
from rcbim._codes.masonry import MasonryRules, Wall
from rcbim._core.actions import Actions
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete
from rcbim._core.outcome import MemberRecord, Outcome, merged
from rcbim._design.context import ColumnMinimum
from rcbim._design.masonry import posts, rings
from rcbim._design.masonry.bed_joints import choose_bed_joints, place_bed_joints
from rcbim._design.masonry.cages import Demand
from rcbim._design.masonry.counting import (
    exclusions,
    panel_of,
    shares,
    to_mm,
)
from rcbim._design.masonry.framed import Framed, foot_of, governing_each, loaded_wall, wall_forces
from rcbim._design.masonry.layout import lay_out_posts, stacked
from rcbim._design.masonry.remarks import idle_members, pier_remark, remarks


@dataclass(frozen=True)
class MasonryDesign:
    # Grown to what these forces need. Where it differs from the one analysed, analyse again.
    confinement: Confinement
    outcome: Outcome
    # By the key of each frame column that confines a wall.
    minimums: dict[str, ColumnMinimum]


def first_confinement(building: Building, rules: MasonryRules, concrete: Concrete) -> Confinement:
    """What is drawn, and what is missing at its least size."""
    columns = stacked(lay_out_posts(building, rules, concrete))
    rows = posts_along(building.piers, columns)
    return Confinement(columns, tuple(rings.lay_out_rings(building, rows, rules, concrete)))


def design_masonry(
    building: Building,
    confinement: Confinement,
    actions: Mapping[str, Actions],
    storey_shears: Mapping[int, tuple[float, float]],
    rules: MasonryRules,
    *,
    live_share: float,
) -> MasonryDesign:
    """`live_share` is the part of the live load in the seismic weight."""
    idle = Outcome(not_checked=idle_members(building, confinement))
    if not any(map(is_masonry, building.piers)):
        return MasonryDesign(confinement, idle, {})
    piers = {pier.key: pier for pier in building.piers}
    rows = posts_along(building.piers, confinement.posts)
    walls = {}
    for key, pier in piers.items():
        storey = building.storeys[pier.storey - 1]
        if wall := loaded_wall(pier, rows[key], storey, actions.get(key), live_share):
            walls[key] = wall
    strengths = tuple(_storey_strengths(building, rows, walls, storey_shears, rules))
    elastic = bool(strengths) and all(rules.stays_elastic(c.capacity, c.demand) for c in strengths)
    framed = {}
    for key, wall in walls.items():
        penthouse = building.storeys[piers[key].storey - 1].penthouse
        foot = foot_of(piers[key], piers, building.seismic_base.index)
        forces = wall_forces(piers[key], foot, walls, elastic and not penthouse, rules)
        framed[key] = Framed(piers[key], rows[key], wall, forces, foot is piers[key])

    demands = posts.column_demands(framed, crossings(building.piers, rules.flange_width), rules)
    grown = _grown(confinement, piers, framed, demands, rules)
    if grown != confinement:
        rows = posts_along(building.piers, grown.posts)
        framed = {key: replace(one, row=rows[key]) for key, one in framed.items()}
    over: dict[str, list[Ring]] = defaultdict(list)
    for ring in grown.rings:
        over[ring.pier].append(ring)
    columns, minimums = _design_posts(grown.posts, piers, over, demands, rules)
    outcome = merged(
        [
            Outcome(checks=strengths),
            idle,
            remarks(building, grown, framed, elastic, rules),
            *(_design_wall(building, one, over[key], rules) for key, one in framed.items()),
            *columns,
            *(rings.design_ring(r, one, rules) for key, one in framed.items() for r in over[key]),
        ]
    )
    return MasonryDesign(grown, outcome, minimums)


def _storey_strengths(
    building: Building,
    rows: Mapping[str, Sequence[Placed]],
    walls: Mapping[str, Wall],
    storey_shears: Mapping[int, tuple[float, float]],
    rules: MasonryRules,
) -> Iterator[Check]:
    totals = {storey.index: [0.0, 0.0] for storey in building.storeys}
    excluded = exclusions(building, rules)
    for pier in building.piers:
        strength = 0.0
        if isinstance(pier.material, Concrete):
            strength = rules.concrete_strength(pier.material, pier.length, pier.thickness)
        elif pier.key in walls and len(rows[pier.key]) > 1:
            strength = rules.strength(walls[pier.key])
        strength *= 1 - pier.over_openings / pier.length
        for axis, share in enumerate(shares(pier.axis)):
            totals[pier.storey][axis] += 0.0 if excluded[pier.key] else round(share, 9) * strength
    for storey in building.storeys:
        for axis, name in enumerate("xy" if storey.counts else ""):
            shear = abs(storey_shears[storey.index][axis])
            check = rules.storey_strength(totals[storey.index][axis], shear)
            yield replace(check, id=f"{check.id}-{name}").on(storey.guid, storey.name)


def _cover(post: Post, piers: Mapping[str, Pier], rules: MasonryRules) -> float:
    return rules.cover(all(piers[key].plastered for key in post.piers))


def _grown(
    confinement: Confinement,
    piers: Mapping[str, Pier],
    framed: Mapping[str, Framed],
    demands: Mapping[str, Sequence[Demand]],
    rules: MasonryRules,
) -> Confinement:
    columns = [
        posts.grown_post(post, _cover(post, piers, rules), demands.get(post.key, ()), rules)
        for post in confinement.posts
    ]
    beams = (
        rings.grown_ring(ring, framed[ring.pier], rules) if ring.pier in framed else ring
        for ring in confinement.rings
    )
    return Confinement(stacked(columns), tuple(beams))


def _design_posts(
    columns: Sequence[Post],
    piers: Mapping[str, Pier],
    over: Mapping[str, Sequence[Ring]],
    demands: Mapping[str, Sequence[Demand]],
    rules: MasonryRules,
) -> tuple[list[Outcome], dict[str, ColumnMinimum]]:
    outcomes, minimums = [], {}
    for post in columns:
        if not post.rectangular or post.key not in demands:
            why = "has no forces from its walls" if post.rectangular else "is not rectangular"
            outcome = Outcome(not_checked=(posts.remark(post, f"{why}, and is not designed"),))
        elif post.source == "frame":
            outcome, minimums[post.key] = posts.frame_post(post, demands[post.key], rules)
        else:
            cover, soffit = _cover(post, piers, rules), posts.soffit_over(post, over)
            outcome = posts.design_post(post, cover, soffit, demands[post.key], rules)
        outcomes.append(outcome)
    return outcomes, minimums


def _design_wall(
    building: Building, framed: Framed, over: Sequence[Ring], rules: MasonryRules
) -> Outcome:
    pier, wall, row, storeys = framed.pier, framed.wall, framed.row, building.storey_count
    panel = panel_of(pier)
    # Together they spare a confined wall the check out of plane.
    sparing = [rules.thickness(panel), rules.axial_stress(wall, panel)]
    if len(row) > 1:
        widest = max(after.span.middle - before.span.middle for before, after in pairwise(row))
        sparing.append(rules.column_spacing(to_mm(widest), wall.storey_height))
    checks = [rules.unit(wall.material, storeys), *sparing, rules.cracking(wall)]
    steel, bars, reasons = {}, [], []
    if len(row) < 2:
        reasons.append("is too short to hold two columns; its confinement is not checked")
    elif rules.needs_bed_joint_steel(wall, framed.forces, framed.lowest, storeys):
        floor = building.storeys[pier.storey - 1].bottom
        bottom = max(floor, pier.drawn[0])
        top = min(
            [floor + pier.clear_height, pier.drawn[1], *(ring.top - ring.depth for ring in over)]
        )
        chosen = choose_bed_joints(wall.thickness, rules)
        joint_checks, joint_bars = place_bed_joints(pier, row, (bottom, top), chosen, rules)
        checks += joint_checks
        steel, bars = {"BedJoints": str(chosen)}, [joint_bars]
    if not pier.braced:
        reasons.append("has no floor or beam to hold its top, and is not checked out of plane")
    elif not all(check.passes for check in sparing):
        reasons.append("is not exempt from the check out of plane, which is not made")
    return Outcome(
        checks=governing_each(checks, pier.guid, pier.place),
        not_checked=tuple(pier_remark(pier, reason) for reason in reasons),
        records=(MemberRecord(pier.guid, pier.place, framed.forces.symbols, steel),),
        bars=tuple(bars),
    )
