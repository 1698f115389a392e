"""Axial load and bending of one storey of a wall, in its plane and across it."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import NamedTuple, SupportsInt

import numpy as np

from rcbim._building.shapes import Interval
from rcbim._codes.concrete import ConcreteRules, LoadAt, Rectangle
from rcbim._codes.walls import WallRules
from rcbim._core.actions import MY, MZ, N
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.diagrams import Curve, Diagram
from rcbim._core.materials import Concrete
from rcbim._design.walls.forces import Landing, WallForces
from rcbim._design.walls.stacks import Wall
from rcbim._detailing.walls import Verticals
from rcbim._sections.surface import Surface
from rcbim._sections.walls import SweptSection, first_end_steel, stepped_outline

_BEARINGS = np.linspace(0, math.pi, 5)
_SQUARELY = np.array([math.pi / 2])
# A moment that is over any least eccentricity, and so brings out the bare magnifier.
_LARGE = 1e15
# Only for the first guess at the steel.
_USUAL_PHI = 0.9


def renamed(checks: Iterable[Check], member: str = "wall") -> Iterator[Check]:
    """Checks that clauses on beams and columns make, under this member's name."""
    for check in checks:
        name = check.id.split(".", 1)[1].replace("interaction", "flexure")
        yield replace(check, id=f"{member}.{name}")


def parts_of(solid: Iterable[Interval], thickness: float) -> Floats:
    return np.array([(first, last, thickness) for first, last in solid])


def section_of(
    parts: Floats, bars: Floats, concrete: Concrete, rules: ConcreteRules
) -> SweptSection:
    return SweptSection(stepped_outline(parts), bars, rules.stress_block(concrete.fc), rules.steel)


class _Table(NamedTuple):
    surface: Surface
    load_at: LoadAt


@lru_cache(maxsize=4096)
def _table(verticals: Verticals, concrete: Concrete, rules: ConcreteRules) -> _Table:
    parts = parts_of(verticals.solid, verticals.thickness)
    section = section_of(parts, verticals.bars, concrete, rules)
    length = verticals.extent[1] - verticals.extent[0]
    # Stretched with the section, so that the points spread evenly round the contour.
    angles = np.arctan2(np.sin(_BEARINGS) * length, np.cos(_BEARINGS) * verticals.thickness)
    angles[-1] = math.pi
    return _Table(section.half_surface(angles), section.load_at(angles[::2]))


