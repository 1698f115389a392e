"""Where the bars of one layer of a beam lie, between the bars of its supports."""

from functools import lru_cache

import numpy as np

from rcbim._building.shapes import Interval

_GRID = 0.001


@lru_cache(maxsize=16384)
def spread(
    count: int, half: float, diameter: float, gap: float, blocked: tuple[Interval, ...] = ()
) -> tuple[float, ...] | None:
    """Centres within ±`half`, as evenly as they can be; None where so many do not fit."""
    even, pitch = np.linspace(-half, half, count), diameter + gap
    if 2 * half < (count - 1) * pitch - 1e-9:
        return None
    if not blocked:
        return tuple(even.tolist())
    places = np.linspace(-half, half, round(2 * half / _GRID) + 1)
    lows, highs = np.transpose(blocked)
    taken = (
        (places[:, None] > lows - diameter / 2) & (places[:, None] < highs + diameter / 2)
    ).any(1)
    apart = int(np.ceil(pitch / (places[1] - places[0]) - 1e-6))
    # The least sum of squares with each bar at each place, given all those before it.
    costs, before = [], np.zeros(len(places))
    for aim in even:
        costs.append(np.where(taken, np.inf, (places - aim) ** 2 + before))
        best = np.minimum.accumulate(costs[-1])
        before = np.concatenate([np.full(apart, np.inf), best])[: len(places)]
    if not np.isfinite(costs[-1]).any():
        return None
    chosen, limit = [], len(places)
    for own in reversed(costs):
        chosen.append(int(own[:limit].argmin()))
        limit = chosen[-1] - apart + 1
    return tuple(places[chosen[::-1]].round(4).tolist())


def cleared(depth: float, diameter: float, crossed: tuple[Interval, ...]) -> float:
    """The first depth from this one at which a bar passes those that cross it."""
    for low, high in sorted(crossed):
        if low - diameter / 2 + 1e-4 < depth < high + diameter / 2 - 1e-4:
            depth = high + diameter / 2
    return depth
