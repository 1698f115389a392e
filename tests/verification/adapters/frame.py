"""A whole frame, in the conventions that its case file states."""

import numpy as np
from numpy.testing import assert_allclose

from rcbim._analysis.bars import bars_of
from rcbim._analysis.frame import NO_DIAPHRAGM, Frame, LineLoads, Loads
from rcbim._analysis.modes import Masses, modes_of
from rcbim._analysis.solver import Solver
from tests.verification.registry import adapter


def numbered(items):
    return {str(item["id"]): index for index, item in enumerate(items)}


def frame_of(model):
    node = numbered(model["nodes"])
    fixed = np.zeros((len(node), 6), bool)
    for support in model["supports"]:
        fixed[node[str(support["node"])]] = support["fixed"]
    diaphragm = np.full(len(node), NO_DIAPHRAGM)
    for index, floor in enumerate(model["diaphragms"]):
        diaphragm[[node[str(name)] for name in floor["nodes"]]] = index
    members = model["members"]
    sections = [model["sections"][member["section"]] for member in members]
    rigidity = [
        [s["E"] * s["A"], s["E"] * s["Iy"], s["E"] * s["Iz"], s["G"] * s["J"], np.inf, np.inf]
        for s in sections
    ]
    return Frame(
        nodes=np.array([item["xyz"] for item in model["nodes"]], float),
        fixed=fixed,
        ends=np.array([[node[str(member[end])] for end in "ij"] for member in members]),
        arms=np.zeros((len(members), 2, 3)),
        xz=np.array([member["vecxz"] for member in members], float),
        rigidity=np.array(rigidity),
        diaphragm=diaphragm,
        centres=np.array([floor["xyz"][:2] for floor in model["diaphragms"]]).reshape(-1, 2),
    )


def loads_of(model, frame, case):
    node, floor, member = (numbered(model[key]) for key in ("nodes", "diaphragms", "members"))
    nodal, on_floors = np.zeros((len(node), 6, 1)), np.zeros((len(floor), 3, 1))
    for point in case.get("point", ()):
        at, load = str(point["at"]), np.array(point["load"], float)
        if at in floor:
            on_floors[floor[at], :, 0] += load[[0, 1, 5]]
        else:
            nodal[node[at], :, 0] += load
    rows = [(member[str(m)], u["w_local"]) for u in case.get("uniform", ()) for m in u["members"]]
    bar = np.array([index for index, _ in rows], int)
    stretch = np.column_stack([np.zeros(len(bar)), bars_of(frame).length[bar]])
    intensity = np.array([load for _, load in rows], float).reshape(-1, 3, 1)
    return Loads(nodal, LineLoads(bar, stretch, intensity), on_floors)


@adapter("frame", "frame")
def whole_frame(case):
    model, expected, near = case["model"], case["expected"], case["abs_tol"]
    frame = frame_of(model)
    solver = Solver(frame)

    def agree(found, wanted, kind, where):
        assert_allclose(found, wanted, case["rel_tol"], near.get(kind, 0), err_msg=where)

    floors = model["diaphragms"]
    mass, inertia = (np.array([floor[key] for floor in floors]) for key in ("mass", "inertia_z"))
    equations = solver.plan_equations(np.zeros(0, int))
    modes = modes_of(
        solver.unit_responses(equations)[equations],
        Masses(mass, inertia, frame.centres, frame.centres),
    )
    count = len(expected["periods"])
    agree(modes.periods[:count], expected["periods"], "period", "periods")
    agree(modes.mass_ratios[:count], expected["mass_ratios_x_y_rz"], "mass_ratio", "mass ratios")

    for name, results in expected["static"].items():
        solution = solver.solve(loads_of(model, frame, model["load_cases"][name]))
        tables = {
            "diaphragm_ux_uy_rz": (solution.diaphragms, "diaphragms", "displacement"),
            "displacements": (solution.displacements, "nodes", "displacement"),
            "reactions": (solution.reactions, "nodes", "force"),
            "end_forces": (solution.end_forces, "members", "force"),
        }
        for table, rows in results.items():
            found, items, kind = tables[table]
            index = numbered(model[items])
            for item, wanted in rows.items():
                agree(found[index[item], :, 0], wanted, kind, f"{name} {table} {item}")
