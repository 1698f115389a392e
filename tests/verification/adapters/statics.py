"""Continuous beams, plane frames, tributary areas, masses and modes, in each case's own units."""

import math
from itertools import pairwise

import numpy as np
import shapely

from rcbim._analysis.frame import NO_DIAPHRAGM, Frame, LineLoads, Loads
from rcbim._analysis.modes import Masses, modes_of
from rcbim._analysis.solver import Solver
from rcbim._analysis.spans import solve
from rcbim._analysis.tributary import catchment_of
from rcbim._building.model import BeamEnd
from tests.concrete import frames
from tests.verification.registry import adapter

PIECES = 200


def continuous(spans, overhangs=(0, 0)):
    """Under a unit load on each span or overhang in turn; with the node of each support."""
    lengths = [length for length in (overhangs[0], *spans, overhangs[1]) if length]
    marks = np.cumsum([0, *lengths])
    nodes = np.concatenate(
        [*(np.linspace(a, b, PIECES, endpoint=False) for a, b in pairwise(marks)), marks[-1:]]
    )
    supports = PIECES * (np.arange(len(spans) + 1) + bool(overhangs[0]))
    loads = np.repeat(np.eye(len(lengths)), PIECES, axis=1)
    effects = solve(nodes, np.ones(len(nodes) - 1), supports, np.zeros(0, int), loads)
    return (
        np.hstack([effects.moments[..., 0], effects.moments[:, -1:, 1]]),
        effects.reactions,
        supports,
    )


@adapter("colombia-nsr98", "continuous joist", having=("w_kN_m",))
def joist(given):
    moments, reactions, supports = continuous(given["spans_m"], (given["left_cantilever_m"], 0))
    moments = given["w_kN_m"] * moments.sum(axis=0)
    return {
        "support_moments_kNm": moments[supports[supports > 0][:-1]],
        "reactions_kN": given["w_kN_m"] * reactions.sum(axis=0),
        "span_max_moments_kNm": [moments[a : b + 1].max() for a, b in pairwise(supports)],
    }


@adapter("nsr10-guide-1", "gravity actions")
def gravity_actions(given):
    own = given.get("unit_weight_kN_m3", 0) * given.get("b_mm", 0) * given.get("h_mm", 0) / 1e6
    dead = 1.2 * (own + given.get("D_superimposed_kN_m", 0) + given.get("D_kN_m", 0))
    live, spans = 1.6 * given["L_kN_m"], given.get("spans_m") or [given["span_m"]]
    moments, reactions, supports = continuous(spans, given.get("overhangs_m", (0, 0)))
    whole = (dead + live) * moments.sum(axis=0)
    return {
        "self_weight_kN_m": own,
        "wu_kN_m": dead + live,
        "Mu_kNm": whole.max(),
        "Mu_neg_kNm": -whole.min(),
        "Mu_neg_left_kNm": -whole[supports[0]],
        "Mu_neg_right_kNm": -whole[supports[-1]],
        "Mu_pos_all_loaded_kNm": whole.max(),
        "Mu_pos_patterned_kNm": (
            dead * moments.sum(axis=0) + live * moments.clip(min=0).sum(axis=0)
        ).max(),
        "R_left_all_loaded_kN": (dead + live) * reactions[:, 0].sum(),
    }


def plane_frame(points, ends, rigidities, sways):
    """In the plane xz, fixed at z = 0."""
    nodes = np.array([(x, 0.0, z) for x, z in points])
    fixed = np.tile([not sways, True, False, True, False, True], (len(nodes), 1))
    fixed[nodes[:, 2] == 0] = True
    upright = np.array([nodes[a, 0] == nodes[b, 0] for a, b in ends])
    xz = np.where(upright[:, None], [-1.0, 0.0, 0.0], [0.0, 0.0, 1.0])
    free = np.full(len(nodes), NO_DIAPHRAGM)
    return Frame(
        nodes,
        fixed,
        np.array(ends),
        np.zeros((len(ends), 2, 3)),
        xz,
        np.array(rigidities),
        free,
        np.zeros((0, 2)),
    )


@adapter("guatemala-building", "plane frame analysis")
def frame(given):
    number = {name: index for index, name in enumerate(given["nodes_m"])}
    names = given["beams"] + given["columns"]
    ends = [[number[node] for node in name.split("-")] for name in names]
    inertias = [given["I_beam_cm4"]] * len(given["beams"]) + [given["I_column_cm4"]] * len(
        given["columns"]
    )
    # Members neither stretch nor shear, as in a calculation by hand.
    rigidities = [
        [1e6 * inertia, inertia, inertia, inertia, np.inf, np.inf] for inertia in inertias
    ]
    model = plane_frame(given["nodes_m"].values(), ends, rigidities, given["sway"])
    nodal, heights = np.zeros((len(number), 6, 1)), model.nodes[:, 2]
    for height, force in zip(
        np.unique(heights)[1:], given.get("floor_forces_kgf", ()), strict=False
    ):
        nodal[np.flatnonzero(heights == height)[0], 0] = force
    solver, loads = Solver(model), given.get("w_kgf_m", {})
    bars = np.array([names.index(name) for name in loads], int)
    stretch = np.column_stack([np.zeros(len(bars)), solver.bars.length[bars]])
    lines = LineLoads(bars, stretch, np.reshape([(0, 0, -w) for w in loads.values()], (-1, 3, 1)))
    forces = solver.solve(Loads(nodal, lines)).end_forces[:, [4, 10], 0]
    anticlockwise = -forces * solver.bars.rotation[:, 1, 1, None]
    return {"end_moments_kgf_m": dict(zip(names, anticlockwise, strict=True))}


