"""Foundations (11.11, 15, 21.12, 22): see `FootingRules`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from rcbim._codes.aci.beams import SKIN_SPACING
from rcbim._codes.aci.frames import Aci
from rcbim._codes.aci.slabs import AciSlabs
from rcbim._codes.aci.version import root
from rcbim._codes.bearing import Contact, Strength, meyerhof_capacity
from rcbim._codes.citing import Book
from rcbim._codes.concrete import Combination, Ductility, Hoops, Rectangle
from rcbim._codes.footings import Block, Joint
from rcbim._codes.slabs import Mat, Perimeter, shear_share
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM, MPA


class Clause(NamedTuple):
    book: Book
    number: str


@dataclass(frozen=True)
class SoilRules:
    """What a country's other standards add."""

    clause: Clause
    service: tuple[Combination, ...]
    # On a given allowable pressure, without the quake and with it.
    allowances: tuple[float, float]
    # On the bearing capacity, likewise.
    safety: tuple[float, float]
    # A tie takes this share of the heavier load that it joins.
    tie_share: float
    tie_clause: Clause
    assumptions: tuple[str, ...]
    # Of the quake at design level, on which its overturning moment is checked.
    overturning: float = 1.0
    # A tie's least side, and its larger one, is its span over these. Zero for no such rule.
    tie_slenderness: float = 20.0
    tie_larger_side: float = 0.0
    # For the concrete, where they are not those of every other member.
    factored: tuple[Combination, ...] = ()
    # Where the bearing capacity comes from the soil's strength.
    strength_remarks: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class AciFootings:
    slabs: AciSlabs
    soil: SoilRules

    shear_share = staticmethod(shear_share)
    # No clause sets one. Proposals are this deep, and the soil study has the last word.
    least_embedment = 1.0

    @property
    def concrete(self) -> Aci:
        return self.slabs.concrete

    @property
    def book(self) -> Book:
        return self.concrete.book

    @property
    def assumptions(self) -> tuple[str, ...]:
        return self.soil.assumptions

    @property
    def factored(self) -> tuple[Combination, ...]:
        return self.soil.factored or self.concrete.combinations

    @property
    def service(self) -> tuple[Combination, ...]:
        return self.soil.service

    @property
    def cover(self) -> float:
        return self.concrete.version.covers.soil

    @property
    def side_cover(self) -> float:
        return self.concrete.version.covers.buried

    def _on_soil(
        self, id: str, formula: str, sides: tuple[float, float], unit: str, **of: float
    ) -> Check:
        book, number = self.soil.clause
        return book.strength(f"footing.{id}", number, formula, *sides, unit, **of)  # type: ignore[arg-type]

    def allowable(self, soil: Strength, contact: Contact) -> float:
        return meyerhof_capacity(soil, contact) / 3

    def soil_check(self, pressure: float, allowable: float, quake: bool) -> Check:
        factor, formula = (
            self.soil.allowances[quake],
            "peak pressure, with no tension ≤ factor·allowable pressure",
        )
        sides = pressure, factor * allowable
        return self._on_soil("soil" + "-quake" * quake, formula, sides, "Pa", factor=factor)

    def capacity_check(
        self, pressure: float, soil: Strength, contact: Contact, quake: bool
    ) -> Check:
        ultimate, factor = meyerhof_capacity(soil, contact), self.soil.safety[quake]
        formula = "peak pressure, with no tension ≤ qd/factor, on the effective area"
        inputs = {"qd": ultimate, "factor": factor, "B": contact.width, "Df": contact.depth}
        sides = pressure, ultimate / factor
        return self._on_soil("soil" + "-quake" * quake, formula, sides, "Pa", **inputs)

    def soil_remarks(self, soil: Strength) -> Iterator[str]:
        yield "The bearing capacity is Meyerhof's, from the c, φ and γ that are given."
        yield from self.soil.strength_remarks

    def embedment_check(self, depth: float) -> None:
        return None

    def raft_edge_check(self, depth: float) -> None:
        return None

    def raft_omissions(self, systems: Iterable[str]) -> Iterator[str]:
        return iter(())

    def cover_check(self, placed: float) -> Check:
        formula = f"cover on soil ≥ {self.cover / MM:.0f} mm"
        return self.book.rule("footing.cover", "7.7.1", formula, self.cover, placed, "m")

    def overturning_check(self, moment: float, restoring: float, quake: bool) -> Check:
        factor, formula = (
            self.soil.overturning if quake else 1.5,
            "factor·M ≤ moment of the dead load, about an edge",
        )
        sides = factor * moment, restoring
        return self._on_soil("overturning" + "-quake" * quake, formula, sides, "N.m", factor=factor)

    def sliding_check(self, shear: float, resistance: float) -> Check:
        """The factor is what the least dead load of the service combinations leaves."""
        factor = 1 / min(one.dead for one in self.service)
        formula = "factor·H ≤ friction and adhesion under the dead load"
        return self._on_soil("sliding", formula, (factor * shear, resistance), "N", factor=factor)

    def moment_inset(self, thickness: float) -> float:
        """15.4.2(b)."""
        return thickness / 4

    def band_width(self, long: float, short: float) -> float:
        """The whole length gets the steel of the central band of 15.4.4.2."""
        return min(long, (long + short) / 2)

    def mat_checks(
        self, name: str, strip: Rectangle, mat: Mat, moment: float, other_face: float
    ) -> Iterator[Check]:
        """A top mat may share the least steel, if it has the third more of 10.5.3."""
        shares = name.endswith("top") and not self.slabs.least_steel(name, strip, mat.area).passes
        yield self.slabs.flexure(name, strip, mat, moment * (4 / 3 if shares else 1))
        yield self.slabs.least_steel(name, strip, mat.area + min(other_face, 2 * mat.area) * shares)
        yield self.slabs.most_steel(name, strip, mat)
        yield self.slabs.spacing(name, strip, mat, 3)

    def mat_fit(self, strip: Rectangle, mat: Mat, overhang: float) -> Iterator[Check]:
        """A hook is enough in an overhang shorter than the depth, which does not bend."""
        rules, d = self.concrete, strip.depth - mat.inset
        if overhang > d:
            strengths, covers = (strip.concrete.fc, strip.steel.fy), (mat.cover, mat.cover)
            check = rules.hook_anchorage(mat.bar, *strengths, *covers, overhang - mat.cover)
            yield replace(check, id="footing.mat-anchorage")
        yield replace(
            rules.hook_room(mat.bar, d - mat.cover + mat.bar.diameter), id="footing.hook-room"
        )

    def shear_check(self, strip: Rectangle, mat: Mat, shear: float) -> Check:
        return self.slabs.one_way_shear("footing.shear", strip, strip.depth - mat.inset, shear)

    def depth_check(self, depth: float, mat: Mat) -> Check:
        where = "footing.depth", "15.7", "depth over the mat ≥ 150 mm"
        return self.book.rule(*where, 150 * MM, depth - mat.cover - 2 * mat.bar.diameter, "m")

    def punching_check(self, block: Block, d: float, around: Perimeter, stress: float) -> Check:
        fc = block.concrete.fc
        if block.make == "reinforced":
            return replace(self.slabs.punching_check(fc, d, around, stress), id="footing.punching")
        factor = self.concrete.phi.plain * min(0.11 * (1 + 2 / around.aspect), 0.22)
        where = "footing.punching", "22.5.4", "vu ≤ φ·factor·√f'c [MPa]"
        return self.book.strength(*where, stress, factor * root(fc), "Pa", fc=fc)

    def plain_depth(self, block: Block) -> float:
        """22.4.7."""
        return max(block.depth - 50 * MM, MM)

    def plain_checks(
        self, block: Block, moment: float, shear: float, under_frame: bool
    ) -> Iterator[Check]:
        book, h, fc = self.book, self.plain_depth(block), block.concrete.fc
        stress = self.concrete.phi.plain * root(fc)
        where = "footing.plain-flexure", "22.5.1", "Mu ≤ φ·0.42·√f'c·b·h²/6 [MPa], per metre"
        yield book.strength(*where, moment, 0.42 * stress * h**2 / 6, "N.m", h=h, fc=fc)
        where = "footing.plain-shear", "22.5.4", "Vu ≤ φ·0.11·√f'c·b·h [MPa], per metre"
        yield book.strength(*where, shear, 0.11 * stress * h, "N", h=h, fc=fc)
        yield book.rule("footing.depth", "22.7.4", "h ≥ 200 mm", 200 * MM, block.depth, "m")
        if under_frame:
            formula = "no plain concrete under a column or concrete wall that resists the quake"
            yield book.rule("footing.plain-seismic", "22.10.1", formula, 1, 0, "")

    def material_checks(self, block: Block, ductility: Ductility) -> Iterator[Check]:
        own = ductility if block.make == "reinforced" else "none"
        strip = Rectangle("beam", 1.0, block.depth, block.concrete, self.concrete.steel, own)
        checks = self.concrete.material_limits(strip)
        return (replace(one, id=one.id.replace("beam", "footing")) for one in checks)

    def joint_checks(self, block: Block, joint: Joint) -> Iterator[Check]:
        """Every bar goes into the footing, across a joint that is not roughened."""
        book, phis, fc, area = self.book, self.concrete.phi, block.concrete.fc, joint.area
        phi, factor = (
            phis.bearing if block.make == "reinforced" else phis.plain,
            min(joint.spread, 2.0),
        )
        yield book.strength(
            "footing.bearing",
            "10.14.1",
            "Pu ≤ φ·0.85·f'c·Ag·factor",
            joint.compression,
            phi * 0.85 * fc * area * factor,
            "N",
            phi=phi,
            fc=fc,
            Ag=area,
            factor=factor,
        )
        if joint.steel and joint.member != "masonry-wall":
            share = 0.005 if joint.member == "column" else 0.0015
            where = "footing.dowels", "15.8.2", f"As ≥ {share}·Ag across the joint"
            yield book.rule(*where, share * area, joint.steel, "m2 section")
        if joint.steel and joint.member == "column":
            clamped = 0.6 * (joint.steel * self.concrete.tie_yield - joint.tension / phis.shear)
            yield book.strength(
                "footing.joint-shear",
                "11.6",
                "Vu ≤ φ·min(0.6·(As·fy − tension/φ), 0.2·f'c·Ag, 5.5 MPa·Ag)",
                joint.shear,
                phis.shear * min(clamped, min(0.2 * fc, 5.5 * MPA) * area),
                "N",
                phi=phis.shear,
                As=joint.steel,
                fc=fc,
                Ag=area,
            )

    def anchorage_check(
        self, block: Block, bar: Bar, room: float, compressed: bool, side: float
    ) -> Check:
        """In tension by 21.12.2.1; in compression, where the bend is no help, by 15.8."""
        rules, strengths = self.concrete, (block.concrete.fc, self.concrete.steel.fy)
        checks = [rules.hook_anchorage(bar, *strengths, side, self.cover, room)]
        if compressed:
            straight = room - rules.bar_hook(bar, 90).radius - bar.diameter / 2
            checks.append(rules.compression_anchorage(bar, *strengths, straight))
        return replace(max(checks, key=lambda one: one.ratio), id="footing.column-anchorage")

    def needs_ties(self, allowable: float) -> bool:
        return self.soil.tie_share > 0

    def tie_force(self, load: float, grip: float) -> float:
        return self.soil.tie_share * load

    def tie_checks(
        self, beam: Rectangle, steel: float, bending: float, force: float, span: float
    ) -> Iterator[Check]:
        """A straight line from pure tension to pure bending lies inside the true diagram."""
        (book, number), phis, soil = self.soil.tie_clause, self.concrete.phi, self.soil
        push = (
            self.concrete.version.axial_cap * phis.compression * 0.85 * beam.concrete.fc * beam.area
        )
        capacity = min(phis.flexure * steel * beam.steel.fy, push) * max(1 - bending, 0.0)
        formula = "factor·Pu ≤ min(φ·As·fy, φ·Pn)·(1 − Mu/φMn)"
        inputs = {"factor": soil.tie_share, "As": steel, "Ag": beam.area}
        yield book.strength("footing.tie", number, formula, force, capacity, "N", **inputs)
        if parts := soil.tie_slenderness:
            where = "footing.tie-size", "21.12.3.2", f"least side ≥ min(ln/{parts:.0f}, 450 mm)"
            yield self.book.rule(*where, min(span / parts, 450 * MM), beam.least_side, "m", ln=span)
        if parts := soil.tie_larger_side:
            where = "footing.tie-depth", "15.13.3.1", f"larger side ≥ ln/{parts:.0f}"
            yield self.book.rule(*where, span / parts, max(beam.width, beam.depth), "m", ln=span)

    def beam_hoops(self, beam: Rectangle, main: Bar, hoops: Hoops) -> Check:
        where = "footing.beam-hoops", "21.12.3.2", "s ≤ min(least side/2, 300 mm)"
        return self.book.rule(*where, hoops.spacing, min(beam.least_side / 2, 300 * MM), "m")

    def side_bar_spacing(self, depth: float) -> float | None:
        return SKIN_SPACING if depth > 900 * MM else None
