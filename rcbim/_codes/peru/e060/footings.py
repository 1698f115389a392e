"""Foundations (11.12, 15, 21.12), with what E.030 and E.050 add: see `FootingRules`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from rcbim._codes.bearing import Contact, Strength
from rcbim._codes.concrete import Combination, ConcreteRules, Ductility, Hoops, Rectangle
from rcbim._codes.footings import Block, Joint
from rcbim._codes.peru import e050
from rcbim._codes.peru.e030.rules import E030
from rcbim._codes.peru.e030.systems import LIMITED_DUCTILITY
from rcbim._codes.peru.e060 import plain, punching
from rcbim._codes.peru.e060.bars import bar_hook, compression_anchorage, hook_anchorage
from rcbim._codes.peru.e060.clause import rule, strength
from rcbim._codes.peru.e060.deep_beams import SKIN_SPACING
from rcbim._codes.peru.e060.flexure import PHI_FLEXURE
from rcbim._codes.peru.e060.shear import PHI_SHEAR, tie_yield
from rcbim._codes.peru.e060.slabs import shared_least_steel, strip_checks, strip_shear
from rcbim._codes.slabs import Mat, Perimeter, shear_share
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM, MPA

# 9.3.2.4 and 9.3.2.2(b).
_PHI_BEARING = _PHI_COMPRESSION = 0.70


@dataclass(frozen=True)
class E060Footings:
    concrete: ConcreteRules
    seismic: E030

    # 7.7.1(a), and (b) for faces that are cast in forms.
    cover, side_cover = 70 * MM, 40 * MM
    # 15.2.2 and 15.2.5.
    service = (
        Combination("D + L", 1.0, 1.0),
        Combination("D + L ± 0.8E", 1.0, 1.0, 0.8),
        Combination("D ± 0.8E", 1.0, 0.0, 0.8),
    )
    least_embedment = e050.LEAST_DEPTH
    assumptions = (
        "Foundations take the vertical quake where it adds load, but not against their stability: "
        "E.030 lists it for vertical members, long spans and cantilevers.",
        "In the quake a given allowable pressure rises by the 30 % of E.060 15.2.4. Where shear "
        "failure sets it, E.050 21 allows only 20 %.",
    )

    capacity_check = staticmethod(e050.capacity_check)
    embedment_check = staticmethod(e050.depth_check)
    raft_edge_check = staticmethod(e050.raft_edge_check)
    soil_remarks = staticmethod(e050.remarks)
    sliding_check = staticmethod(e050.sliding_check)
    shear_share = staticmethod(shear_share)
    plain_depth = staticmethod(plain.plain_depth)
    plain_checks = staticmethod(plain.plain_checks)

    @property
    def factored(self) -> tuple[Combination, ...]:
        return self.concrete.combinations

    def allowable(self, soil: Strength, contact: Contact) -> float:
        return e050.capacity(soil, contact) / e050.safety_factor(quake=False)

    def soil_check(self, pressure: float, allowable: float, quake: bool) -> Check:
        factor, id = (1.3, "footing.soil-quake") if quake else (1.0, "footing.soil")
        formula = "peak pressure, with no tension ≤ factor·allowable pressure"
        return strength(id, "15.2", formula, pressure, factor * allowable, "Pa", factor=factor)

    def overturning_check(self, moment: float, restoring: float, quake: bool) -> Check:
        if not quake:
            return e050.overturning_check(moment, restoring)
        clause = "46" if self.seismic.edition == "2018" else "64.2"
        formula = "1.2·M of the quake ≤ moment of the dead load, about an edge"
        id = "footing.overturning-quake"
        return Check(id, self.seismic.name, clause, formula, 1.2 * moment, restoring, "N.m")

    def raft_omissions(self, systems: Iterable[str]) -> Iterator[str]:
        if LIMITED_DUCTILITY in systems:
            yield "the ribs that a raft needs under limited-ductility walls (E.060 21.10.3)"

    def cover_check(self, placed: float) -> Check:
        return rule("footing.cover", "7.7.1", "cover on soil ≥ 70 mm", self.cover, placed, "m")

    def moment_inset(self, thickness: float) -> float:
        """15.4.2(b) and 22.7.5(b)."""
        return thickness / 4

    def band_width(self, long: float, short: float) -> float:
        """The whole length gets the steel of 15.4.4.2's central band."""
        return min((long + short) / 2, long)

    def mat_checks(
        self, name: str, strip: Rectangle, mat: Mat, moment: float, other_face: float
    ) -> Iterator[Check]:
        """10.5.4 lets two faces share the least steel, with two thirds of it on each in tension."""
        for check in strip_checks(name, strip, mat, moment, False):
            if check.id.endswith("least-steel") and other_face:
                check = shared_least_steel(check, strip.depth, other_face)
            yield check

    def mat_fit(self, strip: Rectangle, mat: Mat, overhang: float) -> Iterator[Check]:
        """A hook is enough in an overhang shorter than the depth, which does not bend."""
        fc, stress = strip.concrete.fc, strip.steel.fy
        if overhang > strip.depth - mat.inset:
            check = hook_anchorage(mat.bar, fc, stress, mat.cover, mat.cover, overhang - mat.cover)
            yield replace(check, id="footing.mat-anchorage", clause="15.6.2, 12.5")
        hook, room = bar_hook(mat.bar, 180), strip.depth - mat.inset - mat.cover
        formula = "a hook fits in the depth"
        yield rule("footing.hook-room", "7.1", formula, 2 * hook.radius, room, "m")

    def shear_check(self, strip: Rectangle, mat: Mat, shear: float) -> Check:
        return strip_shear("footing.shear", strip, mat, shear)

    def depth_check(self, depth: float, mat: Mat) -> Check:
        above = depth - mat.cover - 2 * mat.bar.diameter
        return rule("footing.depth", "15.7", "depth over the mat ≥ 300 mm", 300 * MM, above, "m")

    def punching_check(self, block: Block, d: float, around: Perimeter, stress: float) -> Check:
        if block.make != "reinforced":
            return plain.plain_punching(block, around.aspect, stress)
        return punching.punching_check("footing", block.concrete.fc, d, around, stress)

    def material_checks(self, block: Block, ductility: Ductility) -> Iterator[Check]:
        if block.make != "reinforced":
            yield plain.plain_grade(block)
            return
        for check in self.concrete.material_limits(self._strip(block, ductility)):
            yield replace(check, id=check.id.replace("beam", "footing"))

    def joint_checks(self, block: Block, joint: Joint) -> Iterator[Check]:
        """Every bar goes into the footing, across a joint that is not roughened."""
        area, factor = joint.area, min(joint.spread, 2.0)
        clause, (phi, fc) = "22.5.5", plain.phi_and_strength(block)
        if block.make == "reinforced":
            clause, phi = "10.17", _PHI_BEARING
        capacity, formula = phi * 0.85 * fc * area * factor, "Pu ≤ φ·0.85·f'c·Ag·factor"
        inputs = {"phi": phi, "fc": fc, "Ag": area, "factor": factor}
        yield strength(
            "footing.bearing", clause, formula, joint.compression, capacity, "N", **inputs
        )
        if not joint.steel or joint.member == "masonry-wall":
            return
        share = 0.005 if joint.member == "column" else 0.0015
        formula = f"As ≥ {share}·Ag across the joint"
        yield rule("footing.dowels", "15.8.2", formula, share * area, joint.steel, "m2 section")
        if joint.member == "column":
            clamp = joint.steel * tie_yield(self._strip(block)) - joint.tension / PHI_SHEAR
            capacity = PHI_SHEAR * min(0.6 * clamp, 0.2 * fc * area, 5.5 * MPA * area)
            formula = "Vu ≤ φ·min(0.6·(As·fy − tension/φ), 0.2·f'c·Ag, 5.5 MPa·Ag)"
            inputs = {"phi": PHI_SHEAR, "As": joint.steel, "fc": fc, "Ag": area}
            yield strength(
                "footing.joint-shear", "11.7", formula, joint.shear, capacity, "N", **inputs
            )

    def anchorage_check(
        self, block: Block, bar: Bar, room: float, compressed: bool, side: float
    ) -> Check:
        """21.12.2. `room` runs down to the outside of the hook."""
        fc, fy, db = plain.phi_and_strength(block)[1], self.concrete.steel.fy, bar.diameter
        if not compressed:
            check = hook_anchorage(bar, fc, fy, side, self.cover, room)
            return replace(check, id="footing.column-anchorage", clause="21.12.2.1, 12.5")
        # This is never less than a hook needs in tension, and the bend is no help.
        check = compression_anchorage(bar, fc, fy, room - bar_hook(bar, 90).radius - db / 2)
        return replace(check, id="footing.column-anchorage", clause="21.12.2.1, 12.3")

    def needs_ties(self, allowable: float) -> bool:
        """E.030 47 / 65.1."""
        site, weak = self.seismic.site, 0.15 if self.seismic.edition == "2018" else 0.10
        return (site.soil in ("S3", "S4") and site.zone >= 3) or allowable < weak * MPA

    def tie_force(self, load: float, grip: float) -> float:
        return 0.10 * load

    def tie_checks(
        self, beam: Rectangle, steel: float, bending: float, force: float, span: float
    ) -> Iterator[Check]:
        """A straight line from pure tension to pure bending lies inside the true diagram."""
        fc, fy = beam.concrete.fc, beam.steel.fy
        pull = PHI_FLEXURE * steel * fy * max(1 - bending, 0.0)
        push = 0.8 * _PHI_COMPRESSION * 0.85 * fc * beam.area * max(1 - bending, 0.0)
        formula = "0.10·Pu ≤ min(0.9·As·fy, 0.8·0.7·0.85·f'c·Ag)·(1 − Mu/φMn)"
        inputs = {"As": steel, "Ag": beam.area, "fc": fc, "fy": fy}
        clause = "47" if self.seismic.edition == "2018" else "65.1"
        check = strength("footing.tie", clause, formula, force, min(pull, push), "N", **inputs)
        yield replace(check, code=self.seismic.name)
        least, formula = min(span / 20, 400 * MM), "least side ≥ min(ln/20, 400 mm)"
        yield rule("footing.tie-size", "21.12.3.2", formula, least, beam.least_side, "m", ln=span)

    def beam_hoops(self, beam: Rectangle, main: Bar, hoops: Hoops) -> Check:
        widest = min(beam.least_side, 300 * MM, 16 * main.diameter)
        formula = "s ≤ min(least side, 300 mm, 16·db)"
        return rule("footing.beam-hoops", "21.12.3.2", formula, hoops.spacing, widest, "m")

    def side_bar_spacing(self, depth: float) -> float | None:
        return SKIN_SPACING if depth > 0.90 else None

    def _strip(self, block: Block, ductility: Ductility = "none") -> Rectangle:
        return Rectangle("beam", 1.0, block.depth, block.concrete, self.concrete.steel, ductility)
