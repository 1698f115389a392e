"""Spectra, static forces and drifts under the codes of Colombia, Argentina and Guatemala."""

from dataclasses import replace

import numpy as np

from rcbim._analysis.loading import seismic_weight
from rcbim._analysis.modes import Masses, modes_of, spectral_loads
from rcbim._analysis.sway import AXES, drift_ratios, static_shares
from rcbim._codes.argentina.code import combinations
from rcbim._codes.argentina.site import CLASSES, RISK
from rcbim._codes.colombia.seismic import reduced
from rcbim._codes.colombia.site import IMPORTANCE
from rcbim._codes.guatemala.ubc import PER_FOOT
from rcbim._codes.seismic import Irregularity, Resistance, System
from rcbim._core.units import GRAVITY
from tests.countries.rules import rules_at
from tests.verification.registry import adapter

_SOIL_OF_TYPE = {1: "SC", 2: "SD", 3: "SE"}


def key_of(table, value):
    return next(key for key, own in table.items() if own == value)


def from_the_top(values):
    return np.cumsum(values[::-1], axis=0)[::-1]


def with_period(ct, exponent, reduction=1.0):
    return System("", reduction, 0.0, 1 / ct, period_exponent=exponent)


def forces_of(base, weights, heights, spread):
    return base * static_shares(np.array(weights, float), np.array(heights, float), spread)


def nsr10(given):
    site = {"aa": given["Aa"], "av": given["Av"], "soil": given["soil"]}
    return rules_at("des", city=None, category=key_of(IMPORTANCE, given["I"]), **site).seismic


@adapter("nsr10-guide-2", "site coefficients and spectrum")
def nsr10_spectrum(given):
    rules = nsr10(given)
    site, ordinates = rules.site, [rules.acceleration(t) / GRAVITY for t in given["periods_s"]]
    corners = {"T0_s": site.tc / 4.8, "Tc_s": site.tc, "TL_s": site.tl}
    return {"Fa": site.fa, "Fv": site.fv, **corners, "Sa_at_periods_g": ordinates}


@adapter("nsr10-guide-2", "equivalent lateral force", "period cap and exponent k")
def nsr10_forces(given):
    rules, system = nsr10(given), with_period(given["Ct"], given["alpha"])
    heights, weights = given["level_heights_m"], given["level_weights_kN"]
    own = rules.own_period(system, heights[-1])
    period = rules.static_period(system, heights[-1], given.get("T_model_s", own))
    sa, spread = rules.static_coefficient(period, None), rules.spread(period, period)
    forces = forces_of(sa * sum(weights), weights, heights, spread)
    return {
        "Ta_s": own,
        "Cu": rules.static_period(system, heights[-1], np.inf) / own,
        "T_used_s": period,
        "k": spread.exponent,
        "Sa_g": sa,
        "Vs_kN": forces.sum(),
        "F_kN": forces,
        "storey_shear_kN": from_the_top(forces),
        "Mt_force_along_x_kNm": forces * rules.eccentricity * given["Ly_m"],
        "Mt_force_along_y_kNm": forces * rules.eccentricity * given["Lx_m"],
    }


@adapter("colombia-nsr98", "spectrum")
def nsr98_spectrum(given):
    site = {"aa": given["Aa"], "soil": given["S"], "importance": given["I"]}
    rules = replace(rules_at("nsr-98").seismic, **site)
    at_one, plateau, floor = (rules.acceleration(t) for t in (1.0, 0.0, 100.0))
    ordinates = [rules.acceleration(t) / GRAVITY for t in given["T_s"]]
    return {"Tc_s": at_one / plateau, "TL_s": at_one / floor, "Sa_g": ordinates}


@adapter("colombia-nsr98", "response reduction")
def nsr98_reduction(given):
    found = [Irregularity("", "", "plan", one) for one in given["phi_p"]]
    found += [Irregularity("", "", "height", one) for one in given["phi_a"]]
    return {"R": (r := reduced(given["R0"], found)), "E_over_Fs": 1 / r}


@adapter("colombia-nsr98", "accidental torsion")
def shifted_masses(given):
    centre, shifts = np.array([[given["xcm_m"], given["ycm_m"]]]), np.array([-1, 1])
    masses, share = (
        Masses(np.ones(1), np.ones(1), centre, centre),
        rules_at("nsr-98").seismic.eccentricity,
    )
    x, y = (
        [masses.shifted(AXES[d], np.array([given[size]]), e).centre[0, d] for e in share * shifts]
        for d, size in enumerate(("Lx_m", "Ly_m"))
    )
    return {"x_positions_for_EY_m": x, "y_positions_for_EX_m": y}


