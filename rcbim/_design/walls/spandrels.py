"""Concrete wall over an opening, designed as a beam."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcbim._building.model import Building, Column, Lintel, Pier, Segment
from rcbim._building.screens import Screen
from rcbim._codes.concrete import Combination, Rectangle, Span
from rcbim._codes.walls import WallRules, Web
from rcbim._core.arrays import Point
from rcbim._core.checks import Check, NotChecked
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.outcome import MemberRecord, Outcome, merged
from rcbim._core.units import Quantity
from rcbim._design.analysed import Analysed
from rcbim._design.bracing.heads import heads_over, room_in, soffit_of
from rcbim._design.bracing.scene import Scene
from rcbim._design.concrete.choice import SPACINGS, choose, worst_of_each
from rcbim._design.masonry.lintel_loads import SpanLoads, lintel_loads
from rcbim._design.walls.beams import beam_of, cages_for
from rcbim._design.walls.strength import renamed
from rcbim._detailing.wall_bars import BeamSteel, Placer, beam_bars
from rcbim._sections.elastic import Tee

_BEARING_FAMILIES = ("concrete", "masonry")
# A head that is too thin to be a panel of its own is still this deep, with the slab.
_SHALLOWEST = 0.20
_SAID = (
    "Concrete wall over an opening is a beam for its gravity load, simply supported or fixed. "
    "The analysis does not let it couple the piers, but its stirrups can take its yielding at "
    "both ends."
)


def is_concrete_lintel(lintel: Lintel, building: Building) -> bool:
    """Whether it is designed here. Every other lintel belongs to the design of masonry."""
    if own := [pier for pier in building.piers if lintel.guid in pier.guids]:
        return not isinstance(own[0].material, Masonry)
    masonry = {pier.key for pier in building.piers if isinstance(pier.material, Masonry)}
    makeup = next((piece.makeup for piece in building.pieces if piece.guid == lintel.guid), ())
    concrete, brick = (
        sum(share for family, share in makeup if family == name) for name in _BEARING_FAMILIES
    )
    return concrete > brick and masonry.isdisjoint(lintel.supports)


def design_spandrels(analysed: Analysed) -> Outcome:
    building = analysed.building
    lintels = [one for one in building.lintels if is_concrete_lintel(one, building)]
    if not lintels:
        return Outcome()
    scene, loads = Scene(analysed), lintel_loads(analysed, lintels)
    parts = [_designed(one, load, scene) for one, load in zip(lintels, loads, strict=True)]
    return merged([*parts, Outcome(assumptions=(_SAID,))])


def _designed(lintel: Lintel, loads: SpanLoads, scene: Scene) -> Outcome:
    building, rules, axis = scene.building, scene.analysed.rules.walls, lintel.axis
    (x, y), heads = axis.centre, heads_over(lintel, scene)
    place = f"{building.levels[lintel.level - 1].name}, spandrel at ({x:.2f}, {y:.2f})"
    piers = [
        pier for pier in building.piers if pier.key in lintel.supports or lintel.guid in pier.guids
    ]
    walls: list[Screen | Pier] = [*heads, *piers]
    wall = next((one for one in walls if isinstance(one.material, Concrete)), None)
    top = building.levels[lintel.level].z
    depth = round(max(top - soffit_of(heads[0]), _SHALLOWEST) if heads else _SHALLOWEST, 3)
    cages = []
    if wall and isinstance(concrete := wall.material, Concrete):
        web = Web(round(wall.thickness, 3), axis.length, depth, concrete, rules.concrete.steel)
        cages = cages_for(web.thickness, depth, rules.cover(web), rules)
    if not cages or len(lintel.supports) < 2:
        reason = "concrete wall over an opening that is too thin for bars, or has a free end"
        return Outcome(not_checked=(NotChecked(lintel.guid, reason, place),))

    spandrel = _Spandrel(web, *_forces(loads, axis.length, rules.concrete.combinations), rules)
    cage = choose(cages, spandrel.flexure)
    cage = choose(_webs(cage, rules), spandrel.shear)
    ends = [
        _end(scene.members[key], axis, end, cage, web, rules)
        for end, key in enumerate(lintel.supports)
    ]
    checks = worst_of_each(renamed([*spandrel.flexure(cage), *spandrel.shear(cage)], "spandrel"))
    forces = {"Mu": Quantity(spandrel.moment, "N.m"), "Vu": Quantity(spandrel.hinging(cage), "N")}
    placer = Placer(lintel.guid, f"spandrel/{lintel.level}/{x:.2f}/{y:.2f}", axis, top)
    left = rules.spandrel_omissions(
        beam_of(cage, web.concrete, rules), web.length, spandrel.hinging(cage)
    )
    return Outcome(
        not_checked=tuple(NotChecked(lintel.guid, reason, place) for reason in left),
        checks=tuple(check.on(lintel.guid, place) for check in checks),
        records=(MemberRecord(lintel.guid, place, forces, cage.described()),),
        bars=tuple(beam_bars(placer, cage, (ends[0], ends[1]), rules.concrete)),
    )


def _forces(
    loads: SpanLoads, span: float, combinations: Sequence[Combination]
) -> tuple[float, float]:
    """The moment and the shear of a simple span, which bound those of a fixed one."""
    at = np.clip(loads.at, 0.0, span)
    factored = np.array([one.dead * loads.dead + one.live * loads.live for one in combinations])
    influence = np.minimum.outer(at, at) * (span - np.maximum.outer(at, at)) / span
    shears = factored @ np.column_stack([at, span - at]) / span
    return float((factored @ influence).max(initial=0.0)), float(shears.max(initial=0.0))


class _Spandrel(NamedTuple):
    # Its `length` is the clear span, and its `height` the depth.
    web: Web
    moment: float
    gravity_shear: float
    rules: WallRules

    def _section(self) -> Rectangle:
        web = self.web
        return Rectangle("beam", web.thickness, web.height, web.concrete, web.steel, "none")

    def _nominal(self, cage: BeamSteel) -> float:
        force, stress = (
            cage.area * self.web.steel.fy,
            self.rules.concrete.stress_block(self.web.concrete.fc).stress,
        )
        return Tee(cage.width, cage.depth).plastic_moment(True, force, cage.d, stress)

    def flexure(self, cage: BeamSteel) -> Iterator[Check]:
        concrete, section, length = self.rules.concrete, self._section(), self.web.length
        lever = concrete.longest_lever(section, Span(length, length, 2, False, braced=True))
        nominal = min(self._nominal(cage), cage.area * section.steel.fy * lever)
        flexure = concrete.flexure_check("positive", self.moment, nominal)
        yield replace(flexure, id="beam.flexure")
        least = max(
            concrete.least_steel(section, cage.d, cage.area, nominal), key=lambda c: c.ratio
        )
        yield least if least.passes else self.rules.spare_steel(self.moment, flexure.capacity)
        yield concrete.most_steel(section, cage.d, cage.area, (cage.area, cage.depth - cage.d))
        yield self.rules.opening_bars(cage.area)

    def hinging(self, cage: BeamSteel) -> float:
        """A slit of an opening leaves no span in which to hinge: it shears with the wall."""
        concrete = self.rules.concrete
        hinge = concrete.probable_moment(self._nominal(cage), concrete.coupling_ductility())
        return self.gravity_shear + 2 * hinge / max(self.web.length, cage.depth)

    def shear(self, cage: BeamSteel) -> Iterator[Check]:
        beam = beam_of(cage, self.web.concrete, self.rules)
        return self.rules.spandrel_shear(beam, self.web.length, self.hinging(cage))


def _webs(cage: BeamSteel, rules: WallRules) -> list[BeamSteel]:
    """The same main bars with every choice of stirrups and side bars, lightest first."""
    found = [
        replace(cage, stirrups=replace(cage.stirrups, bar=bar, spacing=spacing), side_rows=rows)
        for bar in rules.concrete.tie_bars(cage.bar, "moderate")[:2]
        for spacing in SPACINGS
        for rows in dict.fromkeys((cage.side_rows, max(math.ceil(cage.between / spacing) - 1, 0)))
    ]
    return sorted(found, key=lambda one: one.stirrups.area * cage.depth + one.whole_area)


def _end(
    support: object, axis: Segment, end: int, cage: BeamSteel, web: Web, rules: WallRules
) -> Point:
    """How far its bars run into a support, and then down where that is too short."""
    needed = rules.past_opening(cage.bar, web.concrete.fc)
    if not isinstance(support, Pier | Column):
        return -cage.cover, 0.0
    room = room_in(support.footprint, axis, end, needed + 2 * cage.cover) - 2 * cage.cover
    hook = rules.concrete.bar_hook(cage.bar, 90)
    return room, max(needed - room, hook.radius + hook.extension) * (room < needed - 1e-3)
