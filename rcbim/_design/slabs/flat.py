"""Where a column carries the slab with no beam: punching, and the moments between them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np
import shapely

from rcbim._analysis.ground.statics import Forces, punching_stress
from rcbim._building.model import Area, Column
from rcbim._building.shapes import filled, polygons_in, united
from rcbim._codes.concrete import Rectangle
from rcbim._codes.slabs import SlabRules
from rcbim._core.actions import MY, MZ, VY, VZ, Actions
from rcbim._core.arrays import Floats
from rcbim._core.checks import RATIO_CAP, Check
from rcbim._design.punching import critical_sections, squared
from rcbim._design.slabs.bending import QUAKES
from rcbim._design.slabs.cases import Cases
from rcbim._design.slabs.deck import Deck


def punching_check(
    column: Column,
    wrench: Floats,
    deck: Deck,
    strip: Rectangle,
    d: float,
    cases: Cases,
    rules: SlabRules,
) -> Iterator[Check]:
    """The largest load is taken together with the largest moments, of either sign."""
    shadows = _shadows(column, deck.concrete, rules.opening_reach(strip.depth))
    up, down = (cases.factored(cases.parts(sign * wrench, QUAKES)) for sign in (1, -1))
    sizes = [(up.values[row], -down.values[row]) for row in (1, 2)]
    corners = np.array([(up.values[0], *moments) for moments in product(*sizes)]).T
    forces = Forces(np.array([column.centre]), np.full((1, 2), 0.01), corners[None])
    for region, line, around in critical_sections(
        squared(column.footprint), filled(deck.concrete), d
    ):
        left, stress = line - shadows, RATIO_CAP * strip.concrete.fc
        if left.length > 0.1 * line.length:
            stress = float(punching_stress(forces, region, left, d, rules.shear_share)[0].max())
        check = rules.punching_check(strip.concrete.fc, d, around, stress)
        yield replace(check, combination=cases.name(up.by[0]))


def _shadows(column: Column, concrete: Area, reach: float) -> Area:
    """What lies between the column's centre and each opening near it."""
    holes = polygons_in(filled(concrete) - concrete)
    near = (hole for hole in holes if hole.dwithin(column.footprint, reach))
    return united((hole | shapely.Point(column.centre)).convex_hull for hole in near)


def with_slab_moments(
    actions: Actions, column: Column, wrench: Floats, share: float, cases: Cases
) -> Actions:
    """Adds a column's share of the moments at one of its ends, as sizes, over its whole height."""
    cos, sin = np.cos(column.angle), np.sin(column.angle)
    own = share * np.array([[cos, sin], [sin, -cos]]) @ wrench[1:]
    dead, live, quake = np.maximum(*(np.abs(cases.parts(sign * own, QUAKES)) for sign in (1, -1)))

    def sizes(moments: Floats) -> Floats:
        found = np.zeros(6)
        found[[MY, MZ]], found[[VZ, VY]] = moments, 1.5 * moments / np.ptp(actions.at)
        return found

    return replace(
        actions,
        dead=actions.dead + np.copysign(sizes(dead), actions.dead),
        live=actions.live + np.copysign(sizes(live), actions.dead),
        quake=actions.quake + sizes(quake),
    )
