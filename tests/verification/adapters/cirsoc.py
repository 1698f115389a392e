"""Capacity design by INPRES-CIRSOC 103 part II."""

import math

import numpy as np

from rcbim._codes.argentina import shear as stresses
from rcbim._codes.argentina.capacity import MOST_REDISTRIBUTED, equalised, full_amplification
from rcbim._codes.concrete import JointPlane
from rcbim._core.units import KN, MM, MPA
from rcbim._design.concrete.column_capacity import Hinge, overstrength_factor
from rcbim._sections.compatibility import Section
from tests.countries.rules import bar, by_id, hoops, inputs_of, section, span
from tests.verification.adapters.aci_members import MM2, concrete_of, stirrups
from tests.verification.registry import adapter

FILE = "argentina-cirsoc"


def rules_of(given):
    return concrete_of("cirsoc", given)


def beam_of(rules, given, **stretch):
    depth = given.get("hb_mm") or given["d_mm"] + 50
    return section(
        rules, "beam", given.get("bw_mm", 300), depth, given.get("fc_MPa", 25), **stretch
    )


def column_of(rules, given, **stretch):
    stretch |= {"steel": given.get("Ast_mm2", 0) * MM2, "compression": given["Pu_kN"] * KN}
    return section(rules, "column", given["b_mm"], given["h_mm"], given["fc_MPa"], **stretch)


@adapter(FILE, "beam", having=("Ln_mm",))
def beam_size(given):
    rules, b, clear = rules_of(given), given["bw_mm"], given["Ln_mm"]
    checks = rules.beam_size(beam_of(rules, given), span(clear * MM))
    ratios = {"Ln_over_bw": clear / b, "Ln_hb_over_bw2": clear * given["hb_mm"] / b**2}
    return ratios | {"ok": all(check.passes for check in checks)}


@adapter(FILE, "beam", having=("M_face_kNm",))
def redistribution(given):
    """The thesis evens out a whole floor, where rcbim does so for each span."""
    axes, faces = np.array(given["M_axis_kNm"]), np.array(given["M_face_kNm"])
    target = equalised(faces.ravel().tolist())
    new, most = axes + target - faces, MOST_REDISTRIBUTED * axes.max(axis=1)
    found = {"M_face_target_kNm": target, "M_axis_new_kNm": new, "sum_axis_kNm": new.sum()}
    return found | {"max_reduction_kNm": most, "ok": bool(((axes - new).max(axis=1) <= most).all())}


@adapter(FILE, "beam", having=("bars_mm",))
def steel_couple(given):
    """The thesis takes the lever arm between its two layers."""
    rules, d, area = (
        rules_of(given),
        given["d_mm"] * MM,
        sum(bar(mm).area for mm in given["bars_mm"]),
    )
    own, nominal = beam_of(rules, given), area * rules.steel.fy * (d - given["d2_mm"] * MM)
    check = rules.flexure_check("negative", given["Mu_kNm"] * KN, nominal)
    # CIRSOC 201 also has a floor of 1.4/fy, which governs here. Strong concrete shows the root.
    strong = beam_of(rules, given | {"fc_MPa": 64})
    least = next(rules.least_steel(strong, d, 0, 0)).demand * math.sqrt(given["fc_MPa"] / 64)
    return {
        "As_req_mm2": area * check.ratio / MM2,
        "As_mm2": area / MM2,
        "Mn_kNm": nominal / KN,
        "phiMn_kNm": check.capacity / KN,
        "rho": area / (own.width * d),
        "rho_min": least / (own.width * d),
        "rho_max": rules.most_steel(own, d, area).capacity / (own.width * d),
    }


@adapter(FILE, "beam", having=("slab_width_mm",))
def overstrength(given):
    rules, clear = rules_of(given), given["Ln_m"]
    slab = given["slab_width_mm"] / given["slab_spacing_mm"] * bar(given["slab_bar_mm"]).area / MM2
    sagging, hogging = (
        rules.probable_moment(area * given["fy_MPa"] * given["lever_mm"] / 1e6, "special")
        for area in (given["As_mm2"], given["As_mm2"] + slab)
    )
    shears = (sagging + hogging) / clear, given["q_kN_m"] * clear / 2
    return {
        "As_slab_mm2": slab,
        "Mo_pos_face_kNm": sagging,
        "Mo_neg_face_kNm": hogging,
        "Mo_pos_axis_kNm": Hinge(sagging, False, *shears).at_axis(given["hc_m"] / 2),
        "Mo_neg_axis_kNm": Hinge(hogging, True, *shears).at_axis(given["hc_m"] / 2),
    }


@adapter(FILE, "beam", having=("ME_axis_kNm",))
def factor(given):
    return {"phi_o": overstrength_factor(given["Mo_axis_kNm"], given["ME_axis_kNm"])}


