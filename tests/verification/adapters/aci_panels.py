"""Slabs, joists, walls and footings under the versions of ACI 318."""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from rcbim._codes.footings import Block, Joint
from rcbim._codes.load_tables import LoadTable, Use
from rcbim._codes.slabs import Bay, Mat
from rcbim._codes.walls import Curtain, Web
from rcbim._core.actions import N
from rcbim._core.units import CM, CM2, KGF, KN, MM, MPA
from rcbim._project.settings import Project, Ribs
from rcbim._sections.elastic import Tee
from rcbim._sections.walls import aspect_factor
from tests.countries.rules import bar, by_id, inputs_of, rules_at, section, span
from tests.verification.adapters.aci_members import IN_MPA, MM2, combined, size
from tests.verification.registry import adapter


def steel_for(rules, moment, b, d, fc_mpa):
    """The area at which our strength meets the moment."""
    stress, fy = rules.stress_block(fc_mpa * MPA).stress, rules.steel.fy

    def spare(area):
        nominal = Tee(b, 2 * d).plastic_moment(False, area * fy, d, stress)
        return rules.flexure_check("positive", moment, nominal).capacity - moment

    return brentq(spare, 1e-9, stress * b * d / fy, xtol=1e-12)


def of(name, given):
    return rules_at(name, given.get("fy_MPa", 420) * MPA)


@adapter("nsr10-guide-1", "one-way slab", "ribbed slab", having=("Mu_kNm",))
@adapter("argentina-cirsoc", "slab", having=("Mu_kNm_m",))
def slab_steel(given):
    rules = of("des" if "Mu_kNm" in given else "cirsoc", given)
    b, d, fc = given.get("b_mm", 1000), given["d_mm"] * MM, given["fc_MPa"]
    own = section(rules.concrete, "beam", b, given.get("h_mm", 1000), fc, "none")
    needed = steel_for(
        rules.concrete, (given.get("Mu_kNm") or given["Mu_kNm_m"]) * KN, b * MM, d, fc
    )
    least = rules.slabs.least_steel("", own, 0).demand * b * MM
    least = least if "h_mm" in given else next(rules.concrete.least_steel(own, d, 0, 0)).demand
    widest = rules.slabs.spacing("", own, Mat(bar(given.get("db_mm", 10)), 0.1, 0.02), 3).capacity
    return {
        "rho_req": needed / (b * MM * d),
        **dict.fromkeys(("As_strength_mm2", "As_mm2_per_m"), needed / MM2),
        **dict.fromkeys(("As_min_mm2", "As_min_mm2_per_m"), least / MM2),
        "As_design_mm2": max(needed, least) / MM2,
        "s_max_mm": widest / MM,
    }


@adapter("nsr10-guide-1", "one-way slab", having=("bar_no",))
def shrinkage_steel(given):
    rules, mat = of("des", given), Mat(size(given["bar_no"]), 0.1, 0.02)
    own = section(rules.concrete, "beam", 1000, given["h_mm"], ductility="none")
    least = rules.slabs.least_steel("", own, 0).demand
    main, across = (rules.slabs.spacing("", own, mat, depths).capacity / MM for depths in (3, 5))
    found = {"As_temp_mm2_m": least / MM2, "s_required_mm": mat.bar.area / least / MM}
    return found | {"s_max_temp_mm": across, "s_max_main_C765_mm": main}


@adapter("guatemala-building", "slab minimum steel and shear")
def slab_shear(given):
    rules = rules_at("ubc", 4200 * IN_MPA * MPA)
    own = section(
        rules.concrete, "beam", 1000, 10 * given["h_cm"], given["fc_kgf_cm2"] * IN_MPA, "none"
    )
    shear = given["wu_kgf_m2"] * given["short_span_m"] / 2
    check = rules.slabs.one_way_shear("", own, given["d_cm"] * CM, shear * KGF)
    least = rules.slabs.least_steel("", own, 0).demand / CM2
    return {
        "As_shrinkage_cm2_per_m": least,
        "Vu_kgf_per_m": shear,
        "phiVc_kgf_per_m": check.capacity / KGF,
    }


