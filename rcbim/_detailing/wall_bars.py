"""The steel of walls, spandrels and beams along walls, as sets of bars in the building."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from rcbim._building.model import Pier, Segment
from rcbim._building.shapes import Interval
from rcbim._codes.concrete import ConcreteRules
from rcbim._codes.walls import Curtain, WallRules
from rcbim._core.arrays import Point, Point3
from rcbim._core.materials import Bar, Concrete
from rcbim._core.outcome import BarSet, Lap
from rcbim._detailing.shapes import closed_tie, cross_tie, rounded
from rcbim._detailing.walls import WallSteel


@dataclass(frozen=True)
class Placer:
    """Makes the sets of one member. Zero is at the start of `axis`, at height `z`."""

    host: str
    key: str
    axis: Segment
    z: float
    cover: float = 0.02

    def __call__(
        self,
        name: str,
        role: Literal["main", "tie"],
        bar: Bar,
        path: Iterable[Point3],
        radius: float,
        offsets: Iterable[Point3],
    ) -> BarSet:
        frame = (*self.axis.start, self.z), self.axis.angle
        key, shape = f"{self.key}/{name}", rounded(path)
        return BarSet(
            self.host, key, role, bar, *frame, shape, radius, rounded(offsets), self.cover
        )


def stations(first: float, last: float, spacing: float) -> list[float]:
    """Evenly from one to the other, with no gap wider than `spacing`."""
    gaps = math.ceil((last - first) / spacing - 1e-9)
    if gaps < 1:
        return [(first + last) / 2]
    return [first + (last - first) * gap / gaps for gap in range(gaps + 1)]


def wall_bars(
    pier: Pier, heights: Interval, steel: WallSteel, cover: float, walls: WallRules
) -> Iterator[BarSet]:
    """Only the vertical bars are "main": they are the ones that go on into the foundation."""
    place = Placer(pier.guid, pier.key, pier.axis, heights[0], cover)
    height, verticals, rules = heights[1] - heights[0], steel.verticals, walls.concrete
    assert isinstance(pier.material, Concrete)
    zone = heights[0], heights[0] + min(pier.clear_height, height)
    offsets: dict[tuple[str, Bar], list[Point3]] = defaultdict(list)
    for row in verticals.rows:
        offsets[row.kind, row.bar] += [(row.at, y, 0.0) for y in verticals.across(row)]
    for (kind, bar), places in offsets.items():
        path = [(0.0, 0.0, 0.0), (0.0, 0.0, height)]
        bars = place(f"{kind}-bars", "main", bar, path, rules.bar_hook(bar, 90).radius, places)
        lap = Lap(
            walls.lap(bar, pier.material.fc), zone, cranked=kind != "web" and steel.ties is not None
        )
        yield replace(bars, lap=lap)
    yield from _horizontals(place, pier.length, height, steel, cover, rules)
    yield from _ties(place, height, steel, rules)


def _horizontals(
    place: Placer,
    length: float,
    height: float,
    steel: WallSteel,
    cover: float,
    rules: ConcreteRules,
) -> Iterator[BarSet]:
    """They run to the far face of any wall at the end, and hook round the end bars."""
    curtain, verticals = steel.horizontal, steel.verticals
    bar, hook = curtain.bar, rules.bar_hook(curtain.bar, 90)
    first, last = cover + bar.diameter / 2, length - cover - bar.diameter / 2
    half = verticals.thickness / 2 - verticals.inset + bar.diameter / 2
    margin = min(curtain.spacing, height) / 2
    levels = stations(margin, height - margin, curtain.spacing)
    if curtain.layers == 1:
        # A thin wall has no room for a hook across it, so the hook turns down.
        side = min((verticals.curtain.bar.diameter + bar.diameter) / 2, half)
        drop = hook.radius + hook.extension
        for name, sense, own in (
            ("horizontal", -1, [z for z in levels if z > drop + cover]),
            ("horizontal-low", 1, [z for z in levels if z <= drop + cover]),
        ):
            tail = sense * min(drop, height / 2)
            path = [(first, 0.0, tail), (first, 0.0, 0.0), (last, 0.0, 0.0), (last, 0.0, tail)]
            if own:
                yield place(name, "tie", bar, path, hook.radius, [(0.0, side, z) for z in own])
        return
    # Each hook crosses the wall, and goes back along the far face for the rest of its length.
    back = min(max(hook.radius + hook.extension - 2 * half, 2.5 * hook.radius), (last - first) / 3)
    for name, y, lift in (("left", half, 0.0), ("right", -half, bar.diameter)):
        corners = [(first + back, -y), (first, -y), (first, y), (last, y), (last, -y)]
        path = [(x, across, 0.0) for x, across in (*corners, (last - back, -y))]
        at = [(0.0, 0.0, z + lift) for z in levels]
        yield place(f"horizontal-{name}", "tie", bar, path, hook.radius, at)


def _ties(place: Placer, height: float, steel: WallSteel, rules: ConcreteRules) -> Iterator[BarSet]:
    if (ties := steel.ties) is None:
        return
    verticals, tie, hook = steel.verticals, ties.bar, rules.tie_hook(ties.bar)
    width = verticals.thickness - 2 * verticals.inset + tie.diameter
    margin = min(ties.spacing, height) / 2
    levels = stations(margin, height - margin, ties.spacing)
    hoops: dict[float, list[float]] = defaultdict(list)
    lengthwise: dict[float, list[Point]] = defaultdict(list)
    crossing = []
    for cage in verticals.cages:
        first = cage[0].at - (cage[0].bar.diameter + tie.diameter) / 2
        last = cage[-1].at + (cage[-1].bar.diameter + tie.diameter) / 2
        size, middle = round(last - first, 3), (first + last) / 2
        hoops[size].append(middle)
        crossing += [row.at + (row.bar.diameter + tie.diameter) / 2 for row in ties.held(cage)]
        beside = (cage[0].bar.diameter + tie.diameter) / 2
        lengthwise[size] += [(middle, y + beside) for y in verticals.across(cage[0])[1:-1]]
    for number, (size, middles) in enumerate(hoops.items(), 1):
        path = closed_tie((size, width), hook.radius, hook.extension, "horizontal")
        at = [(x, 0.0, z) for x in middles for z in levels]
        yield place(f"hoop-{number}", "tie", tie, path, hook.radius, at)
        if legs := lengthwise[size]:
            path = cross_tie(size, width / 4, hook.radius, hook.extension, "horizontal", 0)
            at = [(x, y, z - tie.diameter) for x, y in legs for z in levels]
            yield place(f"long-tie-{number}", "tie", tie, path, hook.radius, at)
    if crossing:
        room = min(crossing) - verticals.extent[0] - verticals.inset
        path = cross_tie(width, min(room, width), hook.radius, hook.extension, "horizontal", 1)
        at = [(x, 0.0, z + tie.diameter) for x in crossing for z in levels]
        yield place("cross-tie", "tie", tie, path, hook.radius, at)


@dataclass(frozen=True)
class BeamSteel:
    """The same main bars at the top and the bottom, with bars on the sides between them."""

    width: float
    depth: float
    cover: float
    bar: Bar
    lines: int
    layers: int
    # Between the centres of two layers.
    gap: float
    stirrups: Curtain
    side_bar: Bar
    side_rows: int

    @property
    def area(self) -> float:
        """Of one face."""
        return self.lines * self.layers * self.bar.area

    @property
    def edge(self) -> float:
        return self.cover + self.stirrups.bar.diameter + self.bar.diameter / 2

    @property
    def d(self) -> float:
        return self.depth - self.edge - (self.layers - 1) * self.gap / 2

    @property
    def between(self) -> float:
        """From the inner layer of one face to that of the other."""
        return self.depth - 2 * (self.edge + (self.layers - 1) * self.gap)

    @property
    def sides(self) -> Curtain:
        bar = self.side_bar if self.side_rows else self.bar
        return Curtain(bar, self.between / (self.side_rows + 1), self.stirrups.layers)

    @property
    def whole_area(self) -> float:
        return 2 * self.area + self.side_rows * self.stirrups.layers * self.side_bar.area

    def described(self) -> dict[str, str]:
        legs = "closed" if self.stirrups.layers > 1 else "one leg"
        found = {
            "Top and bottom": f"{self.lines * self.layers} Ø{self.bar.name} each",
            "Stirrups": f"Ø{self.stirrups.bar.name} @ {self.stirrups.spacing:.3g} m, {legs}",
        }
        return found | ({"Sides": str(self.sides)} if self.side_rows else {})


def beam_bars(
    place: Placer, steel: BeamSteel, ends: tuple[Point, Point], rules: ConcreteRules
) -> Iterator[BarSet]:
    """`place` is at the top. Each of `ends` says how far main bars run on, and then down."""
    span, tie = place.axis.length, steel.stirrups.bar
    (before, first_drop), (after, last_drop) = ends
    straight = [(-before, 0.0, 0.0), (span + after, 0.0, 0.0)]
    path = [(-before, 0.0, -first_drop)] * (first_drop > 0) + straight
    path += [(span + after, 0.0, -last_drop)] * (last_drop > 0)
    depths = [steel.edge + layer * steel.gap for layer in range(steel.layers)]
    heights = [z for depth in depths for z in (-depth, depth - steel.depth)]
    half = steel.width / 2 - steel.edge
    across = stations(-half, half, 2 * half / (steel.lines - 1)) if steel.lines > 1 else [0.0]
    radius = rules.bar_hook(steel.bar, 90).radius
    offsets = [(0.0, y, z) for z in heights for y in across]
    yield place("main", "main", steel.bar, path, radius, offsets)
    if steel.side_rows:
        rows = [-depths[-1] - steel.sides.spacing * (row + 1) for row in range(steel.side_rows)]
        offsets = [(0.0, y, z) for z in rows for y in sorted({across[0], across[-1]})]
        yield place("sides", "main", steel.side_bar, straight, radius, offsets)

    hook, inside = rules.tie_hook(tie), 2 * steel.cover + tie.diameter
    width, depth, y = steel.width - inside, steel.depth - inside, 0.0
    if steel.stirrups.layers > 1:
        shape = closed_tie((width, depth), hook.radius, hook.extension, "vertical")
    else:
        y = (steel.bar.diameter + tie.diameter) / 2
        shape = cross_tie(depth, width / 2 + y, hook.radius, hook.extension, "vertical", 1)
    margin = min(steel.stirrups.spacing, span) / 2
    along = stations(margin, span - margin, steel.stirrups.spacing)
    yield place(
        "stirrups", "tie", tie, shape, hook.radius, [(x, y, -steel.depth / 2) for x in along]
    )
