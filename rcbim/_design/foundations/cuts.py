"""Bending and shear at the critical sections of pads, strips and beams."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._analysis.ground.statics import Forces, across_cuts
from rcbim._building.model import Area
from rcbim._building.shapes import Interval, joined
from rcbim._codes.footings import FootingRules
from rcbim._core.arrays import Floats
from rcbim._design.foundations.body import Body
from rcbim._design.foundations.feet import Foot
from rcbim._design.foundations.parts import TOUCH, Part

_CUT_STEP = 0.15
# Under a wall, bending across a strip is averaged over bands about this long.
_BAND = 1.5


class Worst(NamedTuple):
    value: float = 0.0
    combination: str = ""


class Demand(NamedTuple):
    """Per metre of width, for the bars that run along one axis. Sizes, factored."""

    sagging: Worst
    hogging: Worst
    shear: Worst
    # The longest overhang from a critical section, or the longest clear span.
    overhang: float = 0.0
    span: float = 0.0
    # The largest shear without the quake.
    steady_shear: float = 0.0


class Support(NamedTuple):
    """What presses on a part or holds it, on the part's axes."""

    shape: Area
    # How far inside its faces the critical section for bending lies, across the part.
    inset: float = 0.0
    # False for a crossing strip, which is no seat to cantilever from.
    presses: bool = True

    def extent(self, axis: int) -> Interval:
        return self.shape.bounds[axis], self.shape.bounds[axis + 2]


def worst(values: Floats, names: Sequence[str]) -> Worst:
    """The last axis is the case; its names repeat for each modulus."""
    if not values.size or values.max() <= 0:
        return Worst()
    case = np.unravel_index(values.argmax(), values.shape)[-1]
    return Worst(float(values.max()), names[int(case) % len(names)])


def supports_of(part: Part, body: Body, rules: FootingRules) -> list[Support]:
    found = []
    for foot, _, points, _, side, seat in body.stands_on(part):
        borne = shapely.multipoints(points).convex_hull.buffer(
            side + seat.length / 4 * (not foot.is_long) + foot.thickness, cap_style="square"
        )
        bare = foot.member == "masonry-wall" and seat.area < 1.05 * foot.footprint.area
        shape = part.local(seat & borne & part.outline)
        found.append(Support(shape, rules.moment_inset(foot.thickness) * bare))
    for _, other, zone, *_ in body.welds_of(part):
        shape = part.local(zone)
        if isinstance(other, Foot):
            found.append(Support(shape, presses=False))
        elif other.rib and not part.rib:
            found.append(Support(part.local(other.outline & part.outline)))
        elif not part.rib or other.rib:
            # A part is held by what crosses it or is wider, but not by what lies along it.
            crossed = shape.bounds[2] - shape.bounds[0] <= other.width + 4 * TOUCH
            wider = (
                other.width > 1.2 * part.width and shape.bounds[3] - shape.bounds[1] > part.width
            )
            if other not in body.spanning or part in body.spanning:
                found += [Support(shape, presses=False)] * (
                    wider or (crossed and other.width > 0.8 * part.width)
                )
    return [support for support in found if support.shape.area > 0]


def along_part(
    part: Part,
    supports: Sequence[Support],
    forces: Forces,
    names: Sequence[str],
    d: float,
    shaken: Floats,
) -> Demand:
    """Whole sections, everywhere but within a support. `shaken` marks the quake's cases."""
    held = joined(
        [(s.extent(0)[0] + _inset(s, 0), s.extent(0)[1] - _inset(s, 0)) for s in supports]
    )
    ends = [0.0, *np.clip(np.ravel(held), 0, part.length).tolist(), part.length]
    gaps = [(a, b) for a, b in zip(ends[::2], ends[1::2], strict=True) if b - a > TOUCH]
    inset = max((_inset(support, 0) for support in supports), default=0.0)
    bent, sheared, overhang, span = [], [], 0.0, 0.0
    for first, last in gaps:
        free = (first <= 0, last >= part.length) if held else (True, True)
        bent += _stations(first, last)
        clear = d + inset if any(free) else min(d + inset, (last - first) / 2)
        sheared += _stations(first + clear * (not free[0]), last - clear * (not free[1]))
        overhang = max(overhang, (last - first) * (sum(free) == 1))
        span = max(span, (last - first) * (not any(free)))

    def per_metre(stations: list[float], which: int) -> Floats:
        cuts = np.array(stations)
        widths = chords(part.plan, 0, cuts)
        cuts, widths = cuts[widths > 0.05], widths[widths > 0.05]
        ways = np.where(cuts > part.length / 2, 1.0, -1.0)
        return across_cuts(forces, 0, cuts, ways)[which] / widths[:, None]

    moments, shears = per_metre(bent, 0), np.abs(per_metre(sheared, 1))
    steady = float(shears[:, shaken == 0].max(initial=0.0))
    return Demand(
        worst(moments, names), worst(-moments, names), worst(shears, names), overhang, span, steady
    )


