"""The tables of bars: by mark, by element, and as they are cut from stock."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import get_args

import numpy as np

from rcbim._core.outcome import BarSet
from rcbim._core.results import Design
from rcbim._core.takeoff import Kind
from rcbim._core.units import MM
from rcbim._costing.cutting import Cut, CuttingPlan
from rcbim._costing.estimate import Estimate
from rcbim._detailing.paths import STEEL_DENSITY
from rcbim._reports.quantities.table import Words
from rcbim._reports.workbook import Row, Strong

# Round hoops are polygons of many more.
_MOST_LEGS = 12


def schedule_rows(words: Words, design: Design) -> Iterator[Row]:
    counts = (len(entry.shape.legs) for entry in design.schedule)
    most = max((count for count in counts if count <= _MOST_LEGS), default=1)
    keys = "mark", "size", "diameter", "shape", "number", "cut_length", "whole_length", "mass"
    names = (words.say("leg", number=number + 1) for number in range(most))
    yield [*words.heading(*keys, "outer_size", "bends", "bend_radius"), *names]
    ties = {one.mark: one for one in design.outcome.bars if one.role == "tie"}
    for mark, bar, shape, length, number, mass in design.schedule:
        kind = mark, bar.name, round(bar.diameter / MM, 1), words.sentence(shape.name)
        amounts = number, round(length, 3), round(number * length, 2), round(mass, 3)
        outer = _outer_size(ties[mark]) if mark in ties and shape.bends else None
        bends = _in_runs(f"{bend}°" for bend in shape.bends)
        legs = [_in_runs(f"{leg:.3f}" for leg in shape.legs)] if shape.legs[most:] else shape.legs
        yield [*kind, *amounts, outer, bends, round(shape.radius / MM) or None, *legs]
    count = sum(entry.number for entry in design.schedule)
    yield Strong([words.say("total"), None, None, None, count, None, None, round(design.steel, 3)])


def _outer_size(tie: BarSet) -> str:
    """Of the rectangle round it, to which a bender works."""
    points = np.array(tie.path)
    plane = np.delete(points, np.ptp(points, axis=0).argmin(), axis=1)
    runs = np.diff(plane, axis=0)
    along = max(runs, key=np.linalg.norm) / np.linalg.norm(runs, axis=1).max()
    sides = np.ptp(plane @ [[along[0], -along[1]], [along[1], along[0]]], axis=0)
    return " × ".join(f"{side + tie.bar.diameter:.3f}" for side in sides)


def _in_runs(texts: Iterable[str]) -> str:
    runs = ((text, len(list(same))) for text, same in groupby(texts))
    return " ".join(f"{count}×{text}" if count > 1 else text for text, count in runs)


def placed_rows(words: Words, design: Design, estimate: Estimate) -> Iterator[Row]:
    keys = "storey", "member_kind", "type", "element", "guid", "mark", "size", "number"
    yield words.heading(*keys, "cut_length", "mass")
    entries = {entry.mark: (rank, entry) for rank, entry in enumerate(design.schedule)}
    types, kinds = defaultdict[str, dict[str, None]](dict), get_args(Kind)
    for record in (one for one in design.outcome.records if one.type):
        types[record.guid][record.type] = None
    proposed = {one.guid: words.sentence(one.name) for one in design.outcome.proposed}
    order = sorted(estimate.placed, key=lambda k: (k[0], kinds.index(k[1]), k[2], entries[k[3]][0]))
    for key in order:
        (storey, kind, host, mark), number = key, estimate.placed[key]
        entry, name = (
            entries[mark][1],
            proposed.get(host) or words.element(design.names.get(host, "")),
        )
        where = words.storey(storey), words.say(f"part_{kind}"), " ".join(types[host]), name, host
        mass = round(entry.mass * number / entry.number, 3)
        yield [*where, mark, entry.bar.name, number, round(entry.length, 3), mass]
    yield Strong(
        [
            words.say("total"),
            *[None] * 6,
            sum(estimate.placed.values()),
            None,
            round(design.steel, 3),
        ]
    )


def cutting_rows(words: Words, plans: Sequence[CuttingPlan]) -> Iterator[Row]:
    yield words.heading("size", "stock_length", "stock_bars", "cuts", "offcut")
    for plan in plans:
        for pattern in plan.patterns:
            yield [
                plan.bar.name,
                plan.stock,
                pattern.times,
                _cuts(pattern.cuts),
                round(pattern.offcut, 3),
            ]
        if plan.too_long:
            yield [plan.bar.name, None, None, words.say("too_long", cuts=_cuts(plan.too_long))]


def _cuts(cuts: Iterable[Cut]) -> str:
    return " + ".join(f"{cut.number} × {cut.length:.3f} [{cut.mark}]" for cut in cuts)


def stock_rows(words: Words, plans: Sequence[CuttingPlan]) -> Iterator[Row]:
    def masses(own: Sequence[CuttingPlan]) -> list[float | None]:
        def weighed(length: Callable[[CuttingPlan], float]) -> float:
            return sum(STEEL_DENSITY * plan.bar.area * length(plan) for plan in own)

        bought, waste = (
            weighed(lambda plan: plan.bought * plan.stock),
            weighed(lambda plan: plan.waste),
        )
        apart = weighed(lambda plan: sum(cut.length * cut.number for cut in plan.too_long))
        share = round(100 * waste / bought, 1) if bought else None
        return [
            round(bought, 1),
            round(bought - waste, 1),
            round(waste, 1),
            share,
            round(apart, 1) or None,
        ]

    yield words.heading(
        "size", "stock_length", "stock_bars", "bought", "used", "waste", "waste_share", "apart"
    )
    for plan in plans:
        yield [plan.bar.name, plan.stock, plan.bought, *masses([plan])]
    yield Strong([words.say("total"), None, sum(plan.bought for plan in plans), *masses(plans)])
