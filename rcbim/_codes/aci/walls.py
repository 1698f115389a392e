"""Concrete walls (11.9, 14, 21.9): see `WallRules`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rcbim._codes.aci.columns import LEG_PITCH
from rcbim._codes.aci.flexure import widest_tie
from rcbim._codes.aci.frames import Aci
from rcbim._codes.aci.version import root
from rcbim._codes.citing import Book
from rcbim._codes.concrete import Hoops, Rectangle, Span, Stretch
from rcbim._codes.walls import Curtain, WallBeam, Web
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM, MPA
from rcbim._sections import walls

_LEAST_RATIO = 0.0025


@dataclass(frozen=True, eq=False)
class AciWalls:
    concrete: Aci
    # Whether 21.9 applies, or else only 11.9 and chapter 14.
    seismic: bool = True
    # Of f'c at an end, and δu/hw: above them, and at least at it, an end is confined (21.9.6).
    boundary_stress: float = 0.20
    least_drift: float = 0.007
    # Of f'c: under it the confinement may stop.
    release_stress: float = 0.15
    # Of a special frame's confining steel.
    confinement: float = 1.0
    widest_spacing: float = 450 * MM
    # Of √f'c in 11.9.6, and whether a seismic wall must meet that clause too.
    web_cracking: float = 0.27
    both_shears: bool = False

    @property
    def book(self) -> Book:
        return self.concrete.book

    @property
    def assumptions(self) -> tuple[str, ...]:
        return (
            "Concrete walls have 25 mm of cover, and 50 mm round a basement, where they are taken "
            "as cast in forms. Other walls are taken as sheltered from the weather.",
        )

    @property
    def _phi(self) -> float:
        """9.3.4(a). The shear is never raised to that of the hinge."""
        return self.concrete.phi.brittle_shear if self.seismic else self.concrete.phi.shear

    def is_limited(self, system: str) -> bool:
        return False

    def is_column(self, web: Web) -> bool:
        return web.length <= 2.5 * web.thickness + MM and self.may_be_tied(web.thickness)

    def pier_omissions(self, web: Web, clear_height: float) -> Iterator[str]:
        """21.9.8 of 2011."""
        if self.seismic and web.length <= min(6 * web.thickness, clear_height / 2) + MM:
            yield "it is a slender wall pier, whose hoops and capacity shear are not designed"

    def lap(self, bar: Bar, fc: float) -> float:
        """21.9.2: for 1.25·fy, as where it may yield."""
        yielding = 1.25 * self.concrete.development(bar, fc) * 1.3 * self.seismic
        return max(math.ceil(yielding / 0.05) * 0.05, self.concrete.lap(bar, fc))

    def cover(self, web: Web) -> float:
        return self.concrete.version.covers.buried if web.retaining else 25 * MM

    def may_be_tied(self, thickness: float) -> bool:
        return thickness >= 150 * MM

    def thickness_checks(self, web: Web, unsupported: float) -> Iterator[Check]:
        floor = (190 if web.retaining else 100) * MM
        where = "wall.thickness", "14.5.3", f"t ≥ max(lu/25, {floor / MM:.0f} mm)"
        yield self.book.rule(
            *where, max(unsupported / 25, floor), web.thickness, "m", lu=unsupported
        )

    def material_limits(self, web: Web) -> Iterator[Check]:
        materials = web.concrete, web.steel, self.concrete.detailed_for
        return self.concrete.material_limits(
            Rectangle("column", web.thickness, web.length, *materials)
        )

    def flange_reach(self, height: float, to_next_web: float) -> float:
        """21.9.5.2."""
        return min(to_next_web / 2, height / 4)

    def strip_width(self, bearing: float, thickness: float) -> float:
        """14.2.4."""
        return bearing + 4 * thickness

    def length_factor(self, braced: bool) -> float:
        return 1.0 if braced else 2.0

    def bearing(self, web: Web, length: float, axial: float) -> Check:
        fc, t, phi = web.concrete.fc, web.thickness, self.concrete.phi.compression
        return self.book.strength(
            "wall.bearing",
            "14.5.2",
            "Pu ≤ 0.55·φ·f'c·Ag·[1 − (k·lc/32t)²]",
            max(axial, 0.0),
            0.55 * phi * fc * web.area * max(1 - (length / 32 / t) ** 2, 0.0),
            "N",
            phi=phi,
            fc=fc,
            Ag=web.area,
            lu=length,
            t=t,
        )

    def flexure_across(self, name: str, axial: float, moment: float, capacity: float) -> Check:
        where = f"wall.{name}", "14.4", "Mc ≤ φ·Mn across the wall, at Pn = Pu/φ"
        return self.book.strength(*where, moment, capacity, "N.m", Pu=axial)

    def cracking_moment(self, web: Web, axial: Floats) -> Floats:
        """The code sets no least strength."""
        return np.zeros_like(axial)

    def cracking(self, axial: float, moment: float, capacity: float) -> Check | None:
        return None

    def opening_bars(self, area: float) -> Check:
        where = "wall.opening-bars", "14.3.7", "As ≥ two bars of 16 mm along an opening"
        return self.book.rule(*where, 398 * MM**2, area, "m2 section")

    def boundary_height(self, length: float, moment_arm: float) -> float:
        """21.9.6.2(b)."""
        return max(length, moment_arm / 4)

    def hinge_height(self, length: float, moment_arm: float, storeys: list[float]) -> float:
        return self.boundary_height(length, moment_arm)

    def yields_throughout(self, system: str) -> bool:
        return False

    def overstrength(self, nominal: Floats, moment: Floats, reduction: float) -> Floats:
        return np.ones_like(nominal)

    def concrete_shears(self, web: Web, axial: float, arm: float) -> tuple[float, float]:
        """11.9.6, on d = 0.8·lw: by cracks in the web, and by those of flexure. `arm` is Mu/Vu."""
        stress, squeeze, area = root(web.concrete.fc), axial / web.area, 0.8 * web.area
        beyond = arm - web.length / 2
        flexural = web.length * (0.1 * stress + 0.2 * squeeze) / beyond if beyond > 0 else math.inf
        return area * (self.web_cracking * stress + squeeze / 4), area * (0.05 * stress + flexural)

    def shares(self, web: Web, axial: float) -> tuple[float, float, float]:
        """Vc, the Vs of a ratio of 1, and the most that both may give."""
        whole, fy = root(web.concrete.fc) * web.area, self.concrete.tie_yield
        pulled = max(1 + 0.29 * min(axial, 0.0) / web.area / MPA, 0.0)
        vc = walls.aspect_factor(web.aspect, 0.25, 0.17) * whole * pulled
        if self.seismic and self.is_column(web):
            # 21.6.5.2, whatever its load.
            vc = 0.0
        if self.seismic and not self.both_shears:
            return vc, web.area * fy, 0.66 * whole
        # As if the whole shear acted at the top, which gives the longest arm.
        arm = web.height - min(web.length, web.height) / 2
        cracking = max(min(self.concrete_shears(web, axial, arm)), 0.0)
        return min(cracking, vc) if self.seismic else cracking, 0.8 * web.area * fy, 0.664 * whole

    def _spacing(self, web: Web, curtain: Curtain, lengths: int) -> Check:
        widest = min(3 * web.thickness, self.widest_spacing, web.length / lengths)
        formula = f"s ≤ min(3·t, lw/{lengths}, {self.widest_spacing / MM:.0f} mm)"
        return self.book.rule("wall.spacing", "11.9.9", formula, curtain.spacing, widest, "m")

    def shear_checks(
        self, web: Web, horizontal: Curtain, shear: float, axial: float
    ) -> Iterator[Check]:
        book, ratio, phi = self.book, horizontal.area / web.thickness, self._phi
        clause, (vc, per_ratio, most) = (
            "21.9.4" if self.seismic else "11.9",
            self.shares(web, axial),
        )
        yield book.rule("wall.horizontal-steel", clause, "ρh ≥ 0.0025", _LEAST_RATIO, ratio, "")
        yield self._spacing(web, horizontal, 5)
        inputs = {"phi": phi, "Acw": web.area, "fc": web.concrete.fc}
        yield book.strength(
            "wall.shear",
            clause,
            "Vu ≤ φ(Vc + Vs)",
            shear,
            phi * min(vc + ratio * per_ratio, most),
            "N",
            **inputs | {"rho_h": ratio, "Nu": axial, "Vc": vc, "Vs": ratio * per_ratio},
        )
        formula = "Vu ≤ φ·0.66·√f'c·Acw [MPa]"
        yield book.strength("wall.shear-section", clause, formula, shear, phi * most, "N", **inputs)
        heavy = self.seismic and shear > 0.17 * root(web.concrete.fc) * web.area
        formula = "two curtains if t > 250 mm or Vu > 0.17·√f'c·Acv [MPa]"
        needed = 1 + (heavy or web.thickness > 250 * MM)
        yield book.rule("wall.curtains", "14.3.4, 21.9.2.2", formula, needed, horizontal.layers, "")

    def vertical_checks(
        self, web: Web, vertical: Curtain, horizontal: Curtain, shear: float, axial: float
    ) -> Iterator[Check]:
        ratio = max(horizontal.area / web.thickness, _LEAST_RATIO)
        clause, formula = "11.9.9.4", "ρv ≥ 0.0025 + 0.5·(2.5 − hm/lm)·(ρh − 0.0025) ≥ 0.0025"
        least = _LEAST_RATIO + min(max(0.5 * (2.5 - web.aspect), 0.0), 1.0) * (ratio - _LEAST_RATIO)
        if self.seismic and web.aspect <= 2:
            clause, formula, least = "21.9.4.3", "ρv ≥ ρh where hm/lm ≤ 2", ratio
        placed, inputs = vertical.area / web.thickness, {"hm": web.height, "lm": web.length}
        yield self.book.rule("wall.vertical-steel", clause, formula, least, placed, "", **inputs)
        yield self._spacing(web, vertical, 3)

    def friction(self, roughened: bool) -> float:
        """11.6.4.3."""
        return 1.0 if roughened else 0.6

    def sliding(
        self, web: Web, steel: float, friction: float, shear: float, dead: float, axial: float
    ) -> Check:
        """Only the least permanent load clamps it, and net tension takes steel away (11.6.7)."""
        lightest = min(one.dead for one in self.concrete.combinations)
        normal, fy = axial if axial < 0 else lightest * dead, self.concrete.tie_yield
        most, phi = min(0.2 * web.concrete.fc, 5.5 * MPA) * web.area, self.concrete.phi.shear
        return self.book.strength(
            "wall.sliding",
            "11.6",
            "Vu ≤ φ·μ·(Nu + Av·fy) ≤ φ·min(0.2·f'c, 5.5 MPa)·Ac",
            shear,
            phi * min(friction * max(normal + steel * fy, 0.0), most),
            "N",
            phi=phi,
            mu=friction,
            Nu=normal,
            Av=steel,
            fy=fy,
        )

    def shear_across(
        self, section: Rectangle, d: float, hoops: Hoops | None, shear: float, axial: float
    ) -> Check:
        rules, plain = self.concrete, replace(section, ductility="none")
        vc, vs = rules.concrete_shear(plain, d, axial), 0.0
        if hoops and hoops.spacing <= d / 2:
            placed = hoops.area * rules.tie_yield * d / hoops.spacing
            vs = min(placed, rules.most_steel_shear(plain, d) / 2)
        where, phi = (
            ("wall.shear-across", "11.9.1", "Vu ≤ φ(Vc + Vs) across the wall"),
            rules.phi.shear,
        )
        return self.book.strength(*where, shear, phi * (vc + vs), "N", phi=phi, d=d, Vc=vc, Vs=vs)

    def deepest_unconfined_axis(self, length: float, drift: float) -> float:
        return length / (600 * max(drift, self.least_drift)) if self.seismic else math.inf

    def most_unconfined_stress(self, fc: float, confined_below: bool) -> float:
        """21.9.6.3."""
        share = self.release_stress if confined_below else self.boundary_stress
        return share * fc if self.seismic else math.inf

    def boundary_length(self, length: float, neutral_axis: float, flange: float) -> float:
        """21.9.6.4(a) and (b)."""
        into_web = (flange + 300 * MM) * (flange > 0)
        return max(neutral_axis - length / 10, neutral_axis / 2, into_web)

    def boundary_checks(
        self, web: Web, needed: float, tied: float, neutral_axis: float
    ) -> Iterator[Check]:
        where = "wall.boundary-thickness", "21.9.6.4", "t ≥ 150 mm where the ends need confinement"
        yield self.book.rule(*where, 150 * MM, web.thickness, "m")
        formula = "confined length ≥ max(c − 0.1·lm, c/2), with any flange and 300 mm of web"
        where = "wall.boundary-length", "21.9.6.4", formula
        yield self.book.rule(*where, needed, tied, "m", c=neutral_axis, lm=web.length)

    def confining_spacing(
        self, thickness: float, main: Bar, hoops: Hoops, leg_pitch: float
    ) -> tuple[str, str, float]:
        """The clause, its formula and the widest."""
        widest = min(thickness / 3, 6 * main.diameter, self.concrete.widest_confining(leg_pitch))
        return "21.9.6.4", "s ≤ min(t/3, 6·db, so)", widest

    def tie_checks(
        self, web: Web, main: Bar, hoops: Hoops, leg_pitch: float, confined: bool
    ) -> Iterator[Check]:
        rule, s, t = self.book.rule, hoops.spacing, web.thickness
        clause, formula = "21.9.6.5", "s ≤ min(16·db, 48·dh, t, 200 mm)"
        widest = min(widest_tie(t, main, hoops), 200 * MM)
        if confined:
            clause, formula, widest = self.confining_spacing(t, main, hoops, leg_pitch)
        yield rule("wall.tie-spacing", clause, formula, s, widest, "m", db=main.diameter, t=t)
        yield rule("wall.leg-spacing", "21.6.4.2", "hx ≤ 350 mm", leg_pitch, LEG_PITCH, "m")
        if confined:
            share = 0.09 * self.confinement
            least = share * s * leg_pitch * web.concrete.fc / self.concrete.tie_yield
            where = "wall.confinement", "21.9.6.4", f"area of one leg ≥ {share:.2g}·s·hx·f'c/fy"
            yield rule(*where, least, hoops.bar.area, "m2 section", s=s, hx=leg_pitch)

    def may_skip_bars(self, main: Bar, pitch: float) -> bool:
        """Never in a seismic wall, whose ends need every leg."""
        return not self.seismic and 2 * pitch <= LEG_PITCH and pitch - main.diameter <= 150 * MM

    def untied_steel(self, ratio: float) -> Check:
        """The limit of 21.9.6.5(a), or else that of 14.3.6."""
        most = 2.8 * MPA / self.concrete.steel.fy if self.seismic else 0.01
        formula = f"ρ ≤ {most:.2g} where no ties hold the vertical bars"
        return self.book.rule("wall.untied-steel", "14.3.6, 21.9.6.5", formula, ratio, most, "")

    def past_opening(self, bar: Bar, fc: float) -> float:
        return max(self.concrete.development(bar, fc, top=True), 600 * MM)

    def spare_steel(self, moment: float, capacity: float) -> Check:
        formula = "φ·Mn ≥ 4/3·Mu, in place of the least steel of a beam"
        return self.book.rule(
            "spandrel.least-steel", "10.5.3", formula, 4 / 3 * moment, capacity, "N.m"
        )

    def spandrel_shear(self, beam: WallBeam, span: float, shear: float) -> Iterator[Check]:
        rules, d, sides = self.concrete, beam.d, beam.sides
        section, opening = beam.section, Span(span, span, 2, cantilever=False, braced=True)
        if self.seismic:
            # 21.9.7.1 and 21.9.7.3: it yields, though the analysis does not let it couple.
            section = replace(section, ductility="special", stretch=Stretch(True, quake_share=1.0))
            yield from rules.beam_hoop_spacing(section, d, beam.main or sides.bar, beam.hoops)
        yield from rules.shear_checks(section, d, beam.hoops, shear, 0.0)
        yield rules.shear_limit(section, d, shear, 0.0)
        yield from rules.web_checks(section, opening, d, beam.hoops, shear)
        widest, per_metre = rules.side_bars(section, opening, d)
        yield rules.side_steel(per_metre * sides.spacing, sides.layers * sides.bar.area)
        if widest < math.inf:
            where = (
                "beam.side-spacing",
                "10.6.7, 11.7.5",
                "side bars are close enough for its depth",
            )
            yield self.book.rule(*where, sides.spacing, widest, "m")

    def spandrel_omissions(self, beam: WallBeam, span: float, shear: float) -> Iterator[str]:
        opening = Span(span, span, 2, cantilever=False, braced=True, couples_walls=True)
        if self.seismic and self.concrete.needs_diagonals(beam.section, opening, shear):
            yield "the diagonal bars of a squat spandrel are not designed"

    def beam_in_wall(self, beam: WallBeam, steel: float, wall_ratio: float) -> Iterator[Check]:
        where = "wall.beam-steel", "21.9.2.1", "As ≥ ρh·b·h, with ρh of the wall under it"
        yield self.book.rule(*where, wall_ratio * beam.width * beam.depth, steel, "m2 section")
        spacing = max(beam.stirrups.spacing, beam.sides.spacing)
        where = "wall.beam-spacing", "14.3.5", "s ≤ min(3·b, 450 mm)"
        yield self.book.rule(*where, spacing, min(3 * beam.width, 450 * MM), "m")
