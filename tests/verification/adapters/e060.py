"""Limits on the steel and hoops of a beam in a wall building."""

from rcbim._codes.concrete import Hoops, Rectangle
from rcbim._codes.peru.e060.rules import E060, concrete, steel
from rcbim._core.materials import Bar
from rcbim._core.units import CM, CM2, KGF_CM2
from tests.verification.registry import adapter


@adapter("peru-masonry", "lintel limits")
def lintel_limits(given):
    rules = E060(steel(given["fy_kgf_cm2"] * KGF_CM2))
    b, h, d = (given[key] * CM for key in ("b_cm", "h_cm", "d_cm"))
    material = concrete(given["fc_kgf_cm2"] * KGF_CM2)
    section = Rectangle("beam", b, h, material, rules.steel, rules.ductility("masonry", 1.0))
    # The limits do not depend on the areas and the spacing that are tried.
    main, tie = (Bar("", given[key] * CM, CM2) for key in ("db_long_cm", "db_tie_cm"))
    hoops = Hoops(tie, 2, 0.1)
    checks = {
        check.id: check
        for check in (
            *rules.least_steel(section, d, CM2, 0.0),
            rules.most_steel(section, d, CM2),
            *rules.beam_hoop_spacing(section, d, main, hoops),
            *rules.shear_checks(section, d, hoops, 0.0, 0.0),
        )
    }
    rest = checks["beam.shear-spacing"].capacity
    return {
        "As_min_cm2": checks["beam.least-steel"].demand / CM2,
        "As_max_075_balanced_cm2": checks["beam.most-steel"].capacity / CM2,
        "end_zone_cm": rules.beam_end_zone(section, d) / CM,
        "s_end_max_cm": checks["beam.hoop-spacing"].capacity / CM,
        "s_rest_max_cm": rest / CM,
    }
