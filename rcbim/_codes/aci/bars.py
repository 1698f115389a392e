"""Cover, hooks, anchorage and laps (chapters 7 and 12)."""

import math
from collections.abc import Iterator
from typing import Literal

from rcbim._codes.aci.version import Clauses, root
from rcbim._codes.concrete import Ductility, Hook, Member, Rectangle
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM, MPA

_LAP_STEP = 50 * MM


class Bars(Clauses):
    @property
    def cover(self) -> float:
        return self.version.covers.frame

    @property
    def main_bars(self) -> tuple[Bar, ...]:
        return self.version.catalogue.main

    @property
    def stock_length(self) -> float:
        return self.version.catalogue.stock_length

    @property
    def cover_clause(self) -> str:
        return self.book.cite("7.7.1")

    @property
    def spacing_clause(self) -> str:
        return self.book.cite("7.6")

    def tie_bars(self, main: Bar, ductility: Ductility) -> tuple[Bar, ...]:
        """7.10.5.1: the smallest holds every bar of the catalogue."""
        return self.version.catalogue.ties

    def clear_spacing(self, member: Member, bar: Bar) -> float:
        diameters, least = (1.0, 25 * MM) if member == "beam" else (1.5, 40 * MM)
        return max(diameters * bar.diameter, least)

    def cover_check(self, member: Member, placed: float) -> Check:
        formula = "the code's cover, with two bars to a face at their least clear spacing"
        return self.book.rule(f"{member}.cover", "7.6, 7.7.1", formula, self.cover, placed, "m")

    def tie_hook(self, bar: Bar) -> Hook:
        """7.1.4 and 7.2.2."""
        return Hook(2.5 * bar.diameter, max(6 * bar.diameter, 75 * MM))

    def bar_hook(self, bar: Bar, degrees: Literal[90, 180]) -> Hook:
        """7.1 and table 7.2."""
        radius = (3.5 if bar.diameter < 26 * MM else 4.5) * bar.diameter
        return Hook(radius, {90: 12 * bar.diameter, 180: max(4 * bar.diameter, 65 * MM)}[degrees])

    def hook_room(self, bar: Bar, room: float) -> Check:
        needed, formula = 2 * self.bar_hook(bar, 180).radius, "a 180° hook fits in the depth"
        return self.book.rule(
            "beam.hook-room", "7.1, 7.2", formula, needed + bar.diameter, room, "m"
        )

    def hook_anchorage(
        self, bar: Bar, fc: float, fy: float, side_cover: float, end_cover: float, embedded: float
    ) -> Check:
        db, factor = bar.diameter, 0.7 if side_cover >= 65 * MM and end_cover >= 50 * MM else 1.0
        return self.book.rule(
            "beam.anchorage",
            "12.5",
            "ldh = max(factor·0.24·fy·db/√f'c [MPa], 8·db, 150 mm) ≤ embedment",
            max(factor * 0.24 * fy * db / root(fc), 8 * db, 150 * MM),
            embedded,
            "m",
            db=db,
            fc=fc,
            fy=fy,
            factor=factor,
        )

    def joint_anchorage(
        self, bar: Bar, fc: float, covers: tuple[float, float], embedded: float
    ) -> Iterator[Check]:
        db, fy = bar.diameter, self.steel.fy
        needed = max(fy * db / (5.4 * root(fc)), 8 * db, 150 * MM)
        formula = "ldh = max(fy·db/(5.4·√f'c) [MPa], 8·db, 150 mm) ≤ embedment"
        inputs = {"db": db, "fc": fc, "fy": fy}
        yield self.book.rule("beam.anchorage", "21.7.5.1", formula, needed, embedded, "m", **inputs)

    def compression_anchorage(self, bar: Bar, fc: float, fy: float, embedded: float) -> Check:
        needed = max(max(0.24 / root(fc), 0.043 / MPA) * fy * bar.diameter, 200 * MM)
        formula = "ldc = max(0.24·fy/√f'c, 0.043·fy)·db [MPa] and 200 mm ≤ embedment"
        inputs = {"db": bar.diameter, "fc": fc, "fy": fy}
        return self.book.rule("beam.anchorage", "12.3", formula, needed, embedded, "m", **inputs)

    def development(self, bar: Bar, fc: float, top: bool = False, edge: float = 0.0) -> float:
        """12.2.2, with its favourable cover and spacing; or 12.2.3, given cb + Ktr as `edge`."""
        small, large, limit = self.version.development
        db = bar.diameter
        divisor = small if db < limit else large
        if edge:
            divisor = 1.1 * min(edge / db, 2.5) / (0.8 if db < limit else 1.0)
        return max((1.3 if top else 1.0) * self.steel.fy * db / (divisor * root(fc)), 300 * MM)

    def lap(self, bar: Bar, fc: float, top: bool = False, edge: float = 0.0) -> float:
        """Class B of 12.15.1, and never less than the lap in compression of 12.16.1."""
        tension = 1.3 * min(self.development(bar, fc, top, own) for own in (0.0, edge))
        needed = max(tension, self.compression_lap(bar, fc))
        return round(math.ceil(needed / _LAP_STEP - 1e-9) * _LAP_STEP, 2)

    def compression_lap(self, bar: Bar, fc: float) -> float:
        fy = self.steel.fy / MPA
        diameters = 0.071 * fy if fy <= 420 else 0.13 * fy - 24
        return max(diameters * bar.diameter, 300 * MM) * (4 / 3 if fc < 20.5 * MPA else 1.0)

    def steel_into_support(self, bottom: float, entering: float) -> Check:
        where = "beam.support-steel", "12.11.1", "a third of the bottom steel enters the support"
        return self.book.rule(*where, bottom / 3, entering, "m2 section")

    def support_embedment(self, embedded: float) -> Check:
        where = "beam.embedment", "12.11.1", "bottom bars run 150 mm into the support"
        return self.book.rule(*where, 150 * MM, embedded, "m")

    def lap_margin(self, section: Rectangle, clear: float) -> float:
        """21.5.2.3 and 21.6.3.3."""
        if section.ductility == "none":
            return 0.0
        return clear / 4 if section.member == "column" else 2 * section.depth

    def past_cut_off(self, d: float, bar: Bar) -> float:
        """12.10.3."""
        return max(d, 12 * bar.diameter)

    def cut_off_moment(self, moment: float, capacity: float) -> Check:
        formula = "Mu ≤ φ·Mn of the continuous bars, from max(d, 12·db) before the others stop"
        return self.book.strength("beam.cut-off", "12.10.3", formula, moment, capacity, "N.m")

    def cut_off_shear(self, shear: float, capacity: float) -> Check:
        where = "beam.cut-off-shear", "12.10.5", "Vu ≤ ⅔·φ·Vn where a bar stops in tension"
        return self.book.rule(*where, shear, capacity / 1.5, "N")

    def continuous_steel(self, whole: float, continuous: float) -> Check:
        where = "beam.continuous-steel", "12.11.1, 12.12.3"
        formula = "a third of the steel of each face is continuous"
        return self.book.rule(*where, formula, whole / 3, continuous, "m2 section")
