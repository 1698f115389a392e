"""The least building that a designer needs round one member."""

from collections.abc import Iterator
from typing import Any

from rcbim._building.model import Building, Level, Storey
from rcbim._codes.concrete import ConcreteRules, Ductility
from rcbim._core.axes import Axes
from rcbim._core.checks import Check, NotChecked
from rcbim._core.errors import InputError
from rcbim._core.materials import Bar
from rcbim._design.context import FrameContext
from rcbim._members.given import Given

# Stands for the GlobalId and the key of the member.
KEY = "member"
# Of the base shear, on walls: the least with which a system has that name.
_WALL_SHARES = {"frames": 0.0, "dual": 0.3, "walls": 0.8}


def one_storey(height: float, name: str = "", **members: Any) -> Building:
    levels = Level(0, name, KEY, 0.0), Level(1, name, KEY, height)
    return Building("", KEY, Axes(), levels, (Storey(1, name, KEY, 0.0, height, 1.0),), **members)


def context_of(given: Given, usual: str = "frames", **more: Any) -> FrameContext:
    system = given.get("system", usual)
    shares = (_WALL_SHARES[system],) * 2
    return FrameContext((system, system), shares, more.pop("stability", {}), **more)


def system_remark(context: FrameContext) -> str:
    return f"It is detailed for this seismic system: {context.systems[0]}."


def unshaken(given: Given, span: float) -> tuple[NotChecked, ...]:
    """Of a span that is given no vertical quake."""
    reason = "the vertical quake on a span this long"
    return (NotChecked(KEY, reason),) * (span >= given.rules.seismic.long_span)


def ductility_of(context: FrameContext, rules: ConcreteRules) -> Ductility:
    return rules.ductility(context.systems[0], context.wall_shares[0])


def tie_spacings(given: Given) -> tuple[Bar, tuple[float, float]]:
    """The tie, and its spacing at the ends and between them."""
    tie, close = given.spaced("bars.ties")
    other, wide = (
        given.spaced("bars.ties_middle") if given.get("bars.ties_middle") else (tie, close)
    )
    if wide < close:
        # A column's shear is checked between its end zones, where ties are never closer.
        raise InputError(
            "The ties are closer in the middle than at the ends.",
            "Correct bars.ties or bars.ties_middle.",
        )
    return min(tie, other, key=lambda bar: bar.area), (close, wide)


def tie_size(
    member: str, main: Bar, tie: Bar, ductility: Ductility, rules: ConcreteRules
) -> Iterator[Check]:
    """A designer picks only among the ties that are allowed, so it has no such check."""
    least = rules.tie_bars(main, ductility)[0].diameter
    formula = "The tie is no thinner than the code asks for these bars"
    yield Check(
        f"{member}.hoop-size", rules.name, "", formula, least, tie.diameter, "m", kind="rule"
    )
