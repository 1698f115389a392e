"""Longitudinal steel of beams (9.9, 10.3, 10.5, 21.4.4, 21.5.2)."""

from collections.abc import Iterator

from rcbim._codes.concrete import Ductility, Rectangle, Sign
from rcbim._codes.peru.e060.clause import root_kgf, root_mpa, rule, strength
from rcbim._codes.peru.e060.materials import stress_block
from rcbim._core.checks import Check
from rcbim._core.units import KN, MM

# 9.3.2.1, and 9.3.2.2(a) for tension.
PHI_FLEXURE = 0.90


def flexure_check(sign: Sign, moment: float, nominal: float) -> Check:
    capacity, inputs = PHI_FLEXURE * nominal, {"phi": PHI_FLEXURE, "Mn": nominal}
    return strength(f"beam.flexure-{sign}", "10.2", "Mu ≤ φ·Mn", moment, capacity, "N.m", **inputs)


def cracking_moment(fc: float, width: float, depth: float) -> float:
    """9-11, with fr = 2·√f'c of annex II, which is the higher form."""
    return 2 * root_kgf(fc) * width * depth**2 / 6


def least_steel(section: Rectangle, d: float, area: float, nominal: float) -> Iterator[Check]:
    """The waiver of 10.5.3 is not used."""
    b, fc, fy = section.width, section.concrete.fc, section.steel.fy
    least, formula = 0.22 * root_mpa(fc) * b * d / fy, "As ≥ 0.22·√f'c·b·d/fy [MPa]"
    yield rule(
        "beam.least-steel", "10.5.2", formula, least, area, "m2 section", b=b, d=d, fc=fc, fy=fy
    )
    mcr = cracking_moment(fc, b, section.depth)
    capacity, inputs = PHI_FLEXURE * nominal, {"Mcr": mcr, "phi": PHI_FLEXURE, "Mn": nominal}
    yield rule("beam.cracking", "10.5.1", "φ·Mn ≥ 1.2·Mcr", 1.2 * mcr, capacity, "N.m", **inputs)


def most_steel(section: Rectangle, d: float, area: float) -> Check:
    """Compression steel earns no credit."""
    b, fc, steel = section.width, section.concrete.fc, section.steel
    block = stress_block(fc)
    axis = d * block.crushing_strain / (block.crushing_strain + steel.fy / steel.modulus)
    balanced = block.stress * block.depth_ratio * axis * b / steel.fy
    clause, formula, most = "10.3.4", "As ≤ 0.75·Asb", 0.75 * balanced
    if section.ductility == "special" and most > 0.025 * b * d:
        clause, formula, most = "21.5.2.1", "As ≤ 0.025·b·d", 0.025 * b * d
    inputs = {"b": b, "d": d, "fc": fc, "fy": steel.fy}
    return rule("beam.most-steel", clause, formula, area, most, "m2 section", **inputs)


def crack_control(
    section: Rectangle, d: float, edge: float, count: int, area: float, service: float
) -> Check:
    """9-18 and 9-19. `edge` runs from the tension face to the centre of the nearest bar."""
    fs = service / (0.9 * d * area)
    around_bar = 2 * (section.depth - d) * section.width / count
    z = fs * (edge * around_bar) ** (1 / 3)
    formula = "Z = fs·∛(dc·Act) ≤ 26 kN/mm"
    inputs = {"Ms": service, "fs": fs, "dc": edge, "n": count}
    return rule("beam.crack-control", "9.9.3", formula, z, 26 * KN / MM, "N/m", **inputs)


def moment_balance(
    ductility: Ductility, sign: Sign, nominal: float, opposite: float
) -> Iterator[Check]:
    """For bars that run the whole span, where one pair of strengths holds at every section."""
    if ductility == "none":
        return
    clause, parts = ("21.5.2.2", 2) if ductility == "special" else ("21.4.4.3", 3)
    if sign == "negative":
        parts = 4
    formula = f"Mn {sign} ≥ 1/{parts} of the opposite Mn"
    yield rule("beam.moment-balance", clause, formula, opposite / parts, nominal, "N.m")