@adapter("colombia-nsr98", "drift")
def vector_drifts(given):
    rules, heights = rules_at("nsr-98").seismic, np.array(given["storey_heights_m"])
    assert rules.drifts_as_vectors([])
    moved = np.column_stack([[0, *given["ux_m"]], [0, *given["uy_m"]]])
    ratios = np.linalg.norm(drift_ratios(np.stack([moved[:-1], moved[1:]], 1), heights), axis=1)
    system = replace(rules.systems([Resistance(0, 0, False)])[0], drift_limit=given["limit"])
    passing = [rules.drift_checks(ratio, system, "x", 1.0)[0].passes for ratio in ratios]
    return {"drift_m": ratios * heights, "drift_ratio": ratios, "ok": passing}


def cirsoc(given):
    site = {"zone": given["zone"], "category": key_of(RISK, given.get("gamma_r", 1))}
    if "Vs30_m_s" in given:
        return rules_at("cirsoc", soil=None, vs30=f"{given['Vs30_m_s']} m/s", **site).seismic
    return rules_at("cirsoc", soil=_SOIL_OF_TYPE[given["spectral_type"]], **site).seismic


@adapter("argentina-cirsoc", "spectrum")
def cirsoc_spectrum(given):
    site = cirsoc(given).site
    return {
        "site_class": site.soil,
        "spectral_type": CLASSES[site.soil][1],
        "Ca_g": site.ca,
        "Cv_g_s": site.cv,
        "T1_s": 0.2 * site.t2,
        "T2_s": site.t2,
        "T3_s": site.t3,
        "Sa_g": [site.spectrum(period) for period in given.get("T_s", ())],
    }


@adapter("argentina-cirsoc", "static method", having=("H_m",))
def cirsoc_shear(given):
    rules, system = cirsoc(given), with_period(given["Cr"], given["x"])
    period = rules.static_period(system, given["H_m"], given["T_model_s"])
    coefficient = rules.static_coefficient(period, given["R"])
    return {
        "Ta_s": rules.own_period(system, given["H_m"]),
        "T_s": period,
        "C_min": rules.site.least_coefficient(given["R"]),
        "C": coefficient,
        "V0_kN": coefficient * given["W_kN"],
        "dynamic_mandatory": rules.needs_modes(given["T_model_s"]),
    }


@adapter("argentina-cirsoc", "static method", having=("z_m",))
def cirsoc_forces(given):
    rules = rules_at("cirsoc").seismic
    rules = replace(rules, site=replace(rules.site, cv=2.5 * rules.site.ca * given["T2_s"]))
    spread = rules.spread(0.0, given["T_uncapped_s"])
    forces = forces_of(given["V0_kN"], given["W_kN"], given["z_m"], spread)
    return {"F_kN": forces, "V_kN": from_the_top(forces)}


@adapter("argentina-cirsoc", "combinations")
def cirsoc_vertical(given):

    site = replace(cirsoc(given | {"zone": 3, "spectral_type": 1}).site, ca=given["Ca_g"])
    dead = [one.dead for one in combinations(site, 0.5) if one.quake]
    return {"Ev_over_D": site.vertical, "D_factor_max": max(dead), "D_factor_min": min(dead)}


def modes_along_x(mass, flexibility):
    count = len(mass)
    masses = Masses(mass, np.zeros(count), *np.zeros((2, count, 2)))
    return modes_of(np.kron(flexibility, np.diag([1.0, 0.0, 0.0])), masses)


@adapter("argentina-cirsoc", "modal analysis", having=("shapes_by_mode",))
def participation(given):
    """Each shape by itself is the one mode of a structure that can take no other."""
    mass, gammas, ratios = np.array(given["W_kN"]), [], []
    for shape in np.array(given["shapes_by_mode"]):
        modes = modes_along_x(mass, np.outer(shape, shape))
        gammas.append(modes.participation[0, 0] * modes.inertia_forces[0, 0] / mass[0] / shape[0])
        ratios.append(modes.mass_ratios[0, 0])
    return {"Gamma": gammas, "mass_ratio": ratios}