@adapter("argentina-cirsoc", "slab", having=("flange_factor",))
def slab_thickness(given):
    rules, sides = of("cirsoc", given), np.array([given["ln_short_mm"], given["ln_long_mm"]]) * MM
    own = section(rules.concrete, "beam", 1000, given["h_mm"], ductility="none")
    beam = given["flange_factor"] * Tee(given["beam_bw_mm"] * MM, given["beam_h_mm"] * MM).inertia
    stiffness = np.mean([beam / Tee(side, own.depth).inertia for side in sides])
    least = rules.slabs.thickness(own, Bay(*sides, stiffness), False).demand
    return {"alpha_m": stiffness, "h_min_mm": least / MM}


@adapter("nsr10-guide-1", "ribbed slab", having=("span_m",))
def rib_sizes(given):
    rules, h, b = rules_at("des"), given["h_mm"] * MM, given["bw_mm"] * MM
    shape = Tee(b, h, given["rib_spacing_mm"] * MM - b, 0.05)
    found, own = by_id(*rules.slabs.rib_sizes(shape)), span(given["span_m"], given["end_condition"])
    return {
        "h_min_mm": rules.concrete.least_depth("beam", own, given["carries_fragile_partitions"])
        / MM,
        "rib_spacing_max_mm": found["spacing"].capacity / MM,
        "rib_spacing_ok": found["spacing"].passes,
        "topping_min_mm": found["topping"].demand / MM,
        "cross_rib_spacing_max_mm": rules.slabs.between_cross_ribs(h) / MM,
        "cross_rib_needed": bool(list(rules.slabs.rib_remarks(shape, given["span_m"]))),
    }


@adapter("colombia-nsr98", "joist floor sizing", having=("spacing_m",))
def joist_sizes(given):
    slabs, b, h = rules_at("nsr-98").slabs, given["bw_m"], given["h_m"]
    found = by_id(*slabs.rib_sizes(Tee(b, h, given["spacing_m"] - b, given["top_slab_m"])))
    # The widths that a very deep rib needs give the ratio.
    deepest = 10 / by_id(*slabs.rib_sizes(Tee(b, 10)))["width"].demand * b
    return {
        "clear_depth_m": h - given["top_slab_m"] - given["bottom_skin_m"],
        "clear_depth_max_m": deepest,
        "spacing_max_m": found["spacing"].capacity,
        "top_slab_min_m": found["topping"].demand,
        "cross_rib_spacing_max_m": slabs.between_cross_ribs(h),
    }


def ribbed_weight(weight, h, topping, width, spacing):
    """Of the concrete alone: the fillers are what is left when the concrete weighs nothing."""

    project, table = (
        Project(ribs=Ribs(width, spacing, topping)),
        LoadTable("", "", ("", 1), {"housing": Use(0, 0)}, 0, 0),
    )
    whole, fillers = (
        replace(table, concrete=one).rules(project, "housing")[0].ribbed_slab(h)
        for one in (weight, 0)
    )
    return whole - fillers


@adapter("nsr10-guide-1", "ribbed slab", having=("tile_kPa",))
def rib_loads(given):
    sizes = [given[f"{key}_mm"] * MM for key in ("h", "topping", "bw", "rib_spacing")]
    own = ribbed_weight(given["unit_weight_kN_m3"], *sizes)
    walls = (
        given["wall_kPa_of_face"]
        * given["wall_height_m"]
        * given["wall_length_m"]
        / given["floor_area_m2"]
    )
    dead = own + walls + given["tile_kPa"] + given["void_former_kPa"]
    dead += given["unit_weight_kN_m3"] * given["mortar_mm"] * MM
    load = combined(rules_at("des").concrete, N, dead, given["L_kPa"], 0).max()
    found = {"self_weight_kPa": own, "partitions_kPa": walls, "D_kPa": dead}
    return found | {"wu_kPa": load, "wu_per_rib_kN_m": load * sizes[-1]}


