"""Columns under axial load and bending, in N and mm, with the φ that each case states."""

import math
from dataclasses import replace

import numpy as np
from scipy.optimize import brentq, fsolve

from rcbim._codes.concrete import Rectangle
from rcbim._codes.peru.e060.rules import concrete
from rcbim._core.materials import Steel
from rcbim._core.units import CM, KGF, KGF_CM2
from rcbim._sections.compatibility import Section, rectangle
from tests.concrete.frames import RULES
from tests.verification.adapters.flexure import block_of, phi_of
from tests.verification.registry import adapter

UP, RIGHT = math.pi / 2, 0.0
# Bars this much thinner and stronger displace no concrete, as some cases assume.
THINNER = {"": 1e-6, "_net": 1.0}


def section_of(given, bars, thinner=1.0):
    steel = Steel(given["fy_MPa"] / thinner, given.get("Es_MPa", 2e5) / thinner)
    outline = rectangle(given["b_mm"], given["h_mm"])
    return Section(
        outline, np.array(bars, float) * [1, 1, thinner], block_of(given["fc_MPa"]), steel
    )


def state(section, c, angle=UP):
    """Axial force and both moments."""
    return section._forces(np.array([[c]]), np.array([angle]))[0, 0]


def phi_at(section, c, angle=UP):
    way = [math.cos(angle), math.sin(angle)]
    return phi_of(
        0.003 * (((section.outline @ way).max() - (section.bars[:, :2] @ way).min()) / c - 1)
    )


def axis_for(section, eccentricity, angle):
    def excess(c):
        axial, *moments = state(section, c, angle)
        return math.hypot(*moments) - eccentricity * axial

    return brentq(excess, 1.0, 1e5)


@adapter(
    "nsr10-guide-2",
    "column axial limits",
    "column interaction points",
    "column balanced point",
    "column pure bending",
)
def diagram(given):
    layers = given["layers_depth_mm_area_mm2"]
    bars, d = [(0, given["h_mm"] / 2 - depth, area) for depth, area in layers], max(layers)[0]
    strains = {"zero_strain": 0.0, "balanced": given["fy_MPa"] / given["Es_MPa"], "et005": 0.005}
    whole = section_of(given, bars)
    squash, pull = whole.squash_load / 1e3, whole.tension_load / 1e3
    found = {"Po_kN": squash, "phiPo_kN": 0.65 * squash, "phiPn_max_kN": 0.75 * 0.65 * squash}
    found |= {"Pt_kN": pull, "phiPt_kN": 0.9 * pull}
    for net, thinner in reversed(THINNER.items()):
        section = section_of(given, bars, thinner)
        axes = {name: d * 0.003 / (0.003 + strain) for name, strain in strains.items()}
        axes["bending"] = brentq(lambda c, own=section: state(own, c)[0], 1.0, d)
        for name, c in axes.items():
            axial, _, moment = state(section, c)
            found |= {
                f"Pn_{name}{net}_kN": axial / 1e3,
                f"Mn_{name}{net}_kNm": moment / 1e6,
                f"c_{name}_mm": c,
            }
    return found


@adapter("nsr10-guide-2", "column capacity at a given eccentricity", "biaxial column check")
def biaxial(given):
    bars, load = given["bars_x_mm_y_mm_area_mm2"], 1e3 * given["Pu_kN"]
    arms = 1e6 * np.array([given["Muy_kNm"], given["Mux_kNm"]]) / load
    squash = section_of(given, bars).squash_load
    found = {"phiPn_max_kN": 0.75 * 0.65 * squash / 1e3}
    for net, thinner in reversed(THINNER.items()):
        section, inverse = section_of(given, bars, thinner), -1 / (0.65 * squash)
        for name, arm, angle in ("y", arms[0], RIGHT), ("x", arms[1], UP):
            c = axis_for(section, arm, angle)
            axial, phi = state(section, c, angle)[0], phi_at(section, c, angle)
            found |= {f"c_{name}_mm": c, f"phi_{name}": phi, f"Pn{name}{net}_kN": axial / 1e3}
            inverse += 1 / (phi * axial)

        def off_centre(trial, own=section):
            axial, *moments = state(own, *trial)
            return (moments - arms * axial) / 1e6

        c, angle = fsolve(off_centre, [0.5 * given["h_mm"], math.atan2(arms[1], arms[0])])
        exact = state(section, c, angle)[0]
        found |= {f"bresler_phiPn{net}_kN": 1e-3 / inverse, f"bresler_ratio{net}": load * inverse}
        found |= {
            f"exact_Pn{net}_kN": exact / 1e3,
            f"exact_ratio{net}": load / phi_at(section, c, angle) / exact,
        }
    return found | {"passes": bool(found["exact_ratio"] <= 1)}


