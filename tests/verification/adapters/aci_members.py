"""Beams, columns and joints under the versions of ACI 318. A case's own φ goes on our strengths."""

import math
from dataclasses import replace

import numpy as np

from rcbim._codes.aci.catalogues import numbered
from rcbim._codes.aci.slenderness import least_moment, slender_above
from rcbim._codes.concrete import JointPlane
from rcbim._codes.slabs import Rib
from rcbim._core.actions import MY, Actions, N
from rcbim._core.units import CM, CM2, KGF, KGF_CM2, KN, MM, MPA
from rcbim._design.concrete.loading import factored
from rcbim._detailing.cages import beam_face
from rcbim._sections.elastic import Tee
from tests.countries.rules import bar, by_id, hoops, inputs_of, rules_at, section, span
from tests.verification.registry import adapter

MM2 = MM**2
IN_MPA = KGF_CM2 / MPA


def concrete_of(name, given):
    fy = given.get("fy_MPa") or given.get("fyt_MPa") or given.get("fy_kgf_cm2", 0) * IN_MPA or 420
    return rules_at(name, fy * MPA).concrete


def size(number):
    inches = {9: (28.7, 645), 11: (35.8, 1006)}
    return bar(*inches[number]) if number in inches else numbered(number)[0]


def stirrups(rules, own, d, shear, area_mm2, phi, axial=0.0):
    """Vc, the Vs that is needed, the spacing that gives it, and the checks at 100 mm."""
    found = by_id(*rules.shear_checks(own, d, hoops(100, 1, area_mm2=area_mm2), shear, axial))
    vc = inputs_of(found["shear"])["Vc"]
    needed, slight = max(shear / phi - vc, 0.0), hoops(10_000, 1, area_mm2=area_mm2)
    per_metre = 10 * inputs_of(by_id(*rules.shear_checks(own, d, slight, 0, axial))["shear"])["Vs"]
    return vc, needed, per_metre / needed / MM if needed else math.inf, found


def combined(rules, force, dead, live, quake):
    """By combination: the force with the quake one way, and the other."""
    forces = np.zeros((3, 1, 6))
    forces[:, 0, force] = dead, live, quake
    loading = factored(
        Actions(np.zeros(1), forces[0], forces[1:2], forces[2:], ("E",)), rules.combinations
    )
    gravity, sizes = loading.gravity[:, 0, force], loading.quake[:, 0, force]
    return np.column_stack([gravity + sizes, gravity - sizes])


@adapter("nsr10-guide-1", "minimum depth")
def least_depths(given):
    rules, member = concrete_of("des", given), given["member"].split()[-1]
    spans = map(span, given["spans_m"], given["end_conditions"])
    fragile = given["carries_fragile_partitions"]
    return {"h_min_mm": max(rules.least_depth(member, one, fragile) for one in spans) / MM}


@adapter("colombia-nsr98", "joist floor sizing", having=("simple_m",))
def joist_depths(given):
    rules = concrete_of("nsr-98", given)
    ends = "simple", "one end continuous", "both ends continuous", "cantilever"
    depths = [rules.least_depth("beam", span(given[f"{e.replace(' ', '_')}_m"], e)) for e in ends]
    return {"h_each_m": depths, "h_min_m": max(depths)}


@adapter("nsr10-guide-1", "bar layout")
def layers(given):
    rules, inset = (
        concrete_of("des", given),
        (given["clear_cover_mm"] + given["stirrup_db_mm"]) * MM,
    )
    own = size(given.get("bar_no") or given["bar_no_per_layer"][0])
    counts, gap = given.get("bars_per_layer") or [given["n_bars"]], rules.clear_spacing("beam", own)
    inside = counts[0] * (own.diameter + gap) - gap
    face = beam_face(own, sum(counts), (inside + 1e-4, inset), 2, gap)
    assert [len(places) for _, places in face.layers] == counts
    depth = given.get("h_mm", 0) * MM
    depths = {"d_mm": (depth - face.centroid) / MM, "dt_mm": (depth - face.edge) / MM}
    return {"As_mm2": face.area / MM2, "b_required_mm": (inside + 2 * inset) / MM, **depths}


