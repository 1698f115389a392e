"""E.060 for concrete walls, as a value that designers take: see `WallRules`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from rcbim._codes.peru.e060.rules import E060
from rcbim._codes.peru.e060.walls import boundaries, flexure, shear, sizes, spandrels
from rcbim._codes.walls import WallBeam, Web
from rcbim._core.materials import Bar


@dataclass(frozen=True)
class E060Walls:
    concrete: E060

    assumptions = (
        "Concrete walls have 25 mm of cover (E.060 21.9.7.3), and 50 mm round a basement, where "
        "they are taken as cast in forms. Other walls are taken as sheltered from the weather.",
    )

    is_limited = staticmethod(sizes.is_limited)
    is_column = staticmethod(sizes.is_column)
    cover = staticmethod(sizes.cover)
    may_be_tied = staticmethod(sizes.may_be_tied)
    thickness_checks = staticmethod(sizes.thickness_checks)
    material_limits = staticmethod(sizes.material_limits)
    flange_reach = staticmethod(sizes.flange_reach)
    strip_width = staticmethod(sizes.strip_width)

    length_factor = staticmethod(flexure.length_factor)
    bearing = staticmethod(flexure.bearing)
    flexure_across = staticmethod(flexure.flexure_across)
    cracking_moment = staticmethod(flexure.cracking_moment)
    cracking = staticmethod(flexure.cracking)
    opening_bars = staticmethod(flexure.opening_bars)

    hinge_height = staticmethod(shear.hinge_height)
    yields_throughout = staticmethod(shear.yields_throughout)
    overstrength = staticmethod(shear.overstrength)
    shear_checks = staticmethod(shear.shear_checks)
    vertical_checks = staticmethod(shear.vertical_checks)
    friction = staticmethod(shear.friction)
    sliding = staticmethod(shear.sliding)
    shear_across = staticmethod(shear.shear_across)

    boundary_height = staticmethod(boundaries.boundary_height)
    deepest_unconfined_axis = staticmethod(boundaries.deepest_unconfined_axis)
    most_unconfined_stress = staticmethod(boundaries.most_unconfined_stress)
    boundary_length = staticmethod(boundaries.boundary_length)
    boundary_checks = staticmethod(boundaries.boundary_checks)
    tie_checks = staticmethod(boundaries.tie_checks)
    may_skip_bars = staticmethod(boundaries.may_skip_bars)
    untied_steel = staticmethod(boundaries.untied_steel)

    spare_steel = staticmethod(spandrels.spare_steel)
    beam_in_wall = staticmethod(spandrels.beam_in_wall)
    spandrel_shear = staticmethod(spandrels.spandrel_shear)

    def lap(self, bar: Bar, fc: float) -> float:
        """21.9.4.5(c) asks this where the wall yields, and every storey gets it."""
        return round(math.ceil(1.25 * self.concrete.lap(bar, fc) / 0.05 - 1e-9) * 0.05, 2)

    def past_opening(self, bar: Bar, fc: float) -> float:
        """14.10.3."""
        return max(self.concrete.development(bar, fc, top=True), 0.60)

    def pier_omissions(self, web: Web, clear_height: float) -> Iterator[str]:
        return iter(())

    def spandrel_omissions(self, beam: WallBeam, span: float, shear: float) -> Iterator[str]:
        return iter(())
