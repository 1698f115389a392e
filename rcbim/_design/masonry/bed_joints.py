"""Choose the bars in a wall's bed joints, and anchor them in its end columns."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from rcbim._building.confinement import Placed, Post, Span, span_in
from rcbim._building.model import Pier, Segment
from rcbim._codes.masonry import BedJointRules, MasonryRules
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.outcome import BarSet
from rcbim._detailing.masonry import Seat, bed_joint_bars

# The shortest leg that can be bent between two corners.
_SHORTEST_TURN = 0.05


@dataclass(frozen=True)
class BedJoints:
    bar: Bar
    per_joint: int
    courses: int

    def __str__(self) -> str:
        every = "course" if self.courses == 1 else f"{self.courses} courses"
        return f"{self.per_joint} Ø{self.bar.name} every {every}"


def courses_apart(steel: float, thickness: float, rules: MasonryRules) -> int:
    """For that much steel in one joint; 0 where every joint is not enough."""
    return math.floor(
        _joints(rules).bed_joint_spacing(steel, thickness, 0.0).capacity / rules.course + 1e-9
    )


def choose_bed_joints(thickness: float, rules: MasonryRules) -> BedJoints:
    """The fewest bars in a joint, then the least steel."""
    options: list[BedJoints] = []
    number = 0
    while not options:
        number += 1
        for bar in rules.detailing.bed_joint_bars:
            if courses := courses_apart(number * bar.area, thickness, rules):
                options.append(BedJoints(bar, number, courses))
    return min(options, key=lambda option: option.bar.area / option.courses)


def place_bed_joints(
    pier: Pier,
    row: Sequence[Placed],
    heights: tuple[float, float],
    chosen: BedJoints,
    rules: MasonryRules,
) -> tuple[list[Check], BarSet]:
    """Between the world `heights` of the masonry's base and top."""
    (bottom, top), t, number = heights, pier.thickness, chosen.per_joint
    sides = [t * ((index + 0.5) / number - 0.5) for index in range(number)]
    start, first_turn, first = _anchor(pier, row[0], -1, sides, chosen.bar, rules)
    end, last_turn, last = _anchor(pier, row[-1], 1, sides, chosen.bar, rules)
    highest = math.floor((top - bottom - rules.detailing.bed_joint_hook) / rules.course + 1e-6)
    joints = range(math.ceil(chosen.courses / 2), highest + 1, chosen.courses) or range(1)
    offsets = [(0.0, side, joint * rules.course) for joint in joints for side in sides]
    seat = Seat(pier.guid, pier.key, (*pier.axis.point(start), bottom), pier.axis.angle)
    turns = (first_turn, last_turn)
    checks = [
        _joints(rules).bed_joint_spacing(
            number * chosen.bar.area, round(t, 3), chosen.courses * rules.course
        ),
        _joints(rules).bed_joint_anchorage(round(min(first, last), 4)),
    ]
    return checks, bed_joint_bars(seat, chosen.bar, end - start, turns, offsets, rules.detailing)


def _anchor(
    pier: Pier, column: Placed, outwards: int, sides: Sequence[float], bar: Bar, rules: MasonryRules
) -> tuple[float, float, float]:
    """Where the bar ends along the pier, how far it turns left there, and its length in concrete.

    A column that lies across the wall may be too thin for a straight anchorage.
    """
    post, wanted = column.post, rules.detailing.bed_joint_anchorage
    span = _crossed_by_all(pier, post, sides)
    if span is None:
        return column.span.within(pier.length).middle, 0.0, 0.0
    cover = rules.cover(pier.plastered) + bar.diameter / 2
    # The length is measured to the outside of the hook.
    straight = max(min(wanted, span.length - cover + bar.diameter / 2), 0.0)
    at = (span.low if outwards > 0 else span.high) + outwards * (straight - bar.diameter / 2)
    if straight < wanted - 1e-6:
        leg = max(wanted - straight, _SHORTEST_TURN)
        inside = post.footprint.buffer(0.001 - cover, join_style="mitre")
        for turn in (leg, -leg):
            if all(shapely.contains_xy(inside, *pier.axis.point(at, s + turn)) for s in sides):
                return at, turn, straight + leg
    return at, 0.0, straight


def _crossed_by_all(pier: Pier, post: Post, sides: Sequence[float]) -> Span | None:
    """The stretch over which every bar of a joint is in the column, which may be skew or narrow."""
    low, high = -math.inf, math.inf
    for side in sides:
        line = Segment(pier.axis.point(0.0, side), pier.axis.point(pier.length, side))
        if (span := span_in(post.footprint, line)) is None:
            return None
        low, high = max(low, span.low), min(high, span.high)
    return Span(low, high) if low < high else None


def _joints(rules: MasonryRules) -> BedJointRules:
    assert rules.bed_joints
    return rules.bed_joints
