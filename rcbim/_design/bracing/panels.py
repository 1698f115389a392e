"""A panel of masonry with its posts and top beams."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from rcbim._building.confinement import rounded_up
from rcbim._building.screens import Screen
from rcbim._building.shapes import stretch
from rcbim._core.arrays import Point
from rcbim._core.axes import turned
from rcbim._core.checks import NotChecked
from rcbim._core.guids import derived_guid
from rcbim._core.outcome import MemberRecord, Outcome, Proposed, merged
from rcbim._core.units import CM, Quantity
from rcbim._design.bracing.braces import Brace, brace_checks
from rcbim._design.bracing.edges import Leanings, Stop, stops_of
from rcbim._design.bracing.layout import Layout, Member, Reach, lay_out
from rcbim._design.bracing.scene import Hold, Scene
from rcbim._design.concrete.choice import worst_of_each
from rcbim._design.masonry.posts import size_text, tie_text
from rcbim._detailing.bracing import post_bars
from rcbim._detailing.masonry import Seat, bar_inset, ring_bars

_LEVEL = 0.05
_ADRIFT = "a bracing post with no concrete under its bars, which are not anchored at its foot"


def declined(screen: Screen, why: str) -> Outcome:
    return Outcome(not_checked=tuple(NotChecked(guid, why, screen.place) for guid in screen.guids))


def design_panel(screen: Screen, scene: Scene, leaning: Leanings, bonded: bool = False) -> Outcome:
    """A head is given with its foot on the lintel. `bonded` says that it is in a bearing wall."""
    rules = scene.rules
    if screen.role == "parapet":
        spared = rules.needs_no_bracing(round(screen.height, 3), screen.setback)
        if spared.passes and not any((screen.key, end) in leaning for end in (0, 1)):
            return Outcome(tuple(spared.on(guid, screen.place) for guid in screen.guids))
    hold = None if screen.role == "head" else scene.hold(screen.under, screen.bottom)
    if hold is None and screen.role != "head":
        return declined(screen, "a wall on a floor that is not of concrete, out of its plane")
    loads = scene.loads(screen, bonded)
    stops = stops_of(screen, loads, scene, bonded)
    under_floor = screen.over.kind in ("slab", "beam")
    whole = Reach(
        length=0.0,
        height=0.0,
        thickness=round(screen.thickness, 3),
        cover=rules.masonry.cover(screen.plastered),
        loads=loads,
        concrete=scene.concrete,
        unit_weight=scene.concrete_weight,
        braced=(False, False),
        top=under_floor and (bonded or scene.is_bonded(screen.over)),
        propped=under_floor,
        embedded=hold.embedded if hold else None,
    )
    checks = [check for stop in stops for check in stop.checks]
    parts: list[Outcome] = []
    spacings: list[float] = []
    for index, (first, last) in enumerate(pairwise(stops)):
        loaded = (
            leaning.get((screen.key, 0), ()) if first is stops[0] else (),
            leaning.get((screen.key, 1), ()) if last is stops[-1] else (),
        )
        reach = replace(_between(whole, screen, first, last), leaning=loaded)
        if (layout := lay_out(reach, rules)) is None:
            return declined(screen, "masonry over an opening, which no post or beam can brace")
        checks.append(layout.masonry)
        parts += _members(screen, scene, layout, (index, first.at, last.at), hold)
        spacings += [reach.length / layout.bays] * (len(layout.posts) > 1)
    worst = worst_of_each(checks)
    forces = {"w": Quantity(max(load.pressure for load in loads.service), "Pa")}
    own = Outcome(
        checks=tuple(check.on(guid, screen.place) for guid in screen.guids for check in worst),
        records=(MemberRecord(screen.guid, screen.place, forces, _notes(parts, stops, spacings)),),
    )
    return merged([own, *parts])


def _between(whole: Reach, screen: Screen, first: Stop, last: Stop) -> Reach:
    part = screen.face & shapely.box(first.at, screen.bottom, last.at, screen.top)
    top = screen.top if part.is_empty else part.bounds[3]
    ends = [screen.height_at(at)[1] for at in (first.at, last.at)]
    return replace(
        whole,
        length=max(rounded_up(last.at - first.at, CM), CM),
        height=max(rounded_up(top - screen.bottom, CM), CM),
        braced=(first.braced, last.braced),
        level_top=top - min(ends) < _LEVEL,
    )


def _members(
    screen: Screen,
    scene: Scene,
    layout: Layout,
    where: tuple[int, float, float],
    hold: Hold | None,
) -> Iterator[Outcome]:
    index, first, last = where
    for number, (at, post) in enumerate(layout.posts, 1):
        # The reach was rounded up, and its posts must stay in the wall.
        half = post.brace.section.depth / 2
        along = min(first + at, max(last - half, (first + last) / 2))
        yield _post(screen, scene, layout.anchorage, post, (f"{index + 1}.{number}", along), hold)
    if layout.beam:
        yield _beam(screen, scene, layout.beam, index + 1, (first, last))


def _post(
    screen: Screen,
    scene: Scene,
    anchorage: float | None,
    post: Member,
    where: tuple[str, float],
    hold: Hold | None,
) -> Outcome:
    (number, along), section, rules = where, post.brace.section, scene.rules
    guid = derived_guid(screen.guid, f"post/{screen.key}/{number}")
    bottom = min(hold.z, screen.bottom) if hold and hold.drawn else screen.bottom
    top = max(screen.height_at(along)[1] + screen.over.gap, bottom + section.depth)
    anchored = hold.embedded if hold and hold.drawn else 0.0
    centre, angle, left = screen.axis.point(along), screen.axis.angle, list[NotChecked]()
    place = f"{screen.place}, post {number}"
    if anchored and (held := _foothold(screen, scene, post.brace, centre, bottom - anchored + CM)):
        centre = held
    elif anchored:
        anchored, anchorage = 0.0, None if anchorage is None else 0.0
        left.append(NotChecked(guid, _ADRIFT, place))
    name = f"Bracing post {size_text(section.width, section.depth)}"
    size = section.depth, section.width
    box = Proposed(
        guid, "column", name, screen.guid, centre, angle, size, bottom, top, counts_as="bracing"
    )
    # Hooks lie along the wall and point inwards, so that they stay in the floor at a corner.
    inwards = along < screen.length / 2
    seat = Seat(guid, "post", (*centre, bottom), angle)
    hook = rules.concrete.bar_hook(post.brace.cage.bar, 90)
    bars = post_bars(
        seat,
        section,
        post.brace.cage,
        top - bottom,
        (anchored, hook, inwards),
        rules.masonry.detailing,
    )
    checked = _checked("post", guid, place, post, anchorage, scene)
    return replace(checked, not_checked=tuple(left), bars=tuple(bars), proposed=(box,))


def _foothold(screen: Screen, scene: Scene, brace: Brace, centre: Point, z: float) -> Point | None:
    """Where a post has concrete round its bars at `z`.

    At the edge of a floor, one that is thicker than its wall stands out on the floor's side alone.
    """
    section, cage, angle = brace.section, brace.cage, screen.axis.angle
    inset = bar_inset(section.cover, cage.bar, cage.tie, scene.rules.masonry.detailing)
    u, v = section.depth / 2 - inset, section.width / 2 - inset
    corners = np.array([(u, v, 0), (u, -v, 0), (-u, -v, 0), (-u, v, 0)])
    proud = max(section.width - screen.thickness, 0.0) / 2
    for aside in (0.0, proud, -proud):
        foot = turned(np.array([0.0, aside, 0.0]), angle) + np.array([*centre, z])
        if scene.body.holds(foot + turned(corners, angle)).all():
            return float(foot[0]), float(foot[1])
    return None


def _beam(
    screen: Screen, scene: Scene, beam: Member, number: int, span: tuple[float, float]
) -> Outcome:
    section, axis = beam.brace.section, stretch(screen.axis, *span)
    guid = derived_guid(screen.guid, f"top-beam/{screen.key}/{number}")
    top = min(screen.height_at(at)[1] for at in span)
    name = f"Bracing beam {size_text(section.width, section.depth)}"
    size, heights = (round(axis.length, 4), section.width), (top - section.depth, top)
    box = Proposed(
        guid,
        "beam",
        name,
        screen.guid,
        axis.centre,
        axis.angle,
        size,
        *heights,
        counts_as="bracing",
    )
    seat = Seat(guid, "top-beam", (*axis.start, top - section.depth / 2), axis.angle)
    detailing, length = scene.rules.masonry.detailing, axis.length
    bars = ring_bars(seat, section, beam.brace.cage, length, [(0.0, length)], detailing)
    checked = _checked("top-beam", guid, f"{screen.place}, top beam {number}", beam, None, scene)
    return replace(checked, bars=tuple(bars), proposed=(box,))


def _checked(
    name: str, guid: str, place: str, member: Member, embedded: float | None, scene: Scene
) -> Outcome:
    (brace, forces), rules = member, scene.rules
    checks = brace_checks(name, brace.strip, forces, embedded, rules)
    steel = {
        "Bars": f"{brace.cage.count} Ø{brace.cage.bar.name}",
        "Ties": tie_text(brace.cage.tie, rules.masonry.detailing.least_ties),
    }
    sizes = {"Mu": Quantity(forces.moment, "N.m"), "Vu": Quantity(forces.shear, "N")}
    return Outcome(
        checks=tuple(check.on(guid, place, forces.combination) for check in checks),
        records=(MemberRecord(guid, place, sizes, steel),),
    )


def _notes(parts: list[Outcome], stops: list[Stop], spacings: list[float]) -> dict[str, str]:
    posts = sum(box.kind == "column" for part in parts for box in part.proposed)
    joints = [c.capacity for stop in stops for c in stop.checks if c.id == "panel.joint"]
    notes = {}
    if posts:
        notes["Posts"] = f"{posts}" + (f" @ {max(spacings):.2f} m" if spacings else "")
    if joints:
        notes["Joint"] = f"{max(joints) / CM:.1f} cm"
    return notes
