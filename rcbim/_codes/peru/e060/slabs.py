"""Solid and ribbed slabs (8.11, 9.6, 9.7, 10.5, 13.3, 21.11): see `SlabRules`."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from rcbim._codes.concrete import ConcreteRules, Rectangle
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.e060 import deflection, punching
from rcbim._codes.peru.e060.bars import hook_anchorage, hook_room
from rcbim._codes.peru.e060.clause import root_mpa, rule, strength
from rcbim._codes.peru.e060.flexure import (
    PHI_FLEXURE,
    crack_control,
    flexure_check,
    least_steel,
    most_steel,
)
from rcbim._codes.peru.e060.materials import stress_block
from rcbim._codes.peru.e060.shear import PHI_SHEAR, concrete_shear
from rcbim._codes.slabs import Bay, Mat, Perimeter, Rib, shear_share
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete
from rcbim._core.units import KGF_CM2, MM, MPA
from rcbim._sections.elastic import Tee

# 10.5.4: on a face in tension, where the two faces share the least steel.
_LEAST_ON_A_FACE = 0.0012


def nominal_moment(strip: Rectangle, mat: Mat) -> float:
    """10.2.7, for steel that yields; `strip_checks` fails any that does not."""
    force, stress = mat.area * strip.steel.fy, stress_block(strip.concrete.fc).stress
    return Tee(1.0, strip.depth).plastic_moment(True, force, strip.depth - mat.inset, stress)


def _shrinkage_ratio(strip: Rectangle) -> float:
    """9.7.2. 4200 kgf/cm² is read as the grade of 420 MPa."""
    return 0.0018 if strip.steel.fy >= 4200 * KGF_CM2 else 0.0020


def strip_checks(
    name: str, strip: Rectangle, mat: Mat, moment: float, two_way: bool
) -> Iterator[Check]:
    """One metre of a slab or footing in bending."""
    h, ratio = strip.depth, _shrinkage_ratio(strip)
    flexure = flexure_check("positive", moment, nominal_moment(strip, mat))
    yield replace(flexure, id=f"{name}-flexure", formula=f"{flexure.formula}, per metre")
    formula = f"As ≥ {ratio:.4f}·b·h, per metre"
    yield rule(f"{name}-least-steel", "9.7.2", formula, ratio * h, mat.area, "m2 section", h=h)
    yield replace(most_steel(strip, h - mat.inset, mat.area), id=f"{name}-most-steel")
    clause, times = ("13.3.2", 2) if two_way else ("10.5.4", 3)
    formula = f"s ≤ min({times}·h, 400 mm)"
    yield rule(f"{name}-spacing", clause, formula, mat.spacing, min(times * h, 0.4), "m", h=h)


def shared_least_steel(whole: Check, depth: float, other_face: float) -> Check:
    """10.5.4, from the check of 9.7.2 and the steel at the other face."""
    least = max(whole.demand - other_face, _LEAST_ON_A_FACE * depth)
    formula = "As ≥ 0.0012·b·h on each face, per metre, and that of 9.7.2 on both"
    return replace(whole, demand=least, clause="10.5.4", formula=formula)


def strip_cracks(name: str, strip: Rectangle, mat: Mat, service: float) -> Check:
    """Of one bar with its own width of slab."""
    share, d = replace(strip, width=mat.spacing), strip.depth - mat.inset
    cracks = crack_control(share, d, mat.inset, 1, mat.bar.area, service * mat.spacing)
    return replace(cracks, id=f"{name}-crack-control")


def strip_shear(name: str, strip: Rectangle, mat: Mat, shear: float) -> Check:
    d = strip.depth - mat.inset
    capacity = PHI_SHEAR * concrete_shear(strip, d, 0.0)
    formula = "Vu ≤ φ·0.53·√f'c·b·d [kgf/cm²], per metre"
    inputs = {"phi": PHI_SHEAR, "d": d, "fc": strip.concrete.fc}
    return strength(name, "11.3.1.1", formula, shear, capacity, "N", **inputs)


@dataclass(frozen=True)
class E060Slabs:
    concrete: ConcreteRules

    # 7.7.1(c).
    cover = 20 * MM
    bars = tuple(BARS[name] for name in ("8 mm", '3/8"', '1/2"', '5/8"', '3/4"'))
    topping_bars = tuple(BARS[name] for name in ("6 mm", "8 mm", '3/8"'))
    assumptions = (
        "Slabs have 20 mm of cover, as concrete out of the weather (E.060 7.7.1).",
        deflection.ASSUMPTION,
    )

    shear_share = staticmethod(shear_share)

    def strength(self, strip: Rectangle, mat: Mat) -> float:
        return PHI_FLEXURE * nominal_moment(strip, mat)

    def mat_rules(self, strip: Rectangle, face: str, mat: Mat) -> Iterator[Check]:
        _, least, _, spacing = strip_checks(f"slab.{face}", strip, mat, 0.0, two_way=True)
        yield shared_least_steel(least, strip.depth, _LEAST_ON_A_FACE * strip.depth)
        yield spacing
        # 13.3.3 and 13.3.4. A hook may lean, and so needs no more than the depth between covers.
        room = strip.depth - 2 * mat.cover
        yield replace(hook_room(mat.bar, room), id="slab.hook-room")

    def mat_checks(
        self, strip: Rectangle, face: str, mat: Mat, moment: float, service: float
    ) -> Iterator[Check]:
        flexure, _, most, _ = strip_checks(f"slab.{face}", strip, mat, moment, two_way=True)
        yield from (flexure, most, strip_cracks(f"slab.{face}", strip, mat, service))

    def shear_check(self, strip: Rectangle, mat: Mat, shear: float) -> Check:
        return strip_shear("slab.shear", strip, mat, shear)

    def thickness(self, strip: Rectangle, bay: Bay, fragile: bool) -> Check | None:
        """The softest beam stands for αfm, and a one-way panel is taken as simply supported."""
        fy, beta = strip.steel.fy / MPA, bay.long / bay.short
        span = bay.long * (0.8 + fy / 1400)
        if bay.stiffness < 0.8 or (beta > 2 and fragile):
            return None
        if beta > 2:
            clause, formula = "9.6.2.1", "h ≥ (ln + h)/20·(0.4 + fy/700) [MPa]"
            least = (bay.short + strip.depth) / 20 * (0.4 + fy / 700)
        elif bay.stiffness > 2:
            clause, formula = "9.6.3.3(c)", "h ≥ max(ln·(0.8 + fy/1400)/(36 + 9·β), 90 mm) [MPa]"
            least = max(span / (36 + 9 * beta), 90 * MM)
        else:
            clause = "9.6.3.3(b)"
            formula = "h ≥ max(ln·(0.8 + fy/1400)/(36 + 5·β·(αfm − 0.2)), 125 mm) [MPa]"
            least = max(span / (36 + 5 * beta * (bay.stiffness - 0.2)), 125 * MM)
        return rule("slab.thickness", clause, formula, least, strip.depth, "m", fy=strip.steel.fy)

    def punching_check(self, fc: float, d: float, around: Perimeter, stress: float) -> Check:
        return punching.punching_check("slab", fc, d, around, stress)

    def edge_anchorage(self, strip: Rectangle, mat: Mat, embedded: float) -> Check:
        """The column gives a 180° hook its side cover."""
        side = self.concrete.cover + 2 * mat.bar.diameter + self.cover
        check = hook_anchorage(mat.bar, strip.concrete.fc, strip.steel.fy, side, side, embedded)
        return replace(check, id="slab.anchorage", clause="13.3.4, 12.5")

    def opening_reach(self, depth: float) -> float:
        """11.12.5."""
        return 10 * depth

    def rib_sizes(self, shape: Tee) -> Iterator[Check]:
        b, clear, topping = shape.width, shape.overhang, shape.flange
        least, formula = max(100 * MM, (shape.depth - topping) / 3.5), "b ≥ max(100 mm, height/3.5)"
        yield rule("rib.width", "8.11.2", formula, least, b, "m", h=shape.depth)
        yield rule("rib.spacing", "8.11.3", "clear gap ≤ 750 mm", clear, 750 * MM, "m")
        least, formula = max(clear / 12, 50 * MM), "topping ≥ max(clear gap/12, 50 mm)"
        yield rule("rib.topping", "8.11.5", formula, least, topping, "m")

    def rib_remarks(self, shape: Tee, span: float) -> Iterator[str]:
        return iter(())

    def topping_checks(
        self, topping: Rectangle, mat: Mat, clear: float, load: float
    ) -> Iterator[Check]:
        """8.11.6, with the mesh at mid-depth and the topping fixed at both ribs."""
        middle = replace(mat, cover=topping.depth / 2 - 1.5 * mat.bar.diameter)
        flexure, least, *_ = strip_checks(
            "rib.topping", topping, middle, load * clear**2 / 12, False
        )
        yield from (flexure, least)
        widest, formula = min(5 * topping.depth, 400 * MM), "s ≤ min(5·t, 400 mm)"
        yield rule("rib.topping-spacing", "9.7.3", formula, mat.spacing, widest, "m")

    def _web(self, rib: Rib, width: float) -> Rectangle:
        return Rectangle("beam", width, rib.shape.depth, rib.concrete, self.concrete.steel, "none")

    def rib_checks(self, rib: Rib, sagging: bool, moment: float, service: float) -> Iterator[Check]:
        """Under the least steel of 10.5.1 and 10.5.2, it needs the third more of 10.5.3."""
        shape, web, name = (
            rib.shape,
            self._web(rib, rib.shape.width),
            "bottom" if sagging else "top",
        )
        force, stress = rib.area * web.steel.fy, stress_block(rib.concrete.fc).stress
        nominal = shape.plastic_moment(sagging, force, rib.d, stress)
        yield replace(flexure_check("positive", moment, nominal), id=f"rib.{name}-flexure")
        limits = least_steel(web, rib.d, rib.area, nominal, shape, sagging)
        least = max(limits, key=lambda check: check.ratio)
        formula = "φ·Mn ≥ 4/3·Mu, in place of the least steel"
        spare = rule("", "10.5.3", formula, 4 / 3 * moment, PHI_FLEXURE * nominal, "N.m")
        yield replace(least if least.passes else spare, id=f"rib.{name}-least-steel")
        wings = stress * shape.overhang * shape.flange * sagging / web.steel.fy
        yield replace(most_steel(web, rib.d, rib.area, wings=wings), id=f"rib.{name}-most-steel")
        cracks = crack_control(web, rib.d, shape.depth - rib.d, rib.number, rib.area, service)
        yield replace(cracks, id=f"rib.{name}-crack-control")

    def rib_shear(self, rib: Rib, shear: float) -> Check:
        """Where the fillers are left out it is a solid slab, and gets no tenth more."""
        b, factor = rib.shape.width, 1.1 if rib.shape.overhang else 1.0
        capacity = PHI_SHEAR * factor * concrete_shear(self._web(rib, b), rib.d, 0.0)
        inputs = {"phi": PHI_SHEAR, "factor": factor, "b": b, "d": rib.d, "fc": rib.concrete.fc}
        formula = "Vu ≤ φ·factor·0.53·√f'c·b·d [kgf/cm²]"
        return strength("rib.shear", "8.11.8, 11.3.1.1", formula, shear, capacity, "N", **inputs)

    def past_cut_off(self, rib: Rib, span: float) -> float:
        """12.12.3."""
        return max(rib.d, 12 * rib.bar.diameter, span / 16)

    def diaphragm_thickness(self, depth: float) -> Check:
        return rule("slab.diaphragm-thickness", "21.11.4", "h ≥ 50 mm", 50 * MM, depth, "m")

    def diaphragm_strength(self, depth: float, concrete: Concrete, steel: float) -> float:
        """21-9 and 21.11.7.3."""
        root = root_mpa(concrete.fc)
        return min(0.17 * root * depth + steel * self.concrete.steel.fy, 0.66 * root * depth)

    def diaphragm_shear(self, name: str, shear: float, nominal: float) -> Check:
        formula = "Vu ≤ φ·Acv·(0.17·√f'c + ρt·fy) ≤ φ·0.66·Acv·√f'c [MPa]"
        id, capacity = f"slab.diaphragm-{name}", PHI_SHEAR * nominal
        return strength(id, "21.11.7", formula, shear, capacity, "N", phi=PHI_SHEAR)

    def diaphragm_chord(self, moment: float, lever: float, steel: float) -> Check:
        capacity = PHI_FLEXURE * steel * self.concrete.steel.fy * lever
        formula, inputs = "Mu ≤ φ·As·fy·d, in plan", {"phi": PHI_FLEXURE, "As": steel, "d": lever}
        return strength(
            "slab.diaphragm-chord", "21.11.8", formula, moment, capacity, "N.m", **inputs
        )
