"""The layouts of longitudinal bars that a column can hold, and their strengths."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from rcbim._codes.concrete import ConcreteRules, LoadAt, Rectangle
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.diagrams import Curve, Diagram
from rcbim._core.materials import Bar
from rcbim._design.concrete.choice import main_bars, passes
from rcbim._design.concrete.column_forces import ColumnForces
from rcbim._design.concrete.column_forms import Form
from rcbim._detailing.cages import ColumnBars
from rcbim._detailing.column_layouts import growing
from rcbim._sections.compatibility import Section
from rcbim._sections.surface import Surface, surface_of

# A quarter turn serves a section that is symmetric both ways; one more step at each end closes it.
_QUARTER, _WHOLE = np.arange(-1, 18) * math.pi / 32, np.arange(-1, 66) * math.pi / 32
_SIGNS = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])
# The share of steel that one bar fewer is worth, and the least step between two layouts.
_PER_BAR, _STEP = 0.01, 1.05


@dataclass(frozen=True, eq=False)
class Layout:
    bars: ColumnBars
    form: Form
    # Bent in the plane of axis 0.
    section: Rectangle
    rules: ConcreteRules

    @cached_property
    def _reinforced(self) -> Section:
        bars = np.array([(x, y, self.bars.bar.area) for x, y in self.bars.points])
        block = self.rules.stress_block(self.section.concrete.fc)
        return Section(self.form.outline, bars, block, self.section.steel)

    @cached_property
    def _angles(self) -> Floats:
        """Stretched with the section, so that a long one gets evenly spread points too."""
        (along, across), bearings = self.form.size, _QUARTER if len(self._signs) == 1 else _WHOLE
        return np.arctan2(np.sin(bearings) * along, np.cos(bearings) * across)

    @property
    def _signs(self) -> Floats:
        """Moments come as sizes, so an L or a T is tried with every sign."""
        return _SIGNS[: 4 if len(self.form.limbs) > 1 else 1].astype(float)

    def _capacity(self, axial: Floats, moments: Floats) -> Floats:
        """For each of the signs. A load that it cannot take at its centroid leaves it none."""
        found = np.array([self._surface.capacity(axial, moments * s) for s in self._signs])
        return np.asarray(found * found.all(axis=0))

    @cached_property
    def _surface(self) -> Surface:
        return surface_of(self._reinforced, self._angles)

    @cached_property
    def _load_at(self) -> LoadAt:
        return self._reinforced.load_at(self._angles)

    def checks(self, forces: ColumnForces) -> Iterator[Check]:
        axial, reinforced, rules = forces.axial, self._reinforced, self.rules
        phi, plain = rules.column_phi(self.section, axial, self._load_at), axial
        if rules.capacity and forces.phi is not None:
            seismic = ~np.isnan(forces.phi)
            phi, plain = np.where(seismic, forces.phi, phi), np.where(seismic, 0.0, axial)
            point = int((axial - plain).argmax())
            check = rules.capacity.axial_limit(axial[point], reinforced.squash_load)
            yield check.under(forces.name(point))
        points = int(plain.argmax()), int(axial.argmin())
        sizes = max(axial[points[0]], 0.0), max(-axial[points[1]], 0.0)
        limits = rules.axial_limits(*sizes, reinforced.squash_load, -reinforced.tension_load)
        for check, point in zip(limits, points, strict=False):
            yield check.under(forces.name(point))
        nominal = self._capacity(axial / phi, forces.moments).min(axis=0)
        point = int((np.hypot(*forces.moments.T) / np.maximum(phi * nominal, 1e-9)).argmax())
        moments = forces.moments[point, 0], forces.moments[point, 1]
        check = rules.interaction(axial[point], moments, phi[point], nominal[point])
        yield check.under(forces.name(point))
        yield from rules.column_steel(self.section, self.bars.area)

    def diagrams(self, forces: ColumnForces) -> Iterator[Diagram]:
        nominal = self._surface.axial
        for axis in (0, 1):
            loads = np.linspace(0.9 * nominal.min(), 0.6 * nominal.max(), 60)
            phi = self.rules.column_phi(self.section, loads, self._load_at)
            moments = self._capacity(loads / phi, np.tile(np.eye(2)[axis], (len(loads), 1)))
            strength = Curve("capacity", phi * moments.min(axis=0), loads)
            demands = Curve("demand", forces.moments[:, axis], forces.axial)
            yield Diagram(
                "interaction-z" if axis else "interaction-y", ("N.m", "N"), (strength, demands)
            )

    def moment_range(self, axis: int, forces: ColumnForces) -> tuple[float, float]:
        """The least and the greatest nominal moment about one axis, over the axial loads."""
        levels, least, most = self._surface.axial, forces.axial.min(), forces.axial.max()
        loads = np.clip(levels, least, most)
        if len(self._signs) > 1:
            # Beams may hold it square to the axis, which gives it more than a free column has.
            free = self._capacity(loads, np.tile(np.eye(2)[axis], (len(loads), 1)))
            held = np.abs(self._surface.moments[..., axis]).max(axis=1)
            return float(free.min()), float(np.interp(loads, levels, held).max())
        # The table has angles square to both axes, where no ray is needed.
        moments = np.interp(loads, levels, self._surface.moments[:, (1, -2)[axis], axis]).clip(0)
        return float(moments.min()), float(moments.max())


@lru_cache(maxsize=1024)
def layouts(
    form: Form, section: Rectangle, tie: Bar, cover: float, rules: ConcreteRules
) -> tuple[Layout, ...]:
    """Those within the code's limits on steel, lightest first; failing any, the nearest."""
    sizes = main_bars(form.least_side, rules)
    found = [
        bars
        for bar in sizes
        if tie in rules.tie_bars(bar, section.ductility)
        for least in [bar.diameter + rules.clear_spacing("column", bar)]
        for bars in growing(ColumnBars(cover, tie, bar), form.limbs, form.size[0], least)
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
    return tuple(
        Layout(bars, form, section, rules) for bars in kept or sorted(found, key=excess)[:1]
    )
