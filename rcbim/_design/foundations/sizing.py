"""Growing footings until they pass: the proposed ones for good, the drawn ones as a request."""

import math
from collections.abc import Callable, Iterable, Sequence

from rcbim._core.checks import Check
from rcbim._design.foundations.body import Body, bodies_of
from rcbim._design.foundations.feet import Foot
from rcbim._design.foundations.parts import STEP, Part, stepped
from rcbim._design.foundations.propose import merged_pads
from rcbim._design.foundations.review import Brief, Review, Reviewed

_MOST_ROUNDS = 10
_MOST_AREA_GAIN, _MOST_DEPTH_GAIN = 1.6, 1.4
_WIDEST_STEP_OF_RAFT = 0.8
# Past these it is no shallow foundation of an ordinary building.
_DEEPEST, _WIDEST_OVERHANG = 2.0, 3.0
_BY_AREA = ("soil", "overturning", "sliding", "bearing", "mat-anchorage")
# No size mends these.
_NOT_BY_SIZE = ("grade", "dowels", "joint-shear", "embedment", "plain-seismic")


def mendable(checks: Iterable[Check]) -> list[Check]:
    return [c for c in checks if not c.passes and not c.id.endswith(_NOT_BY_SIZE)]


class Sizer:
    """Keeps the review of each body, so that only what has changed is solved again."""

    def __init__(self, feet: Sequence[Foot], brief: Brief) -> None:
        self._feet, self._brief = feet, brief
        self._known: dict[frozenset[Part], Review] = {}

    def bodies(self, parts: Sequence[Part], feet: Sequence[Foot] | None = None) -> list[Body]:
        return bodies_of(parts, self._feet if feet is None else feet, self._brief.site.risers)

    def reviews(self, parts: Sequence[Part], feet: Sequence[Foot] | None = None) -> list[Review]:
        found = []
        for body in self.bodies(parts, feet):
            if (key := frozenset(body.parts)) not in self._known:
                self._known[key] = Review(body, self._brief)
            found.append(self._known[key])
        return found

    def grown(
        self,
        parts: Sequence[Part],
        may_grow: Callable[[Part], bool],
        feet: Sequence[Foot] | None = None,
        give_up: Callable[[Sequence[Part]], bool] = lambda _: False,
    ) -> list[Part]:
        """As far as it helps; some may still fail."""
        first, parts = {(part.guid, part.mark): part for part in parts}, list(parts)
        for _ in range(_MOST_ROUNDS):
            if give_up(parts):
                return parts
            larger = {
                one.part: bigger
                for review in self.reviews(parts, feet)
                for one in review.parts
                if may_grow(one.part) and (bigger := _larger(one, review))
            }
            if not larger:
                break
            parts = merged_pads([larger.get(part, part) for part in parts])
        tight = {
            part: self._tightened(part, first[part.guid, part.mark], review.body.feet)
            for review in self.reviews(parts, feet)
            if len(review.parts) == 1 and may_grow(part := review.parts[0].part)
            if not mendable(review.checks) and not review.parts[0].is_raft
        }
        return [tight.get(part, part) for part in parts]

    def _tightened(self, part: Part, least: Part, feet: Sequence[Foot]) -> Part:
        """A footing on its own, by bisection: first in plan, then in depth."""
        if part.name != least.name:
            return part
        spare_plan = min(part.length - least.length, part.width - least.width)
        for spare, way in (spare_plan, (1, 1, 0)), (part.depth - least.depth, (0, 0, 1)):
            good, bad, start = 0, round(spare / STEP) + 1, part
            while bad - good > 1:
                steps = (good + bad) // 2 if good else 1
                size = (side - steps * STEP * on for side, on in zip(start.size, way, strict=True))
                trial = start.resized(*size)
                if mendable(self.reviews([trial], feet)[0].checks):
                    bad = steps
                else:
                    good, part = steps, trial
        return part


def _larger(one: Reviewed, review: Review) -> Part | None:
    part, body = one.part, review.body
    loaded = part in body.bearing and bool(
        body.stands_on(part) or not body.stands or body.welds_of(part)
    )
    failed = mendable([*one.checks, *(review.whole if loaded else ())])
    spread = deepen = widen = 0.0
    for check in failed:
        name = check.id.removeprefix("footing.")
        if name.startswith(_BY_AREA):
            spread = max(spread, _margin(part, check.ratio if check.kind == "strength" else 1.0))
        elif name in ("tie-size", "beam-anchorage"):
            widen = STEP
            deepen = max(deepen, STEP * (part.depth <= part.width))
        elif check.kind == "rule" and check.unit == "m":
            deepen = max(deepen, min(check.demand - check.capacity, 0.5))
        else:
            deepen = max(deepen, part.depth * (min(check.ratio**0.7, _MOST_DEPTH_GAIN) - 1))
            widen = max(widen, STEP * (part.is_beam and part.depth > 2 * part.width))
    if one.is_raft:
        spread = min(spread, _WIDEST_STEP_OF_RAFT)
    if not part.is_beam and min(demand.overhang for demand in one.demands) > _WIDEST_OVERHANG:
        spread = 0.0
    deepen *= part.depth < _DEEPEST
    if not (spread or deepen or widen):
        return None
    length, width = part.length + stepped(spread), part.width + stepped(max(spread, widen))
    if not part.serves and part.is_beam:
        length = part.length
    return part.resized(length, width, part.depth + stepped(deepen))


def _margin(part: Part, ratio: float) -> float:
    """To add to both sides, for the area to grow by that ratio."""
    half = (part.length + part.width) / 2
    gain = (min(ratio, _MOST_AREA_GAIN) - 1) * part.length * part.width
    return max(math.sqrt(half**2 + gain) - half, STEP)
