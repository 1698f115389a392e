"""Shear and torsion (chapter 11). Axial force is positive in compression."""

import math
from collections.abc import Iterator

from rcbim._codes.aci.version import Clauses, root
from rcbim._codes.concrete import Hoops, Rectangle, Twist
from rcbim._core.checks import Check
from rcbim._core.units import MM, MPA
from rcbim._sections.elastic import Tee
from rcbim._sections.tube import Tube


class Shear(Clauses):
    weakens_in_hinges = True
    # 11.5.6.2.
    torsion_bar_spacing = 300 * MM

    def shear_phi(self, section: Rectangle) -> float:
        return self.phi.shear

    def concrete_shear(self, section: Rectangle, d: float, axial: float) -> float:
        """11.2.1 and 11.2.2.3. A hinge that the quake rules has none (21.5.4.2, 21.6.5.2)."""
        fc, stretch, stress = section.concrete.fc, section.stretch, axial / section.area
        reversing = section.ductility == "special" and stretch.hinge and stretch.quake_share >= 0.5
        if reversing and stress < fc / 20:
            return 0.0
        factor = max(1 + stress / MPA * (1 / 14 if stress > 0 else 0.29), 0.0)
        return self.version.shear_factor * factor * root(fc) * section.width * d

    def most_steel_shear(self, section: Rectangle, d: float) -> float:
        """11.4.7.9."""
        return 0.66 * root(section.concrete.fc) * section.width * d

    def least_tie_area(self, section: Rectangle, spacing: float) -> float:
        """11.4.6.3."""
        stress = max(0.062 * root(section.concrete.fc), 0.35 * MPA)
        return stress * section.width * spacing / self.tie_yield

    def widest_for_shear(self, section: Rectangle, d: float, steel_shear: float) -> float:
        """11.4.5."""
        heavy = steel_shear > self.most_steel_shear(section, d) / 2
        return min(d / 2, 600 * MM) / (2 if heavy else 1)

    def shear_checks(
        self, section: Rectangle, d: float, hoops: Hoops, shear: float, axial: float
    ) -> Iterator[Check]:
        """The waivers of 11.4.6.1 are not used."""
        book, name, s, phi = (
            self.book,
            f"{section.member}.shear",
            hoops.spacing,
            self.shear_phi(section),
        )
        vc, fy = self.concrete_shear(section, d, axial), self.tie_yield
        widest = self.widest_for_shear(section, d, shear / phi - vc)
        formula = "s ≤ min(d/2, 600 mm), and half of that under a large Vs"
        yield book.rule(f"{name}-spacing", "11.4.5", formula, s, widest, "m", d=d)
        vs = min(hoops.area * fy * d / s, self.most_steel_shear(section, d))
        sizes = {"b": section.width, "s": s, "fc": section.concrete.fc, "fy": fy}
        inputs = sizes | {"phi": phi, "d": d, "Av": hoops.area, "Nu": axial, "Vc": vc, "Vs": vs}
        formula, clause = "Vu ≤ φ(Vc + Vs), Vs = Av·fy·d/s", "11.1.1, 11.2, 11.4.7"
        yield book.strength(name, clause, formula, shear, phi * (vc + vs), "N", **inputs)
        where = f"{name}-steel", "11.4.6.3", "Av ≥ max(0.062·√f'c, 0.35)·b·s/fy [MPa]"
        yield book.rule(*where, self.least_tie_area(section, s), hoops.area, "m2 section", **sizes)

    def shear_limit(self, section: Rectangle, d: float, shear: float, axial: float) -> Check:
        vc, phi = self.concrete_shear(section, d, axial), self.shear_phi(section)
        return self.book.strength(
            f"{section.member}.shear-section",
            "11.4.7.9",
            "Vu ≤ φ(Vc + 0.66·√f'c·b·d) [MPa]",
            shear,
            phi * (vc + self.most_steel_shear(section, d)),
            "N",
            phi=phi,
            Vc=vc,
            b=section.width,
            d=d,
            fc=section.concrete.fc,
        )

    def shear_depth(self, section: Rectangle, inset: float) -> float:
        """11.2.3 for a circle."""
        circular = section.profile is not None and section.profile.round
        return section.depth - (0.2 * section.depth if circular else inset)

    def hanger(self, girder: Rectangle, depth: float, reaction: float, area: float) -> Check:
        """The code has no such clause. It is the equilibrium of an indirect support."""
        hung, fy = reaction * min(depth / girder.depth, 1.0), self.tie_yield
        inputs = {"Vu": reaction, "hs": depth, "h": girder.depth, "Ah": area, "fy": fy}
        where = "beam.hanger", "11.4", "Vu·hs/h ≤ φ·Ah·fy"
        return self.book.strength(*where, hung, self.phi.shear * area * fy, "N", **inputs)

    def design_torque(
        self, section: Rectangle, torque: float, axial: float, needed: bool, slab: Tee | None = None
    ) -> float:
        """The threshold of 11.5.1, and the cap of 11.5.2.2, which a flange raises."""
        stress, (b, h) = root(section.concrete.fc), (section.width, section.depth)
        wings = min(slab.overhang, 2 * min(h - slab.flange, 4 * slab.flange)) if slab else 0.0
        web = section.area**2 / (2 * (b + h))
        flanged = (section.area + wings * (slab.flange if slab else 0)) ** 2 / (2 * (b + h + wings))
        squeeze = math.sqrt(max(1 + axial / (0.33 * section.area * stress), 0.0))
        if torque <= self.phi.shear * 0.083 * stress * web * squeeze:
            return 0.0
        cap = self.phi.shear * 0.33 * stress * max(web, flanged) * max(squeeze, 1.0)
        return torque if needed else min(torque, cap)

    def torsion_steel(self, section: Rectangle, twist: Twist) -> float:
        """11.5.3.7, and the least of 11.5.5.3."""
        if not twist.torque:
            return 0.0
        tube = Tube(*twist.core)
        flow = tube.shear_flow(twist.torque / self.phi.shear)
        credit = max(flow, 0.175 * MPA * section.width) * tube.perimeter
        least = 0.42 * root(section.concrete.fc) * section.area - credit
        return max(flow * tube.perimeter, least) / self.tie_yield

    def torsion_checks(
        self, section: Rectangle, d: float, hoops: Hoops, shear: float, axial: float, twist: Twist
    ) -> Iterator[Check]:
        if not (twist.torque or twist.hung):
            return
        book, name, tube, phi = (
            self.book,
            f"{section.member}.torsion",
            Tube(*twist.core),
            self.phi.shear,
        )
        vc, web, s = self.concrete_shear(section, d, axial), section.width * d, hoops.spacing
        on_steel = max(shear / self.shear_phi(section) - vc, 0.0) / d + twist.hung / phi
        leg = s * (on_steel / hoops.legs + tube.shear_flow(twist.torque / phi)) / self.tie_yield
        inputs = {"Tu": twist.torque, "Vu": shear, "Vc": vc, "s": s, "d": d, "fy": self.tie_yield}
        where = (name, "11.5.3.6, 11.5.3.8") if twist.torque else ("beam.suspension", "11.4")
        formula = "(Tu/(φ·2·Ao) + (Vs/d + hung load/φ)/legs)·s/fy ≤ area of one leg"
        yield book.strength(*where, formula, leg, hoops.bar.area, "m2 section", **inputs)
        if twist.torque:
            where = f"{name}-spacing", "11.5.6.1"
            yield book.rule(*where, "s ≤ min(Ph/8, 300 mm)", s, min(tube.perimeter / 8, 0.3), "m")
            stress = math.hypot(shear / web, tube.stress(twist.torque))
            most = phi * (vc + self.most_steel_shear(section, d)) / web
            formula = "√((Vu/b·d)² + (Tu·Ph/1.7·Aoh²)²) ≤ φ(Vc/b·d + 0.66·√f'c) [MPa]"
            yield book.strength(
                f"{name}-section", "11.5.3.1", formula, stress, most, "Pa", **inputs
            )
