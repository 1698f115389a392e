"""Soil, and footings on it. Factors of other countries' codes are those that each case states."""

import math

import numpy as np
import shapely

from rcbim._analysis.ground.fields import Rigid, elastic_length
from rcbim._analysis.ground.network import Cells, Network
from rcbim._analysis.ground.statics import Forces, across_cuts, punching_stress, pushes, together
from rcbim._codes.bearing import (
    Contact,
    Strength,
    Terms,
    bearing_capacity,
    effective_side,
    prandtl_factors,
)
from rcbim._codes.peru.e060.punching import punching_factors
from rcbim._codes.slabs import shear_share
from rcbim._design.punching import critical_sections
from rcbim._sections.elastic import Tee
from tests.verification.adapters.flexure import steel_for
from tests.verification.registry import adapter

CELLS = 100


@adapter("peru-masonry", "raft pressure")
def raft_pressure(given):
    along = effective_side(given["L_along_m"], given["P_tf"], given["M_tf_m"])
    area = along * given["L_across_m"]
    return {
        "e_m": (given["L_along_m"] - along) / 2,
        "effective_area_m2": area,
        "pressure_tf_m2": given["P_tf"] / area,
    }


@adapter("peru-masonry", "bearing capacity of a strip")
def strip_bearing(given):
    """With Vesić's Nγ, and all three terms together."""
    friction = math.radians(given["phi_deg"])
    nc, nq = prandtl_factors(friction)
    ngamma = 2 * (nq + 1) * math.tan(friction)
    soil = Strength(10 * given["c_kgf_cm2"], friction, given["gamma_tf_m3"])
    ultimate = bearing_capacity(
        soil, Contact(given["B_m"], math.inf, given["Df_m"]), Terms(nc, nq, ngamma)
    )
    allowable = ultimate / given["FS"] / 10
    return {
        "Nc": nc,
        "Nq": nq,
        "Ngamma": ngamma,
        "q_ult_tf_m2": ultimate,
        "q_adm_kgf_cm2": allowable,
    }


@adapter("guatemala-b", "bearing capacity")
def terzaghi(given):
    friction, weight, depth = math.radians(given["phi_deg"]), given["gamma_tf_m3"], given["Df_m"]
    nq = math.exp((1.5 * math.pi - friction) * math.tan(friction)) / (1 - math.sin(friction))
    nc, ngamma = (
        (nq - 1) / math.tan(friction),
        np.interp(given["phi_deg"], *np.transpose(given["Ngamma_table"])),
    )
    on_c, on_gamma = {"square": (1.3, 0.8), "circular": (1.3, 0.6), "strip": (1.0, 1.0)}[
        given["shape"]
    ]
    contact, factors = (
        Contact(given["B_m"], given["B_m"], depth),
        Terms(on_c * nc, nq, on_gamma * ngamma),
    )
    ultimate = bearing_capacity(Strength(given["c_tf_m2"], friction, weight), contact, factors)
    net = (ultimate - weight * depth) / given["FS"]
    return {"Nq": nq, "Nc": nc, "Ngamma": ngamma, "q_ult_tf_m2": ultimate, "q_net_allow_tf_m2": net}


def square_pad(side):
    step = side / CELLS
    points = (np.indices((CELLS, CELLS)).reshape(2, -1).T + 0.5) * step - side / 2
    return Cells(points, np.full(points.shape, step), np.full(len(points), step**2))


def corner_pressures(side, load, moments):
    cells, pad = square_pad(side), Rigid((0.0, 0.0))
    applied = Forces(
        np.zeros((1, 2)), np.ones((1, 2)), np.array([[[load], [moments[0]], [moments[1]]]])
    )
    (result,) = Network([pad], [cells], []).solve([1.0], [np.zeros((CELLS**2, 1))], [(0, applied)])
    corners = np.array([[1, 1], [-1, -1]]) * side / 2
    return (pad.at(corners) @ result.unknowns[0]).clip(min=0)[:, 0]


def pad_forces(side, column, d, pressure):
    """Moment per metre at the face, shear at d from it, and what punches."""
    cells = square_pad(side)
    load = pushes(np.zeros((1, 2)), np.full((1, 2), column), np.array([[pressure * side**2]]))
    forces = together([load, pushes(cells.points, cells.sides, -pressure * cells.areas[:, None])])
    moments, shears = across_cuts(forces, 0, np.array([column / 2, column / 2 + d]), np.ones(2))
    seat, plan = (shapely.box(-s / 2, -s / 2, s / 2, s / 2) for s in (column, side))
    region, perimeter, around = next(critical_sections(seat, plan, d))
    through = punching_stress(forces, region, perimeter, d, shear_share)[1][0]
    return moments[0, 0] / side, shears[1, 0], through, around


