"""Design confining columns for every wall that shares them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from rcbim._building.confinement import Post, Ring, touching
from rcbim._building.model import Column, Pier
from rcbim._building.wall_sections import Crossing
from rcbim._codes.masonry import MasonryRules, Section, TieLayout
from rcbim._core.checks import Check, NotChecked
from rcbim._core.materials import Bar
from rcbim._core.outcome import MemberRecord, Outcome, Proposed, SizeRequest
from rcbim._core.units import CM, Quantity
from rcbim._design.concrete.choice import passes
from rcbim._design.context import ColumnMinimum
from rcbim._design.masonry.cages import DEEPEST, Demand, column_depth, design_column, larger_sizes
from rcbim._design.masonry.counting import to_mm
from rcbim._design.masonry.framed import Framed, governing_each
from rcbim._design.masonry.layout import OVERLAP
from rcbim._detailing.masonry import Seat, column_bars

# A transverse wall must stand out this far from a wall's face to hold a column from that side.
_FLANK = 0.40


def column_demands(
    framed: Mapping[str, Framed],
    crossings: Mapping[str, Sequence[Crossing]],
    hooked: Mapping[tuple[str, str], Bar],
    rules: MasonryRules,
) -> dict[str, list[Demand]]:
    """By column key, one for each wall. `hooked` is by the keys of a wall and a column."""
    demands = defaultdict(list)
    for key, one in framed.items():
        pier, panels = one.pier, one.panels
        for index, (span, post) in enumerate(one.row):
            met = [c for c in crossings[key] if c.wall.key in post.piers and c.wall.key in framed]
            load = sum(framed[c.wall.key].wall.seismic_load * c.width / c.wall.length for c in met)
            flanked = _flanked(pier, [crossing.wall for crossing in met])
            if len(one.row) > 1:
                forces = rules.column_forces(one.wall, one.forces, panels, index, load, flanked)
            else:
                wall = replace(one.wall, seismic_load=one.wall.seismic_load + load)
                forces = rules.lone_column_forces(wall, one.forces, span.length)
            demands[post.key].append(
                Demand(forces, pier.axis.angle - post.angle, key, hooked.get((key, post.key)))
            )
    return demands


def grown_post(post: Post, cover: float, demands: Sequence[Demand], rules: MasonryRules) -> Post:
    if post.slot is None or not demands:
        return post
    limit = min(to_mm(post.slot.room.length), DEEPEST)
    return post.deepened(column_depth(_section(post, cover), limit, demands, rules))


def design_post(
    post: Post,
    cover: float,
    soffit: float,
    demands: Sequence[Demand],
    rules: MasonryRules,
    leg: int = 0,
) -> Outcome:
    """A drawn or proposed column that is no member of the frame."""
    section = _section(post, cover)
    design = design_column(section, demands, rules)
    checks = [*_size_checks(section, demands, rules), *design.checks]
    forces = {
        "Vc": Quantity(max(demand.forces.shear for demand in demands), "N"),
        "T": Quantity(max(demand.forces.tension for demand in demands), "N"),
        "C": Quantity(max(demand.forces.compression for demand in demands), "N"),
    }
    steel, bars = {}, []
    if cage := design.cage:
        key = f"tie-column/{post.storey}" + (f"/{leg + 1}" if leg else "")
        seat = Seat(post.guid, key, (*post.centre, post.bottom), post.angle)
        height = post.top - post.bottom
        heights = (min(max(soffit - post.bottom, height / 2), height), height)
        bars = column_bars(seat, section, cage, design.ties, heights, rules.detailing, post.storey)
        steel = {"Bars": f"{cage.count} Ø{cage.bar.name}", "Ties": tie_text(cage.tie, design.ties)}
    wide = max(post.size) - 2 * cover - rules.detailing.ties[0].diameter > rules.detailing.leg_pitch
    return Outcome(
        checks=governing_each(checks, post.guid, post.place),
        not_checked=(remark(post, "needs cross-ties, which are not designed"),) * wide,
        records=(MemberRecord(post.guid, post.place, forces, steel),),
        bars=tuple(bars),
    )


def column_request(
    post: Post, drawn: Column, cover: float, demands: Sequence[Demand], rules: MasonryRules
) -> Iterator[SizeRequest]:
    """The smallest section that works, for a drawn column that is too small."""

    def failed(size: tuple[float, float]) -> list[str]:
        section = Section(*size, cover, post.concrete.fc)
        checks = [check for demand in demands for check in demand.size_checks(section, rules)]
        # The bars are worth choosing only for a section that may do, or for the one drawn.
        if passes(checks) or size == post.size:
            checks += design_column(section, demands, rules).checks
        return list(dict.fromkeys(check.id for check in checks if not check.passes))

    if mends := failed(post.size):
        walls = max(demand.forces.wall_thickness for demand in demands)
        if size := next((one for one in larger_sizes(post.size, walls) if not failed(one)), None):
            turn = 1 if abs(math.sin(post.angle - drawn.angle)) < 0.5 else -1
            sizes = post.size[::turn], size[::turn]
            yield SizeRequest(post.guid, post.place, "column", post.key, *sizes, tuple(mends))


def frame_post(
    post: Post, demands: Sequence[Demand], rules: MasonryRules
) -> tuple[Outcome, ColumnMinimum]:
    """The frame's designer places the bars, so the core is checked with the least it may place."""
    section = _section(post, rules.detailing.frame_cover)
    forces = [demand.forces for demand in demands]
    steel = max((rules.column_steel(section, one, 0.0) for one in forces), key=lambda c: c.demand)
    checks = _size_checks(section, demands, rules)
    checks += [rules.column_core(section, one, steel.demand) for one in forces]
    cracked = any(one.cracked for one in forces)
    ties = rules.column_ties(section, cracked, rules.detailing.frame_tie, 0.0)
    steel, ties = (check.on(post.guid, post.place) for check in (steel, ties))
    minimum = ColumnMinimum(steel, ties, rules.end_zone(section, cracked))
    return Outcome(checks=governing_each(checks, post.guid, post.place)), minimum


