"""Bending, cracks and deflections (9.5, 10.2 to 10.6)."""

from collections.abc import Iterator, Sequence
from statistics import fmean

from rcbim._codes.aci.version import Clauses, root
from rcbim._codes.concrete import Hoops, Rectangle, Sag, Sign, Span
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete
from rcbim._core.units import MM, MPA
from rcbim._sections.compatibility import StressBlock
from rcbim._sections.elastic import Tee

# 10.3.4: with it φ is that of flexure. 10.3.5 would allow 0.004, at a lower φ.
TENSION_CONTROLLED = 0.005
# Table 9.5(a): the span over the depth with no, one and two continuous ends, and of a cantilever.
_DEPTHS = {"beam": (16, 18.5, 21, 8), "slab": (20, 24, 28, 10)}
# Of the live load.
_SUSTAINED = 0.30


class Flexure(Clauses):
    def stress_block(self, fc: float) -> StressBlock:
        """10.2.7."""
        beta1 = 0.85 - 0.05 * max(fc / MPA - 28, 0.0) / 7
        return StressBlock(0.85 * fc, max(beta1, 0.65), 0.003)

    def flexure_check(self, sign: Sign, moment: float, nominal: float) -> Check:
        where, phi = (f"beam.flexure-{sign}", "10.2", "Mu ≤ φ·Mn"), self.phi.flexure
        return self.book.strength(*where, moment, phi * nominal, "N.m", phi=phi, Mn=nominal)

    def least_steel(
        self,
        section: Rectangle,
        d: float,
        area: float,
        nominal: float,
        shape: Tee | None = None,
        sagging: bool = True,
    ) -> Iterator[Check]:
        """10.5.2 doubles it in a determinate span whose flange is in tension."""
        b, fc, fy = section.width, section.concrete.fc, self.steel.fy
        if shape and not sagging and section.ductility == "none":
            b = min(2 * b, b + shape.overhang)
        yield self.book.rule(
            "beam.least-steel",
            "10.5.1",
            "As ≥ max(0.25·√f'c, 1.4)·b·d/fy [MPa]",
            max(0.25 * root(fc), 1.4 * MPA) * b * d / fy,
            area,
            "m2 section",
            b=b,
            d=d,
            fc=fc,
            fy=fy,
        )

    def most_steel(
        self,
        section: Rectangle,
        d: float,
        area: float,
        pressed: tuple[float, float] = (0.0, 0.0),
        wings: float = 0.0,
    ) -> Check:
        b, fc, steel = section.width, section.concrete.fc, self.steel
        block, share = self.stress_block(fc), self.version.balanced_share
        strain = steel.fy / steel.modulus if share else TENSION_CONTROLLED
        axis = d * block.crushing_strain / (block.crushing_strain + strain)
        stress = min(steel.modulus * block.crushing_strain * (1 - pressed[1] / axis), steel.fy)
        concrete = block.stress * block.depth_ratio * axis * b / steel.fy + wings
        most = (share or 1.0) * concrete + pressed[0] * max(stress - block.stress, 0.0) / steel.fy
        clause, formula = "10.3.4", "As ≤ that with which εt = 0.005"
        if share:
            clause, formula = "10.3", f"As ≤ {share}·Asb + A's·f's/fy"
        if section.ductility != "none" and most > 0.025 * b * d:
            clause, formula, most = "21.5.2.1", "As ≤ 0.025·b·d", 0.025 * b * d
        inputs = {"b": b, "d": d, "fc": fc, "fy": steel.fy}
        return self.book.rule(
            "beam.most-steel", clause, formula, area, most, "m2 section", **inputs
        )

    def compression_ties(self, section: Rectangle, main: Bar, hoops: Hoops) -> Check:
        where = "beam.compression-ties", "7.11.1", "s ≤ min(16·db, 48·dh, b) round compression bars"
        return self.book.rule(
            *where, hoops.spacing, widest_tie(section.least_side, main, hoops), "m"
        )

    def crack_control(
        self, section: Rectangle, d: float, edge: float, count: int, area: float, service: float
    ) -> Check:
        """`edge` runs to the bars' centre, which errs on the safe side of their clear cover."""
        # The clause lets fs be ⅔·fy.
        fs = min(max(service / (0.9 * d * area), MPA), 2 / 3 * self.steel.fy)
        pitch = (section.width - 2 * edge) / (count - 1) if count > 1 else section.width
        widest = min(380 * MM * 280 * MPA / fs - 2.5 * edge, 300 * MM * 280 * MPA / fs)
        where = "beam.crack-control", "10.6.4", "s ≤ min(380·280/fs − 2.5·cc, 300·280/fs) [MPa, mm]"
        return self.book.rule(*where, pitch, widest, "m", Ms=service, fs=fs, dc=edge)

    def effective_inertia(
        self, shape: Tee, concrete: Concrete, bars: Sequence[tuple[float, float]], moment: float
    ) -> float:
        """9.5.2.3."""
        cracking = shape.cracking_moment(0.62 * root(concrete.fc), moment > 0)
        if abs(moment) <= cracking:
            return shape.inertia
        n, whole = self.steel.modulus / concrete.modulus, (cracking / abs(moment)) ** 3
        cracked = shape.cracked(moment > 0, [(n * area, d) for area, d in bars])[1]
        return min(whole * shape.inertia + (1 - whole) * cracked, shape.inertia)

    def span_inertia(self, middle: float, ends: Sequence[float]) -> float:
        """9.5.2.4."""
        return (middle + fmean(ends)) / 2 if ends else middle

    def deflection_checks(self, member: str, sag: Sag) -> Iterator[Check]:
        """Table 9.5(b). ξ is 2 for good, and 1 at the three months when partitions are built."""
        name, live, dead = f"{member}.deflection", max(sag.live, 0.0), max(sag.dead, 0.0)
        where = f"{name}-live", "9.5.2.6", "immediate deflection under live load ≤ l/360"
        yield self.book.strength(*where, live, sag.span / 360, "m", ln=sag.span)
        creep = ((2 - sag.early) * dead + 2 * _SUSTAINED * live) / (1 + 50 * sag.steel_ratio)
        parts = 480 if sag.fragile else 240
        yield self.book.strength(
            f"{name}-long-term",
            "9.5.2.5, 9.5.2.6",
            f"δL + ((2.0 − factor)·δD + 2.0·0.3·δL)/(1 + 50·ρ') ≤ l/{parts}",
            live + creep,
            sag.span / parts,
            "m",
            ln=sag.span,
            delta_D=dead,
            delta_L=live,
            rho=sag.steel_ratio,
            factor=sag.early,
        )

    def least_depth(self, member: str, span: Span, fragile: bool = False) -> float | None:
        """With which a beam or a slab needs no deflection check. None where no depth spares it."""
        return None if fragile else self.depth_by(_DEPTHS[member], span)

    def depth_by(self, ratios: Sequence[float], span: Span) -> float:
        depth = (
            span.clear / ratios[3]
            if span.cantilever
            else span.length / ratios[span.continuous_ends]
        )
        return depth * (0.4 + self.steel.fy / (700 * MPA))

    def beam_depth(self, section: Rectangle, span: Span) -> Check:
        where = "beam.depth", "9.5.2.1", "h ≥ that of the table of least depths"
        return self.book.rule(*where, self.depth_by(_DEPTHS["beam"], span), section.depth, "m")


def widest_tie(least_side: float, main: Bar, hoops: Hoops) -> float:
    """7.10.5.2."""
    return min(16 * main.diameter, 48 * hoops.bar.diameter, least_side)
