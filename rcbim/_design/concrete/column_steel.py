"""The layouts of longitudinal bars that a column can hold, and their strengths."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from rcbim._codes.concrete import ConcreteRules, Rectangle
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._design.concrete.choice import main_bars, passes
from rcbim._design.concrete.column_forces import ColumnForces
from rcbim._detailing.cages import ColumnBars
from rcbim._sections.compatibility import Section, rectangle
from rcbim._sections.surface import Surface, surface_of

# A quarter turn serves a section that is symmetric both ways; one more step at each end closes it.
_BEARINGS = np.arange(-1, 18) * math.pi / 32
# Bars stay this close along a face, so that ties can hold the core.
_WIDEST_PITCH = 0.25
# The share of steel that one bar fewer is worth, and the least step between two layouts.
_PER_BAR, _STEP = 0.01, 1.05


@dataclass(frozen=True, eq=False)
class Layout:
    bars: ColumnBars
    # Bent in the plane of axis 0.
    section: Rectangle
    rules: ConcreteRules

    @cached_property
    def _reinforced(self) -> Section:
        bars = np.array([(x, y, self.bars.bar.area) for x, y in self.bars.points])
        block = self.rules.stress_block(self.section.concrete.fc)
        return Section(rectangle(*self.bars.size), bars, block, self.section.steel)

    @cached_property
    def _angles(self) -> Floats:
        """Stretched with the section, so that a long one gets evenly spread points too."""
        along, across = self.bars.size
        return np.arctan2(np.sin(_BEARINGS) * along, np.cos(_BEARINGS) * across)

    @cached_property
    def _surface(self) -> Surface:
        return surface_of(self._reinforced, self._angles)

    @cached_property
    def _balanced(self) -> float:
        return float(self._reinforced.balanced_loads(self._angles).min())

    def checks(self, forces: ColumnForces) -> Iterator[Check]:
        axial, reinforced, rules = forces.axial, self._reinforced, self.rules
        points = int(axial.argmax()), int(axial.argmin())
        sizes = max(axial[points[0]], 0.0), max(-axial[points[1]], 0.0)
        limits = rules.axial_limits(*sizes, reinforced.squash_load, -reinforced.tension_load)
        for check, point in zip(limits, points, strict=False):
            yield replace(check, combination=forces.name(point))
        phi = rules.column_phi(self.section, axial, self._balanced)
        nominal = self._surface.capacity(axial / phi, forces.moments)
        point = int((np.hypot(*forces.moments.T) / np.maximum(phi * nominal, 1e-9)).argmax())
        moments = forces.moments[point, 0], forces.moments[point, 1]
        check = rules.interaction(axial[point], moments, phi[point], nominal[point])
        yield replace(check, combination=forces.name(point))
        yield from rules.column_steel(self.section, self.bars.area)

    def moment_range(self, axis: int, forces: ColumnForces) -> tuple[float, float]:
        """The least and the greatest nominal moment about one axis, over the axial loads."""
        levels, least, most = self._surface.axial, forces.axial.min(), forces.axial.max()
        # The table has angles square to both axes, where no ray is needed.
        curve = self._surface.moments[:, (1, -2)[axis], axis]
        moments = np.interp(np.clip(levels, least, most), levels, curve).clip(0)
        return float(moments.min()), float(moments.max())


@lru_cache(maxsize=256)
def layouts(section: Rectangle, tie: Bar, cover: float, rules: ConcreteRules) -> tuple[Layout, ...]:
    """Those within the code's limits on steel, lightest first; failing any, the nearest."""
    sizes = main_bars(section.least_side, rules)
    found = [
        bars
        for bar in sizes
        if tie in rules.tie_bars(bar, section.ductility)
        for bars in _growing(
            ColumnBars((section.depth, section.width), cover, tie, bar, (2, 2)), rules
        )
    ]
    # The smallest size makes the ties needlessly close wherever a larger one will do.
    found.sort(key=lambda b: b.area * (1 + _PER_BAR * b.count) * (1.3 if b.bar == sizes[0] else 1))

    def excess(bars: ColumnBars) -> float:
        return max(check.ratio for check in rules.column_steel(section, bars.area))

    kept: list[ColumnBars] = []
    for bars in found:
        distinct = not kept or bars.area > _STEP * kept[-1].area
        if distinct and passes(rules.column_steel(section, bars.area)):
            kept.append(bars)
    return tuple(Layout(bars, section, rules) for bars in kept or [min(found, key=excess)])


def _growing(bars: ColumnBars, rules: ConcreteRules) -> Iterator[ColumnBars]:
    """Adds bars to the two faces where they lie farthest apart, for as long as they fit."""
    least = bars.bar.diameter + rules.clear_spacing("column", bars.bar)
    while min(bars.pitch(0), bars.pitch(1)) >= least:
        if max(bars.pitch(0), bars.pitch(1)) <= _WIDEST_PITCH:
            yield bars
        along, across = bars.counts
        # Equal pitches grow together, which keeps a square column the same both ways.
        lead = bars.pitch(0) - bars.pitch(1)
        bars = replace(bars, counts=(along + (lead > -1e-6), across + (lead < 1e-6)))
