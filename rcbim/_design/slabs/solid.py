"""Design of the solid slabs of one floor that have the same depth and concrete."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np
import shapely

from rcbim._building.model import Area, Beam, Column, Lintel, Slab
from rcbim._building.shapes import filled, grown, polygons_in, united
from rcbim._codes.concrete import Rectangle, Sag
from rcbim._codes.slabs import Bay, Mat, SlabRules
from rcbim._core.checks import Check
from rcbim._core.outcome import BarSet, MemberRecord, Outcome
from rcbim._core.units import Quantity
from rcbim._design.concrete.choice import or_waiver, worst_of_each
from rcbim._design.context import SlabBars
from rcbim._design.slabs.bending import Bending
from rcbim._design.slabs.cases import Cases
from rcbim._design.slabs.deck import Deck, Panel
from rcbim._design.slabs.demands import FACES, LAYERS, Demands, Dip, Face, Layer
from rcbim._design.slabs.flat import punching_check
from rcbim._design.slabs.mats import Steel, choose_steel
from rcbim._detailing.mats import Mould, lapped_in, layer_bars
from rcbim._sections.elastic import Tee

# Past a column's centre, more floor than any bar needs.
_ANCHORED = 1.0
_NEAR_SUPPORT, _TRIMMER_SPACING = 0.9, 0.075


@dataclass(frozen=True, eq=False)
class SolidSlabs:
    deck: Deck
    bending: Bending
    demands: Demands
    cases: Cases
    slabs: tuple[Slab, ...]
    strip: Rectangle
    # Per metre of each mat, for the floor's work in plan.
    least: float
    rules: SlabRules

    @cached_property
    def panels(self) -> dict[int, Panel]:
        every = enumerate(self.deck.panels)
        return {i: panel for i, panel in every if panel.ribs is None and panel.slab in self.slabs}

    @cached_property
    def steel(self) -> dict[Layer, Steel]:
        demands, own = self.demands, np.isin(self.demands.panel, list(self.panels))
        return {
            layer: choose_steel(
                self.strip,
                layer,
                demands.raster,
                np.where(own, worst.values, -1.0),
                self.least,
                self.rules,
            )
            for layer, worst in demands.moments.items()
        }

    @property
    def lightest_mat(self) -> float:
        return min(steel.mat.area for steel in self.steel.values())

    def over_supports(self) -> Iterator[SlabBars]:
        """Both mats of each direction, and the extra top bars."""
        plan = shapely.union_all([panel.slab.outline for panel in self.panels.values()])
        for (face, axis), steel in self.steel.items():
            yield SlabBars(plan, axis, steel.mat.area)
            for patch in steel.patches if face == "top" else ():
                yield SlabBars(
                    patch.plan, axis, steel.mat.with_extra(patch.bar).area - steel.mat.area
                )

    def checks(self) -> Iterator[Check]:
        for index, panel in self.panels.items():
            if len(points := np.flatnonzero(self.demands.panel == index)):
                found = *self._strengths(points), *self._deflections(index, points)
                yield from (
                    check.on(panel.slab.guid, panel.place) for check in worst_of_each(found)
                )
        for slab in self.slabs:
            mats = (self.rules.mat_rules(self.strip, f, s.mat) for (f, _), s in self.steel.items())
            yield from (
                check.on(slab.guid, self.deck.name) for check in worst_of_each(chain(*mats))
            )
        for column, slab in self._beside(self.deck.unframed):
            x, y = column.centre
            for check in worst_of_each(self._anchorages(column)):
                yield check.on(slab.guid, f"{self.deck.name}, column at ({x:.1f}, {y:.1f})")
        for column, slab in self._beside(self.deck.bare_columns):
            d = self.strip.depth - max(self._mat_near(column, ("top", a)).inset for a in (0, 1))
            wrench = self.bending.on_column(column)
            around = punching_check(
                column, wrench, self.deck, self.strip, d, self.cases, self.rules
            )
            for check in worst_of_each(around):
                x, y = column.centre
                yield check.on(slab.guid, f"{self.deck.name}, column at ({x:.1f}, {y:.1f})")

    def _anchorages(self, column: Column) -> Iterator[Check]:
        """From one face of the column to where the floor ends beyond the other."""
        for axis in self.deck.unframed[column]:
            mat, ahead = self._mat_near(column, ("top", axis)), _ANCHORED * np.eye(2)[axis]
            line = shapely.LineString([column.centre - ahead, column.centre + ahead])
            low, high = (line & self.deck.concrete).bounds[axis::2]
            first, last = column.footprint.bounds[axis::2]
            yield self.rules.edge_anchorage(
                self.strip, mat, min(last - low, high - first) - mat.cover
            )

    def _beside(self, columns: Iterable[Column]) -> Iterator[tuple[Column, Slab]]:
        for column in columns:
            near = (
                p.slab for p in self.panels.values() if p.outline.dwithin(column.footprint, 0.1)
            )
            if slab := next(near, None):
                yield column, slab

    def _mat_near(self, column: Column, layer: Layer) -> Mat:
        """The thickest."""
        steel = self.steel[layer]
        over = [
            steel.mat.with_extra(p.bar)
            for p in steel.patches
            if p.plan.intersects(column.footprint)
        ]
        return max([steel.mat, *over], key=lambda mat: mat.inset)

    def _strengths(self, points: np.ndarray) -> Iterator[Check]:
        demands, deepest = self.demands, self.steel[LAYERS[0]].mat
        for layer, steel in self.steel.items():
            moments, mats = demands.moments[layer], steel.mats
            for number in np.unique(steel.which[points]).tolist():
                own = points[steel.which[points] == number]
                peak, service = own[moments.values[own].argmax()], demands.service[layer][own].max()
                forces = float(moments.values[peak]), float(service)
                flexure, *rest = self.rules.mat_checks(self.strip, layer[0], mats[number], *forces)
                yield from (replace(flexure, combination=self.cases.name(moments.by[peak])), *rest)
                deepest = max(deepest, mats[number], key=lambda mat: mat.inset)
        peak = points[demands.shears.values[points].argmax()]
        check = self.rules.shear_check(self.strip, deepest, float(demands.shears.values[peak]))
        yield replace(check, combination=self.cases.name(demands.shears.by[peak]))

    def _inertia(self, face: Face, points: np.ndarray) -> float:
        """Where that face is most stressed in service."""
        layer = max(((face, 0), (face, 1)), key=lambda one: self.demands.service[one][points].max())
        peak, steel = points[self.demands.service[layer][points].argmax()], self.steel[layer]
        mat, shape = steel.mats[steel.which[peak]], Tee(1.0, self.strip.depth)
        bars, moment = (
            [(mat.area, shape.depth - mat.inset)],
            float(self.demands.service[layer][peak]),
        )
        return self.rules.concrete.effective_inertia(shape, self.strip.concrete, bars, moment)

    def _deflections(self, index: int, points: np.ndarray) -> list[Check]:
        panel, concrete = self.panels[index], self.rules.concrete
        middle, edge = (self._inertia(face, points) for face in FACES)
        fragile = bool(grown(panel.outline, -0.05).intersects(self.deck.fragile))
        early = self.deck.early_share(panel, self.cases.concrete_weight * panel.slab.depth)

        def checks(dip: Dip) -> Iterator[Check]:
            ends = [edge] * 2 if edge < middle else [edge]
            inertia = edge if dip.overhang else concrete.span_inertia(middle, ends)
            softer = panel.slab.depth**3 / 12 / inertia
            sag = Sag(
                dip.length, softer * dip.dead, softer * dip.live, fragile=fragile, early=early
            )
            return concrete.deflection_checks("slab", sag)

        bay = self._bay(panel)
        waiver = bay and self.rules.thickness(self.strip, bay, fragile)
        return or_waiver(
            (c for dip in self.demands.dips(index) for c in checks(dip)), waiver or None
        )

    def _bay(self, panel: Panel) -> Bay | None:
        """Where it is a rectangle on four beams or walls."""
        outline, box = panel.outline, panel.outline.oriented_envelope
        if outline.area < 0.95 * box.area or panel not in self.deck.edges:
            return None
        corners = shapely.get_coordinates(box)
        short, long = sorted(math.dist(corners[n], corners[n + 1]) for n in (0, 1))
        slab = self.strip.concrete.modulus * self.strip.inertia * min(long, 2 * short)
        beams = [self.bending.rigidity(one) / slab for one in self.deck.edges[panel]]
        return Bay(short, long, min(beams, default=math.inf))

    def drawn(self) -> Outcome:
        records, bars = [], list[BarSet]()
        for slab in self.slabs:
            plan = reach_of(slab, self.deck, [p for p in self.panels.values() if p.slab is slab])
            bars += self._bars(slab, plan)
        for index, panel in self.panels.items():
            if len(points := np.flatnonzero(self.demands.panel == index)):
                records.append(self._record(panel, points))
        return Outcome(records=tuple(records), bars=tuple(bars))

    def _record(self, panel: Panel, points: np.ndarray) -> MemberRecord:
        demands, steel = self.demands, {}
        peaks = [
            max(demands.moments[face, a].values[points].max() for a in (0, 1)) for face in FACES
        ]
        forces = {
            "Mu_positive": Quantity(float(peaks[0]), "N.m"),
            "Mu_negative": Quantity(float(peaks[1]), "N.m"),
            "Vu": Quantity(float(demands.shears.values[points].max()), "N"),
        }
        for (face, axis), own in self.steel.items():
            used = [own.patches[n - 1].bar for n in np.unique(own.which[points]).tolist() if n]
            extra = f", and extra Ø{max(used, key=lambda bar: bar.area).name}" if used else ""
            steel[f"{face.title()} along {'xy'[axis]}"] = f"{own.mat}{extra}"
        return MemberRecord(panel.slab.guid, panel.place, forces, steel)

    def _bars(self, slab: Slab, plan: Area) -> Iterator[BarSet]:
        """The thinner bars of a face lie outside, so that no layer is deeper than `inset`."""
        mould, rules = mould_of(slab, self.deck, plan), self.rules
        # Each face laps where it is least in tension.
        places = {
            "top": plan - grown(self.deck.held, _NEAR_SUPPORT / 2),
            "bottom": grown(self.deck.held, _NEAR_SUPPORT),
        }
        for (face, axis), steel in self.steel.items():
            thickest = [max(m.bar.diameter for m in self.steel[face, a].mats) for a in (0, 1)]
            outer = int(np.argmin(thickest))
            under, name = (axis != outer) * thickest[outer], f"{face}-{'xy'[axis]}"
            sets = list(
                layer_bars(mould, name, steel.mat, axis, face == "top", under, rules.concrete)
            )
            patches = [(replace(steel.mat, bar=patch.bar), patch.plan) for patch in steel.patches]
            patches += self._through_columns(slab, steel.mat, axis) if face == "bottom" else []
            patches += self._trimmers(steel.mat, axis, plan)
            for number, (mat, box) in enumerate(patches, 1):
                # Those that reach an edge of the slab are hooked there.
                hooked = None if self.deck.concrete.contains(box) else rules.concrete
                own = mould._replace(plan=box & plan)
                sets += layer_bars(
                    own, f"{name}-extra{number}", mat, axis, face == "top", under, hooked
                )
            for bars in sets:
                lap = rules.concrete.lap(bars.bar, slab.concrete.fc)
                yield from lapped_in(bars, places[face], lap, rules.concrete.stock_length)

    def _trimmers(self, mat: Mat, axis: int, plan: Area) -> Iterator[tuple[Mat, shapely.Polygon]]:
        """On each side of an opening, half of the bars that it cuts, unless a support is there."""
        reach = self.rules.concrete.development(mat.bar, self.strip.concrete.fc)
        holes = polygons_in(filled(self.deck.concrete) - self.deck.concrete)
        for hole in (hole for hole in holes if hole.dwithin(plan, 0.01)):
            (first, last), sides = hole.bounds[axis::2], hole.bounds[1 - axis :: 2]
            width = math.ceil((sides[1] - sides[0]) / mat.spacing / 2) * _TRIMMER_SPACING
            for side, way in zip(sides, (-1, 1), strict=True):
                across = sorted((side, side + way * max(width, 3 * mat.cover)))
                corners = np.array([[first - reach, across[0]], [last + reach, across[1]]])
                box = shapely.box(*corners[:, :: 1 - 2 * axis].ravel())
                if (box & self.deck.held).area < 0.3 * box.area * min(0.2 / width, 1.0):
                    yield replace(mat, spacing=_TRIMMER_SPACING), box

    def _through_columns(
        self, slab: Slab, mat: Mat, axis: int
    ) -> Iterator[tuple[Mat, shapely.Polygon]]:
        """Two bottom bars each way hang a flat slab from its column, should it punch."""
        reach = 2 * self.rules.concrete.development(mat.bar, slab.concrete.fc)
        for column, host in self._beside(self.deck.bare_columns):
            core = min(column.size) / 2
            half = np.where(
                np.arange(2) == axis, max(column.size) / 2 + reach, core / 2 + mat.cover
            )
            if host is slab:
                yield (
                    replace(mat, spacing=core),
                    shapely.box(*column.centre - half, *column.centre + half),
                )


def reach_of(slab: Slab, deck: Deck, panels: list[Panel]) -> Area:
    """Its own panels and lips, and all the way across the supports that are as high as it."""
    level = [
        plan
        for one, plan in deck.supports.items()
        if isinstance(one, Column)
        or (
            isinstance(one, Beam)
            and one.top > slab.top - 0.01 > one.top - one.depth + slab.depth - 0.02
        )
    ]
    whole = (slab.outline & deck.plan) | united(level)
    others = united(panel.outline for panel in deck.panels if panel not in panels)
    return grown(whole, 2e-3) & grown(united(panel.outline for panel in panels), 0.8) - others


def mould_of(slab: Slab, deck: Deck, plan: Area) -> Mould:
    x, y = deck.floor.outline.bounds[:2]
    held = united(own for one, own in deck.supports.items() if not isinstance(one, Lintel))
    shapely.prepare(held)
    origin = 0.0, 0.0, slab.top - slab.depth
    return Mould(slab.guid, f"floor at {x:.1f}, {y:.1f}", origin, 0.0, plan, slab.depth, held=held)
