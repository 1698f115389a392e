"""Second-order effects by moment magnification (10.10)."""

import math
from dataclasses import dataclass

import numpy as np

from rcbim._codes.aci.version import Clauses
from rcbim._codes.concrete import Rectangle, Sway
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check

# 10.10.4.1: cracked over gross inertia.
CRACKED = {"beam": 0.35, "column": 0.70, "wall": 0.35}
# 10.10.2.1: the most that second-order effects may multiply a moment by.
_LARGEST = 1.4
# The ψ customary for a pinned end.
_PINNED = 10.0


def _radius(section: Rectangle) -> float:
    """10.10.1.2."""
    return math.sqrt(section.inertia / section.area) if section.profile else 0.3 * section.depth


def slender_above(end_ratio: Floats) -> Floats:
    """k·lu/r of 10.10.1(b)."""
    return np.minimum(34 - 12 * end_ratio, 40)


def least_moment(axial: Floats, depth: float) -> Floats:
    """10.10.6.5."""
    return axial * (0.015 + 0.03 * depth)


@dataclass(frozen=True, eq=False)
class Slenderness(Clauses):
    # Whether the analysis already has cracked sections. If not, every member softens as a beam.
    cracked: bool = False

    def _index(self, dead: float, live: float, quake: bool) -> float:
        own = (one for one in self.combinations if bool(one.quake) == quake)
        load = max(one.dead * dead + one.live * live for one in own)
        return load / (1.0 if self.cracked else CRACKED["beam"])

    def sway(self, system: str, dead: float, live: float) -> Sway:
        """10.10.5.2 and 10.10.7.3."""
        index = self._index(dead, live, quake=True)
        magnifier = 1 / (1 - min(index, 1 / 3)) if index > 0.05 else 1.0
        return Sway(index, magnifier, magnifier <= _LARGEST)

    def gravity_stability(self, dead: float, live: float) -> Check:
        """The limit of 2005 on sway under gravity alone, which the 1.4 of 2008 implies."""
        index = self._index(dead, live, quake=False) + self._index(dead, 0.0, quake=False)
        formula = "Q = (1 + βd)·ΣPu·Δo/(Vus·lc) ≤ 0.60, with cracked sections"
        return self.book.strength("column.stability", "10.10", formula, index, 0.60, "")

    def sway_length_factor(self, ends: tuple[float, float]) -> float:
        """The commentary's fit to the alignment chart."""
        softer = CRACKED["beam"] / CRACKED["column"]
        mean = sum(1 / max(end * softer, 1 / _PINNED) for end in ends) / 2
        return math.sqrt(1 + mean) * (1 - min(mean, 2.0) / 20)

    def slenderness_check(self, section: Rectangle, length: float) -> Check:
        where, r = ("column.slenderness", "10.10", "k·lu/r ≤ 100"), _radius(section)
        return self.book.rule(*where, length / r, 100, "", r=r)

    def magnified_moments(
        self,
        section: Rectangle,
        length: float,
        axial: Floats,
        sustained: Floats,
        moment: Floats,
        end_ratio: Floats,
    ) -> tuple[Floats, Check]:
        """10.10.6 for each load, zero where 10.10.1 waives it; and the largest magnifier."""
        slender = (axial > 0) & (length / _radius(section) > slender_above(end_ratio))
        beta = np.clip(sustained / np.maximum(axial, 1e-9), 0, 1)
        rigidity = 0.4 * section.concrete.modulus * section.inertia / (1 + beta)
        critical = rigidity * (math.pi / length) ** 2
        least = least_moment(axial, section.depth)
        cm = np.where(moment < least, 1.0, np.maximum(0.6 + 0.4 * end_ratio, 0.4))
        delta = np.maximum(cm / np.maximum(1 - axial / (0.75 * critical), 0.01), 1.0)
        delta = np.where(slender, delta, 1.0)
        worst = delta.argmax()
        check = self.book.rule(
            "column.buckling",
            "10.10.2.1, 10.10.6",
            "δ = Cm/(1 − Pu/(0.75·Pc)) ≤ 1.4, Pc = π²·0.4·Ec·Ig/((1 + βd)·lu²)",
            delta[worst],
            _LARGEST,
            "",
            Pu=axial[worst],
            Pc=critical[worst],
            beta_d=beta[worst],
            lu=length,
        )
        return np.where(slender, delta * np.maximum(moment, least), 0.0), check
