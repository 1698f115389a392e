"""Stairs and ramps as one-way slabs (9.6, 9.7, 9.9, 10, 11, 12; E.070 29.2): see `StairRules`."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from rcbim._codes.concrete import Rectangle
from rcbim._codes.peru.e060 import deflection
from rcbim._codes.peru.e060.clause import rule
from rcbim._codes.peru.e060.rules import E060
from rcbim._codes.peru.e060.slabs import E060Slabs, strip_checks, strip_cracks, strip_shear
from rcbim._codes.slabs import Mat
from rcbim._codes.stairs import Face
from rcbim._core.checks import Check
from rcbim._core.materials import Bar

_MASONRY_CODE = "E.070-2006"


def _one_way(name: str, strip: Rectangle, mat: Mat, moment: float = 0.0) -> dict[str, Check]:
    checks = strip_checks(name, strip, mat, moment, False)
    return {check.id.removeprefix(f"{name}-"): check for check in checks}


@dataclass(frozen=True)
class E060Stairs:
    concrete: E060

    cover = E060Slabs.cover
    assumptions = (
        "Stairs have 20 mm of cover, as slabs out of the weather and the soil (E.060 7.7.1).",
        deflection.ASSUMPTION,
    )

    def material_checks(self, strip: Rectangle) -> Iterator[Check]:
        for check in self.concrete.material_limits(strip):
            yield replace(check, id=check.id.replace("beam", "stair"))

    def flexure_check(self, strip: Rectangle, face: Face, mat: Mat, moment: float) -> Check:
        return _one_way(f"stair.{face}", strip, mat, moment)["flexure"]

    def shear_check(self, strip: Rectangle, mat: Mat, shear: float) -> Check:
        return strip_shear("stair.shear", strip, mat, shear)

    def steel_checks(
        self, strip: Rectangle, face: Face, mat: Mat, service: float
    ) -> Iterator[Check]:
        checks = _one_way(f"stair.{face}", strip, mat)
        yield from (check for name, check in checks.items() if name != "flexure")
        yield strip_cracks(f"stair.{face}", strip, mat, service)

    def distribution_checks(self, strip: Rectangle, mat: Mat) -> Iterator[Check]:
        """9.7.4 lets the two faces share the steel."""
        both = replace(mat, spacing=mat.spacing / 2)
        yield _one_way("stair.distribution", strip, both)["least-steel"]
        yield replace(_one_way("stair.distribution", strip, mat)["spacing"], clause="9.7.3")

    def corner_check(self, strip: Rectangle, bar: Bar, beyond: float) -> Check:
        formula = "bars that cross at a re-entrant corner run ld beyond it"
        needed = self.concrete.development(bar, strip.concrete.fc)
        return rule("stair.corner", "12.2, 12.10.1", formula, needed, beyond, "m", db=bar.diameter)

    def embedment_check(self, embedded: float) -> Check:
        """The 150 mm of beams. No equilibrium rests on the top bars at an end."""
        formula = "bars run 150 mm into the support, straight or bent"
        check = self.concrete.support_embedment(embedded)
        return replace(check, id="stair.embedment", formula=formula)

    def thrust_columns_check(self, count: int) -> Check:
        formula = "a masonry wall under a landing has a concrete column on each side of it"
        return Check(
            "stair.thrust-columns", _MASONRY_CODE, "29.2", formula, 2, count, "", kind="rule"
        )

    def thrust_beam_checks(
        self, strip: Rectangle, mat: Mat, moment: float, shear: float
    ) -> Iterator[Check]:
        checks = _one_way("stair.thrust", strip, mat, moment)
        yield from (checks[name] for name in ("flexure", "most-steel"))
        yield strip_shear("stair.thrust-shear", strip, mat, shear)
