"""Design the masonry of a building: its walls, and the concrete that confines them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from rcbim._building.confinement import Confinement, Placed, Post, Ring, is_masonry, posts_along
from rcbim._building.model import Building, Pier
from rcbim._building.wall_sections import crossings
from rcbim._codes.masonry import MasonryRules, Wall
from rcbim._core.actions import Actions
from rcbim._core.checks import Check, NotChecked
from rcbim._core.materials import Concrete
from rcbim._core.outcome import MemberRecord, Outcome, merged
from rcbim._design.concrete.choice import passes
from rcbim._design.context import ColumnMinimum
from rcbim._design.masonry import posts, rings
from rcbim._design.masonry.bearing import beam_bearings
from rcbim._design.masonry.bed_joints import choose_bed_joints, place_bed_joints
from rcbim._design.masonry.cages import Demand
from rcbim._design.masonry.counting import exclusions, shares
from rcbim._design.masonry.framed import (
    Framed,
    foot_of,
    governing_each,
    loaded_wall,
    sparing_checks,
    wall_forces,
)
from rcbim._design.masonry.layout import lay_out_posts, stacked
from rcbim._design.masonry.legs import legs_of
from rcbim._design.masonry.remarks import idle_members, pier_remark, remarks
from rcbim._design.masonry.requests import wall_requests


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
    last: bool = False,
    reduction: float = 1.0,
) -> MasonryDesign:
    """`live_share` is the part of the live load in the seismic weight.

    While the confinement still grows, checks and bars are made only if this pass is the `last`.
    """
    idle = Outcome(not_checked=idle_members(building, confinement))
    if not any(map(is_masonry, building.piers)):
        return MasonryDesign(confinement, idle, {})
    piers = {pier.key: pier for pier in building.piers}
    rows = posts_along(building.piers, confinement.posts)
    walls = {}
    for key, pier in piers.items():
        storey = building.storeys[pier.storey - 1]
        if wall := loaded_wall(pier, rows[key], storey, actions.get(key), live_share):
            walls[key] = replace(wall, reduction=reduction)
    strengths = tuple(_storey_strengths(building, rows, walls, storey_shears, rules))
    elastic = bool(strengths) and all(rules.stays_elastic(c.capacity, c.demand) for c in strengths)
    framed = {}
    for key, wall in walls.items():
        penthouse = building.storeys[piers[key].storey - 1].penthouse
        foot = foot_of(piers[key], piers, building.seismic_base.index)
        forces = wall_forces(piers[key], foot, walls, elastic and not penthouse, rules)
        framed[key] = Framed(piers[key], rows[key], wall, forces, foot is piers[key])

    hooked = dict(rings.hooked_ends(building, confinement.rings, framed, rules))
    met = crossings(building.piers, rules.flange_width)
    demands = posts.column_demands(framed, met, hooked, rules)
    grown = _grown(confinement, piers, framed, demands, rules)
    if grown != confinement:
        if not last:
            reason = "masonry walls, whose confinement has not settled"
            unsettled = Outcome(not_checked=(NotChecked(building.guid, reason),))
            return MasonryDesign(grown, unsettled, {})
        rows = posts_along(building.piers, grown.posts)
        framed = {key: replace(one, row=rows[key]) for key, one in framed.items()}
    over: dict[str, list[Ring]] = defaultdict(list)
    for ring in grown.rings:
        over[ring.pier].append(ring)
    columns, minimums = _design_posts(building, grown.posts, over, demands, rules)
    bearings = beam_bearings(building, rows, actions, rules)
    outcome = merged(
        [
            Outcome(checks=strengths, requests=wall_requests(building, framed, strengths, rules)),
            idle,
            remarks(building, grown, framed, elastic, rules),
            *(
                _design_wall(building, one, over[key], bearings[key], rules)
                for key, one in framed.items()
            ),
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
    building: Building,
    columns: Sequence[Post],
    over: Mapping[str, Sequence[Ring]],
    demands: Mapping[str, Sequence[Demand]],
    rules: MasonryRules,
) -> tuple[list[Outcome], dict[str, ColumnMinimum]]:
    piers = {pier.key: pier for pier in building.piers}
    drawn = {column.key: column for column in building.tie_columns if column.rectangular}
    outcomes, minimums = [], {}
    for post in columns:
        legs = legs_of(post, demands[post.key], piers) if post.key in demands else []
        if not legs:
            why = "holds no rectangle" if post.key in demands else "has no forces from its walls"
            outcomes.append(
                Outcome(not_checked=(posts.remark(post, f"{why}, and is not designed"),))
            )
        elif post.source == "frame":
            found = [posts.frame_post(leg, asked, rules) for leg, asked in legs]
            outcomes += [outcome for outcome, _ in found]
            minimums[post.key] = _strictest([minimum for _, minimum in found])
        else:
            cover, soffit = _cover(post, piers, rules), posts.soffit_over(post, over)
            for number, (leg, asked) in enumerate(legs):
                outcomes.append(posts.design_post(leg, cover, soffit, asked, rules, number))
            if post.key in drawn and not passes(outcomes[-1].checks):
                larger = posts.column_request(
                    post, drawn[post.key], cover, demands[post.key], rules
                )
                outcomes.append(Outcome(requests=tuple(larger)))
    return outcomes, minimums


def _strictest(minimums: Sequence[ColumnMinimum]) -> ColumnMinimum:
    """Over the legs of one column, whose steel adds up."""
    steel = max((one.steel for one in minimums), key=lambda check: check.demand)
    return ColumnMinimum(
        replace(steel, demand=sum(one.steel.demand for one in minimums)),
        min((one.tie_spacing for one in minimums), key=lambda check: check.capacity),
        max(one.end_zone for one in minimums),
    )


def _design_wall(
    building: Building,
    framed: Framed,
    over: Sequence[Ring],
    bearings: Sequence[Check],
    rules: MasonryRules,
) -> Outcome:
    """A pier too short for two columns is designed as its one column, and has no bed joints."""
    pier, wall, row, storeys = framed.pier, framed.wall, framed.row, building.storey_count
    checks = [rules.unit(wall.material, storeys), *sparing_checks(pier, row, wall, rules)]
    checks += [rules.cracking(wall), *rules.panel_checks(wall, framed.panels), *bearings]
    steel, bars = {}, []
    joints = rules.bed_joints if len(row) > 1 else None
    if joints and joints.needs_bed_joint_steel(wall, framed.forces, framed.lowest, storeys):
        floor = building.storeys[pier.storey - 1].bottom
        bottom = max(floor, pier.drawn[0])
        top = min(
            [floor + pier.clear_height, pier.drawn[1], *(ring.top - ring.depth for ring in over)]
        )
        chosen = choose_bed_joints(wall.thickness, rules)
        joint_checks, joint_bars = place_bed_joints(pier, row, (bottom, top), chosen, rules)
        checks += joint_checks
        steel, bars = {"BedJoints": str(chosen)}, [joint_bars]
    return Outcome(
        checks=governing_each(checks, pier.guid, pier.place),
        not_checked=() if row else (pier_remark(pier, "has no room for a confining column"),),
        records=(MemberRecord(pier.guid, pier.place, framed.forces.symbols, steel),),
        bars=tuple(bars),
    )
