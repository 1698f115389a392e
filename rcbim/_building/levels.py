"""Levels, from the slabs and beams that have a storey under them. IFC storeys only lend names."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from rcbim._building.ledger import Ledger
from rcbim._building.makeup import BEARING
from rcbim._building.model import Area, Level
from rcbim._building.shapes import grown, united
from rcbim._building.solids import Solid, weighted_median
from rcbim._building.sorting import LEAST_STOREY, Candidates
from rcbim._core.checks import NotChecked
from rcbim._core.elements import Model

# Slabs and beams are analysed at the nearest level. Further off than this, that is in doubt.
SNAP = 0.75
# The largest gap under a slab or beam across which a wall or column still carries it.
GAP = 0.15
# On the ground, a wall or column may stand on a plinth this high.
PLINTH = 1.2
# Of the largest floor: less is a landing, a canopy or a stair head.
MINOR_FLOOR = 0.15
# The floor that a metre of beam stands for, where levels compete.
_BEAM_AS_FLOOR = 1.5
_LARGEST_LANDING = 12.0
_LEAST_FLOOR = 3.0


@dataclass
class Deck:
    """A level, with the slabs and beams that lie at it."""

    level: Level
    slabs: list[Solid] = field(default_factory=list)
    beams: list[Solid] = field(default_factory=list)
    # Whether this is the ground around a basement.
    at_grade: bool = False
    # Whether it is only the top of the walls, under a roof that is no diaphragm.
    eaves: bool = False
    # Of the base alone: the architect's ground floor, and all that can raise a wall above it.
    ground_floor: float = -math.inf
    plinths: list[Solid] = field(default_factory=list)

    @cached_property
    def _parts(self) -> tuple[list[Solid], shapely.STRtree]:
        parts = [*self.slabs, *self.beams]
        return parts, shapely.STRtree([part.footprint for part in parts])

    @cached_property
    def extent(self) -> Area:
        """Convex, so that it takes in stair wells and recesses."""
        hull = shapely.GeometryCollection([part.footprint for part in self._parts[0]]).convex_hull
        return grown(hull, GAP)

    def over(self, footprint: Area, reach: float) -> list[Solid]:
        """Its slabs and beams within reach of a footprint."""
        parts, tree = self._parts
        return [parts[index] for index in sorted(tree.query(footprint, "dwithin", reach))]

    def finished_floor_at(self, footprint: Area) -> float:
        return max([self.level.z, *(part.top for part in self.over(footprint, 0.05))])

    def floor_at(self, footprint: Area) -> float:
        """The height of the floor there, which at a split level is not the level's."""
        tops = [part.structural_top for part in self.over(footprint, 0.05) if part in self.slabs]
        return max(tops, default=self.level.z)


def find_decks(found: Candidates, model: Model, ledger: Ledger) -> list[Deck]:
    """The base and every level above it; none where nothing is raised off the ground."""
    uprights = [solid for solid in (*found.walls, *found.columns) if solid.height > 1.0]
    tree = shapely.STRtree([solid.footprint for solid in uprights])

    def raised(part: Solid, reach: float) -> bool:
        near = [uprights[i] for i in tree.query(grown(part.footprint, reach), "intersects")]
        return any(u.bottom <= part.top - LEAST_STOREY and u.top >= part.bottom - 0.8 for u in near)

    votes = [(s.structural_top, s.footprint.area, True) for s in found.slabs if raised(s, 0.1)]
    votes += [
        (beam.top, beam.strip[0].length * _BEAM_AS_FLOOR, False)
        for beam in found.beams
        if _surely_a_floor_beam(beam) and raised(beam, 0.1)
    ]
    floors = _elect(votes)
    decks = _decks_at(floors or _eaves(found.walls), uprights, model)
    if decks and not floors:
        decks[1].eaves = True
        text = "With no floor or ring beam drawn, one storey is taken up to the top of the walls"
        ledger.guess(decks[0].level.guid, text)
    for slab in found.slabs:
        _place_slab(slab, decks, raised(slab, -0.02), ledger)
    for beam in found.beams:
        _place_beam(beam, decks, ledger)
    return decks


def _decks_at(heights: list[float], uprights: list[Solid], model: Model) -> list[Deck]:
    first = [u for u in uprights if heights and u.bottom <= heights[0] - LEAST_STOREY < u.top]
    if not first:
        return []
    areas = np.array([solid.footprint.area for solid in first])
    base = weighted_median(np.array([solid.bottom for solid in first]), areas + 1e-9)
    # Walls that stand on a plinth start above the floor that they belong to.
    base = max((s.z for s in model.storeys if base - 0.65 < s.z < base + 0.01), default=base)
    decks = [Deck(_named(index, z, model)) for index, z in enumerate([base, *heights])]
    decks[0].ground_floor = max((s.z for s in model.storeys if s.z <= base + PLINTH), default=base)
    grade = min(decks, key=lambda deck: abs(deck.level.z))
    grade.at_grade = abs(grade.level.z) < 1.3 and base < -LEAST_STOREY
    return decks


