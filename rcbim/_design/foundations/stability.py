"""The soil's side: pressure, overturning and sliding."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from rcbim._analysis.ground.fields import on_axes
from rcbim._analysis.ground.network import Settled
from rcbim._building.shapes import united
from rcbim._codes.bearing import Contact, effective_side
from rcbim._codes.concrete import Combination
from rcbim._core.arrays import Bools, Floats
from rcbim._core.checks import Check
from rcbim._design.foundations.bed import Bed, Site
from rcbim._design.foundations.feet import DOWN, MOMENTS, PUSH, Cases, cases_of

_DEAD = cases_of([Combination("D", 1.0, 0.0)])
_LIVE = cases_of([Combination("L", 0.0, 1.0)])
_QUAKE = cases_of([Combination("D ± E", 0.0, 0.0, 1.0)])
_EDGE_STEP = 0.25


class Balance:
    """The body as a whole, about each side of the hull of its base."""

    def __init__(self, bed: Bed) -> None:
        self.bed = bed
        hull = united(part.outline for part in bed.body.bearing).convex_hull.simplify(0.005)
        corners = shapely.get_coordinates(shapely.orient_polygons(hull))
        sides = np.diff(corners, axis=0)
        self._inwards = sides[:, ::-1] * [-1, 1] / np.linalg.norm(sides, axis=1)[:, None]
        self._offsets = np.einsum("ij,ij->i", self._inwards, corners[:-1])

    def _arms(self, points: Floats) -> Floats:
        return self._inwards @ points.T - self._offsets[:, None]

    def _of_feet(self, cases: Cases, whole: bool = False) -> tuple[Floats, Floats]:
        """What holds it down, and what the moments add to that: each (sides, cases)."""
        down, turning = np.zeros((2, len(self._offsets), len(cases.names)))
        for foot in self.bed.body.feet:
            forces = self.bed.foot_forces(foot, cases, whole)
            down += self._arms(np.array([foot.axis.centre])) * forces[DOWN]
            turning += self._inwards @ forces[MOMENTS]
        return down, turning

    def _of_ballast(self, fill_share: float) -> Floats:
        held = (self._arms(p.cells.points) @ (p.own + fill_share * p.fill) for p in self.bed.parts)
        return np.sum(list(held), axis=0)[:, None]

    def stands(self, cases: Cases) -> Bools:
        """Whether there is an equilibrium at all, in each case."""
        ballast = self._of_ballast(1.0) * cases.dead
        down, turning = self._of_feet(cases)
        return np.asarray((ballast + down + turning > 0.01 * ballast).all(axis=0))

    def overturning_checks(self) -> Iterator[Check]:
        """Only dead load restores. Live load counts where it tips."""
        site = self.bed.site
        down, turning = self._of_feet(_DEAD)
        restoring = down + self._of_ballast(site.ground.light_fill / site.ground.fill)
        tipping = np.maximum(-turning, 0) + np.maximum(-np.add(*self._of_feet(_LIVE)), 0)
        shaken = -np.add(*self._of_feet(_QUAKE, whole=True))
        for moments, held, names in (
            (tipping, restoring, ["D + L"]),
            (shaken, restoring + np.minimum(turning, 0), _QUAKE.names),
        ):
            worst = np.unravel_index((moments / np.maximum(held, 1e-6)).argmax(), moments.shape)
            moment = max(float(moments[worst]), 0.0)
            check = site.rules.overturning_check(moment, float(held[worst[0], 0]), len(names) > 1)
            yield check.under(names[worst[1]])


def dead_weight(bed: Bed) -> float:
    light = bed.site.ground.light_fill / bed.site.ground.fill
    above = sum(float(bed.foot_forces(foot, _DEAD)[DOWN, 0]) for foot in bed.body.feet)
    return above + sum(float((one.own + light * one.fill).sum()) for one in bed.parts)


def grip_of(bed: Bed) -> float:
    return bed.site.ground.grip(dead_weight(bed), sum(one.contact.area for one in bed.parts))


def sliding_under_gravity(bed: Bed) -> Check:
    dead, live = (sum(getattr(f, name)[PUSH] for f in bed.body.feet) for name in ("dead", "live"))
    push = float(max(np.linalg.norm(dead), np.linalg.norm(dead + live)))
    return replace(bed.site.rules.sliding_check(push, grip_of(bed)), combination="D + L")


def sliding_in_quake(beds: Sequence[Bed], site: Site) -> Check:
    """The floors tie the footings' members together, so none slides unless all do."""
    feet = [foot for bed in beds for foot in bed.body.feet]
    factor = max(one.quake for one in site.rules.service)
    shears = np.abs(np.sum([foot.shear for foot in feet], axis=0))
    check = site.rules.sliding_check(factor * float(shears.max()), sum(map(grip_of, beds)))
    name = f"D ± {factor}E{'xy'[shears.argmax()]}"
    return replace(check, id="footing.sliding-quake", combination=name)


def pressure_checks(
    bed: Bed, index: int, cases: Cases, results: Sequence[Settled]
) -> Iterator[Check]:
    """The worst with the quake and without it, for one part."""
    one, ground = bed.parts[index], bed.site.ground
    if one.contact.area < 1e-3:
        return
    edge = shapely.get_coordinates(shapely.segmentize(one.contact, _EDGE_STEP))
    probes = one.field.at(np.concatenate([edge, one.cells.points]))
    total = np.sum([bed.foot_forces(foot, cases) for foot in bed.body.feet], axis=0)
    centred = on_axes(one.part.axis, one.cells.points) - [one.part.length / 2, 0]
    for modulus, result in zip(bed.moduli, results, strict=True):
        peaks = np.maximum(modulus * (probes @ result.unknowns[index]).max(axis=0), 0.0)
        forces, moments = result.reactions[index].sum(axis=0), centred.T @ result.reactions[index]
        weights = np.concatenate(result.reactions).sum(axis=0)
        for quake in False, True:
            among = np.flatnonzero((cases.shaken > 0) == quake)
            if ground.given.allowable_pressure and len(among):
                among = among[[peaks[among].argmax()]]
            for case in among.tolist():
                tilt = (
                    math.atan2(np.linalg.norm(total[PUSH, case]), weights[case])
                    if total.ndim
                    else 0.0
                )
                contact = _effective(one.part.contact, forces[case], moments[:, case], tilt)
                check = ground.pressure_check(float(peaks[case]), contact, quake)
                yield check.under(cases.names[case])


def _effective(whole: Contact, force: float, moments: Floats, tilt: float) -> Contact:
    sides = map(effective_side, (whole.length, whole.width), (force, force), moments.tolist())
    width, length = sorted(map(float, sides))
    return Contact(width, length, whole.depth, min(tilt, math.pi / 2))
