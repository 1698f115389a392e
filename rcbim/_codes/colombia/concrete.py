"""NSR-10 title C: ACI 318-08, with its own frames of moderate dissipation (C.21.3) and ribs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rcbim._codes.aci.catalogues import by_number
from rcbim._codes.aci.frames import Aci
from rcbim._codes.aci.slabs import AciSlabs
from rcbim._codes.aci.version import PHI_OF_2008, Version
from rcbim._codes.aci.walls import AciWalls
from rcbim._codes.citing import Book, unverified
from rcbim._codes.concrete import Ductility, Hoops, Rectangle, Sign, Span
from rcbim._codes.slabs import Bay
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM
from rcbim._sections.elastic import Tee

_RENUMBERED = {"21.9.2.2": "21.9.2.3"}
# Rules that the public text has as an image, or not under that number.
_UNREAD = {"1.1.1", "7.9", "10.10", "11.7.3", "11.7.4", "11.7.5", "21.5.1.3"}


def _in_title_c(clause: str) -> str:
    own = clause.split(", ")
    cited = ", ".join(f"C.{_RENUMBERED.get(one, one)}" for one in own)
    return cited if _UNREAD.isdisjoint(own) else unverified(cited)


# C.10.3.6.2 and C.10.9.1.
NSR_10 = Version(
    Book("NSR-10", _in_title_c),
    by_number(12.0),
    PHI_OF_2008,
    axial_cap=0.75,
    most_column_steel=0.04,
)
DUCTILITY: dict[str, Ductility] = {"DMI": "none", "DMO": "moderate", "DES": "special"}
# Table CR.9.5, for what carries partitions that crack easily.
_FRAGILE_DEPTHS = {"beam": (11, 12, 14, 5), "slab": (14, 16, 19, 7)}


@dataclass(frozen=True, eq=False)
class TitleC(Aci):
    # C.10.12 at a corner column.
    stronger_column = 1.2

    def coupling_ductility(self) -> Ductility:
        """C.21.4.4."""
        return "none" if self.detailed_for == "none" else "special"

    def least_depth(self, member: str, span: Span, fragile: bool = False) -> float | None:
        if fragile:
            return self.depth_by(_FRAGILE_DEPTHS[member], span)
        return super().least_depth(member, span)

    def least_column_ratio(self, least_side: float) -> float:
        return 0.35 if least_side <= 300 * MM else 0.25 if least_side <= 500 * MM else 0.20

    def design_shear(
        self, section: Rectangle, gravity: Floats, quake: Floats, hinging: Floats
    ) -> Floats:
        """C.21.3.3 as amended, with Ω0 = 3. C.21.2.3 asks it of short DMI columns; all get it."""
        if section.ductility == "special" or (section.ductility, section.member) == (
            "none",
            "beam",
        ):
            return super().design_shear(section, gravity, quake, hinging)
        raised = (gravity + (3.0 if section.member == "column" else 2.0) * quake).max(axis=0)
        if section.ductility == "moderate":
            # C.9.3.4(a): the smaller φ holds until Vn reaches the shear of the hinges.
            phi = self.phi
            raised = np.clip(phi.shear * hinging, raised, raised * phi.shear / phi.brittle_shear)
        return np.maximum((gravity + quake).max(axis=0), np.minimum(hinging, raised))

    def most_steel(
        self,
        section: Rectangle,
        d: float,
        area: float,
        pressed: tuple[float, float] = (0.0, 0.0),
        wings: float = 0.0,
    ) -> Check:
        check = super().most_steel(section, d, area, pressed, wings)
        capped = section.ductility == "moderate" and check.clause == self.book.cite("21.5.2.1")
        return replace(check, clause=self.book.cite("21.3.4.3")) if capped else check

    def least_beam_bar(self, ductility: Ductility) -> float:
        """C.21.3.4.3: No.4."""
        return 12 * MM * (ductility != "none")

    def beam_seat(self, section: Rectangle, column: tuple[float, float, float]) -> Iterator[Check]:
        yield from super().beam_seat(section, column)
        if section.ductility == "moderate":
            _, right, left = column
            where = "beam.offset", "21.3.4.2", "offset from the column's axis ≤ column width/4"
            yield self.book.rule(*where, abs(right - left) / 2, (right + left) / 4, "m")

    def needs_strong_column(self, section: Rectangle, compression: float) -> bool:
        """C.21.3.6 spares no column for its light load."""
        return section.ductility == "moderate" or super().needs_strong_column(section, compression)

    def strong_column(self, beams: float, columns: float) -> Check:
        check, moderate = super().strong_column(beams, columns), self.detailed_for == "moderate"
        return replace(check, clause=self.book.cite("21.3.6.2")) if moderate else check

    def moment_balance(
        self, ductility: Ductility, sign: Sign, nominal: float, opposite: float
    ) -> Iterator[Check]:
        yield from super().moment_balance(ductility, sign, nominal, opposite)
        if ductility == "moderate":
            parts = 3 if sign == "positive" else 5
            where = "beam.moment-balance", "21.3.4.4", f"Mn {sign} ≥ 1/{parts} of the opposite Mn"
            yield self.book.rule(*where, opposite / parts, nominal, "N.m")

    def beam_size(self, section: Rectangle, span: Span) -> Iterator[Check]:
        yield from super().beam_size(section, span)
        if section.ductility == "moderate":
            yield self.book.rule(
                "beam.width", "21.3.4.1", "b ≥ 200 mm", 200 * MM, section.width, "m"
            )

    def beam_hoop_spacing(
        self, section: Rectangle, d: float, main: Bar, hoops: Hoops
    ) -> Iterator[Check]:
        yield from super().beam_hoop_spacing(section, d, main, hoops)
        if section.ductility == "moderate":
            yield self.hinge_hoops("21.3.4.6", 8, 300 * MM, d, main, hoops)

    def column_size(self, section: Rectangle) -> Iterator[Check]:
        yield from super().column_size(section)
        if section.ductility == "moderate":
            where = "column.size", "21.3.5.1", "b ≥ 250 mm"
            yield self.book.rule(*where, 250 * MM, section.least_side, "m")

    def column_end_zone(self, section: Rectangle, clear_height: float) -> float:
        """C.21.3.5.6."""
        least = 500 * MM * (section.ductility == "moderate")
        return max(super().column_end_zone(section, clear_height), least)

    def outer_spacing(self, section: Rectangle, close: float) -> float:
        """C.21.3.5.11."""
        return (
            2 * close if section.ductility == "moderate" else super().outer_spacing(section, close)
        )

    def confinement(
        self, section: Rectangle, cover: float, main: Bar, hoops: Hoops, leg_pitch: float
    ) -> Iterator[Check]:
        yield from super().confinement(section, cover, main, hoops, leg_pitch)
        if section.ductility == "moderate":
            b, db, dh = section.least_side, main.diameter, hoops.bar.diameter
            where = "column.hoop-spacing", "21.3.5.6", "s ≤ min(8·db, 16·dh, b/3, 150 mm)"
            widest = min(8 * db, 16 * dh, b / 3, 150 * MM)
            yield self.book.rule(*where, hoops.spacing, widest, "m", b=b, db=db, dh=dh)
            yield from self.confining_steel("21.3.5.7", 2 / 3, section, cover, hoops, leg_pitch)


@dataclass(frozen=True, eq=False)
class ModerateWalls(AciWalls):
    """C.21.4.4."""

    boundary_stress: float = 0.30
    release_stress: float = 0.22
    least_drift: float = 0.0035
    confinement: float = 2 / 3

    def confining_spacing(
        self, thickness: float, main: Bar, hoops: Hoops, leg_pitch: float
    ) -> tuple[str, str, float]:
        by_bars = min(8 * main.diameter, 16 * hoops.bar.diameter)
        widest = min(max(thickness / 2, 75 * MM), by_bars, 150 * MM)
        return "21.4.4.3", "s ≤ min(max(t/2, 75 mm), 8·db, 16·dh, 150 mm)", widest


@dataclass(frozen=True, eq=False)
class Joists(AciSlabs):
    """C.8.13, which NSR-98 has as C.13.2.2."""

    def thickness(self, strip: Rectangle, bay: Bay, fragile: bool) -> Check | None:
        """The public text lacks table CR.9.5."""
        check = super().thickness(strip, bay, fragile)
        if check and fragile and check.clause.endswith("9.5.2.1"):
            return replace(check, clause=unverified("CR.9.5"))
        return check

    def rib_sizes(self, shape: Tee) -> Iterator[Check]:
        rule, b, h = self.book.rule, shape.width, shape.depth
        least = max(100 * MM, (h - shape.flange) / 5)
        yield rule("rib.width", "8.13.2", "b ≥ max(100 mm, height/5)", least, b, "m")
        where = "rib.spacing", "8.13.3", "spacing of ribs ≤ min(2.5·h, 1.20 m)"
        yield rule(*where, b + shape.overhang, min(2.5 * h, 1.2), "m", h=h)
        where = "rib.topping", "8.13.6", "topping ≥ max(clear gap/20, 45 mm)"
        yield rule(*where, max(shape.overhang / 20, 45 * MM), shape.flange, "m")

    def between_cross_ribs(self, depth: float) -> float:
        """C.8.13.3.1."""
        return min(10 * depth, 4.0)

    def rib_remarks(self, shape: Tee, span: float) -> Iterator[str]:
        if span > (most := self.between_cross_ribs(shape.depth)):
            yield f"the cross ribs that joists need at most {most:.2f} m apart are not designed"
