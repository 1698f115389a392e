"""Sills and their posts."""

from rcbim._codes.bracing import Bay, PanelLoad, Strip
from rcbim._codes.peru.e060.rules import concrete, steel
from rcbim._codes.peru.e070 import braces, panels, pressures
from rcbim._codes.peru.e070.editions import EDITIONS
from rcbim._core.materials import Bar
from rcbim._core.units import CM, CM2, KGF, KGF_CM2
from rcbim._design.bracing.statics import Flank, cantilever_post
from tests.verification.registry import adapter


def coefficient_of(given):
    if "S" not in given:
        return pressures.coefficient_2006(given["Z"], given["U"], given["C1"])
    zus = given["Z"] * given["U"] * given["S"]
    if "factor" not in given:
        return pressures.base_coefficient(zus)
    acceleration = given["Fi_severe_tf"] / given["Pi_tf"]
    if given["factor"] == pressures.ALLOWABLE:
        return pressures.floor_coefficient(acceleration, given["C1"], zus)
    return pressures.proposal_coefficient(acceleration, given["C1"])


@adapter("peru-masonry", "sill out of plane (three braced edges)")
def sill(given):
    coefficient, bay = coefficient_of(given), Bay(given["a_free_edge_m"], given["b_m"], 2, False)
    load = PanelLoad("", coefficient * given["Pe_kgf_m2"] * KGF)
    plate = panels.three_edges(bay.length, bay.height)
    moment = panels.moment(bay, plate, load)
    check = panels.tension_check(EDITIONS["2006"], plate, load, moment, given["t_cm"] * CM)
    return {
        "coefficient": coefficient,
        "w_kgf_m2": load.pressure / KGF,
        "m": plate.coefficient,
        "Ms_kgf_m_per_m": moment / KGF,
        "fm_kgf_cm2": check.demand / KGF_CM2,
        "ok": check.passes,
    }


@adapter("peru-masonry", "bracing post")
def post(given):
    share = given["load_factor"] * given["coefficient"]
    load = PanelLoad("", share * given["Pe_masonry_kgf_m2"] * KGF, share)
    flanks = [Flank(given["a_m"] / 2, relieved=True)] * given["panels"]
    b, d = given["b_cm"] * CM, given["d_cm"] * CM
    forces = cantilever_post(load, given["h_m"], flanks, given["Pe_post_kgf_m2"] * KGF * b)
    bar, bars = Bar("", 0.0, given["As_cm2"] * CM2), steel(given["fy_kgf_cm2"] * KGF_CM2)
    strip = Strip(b, d, d, bar, 1, concrete(given["fc_kgf_cm2"] * KGF_CM2))
    flexure = braces.flexure("post", strip, bars, forces.moment)
    shear = braces.shear("post", strip, bars, forces.shear)
    return {
        "Mu_kgf_cm": forces.moment / KGF / CM,
        "Vu_kgf": forces.shear / KGF,
        "phi_Mn_kgf_cm": flexure.capacity / KGF / CM,
        "phi_Vc_kgf": shear.capacity / KGF,
        "ok": flexure.passes and shear.passes,
    }
