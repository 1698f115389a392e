"""The choice of one storey's steel, with the same checks that are reported."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcbim._building.shapes import Interval
from rcbim._codes.concrete import Hoops
from rcbim._codes.walls import Curtain
from rcbim._core.actions import VY
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._design.concrete.choice import SPACINGS, choose, passes
from rcbim._design.concrete.loading import HINGING
from rcbim._design.walls.hinges import Boundary
from rcbim._design.walls.options import stock_for, thinned
from rcbim._design.walls.strength import Strength, renamed
from rcbim._detailing.walls import Cluster, Verticals, WallSteel, WallTies

# Each curtain that is tried has this much more steel than the last.
_CURTAIN_STEP = 1.25
# End bars are a poor way to resist bending across the wall: past this ratio the curtain grows.
_MOST_ACROSS = 0.8
# Caged stretches reach this far past what is asked, which rounding to whole rows may lose.
_SPARE = 0.08


@dataclass(frozen=True, eq=False)
class Needs:
    """What the strength of this wall, and of those that it meets, asks of one storey."""

    # By row.
    shear: Floats
    boundaries: tuple[Boundary, ...] = ()


class _Shear(NamedTuple):
    force: float
    axial: float
    name: str


class Reinforcer:
    """One storey of a wall under given needs. `above` is the steel of the storey on it."""

    def __init__(self, strength: Strength, needs: Needs, above: WallSteel | None) -> None:
        self.strength, self.needs, self.above = strength, needs, above
        self.wall, self.rules = strength.wall, strength.rules
        self.web = self.wall.web
        self.stock = stock_for(self.web.thickness, self.rules.cover(self.web), self.rules)
        self.low, self.high = self.wall.solid[0][0], self.wall.solid[-1][1]

    def _shears(self, sizes: Floats, analysed: Floats) -> list[_Shear]:
        """Those that no other exceeds both in size and in the tension that comes with it."""
        forces, found = self.strength.forces, list[_Shear]()
        tension = forces.axial[0].min(axis=1).clip(max=0)
        for row in np.lexsort((tension, -sizes)).tolist():
            if not found or tension[row] < found[-1].axial:
                name = forces.loading.names[row]
                name += f", {HINGING}" * bool(sizes[row] > analysed[row])
                found.append(_Shear(float(sizes[row]), float(tension[row]), name))
        return found

    @cached_property
    def _in_plane(self) -> list[_Shear]:
        return self._shears(self.needs.shear, self.strength.forces.shear)

    @cached_property
    def _confined(self) -> list[Boundary]:
        """Within this pier's own length: the rest lies in the cage of a wall that it meets."""
        own = [
            Boundary((max(span[0], self.low), min(span[1], self.high)), c)
            for span, c in self.needs.boundaries
        ]
        return [one for one in own if one.span[1] > one.span[0]]

    def _named(self, checks: Iterator[Check], shear: _Shear) -> Iterator[Check]:
        return (check.under(shear.name) for check in checks)

    def _horizontal_checks(self, curtain: Curtain) -> Iterator[Check]:
        web = self.web
        if self.wall.is_column:
            # A column's shear is taken over its effective depth.
            web = replace(web, length=web.length - self.stock.inset - self.stock.mains[-1].diameter)
        for one in self._in_plane:
            yield from self._named(self.rules.shear_checks(web, curtain, one.force, one.axial), one)

    def _vertical_checks(self, vertical: Curtain, horizontal: Curtain) -> Iterator[Check]:
        yield self.rules.untied_steel(vertical.area / self.web.thickness)
        for one in self._in_plane:
            checks = self.rules.vertical_checks(self.web, vertical, horizontal, *one[:2])
            yield from self._named(checks, one)

    def _sliding(self, layout: Verticals, roughened: bool) -> Iterator[Check]:
        friction, dead = self.rules.friction(roughened), self.strength.forces.dead
        has_web = any(row.kind == "web" for row in layout.rows)
        spread = layout.curtain.area * self.web.length if has_web else layout.area
        for one in self._in_plane:
            # Bars gathered at the ends take any net tension, but give no friction.
            steel = min(spread + max(-one.axial, 0.0) / self.web.steel.fy, layout.area)
            check = self.rules.sliding(self.web, steel, friction, one.force, dead, one.axial)
            yield check.under(one.name)

    def _end_checks(self, ends: Cluster) -> Iterator[Check]:
        if self.wall.beside_opening:
            yield self.rules.opening_bars(ends.area if ends.rows > 1 else 2 * ends.area)
        if ends.lines == 1:
            yield self.rules.untied_steel(ends.density / self.web.thickness)
        if self.wall.is_column:
            yield from renamed(self.rules.concrete.column_steel(self.strength.along, 2 * ends.area))

    def _boundary_checks(self, layout: Verticals) -> Iterator[Check]:
        for span, c in self._confined:
            tied = layout.tied_within(span)
            yield from self.rules.boundary_checks(self.web, span[1] - span[0], tied, c)

    def _tie_checks(self, layout: Verticals, ties: WallTies) -> Iterator[Check]:
        rows = [row for cage in layout.cages for row in cage]
        main = min((row.bar for row in rows), key=lambda bar: bar.diameter)
        legs = [[cage[0], *ties.held(cage), cage[-1]] for cage in layout.cages]
        along = max(b.at - a.at for held in legs for a, b in pairwise(held))
        across = self.stock.core / (layout.ends.lines - 1)
        hoops = Hoops(ties.bar, sum(map(len, legs)), ties.spacing)
        yield from self.rules.tie_checks(
            self.web, main, hoops, max(along, across), bool(self._confined)
        )
        if self.wall.is_column:
            cover, lengthwise = self.rules.cover(self.web), replace(hoops, legs=layout.ends.lines)
            for section, own, pitch in (
                (self.strength.across, hoops, along),
                (self.strength.along, lengthwise, across),
            ):
                yield from renamed(
                    self.rules.concrete.confinement(section, cover, main, own, pitch)
                )

    def _across_checks(self, layout: Verticals, ties: WallTies | None) -> Iterator[Check]:
        bars, hoops = layout.bars, None
        d = self.web.thickness / 2 + float(np.average(np.abs(bars[:, 1]), weights=bars[:, 2]))
        if ties and self._is_full(layout.ends):
            hoops = Hoops(ties.bar, sum(2 + len(ties.held(c)) for c in layout.cages), ties.spacing)
        sizes = self.strength.forces.size(VY).max(axis=1)
        for one in self._shears(sizes, sizes):
            check = self.rules.shear_across(self.strength.across, d, hoops, one.force, one.axial)
            yield check.under(one.name)

    def need_checks(self, steel: WallSteel) -> Iterator[Check]:
        """Those that depend on the needs."""
        layout = steel.verticals
        yield from self._horizontal_checks(steel.horizontal)
        yield from self._vertical_checks(layout.curtain, steel.horizontal)
        yield from self._sliding(layout, steel.roughened)
        yield from self._boundary_checks(layout)
        if steel.ties:
            yield from self._tie_checks(layout, steel.ties)

    def checks(self, steel: WallSteel) -> Iterator[Check]:
        layout = steel.verticals
        yield from self.need_checks(steel)
        yield from self._end_checks(layout.ends)
        yield from self._across_checks(layout, steel.ties)
        yield from self.strength.checks(layout)
        yield from self.strength.strip_checks(layout)
        if layout.inner and layout.inner.lines == 1:
            yield self.rules.untied_steel(layout.inner.density / self.web.thickness)

    def choose(self) -> WallSteel:
        """One curtain where that is allowed and enough."""
        options = list(self.stock.layers)
        paired = self.wall.is_column or (self.above and self.above.horizontal.layers > 1)
        single = self.stock.curtains(1, vertical=False)[-1]
        barred = any(c.kind == "rule" and not c.passes for c in self._horizontal_checks(single))
        if paired or barred:
            options = options[-1:]
        return choose(map(self._with_layers, options), self.checks)

    def _with_layers(self, layers: int) -> WallSteel:
        above, stock = self.above, self.stock
        floors = (above.horizontal.area, above.verticals.curtain.area) if above else (0.0, 0.0)
        horizontals, verticals = (
            [one for one in options if one.area >= floor - 1e-9] or options[-1:]
            for options, floor in zip(
                (stock.curtains(layers, False), stock.curtains(layers, True)), floors, strict=True
            )
        )
        horizontal = choose(horizontals, self._horizontal_checks)
        layout = self._layout(verticals, horizontal)
        roughened = not passes(self._sliding(layout, roughened=False))
        return WallSteel(layout, horizontal, self._ties(layout), roughened)

    def _layout(self, curtains: list[Curtain], horizontal: Curtain) -> Verticals:
        """The lightest curtain with which some end bars will do."""
        allowed = (one for one in curtains if passes(self._vertical_checks(one, horizontal)))
        ends, tried = self._end_options(), 0.0
        curtain = next(allowed, None) or choose(
            curtains, lambda c: self._vertical_checks(c, horizontal)
        )
        inner, best = self._inner(curtain, ends[0]), None
        while True:
            least = self._verticals(ends[0], curtain, inner)
            layout = least
            following = next((c for c in allowed if c.area > _CURTAIN_STEP * curtain.area), None)
            full = self._is_full(ends[0])
            if not following or full or self.strength.flexure_across(least).ratio <= _MOST_ACROSS:
                layout = self._with_ends(least, ends)
                ratio = max(check.ratio for check in self._aims(layout))
                if passes(self._aims(layout)) or full:
                    return layout
                # Where no steel will do, more is added only while it helps.
                if best and ratio > 0.99 * tried:
                    return best
                best, tried = layout, ratio
            if not following:
                return best or layout
            curtain = following

    def _aims(self, layout: Verticals) -> Iterator[Check]:
        yield from self.strength.checks(layout)
        yield from self.strength.strip_checks(layout)
        yield from self._sliding(layout, roughened=True)

    def _verticals(self, ends: Cluster, curtain: Curtain, inner: Cluster | None) -> Verticals:
        caged = self._caged if inner else ()
        return Verticals(
            self.web.thickness, self.stock.inset, self.wall.solid, ends, curtain, caged, inner
        )

    @cached_property
    def _caged(self) -> tuple[Interval, ...]:
        """Under beams, and where a wall that this one is the flange of needs confinement."""
        spans = [span for _, span in self.strength.strips]
        if self.stock.tied:
            spans += [
                (round(a - _SPARE, 2), round(b + _SPARE, 2))
                for (a, b), _ in self._confined
                if a > self.low and b < self.high
            ]
        return tuple(sorted(set(spans)))

    def _inner(self, curtain: Curtain, ends: Cluster) -> Cluster | None:
        if not self._caged:
            return None
        options = self.stock.inners()
        light = [
            o for o in options if self.rules.untied_steel(o.density / self.web.thickness).passes
        ]
        options = options if self.stock.tied else light or options[:1]
        if self.above and self.above.verticals.inner:
            floor = self.above.verticals.inner.density
            options = [one for one in options if one.density >= floor - 1e-9] or options[-1:]

        def checks(inner: Cluster) -> Iterator[Check]:
            # The ends, which may lie in a strip, can be made as heavy as the rest of it.
            alike = ends if ends.bar.area >= inner.bar.area else replace(ends, bar=inner.bar)
            return self.strength.strip_checks(self._verticals(alike, curtain, inner))

        return choose(options, checks)

    def _is_full(self, ends: Cluster) -> bool:
        """Whether the two ends fill the pier."""
        room = self.high - self.low - 2 * self.stock.inset - ends.bar.diameter
        return room - 2 * ends.reach <= ends.pitch + 0.02

    def _end_options(self) -> list[Cluster]:
        """Each wish is dropped only if no option would be left."""
        options, tip = self.stock.ends(round(self.high - self.low, 3)), self.stock.inset
        reach = max(
            [b - self.low for (a, b), _ in self._confined if a <= self.low]
            + [self.high - a for (a, b), _ in self._confined if b >= self.high],
            default=0.0,
        )
        floor = self.above.verticals.ends.area if self.above else 0.0
        wishes: list[Callable[[Cluster], bool]] = [
            lambda one: self._is_full(one) or not self.wall.is_column,
            lambda one: self._is_full(one) or tip + one.reach >= reach * self.stock.tied,
            lambda one: passes(self._end_checks(one)),
            lambda one: one.area >= floor - 1e-9,
        ]
        for wish in wishes:
            options = [one for one in options if wish(one)] or options
        return thinned(options)

    def _with_ends(self, layout: Verticals, options: Sequence[Cluster]) -> Verticals:
        """The lightest that passes, by halving from a first guess; failing any, the strongest."""

        def checks(index: int) -> Iterator[Check]:
            trial = replace(layout, ends=options[index])
            yield from self.strength.checks(trial)
            yield from self.strength.strip_checks(trial)

        guess = self.strength.first_guess - layout.curtain.area * (self.high - self.low) / 2
        low, high, step = -1, len(options), 1
        index = min(sum(one.area < guess for one in options), high - 1)
        while high - low > 1:
            if passes(checks(index)):
                high, index = index, index - step
            else:
                low, index = index, index + step
            step *= 2
            if not low < index < high:
                index = (low + high) // 2
        if high == len(options):
            # The heaviest spreads its steel furthest, so it is not always the strongest.
            high = choose(range(len(options) - 1, -1, -3)[::-1], checks)
        return replace(layout, ends=options[high])

    def _ties(self, layout: Verticals) -> WallTies | None:
        if not layout.cages:
            return None
        rows = [row for cage in layout.cages for row in cage]
        sizes = sorted((row.bar for row in rows), key=lambda bar: bar.diameter)
        pitch = max(b.at - a.at for cage in layout.cages for a, b in pairwise(cage))
        skips = (True, False) if self.rules.may_skip_bars(sizes[0], pitch) else (False,)
        options = [
            WallTies(bar, spacing, alternate)
            for bar in self.stock.ties_for(sizes[-1])
            for spacing in SPACINGS
            for alternate in skips
        ]
        options.sort(
            key=lambda one: (
                one.bar.area / one.spacing * (1.3 - 0.3 * one.alternate) + 2e-5 / one.spacing
            )
        )

        def checks(ties: WallTies) -> Iterator[Check]:
            yield from self._tie_checks(layout, ties)
            if self._is_full(layout.ends):
                yield from self._across_checks(layout, ties)

        return choose(options, checks)
