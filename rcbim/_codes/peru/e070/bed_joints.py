"""Horizontal steel in the bed joints: 20.6 and 27.1."""

from rcbim._codes.peru.e070.editions import Edition
from rcbim._core.checks import Check
from rcbim._core.units import CM, KGF_CM2, Quantity

ANCHORAGE, HOOK = 12.5 * CM, 10 * CM


def stress_needs_steel(stress: float, fm: float) -> bool:
    """27.1a: σm ≥ 0.05·f'm, with all the live load."""
    return stress >= 0.05 * fm


def needs_steel(vu: float, vm: float, stress: float, fm: float, first: bool, storeys: int) -> bool:
    """27.1a and b. `first` says that the wall is in the first storey."""
    return vu >= vm or stress_needs_steel(stress, fm) or (first and storeys > 3)


def spacing_check(edition: Edition, steel: float, t: float, fy: float, spacing: float) -> Check:
    """27.1c. Article 2.8 scales the ratio to the steel's strength."""
    ratio = 0.001 * 4200 * KGF_CM2 / fy
    return Check(
        "masonry.bed-joint-steel",
        edition.name,
        "27.1",
        "s ≤ As/(ρ·t); ρ = 0.001·4200/fy",
        spacing,
        steel / (ratio * t),
        "m",
        {"As": Quantity(steel, "m2 section"), "t": Quantity(t, "m"), "ρ": Quantity(ratio)},
        "rule",
    )


def anchorage_check(edition: Edition, embedded: float) -> Check:
    return Check(
        "masonry.bed-joint-anchorage",
        edition.name,
        "20.6",
        "length in the column, before the hook ≥ 12.5 cm",
        ANCHORAGE,
        embedded,
        "m",
        kind="rule",
    )
