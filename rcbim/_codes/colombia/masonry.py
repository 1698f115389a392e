"""Confined masonry (NSR-10 D.10): see `MasonryRules`.

The public text has its equations as images. They were compared with a program that cites them.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from statistics import fmean

from rcbim._codes.aci.catalogues import numbered
from rcbim._codes.citing import Book, unverified
from rcbim._codes.colombia.concrete import TitleC
from rcbim._codes.colombia.site import Site
from rcbim._codes.concrete import Rectangle
from rcbim._codes.masonry import (
    ColumnForces,
    Detailing,
    Panel,
    Section,
    TieLayout,
    Wall,
    WallForces,
    WallSizes,
)
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Concrete, Masonry
from rcbim._core.units import CM, GRAVITY, MM, MPA, Quantity

_BOOK = Book("NSR-10 title D")
# D.10.7.2.
_PHI_COMPRESSION, _PHI_TENSION, _PHI_SHEAR = 0.65, 0.85, 0.50
_LEAST_AREA, _LEAST_STEEL = 0.02, 0.0075
_TIES = TieLayout(first=5 * CM, close=10 * CM, zone=60 * CM, wide=15 * CM, in_joint=2)
_DETAILING = Detailing(
    bars=numbered(3, 4, 5, 6),
    ties=numbered(2, 3, 4),
    bed_joint_bars=(),
    least_ties=_TIES,
    bar_gap=(2.5 * CM, 1.5),
    largest_steel_ratio=0.04,
    tie_bend=2.5,
    tie_hook=7.5 * CM,
    # Class B of C.12.15 for bars up to No.6 of 420 MPa, in 17.5 MPa.
    lap=63,
    hook=(3.5, 15.5),
    bed_joint_anchorage=0.0,
    bed_joint_hook=0.0,
    frame_cover=4 * CM,
    frame_tie=numbered(3)[0],
    # D.10.5.6.
    leg_pitch=150 * MM,
)
# Of a wall's volume, and of both its coats per square metre.
_WEIGHT, _COATS = 1850 * GRAVITY, 600.0
# From the face of a wall's end to the centre of its least column.
_END_COLUMN = 0.10


def _net_share(material: Masonry) -> float:
    """D.5.4: units with upright cells bear on about half of their plan."""
    return 0.5 if material.unit_form == "hollow" else 1.0


def _between_centres(wall: Wall) -> float:
    """lw of D.10.0. A pier with one column keeps half of its length."""
    return max(wall.length - (wall.end_insets or 2 * _END_COLUMN), wall.length / 2)


def slenderness_factor(height: float, thickness: float) -> float:
    """Re of D.10.7-4."""
    ratio = height / thickness
    return 1 - (ratio / 42) ** 2 if ratio <= 30 else (21 / ratio) ** 2


def crushing_load(material: Masonry, area: float, height: float, thickness: float) -> float:
    """Pnd of D.10.7-3."""
    return (
        0.8
        * 0.8
        * material.fm
        * _net_share(material)
        * area
        * slenderness_factor(height, thickness)
    )


def shear_strength(material: Masonry, area: float, axial: float) -> float:
    """Vn of D.10.7-18."""
    root, net = math.sqrt(material.fm * MPA), _net_share(material) * area
    return max(min(root / 12 + axial / (3 * net), root / 6), 0.0) * net


@dataclass(frozen=True, eq=False)
class TitleD:
    site: Site
    rules: TitleC
    # Of the live load, in `Wall.seismic_load`.
    live_share: float
    course: float

    name = _BOOK.name
    bed_joints = None
    wall_sizes = WallSizes(0.60, (0.12, 0.15, 0.20, 0.25), (0.15, 0.20, 0.25))
    least_column_depth = 0.20

    @cached_property
    def detailing(self) -> Detailing:
        stronger = max(self.rules.steel.fy / (420 * MPA), 1.0)
        return replace(_DETAILING, lap=_DETAILING.lap * stronger)

    def flange_width(self, length: float, thickness: float, shared: bool) -> float:
        """D.5.3.2.1."""
        return min(6 * thickness, length / 2 if shared else length)

    def cover(self, plastered: bool) -> float:
        return 25 * MM

    def assumptions(self, storeys: int) -> tuple[str, ...]:
        return (
            "Confining members have 25 mm of cover, less than the 40 mm of C.7.7.1. Their columns "
            "alone take a wall's bending (D.10.7.6.1), each with an equal share of its load. Units "
            "with upright cells bear on half of their plan.",
            "Across a wall, its columns span from floor to floor under the roof's acceleration "
            "over R. The units have the strengths of table D.10.3-1.",
        )

    def out_of_scope(self, storeys: int, height: float) -> str:
        """The limits of A.3 are checks of the seismic system."""
        return ""

    def why_not_counted(self, panel: Panel, storeys: int) -> str:
        if panel.over_openings:
            return "not continuous down to the foundation (D.10.3.1)"
        if panel.length < self.wall_sizes.least_length:
            return "too short for a column at each end (D.10.5.3)"
        if isinstance(panel.material, Concrete):
            return ""
        checks = self.thickness(panel), self.unit(panel.material, storeys)
        return next((f"{one.formula} ({one.clause})" for one in checks if not one.passes), "")

    def reservation(self, panel: Panel) -> str:
        return ""

    def shear_area(self, panel: Panel, reference: Masonry) -> float:
        """The code transforms no material."""
        return panel.continuous_length * panel.thickness

    def density(self, wall_area: float, plan_area: float, storeys: int) -> Check:
        where, aa = ("masonry.density", "D.10.3.4", "Am/Ap ≥ N·Aa/20"), self.site.aa
        placed = wall_area / plan_area if plan_area else 0.0
        return _BOOK.strength(*where, storeys * aa / 20, placed, "", N=storeys, Aa=aa, Ap=plan_area)

    def unit(self, material: Masonry, storeys: int) -> Check:
        """It would also be allowed in the top two storeys of a taller building."""
        formula = "blocks with level cells bear at most two storeys"
        most = 2 if material.unit_form == "tubular" else max(storeys, 2)
        return _BOOK.rule("masonry.unit", "D.10.3.2.2", formula, storeys, most, "")

    def thickness(self, panel: Panel) -> Check:
        where = "masonry.thickness", "D.10.3.3", "t ≥ max(h/25, 110 mm)"
        height = panel.clear_height * (1 if panel.braced else 2)
        return _BOOK.rule(*where, max(height / 25, 110 * MM), panel.thickness, "m", h=height)

    def _loads(self, wall: Wall) -> tuple[float, float]:
        """Dead and live."""
        live = (wall.full_load - wall.seismic_load) / (1 - self.live_share)
        return wall.full_load - live, live

    def _heaviest(self, wall: Wall, quake: bool) -> float:
        dead, live = self._loads(wall)
        own = (one for one in self.rules.combinations if bool(one.quake) == quake)
        return max(one.dead * dead + one.live * live for one in own)

    def axial_stress(self, wall: Wall, panel: Panel) -> Check:
        """With no help from the columns."""
        area, load, material = (
            panel.length * panel.thickness,
            self._heaviest(wall, False),
            wall.material,
        )
        height = panel.clear_height * (1 if panel.braced else 2)
        capacity = _PHI_COMPRESSION * crushing_load(material, area, height, panel.thickness)
        clause, formula = unverified("D.10.7.4"), "Pu ≤ φ·0.80·0.80·f'm·Ae·Re"
        if material.unit_form == "tubular" and capacity > 0.15 * material.fm * area:
            clause, formula, capacity = "D.10.3.2.2", "Pu ≤ 0.15·f'm·Ae", 0.15 * material.fm * area
        inputs = {"fm": material.fm, "Re": slenderness_factor(height, panel.thickness)}
        return _BOOK.strength(
            "masonry.axial-stress", clause, formula, load, capacity, "N", **inputs
        )

    def bearing_length(self, width: float, thickness: float) -> float:
        return width + 4 * thickness

    def bearing(self, member: str, load: float, area: float, material: Masonry) -> Check:
        """`load` is unfactored, and takes the factor of a live one."""
        where = f"{member}.bearing", "D.5.1.5.3, D.5.3.3", "1.6·P ≤ 0.60·0.85·f'm·Ae"
        capacity = 0.60 * 0.85 * material.fm * _net_share(material) * area
        return _BOOK.strength(*where, 1.6 * load, capacity, "N", fm=material.fm)

    def column_spacing(self, spacing: float, storey_height: float, thickness: float) -> Check:
        where = "masonry.column-spacing", "D.10.5.3", "s ≤ min(35·t, 1.5·h, 4 m)"
        widest = min(35 * thickness, 1.5 * storey_height, 4.0)
        return _BOOK.rule(*where, spacing, widest, "m", t=thickness, h=storey_height)

    def strength(self, wall: Wall) -> float:
        area = _between_centres(wall) * wall.thickness
        return _PHI_SHEAR * shear_strength(wall.material, area, 0.9 * self._loads(wall)[0])

    def concrete_strength(self, concrete: Concrete, length: float, thickness: float) -> float:
        return self.rules.phi.shear * 0.17 * math.sqrt(concrete.fc * MPA) * 0.8 * length * thickness

    def cracking(self, wall: Wall) -> Check:
        formula = "Vu ≤ φ·min(√f'm/12 + Pu/(3·Ae), √f'm/6)·Amv [MPa]"
        inputs = {"phi": _PHI_SHEAR, "fm": wall.material.fm, "Pu": 0.9 * self._loads(wall)[0]}
        inputs |= {"lw": _between_centres(wall), "t": wall.thickness}
        sides = wall.shear, self.strength(wall)
        check = _BOOK.strength("masonry.shear", "D.10.7.7", formula, *sides, "N", **inputs)
        return replace(check, combination=f"0.9D ± E, {wall.case}")

    def panel_checks(self, wall: Wall, panels: Sequence[float]) -> list[Check]:
        found, lw = [], _between_centres(wall)
        for panel in panels:
            strut, t = math.hypot(panel, wall.storey_height), wall.thickness
            capacity = _PHI_COMPRESSION * crushing_load(wall.material, strut / 5 * t, strut, t)
            formula = "Vu·h'/lw ≤ φ·0.80·0.80·f'm·(h'/5)·t·Re"
            where = "masonry.strut", unverified("D.10.7.8"), formula
            inputs = {"Vu": wall.shear, "h": strut, "lw": lw, "fm": wall.material.fm}
            found.append(_BOOK.strength(*where, wall.shear * strut / lw, capacity, "N", **inputs))
        return found

    def storey_strength(self, strength: float, storey_shear: float) -> Check:
        where = (
            "masonry.storey-strength",
            "D.10.3.1, D.10.7.7",
            "Vu ≤ Σφ·Vn of the walls that count",
        )
        return _BOOK.strength(*where, storey_shear, strength, "N")

    def stays_elastic(self, strength: float, storey_shear: float, /) -> bool:
        return False

    def wall_forces(
        self, wall: Wall, base: tuple[float, float] | None, on_ground: bool, elastic: bool
    ) -> WallForces:
        strength = self.strength(wall)
        symbols = {
            "Pu": Quantity(self._heaviest(wall, False), "N"),
            "Vu": Quantity(wall.shear, "N"),
            "Mu": Quantity(wall.moment, "N.m"),
            "Vn": Quantity(strength / _PHI_SHEAR, "N"),
        }
        return WallForces("cracked", strength, wall.shear, wall.moment, wall.case, symbols)

    def _across(self, wall: Wall, width: float) -> tuple[float, float, float]:
        """The moment, shear and stress of D.10.7.5, at the roof's acceleration (A.3.6.10)."""
        share = max(self.site.spectrum(0.0) / 0.75 / min(wall.reduction, 1.5), 0.10)
        shear = share * (_WEIGHT * wall.thickness + _COATS) * width * wall.storey_height / 2
        stress = 2 * self._heaviest(wall, True) / (wall.length * wall.thickness)
        return shear * wall.storey_height / 4, shear, stress

    def column_forces(
        self,
        wall: Wall,
        forces: WallForces,
        panels: Sequence[float],
        index: int,
        transverse_load: float,
        flanked: bool,
    ) -> ColumnForces:
        """D.10.7.6.1 and D.10.7.9."""
        places, inset = [0.0, *accumulate(panels)], (wall.length - _between_centres(wall)) / 2
        places[0], places[-1] = inset, places[-1] - inset
        arms = [place - fmean(places) for place in places]
        swing = forces.moment * abs(arms[index]) / sum(arm**2 for arm in arms)
        beside = panels[max(index - 1, 0) : index + 1]
        shear = forces.shear * max(beside) / (2 * sum(panels))
        tension = max(swing - 0.9 * self._loads(wall)[0] / len(places), 0.0)
        compression = swing + self._heaviest(wall, True) / len(places)
        across = self._across(wall, sum(beside) / 2)
        return ColumnForces(
            shear, tension, compression, True, flanked, wall.thickness, wall.case, *across
        )

    def lone_column_forces(self, wall: Wall, forces: WallForces, depth: float) -> ColumnForces:
        """Half of its bars take the moment, on an arm of 0.6 of its depth."""
        swing = 2 * forces.moment / (0.6 * depth)
        axial = max(swing - 0.9 * self._loads(wall)[0], 0.0), swing + self._heaviest(wall, True)
        across = self._across(wall, wall.length)
        return ColumnForces(forces.shear, *axial, True, False, wall.thickness, wall.case, *across)

    def concrete(self, member: str, fc: float) -> Check:
        where = f"{member}.concrete-grade", "D.10.4.1", "f'c ≥ 17.5 MPa"
        return _BOOK.rule(*where, 17.5 * MPA, fc, "Pa")

    def _size(
        self, member: str, clause: str, section: Section, across: float, t: float
    ) -> list[Check]:
        return [
            _BOOK.rule(
                f"{member}.width", f"{clause}.1", "b ≥ the wall's thickness", t, across, "m"
            ),
            _BOOK.rule(
                f"{member}.area",
                f"{clause}.2",
                "Ag ≥ 200 cm²",
                _LEAST_AREA,
                section.area,
                "m2 section",
            ),
        ]

    def _shear(self, member: str, section: Section, width: float, shear: float) -> Check:
        """With the least ties of its ends."""
        depth, rules = section.area / width, self.rules
        own = Rectangle(
            "beam", width, depth, rules.version.concrete(section.fc), rules.steel, "none"
        )
        d, tie = max(depth - section.cover - 12 * MM, 0.0), _DETAILING.ties[0]
        vc = rules.concrete_shear(own, d, 0.0)
        vs = min(2 * tie.area * rules.tie_yield * d / _TIES.close, rules.most_steel_shear(own, d))
        where = f"{member}.shear", "D.10.7.9", "Vu ≤ φ(Vc + Vs), Vs = Av·fy·d/s"
        inputs = {"phi": _PHI_SHEAR, "Vc": vc, "Vs": vs, "b": width, "d": d}
        return _BOOK.strength(*where, shear, _PHI_SHEAR * (vc + vs), "N", **inputs)

    def column_size(self, section: Section, forces: ColumnForces, across: float) -> list[Check]:
        sizes = self._size("tie-column", "D.10.5.2", section, across, forces.wall_thickness)
        other = self._shear("tie-column", section, section.area / across, forces.shear_across)
        other = replace(other, id="tie-column.shear-across", clause="D.10.7.5.2")
        return [*sizes, self._shear("tie-column", section, across, forces.shear), other]

    def ring_anchorage(self, section: Section, bar: Bar) -> Check:
        """D.10.6.5, with the hook of title C."""
        room = section.depth - section.cover
        check = self.rules.hook_anchorage(bar, section.fc, self.rules.steel.fy, 0.0, 0.0, room)
        return replace(check, id="tie-column.anchorage")

    def _steel_across(self, section: Section, forces: ColumnForces) -> float:
        lever = max(min(section.width, section.depth) - section.cover - 25 * MM, 10 * MM)
        return 2 * forces.moment / (_PHI_COMPRESSION * self.rules.steel.fy * lever)

    def column_steel(self, section: Section, forces: ColumnForces, steel: float) -> Check:
        fy = self.rules.steel.fy
        pulled = forces.tension / (_PHI_TENSION * fy)
        needed = max(pulled, self._steel_across(section, forces), _LEAST_STEEL * section.area)
        formula = "As ≥ max(Put/(φ·fy), 2·Mu/(0.65·fy·z) across the wall, 0.0075·Ag)"
        inputs = {"phi": _PHI_TENSION, "Nu": forces.tension, "Mu": forces.moment, "fy": fy}
        where = "tie-column.steel", "D.10.5.4, D.10.7.5, D.10.7.6.1", formula
        return _BOOK.strength(*where, needed, steel, "m2 section", **inputs)

    def column_core(self, section: Section, forces: ColumnForces, steel: float) -> Check:
        squash = 0.85 * section.fc * (section.area - steel) + self.rules.steel.fy * steel
        where = "tie-column.compression", "D.10.7.4", "Puc ≤ φ·0.75·[0.85·f'c·(Ag − As) + fy·As]"
        inputs = {"phi": _PHI_COMPRESSION, "fc": section.fc, "Ag": section.area, "As": steel}
        most = _PHI_COMPRESSION * 0.75 * squash
        along = _BOOK.strength(*where, forces.compression, most, "N", **inputs)
        # Up to 0.2·f'c·Ag the load costs no moment. The line from there lies inside the diagram.
        used = min(self._steel_across(section, forces) / max(steel, 1e-9), 1.0)
        most += used * (_PHI_COMPRESSION * 0.2 * section.fc * section.area - most)
        where = where[0], "D.10.7.5.1", "2·Pu·Ag/Ae ≤ φ·Pn with the moment across the wall"
        load = forces.stress_across * section.area
        across = _BOOK.strength(*where, load, most, "N", Mu=forces.moment, **inputs)
        return max(along, across, key=lambda one: one.ratio)

    def column_ties(self, section: Section, cracked: bool, tie: Bar, spacing: float) -> Check:
        where = "tie-column.ties", "D.10.5.6", "s ≤ 100 mm at its ends"
        return _BOOK.rule(*where, spacing, _TIES.close, "m")

    def end_zone(self, section: Section, cracked: bool) -> float:
        """D.10.5.6. A wall is at most 25 thicknesses tall, and the zone a sixth of that."""
        return max(3 * max(section.depth, section.width), 25 / 6 * section.width, _TIES.zone)

    def ring_tension(self, forces: WallForces, panels: Sequence[float]) -> float:
        """D.10.7.10."""
        return forces.shear * max(panels) / sum(panels)

    def ring_size(self, section: Section, thickness: float, slab_depth: float) -> list[Check]:
        return self._size("ring-beam", "D.10.6.2", section, section.width, thickness)

    def ring_shear(self, section: Section, wall: Wall) -> list[Check]:
        shear = wall.shear * wall.storey_height / (2 * _between_centres(wall))
        return [self._shear("ring-beam", section, section.width, shear)]

    def ring_steel(
        self, section: Section, forces: WallForces, tension: float, steel: float
    ) -> Check:
        fy = self.rules.steel.fy
        needed = max(tension / (_PHI_TENSION * fy), _LEAST_STEEL * section.area)
        where = "ring-beam.steel", "D.10.6.4, D.10.7.10", "As ≥ max(Put/(φ·fy), 0.0075·Ag)"
        return _BOOK.strength(
            *where, needed, steel, "m2 section", phi=_PHI_TENSION, Nu=tension, fy=fy
        )
