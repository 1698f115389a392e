"""Wall over an opening, and beams along a wall (10.5.3, 10.7, 11.5, 11.8, 14.10.3)."""

import math
from collections.abc import Iterator

from rcbim._codes.concrete import Span
from rcbim._codes.peru.e060.clause import rule
from rcbim._codes.peru.e060.deep_beams import side_bars, side_steel, web_checks
from rcbim._codes.peru.e060.shear import shear_checks, shear_limit
from rcbim._codes.walls import WallBeam
from rcbim._core.checks import Check
from rcbim._core.units import MM


def spare_steel(moment: float, capacity: float) -> Check:
    formula = "φ·Mn ≥ 4/3·Mu, in place of the least steel of a beam"
    return rule("spandrel.least-steel", "10.5.3", formula, 4 / 3 * moment, capacity, "N.m")


def spandrel_shear(beam: WallBeam, span: float, shear: float) -> Iterator[Check]:
    """As a slender beam, which 11.8.10 asks for where the load may hang from it."""
    section, d, hoops = beam.section, beam.d, beam.hoops
    yield from shear_checks(section, d, hoops, shear, 0.0)
    yield shear_limit(section, d, shear, 0.0)
    opening = Span(span, span, 2, cantilever=False, braced=True)
    yield from web_checks(section, opening, d, hoops, shear)
    widest, least = side_bars(section, opening, d)
    yield side_steel(least * beam.sides.spacing, beam.sides.layers * beam.sides.bar.area)
    if math.isfinite(widest):
        formula = "side bars at s ≤ min(d/5, 250 mm) in a deep span, or else 225 mm"
        yield rule("beam.side-spacing", "9.9.6, 11.8.9", formula, beam.sides.spacing, widest, "m")


def beam_in_wall(beam: WallBeam, steel: float, wall_ratio: float) -> Iterator[Check]:
    """21.9.4.2 keeps the shear steel even over the wall, of which this beam is a part."""
    least, formula = (
        wall_ratio * beam.width * beam.depth,
        "As ≥ ρh·b·h, with ρh of the wall under it",
    )
    inputs = {"rho_h": wall_ratio, "b": beam.width}
    yield rule("wall.beam-steel", "21.9.4.2", formula, least, steel, "m2 section", **inputs)
    spacing, widest = max(beam.stirrups.spacing, beam.sides.spacing), min(3 * beam.width, 400 * MM)
    yield rule("wall.beam-spacing", "14.3.3", "s ≤ min(3·b, 400 mm)", spacing, widest, "m")
