"""Shear and torsion in beams and columns (chapter 11). Axial force is positive in compression."""

from collections.abc import Iterator

from rcbim._codes.concrete import Hoops, Rectangle
from rcbim._codes.peru.e060.clause import root_kgf, root_mpa, rule, strength
from rcbim._core.checks import Check
from rcbim._core.units import MPA

# 9.3.2.3 and 21.7.2.2.
PHI_SHEAR = 0.85


def tie_yield(section: Rectangle) -> float:
    """11.5.2."""
    return min(section.steel.fy, 420 * MPA)


def concrete_shear(section: Rectangle, d: float, axial: float) -> float:
    """11-3, 11-4 and 11-8, with the 0.53 of annex II, which is the lower form."""
    stress = axial / section.area / MPA
    factor = 1 + stress / 14 if stress >= 0 else max(1 + 0.29 * stress, 0.0)
    return 0.53 * root_kgf(section.concrete.fc) * factor * section.width * d


def most_steel_shear(section: Rectangle, d: float) -> float:
    """11.5.7.9 in the form of annex II."""
    return 2.1 * root_kgf(section.concrete.fc) * section.width * d


def least_tie_area(section: Rectangle, spacing: float) -> float:
    """11-13."""
    stress = max(0.062 * root_mpa(section.concrete.fc), 0.35 * MPA)
    return stress * section.width * spacing / tie_yield(section)


def shear_checks(
    section: Rectangle, d: float, hoops: Hoops, shear: float, axial: float
) -> Iterator[Check]:
    """Spacing, strength and least area. The waivers of 11.5.6.1 are not used."""
    member, b, s, fc = section.member, section.width, hoops.spacing, section.concrete.fc
    vc = concrete_shear(section, d, axial)
    if shear / PHI_SHEAR - vc > 0.33 * root_mpa(fc) * b * d:
        clause, formula, widest = "11.5.5.3", "s ≤ min(d/4, 300 mm)", min(d / 4, 0.3)
    else:
        clause, formula, widest = "11.5.5.1", "s ≤ min(d/2, 600 mm)", min(d / 2, 0.6)
    yield rule(f"{member}.shear-spacing", clause, formula, s, widest, "m", d=d)

    fy = tie_yield(section)
    vs = min(hoops.area * fy * d / s, most_steel_shear(section, d))
    inputs = {"b": b, "s": s, "fc": fc, "fy": fy}
    yield strength(
        f"{member}.shear",
        "11.1.1, 11.3, 11.5.7",
        "Vu ≤ φ(Vc + Vs), Vs = Av·fy·d/s",
        shear,
        PHI_SHEAR * (vc + vs),
        "N",
        **inputs | {"phi": PHI_SHEAR, "d": d, "Av": hoops.area, "Nu": axial, "Vc": vc, "Vs": vs},
    )
    formula = "Av ≥ max(0.062·√f'c, 0.35)·b·s/fy [MPa]"
    least = least_tie_area(section, s)
    yield rule(
        f"{member}.shear-steel", "11.5.6.2", formula, least, hoops.area, "m2 section", **inputs
    )


def shear_limit(section: Rectangle, d: float, shear: float, axial: float) -> Check:
    vc = concrete_shear(section, d, axial)
    return strength(
        f"{section.member}.shear-section",
        "11.5.7.9",
        "Vu ≤ φ(Vc + 2.1·√f'c·b·d) [kgf/cm²]",
        shear,
        PHI_SHEAR * (vc + most_steel_shear(section, d)),
        "N",
        phi=PHI_SHEAR,
        Vc=vc,
        b=section.width,
        d=d,
        fc=section.concrete.fc,
    )


def hanger(girder: Rectangle, depth: float, reaction: float, area: float) -> Check:
    """For a beam of `depth` that frames into the girder's side. `area` is of the legs beside it."""
    fy = tie_yield(girder)
    demand = reaction * min(depth / girder.depth, 1.0)
    inputs = {"Vu": reaction, "hs": depth, "h": girder.depth, "Ah": area, "fy": fy}
    formula = "Vu·hs/h ≤ φ·Ah·fy"
    return strength("beam.hanger", "11.5.8", formula, demand, PHI_SHEAR * area * fy, "N", **inputs)


def shear_depth(section: Rectangle, inset: float) -> float:
    """11.3.3 for a round section."""
    return (
        0.8 * section.depth if section.profile and section.profile.round else section.depth - inset
    )