@adapter("nsr10-guide-1", "shear", having=("Av_mm2",))
@adapter("colombia-nsr98", "shear")
def shear_steel(given):
    rules = concrete_of("nsr-98" if "phi" in given else "des", given)
    phi, b, d = (
        given.get("phi", rules.phi.shear),
        given.get("bw_mm") or given["b_mm"],
        given["d_mm"],
    )
    own, shear = section(rules, "beam", b, d + 60, given["fc_MPa"], "none"), given["Vu_kN"] * KN
    vc, vs, spacing, found = stirrups(rules, own, d * MM, shear, given["Av_mm2"], phi)
    return {
        "Vc_kN": vc / KN,
        "phiVc_kN": phi * vc / KN,
        "Vs_required_kN": vs / KN,
        "s_strength_mm": spacing,
        "Vs_spacing_threshold_kN": rules.most_steel_shear(own, d * MM) / 2 / KN,
        "section_ok": rules.shear_limit(own, d * MM, shear, 0.0).passes,
        "s_max_mm": found["shear-spacing"].capacity / MM,
        "Av_min_over_s_mm2_mm": found["shear-steel"].demand / MM2 / 100,
        "vu_MPa": shear / (b * d),
        "vc_MPa": vc / (b * d),
        "vs_required_MPa": vs / (b * d),
    }


@adapter("argentina-cirsoc", "foundation", having=("Vu_kN", "bw_mm"))
def foundation_shear(given):
    rules, d = concrete_of("cirsoc", given), given["d_mm"]
    own = section(rules, "beam", given["bw_mm"], d + 50, given["fc_MPa"], "none")
    vc, vs, spacing, _ = stirrups(rules, own, d * MM, given["Vu_kN"] * KN, 100, given["phi"])
    return {"Vc_kN": vc / KN, "Vs_kN": vs / KN, "Av_mm2_per_m": 100 * 1000 / spacing}


@adapter("colombia-nsr98", "flexure", lacking=("d_mm",))
@adapter("guatemala-building", "flexure", having=("fraction_of_balanced",))
def steel_limits(given):
    older = "b_cm" in given
    rules = concrete_of("ubc" if older else "nsr-98", given)
    share = given.get("fraction_of_balanced", rules.version.balanced_share)
    rules = replace(rules, version=replace(rules.version, balanced_share=share))
    b, d = 10 * given.get("b_cm", 100), given.get("d_cm", 100) * CM
    own = section(
        rules, "beam", b, 1100, given.get("fc_MPa") or given["fc_kgf_cm2"] * IN_MPA, "none"
    )
    least, most = next(rules.least_steel(own, d, 0, 0)).demand, rules.most_steel(own, d, 0).capacity
    if older:
        # 14.1 in kgf/cm² is what the metric edition prints for 1.4 MPa.
        least *= 14.1 * IN_MPA / 1.4
    ratios = {"rho_min": least, "rho_max": most, "rho_b": most / share / (own.width * d)}
    return ratios | {"As_min_cm2": least / CM2, "As_max_cm2": most / CM2}


@adapter("colombia-nsr98", "beam detailing")
def hoop_layout(given):
    rules, d = concrete_of("nsr-98", given), given["d_mm"] * MM
    own, ties = section(rules, "beam", 400, given["d_mm"] + 50), hoops(mm=given["db_hoop_mm"])
    close = next(rules.beam_hoop_spacing(own, d, bar(given["db_long_min_mm"]), ties)).capacity
    zone, wide = rules.beam_end_zone(own, d) / MM, rules.widest_for_shear(own, d, 0.0) / MM
    middle = given["axis_span_mm"] - given["column_mm"] - 2 * zone
    found = {"end_zone_mm": zone, "s_end_max_mm": close / MM, "s_mid_max_mm": wide}
    return found | {"mid_length_mm": middle, "mid_spaces": math.ceil(middle / wide)}