@adapter("guatemala-building", "isolated footing")
def guatemalan_footing(given):
    side, column = given["B_m"], given["column_m"]
    if "Pu_tf" in given:
        concrete = side**2 * given["t_m"] + column**2 * given["column_height_m"]
        load = given["Pu_tf"] / given["mean_factor"] + concrete * given["gamma_concrete_tf_m3"]
        load += side**2 * given["soil_depth_m"] * given["gamma_soil_tf_m3"]
        most, least = corner_pressures(
            side, load, np.divide(given["Mu_tf_m"], given["mean_factor"])
        )
        return {"P_tf": load, "q_max_tf_m2": most, "q_min_tf_m2": least}
    d, fc = given["d_cm"] / 100, given["fc_kgf_cm2"]
    moment, shear, through, around = pad_forces(side, column, d, given["qu_tf_m2"])
    stress = given["phi_shear"] * 10 * math.sqrt(fc)
    nominal = 1e5 * moment / given["phi_flexure"]
    return {
        "Vu_one_way_tf": shear,
        "phiVc_one_way_tf": 0.53 * stress * side * d,
        "Vu_punching_tf": through,
        "phiVc_punching_tf": 1.06 * stress * around.length * d,
        "Mu_tf_m_per_m": moment,
        "As_cm2_per_m": steel_for(Tee(100, 100), nominal, given["d_cm"], fc, given["fy_kgf_cm2"]),
    }


@adapter(
    "nsr10-guide-2", "isolated footing: punching and one-way shear", "isolated footing: flexure"
)
def colombian_footing(given):
    side, d, fc, fy = given["B_m"], given["d_m"], given["fc_MPa"], given["fy_MPa"]
    pressure, root = given["Pu_design_kN"] / side**2, 1e3 * math.sqrt(fc)
    moment, shear, through, around = pad_forces(side, given["column_side_m"], d, pressure)
    strengths = [factor * root * around.length * d for factor in punching_factors(d, around)]
    area = steel_for(Tee(1000, 1000), 1e6 * moment / 0.9, 1e3 * d, fc, fy)
    return {
        "qu_kPa": pressure,
        "bo_m": around.length,
        "Vu_punch_kN": through,
        "Vc_punch_three_kN": strengths,
        "phiVc_punch_kN": 0.75 * min(strengths),
        "Vu_oneway_kN": shear,
        "phiVc_oneway_kN": 0.75 * 0.17 * root * side * d,
        "Mu_kNm_m": moment,
        "As_flexure_mm2_m": area,
        "As_design_mm2_m": max(area, 0.0018 * 1e6 * given["t_m"]),
    }


@adapter("argentina-cirsoc", "foundation", having=("web_h_m",))
def beam_on_soil(given):
    """Its flange is at the bottom."""
    web, flange = given["web_b_m"], given["flange_h_m"]
    shape = Tee(web, given["web_h_m"] + flange, given["flange_b_m"] - web, flange)
    rigidity = 4700e3 * math.sqrt(given["fc_MPa"]) * shape.inertia
    length = elastic_length(rigidity, given["C_kN_m3"] * given["flange_b_m"])
    limit = math.pi / 2 * length + given["column_m"]
    return {
        "area_m2": shape.area,
        "yG_m": shape.centroid,
        "I_m4": shape.inertia,
        "le_m": length,
        "rigid_limit_m": limit,
        "rigid": given["span_m"] < limit,
    }


@adapter("argentina-cirsoc", "foundation", having=("Mu_top_tension_kNm",))
def inverted_tee(given):
    web, d, grades = given["web_b_mm"], given["d_mm"], (given["fc_MPa"], given["fy_MPa"])
    shapes = {
        "top": Tee(web, d, given["flange_b_mm"] - web, given["flange_h_mm"]),
        "bottom": Tee(web, d),
    }
    return {
        f"As_{face}_mm2": steel_for(
            shape, 1e6 * given[f"Mu_{face}_tension_kNm"] / given["phi"], d, *grades
        )
        for face, shape in shapes.items()
    }
