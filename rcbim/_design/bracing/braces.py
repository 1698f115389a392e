"""Sections and bars of the posts and top beams that brace a panel."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from rcbim._codes.bracing import BracingRules, Strip
from rcbim._codes.masonry import Section
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete
from rcbim._design.concrete.choice import passes
from rcbim._design.masonry.cages import cages_in, least_side
from rcbim._detailing.masonry import Cage, bar_inset

# In the plane of the wall.
WIDTHS = (0.15, 0.20, 0.25, 0.30)
# By which a brace may stand out of the wall.
_THICKER = (0.0, 0.05, 0.10, 0.15, 0.20, 0.30)
# Costs are in m³ of concrete. Steel is dearer by volume, and nobody wants a pilaster.
_STEEL_COST, _PILASTER_COST = 40.0, 0.05


class Forces(NamedTuple):
    moment: float
    shear: float
    combination: str = ""


@dataclass(frozen=True)
class Brace:
    # Its depth lies in the plane of the wall, and it bends across its width.
    section: Section
    cage: Cage
    strip: Strip
    # Of one metre.
    cost: float
    # The largest factored forces that pass its checks.
    strength: Forces

    def resists(self, forces: Forces) -> bool:
        return forces.moment <= self.strength.moment and forces.shear <= self.strength.shear

    def use(self, forces: Forces) -> float:
        return max(forces.moment / self.strength.moment, forces.shear / self.strength.shear)


def brace_checks(
    member: str, strip: Strip, forces: Forces, embedded: float | None, rules: BracingRules
) -> Iterator[Check]:
    """`embedded` is the depth of floor that holds the bars of a cantilever."""
    flexure = rules.flexure(member, strip, forces.moment)
    yield flexure
    yield rules.shear(member, strip, forces.shear)
    yield from rules.steel_limits(member, strip)
    if embedded is not None:
        yield rules.anchorage(member, strip, flexure.ratio, embedded)


def anchored_moment(strip: Strip, embedded: float | None, rules: BracingRules) -> float:
    """A thin floor holds only part of what the bars could carry."""
    moment = rules.flexure("", strip, 0.0).capacity
    if embedded is None:
        return moment
    if not rules.anchorage("", strip, 0.0, embedded).passes:
        return 0.0
    return moment / max(rules.anchorage("", strip, 1.0, embedded).ratio, 1.0)


@lru_cache(maxsize=256)
def braces_for(
    thickness: float, cover: float, concrete: Concrete, embedded: float | None, rules: BracingRules
) -> tuple[Brace, ...]:
    """Cheapest first. Never empty: where no bar can be anchored, the checks say so."""
    detailing, found = rules.masonry.detailing, []
    tie, thinnest = detailing.ties[0], max(thickness, least_side(cover, detailing))
    for extra in _THICKER:
        for width in WIDTHS:
            section = Section(width, round(thinnest + extra, 3), cover, concrete.fc)
            for cage in cages_in(section, tie, detailing):
                d = section.width - bar_inset(cover, cage.bar, tie, detailing)
                strip = Strip(width, section.width, d, cage.bar, cage.along, concrete)
                if cage.across == 2 and passes(rules.steel_limits("", strip)):
                    moment = max(anchored_moment(strip, embedded, rules), 1e-9)
                    strength = Forces(moment, rules.shear("", strip, 0.0).capacity)
                    cost = section.area + _STEEL_COST * cage.area + _PILASTER_COST * bool(extra)
                    found.append(Brace(section, cage, strip, cost, strength))
    kept: list[Brace] = []
    for brace in sorted(found, key=lambda brace: brace.cost):
        narrower = (one for one in kept if one.section.depth <= brace.section.depth)
        if not any(one.resists(brace.strength) for one in narrower):
            kept.append(brace)
    return tuple(kept)