@adapter("guatemala-building", "beam shear and hoops")
def older_hoops(given):
    rules, d = concrete_of("ubc", given), given["d_cm"] * CM
    own = section(
        rules, "beam", 10 * given["b_cm"], 10 * given["h_cm"], given["fc_kgf_cm2"] * IN_MPA
    )
    main, ties = bar(10 * given["db_long_cm"]), hoops(mm=10 * given["db_hoop_cm"])
    return {
        "phiVc_kgf": given["phi"] * rules.concrete_shear(own, d, 0.0) / KGF,
        "end_zone_cm": rules.beam_end_zone(own, d) / CM,
        "s_end_cm": next(rules.beam_hoop_spacing(own, d, main, ties)).capacity / CM,
        "s_mid_cm": rules.widest_for_shear(own, d, 0.0) / CM,
    }


@adapter("nsr10-guide-1", "development length")
def development(given):
    rules, own, fc = concrete_of("des", given), size(given["bar_no"]), given["fc_MPa"] * MPA
    assert (given["epoxy"], given["lambda"]) == (False, 1)
    inset, count = (
        (given["clear_cover_to_stirrup_mm"] + given["stirrup_db_mm"]) * MM,
        given["n_bars"],
    )
    pitch = (given["b_mm"] * MM - 2 * inset - own.diameter) / (count - 1)
    top = given["position"] == "top" and given["h_mm"] * MM - inset - own.diameter > 0.3
    cb, ktr = min(inset + own.diameter / 2, pitch / 2), 0.0
    if "Atr_mm2" in given:
        ktr = 40 * given["Atr_mm2"] / (given["stirrup_spacing_mm"] * count) * MM
    edge = (cb + ktr) * (given["method"] == "general")
    return {
        "psi_t": rules.development(own, fc, top) / rules.development(own, fc),
        "cb_mm": cb / MM,
        "Ktr_mm": ktr / MM,
        "confinement_term": min(edge / own.diameter, 2.5),
        "clear_spacing_mm": (pitch - own.diameter) / MM,
        "ld_mm": rules.development(own, fc, top, edge) / MM,
    }


@adapter("colombia-nsr98", "development and laps")
@adapter("argentina-cirsoc", "anchorage")
def lap_table(given):
    rules = concrete_of("cirsoc" if "top_factor" in given else "nsr-98", given)
    bars, fc = list(map(bar, given["db_mm"])), given["fc_MPa"] * MPA
    return {
        f"{name}_{face}_mm": [length(one, fc, face == "top") / MM for one in bars]
        for name, length in (("ld", rules.development), ("lap", rules.lap))
        for face in ("top", "bottom")
    }


@adapter("nsr10-guide-1", "hooks", "splices")
@adapter("nsr10-guide-2", "column lap splice")
def hooks_and_laps(given):
    rules, fc = concrete_of("des", given), given["fc_MPa"] * MPA
    own, fy = size(given["bar_no"]) if "bar_no" in given else bar(given["db_mm"]), rules.steel.fy
    cover = 0.07 * given.get("apply_C1253_reductions", False)
    hook = rules.bar_hook(own, given.get("hook_deg", 90))
    straight = rules.development(own, fc, given.get("psi_t", 1) > 1) / MM
    in_joint = next(rules.joint_anchorage(own, fc, (0, 0), 0)).demand / MM
    return {
        "ldh_mm": rules.hook_anchorage(own, fc, fy, cover, cover, 0).demand / MM,
        "inside_bend_diameter_mm": (2 * hook.radius - own.diameter) / MM,
        "straight_extension_mm": hook.extension / MM,
        "hook_outside_length_mm": (hook.radius + own.diameter / 2 + hook.extension) / MM,
        "lap_compression_mm": rules.compression_lap(own, fc) / MM,
        "ldc_mm": rules.compression_anchorage(own, fc, fy, 0).demand / MM,
        "ld_mm": straight,
        "lap_class_B_mm": 1.3 * given.get("ld_tension_mm", straight),
        "ldh_joint_mm": in_joint,
        "ld_straight_joint_mm": 2.5 * in_joint,
    }


