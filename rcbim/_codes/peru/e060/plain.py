"""Plain and cyclopean concrete in foundations (chapter 22)."""

from collections.abc import Iterator

from rcbim._codes.footings import Block
from rcbim._codes.peru.e060.clause import root_mpa, rule, strength
from rcbim._core.checks import Check
from rcbim._core.units import KGF_CM2, MM, MPA


def phi_and_strength(block: Block) -> tuple[float, float]:
    """22.4.2 and 22.10.2.3."""
    if block.make == "cyclopean":
        return 0.50, min(block.concrete.fc, 10 * MPA)
    return 0.65, block.concrete.fc


def plain_depth(block: Block) -> float:
    """22.4.8."""
    return max(block.depth - 50 * MM, MM)


def plain_checks(block: Block, moment: float, shear: float, under_frame: bool) -> Iterator[Check]:
    (phi, fc), h = phi_and_strength(block), plain_depth(block)
    inputs = {"phi": phi, "h": h, "fc": fc}
    capacity = phi * 0.42 * root_mpa(fc) * h**2 / 6
    formula = "Mu ≤ φ·0.42·√f'c·b·h²/6 [MPa], per metre"
    yield strength("footing.plain-flexure", "22.5.1", formula, moment, capacity, "N.m", **inputs)
    capacity, formula = phi * 0.11 * root_mpa(fc) * h, "Vu ≤ φ·0.11·√f'c·b·h [MPa], per metre"
    yield strength("footing.plain-shear", "22.5.4", formula, shear, capacity, "N", **inputs)
    yield rule("footing.depth", "22.7.4", "h ≥ 300 mm", 300 * MM, block.depth, "m")
    if under_frame:
        formula = "no plain concrete under a column or concrete wall that resists the quake"
        yield rule("footing.plain-seismic", "22.2.2", formula, 1, 0, "")


def plain_punching(block: Block, aspect: float, stress: float) -> Check:
    phi, fc = phi_and_strength(block)
    factor = min(0.11 * (1 + 2 / aspect), 0.22)
    formula, capacity = "vu ≤ φ·factor·√f'c [MPa]", phi * factor * root_mpa(fc)
    inputs = {"phi": phi, "factor": factor, "fc": fc}
    return strength("footing.punching", "22.5.4", formula, stress, capacity, "Pa", **inputs)


def plain_grade(block: Block) -> Check:
    """14 and 10 MPa are read as the grades 140 and 100 kgf/cm²."""
    clause, least = ("22.10.1", 100) if block.make == "cyclopean" else ("22.2.4", 140)
    formula = f"f'c ≥ {least} kgf/cm²"
    return rule("footing.concrete-grade", clause, formula, least * KGF_CM2, block.concrete.fc, "Pa")
