"""The bars of columns and walls, run on through the floors and lapped in the storeys."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from rcbim._codes.concrete import ConcreteRules
from rcbim._core.arrays import Point3
from rcbim._core.axes import turned
from rcbim._core.outcome import BarSet
from rcbim._detailing.fit.body import Body
from rcbim._detailing.fit.play import HOOK_PLAY
from rcbim._detailing.shapes import rounded
from rcbim._detailing.splices import CRANK

# Bars whose ends are this near in plan, and ten times that in height, are one bar.
_SAME = 0.008
_PROBE = 0.025
# What a bar's hooks and crank add to its height, at most, in diameters.
_BENDS = 34


class Stretch(NamedTuple):
    """One bar of one member, as that member's designer placed it."""

    source: BarSet
    x: float
    y: float
    bottom: float
    top: float
    # Quarter turns from its set's x axis to the middle of its member.
    inwards: int

    @property
    def is_starter(self) -> bool:
        return len(self.source.path) > 2


class Loose(NamedTuple):
    """A bar that nothing under it continues, and the concrete that there is to anchor it in."""

    source: BarSet
    embedded: float
    hooked: bool


def run_through(
    sets: Sequence[BarSet], body: Body, rules: ConcreteRules
) -> tuple[list[BarSet], list[Loose]]:
    """Every set, with those that have a `lap` made into continuous bars."""
    stretches = [stretch for one in sets if one.lap for stretch in _stretches(one)]
    chains = _chains(stretches)
    depths = _depths_under([chain[0] for chain in chains], body)
    pieces: dict[tuple[int, tuple[Point3, ...], bool, int], list[tuple[BarSet, Point3]]]
    pieces, loose = defaultdict(list), []
    for chain, depth in zip(chains, depths, strict=True):
        for owner, path, z, coupled in _cut(chain, depth, rules):
            key = id(owner.source), rounded(path), coupled, owner.inwards * (len(path) > 2)
            pieces[key].append((owner.source, (chain[0].x, chain[0].y, z)))
        if not chain[0].is_starter:
            loose.append(Loose(chain[0].source, depth, depth < _lap_length(chain[0])))
    found, numbers = [one for one in sets if not one.lap], defaultdict[int, int](int)
    for (number, line, coupled, quarters), own in pieces.items():
        source, numbers[number] = own[0][0], numbers[number] + 1
        angle = source.angle + quarters * math.pi / 2
        places = turned(np.array([place for _, place in own]) - source.origin, -angle)
        # A bare number is for the parts into which a large set is split.
        name = source.key + (f"/shape-{numbers[number]}" if numbers[number] > 1 else "")
        radius = rules.bar_hook(source.bar, 90).radius
        shape = {"path": line, "bend_radius": radius, "offsets": rounded(places.tolist())}
        found.append(replace(source, key=name, angle=angle, lap=None, coupled=coupled, **shape))  # type: ignore[arg-type]
    return found, loose


def _lap_length(stretch: Stretch) -> float:
    assert stretch.source.lap
    return stretch.source.lap.length


def _stretches(bars: BarSet) -> Iterator[Stretch]:
    heights = [z for *_, z in bars.path]
    offsets = np.array(bars.offsets, float)
    away = offsets[:, :2] - offsets[:, :2].mean(axis=0)
    # Across the face that it lies on; from a corner, along the longer side.
    shares = np.abs(away) / (np.abs(away).max(axis=0) + 1e-3)
    axes = shares.argmax(axis=1)
    quarters = (axes + 2 * (away[np.arange(len(axes)), axes] > 0)) * (len(bars.path) == 2)
    places = (turned(offsets, bars.angle) + bars.origin).tolist()
    for (x, y, z), inwards in zip(places, quarters.tolist(), strict=True):
        yield Stretch(bars, x, y, z + min(heights), z + max(heights), inwards)


