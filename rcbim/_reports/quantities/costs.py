"""The tables of quantities and of money."""

from collections.abc import Iterator

from rcbim._costing.budget import Budget, Total
from rcbim._costing.items import TRADES, Item
from rcbim._costing.prices import PriceList
from rcbim._costing.takeoff import Takeoff
from rcbim._reports.quantities.table import Words, rounded
from rcbim._reports.workbook import Row, Strong


def _items(takeoff: Takeoff) -> list[Item]:
    """Each trade, and then its items."""
    found = {one for _, item in takeoff for one in (item, Item(item.trade))}
    return sorted(found, key=lambda item: item.rank)


def quantity_rows(words: Words, takeoff: Takeoff) -> Iterator[Row]:
    storeys = sorted({storey for storey, _ in takeoff})
    yield [*words.heading("code", "description", "unit", "total"), *map(words.storey, storeys)]
    for item in _items(takeoff):
        own = [(s, q) for (s, one), q in takeoff.items() if item in (one, Item(one.trade))]
        amounts = [sum(q for s, q in own if storey in (None, s)) for storey in (None, *storeys)]
        row = [*words.item(item), *(round(amount, 3) or None for amount in amounts)]
        yield row if item.part else Strong(row)


def blank_price_rows(words: Words, takeoff: Takeoff) -> Iterator[Row]:
    yield words.heading("code", "description", "unit", "price", "output", "crews")
    for item in _items(takeoff):
        yield words.item(item) if item.part else Strong(words.item(item))


def budget_rows(words: Words, budget: Budget, currency: str) -> Iterator[Row]:
    money = [
        f"{words.say(key)} ({currency})" if currency else words.say(key)
        for key in ("price", "cost")
    ]
    yield [
        *words.heading("storey", "code", "description", "unit", "quantity"),
        *money,
        *words.heading("days", "source", "remark"),
    ]

    def summed(name: str, key: str, total: Total, days: Total | None = None) -> Row:
        amounts = rounded(total.value, 2), rounded(days.value, 1) if days else None
        return Strong(
            [
                name,
                None,
                words.say(key),
                None,
                None,
                None,
                *amounts,
                None,
                _remark(words, total, days),
            ]
        )

    for storey in sorted({line.storey for line in budget.lines}):
        name = words.storey(storey)
        for line in budget.within(storey):
            amounts = (
                round(line.quantity, 3),
                rounded(line.price, 4),
                rounded(line.cost, 2),
                rounded(line.days, 1),
            )
            yield [
                name,
                *words.item(line.item),
                *amounts,
                line.row,
                words.say("no_price") if line.price is None else None,
            ]
        yield summed(name, "subtotal", budget.direct(storey), budget.days(storey))
    yield summed("", "direct", budget.direct(), budget.days())
    if budget.terms.indirect is not None:
        yield summed("", "indirect", budget.indirect())
    yield summed("", "partial_total" if budget.unpriced else "total", budget.total())


def cost_rows(words: Words, budget: Budget) -> Iterator[Row]:
    """By level and trade."""
    trades = [trade for trade in TRADES if budget.within(trade=trade)]
    sums = "direct", "indirect", "total", "per_area", "days", "remark"
    yield words.heading("storey", *(f"trade_{trade}" for trade in trades), *sums)
    for storey in (*sorted({line.storey for line in budget.lines}), None):
        own = (budget.direct(storey, trade) for trade in trades)
        cells = [
            words.say("no_price") if one == (None, True) else rounded(one.value, 2) for one in own
        ]
        totals = (
            budget.direct(storey),
            budget.indirect(storey),
            budget.total(storey),
            budget.per_area(storey),
        )
        days = budget.days(storey)
        row = [
            *cells,
            *(rounded(one.value, 2) for one in totals),
            rounded(days.value, 1),
            _remark(words, totals[0], days),
        ]
        whole = words.say("partial_total" if budget.unpriced else "total")
        yield Strong([whole, *row]) if storey is None else [words.storey(storey), *row]


def _remark(words: Words, cost: Total, days: Total | None) -> str:
    said = [words.say("partial_cost")] * cost.partial
    said += [words.say("partial_days")] * bool(days and days.partial and days.value)
    return ". ".join(said)


def budget_notes(words: Words, budget: Budget, prices: PriceList) -> Iterator[Row]:
    say, total, days = words.say, budget.total(), budget.days()
    yield [say("prices"), prices.file.name]
    yield [say("currency"), prices.currency or say("not_given")]
    yield [say("direct"), rounded(budget.direct().value, 2)]
    share = budget.terms.indirect
    yield [say("indirect_share"), say("no_indirect") if share is None else round(100 * share, 2)]
    yield Strong(
        [
            say("partial_total" if total.partial else "total"),
            rounded(total.value, 2),
            _remark(words, total, None),
        ]
    )
    if dollars := budget.in_dollars().value:
        yield [
            say("in_dollars", rate=budget.terms.per_dollar),
            round(dollars, 2),
            _remark(words, total, None),
        ]
    if days.value:
        yield [
            say("days"),
            round(days.value, 1),
            say("partial_days") if days.partial else say("in_sequence"),
        ]
    for item in budget.unpriced:
        yield [say("no_price"), *words.item(item)[:2]]
    for row, text in prices.unknown:
        yield [say("unknown_row", row=row), text]
    used = {line.row for line in budget.lines}
    for item, price in prices.prices.items():
        if price.money and price.row not in used:
            yield [say("unused_row", row=price.row), item.code]
