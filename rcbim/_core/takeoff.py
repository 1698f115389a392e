"""How much there is to build: the bar schedule, and concrete and steel by member."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from rcbim._core.materials import Bar

Kind = Literal[
    "footing", "column", "beam", "wall", "slab", "stair", "confinement", "bracing", "masonry"
]


class Shape(NamedTuple):
    """On the centre line, from corner to corner. It is the same however the bar is turned."""

    name: str
    legs: tuple[float, ...]
    # Degrees. A bend that goes back the other way is negative.
    bends: tuple[int, ...]
    radius: float


class Entry(NamedTuple):
    """All the bars of one mark."""

    mark: str
    bar: Bar
    shape: Shape
    length: float
    number: int
    mass: float


class Amount(NamedTuple):
    """Of one element. Concrete that two members share counts once."""

    guid: str
    kind: Kind
    concrete: float
    steel: float


def by_kind(amounts: Iterable[Amount]) -> dict[Kind, tuple[float, float]]:
    """Concrete and steel."""
    totals: dict[Kind, tuple[float, float]] = {}
    for one in amounts:
        concrete, steel = totals.get(one.kind, (0.0, 0.0))
        totals[one.kind] = concrete + one.concrete, steel + one.steel
    return totals