def _chains(stretches: list[Stretch]) -> list[list[Stretch]]:
    """Lowest first. A starter goes on only into a bar of its own size."""
    if not stretches:
        return []
    feet = cKDTree(np.array([(one.x, one.y, one.bottom / 10) for one in stretches]))
    heads = np.array([(one.x, one.y, one.top / 10) for one in stretches])
    gaps, found = np.array(feet.query(heads))
    following: dict[int, int] = {}
    taken = set()
    for index in np.flatnonzero(gaps < _SAME).tolist():
        upper = int(found[index])
        if upper not in taken and stretches[upper].source.bar == stretches[index].source.bar:
            following[index] = upper
            taken.add(upper)
    chains = []
    for first in (index for index in range(len(stretches)) if index not in taken):
        chain = [first]
        while chain[-1] in following:
            chain.append(following[chain[-1]])
        chains.append([stretches[index] for index in chain])
    return chains


def _depths_under(feet: list[Stretch], body: Body) -> list[float]:
    """How far down each could go with its cover, up to a lap."""
    if not feet:
        return []
    laps = np.array([_lap_length(one) * (not one.is_starter) for one in feet])
    drops = np.arange(1, laps.max() / _PROBE + 2) * _PROBE
    points = np.array([(one.x, one.y, one.bottom) for one in feet])[:, None] - np.outer(
        drops, [0, 0, 1]
    )
    covers = np.array([one.source.cover for one in feet])
    asked, inside = drops < laps[:, None] + _PROBE, np.zeros(points.shape[:2], bool)
    inside[asked] = body.holds(points[asked], np.broadcast_to(covers[:, None], asked.shape)[asked])
    return list(np.minimum(np.cumprod(inside, axis=1).sum(axis=1) * _PROBE, laps).tolist())


def _cut(
    chain: list[Stretch], depth: float, rules: ConcreteRules
) -> Iterator[tuple[Stretch, list[Point3], float, bool]]:
    """Each piece: its stretch, its shape, the height of its foot, and whether a coupler ends it.

    Hooks and cranks point along x; they are turned later to where there is room.
    """
    first, last = chain[0], chain[-1]
    db, hook = first.source.bar.diameter, rules.bar_hook(first.source.bar, 90)
    leg, source, z = hook.radius + hook.extension, first, first.bottom - depth
    head: list[Point3] = [(0.0, 0.0, 0.0)]
    if first.is_starter or 2 * hook.radius < depth < _lap_length(first):
        head, z = [(leg, 0.0, 0.0), *head], z + db / 2 * (not first.is_starter)
    for one, upper in zip(chain, [*chain[1:], None], strict=True):
        lap = one.source.lap
        assert lap
        if one is first:
            continue
        middle = sum(lap.zone) / 2 if lap.zone else (one.bottom + one.top) / 2
        if lap.zone and lap.zone[1] - lap.zone[0] >= lap.length - 1e-9:
            low = round(middle - lap.length / 2, 2)
            tip, beside = low + lap.length - z, lap.length + HOOK_PLAY
            # A bar with a hook at its top is turned to suit that, so the one under it is cranked.
            under = lap.cranked and not upper and lap.hook is not None
            crank = [(0.0, 0.0, tip - beside - CRANK * db), (db, 0.0, tip - beside), (db, 0.0, tip)]
            yield source, [*head, *(crank if under else [(0.0, 0.0, tip)])], z, False
            head, source, z = [(0.0, 0.0, 0.0)], one, low
            if lap.cranked and not under:
                head = [(db, 0.0, 0.0), (db, 0.0, beside), (0.0, 0.0, beside + CRANK * db)]
        elif (upper or one).top - z + _BENDS * db > rules.stock_length:
            yield source, [*head, (0.0, 0.0, middle - z)], z, True
            head, source, z = [(0.0, 0.0, 0.0)], one, middle
        elif source.is_starter:
            source = one
    assert last.source.lap
    if last.source.lap.hook is None:
        yield source, [*head, (0.0, 0.0, last.top - z)], z, False
    else:
        top = min(last.source.lap.hook, last.top) - db / 2 - z
        yield source, [*head, (0.0, 0.0, top), (leg, 0.0, top)], z, False