def proposed_posts(posts: Sequence[Post]) -> Iterator[Proposed]:
    for post in posts:
        if post.slot:
            name = f"Confining column {size_text(post.size[1], post.size[0])}"
            box = (post.centre, post.angle, post.size, post.bottom, post.top)
            yield Proposed(post.guid, "column", name, post.slot.wall, *box, counts_as="confinement")


def soffit_over(post: Post, rings: Mapping[str, Sequence[Ring]]) -> float:
    """Close ties are measured from under the deepest ring beam of its walls."""
    return min([post.clear_top, *(r.top - r.depth for key in post.piers for r in rings[key])])


def misfits(posts: Sequence[Post], piers: Mapping[str, Pier]) -> Iterator[NotChecked]:
    """Columns that the layout could not settle."""
    by_key = {post.key: post for post in posts}
    for post in posts:
        if post.source == "frame":
            continue
        lower = by_key.get(post.below[0]) if post.below else None
        if not post.below and all(piers[key].below for key in post.piers):
            yield remark(post, "stands on no column or concrete wall; its anchorage is unchecked")
        elif lower and lower.slot and math.prod(lower.size) < math.prod(post.size) - OVERLAP:
            yield remark(lower, "has no room to be as large as the one above it")
    footprints = [post.footprint for post in posts]
    for i, j in touching(footprints, footprints):
        rivals = i != j and posts[i].slot and posts[i].storey == posts[j].storey
        if rivals and footprints[i].intersection(footprints[j]).area > OVERLAP:
            yield remark(posts[i], "overlaps another; their joint section is not checked")


def size_text(width: float, depth: float) -> str:
    return f"{width / CM:.0f}×{depth / CM:.0f} cm"


def tie_text(tie: Bar, ties: TieLayout) -> str:
    count = math.ceil((ties.zone - ties.first) / ties.close - 1e-9)
    first, close, wide = (f"{gap / CM:.0f}" for gap in (ties.first, ties.close, ties.wide))
    return f"Ø{tie.name} 1@{first}, {count}@{close}, rest@{wide} cm"


def remark(post: Post, what: str) -> NotChecked:
    return NotChecked(post.guid, f"The confining column {what}.", post.place)


def _section(post: Post, cover: float) -> Section:
    return Section(*post.size, cover, post.concrete.fc)


def _size_checks(section: Section, demands: Sequence[Demand], rules: MasonryRules) -> list[Check]:
    sizes = [check for demand in demands for check in demand.size_checks(section, rules)]
    return [rules.concrete("tie-column", section.fc), *sizes]


def _flanked(pier: Pier, walls: Sequence[Pier]) -> bool:
    left = [pier.axis.locate(end)[1] for wall in walls for end in (wall.axis.start, wall.axis.end)]
    reach = pier.thickness / 2 + _FLANK
    return min(left, default=0.0) < -reach and max(left, default=0.0) > reach
