"""Solid slabs on beams or walls (9.6, 9.7, 13.3, 13.7, 21.11): see `SlabRules`."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rcbim._codes.concrete import ConcreteRules, Rectangle
from rcbim._codes.peru.e060.actions import GRAVITY
from rcbim._codes.peru.e060.clause import root_mpa, rule, strength
from rcbim._codes.peru.e060.flexure import PHI_FLEXURE, crack_control, flexure_check, most_steel
from rcbim._codes.peru.e060.materials import stress_block
from rcbim._codes.peru.e060.shear import PHI_SHEAR, concrete_shear
from rcbim._codes.slabs import Bay, Mat, StripForces
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import KGF_CM2, MM, MPA

# Tables 13.1 to 13.3: the largest of the nine edge cases, for m = A/B from 0.50 to 1.00.
_M = np.linspace(0.5, 1.0, 11)
_CA_POSITIVE = (0.095, 0.088, 0.081, 0.074, 0.068, 0.061, 0.056, 0.050, 0.045, 0.040, 0.036)
_CA_NEGATIVE = (0.097, 0.096, 0.095, 0.093, 0.091, 0.088, 0.086, 0.083, 0.080, 0.079, 0.075)
_CB_NEGATIVE = (0.022, 0.028, 0.035, 0.043, 0.050, 0.056, 0.061, 0.065, 0.070, 0.072, 0.076)


def nominal_moment(strip: Rectangle, mat: Mat) -> float:
    """10.2.7, for steel that yields; `strip_checks` fails any that does not."""
    force, d = mat.area * strip.steel.fy, strip.depth - mat.inset
    return force * (d - min(force / stress_block(strip.concrete.fc).stress, d) / 2)


def strip_checks(
    name: str, strip: Rectangle, mat: Mat, moment: float, two_way: bool
) -> Iterator[Check]:
    """One metre of a slab or footing in bending. 4200 kgf/cm² is read as the grade of 420 MPa."""
    h = strip.depth
    flexure = flexure_check("positive", moment, nominal_moment(strip, mat))
    yield replace(flexure, id=f"{name}-flexure", formula=f"{flexure.formula}, per metre")
    ratio = 0.0018 if strip.steel.fy >= 4200 * KGF_CM2 else 0.0020
    formula = f"As ≥ {ratio:.4f}·b·h, per metre"
    yield rule(f"{name}-least-steel", "9.7.2", formula, ratio * h, mat.area, "m2 section", h=h)
    yield replace(most_steel(strip, h - mat.inset, mat.area), id=f"{name}-most-steel")
    clause, times = ("13.3.2", 2) if two_way else ("10.5.4", 3)
    formula = f"s ≤ min({times}·h, 400 mm)"
    yield rule(f"{name}-spacing", clause, formula, mat.spacing, min(times * h, 0.4), "m", h=h)


def strip_shear(name: str, strip: Rectangle, mat: Mat, shear: float) -> Check:
    d = strip.depth - mat.inset
    capacity = PHI_SHEAR * concrete_shear(strip, d, 0.0)
    formula = "Vu ≤ φ·0.53·√f'c·b·d [kgf/cm²], per metre"
    inputs = {"phi": PHI_SHEAR, "d": d, "fc": strip.concrete.fc}
    return strength(name, "11.3.1.1", formula, shear, capacity, "N", **inputs)


def _two_way(bay: Bay) -> bool:
    return bay.long <= 2 * bay.short + MM


@dataclass(frozen=True)
class E060Slabs:
    concrete: ConcreteRules

    # 7.7.1(c).
    cover = 20 * MM
    assumptions = (
        "Slab panels take the worst edge case of E.060 tables 13.1 to 13.3, or w·l²/8 of both "
        "signs beyond 2:1, with 20 mm of cover. Bottom bars are taken as continuous over inner "
        "supports; laps are not detailed.",
        "Slabs as thick as E.060 9.6 asks get no deflection check.",
    )

    def holds_edge(self, depth: float, span: float, slab_depth: float, alpha: float) -> bool:
        """13.7.1.1; and 13.6.8.1, without which a beam does not draw its whole tributary load."""
        return depth >= max(span / 15, 1.5 * slab_depth) and alpha >= 1

    def outside_method(self, bay: Bay, neighbours: list[tuple[float, float]]) -> Iterator[str]:
        if any(min(pair) < 2 / 3 * max(pair) - MM for pair in neighbours):
            yield "adjacent spans differ by over a third (E.060 13.7.1.3)"
        if bay.live > 2 * bay.dead:
            yield "the live load is over twice the dead load (E.060 13.7.1.4)"

    def forces(self, bay: Bay) -> StripForces:
        """The worst edge case covers any pattern of live load, and exceeds 13.7.3.5.

        Both directions take the larger moment, which gives the corner steel of 13.3.6. The shear
        is that of a propped strip, which exceeds 13-10.
        """
        load, m = GRAVITY.dead * bay.dead + GRAVITY.live * bay.live, bay.short / bay.long
        sagging = hogging = 1 / 8
        if _two_way(bay):
            rows = _CA_POSITIVE, _CA_NEGATIVE, _CB_NEGATIVE
            sagging, short_way, long_way = (float(np.interp(m, _M, row)) for row in rows)
            hogging = max(short_way, long_way / m**2)
        moment = load * bay.short**2
        return StripForces(
            sagging * moment, hogging * moment, 5 / 8 * load * bay.short, GRAVITY.name
        )

    def mat_checks(
        self, strip: Rectangle, bay: Bay, mat: Mat, face: str, moment: float
    ) -> Iterator[Check]:
        yield from strip_checks(f"slab.{face}", strip, mat, moment, _two_way(bay))
        yield strip_shear("slab.shear", strip, mat, self.forces(bay).shear)
        if not _two_way(bay):
            service = (bay.dead + bay.live) * bay.short**2 / 8
            # One bar with its own width of slab.
            share, d = replace(strip, width=mat.spacing), strip.depth - mat.inset
            cracks = crack_control(share, d, mat.inset, 1, mat.bar.area, service * mat.spacing)
            yield replace(cracks, id=f"slab.{face}-crack-control")

    def thickness(self, strip: Rectangle, bay: Bay) -> Check:
        """Below it, the code asks for computed deflections. The softest beam stands for αfm."""
        fy, beta = strip.steel.fy / MPA, bay.long / bay.short
        span = bay.long * (0.8 + fy / 1400)
        if not _two_way(bay):
            ratio = (20, 24, 28)[bay.continuous_ends]
            clause, formula = "9.6.2.1", f"h ≥ (ln + h)/{ratio}·(0.4 + fy/700) [MPa]"
            least = (bay.short + strip.depth) / ratio * (0.4 + fy / 700)
        elif bay.stiffness > 2:
            clause, formula = "9.6.3.3(c)", "h ≥ max(ln·(0.8 + fy/1400)/(36 + 9·β), 90 mm) [MPa]"
            least = max(span / (36 + 9 * beta), 90 * MM)
        else:
            clause = "9.6.3.3(b)"
            formula = "h ≥ max(ln·(0.8 + fy/1400)/(36 + 5·β·(αfm − 0.2)), 125 mm) [MPa]"
            least = max(span / (36 + 5 * beta * (bay.stiffness - 0.2)), 125 * MM)
        return rule("slab.thickness", clause, formula, least, strip.depth, "m", fy=strip.steel.fy)

    def top_reach(self, strip: Rectangle, bay: Bay, bar: Bar, span: float) -> float:
        """12.12.3 past a point of inflection at a quarter span; 13.3.6.3; and table 12.1."""
        span, long = (min(side, 2 * bay.short) for side in (span, bay.long))
        beyond = max(span / 16, strip.depth, 12 * bar.diameter)
        developed = strip.steel.fy * bar.diameter / (2.6 * root_mpa(strip.concrete.fc))
        return max(span / 4 + beyond, long / 5, developed, 300 * MM)

    def diaphragm_checks(
        self, strip: Rectangle, mat: Mat, sagging: float, shear: float, depth: float, span: float
    ) -> Iterator[Check]:
        """The chord is the outer quarter of the bottom mat, with what gravity leaves of it."""
        h, fc = strip.depth, strip.concrete.fc
        yield rule("slab.diaphragm-thickness", "21.11.4", "h ≥ 50 mm", 50 * MM, h, "m")
        capacity, formula = (
            PHI_SHEAR * 0.17 * root_mpa(fc) * h * depth,
            "Vu ≤ φ·0.17·√f'c·b·h [MPa]",
        )
        inputs = {"phi": PHI_SHEAR, "b": depth, "h": h, "fc": fc}
        yield strength("slab.diaphragm-shear", "21.11.7", formula, shear, capacity, "N", **inputs)
        spare = max(1 - sagging / (PHI_FLEXURE * nominal_moment(strip, mat)), 0.0)
        area, formula = mat.area * depth / 4, "Vu·ln/8/(0.75·b) ≤ φ·factor·As·fy"
        chord, capacity = shear * span / 8 / (0.75 * depth), PHI_FLEXURE * spare * area
        inputs = {"Vu": shear, "ln": span, "b": depth, "factor": spare, "As": area}
        capacity *= strip.steel.fy
        yield strength("slab.diaphragm-chord", "21.11.8", formula, chord, capacity, "N", **inputs)
