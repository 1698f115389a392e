"""Frames of full ductility (part II, chapter 2), over CIRSOC 201: see `ConcreteRules`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rcbim._codes.aci.catalogues import metric
from rcbim._codes.aci.frames import Aci
from rcbim._codes.aci.slabs import AciSlabs
from rcbim._codes.aci.version import Catalogue, Covers, Version, sections_of_2005
from rcbim._codes.argentina import shear as stresses
from rcbim._codes.argentina.capacity import BOOK, OVERSTRENGTH, PHI_FLEXURE, PHI_SHEAR, Capacity
from rcbim._codes.citing import Book, unverified
from rcbim._codes.concrete import Ductility, Hoops, JointPlane, Rectangle, Span
from rcbim._codes.slabs import Mat
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM, MPA

# Only its successor of 2025 was found in public.
CIRSOC_201 = Version(
    Book("CIRSOC 201-2005", lambda clause: unverified(sections_of_2005(clause))),
    Catalogue(
        metric(12, 16, 20, 25, 32),
        metric(6, 8, 10, 12),
        metric(8, 10, 12, 16, 20),
        metric(6, 8),
        12.0,
    ),
    covers=Covers(frame=25 * MM, slab=20 * MM, buried=35 * MM, soil=50 * MM),
    most_column_steel=0.04,
    shear_factor=1 / 6,
    development=(25 / 12, 5 / 3, 17 * MM),
)
_CAPACITY = Capacity()
# 2.2.7(a): the farthest apart that held bars may be, with one between them.
_HELD_PITCH = 200 * MM
# Of an end zone's confinement, between the two.
_BETWEEN_ZONES = 0.70


def _ductile(section: Rectangle) -> bool:
    return section.ductility == "special"


@dataclass(frozen=True, eq=False)
class PartTwo(Aci):
    beam_leg_pitch = _HELD_PITCH + 20 * MM

    @property
    def name(self) -> str:
        return f"{BOOK.name}, {self.book.name}"

    @property
    def capacity(self) -> Capacity:
        return _CAPACITY

    @property
    def assumptions(self) -> tuple[str, ...]:
        return (
            *super().assumptions,
            "Columns follow from the overstrength of the beams' bars as placed, by the ratio of "
            "their moments under the static quake, and take no more than gravity and the unreduced "
            "quake. "
            "Each span's moments are redistributed by up to 30 %. No beam bar stops within a span, "
            "and no diagonal bars are placed: a hinge that needs them fails.",
        )

    def material_limits(self, section: Rectangle) -> Iterator[Check]:
        fc, name = section.concrete.fc, f"{section.member}.concrete-grade"
        yield BOOK.rule(name, "1.2.1", "f'c ≥ 20 MPa", 20 * MPA, fc, "Pa")
        if _ductile(section):
            yield BOOK.rule(name, "1.2.1", "f'c ≤ 40 MPa", fc, 40 * MPA, "Pa")
            where = f"{section.member}.steel-grade", "1.2.2", "fy ≤ 420 MPa"
            yield BOOK.rule(*where, self.steel.fy, 420 * MPA, "Pa")

    def tie_bars(self, main: Bar, ductility: Ductility) -> tuple[Bar, ...]:
        """CIRSOC 201 table 7.10.5.1. The thinnest is too slight for a hinge."""
        least = (
            10
            if main.diameter > 26 * MM
            else 8
            if main.diameter > 17 * MM or ductility == "special"
            else 6
        )
        return tuple(
            tie for tie in self.version.catalogue.ties[:3] if tie.diameter >= least * MM - 1e-6
        )

    def joint_anchorage(
        self, bar: Bar, fc: float, covers: tuple[float, float], embedded: float
    ) -> Iterator[Check]:
        """2.2.9: it starts min(hc/2, 8·db) inside the column."""
        inside = embedded - min((embedded + covers[1]) / 2, 8 * bar.diameter)
        yield self.hook_anchorage(bar, fc, self.steel.fy, *covers, inside)

    def continuous_steel(self, whole: float, continuous: float) -> Check:
        """A bar that stopped would have to follow the moments at overstrength."""
        where = "beam.continuous-steel", "2.2.9", "every bar runs the whole span"
        return BOOK.rule(*where, whole, continuous, "m2 section")

    def lap_margin(self, section: Rectangle, clear: float) -> float:
        """A column's lap is centred in its height, which is what 2.3.13.1 asks."""
        return super().lap_margin(section, clear) / (2 if section.member == "column" else 1)

    def lap_hoops(self, section: Rectangle, d: float, main: Bar) -> float:
        """2.2.10.3 and 2.3.13.2, with the thinnest tie. In a beam one leg serves two bars."""
        widest = super().lap_hoops(section, d, main)
        if not _ductile(section):
            return widest
        leg = self.tie_bars(main, "special")[0].area / (2 if section.member == "beam" else 1)
        return min(widest, 48 * leg / main.diameter * self.tie_yield / self.steel.fy)

    def probable_moment(self, nominal: float, ductility: Ductility) -> float:
        return nominal * (OVERSTRENGTH if ductility == "special" else 1.0)

    def design_shear(
        self, section: Rectangle, gravity: Floats, quake: Floats, hinging: Floats
    ) -> Floats:
        """As it is held against φ = 1: that of each combination is over its own φ."""
        if not _ductile(section):
            return super().design_shear(section, gravity, quake, hinging)
        analysed = (gravity + quake) / np.where(quake > 0, PHI_SHEAR, self.phi.shear)
        return np.maximum(analysed.max(axis=0), hinging)

    def shear_phi(self, section: Rectangle) -> float:
        return 1.0 if _ductile(section) else self.phi.shear

    def concrete_shear(self, section: Rectangle, d: float, axial: float) -> float:
        if not _ductile(section):
            return super().concrete_shear(section, d, axial)
        return stresses.concrete_stress(section, d, axial) * section.width * d

    def most_steel_shear(self, section: Rectangle, d: float) -> float:
        if not _ductile(section):
            return super().most_steel_shear(section, d)
        return stresses.most_stress(section.concrete.fc) * section.width * d

    def widest_for_shear(self, section: Rectangle, d: float, steel_shear: float) -> float:
        own = stresses.widest_spacing if _ductile(section) else super().widest_for_shear
        return own(section, d, steel_shear)

    def shear_checks(
        self, section: Rectangle, d: float, hoops: Hoops, shear: float, axial: float
    ) -> Iterator[Check]:
        checks = super().shear_checks(section, d, hoops, shear, axial)
        if not _ductile(section):
            return checks
        clause = "2.2.8" if section.member == "beam" else "2.3.11"
        return (
            one if "steel" in one.id else replace(one, code=BOOK.name, clause=clause)
            for one in checks
        )

    def shear_limit(self, section: Rectangle, d: float, shear: float, axial: float) -> Check:
        if not _ductile(section):
            return super().shear_limit(section, d, shear, axial)
        fc, stress, reversal = (
            section.concrete.fc,
            shear / (section.width * d),
            section.stretch.reversal,
        )
        most, sliding = stresses.most_stress(fc), stresses.sliding_stress(fc, reversal)
        if sliding >= most:
            where = (
                f"{section.member}.shear-section",
                "2.2.8.3",
                "vn ≤ min(0.16·f'c, 0.85·√f'c) [MPa]",
            )
            return BOOK.strength(*where, stress, most, "Pa", Vu=shear, b=section.width, d=d, fc=fc)
        needed = (
            stresses.on_diagonals(fc, stress, reversal) * shear / (self.steel.fy * math.sqrt(0.5))
        )
        formula = "vn ≤ 0.25·(2 + r)·√f'c [MPa]; above it, Avd at 45° must cross the hinge each way"
        inputs = {"Vu": shear, "r_v": -reversal, "fc": fc, "Avd": needed * (stress > sliding)}
        return BOOK.strength(
            "beam.sliding-shear", "2.2.8.3.2", formula, stress, sliding, "Pa", **inputs
        )

    def most_steel(
        self,
        section: Rectangle,
        d: float,
        area: float,
        pressed: tuple[float, float] = (0.0, 0.0),
        wings: float = 0.0,
    ) -> Check:
        if not _ductile(section):
            return super().most_steel(section, d, area, pressed, wings)
        fc, fy = section.concrete.fc, self.steel.fy
        where = "beam.most-steel", "2.2.6(a)", "ρ ≤ min((f'c + 10)/(6·fy), 0.025) [MPa]"
        most = min((fc + 10 * MPA) / (6 * fy), 0.025) * section.width * d
        return BOOK.rule(*where, area, most, "m2 section", b=section.width, d=d, fc=fc, fy=fy)

    def moment_balance(
        self, ductility: Ductility, sign: str, nominal: float, opposite: float
    ) -> Iterator[Check]:
        """Half of the opposite steel, whose lever may be an eighth shorter."""
        if ductility == "special":
            where = "beam.moment-balance", "2.2.6(b)", f"Mn {sign} ≥ 0.56 of the opposite Mn"
            yield BOOK.rule(*where, 0.56 * opposite, nominal, "N.m")

    def _stocky(
        self, member: str, clause: str, b: float, h: float, clear: float, cantilever: bool
    ) -> Check:
        by_span, by_depth = (15, 60) if cantilever else (25, 100)
        least = max(200 * MM, clear / by_span, math.sqrt(clear * h / by_depth))
        formula = f"b ≥ max(200 mm, ln/{by_span}, √(ln·h/{by_depth}))"
        return BOOK.rule(member, clause, formula, least, b, "m", ln=clear, h=h)

    def beam_size(self, section: Rectangle, span: Span) -> Iterator[Check]:
        yield from super().beam_size(replace(section, ductility="none"), span)
        if _ductile(section):
            yield self._stocky(
                "beam.width", "2.2.1", section.width, section.depth, span.clear, span.cantilever
            )

    def beam_on_column(self, section: Rectangle, column_width: float) -> Iterator[Check]:
        if _ductile(section):
            where = "beam.overhang", "2.2.1.5", "b ≤ 1.5·column width"
            yield BOOK.rule(*where, section.width, 1.5 * column_width, "m")

    def beam_seat(self, section: Rectangle, column: tuple[float, float, float]) -> Iterator[Check]:
        if _ductile(section):
            where = "beam.overhang", "2.2.1.5", "b ≤ column width + column depth/2"
            yield BOOK.rule(*where, section.width, column[1] + column[2] + column[0] / 2, "m")

    def held_bar(self, member: str, clause: str, main: Bar, hoops: Hoops, bars: float) -> Check:
        """Against the buckling of the `bars` that one leg holds."""
        needed = (
            bars
            * main.area
            * self.steel.fy
            / (16 * self.tie_yield)
            * hoops.spacing
            / (6 * main.diameter)
        )
        where = f"{member}.bar-buckling", clause, "area of one leg ≥ ΣAb·fy/(16·fyt)·s/(6·db)"
        return BOOK.rule(*where, needed, hoops.bar.area, "m2 section", n=bars, s=hoops.spacing)

    def beam_hoop_spacing(
        self, section: Rectangle, d: float, main: Bar, hoops: Hoops
    ) -> Iterator[Check]:
        """The legs share all the steel that a face may hold."""
        if _ductile(section):
            where, db = ("beam.hoop-spacing", "2.2.7", "s ≤ min(d/4, 6·db)"), main.diameter
            yield BOOK.rule(*where, hoops.spacing, min(d / 4, 6 * db), "m", d=d, db=db)
            bars = max(2 * section.stretch.steel / main.area / hoops.legs, 1.0)
            yield self.held_bar("beam", "2.2.7", main, hoops, bars)

    def column_steel(self, section: Rectangle, area: float) -> Iterator[Check]:
        """CIRSOC 201's 1 % is over the 0.8 % of 2.3.8. Laps double the steel, up to 24/fy."""
        yield next(super().column_steel(section, area))
        where = "column.most-steel", "2.3.8", "Ast ≤ 12/fy·Ag [MPa], since all bars lap together"
        yield BOOK.rule(
            *where, area, 12 * MPA / self.steel.fy * section.area, "m2 section", Ag=section.area
        )

    def column_size(self, section: Rectangle) -> Iterator[Check]:
        yield BOOK.rule("column.size", "2.3.1", "b ≥ 200 mm", 200 * MM, section.least_side, "m")

    def slenderness_check(self, section: Rectangle, length: float) -> Check:
        """The worse of CIRSOC 201's, and of 2.3.1 with the effective length for the clear one."""
        stocky = self._stocky(
            "column.slenderness", "2.3.1", section.depth, section.width, length, False
        )
        return max(super().slenderness_check(section, length), stocky, key=lambda one: one.ratio)

    def squeeze(self, section: Rectangle) -> float:
        return section.stretch.compression / (PHI_FLEXURE * section.concrete.fc * section.area)

    def column_end_zone(self, section: Rectangle, clear_height: float) -> float:
        """2.3.7. The moment falls to nothing at the far beam's axis, a tenth further on."""
        grade = sum(self.squeeze(section) > limit for limit in (0.25, 0.50))
        by_moment = (0.2, 0.3, 0.4)[grade] * 1.1 * clear_height
        return max((1 + grade) * max(section.width, section.depth), by_moment)

    def may_skip_bars(self, section: Rectangle, main: Bar, pitch: float) -> bool:
        """Each needs a leg over its lap."""
        return False

    def column_tie_spacing(self, section: Rectangle, main: Bar, hoops: Hoops) -> Check:
        b, db = section.least_side, main.diameter
        where = "column.tie-spacing", "2.3.9.2", "s ≤ min(b/3, 10·db)"
        return BOOK.rule(*where, hoops.spacing, min(b / 3, 10 * db), "m", b=b, db=db)

    def outer_spacing(self, section: Rectangle, close: float) -> float:
        return close / _BETWEEN_ZONES

    def confining_ratio(self, section: Rectangle, core: float, divisor: float) -> float:
        """The first term of 2.3.9.1."""
        fc, gross = section.concrete.fc, section.area
        steel = min(section.stretch.steel / gross * self.steel.fy / (0.85 * fc), 0.4)
        return (
            (1.3 - steel)
            / divisor
            * max(gross / core, 1.2)
            * fc
            / self.tie_yield
            * self.squeeze(section)
        )

    def confinement(
        self, section: Rectangle, cover: float, main: Bar, hoops: Hoops, leg_pitch: float
    ) -> Iterator[Check]:
        """Every end gets that of a hinge."""
        b, db, s = section.least_side, main.diameter, hoops.spacing
        formula = "s ≤ min(b/4, 6·db)"
        yield BOOK.rule(
            "column.hoop-spacing", "2.3.9.1", formula, s, min(b / 4, 6 * db), "m", b=b, db=db
        )
        width, depth = section.width - 2 * cover, section.depth - 2 * cover
        where, inputs = (
            ("column.confinement", "2.3.9.1"),
            {"s": s, "Pu": section.stretch.compression},
        )
        if section.profile and section.profile.round:
            confining = self.confining_ratio(section, math.pi * depth**2 / 4, 2.4) - 0.0084
            holding = section.stretch.steel * self.steel.fy / (110 * depth * self.tie_yield * db)
            formula = (
                "ρs ≥ (1.3 − ρt·m)/2.4·Ag/Ac·f'c/fyt·Pu/(φ·f'c·Ag) − 0.0084, and "
                "Ast·fy/(110·d''·fyt·db)"
            )
            yield BOOK.rule(
                *where,
                formula,
                max(confining, holding),
                4 * hoops.bar.area / (depth * s),
                "",
                **inputs,
            )
            return
        needed = max(self.confining_ratio(section, width * depth, 3.3) - 0.006, 0.0) * s * width
        formula = "Ash ≥ ((1.3 − ρt·m)/3.3·Ag/Ac·f'c/fyt·Pu/(φ·f'c·Ag) − 0.006)·s·h''"
        yield BOOK.rule(*where, formula, needed, hoops.area, "m2 section", bc=width, **inputs)
        yield self.held_bar("column", "2.3.9.1", main, hoops, 1.0)

    def needs_strong_column(self, section: Rectangle, compression: float) -> bool:
        return False

    def joint_shear(self, joint: JointPlane, beam_steel: float, column_shear: float) -> Check:
        column, beam, fc = joint.column, joint.beam_width, joint.column.concrete.fc
        narrow, wide = sorted((column.width, beam))
        offset = max(column.width / 2 - joint.edge_distance, 0.0)
        width = min(
            wide, narrow + column.depth / 2, (beam + column.width + column.depth / 2) / 2 - offset
        )
        most = 0.16 * fc if fc <= 30 * MPA else min(0.13 * fc, 6 * MPA)
        shear = max(OVERSTRENGTH * self.steel.fy * beam_steel - column_shear, 0.0)
        where = "joint.shear", "2.4.2", "λo·fy·As − Vcol ≤ bj·hc·0.16·f'c, or 0.13·f'c above 30 MPa"
        inputs = {"As": beam_steel, "Vcol": column_shear, "bj": width, "h": column.depth, "fc": fc}
        return BOOK.strength(*where, shear, most * width * column.depth, "N", **inputs)

    def bar_through_joint(
        self, ductility: Ductility, bar: Bar, column_depth: float
    ) -> Iterator[Check]:
        if ductility == "special":
            where = "joint.bar-size", "2.4.3", "column depth ≥ 25·db"
            yield BOOK.rule(*where, 25 * bar.diameter, column_depth, "m", db=bar.diameter)


@dataclass(frozen=True, eq=False)
class Slabs(AciSlabs):
    thinnest_on_soft_beams = 120 * MM

    def spacing(self, name: str, strip: Rectangle, mat: Mat, depths: int) -> Check:
        """CIRSOC 201 7.6.5, and part II 5.3.2 for a floor as a diaphragm."""
        h, db = strip.depth, mat.bar.diameter
        widest = (
            min(min(depths, 2.5) * h, 25 * db, 250 * MM) if depths < 5 else min(3 * h, 250 * MM)
        )
        where = f"{name}-spacing", "7.6.5", "s ≤ min(2.5·h, 25·db, 250 mm)"
        return self.book.rule(*where, mat.spacing, widest, "m", h=h, db=db)
