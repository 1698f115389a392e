"""One metre of a slab, raft or stair in bending and shear."""

from scipy.optimize import brentq

from rcbim._codes.concrete import Rectangle
from rcbim._codes.peru.e060.rules import concrete, steel
from rcbim._codes.peru.e060.slabs import strip_checks, strip_shear
from rcbim._codes.slabs import Mat
from rcbim._core.materials import Bar
from rcbim._core.units import CM, CM2, KGF_CM2, TONF
from tests.verification.registry import adapter


@adapter("peru-masonry", "two-way slab steel", "raft steel", "stair steel")
def strip_steel(given):
    b, h, d = (given[key] * CM for key in ("b_cm", "h_cm", "d_cm"))
    materials = concrete(given["fc_kgf_cm2"] * KGF_CM2), steel(given["fy_kgf_cm2"] * KGF_CM2)
    strip = Rectangle("beam", 1.0, h, *materials, "none")
    # A bar of no thickness, so that the cover alone sets the case's effective depth.
    bar = Bar("", 0.0, given["bar_area_cm2"] * CM2)

    def checks(spacing):
        mat, moment = Mat(bar, spacing, h - d), given["Mu_tf_m"] * TONF / b
        found = strip_checks("strip", strip, mat, moment, given["two_way"])
        return {check.id.removeprefix("strip-"): check for check in found}

    spacing = brentq(lambda trial: checks(trial)["flexure"].ratio - 1, 1e-3, 1e3)
    least = checks(spacing)["least-steel"].demand
    return {
        "As_cm2": bar.area / spacing * b / CM2,
        "As_min_cm2": least * b / CM2,
        "s_max_cm": min(spacing, bar.area / least, checks(spacing)["spacing"].capacity) / CM,
        "phi_Vc_tf": strip_shear("", strip, Mat(bar, spacing, h - d), 0.0).capacity * b / TONF,
    }
