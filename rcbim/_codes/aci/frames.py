"""ACI 318 as a value that designers take, with the actions and joints of special frames."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rcbim._codes.aci.bars import Bars
from rcbim._codes.aci.beams import Beams
from rcbim._codes.aci.columns import Columns
from rcbim._codes.aci.flexure import Flexure
from rcbim._codes.aci.slenderness import Slenderness
from rcbim._codes.aci.version import root
from rcbim._codes.capacity import CapacityRules
from rcbim._codes.concrete import Ductility, Hoops, JointPlane, Rectangle
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import KGF_CM2, MM, MPA


@dataclass(frozen=True, eq=False)
class Aci(Slenderness, Bars, Beams, Columns, Flexure):
    """See `ConcreteRules`."""

    # Of the whole seismic system.
    detailed_for: Ductility = "special"

    # 10.12: a column's concrete over that of a floor which carries its load as it is.
    stronger_column = 1.4

    @property
    def name(self) -> str:
        return self.book.name

    @property
    def capacity(self) -> CapacityRules | None:
        return None

    @property
    def assumptions(self) -> tuple[str, ...]:
        return (
            f"Beams and columns have {self.cover / MM:.0f} mm of cover, as concrete out of the "
            f"weather and the soil, and Ec = {self.version.modulus:.0f}·√f'c in MPa.",
            "For long-term deflection, 30 % of the live load is sustained, and a slab creeps under "
            "its own weight for three months before partitions and finishes go on. What carries "
            "partitions is held to l/480, and the rest to l/240.",
        )

    def ductility(self, system: str, wall_share: float) -> Ductility:
        return self.detailed_for

    def coupling_ductility(self) -> Ductility:
        return self.detailed_for

    def yields_first(self, system: str) -> bool:
        return False

    def material_limits(self, section: Rectangle) -> Iterator[Check]:
        """21 MPa is read as the grade 210 kgf/cm²."""
        rule, fc, name = self.book.rule, section.concrete.fc, f"{section.member}.concrete-grade"
        if section.ductility == "none":
            yield rule(name, "1.1.1", "f'c ≥ 17 MPa", 17 * MPA, fc, "Pa")
        else:
            yield rule(name, "21.1.4.2", "f'c ≥ 21 MPa", 210 * KGF_CM2, fc, "Pa")
            where = f"{section.member}.steel-grade", "21.1.5.2", "fy ≤ 420 MPa"
            yield rule(*where, self.steel.fy, 420 * MPA, "Pa")

    def probable_moment(self, nominal: float, ductility: Ductility) -> float:
        """With the bars at 1.25·fy, which raises the moment a little less than this."""
        return nominal * (1.25 if ductility == "special" else 1.0)

    def design_shear(
        self, section: Rectangle, gravity: Floats, quake: Floats, hinging: Floats
    ) -> Floats:
        """21.5.4.1 and 21.6.5.1, and never less than the analysis gives."""
        analysed = (gravity + quake).max(axis=0)
        return np.maximum(analysed, hinging * (section.ductility == "special"))

    def diagonal_ties(
        self, section: Rectangle, cage: tuple[float, float], hoops: Hoops
    ) -> Iterator[Check]:
        """21.9.7.4(c): as a column that has its cover all round the cage."""
        cover = self.cover
        for width, depth in cage, cage[::-1]:
            own = replace(section, width=width + 2 * cover, depth=depth + 2 * cover)
            for check in self.confining_steel("21.9.7.4", 1.0, own, cover, hoops, width):
                yield replace(check, id=check.id.replace("column.", "beam.diagonal-"))

    def needs_strong_column(self, section: Rectangle, compression: float) -> bool:
        """21.6.1."""
        return section.ductility != "none" and compression > section.concrete.fc * section.area / 10

    def strong_column(self, beams: float, columns: float) -> Check:
        where = "column.strong-column", "21.6.2.2", "ΣMnc ≥ 1.2·ΣMnv"
        return self.book.rule(*where, 1.2 * beams, columns, "N.m", Mnv=beams)

    def joint_shear(self, joint: JointPlane, beam_steel: float, column_shear: float) -> Check:
        column, faces = joint.column, [share >= 0.75 - 1e-9 for share in joint.covered]
        gamma = 1.7 if all(faces) else 1.2 if all(faces[:2]) or all(faces[2:]) else 1.0
        widths = column.width, joint.beam_width + column.depth, 2 * max(joint.edge_distance, 0.0)
        width = min(widths) if joint.beam_width < column.width else column.width
        fc, fy, phi = column.concrete.fc, self.steel.fy, self.phi.joint
        return self.book.strength(
            "joint.shear",
            "21.7.4",
            "1.25·fy·As − Vcol ≤ φ·γ·√f'c·bj·h [MPa]",
            max(1.25 * fy * beam_steel - column_shear, 0.0),
            phi * gamma * root(fc) * width * column.depth,
            "N",
            As=beam_steel,
            Vcol=column_shear,
            phi=phi,
            gamma=gamma,
            bj=width,
            h=column.depth,
            fc=fc,
            fy=fy,
        )

    def joint_ties(self, section: Rectangle, hoops: Hoops) -> Iterator[Check]:
        """A special joint also keeps the column's hoops (21.7.3.1)."""
        s, rule = hoops.spacing, self.book.rule
        yield rule("joint.tie-spacing", "7.9", "s ≤ 150 mm", s, 150 * MM, "m")
        where = "joint.tie-steel", "11.10.2", "Av ≥ max(0.062·√f'c, 0.35)·b·s/fy [MPa]"
        yield rule(*where, self.least_tie_area(section, s), hoops.area, "m2 section", s=s)

    def bar_through_joint(
        self, ductility: Ductility, bar: Bar, column_depth: float
    ) -> Iterator[Check]:
        if ductility == "special":
            where = "joint.bar-size", "21.7.2.3", "column depth ≥ 20·db"
            yield self.book.rule(*where, 20 * bar.diameter, column_depth, "m", db=bar.diameter)

    def joint_omissions(
        self, section: Rectangle, floor_fc: float, wide_beam: bool
    ) -> Iterator[str]:
        if section.concrete.fc > self.stronger_column * floor_fc:
            yield "its load path through a floor of weaker concrete is not checked"
        if wide_beam and section.ductility == "special":
            yield "hoops round beam bars that pass outside the column are not designed"
