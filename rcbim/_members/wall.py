"""The lowest storey of a straight concrete wall, where its hinge forms."""

import math

import numpy as np

from rcbim._building.model import Pier, Segment
from rcbim._codes.walls import Curtain, Web
from rcbim._core.actions import MY, VZ, Actions, N
from rcbim._core.arrays import Floats
from rcbim._core.errors import InputError
from rcbim._core.outcome import Outcome, merged
from rcbim._design.concrete.loading import factored
from rcbim._design.walls.design import wall_outcome
from rcbim._design.walls.forces import WallForces
from rcbim._design.walls.options import stock_for
from rcbim._design.walls.settle import Walls
from rcbim._design.walls.stacks import Wall
from rcbim._detailing.walls import Cluster, Verticals, WallSteel, WallTies
from rcbim._members.given import Given
from rcbim._members.setting import (
    KEY,
    context_of,
    ductility_of,
    one_storey,
    system_remark,
    tie_size,
)

_SCOPE = (
    "This is the lowest storey of a wall with no flanges, held at its top and loaded in its plane "
    "alone. The forces given are those at its foot, with its own weight."
)
# Between the rows of bars at an end.
_PITCH = 0.15


def design_wall(given: Given) -> Outcome:
    rules, length, height = given.rules.walls, given["length"], given["height"]
    whole, context = given["total_height"], context_of(given, "walls")
    if whole < height:
        raise InputError("The wall is lower than its storey.", "Correct wall.total_height.")
    web = Web(given["thickness"], length, whole, given.concrete, rules.concrete.steel, False, False)
    if rules.is_column(web):
        raise InputError("This wall is so short that it is a column.", "Use `rcbim member column`.")
    axis = Segment((0.0, 0.0), (length, 0.0))
    pier = Pier(KEY, (KEY,), "", 1, axis, web.thickness, False, height, 0.0, given.concrete, ())
    wall = Wall(
        *(pier, web, ((0.0, length),), (), (), (KEY,)),
        continuous=True,
        unsupported=height,
        braced=True,
        beside_opening=False,
        heights=(0.0, height),
        is_column=False,
    )
    actions = _actions(given)
    forces = WallForces(
        factored(actions, rules.concrete.combinations),
        *(float(actions.dead[0, N]), given["reduction"], given["drift"], context.systems[:1]),
        "special" if ductility_of(context, rules.concrete) == "special" else "moderate",
        landings=(),
    )
    walls = Walls(one_storey(height, piers=(pier,)), {KEY: wall}, {KEY: forces}, {}, rules)
    steel = {KEY: _steel(given, web)} if given.has_bars else {}
    walls.settle(steel)
    checks = [
        check.on(KEY)
        for one in steel.values()
        if one.ties
        for check in tie_size(
            "wall", one.verticals.ends.bar, one.ties.bar, "moderate", rules.concrete
        )
    ]
    said = _SCOPE, system_remark(context), *rules.assumptions
    return merged(
        [Outcome(assumptions=said), wall_outcome(wall, walls, ()), Outcome(tuple(checks))]
    )


def _actions(given: Given) -> Actions:
    def forces(case: str) -> Floats:
        """The moment is taken not to fall over the storey."""
        found = np.zeros((2, 6))
        found[:, [N, VZ, MY]] = [
            given.get(f"{case}.{one}", 0.0) for one in ("axial", "shear", "moment")
        ]
        return found

    for required in "dead.axial", "quake.shear", "quake.moment":
        given[required]
    quake = np.abs(forces("quake"))[None]
    return Actions(
        np.array([0, given["height"]]), forces("dead"), forces("live")[None], quake, ("E",)
    )


def _steel(given: Given, web: Web) -> WallSteel:
    rules, layers = given.rules.walls, given.get("bars.curtains", 2)
    stock = stock_for(web.thickness, rules.cover(web), rules)
    vertical, horizontal = (
        Curtain(*given.spaced(f"bars.{name}"), layers) for name in ("vertical", "horizontal")
    )
    (count, bar), ties = given.counted("bars.ends"), None
    outer = horizontal.bar.diameter
    if stock.tied:
        ties = WallTies(*given.spaced("bars.ties"), alternate=False)
        outer = max(outer, ties.bar.diameter)
    ends, inset = Cluster(bar, _PITCH, stock.lines, count // stock.lines), rules.cover(web) + outer
    across = stock.lines * bar.diameter + (stock.lines - 1) * rules.concrete.clear_spacing(
        "column", bar
    )
    fits = (
        across <= web.thickness - 2 * inset and 2 * (inset + ends.reach + _PITCH / 2) < web.length
    )
    if not (fits and math.isclose(ends.area, count * bar.area) and ends.rows > stock.tied):
        raise given.unfit("bars.ends")
    if layers not in stock.layers:
        raise given.unfit("bars.curtains")
    layout = Verticals(web.thickness, inset, ((0.0, web.length),), ends, vertical)
    return WallSteel(layout, horizontal, ties, given.get("bars.roughened", False))
