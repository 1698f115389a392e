"""Measurements by which a code classifies a building: what takes the shear, how regular it is."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from rcbim._analysis.perimeter import perimeter_bays
from rcbim._analysis.sway import AXES, Sway
from rcbim._building.confinement import is_masonry
from rcbim._building.model import Area, Beam, Building, Column, Pier, Storey
from rcbim._building.shapes import filled, polygons_in, united
from rcbim._building.solids import weighted_median
from rcbim._codes.seismic import Pair, Resistance, Spread, StoreySurvey
from rcbim._core.arrays import Floats
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.units import GRAVITY

# A pier resists in the directions within 60° of its own.
_LEAST_COSINE = 0.5
# Columns this near a line are of one frame.
_SAME_FRAME = 0.4
_TOUCHING = 0.05
_OFFSET_SHARE = 0.25
# A cut through a floor matters where this share of it lies on either side.
_LEAST_WING = 0.2
# They carry more than this share of the base shear.
_LOWER_STOREYS = 0.35


def _cosine(angle: float, way: Floats) -> float:
    return abs(math.cos(angle) * float(way[0]) + math.sin(angle) * float(way[1]))


def _off_axes(angle: float) -> float:
    """From the nearer axis, anticlockwise."""
    return (angle + math.pi / 4) % (math.pi / 2) - math.pi / 4


class Survey:
    def __init__(self, sway: Sway) -> None:
        self._sway = sway
        self._building: Building = sway.structure.building
        self._storey = np.array([member.storey for member in sway.uprights])
        self._unit_loads = [sway.static_loads(sway.masses, way, 1.0, Spread()) for way in AXES]
        self._shears = [sway.storey_shears(self._unit_loads[d], AXES[d]) for d in (0, 1)]
        self._member_shears = np.array([sway.member_shears(loads) for loads in self._unit_loads])
        self.shares = [self._shares(way) for way in AXES]
        self.stiffness = np.array([self._stiffnesses(d) for d in (0, 1)]).T
        self._framing: dict[str, list[Beam]] = defaultdict(list)
        for beam in self._building.beams:
            for end in beam.ends:
                self._framing[end.key].append(beam)

    def _shares(self, way: Floats) -> Floats:
        """Of the shear that its storey's uprights take, on each."""
        shears = np.einsum("d,dme,e->m", way, self._member_shears, way)
        totals = np.bincount(self._storey, shears)[self._storey]
        return np.asarray(shears / np.where(np.abs(totals) > 1e-9, totals, 1.0))

    def resistance(self, direction: int) -> Resistance:
        way, base = AXES[direction], self._building.seismic_base.index
        lowest = [
            (member, max(share, 0.0))
            for member, share in zip(self._sway.uprights, self.shares[direction], strict=True)
            if member.storey == base + 1
        ]
        walls = [
            (member.thickness, share)
            for member, share in lowest
            if isinstance(member, Pier) and isinstance(member.material, Concrete)
        ]
        thickness, shares = np.reshape(walls, (-1, 2)).T
        masonry = any(
            isinstance(pier.material, Masonry) and _cosine(pier.axis.angle, way) > _LEAST_COSINE
            for pier in self._building.piers
            if pier.storey > base
        )
        typical = weighted_median(thickness, shares) if shares.any() else 0.0
        braced = self._braced(way)
        loose = float(sum(share for member, share in lowest if member.key not in braced))
        piers = (one for one in lowest if isinstance(one[0], Pier) and not is_masonry(one[0]))
        main = max(piers, key=lambda one: one[1], default=None)
        aspect = self._building.height / main[0].length if main else 0.0  # type: ignore[union-attr]
        wall_share = min(float(shares.sum()), 1.0)
        return Resistance(wall_share, typical, masonry, loose, self._perimeter_bays, aspect)

    @cached_property
    def _perimeter_bays(self) -> float:
        shears, base = self._shears[0], self._building.seismic_base.index
        lower = (s for s in self._building.storeys[base:] if shears[s.index - 1] > _LOWER_STOREYS)
        return min((perimeter_bays(self._building, storey) for storey in lower), default=0.0)

    def _braced(self, way: Floats) -> set[str]:
        """Walls in their plane, what they touch, and what a beam frames in its storey or above."""
        uprights = self._sway.uprights
        walls = [p for p in self._building.piers if _cosine(p.axis.angle, way) > _LEAST_COSINE]
        tree = shapely.STRtree([wall.footprint for wall in walls])
        pairs = tree.query([member.footprint for member in uprights], "dwithin", _TOUCHING).T
        found = {uprights[i].key for i, j in pairs if uprights[i].storey == walls[j].storey}
        for member in sorted(uprights, key=lambda member: -member.storey):
            if any(
                _cosine(beam.axis.angle, way) > _LEAST_COSINE
                and all(end.support != "free" for end in beam.ends)
                for beam in self._framing[member.key]
            ):
                found.add(member.key)
            if member.key in found:
                found.update(member.below)
        return found

    def line_shares(self, way: Floats) -> dict[str, float]:
        """By member key: the share of the storey shear on the wall or frame that it is part of."""
        shares = dict(zip((m.key for m in self._sway.uprights), self._shares(way), strict=True))
        found = {key: float(share) for key, share in shares.items()}
        along = [b for b in self._building.beams if _cosine(b.axis.angle, way) > _LEAST_COSINE]
        for storey in self._building.storeys:
            if not (columns := [c for c in self._building.columns if c.storey == storey.index]):
                continue
            centres = np.array([column.centre for column in columns])
            # A frame is a line of columns along the quake, or along a beam that is skew to it.
            lines = [(column.centre, (way[0], way[1])) for column in columns]
            lines += [(b.axis.centre, b.axis.direction) for b in along if b.level == storey.index]
            points, ways = np.array(lines).transpose(1, 0, 2)
            offsets = ((centres - points[:, None]) * (ways[:, None, ::-1] * [-1, 1])).sum(axis=2)
            on_line = np.abs(offsets) < _SAME_FRAME
            totals = on_line @ np.array([shares[column.key] for column in columns])
            largest = (on_line * totals[:, None]).max(axis=0)
            found.update(zip((column.key for column in columns), largest.tolist(), strict=True))
        for beam in along:
            keys = [end.key for end in beam.ends if end.support == "column"]
            found[beam.key] = max((found[key] for key in keys), default=0.0)
        return found

    def _stiffnesses(self, direction: int) -> list[float]:
        """Storey shear over the drift at the centre of mass."""
        sway, probes = self._sway, self._sway.probes
        slides = sway.drifts(self._unit_loads[direction], AXES[direction])[:, 0] * probes.height
        found = []
        for storey in self._building.storeys:
            own, above = probes.storey == storey.index, sway.level >= storey.index
            centre = np.average(sway.masses.centre[above], axis=0, weights=sway.masses.mass[above])
            across = probes.point[own, 1 - direction] - centre[1 - direction]
            # Rigid floors drift in a straight line across the plan.
            terms = np.column_stack([np.ones(len(across)), across])
            fitted = np.linalg.lstsq(terms, slides[own], rcond=None)[0][0]
            slide = fitted if np.ptp(across) > 0.5 and fitted > 0 else np.abs(slides[own]).mean()
            found.append(float(self._shears[direction][storey.index - 1] / max(slide, 1e-20)))
        return found

    def storeys(
        self,
        eccentric_loads: Sequence[Sequence[Floats]],
        strength: Callable[[Concrete | Masonry, float], float],
    ) -> list[StoreySurvey]:
        """`eccentric_loads` are the unreduced quakes along x and along y."""
        drifts = self._drifts(eccentric_loads)
        footprints = {member.key: member.footprint for member in self._sway.uprights}
        return [
            self._one(storey, drifts, strength, footprints) for storey in self._building.storeys
        ]

    def with_infills(
        self,
        bare: Sequence[StoreySurvey],
        eccentric_loads: Sequence[Sequence[Floats]],
        added: Floats,
    ) -> list[StoreySurvey]:
        """The surveys of the bare structure, with this model's stiffness and `added` strength."""
        drifts, found = self._drifts(eccentric_loads), []
        for storey, survey in zip(self._building.storeys, bare, strict=True):
            edge_drift, torsion = self._twist(storey, drifts)
            found.append(
                replace(
                    survey,
                    stiffness=_pair(self.stiffness[storey.index - 1]),
                    strength=_pair(survey.strength + added[storey.index - 1]),
                    edge_drift=edge_drift,
                    torsion=torsion,
                )
            )
        return found

    def _drifts(self, loads: Sequence[Sequence[Floats]]) -> list[list[Floats]]:
        return [[self._sway.drifts(run, AXES[d]) for run in loads[d]] for d in (0, 1)]

    def _twist(self, storey: Storey, drifts: list[list[Floats]]) -> tuple[Pair, Pair]:
        if all(floor.level != storey.index for floor in self._building.floors):
            return (0.0, 0.0), (1.0, 1.0)
        x, y = (self._edges(storey, drifts[d], d) for d in (0, 1))
        return (x[0], y[0]), (x[1], y[1])

    def _one(
        self,
        storey: Storey,
        drifts: list[list[Floats]],
        strength: Callable[[Concrete | Masonry, float], float],
        footprints: dict[str, Area],
    ) -> StoreySurvey:
        sway = self._sway
        rows = np.flatnonzero(self._storey == storey.index)
        members = [sway.uprights[row] for row in rows]
        shares = np.array([self.shares[d][rows] for d in (0, 1)]).T.tolist()
        offset = [share for m, share in zip(members, shares, strict=True) if _offset(m, footprints)]
        floors = [floor.outline for floor in self._building.floors if floor.level == storey.index]
        floor = max(floors, key=lambda outline: outline.area, default=None)
        edge_drift, torsion = self._twist(storey, drifts)
        low, high = np.reshape(shapely.total_bounds([footprints[m.key] for m in members]), (2, 2))
        return StoreySurvey(
            name=storey.name,
            penthouse=storey.penthouse,
            weight=GRAVITY * float(sway.masses.mass[sway.level == storey.index].sum()),
            stiffness=_pair(self.stiffness[storey.index - 1]),
            strength=_pair([sum(_strength(m, d, strength) for m in members) for d in (0, 1)]),
            extent=_pair(high - low),
            edge_drift=edge_drift,
            torsion=torsion,
            offset_shares=(tuple(x for x, _ in offset), tuple(y for _, y in offset)),
            skew=tuple((self._skew(m), max(s)) for m, s in zip(members, shares, strict=True)),
            notch=_notch(floor) if floor else 0.0,
            openings=1 - floor.area / filled(floor).area if floor else 0.0,
            net_section=_net_section(floor) if floor else 1.0,
            basement=storey.basement,
            height=storey.height,
        )

    def _edges(self, storey: Storey, runs: list[Floats], direction: int) -> Pair:
        """The largest drift at an edge of the storey, and its largest ratio to the mean of both."""
        probes, joints = self._sway.probes, self._sway.structure.joints
        tied = (joints.diaphragm >= 0) | joints.grounded
        own = np.flatnonzero((probes.storey == storey.index) & tied[probes.nodes].all(axis=1))
        if not len(own):
            return 0.0, 1.0
        across = probes.point[own, 1 - direction]
        edges = np.array([drifts[own[[across.argmin(), across.argmax()]]] for drifts in runs])
        largest = np.linalg.norm(edges, axis=2).max(axis=1)
        mean = np.linalg.norm(edges.mean(axis=1), axis=1)
        return float(largest.max()), float((largest / mean.clip(min=1e-15)).max())

    def _skew(self, member: Pier | Column) -> float:
        """How far off the axes a pier is, or the frame that a column is part of."""
        lying = [member] if isinstance(member, Pier) else self._framing[member.key]
        return max((_off_axes(one.axis.angle) for one in lying), key=abs, default=0.0)


