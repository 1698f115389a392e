"""Results gathered as people read them, the same in the terminal and on a page."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from rcbim._core.arrays import Point
from rcbim._core.checks import Check, NotChecked
from rcbim._core.fix import Fix, WallChange
from rcbim._core.results import Density, Design, DirectionDensity, PierCount, StoreyDensity
from rcbim._reports.wording import Wording

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    """In the order in which the keys first come."""
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def reasons_counted(items: Iterable[NotChecked]) -> list[tuple[str, int]]:
    """The commonest first."""
    return Counter(item.sentence for item in items).most_common()


def directions(storey: StoreyDensity) -> tuple[tuple[str, DirectionDensity], ...]:
    return ("X", storey.x), ("Y", storey.y)


def other_failures(density: Density) -> list[Check]:
    """Failed checks that the table of storeys does not show."""
    shown = {(storey.guid, storey.name) for storey in density.storeys}
    return [c for c in density.checks if not c.passes and (c.guid, c.place) not in shown]


def piers_by_reason(density: Density, counted: bool) -> dict[str, list[tuple[str, PierCount]]]:
    """Each with its storey's name. The reason that takes in most wall comes first."""
    piers = [(s.name, pier) for s in density.storeys for pier in s.piers if pier.counted == counted]
    groups = grouped(piers, lambda item: item[1].reason).items()
    return dict(sorted(groups, key=lambda group: -sum(pier.length for _, pier in group[1])))


def changes_by_wall(fix: Fix | None) -> list[list[WallChange]]:
    """The same change, in every storey where it is made."""

    def kind(change: WallChange) -> Hashable:
        sizes = change.length_before, change.thickness_before, change.thickness_after
        return change.action, in_cm(change.start, change.end), tuple(map(_whole_cm, sizes))

    return list(grouped(fix.changes if fix else (), kind).values())


def in_cm(*points: Point) -> frozenset[tuple[int, int]]:
    """Equal for shapes that look the same on a plan."""
    return frozenset((_whole_cm(x), _whole_cm(y)) for x, y in points)


def _whole_cm(length: float) -> int:
    # Off the half centimetre, where walls are often drawn and noise would tip the rounding.
    return round(length * 100 + 0.13)


def cited(check: Check, words: Wording | None = None) -> str:
    """Without `words`, as the JSON has it."""
    if words is None:
        return f"{check.id} ({check.code} {check.clause})"
    source = " ".join(map(words.sentence, filter(None, (check.code, check.clause))))
    return f"{words.check_name(check.id)} ({source})"


def codes_named(words: Wording, codes: Iterable[str]) -> str:
    return words.label("codes", codes=", ".join(map(words.sentence, dict.fromkeys(codes))))


def names_in(words: Wording, design: Design) -> dict[str, str]:
    """By GlobalId. Only the names that rcbim gave are translated."""
    ours = {member.guid for member in design.outcome.proposed}
    return {
        guid: words.sentence(name) if guid in ours else words.element(name)
        for guid, name in design.names.items()
    }
