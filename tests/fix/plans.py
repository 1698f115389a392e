"""Small plans, and the fix for them. Each wall is 2.50 m clear and, unless told, 13 cm brick."""

from dataclasses import replace

from shapely import box

from rcbim._building.model import Floor, Lintel, Segment
from rcbim._design.masonry.fix.cheapest import cheapest_fix
from tests.masonry.buildings import BRICK, CONCRETE, building, e070, pier

# Ec/Em = 15000·√210 / (500·65), by E.060 8.5 and E.070 24.7.
RATIO = 6.6883


def along_x(name, y, length, x=0.0, **changes):
    return pier(name, (x - length / 2, y), (x + length / 2, y), **changes)


def house(walls, storeys=1, upper=None, lintels=(), **parts):
    """A floor of 10 m square about zero, with more than enough concrete wall along y."""
    sides = [pier(f"side {x}", (x, -4), (x, 4), 0.25, CONCRETE) for x in (-4.8, 4.8)]
    upper = upper and [*upper, *sides]
    model = building([*walls, *sides], storeys, 100.0, upper, lintels=lintels, **parts)
    keys = frozenset(one.key for one in model.piers)
    floors = tuple(Floor(n + 1, box(-5, -5, 5, 5), keys) for n in range(storeys))
    return replace(model, floors=floors)


def lintel(y, first, last, *supports, level=1):
    return Lintel("lintel", level, Segment((first, y), (last, y)), supports)


def with_pier(model, key, **changes):
    piers = (replace(one, **changes) if one.key == key else one for one in model.piers)
    return replace(model, piers=tuple(piers))


def fixed(model, area):
    """At a site that asks for `area` m² of wall each way: Z·U·S·N/56 = area/Ap."""
    zus = 56 * area / model.storeys[0].plan_area / model.storey_count
    return cheapest_fix(model, e070(zus=zus), BRICK, CONCRETE, BRICK)


def summary(fix):
    return sorted(
        (one.guid, one.storey, one.action, round(one.length_after, 3), one.thickness_after)
        for one in fix.changes
    )
