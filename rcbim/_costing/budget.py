"""Quantities times prices. What has no price has no cost, and makes every total over it partial."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from rcbim._costing.items import Item, Trade
from rcbim._costing.prices import PriceList
from rcbim._project.settings import Costs


class Line(NamedTuple):
    storey: int
    item: Item
    quantity: float
    # For one of our units.
    price: float | None
    # Our units in a day.
    output: float | None = None
    # Of the price list.
    row: int | None = None

    @property
    def cost(self) -> float | None:
        return None if self.price is None else self.quantity * self.price

    @property
    def days(self) -> float | None:
        return self.quantity / self.output if self.output else None


class Total(NamedTuple):
    # None where nothing in it is known.
    value: float | None
    partial: bool

    def times(self, factor: float) -> "Total":
        return self._replace(value=None if self.value is None else self.value * factor)


def total_of(values: Iterable[float | None]) -> Total:
    listed = list(values)
    known = [value for value in listed if value is not None]
    return Total(sum(known) if known else None, len(known) < len(listed))


@dataclass(frozen=True)
class Budget:
    lines: tuple[Line, ...]
    terms: Costs
    # By storey.
    areas: Mapping[int, float]

    def within(self, storey: int | None = None, trade: Trade | None = None) -> list[Line]:
        return [
            one
            for one in self.lines
            if storey in (None, one.storey) and trade in (None, one.item.trade)
        ]

    def direct(self, storey: int | None = None, trade: Trade | None = None) -> Total:
        return total_of(line.cost for line in self.within(storey, trade))

    def indirect(self, storey: int | None = None) -> Total:
        """Unknown where no share is given."""
        share = self.terms.indirect
        return Total(None, False) if share is None else self.direct(storey).times(share)

    def total(self, storey: int | None = None) -> Total:
        return self.direct(storey).times(1 + (self.terms.indirect or 0.0))

    def per_area(self, storey: int | None = None) -> Total:
        area = sum(own for index, own in self.areas.items() if storey in (None, index))
        return self.total(storey).times(1 / area) if area else Total(None, False)

    def in_dollars(self) -> Total:
        rate = self.terms.per_dollar
        return self.total().times(1 / rate) if rate else Total(None, False)

    def days(self, storey: int | None = None) -> Total:
        """With each item built after the one before it."""
        return total_of(line.days for line in self.within(storey))

    @property
    def unpriced(self) -> list[Item]:
        return sorted(
            {line.item for line in self.lines if line.price is None}, key=lambda one: one.rank
        )


def budget_of(
    takeoff: Mapping[tuple[int, Item], float],
    prices: PriceList,
    terms: Costs,
    areas: Mapping[int, float],
) -> Budget:
    lines = []
    for (storey, item), quantity in takeoff.items():
        found, output = prices.of(item), prices.output_of(item)
        price = found.money * found.share(item) if found and found.money else None
        lines.append(Line(storey, item, quantity, price, output, found.row if found else None))
    return Budget(tuple(lines), terms, areas)