@adapter(FILE, "beam", having=("restrained_area_mm2",))
def held_bars(given):
    rules, ties, main = rules_of(given), hoops(given["s_mm"]), bar(given["db_mm"])
    held = rules.held_bar("beam", "", main, ties, given["restrained_area_mm2"] * MM2 / main.area)
    own, smallest = beam_of(rules, given), bar(given["db_min_mm"])
    spacing = next(rules.beam_hoop_spacing(own, given["d_mm"] * MM, smallest, ties))
    return {
        "Ate_mm2": held.demand / MM2,
        "s_max_mm": spacing.capacity / MM,
        "spacing_ok": spacing.passes,
    }


def hoop_steel(rules, own, given, shear, axial=0.0):
    web = own.width * given["d_mm"] * MM
    vc, _, spacing, found = stirrups(rules, own, given["d_mm"] * MM, shear * KN, 100, 1.0, axial)
    assert inputs_of(found["shear"])["phi"] == 1
    return {
        "vb_MPa": stresses.basic_stress(own, given["d_mm"] * MM) / MPA,
        "vc_MPa": vc / web / MPA,
        "vn_MPa": shear * KN / web / MPA,
        "Av_mm2": 100 * given["s_mm"] / spacing,
        "s_max_mm": found["shear-spacing"].capacity / MM,
    }


@adapter(FILE, "beam", having=("L_axis_m",))
def hinge_shear(given):
    rules, length, load = rules_of(given), given["L_axis_m"], given["q_kN_m"]
    swung = (given["Mo_pos_axis_kNm"] + given["Mo_neg_axis_kNm"]) / length
    face = swung + load * (length - given["hc_m"]) / 2
    found = {"Vo_kN": swung, "V_face_kN": face}
    found |= {
        "V_min_axis_kN": swung - load * length / 2,
        "V_max_axis_kN": swung + load * length / 2,
    }
    return found | hoop_steel(rules, beam_of(rules, given, hinge=True), given, face)


@adapter(FILE, "beam", having=("V_kN",))
def shear_between_hinges(given):
    rules = rules_of(given)
    return hoop_steel(
        rules, beam_of(rules, given, steel=given["As_mm2"] * MM2), given, given["V_kN"]
    )


@adapter(FILE, "beam", having=("V_reversed_kN",))
def diagonals(given):
    rules, reversal = rules_of(given), given["V_reversed_kN"] / given["V_max_kN"]
    own = beam_of(rules, given, hinge=True, reversal=reversal)
    check = rules.shear_limit(own, given["d_mm"] * MM, given["V_max_kN"] * KN, 0.0)
    force = inputs_of(check)["Avd"] * rules.steel.fy * math.sqrt(0.5)
    across = given["directions"] * rules.steel.fy * math.sin(math.radians(given["angle_deg"]))
    return {
        "r": inputs_of(check)["r_v"],
        "vn_threshold_MPa": check.capacity / MPA,
        "vn_max_MPa": stresses.most_stress(own.concrete.fc) / MPA,
        "diagonals_needed": not check.passes,
        "Vdi_kN": force / KN,
        "Avd_mm2": force / across / MM2,
    }


@adapter(FILE, "column", having=("T1_s",))
def amplification(given):
    return {
        f"omega_{frame}": [full_amplification(period, frame == "space") for period in given["T1_s"]]
        for frame in ("space", "plane")
    }


@adapter(FILE, "column", having=("ME_kNm",))
def column_moment(given):
    sizes = (given[key] for key in ("phi_o", "omega", "ME_kNm", "hb_m", "Vu_kN"))
    return {"Mu_kNm": rules_of(given).capacity.column_moment(*sizes)}


@adapter(FILE, "column", having=("VE_kN",))
def column_shear(given):
    rules, shear = rules_of(given).capacity, given["VE_kN"]
    own = rules.column_shear(given["phi_o"], shear, given["frame"] == "space")
    return {"Vu_kN": max(own, rules.least_column_shear(shear))}


@adapter(FILE, "column", having=("sum_Vo_kN",))
def column_load(given):
    share = rules_of(given).capacity.axial_share(given["storeys_above"], given["omega"])
    lift, gravity = share * given["sum_Vo_kN"], given["PG_kN"]
    return {"Rv": share, "PEo_kN": lift, "Pu_max_kN": gravity + lift, "Pu_min_kN": gravity - lift}


def reinforced(rules, own, bars):
    outline = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * [own.width / 2, own.depth / 2]
    return Section(outline, np.array(bars), rules.stress_block(own.concrete.fc), rules.steel)


