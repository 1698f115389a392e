"""All walls together. Steel raises a hinge's strength, and that strength asks for more steel."""

from collections import ChainMap, defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from rcbim._building.model import Building
from rcbim._codes.walls import WallRules
from rcbim._core.actions import VZ
from rcbim._core.arrays import Floats
from rcbim._design.concrete.choice import passes
from rcbim._design.walls.forces import WallForces
from rcbim._design.walls.hinges import (
    Boundary,
    CastColumn,
    Hinge,
    Zones,
    boundaries_of,
    flange_bars,
    hinge_of,
)
from rcbim._design.walls.stacks import Wall
from rcbim._design.walls.steel import Needs, Reinforcer
from rcbim._design.walls.strength import Strength
from rcbim._detailing.walls import WallSteel

# Needs only grow, and are bounded. Were they still growing, the checks would show it.
_MOST_PASSES = 12
_SIZE_STEP = 0.05
_MOST_THICKENING = 0.40


class Walls:
    """After `settle`, `needs` are those of the steel that is placed."""

    def __init__(
        self,
        building: Building,
        walls: Mapping[str, Wall],
        forces: Mapping[str, WallForces],
        columns: Mapping[str, CastColumn],
        rules: WallRules,
    ) -> None:
        self.walls, self.forces, self.columns, self.rules = walls, forces, columns, rules
        self.zones = Zones(building, walls, forces, rules)
        self.strengths = {key: self.strength(wall) for key, wall in walls.items()}
        self.needs = {key: Needs(forces[key].shear) for key in walls}
        self.steel: dict[str, WallSteel] = {}
        self.hinges: dict[str, Hinge] = {}
        self._confined: dict[str, bool] = {}
        # By the key of a pier: the key of each wall that asks it for confinement, and where.
        self._asked: dict[str, list[tuple[str, Boundary]]] = {}

    def strength(self, wall: Wall) -> Strength:
        return Strength(wall, self.forces[wall.key], wall.key in self.zones.yielding, self.rules)

    def reinforcer(self, key: str, needs: Needs | None = None) -> Reinforcer:
        above = self.walls[key].above
        return Reinforcer(
            self.strengths[key], needs or self.needs[key], self.steel.get(above or "")
        )

    def settle(self, given: Mapping[str, WallSteel] | None = None) -> None:
        """Walls come from the top down, so that each has at least the steel of the one on it.

        Steel that is `given` is only checked.
        """
        most, stale = dict(self.needs), set(self.walls)
        for _ in range(_MOST_PASSES):
            changed: set[str] = set()
            for key, wall in self.walls.items():
                if key in stale or wall.above in changed:
                    steel = (given or {}).get(key) or self.reinforcer(key, most[key]).choose()
                    if steel != self.steel.get(key):
                        self.steel[key] = steel
                        changed.add(key)
            for key, wall in self.walls.items():
                if not changed.isdisjoint([key, *(flange.key for flange in wall.flanges)]):
                    self.hinges[key] = self._hinge(wall, self.steel[key])
            self._find_needs()
            stale = set()
            for key, needs in self.needs.items():
                if _asks_more(needs, most[key]):
                    most[key] = _both(needs, most[key])
                    if not passes(self.reinforcer(key).need_checks(self.steel[key])):
                        stale.add(key)
            if not stale:
                return

    def _hinge(self, wall: Wall, steel: WallSteel) -> Hinge:
        flanges = {one.key: flange_bars(one, self.steel[one.key].verticals) for one in wall.flanges}
        others = self.walls, self.forces, self.columns
        return hinge_of(wall, steel.verticals, flanges, *others, self.rules)

    def _find_needs(self) -> None:
        self._asked = defaultdict(list)
        for key, wall in reversed(list(self.walls.items())):
            found = self._boundaries(wall, self.hinges)
            self._confined[key] = bool(found)
            for target, boundary in found:
                self._asked[target].append((key, boundary))
        self.needs = {
            key: Needs(self._shear(wall, self.hinges), tuple(one for _, one in self._asked[key]))
            for key, wall in self.walls.items()
        }

    def _boundaries(self, wall: Wall, hinges: Mapping[str, Hinge]) -> list[tuple[str, Boundary]]:
        under = self._confined.get(wall.under or "", False)
        axes = self.zones.confined_ends(wall, self.forces[wall.key], hinges, under)
        base = self.walls[self.zones.confined_from.get(wall.key, wall.key)]
        if wall.continuous and np.dot(wall.pier.axis.direction, base.pier.axis.direction) < 0:
            axes = axes[1], axes[0]
        return boundaries_of(wall, hinges[wall.key], axes, self.walls, self.rules)

    def _shear(self, wall: Wall, hinges: Mapping[str, Hinge]) -> Floats:
        forces = self.forces[wall.key]
        if (source := self.zones.shear_from.get(wall.key)) is None:
            return forces.shear
        shear = forces.shear * hinges[source].overstrength
        if wall.is_column:
            rules, loading = self.rules.concrete, forces.loading
            moment = rules.probable_moment(hinges[wall.key].nominal, forces.ductility)
            hinging = np.array(2 * moment / wall.pier.clear_height)
            sizes = np.abs(loading.gravity[:, 0, VZ]), loading.quake[:, 0, VZ]
            row = int((shear * forces.shaken).argmax())
            section = self.strengths[wall.key].along
            shear[row] = max(shear[row], float(rules.design_shear(section, *sizes, hinging)))
        return shear

    def least_thickness(self, key: str) -> float | None:
        """At which one storey passes under the same forces, with every other as it is."""
        drawn = self.walls[key].web.thickness
        first, last = (int((drawn + extra) / _SIZE_STEP + 1e-6) for extra in (0, _MOST_THICKENING))
        sizes = (round(step * _SIZE_STEP, 2) for step in range(first + 1, last + 1))
        return next((size for size in sizes if self._passes(self.walls[key].thickened(size))), None)

    def _passes(self, wall: Wall) -> bool:
        short = self.rules.is_column(wall.web) and not wall.flanges and not wall.columns
        wall = replace(wall, is_column=short)
        strength = self.strength(wall)
        if not passes(strength.size_checks()):
            return False
        given = tuple(one for source, one in self._asked[wall.key] if source != wall.key)
        most = Needs(self.forces[wall.key].shear, given)
        for _ in range(_MOST_PASSES):
            reinforcer = Reinforcer(strength, most, None)
            steel = reinforcer.choose()
            if not passes(reinforcer.checks(steel)):
                return False
            hinges = ChainMap({wall.key: self._hinge(wall, steel)}, self.hinges)
            own = [one for target, one in self._boundaries(wall, hinges) if target == wall.key]
            needs = Needs(self._shear(wall, hinges), (*given, *own))
            if passes(Reinforcer(strength, needs, None).need_checks(steel)):
                return True
            most = _both(needs, most)
        return False


def _asks_more(needs: Needs, most: Needs) -> bool:
    return bool((needs.shear > most.shear).any()) or len(_both(needs, most).boundaries) > len(
        most.boundaries
    )


def _both(needs: Needs, most: Needs) -> Needs:
    spans = [one.span for one in most.boundaries]
    wider = [
        one
        for one in needs.boundaries
        if not any(first <= one.span[0] and one.span[1] <= last for first, last in spans)
    ]
    return Needs(np.maximum(needs.shear, most.shear), (*most.boundaries, *wider))
