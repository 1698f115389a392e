"""Deep beams and coupling beams (9.9.6, 10.7, 11.8, 21.9.9)."""

import math
from collections.abc import Iterator

from rcbim._codes.concrete import Hoops, Rectangle, Span
from rcbim._codes.peru.e060.clause import root_kgf, root_mpa, rule, strength
from rcbim._codes.peru.e060.shear import PHI_SHEAR, concrete_shear, tie_yield
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM
from rcbim._sections.bending import deep_lever

_WEB_STEEL, _LEAST_ALONG = 0.0025, 0.0015
# 9.9.6: what its equations give for 50 mm to the bar and fs = ⅔·fy, rounded down.
SKIN_SPACING = 225 * MM


def _is_deep(section: Rectangle, span: Span) -> bool:
    return span.working_length <= 4 * section.depth + MM


def longest_lever(section: Rectangle, span: Span) -> float:
    """10.7.2 gives no formula."""
    return deep_lever(span.working_length, section.depth)


def side_bars(section: Rectangle, span: Span, d: float) -> tuple[float, float]:
    """The widest spacing of bars on the side faces, and their least area per metre on both."""
    if _is_deep(section, span):
        ratio = _WEB_STEEL if span.couples_walls else _LEAST_ALONG
        return min(d / 5, 250 * MM), ratio * section.width
    return (SKIN_SPACING if section.depth > 0.90 else math.inf), 0.0


def side_steel(needed: float, area: float) -> Check:
    formula = "each side bar has its share of the steel for torsion and for a deep web"
    return rule("beam.side-steel", "9.9.6, 11.6.6.2, 11.8.9", formula, needed, area, "m2 section")


def web_checks(
    section: Rectangle, span: Span, d: float, hoops: Hoops, shear: float
) -> Iterator[Check]:
    """Beyond those of a slender beam, which 11.8.10 keeps where the load may hang from it."""
    if not _is_deep(section, span):
        return
    b, s, fc = section.width, hoops.spacing, section.concrete.fc
    widest, formula = min(d / 5, 250 * MM), "s ≤ min(d/5, 250 mm)"
    yield rule("beam.deep-spacing", "11.8.8, 21.9.9.5", formula, s, widest, "m", d=d)
    least, formula = _WEB_STEEL * b * s, "Av ≥ 0.0025·b·s"
    yield rule("beam.deep-steel", "11.8.8", formula, least, hoops.area, "m2 section", b=b, s=s)
    most, formula = PHI_SHEAR * 2.6 * root_kgf(fc) * b * d, "Vu ≤ φ·2.6·√f'c·b·d [kgf/cm²]"
    yield strength("beam.deep-section", "11.8.3", formula, shear, most, "N", b=b, d=d, fc=fc)
    slender = span.working_length / d
    steel = hoops.area / s * (1 + slender) + _LEAST_ALONG * b * max(11 - slender, 0.0)
    vc, vs = concrete_shear(section, d, 0.0), steel / 12 * tie_yield(section) * d
    formula = "Vu ≤ φ(Vc + Vs), Vs = (Av/s·(1 + ln/d) + 0.0015·b·(11 − ln/d))/12·fy·d"
    inputs = {"phi": PHI_SHEAR, "Av": hoops.area, "s": s, "d": d, "Vc": vc, "Vs": vs}
    capacity = PHI_SHEAR * (vc + vs)
    yield strength("beam.deep-shear", "11.8.6", formula, shear, capacity, "N", **inputs)


def needs_diagonals(section: Rectangle, span: Span, shear: float) -> bool:
    """21.9.9.3."""
    squat = span.couples_walls and span.clear < 2 * section.depth
    return squat and shear > 0.33 * root_mpa(section.concrete.fc) * section.area


def diagonal_check(section: Rectangle, area: float, slope: float, shear: float) -> Check:
    """21-8. `area` is of one group."""
    fc, fy = section.concrete.fc, section.steel.fy
    nominal = min(2 * area * fy * math.sin(slope), 0.83 * root_mpa(fc) * section.area)
    formula = "Vu ≤ φ·2·Avd·fy·sin α ≤ φ·0.83·√f'c·Acw [MPa]"
    inputs = {"phi": PHI_SHEAR, "As": area, "factor": math.sin(slope), "fc": fc, "fy": fy}
    return strength(
        "beam.diagonals", "21.9.9.5", formula, shear, PHI_SHEAR * nominal, "N", **inputs
    )


def diagonal_cage(section: Rectangle, bar: Bar) -> tuple[float, float, float]:
    """21.9.9.5(c): the least width and height over its ties, and their widest spacing."""
    return 0.5 * section.width, 0.2 * section.width, 6 * bar.diameter


def diagonal_anchorage(developed: float, embedded: float) -> Check:
    formula = "diagonal bars run 1.25·ld into the walls"
    return rule("beam.diagonal-anchorage", "21.9.9.5", formula, 1.25 * developed, embedded, "m")
