"""Shear in the plane of walls: articles 22, 26, 27c and 27.2."""

import math

from rcbim._codes.masonry import State, Wall, WallForces
from rcbim._codes.peru.e070.editions import Edition
from rcbim._core.checks import Check
from rcbim._core.units import KGF_CM2, Quantity

# 22: the analysis is for the severe earthquake, and the moderate one is half of it.
MODERATE = 0.5


def slenderness_factor(edition: Edition, wall: Wall) -> float:
    """26.3: α = Ve·L/Me, or L/(0.8·H) in the proposal, from 1/3 to 1."""
    if edition.proposal:
        alpha = wall.length / (0.8 * wall.storey_height)
    elif wall.moment > 0:
        alpha = wall.shear * wall.length / wall.moment
    else:
        alpha = 1.0 if wall.shear > 0 else 0.0
    return min(max(alpha, 1 / 3), 1.0)


def cracking_strength(edition: Edition, wall: Wall) -> float:
    """26.3: Vm."""
    bond = _bond_share(wall) * wall.material.vm * slenderness_factor(edition, wall)
    return max(bond * wall.thickness * wall.length + 0.23 * wall.seismic_load, 0.0)


def concrete_wall_strength(fc: float, length: float, t: float) -> float:
    """26.4b, the concrete alone: 0.53·√f'c·t·0.8·L in kgf and cm."""
    return 0.53 * math.sqrt(fc / KGF_CM2) * KGF_CM2 * t * 0.8 * length


def cracking_check(edition: Edition, wall: Wall) -> Check:
    """26.2."""
    vm = cracking_strength(edition, wall)
    alpha = "L/(0.8·H)" if edition.proposal else "Ve·L/Me"
    lever = (
        {"H": Quantity(wall.storey_height, "m")}
        if edition.proposal
        else {"Me": Quantity(MODERATE * wall.moment, "N.m")}
    )
    return Check(
        "masonry.cracking",
        edition.name,
        "26.2, 26.3",
        f"Ve ≤ 0.55·Vm; Vm = {_bond_share(wall)}·v'm·α·t·L + 0.23·Pg; 1/3 ≤ α = {alpha} ≤ 1",
        MODERATE * wall.shear,
        0.55 * vm,
        "N",
        {
            "Vm": Quantity(vm, "N"),
            "v'm": Quantity(wall.material.vm, "Pa"),
            "α": Quantity(slenderness_factor(edition, wall)),
            "t": Quantity(wall.thickness, "m"),
            "L": Quantity(wall.length, "m"),
            "Pg": Quantity(wall.seismic_load, "N"),
            **lever,
        },
        combination=f"moderate earthquake {wall.case}".strip(),
    )


def storey_strength_check(edition: Edition, total_vm: float, ve: float) -> Check:
    """26.4a."""
    return Check(
        "masonry.storey-strength",
        edition.name,
        "26.4",
        "ΣVm ≥ VE",
        ve,
        total_vm,
        "N",
        {"ΣVm": Quantity(total_vm, "N"), "VE": Quantity(ve, "N")},
        combination="severe earthquake",
    )


def stays_elastic(total_vm: float, ve: float) -> bool:
    """26.4e, for one storey and direction."""
    return total_vm >= 3 * ve


def amplification(vm1: float, ve1: float) -> float:
    """27c: Vm1/Ve1, from 2 to 3."""
    return min(max(vm1 / ve1, 2.0), 3.0) if ve1 > 0 else 3.0


def severe_forces(
    edition: Edition, wall: Wall, base: tuple[float, float] | None, on_ground: bool, elastic: bool
) -> WallForces:
    """27c and 27.2. With no masonry on the ground under it, a wall takes the largest factor."""
    vm1, shear1 = base or (0.0, 0.0)
    factor = amplification(vm1, MODERATE * shear1)
    ve, me = MODERATE * wall.shear, MODERATE * wall.moment
    vm, vu, mu = cracking_strength(edition, wall), factor * ve, factor * me
    state: State = "elastic" if elastic else "cracked" if on_ground or vu >= vm else "uncracked"
    symbols = {
        "Pm": Quantity(abs(wall.full_load), "N"),
        "Pg": Quantity(abs(wall.seismic_load), "N"),
        "Ve": Quantity(ve, "N"),
        "Me": Quantity(me, "N.m"),
        "Vm": Quantity(vm, "N"),
        "Vu": Quantity(vu, "N"),
        "Mu": Quantity(mu, "N.m"),
    }
    return WallForces(state, vm, vu, mu, f"severe earthquake, {state} wall", symbols)


def _bond_share(wall: Wall) -> float:
    return 0.35 if wall.material.unit_material == "sand-lime" else 0.5