def across_part(
    part: Part,
    supports: Sequence[Support],
    forces: Forces,
    names: Sequence[str],
    d: float,
    rules: FootingRules,
) -> Demand:
    """The cantilevers on either side of each seat, band by band."""
    seats = [support for support in supports if support.presses]
    seats = seats or [Support(shapely.box(0, -1e-3, part.length, 1e-3))]
    bands = np.array(list(_bands(part, seats, d, rules)))
    first, last, widths, right, left, insets = np.tile(bands, (2, 1)).T
    ways = np.repeat([-1.0, 1.0], len(bands))
    faces = np.where(ways < 0, right, left)
    # Forces just off an end belong to the band there.
    low, high = np.where(first <= 0, -np.inf, first), np.where(last >= part.length, np.inf, last)
    shares, boxed = forces.between(0, low, high), part.plan.area > 0.99 * part.length * part.width

    def per_metre(cuts: Floats, which: int, spread: Floats) -> Floats:
        if not boxed:
            spread = np.minimum(spread, np.maximum(chords(part.plan, 1, cuts), 0.05))
        inside = ways * cuts < part.width / 2 - TOUCH
        return (across_cuts(forces, 1, cuts, ways, shares)[which] / spread[:, None])[inside]

    # A side that lifts may hog most some way out from the face.
    outward = (
        faces - ways * insets + share * (ways * part.width / 2 - faces) for share in (0, 0.25, 0.5)
    )
    moments = np.concatenate([per_metre(cuts, 0, widths) for cuts in outward])
    shears = np.abs(per_metre(faces + ways * d, 1, last - first))
    overhang = float((part.width / 2 - ways * faces + insets).max())
    return Demand(worst(moments, names), worst(-moments, names), worst(shears, names), overhang)


def chords(plan: Area, axis: int, cuts: Floats) -> Floats:
    """The length of concrete that each cut crosses."""
    ends = np.zeros((len(cuts), 2, 2))
    low, high = plan.bounds[axis] + 1e-6, plan.bounds[axis + 2] - 1e-6
    ends[:, :, axis], ends[:, :, 1 - axis] = np.clip(cuts, low, high)[:, None], (-1e4, 1e4)
    return shapely.length(shapely.intersection(shapely.linestrings(ends), plan))


def _inset(support: Support, axis: int) -> float:
    """A wall's inset is across its thickness, not at its ends."""
    low, high = support.extent(axis)
    return support.inset if high - low < 5 * support.inset else 0.0


def _stations(first: float, last: float) -> list[float]:
    if last < first - 1e-9:
        return []
    return np.linspace(first, last, int((last - first) / _CUT_STEP) + 2).tolist()


def _bands(
    part: Part, seats: Sequence[Support], d: float, rules: FootingRules
) -> Iterator[tuple[float, ...]]:
    """Its ends, the width that shares its moment, its seat's two faces, and their inset."""
    spans = [seat.extent(0) for seat in seats]
    shortest = min(max(part.width, 1.0), part.length)
    for seat, (low, high) in zip(seats, spans, strict=True):
        before = max((min(b, low) for a, b in spans if a < low - TOUCH), default=None)
        after = min((max(a, high) for a, b in spans if b > high + TOUCH), default=None)
        first = 0.0 if before is None else (before + low) / 2
        last = part.length if after is None else (after + high) / 2
        if last - first < shortest:
            first = min(max((first + last - shortest) / 2, 0.0), part.length - shortest)
            last = first + shortest
        count = max(int((high - low) / max(_BAND, part.width)), 1)
        edges = [first, *np.linspace(low, high, count + 1)[1:-1].tolist(), last]
        for start, end in pairwise(edges):
            width = max(part.width, (high - low) / count + 2 * d)
            if len(seats) == count == 1 and part.length <= 3 * part.width:
                width = max(rules.band_width(part.length, part.width), high - low)
            yield start, end, min(width, end - start), *seat.extent(1), _inset(seat, 1)
