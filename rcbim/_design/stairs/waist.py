"""The main bars of one strip: their choice, their checks, and the waist that would pass."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from rcbim._building.strips import Plate, Strip
from rcbim._codes.concrete import Rectangle, Sag
from rcbim._codes.slabs import Mat
from rcbim._codes.stairs import Face, StairRules
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._design.concrete.choice import choose, passes
from rcbim._design.stairs.forces import Forces, Worst
from rcbim._detailing.mats import mats_of
from rcbim._detailing.stairs import FACES, Room, main_lines
from rcbim._sections.elastic import Tee

_SIGNS: dict[Face, int] = {"bottom": 1, "top": -1}
_EITHER_SIGN = (0.0, None), (None, 0.0)
_NOTHING = Worst(0.0, "")
# Adding steel against deflection stops at this many times what strength needs.
_MOST_STIFFENING = 1.6
# Bars stop within this of a free end.
_TIP = 0.1

Mats = dict[Face, Mat]


class Section(NamedTuple):
    """The pieces of one plate that have one depth, with their forces per metre."""

    plate: Plate
    depth: float
    moments: dict[Face, Worst]
    service: dict[Face, float]
    shear: Worst


def metre_of(plate: Plate, depth: float, rules: StairRules) -> Rectangle:
    return Rectangle("beam", 1.0, depth, plate.concrete, rules.concrete.steel, "none")


def stair_bars(rules: StairRules) -> tuple[Bar, ...]:
    return rules.concrete.main_bars[:3]


def layers(rules: StairRules, over: float, bars: tuple[Bar, ...] = ()) -> list[Mat]:
    """Mats whose bars lie on others of diameter `over`, or at the cover; lightest first."""
    return [
        # A mat's inset is that of its second layer.
        replace(mat, cover=rules.cover + over - mat.bar.diameter)
        for mat in mats_of(bars or stair_bars(rules), rules.cover)
    ]


@dataclass(frozen=True, eq=False)
class Waist:
    strip: Strip
    # None where the strip is bedded.
    forces: Forces | None
    room: Room
    rules: StairRules
    # Diameter of the bars under its own.
    over: float
    # Depth added to what is drawn, in the search for a size that passes.
    extra: float = 0.0

    @cached_property
    def width(self) -> float:
        """Only the width that the supports hold is counted on."""
        right, left = self.strip.band
        return left - right

    @cached_property
    def depths(self) -> list[float]:
        """Of each piece: its plate's waist, or less where parts only partly meet, or where the
        bars must leave their face to get round a step in the concrete."""
        assert self.forces
        at, throats = self.room.at, self.room.throats
        # A single span stands without its top bars.
        for face in FACES if len(self.forces.bays) > 1 else FACES[:1]:
            throats = np.minimum(throats, self._reach_of_bars(face))
        (first, last), bays = self.strip.extent, self.forces.bays
        tips = (at < first + _TIP) & bays[0].overhang | (at > last - _TIP) & bays[-1].overhang
        throats[tips] = np.inf
        for bearing in self.strip.bearings:
            if bearing.kind != "landing":
                throats[(at > bearing.first) & (at < bearing.last - 0.01)] = np.inf
        throats = np.nan_to_num(throats, nan=0.0, posinf=1e3)
        ends = np.searchsorted(at, self.forces.nodes).tolist()
        found = [float(throats[a:b].min(initial=1e3)) for a, b in pairwise(ends)]
        waists = (fold.plate.waist for fold in self.forces.folds)
        return [
            waist if throat > waist - 0.012 else round(throat, 2)
            for waist, throat in zip(waists, found, strict=True)
        ]

    def _reach_of_bars(self, face: Face) -> Floats:
        """The depth of a section whose bars lie as far from the other face as these do."""
        mat, plate = layers(self.rules, self.over)[0], self.strip.folds[0].plate
        anchorage = self.rules.concrete.development(mat.bar, plate.concrete.fc)
        lines = main_lines(self.strip, self.room, face, mat, anchorage, None)
        other = self.room.high if face == "bottom" else self.room.low
        levers = [
            np.abs(other - np.interp(self.room.at, at, heights, np.nan, np.nan))
            for at, heights in (np.transpose(line.points) for line in lines)
        ]
        return np.fmax.reduce([np.zeros(len(other)), *levers]) + mat.inset

    @cached_property
    def sections(self) -> list[Section]:
        """Every plate has one of its whole waist, whether or not it spans."""
        idle = dict.fromkeys(FACES, _NOTHING), dict.fromkeys(FACES, 0.0), _NOTHING
        found = {
            (fold.plate, fold.plate.waist): Section(fold.plate, fold.plate.waist, *idle)
            for fold in self.strip.folds
        }
        if forces := self.forces:
            keys = [(f.plate, depth) for f, depth in zip(forces.folds, self.depths, strict=True)]
            order = sorted(range(len(keys)), key=lambda i: (keys[i][0].name, keys[i][1]))
            for key, pieces in groupby(order, keys.__getitem__):
                found[key] = self._section(forces, *key, list(pieces))
        return [one._replace(depth=one.depth + self.extra) for one in found.values()]

    def _section(self, forces: Forces, plate: Plate, depth: float, pieces: list[int]) -> Section:
        def per_metre(effect: str, sign: int) -> Worst:
            value, combination = forces.worst(effect, sign, pieces)
            return Worst(value / self.width, combination)

        return Section(
            plate,
            depth,
            {face: per_metre("moments", sign) for face, sign in _SIGNS.items()},
            {face: forces.service_moment(s, pieces) / self.width for face, s in _SIGNS.items()},
            max(per_metre("shears", 1), per_metre("shears", -1)),
        )

    def face_checks(self, face: Face, mat: Mat) -> Iterator[tuple[Plate, Check]]:
        for plate, depth, moments, service, shear in self.sections:
            metre, moment = metre_of(plate, depth, self.rules), moments[face]
            bending = self.rules.flexure_check(metre, face, mat, moment.value)
            yield plate, bending.under(moment.combination)
            shearing = self.rules.shear_check(metre, mat, shear.value)
            yield plate, shearing.under(shear.combination)
            if depth >= plate.waist + self.extra:
                for check in self.rules.steel_checks(metre, face, mat, service[face]):
                    yield plate, check

    def deflection_checks(self, mats: Mats) -> Iterator[tuple[Plate, Check]]:
        if not (forces := self.forces):
            return
        metres = [metre_of(f.plate, f.plate.waist + self.extra, self.rules) for f in forces.folds]
        gross = np.array([metre.inertia for metre in metres]) * self.width
        cases = forces.in_service(gross).moments / self.width
        moments = np.array([cases[0] + cases[1:].clip(*side).sum(axis=0) for side in _EITHER_SIGN])
        inertias = gross.copy()
        for bay in forces.bays:
            own = slice(bay.first, bay.last)
            inertias[own] *= self._cracked_share(metres[own], moments[:, own], mats)
        moved = forces.in_service(inertias).deflections
        for bay in forces.bays:
            own, pieces = slice(bay.first, bay.last + 1), slice(bay.first, bay.last)
            thinnest = min(metres[pieces], key=lambda metre: metre.depth)
            pressed = mats["bottom" if bay.overhang else "top"]
            sag = Sag(
                float(np.ptp(forces.nodes[own])),
                float(moved[0, own].clip(min=0).max()),
                float(moved[1:, own].clip(min=0).sum(axis=0).max()),
                pressed.area / (thinnest.depth - pressed.inset),
            )
            for check in self.rules.concrete.deflection_checks("stair", sag):
                for plate in dict.fromkeys(fold.plate for fold in forces.folds[pieces]):
                    yield plate, check

    def _cracked_share(self, metres: list[Rectangle], moments: Floats, mats: Mats) -> float:
        """Of the gross inertia: the least of the sections with the largest moment of each sign."""
        shares = []
        for (face, sign), rows in zip(_SIGNS.items(), moments, strict=True):
            sizes = (sign * rows).max(axis=1).clip(min=0)
            index = int((sizes / [metre.depth**2 for metre in metres]).argmax())
            metre = metres[index]
            bars = [(mats[face].area, metre.depth - mats[face].inset)]
            inertia = self.rules.concrete.effective_inertia(
                Tee(1.0, metre.depth), metre.concrete, bars, float(sizes[index])
            )
            shares.append(inertia / metre.inertia)
        return min(shares)

    def checks(self, mats: Mats) -> Iterator[tuple[Plate, Check]]:
        for face, mat in mats.items():
            yield from self.face_checks(face, mat)
        yield from self.deflection_checks(mats)

    def chosen(self) -> Mats:
        """The lightest that are strong enough, or a little more where that mends a deflection."""
        options = layers(self.rules, self.over)
        mats = {face: self._lightest(face, options) for face in FACES}
        for face in FACES:
            if passes(check for _, check in self.deflection_checks(mats)):
                break
            least = mats[face].area
            for mat in (one for one in options if least < one.area <= _MOST_STIFFENING * least):
                if passes(check for _, check in self.checks(mats | {face: mat})):
                    return mats | {face: mat}
        return mats

    def _lightest(self, face: Face, options: list[Mat]) -> Mat:
        return choose(options, lambda mat: (check for _, check in self.face_checks(face, mat)))