@adapter("colombia-nsr98", "dead load")
def joist_loads(given):
    weight, skins = given["unit_weight_kN_m3"], given["top_slab_m"] + given["bottom_skin_m"]
    own = ribbed_weight(weight, given["h_m"], skins, given["bw_m"], given["spacing_m"])
    found = {"rib_kN_m2": own - weight * skins, "skins_kN_m2": weight * skins}
    return found | {"dead_kN_m2": own + sum(given["other_dead_kN_m2"])}


def web_of(rules, given):
    length, height = (
        given.get("lw_mm") or given["Lw_mm"],
        given.get("hw_mm") or given.get("Hw_mm", 1e4),
    )
    mix = rules.concrete.version.concrete(given.get("fc_MPa", 21) * MPA)
    return Web(given["t_mm"] * MM, length * MM, height * MM, mix, rules.concrete.steel)


def curtain(web, ratio):
    return Curtain(bar(12, 100), 2 * 100 * MM2 / (ratio * web.thickness), 2)


def horizontal_ratio(rules, web, shear, axial):
    vc, per_ratio, _ = rules.shares(web, axial)
    least = by_id(*rules.shear_checks(web, curtain(web, 0.01), shear, axial))["horizontal-steel"]
    return max((shear / rules.concrete.phi.shear - vc) / per_ratio, least.demand)


@adapter("nsr10-guide-2", "wall in-plane shear", "wall flexure and seismic checks")
def wall(given):
    ordinary, special = of("dmi", given).walls, of("des", given).walls
    web, shear, axial = web_of(ordinary, given), given["Vu_kN"] * KN, given["Nu_kN"] * KN
    first, second = ordinary.concrete_shears(
        web, axial, web.height - min(web.length, web.height) / 2
    )
    ratio, moment = horizontal_ratio(ordinary, web, shear, axial), shear * web.height
    own = curtain(web, ratio)
    upright = by_id(*ordinary.vertical_checks(web, own, own, shear, axial))["vertical-steel"].demand
    vc, per_ratio, most = special.shares(web, axial)
    stress = axial / web.area + 6 * moment / (web.area * web.length)
    ends = steel_for(special.concrete, moment, web.thickness, 0.8 * web.length, given["fc_MPa"])
    return {
        "d_mm": 0.8 * web.length / MM,
        "Vn_max_kN": ordinary.shares(web, axial)[2] / KN,
        "Vc1_kN": first / KN,
        "Vc2_kN": second / KN,
        "rho_t": ratio,
        "s_horizontal_mm": 2 * given["bar_area_mm2"] / (ratio * given["t_mm"]),
        "rho_l": upright,
        "s_vertical_mm": 2 * given["bar_area_mm2"] / (upright * given["t_mm"]),
        "Mu_base_kNm": moment / KN,
        "As_each_end_mm2": ends / MM2,
        "alpha_c": aspect_factor(web.aspect, 0.25, 0.17),
        # The case leaves out the cap on all of a storey's walls together.
        "Vn_seismic_kN": min(vc + ratio * per_ratio, most / 0.8) / KN,
        "edge_stress_MPa": stress / MPA,
        "boundary_needed_DES": stress > special.most_unconfined_stress(web.concrete.fc, False),
    }


