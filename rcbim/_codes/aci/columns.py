"""Tied columns: strength (9.3, 10.3, 10.9), ties (7.10), and those of special frames (21.6)."""

import math
from collections.abc import Iterator

import numpy as np

from rcbim._codes.aci.flexure import TENSION_CONTROLLED, widest_tie
from rcbim._codes.aci.version import Clauses
from rcbim._codes.concrete import Hoops, LoadAt, Rectangle
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM

# 21.6.4.2.
LEG_PITCH = 350 * MM


class Columns(Clauses):
    def column_phi(self, section: Rectangle, axial: Floats, load_at: LoadAt) -> Floats:
        """9.3.2.2, at the point of the design surface where φPn is the factored load."""
        high, low, yielding = (
            self.phi.flexure,
            self.phi.compression,
            self.steel.fy / self.steel.modulus,
        )
        if not self.phi.by_strain:
            knee = min(0.1 * section.concrete.fc * section.area, low * load_at(yielding))
            return np.interp(axial, [0.0, max(knee, 1e-9)], [high, low])
        phis, strains = np.linspace(high, low, 4), np.linspace(TENSION_CONTROLLED, yielding, 4)
        loads = phis * [load_at(strain) for strain in strains.tolist()]
        # Where the design curve folds back, its lower φ counts.
        return np.interp(
            axial, np.minimum.accumulate(loads[::-1])[::-1] + np.arange(4) * 1e-6, phis
        )

    def interaction(
        self, axial: float, moments: tuple[float, float], phi: float, nominal: float
    ) -> Check:
        return self.book.strength(
            "column.interaction",
            "10.2, 10.3",
            "√(Mu_y² + Mu_z²) ≤ φ·Mn, with Mn along that moment at Pn = Pu/φ",
            math.hypot(*moments),
            phi * nominal,
            "N.m",
            Pu=axial,
            Mu_y=moments[0],
            Mu_z=moments[1],
            phi=phi,
            Mn=nominal,
        )

    def axial_limits(
        self, compression: float, tension: float, squash_load: float, tension_load: float
    ) -> Iterator[Check]:
        cap, phi = self.version.axial_cap, self.phi.compression
        where, inputs = ("column.axial", "10.3.6.2"), {"phi": phi, "Pon": squash_load}
        most = cap * phi * squash_load
        yield self.book.strength(*where, f"Pu ≤ {cap:.2f}·φ·Pon", compression, most, "N", **inputs)
        if tension > 0:
            where, most = ("column.tension", "9.3.2.1"), self.phi.flexure * tension_load
            yield self.book.strength(*where, "Tu ≤ φ·fy·Ast", tension, most, "N")

    def column_steel(self, section: Rectangle, area: float) -> Iterator[Check]:
        rule, ag, most = self.book.rule, section.area, self.version.most_column_steel
        yield rule("column.least-steel", "10.9.1", "Ast ≥ 0.01·Ag", ag / 100, area, "m2 section")
        formula = f"Ast ≤ {most:.3g}·Ag"
        yield rule("column.most-steel", "10.9.1", formula, area, most * ag, "m2 section", Ag=ag)

    def least_column_ratio(self, least_side: float) -> float:
        """21.6.1.2."""
        return 0.4

    def column_size(self, section: Rectangle) -> Iterator[Check]:
        if section.ductility == "special":
            b, h = sorted((section.width, section.depth))
            ratio = self.least_column_ratio(b)
            where = "column.size", "21.6.1", f"b ≥ max(300 mm, {ratio}·h)"
            yield self.book.rule(*where, max(300 * MM, ratio * h), b, "m", h=h)

    def column_end_zone(self, section: Rectangle, clear_height: float) -> float:
        """21.6.4.1."""
        return max(section.width, section.depth, clear_height / 6, self.version.hooping.column_zone)

    def may_skip_bars(self, section: Rectangle, main: Bar, pitch: float) -> bool:
        """7.10.5.3 and 21.6.4.2."""
        close = section.ductility == "none" or 2 * pitch <= LEG_PITCH
        return close and pitch - main.diameter <= 150 * MM

    def column_tie_spacing(self, section: Rectangle, main: Bar, hoops: Hoops) -> Check:
        clause, formula = "7.10.5.2", "s ≤ min(16·db, 48·dh, b)"
        widest = widest_tie(section.least_side, main, hoops)
        if section.ductility == "special":
            clause, formula = "21.6.4.5", "s ≤ min(6·db, 150 mm)"
            widest = min(6 * main.diameter, 150 * MM)
        where = "column.tie-spacing", clause, formula
        return self.book.rule(*where, hoops.spacing, widest, "m", db=main.diameter)

    def outer_spacing(self, section: Rectangle, close: float) -> float:
        return math.inf

    def lap_hoops(self, section: Rectangle, d: float, main: Bar) -> float:
        """21.5.2.3 and 21.6.3.3."""
        if section.ductility != "special":
            return math.inf
        if section.member == "beam":
            return min(d / 4, 100 * MM)
        return min(section.least_side / 4, 6 * main.diameter, 100 * MM)

    def widest_confining(self, leg_pitch: float) -> float:
        """so of 21.6.4.3."""
        earned = 100 * MM + max(LEG_PITCH - leg_pitch, 0.0) / 3 * (leg_pitch > 0)
        return min(earned, self.version.hooping.column_spacing)

    def confinement(
        self, section: Rectangle, cover: float, main: Bar, hoops: Hoops, leg_pitch: float
    ) -> Iterator[Check]:
        if section.ductility != "special":
            return
        b, db = section.least_side, main.diameter
        yield self.book.rule(
            "column.hoop-spacing",
            "21.6.4.3",
            "s ≤ min(b/4, 6·db, so)",
            hoops.spacing,
            min(b / 4, 6 * db, self.widest_confining(leg_pitch)),
            "m",
            b=b,
            db=db,
            hx=leg_pitch,
        )
        yield from self.confining_steel("21.6.4.4", 1.0, section, cover, hoops, leg_pitch)

    def confining_steel(
        self,
        clause: str,
        share: float,
        section: Rectangle,
        cover: float,
        hoops: Hoops,
        pitch: float,
    ) -> Iterator[Check]:
        """That `share` of a special frame's."""
        rule, s, strengths = self.book.rule, hoops.spacing, section.concrete.fc / self.tie_yield
        width, depth, name = (
            section.width - 2 * cover,
            section.depth - 2 * cover,
            "column.confinement",
        )
        if section.profile and section.profile.round:
            least = max(0.45 * ((section.depth / depth) ** 2 - 1), 0.12 * share) * strengths
            placed = 4 * hoops.bar.area * (depth - hoops.bar.diameter) / (depth**2 * s)
            formula = f"ρs ≥ max(0.45·(Ag/Ach − 1), {0.12 * share:.2g})·f'c/fy"
            yield rule(name, clause, formula, least, placed, "", s=s, dc=depth)
            return
        yield rule("column.leg-spacing", clause, "hx ≤ 350 mm", pitch, LEG_PITCH, "m")
        bc = width - hoops.bar.diameter * (not self.version.hooping.outer_core)
        ratio = share * max(0.3 * (section.area / (width * depth) - 1), 0.09)
        formula = f"Ash ≥ max({0.3 * share:.2g}·(Ag/Ach − 1), {0.09 * share:.2g})·s·bc·f'c/fy"
        inputs = {"s": s, "bc": bc, "Ag": section.area, "Ach": width * depth}
        inputs |= {"fc": section.concrete.fc, "fy": self.tie_yield}
        least = ratio * s * bc * strengths
        yield rule(name, clause, formula, least, hoops.area, "m2 section", **inputs)
