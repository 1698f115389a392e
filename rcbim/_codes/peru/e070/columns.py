"""Confining columns: 20.5, 27.3a and 27.4."""

from rcbim._codes.masonry import ColumnForces, Section
from rcbim._codes.peru.e070.editions import Edition
from rcbim._codes.peru.e070.frames import LEAST_TIES, least_steel
from rcbim._core.checks import Check
from rcbim._core.units import CM, Quantity


def cracked_moment(mu: float, vm: float, h: float) -> float:
    """Table 11: M = Mu − Vm·h/2."""
    return mu - vm * h / 2


def chord_force(moment: float, length: float) -> float:
    """F = M/L. M can be negative, and the earthquake reverses."""
    return abs(moment) / length


def column_shear(vm: float, lm: float, length: float, columns: int, end: bool) -> float:
    """Table 11: Vc."""
    return (1.5 if end else 1.0) * vm * lm / (length * (columns + 1))


def end_axial(f: float, pc: float) -> tuple[float, float]:
    """Table 11, 27.4a and b: T and C. Pc takes in the load of transverse walls."""
    return max(f - pc, 0.0), max(pc + f, 0.0)


def interior_axial(vm: float, h: float, length: float, pc: float) -> tuple[float, float]:
    """Table 11: T and C."""
    return max(vm * h / length - pc, 0.0), max(pc - vm * h / (2 * length), 0.0)


def lone_axial(moment: float, depth: float, pg: float) -> tuple[float, float]:
    """T and C of a pier that is one column: its two halves act as the end columns of table 11.

    The earthquake reverses, so the whole section needs twice what one half does.
    """
    tension, compression = end_axial(chord_force(moment, depth / 2), pg / 2)
    return 2 * tension, 2 * compression


def depth_check(edition: Edition, depth: float) -> Check:
    least = edition.least_column_depth
    clause, formula = "11.6 (proposal)" if edition.proposal else "20.5", f"d ≥ {least / CM:.0f} cm"
    return Check("tie-column.depth", edition.name, clause, formula, least, depth, "m", kind="rule")


def area_check(edition: Edition, section: Section, forces: ColumnForces) -> Check:
    """27.3a.1: shear friction, and never under 15·t."""
    t = max(section.width, forces.wall_thickness)
    friction, least = forces.shear / (0.2 * section.fc * 0.85), 15 * CM * t
    return Check(
        "tie-column.area",
        edition.name,
        "27.3a.1",
        "Ac ≥ Acf = Vc/(0.2·f'c·0.85) ≥ 15 cm·t",
        max(friction, least),
        section.area,
        "m2 section",
        {
            "Vc": Quantity(forces.shear, "N"),
            "f'c": Quantity(section.fc, "Pa"),
            "t": Quantity(t, "m"),
        },
        "strength" if friction > least else "rule",
        combination=forces.combination,
    )


def core_check(
    edition: Edition, section: Section, forces: ColumnForces, steel: float, fy: float
) -> Check:
    """27.3a.1 and 27.4b, with closed ties. δ is 1 only between two transverse walls (article 4)."""
    delta = 1.0 if forces.flanked else 0.8
    core = steel + (forces.compression / 0.7 - steel * fy) / (0.85 * delta * section.fc)
    return Check(
        "tie-column.core",
        edition.name,
        "27.3a.1" if forces.cracked else "27.4b",
        "An ≥ As + (C/0.7 − As·fy)/(0.85·δ·f'c)",
        max(core, 0.0),
        section.core,
        "m2 section",
        {
            "C": Quantity(forces.compression, "N"),
            "As": Quantity(steel, "m2 section"),
            "δ": Quantity(delta),
            "f'c": Quantity(section.fc, "Pa"),
            "fy": Quantity(fy, "Pa"),
        },
        combination=forces.combination,
    )


def friction_coefficient(rough_joints: bool) -> float:
    """27.3a.2: μ."""
    return 1.0 if rough_joints else 0.8


def steel_for_strength(forces: ColumnForces, fy: float, mu: float) -> float:
    """27.3a.2 in a cracked wall, and 27.4a in an uncracked one."""
    if forces.cracked:
        return (forces.shear / mu + forces.tension) / (0.85 * fy)
    return forces.tension / (0.9 * fy)


def steel_check(
    edition: Edition, section: Section, forces: ColumnForces, steel: float, fy: float, mu: float
) -> Check:
    strength, least = steel_for_strength(forces, fy, mu), least_steel(section, fy)
    formula = "(Vc/μ + T)/(0.85·fy)" if forces.cracked else "T/(0.9·fy)"
    friction = {"Vc": Quantity(forces.shear, "N"), "μ": Quantity(mu)} if forces.cracked else {}
    return Check(
        "tie-column.steel",
        edition.name,
        "27.3a.2" if forces.cracked else "27.4a",
        f"As ≥ max({formula}, 0.1·f'c·Ac/fy, 4 Ø8 mm)",
        max(strength, least),
        steel,
        "m2 section",
        {
            **friction,
            "T": Quantity(forces.tension, "N"),
            "Ac": Quantity(section.area, "m2 section"),
            "f'c": Quantity(section.fc, "Pa"),
            "fy": Quantity(fy, "Pa"),
        },
        "strength" if strength > least else "rule",
        combination=forces.combination,
    )


def tie_spacings(section: Section, av: float, fy: float) -> tuple[float, float, float, float]:
    """27.3a.3: s1 to s4, with Av both legs. A section with no core allows no spacing."""
    s3, s4 = max(section.depth / 4, 5 * CM), 10 * CM
    if section.core <= 0:
        return 0.0, 0.0, s3, s4
    reach = av * fy / (section.core_width * section.fc)
    return reach / (0.3 * (section.area / section.core - 1)), reach / 0.12, s3, s4


def end_zone(depth: float) -> float:
    """27.3a.3."""
    return max(45 * CM, 1.5 * depth)


def tie_check(
    edition: Edition, section: Section, cracked: bool, av: float, fy: float, spacing: float
) -> Check:
    """At the ends: 27.3a.3 in a cracked wall, and the least ties of 27.4e in any other."""
    clause, formula, widest, inputs = "27.4e", "s ≤ 10 cm", LEAST_TIES.close, {}
    if cracked:
        clause, widest = "27.3a.3", min(tie_spacings(section, av, fy))
        formula = (
            "s ≤ min(Av·fy/(0.3·tn·f'c·(Ac/An − 1)), Av·fy/(0.12·tn·f'c), max(d/4, 5 cm), 10 cm)"
        )
        inputs = {
            "Av": Quantity(av, "m2 section"),
            "tn": Quantity(section.core_width, "m"),
            "d": Quantity(section.depth, "m"),
            "Ac": Quantity(section.area, "m2 section"),
            "An": Quantity(section.core, "m2 section"),
            "f'c": Quantity(section.fc, "Pa"),
            "fy": Quantity(fy, "Pa"),
        }
    return Check(
        "tie-column.ties", edition.name, clause, formula, spacing, widest, "m", inputs, "rule"
    )
