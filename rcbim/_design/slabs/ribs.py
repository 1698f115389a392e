"""Where the ribs of a floor lie, what holds each, and the load that each takes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from rcbim._building.model import Area
from rcbim._building.shapes import Interval, closed, grown, joined, united
from rcbim._core.arrays import Floats
from rcbim._design.slabs.deck import LEAST_OVERHANG, Deck

_PIECE = 0.1
# A rib does not run on through a support that is longer than this along it.
_WIDEST_SUPPORT = 0.9
_TRIAL_PLACES = 8


@dataclass(frozen=True, eq=False)
class Run:
    """One rib from end to end. Stations are coordinates along its axis."""

    axis: int
    across: float
    extent: Interval
    supports: tuple[Interval, ...]
    nodes: Floats
    # Dead and live load per metre, on each piece between nodes.
    loads: Floats

    def point(self, along: float) -> tuple[float, float]:
        return (self.across, along) if self.axis else (along, self.across)


def runs_of(deck: Deck, axis: int, spacing: float) -> list[Run]:
    """They go on into any solid overhang beyond their last support, to hold it up."""
    ribbed = united(panel.outline for panel in deck.panels if panel.ribs == axis)
    if not ribbed.area:
        return []
    hung = [
        p.outline for p in deck.panels if p.ribs is None and p.overhang.area > p.outline.area / 2
    ]
    loaded = united([ribbed, *hung])
    whole, held = closed(loaded | deck.held, 0.12), closed(deck.held, 0.12)
    low, high = ribbed.bounds[1 - axis], ribbed.bounds[3 - axis]
    trials = []
    for step in range(_TRIAL_PLACES):
        lines = np.arange(
            low + spacing * (0.5 + step / _TRIAL_PLACES) - spacing, high + spacing, spacing
        )
        found = [
            (n, *one)
            for n, at in enumerate(lines.tolist())
            for one in _cut(at, axis, ribbed, whole, held)
        ]
        trials.append((sum(len(supports) < 2 for *_, supports in found), step, lines, found))
        if not trials[-1][0]:
            break
    *_, lines, found = min(trials, key=lambda trial: trial[:2])
    shares = _shares(deck, axis, lines, loaded, whole)
    return [
        _run(axis, float(lines[n]), extent, supports, shares[shares[:, 0] == n, 1:])
        for n, extent, supports in found
    ]


def _stretches(at: float, axis: int, shape: Area) -> list[Interval]:
    line = shapely.LineString([(at, along) if axis else (along, at) for along in (-1e4, 1e4)])
    parts = (part.bounds[axis::2] for part in shapely.get_parts(line & shape) if part.length > 0.02)
    return joined([(round(first, 3), round(last, 3)) for first, last in parts], 0.01)


def _cut(
    at: float, axis: int, ribbed: Area, whole: Area, held: Area
) -> Iterator[tuple[Interval, tuple[Interval, ...]]]:
    """The runs on one line, each with its supports."""
    spans, supports = _stretches(at, axis, ribbed), _stretches(at, axis, held)
    for first, last in _stretches(at, axis, whole):
        own: list[Interval] = []
        groups = [(first, own)]
        for start, end in (one for one in supports if first - 0.02 <= one[0] < last):
            if end - start > _WIDEST_SUPPORT:
                own.append((start, start + _WIDEST_SUPPORT / 3))
                own = [(end - _WIDEST_SUPPORT / 3, end)]
                groups.append((own[0][0], own))
            else:
                own.append((start, end))
        for number, (start, own) in enumerate(groups, 1):
            end = last if number == len(groups) else own[-1][1]
            if sum(max(min(b, end) - max(a, start), 0.0) for a, b in spans) > LEAST_OVERHANG:
                yield (start, end), tuple(own)


def _shares(deck: Deck, axis: int, lines: Floats, loaded: Area, whole: Area) -> Floats:
    """Rows of (line, station, dead, live). A load goes to the lines on either side of it."""
    points, dead, live = deck.spots
    own = shapely.intersects_xy(grown(loaded, 1e-3), *points.T)
    along, across, amounts = (
        points[own, axis],
        points[own, 1 - axis],
        np.column_stack([dead, live])[own],
    )
    before = np.clip(np.searchsorted(lines, across) - 1, 0, len(lines) - 2)
    far = np.clip((across - lines[before]) / (lines[1] - lines[0]), 1e-6, 1 - 1e-6)
    sides = np.array([before, before + 1])
    there = np.array(
        [shapely.intersects_xy(whole, *(along, lines[side])[:: 1 - 2 * axis]) for side in sides]
    )
    shares = np.array([1 - far, far]) * there
    shares /= np.maximum(shares.sum(axis=0), 1e-12)
    return np.vstack(
        [np.column_stack([sides[n], along, amounts * shares[n, :, None]]) for n in (0, 1)]
    )


def _run(
    axis: int, across: float, extent: Interval, supports: tuple[Interval, ...], spots: Floats
) -> Run:
    marks = np.unique(np.round([*extent, *(sum(one) / 2 for one in supports)], 3)).tolist()
    steps = (
        np.linspace(a, b, math.ceil((b - a) / _PIECE), endpoint=False) for a, b in pairwise(marks)
    )
    nodes = np.concatenate([*steps, marks[-1:]])
    spots = spots[(spots[:, 0] >= extent[0]) & (spots[:, 0] <= extent[1])]
    # Each spot is spread over the length of a piece, so that even loads come out even.
    before = np.clip((nodes[:, None] - spots[:, 0]) / _PIECE + 0.5, 0.0, 1.0)
    before[0], before[-1] = 0.0, 1.0
    loads = np.diff(before @ spots[:, 1:], axis=0).T / np.diff(nodes)
    return Run(axis, across, extent, supports, nodes, loads)
