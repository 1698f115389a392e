"""Concrete and steel (8.5, 9.4, 9.5, 10.2, 21.3)."""

import math
from collections.abc import Iterator

from rcbim._codes.concrete import Rectangle
from rcbim._codes.peru.e060.clause import rule
from rcbim._core.checks import Check
from rcbim._core.errors import InputError
from rcbim._core.materials import Concrete, Steel
from rcbim._core.units import KGF_CM2, MPA
from rcbim._sections.compatibility import StressBlock


def concrete(fc: float) -> Concrete:
    """8.5.2 in the form of annex II, and 8.5.4."""
    modulus = 15000 * math.sqrt(fc * KGF_CM2)
    return Concrete(fc, modulus, modulus / 2.3)


def steel(fy: float) -> Steel:
    """8.5.5, within the limit of 9.5.1."""
    if not 0 < fy <= 550 * MPA:
        raise InputError(
            f"E.060 9.5.1 allows a yield stress of up to 550 MPa, and {fy / MPA:.0f} MPa is given.",
            'Set materials.steel to that of the bars, usually "4200 kgf/cm2".',
        )
    return Steel(fy, 200_000 * MPA)


def stress_block(fc: float) -> StressBlock:
    """10.2.3 and 10.2.7."""
    beta1 = 0.85 - 0.20 * (fc / MPA - 28) / 28
    return StressBlock(0.85 * fc, min(max(beta1, 0.65), 0.85), 0.003)


def material_limits(section: Rectangle) -> Iterator[Check]:
    """The least strengths of 17 and 21 MPa are read as the grades 170 and 210 kgf/cm²."""
    fc, grade = section.concrete.fc, f"{section.member}.concrete-grade"
    if section.ductility == "none":
        yield rule(grade, "9.4.1", "f'c ≥ 170 kgf/cm²", 170 * KGF_CM2, fc, "Pa")
        return
    yield rule(grade, "21.3.2.1", "f'c ≥ 210 kgf/cm²", 210 * KGF_CM2, fc, "Pa")
    yield rule(grade, "21.3.2.2", "f'c ≤ 55 MPa", fc, 55 * MPA, "Pa")
    fy = section.steel.fy
    yield rule(f"{section.member}.steel-grade", "21.3.3", "fy ≤ 420 MPa", fy, 420 * MPA, "Pa")
