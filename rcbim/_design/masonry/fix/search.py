"""The choice among options: enough wall, buildable, balanced, and at the least cost."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import compress

import numpy as np

from rcbim._building.model import Lintel, Pier
from rcbim._core.arrays import Bools, Floats, Ints
from rcbim._design.masonry.counting import to_mm
from rcbim._design.masonry.fix.costs import cost_of
from rcbim._design.masonry.fix.options import Menu, Option
from rcbim._design.masonry.fix.plans import Plan
from rcbim._design.masonry.fix.programme import Programme, Row, row_of

# Eccentricities to hold, as shares of the plan; each is tried when the one before cannot be met.
ECCENTRICITIES = 0.05, 0.10, 0.20, 1.0
# Square metres of wall asked for over the need, so that the solver's tolerance cannot fail it.
_SPARE = 1e-4


def choose(
    menu: Menu, options: Sequence[Option], plans: Sequence[Plan], gains: Floats, missing: Floats
) -> list[Option]:
    """The cheapest options that add the missing wall area, or as much of it as can be added.

    `gains` is by storey, direction and option; `missing` is by storey and direction.
    """
    if not options:
        return []
    programme = Programme(_variables(options, plans, missing))
    costs = np.array([cost_of(option.old, option.new) for option in options])
    buildable = [*_stacks(menu, options), *_openings(options)]
    rigidities = [_rigidities(plan, options) for plan in plans]
    gains, needed = np.concatenate(gains), np.ravel(missing + _SPARE * (missing > 0))

    def cheapest(areas: Floats) -> Bools | None:
        for limit in ECCENTRICITIES:
            rows = [*buildable, *map(row_of, -gains, -areas)]
            for plan, rigidity in zip(plans, rigidities, strict=True):
                rows += _within(rigidity, np.maximum(limit, plan.eccentricity()))
            if (found := programme.least(costs, rows)) is not None:
                return _most_even(programme, found, costs, rows, rigidities)
        return None

    taken = cheapest(needed)
    if taken is None:
        most = programme.least(0 * costs, buildable, list(map(row_of, -gains, -needed)))
        taken = most if most is None else cheapest(np.minimum(needed, gains @ most - _SPARE))
    return [] if taken is None else list(compress(options, taken))


def _most_even(
    programme: Programme, taken: Bools, costs: Floats, rows: list[Row], rigidities: list[Floats]
) -> Bools:
    """Swaps changes for their twins, so that a symmetric plan stays so if that costs no more."""
    others = ~np.isin(costs.round(4), costs[taken].round(4))
    no_dearer = row_of(costs, costs[taken].sum() + 1e-3), row_of(others.astype(float), 0.0)
    off_centre = [row for rigidity in rigidities for row in _within(rigidity, np.zeros(2))]
    even = programme.least(0 * costs, [*rows, *no_dearer], off_centre)
    return taken if even is None else even


def _variables(options: Sequence[Option], plans: Sequence[Plan], missing: Floats) -> Ints:
    """A storey that repeats the one below needs the same changes, which shrinks the search."""

    def shape(pier: Pier) -> Hashable:
        sizes = *pier.axis.start, *pier.axis.end, pier.thickness
        return pier.material, *map(to_mm, sizes)

    first_alike, last = {}, None
    for plan, areas in zip(plans, missing, strict=True):
        index, layout = plan.storey.index, (set(map(shape, plan.piers)), areas.round(4).tolist())
        first_alike[index] = first_alike.get(index - 1, index) if layout == last else index
        last = layout
    numbers: dict[Hashable, int] = {}
    keys = [(first_alike.get(o.old.storey, o.old.key), shape(o.old), shape(o.new)) for o in options]
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys])


def _stacks(menu: Menu, options: Sequence[Option]) -> Iterator[Row]:
    """One option to a pier, and under each an option that carries it."""
    piers = {pier.key: pier for pier in menu.building.piers}
    of_pier: dict[str, list[int]] = defaultdict(list)
    for index, option in enumerate(options):
        of_pier[option.old.key].append(index)
    for indices in of_pier.values():
        yield Row(dict.fromkeys(indices, 1.0), 1.0)
    for index, option in enumerate(options):
        for key in option.old.below:
            if key not in piers or not menu.carries(piers[key], option):
                able = [i for i in of_pier.get(key, ()) if menu.carries(options[i].new, option)]
                yield Row({index: 1.0} | dict.fromkeys(able, -1.0), 0.0)


def _openings(options: Sequence[Option]) -> Iterator[Row]:
    """Piers that grow into one opening from both sides share its room."""
    taken: dict[Lintel, dict[int, float]] = defaultdict(dict)
    rooms: dict[Lintel, float] = defaultdict(float)
    for index, option in enumerate(options):
        for opening, growth in option.narrows:
            taken[opening.lintel][index] = to_mm(growth)
            rooms[opening.lintel] = max(rooms[opening.lintel], to_mm(opening.room))
    return (Row(taken[lintel], room) for lintel, room in rooms.items())


def _rigidities(plan: Plan, options: Sequence[Option]) -> Floats:
    """A storey's rigidity and its moment, by direction: what each option adds, then as drawn."""
    found = np.zeros((2, 2, len(options) + 1))
    for index, option in enumerate(options):
        if option.old.storey == plan.storey.index:
            found[..., index] = plan.rigidity(option.new) - plan.rigidity(option.old)
    found[..., -1] = plan.total_rigidity
    # Scaled to suit the solver's tolerances.
    return found / max(found[0].max(), 1.0) * 100


def _within(rigidities: Floats, limits: Floats) -> list[Row]:
    """|ΣK·d| ≤ e·ΣK, which is linear in the options."""
    rigidity, moment = rigidities
    allowed = limits[:, None] * rigidity
    return [row_of(excess[:-1], -excess[-1]) for excess in (*moment - allowed, *-moment - allowed)]
