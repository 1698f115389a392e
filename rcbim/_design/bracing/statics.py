"""Forces in posts and top beams from the masonry that they brace."""

from collections.abc import Sequence
from typing import NamedTuple

from rcbim._codes.bracing import PanelLoad
from rcbim._design.bracing.braces import Forces


class Leaning(NamedTuple):
    """So much area of a sill or a head, whose load comes to a jamb at this height."""

    area: float
    height: float


class Flank(NamedTuple):
    """The masonry on one side of a post."""

    # Of which the post takes the load: half a bay, or all of one that has no other brace.
    width: float
    # Whether the floor takes what lies under a line at 45° from the post's foot.
    relieved: bool = False


def cantilever_post(
    load: PanelLoad,
    height: float,
    flanks: Sequence[Flank],
    own_weight: float,
    leaning: Sequence[Leaning] = (),
) -> Forces:
    """At its foot. `own_weight` is per metre of height."""
    own = load.inertia * own_weight * height
    moment, shear = own * height / 2, own
    for width, relieved in flanks:
        # Past this height the load is even; under it, it falls to nothing at the foot.
        rise = min(width, height) if relieved else 0.0
        line = load.pressure * (rise if relieved else width)
        shear += line * (height - rise / 2)
        moment += line * (height**2 / 2 - rise**2 / 6)
    top = max(load.rail * sum(flank.width for flank in flanks), load.push)
    shear += top + sum(load.pressure * one.area for one in leaning)
    moment += top * height + sum(load.pressure * one.area * one.height for one in leaning)
    return Forces(moment, shear, load.name)


def propped_post(
    load: PanelLoad,
    height: float,
    flanks: Sequence[Flank],
    own_weight: float,
    leaning: Sequence[Leaning] = (),
) -> Forces:
    """Simply supported between the floors. The largest effects of each load are added."""
    line = load.pressure * sum(flank.width for flank in flanks) + load.inertia * own_weight
    moment, shear = line * height**2 / 8, line * height / 2
    for area, at in leaning:
        share = min(max(at / height, 0.0), 1.0)
        moment += load.pressure * area * height * share * (1 - share)
        shear += load.pressure * area * max(share, 1 - share)
    return Forces(moment, shear, load.name)


def top_beam(load: PanelLoad, span: float, height: float, own_weight: float) -> Forces:
    """Simply supported under half of that height of masonry."""
    line = load.pressure * height / 2 + load.inertia * own_weight
    rail = max(load.rail * span**2 / 8, load.push * span / 4), max(load.rail * span / 2, load.push)
    return Forces(line * span**2 / 8 + rail[0], line * span / 2 + rail[1], load.name)


def envelope(forces: Sequence[Forces]) -> Forces:
    worst = max(forces, key=lambda one: one.moment)
    return worst._replace(shear=max(one.shear for one in forces))