@adapter("argentina-cirsoc", "modal analysis", "drift and P-delta", having=("k_kN_m", "R"))
def modal_response(given):
    """With no damping, the complete quadratic combination is the root of the squares."""
    rules, weights, stiffness = cirsoc(given), np.array(given["W_kN"]), np.array(given["k_kN_m"])
    sway, reduction = np.cumsum(1 / stiffness), given["R"]
    modes = modes_along_x(weights / given["g_m_s2"], np.minimum.outer(sway, sway))
    damping = 1e-9 if given["combination"] == "SRSS" else rules.damping
    loads = spectral_loads(modes, AXES[0], rules.acceleration, damping)[::3]
    elastic = np.linalg.norm(from_the_top(loads), axis=1)
    found = {
        "Cm": [rules.acceleration(t) / GRAVITY / reduction for t in modes.periods],
        "V_storey_kN": elastic / reduction,
        "scale": rules.force_scale(elastic[0] / reduction, given.get("V_static_kN", 0), True),
    }
    if "Cd" not in given:
        return found
    rules = replace(
        rules, isolated=given["condition"] == "ND", site=replace(rules.site, group=given["group"])
    )
    system = rules.systems([Resistance(0, 0, False)])[0]
    system = replace(system, basic_reduction=reduction, amplification=given["Cd"])
    drifts = (
        rules.displacement_factor(system, 1.0, True) * elastic / stiffness / given["h_storey_m"]
    )
    indices = rules.stability_index(from_the_top(weights) / stiffness / given["h_storey_m"], 0, 1)
    stability = rules.stability_check(indices.max(), "x")
    return found | {
        "drift": drifts,
        "drift_limit": system.drift_limit,
        "drift_ok": rules.drift_checks(drifts.max(), system, "x", 0.0)[0].passes,
        "CE": indices,
        "CE_max": stability.capacity,
        "stable": stability.passes,
    }


@adapter("guatemala-building", "static seismic forces")
def ubc_forces(given):
    rules = replace(rules_at("ubc").seismic, z=given["Z"], importance=given["I"], soil=given["S"])
    period = rules.static_period(with_period(given["Ct"] * PER_FOOT, 0.75), given["z_m"][-1], 0.0)
    base = rules.static_coefficient(period, given["Rw"]) * sum(given["W_kgf"])
    forces = forces_of(base, given["W_kgf"], given["z_m"], rules.spread(period, period))
    found = {"T_s": period, "C_uncapped": rules.amplification(period), "V_kgf": base}
    return found | {"F_kgf": forces, "storey_shear_kgf": from_the_top(forces)}


@adapter("guatemala-building", "AGIES spectrum")
def agies_spectrum(given):
    keys = {"scr": "Scr_g", "s1r": "S1r_g", "tl": "TL_s", "kd": "Kd"}
    keys |= {name.lower(): name for name in ("Fa", "Fv", "Na", "Nv")}
    rules = rules_at("nse", **{key: given[name] for key, name in keys.items()}).seismic
    corner, ordinates = rules.s1d / rules.scd, [rules.spectrum(t) for t in given["T_s"]]
    return {
        "Scd_g": rules.scd,
        "S1d_g": rules.s1d,
        "T0_s": 0.2 * corner,
        "Ts_s": corner,
        "Sa_g": ordinates,
    }


@adapter("guatemala-building", "AGIES static method")
def agies_forces(given):
    ordinates = {"scd": given["Scd_g"], "s1d": given["S1d_g"], "on_rock": given["S1d_g"]}
    rules = replace(rules_at("nse").seismic, **ordinates)
    period = rules.own_period(with_period(given["KT"], given["x"]), given["z_m"][-1])
    cs, spread = rules.static_coefficient(period, given["R"]), rules.spread(period, period)
    forces = forces_of(cs * sum(given["W_kgf"]), given["W_kgf"], given["z_m"], spread)
    return {"Ta_s": period, "Cs": cs, "V_kgf": forces.sum(), "k": spread.exponent, "F_kgf": forces}


@adapter("guatemala-building", "seismic weight")
def storey_weight(given):
    lines = sum(
        given[f"{one}_m"] * given[f"{one}_kgf_m"] for one in ("beam", "wall", "rail", "column")
    )
    dead, live = (given["area_m2"] * given[key] for key in ("slab_dead_kgf_m2", "live_kgf_m2"))
    assert rules_at("ubc").seismic.live_share(roof=False) == given["live_fraction"]
    return {"W_kgf": seismic_weight(np.array([dead + lines, live, 0]), given["live_fraction"], 0)}
