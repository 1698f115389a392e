"""The smallest size at which a member that fails would work."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache

from rcbim._core.checks import Check
from rcbim._core.outcome import SizeRequest

Size = tuple[float, ...]
Steps = tuple[int, ...]
Hints = dict[Size, Steps]

_STEPS = (1, 2, 4, 7, 12)


def failed_ids(checks: Iterable[Check], but: tuple[str, ...] = ()) -> dict[str, None]:
    """In order, without those that end in one of `but`."""
    return dict.fromkeys(c.id for c in checks if not c.passes and not c.id.endswith(but))


def one_for_each(requests: Iterable[SizeRequest]) -> tuple[SizeRequest, ...]:
    """A member of which several others ask a size takes the largest."""
    found: dict[tuple[str, str], SizeRequest] = {}
    for one in requests:
        first = found.get((one.guid, one.key), one)
        needed = tuple(map(max, first.needed, one.needed))
        mends = tuple(dict.fromkeys((*first.mends, *one.mends)))
        found[one.guid, one.key] = replace(first, needed=needed, mends=mends)
    return tuple(found.values())


def smallest(
    drawn: Size, works: Callable[[Size], bool], step: float = 0.05, hints: Hints | None = None
) -> Size | None:
    """In whole steps, such that no side could be a step less. None if no reasonable size works.

    `hints` keeps the last answer for each drawn size, which is tried first for the next.
    """

    def size(steps: Steps) -> Size:
        return tuple(
            round((math.floor(side / step + 1e-3) + more) * step, 3) if more else side
            for side, more in zip(drawn, steps, strict=True)
        )

    hints, sides = {} if hints is None else hints, range(len(drawn))
    holds = cache(lambda steps: any(steps) and works(size(steps)))
    # Sides grow together, then one at a time, as a deeper member can break a rule on proportions.
    ways = dict.fromkeys([(1,) * len(drawn), *(tuple(int(i == j) for i in sides) for j in sides)])
    trials = [tuple(count * on for on in way) for way in ways for count in _STEPS]
    if not (steps := next(filter(holds, [hints.get(drawn, trials[0]), *trials]), None)):
        return None
    for side in sides:
        while steps[side] and holds(less := (*steps[:side], steps[side] - 1, *steps[side + 1 :])):
            steps = less
    hints[drawn] = steps
    return size(steps)
