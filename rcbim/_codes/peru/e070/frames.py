"""What confining columns and ring beams have in common: 11.10, 20.1f, 20.3 and their minima."""

from collections.abc import Sequence

from rcbim._codes.masonry import Section, TieLayout
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.e070.editions import Edition
from rcbim._core.checks import Check
from rcbim._core.units import CM, KGF_CM2

# 27.3a.3, 27.3b and 27.4e: 1 at 5 cm, 4 at 10, the rest at 25, and 2 in the joint.
LEAST_TIES = TieLayout(first=5 * CM, close=10 * CM, zone=45 * CM, wide=25 * CM, in_joint=2)


def cover(plastered: bool) -> float:
    """11.10."""
    return 2 * CM if plastered else 3 * CM


def governing_panel(panels: Sequence[float]) -> float:
    """Article 4: Lm, the longest panel and at least half the wall."""
    return max(*panels, sum(panels) / 2)


def steel_to_outlast_cracking(section: Section, fy: float) -> float:
    """0.1·f'c·Ac/fy."""
    return 0.1 * section.fc * section.area / fy


def least_steel(section: Section, fy: float) -> float:
    return max(steel_to_outlast_cracking(section, fy), 4 * BARS["8 mm"].area)


def concrete_check(edition: Edition, member: str, fc: float) -> Check:
    """20.1f. The text gives both 175 kgf/cm² and 17.15 MPa, which is a hair less."""
    least = min(175 * KGF_CM2, 17.15e6)
    formula = "f'c ≥ 175 kgf/cm²"
    return Check(f"{member}.concrete", edition.name, "20.1f", formula, least, fc, "Pa", kind="rule")


def width_check(edition: Edition, member: str, width: float, t: float) -> Check:
    formula = "width ≥ t of the wall"
    return Check(f"{member}.width", edition.name, "20.3", formula, t, width, "m", kind="rule")
