"""What a designer hands back: checks, bars, and the members that it proposes."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Literal, NamedTuple

from rcbim._core.arrays import Point, Point3
from rcbim._core.checks import Check, NotChecked
from rcbim._core.diagrams import Diagram
from rcbim._core.materials import Bar
from rcbim._core.takeoff import Kind
from rcbim._core.units import Quantity


class Lap(NamedTuple):
    """How the upright bars of one member go on from those under it. Heights are world z."""

    length: float
    # Where a lap may lie, if anywhere.
    zone: tuple[float, float] | None = None
    # Whether the upper bar is bent to pass the lower one, so that both keep their place.
    cranked: bool = False
    # The top of the hook with which a bar ends where nothing continues it.
    hook: float | None = None


@dataclass(frozen=True)
class BarSet:
    """Equal bars of one host. Shapes are local, so that equal members share them in the IFC."""

    host: str
    # Unique within the host and the same on every run: the GlobalId derives from it.
    key: str
    role: Literal["main", "tie", "bed-joint"]
    bar: Bar
    # The set's own axes in building coordinates: its zero, and its x axis in plan. z stays up.
    origin: Point3
    angle: float
    # Centre line of one bar with sharp corners; each is rounded to `bend_radius` (on the centre
    # line), or as far as its legs allow.
    path: tuple[Point3, ...]
    bend_radius: float
    # One translation of the path per bar.
    offsets: tuple[Point3, ...]
    # The least concrete round it. Zero for a bar in mortar.
    cover: float = 0.02
    # The clear gap between parallel bars of one `row`, or else of this set.
    gap: float = 0.0
    row: str = ""
    # How it may move to pass other bars. A tie that "flips" may go on either side of its bar.
    play: Literal["fixed", "sideways", "free", "flips"] = "sideways"
    # Until the bars of all members are joined.
    lap: Lap | None = None
    # Whether its last end meets another bar in a coupler.
    coupled: bool = False
    # Shared by all bars of one size and shape.
    mark: str = ""


@dataclass(frozen=True)
class Proposed:
    """A concrete member that the design needs and the architect did not draw: a prism."""

    guid: str
    kind: Literal["column", "beam", "footing", "slab"]
    name: str
    # The architect's element that it serves.
    host: str
    centre: Point
    angle: float
    # Along and across `angle`.
    size: tuple[float, float]
    bottom: float
    top: float
    # Corners of its plan, from `centre` and along and across `angle`, where that is not `size`.
    outline: tuple[Point, ...] = ()
    # In quantities. None counts it with its host.
    counts_as: Kind | None = None

    @property
    def volume(self) -> float:
        sides = zip(self.outline, self.outline[1:] + self.outline[:1], strict=True)
        area = abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in sides)) / 2
        return (area or self.size[0] * self.size[1]) * (self.top - self.bottom)


@dataclass(frozen=True)
class MemberRecord:
    """Forces and steel of one designed part of an element, for property sets and reports."""

    guid: str
    place: str
    # Design forces by symbol, such as "Pu" or "Mu_negative"; sizes, never signed.
    forces: Mapping[str, Quantity] = field(default_factory=dict)
    # Bars as an engineer would write them, such as "Top": '3 Ø5/8"'.
    steel: Mapping[str, str] = field(default_factory=dict)
    # What it shares with all others of its type, where that is more than `steel`.
    likeness: str = ""
    # Such as "C2", once all members are designed.
    type: str = ""
    # Made only for the few members that a report shows.
    diagrams: Callable[[], Iterable[Diagram]] = field(default=tuple, compare=False, repr=False)


@dataclass(frozen=True)
class SizeRequest:
    """The smallest size at which a member that fails would work, under the same forces."""

    guid: str
    place: str
    kind: Literal["beam", "column", "wall", "slab", "stair", "footing"]
    # The member's key; its GlobalId where it has none.
    key: str
    # Beams: width, depth. Columns: along and across their angle. Footings: length, width, depth.
    # Walls, slabs and stairs: thickness.
    drawn: tuple[float, ...]
    needed: tuple[float, ...]
    # The ids of the checks that it mends.
    mends: tuple[str, ...]


FaultKind = Literal["cover", "spacing", "clash", "eased"]


class Fault(NamedTuple):
    """Of a bar where it lies. One that a fixer can put right by hand is only "eased"."""

    kind: FaultKind
    host: str
    # Of the bar that it meets.
    other: str
    point: Point3


@dataclass(frozen=True)
class Outcome:
    checks: tuple[Check, ...] = ()
    not_checked: tuple[NotChecked, ...] = ()
    assumptions: tuple[str, ...] = ()
    records: tuple[MemberRecord, ...] = ()
    bars: tuple[BarSet, ...] = ()
    proposed: tuple[Proposed, ...] = ()
    requests: tuple[SizeRequest, ...] = ()
    faults: tuple[Fault, ...] = ()


def merged(outcomes: Iterable[Outcome]) -> Outcome:
    """All of them in order, with repeated remarks kept once."""
    parts = list(outcomes)
    joined = {
        item.name: tuple(value for part in parts for value in getattr(part, item.name))
        for item in fields(Outcome)
    }
    for remarks in ("not_checked", "assumptions"):
        joined[remarks] = tuple(dict.fromkeys(joined[remarks]))
    return Outcome(**joined)
