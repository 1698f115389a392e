"""Structural materials. A code supplies the numbers."""

from dataclasses import dataclass
from typing import Literal

UnitMaterial = Literal["clay", "sand-lime", "concrete"]
UnitForm = Literal["solid-handmade", "solid-industrial", "hollow", "tubular"]


@dataclass(frozen=True)
class Concrete:
    fc: float
    modulus: float
    shear_modulus: float


@dataclass(frozen=True)
class Masonry:
    name: str
    unit_material: UnitMaterial
    unit_form: UnitForm
    fm: float
    vm: float
    modulus: float
    shear_modulus: float


@dataclass(frozen=True)
class Steel:
    fy: float
    modulus: float


@dataclass(frozen=True)
class Bar:
    """One size of a country's catalogue."""

    name: str
    diameter: float
    area: float