def _eaves(walls: list[Solid]) -> list[float]:
    """The top of a single storey of walls that run both ways. Anything else is left to refuse."""
    tall = [wall for wall in walls if wall.height > 2.0]
    solid = [wall for wall in tall if wall.makeup.family in (*BEARING, "unknown")]
    if not solid or np.ptp([wall.bottom for wall in tall]) > LEAST_STOREY:
        return []
    if all(wall.strip[0].sine_to(solid[0].strip[0]) < 0.5 and wall.straight for wall in solid):
        return []
    tops, areas = np.array([(wall.top, wall.footprint.area + 1e-9) for wall in solid]).T
    # Gables are the tallest walls, and say nothing about the eaves.
    top = float(np.quantile(tops, 0.3, weights=areas, method="inverted_cdf"))
    return [top] if top - min(wall.bottom for wall in solid) < 6.0 else []


def _surely_a_floor_beam(beam: Solid) -> bool:
    line, width = beam.strip
    level = beam.volume > 0.5 * line.length * width * beam.height
    stout = width >= 0.195 and beam.height >= 0.245
    return level and (beam.makeup.family == "concrete" or stout)


def _elect(votes: list[tuple[float, float, bool]]) -> list[float]:
    """Heights with the most floor at them, a storey apart. A vote is (z, area, is a slab)."""
    if not votes:
        return []
    z, area, is_slab = np.array(votes).T
    elected: dict[float, float] = {}
    waiting = np.ones(len(z), bool)
    while waiting.any():
        support = (np.abs(z[:, None] - z) < 0.35) @ (area * waiting)
        near = waiting & (np.abs(z - z[np.argmax(support * waiting)]) < 0.35)
        if (near & (is_slab > 0)).any():
            near &= is_slab > 0
        height = round(weighted_median(z[near], area[near]), 4)
        elected[height] = float(support[waiting].max())
        waiting &= np.abs(z - height) >= LEAST_STOREY
    elected = {height: size for height, size in elected.items() if size >= _LEAST_FLOOR}
    if not elected:
        return []
    least, top = MINOR_FLOOR * max(elected.values()), max(elected)
    major = sorted(height for height, size in elected.items() if size >= least)
    # A small floor stays if nothing larger is above it, or if a full storey lies on either side.
    return [
        height
        for height in sorted(elected)
        if height in major
        or height == top
        or min(abs(height - other) for other in major) > 1.4 * LEAST_STOREY
    ]


def _named(index: int, z: float, model: Model) -> Level:
    near = [storey for storey in model.storeys if abs(storey.z - z) < 1.2]
    storey = min(near, key=lambda storey: abs(storey.z - z), default=None)
    name = storey.name if storey and storey.name.strip() else f"{z:+.2f} m"
    return Level(index, name, storey.guid if storey else model.guid, z)


def _deck_near(z: float, decks: list[Deck], reach: float) -> Deck | None:
    """Half way between two levels goes up."""
    near = [deck for deck in decks[1:] if abs(deck.level.z - z) <= reach]
    return min(near, key=lambda deck: abs(deck.level.z - z - 0.1), default=None)


def _on_the_ground(part: Solid, decks: list[Deck]) -> bool:
    return not decks or part.top < min(decks[0].level.z + LEAST_STOREY, decks[1].level.z - SNAP)


def _place_slab(slab: Solid, decks: list[Deck], raised: bool, ledger: Ledger) -> None:
    small = slab.footprint.area < _LARGEST_LANDING
    deck = _deck_near(slab.structural_top, decks, SNAP if small else LEAST_STOREY)
    if _on_the_ground(slab, decks) or (deck and deck.at_grade and not raised):
        ledger.decide(slab, "ground-slab", "has no storey under it")
    elif deck:
        deck.slabs.append(slab)
        _note_snap(slab, slab.structural_top, deck, ledger)
    elif small:
        ledger.decide(slab, "stair", "a small slab between floors, taken as a landing")
    else:
        ledger.decide(slab, "undesigned", "lies between floors, so it is no diaphragm")


def _place_beam(beam: Solid, decks: list[Deck], ledger: Ledger) -> None:
    if decks and _on_the_ground(beam, decks):
        ledger.decide(beam, "footing", "a beam at ground level")
        return
    near = [
        (deck, slab)
        for deck in decks
        if abs(deck.level.z - beam.top) < LEAST_STOREY + SNAP
        for slab in deck.slabs
        if slab.footprint.dwithin(beam.footprint, 0.02)
    ]
    cast = [
        deck for deck, slab in near if slab.bottom - 0.1 <= beam.top and beam.bottom <= slab.top
    ]
    deck = _deck_near(beam.top, decks, SNAP) or _deck_near(beam.bottom, decks, SNAP)
    if cast:
        cast[0].beams.append(beam)
    elif deck is None or any(other is deck for other, _ in near):
        ledger.decide(beam, "undesigned", "a beam that lies at no floor")
    elif not _surely_a_floor_beam(beam):
        ledger.decide(beam, "undesigned", "a light or sloping beam that carries no slab")
    else:
        deck.beams.append(beam)
        _note_snap(beam, beam.top, deck, ledger)


def _note_snap(part: Solid, top: float, deck: Deck, ledger: Ledger) -> None:
    off = abs(top - deck.level.z)
    if off > 0.06:
        text = "Slabs and beams near a level are analysed as lying at it, moved"
        ledger.guess(part.guid, text, off)
    if off > SNAP / 2 and part in deck.slabs and part.footprint.area >= _LARGEST_LANDING:
        reason = "a split level is taken as one floor, without the short columns that it makes"
        ledger.doubts.append(NotChecked(part.guid, reason))


def slab_area(deck: Deck) -> Area:
    return united(slab.footprint for slab in deck.slabs)
