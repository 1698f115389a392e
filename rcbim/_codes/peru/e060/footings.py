"""Pad footings (11.12, 15, 21.12), with what E.030 adds for them: see `FootingRules`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from rcbim._codes.concrete import Combination, ConcreteRules
from rcbim._codes.footings import Pad, PadLoad
from rcbim._codes.peru import e020
from rcbim._codes.peru.e030.rules import E030
from rcbim._codes.peru.e060.bars import bar_hook, hook_anchorage
from rcbim._codes.peru.e060.clause import root_mpa, rule, strength
from rcbim._codes.peru.e060.shear import PHI_SHEAR, tie_yield
from rcbim._codes.peru.e060.slabs import strip_checks, strip_shear
from rcbim._codes.slabs import Mat
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MM, MPA

# 9.3.2.4 and 22.4.2.
_PHI_BEARING, _PHI_PLAIN = 0.70, 0.65


@dataclass(frozen=True)
class E060Footings:
    concrete: ConcreteRules
    seismic: E030

    # 7.7.1(a).
    cover = 70 * MM
    # 15.2.2 and 15.2.5.
    service = (
        Combination("D + L", 1.0, 1.0),
        Combination("D + L ± 0.8E", 1.0, 1.0, 0.8),
        Combination("D ± 0.8E", 1.0, 0.0, 0.8),
    )
    # E.030's factor of safety, on the quake.
    stability = (Combination("D + L", 1.0, 1.0), Combination("D ± 1.2E", 1.0, 0.0, 1.2))

    def missing_ties(self, allowable: float) -> Iterator[str]:
        site, old = self.seismic.site, self.seismic.edition == "2018"
        clause, weak = ("47", 0.15) if old else ("65.1", 0.10)
        asks = (
            f"{self.seismic.name} {clause} asks for ties between footings, which are not designed"
        )
        if site.soil in ("S3", "S4") and site.zone >= 3:
            yield f"on soil {site.soil} in zone {site.zone}, {asks}"
        elif allowable < weak * MPA:
            yield f"on soil weaker than {weak:.2f} MPa, {asks}"

    def soil_check(self, pressure: float, allowable: float, quake: bool) -> Check:
        factor, id = (1.3, "footing.soil-quake") if quake else (1.0, "footing.soil")
        formula = "peak pressure, with no tension ≤ factor·allowable pressure"
        return strength(id, "15.2", formula, pressure, factor * allowable, "Pa", factor=factor)

    def overturning_check(self, moment: float, restoring: float, quake: bool) -> Check:
        if not quake:
            formula = "1.5·M ≤ P·L/2"
            check = strength("footing.overturning", "21", formula, 1.5 * moment, restoring, "N.m")
            return replace(check, code=e020.NAME)
        clause = "46" if self.seismic.edition == "2018" else "64.2"
        check = strength("footing.overturning", clause, "M ≤ P·L/2", moment, restoring, "N.m")
        return replace(check, code=self.seismic.name)

    def cantilever_checks(
        self, pad: Pad, mat: Mat, axis: int, moment: float, shear: float
    ) -> Iterator[Check]:
        """In the short direction, the whole width gets the steel of 15.4.4.2's central band."""
        beta = max(pad.size[1 - axis] / pad.size[axis], 1.0)
        yield from strip_checks(
            "footing.mat", pad.strip, mat, moment * 2 * beta / (beta + 1), False
        )
        yield strip_shear("footing.shear", pad.strip, mat, shear)

    def punching_check(self, pad: Pad, d: float, load: PadLoad, relief: float) -> Check:
        """11-33 to 11-35; 11-39 and 13-1 for the moments, taken whole and about both axes."""
        sides, fc = [side + d for side in pad.column], pad.strip.concrete.fc
        bo, shear = 2 * sum(sides), abs(load.axial - relief * math.prod(sides))
        stress = shear / (bo * d)
        for moment, (b1, b2) in zip(load.moments, (sides, sides[::-1]), strict=True):
            polar = d * b1**3 / 6 + b1 * d**3 / 6 + d * b2 * b1**2 / 2
            stress += (1 - 1 / (1 + 2 / 3 * math.sqrt(b1 / b2))) * moment * b1 / 2 / polar
        beta = max(pad.column) / min(pad.column)
        factor = min(0.17 * (1 + 2 / beta), 0.083 * (40 * d / bo + 2), 0.33)
        formula = "Vu/(b·d) + Σ γv·Mu·c/Jc ≤ φ·factor·√f'c [MPa], with b the perimeter"
        capacity = PHI_SHEAR * factor * root_mpa(fc)
        inputs = {"Vu": shear, "b": bo, "d": d, "phi": PHI_SHEAR, "factor": factor, "fc": fc}
        return strength("footing.punching", "11.12", formula, stress, capacity, "Pa", **inputs)

    def hanging_check(self, pad: Pad, moment: float) -> Check:
        """A side that lifts hangs from the top face, which has no bars. 22.4.8 takes 50 mm off."""
        h, fc = pad.strip.depth - 50 * MM, pad.strip.concrete.fc
        capacity = _PHI_PLAIN * 0.42 * root_mpa(fc) * h**2 / 6
        formula = "Mu ≤ φ·0.42·√f'c·b·h²/6 [MPa], per metre"
        inputs = {"phi": _PHI_PLAIN, "h": h, "fc": fc}
        return strength("footing.top-face", "22.5.1", formula, moment, capacity, "N.m", **inputs)

    def joint_checks(self, pad: Pad, load: PadLoad, column_steel: float) -> Iterator[Check]:
        """Every bar of the column goes into the footing, across a joint that is not roughened."""
        area, fc = math.prod(pad.column), pad.strip.concrete.fc
        widths = (
            min(b, c + 4 * pad.strip.depth) / c for b, c in zip(pad.size, pad.column, strict=True)
        )
        factor, formula = min(*widths, 2.0), "Pu ≤ φ·0.85·f'c·Ag·factor"
        capacity = _PHI_BEARING * 0.85 * fc * area * factor
        inputs = {"phi": _PHI_BEARING, "fc": fc, "Ag": area, "factor": factor}
        yield strength("footing.bearing", "10.17", formula, load.axial, capacity, "N", **inputs)
        clamp = column_steel * tie_yield(pad.strip) + min(load.axial, 0.0) / PHI_SHEAR
        capacity = PHI_SHEAR * min(0.6 * clamp, 0.2 * fc * area, 5.5 * MPA * area)
        formula = "Vu ≤ φ·min(0.6·(As·fy − tension/φ), 0.2·f'c·Ag, 5.5 MPa·Ag)"
        inputs = {"phi": PHI_SHEAR, "As": column_steel, "fc": fc, "Ag": area}
        yield strength("footing.joint-shear", "11.7", formula, load.shear, capacity, "N", **inputs)

    def detail_checks(self, pad: Pad, mat: Mat, column_bar: Bar) -> Iterator[Check]:
        fc, fy, db = pad.strip.concrete.fc, pad.strip.steel.fy, column_bar.diameter
        above = pad.strip.depth - mat.cover - 2 * mat.bar.diameter
        yield rule("footing.depth", "15.7", "depth over the mat ≥ 300 mm", 300 * MM, above, "m")
        # This is never less than a hook needs in tension (12.5, 21.12.2), and the bend is no help.
        needed = max(0.24 * fy / root_mpa(fc) * db, 0.043 * fy / MPA * db, 200 * MM)
        straight = above - bar_hook(column_bar, 90).radius - db / 2
        formula = "ldc = max(0.24·fy/√f'c, 0.043·fy)·db [MPa] and 200 mm ≤ length above the hook"
        yield rule("footing.column-anchorage", "12.3", formula, needed, straight, "m", db=db)
        embedded = min(map(pad.overhang, (0, 1))) - mat.cover
        anchorage = hook_anchorage(mat.bar, fc, fy, mat.cover, mat.cover, embedded)
        yield replace(anchorage, id="footing.mat-anchorage")
        hook, room = bar_hook(mat.bar, 90), pad.strip.depth - mat.inset - mat.cover
        formula = "a 90° hook fits in the depth"
        yield rule("footing.hook-room", "7.1", formula, hook.radius + hook.extension, room, "m")