@adapter("nsr10-guide-2", "column steel for Pu, Mu")
def column_steel(given):
    arm, load, found = given["h_mm"] / 2 - given["d_prime_mm"], 1e3 * given["Pu_kN"], {}
    for net, thinner in THINNER.items():

        def strength(area, thinner=thinner):
            section = section_of(given, [(0, arm, area / 2), (0, -arm, area / 2)], thinner)
            c = brentq(lambda c: phi_at(section, c) * state(section, c)[0] - load, 1.0, 1e5)
            return phi_at(section, c) * state(section, c)[2] / 1e6

        provided = given["Ast_provided_mm2"]
        found[f"phiMn_provided{net}_kNm"] = strength(provided)
        found[f"Ast_required{net}_mm2"] = brentq(
            lambda a: strength(a) - given["Mu_kNm"], 0.7 * provided, 5 * provided
        )
    return found | {"passes": bool(found["phiMn_provided_kNm"] >= given["Mu_kNm"])}


@adapter("colombia-nsr98", "column biaxial", having=("bar_xy_mm",))
def biaxial_1998(given):
    area, phi, load = math.pi * given["db_mm"] ** 2 / 4, given["phi"], 1e3 * given["Pu_kN"]
    section = section_of(given, [(x, y, area) for x, y in given["bar_xy_mm"]])
    squash, threshold = (
        phi * section.squash_load,
        0.1 * given["fc_MPa"] * given["b_mm"] * given["h_mm"],
    )
    found = {
        "phiP0_kN": squash / 1e3,
        "cap_kN": 0.8 * squash / 1e3,
        "threshold_kN": threshold / 1e3,
    }
    inverse, used = -1 / squash, 0.0
    for name, angle in ("2", UP), ("3", RIGHT):
        moment = 1e6 * given[f"M{name}_kNm"]
        axial = phi * state(section, axis_for(section, moment / load, angle), angle)[0]
        bending = phi * np.linalg.norm(section.strengths(np.array([load / phi]), np.array([angle])))
        found |= {f"phiP{name}_kN": axial / 1e3, f"phiMn{name}_kNm": bending / 1e6}
        inverse, used = inverse + 1 / axial, used + moment / bending
    method = "load contour" if load < threshold else "Bresler"
    return found | {"phiPn_bresler_kN": 1e-3 / inverse, "interaction": used, "method": method}


@adapter("nsr10-guide-2", "column probable moment")
def probable_moment(given):
    bars = [(0, given["h_mm"] / 2 - at, area) for at, area in given["layers_depth_mm_area_mm2"]]
    most = 0.75 * 0.65 * section_of(given, bars).squash_load / 1e3
    found = {"phiPn_max_kN": most, "axial_ok": bool(max(given["Pu_kN"]) <= most)}
    for net, thinner in THINNER.items():
        section = section_of(given | {"fy_MPa": 1.25 * given["fy_MPa"]}, bars, thinner)
        moments = section.strengths(1e3 * np.array(given["Pu_kN"], float), np.array([UP]))
        found[f"Mpr{net}_kNm"] = np.linalg.norm(moments, axis=-1).ravel() / 1e6
    return found


@adapter("guatemala-building", "biaxial column")
def bresler_in_kgf(given):
    h, stresses = 10 * given["h_cm"], ("fc", "fy", "Es")
    metric = {f"{key}_MPa": given[f"{key}_kgf_cm2"] * KGF / 100 for key in stresses}
    layers = zip(given["layers_depth_cm"], given["layers_area_cm2"], strict=True)
    bars = [(0, h / 2 - 10 * at, 100 * area) for at, area in layers]
    section = section_of(metric | {"b_mm": h, "h_mm": h}, bars)
    arms = 1e3 * np.array(given["Mu_kgf_m"]) / given["Pu_kgf"]
    each = np.array([state(section, axis_for(section, arm, UP))[0] for arm in arms]) / KGF
    squash = section.squash_load / KGF
    both = 1 / ((1 / each).sum() - 1 / squash)
    ratio = given["Pu_kgf"] / (given["phi"] * both)
    return {"Pn_uniaxial_kgf": each, "Po_kgf": squash, "Pn_kgf": both, "demand_capacity": ratio}


@adapter("guatemala-building", "column slenderness", having=("Cm",))
def magnifier(given):
    """ACI 318-05 has the equations of E.060, with a slightly larger Ec."""
    fc, side = given["fc_kgf_cm2"], (12 * given["Ig_cm4"]) ** 0.25 * CM
    mix = replace(concrete(fc * KGF_CM2), modulus=15100 * math.sqrt(fc) * KGF_CM2)
    section, load = Rectangle("column", side, side, mix, RULES.steel, "none"), given["Pu_kgf"] * KGF
    forces = np.array([[load], [given["beta_d"] * load], [load], [(given["Cm"] - 0.6) / 0.4]])
    lengths = np.multiply(given["k"], given["lu_cm"] * CM)
    found = [RULES.magnified_moments(section, length, *forces) for length in lengths]
    critical = np.array([check.inputs["Pc"].value for _, check in found]) / KGF
    return {
        "EI_kgf_cm2": critical[0] * (lengths[0] / CM / math.pi) ** 2,
        "Pc_kgf": critical,
        "delta": [moment[0] / load for moment, _ in found],
    }