@adapter("guatemala-building", "lateral stiffness")
def column_stiffness(given):
    b, h, modulus = given["b_cm"], given["h_cm"], 15100 * math.sqrt(given["fc_kgf_cm2"])
    bending, shear = modulus * b * h**3 / 12, 0.4 * modulus * b * h / 1.2
    model = plane_frame(
        [(0, 0), (0, given["H_cm"])],
        [(0, 1)],
        [[modulus * b * h, *[bending] * 3, shear, shear]],
        True,
    )
    model.fixed[1, 4] = given["ends"] != "cantilever"
    nodal = np.zeros((2, 6, 1))
    nodal[1, 0] = 1
    return {
        "Ec_kgf_cm2": modulus,
        "k_kgf_cm": 1 / Solver(model).solve(Loads(nodal)).displacements[1, 0, 0],
    }


@adapter("guatemala-building", "slab-to-beam loads")
def tributary(given):
    span, free, beams, panels = given["span_m"], (BeamEnd("free"),) * 2, [], []
    lines = {"own": ((0, 0), (span, 0))}
    for way, side in zip((1, -1), given["panels_other_side_m"], strict=False):
        corners = (0, 0), (0, way * side), (span, way * side), (span, 0)
        lines |= {f"{way}.{n}": line for n, line in enumerate(pairwise(corners))}
        panels.append(shapely.Polygon(corners))
    panels += [shapely.box(0, -given["cantilever_m"], span, 0)] * bool(given["cantilever_m"])
    beams = [frames.beam(free, key, *line) for key, line in lines.items()]
    catchment = catchment_of(frames.building(beams=beams), 1, shapely.union_all(panels))
    shares = catchment.nearest.share_out(panels)
    own = [catchment.stations[index].takers[0][0].key == "own" for index in shares.station]
    area = shapely.area(shares.part[own]).sum()
    return {
        "area_m2": area,
        "w_dead_kgf_m": area * given["slab_dead_kgf_m2"] / span + given["line_dead_kgf_m"],
        "w_live_kgf_m": area * given["live_kgf_m2"] / span,
    }


@adapter("argentina-cirsoc", "modal analysis", having=("k_kN_m",), lacking=("R",))
def shear_building(given):
    mass, count = np.array(given["W_kN"]) / given["g_m_s2"], len(given["W_kN"])
    sway = np.cumsum(1 / np.array(given["k_kN_m"], float))
    flexibility = np.kron(np.minimum.outer(sway, sway), np.diag([1.0, 0.0, 0.0]))
    modes = modes_of(flexibility, Masses(mass, np.zeros(count), *np.zeros((2, count, 2))))
    shape = modes.inertia_forces[::3, 0] / mass
    return {"omega_rad_s": 2 * np.pi / modes.periods, "mode1_shape": shape / shape[0]}


def shears_of(span, lines, points=()):
    """On a simple span, under each (first, last, load): stations, and the shear at each."""
    marks = [x + side for x, _ in points for side in (-3e-3, 3e-3)]
    nodes = np.union1d(np.linspace(0, span, PIECES + 1).round(3), marks)
    middles, loads = (nodes[:-1] + nodes[1:]) / 2, np.zeros((1, len(nodes) - 1))
    for first, last, load in (*lines, *((x - 3e-3, x + 3e-3, p / 6e-3) for x, p in points)):
        loads[0, (middles > first) & (middles < last)] += load
    held = np.array([0, len(nodes) - 1])
    shears = solve(nodes, np.ones(len(middles)), held, np.zeros(0, int), loads).shears[0]
    return nodes, np.append(shears[:, 0], shears[-1, 1])


@adapter("nsr10-guide-1", "shear", having=("envelope",))
def shear_envelope(given):
    span, d, concrete = given["span_m"], given["d_mm"] / 1e3, given["phiVc_kN"]
    dead, live = (0, span, 1.2 * given["D_kN_m"]), 1.6 * given["L_kN_m"]
    loads = np.multiply(1.6, given.get("point_live_kN", ()))
    points = list(zip(given.get("point_x_m", ()), loads, strict=True))
    at, shears = shears_of(span, [dead, (0, span, live)], points)
    if not points:
        middle = np.interp(span / 2, *shears_of(span, [dead, (span / 2, span, live)]))
        at, shears = np.array([0, span / 2]), np.array([shears[0], middle])
    found = {"Vu_at_d_kN": np.interp(d, at, shears)}
    found |= {"Vu_support_kN": shears[0], "Vu_midspan_kN": shears[-1]}
    found |= {"R_left_kN": shears[0], "R_right_kN": -shears[-1]}
    for name, size in ("phiVc", concrete), ("half_phiVc", concrete / 2):
        left, right = np.interp([-size, size], -shears, at)
        found |= {f"x_{name}_m": left, f"x_{name}_left_m": left, f"x_{name}_right_m": right}
    return found
