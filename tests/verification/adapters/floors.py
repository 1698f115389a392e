"""Floors as plates and as rigid diaphragms, in each case's own units."""

import numpy as np
import shapely

from rcbim._analysis.frame import NO_DIAPHRAGM, Frame, Loads
from rcbim._analysis.modes import centre_of_rigidity, masses_of
from rcbim._analysis.solver import Solver
from tests.analysis.test_plates import at, edges_of, solved
from tests.verification.registry import adapter


@adapter("argentina-cirsoc", "slab", having=("poisson",))
def clamped_plate(given):
    short, long = given["L_short_m"], given["L_long_m"]
    outline = shapely.box(0, 0, short, long)
    plate = solved(outline, (), edges_of(outline), given["poisson"], short / 24)
    points = (short / 2, long / 2), (0, long / 2), (short / 2, 0)
    middle, side, end = (given["qu_kPa"] * np.abs(at(*plate, *point)) for point in points)
    return {
        "M_short_span_kNm_m": middle[1],
        "M_long_span_kNm_m": middle[2],
        "M_short_support_kNm_m": side[1],
        "M_long_support_kNm_m": end[2],
    }


@adapter("colombia-nsr98", "diaphragm mass", having=("areas_m2",))
def diaphragm_mass(given):
    """A void is a lump of negative mass."""
    areas, centres = np.array(given["areas_m2"]), np.column_stack([given["x_m"], given["y_m"]])

    def lumped(points, second_moments):
        gyration = np.divide(second_moments, areas) - (points**2).sum(axis=1)
        return masses_of(np.zeros(len(areas), int), areas, points, gyration, np.zeros((1, 2)))

    whole = lumped(centres, areas)
    found = {"area_m2": whole.mass[0], "xcm_m": whole.centre[0, 0], "ycm_m": whole.centre[0, 1]}
    if "mass_Mg" in given:
        ix = lumped(centres * [0, 1], given["Ix_origin_m4"]).inertia[0]
        iy = lumped(centres * [1, 0], given["Iy_origin_m4"]).inertia[0]
        polar = given["mass_Mg"] * (ix + iy) / whole.mass[0]
        found |= {"Ix_centroid_m4": ix, "Iy_centroid_m4": iy, "J_Mg_m2": polar}
    return found


@adapter("guatemala-building", "storey torsion")
def storey_torsion(given):
    """Each frame is a post that is stiff one way only. The quake is along x."""
    count, tiny = len(given["pos_m"]), 1e-9
    posts = [(0, y, k, tiny) for y, k in zip(given["pos_m"], given["k_rel"], strict=True)]
    posts += [
        (x, 0, tiny, k) for x, k in zip(given["cross_pos_m"], given["cross_k_rel"], strict=True)
    ]
    nodes = np.array([(x, y, z) for x, y, *_ in posts for z in (0, 1)], float)
    feet = nodes[:, 2] == 0
    model = Frame(
        nodes,
        np.tile(feet[:, None], 6),
        np.arange(len(nodes)).reshape(-1, 2),
        np.zeros((len(posts), 2, 3)),
        np.tile([1.0, 0.0, 0.0], (len(posts), 1)),
        np.array([(1, along, across, tiny, np.inf, np.inf) for *_, along, across in posts]),
        np.where(feet, NO_DIAPHRAGM, 0),
        np.zeros((1, 2)),
    )
    solver, nothing = Solver(model), np.zeros((len(nodes), 6, 3))
    unit = solver.solve(Loads(nothing, diaphragms=np.eye(3)[None]))
    centre = centre_of_rigidity(unit.diaphragms[0], model.centres, 0)[1]
    lines = given["shear_centre_m"] + given["accidental"] * given["plan_width_m"] * np.array(
        [1, -1]
    )
    pushes = np.array([[1, 0, -y] for y in (*lines, centre)]).T * given["V_kgf"]
    shears = np.abs(unit.end_forces[:count, 2] @ pushes).max(axis=1)
    return {"CR_m": centre, "e_design_m": lines - centre, "frame_shear_kgf": shears}