@adapter("colombia-nsr98", "wall", lacking=("y_adopted_mm",))
def older_wall(given):
    rules = of("nsr-98", given).walls
    web, phi = web_of(rules, given), given.get("phi", 1)
    axial, shear, moment = (given.get(key, 0) * KN for key in ("Pu_kN", "Vu_kN", "Mu_kNm"))
    cracks = rules.concrete_shears(web, axial, moment / shear if shear else 0)
    plain = section(
        rules.concrete, "beam", given["t_mm"], given["Lw_mm"], web.concrete.fc / MPA, "none"
    )
    own, stress = (
        curtain(web, given.get("rho_h", 0.0025)),
        (axial + 6 * moment / web.length) / web.area,
    )
    upright = by_id(*rules.vertical_checks(web, own, own, shear, axial))
    steel, limit = (
        upright["vertical-steel"].demand * web.thickness,
        rules.most_unconfined_stress(web.concrete.fc, False),
    )
    return {
        "phiVc_simple_kN": phi * rules.concrete.concrete_shear(plain, 0.8 * web.length, 0) / KN,
        "phiVc_web_kN": phi * cracks[0] / KN,
        "phiVc_flexure_shear_kN": phi * cracks[1] / KN,
        "rho_h_design": horizontal_ratio(rules, web, shear, axial),
        "phiVn_max_kN": phi * rules.shares(web, axial)[2] / KN,
        "Hw_over_Lw": web.aspect,
        "rho_v": upright["vertical-steel"].demand,
        "As_mm2_per_m": steel / MM2,
        "s_mm": given.get("curtains", 2) * bar(given.get("db_mm", 12)).area / steel / MM,
        "s_max_mm": upright["spacing"].capacity / MM,
        "stress_MPa": stress / MPA,
        "limit_MPa": limit / MPA,
        "boundary_needed": stress > limit,
    }


@adapter("nsr10-guide-2", "isolated footing: area and soil pressure", "isolated footing: bearing")
def pad(given):
    rules, area, column = of("des", given), given["B_m"] ** 2, given["column_side_m"] ** 2
    dead, live = given["PD_kN"], given["PL_kN"]
    block = Block(rules.concrete.version.concrete(given["fc_MPa"] * MPA), given["t_m"])
    on_footing, on_column = (
        by_id(*rules.footings.joint_checks(block, Joint("column", column, spread, 0, 0, 0, 1e-3)))
        for spread in ((area / column) ** 0.5, 1.0)
    )
    own = area * given["t_m"] * given["gamma_c_kN_m3"]
    fill = (area - column) * (given["depth_m"] - given["t_m"]) * given["gamma_soil_kN_m3"]
    service = rules.footings.service[0]
    load = service.dead * (dead + own + fill) + service.live * live
    soil = rules.footings.soil_check(load / area, given["qa_kPa"], quake=False)
    return {
        "A_required_m2": 1.1 * (dead + live) / soil.capacity,
        "Pu_combination_kN": combined(rules.concrete, N, dead, live, 0).max(),
        "footing_weight_kN": own,
        "soil_weight_kN": fill,
        "q_service_kPa": soil.demand,
        "bearing_footing_kN": on_footing["bearing"].capacity / KN,
        "bearing_column_kN": on_column["bearing"].capacity / KN,
        "dowels_min_mm2": on_column["dowels"].demand / MM2,
    }


@adapter("nsr10-guide-2", "strip footing under a masonry wall")
def strip(given):
    rules, width, t, d = of("des", given), given["B_m"], given["wall_t_m"], given["d_m"]
    dead = given["D_kN_m"] + t * given["wall_h_m"] * given["wall_gamma_kN_m3"]
    load = combined(rules.concrete, N, dead, given["L_kN_m"], 0).max()
    arm = (width - t) / 2 + rules.footings.moment_inset(t) * (given["wall_material"] == "masonry")
    own = section(rules.concrete, "beam", 1000, 1000 * given["t_m"], given["fc_MPa"], "none")
    moment, least = load / width * arm**2 / 2, rules.slabs.least_steel("", own, 0).demand
    shear = rules.slabs.one_way_shear("", own, d, load / width * ((width - t) / 2 - d) * KN)
    assert inputs_of(shear)["d"] == d
    return {
        "B_required_m": (dead + given["L_kN_m"])
        * (1 + given["self_weight_allowance"])
        / given["qa_kPa"],
        "Pu_kN_m": load,
        "qu_kPa": load / width,
        "Mu_kNm_m": moment,
        "As_mm2_m": max(steel_for(rules.concrete, moment * KN, 1.0, d, given["fc_MPa"]), least)
        / MM2,
        "Vu_kN_m": shear.demand / KN,
        "phiVc_kN_m": shear.capacity / KN,
        "As_longitudinal_mm2": least * width / MM2,
    }