@adapter(FILE, "column", having=("alpha1",))
def column_limits(given):
    """rcbim gives a column one size of bar, so the rule on mixing them is worked here."""
    rules, sizes = rules_of(given), given["bars_mm"]
    own, area = column_of(rules, given), sum(bar(mm).area for mm in sizes)
    squash = reinforced(rules, own, [(0.0, 0.0, area)]).squash_load
    limit = rules.capacity.axial_limit(given["Pu_kN"] * KN, squash)
    # Our limit on steel is half of that at laps, since all of our bars lap together.
    least, most = rules.column_steel(own, area)
    return {
        "Ast_mm2": area / MM2,
        "rho_ok": least.passes and area <= 1.5 * most.capacity,
        "Pn_kN": squash / KN,
        "Pu_limit_kN": limit.capacity / KN,
        "axial_ok": limit.passes,
        "bar_mix_ok": min(sizes) >= 2 / 3 * max(sizes),
    }


@adapter(FILE, "column", having=("As_each_face_mm2",))
def first_storey_shear(given):
    rules, load = rules_of(given), given["Pu_kN"] * KN
    own = column_of(rules, given)
    bars = [
        (0.0, y * (own.depth / 2 - given["d2_mm"] * MM), given["As_each_face_mm2"] * MM2)
        for y in (-1, 1)
    ]
    moments = reinforced(rules, own, bars).strengths(np.array([load]), np.array([math.pi / 2]))
    nominal = np.abs(moments).max() / KN
    hinge = rules.capacity.column_overstrength(own, load) * nominal
    shears = np.array([2 * hinge, hinge + given["Mu_top_kNm"]]) / given["Ln_m"]
    return {"Mn_kNm": nominal, "Mo_kNm": hinge, "Vu_kN": shears[0], "Vu_one_hinge_kN": shears[1]}


@adapter(FILE, "column", having=("L_to_far_beam_axis_mm",))
def end_zone(given):
    rules = rules_of(given)
    own = column_of(rules, given)
    zone = rules.column_end_zone(own, given["L_to_far_beam_axis_mm"] * MM / 1.1)
    return {"axial_ratio": rules.squeeze(own), "lp_mm": zone / MM}


@adapter(FILE, "column", having=("core_b_mm",))
def confinement(given):
    """rcbim takes the φ of a hinge everywhere, so the load is scaled to the case's own."""
    rules, ties = rules_of(given), hoops(given["s_mm"])
    own = given | {"Pu_kN": given["Pu_kN"] * 0.9 / given["phi"]}
    cover, turned = (
        (given["b_mm"] - given["core_b_mm"]) / 2 * MM,
        {"b_mm": given["h_mm"], "h_mm": given["b_mm"]},
    )
    short, long = (
        by_id(*rules.confinement(column_of(rules, one), cover, bar(given["db_mm"]), ties, 0.1))
        for one in (own, own | turned)
    )
    return {
        "Ash_core_b_mm2": short["confinement"].demand / MM2,
        "Ash_core_h_mm2": long["confinement"].demand / MM2,
        "Ate_mm2": rules.held_bar("column", "", bar(given["db_mm"]), ties, 1).demand / MM2,
        "s_max_mm": short["hoop-spacing"].capacity / MM,
    }


@adapter(FILE, "column", having=("zone",))
def column_hoops(given):
    rules, hinge, main = rules_of(given), given["zone"] == "hinge", bar(given["db_min_mm"])
    own = column_of(
        rules, given | {"Ast_mm2": given["Ast_mm2"] * given["tension_fraction"] / 0.4}, hinge=hinge
    )
    limit = (
        next(rules.confinement(own, 0.025, main, hoops(), 0.1))
        if hinge
        else rules.column_tie_spacing(own, main, hoops())
    )
    return hoop_steel(rules, own, given, given["Vu_kN"], given["Pu_kN"] * KN) | {
        "s_max_mm": limit.capacity / MM
    }


@adapter(FILE, "joint")
def joint(given):
    rules = rules_of(given)
    own = section(rules, "column", given["bc_mm"], given["hc_mm"], given["fc_MPa"])
    plane = JointPlane(own, given["bw_mm"] * MM, own.width / 2, (1, 1, 1, 1))
    check = rules.joint_shear(plane, sum(given["As_beams_mm2"]) * MM2, given["Vcol_kN"] * KN)
    area, through = (
        inputs_of(check)["bj"] * own.depth,
        next(rules.bar_through_joint("special", bar(1), own.depth)),
    )
    return {
        "bj_mm": inputs_of(check)["bj"] / MM,
        "Vjh_kN": check.demand / KN,
        "vjh_MPa": check.demand / area / MPA,
        "limit_MPa": check.capacity / area / MPA,
        "ok": check.passes,
        "db_max_through_mm": 1 / through.ratio,
    }
