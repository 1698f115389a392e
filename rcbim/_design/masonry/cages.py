"""Choose the bars of a confining column or a ring beam, and the size that holds them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from rcbim._building.confinement import rounded_up
from rcbim._codes.masonry import ColumnForces, Detailing, MasonryRules, Section, TieLayout
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import CM, CM2
from rcbim._detailing.masonry import Cage, bar_inset

STEP = 5 * CM
# No proposed member grows past this: the wall itself is then the wrong one.
DEEPEST = 1.0
# Closer ties leave no way in for the concrete.
_CLOSEST_TIES = 5 * CM
# One more bar to fix is worth this much more steel.
_COST_OF_A_BAR = 0.5 * CM2
_MOST_BARS_ON_A_FACE = 12


@dataclass(frozen=True)
class Demand:
    """What one wall asks of a column, and the angle from the column's depth to that wall."""

    forces: ColumnForces
    angle: float = 0.0
    # The wall's key.
    pier: str = ""
    # Of the wall's ring beam, where that stops here because the floor does.
    hooked: Bar | None = None

    def size_checks(self, section: Section, rules: MasonryRules) -> list[Check]:
        crosswise = abs(math.sin(self.angle)) > math.sqrt(0.5)
        across = section.depth if crosswise else section.width
        checks = rules.column_size(section, self.forces, across)
        # Bars that arrive across the column turn, and run on along the other wall.
        if self.hooked and not crosswise:
            checks.append(rules.ring_anchorage(section, self.hooked))
        return checks


@dataclass(frozen=True)
class ColumnDesign:
    # None where not even the least bars fit.
    cage: Cage | None
    ties: TieLayout
    # Those that the bars decide.
    checks: tuple[Check, ...]


def least_side(cover: float, detailing: Detailing) -> float:
    """Of a section that holds the smallest cage, with room for a tie of the next size."""
    bar = detailing.bars[0]
    inset = bar_inset(cover, bar, detailing.ties[1], detailing)
    return rounded_up(2 * inset + _pitch(bar, detailing), CM)


def depths(start: float, limit: float) -> Iterator[float]:
    """`start`, then each step up to `limit`."""
    depth = start
    yield depth
    while depth < limit - 0.001:
        depth = min(rounded_up(depth + 0.001, STEP), limit)
        yield depth


def larger_sizes(size: tuple[float, float], wall: float) -> list[tuple[float, float]]:
    """Depths and widths in steps, or as wide as the wall; the least area first."""
    depth, width = size
    widths = {*depths(width, max(width, wall) + 4 * STEP), max(width, wall)}
    sizes = [(one, other) for one in depths(depth, max(depth, DEEPEST)) for other in widths]
    return sorted(sizes, key=lambda size: (round(math.prod(size), 6), size[1]))[1:]


def lightest_cage(section: Section, steel: float, rules: MasonryRules) -> Cage | None:
    """With the least tie. Where none has that much steel, the heaviest that fits."""
    fitting = cages_in(section, rules.detailing.ties[0], rules.detailing)
    return next((cage for cage in fitting if cage.area >= steel - 1e-12), _heaviest(fitting))


def column_depth(
    section: Section, limit: float, demands: Sequence[Demand], rules: MasonryRules
) -> float:
    """The first depth at which concrete, and not extra steel, carries the compression.

    Where no depth is enough, it is the limit.
    """
    for depth in depths(section.depth, limit):
        trial = replace(section, depth=depth)
        sizes = (check for demand in demands for check in demand.size_checks(trial, rules))
        if all(check.passes for check in sizes):
            design = design_column(trial, demands, rules, extra_steel=False)
            if all(check.passes for check in design.checks):
                break
    return depth


def design_column(
    section: Section, demands: Sequence[Demand], rules: MasonryRules, extra_steel: bool = True
) -> ColumnDesign:
    """The lightest cage that serves every wall; failing that, the heaviest that fits."""
    forces = [demand.forces for demand in demands]
    cracked = any(one.cracked for one in forces)
    tie, ties = _ties(section, cracked, rules)
    steel = max(rules.column_steel(section, one, 0.0).demand for one in forces)
    fitting = cages_in(section, tie, rules.detailing)
    enough = [cage for cage in fitting if cage.area >= steel - 1e-12][: None if extra_steel else 1]
    cores = (
        cage
        for cage in enough
        if all(rules.column_core(section, one, cage.area).passes for one in forces)
    )
    cage = next(cores, _heaviest(enough or fitting))
    placed = cage.area if cage else 0.0
    checks = (
        *(rules.column_steel(section, one, placed) for one in forces),
        *(rules.column_core(section, one, placed) for one in forces),
        rules.column_ties(section, cracked, tie, ties.close),
    )
    return ColumnDesign(cage, ties, checks)


def _ties(section: Section, cracked: bool, rules: MasonryRules) -> tuple[Bar, TieLayout]:
    """The smallest tie that can be spaced widely enough to build, in whole centimetres."""
    least = rules.detailing.least_ties
    for tie in rules.detailing.ties:
        widest = rules.column_ties(section, cracked, tie, 0.0).capacity
        if widest >= _CLOSEST_TIES - 1e-9:
            break
    spacing = min(max(math.floor(widest / CM + 1e-6) * CM, _CLOSEST_TIES), least.close)
    return tie, replace(least, close=spacing, zone=rules.end_zone(section, cracked))


def _pitch(bar: Bar, detailing: Detailing) -> float:
    gap, diameters = detailing.bar_gap
    return bar.diameter + max(gap, diameters * bar.diameter)


def _heaviest(cages: Sequence[Cage]) -> Cage | None:
    return max(cages, key=lambda cage: cage.area, default=None)


@lru_cache(maxsize=1024)
def cages_in(section: Section, tie: Bar, detailing: Detailing) -> tuple[Cage, ...]:
    """Those that fit, cheapest first. Further bars go where they are farthest apart."""
    found = []
    for bar in detailing.bars:
        inset = bar_inset(section.cover, bar, tie, detailing)
        sides = (section.depth - 2 * inset, section.width - 2 * inset)
        pitch, gaps = _pitch(bar, detailing), [1, 1]
        while min(sides[0] / gaps[0], sides[1] / gaps[1]) >= pitch:
            cage = Cage(bar, gaps[0] + 1, gaps[1] + 1, tie)
            crowded = cage.area > detailing.largest_steel_ratio * section.area
            if crowded or max(gaps) >= _MOST_BARS_ON_A_FACE:
                break
            found.append(cage)
            gaps[sides[1] / (gaps[1] + 1) > sides[0] / (gaps[0] + 1)] += 1
    return tuple(sorted(found, key=lambda cage: cage.area + _COST_OF_A_BAR * cage.count))
