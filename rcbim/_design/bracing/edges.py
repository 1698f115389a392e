"""Which edges of a panel are braced, and which panels lean on which."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from rcbim._building.confinement import rounded_up
from rcbim._building.screens import Screen
from rcbim._building.shapes import extent_on
from rcbim._building.surroundings import FREE, Edge
from rcbim._codes.bracing import PanelLoads
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete
from rcbim._core.units import INCH, MM
from rcbim._design.bracing.scene import Scene
from rcbim._design.bracing.statics import Leaning

# The sheet of foam that is sold for it.
_USUAL_JOINT = round(INCH, 3)
# A shorter wall is not asked to brace.
_SHORTEST_CROSS_WALL = 0.6

# By the key of the taller panel, and which of its ends.
Leanings = Mapping[tuple[str, int], tuple[Leaning, ...]]


class Stop(NamedTuple):
    """Where a stretch of masonry ends."""

    at: float
    braced: bool
    # Of the joint, or of the wall that braces it.
    checks: tuple[Check, ...] = ()


def leans_on(screen: Screen, end: int, scene: Scene) -> Screen | None:
    """The taller panel in line, whose jamb then gets a post."""
    edge = screen.ends[end]
    other = scene.screens.get(edge.key) if edge.kind == "screen" and not edge.across else None
    if isinstance(screen.material, Concrete) and screen.role != "head":
        return None
    if other is None or other.role == "head" or other.material is None:
        return None
    return other if other.height > screen.height + 0.1 else None


def leanings(screens: Iterable[Screen], scene: Scene) -> Leanings:
    found = defaultdict(list)
    for screen in screens:
        for end, tip in enumerate((screen.axis.start, screen.axis.end)):
            if (jamb := leans_on(screen, end, scene)) is None:
                continue
            loads, share = scene.loads(screen).factored, 1 if screen.ends[1 - end] == FREE else 0.5
            if screen.role != "head":
                # The floor takes all but what lies within 45° of the jamb, or comes by a top beam.
                share = max(min(share, screen.height / screen.length), share / 2)
            force = max(
                one.pressure * screen.face.area + 2 * one.rail * screen.length for one in loads
            )
            area = share * force / scene.loads(jamb).factored[0].pressure
            z = screen.top if loads[-1].rail else (screen.bottom + screen.top) / 2
            near = int(math.dist(tip, jamb.axis.end) < math.dist(tip, jamb.axis.start))
            found[jamb.key, near].append(Leaning(rounded_up(area, 0.01), round(z - jamb.bottom, 2)))
    return {key: tuple(loads) for key, loads in found.items()}


def stops_of(screen: Screen, loads: PanelLoads, scene: Scene, bonded: bool) -> list[Stop]:
    """From its start to its end. `bonded` ends are part of a bearing wall."""
    ends = [_end(screen, end, loads, scene, bonded) for end in (0, 1)]
    inner = []
    for at, edge in screen.crossings if screen.role != "head" else ():
        check = _cross_wall(screen, edge, 2, loads, scene)
        if scene.is_bonded(edge) or (check and check.passes):
            inner.append(Stop(at, True, (check,) if check else ()))
    return [ends[0], *(one for one in inner if ends[0].at < one.at < ends[1].at), ends[1]]


def _end(screen: Screen, end: int, loads: PanelLoads, scene: Scene, bonded: bool) -> Stop:
    edge, inwards, at = screen.ends[end], 1 - 2 * end, end * screen.length
    if bonded or scene.is_bonded(edge) or leans_on(screen, end, scene):
        return Stop(at, True)
    if scene.is_joint(edge):
        height = screen.height_at(at)[1] - screen.bottom
        needed = scene.rules.joint_check(scene.drift(screen), height, 0.0).demand
        width = (
            edge.gap if scene.has_gap(edge) else max(_USUAL_JOINT, rounded_up(needed + MM, 5 * MM))
        )
        check = scene.rules.joint_check(scene.drift(screen), height, width)
        cut = 0.0 if scene.has_gap(edge) else min(width, screen.length / 4)
        return Stop(at + inwards * cut, False, (check,))
    if edge.across and (wall := scene.screens.get(edge.key)):
        if screen.role == "head":
            return Stop(at, True)
        if (bracing := _cross_wall(screen, edge, 1, loads, scene)) and bracing.passes:
            return Stop(at, True, (bracing,))
        # The post stands clear of the corner, where the other wall may have its own.
        first, last = extent_on(screen.axis, wall.footprint)[0]
        inside = screen.length - first if end else last
        return Stop(at + inwards * min(max(inside, 0.0), screen.length / 4), False)
    return Stop(at, False)


def _cross_wall(
    screen: Screen, edge: Edge, sides: int, loads: PanelLoads, scene: Scene
) -> Check | None:
    """A wall that bears nothing, as a cantilever in its plane or as a span between floors."""
    wall = scene.screens.get(edge.key)
    if wall is None or wall.material is None or wall.role == "head":
        return None
    if wall.length < _SHORTEST_CROSS_WALL:
        return None
    height, held = screen.height, scene.is_bonded(wall.over)
    width = sides * min(screen.length / 2, height / 2 if scene.is_bonded(screen.over) else height)
    moment = max(
        width * (one.pressure * height**2 / (8 if held else 2) + one.rail * height)
        for one in loads.service
    )
    return scene.rules.return_check(moment, wall.length, wall.thickness)