@adapter("nsr10-guide-1", "bar cut-off")
def top_bar_length(given):

    rules, length = rules_at("des"), given["span_between_axes_m"]
    load = combined(rules.concrete, MY, given["D_kN_m"], given["L_kN_m"], 0).max()
    inflection, face = length * (0.5 - math.sqrt(1 / 12)), given["column_width_mm"] * MM / 2
    rib = Rib(Tee(0.3, 0.6), None, size(given["bar_no"]), 1, given["d_mm"] * MM)
    past = rules.slabs.past_cut_off(rib, length - 2 * face)
    return {
        "Mu_neg_kNm": load * length**2 / 12,
        "inflection_from_axis_mm": inflection / MM,
        "extension_mm": past / MM,
        "bar_length_from_face_mm": max((inflection - face + past) / MM, given["ld_mm"]),
    }


@adapter("nsr10-guide-2", "column load combinations")
def column_combinations(given):
    rules = concrete_of("des", given)
    shears = np.add(given["M_top_D_L_E_kNm"], given["M_bottom_D_L_E_kNm"]) / given["lu_m"]
    rows = [0, 2, 2, 3, 3], [0, 0, 1, 0, 1]
    axial, shear = (combined(rules, N, *forces)[rows] for forces in (given["P_D_L_E_kN"], shears))
    return {"Pu_kN": axial, "Vu_kN": np.abs(shear)}


@adapter("guatemala-building", "load combinations", having=("E_factor",))
def older_envelope(given):
    quake = given["M_seismic_kgf_m"] * given["E_factor"] / 1.4
    found = combined(
        concrete_of("ubc", given), MY, given["M_dead_kgf_m"], given["M_live_kgf_m"], quake
    )
    return {"M_max_kgf_m": found.max(), "M_min_kgf_m": found.min()}


@adapter("guatemala-building", "column axial load")
def take_down(given):
    """The thesis gives line weights the mean factor of their floor's slab."""
    rules, found = concrete_of("ubc", given), []
    for floor in given["floors"]:
        dead, live = floor["dead_kgf_m2"], floor["live_kgf_m2"]
        lines = given["beam_m"] * (given["beam_kgf_m"] + given["wall_kgf_m"])
        lines += floor["column_m"] * given["column_kgf_m"]
        area = given["area_m2"] + lines / (dead + live)
        found.append(combined(rules, N, area * dead, area * live, 0).max())
    return {"per_floor_kgf": found, "Pu_kgf": sum(found)}


@adapter("nsr10-guide-2", "non-sway moment magnifier", "slenderness limit")
def magnifier(given):
    rules, load, moment = concrete_of("des", given), given["Pu_kN"] * KN, given["M2_kNm"] * KN
    rules = replace(rules, version=replace(rules.version, modulus=3900))
    own = section(rules, "column", given["b_mm"], given["h_mm"], given["fc_MPa"])
    length, ratio = given["k"] * given["lu_mm"] * MM, given["M1_kNm"] / given["M2_kNm"]
    forces = np.array([[load], [1.2 * given.get("P_dead_service_kN", 0) * KN], [moment], [ratio]])
    (magnified,), check = rules.magnified_moments(own, length, *forces)
    critical = inputs_of(check)["Pc"]
    return {
        "klu_r": rules.slenderness_check(own, length).demand,
        "limit": slender_above(ratio),
        "slender": bool(magnified),
        "M2min_kNm": least_moment(load, own.depth) / KN,
        "Ec_MPa": own.concrete.modulus / MPA,
        "beta_dns": inputs_of(check)["beta_d"],
        "EI_kNm2": critical * (length / math.pi) ** 2 / KN,
        "Pc_kN": critical / KN,
        "Cm": check.demand * (1 - load / (0.75 * critical)),
        "delta": check.demand,
        "Mc_kNm": max(magnified, moment) / KN,
    }


