"""Stairs and ramps as one-way slabs: see `StairRules`."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from rcbim._codes.aci.frames import Aci
from rcbim._codes.aci.slabs import AciSlabs
from rcbim._codes.concrete import Rectangle
from rcbim._codes.slabs import Mat
from rcbim._codes.stairs import Face
from rcbim._core.checks import Check
from rcbim._core.materials import Bar


@dataclass(frozen=True, eq=False)
class AciStairs:
    slabs: AciSlabs

    @property
    def concrete(self) -> Aci:
        return self.slabs.concrete

    @property
    def cover(self) -> float:
        return self.slabs.cover

    @property
    def assumptions(self) -> tuple[str, ...]:
        return self.slabs.assumptions

    def material_checks(self, strip: Rectangle) -> Iterator[Check]:
        checks = self.concrete.material_limits(strip)
        return (replace(one, id=one.id.replace("beam", "stair")) for one in checks)

    def flexure_check(self, strip: Rectangle, face: Face, mat: Mat, moment: float) -> Check:
        return self.slabs.flexure(f"stair.{face}", strip, mat, moment)

    def shear_check(self, strip: Rectangle, mat: Mat, shear: float) -> Check:
        return self.slabs.one_way_shear("stair.shear", strip, strip.depth - mat.inset, shear)

    def steel_checks(
        self, strip: Rectangle, face: Face, mat: Mat, service: float
    ) -> Iterator[Check]:
        name = f"stair.{face}"
        yield self.slabs.least_steel(name, strip, mat.area)
        yield self.slabs.most_steel(name, strip, mat)
        yield self.slabs.spacing(name, strip, mat, 3)
        yield self.slabs.cracks(name, strip, mat, service)

    def distribution_checks(self, strip: Rectangle, mat: Mat) -> Iterator[Check]:
        yield self.slabs.least_steel("stair.distribution", strip, 2 * mat.area)
        yield self.slabs.spacing("stair.distribution", strip, mat, 5)

    def corner_check(self, strip: Rectangle, bar: Bar, beyond: float) -> Check:
        where = "stair.corner", "12.2", "bars that cross at a re-entrant corner run ld beyond it"
        needed = self.concrete.development(bar, strip.concrete.fc)
        return self.slabs.book.rule(*where, needed, beyond, "m", db=bar.diameter)

    def embedment_check(self, embedded: float) -> Check:
        return replace(self.concrete.support_embedment(embedded), id="stair.embedment")

    def thrust_columns_check(self, count: int) -> Check:
        """No clause asks it, but nothing else can take the landing's push."""
        formula = "a masonry wall under a landing has a concrete column on each side of it"
        return Check("stair.thrust-columns", "statics", "", formula, 2, count, "", kind="rule")

    def thrust_beam_checks(
        self, strip: Rectangle, mat: Mat, moment: float, shear: float
    ) -> Iterator[Check]:
        yield self.slabs.flexure("stair.thrust", strip, mat, moment)
        yield self.slabs.most_steel("stair.thrust", strip, mat)
        yield replace(self.shear_check(strip, mat, shear), id="stair.thrust-shear")
