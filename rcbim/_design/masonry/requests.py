"""The least thickness at which each masonry pier, and each storey, would pass."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from rcbim._building.model import Building, Pier
from rcbim._codes.masonry import MasonryRules
from rcbim._core.checks import Check
from rcbim._core.materials import Masonry
from rcbim._core.outcome import SizeRequest
from rcbim._design.masonry.cages import depths
from rcbim._design.masonry.counting import exclusions, grounded, panel_of, shares, to_mm
from rcbim._design.masonry.density import reference_masonry, wall_density
from rcbim._design.masonry.framed import Framed

# Past this, masonry is the wrong material.
_THICKEST = 0.60
# A wall this nearly along an axis is worth thickening for it.
_ALONG = 0.5


class _Needs:
    """By pier key: the thickness asked for so far, and the checks that it mends."""

    def __init__(self, framed: Mapping[str, Framed]) -> None:
        self.framed = framed
        self.thickness = {key: to_mm(one.pier.thickness) for key, one in framed.items()}
        self.mends: dict[str, dict[str, None]] = defaultdict(dict)

    def ask(self, key: str, thickness: float, mends: Sequence[str]) -> None:
        """No wall may be thicker than the masonry that it stands on."""
        if key in self.framed and thickness > to_mm(self.framed[key].pier.thickness):
            self.thickness[key] = max(self.thickness[key], thickness)
            self.mends[key] |= dict.fromkeys(mends)
            for under in self.framed[key].pier.below:
                self.ask(under, thickness, mends)


def wall_requests(
    building: Building,
    framed: Mapping[str, Framed],
    strengths: Sequence[Check],
    rules: MasonryRules,
) -> tuple[SizeRequest, ...]:
    """`strengths` are the checks of the storeys. Forces are those of the walls as drawn."""
    needs = _Needs(framed)
    for key, one in framed.items():
        if failed := [c.id for c in _sized_by(one, needs.thickness[key], rules) if not c.passes]:
            sizes = _thicker(to_mm(one.pier.thickness), rules)
            works = (t for t in sizes if all(c.passes for c in _sized_by(one, t, rules)))
            needs.ask(key, next(works, 0.0), failed)
    usual = next(iter(framed.values())).wall.material if framed else None
    if usual:
        _for_storeys(building, needs, strengths, usual, rules)
    return tuple(
        SizeRequest(
            (pier := framed[key].pier).guid,
            pier.place,
            "wall",
            key,
            (to_mm(pier.thickness),),
            (needs.thickness[key],),
            tuple(needs.mends[key]),
        )
        for key in framed
        if key in needs.mends
    )


def _thicker(drawn: float, rules: MasonryRules) -> list[float]:
    """The bonds that are built, and then steps."""
    built = rules.wall_sizes.masonry
    return [t for t in (*built, *list(depths(built[-1], _THICKEST))[1:]) if t > drawn]


def _sized_by(framed: Framed, thickness: float, rules: MasonryRules) -> list[Check]:
    panel = replace(panel_of(framed.pier), thickness=thickness)
    wall = replace(framed.wall, thickness=thickness)
    return [rules.thickness(panel), rules.axial_stress(wall, panel), rules.cracking(wall)]


def _for_storeys(
    building: Building,
    needs: _Needs,
    strengths: Sequence[Check],
    usual: Masonry,
    rules: MasonryRules,
) -> None:
    reference = reference_masonry(building, exclusions(building, rules), usual)
    continuous, count = grounded(building), building.storey_count

    def counts(pier: Pier, t: float) -> bool:
        panel = replace(panel_of(pier), thickness=t)
        return pier.key in continuous and not rules.why_not_counted(panel, count)

    def area(one: Framed, t: float) -> float:
        panel = replace(panel_of(one.pier), thickness=t)
        plan = building.storeys[one.pier.storey - 1].plan_area
        return counts(one.pier, t) * rules.shear_area(panel, reference) / max(plan, 1e-9)

    def strength(one: Framed, t: float) -> float:
        return (counts(one.pier, t) and len(one.row) > 1) * rules.strength(
            replace(one.wall, thickness=t)
        )

    failed = [(c, area) for c in wall_density(building, rules, usual).checks if not c.passes]
    failed += [(check, strength) for check in strengths if not check.passes]
    # From the top down, since what is asked of a storey thickens those under it too.
    for storey in reversed(building.storeys):
        here = [one for one in needs.framed.values() if one.pier.storey == storey.index]
        for check, worth in failed:
            if (check.guid, check.place) == (storey.guid, storey.name):
                for key, thickness in _thickened(check, here, worth, needs, rules):
                    needs.ask(key, thickness, [check.id])


def _thickened(
    check: Check,
    walls: Sequence[Framed],
    worth: Callable[[Framed, float], float],
    needs: _Needs,
    rules: MasonryRules,
) -> Iterator[tuple[str, float]]:
    """The longest first, one size at a time. Equal walls go together, to keep a plan symmetric.

    Nothing is asked where even the thickest would fall short.
    """
    axis = "xy".index(check.id[-1])

    def gain(one: Framed, t: float) -> float:
        drawn = worth(one, to_mm(one.pier.thickness))
        return shares(one.pier.axis)[axis] * (worth(one, t) - drawn)

    sizes = {one.pier.key: needs.thickness[one.pier.key] for one in walls}
    gains = {one.pier.key: gain(one, sizes[one.pier.key]) for one in walls}
    useful = [one for one in walls if shares(one.pier.axis)[axis] >= _ALONG - 1e-9]
    useful.sort(key=lambda one: -round(one.pier.length, 2))
    groups = [list(group) for _, group in groupby(useful, lambda one: round(one.pier.length, 2))]
    steps = ((t, group) for t in _thicker(0.0, rules) for group in groups)
    while check.capacity + sum(gains.values()) < check.demand:
        if (step := next(steps, None)) is None:
            return
        for one in step[1]:
            if (more := gain(one, step[0])) > gains[one.pier.key]:
                sizes[one.pier.key], gains[one.pier.key] = step[0], more
    yield from ((key, size) for key, size in sizes.items() if gains[key] > 0)
