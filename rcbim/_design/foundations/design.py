"""Design of everything between a building and its soil."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from rcbim._building.footings import Footing
from rcbim._building.model import Building
from rcbim._building.solids import weighted_median
from rcbim._codes.concrete import Ductility
from rcbim._core.checks import NotChecked
from rcbim._core.materials import Concrete
from rcbim._core.outcome import Outcome, SizeRequest, merged
from rcbim._design.analysed import Analysed
from rcbim._design.concrete.framing import Framing
from rcbim._design.foundations.bed import Site
from rcbim._design.foundations.body import is_founded
from rcbim._design.foundations.feet import DOWN, Foot, cases_of, feet_of
from rcbim._design.foundations.joints import bars_at_feet, idle_riser_checks
from rcbim._design.foundations.parts import Part, Riser, drawn_parts
from rcbim._design.foundations.propose import USUAL_EMBEDMENT, Proposer, coverage
from rcbim._design.foundations.report import outcome_of, place_of
from rcbim._design.foundations.review import Brief, Review
from rcbim._design.foundations.sizing import Sizer, mendable
from rcbim._design.foundations.soil import Ground, what_is_missing
from rcbim._design.foundations.stability import sliding_in_quake
from rcbim._design.foundations.ties import missing_ties

# Of the plan: beyond this, a raft is the cheaper.
_MOST_COVERAGE = 0.5
# What starts this far above the floor does not rest on the soil.
_IN_THE_AIR = 0.9
_METHOD = (
    "Foundations take the forces of the fixed-base analysis, on soil that takes no tension. Walls "
    "stiffen them in their own plane and are not checked again for it; beams between footings get "
    "no help from the soil. Bars run on through the joints between parts."
)


def design_foundations(blocks: Sequence[Analysed], above: Outcome) -> Outcome:
    """`above` is the design of the walls and columns, whose bars the foundation anchors.

    Blocks that joints divide may still stand on one foundation.
    """
    first = blocks[0]
    if missing := what_is_missing(first.project.soil):
        reason = f"the foundation is not designed: {missing}"
        guids = first.building.guid, *(f.guid for one in blocks for f in one.building.footings)
        return Outcome(not_checked=tuple(NotChecked(guid, reason) for guid in guids))
    feet = [foot for block in blocks for foot in feet_of(block, above.records)]
    footings, feet, left = _within_the_method([block.building for block in blocks], feet)
    drawn, risers = drawn_parts(footings, feet, first.building.levels[0].z)
    drawn = _in_the_ground(drawn, footings, first.project.soil.depth)
    brief = Brief(_site(blocks, risers), bars_at_feet(feet, above.bars), _ductility(blocks))
    sizer, concrete = Sizer(feet, brief), _concrete(blocks, feet)
    parts = _with_proposals(drawn, feet, brief, sizer, concrete)
    parts, untied = _with_ties(parts, brief, sizer, concrete)
    reviews = sizer.reviews(parts)
    checked = {part.guid for part in parts}.union(*(review.on_risers for review in reviews))
    checks = [*idle_riser_checks(risers, checked, brief.site)]
    if loaded := [review.bed for review in reviews if review.body.feet]:
        checks.append(sliding_in_quake(loaded, brief.site).on(first.building.guid, "Foundation"))
    systems = [system.name for block in blocks for system in block.response.quake.systems]
    for raft in (one.part for review in reviews for one in review.parts if one.is_raft):
        left += [NotChecked(raft.guid, why) for why in brief.site.rules.raft_omissions(systems)]
    unplaced = {f.guid for f in footings if f.floor is None and first.project.soil.depth is None}
    return merged(
        [
            Outcome(tuple(checks), (*left, *untied), tuple(_assumptions(parts, brief))),
            *(_without_guessed_ground(outcome_of(review), unplaced) for review in reviews),
            Outcome(requests=tuple(r for review in reviews for r in _requests(review, sizer))),
        ]
    )


def _without_guessed_ground(outcome: Outcome, unplaced: set[str]) -> Outcome:
    """Where nothing shows the ground, it is at least as high as the base, but may be higher."""
    shallow = [
        c
        for c in outcome.checks
        if c.id == "footing.embedment" and c.guid in unplaced and not c.passes
    ]
    reason = "its depth under the ground, which the model does not show; set soil.depth"
    left = (NotChecked(check.guid, reason, check.place) for check in shallow)
    checks = tuple(check for check in outcome.checks if check not in shallow)
    return replace(outcome, checks=checks, not_checked=(*outcome.not_checked, *left))


def _within_the_method(
    blocks: Sequence[Building], feet: Sequence[Foot]
) -> tuple[list[Footing], list[Foot], list[NotChecked]]:
    """Without piles and the like, nor what stands on them."""
    footings = [footing for block in blocks for footing in block.footings]
    keys, piles = {foot.key for foot in feet}, [one for one in footings if one.unfit]
    reasons = {}
    for one in footings:
        floors = [blocks[0].levels[0].z, *(foot.level for foot in feet), one.floor or -np.inf]
        under = (p for p in piles if p.bottom < one.bottom < p.top + 0.1)
        if pile := next((p for p in under if p.outline.intersects(one.outline)), one.unfit and one):
            reasons[one.guid] = pile.unfit
        elif one.carries - keys:
            reasons[one.guid] = "it carries a member that is not analysed"
        elif not one.carries and one.bottom > max(floors) + _IN_THE_AIR:
            reasons[one.guid] = "it is taken as part of the foundation, but lies above the ground"
    out = frozenset().union(*(one.carries for one in footings if one.guid in reasons))
    return (
        [one for one in footings if one.guid not in reasons],
        [foot for foot in feet if foot.key not in out],
        [NotChecked(guid, reason) for guid, reason in reasons.items()],
    )


def _in_the_ground(
    parts: list[Part], footings: Sequence[Footing], depth: float | None
) -> list[Part]:
    """A given depth places the ground over the usual underside, but never above a drawn floor."""
    if depth is None:
        return parts
    floored = {footing.guid for footing in footings if footing.floor is not None}
    placed = []
    for part in parts:
        level = [other for other in parts if abs(other.floor - part.floor) < 1.5 and not other.rib]
        bottoms, areas = np.transpose([(one.bottom, one.outline.area) for one in level or [part]])
        ground = weighted_median(bottoms, areas) + depth
        placed.append(
            replace(part, ground=min(ground, part.floor) if part.guid in floored else ground)
        )
    return placed


def _site(blocks: Sequence[Analysed], risers: Sequence[Riser]) -> Site:
    rules, soil = blocks[0].rules, blocks[0].project.soil
    concrete = rules.loads.unit_weights["concrete"]
    weights = [w for block in blocks for w in block.weights if w.level == 0 and w.outline.area > 0]
    return Site(
        *(rules.footings, Ground(soil, rules.footings), concrete, rules.loads.live["floor"]),
        *(weights, risers, cases_of(rules.footings.service), cases_of(rules.footings.factored)),
    )


def _ductility(blocks: Sequence[Analysed]) -> Ductility:
    """Concrete that is designed for a share of the quake, among masonry, stays elastic."""
    found = {
        Framing(one.building, one.context, one.rules.concrete).ductility([0.0, np.pi / 2])
        for one in blocks
        if any(system.frame_factor == 1 for system in one.response.quake.systems)
    }
    return "special" if "special" in found else "moderate" if "moderate" in found else "none"


def _concrete(blocks: Sequence[Analysed], feet: Sequence[Foot]) -> Concrete:
    """For what is proposed: the strongest that stands on it."""
    found = [foot.material for foot in feet if isinstance(foot.material, Concrete)]
    found += [post.concrete for one in blocks for post in one.confinement.posts]
    found = found or [slab.concrete for one in blocks for slab in one.building.slabs]
    found = found or [beam.concrete for one in blocks for beam in one.building.beams]
    return max(found, key=lambda concrete: concrete.fc)


def _is_proposed(part: Part) -> bool:
    return bool(part.serves)


def _with_proposals(
    drawn: list[Part], feet: Sequence[Foot], brief: Brief, sizer: Sizer, concrete: Concrete
) -> list[Part]:
    bare = [foot for foot in feet if not is_founded(foot, drawn)]
    if not bare:
        return drawn
    proposer, wanted = Proposer(brief, concrete, drawn), brief.site.ground.given.foundation
    levels = defaultdict(list)
    for foot in bare:
        levels[foot.level].append(foot)
    main = max(levels.values(), key=lambda group: sum(foot.dead[DOWN] for foot in group))
    # A raft cannot be added among footings that are drawn.
    may_be_raft = wanted != "footings" and len(bare) == len(feet)

    def crowded(parts: Sequence[Part]) -> bool:
        return (
            may_be_raft
            and coverage([p for p in parts if p.is_under(main[0])], main) > _MOST_COVERAGE
        )

    if not (may_be_raft and wanted == "raft"):
        parts = sizer.grown([*drawn, *proposer.footings(bare)], _is_proposed, give_up=crowded)
        if not crowded(parts) and not (
            may_be_raft and len(main) > 2 and _fail(sizer.reviews(parts))
        ):
            return parts
    others = proposer.footings([foot for foot in bare if foot not in main])
    return sizer.grown([*drawn, proposer.raft(main), *others], _is_proposed)


def _fail(reviews: Sequence[Review]) -> bool:
    return any(mendable(review.checks) for review in reviews)


def _with_ties(
    parts: list[Part], brief: Brief, sizer: Sizer, concrete: Concrete
) -> tuple[list[Part], list[NotChecked]]:
    site, bodies = brief.site, sizer.bodies(parts)
    pressures = [site.ground.allowable(s.part.contact) for body in bodies for s in body.stands]
    if not pressures or not site.rules.needs_ties(min(pressures)):
        return parts, []
    ties, loose = missing_ties(bodies, concrete)
    reason = "on this soil a footing needs ties both ways, and along {} there is none to tie it to"
    left = [NotChecked(part.guid, reason.format(axis)) for part, axis in loose]
    return (sizer.grown([*parts, *ties], _is_proposed) if ties else parts), left


def _requests(review: Review, sizer: Sizer) -> Iterator[SizeRequest]:
    """Only sizes at which the whole body has been found to pass, as far as size can help."""
    body = review.body
    failing = {one.part: mendable(one.checks) for one in review.parts if not one.part.serves}
    if not (any(failing.values()) or (failing and mendable(review.whole))):
        return
    grown = sizer.grown(body.parts, lambda part: not part.serves, body.feet)
    reviews = [one for one in sizer.reviews(grown, body.feet) if not mendable(one.whole)]
    mended = {(one.part.guid, one.part.mark): one for found in reviews for one in found.parts}
    for part, failed in failing.items():
        new = mended.get((part.guid, part.mark))
        if new and not mendable(new.checks) and not np.allclose(new.part.size, part.size):
            ids = tuple(dict.fromkeys(c.id for c in (*failed, *mendable(review.whole))))
            drawn, needed = (tuple(round(side, 3) for side in one.size) for one in (part, new.part))
            yield SizeRequest(part.guid, place_of(part), "footing", part.guid, drawn, needed, ids)


def _assumptions(parts: Sequence[Part], brief: Brief) -> Iterator[str]:
    site = brief.site
    yield from (_METHOD, *site.rules.assumptions, *site.ground.assumptions)
    names = {part.name for part in parts if part.serves}
    if "raft" in names:
        yield (
            "No foundation is drawn, and a raft is proposed at the level of the lowest floor. Any "
            "soil under it that is not fit to bear is replaced by controlled fill."
        )
    if names - {"raft", "tie beam"}:
        depth = site.ground.given.depth or USUAL_EMBEDMENT
        yield (
            f"Where none is drawn, footings are proposed at least {depth:.2f} m under the lowest "
            "floor (soil.depth). They are centred, with no regard to property lines."
        )
    if site.ground.given.depth is None and any(not part.serves for part in parts):
        yield "The ground is taken at the ground floor (soil.depth)."
