"""Design of what spans the openings in bearing masonry."""

from collections.abc import Iterator

import shapely

from rcbim._building.confinement import rounded_up
from rcbim._building.model import Beam, Column, Lintel, Pier
from rcbim._building.screens import Screen
from rcbim._building.surroundings import Edge
from rcbim._core.actions import N
from rcbim._core.checks import Check, NotChecked
from rcbim._core.materials import Masonry
from rcbim._core.outcome import Outcome, merged
from rcbim._design.analysed import Analysed
from rcbim._design.bracing.heads import (
    Opening,
    SpanLoads,
    design_opening,
    heads_over,
    room_in,
    width_of,
)
from rcbim._design.bracing.scene import Scene
from rcbim._design.masonry.bearing import bearing_area
from rcbim._design.masonry.cages import STEP
from rcbim._design.masonry.framed import governing_each
from rcbim._design.masonry.lintel_loads import lintel_loads
from rcbim._design.walls.spandrels import is_concrete_lintel

_SAID = (
    "Lintels are proposed in the heads of openings, as shallow as they can be. The analysis does "
    "not let them couple the piers, so they are simply supported under gravity, and their hoops "
    "let both ends yield before they fail in shear. They have the cover of confining members."
)
# Of wall under the slab, where no opening is found under a lintel.
_NOMINAL_HEAD = 0.20

Support = Pier | Column | Beam


def design_lintels(analysed: Analysed) -> Outcome:
    building, scene = analysed.building, Scene(analysed)
    lintels = [one for one in building.lintels if not is_concrete_lintel(one, building)]
    if not lintels:
        return Outcome()
    loads = lintel_loads(analysed, lintels)
    parts = [_designed(one, load, scene) for one, load in zip(lintels, loads, strict=True)]
    return merged([*parts, Outcome(assumptions=(_SAID, *scene.rules.assumptions))])


def _designed(lintel: Lintel, loads: SpanLoads, scene: Scene) -> Outcome:
    supports = _supports(lintel, scene)
    heads = heads_over(lintel, scene) or _nominal_head(lintel, supports, scene)
    place = heads[0].place if heads else ""
    if not heads or any(head.material is None for head in heads):
        reason = "a lintel in a wall that is neither of masonry nor of concrete"
        return Outcome(not_checked=(NotChecked(lintel.guid, reason, place),))
    axis, checks = lintel.axis, list(_bearing(lintel, supports, loads, heads[0], scene))
    if None in supports:
        end = supports.index(None)
        if (tail := _tail(lintel, supports[1 - end], 1 - end, loads, scene)) is None:
            reason = "a lintel with one free end, and no pier in line to hold its other end down"
            return Outcome(not_checked=(NotChecked(lintel.guid, reason, place),))
        first, last = (tail, 0.0) if end else (0.0, tail)
    else:
        first, last = (
            max(room_in(_outline(one), axis, end), width_of(heads[0], scene))
            for end, one in enumerate(supports)
            if one
        )
    floor = scene.building.levels[lintel.level].z
    over = scene.members.get(heads[0].over.key)
    top = floor if over is None or isinstance(over, Pier) else over.top
    hung = any(isinstance(one, Beam) for one in supports)
    opening = Opening(tuple(heads), axis, (first, last), loads, True, top, hung)
    bearing = Outcome(governing_each(checks, lintel.guid, place))
    return merged([design_opening(opening, scene), bearing])


def _supports(lintel: Lintel, scene: Scene) -> list[Support | None]:
    """At its start and its end."""
    found = [scene.members[key] for key in lintel.supports]
    supports: list[Support | None] = [one for one in found if isinstance(one, Support)]
    if len(supports) == 1 and (only := supports[0]):
        tips = shapely.points([lintel.axis.start, lintel.axis.end])
        supports.insert(int(shapely.distance(_outline(only), tips).argmax()), None)
    return supports


def _outline(support: Support) -> shapely.Polygon:
    return support.axis.strip(support.width) if isinstance(support, Beam) else support.footprint


def _nominal_head(lintel: Lintel, supports: list[Support | None], scene: Scene) -> list[Screen]:
    """Where the wall under it is solid, or its head too thin to be a panel."""
    own = [pier for pier in scene.building.piers if lintel.guid in pier.guids]
    piers = own or [one for one in supports if isinstance(one, Pier)]
    if not piers:
        return []
    pier, level = piers[0], scene.building.levels[lintel.level - 1]
    top = scene.building.levels[lintel.level].z - pier.slab_depth
    x, y = lintel.axis.centre
    head = Screen(
        key=f"{lintel.guid}/lintel/{lintel.level}/{x:.2f}/{y:.2f}",
        guids=(lintel.guid,),
        place=f"{level.name}, head at ({x:.2f}, {y:.2f})",
        role="head",
        level=level.index,
        axis=lintel.axis,
        bottom=top - _NOMINAL_HEAD,
        top=top,
        face=shapely.box(0.0, top - _NOMINAL_HEAD, lintel.axis.length, top),
        thickness=pier.thickness,
        gross_thickness=pier.thickness,
        makeup=(("concrete", 1.0),),
        material=pier.material,
        plastered=pier.plastered,
        over=Edge("slab"),
    )
    return [head]


def _bearing(
    lintel: Lintel, supports: list[Support | None], loads: SpanLoads, head: Screen, scene: Scene
) -> Iterator[Check]:
    rules, axis, weights = scene.rules.masonry, lintel.axis, loads.dead + loads.live
    far = float(weights @ (loads.at / axis.length).clip(0, 1))
    for end, pier in enumerate(supports):
        if isinstance(pier, Pier) and isinstance(pier.material, Masonry):
            total = float(weights.sum())
            reaction = total if None in supports else far if end else total - far
            room = room_in(pier.footprint, axis, end)
            at = pier.axis.locate(axis.point(axis.length + room / 2 if end else -room / 2))[0]
            width = head.thickness if axis.sine_to(pier.axis) > 0.5 else room
            area = bearing_area(pier, at, width, scene.rows[pier.key], rules)
            yield rules.bearing("lintel", reaction, area, pier.material)


def _tail(
    lintel: Lintel, support: Support | None, end: int, loads: SpanLoads, scene: Scene
) -> float | None:
    """How far a cantilever runs back over a pier, for twice the moment to be held down.

    Only the dead load that comes down on the pier's top is counted.
    """
    if not isinstance(support, Pier) or support.axis.sine_to(lintel.axis) > 0.1:
        return None
    actions = scene.analysed.response.actions.get(support.key)
    arms = abs(loads.at - end * lintel.axis.length)
    moment, own = float((loads.dead + loads.live) @ arms), float(loads.dead.sum())
    line = (float(actions.dead[-1, N]) - own) / support.length if actions else 0.0
    if line <= 0:
        return None
    tail = rounded_up(max((4 * moment / line) ** 0.5, lintel.axis.length, 0.4), STEP)
    return tail if tail <= support.length else None
