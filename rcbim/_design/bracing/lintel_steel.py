"""The depth and the bars of a concrete lintel in a masonry wall."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from rcbim._codes.bracing import BracingRules, PanelLoad, Strip
from rcbim._codes.concrete import Hoops
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete
from rcbim._design.bracing.braces import Forces
from rcbim._design.concrete.choice import choose, passes, widest_spacing, worst_of_each
from rcbim._detailing.bracing import LintelCage
from rcbim._detailing.masonry import bar_inset

# Of ties that only hold the bars.
_NOMINAL_SPACING = 0.20
_WIDEST_ROW = 4


class Depth(NamedTuple):
    size: float
    # The height of wall whose load bends it sideways; none where it is cast with the slab.
    loaded_height: float


@dataclass(frozen=True)
class Header:
    """What a lintel must do. Equal ones are designed once."""

    clear_span: float
    width: float
    cover: float
    concrete: Concrete
    # To try in turn.
    depths: tuple[Depth, ...]
    # Factored: the largest under gravity alone, and with the earthquake.
    gravity: Forces
    with_quake: Forces
    sideways: PanelLoad
    # The shorter of its bearings.
    bearing: float
    # Whether it joins piers that sway, and so may yield.
    couples: bool
    cantilever: bool = False


@dataclass(frozen=True)
class LintelDesign:
    depth: float
    cage: LintelCage
    # What its hoops resist.
    shear: float
    checks: tuple[Check, ...]


@lru_cache(maxsize=4096)
def design_header(header: Header, rules: BracingRules) -> LintelDesign:
    """The shallowest that works, since a deeper one would tie the piers together."""
    designs = (_Trial(header, depth, rules).design() for depth in header.depths)
    return choose(designs, lambda design: design.checks)


@dataclass(frozen=True)
class _Trial:
    header: Header
    depth: Depth
    rules: BracingRules

    def design(self) -> LintelDesign:
        """With the least bars that are strong enough, or else the most that fit."""
        rows = self._rows()
        least = next((row for row in rows if passes(self.rules.steel_limits("", row))), rows[0])
        main = next((row for row in rows if passes(self._bending(row, least))), None)
        main = main or choose(rows, lambda row: self._bending(row, least))
        shear, ends, middle, hoop_checks = self._hoops(main, least)
        top, bottom = (main, least) if self.header.cantilever else (least, main)
        cage = LintelCage(
            (top.bar, int(top.count)), (bottom.bar, int(bottom.count)), self._tie, ends, middle
        )
        checks = worst_of_each([*self._bending(main, least), *hoop_checks])
        return LintelDesign(self.depth.size, cage, shear, checks)

    @property
    def _tie(self) -> Bar:
        concrete = self.rules.concrete
        hoop = concrete.tie_bars(concrete.main_bars[0], "moderate")[0]
        return hoop if self.header.couples else self.rules.masonry.detailing.ties[0]

    def _inset(self, bar: Bar) -> float:
        return bar_inset(self.header.cover, bar, self._tie, self.rules.masonry.detailing)

    def _rows(self) -> list[Strip]:
        """One layer of bars, lightest first."""
        header, concrete, h = self.header, self.rules.concrete, self.depth.size
        rows = []
        for bar in self.rules.masonry.detailing.bars:
            room, pitch = header.width - 2 * self._inset(bar), concrete.clear_spacing("beam", bar)
            most = min(math.floor(room / (pitch + bar.diameter)) + 1, _WIDEST_ROW)
            if not header.couples or self._tie in concrete.tie_bars(bar, "moderate"):
                d = h - self._inset(bar)
                rows += [
                    Strip(header.width, h, d, bar, n, header.concrete) for n in range(2, most + 1)
                ]
        return sorted(rows, key=lambda row: row.steel)

    def _bending(self, main: Strip, other: Strip) -> Iterator[Check]:
        header, rules, h = self.header, self.rules, self.depth.size
        gravity, span = header.gravity, header.clear_span + min(h, header.bearing)
        yield rules.lintel_depth(h, span, header.cantilever)
        flexure = rules.flexure("lintel", main, gravity.moment)
        yield flexure.on("", "", gravity.combination)
        yield from rules.steel_limits("lintel", main)
        if self.depth.loaded_height:
            # One bar of each row lies on the stretched side.
            bar = min(main.bar, other.bar, key=lambda bar: bar.area)
            count, d = (main.bar.area + other.bar.area) / bar.area, header.width - self._inset(bar)
            side = Strip(h, header.width, d, bar, count, header.concrete)
            line = header.sideways.pressure * self.depth.loaded_height
            moment = line * span**2 / (2 if header.cantilever else 8)
            down = header.with_quake.moment / flexure.capacity
            both = rules.lintel_biaxial(down, rules.flexure("", side, moment).ratio)
            yield both.on("", "", f"{header.with_quake.combination}, across the wall")
        hook, embedded = rules.concrete.bar_hook(main.bar, 180), header.bearing - header.cover
        # At a simple support the bars pull with half the shear, as in a truss at 45°.
        pull = rules.flexure("", main, gravity.shear / 2 * main.effective_depth).ratio
        yield rules.anchorage(
            "lintel", main, flexure.ratio if header.cantilever else pull, embedded
        )
        yield rules.lintel_embedment(embedded + (math.pi - 1) * hook.radius)
        room = rules.concrete.hook_room(main.bar, h - 2 * (header.cover + self._tie.diameter))
        yield replace(room, id="lintel.hook-room")

    def _hoops(self, main: Strip, other: Strip) -> tuple[float, float, float, list[Check]]:
        """The shear, the spacings at the ends and between, and their checks."""
        header, rules, gravity = self.header, self.rules, self.header.gravity
        shear, name = gravity.shear, gravity.combination
        if header.couples and not header.cantilever:
            hinges = sum(rules.nominal_moment(row) for row in (main, other)) / header.clear_span
            if header.with_quake.shear + hinges > shear:
                shear, name = header.with_quake.shear + hinges, "capacity design"
        elif (plain := rules.shear("lintel", main, shear)).passes:
            return shear, _NOMINAL_SPACING, _NOMINAL_SPACING, [plain.on("", "", name)]

        def checks(spacing: float, hinge: Bar | None) -> Iterator[Check]:
            return rules.lintel_hoops(main, Hoops(self._tie, 2, spacing), shear, hinge)

        thinnest = min(main.bar, other.bar, key=lambda bar: bar.area) if header.couples else None
        ends = widest_spacing(lambda spacing: checks(spacing, thinnest))
        middle = widest_spacing(lambda spacing: checks(spacing, None))
        found = [*checks(ends, thinnest), *checks(middle, None)]
        return shear, ends, middle, [check.on("", "", name) for check in found]