@adapter("guatemala-building", "column slenderness", having=("psi_base",))
def sway_length(given):
    """Our function takes gross sections and cracks them, so it is given beams twice as stiff."""
    rules = concrete_of("ubc", given)
    columns, beams = (
        sum(given[f"I_{one}_cm4"] / length for length in given[f"{one}_lengths_cm"])
        for one in ("column", "beam")
    )
    k = rules.sway_length_factor((2 / max(given["psi_base"], 1e-12), 2 * beams / columns))
    own = section(rules, "column", 10 * given["h_cm"], 10 * given["h_cm"])
    slenderness = rules.slenderness_check(own, k * given["lu_cm"] * CM).demand
    return {"psi_top": columns / beams, "k": k, "klu_r": slenderness}


@adapter("colombia-nsr98", "column biaxial", having=("phiP2_chart_kN",))
def bresler_from_a_chart(given):
    """The chart's readings are given, so only the squash load and its cap are ours."""
    rules, load = concrete_of("nsr-98", given), given["Pu_kN"]
    own = section(rules, "column", given["b_mm"], given["h_mm"], given["fc_MPa"])
    stress = rules.stress_block(own.concrete.fc).stress
    squash = own.area * (stress + given["rho"] * (rules.steel.fy - stress))
    cap = next(rules.axial_limits(load * KN, 0, squash, 0))
    whole = inputs_of(cap)["phi"] * squash / KN
    bresler = 1 / (1 / given["phiP2_chart_kN"] + 1 / given["phiP3_chart_kN"] - 1 / whole)
    return {
        "e_over_h": [given["M2_kNm"] / load / own.depth, given["M3_kNm"] / load / own.width],
        "phiP0_kN": whole,
        "phiPn_bresler_kN": bresler,
        "phiPn_capped_kN": min(bresler, cap.capacity / KN),
        "ok": cap.passes and load <= bresler,
    }


@adapter("nsr10-guide-2", "column capacity shear")
def capacity_shear(given):
    rules, hinging = concrete_of("des", given), 2 * given["Mpr_kNm"] * KN / given["lu_m"]
    own = section(
        rules, "column", given["b_mm"], given["h_mm"], given["fc_MPa"], hinge=True, quake_share=1
    )
    shear = rules.design_shear(own, np.zeros(1), np.array([given["Vu_analysis_kN"] * KN]), hinging)
    sizes = given["d_mm"] * MM, float(shear), given["Av_mm2"], rules.phi.shear, given["Nu_kN"] * KN
    vc, _, spacing, _ = stirrups(rules, own, *sizes)
    return {
        "Ve_kN": shear / KN,
        "Vc_kN": vc / KN,
        "phiVc_kN": rules.phi.shear * vc / KN,
        "s_shear_mm": spacing,
    }


def confined(rules, own, cover, main, ties, pitch):
    """The checks with the hoops as wide apart as they may be."""
    widest = by_id(*rules.confinement(own, cover, main, ties, pitch))["hoop-spacing"].capacity
    return by_id(*rules.confinement(own, cover, main, replace(ties, spacing=widest), pitch))


@adapter("nsr10-guide-2", "DES column confinement")
def special_confinement(given):
    rules, main, pitch = concrete_of("des", given), bar(given["long_db_mm"]), given["hx_mm"] * MM
    sides, ties = (given["b_mm"], given["h_mm"]), hoops(legs=1, area_mm2=given["Ash_provided_mm2"])
    planes = [section(rules, "column", *own, given["fc_MPa"]) for own in (sides, sides[::-1])]
    found = [confined(rules, own, given["cover_mm"] * MM, main, ties, pitch) for own in planes]
    return {
        "lo_mm": rules.column_end_zone(planes[0], given["lu_m"]) / MM,
        "so_mm": rules.widest_confining(pitch) / MM,
        "s_lo_mm": found[0]["hoop-spacing"].capacity / MM,
        "s_outside_mm": rules.column_tie_spacing(planes[0], main, ties).capacity / MM,
        "Ash_for_bc_along_b_h_mm2": [one["confinement"].demand / MM2 for one in found],
        "hoops_ok": all(one["confinement"].passes for one in found),
    }


