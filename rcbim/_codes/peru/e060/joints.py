"""Where beams meet columns (10.15, 11.11, 21.4.5.5, 21.6.2, 21.7)."""

from collections.abc import Iterator

from rcbim._codes.concrete import Ductility, Hoops, JointPlane, Rectangle
from rcbim._codes.peru.e060.clause import root_mpa, rule, strength
from rcbim._codes.peru.e060.shear import PHI_SHEAR, least_tie_area
from rcbim._core.checks import Check
from rcbim._core.materials import Bar


def needs_strong_column(section: Rectangle, compression: float) -> bool:
    """21.6.2.1."""
    loaded = compression > 0.1 * section.concrete.fc * section.area
    return section.ductility == "special" and loaded


def strong_column(beams: float, columns: float) -> Check:
    formula = "ΣMnc ≥ 1.2·ΣMnv"
    return rule("column.strong-column", "21.6.2.2", formula, 1.2 * beams, columns, "N.m", Mnv=beams)


def joint_shear(joint: JointPlane, beam_steel: float, column_shear: float) -> Check:
    column = joint.column
    front, back, left, right = (share >= 0.75 - 1e-9 for share in joint.covered)
    opposite_pairs = (front and back) + (left and right)
    gamma = (1.0, 1.2, 1.7)[opposite_pairs]
    width = column.width
    if joint.beam_width < width:
        width = min(width, joint.beam_width + column.depth, 2 * max(joint.edge_distance, 0.0))
    fc, fy = column.concrete.fc, column.steel.fy
    return strength(
        "joint.shear",
        "21.7.4",
        "1.25·fy·As − Vcol ≤ φ·γ·√f'c·bj·h [MPa]",
        max(1.25 * fy * beam_steel - column_shear, 0.0),
        PHI_SHEAR * gamma * root_mpa(fc) * width * column.depth,
        "N",
        As=beam_steel,
        Vcol=column_shear,
        phi=PHI_SHEAR,
        gamma=gamma,
        bj=width,
        h=column.depth,
        fc=fc,
        fy=fy,
    )


def joint_ties(section: Rectangle, hoops: Hoops) -> Iterator[Check]:
    """The least that any joint takes. A special one also keeps the column's hoops (21.7.3.1)."""
    s = hoops.spacing
    yield rule("joint.tie-spacing", "21.4.5.5", "s ≤ 150 mm", s, 0.15, "m")
    least, formula = least_tie_area(section, s), "Av ≥ the least of 11-13"
    yield rule("joint.tie-steel", "11.11.2", formula, least, hoops.area, "m2 section", s=s)


def bar_through_joint(ductility: Ductility, bar: Bar, column_depth: float) -> Iterator[Check]:
    if ductility == "special":
        db, formula = bar.diameter, "column depth ≥ 20·db"
        yield rule("joint.bar-size", "21.7.2.4", formula, 20 * db, column_depth, "m", db=db)


def joint_omissions(section: Rectangle, floor_fc: float, wide_beam: bool) -> Iterator[str]:
    """What the top of this column needs beyond the checks that are made."""
    if section.concrete.fc > 1.4 * floor_fc:
        yield "its load path through a floor of weaker concrete (E.060 10.15) is not checked"
    if wide_beam and section.ductility == "special":
        yield "hoops round beam bars that pass outside the column (E.060 21.7.3.3) are not designed"