class Strength:
    """The demands on a wall's own section, to be held against any layout of its bars."""

    def __init__(self, wall: Wall, forces: WallForces, hinges: bool, rules: WallRules) -> None:
        self.wall, self.forces, self.hinges, self.rules = wall, forces, hinges, rules
        web, lengths = wall.web, np.diff(wall.solid).ravel()
        self.own = replace(web, length=float(lengths.sum()))
        t, length = web.thickness, self.own.length
        self.along = Rectangle("column", t, length, web.concrete, web.steel, forces.ductility)
        self.across = replace(self.along, width=length, depth=t)
        self.length = rules.length_factor(wall.braced) * wall.unsupported
        # The analysis has the load at the middle of the whole pier.
        self.offset = web.length / 2 - np.average(np.mean(wall.solid, axis=1), weights=lengths)

    def _magnified(self, section: Rectangle, length: float, moment: Floats) -> tuple[Floats, Check]:
        """By row, for single curvature under the row's greatest load. Zero where it is stocky."""
        axial, sustained = self.forces.axial[1].max(axis=1), self.forces.loading.dead[..., N]
        return self.rules.concrete.magnified_moments(
            section, length, axial, sustained.max(axis=1), moment, np.ones_like(axial)
        )

    def _magnifier(self, section: Rectangle, length: float) -> Floats:
        large = np.full(len(self.forces.shear), _LARGE)
        return np.maximum(self._magnified(section, length, large)[0] / _LARGE, 1.0)

    @cached_property
    def _across_magnifier(self) -> Floats:
        return self._magnifier(self.across, self.length)

    @cached_property
    def _points(self) -> tuple[Floats, Floats, Floats]:
        """Axial load, both moments and the row, for each sign of the quake's load and moment."""
        forces, loading = self.forces, self.forces.loading
        signs = np.array([-1.0, 1.0])[:, None, None, None]
        along = loading.gravity[..., MY] + signs * loading.quake[..., MY]
        along = along * self._magnifier(self.along, self.wall.pier.clear_height)[:, None]
        across = forces.size(MZ) * self._across_magnifier[:, None]
        rows = np.arange(len(loading.names))[:, None]
        columns = np.broadcast_arrays(
            forces.axial, along + forces.axial * self.offset, across, rows
        )
        points = np.reshape(columns, (4, -1)).T
        return points[:, 0], points[:, 1:3], points[:, 3]

    def _name(self, check: Check, row: SupportsInt) -> Check:
        return check.under(self.forces.loading.names[int(row)])

    def _capacity(self, layout: Verticals, axial: Floats, moments: Floats) -> tuple[Floats, Floats]:
        """φ, and the nominal moment along each of `moments`."""
        table = _table(layout, self.own.concrete, self.rules.concrete)
        phi = self.rules.concrete.column_phi(self.along, axial, table.load_at)
        return phi, table.surface.capacity(axial / phi, moments)

    @cached_property
    def first_guess(self) -> float:
        """At the steel of one end."""
        axial, moments, _ = self._points
        nominal = np.abs(moments[:, 0]) / _USUAL_PHI
        return float(first_end_steel(nominal, axial, self.own.length, self.own.steel.fy).max())

    def size_checks(self) -> Iterator[Check]:
        """Those that no bars can mend."""
        rules, forces = self.rules, self.forces
        yield from rules.thickness_checks(self.wall.web, self.wall.unsupported)
        loads = forces.axial[1].max(axis=1)
        buckling = self._magnified(self.across, self.length, loads)[1]
        slenderness = rules.concrete.slenderness_check(self.across, self.length)
        yield from renamed([slenderness, self._name(buckling, loads.argmax())])
        if not self.wall.is_column:
            row = np.where(forces.shaken, -np.inf, loads).argmax()
            yield self._name(rules.bearing(self.own, self.length, loads[row]), row)

    def checks(self, layout: Verticals) -> Iterator[Check]:
        yield self.flexure(layout)
        if self.hinges:
            yield from self._cracking(layout)
        yield self.flexure_across(layout)
        axial, _, rows = self._points
        levels = _table(layout, self.own.concrete, self.rules.concrete).surface.axial
        sizes = max(axial.max(), 0.0), max(-axial.min(), 0.0), levels[-1], -levels[0]
        limits = renamed(self.rules.concrete.axial_limits(*sizes))
        yield from map(self._name, limits, rows[[axial.argmax(), axial.argmin()]])

    def flexure(self, layout: Verticals) -> Check:
        axial, moments, rows = self._points
        phi, nominal = self._capacity(layout, axial, moments)
        i = (np.hypot(*moments.T) / np.maximum(phi * nominal, 1e-9)).argmax()
        pair = moments[i, 0], moments[i, 1]
        (check,) = renamed([self.rules.concrete.interaction(axial[i], pair, phi[i], nominal[i])])
        return self._name(check, rows[i])

    def diagrams(self, layout: Verticals) -> Iterator[Diagram]:
        """In its plane, both ways."""
        nominal = _table(layout, self.own.concrete, self.rules.concrete).surface.axial
        loads, curves = np.linspace(0.9 * nominal.min(), 0.6 * nominal.max(), 60), []
        for way in (1.0, -1.0):
            phi, moments = self._capacity(layout, loads, np.tile([way, 0.0], (len(loads), 1)))
            curves.append(Curve("capacity", way * phi * moments, loads))
        axial, demands, _ = self._points
        yield Diagram(
            "interaction-y", ("N.m", "N"), (*curves, Curve("demand", demands[:, 0], axial))
        )

    def _cracking(self, layout: Verticals) -> Iterator[Check]:
        """At the foot, under each load that comes with the quake."""
        forces = self.forces
        rows = np.flatnonzero(forces.shaken) if forces.shaken.any() else np.arange(1)
        axial = np.tile(forces.axial[:, rows, 0].ravel(), 2)
        senses = np.repeat([[1.0, 0.0], [-1.0, 0.0]], len(axial) // 2, axis=0)
        capacity = np.prod(self._capacity(layout, axial, senses), axis=0)
        moment = self.rules.cracking_moment(self.own, axial).clip(0)
        i = (moment / np.maximum(capacity, 1e-9)).argmax()
        if check := self.rules.cracking(axial[i], moment[i], capacity[i]):
            yield self._name(check, rows[i % len(rows)])

    @cached_property
    def _across_points(self) -> tuple[Floats, Floats]:
        """Each row's least load with its moment, and its greatest with the magnified one."""
        forces = self.forces
        moment = forces.size(MZ).max(axis=1)
        magnified = np.maximum(self._magnified(self.across, self.length, moment)[0], moment)
        loads = forces.axial[0].min(axis=1), forces.axial[1].max(axis=1)
        return np.concatenate(loads), np.concatenate([moment, magnified])

    def flexure_across(self, layout: Verticals) -> Check:
        axial, moment = self._across_points
        senses = np.tile([0.0, 1.0], (len(axial), 1))
        capacity = np.prod(self._capacity(layout, axial, senses), axis=0)
        return self._worst_across("flexure-across", axial, moment, capacity)

    def _worst_across(self, name: str, axial: Floats, moment: Floats, capacity: Floats) -> Check:
        i = (moment / np.maximum(capacity, 1e-9)).argmax()
        check = self.rules.flexure_across(name, axial[i], moment[i], capacity[i])
        return self._name(check, i % len(self.forces.shear))

    @cached_property
    def strips(self) -> list[tuple[Landing, Interval]]:
        """The stretch of wall that takes each line of beams, up to halfway to the next."""
        low, high = self.wall.solid[0][0], self.wall.solid[-1][1]
        places, found = [one.at for one in self.forces.landings], []
        for one in self.forces.landings:
            half, at = self.rules.strip_width(one.width, self.own.thickness) / 2, one.at
            first = max([at - half, low, *((at + x) / 2 for x in places if x < at - one.width)])
            last = min([at + half, high, *((at + x) / 2 for x in places if x > at + one.width)])
            # One that lands in a junction or a column is held by that.
            if low <= at <= high and last - first >= one.width / 2:
                found.append((one, (round(first, 3), round(last, 3))))
        return found

    def strip_checks(self, layout: Verticals) -> Iterator[Check]:
        """As columns: under a beam's own load and moment, and their share of the wall's load."""
        rules, t = self.rules.concrete, self.own.thickness
        least, most = self.forces.axial[0].min(axis=1), self.forces.axial[1].max(axis=1)
        for landing, (first, last) in self.strips:
            bars = layout.bars[
                (layout.bars[:, 0] >= first - 1e-3) & (layout.bars[:, 0] <= last + 1e-3)
            ]
            share = min((last - first) / self.own.length, 1.0)
            axial = np.concatenate([share * least, share * most + (1 - share) * landing.reaction])
            moment = np.concatenate([landing.moment, landing.moment * self._across_magnifier])
            capacity, strip = np.zeros_like(axial), replace(self.across, width=last - first)
            if len(bars):
                section = section_of(parts_of([(first, last)], t), bars, self.own.concrete, rules)
                phi = rules.column_phi(strip, axial, section.load_at(_SQUARELY))
                capacity = phi * section.at_loads(axial / phi, _SQUARELY)[1][:, 0, 1].clip(0)
                sizes = max(axial.max(), 0.0), 0.0, section.squash_load, -section.tension_load
                yield from map(_of_strip, rules.axial_limits(*sizes))
            yield self._worst_across("beam-strip", axial, moment, capacity)
            if layout.ends.lines > 1:
                yield from map(_of_strip, rules.column_steel(strip, float(bars[:, 2].sum())))


def _of_strip(check: Check) -> Check:
    return replace(check, id=f"wall.beam-strip-{check.id.split('.', 1)[1]}")
