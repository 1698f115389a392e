"""What each pier could become, and what it then needs of the piers under it."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from rcbim._building.model import Building, Pier, Segment
from rcbim._codes.masonry import MasonryRules
from rcbim._core.arrays import Point
from rcbim._core.materials import Concrete, Masonry
from rcbim._design.masonry.counting import cut_off, panel_of, to_mm
from rcbim._design.masonry.fix.openings import Opening, openings_of

# Ends this near are the same end: lengths are rounded to the millimetre.
_SAME_END = 0.0004


@dataclass(frozen=True)
class Option:
    old: Pier
    new: Pier
    # The openings that it narrows, and by how much.
    narrows: tuple[tuple[Opening, float], ...]

    @cached_property
    def moved_ends(self) -> list[Point]:
        ends = self.new.axis.start, self.new.axis.end
        return [end for end in ends if max(_beyond(self.old, [end])) > 0]


@dataclass(frozen=True)
class Menu:
    building: Building
    rules: MasonryRules
    concrete: Concrete
    solid: Masonry

    @cached_property
    def _cut_off(self) -> dict[str, str]:
        return cut_off(self.building)

    @cached_property
    def _openings(self) -> dict[tuple[str, int], Opening]:
        return openings_of(self.building)

    def options(self, wanted: Callable[[Pier], bool]) -> list[Option]:
        """Of the `wanted` piers, and of every pier under them, from the top down."""
        carried: dict[str, list[Option]] = defaultdict(list)
        found: list[Option] = []
        for pier in sorted(self.building.piers, key=lambda pier: -pier.storey):
            if pier.key in self._cut_off:
                continue
            tried: list[Pier | None] = [*self._own(pier)] if wanted(pier) else []
            tried += [self._under(upper, pier) for upper in carried[pier.key]]
            distinct = {_sizes(pier, new): new for new in reversed(tried) if new}
            distinct.pop(_sizes(pier, pier), None)
            options = [option for new in distinct.values() if (option := self._fitted(pier, new))]
            for key in pier.below:
                carried[key] += options
            found += options
        return found

    def carries(self, lower: Pier, upper: Option) -> bool:
        """Nothing thicker over thinner, no concrete over masonry, and no new end in the air."""
        return (
            to_mm(lower.thickness) >= to_mm(upper.new.thickness)
            and (isinstance(lower.material, Concrete) or isinstance(upper.new.material, Masonry))
            and max(_beyond(lower, upper.moved_ends)) == 0
            and self._sound(lower)
        )

    def counts(self, pier: Pier) -> bool:
        reason = self.rules.why_not_counted(panel_of(pier), self.building.storey_count)
        return not reason and pier.key not in self._cut_off

    def forbidden(self, pier: Pier) -> bool:
        storeys = self.building.storey_count
        material = pier.material
        return isinstance(material, Masonry) and not self.rules.unit(material, storeys).passes

    def _own(self, pier: Pier) -> Iterator[Pier]:
        """Every change after which the pier counts."""
        made = self._built(pier, self.solid if self.forbidden(pier) else pier.material)
        if isinstance(pier.material, Masonry):
            made += self._built(pier, self.concrete)[:1]
        short = self.rules.wall_sizes.least_length - pier.length + pier.over_openings
        for new in made:
            if self.counts(new):
                yield new
            else:
                yield from (_longer(new, short, 0.0), _longer(new, 0.0, short))

    def _under(self, upper: Option, pier: Pier) -> Pier | None:
        """The least change after which a pier carries the one above."""
        material = self.solid if self.forbidden(pier) else pier.material
        if isinstance(material, Masonry) and isinstance(upper.new.material, Concrete):
            material = self.concrete
        longer = _longer(pier, *_beyond(pier, upper.moved_ends))
        made = self._built(longer, material, upper.new.thickness)
        return made[0] if made else None

    def _built(self, pier: Pier, material: Concrete | Masonry, least: float = 0.0) -> list[Pier]:
        """The pier in a material, at each sound thickness. It never gets thinner."""
        sizes, least = self.rules.wall_sizes, max(least, pier.thickness)
        usual = sizes.masonry if isinstance(material, Masonry) else sizes.concrete
        thicknesses = [size for size in usual if size >= to_mm(least)]
        as_drawn = material == pier.material and to_mm(least) == to_mm(pier.thickness)
        cast = isinstance(material, Concrete) and least > usual[0]
        if as_drawn or cast or not thicknesses:
            thicknesses.insert(0, pier.thickness if as_drawn else least)
        made = (replace(pier, material=material, thickness=size) for size in thicknesses)
        return [new for new in made if self._sound(new)]

    def _fitted(self, pier: Pier, new: Pier) -> Option | None:
        narrows = []
        for end, growth in enumerate(_beyond(pier, [new.axis.start, new.axis.end])):
            if growth > 0:
                opening = self._openings.get((pier.key, end))
                if opening is None or to_mm(growth) > to_mm(opening.room):
                    return None
                narrows.append((opening, growth))
        return Option(pier, new, tuple(narrows))

    def _sound(self, pier: Pier) -> bool:
        """Whether it would count if it were long enough."""
        panel = replace(panel_of(pier), length=self.rules.wall_sizes.least_length, over_openings=0)
        return not self.rules.why_not_counted(panel, self.building.storey_count)


def _longer(pier: Pier, before: float, after: float) -> Pier:
    if before == after == 0:
        return pier
    axis = Segment(pier.axis.point(-before), pier.axis.point(pier.length + after))
    return replace(pier, axis=axis)


def _beyond(pier: Pier, points: list[Point]) -> tuple[float, float]:
    """How far some points reach before a pier's start, and after its end."""
    marks = [0.0, pier.length, *(pier.axis.locate(point)[0] for point in points)]
    before, after = -min(marks), max(marks) - pier.length
    return before * (before > _SAME_END), after * (after > _SAME_END)


def _sizes(old: Pier, new: Pier) -> tuple[object, ...]:
    growth = _beyond(old, [new.axis.start, new.axis.end])
    return new.material, *map(to_mm, (new.thickness, *growth))