@adapter("colombia-nsr98", "confinement", having=("cover_mm",))
def older_confinement(given):
    rules, ties = concrete_of("nsr-98", given), hoops(mm=given["db_hoop_mm"])
    own = section(rules, "column", *sorted((given["b_mm"], given["h_mm"]))[::-1], given["fc_MPa"])
    found = confined(rules, own, given["cover_mm"] * MM, bar(25), ties, 0.1)
    needed, of = found["confinement"].demand, inputs_of(found["confinement"])
    unit = of["s"] * of["bc"] * of["fc"] / of["fy"] / MM2
    return {
        "s_max_mm": of["s"] / MM,
        "hc_mm": of["bc"] / MM,
        "Ach_mm2": of["Ach"] / MM2,
        "Ash_030_mm2": 0.3 * (of["Ag"] / of["Ach"] - 1) * unit,
        "Ash_009_mm2": 0.09 * unit,
        "Ash_required_mm2": needed / MM2,
        "legs": max(math.ceil(needed / ties.bar.area), 2),
    }


@adapter("colombia-nsr98", "confinement", having=("storey_mm",))
def older_zones(given):
    rules, clear = concrete_of("nsr-98", given), given["storey_mm"] - given["beam_depth_mm"]
    own = section(rules, "column", given["h_mm"], given["h_mm"])
    outside = rules.column_tie_spacing(own, bar(given["db_long_mm"]), hoops()).capacity
    zone = rules.column_end_zone(own, clear * MM)
    return {"clear_height_mm": clear, "lo_mm": zone / MM, "s_outside_max_mm": outside / MM}


@adapter("guatemala-building", "column confinement")
def confinement_of_2005(given):
    rules, side, main = concrete_of("ubc", given), 10 * given["h_cm"], bar(10 * given["db_long_cm"])
    own = section(rules, "column", side, side, given["fc_kgf_cm2"] * IN_MPA)
    ties, cover = (
        hoops(10 * given["s_cm"], mm=10 * given["db_hoop_cm"]),
        (given["h_cm"] - given["core_out_cm"]) / 2,
    )
    found = by_id(*rules.confinement(own, cover * CM, main, ties, given["hx_cm"] * CM))
    return {
        "lo_cm": rules.column_end_zone(own, given["lu_cm"] * CM) / CM,
        "s_max_cm": found["hoop-spacing"].capacity / CM,
        "s_outside_cm": rules.column_tie_spacing(own, main, ties).capacity / CM,
        "Ash_cm2": found["confinement"].demand / CM2,
    }


@adapter("colombia-nsr98", "beam-column joint")
def joint(given):
    rules, fc, main = concrete_of("des", given), given["fc_MPa"] * MPA, bar(given["db_max_mm"])
    steel = np.array([given["As_top_mm2"], given["As_bottom_opposite_mm2"]]) * MM2
    beam, stress = Tee(given["beam_b_mm"] * MM, 1.0), rules.stress_block(fc).stress
    pulls = rules.probable_moment(rules.steel.fy, "special") * steel
    moments = np.array(
        [beam.plastic_moment(False, pull, given["beam_d_mm"] * MM, stress) for pull in pulls]
    )
    own = section(rules, "column", given["column_b_mm"], given["column_h_mm"], given["fc_MPa"])
    covered = {1.7: (1, 1, 1, 1), 1.2: (1, 1, 0, 0), 1.0: (1, 0, 0, 0)}[given["gamma"]]
    relief = moments.sum() / given["storey_m"]
    check = rules.joint_shear(
        JointPlane(own, beam.width, own.width / 2, covered), steel.sum(), relief
    )
    return {
        "Mpr_kNm": moments / KN,
        "Vcol_kN": relief / KN,
        "Vj_kN": check.demand / KN,
        "phiVn_kN": check.capacity / KN,
        "shear_ok": check.passes,
        "column_depth_min_mm": next(rules.bar_through_joint("special", main, 1.0)).demand / MM,
        "ldh_mm": next(rules.joint_anchorage(main, fc, (0, 0), 0)).demand / MM,
    }
