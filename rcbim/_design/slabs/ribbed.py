"""Design of the ribbed panels of one floor: their ribs, and the topping over them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import shapely

from rcbim._building.model import Slab
from rcbim._building.shapes import Interval
from rcbim._codes.concrete import Rectangle
from rcbim._codes.slabs import Mat, Rib, SlabRules
from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import BarSet, MemberRecord, Outcome
from rcbim._core.units import Quantity
from rcbim._design.concrete.choice import choose, worst_of_each
from rcbim._design.slabs.cases import Cases
from rcbim._design.slabs.deck import Deck, Panel
from rcbim._design.slabs.rib_steel import RibForces, RibSteel
from rcbim._design.slabs.ribs import Run
from rcbim._design.slabs.solid import mould_of, reach_of
from rcbim._detailing.mats import layer_bars, mats_of
from rcbim._detailing.ribs import RibBars, rib_bars
from rcbim._project.settings import Ribs
from rcbim._sections.elastic import Tee

_UNHELD = (
    "Ribs here do not rest on two supports: an opening cuts them, or they overhang with no span "
    "behind. Add a beam, change `span`, or make the panel solid."
)


@dataclass(frozen=True, eq=False)
class RibbedSlabs:
    """`added` is more depth than is drawn, to try."""

    deck: Deck
    runs: tuple[Run, ...]
    cases: Cases
    ribs: Ribs
    # Per metre of the topping's mesh, for the floor's work in plan.
    least: float
    rules: SlabRules
    added: float = 0.0

    @cached_property
    def panels(self) -> list[Panel]:
        return [panel for panel in self.deck.panels if panel.ribs is not None]

    @cached_property
    def slabs(self) -> list[Slab]:
        return list(dict.fromkeys(panel.slab for panel in self.panels))

    def _panel(self, run: Run, stretch: Interval) -> Panel:
        point = shapely.Point(run.point(sum(stretch) / 2))
        return min(self.panels, key=lambda panel: panel.outline.distance(point))

    def _shape(self, slab: Slab, webs: int = 1) -> Tee:
        width = min(webs * self.ribs.width, self.ribs.spacing)
        return Tee(width, slab.depth + self.added, self.ribs.spacing - width, self.ribs.topping)

    def _is_fragile(self, run: Run, stretch: Interval) -> bool:
        line = shapely.LineString([run.point(stretch[0] + 0.05), run.point(stretch[1] - 0.05)])
        return bool(
            self.deck.fragile.intersects(line.buffer(self.ribs.spacing / 2, cap_style="flat"))
        )

    @cached_property
    def designs(self) -> dict[Run, RibSteel]:
        """A rib that fails is tried as a double one, and then as a solid band."""
        found, known = {}, dict[tuple[object, ...], RibSteel]()
        for run in (run for run in self.runs if len(run.supports) > 1):
            forces, fragile = RibForces(run, self.cases), partial(self._is_fragile, run)
            slab = min(
                (self._panel(run, bay.clear).slab for bay in forces.bays), key=lambda s: s.depth
            )
            walls = tuple(fragile(bay.clear) for bay in forces.bays)
            key = run.extent, run.supports, (run.loads / 5).round().tobytes(), walls, slab
            if key not in known:
                widths = dict.fromkeys(self._shape(slab, webs) for webs in (1, 2, 10))
                trials = (
                    RibSteel(forces, shape, slab.concrete, fragile, self.rules, self._top_cover)
                    for shape in widths
                )
                known[key] = choose(trials, lambda one: (c for own in one.checks for c in own))
            found[run] = known[key]
        return found

    @cached_property
    def _by_panel(self) -> dict[Panel, list[tuple[RibSteel, int]]]:
        found = defaultdict(list)
        for run, steel in self.designs.items():
            for index, bay in enumerate(steel.forces.bays):
                found[self._panel(run, bay.clear)].append((steel, index))
        return found

    def _topping(self, slab: Slab, mat: Mat) -> Iterator[Check]:
        """Under the heaviest load that any rib takes."""
        loads = [np.vstack([run.loads, 0 * run.loads[:1]]) for run in self.runs]
        line = max((float(self.cases.factored(own).values.max()) for own in loads), default=0.0)
        strip = Rectangle(
            "beam", 1.0, self.ribs.topping, slab.concrete, self.rules.concrete.steel, "none"
        )
        clear = self.ribs.spacing - self.ribs.width
        return self.rules.topping_checks(strip, mat, clear, line / self.ribs.spacing)

    @cached_property
    def mesh(self) -> Mat:
        every = mats_of(self.rules.topping_bars, self.rules.cover)
        options = [mat for mat in every if mat.area >= self.least] or every[-1:]
        return choose(options, lambda mat: (c for s in self.slabs for c in self._topping(s, mat)))

    @cached_property
    def _top_cover(self) -> float:
        """The mesh lies at half the topping, and the ribs' top bars over it if they fit."""
        middle, half = self.ribs.topping / 2, self.mesh.bar.diameter / 2
        over = self.rules.cover + self.rules.bars[3].diameter <= middle - half
        return self.rules.cover if over else max(middle + half, self.rules.cover)

    def checks(self) -> Iterator[Check]:
        for panel, bays in self._by_panel.items():
            found = worst_of_each(check for steel, index in bays for check in steel.checks[index])
            yield from (check.on(panel.slab.guid, panel.place) for check in found)
        for slab in self.slabs:
            found = *self.rules.rib_sizes(self._shape(slab)), *self._topping(slab, self.mesh)
            yield from (check.on(slab.guid, self.deck.name) for check in found)

    def drawn(self) -> Outcome:
        loose = (self._panel(run, run.extent) for run in self.runs if run not in self.designs)
        left = [NotChecked(p.slab.guid, _UNHELD, p.place) for p in dict.fromkeys(loose)]
        for panel, bays in self._by_panel.items():
            span = max(np.ptp(steel.forces.bays[index].clear) for steel, index in bays)
            remarks = self.rules.rib_remarks(self._shape(panel.slab), float(span))
            left += [NotChecked(panel.slab.guid, why, panel.place) for why in remarks]
        return Outcome(
            not_checked=tuple(left),
            records=tuple(self._record(panel, bays) for panel, bays in self._by_panel.items()),
            bars=tuple(bars for slab in self.slabs for bars in self._bars(slab)),
        )

    def _record(self, panel: Panel, bays: list[tuple[RibSteel, int]]) -> MemberRecord:
        """Forces are those of the most loaded rib."""
        ends = [
            (s, end) for s, index in bays for end in s.forces.bays[index].ends if end is not None
        ]
        forces = {
            "Mu_positive": Quantity(max(steel.sagging[index][0] for steel, index in bays), "N.m"),
            "Mu_negative": Quantity(max(steel.hogging[end][0] for steel, end in ends), "N.m"),
            "Vu": Quantity(max(c.demand for s, index in bays for c in s.shears[index][0]), "N"),
        }
        size = f"{self.ribs.width:.2f} m wide @ {self.ribs.spacing:.2f} m"
        said = {
            "Ribs": f"{size}, along {'xy'[panel.ribs or 0]}",
            "Bottom": _listed([steel.bottoms[index] for steel, index in bays]),
            "Top, over supports": _listed([steel.tops[end].rib for steel, end in ends]),
            "Topping": f"{self.mesh} both ways",
        }
        wide = [(r, s) for r, s in self.designs.items() if s.shape.width > self.ribs.width]
        if places := [
            f"{s.shape.width:.2f} m at {r.across:.2f}"
            for r, s in wide
            if any(s is o for o, _ in bays)
        ]:
            said["Wider ribs"] = ", ".join(places)
        if filled := max(steel.shears[index][1] for steel, index in bays):
            said["Solid at supports"] = f"no fillers within {filled:.2f} m of the faces"
        return MemberRecord(panel.slab.guid, panel.place, forces, said)

    def _bars(self, slab: Slab) -> Iterator[BarSet]:
        plan = reach_of(slab, self.deck, [panel for panel in self.panels if panel.slab is slab])
        mould, rules = mould_of(slab, self.deck, plan), self.rules
        under = replace(self.mesh, cover=self.ribs.topping / 2 - self.mesh.bar.diameter / 2)
        for axis in (0, 1):
            along = any(run.axis == axis for run in self.runs[:1])
            name, deeper = f"topping-{'xy'[axis]}", along * under.bar.diameter
            yield from layer_bars(mould, name, under, axis, True, deeper, None)
        placed = []
        for run, steel in self.designs.items():
            for bay, rib in zip(steel.forces.bays, steel.bottoms, strict=True):
                ends = zip(bay.clear, bay.ends, (0, 1), strict=True)
                first, last = (
                    face if end is None else run.supports[end][side] for face, end, side in ends
                )
                placed.append((run, rib, False, (first, last), bay.clear))
            placed += [(run, top.rib, True, top.extent, top.extent) for top in steel.tops]
        own = [
            RibBars(
                run.axis, run.across, rib.bar, rib.number, rib.shape.width, top, extent, run.extent
            )
            for run, rib, top, extent, middle in placed
            if self._panel(run, middle).slab is slab
        ]
        yield from rib_bars(mould, own, (rules.cover, self._top_cover), rules.concrete)


def _listed(ribs: list[Rib]) -> str:
    """The most usual first."""
    texts = [f"{rib.number} Ø{rib.bar.name}" for rib in ribs]
    return (
        " or ".join(sorted(dict.fromkeys(texts), key=lambda text: -texts.count(text))) + " per rib"
    )
