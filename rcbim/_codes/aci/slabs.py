"""Solid and ribbed slabs (7.12, 8.13, 9.5, 10.5.4, 11.11, 13.3, 21.11): see `SlabRules`."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from rcbim._codes.aci.frames import Aci
from rcbim._codes.aci.version import root
from rcbim._codes.citing import Book
from rcbim._codes.concrete import Rectangle, Span
from rcbim._codes.slabs import Bay, Mat, Perimeter, Rib, shear_share
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete
from rcbim._core.units import MM, MPA
from rcbim._sections.elastic import Tee


@dataclass(frozen=True, eq=False)
class AciSlabs:
    concrete: Aci

    shear_share = staticmethod(shear_share)
    # 9.5.3.3(b).
    thinnest_on_soft_beams = 125 * MM

    @property
    def book(self) -> Book:
        return self.concrete.book

    @property
    def cover(self) -> float:
        return self.concrete.version.covers.slab

    @property
    def bars(self) -> tuple[Bar, ...]:
        return self.concrete.version.catalogue.mats

    @property
    def topping_bars(self) -> tuple[Bar, ...]:
        return self.concrete.version.catalogue.toppings

    @property
    def assumptions(self) -> tuple[str, ...]:
        cover = f"Slabs and stairs have {self.cover / MM:.0f} mm of cover, out of the weather."
        return cover, self.concrete.assumptions[1]

    def strength(self, strip: Rectangle, mat: Mat) -> float:
        return self.flexure("", strip, mat, 0.0).capacity

    def flexure(self, name: str, strip: Rectangle, mat: Mat, moment: float) -> Check:
        """For steel that yields, as `most_steel` sees to."""
        force, block = mat.area * strip.steel.fy, self.concrete.stress_block(strip.concrete.fc)
        d = strip.depth - mat.inset
        nominal = Tee(1.0, strip.depth).plastic_moment(True, force, d, block.stress)
        check = self.concrete.flexure_check("positive", moment, nominal)
        return replace(check, id=f"{name}-flexure", formula=f"{check.formula}, per metre")

    def least_steel(self, name: str, strip: Rectangle, area: float) -> Check:
        """10.5.4 asks it of each face in tension. 4200 kgf/cm² is read as the grade of 420 MPa."""
        fy = strip.steel.fy / MPA
        ratio = 0.0020 if fy < 410 else max(0.0018 * min(420 / fy, 1.0), 0.0014)
        where = f"{name}-least-steel", "7.12.2.1, 10.5.4", f"As ≥ {ratio:.4f}·b·h, per metre"
        return self.book.rule(*where, ratio * strip.depth, area, "m2 section", h=strip.depth)

    def most_steel(self, name: str, strip: Rectangle, mat: Mat) -> Check:
        check = self.concrete.most_steel(strip, strip.depth - mat.inset, mat.area)
        return replace(check, id=f"{name}-most-steel")

    def spacing(self, name: str, strip: Rectangle, mat: Mat, depths: int) -> Check:
        """At most 2 depths in a two-way slab, 3 in another, and 5 for shrinkage."""
        clause, h = {2: "13.3.2", 3: "7.6.5", 5: "7.12.2.2"}[depths], strip.depth
        where = f"{name}-spacing", clause, f"s ≤ min({depths}·h, 450 mm)"
        return self.book.rule(*where, mat.spacing, min(depths * h, 450 * MM), "m", h=h)

    def cracks(self, name: str, strip: Rectangle, mat: Mat, service: float) -> Check:
        one, d = replace(strip, width=mat.spacing), strip.depth - mat.inset
        edge = mat.cover + mat.bar.diameter
        check = self.concrete.crack_control(one, d, edge, 1, mat.bar.area, service * mat.spacing)
        return replace(check, id=f"{name}-crack-control")

    def one_way_shear(self, name: str, strip: Rectangle, d: float, shear: float) -> Check:
        phi, vc = self.concrete.phi.shear, self.concrete.concrete_shear(strip, d, 0.0)
        inputs = {"phi": phi, "Vc": vc, "b": strip.width, "d": d, "fc": strip.concrete.fc}
        return self.book.strength(name, "11.2.1.1", "Vu ≤ φ·Vc", shear, phi * vc, "N", **inputs)

    def mat_rules(self, strip: Rectangle, face: str, mat: Mat) -> Iterator[Check]:
        yield self.least_steel(f"slab.{face}", strip, mat.area)
        yield self.spacing(f"slab.{face}", strip, mat, 2)
        room = self.concrete.hook_room(mat.bar, strip.depth - 2 * mat.cover)
        yield replace(room, id="slab.hook-room")

    def mat_checks(
        self, strip: Rectangle, face: str, mat: Mat, moment: float, service: float
    ) -> Iterator[Check]:
        name = f"slab.{face}"
        yield self.flexure(name, strip, mat, moment)
        yield self.most_steel(name, strip, mat)
        yield self.cracks(name, strip, mat, service)

    def shear_check(self, strip: Rectangle, mat: Mat, shear: float) -> Check:
        return self.one_way_shear("slab.shear", strip, strip.depth - mat.inset, shear)

    def thickness(self, strip: Rectangle, bay: Bay, fragile: bool) -> Check | None:
        """The softest beam stands for αfm, and a one-way panel is taken as simply supported."""
        beta, h = bay.long / bay.short, strip.depth
        least: float | None
        if bay.stiffness < 0.8:
            return None
        clause, formula = "9.5.3.3", "h ≥ ln·(0.8 + fy/1400)/(36 + 5·β·(min(αfm, 2) − 0.2)) [MPa]"
        divisor = 36 + 5 * beta * (min(bay.stiffness, 2.0) - 0.2)
        by_span = bay.long * (0.8 + strip.steel.fy / (1400 * MPA)) / divisor
        least = max(by_span, 90 * MM if bay.stiffness > 2 else self.thinnest_on_soft_beams)
        if beta > 2:
            clause, formula = "9.5.2.1", "h ≥ that of the table of least depths"
            span = Span(bay.short + h, bay.short, 0, cantilever=False, braced=True)
            least = self.concrete.least_depth("slab", span, fragile)
        return self.book.rule("slab.thickness", clause, formula, least, h, "m") if least else None

    def punching_check(self, fc: float, d: float, around: Perimeter, stress: float) -> Check:
        by_length = 0.083 * (10 * around.sides * d / around.length + 2)
        factor, phi = min(0.17 * (1 + 2 / around.aspect), by_length, 0.33), self.concrete.phi.shear
        return self.book.strength(
            "slab.punching",
            "11.11",
            "Vu/(b·d) + Σ γv·Mu·c/Jc ≤ φ·factor·√f'c [MPa], with b the perimeter",
            stress,
            phi * factor * root(fc),
            "Pa",
            b=around.length,
            d=d,
            phi=phi,
            factor=factor,
            fc=fc,
        )

    def edge_anchorage(self, strip: Rectangle, mat: Mat, embedded: float) -> Check:
        """The column gives the hook its side cover."""
        side, strengths = self.concrete.cover + 3 * self.cover, (strip.concrete.fc, strip.steel.fy)
        check = self.concrete.hook_anchorage(mat.bar, *strengths, side, side, embedded)
        return replace(check, id="slab.anchorage")

    def opening_reach(self, depth: float) -> float:
        """11.11.6."""
        return 10 * depth

    def rib_sizes(self, shape: Tee) -> Iterator[Check]:
        rule, gap, height = self.book.rule, shape.overhang, shape.depth - shape.flange
        where = "rib.width", "8.13.2", "b ≥ max(100 mm, height/3.5)"
        yield rule(*where, max(100 * MM, height / 3.5), shape.width, "m")
        yield rule("rib.spacing", "8.13.3", "clear gap ≤ 750 mm", gap, 750 * MM, "m")
        where = "rib.topping", "8.13.6.1", "topping ≥ max(clear gap/12, 50 mm)"
        yield rule(*where, max(gap / 12, 50 * MM), shape.flange, "m")

    def rib_remarks(self, shape: Tee, span: float) -> Iterator[str]:
        return iter(())

    def topping_checks(
        self, topping: Rectangle, mat: Mat, clear: float, load: float
    ) -> Iterator[Check]:
        """With the mesh at mid-depth and the topping fixed at both ribs."""
        middle = replace(mat, cover=topping.depth / 2 - 1.5 * mat.bar.diameter)
        yield self.flexure("rib.topping", topping, middle, load * clear**2 / 12)
        yield self.least_steel("rib.topping", topping, mat.area)
        yield self.spacing("rib.topping", topping, mat, 5)

    def _web(self, rib: Rib) -> Rectangle:
        size = rib.shape.width, rib.shape.depth
        return Rectangle("beam", *size, rib.concrete, self.concrete.steel, "none")

    def rib_checks(self, rib: Rib, sagging: bool, moment: float, service: float) -> Iterator[Check]:
        """A third more than the moment needs may stand for the least steel (10.5.3)."""
        rules, web, shape = self.concrete, self._web(rib), rib.shape
        fy, stress = web.steel.fy, rules.stress_block(rib.concrete.fc).stress
        nominal = shape.plastic_moment(sagging, rib.area * fy, rib.d, stress)
        flexure = rules.flexure_check("positive", moment, nominal)
        least = next(rules.least_steel(web, rib.d, rib.area, nominal))
        if not least.passes:
            where = "", "10.5.3", "φ·Mn ≥ 4/3·Mu, in place of the least steel"
            least = self.book.rule(*where, 4 / 3 * moment, flexure.capacity, "N.m")
        wings = sagging * stress * shape.overhang * shape.flange / fy
        most = rules.most_steel(web, rib.d, rib.area, wings=wings)
        cracks = rules.crack_control(web, rib.d, shape.depth - rib.d, rib.number, rib.area, service)
        found = {
            "flexure": flexure,
            "least-steel": least,
            "most-steel": most,
            "crack-control": cracks,
        }
        face = "bottom" if sagging else "top"
        return (replace(check, id=f"rib.{face}-{name}") for name, check in found.items())

    def rib_shear(self, rib: Rib, shear: float) -> Check:
        """Where the fillers are left out it is a solid slab, and gets no tenth more."""
        check = self.one_way_shear("rib.shear", self._web(rib), rib.d, shear)
        if not rib.shape.overhang:
            return check
        clause, capacity = self.book.cite("8.13.8"), 1.1 * check.capacity
        return replace(check, clause=clause, formula="Vu ≤ φ·1.1·Vc", capacity=capacity)

    def past_cut_off(self, rib: Rib, span: float) -> float:
        """12.12.3."""
        return max(self.concrete.past_cut_off(rib.d, rib.bar), span / 16)

    def diaphragm_thickness(self, depth: float) -> Check:
        where = "slab.diaphragm-thickness", "21.11.6", "h ≥ 50 mm"
        return self.book.rule(*where, 50 * MM, depth, "m")

    def diaphragm_strength(self, depth: float, concrete: Concrete, steel: float) -> float:
        """21.11.9."""
        whole = root(concrete.fc) * depth
        return min(0.17 * whole + steel * self.concrete.tie_yield, 0.66 * whole)

    def diaphragm_shear(self, name: str, shear: float, nominal: float) -> Check:
        formula = "Vu ≤ φ·Acv·(0.17·√f'c + ρt·fy) ≤ φ·0.66·Acv·√f'c [MPa]"
        where, phi = (f"slab.diaphragm-{name}", "9.3.4, 21.11.9"), self.concrete.phi.brittle_shear
        return self.book.strength(*where, formula, shear, phi * nominal, "N", phi=phi)

    def diaphragm_chord(self, moment: float, lever: float, steel: float) -> Check:
        where, phi = ("slab.diaphragm-chord", "21.11.8"), self.concrete.phi.flexure
        capacity, inputs = phi * steel * self.concrete.steel.fy * lever, {"As": steel, "d": lever}
        formula = "Mu ≤ φ·As·fy·d, in plan"
        return self.book.strength(*where, formula, moment, capacity, "N.m", phi=phi, **inputs)
