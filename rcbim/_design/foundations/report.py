"""A reviewed body as checks, records, bars and proposed members."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from rcbim._analysis.ground.fields import on_axes
from rcbim._building.model import Area, Segment
from rcbim._building.shapes import enclosing_strip, grown
from rcbim._core.checks import NotChecked
from rcbim._core.guids import derived_guid
from rcbim._core.outcome import BarSet, MemberRecord, Outcome, Proposed, merged
from rcbim._core.units import Quantity
from rcbim._design.concrete.choice import worst_of_each
from rcbim._design.foundations.body import Stand
from rcbim._design.foundations.feet import Foot
from rcbim._design.foundations.parts import TOUCH, Part, risers_under
from rcbim._design.foundations.review import Review, Reviewed
from rcbim._design.foundations.steel import Mats
from rcbim._detailing.foundations import Cage, cage_bars
from rcbim._detailing.mats import Mould, mat_bars
from rcbim._detailing.starters import starter_bars, ties_carried_down

# Round a member, for the hooks of its largest bars and their cover.
_POCKET_MARGIN = 0.60


def place_of(part: Part) -> str:
    return (
        f"Foundation, {part.mark if part.mark[:1].isalpha() else f'part {part.mark}'}"
        if part.mark
        else "Foundation"
    )


def outcome_of(review: Review) -> Outcome:
    """The checks of the body as a whole go to its largest part."""
    largest = max(review.body.bearing, key=lambda part: round(part.outline.area, 3))
    outcomes = []
    for one in review.parts:
        part, place = one.part, place_of(one.part)
        checks = (*one.checks, *(review.whole if part is largest else ()))
        outcomes.append(
            Outcome(
                checks=tuple(check.on(part.guid, place) for check in checks),
                records=(_record(one, review),),
                bars=(*_own_bars(one, review), *_starters(one, review)),
                proposed=(_proposed(part),) * bool(part.serves),
            )
        )
    outcomes += [_stem(foot, review) for foot in review.body.feet]
    outcomes += [
        _pocket(stand, review) for stand in review.body.stands if stand.foot in review.pockets
    ]
    for guid, found in review.on_risers.items():
        outcomes.append(Outcome(tuple(c.on(guid, "Foundation") for c in worst_of_each(found))))
    return merged(outcomes)


def _record(one: Reviewed, review: Review) -> MemberRecord:
    part, steel = one.part, {}
    # A beam's forces are whole, and a slab's per metre.
    width, demands = (part.width, one.demands[:1]) if part.is_beam else (1.0, one.demands)
    forces = {
        "Mu_positive": Quantity(width * max(d.sagging.value for d in demands), "N.m"),
        "Mu_negative": Quantity(width * max(d.hogging.value for d in demands), "N.m"),
        "Vu": Quantity(width * max(d.shear.value for d in demands), "N"),
    }
    if stands := review.body.stands_on(part):
        forces["Pu"] = Quantity(max(stand.foot.extremes[0] for stand in stands), "N")
    if isinstance(one.steel, Mats):
        for face, mats in ("Bottom", one.steel.bottom), ("Top", one.steel.top):
            texts = [str(mat) for mat in mats]
            if len(set(texts)) == 1:
                steel[face] = f"{texts[0]} both ways"
            elif texts:
                steel[face] = f"{texts[0]} along, {texts[1]} across"
    elif cage := one.steel:
        steel["Top"] = steel["Bottom"] = f"{cage.count * cage.layers} Ø{cage.bar.name}"
        steel["Ties"] = f"{cage.legs // 2} Ø{cage.hoop.name} @ {cage.spacing:.3g} m"
    else:
        steel["Bottom"] = f"none: {part.make if part.make != 'reinforced' else 'plain'} concrete"
    return MemberRecord(part.guid, place_of(part), forces, steel)


def _own_bars(one: Reviewed, review: Review) -> Iterator[BarSet]:
    part, rules = one.part, review.brief.site.rules.concrete
    origin = (*part.axis.start, part.bottom)
    mould = Mould(
        part.guid,
        f"footing{part.mark}",
        origin,
        part.axis.angle,
        part.plan,
        part.depth,
        review.brief.site.rules.side_cover,
    )
    if isinstance(one.steel, Cage):
        yield from cage_bars(mould, one.steel, one.reach, rules)
    elif one.steel:
        yield from mat_bars(mould, one.steel.bottom, False, rules)
        if one.steel.top:
            yield from mat_bars(mould, one.steel.top, True, rules)


def _starters(one: Reviewed, review: Review) -> Iterator[BarSet]:
    part, rules = one.part, review.brief.site.rules
    room = grown(part.outline, -rules.side_cover)
    for stand in review.body.stands_on(part):
        foot = stand.foot
        # Ties go on through a pedestal, and through the footing where its edge is near.
        exposed = not part.outline.contains(grown(foot.footprint, part.depth / 2))
        seat = one.seat - review.pockets.get(foot, 0.0)
        floor = seat if exposed and foot.member != "masonry-wall" else part.top - 0.1
        for index, bars in enumerate(review.bars_over(stand), 1):
            key = f"starters{part.mark}/{foot.key}/{index}"
            if bars.upright:
                hook, way = (
                    rules.concrete.bar_hook(bars.source.bar, 90),
                    (foot.axis.centre, foot.axis.angle),
                )
                yield from starter_bars(part.guid, key, bars, seat, hook, way, room)
            elif part.outline.contains(foot.footprint):
                yield from ties_carried_down(part.guid, key, bars, floor)


def _proposed(part: Part) -> Proposed:
    sides = part.size if part.name != "raft" else part.size[2:]
    name = f"{part.name.capitalize()} {'×'.join(f'{side:.2f}' for side in sides)} m"
    prism = _prism(part.outline, part.axis, part.width, part.bottom, part.top)
    kind = "beam" if part.name == "tie beam" else "footing"
    member = Proposed(part.guid, kind, name, part.serves, *prism)  # type: ignore[arg-type]
    return replace(member, counts_as="footing")


def _prism(outline: Area, axis: Segment, width: float, bottom: float, top: float) -> tuple:
    corners: tuple = ()
    if outline.area < 0.999 * axis.length * width:
        local = on_axes(axis, shapely.get_coordinates(outline.exterior)[:-1]) - [axis.length / 2, 0]
        corners = tuple(map(tuple, local.round(4).tolist()))
    return axis.centre, axis.angle, (axis.length, width), bottom, top, corners


def _pocket(stand: Stand, review: Review) -> Outcome:
    foot, part = stand.foot, stand.part
    outline = grown(foot.footprint, _POCKET_MARGIN)
    heights = part.bottom - review.pockets[foot], part.bottom
    prism = _prism(outline.convex_hull, *enclosing_strip(outline, foot.axis.angle), *heights)
    guid, name = derived_guid(foot.guid, f"pocket/{foot.key}"), "Thickening of the raft"
    said = "The raft is deeper under members whose bars need it. That adds nothing to its strength."
    return Outcome(
        assumptions=(said,),
        proposed=(Proposed(guid, "footing", name, foot.guid, *prism),),
    )


def _stem(foot: Foot, review: Review) -> Outcome:
    """Concrete between a member and its footing, where none is drawn."""
    stands: list[Stand] = [stand for stand in review.body.stands if stand.foot is foot]
    bars = [one.points for one in review.brief.bars.get(foot, ()) if one.upright]
    left: tuple[NotChecked, ...] = ()
    if not bars and foot.member != "masonry-wall":
        reason = "the anchorage of its bars in the foundation, since it has no bars"
        left = (NotChecked(foot.guid, reason, foot.place),)
    risers = risers_under(foot, review.brief.site.risers)
    under = max([min(stand.part.top for stand in stands), *(riser.prism.top for riser in risers)])
    if foot.lowest - under < TOUCH:
        return Outcome(not_checked=left)
    outline = foot.footprint
    if bars and not shapely.contains_xy(outline, *(points := np.concatenate(bars)).T).all():
        around = shapely.multipoints(points).buffer(0.04, cap_style="square")
        axis, width = enclosing_strip(outline | around, foot.axis.angle)
        outline = axis.strip(width)
    prism = _prism(outline, *enclosing_strip(outline, foot.axis.angle), under, foot.lowest)
    name = "Pedestal" if foot.member == "column" else "Stem wall"
    stem = Proposed(
        derived_guid(foot.guid, f"stem/{foot.key}"),
        "footing",
        name,
        foot.guid,
        *prism,
    )
    said = (
        "Where a wall or column stops above its footing, its section and bars go on down in "
        "proposed concrete. The analysis holds it fixed where it is drawn to start."
    )
    return Outcome(not_checked=left, assumptions=(said,), proposed=(stem,))
