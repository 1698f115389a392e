"""Longitudinal steel of beams (9.9, 10.3, 10.5, 21.4.4, 21.5.2)."""

from collections.abc import Iterator

from rcbim._codes.concrete import Ductility, Hoops, Rectangle, Sign
from rcbim._codes.peru.e060.clause import root_mpa, rule, strength
from rcbim._codes.peru.e060.deflection import rupture
from rcbim._codes.peru.e060.materials import stress_block
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import KN, MM
from rcbim._sections.elastic import Tee

# 9.3.2.1, and 9.3.2.2(a) for tension.
PHI_FLEXURE = 0.90


def flexure_check(sign: Sign, moment: float, nominal: float) -> Check:
    capacity, inputs = PHI_FLEXURE * nominal, {"phi": PHI_FLEXURE, "Mn": nominal}
    return strength(f"beam.flexure-{sign}", "10.2", "Mu ≤ φ·Mn", moment, capacity, "N.m", **inputs)


def least_steel(
    section: Rectangle,
    d: float,
    area: float,
    nominal: float,
    shape: Tee | None = None,
    sagging: bool = True,
) -> Iterator[Check]:
    """The waiver of 10.5.3 is not used."""
    b, fc, fy = section.width, section.concrete.fc, section.steel.fy
    least, formula = 0.22 * root_mpa(fc) * b * d / fy, "As ≥ 0.22·√f'c·b·d/fy [MPa]"
    yield rule(
        "beam.least-steel", "10.5.2", formula, least, area, "m2 section", b=b, d=d, fc=fc, fy=fy
    )
    mcr = (shape or Tee(b, section.depth)).cracking_moment(rupture(fc), sagging)
    capacity, inputs = PHI_FLEXURE * nominal, {"Mcr": mcr, "phi": PHI_FLEXURE, "Mn": nominal}
    yield rule("beam.cracking", "10.5.1", "φ·Mn ≥ 1.2·Mcr", 1.2 * mcr, capacity, "N.m", **inputs)


def most_steel(
    section: Rectangle,
    d: float,
    area: float,
    pressed: tuple[float, float] = (0.0, 0.0),
    wings: float = 0.0,
) -> Check:
    """10.3.4 does not reduce what compression bars balance."""
    b, fc, steel = section.width, section.concrete.fc, section.steel
    block = stress_block(fc)
    axis = d * block.crushing_strain / (block.crushing_strain + steel.fy / steel.modulus)
    balanced = block.stress * block.depth_ratio * axis * b / steel.fy + wings
    stress = min(steel.modulus * block.crushing_strain * (1 - pressed[1] / axis), steel.fy)
    equalled = pressed[0] * max(stress - block.stress, 0.0) / steel.fy
    clause, formula, most = "10.3.4", "As ≤ 0.75·Asb + A's·f's/fy", 0.75 * balanced + equalled
    if section.ductility == "special" and most > 0.025 * b * d:
        clause, formula, most = "21.5.2.1", "As ≤ 0.025·b·d", 0.025 * b * d
    inputs = {"b": b, "d": d, "fc": fc, "fy": steel.fy}
    return rule("beam.most-steel", clause, formula, area, most, "m2 section", **inputs)


def compression_ties(section: Rectangle, main: Bar, hoops: Hoops) -> Check:
    db, dh = main.diameter, hoops.bar.diameter
    widest, formula = (
        min(16 * db, 48 * dh, section.least_side),
        "s ≤ min(16·db, 48·dh, b) round compression bars",
    )
    return rule(
        "beam.compression-ties", "7.11.1", formula, hoops.spacing, widest, "m", db=db, dh=dh
    )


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
