"""Sections in bending, in service and in torsion. Any consistent units serve.

φ, the least steel and Branson's inertia are those of the ACI family, as the cases state them.
"""

import math

import numpy as np
from scipy.optimize import brentq

from rcbim._codes.peru.e030.rules import E030
from rcbim._core.materials import Steel
from rcbim._sections.bending import bending_strength
from rcbim._sections.compatibility import StressBlock
from rcbim._sections.elastic import Tee, bent_shape
from rcbim._sections.tube import Tube
from tests.verification.registry import adapter


def block_of(fc):
    return StressBlock(0.85 * fc, float(np.clip(0.85 - 0.05 * (fc - 28) / 7, 0.65, 0.85)), 0.003)


def phi_of(strain):
    return float(np.interp(strain, [0.002, 0.005], [0.65, 0.90]))


def steel_for(shape, nominal, d, fc, fy):
    most = 0.85 * fc * (shape.width * d + shape.overhang * shape.flange)
    return (
        brentq(lambda force: shape.plastic_moment(True, force, d, 0.85 * fc) - nominal, 0, most)
        / fy
    )


def shape_of(given, depth):
    width = given.get("b_mm") or given["bw_mm"]
    flange = given.get("tf_mm", 0)
    return Tee(width, depth, (given.get("bf_mm", width) - width) * bool(flange), flange)


@adapter("nsr10-guide-1", "flexure capacity", "T-beam", having=("layer_As_mm2",))
def capacity(given):
    shape, block = shape_of(given, given["h_mm"]), block_of(given["fc_MPa"])
    depths = given["layer_depth_from_compression_face_mm"]
    bars = list(zip(given["layer_As_mm2"], depths, strict=True))
    nominal, c = bending_strength(shape, True, bars, block, Steel(given["fy_MPa"], given["Es_MPa"]))
    strain = 0.003 * (max(depths) / c - 1)
    ratio = 1e6 * given.get("Mu_kNm", 0) / phi_of(strain) / nominal
    return {
        "c_mm": c,
        "a_mm": block.depth_ratio * c,
        "block_enters_web": block.depth_ratio * c > shape.flange,
        "eps_t": strain,
        "eps_t_at_least_0_004": strain >= 0.004,
        "phi": phi_of(strain),
        "Mn_kNm": nominal / 1e6,
        "phiMn_kNm": phi_of(strain) * nominal / 1e6,
        "demand_capacity_ratio": ratio,
        "strength_ok": ratio <= 1,
    }


@adapter("nsr10-guide-1", "T-beam", having=("slab_sides",))
def flange_width(given):
    sizes = 1e3 * given["span_m"], given["bw_mm"], given["tf_mm"], given["slab_sides"] == 2
    overhang = min(E030.flange_overhang(None, *sizes), given["clear_distance_to_next_web_mm"] / 2)
    return {"overhang_mm": overhang, "bf_mm": given["bw_mm"] + given["slab_sides"] * overhang}


@adapter("nsr10-guide-1", "flexure design", "T-beam", having=("Mu_kNm", "d_mm"))
def needed_steel(given):
    d, fc, fy, shape = (
        given["d_mm"],
        given["fc_MPa"],
        given["fy_MPa"],
        shape_of(given, given["d_mm"]),
    )
    area, width = steel_for(shape, 1e6 * given["Mu_kNm"] / given["phi"], d, fc, fy), shape.width
    if given.get("determinate_with_flange_in_tension"):
        width = min(2 * width, given["bf_mm"])
    least = max(0.25 * math.sqrt(fc), 1.4) / fy * width * d
    return {
        "rho_req": area / shape.width / d,
        "rho_min_sqrt_term": 0.25 * math.sqrt(fc) / fy,
        "As_strength_mm2": area,
        "As_min_mm2": least,
        "As_design_mm2": max(area, least),
    }


@adapter("colombia-nsr98", "flexure", having=("d_mm",))
def needed_steel_1998(given):
    b, d, fc, fy = (given[key] for key in ("b_mm", "d_mm", "fc_MPa", "fy_MPa"))
    moment = given.get("Mu_kNm") or 1.4 * given["MD_kNm"] + 1.7 * given["ML_kNm"]
    area = steel_for(Tee(b, d), 1e6 * moment / given["phi"], d, fc, fy)
    c = bending_strength(Tee(b, d), True, [(area, d)], block_of(fc), Steel(fy, 2e5))[1]
    return {
        "Mu_kNm": moment,
        "rho": area / b / d,
        "As_required_mm2": max(area, 1.4 / fy * b * d),
        "within_075_rho_b": c <= 0.75 * d * 600 / (600 + fy),
    }


@adapter("guatemala-building", "flexure", having=("Mu_kgf_m",))
def needed_steel_in_kgf(given):
    shape, grades = Tee(given["b_cm"], given["d_cm"]), (given["fc_kgf_cm2"], given["fy_kgf_cm2"])
    nominals = 100 * np.array(given["Mu_kgf_m"]) / given["phi"]
    return {"As_req_cm2": [steel_for(shape, nominal, shape.depth, *grades) for nominal in nominals]}


