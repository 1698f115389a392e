"""A row or a grid of panels on rigid supports, under the project's floor loads."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

import numpy as np
import shapely

from rcbim._analysis.loading import Weight
from rcbim._building.model import Floor, Pier, Segment, Slab
from rcbim._codes.concrete import Rectangle
from rcbim._codes.slabs import Mat
from rcbim._core.errors import InputError
from rcbim._core.outcome import Outcome, merged
from rcbim._design.slabs.bending import Bending
from rcbim._design.slabs.cases import Cases
from rcbim._design.slabs.deck import Deck
from rcbim._design.slabs.demands import Demands, Layer
from rcbim._design.slabs.floors import judged
from rcbim._design.slabs.mats import Steel
from rcbim._design.slabs.ribbed import RibbedSlabs
from rcbim._design.slabs.ribs import runs_of
from rcbim._design.slabs.solid import SolidSlabs
from rcbim._members.given import Given
from rcbim._members.setting import KEY, one_storey, unshaken

_SCOPE = (
    "The slab lies on rigid supports and is free to turn on the outer ones. It takes its own "
    "weight, the finishes and the live load on any of its panels. It is not checked as a diaphragm."
)
_HEIGHT = 3.0


@dataclass(frozen=True, eq=False)
class _Checked(SolidSlabs):
    # By face.
    mats: dict[str, Mat]

    @cached_property
    def steel(self) -> dict[Layer, Steel]:
        everywhere = np.zeros(len(self.demands.panel), np.intp)
        return {one: Steel(self.mats[one[0]], (), everywhere) for one in self.demands.moments}


def design_slab(given: Given) -> Outcome:
    rules, deck, ribs = given.rules, _deck(given), given.project.ribs
    weight, slab = rules.loads.unit_weights["concrete"], deck.slabs[0]
    cases = Cases(rules.concrete.combinations, 0.0, 0.0, weight)
    sides = (np.ptp(np.reshape(panel.outline.bounds, (2, 2)), axis=0) for panel in deck.panels)
    left = unshaken(given, max(float(one.max()) for one in sides) + given["support"])
    said = Outcome(
        not_checked=left, assumptions=(_SCOPE, rules.load_remarks[0], *rules.slabs.assumptions)
    )
    if slab.system == "ribbed":
        if given.has_bars:
            raise InputError("Given bars are not checked in a ribbed slab.", "Remove [bars].")
        runs = tuple(runs_of(deck, 0, ribs.spacing))
        ribbed = RibbedSlabs(deck, runs, cases, ribs, 0.0, rules.slabs)
        found = judged(
            [slab], ribbed.checks(), lambda h: replace(ribbed, added=h - slab.depth).checks()
        )
        return merged([said, found, ribbed.drawn()])
    bending = Bending(deck, cases, ribs, [0.0, 0.0])
    strip = Rectangle("beam", 1.0, slab.depth, slab.concrete, rules.concrete.steel, "none")
    parts = deck, bending, Demands(deck, bending, cases), cases, (slab,), strip, 0.0, rules.slabs
    designed = sheet = SolidSlabs(*parts)
    if given.has_bars:
        faces = "bottom", "top"
        sheet = _Checked(
            *parts, {f: Mat(*given.spaced(f"bars.{f}"), rules.slabs.cover) for f in faces}
        )
    found = judged(
        [slab], sheet.checks(), lambda h: replace(designed, strip=replace(strip, depth=h)).checks()
    )
    return merged([said, found, sheet.drawn()])


def _deck(given: Given) -> Deck:
    """A one-way slab is as wide as its longest span, with both sides free."""
    depth, wall, ribbed = given["depth"], given["support"], given.get("ribbed", False)
    along, across = given["spans_x"], () if ribbed else given.get("spans_y", ())
    xs, ys = ([*accumulate(spans, initial=0.0)] for spans in (along, across or [max(along)]))
    if min((*along, *across)) < 2 * wall:
        raise InputError("A span is shorter than twice its support.", "Spans run between axes.")
    lip = wall / 2 * bool(across)
    plan = shapely.box(-wall / 2, -lip, xs[-1] + wall / 2, ys[-1] + lip)
    lines = [Segment((x, -lip), (x, ys[-1] + lip)) for x in xs]
    lines += [Segment((-lip, y), (xs[-1] + lip, y)) for y in ys if across]
    piers = tuple(
        Pier(str(n), (KEY,), "", 1, line, wall, False, _HEIGHT, depth, given.code.usual_masonry, ())
        for n, line in enumerate(lines)
    )
    slab = Slab(KEY, 1, plan, _HEIGHT, depth, given.concrete, "ribbed" if ribbed else "solid", "x")
    floor = Floor(1, plan, frozenset(pier.key for pier in piers))
    building = one_storey(_HEIGHT, given.name, piers=piers, slabs=(slab,), floors=(floor,))
    loads = given.rules.loads
    own = (ribbed and loads.ribbed_slab(depth)) or depth * loads.unit_weights["concrete"]
    amounts = (own + loads.finishes) * plan.area, loads.live["floor"] * plan.area, 0.0
    deck = Deck(building, floor, [Weight(plan, amounts, 1, (), through_floor=True)])
    deck.fragile = plan if given.get("fragile", True) else shapely.Polygon()
    return deck
