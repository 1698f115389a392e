"""Concrete walls."""

import numpy as np

from rcbim._codes.peru.e060.actions import GRAVITY
from rcbim._codes.peru.e060.rules import E060, concrete, steel
from rcbim._codes.peru.e060.shear import PHI_SHEAR
from rcbim._codes.peru.e060.walls import E060Walls
from rcbim._codes.walls import Curtain, Web
from rcbim._core.materials import Bar
from rcbim._core.units import CM, CM2, KGF_CM2, TONF
from rcbim._sections.walls import edge_stresses, first_end_steel
from tests.verification.registry import adapter


def wall_of(given, height):
    materials = concrete(given["fc_kgf_cm2"] * KGF_CM2), steel(given["fy_kgf_cm2"] * KGF_CM2)
    web = Web(given["t_cm"] * CM, given["L_cm"] * CM, height * CM, *materials)
    return web, E060Walls(E060(web.steel))


@adapter("peru-masonry", "concrete wall: axial load and flexure")
def flexure(given):
    web, rules = wall_of(given, given["h_cm"])
    dead, live = given["PD_tf"] * TONF, given["PL_tf"] * TONF
    bearing = rules.bearing(web, given["k"] * web.height, GRAVITY.dead * dead + GRAVITY.live * live)
    # The case factors the load that sways, and sizes its first steel for 1.2·Mcr.
    weight, moment = np.array(dead + 0.25 * live), given["seismic_factor"] * given["Me_tf_m"] * TONF
    stress = edge_stresses(np.array([[0, web.length, web.thickness]]), 1.25 * weight, moment)[1]
    cracking = rules.cracking_moment(web, 1.25 * weight)
    nominal = max(moment, 1.2 * cracking) / 0.9
    return {
        "Pu_gravity_tf": bearing.demand / TONF,
        "phi_Pn_tf": bearing.capacity / TONF,
        "Mu_tf_m": moment / TONF,
        "sigma_kgf_cm2": stress / KGF_CM2,
        "confine_edges": bool(stress > rules.most_unconfined_stress(web.concrete.fc, False)),
        "Mcr_tf_m": cracking / TONF,
        "As_end_for_1p2_Mcr_cm2": first_end_steel(nominal, 0.9 * weight, web.length, web.steel.fy)
        / CM2,
    }


@adapter("peru-masonry", "concrete wall: shear and sliding")
def shear(given):
    web, rules = wall_of(given, given["hm_cm"])
    ratio = rules.overstrength(np.array(given["Mn_tf_m"]), np.array(given["Mua_tf_m"]), given["R"])
    force = float(ratio) * given["Vua_tf"] * TONF
    curtain = Curtain(Bar("", 0.0, given["rho_h"] * web.thickness * 0.1), 0.2, 2)
    checks = {check.id: check for check in rules.shear_checks(web, curtain, force, 0.0)}
    steel_area, dead = given["Av_vertical_cm2"] * CM2, given["PD_tf"] * TONF
    return {
        "Vu_tf": force / TONF,
        "Vc_tf": checks["wall.shear"].inputs["Vc"].value / TONF,
        "Vs_tf": checks["wall.shear"].inputs["Vs"].value / TONF,
        "phi_Vn_tf": checks["wall.shear"].capacity / TONF,
        "Vn_max_tf": checks["wall.shear-section"].capacity / PHI_SHEAR / TONF,
        "shear_ok": checks["wall.shear"].passes,
        "two_curtains": checks["wall.curtains"].demand == 2,
        "phi_Vn_sliding_tf": rules.sliding(web, steel_area, given["mu"], force, dead, 0.0).capacity
        / TONF,
    }