@adapter("nsr10-guide-2", "cracking moment", "cracked transformed section")
def in_service(given):
    shape, rupture = Tee(given["b_mm"], given["h_mm"]), 0.62 * math.sqrt(given["fc_MPa"])
    load = (
        given["w_dead_kN_m"] + given["w_live_kN_m"] + given.get("gamma_kN_m3", 0) * shape.area / 1e6
    )
    moment, cracking = load * given["span_m"] ** 2 / 8, shape.cracking_moment(rupture, True) / 1e6
    found = {"fr_MPa": rupture, "Ig_mm4": shape.inertia, "Mcr_kNm": cracking}
    found |= {"Ms_kNm": moment, "cracked": moment > cracking}
    if "As_mm2" not in given:
        return found
    n, d = given["Es_MPa"] / given["Ec_MPa"], given["d_mm"]
    x, inertia = shape.cracked(True, [(n * given["As_mm2"], d)])
    per_mm = 1e6 * moment / inertia
    stresses = {"concrete_stress_MPa": per_mm * x, "steel_stress_MPa": n * per_mm * (d - x)}
    return found | {"n": n, "x_mm": x, "Icr_mm4": inertia} | stresses


@adapter(
    "nsr10-guide-2",
    "immediate deflection",
    "immediate deflection, Ie cap",
    "immediate and long-term deflection",
)
def deflections(given):
    span, found = 1e3 * given["span_m"], in_service(given)
    at, cantilever = np.linspace(0, span, 201), given["support"] == "cantilever"
    unit = -((span - at) ** 2) / 2 if cantilever else at * (span - at) / 2
    for name, share in ("D", 0), ("sust", given.get("sustained_live_fraction", 0)), ("DL", 1):
        moments = (given["w_dead_kN_m"] + share * given["w_live_kN_m"]) * unit
        peak = np.abs(moments).max() / 1e6
        whole = min(found["Mcr_kNm"] / peak, 1) ** 3
        inertia = whole * found["Ig_mm4"] + (1 - whole) * found["Icr_mm4"]
        moved = bent_shape(at, moments, given["Ec_MPa"] * inertia)
        moved -= moved[-1] * at / span * (not cantilever)
        found |= {f"Ma_{name}_kNm": peak, f"Ie_{name}_mm4": inertia, f"defl_{name}_mm": moved.max()}
    creep = given.get("xi", 2.0) / (1 + 50 * given.get("rho_comp", 0))
    live = found["defl_DL_mm"] - found["defl_D_mm"]
    later = (creep - 1) * found["defl_sust_mm"] + found["defl_DL_mm"]
    return found | {
        "steel_stress_D_MPa": found["steel_stress_MPa"] * found["Ma_D_kNm"] / found["Ms_kNm"],
        "defl_L_mm": live,
        "lambda_delta": creep,
        "defl_after_partitions_mm": later,
        "ok_L360": bool(live <= span / 360),
        "ok_L480": bool(later <= span / 480),
        "ok_L240": bool(later <= span / 240),
    }


@adapter(
    "nsr10-guide-2",
    "torsion: threshold, section limit, At/s",
    "torsion plus shear stirrups",
    "torsion plus shear, full design",
)
def torsion(given):
    b, h, fy, root, phi = (
        given["b_mm"],
        given["h_mm"],
        given["fy_MPa"],
        math.sqrt(given["fc_MPa"]),
        0.75,
    )
    outside, main = 2 * given["cover_mm"] + given["stirrup_db_mm"], given["long_db_mm"]
    tube, d = (
        Tube(b - outside, h - outside),
        h - given["cover_mm"] - given["stirrup_db_mm"] - main / 2,
    )
    unit, shear, vc = (
        phi * root * (b * h) ** 2 / (2 * (b + h)),
        1e3 * given["Vu_kN"],
        0.17 * root * b * d,
    )
    torque = 1e6 * given["Tu_kNm"]
    torque = torque if given["torsion_type"] == "equilibrium" else min(torque, 0.33 * unit)
    for_torsion, for_shear = tube.shear_flow(torque / phi) / fy, max(shear / phi - vc, 0) / (fy * d)
    spacing = given["stirrup_leg_mm2"] / (for_torsion + for_shear / 2)
    widest = min(spacing, tube.perimeter / 8, 300, d / 2)
    return {
        "T_threshold_kNm": 0.083 * unit / 1e6,
        "phiTcr_kNm": 0.33 * unit / 1e6,
        "T_design_kNm": torque / 1e6,
        "d_mm": d,
        "Aoh_mm2": tube.area,
        "ph_mm": tube.perimeter,
        "Vc_kN": vc / 1e3,
        "stress_MPa": math.hypot(shear / (b * d), tube.stress(torque)),
        "stress_limit_MPa": phi * (0.17 + 0.66) * root,
        "At_s_mm2_mm": for_torsion,
        "Av_s_mm2_mm": for_shear,
        "s_strength_mm": spacing,
        "s_hinge_DES_mm": min(widest, d / 4, 6 * main, 150),
        "s_elsewhere_mm": widest,
        "Al_mm2": for_torsion * tube.perimeter,
        "Al_min_mm2": 0.42 * root * b * h / fy - max(for_torsion, 0.175 * b / fy) * tube.perimeter,
        "side_bars_needed": 2 * d - h > 300,
    }
