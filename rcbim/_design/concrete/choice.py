"""Choosing among trial cages with the very checks that are reported."""

import math
from collections.abc import Callable, Iterable
from itertools import chain, filterfalse
from operator import attrgetter
from typing import TypeVar

from rcbim._codes.concrete import ConcreteRules, Ductility, Member
from rcbim._core.checks import Check
from rcbim._core.materials import Bar

Option = TypeVar("Option")

# Tie spacings that a fixer would use, widest first.
SPACINGS = tuple(step * 25 / 1000 for step in range(12, 1, -1))
# Rather than go under this, a thicker tie is tried.
ROOMY_SPACING = 0.075
# With less cover than this there is no cage worth drawing.
_LEAST_COVER = 0.01
# A member this narrow or shallow may take the smallest bars.
_SLIGHT = 0.25
_passes = attrgetter("passes")


def passes(checks: Iterable[Check]) -> bool:
    return all(map(_passes, checks))


def choose(
    options: Iterable[Option],
    checks_of: Callable[[Option], Iterable[Check]],
    wanted: Callable[[Option], bool] = lambda _: True,
) -> Option:
    """The first wanted option that passes; failing that, the strongest, then the least at fault."""
    tried = []
    for option in options:
        # Checks after the first failure are made only if no option passes.
        failures = filterfalse(_passes, checks_of(option))
        first = next(failures, None)
        if not first and wanted(option):
            return option
        tried.append((option, chain([first] if first else [], failures)))
    # Later options are stronger as a rule, so they set a mark that cuts the others short.
    best, least = tried[-1][0], (math.inf, math.inf)
    for option, failed in reversed(tried):
        if (shortfall := _shortfall(failed, least[0])) <= least:
            best, least = option, shortfall
    return best


def widest_spacing(checks_of: Callable[[float], Iterable[Check]], limit: float = 1.0) -> float:
    """The widest that passes, or else the least at fault."""
    options = [spacing for spacing in SPACINGS if spacing <= limit]
    for spacing in options:
        if spacing > limit * (1 + 1e-9):
            continue
        if not (failed := next(filterfalse(_passes, checks_of(spacing)), None)):
            return spacing
        # A limit on the spacing itself says how far to skip.
        if failed.demand == spacing:
            limit = failed.capacity
    return choose(options, checks_of)


def worst_of_each(checks: Iterable[Check]) -> tuple[Check, ...]:
    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or check.ratio > worst[check.id].ratio:
            worst[check.id] = check
    return tuple(worst.values())


def or_waiver(checks: Iterable[Check], waiver: Check | None) -> list[Check]:
    """The checks, or else a rule that the code accepts in their place, if only that passes."""
    found = list(checks)
    return [waiver] if waiver and waiver.passes and not passes(found) else found


def main_bars(least_side: float, rules: ConcreteRules) -> tuple[Bar, ...]:
    return rules.main_bars if least_side < _SLIGHT else rules.main_bars[1:]


def ties_and_covers(
    member: Member, least_side: float, ductility: Ductility, rules: ConcreteRules
) -> list[tuple[Bar, float]]:
    """The ties to try, thinnest first, each with the code's cover or as much as leaves room."""
    smallest = main_bars(least_side, rules)[0]
    ties = rules.tie_bars(smallest, ductility)
    if least_side >= _SLIGHT:
        # The thinnest tie would bar the larger main bars from an ordinary member.
        ties = ties[-2:]
    two_bars = 2 * smallest.diameter + rules.clear_spacing(member, smallest)
    covers = [min(rules.cover, (least_side - two_bars) / 2 - tie.diameter - 1e-4) for tie in ties]
    return [(tie, cover) for tie, cover in zip(ties, covers, strict=True) if cover >= _LEAST_COVER]


def _shortfall(failed: Iterable[Check], limit: float) -> tuple[float, float]:
    """In strength, and in rules. It stops once the first is past `limit`."""
    sums = {"strength": 0.0, "rule": 0.0}
    for check in failed:
        sums[check.kind] += check.ratio
        if sums["strength"] > limit + 1e-3:
            break
    return round(sums["strength"], 3), round(sums["rule"], 3)
