"""Beams: deep ones (10.7, 11.7), those that couple walls (21.9.7), and seismic ones (21.5)."""

import math
from collections.abc import Iterator
from dataclasses import replace

from rcbim._codes.aci.shear import Shear
from rcbim._codes.aci.version import root
from rcbim._codes.concrete import Ductility, Hoops, Rectangle, SideEffects, Sign, Span
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM
from rcbim._sections.bending import deep_lever

# 10.6.7, for 50 mm to the bar and fs = ⅔·fy.
SKIN_SPACING = 250 * MM
_WEB_STEEL = 0.0025


def _is_deep(section: Rectangle, span: Span) -> bool:
    return span.working_length <= 4 * section.depth + MM


class Beams(Shear):
    # 21.5.3.3, by way of 7.10.5.3.
    beam_leg_pitch = 300 * MM

    def moment_balance(
        self, ductility: Ductility, sign: Sign, nominal: float, opposite: float
    ) -> Iterator[Check]:
        if ductility == "special":
            parts = 2 if sign == "positive" else 4
            where = "beam.moment-balance", "21.5.2.2", f"Mn {sign} ≥ 1/{parts} of the opposite Mn"
            yield self.book.rule(*where, opposite / parts, nominal, "N.m")

    def beam_size(self, section: Rectangle, span: Span) -> Iterator[Check]:
        rule, b, h = self.book.rule, section.width, section.depth
        if not span.braced:
            yield rule("beam.lateral-support", "10.4.1", "ln ≤ 50·b", span.clear, 50 * b, "m", b=b)
        if section.ductility == "special":
            where = "beam.width", "21.5.1.3", "b ≥ max(0.3·h, 250 mm)"
            yield rule(*where, max(0.3 * h, 250 * MM), b, "m", h=h)
            if not span.couples_walls:
                d = h - self.version.covers.frame - 20 * MM
                yield rule("beam.span", "21.5.1.2", "ln ≥ 4·d", 4 * d, span.clear, "m", d=d)

    def beam_on_column(self, section: Rectangle, column_width: float) -> Iterator[Check]:
        """With the beam's depth as in 2005. `beam_seat` has the column's, as in 2008."""
        if section.ductility == "special":
            where = "beam.overhang", "21.5.1.4", "b ≤ column width + 2·(3/4)·min(h, column width)"
            widest = column_width + 1.5 * min(section.depth, column_width)
            yield self.book.rule(*where, section.width, widest, "m")

    def beam_seat(self, section: Rectangle, column: tuple[float, float, float]) -> Iterator[Check]:
        depth, width = column[0], column[1] + column[2]
        if section.ductility == "special" and section.width > width + MM and depth < width:
            where = "beam.overhang", "21.5.1.4", "b ≤ column width + 2·(3/4)·column depth"
            yield self.book.rule(*where, section.width, width + 1.5 * depth, "m")

    def least_beam_bar(self, ductility: Ductility) -> float:
        return 0.0

    def beam_end_zone(self, section: Rectangle, d: float) -> float:
        """21.5.3.1."""
        return 2 * (d if self.version.hooping.zone_by_d else section.depth)

    def beam_hoop_spacing(
        self, section: Rectangle, d: float, main: Bar, hoops: Hoops
    ) -> Iterator[Check]:
        if section.ductility == "special":
            own = self.version.hooping
            yield self.hinge_hoops("21.5.3.2", own.beam_diameters, own.beam_spacing, d, main, hoops)

    def hinge_hoops(
        self, clause: str, diameters: int, most: float, d: float, main: Bar, hoops: Hoops
    ) -> Check:
        db, dh = main.diameter, hoops.bar.diameter
        return self.book.rule(
            "beam.hoop-spacing",
            clause,
            f"s ≤ min(d/4, {diameters}·db, 24·dh, {most / MM:.0f} mm)",
            hoops.spacing,
            min(d / 4, diameters * db, 24 * dh, most),
            "m",
            d=d,
            db=db,
            dh=dh,
        )

    def beam_omissions(self, section: Rectangle, effects: SideEffects) -> Iterator[str]:
        if effects.compression > 0.1 * section.concrete.fc * section.area:
            yield "its axial force is over 0.1·f'c·Ag, so it needs a column's design"
        flat = replace(section, width=section.depth, depth=section.width)
        vc = self.concrete_shear(
            replace(flat, ductility="none"), 0.7 * flat.depth, -effects.tension
        )
        if effects.lateral_shear > self.phi.shear * vc:
            yield "its sideways shear is more than the concrete takes, and is not designed"

    def longest_lever(self, section: Rectangle, span: Span) -> float:
        return deep_lever(span.working_length, section.depth)

    def side_bars(self, section: Rectangle, span: Span, d: float) -> tuple[float, float]:
        if _is_deep(section, span):
            return min(d / 5, 300 * MM), _WEB_STEEL * section.width
        return SKIN_SPACING if section.depth > 900 * MM else math.inf, 0.0

    def side_steel(self, needed: float, area: float) -> Check:
        where = "beam.side-steel", "10.6.7, 11.5.6.2, 11.7.5"
        formula = "each side bar has its share of the steel for torsion and for a deep web"
        return self.book.rule(*where, formula, needed, area, "m2 section")

    def web_checks(
        self, section: Rectangle, span: Span, d: float, hoops: Hoops, shear: float
    ) -> Iterator[Check]:
        """Beside those of a slender beam, which stand in for a model of struts and ties."""
        if _is_deep(section, span):
            book, b, s, fc = self.book, section.width, hoops.spacing, section.concrete.fc
            where = "beam.deep-spacing", "11.7.4", "s ≤ min(d/5, 300 mm)"
            yield book.rule(*where, s, min(d / 5, 300 * MM), "m", d=d)
            where = "beam.deep-steel", "11.7.4", "Av ≥ 0.0025·b·s"
            yield book.rule(*where, _WEB_STEEL * b * s, hoops.area, "m2 section", b=b, s=s)
            where = "beam.deep-section", "11.7.3", "Vu ≤ φ·0.83·√f'c·b·d [MPa]"
            most = self.phi.shear * 0.83 * root(fc) * b * d
            yield book.strength(*where, shear, most, "N", b=b, d=d, fc=fc)

    def needs_diagonals(self, section: Rectangle, span: Span, shear: float) -> bool:
        """21.9.7.2."""
        heavy = shear > 0.33 * root(section.concrete.fc) * section.area
        return heavy and span.couples_walls and span.clear < 2 * section.depth

    def diagonal_check(self, section: Rectangle, area: float, slope: float, shear: float) -> Check:
        fc, fy, phi = section.concrete.fc, self.steel.fy, self.phi.joint
        return self.book.strength(
            "beam.diagonals",
            "21.9.7.4",
            "Vu ≤ φ·2·Avd·fy·sin α ≤ φ·0.83·√f'c·Acw [MPa]",
            shear,
            phi * min(2 * area * fy * math.sin(slope), 0.83 * root(fc) * section.area),
            "N",
            phi=phi,
            Avd=area,
            factor=math.sin(slope),
            fc=fc,
            fy=fy,
        )

    def diagonal_cage(self, section: Rectangle, bar: Bar) -> tuple[float, float, float]:
        """21.9.7.4(c)."""
        return section.width / 2, section.width / 5, min(6 * bar.diameter, 100 * MM)

    def diagonal_anchorage(self, developed: float, embedded: float) -> Check:
        where = "beam.diagonal-anchorage", "21.9.7.4", "diagonal bars run 1.25·ld into the walls"
        return self.book.rule(*where, 1.25 * developed, embedded, "m")
