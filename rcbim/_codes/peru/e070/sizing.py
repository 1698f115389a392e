"""Least sizes and amounts of wall: articles 17, 19, 20.1, 24.6 and 27a."""

from rcbim._codes.masonry import WallSizes
from rcbim._codes.peru.e070.editions import Edition
from rcbim._core.checks import Check
from rcbim._core.units import Quantity

LEAST_LENGTH = 1.20  # 17c
MOST_STOREYS, GREATEST_HEIGHT = 5, 15.0  # 27a
# E.060 21.9.3.2. Only walls of limited ductility may be as thin as the last.
CONCRETE_WALL_SLENDERNESS, THINNEST_DUCTILE_WALL, THINNEST_CONCRETE_WALL = 25, 0.15, 0.10
# Practice, not a clause: King Kong brick in stretcher and in header bond, and usual formwork.
WALL_SIZES = WallSizes(LEAST_LENGTH, masonry=(0.13, 0.23), concrete=(0.15, 0.20, 0.25))


def effective_height(clear_height: float, braced: bool) -> float:
    """3.6."""
    return clear_height if braced else 2 * clear_height


def thickness_check(edition: Edition, zone: int, h: float, t: float) -> Check:
    """19.1a. The proposal drops the allowance for zone 1."""
    slenderness = 25 if zone == 1 and not edition.proposal else 20
    formula, inputs = f"t ≥ h/{slenderness}", {"h": Quantity(h, "m")}
    return Check(
        "masonry.thickness", edition.name, "19.1a", formula, h / slenderness, t, "m", inputs, "rule"
    )


def buckling_stress(fm: float, h: float, t: float) -> float:
    """19.1b and 30.7c, with h the effective height."""
    return max(0.2 * fm * (1 - (h / (35 * t)) ** 2), 0.0)


def allowable_axial_stress(fm: float, h: float, t: float) -> float:
    """19.1b."""
    return min(buckling_stress(fm, h, t), 0.15 * fm)


def axial_check(edition: Edition, pm: float, fm: float, length: float, h: float, t: float) -> Check:
    return Check(
        "masonry.axial",
        edition.name,
        "19.1b",
        "Pm/(L·t) ≤ 0.2·f'm·[1 − (h/35t)²] ≤ 0.15·f'm",
        max(pm, 0.0) / (length * t),
        allowable_axial_stress(fm, h, t),
        "Pa",
        {
            "Pm": Quantity(pm, "N"),
            "L": Quantity(length, "m"),
            "t": Quantity(t, "m"),
            "h": Quantity(h, "m"),
            "f'm": Quantity(fm, "Pa"),
        },
        combination="D + L",
    )


def bearing_length(width: float, t: float) -> float:
    """19.1c: the load's own width, and 2·t to each side."""
    return width + 4 * t


def bearing_check(edition: Edition, member: str, load: float, area: float, fm: float) -> Check:
    return Check(
        f"{member}.bearing",
        edition.name,
        "19.1c",
        "P/A ≤ 0.375·f'm, over the load's width and 2·t to each side",
        max(load, 0.0) / area,
        0.375 * fm,
        "Pa",
        {"P": Quantity(load, "N"), "A": Quantity(area, "m2 section"), "f'm": Quantity(fm, "Pa")},
        combination="D + L",
    )


def required_density(zus: float, storeys: int) -> float:
    """19.2b: Z·U·S·N/56."""
    return zus * storeys / 56


def density_check(
    edition: Edition, wall_area: float, plan_area: float, zus: float, storeys: int
) -> Check:
    return Check(
        "masonry.density",
        edition.name,
        "19.2b",
        "ΣL·t/Ap ≥ Z·U·S·N/56",
        required_density(zus, storeys),
        wall_area / plan_area if plan_area > 0 else 0.0,
        "",
        {
            "ΣL·t": Quantity(wall_area, "m2"),
            "Ap": Quantity(plan_area, "m2"),
            "Z·U·S": Quantity(zus),
            "N": Quantity(storeys),
        },
    )


def column_spacing_check(edition: Edition, spacing: float, h: float) -> Check:
    """20.1b, between centres, with h between ring beams."""
    return Check(
        "masonry.column-spacing",
        edition.name,
        "20.1b",
        "column spacing ≤ min(2·h, 5 m)",
        spacing,
        min(2 * h, 5.0),
        "m",
        {"h": Quantity(h, "m")},
        "rule",
    )


def flange_width(length: float, thickness: float, shared: bool) -> float:
    """24.6, from the transverse wall's size. `shared` says that it meets two walls or more."""
    return min(max(length / 4, 6 * thickness), length / 2 if shared else length)