def _pair(values: Sequence[float] | Floats) -> Pair:
    return float(values[0]), float(values[1])


def _strength(
    member: Pier | Column, direction: int, strength: Callable[[Concrete | Masonry, float], float]
) -> float:
    if isinstance(member, Column):
        return strength(member.concrete, member.footprint.area)
    area = member.length * member.thickness
    return strength(member.material, area) * _cosine(member.axis.angle, AXES[direction]) ** 2


def _offset(member: Pier | Column, footprints: dict[str, Area]) -> bool:
    """Whether more than a quarter of it, end to end, has no upright under it."""
    if not member.below:
        return False
    under = united(footprints[key] for key in member.below if key in footprints).convex_hull
    own = footprints[member.key]
    return bool(own.difference(under).area > _OFFSET_SHARE * own.area)


def _notch(floor: Area) -> float:
    size = np.diff(np.reshape(floor.bounds, (2, 2)), axis=0)
    found = [0.0]
    for notch in polygons_in(floor.convex_hull.difference(filled(floor))):
        sides = np.diff(np.reshape(notch.bounds, (2, 2)), axis=0)
        # A sliver along a slanting edge has a large box and is no corner.
        if notch.area > 0.2 * sides.prod():
            found.append(float((sides / size).min()))
    return max(found)


def _net_section(floor: Area) -> float:
    corners = shapely.get_coordinates(floor)
    low, high = corners.min(axis=0), corners.max(axis=0)
    found = [1.0]
    for d in (0, 1):
        marks = np.unique(corners[:, d].round(2))
        cuts = np.tile([low, high], (len(marks) - 1, 1, 1))
        cuts[:, :, d] = (marks[:-1] + marks[1:])[:, None] / 2
        lengths = shapely.length(shapely.intersection(floor, shapely.linestrings(cuts)))
        areas = lengths * np.diff(marks)
        past = np.cumsum(areas) / areas.sum()
        between = (past > _LEAST_WING) & (past - areas / areas.sum() < 1 - _LEAST_WING)
        found += (lengths[between] / (high - low)[1 - d]).tolist()
    return min(found)
