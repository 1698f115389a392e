"""Ring beams: 20.4, 27.3b and 27.4d."""

from rcbim._codes.masonry import Section, WallForces
from rcbim._codes.peru.e070.editions import Edition
from rcbim._codes.peru.e070.frames import least_steel
from rcbim._core.checks import Check
from rcbim._core.units import Quantity


def tension(shear: float, lm: float, length: float) -> float:
    """Ts, from Vm in a cracked wall and from Vu in an uncracked one."""
    return shear * lm / (2 * length)


def steel_for_strength(ts: float, fy: float) -> float:
    return ts / (0.9 * fy)


def depth_check(edition: Edition, depth: float, slab: float) -> Check:
    formula = "depth ≥ that of the slab"
    return Check("ring-beam.depth", edition.name, "20.4", formula, slab, depth, "m", kind="rule")


def steel_check(
    edition: Edition, section: Section, forces: WallForces, ts: float, steel: float, fy: float
) -> Check:
    strength, least = steel_for_strength(ts, fy), least_steel(section, fy)
    clause, origin = {
        "cracked": ("27.3b", "Vm·Lm/(2·L)"),
        "uncracked": ("27.4d", "Vu·Lm/(2·L)"),
        "elastic": ("26.4e", "0"),
    }[forces.state]
    return Check(
        "ring-beam.steel",
        edition.name,
        clause,
        f"As ≥ max(Ts/(0.9·fy), 0.1·f'c·Acs/fy, 4 Ø8 mm); Ts = {origin}",
        max(strength, least),
        steel,
        "m2 section",
        {
            "Ts": Quantity(ts, "N"),
            "Acs": Quantity(section.area, "m2 section"),
            "f'c": Quantity(section.fc, "Pa"),
            "fy": Quantity(fy, "Pa"),
        },
        "strength" if strength > least else "rule",
        combination=forces.combination,
    )
